//! The state of one MIDI channel: its instrument, its controllers, and the notes that it is sounding.

use super::events::LARGEST_DATA;
use super::sysex::{self, DRUM_CHANNEL};
use crate::audio::{Drum, Note};

/// The controller numbers that are followed, as the MIDI 1.0 specification names them.
mod controller {
    pub const BANK_SELECT: u8 = 0;
    pub const DATA_ENTRY: u8 = 6;
    pub const SUSTAIN_PEDAL: u8 = 64;
    pub const NON_REGISTERED_PARAMETER_LSB: u8 = 98;
    pub const NON_REGISTERED_PARAMETER_MSB: u8 = 99;
    pub const REGISTERED_PARAMETER_LSB: u8 = 100;
    pub const REGISTERED_PARAMETER_MSB: u8 = 101;
    pub const ALL_SOUND_OFF: u8 = 120;
    pub const RESET_ALL_CONTROLLERS: u8 = 121;
    /// The controllers above this one change the channel's mode, and turn its notes off as well.
    pub const ALL_NOTES_OFF: u8 = 123;
}

/// The values of Bank Select that say what kind of sound a channel plays.
mod bank {
    pub const XG_EFFECTS: u8 = 64;
    pub const GM2_RHYTHM: u8 = 120;
    pub const GM2_MELODY: u8 = 121;
    pub const XG_EFFECTS_KIT: u8 = 126;
    pub const XG_DRUM_KIT: u8 = 127;
}

/// The General MIDI programs that have no pitch to speak of, counted from 0.
mod program {
    pub const AGOGO: u8 = 113;
    pub const WOODBLOCK: u8 = 115;
    pub const TAIKO_DRUM: u8 = 116;
    pub const MELODIC_TOM: u8 = 117;
    pub const SYNTH_DRUM: u8 = 118;
    /// The programs above this one are sound effects.
    pub const REVERSE_CYMBAL: u8 = 119;
}

/// The keys of the General MIDI drum kit that count as kicks or snares.
mod drum_key {
    pub const ACOUSTIC_BASS_DRUM: u8 = 35;
    pub const BASS_DRUM: u8 = 36;
    pub const SIDE_STICK: u8 = 37;
    pub const ACOUSTIC_SNARE: u8 = 38;
    pub const HAND_CLAP: u8 = 39;
    pub const ELECTRIC_SNARE: u8 = 40;
}

/// The least value of a switch controller, such as the sustain pedal, that means "on".
const SWITCH_ON: u8 = 64;
/// A Note Off within this many seconds of a key being struck again belongs to the earlier stroke.
const LATE_NOTE_OFF: f64 = 0.06;

/// The number of a registered parameter, which the Data Entry controller then sets.
#[derive(Clone, Copy, PartialEq)]
struct RegisteredParameter {
    msb: u8,
    lsb: u8,
}

impl RegisteredParameter {
    const COARSE_TUNING: Self = Self { msb: 0, lsb: 2 };
    const NULL: Self = Self { msb: 127, lsb: 127 };
}

/// What striking a key sounds.
pub enum KeySound {
    Pitched,
    Drum(Drum),
    /// A sound effect, which is neither a note nor a drum hit.
    Effect,
}

/// A note that has begun and has not ended.
struct SoundingNote {
    key: u8,
    /// Its index among the song's notes.
    index: usize,
    /// Whether its key is down. If not, the sustain pedal is holding it.
    is_key_down: bool,
    /// Its key was already down when it began, so the earlier stroke's Note Off may be still to come.
    expects_late_note_off: bool,
}

/// One of a port's sixteen channels. Its methods take `notes`, the song's notes so far, to which it adds
/// its own with infinite ends and sets those ends later. Times are in seconds.
pub struct Channel {
    /// Which channel this is, counted from 0.
    number: u8,
    pub is_drums: bool,
    pub program: u8,
    /// The transposition that a System Exclusive message set, in semitones.
    pub key_shift: i32,
    /// The transposition that the Coarse Tuning parameter set, in semitones.
    coarse_tuning: i32,
    bank: u8,
    selected_parameter: RegisteredParameter,
    is_pedal_down: bool,
    sounding: Vec<SoundingNote>,
}

impl Channel {
    /// The channel with this number, as it is when a song starts.
    pub fn new(number: u8) -> Self {
        Self {
            number,
            is_drums: number == DRUM_CHANNEL,
            program: 0,
            key_shift: 0,
            coarse_tuning: 0,
            bank: 0,
            selected_parameter: RegisteredParameter::NULL,
            is_pedal_down: false,
            sounding: Vec::new(),
        }
    }

    /// What `key` sounds on the channel's present instrument.
    pub fn sound_of(&self, key: u8) -> KeySound {
        if self.is_drums {
            return KeySound::Drum(drum_in_kit(key));
        }
        match self.program {
            program::AGOGO | program::WOODBLOCK => KeySound::Drum(Drum::Cymbal),
            program::TAIKO_DRUM | program::MELODIC_TOM | program::SYNTH_DRUM => KeySound::Drum(Drum::Kick),
            program::REVERSE_CYMBAL.. => KeySound::Effect,
            _ if self.bank == bank::XG_EFFECTS => KeySound::Effect,
            _ => KeySound::Pitched,
        }
    }

    /// Begins a note, and ends any that the same key was sounding. `transposition` is the port's.
    pub fn note_on(&mut self, notes: &mut Vec<Note>, time: f64, key: u8, velocity: u8, transposition: i32) {
        let earlier = self.sounding.extract_if(.., |sounding| sounding.key == key).last();
        if let Some(earlier) = &earlier {
            notes[earlier.index].end = time;
        }
        self.sounding.push(SoundingNote {
            key,
            index: notes.len(),
            is_key_down: true,
            expects_late_note_off: earlier.is_some_and(|earlier| earlier.is_key_down),
        });
        notes.push(Note {
            start: time,
            end: f64::INFINITY,
            released: f64::INFINITY,
            pitch: fold_into_range(i32::from(key) + transposition + self.coarse_tuning + self.key_shift),
            velocity: f32::from(velocity) / f32::from(LARGEST_DATA),
        });
    }

    /// Releases a key. Its note ends unless the sustain pedal is down.
    pub fn note_off(&mut self, notes: &mut [Note], time: f64, key: u8) {
        for sounding in
            self.sounding.iter_mut().filter(|sounding| sounding.is_key_down && sounding.key == key)
        {
            let note = &mut notes[sounding.index];
            let is_for_earlier_stroke =
                std::mem::take(&mut sounding.expects_late_note_off) && time - note.start < LATE_NOTE_OFF;
            if !is_for_earlier_stroke {
                sounding.is_key_down = false;
                note.released = time;
            }
        }
        if !self.is_pedal_down {
            self.end_released_notes(notes, time);
        }
    }

    /// Follows a Control Change. `is_gs` says whether the port follows Roland's GS standard.
    pub fn control_change(&mut self, notes: &mut [Note], time: f64, controller: u8, value: u8, is_gs: bool) {
        match controller {
            controller::BANK_SELECT => self.select_bank(value, is_gs),
            controller::DATA_ENTRY if self.selected_parameter == RegisteredParameter::COARSE_TUNING => {
                self.coarse_tuning = sysex::semitones(value);
            }
            controller::SUSTAIN_PEDAL => self.is_pedal_down = value >= SWITCH_ON,
            controller::NON_REGISTERED_PARAMETER_LSB | controller::NON_REGISTERED_PARAMETER_MSB => {
                self.selected_parameter = RegisteredParameter::NULL;
            }
            controller::REGISTERED_PARAMETER_LSB => self.selected_parameter.lsb = value,
            controller::REGISTERED_PARAMETER_MSB => self.selected_parameter.msb = value,
            // All Sound Off cuts through the pedal, and All Notes Off does not.
            controller::ALL_SOUND_OFF => {
                self.release_all_keys(notes, time);
                self.end_released_notes(notes, time);
            }
            controller::RESET_ALL_CONTROLLERS => {
                self.is_pedal_down = false;
                self.selected_parameter = RegisteredParameter::NULL;
            }
            controller::ALL_NOTES_OFF.. => self.release_all_keys(notes, time),
            _ => {}
        }
        if !self.is_pedal_down {
            self.end_released_notes(notes, time);
        }
    }

    /// Follows Bank Select, which chooses between drums and notes except in GS. There, bank 127 holds
    /// pitched instruments.
    fn select_bank(&mut self, bank: u8, is_gs: bool) {
        self.bank = bank;
        if !is_gs {
            self.is_drums = match bank {
                bank::GM2_RHYTHM | bank::XG_EFFECTS_KIT | bank::XG_DRUM_KIT => true,
                bank::GM2_MELODY => false,
                _ => self.is_drums && self.number == DRUM_CHANNEL,
            };
        }
    }

    /// Lets up every key that is down, without ending its note.
    fn release_all_keys(&mut self, notes: &mut [Note], time: f64) {
        for sounding in self.sounding.iter_mut().filter(|sounding| sounding.is_key_down) {
            sounding.is_key_down = false;
            notes[sounding.index].released = time;
        }
    }

    /// Ends every note whose key is up.
    fn end_released_notes(&mut self, notes: &mut [Note], time: f64) {
        for sounding in self.sounding.extract_if(.., |sounding| !sounding.is_key_down) {
            notes[sounding.index].end = time;
        }
    }
}

/// The kind of drum that a key of the General MIDI kit counts as.
fn drum_in_kit(key: u8) -> Drum {
    use drum_key::*;
    match key {
        ACOUSTIC_BASS_DRUM | BASS_DRUM => Drum::Kick,
        SIDE_STICK | ACOUSTIC_SNARE | HAND_CLAP | ELECTRIC_SNARE => Drum::Snare,
        _ => Drum::Cymbal,
    }
}

/// Moves a transposed pitch back among the MIDI note numbers by whole octaves.
fn fold_into_range(pitch: i32) -> u8 {
    /// The C that starts the highest complete octave.
    const C8: u8 = 108;
    let pitch_class = pitch.rem_euclid(12) as u8;
    match pitch {
        ..0 => pitch_class,
        0..=127 => pitch as u8,
        _ => C8 + pitch_class,
    }
}
