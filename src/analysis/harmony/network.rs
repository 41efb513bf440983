//! A small network that weighs each chord at each beat. It sees the beats from each root in turn, so it
//! treats all twelve keys alike.

use super::table::Table;
use super::{Classes, Evidence};

/// The beats on each side that it sees one by one, and those that it sees only as their mean.
const NEAR: usize = 3;
const FAR: usize = 16;

pub struct Guess {
    /// The logarithm of each chord's odds, by root and quality.
    pub chords: [[f32; 6]; 12],
    /// That of a new chord starting here.
    pub change: f32,
}

impl Guess {
    pub fn chance_of_change(&self) -> f32 {
        1.0 / (1.0 + (-self.change).exp())
    }
}

pub fn from_root(classes: Classes, root: usize) -> Classes {
    std::array::from_fn(|step| classes[(root + step) % 12])
}

pub fn guess(table: &Table, evidence: &[Evidence]) -> Vec<Guess> {
    let [of_one, of_several, to_chords] = &table.layers;
    let around = |at: usize| -> Classes {
        let beats = &evidence[at.saturating_sub(FAR)..evidence.len().min(at + FAR + 1)];
        std::array::from_fn(|class| {
            beats.iter().map(|heard| heard.body[class] + heard.tune[class]).sum::<f32>() / beats.len() as f32
        })
    };
    let surroundings: Vec<Classes> = (0..evidence.len()).map(around).collect();
    let mut guesses: Vec<Guess> =
        evidence.iter().map(|_| Guess { chords: [[0.0; 6]; 12], change: 0.0 }).collect();
    let (width, mut hidden) = (of_one.outputs(), Vec::new());
    for root in 0..12 {
        let mut seen = vec![0.0; NEAR * width];
        for (heard, &around) in evidence.iter().zip(&surroundings) {
            let [body, tune, bass, fresh, also_fresh] = heard.rows();
            let rows = [body, tune, bass, fresh, also_fresh, around].map(|row| from_root(row, root));
            seen.extend(of_one.apply(rows.as_flattened()).map(|sum| sum.max(0.0)));
        }
        seen.resize(seen.len() + NEAR * width, 0.0);
        for (guess, beats) in guesses.iter_mut().zip(seen.windows((2 * NEAR + 1) * width).step_by(width)) {
            hidden.clear();
            hidden.extend(of_several.apply(beats).map(|sum| sum.max(0.0)));
            let mut outputs = to_chords.apply(&hidden);
            guess.chords[root] = std::array::from_fn(|_| outputs.next().unwrap_or_default());
            guess.change += outputs.next().unwrap_or_default();
        }
    }
    guesses
}
