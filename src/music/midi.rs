//! Reading a Standard MIDI File into a song.

use midly::{MetaMessage, MidiMessage, Timing, TrackEventKind};

use super::harmony;
use super::song::{BeatSpan, Drum, Hit, Note, Song};

pub const LARGEST_FILE: usize = 16 << 20;
const LONGEST_HOURS: f64 = 2.0;
const MOST_BEATS: usize = 100_000;
const DRUM_CHANNEL: usize = 9;
const SUSTAIN_PEDAL: u8 = 64;
/// A note that never ends is held this many seconds.
const ENDLESS_NOTE: f64 = 2.0;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum MidiError {
    #[error("this is not a MIDI file; choose a Standard MIDI File (.mid or .rmi)")]
    NotMidi,
    #[error("the MIDI file is cut short; copy or export it again")]
    CutShort,
    #[error("the MIDI file is damaged ({0}); export it again")]
    Damaged(&'static str),
    #[error("the MIDI file has no pitched notes, so it has no chords; choose one with more than drums")]
    NoNotes,
    #[error("the MIDI file is larger than {} MB; export a part of it", LARGEST_FILE >> 20)]
    TooLarge,
    #[error("the song is longer than {LONGEST_HOURS} hours or {MOST_BEATS} beats; export a part of it")]
    TooLong,
}

pub fn looks_like_midi(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MThd") || (bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"RMID"))
}

/// Reads a song and finds its key and chords. Key signatures are ignored: many are absent or wrong.
pub fn read(bytes: &[u8]) -> Result<Song, MidiError> {
    if bytes.len() > LARGEST_FILE {
        return Err(MidiError::TooLarge);
    }
    let (header, tracks) = midly::parse(whole_chunks(bytes)?).map_err(damaged)?;
    let mut events: Vec<(u64, TrackEventKind<'_>)> = Vec::new();
    for track in tracks {
        let (mut track, mut tick, mut status) = (track.map_err(damaged)?, 0, None);
        // midly ends a track silently at an event that it cannot read, and forgets the running
        // status at a meta event, which real files run on through.
        while !track.unread().is_empty() {
            *track.running_status_mut() = status;
            let event =
                track.next().ok_or(MidiError::Damaged("an event cannot be read"))?.map_err(damaged)?;
            status = track.running_status().or(status);
            tick += u64::from(event.delta.as_int());
            match event.kind {
                TrackEventKind::Meta(MetaMessage::EndOfTrack) => break,
                kind => events.push((tick, kind)),
            }
        }
    }
    events.sort_by_key(|&(tick, _)| tick);

    let mut clock = Clock::new(header.timing)?;
    let mut keyboard = Keyboard::default();
    for (tick, kind) in events {
        match kind {
            TrackEventKind::Meta(MetaMessage::Tempo(micros)) => clock.set_tempo(tick, micros.as_int()),
            TrackEventKind::Meta(MetaMessage::TimeSignature(count, unit, ..)) => {
                clock.set_metre(tick, count, unit)
            }
            TrackEventKind::Midi { channel, message } => {
                keyboard.play(clock.seconds(tick as f64), channel.as_int().into(), message)
            }
            _ => {}
        }
    }
    let Keyboard { mut notes, hits, .. } = keyboard;
    for note in &mut notes {
        note.end =
            if note.end.is_finite() { note.end.max(note.start + 0.02) } else { note.start + ENDLESS_NOTE };
    }
    let end = notes.iter().map(|note| note.end).reduce(f64::max).ok_or(MidiError::NoNotes)?;
    let beats = clock.beats(hits.last().map_or(end, |hit| end.max(hit.time + 0.02)))?;
    let (key, chords) = harmony::analyse(&notes, &beats);
    Ok(Song { key, beats, chords, notes, hits })
}

fn damaged(error: midly::Error) -> MidiError {
    MidiError::Damaged(error.kind().message())
}

/// The header and as many tracks as it promises, without a wrapper or trailing bytes. midly reads a
/// file that is cut short as far as it goes, and says nothing.
fn whole_chunks(bytes: &[u8]) -> Result<&[u8], MidiError> {
    if !looks_like_midi(bytes) {
        return Err(MidiError::NotMidi);
    }
    let start = bytes.windows(4).position(|window| window == b"MThd").ok_or(MidiError::CutShort)?;
    let file = &bytes[start..];
    let number = |at: usize, length: usize| {
        let digits = file.get(at..).and_then(|rest| rest.get(..length)).ok_or(MidiError::CutShort)?;
        Ok(digits.iter().fold(0, |number, &digit| number << 8 | usize::from(digit)))
    };
    let (mut tracks_left, mut end) = (number(10, 2)?, number(4, 4)?.saturating_add(8));
    while tracks_left > 0 {
        let length = number(end.saturating_add(4), 4)?;
        tracks_left -= usize::from(file[end..].starts_with(b"MTrk"));
        end = length.saturating_add(end + 8);
    }
    file.get(..end).ok_or(MidiError::CutShort)
}

/// The tempo map and the metres.
struct Clock {
    ticks_per_quarter: f64,
    /// Timecode files count real time, whatever the tempo says.
    follows_tempo: bool,
    /// Tick, seconds, and seconds per tick from there on.
    tempi: Vec<(f64, f64, f64)>,
    /// Tick, ticks per beat, and beats per bar from there on.
    metres: Vec<(f64, f64, u32)>,
}

impl Clock {
    fn new(timing: Timing) -> Result<Self, MidiError> {
        let ticks_per_quarter = match timing {
            Timing::Metrical(ticks) => f64::from(ticks.as_int()),
            Timing::Timecode(frames, parts) => f64::from(frames.as_f32()) * f64::from(parts) / 2.0,
        };
        if ticks_per_quarter == 0.0 {
            return Err(MidiError::Damaged("its beats have no length"));
        }
        Ok(Self {
            ticks_per_quarter,
            follows_tempo: matches!(timing, Timing::Metrical(_)),
            tempi: vec![(0.0, 0.0, 0.5 / ticks_per_quarter)],
            metres: vec![(0.0, ticks_per_quarter, 4)],
        })
    }

    fn seconds(&self, tick: f64) -> f64 {
        let (from, seconds, pace) = self.tempi[self.tempi.partition_point(|tempo| tempo.0 <= tick) - 1];
        seconds + (tick - from) * pace
    }

    fn set_tempo(&mut self, tick: u64, micros_per_quarter: u32) {
        if self.follows_tempo && micros_per_quarter > 0 {
            let pace = f64::from(micros_per_quarter) * 1e-6 / self.ticks_per_quarter;
            self.tempi.push((tick as f64, self.seconds(tick as f64), pace));
        }
    }

    /// 6/8, 9/8 and 12/8 are felt in dotted beats.
    fn set_metre(&mut self, tick: u64, count: u8, unit_log2: u8) {
        if count > 0 && unit_log2 <= 6 {
            let group = if unit_log2 >= 3 && count > 3 && count.is_multiple_of(3) { 3 } else { 1 };
            let unit = self.ticks_per_quarter * 4.0 / f64::from(1_u8 << unit_log2);
            self.metres.push((tick as f64, unit * f64::from(group), (count / group).into()));
        }
    }

    /// The beats up to `end` seconds. A change of metre starts a new bar.
    fn beats(&self, end: f64) -> Result<Vec<BeatSpan>, MidiError> {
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

/// Turns key and pedal events into notes.
#[derive(Default)]
struct Keyboard {
    notes: Vec<Note>,
    hits: Vec<Hit>,
    channels: [Channel; 16],
}

#[derive(Default)]
struct Channel {
    pedal: bool,
    /// The notes that still sound, by index, and whether each one's key is down.
    sounding: Vec<(usize, bool)>,
}

impl Keyboard {
    fn play(&mut self, time: f64, channel: usize, message: MidiMessage) {
        let Channel { pedal, sounding } = &mut self.channels[channel];
        let notes = &mut self.notes;
        match message {
            MidiMessage::NoteOn { key, vel } if vel > 0 && channel == DRUM_CHANNEL => {
                let drum = match key.as_int() {
                    35 | 36 => Drum::Kick,
                    37..=40 => Drum::Snare,
                    _ => Drum::Cymbal,
                };
                self.hits.push(Hit { time, drum });
            }
            MidiMessage::NoteOn { key, vel } if vel > 0 => {
                if let Some(at) = sounding.iter().position(|&(note, _)| notes[note].pitch == key) {
                    let (earlier, is_down) = sounding.swap_remove(at);
                    let earlier = &mut notes[earlier];
                    earlier.end = if is_down { time.min(earlier.start + ENDLESS_NOTE) } else { time };
                }
                sounding.push((notes.len(), true));
                notes.push(Note {
                    start: time,
                    end: f64::INFINITY,
                    pitch: key.into(),
                    velocity: f32::from(vel.as_int()) / 127.0,
                });
            }
            MidiMessage::NoteOn { key, .. } | MidiMessage::NoteOff { key, .. } => {
                for (note, is_down) in sounding.iter_mut() {
                    *is_down &= notes[*note].pitch != key;
                }
            }
            MidiMessage::Controller { controller, value } if controller == SUSTAIN_PEDAL => {
                *pedal = value >= 64
            }
            _ => return,
        }
        if !*pedal {
            for (note, _) in sounding.extract_if(.., |(_, is_down)| !*is_down) {
                notes[note].end = time;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::test_songs::{QUARTER, Score};

    fn triad() -> Score {
        let mut score = Score::default();
        for pitch in [60, 64, 67] {
            score.note(0, 0, 4 * QUARTER, pitch);
        }
        score
    }

    #[test]
    fn wrappers_formats_and_trailing_bytes_change_nothing() {
        let plain = triad().bytes();
        let song = read(&plain).unwrap();
        assert_eq!((song.duration(), song.chords[0].chord.to_string()), (2.0, "C".into()));
        let length = |extra: usize| ((plain.len() + extra) as u32).to_le_bytes();
        let wrapped = [&b"RIFF"[..], &length(12), b"RMIDdata", &length(0), &plain].concat();
        let trailing = [&plain[..], b"\0\0MTrk junk"].concat();
        for bytes in [wrapped, trailing, triad().bytes_in_two_tracks()] {
            assert_eq!(read(&bytes).unwrap(), song);
        }
    }

    #[test]
    fn running_status_and_zero_velocity_end_a_note() {
        let file = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x0b\0\x90\x3c\x40\x60\x3c\0\0\xff\x2f\0";
        let notes = read(file).unwrap().notes;
        assert_eq!((notes.len(), notes[0].end), (1, 0.5));
    }

    #[test]
    fn running_status_outlives_a_marker_and_an_unreadable_event_is_reported() {
        let file = |velocity: u8| {
            let head = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x0f\0\x90\x3c\x40\0\xff\x06\0\x60\x40";
            [&head[..], &[velocity], b"\0\xff\x2f\0"].concat()
        };
        assert_eq!(read(&file(0x40)).unwrap().notes.len(), 2);
        assert_eq!(read(&file(0xc0)), Err(MidiError::Damaged("an event cannot be read")));
    }

    #[test]
    fn the_pedal_holds_notes_and_endless_ones_end() {
        let mut score = Score::default();
        score.pedal(0, true).note(0, 0, QUARTER, 60).pedal(3 * QUARTER, false).press(0, 4 * QUARTER, 62);
        let ends: Vec<f64> = read(&score.bytes()).unwrap().notes.iter().map(|note| note.end).collect();
        assert_eq!(ends, [1.5, 2.0 + ENDLESS_NOTE]);
    }

    #[test]
    fn beats_follow_the_tempo_and_the_metre() {
        let mut score = Score::default();
        score.metre(0, 3, 2).tempo(3 * QUARTER, 60).metre(3 * QUARTER, 6, 3).note(0, 0, 6 * QUARTER, 60);
        let beats = read(&score.bytes()).unwrap().beats;
        let found: Vec<_> =
            beats.iter().map(|beat| ((beat.start * 1e3).round(), beat.in_bar, beat.per_bar)).collect();
        assert_eq!(found, [(0.0, 0, 3), (500.0, 1, 3), (1000.0, 2, 3), (1500.0, 0, 2), (3000.0, 1, 2)]);
    }

    #[test]
    fn each_kind_of_bad_file_has_its_own_message() {
        assert_eq!(read(b"{}"), Err(MidiError::NotMidi));
        let whole = triad().bytes();
        for length in 4..whole.len() {
            assert_eq!(read(&whole[..length]), Err(MidiError::CutShort), "{length}");
        }
        assert_eq!(read(&Score::default().note(9, 0, QUARTER, 36).bytes()), Err(MidiError::NoNotes));
        assert_eq!(read(&Score::default().note(0, 0, 20_000 * QUARTER, 60).bytes()), Err(MidiError::TooLong));
        assert_eq!(read(&vec![0; LARGEST_FILE + 1]), Err(MidiError::TooLarge));
    }

    #[test]
    fn damaged_bytes_give_a_playable_song_or_an_error() {
        let mut random = fastrand::Rng::with_seed(6);
        let whole = triad().tempo(QUARTER, 90).metre(0, 6, 3).bytes();
        for _ in 0..3000 {
            let mut bytes = whole.clone();
            for _ in 0..random.usize(1..4) {
                bytes[random.usize(..whole.len())] = random.u8(..);
            }
            if let Ok(song) = read(&bytes) {
                assert!(song.duration() > 0.0 && !song.chords.is_empty());
            }
        }
    }
}
