//! Chooses a chord for each beat from the network's scores.
//!
//! The Viterbi algorithm charges for each change of chord, so an arpeggio adds up to one chord and a passing
//! note does not start another. Each chord is then checked against the [`played_notes`].

use super::chord_scores::{ChordScores, QUALITIES};
use super::chroma::BeatChroma;
use super::played_notes;
use super::viterbi::{self, Step};
use crate::analysis::math::first_argmax;
use crate::music::{Chord, PitchClass, Quality};
use crate::song::BeatSpan;

/// Each chord is a Viterbi state, numbered `QUALITIES * root + quality`. The state after those is for no chord.
const NO_CHORD: usize = 12 * QUALITIES;
const STATES: usize = NO_CHORD + 1;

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
            held = played_notes::checked(chord_of_state(run[0]), beats);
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
