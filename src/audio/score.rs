//! Notes and drum hits, which the synthesiser plays. Times are in seconds.

use std::ops::Range;

/// A pitched note, which sounds from `start` to `end`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Note {
    pub start: f64,
    pub end: f64,
    /// When its key came up. The sustain pedal holds it from then until `end`.
    pub released: f64,
    /// The MIDI note number.
    pub pitch: u8,
    /// How hard its key was struck, from 0 to 1.
    pub velocity: f32,
}

/// The three kinds of drum that are told apart. Any other percussion counts as one of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drum {
    Kick,
    Snare,
    Cymbal,
}

/// One stroke of a drum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hit {
    pub time: f64,
    pub drum: Drum,
}

/// The notes and the drum hits of a song, each in order of time.
#[derive(Clone, Copy)]
pub struct Score<'a> {
    pub notes: &'a [Note],
    pub hits: &'a [Hit],
}

impl<'a> Score<'a> {
    /// The drum hits that fall within these times.
    pub fn hits_in(self, times: Range<f64>) -> &'a [Hit] {
        let index = |time: f64| self.hits.partition_point(|hit| hit.time < time);
        &self.hits[index(times.start)..index(times.end)]
    }
}
