//! Chooses a chord for each beat from the network's scores.
//!
//! The Viterbi algorithm charges for each change of chord, so an arpeggio adds up to one chord and a passing
//! note does not start another. The quality of each chord is then checked against the notes that sound.

use super::chord_scores::{ChordScores, QUALITIES};
use super::chroma::{BeatChroma, bin};
use super::viterbi::{self, Step};
use crate::analysis::math::first_argmax;
use crate::music::{Chord, PitchClass, Quality};
use crate::song::BeatSpan;

/// Each chord is a Viterbi state, numbered `QUALITIES * root + quality`. The state after those is for no chord.
const NO_CHORD: usize = 12 * QUALITIES;
const STATES: usize = NO_CHORD + 1;
/// A pitch class counts as present in a chroma from this weight up.
const PRESENT: f32 = 0.1;

/// The chord of each beat. The three slices have an item for each beat. Where no chord sounds, the last one
/// holds.
pub fn decode(scores: &[ChordScores], beats: &[BeatSpan], chroma: &[BeatChroma]) -> Vec<Chord> {
    let steps = (0..beats.len()).map(|index| step(&scores[index], &beats[index], &chroma[index]));
    let path = viterbi::best_path(steps);

    let first_state = path.iter().copied().find(|&state| state != NO_CHORD);
    let mut held =
        chord_of_state(first_state.unwrap_or_else(|| first_argmax(scores[0].chord_logits.as_flattened())));
    let mut chords: Vec<Chord> = Vec::with_capacity(path.len());
    for run in path.chunk_by(usize::eq) {
        let beats = &chroma[chords.len()..][..run.len()];
        if run[0] != NO_CHORD {
            let chord = chord_of_state(run[0]);
            held = plain_seventh(chord, beats)
                .unwrap_or(Chord { quality: checked_quality(chord, beats), ..chord });
        }
        chords.resize(chords.len() + run.len(), held);
    }
    chords
}

/// How well each state fits a beat. A silent beat favours none and resists a change, so a rest does not end a chord.
fn step(scores: &ChordScores, beat: &BeatSpan, chroma: &BeatChroma) -> Step<STATES> {
    /// A change of chord costs this many logits on a silent beat.
    const COST_IN_SILENCE: f32 = 20.0;
    if chroma.is_silent() {
        return Step { scores: [0.0; STATES], switch_cost: COST_IN_SILENCE };
    }
    let logits = scores.chord_logits.as_flattened();
    Step {
        scores: std::array::from_fn(|state| logits.get(state).copied().unwrap_or(scores.no_chord_logit)),
        switch_cost: metrical_change_cost(beat) - scores.change_logit,
    }
}

fn chord_of_state(state: usize) -> Chord {
    Chord { root: PitchClass::new((state / QUALITIES) as i32), quality: Quality::ALL[state % QUALITIES] }
}

/// The cost of changing chord on a beat, in logits. Chords change most often on the strong beats of a bar.
fn metrical_change_cost(beat: &BeatSpan) -> f32 {
    const ON_DOWNBEAT: f32 = 0.5;
    const AT_HALF_BAR: f32 = 2.0;
    const ON_WEAK_BEAT: f32 = 3.5;
    match beat.in_bar {
        0 => ON_DOWNBEAT,
        position if 2 * position == beat.per_bar => AT_HALF_BAR,
        _ => ON_WEAK_BEAT,
    }
}

/// The seventh chord that holds this chord, if its four notes and no others are played in these beats.
fn plain_seventh(chord: Chord, beats: &[BeatChroma]) -> Option<Chord> {
    const TRIAD_NOTES: usize = 3;
    /// A diminished triad is the top of the dominant seventh whose root is this far above its own.
    const MINOR_SIXTH: u8 = 8;

    let accompanies = |class| beats.iter().any(|beat| beat.accompaniment[bin(class)] >= PRESENT);
    // Over a whole chord the top line is a tune, whose notes may pass. Over a bare bass it may be a broken chord.
    let has_whole_chord = PitchClass::all().filter(|&class| accompanies(class)).count() >= TRIAD_NOTES;
    let is_played = |class| if has_whole_chord { accompanies(class) } else { sounds(class, beats) };
    let seventh = match chord.quality {
        Quality::Major | Quality::Dom7 => Chord { quality: Quality::Dom7, ..chord },
        // Musicians often leave a minor chord's seventh out of its name when there is a tune.
        Quality::Minor | Quality::Min7 if !has_whole_chord => Chord { quality: Quality::Min7, ..chord },
        Quality::Dim => Chord { root: chord.root.up(MINOR_SIXTH), quality: Quality::Dom7 },
        _ => return None,
    };
    let is_as_played = |interval| {
        let class = seventh.root.up(interval);
        if seventh.quality.intervals().contains(&interval) {
            is_played(class) && is_struck(class, beats)
        } else {
            !is_played(class)
        }
    };
    (0..12).all(is_as_played).then_some(seventh)
}

/// Corrects the quality of a chord that lasts for these beats. The network can take an arpeggio's seventh
/// for a passing note, or hear a seventh that only the next chord holds.
fn checked_quality(chord: Chord, beats: &[BeatChroma]) -> Quality {
    const MINOR_SEVENTH: u8 = 10;
    // Under a melody, musicians often leave a seventh out of the name, so there the network knows better.
    if is_bare(beats)
        && let Some(quality) =
            Quality::ALL.into_iter().find(|&quality| is_played_exactly(Chord { quality, ..chord }, beats))
    {
        return quality;
    }
    let is_seventh_chord = chord.quality.intervals().contains(&MINOR_SEVENTH);
    if is_seventh_chord && !sounds(chord.root.up(MINOR_SEVENTH), beats) {
        chord.quality.nearest_triad()
    } else {
        chord.quality
    }
}

/// Whether the beats hold chords with no melody, or else a single line such as a slow arpeggio.
fn is_bare(beats: &[BeatChroma]) -> bool {
    let has_no_melody = |beat: &BeatChroma| beat.melody.iter().all(|&weight| weight < PRESENT);
    let has_one_voice = |beat: &BeatChroma| (0..12).filter(|&bin| beat.sounding(bin) >= PRESENT).count() <= 1;
    beats.iter().all(has_no_melody) || beats.iter().all(has_one_voice)
}

/// Whether every note of a chord is struck on one of these beats, and no other note sounds. In a recording, a
/// note counts as struck if it stands above the middle register's background.
fn is_played_exactly(chord: Chord, beats: &[BeatChroma]) -> bool {
    (0..12).all(|interval| {
        let class = chord.root.up(interval);
        if chord.quality.intervals().contains(&interval) {
            beats.iter().any(|beat| beat.new_notes.primary[bin(class)] >= PRESENT)
        } else {
            !sounds(class, beats)
        }
    })
}

/// Whether a pitch class is present in any of these beats.
fn sounds(class: PitchClass, beats: &[BeatChroma]) -> bool {
    beats.iter().any(|beat| beat.sounding(bin(class)) >= PRESENT)
}

/// Whether a pitch class is new in any of these beats, and does not only ring on from before them.
fn is_struck(class: PitchClass, beats: &[BeatChroma]) -> bool {
    let mut new_notes = beats.iter().flat_map(|beat| [beat.new_notes.primary, beat.new_notes.secondary]);
    new_notes.any(|chroma| chroma[bin(class)] >= PRESENT)
}
