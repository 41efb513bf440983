//! MIDI files with known contents. The benchmark includes this file too.

use midly::{Format, Header, MetaMessage, MidiMessage, Smf, Timing, TrackEvent, TrackEventKind};

pub const QUARTER: u32 = 480;

#[derive(Default)]
pub struct MidiFile(Vec<(u32, TrackEventKind<'static>)>);

impl MidiFile {
    fn message(&mut self, channel: u8, tick: u32, message: MidiMessage) -> &mut Self {
        self.0.push((tick, TrackEventKind::Midi { channel: channel.into(), message }));
        self
    }

    pub fn press(&mut self, channel: u8, tick: u32, pitch: u8) -> &mut Self {
        self.message(channel, tick, MidiMessage::NoteOn { key: pitch.into(), vel: 90.into() })
    }

    pub fn note(&mut self, channel: u8, tick: u32, length: u32, pitch: u8) -> &mut Self {
        let release = MidiMessage::NoteOff { key: pitch.into(), vel: 0.into() };
        self.press(channel, tick, pitch).message(channel, tick + length, release)
    }

    pub fn pedal(&mut self, tick: u32, down: bool) -> &mut Self {
        self.message(
            0,
            tick,
            MidiMessage::Controller { controller: 64.into(), value: (127 * u8::from(down)).into() },
        )
    }

    pub fn tempo(&mut self, tick: u32, bpm: u32) -> &mut Self {
        self.0.push((tick, TrackEventKind::Meta(MetaMessage::Tempo((60_000_000 / bpm).into()))));
        self
    }

    pub fn metre(&mut self, tick: u32, count: u8, unit_log2: u8) -> &mut Self {
        self.0.push((tick, TrackEventKind::Meta(MetaMessage::TimeSignature(count, unit_log2, 24, 8))));
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        write(Format::SingleTrack, &[&self.0])
    }

    pub fn bytes_in_two_tracks(&self) -> Vec<u8> {
        write(Format::Parallel, &[&self.0[..2], &self.0[2..]])
    }
}

fn write(format: Format, tracks: &[&[(u32, TrackEventKind<'static>)]]) -> Vec<u8> {
    let mut file = Smf::new(Header::new(format, Timing::Metrical((QUARTER as u16).into())));
    for track in tracks {
        let mut events = track.to_vec();
        events.sort_by_key(|&(tick, _)| tick);
        events.push((events.last().unwrap().0, TrackEventKind::Meta(MetaMessage::EndOfTrack)));
        let mut last = 0;
        let timed = |(tick, kind): (u32, _)| TrackEvent {
            delta: (tick - std::mem::replace(&mut last, tick)).into(),
            kind,
        };
        file.tracks.push(events.into_iter().map(timed).collect());
    }
    let mut bytes = Vec::new();
    file.write_std(&mut bytes).unwrap();
    bytes
}
