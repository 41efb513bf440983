//! A file's own time: its tempo map and its metres.

use super::MidiError;
use crate::audio::LONGEST_HOURS;
use crate::song::{BeatSpan, MOST_BEATS};

pub struct Clock {
    ticks_per_quarter: f64,
    /// Timecode files count real time, whatever the tempo says.
    follows_tempo: bool,
    /// Tick, seconds, and seconds per tick from there on.
    tempi: Vec<(f64, f64, f64)>,
    /// Tick, ticks per beat, and beats per bar from there on.
    metres: Vec<(f64, f64, u32)>,
}

impl Clock {
    pub fn new(division: u16) -> Result<Self, MidiError> {
        let (follows_tempo, [frames, parts]) = (division < 0x8000, division.to_be_bytes());
        let ticks_per_quarter = match frames.wrapping_neg() {
            _ if follows_tempo => f64::from(division),
            29 => 29.97 * f64::from(parts) / 2.0,
            frames => f64::from(frames) * f64::from(parts) / 2.0,
        };
        if ticks_per_quarter == 0.0 {
            return Err(MidiError::Damaged("its beats have no length"));
        }
        Ok(Self {
            ticks_per_quarter,
            follows_tempo,
            tempi: vec![(0.0, 0.0, 0.5 / ticks_per_quarter)],
            metres: vec![(0.0, ticks_per_quarter, 4)],
        })
    }

    pub fn seconds(&self, tick: f64) -> f64 {
        let (from, seconds, pace) = self.tempi[self.tempi.partition_point(|tempo| tempo.0 <= tick) - 1];
        seconds + (tick - from) * pace
    }

    pub fn set_tempo(&mut self, tick: u64, micros_per_quarter: u32) {
        if self.follows_tempo && micros_per_quarter > 0 {
            let pace = f64::from(micros_per_quarter) * 1e-6 / self.ticks_per_quarter;
            self.tempi.push((tick as f64, self.seconds(tick as f64), pace));
        }
    }

    /// 6/8, 9/8 and 12/8 are felt in dotted beats.
    pub fn set_metre(&mut self, tick: u64, count: u8, unit_log2: u8) {
        if count > 0 && unit_log2 <= 6 {
            let group = if unit_log2 >= 3 && count > 3 && count.is_multiple_of(3) { 3 } else { 1 };
            let unit = self.ticks_per_quarter * 4.0 / f64::from(1_u8 << unit_log2);
            self.metres.push((tick as f64, unit * f64::from(group), (count / group).into()));
        }
    }

    /// The beats up to `end` seconds. A change of metre starts a new bar.
    pub fn beats(&self, end: f64) -> Result<Vec<BeatSpan>, MidiError> {
        let mut beats = Vec::new();
        for (at, &(first, length, per_bar)) in self.metres.iter().enumerate() {
            let last = self.metres.get(at + 1).map_or(f64::INFINITY, |next| next.0);
            for count in 0.. {
                let tick = first + f64::from(count) * length;
                let start = self.seconds(tick);
                if tick >= last || start >= end - 1e-6 {
                    break;
                }
                let end = self.seconds(last.min(tick + length));
                if beats.len() == MOST_BEATS || end > LONGEST_HOURS * 3600.0 {
                    return Err(MidiError::TooLong);
                }
                beats.push(BeatSpan { start, end, in_bar: count % per_bar, per_bar });
            }
        }
        Ok(beats)
    }
}
