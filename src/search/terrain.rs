//! The good places round a value of c, on a square lattice.

use std::collections::{BinaryHeap, HashMap, HashSet};

use rayon::prelude::*;

use crate::check::{GoodFrame, Judge};
use crate::fractal::Complex;
use crate::preset::Anchor;

/// A point of the lattice, counted from c.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site(i32, i32);

impl Site {
    pub const CENTRE: Self = Self(0, 0);

    pub fn neighbours(self) -> [Self; 8] {
        [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
            .map(|(right, up)| Self(self.0 + right, self.1 + up))
    }

    fn distance_squared(self) -> i32 {
        self.0 * self.0 + self.1 * self.1
    }
}

/// What a good frame shows.
#[derive(Clone, Copy)]
pub struct Ground {
    pub worth: f64,
    pub brightness: f64,
    /// Some of it is black, though too little to make it bad.
    pub is_blotted: bool,
}

/// Judges the frames of one anchor by their offsets from its c.
#[derive(Clone, Copy)]
pub struct Surveyor<'a> {
    pub judge: &'a Judge,
    pub anchor: &'a Anchor,
    pub limits: GoodFrame,
}

impl Surveyor<'_> {
    /// `None` where the frame is not good.
    pub fn at(&self, offset: Complex) -> Option<Ground> {
        let figures = self.judge.still(self.anchor, self.anchor.c + offset).figures;
        let ground = Ground {
            worth: self.limits.worth(figures),
            brightness: figures.mean,
            is_blotted: figures.dark > 0.1 * self.limits.black,
        };
        self.limits.flaw(figures).is_none().then_some(ground)
    }

    /// Whether good frames lead this far from c. It heads straight outward, and so draws few of them.
    pub fn leads_as_far_as(&self, distance: f64) -> bool {
        const STEPS: i32 = 5;
        let (mut seen, mut open) = (HashSet::from([Site::CENTRE]), BinaryHeap::from([(0, Site::CENTRE)]));
        while let Some((distance_squared, site)) = open.pop() {
            if self.at(Complex::new(site.0.into(), site.1.into()) * distance / f64::from(STEPS)).is_none() {
                continue;
            }
            if distance_squared >= STEPS * STEPS {
                return true;
            }
            let new = site.neighbours().into_iter().filter(|&next| seen.insert(next));
            open.extend(new.map(|next| (next.distance_squared(), next)));
        }
        false
    }
}

/// The good sites that are joined to c by other good sites.
pub struct Terrain {
    pub spacing: f64,
    good: HashMap<Site, Ground>,
}

impl Terrain {
    pub fn survey(surveyor: Surveyor<'_>, reach: f64, steps: i32) -> Self {
        let mut terrain = Self { spacing: reach / f64::from(steps), good: HashMap::new() };
        let (mut seen, mut wave) = (HashSet::from([Site::CENTRE]), vec![Site::CENTRE]);
        while !wave.is_empty() {
            let found: Vec<(Site, Ground)> = wave
                .par_iter()
                .filter_map(|&site| Some((site, surveyor.at(terrain.offset(site))?)))
                .collect();
            let around = found.iter().flat_map(|(site, _)| site.neighbours());
            wave = around
                .filter(|&site| site.distance_squared() <= steps * steps && seen.insert(site))
                .collect();
            terrain.good.extend(found);
        }
        terrain
    }

    pub fn offset(&self, site: Site) -> Complex {
        Complex::new(site.0.into(), site.1.into()) * self.spacing
    }

    pub fn ground(&self, site: Site) -> Option<Ground> {
        self.good.get(&site).copied()
    }

    /// Shuts the site nearest to a bad frame that lay between sites.
    pub fn avoid(&mut self, offset: Complex) {
        let distance = |site: &Site| (self.offset(*site) - offset).norm_sqr();
        let open = self.good.keys().copied().filter(|&site| site != Site::CENTRE);
        if let Some(nearest) = open.min_by(|a, b| distance(a).total_cmp(&distance(b)).then(a.cmp(b))) {
            self.good.remove(&nearest);
        }
    }
}
