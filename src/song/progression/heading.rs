//! The names of a song's sections, such as "[Verse 1]" and "Chorus x2".

use super::words::repeat_count;

/// What a chorus is called, in small letters.
const CHORUSES: [&str; 8] =
    ["chorus", "refrain", "refren", "refrão", "coro", "estribillo", "ritornello", "refrein"];
/// The names of a song's other sections, in small letters and without hyphens.
const OTHER_SECTIONS: [&str; 16] = [
    "intro",
    "verse",
    "prechorus",
    "postchorus",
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
/// Words that may stand beside a section's name in a heading that has no brackets or colon.
const QUALIFIERS: [&str; 6] = ["repeat", "pre", "post", "final", "last", "times"];

/// The start of a section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heading {
    pub is_chorus: bool,
    /// How often the section is played.
    pub times: u64,
    /// Whether a directive opens it, so that only another directive closes it.
    pub is_environment: bool,
}

impl Heading {
    /// The heading that some words make, whatever they are.
    pub fn of(text: &str) -> Self {
        let words = words_of(text);
        let has = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
        let spaced_count = words.windows(2).find_map(|pair| match [pair[0].as_str(), pair[1].as_str()] {
            ["x" | "×", number] | [number, "x" | "×" | "times"] => number.parse().ok(),
            _ => None,
        });
        let times = words.iter().find_map(|word| repeat_count(word)).or(spaced_count).unwrap_or(1);
        Self {
            is_chorus: has(&CHORUSES) && !has(&["pre", "post"]),
            times: times.max(1),
            is_environment: false,
        }
    }
}

/// The runs of letters and digits in a text, in small letters.
fn words_of(text: &str) -> Vec<String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '×');
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// Whether some word of `text` names a section.
pub fn names_a_section(text: &str) -> bool {
    words_of(text).iter().any(|word| is_section(word))
}

/// Whether `text` asks for a section to be played again, as "Repeat chorus" does.
pub fn asks_for_repeat(text: &str) -> bool {
    words_of(text).iter().any(|word| word == "repeat")
}

/// Whether `text` is a section's name, with nothing but a number, a count or a word such as "final".
pub fn is_only_a_heading(text: &str) -> bool {
    let words = words_of(text);
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let belongs = |word: &String| {
        is_section(word)
            || is_number(word)
            || word == "x"
            || repeat_count(word).is_some()
            || QUALIFIERS.contains(&word.as_str())
    };
    // In "Verse 1 4 5" and "Verse | 1 |" the numbers are chords.
    let numbers = words.iter().filter(|word| is_number(word)).count();
    names_a_section(text) && words.iter().all(belongs) && numbers <= 1 && !text.contains('|')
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

/// Whether the letters of `word` name a section, whatever their case and whatever stands among them.
fn is_section(word: &str) -> bool {
    let letters: String =
        word.chars().filter(|letter| letter.is_alphabetic()).flat_map(char::to_lowercase).collect();
    CHORUSES.contains(&letters.as_str()) || OTHER_SECTIONS.contains(&letters.as_str())
}
