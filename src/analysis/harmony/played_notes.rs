//! Checks a chord that the network has chosen against the notes that are played.
//!
//! The network learned from pop songs, whose labels often leave a seventh out. It can also take an arpeggio's
//! seventh for a passing note, or hear a seventh that only the next chord holds.

use super::chroma::{BeatChroma, bin};
use crate::music::{Chord, PitchClass, Quality};

/// A pitch class counts as present in a chroma from this weight up.
const PRESENT: f32 = 0.1;
const MINOR_SEVENTH: u8 = 10;

/// The right name for a chord that lasts for these beats.
pub fn checked(chord: Chord, beats: &[BeatChroma]) -> Chord {
    let texture = Texture::of(beats);
    let seventh = seventh_that_holds(chord).filter(|&seventh| {
        // Under a tune, a minor seventh that only passes in a broken chord is seldom named.
        seventh.quality != Quality::Min7 || texture != Texture::UnderTune || is_block_chord(seventh, beats)
    });
    // Under a tune the network knows the other qualities better.
    let others = Quality::ALL.map(|quality| Chord { quality, ..chord });
    let others = others.into_iter().filter(|_| texture == Texture::Bare);
    if let Some(exact) =
        seventh.into_iter().chain(others).find(|&chord| is_played_exactly(chord, texture, beats))
    {
        return exact;
    }
    let lacks_its_seventh =
        chord.quality.intervals().contains(&MINOR_SEVENTH) && !sounds(chord.root.up(MINOR_SEVENTH), beats);
    if lacks_its_seventh { Chord { quality: chord.quality.nearest_triad(), ..chord } } else { chord }
}

/// How a chord is played, which decides whether the top line belongs to it.
#[derive(Clone, Copy, PartialEq)]
enum Texture {
    /// Chords with no melody, or else a single line such as a slow arpeggio.
    Bare,
    /// A line over one or two notes, which may be a broken chord over its bass.
    OverBass,
    /// A line over a whole chord is a tune, whose notes may pass.
    UnderTune,
}

impl Texture {
    fn of(beats: &[BeatChroma]) -> Self {
        const TRIAD_NOTES: usize = 3;
        let has_no_melody = |beat: &BeatChroma| beat.melody.iter().all(|&weight| weight < PRESENT);
        let has_one_voice =
            |beat: &BeatChroma| (0..12).filter(|&bin| beat.sounding(bin) >= PRESENT).count() <= 1;
        if beats.iter().all(has_no_melody) || beats.iter().all(has_one_voice) {
            Self::Bare
        } else if PitchClass::all().filter(|&class| accompanies(class, beats)).count() < TRIAD_NOTES {
            Self::OverBass
        } else {
            Self::UnderTune
        }
    }
}

/// The seventh chord that has all the notes of a chord.
fn seventh_that_holds(chord: Chord) -> Option<Chord> {
    /// A diminished triad is the top of the dominant seventh whose root is this far above its own.
    const MINOR_SIXTH: u8 = 8;
    match chord.quality {
        Quality::Major | Quality::Dom7 => Some(Chord { quality: Quality::Dom7, ..chord }),
        Quality::Minor | Quality::Min7 => Some(Chord { quality: Quality::Min7, ..chord }),
        Quality::Dim => Some(Chord { root: chord.root.up(MINOR_SIXTH), quality: Quality::Dom7 }),
        Quality::Aug => None,
    }
}

/// Whether every note of a chord is struck in these beats, and no other is played outside the tune.
fn is_played_exactly(chord: Chord, texture: Texture, beats: &[BeatChroma]) -> bool {
    let is_played = if texture == Texture::UnderTune { accompanies } else { sounds };
    (0..12).all(|interval| {
        let class = chord.root.up(interval);
        if chord.quality.intervals().contains(&interval) {
            is_played(class, beats) && is_struck(class, beats)
        } else {
            !is_played(class, beats)
        }
    })
}

/// Whether all the notes of a chord are struck on the first of these beats, and held in the accompaniment.
fn is_block_chord(chord: Chord, beats: &[BeatChroma]) -> bool {
    /// A held note has at least this mean weight.
    const HELD: f32 = 0.5;
    chord.quality.intervals().iter().map(|&interval| bin(chord.root.up(interval))).all(|bin| {
        let total: f32 = beats.iter().map(|beat| beat.accompaniment[bin]).sum();
        beats[0].new_notes.primary[bin] >= PRESENT && total >= HELD * beats.len() as f32
    })
}

/// Whether a pitch class is present in any of these beats.
fn sounds(class: PitchClass, beats: &[BeatChroma]) -> bool {
    beats.iter().any(|beat| beat.sounding(bin(class)) >= PRESENT)
}

/// Whether a pitch class is present in the accompaniment of any of these beats.
fn accompanies(class: PitchClass, beats: &[BeatChroma]) -> bool {
    beats.iter().any(|beat| beat.accompaniment[bin(class)] >= PRESENT)
}

/// Whether a pitch class is new in any of these beats, and does not only ring on from before them. In a recording, it
/// is new if it stands above the background.
fn is_struck(class: PitchClass, beats: &[BeatChroma]) -> bool {
    let mut new_notes = beats.iter().flat_map(|beat| [beat.new_notes.primary, beat.new_notes.secondary]);
    new_notes.any(|chroma| chroma[bin(class)] >= PRESENT)
}
