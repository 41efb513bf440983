//! The searches whose results are shown as they arrive, and the map of where a search would succeed.

use egui::Color32;
use rayon::prelude::*;

use crate::check::Assessment;
use crate::fractal::{Complex, View};
use crate::preset::Anchor;
use crate::search::{self, Extent, SearchArea, SearchSettings, Shortlist};
use crate::ui::services::cache::{Computation, Urgency, Worker};
use crate::ui::services::hashable::{ByBits, hash_of};
use crate::ui::services::texture::Texture;
use crate::ui::state::landing::Landing;
use crate::ui::widgets::theme;

/// A good anchor that the curator can take with a click.
#[derive(Clone)]
pub struct Suggestion {
    pub anchor: Anchor,
    /// Where its Julia set lies, for a family whose sets are bounded.
    pub extent: Option<Extent>,
}

impl Suggestion {
    fn new(anchor: Anchor) -> Self {
        Self { extent: Extent::of(&anchor, anchor.c), anchor }
    }
}

/// Finds up to `count` good and varied shapes in an area.
#[derive(Hash)]
pub struct FindShapes {
    pub area: SearchArea,
    pub count: usize,
    pub seed: u64,
    pub settings: SearchSettings,
}

impl Computation for FindShapes {
    type Output = Vec<Suggestion>;

    fn compute(self, worker: &Worker<'_>) -> Vec<Suggestion> {
        let Self { area, count, seed, settings } = self;
        // A shortlist may hold nothing good, so there are as many again in reserve.
        let shortlists = search::shortlists(&[area], 2 * count, seed, &settings, worker.progress);
        let mut untried = &shortlists[..];
        let mut shapes = Vec::new();
        while shapes.len() < count && !untried.is_empty() && !worker.progress.is_cancelled() {
            let (batch, rest) = untried.split_at(untried.len().min(count - shapes.len()));
            let good = batch.par_iter().filter_map(|shortlist| shortlist.first_good(&settings));
            shapes.par_extend(good.map(Suggestion::new));
            untried = rest;
        }
        shapes
    }
}

/// Chooses the candidates for each of the gallery's slots.
#[derive(Hash)]
pub struct ShortlistGallery {
    pub areas: Vec<SearchArea>,
    pub count: usize,
    pub seed: u64,
    pub settings: SearchSettings,
}

impl Computation for ShortlistGallery {
    type Output = Vec<Shortlist>;

    fn compute(self, worker: &Worker<'_>) -> Vec<Shortlist> {
        search::shortlists(&self.areas, self.count, self.seed, &self.settings, worker.progress)
    }
}

/// Finds the first good anchor among the candidates for one of the gallery's slots.
#[derive(Hash)]
pub struct FillGallerySlot {
    pub slot: u32,
    pub shortlist: Shortlist,
    pub settings: SearchSettings,
}

impl FillGallerySlot {
    /// The gallery fills in reading order.
    pub fn urgency(&self) -> Urgency {
        Urgency::Shape(self.slot)
    }
}

impl Computation for FillGallerySlot {
    type Output = Option<Suggestion>;

    fn compute(self, _: &Worker<'_>) -> Option<Suggestion> {
        self.shortlist.first_good(&self.settings).map(Suggestion::new)
    }
}

/// Finds up to `count` good anchors at random round another.
#[derive(Hash)]
pub struct FindVariations {
    pub origin: Anchor,
    /// How far from the origin they may lie, from 0 to 1.
    pub wildness: ByBits<f64>,
    pub seed: u64,
    pub count: usize,
    pub settings: SearchSettings,
}

impl Computation for FindVariations {
    type Output = Vec<Suggestion>;

    fn compute(self, worker: &Worker<'_>) -> Vec<Suggestion> {
        let Self { origin, wildness: ByBits(wildness), seed, count, settings } = self;
        let anchors = search::variations(&origin, wildness, seed, count, &settings, worker.progress);
        anchors.into_iter().map(Suggestion::new).collect()
    }
}

/// Works out what a click would give.
#[derive(Clone, Hash)]
pub struct FindLanding {
    /// The anchor at the very point, before anything is fitted.
    pub aimed: Anchor,
    /// `None` places it exactly.
    pub snap_radius: Option<ByBits<f64>>,
    pub settings: SearchSettings,
}

impl FindLanding {
    /// A hash of all the input but the point.
    pub fn conditions(&self) -> u64 {
        hash_of(Self { aimed: Anchor { c: Complex::ZERO, ..self.aimed.clone() }, ..self.clone() })
    }
}

impl Computation for FindLanding {
    type Output = Landing;

    fn compute(self, worker: &Worker<'_>) -> Landing {
        let Self { aimed, snap_radius, settings } = &self;
        let snapped =
            snap_radius.and_then(|ByBits(radius)| search::snap(aimed, radius, settings, worker.progress));
        let has_no_good_place = snap_radius.is_some() && snapped.is_none();
        let anchor = snapped.unwrap_or_else(|| search::place_exactly(aimed, settings));
        Landing {
            aimed_at: aimed.c,
            conditions: self.conditions(),
            assessment: Assessment::of(&anchor, &settings.checks),
            anchor,
            has_no_good_place,
        }
    }
}

/// Tints the band in a view.
#[derive(Hash)]
pub struct DrawBand {
    /// The anchor that is tried at each place.
    pub template: Anchor,
    pub view: View,
    pub settings: SearchSettings,
}

impl Computation for DrawBand {
    type Output = Texture;

    fn compute(self, worker: &Worker<'_>) -> Texture {
        let Self { template, view, settings } = self;
        let tint = |is_on_band: bool| if is_on_band { theme::BAND } else { Color32::TRANSPARENT };
        let map = search::band_map(&template, &view, &settings, worker.progress);
        Texture::new(worker.egui, view.size, map.into_iter().map(tint).collect())
    }

    fn bytes(texture: &Texture) -> usize {
        texture.bytes()
    }
}
