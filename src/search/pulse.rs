//! Fitting a pulse: four spokes from c that stay among good frames.

use std::f64::consts::TAU;

use rayon::prelude::*;

use super::terrain::Surveyor;
use crate::check::{Judge, least_radius, tidy};
use crate::fractal::Complex;
use crate::preset::{Anchor, Orbit};

const DIRECTIONS: usize = 32;
/// Places tried along each direction.
const STEPS: usize = 12;
/// The fits that are offered to the audit.
const SHORTLIST: usize = 6;

fn angle(direction: usize) -> f64 {
    TAU * direction as f64 / DIRECTIONS as f64
}

/// The worth of a spoke of each length, for as far as its frames are good.
fn spokes(surveyor: Surveyor<'_>, direction: usize, step: f64) -> Vec<f64> {
    let place = |count: usize| Complex::from_polar(count as f64 * step, angle(direction));
    let worths: Vec<f64> = (1..=STEPS).map_while(|count| Some(surveyor.at(place(count))?.worth)).collect();
    // c lingers at the tip.
    let of_length =
        |count: usize| (worths[..count].iter().sum::<f64>() / count as f64).midpoint(worths[count - 1]);
    (1..=worths.len()).map(of_length).collect()
}

impl Judge {
    /// The anchor with the best pulse that is good in a song and clears the audit, if there is one.
    pub fn fit_pulse(&self, anchor: &Anchor) -> Option<Anchor> {
        let surveyor = self.surveyor(anchor);
        surveyor.at(Complex::ZERO)?;
        let ([low, high], least) = (anchor.family.facts().usual_radius, least_radius(anchor.family));
        let step = (low + (high - low) / 4.0) / STEPS as f64;
        let spokes: Vec<Vec<f64>> =
            (0..DIRECTIONS).into_par_iter().map(|way| spokes(surveyor, way, step)).collect();

        // The best length for the two beats that share one, and its merit.
        let pair = |a: usize, b: usize| {
            let both = spokes[a % DIRECTIONS].iter().zip(&spokes[b % DIRECTIONS]);
            let lengths = (1..).map(|count: u32| f64::from(count) * step).zip(both);
            let long_enough = lengths.filter(|&(length, _)| length >= least);
            long_enough
                .map(|(length, (a, b))| (length, (a + b) * length.sqrt()))
                .max_by(|x, y| x.1.total_cmp(&y.1))
        };
        let fit = |(first, turn): (usize, usize)| {
            let ((odd, odd_merit), (even, even_merit)) =
                (pair(first, first + 2 * turn)?, pair(first + turn, first + 3 * turn)?);
            // Spokes that lie together show the same thing on every beat.
            let points = [0, 1, 2, 3].map(|beat| Complex::cis(angle(first + beat * turn)));
            let fanned = 1.0 - points.iter().sum::<Complex>().norm() / 4.0;
            let (rotation, spread) = (tidy(angle(first)), tidy(angle(turn)));
            let orbit = Orbit { radius: tidy(odd), skew: tidy(even / odd), rotation, spread };
            Some(((odd_merit + even_merit) * (1.0 + 0.4 * fanned.sqrt()), orbit))
        };
        let fans = (0..DIRECTIONS).flat_map(|first| (1..=DIRECTIONS / 2).map(move |turn| (first, turn)));
        let mut fits: Vec<(f64, Orbit)> = fans.filter_map(fit).collect();
        fits.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut shortlist =
            fits.into_iter().take(SHORTLIST).map(|(_, orbit)| Anchor { orbit, ..anchor.clone() });
        shortlist.find(|fitted| self.is_mostly_good(fitted) && self.screen(fitted).is_some())
    }
}
