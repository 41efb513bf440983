//! The Viterbi algorithm, for the case in which a switch between any two states costs the same.
//!
//! The best path into a state then either stays in it or comes from the leading state, so a step takes time
//! in proportion to the number of states and not to its square.

use crate::analysis::math::first_argmax;

/// One step of the sequence to be decoded.
pub struct Step<const STATES: usize> {
    /// How well each state fits this step, on a logarithmic scale.
    pub scores: [f32; STATES],
    /// The cost of being in another state than at the step before. A negative cost counts as 0.
    pub switch_cost: f32,
}

/// Where the best path into each state of a step came from.
struct Backpointers<const STATES: usize> {
    /// Whether the path was in the same state at the step before.
    stayed: [bool; STATES],
    /// The state that every other path came from.
    leader: usize,
}

/// The state at each step on the path whose total score, less the cost of its switches, is greatest.
pub fn best_path<const STATES: usize>(steps: impl Iterator<Item = Step<STATES>>) -> Vec<usize> {
    let mut totals = [0.0; STATES];
    let mut backpointers = Vec::new();
    for step in steps {
        let leader = first_argmax(&totals);
        let by_switching = totals[leader] - step.switch_cost.max(0.0);
        backpointers.push(Backpointers { stayed: totals.map(|total| total >= by_switching), leader });
        // Taking the same amount from every total keeps them small, and so precise through a long song.
        totals =
            std::array::from_fn(|state| totals[state].max(by_switching) - by_switching + step.scores[state]);
    }

    let mut state = first_argmax(&totals);
    let mut path = vec![0; backpointers.len()];
    for (chosen, back) in path.iter_mut().zip(&backpointers).rev() {
        *chosen = state;
        if !back.stayed[state] {
            state = back.leader;
        }
    }
    path
}
