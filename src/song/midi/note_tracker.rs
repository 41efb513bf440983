//! Works out the notes and drum hits that a General MIDI, GS or XG instrument would sound for some events.

use std::collections::BTreeMap;

use super::channel::{Channel, KeySound};
use super::events::ChannelMessage;
use super::sysex::Setting;
use crate::audio::{Hit, Note};

/// The seconds for which a note sounds if nothing in the file ends it.
pub const ENDLESS_NOTE: f64 = 2.0;
/// The seconds that every note lasts at least, even one that ends on the tick at which it starts.
pub const SHORTEST_NOTE: f64 = 0.02;
/// The most seconds for which the sustain pedal holds a note after its key is released.
const LONGEST_SUSTAIN: f64 = 8.0;

/// Follows a song's events in order of time, and collects its notes and drum hits.
#[derive(Default)]
pub struct NoteTracker {
    notes: Vec<Note>,
    hits: Vec<Hit>,
    ports: BTreeMap<u8, Port>,
}

/// The state of the instrument on one MIDI port.
struct Port {
    channels: [Channel; 16],
    /// The semitones by which every channel is transposed.
    transposition: i32,
    /// Whether the instrument follows Roland's GS standard.
    is_gs: bool,
}

impl Default for Port {
    fn default() -> Self {
        Self {
            channels: std::array::from_fn(|number| Channel::new(number as u8)),
            transposition: 0,
            is_gs: false,
        }
    }
}

impl NoteTracker {
    /// Follows a message that reaches a channel at `time`, in seconds.
    pub fn receive(&mut self, time: f64, port: u8, channel: u8, message: ChannelMessage) {
        let port = self.ports.entry(port).or_default();
        let channel = &mut port.channels[usize::from(channel)];
        match message {
            ChannelMessage::NoteOn { key, velocity } => match channel.sound_of(key) {
                KeySound::Pitched => {
                    channel.note_on(&mut self.notes, time, key, velocity, port.transposition)
                }
                KeySound::Drum(drum) => self.hits.push(Hit { time, drum }),
                KeySound::Effect => {}
            },
            ChannelMessage::NoteOff { key } => channel.note_off(&mut self.notes, time, key),
            ChannelMessage::ControlChange { controller, value } => {
                channel.control_change(&mut self.notes, time, controller, value, port.is_gs);
            }
            ChannelMessage::ProgramChange { program } => channel.program = program,
        }
    }

    /// Follows a System Exclusive message to a port.
    pub fn apply(&mut self, port: u8, setting: Setting) {
        let port = self.ports.entry(port).or_default();
        match setting {
            Setting::GsReset => port.is_gs = true,
            Setting::XgOrGm2On => port.is_gs = false,
            Setting::MasterTranspose { semitones } => port.transposition = semitones,
            Setting::KeyShift { channel, semitones } => {
                port.channels[usize::from(channel)].key_shift = semitones
            }
            Setting::GsRhythmPart { channel, is_drums } => {
                port.channels[usize::from(channel)].is_drums = is_drums;
                port.is_gs = true;
            }
            Setting::XgPartMode { channel, is_drums } => {
                port.channels[usize::from(channel)].is_drums = is_drums
            }
        }
    }

    /// Ends the notes that are still sounding, and returns the notes and the hits, each in order of time.
    pub fn finish(mut self) -> (Vec<Note>, Vec<Hit>) {
        self.notes.iter_mut().for_each(limit_length);
        (self.notes, self.hits)
    }
}

/// Gives a note a finite release and end, and keeps its length within the limits.
fn limit_length(note: &mut Note) {
    // A key that was never released sounds for a while, or until it is struck again.
    if note.released.is_infinite() {
        note.released = note.end.min(note.start + ENDLESS_NOTE);
        note.end = note.released;
    }
    let latest_end = if note.end.is_finite() {
        note.released + LONGEST_SUSTAIN
    } else {
        // The pedal was never lifted.
        note.released.max(note.start + ENDLESS_NOTE)
    };
    note.end = note.end.min(latest_end).max(note.start + SHORTEST_NOTE);
}
