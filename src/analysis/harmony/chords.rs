//! The likeliest run of chords through the beats.

use super::Evidence;
use super::network::Guess;
use crate::music::{Chord, PitchClass, Quality};
use crate::song::BeatSpan;

/// The best state at each step, given each step's scores and what a change of state costs there.
pub fn best_run<const STATES: usize>(steps: impl Iterator<Item = ([f32; STATES], f32)>) -> Vec<usize> {
    let leader = |scores: &[f32; STATES]| {
        (0..STATES).rev().max_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(0)
    };
    let (mut scores, mut origins) = ([0.0; STATES], Vec::new());
    for (own, cost) in steps {
        let ahead = leader(&scores);
        let by_change = scores[ahead] - cost.max(0.0);
        origins.push((ahead, scores.map(|score| score >= by_change)));
        scores = std::array::from_fn(|state| scores[state].max(by_change) - by_change + own[state]);
    }
    let (mut state, mut run) = (leader(&scores), vec![0; origins.len()]);
    for (own, (ahead, stays)) in run.iter_mut().zip(&origins).rev() {
        (*own, state) = (state, if stays[state] { state } else { *ahead });
    }
    run
}

/// A chord for each beat.
pub fn decode(guesses: &[Guess], beats: &[BeatSpan], evidence: &[Evidence]) -> Vec<Chord> {
    let step = |(guess, beat): (&Guess, &BeatSpan)| {
        let by_place = match beat.in_bar {
            0 => 0.5,
            place if 2 * place == beat.per_bar => 2.0,
            _ => 3.5,
        };
        (
            std::array::from_fn::<f32, 72, _>(|state| guess.chords[state / 6][state % 6]),
            by_place - guess.change,
        )
    };
    let run = best_run(guesses.iter().zip(beats).map(step));
    let mut chords: Vec<Chord> = Vec::with_capacity(run.len());
    for same in run.chunk_by(usize::eq) {
        let (root, quality) = (PitchClass::new(same[0] as i32 / 6), Quality::ALL[same[0] % 6]);
        let chord = as_spelled(Chord { root, quality }, &evidence[chords.len()..][..same.len()]);
        chords.resize(chords.len() + same.len(), chord);
    }
    chords
}

/// The network can hear a seventh that only the next chord holds, or take an arpeggio's for a passing note.
fn as_spelled(Chord { root, quality }: Chord, evidence: &[Evidence]) -> Chord {
    let sounds = |interval: u8| {
        let class = usize::from(root.up(interval).number());
        evidence.iter().any(|heard| heard.body[class] + heard.tune[class] >= 0.1)
    };
    // Under a tune, musicians often leave a seventh out of the name.
    let has_no_tune = evidence.iter().all(|heard| heard.tune.iter().all(|&weight| weight < 0.1));
    let voices =
        |heard: &Evidence| (0..12).filter(|&class| heard.body[class] + heard.tune[class] >= 0.1).count();
    let is_bare = has_no_tune || evidence.iter().all(|heard| voices(heard) <= 1);
    let is_struck = |interval: u8| {
        let class = usize::from(root.up(interval).number());
        evidence.iter().any(|heard| heard.fresh[0][class] >= 0.1)
    };
    let is_exact = |quality: &Quality| {
        let notes = quality.intervals();
        is_bare && (0..12).all(|step| if notes.contains(&step) { is_struck(step) } else { !sounds(step) })
    };
    let lacks_seventh = quality.intervals().len() == 4 && !sounds(10);
    let otherwise = if lacks_seventh { quality.nearest() } else { quality };
    Chord { root, quality: Quality::ALL.into_iter().find(is_exact).unwrap_or(otherwise) }
}
