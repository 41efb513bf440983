//! Fitting a pulse. In a pulse, c goes out along a straight spoke and back on each of four beats, so all four
//! spokes must stay among good frames.
//!
//! An [`Orbit`] allows only some sets of spokes: they are evenly spaced in angle, the first and third share
//! one length, and the second and fourth another. Every such set on a polar grid is scored.

use std::f64::consts::TAU;

use rayon::prelude::*;

use super::acceptance::{audit_with_margin, frames_pass};
use super::neighbourhood::Neighbourhood;
use super::rounding::round;
use super::settings::{least_radius, preferred_radii};
use crate::check::CheckSettings;
use crate::fractal::Complex;
use crate::preset::{Anchor, Orbit};

/// The directions of the polar grid.
const DIRECTIONS: usize = 32;
/// The lengths that are tried in each direction.
const LENGTHS: usize = 12;
/// Only this many of the best-scoring orbits are put to the checks.
const SHORTLIST: usize = 6;

/// The anchor with the best pulse that is good in a song and clears the audit, if there is one.
pub fn fit_pulse(anchor: &Anchor, checks: &CheckSettings) -> Option<Anchor> {
    let neighbourhood = Neighbourhood::of(anchor, checks);
    // Every spoke starts at c, so its frame must be good.
    neighbourhood.good_frame_at(Complex::ZERO)?;
    let step = preferred_radii(anchor.family).end() / LENGTHS as f64;
    let scores = (0..DIRECTIONS)
        .into_par_iter()
        .map(|direction| spoke_scores(neighbourhood, direction, step))
        .collect();
    let spokes = Spokes { scores, step, least_length: least_radius(anchor.family) };

    let mut orbits: Vec<ScoredOrbit> = Vec::new();
    for first_direction in 0..DIRECTIONS {
        orbits.extend((1..=DIRECTIONS / 2).filter_map(|spacing| spokes.best_orbit(first_direction, spacing)));
    }
    orbits.sort_by(|a, b| b.score.total_cmp(&a.score));
    let mut shortlist =
        orbits.iter().take(SHORTLIST).map(|scored| Anchor { orbit: scored.orbit, ..anchor.clone() });
    shortlist.find(|fitted| frames_pass(fitted, checks) && audit_with_margin(fitted, checks).is_some())
}

/// The angle of one of the grid's directions, in radians.
fn angle(direction: usize) -> f64 {
    TAU * direction as f64 / DIRECTIONS as f64
}

/// The score of a spoke of one step, of two steps and so on, for as far as its frames are good.
fn spoke_scores(neighbourhood: Neighbourhood<'_>, direction: usize, step: f64) -> Vec<f64> {
    let mut scores = Vec::new();
    let mut total = 0.0;
    for steps in 1..=LENGTHS {
        let tip = Complex::from_polar(steps as f64 * step, angle(direction));
        let Some(frame) = neighbourhood.good_frame_at(tip) else { break };
        total += frame.score;
        // c slows down at the tip, so the frame there counts as much as the whole spoke.
        scores.push((total / steps as f64).midpoint(frame.score));
    }
    scores
}

/// The scores of all the spokes round one c.
struct Spokes {
    /// The [`spoke_scores`] of each direction.
    scores: Vec<Vec<f64>>,
    /// The distance between one length and the next.
    step: f64,
    /// A shorter spoke is not proposed.
    least_length: f64,
}

/// A length that two spokes share.
struct SharedLength {
    length: f64,
    score: f64,
}

struct ScoredOrbit {
    orbit: Orbit,
    score: f64,
}

impl Spokes {
    /// The best orbit whose first spoke has this direction, and whose spokes are `spacing` directions apart.
    fn best_orbit(&self, first_direction: usize, spacing: usize) -> Option<ScoredOrbit> {
        /// Spokes that lie together show the same thing on every beat, so a full fan earns this much more.
        const FAN_BONUS: f64 = 0.4;

        let directions = [0, 1, 2, 3].map(|beat| first_direction + beat * spacing);
        let [first, second, third, fourth] = directions;
        let odd_beats = self.best_shared_length(first, third)?;
        let even_beats = self.best_shared_length(second, fourth)?;

        // The circular variance is 0 if the spokes all point one way, and 1 if they balance each other.
        let resultant: Complex = directions.into_iter().map(|direction| Complex::cis(angle(direction))).sum();
        let circular_variance = 1.0 - resultant.norm() / directions.len() as f64;
        Some(ScoredOrbit {
            orbit: Orbit {
                radius: round(odd_beats.length),
                skew: round(even_beats.length / odd_beats.length),
                rotation: round(angle(first_direction)),
                spread: round(angle(spacing)),
            },
            score: (odd_beats.score + even_beats.score) * (1.0 + FAN_BONUS * circular_variance.sqrt()),
        })
    }

    /// The best length at which the spokes in both directions are good. A longer one moves more, so it wins
    /// unless its frames are much poorer.
    fn best_shared_length(&self, direction: usize, other_direction: usize) -> Option<SharedLength> {
        let both = self.scores[direction % DIRECTIONS].iter().zip(&self.scores[other_direction % DIRECTIONS]);
        let lengths = (1_u32..).zip(both).map(|(steps, (score, other_score))| {
            let length = f64::from(steps) * self.step;
            SharedLength { length, score: (score + other_score) * length.sqrt() }
        });
        lengths.filter(|shared| shared.length >= self.least_length).max_by(|a, b| a.score.total_cmp(&b.score))
    }
}
