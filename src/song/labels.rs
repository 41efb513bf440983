//! The `.lab` files of chord analysers: a start, an end and a label on each line. The labels are those of
//! Harte and others, "Symbolic Representation of Musical Chords" (2005), or ordinary chord symbols.

use super::Song;
use crate::music::notation::{accidental, root};
use crate::music::{Chord, Quality};
use crate::text::{excerpt, parse_real};

pub const LARGEST_FILE: usize = 4 << 20;

/// In seconds. A chord holds until the next begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Label {
    pub start: f64,
    pub end: f64,
    pub chord: Chord,
}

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

/// In order of time, and at least one.
pub fn read(text: &str) -> Result<Vec<Label>, LabelError> {
    let mut labels = Vec::new();
    let lines = text.replace("\r\n", "\n");
    for (number, line) in (1..).zip(lines.split(['\n', '\r']).map(str::trim)) {
        // Audacity puts a label's frequencies on a line that starts with a backslash.
        if line.is_empty() || line.starts_with(['#', '\\']) {
            continue;
        }
        let (start, end, name) = columns(line).ok_or_else(|| LabelError::Columns(number, excerpt(line)))?;
        if end < start {
            return Err(LabelError::Backwards(number));
        } else if !["N", "X", "NC", "N.C."].iter().any(|none| none.eq_ignore_ascii_case(name)) {
            let chord = chord(name).ok_or_else(|| LabelError::Chord(number, excerpt(name)))?;
            labels.extend((end > start.max(0.0)).then_some(Label { start: start.max(0.0), end, chord }));
        }
    }
    labels.sort_by(|a, b| a.start.total_cmp(&b.start));
    labels.dedup_by_key(|label| label.start);
    if labels.is_empty() { Err(LabelError::Empty) } else { Ok(labels) }
}

fn columns(line: &str) -> Option<(f64, f64, &str)> {
    let mut words: Vec<&str> = line.split_whitespace().take_while(|word| !word.starts_with('#')).collect();
    if words.len() < 3 {
        words = line.splitn(3, if line.contains(';') { ';' } else { ',' }).collect();
    }
    let [start, end, name] = words[..] else { return None };
    let [start, end, name] = [start, end, name].map(|word| word.trim_matches([' ', '"', ',', ';']));
    Some((parse_real(start)?, parse_real(end)?, name))
}

fn chord(name: &str) -> Option<Chord> {
    let Some((note, ending)) = name.split_once(':') else { return name.parse().ok() };
    let (root, "") = root(note)? else { return None };
    let ending = ending.split('/').next()?;
    let (shorthand, list) = ending.split_once('(').unwrap_or((ending, ")"));
    let named = match shorthand {
        "" | "1" => Quality::Major,
        _ => format!("C:{shorthand}").parse::<Chord>().ok()?.quality,
    };
    let mut tones = if shorthand.is_empty() { Vec::new() } else { named.intervals().to_vec() };
    for item in list.strip_suffix(')')?.split(',').filter(|item| !item.is_empty()) {
        match item.strip_prefix('*') {
            // A chord keeps its name without its third or its fifth.
            Some(left_out) => drop(semitones(left_out)?),
            None => tones.push(semitones(item)?),
        }
    }
    let has = |tone: u8| tones.contains(&tone);
    let quality = match (has(3) && !has(4), has(10)) {
        (true, _) if has(6) && !has(7) => Quality::Dim,
        (false, _) if has(8) && !has(7) => Quality::Aug,
        (false, false) => Quality::Major,
        (false, true) => Quality::Dom7,
        (true, false) => Quality::Minor,
        (true, true) => Quality::Min7,
    };
    Some(Chord { root, quality })
}

/// Of a degree such as `b7` above the root. A ninth stays apart from a second, so ♯9 is no minor third.
fn semitones(degree: &str) -> Option<u8> {
    let (first, rest) = accidental(degree);
    let (second, rest) = accidental(rest);
    let steps = [0, 2, 4, 5, 7, 9, 11, 12, 14, 16, 17, 19, 21];
    Some((steps.get(rest.parse::<usize>().ok()?.checked_sub(1)?)? + first + second).rem_euclid(24) as u8)
}

pub fn write(song: &Song) -> String {
    let line = |start: f64, end: f64, name: &str| format!("{start:.3}\t{end:.3}\t{name}\n");
    let first = song.chords[0].start;
    let mut text = if first >= 0.001 { line(0.0, first, "N") } else { String::new() };
    for same in song.chords.chunk_by(|a, b| a.chord == b.chord) {
        let Chord { root, quality } = same[0].chord;
        let shorthand = match quality {
            Quality::Major => "maj",
            Quality::Minor => "min",
            Quality::Dom7 => "7",
            Quality::Min7 => "min7",
            Quality::Dim => "dim",
            Quality::Aug => "aug",
        };
        let name = format!("{root}:{shorthand}").replace('♯', "#").replace('♭', "b");
        text += &line(same[0].start, same[same.len() - 1].end, &name);
    }
    text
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
            assert_eq!(chord(label).map(|chord| chord.to_string()).as_deref(), Some(name), "{label}");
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
