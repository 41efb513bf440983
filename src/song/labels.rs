//! The `.lab` files of chord analysers: a start, an end and a label on each line. The labels are those of
//! Harte and others, "Symbolic Representation of Musical Chords" (2005), or ordinary chord symbols.

use super::model::Song;
use crate::music::note_name::{accidental, root};
use crate::music::{Chord, Quality};
use crate::text::{excerpt, parse_real};

/// The size of the largest label file that is read, in bytes.
pub const LARGEST_FILE: usize = 4 << 20;
/// The labels that mean no chord or an unknown one, in any letter case.
const NO_CHORD: [&str; 4] = ["N", "X", "NC", "N.C."];
/// The precision with which times are written, in seconds.
const WRITTEN_PRECISION: f64 = 0.001;

// The intervals that decide a chord's quality, in semitones above its root.
const MINOR_THIRD: u8 = 3;
const MAJOR_THIRD: u8 = 4;
const DIMINISHED_FIFTH: u8 = 6;
const PERFECT_FIFTH: u8 = 7;
const AUGMENTED_FIFTH: u8 = 8;
const MINOR_SEVENTH: u8 = 10;

/// One line of a label file. Times are in seconds. In a song, the chord holds until the next one begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Label {
    pub start: f64,
    pub end: f64,
    pub chord: Chord,
}

/// Why a label file was not used. A variant's fields are the line's number, from 1, and the text to blame.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum LabelError {
    #[error("line {0}, \"{1}\", is not a start, an end and a chord; write it like 0.0 2.5 A:min7")]
    Columns(usize, String),
    #[error("line {0} has \"{1}\" for its chord; write one like A:min7, or N for none")]
    Chord(usize, String),
    #[error("line {0} ends before it starts; give its start and then its end, in seconds")]
    Backwards(usize),
    #[error("it names no chord; choose a file with lines like 0.0 2.5 A:min7")]
    Empty,
    #[error("its first chord comes after the song has ended; check that its times are in seconds")]
    TooLate,
    #[error("it is larger than {} MB, which no list of chords is; check the file", LARGEST_FILE >> 20)]
    TooLarge,
}

/// Reads a label file. The labels come in order of time, and there is at least one.
pub fn read(text: &str) -> Result<Vec<Label>, LabelError> {
    let mut labels = Vec::new();
    let text = text.replace("\r\n", "\n");
    for (number, line) in (1..).zip(text.split(['\n', '\r']).map(str::trim)) {
        labels.extend(read_line(number, line)?);
    }
    labels.sort_by(|a, b| a.start.total_cmp(&b.start));
    labels.dedup_by_key(|label| label.start);
    if labels.is_empty() { Err(LabelError::Empty) } else { Ok(labels) }
}

/// Reads the line with this number. Returns `None` for one that gives no chord any time within the song.
fn read_line(number: usize, line: &str) -> Result<Option<Label>, LabelError> {
    // Audacity puts a label's frequencies on a line that starts with a backslash.
    if line.is_empty() || line.starts_with(['#', '\\']) {
        return Ok(None);
    }
    let Columns { start, end, name } =
        Columns::split(line).ok_or_else(|| LabelError::Columns(number, excerpt(line)))?;
    if end < start {
        return Err(LabelError::Backwards(number));
    }
    if NO_CHORD.iter().any(|none| none.eq_ignore_ascii_case(name)) {
        return Ok(None);
    }
    let chord = read_chord(name).ok_or_else(|| LabelError::Chord(number, excerpt(name)))?;
    let start = start.max(0.0);
    Ok((end > start).then_some(Label { start, end, chord }))
}

/// The three columns of a line, before its label is read as a chord.
struct Columns<'a> {
    start: f64,
    end: f64,
    name: &'a str,
}

impl<'a> Columns<'a> {
    /// Splits a line at its spaces, or if that gives too few columns, at its semicolons or commas.
    fn split(line: &'a str) -> Option<Self> {
        let mut words: Vec<&str> =
            line.split_whitespace().take_while(|word| !word.starts_with('#')).collect();
        if words.len() < 3 {
            words = line.splitn(3, if line.contains(';') { ';' } else { ',' }).collect();
        }
        let [start, end, name] = words[..] else { return None };
        let [start, end, name] = [start, end, name].map(|word| word.trim_matches([' ', '"', ',', ';']));
        Some(Self { start: parse_real(start)?, end: parse_real(end)?, name })
    }
}

/// Reads an ordinary chord symbol, or a label in Harte's form `root:shorthand(degrees)/bass`.
fn read_chord(name: &str) -> Option<Chord> {
    let Some((note, ending)) = name.split_once(':') else { return name.parse().ok() };
    let (root, "") = root(note)? else { return None };
    let without_bass = ending.split('/').next()?;
    let (shorthand, degrees) = match without_bass.split_once('(') {
        Some((shorthand, rest)) => (shorthand, rest.strip_suffix(')')?),
        None => (without_bass, ""),
    };
    let mut tones = shorthand_tones(shorthand)?.to_vec();
    for degree in degrees.split(',').filter(|degree| !degree.is_empty()) {
        // A star omits a degree. That is checked but not applied, since a chord keeps its name without its
        // third or its fifth.
        let omitted = degree.strip_prefix('*');
        let tone = semitones(omitted.unwrap_or(degree))?;
        if omitted.is_none() {
            tones.push(tone);
        }
    }
    Some(Chord { root, quality: nearest_quality(&tones) })
}

/// The tones of the quality that a shorthand such as `min7` folds into, in semitones above the root.
fn shorthand_tones(shorthand: &str) -> Option<&'static [u8]> {
    match shorthand {
        "" => Some(&[]),
        // This is the root alone.
        "1" => Some(Quality::Major.intervals()),
        _ => Some(format!("C:{shorthand}").parse::<Chord>().ok()?.quality.intervals()),
    }
}

/// The quality that is nearest to a chord of these tones, given in semitones above its root.
fn nearest_quality(tones: &[u8]) -> Quality {
    let has = |tone: u8| tones.contains(&tone);
    let is_minor = has(MINOR_THIRD) && !has(MAJOR_THIRD);
    match (is_minor, has(MINOR_SEVENTH)) {
        (true, _) if has(DIMINISHED_FIFTH) && !has(PERFECT_FIFTH) => Quality::Dim,
        (false, _) if has(AUGMENTED_FIFTH) && !has(PERFECT_FIFTH) => Quality::Aug,
        (false, false) => Quality::Major,
        (false, true) => Quality::Dom7,
        (true, false) => Quality::Minor,
        (true, true) => Quality::Min7,
    }
}

/// The semitones from the root to a degree such as `b7`. They count over two octaves, so that a ninth stays
/// apart from a second, and ♯9 is no minor third.
fn semitones(degree: &str) -> Option<u8> {
    /// The semitones to degrees 1 to 13.
    const MAJOR_SCALE: [i32; 13] = [0, 2, 4, 5, 7, 9, 11, 12, 14, 16, 17, 19, 21];
    let (first_shift, rest) = accidental(degree);
    let (second_shift, number) = accidental(rest);
    let natural = MAJOR_SCALE.get(number.parse::<usize>().ok()?.checked_sub(1)?)?;
    Some((natural + first_shift + second_shift).rem_euclid(24) as u8)
}

/// Writes a song's chords as a label file. Neighbouring spans of the same chord share a line.
pub fn write(song: &Song) -> String {
    let line = |start: f64, end: f64, name: &str| format!("{start:.3}\t{end:.3}\t{name}\n");
    let first_start = song.chords[0].start;
    let mut text = if first_start >= WRITTEN_PRECISION { line(0.0, first_start, "N") } else { String::new() };
    for run in song.chords.chunk_by(|a, b| a.chord == b.chord) {
        text += &line(run[0].start, run[run.len() - 1].end, &harte_label(run[0].chord));
    }
    text
}

/// A chord in Harte's notation, such as `Bb:min7`.
fn harte_label(Chord { root, quality }: Chord) -> String {
    let shorthand = match quality {
        Quality::Major => "maj",
        Quality::Minor => "min",
        Quality::Dom7 => "7",
        Quality::Min7 => "min7",
        Quality::Dim => "dim",
        Quality::Aug => "aug",
    };
    format!("{root}:{shorthand}").replace('♯', "#").replace('♭', "b")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::{Cell, Key};
    use crate::song::progression;
    use crate::testing::songs::arranged;

    #[test]
    fn labels_fold_into_the_six_qualities() {
        let pairs = "C C, A:min7 Am7, Bb:maj7/5 B♭, F#:hdim7 F♯°, G:7(#9) G7, D:sus4 D, D:sus4(b7) D7, E:min/b3 Em, \
            C:(1,b3,5) Cm, C:(3,#5) C+, C:maj(*3) C, C:min(*b3,9) Cm, A:minmaj7 Am, G:9 G7, E:min6 Em, C:5 C, C:1/1 C, \
            Cb:dim7 B°, D:min11 Dm7, Am7/G Am7, Bm7b5 B°, Gmaj7 G, C/3 C";
        for (label, name) in pairs.split(", ").filter_map(|pair| pair.split_once(' ')) {
            assert_eq!(read_chord(label).map(|chord| chord.to_string()).as_deref(), Some(name), "{label}");
        }
    }

    #[test]
    fn every_chord_that_is_written_is_read_back() {
        let song = arranged(&progression::tour(Cell::all(), Key::default()), 120.0);
        let read: Vec<_> =
            read(&write(&song)).unwrap().iter().map(|label| (label.start, label.chord)).collect();
        assert_eq!(read, song.chords.iter().map(|span| (span.start, span.chord)).collect::<Vec<_>>());
    }

    #[test]
    fn other_programs_habits_are_read() {
        let plain = read("0 1.5 N\n1.5 3 A:min\n3 4 C\n").unwrap();
        assert_eq!(plain.iter().map(|label| label.start).collect::<Vec<_>>(), [1.5, 3.0]);
        for text in [
            "# made by hand\r\n\r\n1,5\t3,0\tA:min\r\n3,0\t4,0\tC:maj # the end\r\n",
            "3e0 4 C\r1.5 3 Am",
            "1.5,3,\"A:min\"\n3,4,\"C:(1,3,5)\"\n",
            "1,5;3;Am\n3; 4; C\n4;4;G",
        ] {
            assert_eq!(read(text).as_ref(), Ok(&plain), "{text}");
        }
    }

    #[test]
    fn a_fault_is_named_with_its_line() {
        for (text, said) in [
            ("0 1 C\n1 2 9 minor 0 major", "line 2, \"1 2 9 minor 0 major\", is not"),
            ("0 1 verse", "line 1 has \"verse\""),
            ("0 1 C:maj(99)", "line 1 has"),
            ("0 nan C", "line 1, "),
            ("\n2 1 C", "line 2 ends before"),
            ("0 1 N", "names no chord"),
        ] {
            let error = read(text).unwrap_err().to_string();
            assert!(error.contains(said), "{error}");
        }
    }
}
