//! Telling a lead sheet's music from its section labels, comments and lyrics.

/// The names of a song's sections, in small letters and without hyphens.
const SECTIONS: [&str; 18] = [
    "intro",
    "verse",
    "chorus",
    "prechorus",
    "postchorus",
    "refrain",
    "bridge",
    "outro",
    "solo",
    "interlude",
    "coda",
    "instrumental",
    "ending",
    "tag",
    "hook",
    "vamp",
    "break",
    "fine",
];
/// How a line that holds no music begins. A brace opens a ChordPro directive.
const COMMENT_STARTS: [&str; 3] = ["{", "# ", "//"];

/// A part of a line that holds music.
pub struct MusicText<'a> {
    /// Where it starts in the line, in bytes.
    pub offset: usize,
    pub text: &'a str,
}

/// The parts of a line that hold music. In ChordPro, where chords stand in square brackets among the
/// lyrics, those are the brackets' contents. In any other line it is all that follows the label.
pub fn music_in_line(line: &str) -> Vec<MusicText<'_>> {
    if COMMENT_STARTS.iter().any(|start| line.trim_start().starts_with(start)) {
        return Vec::new();
    }
    let bracketed = chordpro_chords(line);
    if !bracketed.is_empty() && !line.contains('|') {
        return bracketed;
    }
    let text = after_label(line);
    vec![MusicText { offset: line.len() - text.len(), text }]
}

/// The contents of a line's square brackets, but for section labels and ChordPro's starred annotations.
fn chordpro_chords(line: &str) -> Vec<MusicText<'_>> {
    let contents = |(bracket, _)| {
        let offset: usize = bracket + 1;
        let (text, _) = line[offset..].split_once([']', '['])?;
        Some(MusicText { offset, text })
    };
    let is_chord =
        |inside: &MusicText<'_>| !starts_with_section(inside.text) && !inside.text.starts_with('*');
    line.match_indices('[').filter_map(contents).filter(is_chord).collect()
}

/// What follows a label such as "B:" at the start of a line, or the whole line if it has none. The colons
/// in "|:" and "A:min7" end no label.
fn after_label(line: &str) -> &str {
    let Some((label, rest)) = line.split_once(':') else { return line };
    let could_be_label = !label.contains('|') && !label.trim().is_empty();
    let is_set_apart = rest.is_empty() || rest.starts_with(char::is_whitespace);
    if could_be_label && (is_set_apart || starts_with_section(label)) { rest } else { line }
}

/// The length in bytes of a section label at the start of `text`, such as "Verse 2:".
pub fn section_label_length(text: &str) -> Option<usize> {
    let name_length =
        text.find(|letter: char| !letter.is_alphabetic() && letter != '-').unwrap_or(text.len());
    let (name, after_name) = text.split_at(name_length);
    if !is_section(name) {
        return None;
    }
    let after_number =
        after_name.trim_start_matches(' ').trim_start_matches(|letter: char| letter.is_ascii_digit());
    // A number belongs to the label only if the label plainly ends after it. In "Verse 1 5 6m" it is a chord.
    let rest = match after_number.strip_prefix([':', ']', ')']) {
        Some(rest) => rest,
        None if after_number.trim().is_empty() => after_number,
        None => after_name,
    };
    Some(text.len() - rest.len())
}

/// Whether the first word of `text` names a section.
fn starts_with_section(text: &str) -> bool {
    text.split_whitespace().next().is_some_and(is_section)
}

/// Whether the letters of `word` name a section, whatever their case and whatever stands among them.
fn is_section(word: &str) -> bool {
    let letters: String = word.chars().filter(|letter| letter.is_alphabetic()).collect();
    SECTIONS.iter().any(|section| section.eq_ignore_ascii_case(&letters))
}
