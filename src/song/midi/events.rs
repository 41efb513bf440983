//! The events of a Standard MIDI File, read as leniently as players read them. The crates for this stop at
//! a data byte over 127 and at odd meta events, both of which real files have.

use super::{MidiError, looks_like_midi};

#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// A status byte with its channel, and its data.
    Voice {
        port: u8,
        status: u8,
        data: [u8; 2],
    },
    Exclusive {
        port: u8,
        data: &'a [u8],
    },
    Tempo(u32),
    /// Beats in a bar, and their length as a power of two.
    Metre(u8, u8),
}

pub struct File<'a> {
    pub division: u16,
    /// In order of their ticks.
    pub events: Vec<(u64, Event<'a>)>,
}

struct Bytes<'a>(&'a [u8]);

impl<'a> Bytes<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn whole(&mut self, length: usize) -> Option<u32> {
        Some(self.take(length)?.iter().fold(0, |number, &digit| number << 8 | u32::from(digit)))
    }

    fn varying(&mut self) -> Option<u32> {
        let length = self.0.iter().take(4).position(|byte| byte & 0x80 == 0)? + 1;
        Some(self.take(length)?.iter().fold(0, |number, &digit| number << 7 | u32::from(digit & 0x7f)))
    }

    fn counted(&mut self) -> Option<&'a [u8]> {
        let length = self.varying()?;
        self.take(length as usize)
    }

    fn chunk(&mut self) -> Option<(&'a [u8], Self)> {
        let (name, length) = (self.take(4)?, self.whole(4)?);
        Some((name, Self(self.take(length as usize)?)))
    }
}

pub fn read(bytes: &[u8]) -> Result<File<'_>, MidiError> {
    const ONE_AFTER_ANOTHER: u32 = 2;
    if !looks_like_midi(bytes) {
        return Err(MidiError::NotMidi);
    }
    let start = bytes.windows(4).position(|window| window == b"MThd").ok_or(MidiError::CutShort)?;
    let mut file = Bytes(&bytes[start..]);
    let (_, mut header) = file.chunk().ok_or(MidiError::CutShort)?;
    let [Some(format), Some(mut tracks_left), Some(division)] = [(); 3].map(|()| header.whole(2)) else {
        return Err(MidiError::Damaged("its header is too short"));
    };
    let (mut events, mut first_tick) = (Vec::new(), 0);
    while tracks_left > 0 {
        if let (b"MTrk", chunk) = file.chunk().ok_or(MidiError::CutShort)? {
            let end =
                track(chunk, first_tick, &mut events).ok_or(MidiError::Damaged("an event cannot be read"))?;
            first_tick = if format == ONE_AFTER_ANOTHER { end } else { 0 };
            tracks_left -= 1;
        }
    }
    events.sort_by_key(|&(tick, _)| tick);
    Ok(File { division: division as u16, events })
}

/// Gives the tick at which the track ends.
fn track<'a>(mut bytes: Bytes<'a>, mut tick: u64, events: &mut Vec<(u64, Event<'a>)>) -> Option<u64> {
    // Real files run a status on through meta events.
    let (mut running, mut port) = (None, 0);
    while !bytes.0.is_empty() {
        tick += u64::from(bytes.varying()?);
        let status = if *bytes.0.first()? < 0x80 { running? } else { bytes.take(1)?[0] };
        let event = match status {
            0xff => match (bytes.take(1)?[0], bytes.counted()?) {
                (0x2f, _) => break,
                (0x21, &[number]) => {
                    port = number;
                    continue;
                }
                (0x51, &[high, middle, low, ..]) => Event::Tempo(u32::from_be_bytes([0, high, middle, low])),
                (0x58, &[count, unit, ..]) => Event::Metre(count, unit),
                _ => continue,
            },
            0xf0 | 0xf7 => Event::Exclusive { port, data: bytes.counted()? },
            0xf1.. => {
                bytes.take(usize::from(status <= 0xf3) + usize::from(status == 0xf2))?;
                continue;
            }
            _ => {
                running = Some(status);
                let data = bytes.take(if (0xc0..0xe0).contains(&status) { 1 } else { 2 })?;
                Event::Voice { port, status, data: [data[0], data[data.len() - 1]].map(|byte| byte.min(127)) }
            }
        };
        events.push((tick, event));
    }
    Some(tick)
}
