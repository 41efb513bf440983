//! The events of a Standard MIDI File, read as leniently as players read them. The crates for this stop at
//! a data byte over 127 and at odd meta events, both of which real files have.

use super::error::MidiError;
use super::sysex::Setting;

/// The status bytes that begin events, as the MIDI 1.0 specification names them.
mod status {
    /// The bit that marks a status byte. A data byte lacks it.
    pub const FLAG: u8 = 0x80;
    /// The bits of a channel message's status that hold its channel. The rest give its kind.
    pub const CHANNEL_BITS: u8 = 0x0f;

    pub const NOTE_OFF: u8 = 0x80;
    pub const NOTE_ON: u8 = 0x90;
    pub const CONTROL_CHANGE: u8 = 0xb0;
    pub const PROGRAM_CHANGE: u8 = 0xc0;
    pub const CHANNEL_PRESSURE: u8 = 0xd0;

    pub const SYSTEM_EXCLUSIVE: u8 = 0xf0;
    pub const TIME_CODE_QUARTER_FRAME: u8 = 0xf1;
    pub const SONG_POSITION_POINTER: u8 = 0xf2;
    pub const SONG_SELECT: u8 = 0xf3;
    pub const END_OF_EXCLUSIVE: u8 = 0xf7;
    pub const META_EVENT: u8 = 0xff;
}

/// The types of meta event that are read.
mod meta {
    pub const MIDI_PORT: u8 = 0x21;
    pub const END_OF_TRACK: u8 = 0x2f;
    pub const SET_TEMPO: u8 = 0x51;
    pub const TIME_SIGNATURE: u8 = 0x58;
}

/// The largest value of a data byte, such as a key or a velocity.
pub const LARGEST_DATA: u8 = 127;
/// The format of a file whose tracks play one after another. In formats 0 and 1 they play together.
const SEQUENTIAL_FORMAT: u16 = 2;

/// A message to one channel that bears on which notes sound.
#[derive(Clone, Copy)]
pub enum ChannelMessage {
    /// The velocity is never 0, because such a message is read as `NoteOff`.
    NoteOn {
        key: u8,
        velocity: u8,
    },
    NoteOff {
        key: u8,
    },
    ControlChange {
        controller: u8,
        value: u8,
    },
    ProgramChange {
        program: u8,
    },
}

/// An event that bears on a song's notes or their timing. Each `port` has sixteen channels of its own.
#[derive(Clone, Copy)]
pub enum Event {
    Channel {
        port: u8,
        channel: u8,
        message: ChannelMessage,
    },
    /// A System Exclusive message that is understood.
    Setting {
        port: u8,
        setting: Setting,
    },
    Tempo {
        micros_per_quarter: u32,
    },
    /// 6/8 has a `numerator` of 6 and a `denominator_log2` of 3.
    TimeSignature {
        numerator: u8,
        denominator_log2: u8,
    },
}

/// An event and its time, in ticks from the start of the song.
pub struct TimedEvent {
    pub tick: u64,
    pub event: Event,
}

/// A MIDI file with its tracks merged.
pub struct ParsedFile {
    /// The header's field that says how long a tick is.
    pub division: u16,
    /// The events of every track, in order of time.
    pub events: Vec<TimedEvent>,
}

/// Whether `bytes` start as a MIDI file does, either bare or in a RIFF wrapper.
pub fn looks_like_midi(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MThd") || (bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"RMID"))
}

/// Parses a whole file. Chunks of unknown types, and whatever follows the last track, are passed over.
pub fn parse(bytes: &[u8]) -> Result<ParsedFile, MidiError> {
    if !looks_like_midi(bytes) {
        return Err(MidiError::NotMidi);
    }
    let start = bytes.windows(4).position(|window| window == b"MThd").ok_or(MidiError::CutShort)?;
    let mut file = ByteReader(&bytes[start..]);
    let (_, mut header) = file.chunk().ok_or(MidiError::CutShort)?;
    let mut header_field =
        || header.array().map(u16::from_be_bytes).ok_or(MidiError::Damaged("its header is too short"));
    let format = header_field()?;
    let mut tracks_left = header_field()?;
    let division = header_field()?;

    let mut events = Vec::new();
    let mut first_tick = 0;
    while tracks_left > 0 {
        if file.0.starts_with(b"MTrk") {
            let last_tick = parse_track_chunk(&mut file, first_tick, &mut events)?;
            if format == SEQUENTIAL_FORMAT {
                first_tick = last_tick;
            }
            tracks_left -= 1;
        } else {
            file.chunk().ok_or(MidiError::CutShort)?;
        }
    }
    events.sort_by_key(|event| event.tick);
    Ok(ParsedFile { division, events })
}

/// Takes a track's chunk, appends its events, and returns the tick at which it ends. Some programs overstate the
/// chunk's length, so a track that has its closing event is believed before that.
fn parse_track_chunk(
    file: &mut ByteReader<'_>,
    tick: u64,
    events: &mut Vec<TimedEvent>,
) -> Result<u64, MidiError> {
    let [_, _, _, _, length @ ..] = file.array::<8>().ok_or(MidiError::CutShort)?;
    let stated_length = u32::from_be_bytes(length) as usize;
    let length = stated_length.min(file.0.len());
    let mut track = ByteReader(&file.0[..length]);
    match parse_track(&mut track, tick, events) {
        Some(TrackEnd { tick, is_marked }) if is_marked || length == stated_length => {
            let after_events = &file.0[length - track.0.len()..];
            file.0 = if after_events.starts_with(b"MTrk") { after_events } else { &file.0[length..] };
            Ok(tick)
        }
        _ if length < stated_length => Err(MidiError::CutShort),
        _ => Err(MidiError::Damaged("an event cannot be read")),
    }
}

/// Where a track's events end.
struct TrackEnd {
    tick: u64,
    /// Whether an End of Track event says so.
    is_marked: bool,
}

/// Appends the events of a track that starts at `tick`.
fn parse_track(track: &mut ByteReader<'_>, mut tick: u64, events: &mut Vec<TimedEvent>) -> Option<TrackEnd> {
    // The specification has a meta event cancel the running status, but real files carry it on.
    let mut running_status = None;
    let mut port = 0;
    while !track.0.is_empty() {
        tick += u64::from(track.variable_length()?);
        let has_status = track.0.first()? & status::FLAG != 0;
        let status = if has_status { track.byte()? } else { running_status? };
        let event = match status {
            ..status::SYSTEM_EXCLUSIVE => {
                running_status = Some(status);
                let data = track.take(data_length(status))?;
                let channel = status & status::CHANNEL_BITS;
                channel_message(status, data).map(|message| Event::Channel { port, channel, message })
            }
            status::SYSTEM_EXCLUSIVE | status::END_OF_EXCLUSIVE => {
                Setting::parse(track.length_prefixed()?).map(|setting| Event::Setting { port, setting })
            }
            status::META_EVENT => match (track.byte()?, track.length_prefixed()?) {
                (meta::END_OF_TRACK, _) => return Some(TrackEnd { tick, is_marked: true }),
                (meta::MIDI_PORT, &[number]) => {
                    port = number;
                    None
                }
                (meta::SET_TEMPO, &[high, middle, low, ..]) => {
                    Some(Event::Tempo { micros_per_quarter: u32::from_be_bytes([0, high, middle, low]) })
                }
                (meta::TIME_SIGNATURE, &[numerator, denominator_log2, ..]) => {
                    Some(Event::TimeSignature { numerator, denominator_log2 })
                }
                _ => None,
            },
            // The other system messages do not belong in a file, and are passed over.
            _ => {
                track.take(data_length(status))?;
                None
            }
        };
        events.extend(event.map(|event| TimedEvent { tick, event }));
    }
    Some(TrackEnd { tick, is_marked: false })
}

/// How many data bytes follow the status of a message whose length is fixed.
fn data_length(status: u8) -> usize {
    match status {
        status::TIME_CODE_QUARTER_FRAME | status::SONG_SELECT => 1,
        status::SONG_POSITION_POINTER => 2,
        status::SYSTEM_EXCLUSIVE.. => 0,
        _ if matches!(status & !status::CHANNEL_BITS, status::PROGRAM_CHANGE | status::CHANNEL_PRESSURE) => 1,
        _ => 2,
    }
}

/// Reads a channel message, unless it is of a kind that is ignored. Data over 127 is clamped.
fn channel_message(status: u8, data: &[u8]) -> Option<ChannelMessage> {
    let datum = |index: usize| data[index].min(LARGEST_DATA);
    match status & !status::CHANNEL_BITS {
        status::NOTE_ON if datum(1) > 0 => Some(ChannelMessage::NoteOn { key: datum(0), velocity: datum(1) }),
        status::NOTE_ON | status::NOTE_OFF => Some(ChannelMessage::NoteOff { key: datum(0) }),
        status::CONTROL_CHANGE => {
            Some(ChannelMessage::ControlChange { controller: datum(0), value: datum(1) })
        }
        status::PROGRAM_CHANGE => Some(ChannelMessage::ProgramChange { program: datum(0) }),
        _ => None,
    }
}

/// The bytes that are still to be read. Each method takes from the front, and fails if too few are left.
struct ByteReader<'a>(&'a [u8]);

impl<'a> ByteReader<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn array<const LENGTH: usize>(&mut self) -> Option<[u8; LENGTH]> {
        self.take(LENGTH)?.try_into().ok()
    }

    fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    /// Takes a variable-length quantity: up to four bytes of seven bits, all but the last with the top bit set.
    fn variable_length(&mut self) -> Option<u32> {
        const CONTINUES: u8 = 0x80;
        let length = self.0.iter().take(4).position(|byte| byte & CONTINUES == 0)? + 1;
        Some(self.take(length)?.iter().fold(0, |number, &byte| number << 7 | u32::from(byte & !CONTINUES)))
    }

    /// Takes a variable-length quantity, and then that many bytes.
    fn length_prefixed(&mut self) -> Option<&'a [u8]> {
        let length = self.variable_length()?;
        self.take(length as usize)
    }

    /// Takes a chunk, and returns its four-letter type and its contents.
    fn chunk(&mut self) -> Option<(&'a [u8], Self)> {
        let kind = self.take(4)?;
        let length = u32::from_be_bytes(self.array()?);
        Some((kind, Self(self.take(length as usize)?)))
    }
}
