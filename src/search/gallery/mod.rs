//! Good shapes that are unlike each other, for the gallery and for the shapes beside the locus.
//!
//! The work comes in two stages, so that the window can show shapes as they become ready. [`shortlists`] picks
//! places quickly, from one frame of each. [`Shortlist::first_good`] then fits and checks one shape at a time.

mod descriptor;
mod sample;

use descriptor::ShapeDescriptor;
use rayon::prelude::*;
use sample::Sample;
pub use sample::SearchArea;

use super::circle::fit_circle_behind_path;
use super::effort::Effort;
use super::fit::{finalise, fit_motion};
use super::settings::SearchSettings;
use crate::check::TestFrame;
use crate::preset::Anchor;
use crate::progress::Progress;

/// The places that may fill one slot of the gallery, the best first. Few slots need more than the first.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub struct Shortlist(Vec<Anchor>);

impl Shortlist {
    /// The first of its places that [`finalise`] accepts. A plane family's motion, zoom and exposure are
    /// fitted first.
    pub fn first_good(&self, settings: &SearchSettings) -> Option<Anchor> {
        self.0.iter().find_map(|anchor| {
            // A raymarched shape has no band to leave, so its circle does as well as a path.
            let moving =
                if anchor.family.is_raymarched() { anchor.clone() } else { fit_motion(anchor, settings)? };
            Some(fit_circle_behind_path(finalise(moving, settings)?, &settings.checks))
        })
    }
}

/// Shortlists for up to `count` slots, whose shapes come from each of the areas in turn.
pub fn shortlists(
    areas: &[SearchArea],
    count: usize,
    seed: u64,
    settings: &SearchSettings,
    progress: &Progress,
) -> Vec<Shortlist> {
    const PLACES_PER_SLOT: usize = 4;

    let wanted_from_each = count.div_ceil(areas.len().max(1));
    let rank =
        |area: &SearchArea| most_varied_first(samples(area, wanted_from_each, seed, settings, progress));
    let rankings: Vec<Vec<Anchor>> = areas.par_iter().map(rank).collect();
    let longest = rankings.iter().map(Vec::len).max().unwrap_or(0);
    let interleaved =
        (0..longest).flat_map(|rank| rankings.iter().filter_map(move |ranking| ranking.get(rank)));

    // Every slot gets its first choice before any gets a second.
    let mut shortlists = vec![Shortlist::default(); count];
    for (index, anchor) in interleaved.take(PLACES_PER_SLOT * count).enumerate() {
        shortlists[index % count].0.push(anchor.clone());
    }
    shortlists.retain(|shortlist| !shortlist.0.is_empty());
    shortlists
}

/// Enough promising random places in an area to choose `wanted` different shapes from.
fn samples(
    area: &SearchArea,
    wanted: usize,
    seed: u64,
    settings: &SearchSettings,
    progress: &Progress,
) -> Vec<Sample> {
    /// This many samples are sought for each shape that is wanted.
    const WANTED_SAMPLES_PER_SHAPE: f64 = 2.5;
    /// Even a few shapes are chosen from this many samples, if the family's effort allows it.
    const LEAST_SAMPLES: usize = 50;
    /// The search gives up on an area whose batches yield fewer samples than this, on average.
    const LEAST_YIELD: u64 = 4;
    /// But it always allows this many batches.
    const LEAST_BATCHES: u64 = 24;

    let effort = Effort::of(area.template.family);
    let ideal = ((wanted as f64 * WANTED_SAMPLES_PER_SHAPE) as usize).max(LEAST_SAMPLES);
    let enough = ideal.min(effort.most_samples_per_shape * wanted);
    let most_batches = (enough as u64).div_ceil(LEAST_YIELD).max(LEAST_BATCHES);
    let mut samples: Vec<Sample> = Vec::new();
    for batch in 0..most_batches {
        if samples.len() >= enough || progress.is_cancelled() {
            break;
        }
        let attempts = (batch * effort.batch..(batch + 1) * effort.batch).into_par_iter();
        samples.par_extend(attempts.filter_map(|attempt| Sample::draw(area, seed, attempt, settings)));
    }
    if area.is_like_template {
        let template = &area.template;
        let shape = ShapeDescriptor::of(&TestFrame::of_anchor(template, template.c, &settings.checks));
        samples.sort_by(|a, b| a.shape.distance(&shape).total_cmp(&b.shape.distance(&shape)));
        // The third that is least like it goes.
        samples.truncate(samples.len() * 2 / 3);
    }
    samples
}

/// Orders samples by farthest-point sampling: the next is always the one that differs most from all those
/// before it, weighted by the score of its frame.
fn most_varied_first(samples: Vec<Sample>) -> Vec<Anchor> {
    /// A distance beyond any between two shapes, which each sample has until a shape is chosen.
    const FAR: f64 = 1e3;
    /// This is added to each score, so that a very different shape can beat a slightly better frame.
    const BASE_WEIGHT: f64 = 0.3;

    struct Waiting {
        sample: Sample,
        /// The distance to the most similar of the shapes that have been chosen.
        distance: f64,
    }

    let mut waiting: Vec<Waiting> =
        samples.into_iter().map(|sample| Waiting { sample, distance: FAR }).collect();
    let priority = |one: &Waiting| one.distance * (BASE_WEIGHT + one.sample.score);
    let mut ordered = Vec::new();
    while let Some(best) =
        (0..waiting.len()).max_by(|&a, &b| priority(&waiting[a]).total_cmp(&priority(&waiting[b])))
    {
        let chosen = waiting.swap_remove(best).sample;
        // Two raymarched shapes with different finishes never look alike.
        for other in waiting.iter_mut().filter(|other| other.sample.anchor.finish == chosen.anchor.finish) {
            other.distance = other.distance.min(other.sample.shape.distance(&chosen.shape));
        }
        waiting.retain(|other| other.sample.anchor.c != chosen.anchor.c);
        ordered.push(chosen.anchor);
    }
    ordered
}
