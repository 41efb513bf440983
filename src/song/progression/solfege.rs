//! Chords whose roots are named by fixed-do solfège, such as "Sol7" and "Lam".

use crate::music::Chord;
use crate::text::starts_with_ignoring_case;

const SYLLABLES: [(&str, char); 10] = [
    ("do", 'C'),
    ("dó", 'C'),
    ("re", 'D'),
    ("ré", 'D'),
    ("mi", 'E'),
    ("fa", 'F'),
    ("sol", 'G'),
    ("la", 'A'),
    ("lá", 'A'),
    ("si", 'B'),
];

/// Takes a syllable off the front of `text`, and returns its letter, in the same case, with the rest.
pub fn syllable(text: &str) -> Option<(char, &str)> {
    let &(name, letter) = SYLLABLES.iter().find(|(name, _)| starts_with_ignoring_case(text, name))?;
    let letter = if text.starts_with(char::is_lowercase) { letter.to_ascii_lowercase() } else { letter };
    Some((letter, &text[name.len()..]))
}

/// The same chord with letters for its root and its bass, if the word is a chord in solfège.
pub fn in_letters(word: &str) -> Option<String> {
    let (root, ending) = syllable(word)?;
    let bass = ending.rsplit_once('/').and_then(|(ending, bass)| Some((ending, syllable(bass)?)));
    let spelt = match bass {
        Some((ending, (bass, accidental))) => format!("{root}{ending}/{bass}{accidental}"),
        None => format!("{root}{ending}"),
    };
    spelt.parse::<Chord>().is_ok().then_some(spelt)
}
