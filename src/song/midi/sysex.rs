//! The System Exclusive messages that change which notes sound: those of General MIDI, of Roland's GS and
//! of Yamaha's XG that transpose, or that turn a channel into drums.

/// The channel that plays drums unless it is told otherwise, counted from 0. Musicians call it channel 10.
pub const DRUM_CHANNEL: u8 = 9;

// A message starts with one of these IDs, and then a device number.
const ROLAND: u8 = 0x41;
const YAMAHA: u8 = 0x43;
const UNIVERSAL_NON_REAL_TIME: u8 = 0x7e;
const UNIVERSAL_REAL_TIME: u8 = 0x7f;

/// A change to how a port plays its notes. Channels are counted from 0.
#[derive(Clone, Copy)]
pub enum Setting {
    /// The port follows GS from here on.
    GsReset,
    /// The port follows XG or General MIDI 2 from here on.
    XgOrGm2On,
    /// Every channel is transposed.
    MasterTranspose { semitones: i32 },
    /// One channel is transposed.
    KeyShift { channel: u8, semitones: i32 },
    /// A channel plays drums or notes, by a message that also shows that the port follows GS.
    GsRhythmPart { channel: u8, is_drums: bool },
    /// A channel plays drums or notes, by an XG message.
    XgPartMode { channel: u8, is_drums: bool },
}

impl Setting {
    /// Reads the bytes that follow a System Exclusive status, if they are a message that matters here.
    pub fn parse(message: &[u8]) -> Option<Self> {
        const GS_MODEL: u8 = 0x42;
        const GS_DATA_SET: u8 = 0x12;
        const XG_MODEL: u8 = 0x4c;
        const GENERAL_MIDI: u8 = 0x09;
        const GM2_SYSTEM_ON: u8 = 0x03;
        const DEVICE_CONTROL: u8 = 0x04;
        const MASTER_COARSE_TUNING: u8 = 0x04;

        match *message {
            [ROLAND, _, GS_MODEL, GS_DATA_SET, ref parameter @ ..] => Self::parse_gs(parameter),
            [YAMAHA, _, XG_MODEL, ref parameter @ ..] => Self::parse_xg(parameter),
            [UNIVERSAL_NON_REAL_TIME, _, GENERAL_MIDI, GM2_SYSTEM_ON, ..] => Some(Self::XgOrGm2On),
            [UNIVERSAL_REAL_TIME, _, DEVICE_CONTROL, MASTER_COARSE_TUNING, _, value, ..] => {
                Some(Self::MasterTranspose { semitones: semitones(value) })
            }
            _ => None,
        }
    }

    /// Reads a GS parameter: an address of three bytes, and a value.
    fn parse_gs(parameter: &[u8]) -> Option<Self> {
        const PATCH: u8 = 0x40;
        const SYSTEM: u8 = 0x00;
        const MASTER_KEY_SHIFT: u8 = 0x05;
        const MODE_SET: u8 = 0x7f;
        const FIRST_PART: u8 = 0x10;
        const LAST_PART: u8 = 0x1f;
        const USE_FOR_RHYTHM_PART: u8 = 0x15;
        const PITCH_KEY_SHIFT: u8 = 0x16;

        // Roland's addresses put the drum part first, and then the other channels in order.
        let channel = |part: u8| match part - FIRST_PART {
            0 => DRUM_CHANNEL,
            number @ 1..=DRUM_CHANNEL => number - 1,
            number => number,
        };
        match *parameter {
            [PATCH, SYSTEM, MODE_SET, ..] => Some(Self::GsReset),
            [PATCH, SYSTEM, MASTER_KEY_SHIFT, value, ..] => {
                Some(Self::MasterTranspose { semitones: semitones(value) })
            }
            [PATCH, part @ FIRST_PART..=LAST_PART, USE_FOR_RHYTHM_PART, drum_map, ..] => {
                Some(Self::GsRhythmPart { channel: channel(part), is_drums: drum_map != 0 })
            }
            [PATCH, part @ FIRST_PART..=LAST_PART, PITCH_KEY_SHIFT, value, ..] => {
                Some(Self::KeyShift { channel: channel(part), semitones: semitones(value) })
            }
            _ => None,
        }
    }

    /// Reads an XG parameter: an address of three bytes, and a value.
    fn parse_xg(parameter: &[u8]) -> Option<Self> {
        const SYSTEM: u8 = 0x00;
        const TRANSPOSE: u8 = 0x06;
        const XG_SYSTEM_ON: u8 = 0x7e;
        const MULTI_PART: u8 = 0x08;
        const PART_MODE: u8 = 0x07;
        const NOTE_SHIFT: u8 = 0x08;

        match *parameter {
            [SYSTEM, 0, XG_SYSTEM_ON, ..] => Some(Self::XgOrGm2On),
            [SYSTEM, 0, TRANSPOSE, value, ..] => Some(Self::MasterTranspose { semitones: semitones(value) }),
            [MULTI_PART, channel @ ..16, PART_MODE, mode, ..] => {
                Some(Self::XgPartMode { channel, is_drums: mode != 0 })
            }
            [MULTI_PART, channel @ ..16, NOTE_SHIFT, value, ..] => {
                Some(Self::KeyShift { channel, semitones: semitones(value) })
            }
            _ => None,
        }
    }
}

/// The transposition that a data byte stands for. The middle of its range means none.
pub fn semitones(value: u8) -> i32 {
    i32::from(value) - 64
}
