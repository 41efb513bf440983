//! What a General MIDI, GS or XG synthesiser would sound for some events: notes and drum hits.

use std::collections::BTreeMap;

use crate::audio::{Drum, Hit, Note};

const DRUM_CHANNEL: usize = 9;
/// Seconds. A note that never ends is held for the first, and a pedal holds one no longer than the second.
pub const ENDLESS_NOTE: f64 = 2.0;
const LONGEST_PEDAL: f64 = 8.0;
/// A release this soon after a key was pressed again belongs to the earlier press.
const OVERLAP: f64 = 0.06;
/// The registered parameter that tunes by semitones.
const COARSE_TUNING: [u8; 2] = [0, 2];
const NO_PARAMETER: [u8; 2] = [127; 2];

#[derive(Default)]
pub struct Synthesiser {
    notes: Vec<Note>,
    hits: Vec<Hit>,
    ports: BTreeMap<u8, Port>,
}

struct Port {
    channels: [Channel; 16],
    transposition: i32,
    /// There bank 127 holds tuned instruments.
    is_gs: bool,
}

#[derive(Default)]
struct Channel {
    is_drums: bool,
    bank: u8,
    program: u8,
    tuning: i32,
    key_shift: i32,
    parameter: [u8; 2],
    pedal: bool,
    sounding: Vec<Sounding>,
}

struct Sounding {
    key: u8,
    /// Its index among the notes.
    note: usize,
    is_down: bool,
    /// The key was down already when it began, so one more release may come.
    owes_a_release: bool,
}

impl Default for Port {
    fn default() -> Self {
        let channel = |number| Channel {
            is_drums: number == DRUM_CHANNEL,
            parameter: NO_PARAMETER,
            ..Channel::default()
        };
        Self { channels: std::array::from_fn(channel), transposition: 0, is_gs: false }
    }
}

impl Channel {
    /// What a key strikes, where it plays no note. Sound effects strike nothing.
    fn drum(&self, key: u8) -> Option<Option<Drum>> {
        const XG_EFFECTS: u8 = 64;
        match (self.is_drums, self.program) {
            (true, _) if matches!(key, 35 | 36) => Some(Some(Drum::Kick)),
            (true, _) if matches!(key, 37..=40) => Some(Some(Drum::Snare)),
            // The agogo and the woodblock; then the taiko, the toms and the synthetic drum.
            (true, _) | (_, 113 | 115) => Some(Some(Drum::Cymbal)),
            (_, 116..=118) => Some(Some(Drum::Kick)),
            (_, 119..) => Some(None),
            _ => (self.bank == XG_EFFECTS).then_some(None),
        }
    }

    fn release(&mut self, notes: &mut [Note], time: f64, key: Option<u8>) {
        for sounding in self
            .sounding
            .iter_mut()
            .filter(|sounding| sounding.is_down && key.is_none_or(|key| key == sounding.key))
        {
            let note = &mut notes[sounding.note];
            if !(std::mem::take(&mut sounding.owes_a_release) && key.is_some() && time - note.start < OVERLAP)
            {
                (sounding.is_down, note.released) = (false, time);
            }
        }
    }

    fn control(
        &mut self,
        notes: &mut [Note],
        time: f64,
        [controller, value]: [u8; 2],
        is_gs: bool,
        number: usize,
    ) {
        match controller {
            0 => {
                self.bank = value;
                self.is_drums = match value {
                    _ if is_gs => self.is_drums,
                    120 | 126 | 127 => true,
                    121 => false,
                    _ => self.is_drums && number == DRUM_CHANNEL,
                };
            }
            6 if self.parameter == COARSE_TUNING => self.tuning = i32::from(value) - 64,
            64 => self.pedal = value >= 64,
            98 | 99 => self.parameter = NO_PARAMETER,
            100 => self.parameter[1] = value,
            101 => self.parameter[0] = value,
            // All Sound Off cuts through the pedal; All Notes Off and the changes of mode do not.
            120 => {
                self.release(notes, time, None);
                self.damp(notes, time);
            }
            121 => (self.pedal, self.parameter) = (false, NO_PARAMETER),
            123.. => self.release(notes, time, None),
            _ => {}
        }
    }

    fn damp(&mut self, notes: &mut [Note], time: f64) {
        for sounding in self.sounding.extract_if(.., |sounding| !sounding.is_down) {
            notes[sounding.note].end = time;
        }
    }
}

impl Synthesiser {
    pub fn play(&mut self, time: f64, port: u8, status: u8, data: [u8; 2]) {
        let (Port { channels, transposition, is_gs }, number) =
            (self.ports.entry(port).or_default(), usize::from(status & 15));
        let (channel, notes) = (&mut channels[number], &mut self.notes);
        match (status >> 4, data) {
            (9, [key, velocity @ 1..=127]) => match channel.drum(key) {
                Some(drum) => self.hits.extend(drum.map(|drum| Hit { time, drum })),
                None => {
                    let earlier = channel.sounding.extract_if(.., |sounding| sounding.key == key).last();
                    if let Some(Sounding { note, .. }) = earlier {
                        notes[note].end = time;
                    }
                    let owes_a_release = earlier.is_some_and(|earlier| earlier.is_down);
                    channel.sounding.push(Sounding { key, note: notes.len(), is_down: true, owes_a_release });
                    let pitch = i32::from(key) + *transposition + channel.tuning + channel.key_shift;
                    // Whole octaves bring it back in range.
                    let pitch = if pitch > 127 {
                        108 + pitch % 12
                    } else if pitch < 0 {
                        pitch.rem_euclid(12)
                    } else {
                        pitch
                    };
                    let (end, velocity) = (f64::INFINITY, f32::from(velocity) / 127.0);
                    notes.push(Note { start: time, end, released: end, pitch: pitch as u8, velocity });
                }
            },
            (8 | 9, [key, _]) => channel.release(notes, time, Some(key)),
            (11, _) => channel.control(notes, time, data, *is_gs, number),
            (12, [program, _]) => channel.program = program,
            _ => {}
        }
        if !channel.pedal {
            channel.damp(notes, time);
        }
    }

    pub fn set_up(&mut self, port: u8, message: &[u8]) {
        let port = self.ports.entry(port).or_default();
        // Roland counts its parts from the drums.
        let gs_channel = |part: u8| match usize::from(part & 15) {
            0 => DRUM_CHANNEL,
            part @ 1..=9 => part - 1,
            part => part,
        };
        let shift = |value: u8| i32::from(value) - 64;
        match *message {
            [0x41, _, 0x42, 0x12, 0x40, 0x00, 0x7f, ..] => port.is_gs = true,
            [0x43, _, 0x4c, 0x00, 0x00, 0x7e, ..] | [0x7e, _, 0x09, 0x03, ..] => port.is_gs = false,
            [0x41, _, 0x42, 0x12, 0x40, part @ 0x10..=0x1f, 0x15, map, ..] => {
                (port.channels[gs_channel(part)].is_drums, port.is_gs) = (map != 0, true);
            }
            [0x41, _, 0x42, 0x12, 0x40, part @ 0x10..=0x1f, 0x16, value, ..] => {
                port.channels[gs_channel(part)].key_shift = shift(value)
            }
            [0x43, _, 0x4c, 0x08, part @ ..16, 0x07, mode, ..] => {
                port.channels[usize::from(part)].is_drums = mode != 0
            }
            [0x43, _, 0x4c, 0x08, part @ ..16, 0x08, value, ..] => {
                port.channels[usize::from(part)].key_shift = shift(value)
            }
            [0x41, _, 0x42, 0x12, 0x40, 0x00, 0x05, value, ..]
            | [0x43, _, 0x4c, 0x00, 0x00, 0x06, value, ..]
            | [0x7f, _, 0x04, 0x04, _, value, ..] => port.transposition = shift(value),
            _ => {}
        }
    }

    pub fn finish(mut self) -> (Vec<Note>, Vec<Hit>) {
        for note in &mut self.notes {
            // A key that was never released sounds for a while, or until it is pressed again.
            if note.released.is_infinite() {
                note.released = note.end.min(note.start + ENDLESS_NOTE);
                note.end = note.released;
            }
            let longest = if note.end.is_finite() {
                note.released + LONGEST_PEDAL
            } else {
                note.released.max(note.start + ENDLESS_NOTE)
            };
            note.end = note.end.min(longest).max(note.start + 0.02);
        }
        (self.notes, self.hits)
    }
}
