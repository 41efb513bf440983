//! The file in which a corrected song is kept. It holds every beat, chord and section, and not the steps that led
//! there, so that it outlives a change in the analysis.

use serde::{Deserialize, Serialize};

use crate::motion::Shot;
use crate::song::{BeatSpan, ChordSpan, Section, SectionName, Song, main_key};

/// No song has longer bars than this, so a file that does is damaged.
const MOST_BEATS_PER_BAR: u32 = 1024;

#[derive(Serialize, Deserialize)]
struct CorrectionsFile {
    /// Only for someone who looks into the folder.
    name: String,
    /// Each one's start, its place in its bar from 0, and the beats in that bar.
    beats: Vec<(f64, u32, u32)>,
    /// Each one's start, its name and the key in force.
    chords: Vec<(f64, String, String)>,
    /// Each one's start, its name, the number of its repeat, and whether it is close. An older file has none.
    #[serde(default)]
    sections: Vec<(f64, SectionName, u32, bool)>,
}

/// The text of a song's corrections file.
pub fn write(name: &str, song: &Song) -> String {
    let kept = CorrectionsFile {
        name: name.into(),
        beats: song.beats.iter().map(|beat| (beat.start, beat.in_bar, beat.per_bar)).collect(),
        chords: song
            .chords
            .iter()
            .map(|span| (span.start, span.chord.to_string(), span.key.to_string()))
            .collect(),
        sections: (song.sections.iter())
            .map(|section| (section.start, section.name, section.repeat, section.shot == Shot::Close))
            .collect(),
    };
    format!("{}\n", serde_json::json!(kept))
}

/// The end of each span, if they are in order within the song.
fn ends(starts: impl Iterator<Item = f64>, duration: f64) -> Option<Vec<f64>> {
    let times: Vec<f64> = starts.chain([duration]).collect();
    (times.len() > 1 && times[0] >= 0.0 && times.is_sorted_by(|a, b| a < b)).then(|| times[1..].into())
}

/// The song with the beats and the chords of a corrections file, or `None` if that is damaged.
pub fn read(bytes: &[u8], uncorrected: &Song) -> Option<Song> {
    let CorrectionsFile { mut beats, mut chords, mut sections, .. } = serde_json::from_slice(bytes).ok()?;
    let duration = uncorrected.duration();
    // Another version may decode a little less of the sound.
    beats.pop_if(|beat| beat.0 >= duration);
    chords.pop_if(|chord| chord.0 >= duration);
    sections.pop_if(|section| section.0 >= duration);
    let beat = |(&(start, in_bar, per_bar), end): (&(f64, u32, u32), f64)| {
        (in_bar < per_bar && per_bar <= MOST_BEATS_PER_BAR).then_some(BeatSpan {
            start,
            end,
            in_bar,
            per_bar,
        })
    };
    let chord = |((start, chord, key), end): (&(f64, String, String), f64)| {
        Some(ChordSpan { start: *start, end, chord: chord.parse().ok()?, key: key.parse().ok()? })
    };
    let beats = beats.iter().zip(ends(beats.iter().map(|beat| beat.0), duration)?).map(beat);
    let chords = chords.iter().zip(ends(chords.iter().map(|chord| chord.0), duration)?).map(chord);
    let (beats, chords): (Vec<_>, Vec<_>) = (beats.collect::<Option<_>>()?, chords.collect::<Option<_>>()?);
    let mut song = Song { key: main_key(&chords), beats, chords, ..uncorrected.clone() };
    if sections.is_empty() {
        song.align_sections();
    } else {
        ends(sections.iter().map(|section| section.0), duration)?;
        let shot = |is_close: bool| if is_close { Shot::Close } else { Shot::Wide };
        let section = |(start, name, repeat, is_close)| Section { start, name, repeat, shot: shot(is_close) };
        song.sections = sections.into_iter().map(section).collect();
    }
    Some(song)
}
