use super::*;
use crate::analysis::midi;
use crate::music::{Chord, Key, Mode};
use crate::song::progression;
use crate::testing::midi_file::{MidiFile, QUARTER};

#[derive(Clone, Copy, Debug)]
enum Texture {
    Blocks,
    Inversions,
    Arpeggios,
    SlowArpeggios,
    PassingNotes,
}

fn score(key: Key, chords: &[Chord], texture: Texture, drums: bool) -> MidiFile {
    let mut score = MidiFile::default();
    for (bar, chord) in (0..).zip(chords) {
        let start = bar * 4 * QUARTER;
        let tones: Vec<u8> =
            chord.quality.intervals().iter().map(|interval| 48 + chord.root.number() + interval).collect();
        let broken = |score: &mut MidiFile, length: u32| {
            for (step, &pitch) in (0..4 * QUARTER / length).zip(tones.iter().cycle()) {
                score.note(0, start + step * length, length, pitch);
            }
        };
        match texture {
            Texture::Arpeggios => broken(&mut score, QUARTER / 2),
            Texture::SlowArpeggios => broken(&mut score, QUARTER),
            _ => {
                for (at, &pitch) in (0..).zip(&tones) {
                    let raised = matches!(texture, Texture::Inversions) && at < bar % 3;
                    score.note(0, start, 4 * QUARTER, pitch + 12 * u8::from(raised));
                }
            }
        }
        if matches!(texture, Texture::PassingNotes) {
            for (step, row) in (0..8).zip(crate::music::Row::all().take(7).cycle().skip(bar as usize)) {
                score.note(
                    1,
                    start + step * QUARTER / 2,
                    QUARTER / 2,
                    72 + key.tonic.up(key.mode.semitones(row)).number(),
                );
            }
        }
        for beat in 0..4 * u32::from(drums) {
            score.note(9, start + beat * QUARTER, QUARTER, [36, 38][beat as usize % 2]).note(
                9,
                start + beat * QUARTER,
                QUARTER,
                42,
            );
        }
    }
    score
}

#[test]
fn keys_and_chords_are_found_in_all_24_keys() {
    for key in Key::all() {
        let texts = match key.mode {
            Mode::Major => ["I V vi IV I iii ii7 V7 I IV viidim I", "I vi IV V", "ii7 V7 I I"],
            Mode::Minor => ["i iv V7 i VI III iidim V i iv7 V7 i", "i VI III VII i", "i iv v i"],
        };
        for chords in texts.map(|text| {
            progression::read(text, key).words.into_iter().map(|(_, chord)| chord).collect::<Vec<Chord>>()
        }) {
            for texture in [
                Texture::Blocks,
                Texture::Inversions,
                Texture::Arpeggios,
                Texture::SlowArpeggios,
                Texture::PassingNotes,
            ] {
                for drums in [false, true] {
                    let song = midi::read(&score(key, &chords, texture, drums).bytes()).unwrap();
                    let heard: Vec<Chord> =
                        song.beats.iter().map(|beat| song.chord_at(beat.start + 0.01).chord).collect();
                    let right =
                        heard.iter().enumerate().filter(|&(beat, &chord)| chord == chords[beat / 4]).count();
                    let names: Vec<String> = song.chords.iter().map(|span| span.chord.to_string()).collect();
                    assert_eq!(song.key, key, "{texture:?} {names:?}");
                    assert!(right * 10 >= heard.len() * 9, "{key} {texture:?} {names:?}");
                    assert_eq!(song.hits.is_empty(), !drums);
                }
            }
        }
    }
}

#[test]
fn a_chord_on_every_beat_is_followed() {
    let chords = progression::parse("C Am F G Em Am Dm G7", Key::default()).unwrap();
    let song = progression::Arrangement { beats_per_chord: 1, ..Default::default() }.song(&chords, None);
    let mut score = MidiFile::default();
    for note in &song.notes {
        score.note(0, (2.0 * note.start) as u32 * QUARTER, QUARTER, note.pitch);
    }
    let timed = |spans: &[ChordSpan]| spans.iter().map(|span| (span.start, span.chord)).collect::<Vec<_>>();
    assert_eq!(timed(&midi::read(&score.bytes()).unwrap().chords), timed(&song.chords));
}

#[test]
fn a_modulation_is_followed_and_a_borrowed_chord_is_not() {
    let keys = |text: &str| {
        let chords: Vec<Chord> =
            progression::read(text, Key::default()).words.into_iter().map(|(_, chord)| chord).collect();
        let mut spans =
            midi::read(&score(Key::default(), &chords, Texture::Blocks, false).bytes()).unwrap().chords;
        spans.dedup_by_key(|span| span.key);
        spans.iter().map(|span| format!("{} at {}", span.key, span.start)).collect::<Vec<String>>()
    };
    assert_eq!(keys("C F G C E7 Am D7 G C Fm C Bb F G7 C"), ["C major at 0"]);
    assert_eq!(keys("C F G C Am F G C Eb Ab Bb Eb Cm Ab Bb Eb"), ["C major at 0", "E♭ major at 16"]);
    assert_eq!(
        keys("Am Dm E Am F Dm E Am A D E A F#m D E A")[1..].iter().map(|key| &key[..7]).collect::<Vec<_>>(),
        ["A major"]
    );
}
