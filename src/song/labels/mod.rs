//! The files of chord analysers and of Audacity: on each line a start, perhaps an end, and a chord.

mod harte;

use super::model::Song;
use crate::music::Chord;
use crate::text::{excerpt, parse_real};

/// The size of the largest label file that is read, in bytes.
pub const LARGEST_FILE: usize = 4 << 20;
/// The labels that mean no chord or an unknown one, in any letter case.
const NO_CHORD: [&str; 4] = ["N", "X", "NC", "N.C."];
/// A line before the first label that has one of these in it is the columns' header.
const COLUMN_NAMES: [&str; 6] = ["start", "time", "onset", "begin", "chord", "label"];
/// The precision with which times are written, in seconds.
const WRITTEN_PRECISION: f64 = 0.001;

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
    let text = text.replace("\r\n", "\n");
    let lines = (1..).zip(text.split(['\n', '\r']).map(|line| line.trim_matches(is_padding)));
    // Audacity puts a label's frequencies on a line that starts with a backslash.
    let lines: Vec<(usize, &str)> =
        lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '\\'])).collect();
    let is_header = |line: &str| COLUMN_NAMES.iter().any(|name| line.to_lowercase().contains(name));
    let before_labels = lines.iter().take_while(|(_, line)| Columns::split(line).is_none());
    let header = before_labels.enumerate().filter(|(_, (_, line))| is_header(line)).last();
    let has_durations = header.is_some_and(|(_, (_, line))| line.to_lowercase().contains("dur"));
    let rows = lines[header.map_or(0, |(index, _)| index + 1)..].iter();
    // Under a header with two times, a line with one has lost the other, and is no point.
    let has_ends = has_durations || header.is_some_and(|(_, (_, line))| line.to_lowercase().contains("end"));
    let lacks_end =
        |(_, line): &&(usize, &str)| Columns::split(line).is_some_and(|columns| columns.end.is_none());
    if has_ends && let Some(&(number, line)) = rows.clone().find(lacks_end) {
        return Err(LabelError::Columns(number, excerpt(line)));
    }
    let mut rows: Vec<Row> =
        rows.map(|&(number, line)| Row::read(number, line, has_durations)).collect::<Result<_, _>>()?;

    rows.retain(|row| row.end > 0.0 || row.end == row.start);
    // Of rows that start together, a chord comes before no chord, and a range before a point.
    let rank = |row: &Row| (row.chord.is_none(), row.end == row.start);
    rows.sort_by(|a, b| a.start.max(0.0).total_cmp(&b.start.max(0.0)).then(rank(a).cmp(&rank(b))));
    rows.dedup_by_key(|row| row.start.max(0.0));
    let label = |(index, row): (usize, &Row)| {
        // A point lasts until the next row.
        let end = rows.get(index + 1).filter(|_| row.end == row.start).map_or(row.end, |next| next.start);
        Some(Label { start: row.start.max(0.0), end: end.max(0.0), chord: row.chord? })
    };
    let labels: Vec<Label> = rows.iter().enumerate().filter_map(label).collect();
    if labels.is_empty() { Err(LabelError::Empty) } else { Ok(labels) }
}

/// Whether a character at either end of a line means nothing, as a spreadsheet's empty cells do.
fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || ",;\u{1a}\u{feff}".contains(letter)
}

/// One line as it was written. A point ends where it starts.
struct Row {
    start: f64,
    end: f64,
    /// `None` for "no chord".
    chord: Option<Chord>,
}

impl Row {
    /// Reads the line with this number. `has_durations` says that its second time is a length.
    fn read(number: usize, line: &str, has_durations: bool) -> Result<Self, LabelError> {
        let Columns { start, end, name } =
            Columns::split(line).ok_or_else(|| LabelError::Columns(number, excerpt(line)))?;
        let end = end.map_or(start, |end| if has_durations { start + end } else { end });
        if end < start {
            return Err(LabelError::Backwards(number));
        }
        let is_no_chord = NO_CHORD.iter().any(|none| none.eq_ignore_ascii_case(name));
        let chord = || harte::read_chord(name).ok_or_else(|| LabelError::Chord(number, excerpt(name)));
        Ok(Self { start, end, chord: if is_no_chord { None } else { Some(chord()?) } })
    }
}

/// The columns of a line, before its label is read as a chord.
struct Columns<'a> {
    start: f64,
    end: Option<f64>,
    name: &'a str,
}

impl<'a> Columns<'a> {
    /// Splits a line at its tabs, semicolons, spaces or commas: the first of those that gives times and a name.
    fn split(line: &'a str) -> Option<Self> {
        let line =
            [" #", "\t#"].iter().filter_map(|mark| line.find(mark)).min().map_or(line, |at| &line[..at]);
        let by_spaces = line.split_whitespace().collect();
        // A label may have commas of its own, so only the times are split off.
        let splits = [
            line.split('\t').collect(),
            line.split(';').collect(),
            by_spaces,
            line.splitn(3, ',').collect(),
            line.splitn(2, ',').collect(),
        ];
        splits.into_iter().find_map(Self::of)
    }

    fn of(fields: Vec<&'a str>) -> Option<Self> {
        let trim = |field: &'a str| {
            field.trim_matches(|letter: char| letter.is_whitespace() || "\",;".contains(letter))
        };
        let time = |field: &str| parse_real(field.trim_end_matches(':'));
        let is_name = |field: &str| field.starts_with(char::is_alphabetic);
        match fields.into_iter().map(trim).filter(|field| !field.is_empty()).collect::<Vec<&str>>()[..] {
            [start, end, name] | [name, start, end] if is_name(name) => {
                Some(Self { start: time(start)?, end: Some(time(end)?), name })
            }
            [start, name] if is_name(name) => Some(Self { start: time(start)?, end: None, name }),
            _ => None,
        }
    }
}

/// Writes a song's chords as a label file. Neighbouring spans of the same chord share a line.
pub fn write(song: &Song) -> String {
    let line = |start: f64, end: f64, name: &str| format!("{start:.3}\t{end:.3}\t{name}\n");
    let first_start = song.chords[0].start;
    let mut text = if first_start >= WRITTEN_PRECISION { line(0.0, first_start, "N") } else { String::new() };
    for run in song.chords.chunk_by(|a, b| a.chord == b.chord) {
        text += &line(run[0].start, run[run.len() - 1].end, &harte::label(run[0].chord));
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
            Cb:dim7 B°, D:min11 Dm7, Am7/G Am7, Bm7b5 B°, Gmaj7 G, C/3 C, D/9 D, Am/bb7 Am, G7/13 G7, \
            C:min(*5,b5) C°, C:7(*b7) C, C:maj(*3,b3) Cm, C:maj(*5,#5) C+, C:dim(*b5) C°";
        for (label, name) in pairs.split(", ").filter_map(|pair| pair.split_once(' ')) {
            assert_eq!(
                harte::read_chord(label).map(|chord| chord.to_string()).as_deref(),
                Some(name),
                "{label}"
            );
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
            "1,5;3;Am\n3; 4; C\n3;3;G",
            "My song\ntime,duration,label\n1.5,1.5,Am\n,,\n3,1,C",
            "chord\tstart\tend\nA minor\t1.5\t3\nC\t3\t4",
            "1.5: Am\n3: C\n4: N",
            "1.5,\"A:(1,b3,5)\"\n3 3 C\n4 5 N",
        ] {
            assert_eq!(read(text).as_ref(), Ok(&plain), "{text}");
        }
    }

    #[test]
    fn the_label_files_that_people_bring_are_read() {
        for (name, expected) in [
            ("labels-points.txt", "D 0, Bm 4, G 8, A 12"),
            ("labels-two-columns.csv", "D 0.5, Bm7 4, G 8, A7 12"),
            ("labels-header.csv", "D 0, Bm 8"),
            ("labels-bass-ninth.lab", "D 0, G 8"),
        ] {
            let labels = read(&String::from_utf8(crate::testing::file_case(name)).unwrap()).unwrap();
            let found: Vec<String> =
                labels.iter().map(|label| format!("{} {}", label.chord, label.start)).collect();
            assert_eq!(found.join(", "), expected, "{name}");
        }
        assert_eq!(read("0 4 C\n4 4 G").unwrap().len(), 2);
    }

    #[test]
    fn a_fault_is_named_with_its_line() {
        for (text, said) in [
            ("0 1 C\n1 2 9 minor 0 major", "line 2, \"1 2 9 minor 0 major\", is not"),
            ("start;end;chord\n;8;D\n8;16;Bm", "line 2, \"8;D\", is not"),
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
