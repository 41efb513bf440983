//! Good shapes that are unlike each other, for a curator to choose from.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use rayon::prelude::*;

use super::candidate::{between, generator};
use super::effort::Effort;
use super::silhouette::Silhouette;
use crate::check::{Course, Judge, tidy, tidy_point};
use crate::fractal::{Complex, View};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Preset};
use crate::progress::Progress;

/// Where shapes are looked for.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Field {
    /// Gives the family, its parameters and the plain orbit.
    pub template: Anchor,
    pub view: View,
    /// Only the shapes most like the template's own are wanted.
    pub is_narrowed: bool,
}

/// The places that stand for one shape, the best first. Few need more than the first.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub struct Prospect(Vec<Anchor>);

struct Sighting {
    anchor: Anchor,
    silhouette: Silhouette,
    worth: f64,
    /// The distance to the nearest of those chosen so far.
    novelty: f64,
}

impl Judge {
    /// Up to `count` unlike prospects, taken from the fields in turn. It is quick, since nothing is traced.
    pub fn prospects(&self, fields: &[Field], count: usize, seed: u64, progress: &Progress) -> Vec<Prospect> {
        const STAND_INS: usize = 3;
        let share = count.div_ceil(fields.len().max(1));
        let ranked: Vec<Vec<Anchor>> =
            fields.par_iter().map(|field| self.ranked(field, share, seed, progress)).collect();
        let longest = ranked.iter().map(Vec::len).max().unwrap_or(0);
        let in_turn =
            (0..longest).flat_map(|rank| ranked.iter().filter_map(move |anchors| anchors.get(rank)));
        let mut prospects = vec![Prospect::default(); count];
        for (at, anchor) in in_turn.take((1 + STAND_INS) * count).enumerate() {
            prospects[at % count].0.push(anchor.clone());
        }
        prospects.retain(|prospect| !prospect.0.is_empty());
        prospects
    }

    /// The prospect as an anchor that is good in a song, with its way, its zoom and its exposure.
    pub fn proven(&self, prospect: &Prospect) -> Option<Anchor> {
        prospect.0.iter().find_map(|anchor| match anchor.family.is_raymarched() {
            false => self.approved(self.on_its_way(anchor)?),
            // A solid has no band to leave, so its circle does as well as a path.
            true => self.approved(anchor.clone()),
        })
    }

    /// Promising places, each as unlike those before it as any.
    fn ranked(&self, field: &Field, wanted: usize, seed: u64, progress: &Progress) -> Vec<Anchor> {
        let (attempts, enough) = (Effort::of(field.template.family).batch, wanted.max(20) * 5 / 2);
        let enough = enough.min(Effort::of(field.template.family).sightings * wanted);
        let mut pool: Vec<Sighting> = Vec::new();
        for round in 0..(enough as u64).div_ceil(4).max(24) {
            if pool.len() >= enough || progress.is_cancelled() {
                break;
            }
            let numbers = (round * attempts..(round + 1) * attempts).into_par_iter();
            pool.par_extend(numbers.filter_map(|number| self.sighting(field, seed, number)));
        }
        if field.is_narrowed {
            let own = Silhouette::of(&self.still(&field.template, field.template.c));
            pool.sort_by(|a, b| a.silhouette.distance(&own).total_cmp(&b.silhouette.distance(&own)));
            pool.truncate(pool.len() * 2 / 3);
        }
        let mut ranked = Vec::new();
        let merit = |sighting: &Sighting| sighting.novelty * (0.3 + sighting.worth);
        while let Some(best) = (0..pool.len()).max_by(|&a, &b| merit(&pool[a]).total_cmp(&merit(&pool[b]))) {
            let chosen = pool.swap_remove(best);
            for other in &mut pool {
                // Two solids of different stuff are never alike.
                if other.anchor.finish == chosen.anchor.finish {
                    other.novelty = other.novelty.min(other.silhouette.distance(&chosen.silhouette));
                }
            }
            pool.retain(|other| other.anchor.c != chosen.anchor.c);
            ranked.push(chosen.anchor);
        }
        ranked
    }

    fn sighting(&self, field: &Field, seed: u64, number: u64) -> Option<Sighting> {
        const TRIES: usize = 100;
        let (random, Field { template, view, .. }) = (&mut generator(seed, number), field);
        let half = Complex::new(view.size.width as f64, view.size.height as f64) * (view.pixel / 2.0);
        let mut anywhere = || {
            let c = view.centre
                + Complex::new(between(random, -half.re, half.re), between(random, -half.im, half.im));
            if half.im > 0.01 { tidy_point(c) } else { c }
        };
        let anchor = match template.family.is_raymarched() {
            false => {
                // The probe finds the band quickly, but a close view may hold no place that it passes.
                let fractal = template.fractal();
                let c = (0..TRIES).map(|_| anywhere()).find(|&c| self.is_promising(&fractal, c));
                self.framed_at_c(Anchor { c: c.unwrap_or_else(anywhere), ..template.clone() })
            }
            true => solid(field, number, random)?,
        };
        let still = self.still(&anchor, anchor.c);
        let worth = self.good_frame(anchor.family).worth(still.figures);
        // Tension takes any circle off the band, so a good picture is all that is asked of one.
        let is_circle = self.course(&anchor) == Course::Circle || anchor.family.is_raymarched();
        if worth < 0.3 || !(is_circle || self.may_be_good(&anchor)) {
            return None;
        }
        Some(Sighting { anchor, silhouette: Silhouette::of(&still), worth, novelty: 1e3 })
    }
}

/// From one camera a solid changes little with c, so each shipped shape takes its turn, seen from a place
/// of its own.
fn solid(field: &Field, number: u64, random: &mut fastrand::Rng) -> Option<Anchor> {
    static SHIPPED: LazyLock<Preset> = LazyLock::new(|| Shipped::KLEINIAN.preset());
    let (_, shipped) = SHIPPED.anchors().nth(number as usize % SHIPPED.anchors().len())?;
    let model = if field.is_narrowed { &field.template } else { shipped };
    let mut shape = model.shape();
    let mut hundredths = |low: f64, high: f64| (100.0 * between(random, low, high)).round() / 100.0;
    shape.camera.yaw = tidy(shape.camera.yaw + hundredths(-0.5, 0.5));
    shape.camera.steer(0.0, hundredths(-0.05, 0.2), hundredths(0.75, 1.3));
    let c = tidy_point(model.c + Complex::from_polar(hundredths(0.0, 0.5), hundredths(0.0, TAU)));
    Some(Anchor { c, kleinian: Some(shape.into()), note: String::new(), ..model.without_path() })
}
