//! Fills a preset with anchors that are good in a song and pass the probe and the audit.

use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, TAU};

use super::candidate::{Candidate, Demand, between, generator};
use super::effort::Effort;
use super::suits;
use crate::check::likeness::Look;
use crate::check::{Judge, least_radius, tidy, tidy_point};
use crate::fractal::{Complex, Family, Fractal};
use crate::music::{Cell, Mode};
use crate::preset::{Anchor, JUKEBOX_FAMILIES, Motion, Orbit, Player, Preset};
use crate::progress::Progress;
use crate::text::normalise_name;

/// The least distance between two anchors of one family.
pub const SPACING: f64 = 0.05;
/// A range of radii is given up after this many batches, or this many candidates that do not hold up.
const BATCHES: u32 = 4;
const MOST_REFUSALS: u32 = 3;
/// Multiples of those limits. Every family gets a quick look before any gets a long one.
const PATIENCE: [u32; 2] = [1, 5];

#[derive(Clone, Debug, Default)]
pub struct Fill {
    pub seed: u64,
    /// `None` takes the families that suit each cell.
    pub families: Option<Vec<Family>>,
    /// Redo every anchor that is not locked.
    pub replace: bool,
    /// Fill the chromatic rows too.
    pub chromatic: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum FillError {
    #[error("{0}")]
    Setting(String),
    #[error("the list of families is empty; name at least one, such as standard")]
    NoFamilies,
    #[error("the fill was cancelled")]
    Cancelled,
}

#[derive(Debug, Default, PartialEq)]
pub struct Filled {
    pub anchors: Vec<(Cell, Anchor)>,
    /// Cells for which nothing passed. They keep what they had.
    pub missed: Vec<Cell>,
    /// Cells whose anchors pass the probe and the audit, though nothing was good in a song.
    pub second_best: Vec<Cell>,
}

impl FromIterator<(Cell, Option<Anchor>)> for Filled {
    fn from_iter<I: IntoIterator<Item = (Cell, Option<Anchor>)>>(results: I) -> Self {
        let mut filled = Self::default();
        for (cell, found) in results {
            match found {
                Some(anchor) => filled.anchors.push((cell, anchor)),
                None => filled.missed.push(cell),
            }
        }
        filled
    }
}

impl Filled {
    pub fn apply_to(self, preset: &mut Preset) {
        for (cell, anchor) in self.anchors {
            preset.insert(cell, anchor);
        }
    }

    /// Names the cells that were missed, and those that got less than they should.
    pub fn shortfalls(&self, mode: Mode) -> Vec<String> {
        let line = |(cells, what): (&Vec<Cell>, &str)| {
            let names: Vec<String> = cells.iter().map(|&cell| mode.numeral(cell)).collect();
            format!("nothing {what} for {}; try another seed or more families", names.join(", "))
        };
        let kinds = [(&self.missed, "passed"), (&self.second_best, "that is good in a song was found")];
        kinds.into_iter().filter(|(cells, _)| !cells.is_empty()).map(line).collect()
    }
}

/// Reads `jukebox`, or families parted by commas.
pub fn parse_families(text: &str) -> Result<Vec<Family>, String> {
    if normalise_name(text) == "jukebox" {
        return Ok(JUKEBOX_FAMILIES.to_vec());
    }
    let names = text.split(',').filter(|name| !name.trim().is_empty());
    names.map(|name| name.parse::<Family>().map_err(|error| error.to_string())).collect()
}

impl Fill {
    /// The same settings give the same anchors on any number of threads.
    pub fn run(&self, preset: &Preset, judge: &Judge, progress: &Progress) -> Result<Filled, FillError> {
        judge.validate().map_err(FillError::Setting)?;
        if self.families.as_ref().is_some_and(Vec::is_empty) {
            return Err(FillError::NoFamilies);
        }
        if let Some(family) =
            self.families.iter().flatten().find(|family| !judge.player.abilities().families.contains(family))
        {
            let player = judge.player.abilities().title;
            return Err(FillError::Setting(format!(
                "{player} does not play {family}; leave that family out, or choose another player"
            )));
        }
        let is_open = |cell: &Cell| match preset.get(*cell) {
            Some(anchor) => self.replace && !anchor.locked,
            None => self.chromatic || cell.row.chromatic().is_none(),
        };
        let mut cells: Vec<Cell> = Cell::all().filter(is_open).collect();
        if judge.player.abilities().one_anchor_per_note {
            // The notes' own triads are all that it plays, so they have the first choice.
            cells.sort_by_key(|&cell| {
                [Mode::Major, Mode::Minor].map(|mode| mode.natural_cell(cell.row) != cell)
            });
        }
        progress.begin(cells.len());
        let kept = preset.anchors().filter(|(cell, _)| !cells.contains(cell));
        let mut placed: Vec<Anchor> = kept.map(|(_, anchor)| anchor.clone()).collect();
        let mut looks: Vec<Look> = placed.iter().map(|anchor| judge.audit(anchor).look).collect();
        let mut supplies: BTreeMap<(Family, Demand), CandidateSupply> = BTreeMap::new();
        let (mut random, mut filled) = (generator(self.seed, 0), Filled::default());
        for cell in cells {
            let families = self.families_for(cell, judge.player, &placed, &mut random);
            let mut take = |families: &[Family], demand: Demand| {
                let mut tries = PATIENCE
                    .iter()
                    .flat_map(|&patience| families.iter().map(move |&family| (family, patience)));
                tries.find_map(|(family, patience)| {
                    let supply = supplies
                        .entry((family, demand))
                        .or_insert_with(|| CandidateSupply::new(family, demand, self.seed));
                    supply.take(&judge.in_cell(cell), patience, &placed, &looks, progress)
                })
            };
            let is_suited = |family: Family| suits_player(family, cell, judge.player);
            let mut suited_first = families.chunk_by(|&a, &b| is_suited(a) == is_suited(b));
            let mut found = suited_first.find_map(|families| take(families, Demand::GoodInASong));
            if found.is_none() {
                found = take(&families, Demand::TheBestThereIs);
                filled.second_best.extend(found.as_ref().map(|_| cell));
            }
            if progress.is_cancelled() {
                return Err(FillError::Cancelled);
            }
            match found {
                Some(Candidate { anchor, look, .. }) => {
                    placed.push(anchor.clone());
                    looks.push(look);
                    filled.anchors.push((cell, anchor));
                }
                None => filled.missed.push(cell),
            }
            progress.advance();
        }
        filled.missed.sort();
        filled.second_best.sort();
        Ok(filled)
    }

    /// The families to try, in order: those that suit the cell, the least used first.
    fn families_for(
        &self,
        cell: Cell,
        player: Player,
        placed: &[Anchor],
        random: &mut fastrand::Rng,
    ) -> Vec<Family> {
        let is_suited = |family: Family| suits_player(family, cell, player);
        let suited =
            || player.abilities().families.iter().copied().filter(|&family| is_suited(family)).collect();
        let mut families = self.families.clone().unwrap_or_else(suited);
        random.shuffle(&mut families);
        // These draw much the same picture for any c, so each use counts for several.
        let weight = |family: Family| match family {
            Family::Newton | Family::Barnsley1 | Family::Barnsley2 => 3,
            Family::Magnet => 2,
            _ => 1,
        };
        let uses = |family: Family| placed.iter().filter(|anchor| anchor.family == family).count();
        families.sort_by_key(|&family| (!is_suited(family), weight(family) * uses(family)));
        families
    }
}

/// Fractured Jukebox shows twelve cells, most of them major, which would share two of its families.
fn suits_player(family: Family, cell: Cell, player: Player) -> bool {
    player.abilities().one_anchor_per_note || suits(family, cell)
}

/// One family's passing anchors, found as they are needed.
struct CandidateSupply {
    family: Family,
    demand: Demand,
    seed: u64,
    /// With a radius in the family's usual range, and with a smaller one.
    stocks: [Stock; 2],
}

#[derive(Default)]
struct Stock {
    pool: Vec<Candidate>,
    attempts: u64,
    /// Batches since one last gave an anchor that could be used.
    barren: u32,
    /// Candidates in a row that did not hold up.
    refusals: u32,
}

impl CandidateSupply {
    fn new(family: Family, demand: Demand, seed: u64) -> Self {
        Self {
            family,
            demand,
            seed: generator(seed, 1 + u64::from(family.type_number())).u64(..),
            stocks: Default::default(),
        }
    }

    fn take(
        &mut self,
        judge: &Judge,
        patience: u32,
        placed: &[Anchor],
        looks: &[Look],
        progress: &Progress,
    ) -> Option<Candidate> {
        /// Choosing among fewer would take whatever came first.
        const CHOICE: usize = 10;
        let Self { family, demand, seed, .. } = *self;
        let [low, high] = family.facts().usual_radius;
        let is_clear =
            |c: Complex| placed.iter().all(|other| other.family != family || (other.c - c).norm() >= SPACING);
        // Wide orbits rarely pass, so the search keeps to the lower part of the range.
        let ranges =
            [[low, low + (high - low) / 4.0], [least_radius(family), low.midpoint(least_radius(family))]];
        let batch = Effort::of(family).batch;
        for (stock, radii) in self.stocks.iter_mut().zip(ranges) {
            stock.pool.retain(|candidate| is_clear(candidate.anchor.c));
            while stock.refusals < patience * MOST_REFUSALS {
                let is_spent = stock.barren >= patience * BATCHES;
                if is_spent && stock.pool.is_empty() {
                    break;
                }
                if !stock.pool.is_empty() && (stock.barren >= BATCHES || stock.pool.len() >= CHOICE) {
                    if let Some(best) = judge.take_best(&mut stock.pool, looks, demand) {
                        (stock.barren, stock.refusals) = (stock.barren.min(BATCHES - 1), 0);
                        return Some(best);
                    }
                    stock.refusals += 1;
                    continue;
                }
                let draw = |attempt: u64| draw(judge, family, radii, &mut generator(seed, attempt), is_clear);
                stock.pool.extend(judge.candidates(
                    stock.attempts..stock.attempts + batch,
                    demand,
                    progress,
                    draw,
                ));
                stock.attempts += batch;
                stock.barren += 1;
            }
        }
        None
    }
}

/// A random anchor in the family's home view that passes the probe.
fn draw(
    judge: &Judge,
    family: Family,
    [low, high]: [f64; 2],
    random: &mut fastrand::Rng,
    is_clear: impl Fn(Complex) -> bool,
) -> Option<Anchor> {
    const TRIES: usize = 400;
    let ([left, right, bottom, top], fractal) = (family.facts().home, Fractal::from(family));
    let mut anywhere =
        || tidy_point(Complex::new(between(random, left, right), between(random, bottom, top)));
    let c = (0..TRIES).map(|_| anywhere()).find(|&c| is_clear(c) && judge.is_promising(&fractal, c))?;
    let (radius, rotation) = (tidy(between(random, low, high)), tidy(between(random, 0.0, TAU)));
    let mut orbit = Orbit { radius, rotation, ..Orbit::default() };
    if judge.played_motion() == Motion::Pulse {
        // A narrow fan can point away from the locus, where a circle has to cross it.
        orbit.spread = tidy(between(random, 0.5, FRAC_PI_2));
    }
    Some(Anchor { orbit, ..Anchor::new(family, c) })
}

impl Judge {
    /// Whether c passes the probe and is itself outside the locus, so that its own picture is not black.
    pub fn is_promising(&self, fractal: &Fractal, c: Complex) -> bool {
        (fractal.family.is_raymarched()
            || fractal.locus_point(c, self.standards.probe.budget).fate.is_exterior())
            && self.probe_holds(fractal, c)
    }
}
