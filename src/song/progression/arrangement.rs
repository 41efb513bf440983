//! Playing a lead sheet's measures as a song, with block chords, a bass and a plain drum pattern.

use std::ops::RangeInclusive;

use super::measure::{HeldChord, Measure};
use crate::audio::{Drum, Hit, Note};
use crate::music::{Chord, Key, PitchClass};
use crate::song::{BeatSpan, ChordSpan, Song};

/// The tempi at which a progression can be played, in beats a minute.
pub const TEMPI: RangeInclusive<f64> = 20.0..=400.0;

/// The beats by which a sum of lengths may be wrong. Thirds of a bar add up to a little more or less than one.
const ROUNDING_ERROR: f64 = 1e-6;
/// The MIDI note G3. Every chord is voiced in the octave that starts there, so that the parts move little.
const LOWEST_CHORD_NOTE: u8 = 55;
/// The MIDI note C2. The bass plays each root in the octave that starts there.
const LOWEST_BASS_NOTE: u8 = 36;
/// How hard every note is struck, from 0 to 1.
const VELOCITY: f32 = 0.7;

/// How a progression is played.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arrangement {
    pub key: Key,
    pub bpm: f64,
    pub beats_per_bar: u32,
    /// The length of a chord that is in no bar and has no slashes.
    pub beats_per_chord: u32,
}

impl Default for Arrangement {
    fn default() -> Self {
        Self { key: Key::default(), bpm: 120.0, beats_per_bar: 4, beats_per_chord: 4 }
    }
}

/// A chord and its length.
#[derive(Clone, Copy)]
pub struct TimedChord {
    pub chord: Chord,
    pub beats: f64,
    pub key: Key,
}

impl Arrangement {
    /// Plays the measures for `bars`, or else to the end of the last chord's bar. If the chords run out
    /// before that, they start again.
    pub fn song(&self, measures: &[Measure], bars: Option<u32>) -> Song {
        let timed: Vec<TimedChord> = measures.iter().flat_map(|measure| self.time_chords(measure)).collect();
        let written_beats: f64 = timed.iter().map(|chord| chord.beats).sum();
        let written_bars = ((written_beats - ROUNDING_ERROR) / f64::from(self.beats_per_bar)).ceil() as u32;
        let beat_count = bars.unwrap_or(written_bars) * self.beats_per_bar;

        let beats: Vec<BeatSpan> = (0..beat_count).map(|number| self.beat(number)).collect();
        let chords = self.chord_spans(&timed, beat_count.into());
        let notes = chords.iter().flat_map(voice).collect();
        let hits = beats.iter().flat_map(drum_pattern).collect();
        Song {
            key: self.key,
            beats,
            chords,
            notes,
            hits,
            levels: Default::default(),
            sections: Vec::new(),
            recording: None,
        }
    }

    /// Gives each chord of a measure its length. A chord with slashes lasts for one beat, and one more for
    /// each slash. In a bar, the other chords share the beats that are left.
    pub(super) fn time_chords(&self, measure: &Measure) -> Vec<TimedChord> {
        let slashed_length = |held: &HeldChord| (held.slashes > 0).then(|| f64::from(held.slashes + 1));
        let slashed_beats: f64 = measure.chords.iter().filter_map(slashed_length).sum();
        let beats_left = f64::from(self.beats_per_bar) - slashed_beats;
        let unslashed_length = if !measure.is_bar {
            f64::from(self.beats_per_chord)
        } else if beats_left > 0.0 {
            beats_left / measure.chords.iter().filter(|held| held.slashes == 0).count() as f64
        } else {
            1.0
        };
        let timed = |held: &HeldChord| TimedChord {
            chord: held.chord,
            key: held.modulation.unwrap_or(self.key),
            beats: slashed_length(held).unwrap_or(unslashed_length),
        };
        measure.chords.iter().map(timed).collect()
    }

    /// Lays the chords end to end, round and round, until they fill `total_beats`.
    fn chord_spans(&self, chords: &[TimedChord], total_beats: f64) -> Vec<ChordSpan> {
        let mut spans = Vec::new();
        let mut beats_played = 0.0;
        for &TimedChord { chord, beats, key } in chords.iter().cycle() {
            if beats_played >= total_beats - ROUNDING_ERROR {
                break;
            }
            let start = self.seconds(beats_played);
            beats_played += beats;
            let end = self.seconds(beats_played.min(total_beats));
            spans.push(ChordSpan { start, end, chord, key });
        }
        spans
    }

    /// The beat with this number, counted from 0.
    fn beat(&self, number: u32) -> BeatSpan {
        BeatSpan {
            start: self.seconds(number.into()),
            end: self.seconds((number + 1).into()),
            in_bar: number % self.beats_per_bar,
            per_bar: self.beats_per_bar,
        }
    }

    /// How long this many beats last.
    fn seconds(&self, beats: f64) -> f64 {
        beats * 60.0 / self.bpm
    }
}

/// The notes that play a chord for its whole span: each of its tones, and then the root in the bass.
fn voice(span: &ChordSpan) -> impl Iterator<Item = Note> {
    let ChordSpan { start, end, chord: Chord { root, quality }, .. } = *span;
    let tones =
        quality.intervals().iter().map(move |&interval| in_octave(root.up(interval), LOWEST_CHORD_NOTE));
    let bass = in_octave(root, LOWEST_BASS_NOTE);
    tones.chain([bass]).map(move |pitch| Note { start, end, released: end, pitch, velocity: VELOCITY })
}

/// The MIDI note of a pitch class in the octave that starts at the note `lowest`.
fn in_octave(pitch_class: PitchClass, lowest: u8) -> u8 {
    lowest + pitch_class.above(PitchClass::new(lowest.into()))
}

/// The drums of one beat: a kick on a strong beat or a snare on a weak one, and a cymbal on the off-beat.
fn drum_pattern(beat: &BeatSpan) -> [Hit; 2] {
    let is_strong = beat.in_bar == 0 || (beat.per_bar.is_multiple_of(2) && beat.in_bar.is_multiple_of(2));
    [
        Hit { time: beat.start, drum: if is_strong { Drum::Kick } else { Drum::Snare } },
        Hit { time: beat.start.midpoint(beat.end), drum: Drum::Cymbal },
    ]
}
