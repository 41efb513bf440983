//! A MIDI file's tempo changes and time signatures, which turn its ticks into seconds, beats and bars.

use super::error::MidiError;
use crate::audio::LONGEST_SECONDS;
use crate::song::{BeatSpan, MOST_BEATS};

/// The length of a quarter note until a tempo is set. The specification's default is 120 beats a minute.
const DEFAULT_SECONDS_PER_QUARTER: f64 = 0.5;
/// The beats in a bar until a time signature is set. The specification's default is 4/4.
const DEFAULT_BEATS_PER_BAR: u32 = 4;
/// A time signature whose denominator is beyond 2 to this power, which is 64, is ignored.
const LARGEST_DENOMINATOR_LOG2: u8 = 6;
/// A beat that starts within this many seconds of the song's end is a rounding error, and is left out.
const END_TOLERANCE: f64 = 1e-6;

/// A tempo, which holds from its tick until the next change.
struct TempoChange {
    tick: f64,
    /// The time of that tick.
    seconds: f64,
    seconds_per_tick: f64,
}

/// A metre, which holds from its tick until the next change.
struct MetreChange {
    tick: f64,
    ticks_per_beat: f64,
    beats_per_bar: u32,
}

/// The changes of tempo and metre so far, which must be given in order of time. Each list starts at tick 0.
pub struct TempoMap {
    ticks_per_quarter: f64,
    /// Whether ticks are parts of SMPTE frames. They then count real time, whatever the tempo says.
    is_timecode: bool,
    tempi: Vec<TempoChange>,
    metres: Vec<MetreChange>,
}

impl TempoMap {
    /// Starts a map for a file whose header has this `division`: either the ticks in a quarter note or, if
    /// its top bit is set, a timecode.
    pub fn new(division: u16) -> Result<Self, MidiError> {
        let is_timecode = division & 0x8000 != 0;
        let ticks_per_quarter = if is_timecode {
            timecode_ticks_per_second(division) * DEFAULT_SECONDS_PER_QUARTER
        } else {
            f64::from(division)
        };
        if ticks_per_quarter == 0.0 {
            return Err(MidiError::Damaged("its beats have no length"));
        }
        let seconds_per_tick = DEFAULT_SECONDS_PER_QUARTER / ticks_per_quarter;
        Ok(Self {
            ticks_per_quarter,
            is_timecode,
            tempi: vec![TempoChange { tick: 0.0, seconds: 0.0, seconds_per_tick }],
            metres: vec![MetreChange {
                tick: 0.0,
                ticks_per_beat: ticks_per_quarter,
                beats_per_bar: DEFAULT_BEATS_PER_BAR,
            }],
        })
    }

    /// The time of a tick, in seconds.
    pub fn seconds(&self, tick: f64) -> f64 {
        let tempo = &self.tempi[self.tempi.partition_point(|tempo| tempo.tick <= tick) - 1];
        tempo.seconds + (tick - tempo.tick) * tempo.seconds_per_tick
    }

    /// Changes the tempo from `tick` on. A quarter note of no length is ignored.
    pub fn set_tempo(&mut self, tick: u64, micros_per_quarter: u32) {
        if self.is_timecode || micros_per_quarter == 0 {
            return;
        }
        let tick = tick as f64;
        let seconds_per_tick = f64::from(micros_per_quarter) * 1e-6 / self.ticks_per_quarter;
        self.tempi.push(TempoChange { tick, seconds: self.seconds(tick), seconds_per_tick });
    }

    /// Changes the metre from `tick` on.
    pub fn set_time_signature(&mut self, tick: u64, numerator: u8, denominator_log2: u8) {
        if numerator == 0 || denominator_log2 > LARGEST_DENOMINATOR_LOG2 {
            return;
        }
        let denominator = 1_u8 << denominator_log2;
        let notes_per_beat = BeatSpan::notes_per_beat(numerator, denominator);
        let ticks_per_note = self.ticks_per_quarter * 4.0 / f64::from(denominator);
        self.metres.push(MetreChange {
            tick: tick as f64,
            ticks_per_beat: ticks_per_note * f64::from(notes_per_beat),
            beats_per_bar: (numerator / notes_per_beat).into(),
        });
    }

    /// The beats of a song that ends at `song_end` seconds. A change of metre starts a new bar.
    pub fn beats(&self, song_end: f64) -> Result<Vec<BeatSpan>, MidiError> {
        let mut beats = Vec::new();
        for (index, metre) in self.metres.iter().enumerate() {
            let next_change = self.metres.get(index + 1).map_or(f64::INFINITY, |next| next.tick);
            let per_bar = metre.beats_per_bar;
            for number in 0.. {
                let tick = metre.tick + f64::from(number) * metre.ticks_per_beat;
                let start = self.seconds(tick);
                if tick >= next_change || start >= song_end - END_TOLERANCE {
                    break;
                }
                let end = self.seconds(next_change.min(tick + metre.ticks_per_beat));
                if beats.len() == MOST_BEATS || end > LONGEST_SECONDS {
                    return Err(MidiError::TooLong);
                }
                beats.push(BeatSpan { start, end, in_bar: number % per_bar, per_bar });
            }
        }
        Ok(beats)
    }
}

/// The ticks in a second, for a `division` whose high byte is the SMPTE frame rate, negated, and whose low
/// byte is the ticks in a frame.
fn timecode_ticks_per_second(division: u16) -> f64 {
    let [negated_rate, ticks_per_frame] = division.to_be_bytes();
    let frames_per_second = match negated_rate.wrapping_neg() {
        // This stands for drop-frame timecode.
        29 => 29.97,
        rate => f64::from(rate),
    };
    frames_per_second * f64::from(ticks_per_frame)
}
