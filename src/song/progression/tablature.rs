//! Recognising lines that show frets, whose strings and numbers would otherwise pass for chords.

/// Whether a line is one string of tablature, or gives a chord's fingering.
pub fn is_tablature(line: &str) -> bool {
    is_string(line.trim()) || is_fingering(line.trim())
}

/// Whether a line is like `e|--3--5--|`.
fn is_string(line: &str) -> bool {
    /// Without a bar line or a fret, it takes this many dashes to tell a string from a chord that is held.
    const DASHES_OF_AN_EMPTY_STRING: usize = 8;
    const LEAST_DASHES: usize = 3;
    let is_dash = |letter: char| "-–—─".contains(letter);
    let after_name = line.strip_prefix(|letter: char| "ABCDEFGHabcdefgh".contains(letter));
    let after_name = after_name.map_or(line, |rest| rest.strip_prefix(['#', 'b']).unwrap_or(rest));
    let after_number = after_name.strip_prefix(|letter: char| letter.is_ascii_digit());
    let after_name =
        after_number.filter(|rest| rest.trim_start().starts_with('|')).unwrap_or(after_name).trim_start();
    // A remark may follow after a space.
    let staff = after_name.trim_start_matches([':', ' ']).split_whitespace().next().unwrap_or_default();
    let dashes = staff.chars().filter(|&letter| is_dash(letter)).count();
    let has_chord = staff.contains(|letter: char| "ABCDEFGIV".contains(letter));
    let has_fret_or_bar = staff.contains(|letter: char| letter == '|' || letter.is_ascii_digit());
    staff.starts_with(|letter: char| is_dash(letter) || "|[".contains(letter))
        && !has_chord
        && dashes >= if has_fret_or_bar { LEAST_DASHES } else { DASHES_OF_AN_EMPTY_STRING }
}

/// Whether a line has a fingering such as `x32010`, or is a chord's name and then one such as `3-2-0-0-0-3`.
fn is_fingering(line: &str) -> bool {
    const GUITAR_STRINGS: usize = 6;
    const UKULELE_STRINGS: usize = 4;
    let is_fret = |letter: char| letter.is_ascii_digit() || "xX".contains(letter);
    let is_separator = |letter: char| letter.is_whitespace() || ":=-,[]()".contains(letter);
    let is_shape = |frets: &str| match frets.len() {
        GUITAR_STRINGS => frets.chars().all(is_fret),
        UKULELE_STRINGS => frets.chars().all(|fret| fret.is_ascii_digit()) && frets.contains('0'),
        _ => false,
    };
    let words: Vec<&str> = line.split(is_separator).filter(|word| !word.is_empty()).collect();
    let Some((name, rest)) = words.split_first() else { return false };
    let frets = rest.concat();
    // Nashville numbers have no 0 and no x.
    let is_spelt_out =
        is_shape(&frets) && frets.contains(['0', 'x', 'X']) && rest.iter().all(|fret| fret.len() == 1);
    name.starts_with(|letter: char| ('A'..='H').contains(&letter))
        && (is_spelt_out || rest.iter().any(|word| is_shape(word)))
}
