//! Writes known progressions as MIDI files, and checks the chords and keys that are found in them.

use crate::analysis::midi;
use crate::music::{Chord, Key, Mode, Row};
use crate::song::{ChordSpan, progression};
use crate::testing::midi_file::{MidiFile, QUARTER};

const BAR: u32 = 4 * QUARTER;
const CHORD_CHANNEL: u8 = 0;
const MELODY_CHANNEL: u8 = 1;
const DRUM_CHANNEL: u8 = 9;

/// A way of playing a chord for one bar.
#[derive(Clone, Copy, Debug)]
enum Texture {
    Blocks,
    Inversions,
    Arpeggios,
    SlowArpeggios,
    /// Block chords under a melody that runs up the scale.
    PassingNotes,
}

const TEXTURES: [Texture; 5] =
    [Texture::Blocks, Texture::Inversions, Texture::Arpeggios, Texture::SlowArpeggios, Texture::PassingNotes];

fn chords_of(lead_sheet: &str, key: Key) -> Vec<Chord> {
    progression::read(lead_sheet, key).words.into_iter().map(|(_, chord)| chord).collect()
}

/// A MIDI file that plays each chord for one bar.
fn score(key: Key, chords: &[Chord], texture: Texture, drums: bool) -> MidiFile {
    const C3: u8 = 48;
    let mut score = MidiFile::default();
    for (bar, chord) in (0..).zip(chords) {
        let tones: Vec<u8> =
            chord.quality.intervals().iter().map(|interval| C3 + chord.root.number() + interval).collect();
        match texture {
            Texture::Blocks => add_block_chord(&mut score, bar, &tones, 0),
            Texture::Inversions => add_block_chord(&mut score, bar, &tones, bar % 3),
            Texture::Arpeggios => add_arpeggio(&mut score, bar, &tones, QUARTER / 2),
            Texture::SlowArpeggios => add_arpeggio(&mut score, bar, &tones, QUARTER),
            Texture::PassingNotes => {
                add_block_chord(&mut score, bar, &tones, 0);
                add_scale(&mut score, bar, key);
            }
        }
        if drums {
            add_drums(&mut score, bar);
        }
    }
    score
}

/// Holds the tones for a bar, with the lowest `inversion` of them raised by an octave.
fn add_block_chord(score: &mut MidiFile, bar: u32, tones: &[u8], inversion: u32) {
    for (index, &pitch) in (0..).zip(tones) {
        score.note(CHORD_CHANNEL, bar * BAR, BAR, if index < inversion { pitch + 12 } else { pitch });
    }
}

/// Fills a bar with the tones in turn, each `length` ticks long.
fn add_arpeggio(score: &mut MidiFile, bar: u32, tones: &[u8], length: u32) {
    for (step, &pitch) in (0..BAR / length).zip(tones.iter().cycle()) {
        score.note(CHORD_CHANNEL, bar * BAR + step * length, length, pitch);
    }
}

/// Fills a bar with eighth notes of the key's scale, starting one degree higher in each bar.
fn add_scale(score: &mut MidiFile, bar: u32, key: Key) {
    const C5: u8 = 72;
    const EIGHTH: u32 = QUARTER / 2;
    for (step, degree) in (0..8).zip(Row::all().take(7).cycle().skip(bar as usize)) {
        let pitch = C5 + key.tonic.up(key.mode.semitones(degree)).number();
        score.note(MELODY_CHANNEL, bar * BAR + step * EIGHTH, EIGHTH, pitch);
    }
}

fn add_drums(score: &mut MidiFile, bar: u32) {
    const KICK: u8 = 36;
    const SNARE: u8 = 38;
    const HI_HAT: u8 = 42;
    for (beat, drum) in (0..).zip([KICK, SNARE, KICK, SNARE]) {
        let start = bar * BAR + beat * QUARTER;
        score.note(DRUM_CHANNEL, start, QUARTER, drum);
        score.note(DRUM_CHANNEL, start, QUARTER, HI_HAT);
    }
}

/// Checks that the key is found, and the right chord on nine beats in ten.
fn assert_found(key: Key, chords: &[Chord], texture: Texture, drums: bool) {
    let song = midi::read(&score(key, chords, texture, drums).bytes()).unwrap();
    let found: Vec<Chord> = song.beats.iter().map(|beat| song.chord_at(beat.start + 0.01).chord).collect();
    let right = found.iter().enumerate().filter(|&(beat, &chord)| chord == chords[beat / 4]).count();
    let names: Vec<String> = song.chords.iter().map(|span| span.chord.to_string()).collect();
    assert_eq!(song.key, key, "{texture:?} {names:?}");
    assert!(right * 10 >= found.len() * 9, "{key} {texture:?} {names:?}");
    assert_eq!(song.hits.is_empty(), !drums);
}

#[test]
fn keys_and_chords_are_found_in_all_24_keys() {
    for key in Key::all() {
        let lead_sheets = match key.mode {
            Mode::Major => ["I V vi IV I iii ii7 V7 I IV viidim I", "I vi IV V", "ii7 V7 I I"],
            Mode::Minor => ["i iv V7 i VI III iidim V i iv7 V7 i", "i VI III VII i", "i iv v i"],
        };
        for lead_sheet in lead_sheets {
            let chords = chords_of(lead_sheet, key);
            for texture in TEXTURES {
                for drums in [false, true] {
                    assert_found(key, &chords, texture, drums);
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
        score.note(CHORD_CHANNEL, (2.0 * note.start) as u32 * QUARTER, QUARTER, note.pitch);
    }
    let timed = |spans: &[ChordSpan]| spans.iter().map(|span| (span.start, span.chord)).collect::<Vec<_>>();
    assert_eq!(timed(&midi::read(&score.bytes()).unwrap().chords), timed(&song.chords));
}

#[test]
fn a_modulation_is_followed_and_a_borrowed_chord_is_not() {
    let keys = |lead_sheet: &str| {
        let chords = chords_of(lead_sheet, Key::default());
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

#[test]
fn a_seventh_whose_four_notes_sound_is_named_in_any_inversion() {
    for key in Key::all().filter(|key| key.mode == Mode::Major) {
        let chords = chords_of("I IV V7 I vi ii V7 I", key);
        for (inversion, is_broken) in (0..4).flat_map(|inversion| [(inversion, false), (inversion, true)]) {
            let mut score = MidiFile::default();
            for (bar, chord) in (0..).zip(&chords) {
                let mut tones: Vec<u8> = chord
                    .quality
                    .intervals()
                    .iter()
                    .map(|interval| 48 + chord.root.number() + interval)
                    .collect();
                if tones.len() == 4 {
                    tones[..inversion].iter_mut().for_each(|tone| *tone += 12);
                    tones.sort();
                }
                if is_broken {
                    add_arpeggio(&mut score, bar, &tones, QUARTER / 2);
                } else {
                    add_block_chord(&mut score, bar, &tones, 0);
                }
            }
            let found: Vec<Chord> =
                midi::read(&score.bytes()).unwrap().chords.iter().map(|span| span.chord).collect();
            assert_eq!(found, chords, "{key}, inversion {inversion}, broken: {is_broken}");
        }
    }
}

#[test]
fn a_held_seventh_is_named_under_a_tune() {
    for key in Key::all().filter(|key| key.mode == Mode::Major) {
        let chords = chords_of("I vi7 ii7 V7 iii7 vi ii7 V7 I", key);
        let song = midi::read(&score(key, &chords, Texture::PassingNotes, false).bytes()).unwrap();
        assert_eq!(song.chords.iter().map(|span| span.chord).collect::<Vec<_>>(), chords, "{key}");
    }
}
