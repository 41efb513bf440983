//! A lead sheet's bars and repeats, laid out as one chord after another.

use std::ops::Range;

use super::tokens::{Mark, Token, tokens};
use super::word::{Habits, Unread};
use crate::music::{Chord, Key};
use crate::text::excerpt;

const MOST_CHORDS: usize = 1000;
const LONGEST_TEXT: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub chord: Chord,
    /// The slashes after it.
    pub slashes: u32,
}

/// Chords that are timed together.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Measure {
    pub steps: Vec<Step>,
    /// It stands between two bar lines, so its chords share one bar.
    pub is_bar: bool,
}

/// Why a text is no progression.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Misreading {
    message: String,
    /// The bytes of the text that are to blame.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    /// Each word that was read as a chord, by its bytes in the text.
    pub words: Vec<(Range<usize>, Chord)>,
    pub measures: Result<Vec<Measure>, Misreading>,
}

pub fn read(text: &str, key: Key) -> Sheet {
    let refusal = |message: String, span: Range<usize>| Misreading { message, span };
    if text.len() > LONGEST_TEXT {
        let message = format!("the progression is longer than {LONGEST_TEXT} letters; shorten it");
        return Sheet { words: Vec::new(), measures: Err(refusal(message, 0..0)) };
    }
    let tokens = rejoined(tokens(text));
    let words: Vec<&str> = tokens
        .iter()
        .filter_map(|token| if let Mark::Word(word) = &token.mark { Some(word.as_str()) } else { None })
        .collect();
    let (habits, mut words) = (Habits::of(&words, key), Vec::new());
    let (mut layout, mut trouble) = (Layout::default(), None);
    for Token { mark, span } in tokens {
        let written = || excerpt(&text[span.clone()]);
        let result = match &mark {
            Mark::Word(word) => match habits.chord(word) {
                Ok(chord) => {
                    words.push((span.clone(), chord));
                    layout.push(chord)
                }
                Err(why) => Err(format!(
                    "chord {}, \"{}\", {}",
                    words.len() + 1,
                    written(),
                    match why {
                        Unread::Unknown =>
                            "is unknown; write numerals (I V vi IV) or names (Am F C G7)".into(),
                        Unread::Ambiguous([one, other]) =>
                            format!("could be {one} or {other}; write the one that you mean"),
                    }
                )),
            },
            _ => layout.follow(&mark).map_err(|why| format!("\"{}\" {why}", written())),
        };
        trouble = trouble.or(result.err().map(|message| refusal(message, span)));
    }
    let is_empty = layout.measures.is_empty();
    let trouble =
        trouble.or(is_empty.then(|| refusal("the progression has no chords; try I V vi IV".into(), 0..0)));
    Sheet { words, measures: trouble.map_or(Ok(layout.measures), Err) }
}

/// Puts "A minor" and "G sus4" together again.
fn rejoined(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::new();
    for token in tokens {
        let is_ending = |word: &str| {
            ["m", "maj", "sus", "dim", "aug", "add"]
                .iter()
                .any(|start| word.to_lowercase().starts_with(start))
        };
        match (joined.last_mut(), &token.mark) {
            (Some(Token { mark: Mark::Word(before), span }), Mark::Word(word))
                if is_ending(word)
                    && before.len() < 16
                    && format!("{before}{word}").parse::<Chord>().is_ok() =>
            {
                *before += word;
                span.end = token.span.end;
            }
            _ => joined.push(token),
        }
    }
    joined
}

#[derive(Default)]
struct Layout {
    measures: Vec<Measure>,
    /// The chords since the last bar line or the start of the line.
    open: Measure,
    count: usize,
    /// Where, among the measures, each kind of repeat goes back to.
    line: usize,
    repeat: usize,
    groups: Vec<usize>,
    first_ending: Option<usize>,
    /// What an "x2" would repeat, and how often that has been played already.
    passage: Option<(Range<usize>, u64)>,
    /// Silences before the first chord, which it fills.
    leading_silences: usize,
}

impl Layout {
    fn make_room(&mut self, chords: u64) -> Result<(), String> {
        self.count = self.count.saturating_add(usize::try_from(chords).unwrap_or(usize::MAX));
        if self.count > MOST_CHORDS {
            Err(format!("gives the progression more than {MOST_CHORDS} chords; shorten it"))
        } else {
            Ok(())
        }
    }

    fn push(&mut self, chord: Chord) -> Result<(), String> {
        let step = Step { chord, slashes: 0 };
        self.make_room(1)
            .map_err(|_| format!("the progression has more than {MOST_CHORDS} chords; shorten it"))?;
        for _ in 0..std::mem::take(&mut self.leading_silences) {
            self.measures.push(Measure { steps: vec![step], is_bar: self.open.is_bar });
        }
        self.open.steps.push(step);
        self.passage = None;
        Ok(())
    }

    fn close(&mut self, at_a_bar_line: bool) {
        let mut measure =
            std::mem::replace(&mut self.open, Measure { steps: Vec::new(), is_bar: at_a_bar_line });
        measure.is_bar &= at_a_bar_line;
        if measure.is_bar && !measure.steps.is_empty() {
            self.measures.push(measure);
        } else {
            self.measures
                .extend(measure.steps.into_iter().map(|step| Measure { steps: vec![step], is_bar: false }));
        }
    }

    fn last_chord(&self) -> Option<Chord> {
        self.open
            .steps
            .last()
            .or(self.measures.last().and_then(|measure| measure.steps.last()))
            .map(|step| step.chord)
    }

    fn play_again(&mut self, passage: Range<usize>, times: u64) -> Result<(), String> {
        let chords: usize = self.measures[passage.clone()].iter().map(|measure| measure.steps.len()).sum();
        if chords == 0 {
            return Err("has nothing before it to repeat; put chords there".into());
        }
        self.make_room(times.saturating_mul(chords as u64))?;
        for _ in 0..times {
            self.measures.extend_from_within(passage.clone());
        }
        Ok(())
    }

    fn follow(&mut self, mark: &Mark) -> Result<(), String> {
        match *mark {
            Mark::Word(_) | Mark::Ending(2..) => {}
            Mark::Bar => self.close(true),
            Mark::Line => {
                self.close(false);
                let line = std::mem::replace(&mut self.line, self.measures.len())..self.measures.len();
                // "x2" may stand on the next line.
                self.passage = self.passage.take().or((!line.is_empty()).then_some((line, 1)));
            }
            Mark::RepeatFrom => {
                self.close(true);
                self.repeat = self.measures.len();
            }
            Mark::Ending(_) => self.first_ending = Some(self.measures.len()),
            Mark::RepeatTo => {
                self.close(true);
                let end =
                    self.first_ending.take().filter(|&end| end > self.repeat).unwrap_or(self.measures.len());
                let passage = self.repeat..end;
                self.play_again(passage.clone(), 1)?;
                (self.passage, self.repeat) = (Some((passage, 2)), self.measures.len());
            }
            // Brackets within a bar hold a passing chord, and time nothing.
            Mark::Open | Mark::Close if self.open.is_bar && !self.open.steps.is_empty() => {}
            Mark::Open => {
                self.close(self.open.is_bar);
                self.groups.push(self.measures.len());
            }
            Mark::Close => {
                self.close(self.open.is_bar);
                let group = self.groups.pop().filter(|&start| start < self.measures.len());
                self.passage = group.map(|start| (start..self.measures.len(), 1)).or(self.passage.take());
            }
            Mark::Times(times) => {
                self.close(self.open.is_bar);
                let (passage, played) = self.passage.take().unwrap_or((self.line..self.measures.len(), 1));
                self.play_again(
                    passage,
                    times
                        .checked_sub(played)
                        .ok_or("is fewer times than it is played already; take it away")?,
                )?;
                self.line = self.measures.len();
            }
            Mark::Same(bars) if self.open.steps.is_empty() => {
                self.play_again(self.measures.len().saturating_sub(bars)..self.measures.len(), 1)?;
                self.passage = None;
            }
            Mark::NoChord | Mark::Same(_) => match self.last_chord() {
                Some(chord) => self.push(chord)?,
                None => {
                    self.make_room(1)?;
                    self.leading_silences += 1;
                }
            },
            Mark::Slash => match (self.last_chord(), self.open.steps.last_mut()) {
                (_, Some(step)) => step.slashes += 1,
                (Some(chord), None) if self.open.is_bar => self.push(chord)?,
                (Some(_), None) => {
                    if let Some(step) = self.measures.last_mut().and_then(|measure| measure.steps.last_mut())
                    {
                        step.slashes += 1;
                    }
                }
                (None, None) if self.leading_silences > 0 => {}
                (None, None) => return Err("has no chord before it to hold; put one there".into()),
            },
        }
        Ok(())
    }
}
