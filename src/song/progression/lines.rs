//! Classifying each line of a lead sheet, and cutting those that bear on the music into tokens.
//!
//! Most kinds of line are known by their shape. A line of bare words is chords or lyrics, which is decided last, once
//! the sheet's [`Notation`] is known.

use std::ops::Range;

use super::directive::Directive;
use super::heading::{self, Heading};
use super::lyrics::{self, Notation};
use super::setting;
use super::tokens::{Mark, Token, TokenKind, tokenise};
use super::{solfege, tablature};

/// The tags that Ultimate Guitar puts round chords and lines.
const TAGS: [&str; 4] = ["[ch]", "[/ch]", "[tab]", "[/tab]"];
/// A label with more words than this is the start of a sentence.
const MOST_WORDS_IN_A_LABEL: usize = 3;

/// What a line holds.
#[derive(Clone, Copy, Debug, PartialEq)]
enum LineKind {
    Blank,
    /// A directive, a heading or a line of the header that is followed.
    Instruction,
    /// Lyrics, tablature, a comment, or an instruction that does not bear on the chords.
    PassedOver,
    /// Lyrics with chords in square brackets.
    ChordsInLyrics,
    /// Bare words and marks. `has_remarks` says that some words were taken out.
    Bare {
        has_remarks: bool,
    },
}

/// One line of a sheet.
pub struct Line {
    /// Its bytes in the text, without the line's end.
    pub span: Range<usize>,
    kind: LineKind,
    /// The directives and the heading, which come before the music.
    instructions: Vec<Token>,
    music: Vec<Token>,
    /// The directives that follow the music.
    closing: Vec<Token>,
}

impl Line {
    pub fn is_passed_over(&self) -> bool {
        self.kind == LineKind::PassedOver
    }

    /// Its tokens in order, ending with a [`Mark::LineEnd`].
    pub fn into_tokens(self) -> impl Iterator<Item = Token> {
        let end = Token::mark(Mark::LineEnd, self.span.end..self.span.end);
        self.instructions.into_iter().chain(self.music).chain([end]).chain(self.closing)
    }
}

/// Classifies and tokenises every line of a sheet.
pub fn classify(text: &str) -> Vec<Line> {
    // Whatever is left out is replaced by spaces, so that every token keeps its place in the text.
    let untagged = TAGS.iter().fold(text.to_owned(), |text, tag| text.replace(tag, &" ".repeat(tag.len())));
    let untagged = untagged.replace("\r\n", " \n").replace(['\u{feff}'], "   ").replace('\r', "\n");
    let mut reader = LineReader::default();
    let mut offset = 0;
    let mut lines = Vec::new();
    for line in untagged.split('\n') {
        lines.push(reader.read(line.trim_end(), offset));
        offset += line.len() + 1;
    }
    let notation = Notation::of(lines.iter().map(|line| &line.music[..]));
    read_time_signatures(&mut lines, notation);
    pass_over_lyrics(&mut lines, notation);
    if notation.is_solfege {
        for token in lines.iter_mut().flat_map(|line| &mut line.music) {
            if let Some(letters) = token.word().and_then(solfege::in_letters) {
                token.kind = TokenKind::Word(letters);
            }
        }
    }
    mark_paragraphs(&mut lines);
    lines
}

/// The environment that the lines so far have opened.
#[derive(Default, PartialEq)]
enum Environment {
    #[default]
    None,
    Section,
    /// Tablature or another notation.
    Notation,
}

/// Reads the lines in order, each by its shape.
#[derive(Default)]
struct LineReader {
    environment: Environment,
}

impl LineReader {
    /// Reads the line that starts `offset` bytes into the sheet.
    fn read(&mut self, text: &str, offset: usize) -> Line {
        let span = offset..offset + text.len();
        let mut line = Line {
            span,
            kind: LineKind::PassedOver,
            instructions: Vec::new(),
            music: Vec::new(),
            closing: Vec::new(),
        };
        if text.is_empty() {
            return Line { kind: LineKind::Blank, ..line };
        } else if is_comment(text) {
            return line;
        }
        let was_in_notation = self.environment == Environment::Notation;
        let text = self.take_directives(text, &mut line);
        let is_in_notation = was_in_notation || self.environment == Environment::Notation;
        if !text.trim().is_empty() && !is_in_notation && !tablature::is_tablature(&text) {
            match setting::of_header(&text) {
                Some(settings) => {
                    let token =
                        |setting| Token { kind: TokenKind::Setting(setting), span: line.span.clone() };
                    line.instructions.extend(settings.into_iter().map(token).collect::<Vec<Token>>());
                }
                None => self.take_heading_and_music(&text, &mut line),
            }
        }
        if line.is_passed_over() && !(line.instructions.is_empty() && line.closing.is_empty()) {
            line.kind = LineKind::Instruction;
        }
        line
    }

    /// Follows the directives of a line, and gives its text with spaces in their place.
    fn take_directives(&mut self, text: &str, line: &mut Line) -> String {
        let mut plain = String::new();
        let mut rest = text;
        let mut follows_text = false;
        while let Some((before, after)) = rest.split_once('{') {
            let (inside, after) = after.split_once('}').unwrap_or((after, ""));
            follows_text |= !before.trim().is_empty();
            let length = rest.len() - before.len() - after.len();
            let start = line.span.start + plain.len() + before.len();
            plain += before;
            plain += &" ".repeat(length);
            rest = after;
            let tokens = if follows_text { &mut line.closing } else { &mut line.instructions };
            let kind = Directive::read(inside).and_then(|directive| self.follow(directive));
            tokens.extend(kind.map(|kind| Token { kind, span: start..start + length }));
        }
        plain + rest
    }

    fn follow(&mut self, directive: Directive) -> Option<TokenKind> {
        let mark = match directive {
            Directive::Set(setting) => return Some(TokenKind::Setting(setting)),
            Directive::Start(heading) if heading.is_environment => {
                self.environment = Environment::Section;
                Mark::SectionStart(heading)
            }
            // Within an environment, a comment only gives the section's name again.
            Directive::Start(_) if self.environment != Environment::None => return None,
            Directive::Start(heading) => Mark::SectionStart(heading),
            Directive::StartNotation => {
                self.environment = Environment::Notation;
                return None;
            }
            Directive::End if std::mem::take(&mut self.environment) == Environment::Notation => return None,
            Directive::End => Mark::SectionEnd,
            Directive::Chorus(times) => Mark::Chorus(times),
        };
        Some(TokenKind::Mark(mark))
    }

    fn take_heading_and_music(&self, text: &str, line: &mut Line) {
        let (label, rest) = split_label(text);
        let offset = line.span.start + label.len();
        let is_alone = tokenise(rest, 0).iter().all(Token::is_count_or_parenthesis);
        let is_short = label.split_whitespace().count() <= MOST_WORDS_IN_A_LABEL;
        let is_heading = !label.is_empty() && is_short && (is_alone || heading::names_a_section(label));
        if is_heading && self.environment == Environment::None {
            let heading = Heading::of(if is_alone { text } else { label });
            let is_recall = is_alone && heading.is_chorus && heading::asks_for_repeat(label);
            let mark = if is_recall { Mark::Chorus(heading.times) } else { Mark::SectionStart(heading) };
            line.instructions.push(Token::mark(mark, line.span.clone()));
        }
        if is_heading && is_alone {
            return;
        }
        // OnSong marks a line of chords by a dot or a backtick before it.
        let marked =
            rest.strip_prefix(['.', '`']).filter(|after| label.is_empty() && !after.starts_with(['/', '.']));
        let (rest, offset) =
            marked.filter(|after| !after.contains('.')).map_or((rest, offset), |after| (after, offset + 1));
        let mut bare = tokenise(rest, offset);
        let has_remarks = lyrics::remove_remarks(&mut bare);
        let is_grid = rest.contains('|') && bare.iter().filter_map(Token::word).all(lyrics::could_be_chord);
        (line.kind, line.music) = match bracketed_music(rest, offset) {
            Some(music) if !is_grid => (LineKind::ChordsInLyrics, music),
            _ => (LineKind::Bare { has_remarks }, bare),
        };
    }
}

/// Whether a line is a comment. In "#iv°" the sign is a sharp.
fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    let first_word = line.split_whitespace().next().unwrap_or_default();
    line.starts_with("//")
        || (line.starts_with('#')
            && !tokenise(first_word, 0).iter().filter_map(Token::word).any(lyrics::is_chord))
}

/// Splits a line after a label such as "B:" or "[Guitar solo]". The label is empty if there is none.
fn split_label(line: &str) -> (&str, &str) {
    if let Some((inside, rest)) = line.trim_start().strip_prefix('[').and_then(|after| after.split_once(']'))
    {
        let is_alone = tokenise(rest, 0).iter().all(Token::is_count_or_parenthesis);
        let is_label = heading::names_a_section(inside) || (is_alone && !lyrics::is_music(inside));
        return line.split_at(if is_label { line.len() - rest.len() } else { 0 });
    }
    // The colons in "|:" and "A:min7" end no label.
    if let Some((label, rest)) = line.split_once(':') {
        let could_be_label = !label.contains(['|', '[']) && !label.trim().is_empty();
        let is_set_apart = rest.is_empty() || rest.starts_with(char::is_whitespace);
        if could_be_label && (is_set_apart || heading::names_a_section(label)) {
            return line.split_at(label.len() + 1);
        }
    }
    line.split_at(if heading::is_only_a_heading(line) { line.len() } else { 0 })
}

/// The tokens of the chords that stand in square brackets, and of any count at the end of the line. It is `None` if
/// there are no such chords.
fn bracketed_music(line: &str, offset: usize) -> Option<Vec<Token>> {
    let mut music = Vec::new();
    let mut end_of_chords = None;
    for (bracket, _) in line.match_indices('[') {
        let start = bracket + 1;
        let Some((inside, _)) = line[start..].split_once([']', '[']) else { continue };
        let mut tokens = tokenise(inside, offset + start);
        lyrics::remove_remarks(&mut tokens);
        // A word that starts with a root is meant for a chord, however it goes on. A star marks an annotation.
        let is_meant_for_chord =
            inside.starts_with(|letter: char| ('A'..='H').contains(&letter)) && !inside.contains(' ');
        let is_annotation = inside.starts_with('*') || heading::names_a_section(inside);
        if !is_annotation && (is_meant_for_chord || lyrics::is_music(inside)) {
            music.append(&mut tokens);
            end_of_chords = Some(start + inside.len());
        }
    }
    let end = end_of_chords?;
    let mut after = tokenise(&line[end..], offset + end);
    lyrics::remove_remarks(&mut after);
    music.extend(closing_count(&after));
    Some(music)
}

/// The count that some tokens end with, as in "row your boat (x2)".
fn closing_count(tokens: &[Token]) -> Option<Token> {
    let mut closing = tokens.iter().rev().take_while(|token| token.is_count_or_parenthesis());
    closing.find(|token| token.is_count()).cloned()
}

/// Turns the words that are time signatures into settings. In Nashville numbers, 5/4 is a chord over a bass note.
fn read_time_signatures(lines: &mut [Line], notation: Notation) {
    let mut is_first = true;
    for music in lines.iter_mut().map(|line| &mut line.music) {
        for index in 0..music.len() {
            let Some(word) = music[index].word() else { continue };
            let precedes_bar = music
                .get(index + 1)
                .is_some_and(|next| matches!(next.kind, TokenKind::Mark(Mark::BarLine | Mark::RepeatStart)));
            let opens_sheet =
                std::mem::take(&mut is_first) && index == 0 && precedes_bar && word.ends_with("/4");
            let is_no_chord = notation.has_names || opens_sheet || word == "4/4" || !lyrics::is_chord(word);
            if let Some(setting) = setting::time_signature(word).filter(|_| is_no_chord) {
                music[index].kind = TokenKind::Setting(setting);
            }
        }
    }
}

/// Decides which bare lines are lyrics. A text of one line is a typed progression, and so is chords whatever it says.
fn pass_over_lyrics(lines: &mut [Line], notation: Notation) {
    if lines.iter().filter(|line| line.kind != LineKind::Blank).count() <= 1 {
        return;
    }
    let is_lyrics = |line: &Line, among_lyrics: bool| match line.kind {
        LineKind::Bare { has_remarks: true } if !notation.has_likely_chord(&line.music) => true,
        LineKind::Bare { .. } => !notation.are_chords(&line.music, among_lyrics),
        _ => false,
    };
    let has_lyrics = lines.iter().any(|line| line.kind == LineKind::ChordsInLyrics || is_lyrics(line, false));
    let mut follows_chords = false;
    for line in lines {
        if is_lyrics(line, has_lyrics) {
            // A count after the lyrics belongs to the chords above them.
            line.music = closing_count(&line.music).filter(|_| follows_chords).into_iter().collect();
            let is_followed = !line.instructions.is_empty();
            line.kind = if is_followed { LineKind::Instruction } else { LineKind::PassedOver };
        }
        follows_chords =
            line.music.iter().any(|token| token.word().is_some()) && !line.music.iter().any(Token::is_count);
    }
}

/// Marks each blank line as the end of a paragraph, unless the whole sheet is double-spaced.
fn mark_paragraphs(lines: &mut [Line]) {
    let is_blank = |line: &Line| line.kind == LineKind::Blank;
    if lines.windows(2).any(|pair| !pair.iter().any(is_blank)) {
        for line in lines.iter_mut().filter(|line| is_blank(line)) {
            line.instructions.push(Token::mark(Mark::ParagraphEnd, line.span.clone()));
        }
    }
}
