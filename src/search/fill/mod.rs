//! Fill: choosing an anchor for every open cell of a preset.
//!
//! The cells are filled one after another, so that each new anchor can be unlike all those before it. For each
//! cell this file puts the families in order, and `supply` finds an anchor in one of them.

mod supply;

use fastrand::Rng;
use rayon::prelude::*;
use supply::{Placed, Request, Supplies, weight_of_a_use};

use super::candidate::Requirement;
use super::character::{Character, Preference, kin};
use super::close_up::propose_close_up;
use super::proposals::Proposals;
use super::random::generator;
use super::settings::{Keys, SearchSettingError, SearchSettings};
use super::suits::suits;
use crate::check::Audit;
use crate::fractal::{Family, UnknownFamily};
use crate::music::{Cell, Mode};
use crate::preset::{Anchor, JUKEBOX_FAMILIES, Player, Preset};
use crate::progress::Progress;
use crate::text::normalise_name;

/// What the curator asks of a fill.
#[derive(Clone, Debug, Default)]
pub struct Fill {
    /// The same seed and settings give the same anchors.
    pub seed: u64,
    /// The families to choose from. `None` takes those that suit each cell.
    pub families: Option<Vec<Family>>,
    /// Also replace every anchor that is not locked.
    pub replace: bool,
    /// Also fill the empty cells of the chromatic rows.
    pub chromatic: bool,
    /// The cell whose shape the new anchors should be like. It keeps its own anchor.
    pub like: Option<Cell>,
}

/// Why a fill gave no result at all.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum FillError {
    #[error(transparent)]
    Setting(#[from] SearchSettingError),
    #[error("the list of families is empty; name at least one, such as standard")]
    NoFamilies,
    #[error("{} does not play {family}; leave that family out, or choose another player", player.abilities().title)]
    UnplayedFamily { player: Player, family: Family },
    #[error("the cell to be like is empty; name one that has an anchor")]
    NoModel,
    #[error("the fill was cancelled")]
    Cancelled,
}

/// Reads a list of families with commas between them, or the word `jukebox` for those that it plays.
pub fn parse_families(text: &str) -> Result<Vec<Family>, UnknownFamily> {
    if normalise_name(text) == "jukebox" {
        return Ok(JUKEBOX_FAMILIES.to_vec());
    }
    text.split(',').filter(|name| !name.trim().is_empty()).map(str::parse).collect()
}

impl Fill {
    /// Proposes anchors for the open cells of `preset`.
    pub fn run(
        &self,
        preset: &Preset,
        settings: &SearchSettings,
        progress: &Progress,
    ) -> Result<Proposals, FillError> {
        let player = settings.checks.player;
        settings.validate()?;
        let settings = &SearchSettings { calm_in: Keys::All, ..settings.clone() };
        self.validate_families(player)?;

        let model = self.like.map(|cell| preset.get(cell).ok_or(FillError::NoModel)).transpose()?;
        let like = model.map(|model| Preference::Like(Character::of(model)));
        let mode = settings.checks.key.mode;
        let cells = self.open_cells(preset, player, mode);
        progress.begin(cells.len());
        let mut placed = Placed::default();
        for (_, kept) in preset.anchors().filter(|(cell, _)| !cells.contains(cell)) {
            placed.add(kept, Audit::of(kept, &settings.checks).mean_frame);
        }
        let mut supplies = Supplies::new(self.seed);
        let mut random = generator(self.seed, 0);
        let mut proposals = Proposals::default();
        for cell in cells {
            let preference =
                like.unwrap_or(if is_own_triad(cell, mode) { Preference::Bold } else { Preference::None });
            let request =
                Request { preference, placed: &placed, settings: &settings.in_cell(cell), progress };
            let mut families = self.families_in_order(cell, player, model, &placed, &mut random);
            let suited_count = families.partition_point(|&family| is_suited(family, cell, player, model));
            if !matches!(preference, Preference::None) {
                supplies.sort_by_fit(&mut families[..suited_count], request);
            }
            let (suited, unsuited) = families.split_at(suited_count);
            let mut take =
                |families: &[Family], requirement: Requirement| supplies.take(families, requirement, request);
            let mut best =
                take(suited, Requirement::GoodInASong).or_else(|| take(unsuited, Requirement::GoodInASong));
            if best.is_none() {
                best = take(&families, Requirement::BestAvailable);
                if best.is_some() {
                    proposals.second_best.push(cell);
                }
            }
            if progress.is_cancelled() {
                return Err(FillError::Cancelled);
            }
            match best {
                Some(candidate) => {
                    placed.add(&candidate.anchor, candidate.mean_frame);
                    proposals.anchors.push((cell, candidate.anchor));
                }
                None => proposals.missed.push(cell),
            }
            progress.advance();
        }
        let with_close_up = |(cell, anchor)| (cell, propose_close_up(anchor, &settings.in_cell(cell)));
        proposals.anchors = proposals.anchors.into_par_iter().map(with_close_up).collect();
        proposals.missed.sort();
        proposals.second_best.sort();
        Ok(proposals)
    }

    fn validate_families(&self, player: Player) -> Result<(), FillError> {
        let Some(families) = &self.families else { return Ok(()) };
        if families.is_empty() {
            return Err(FillError::NoFamilies);
        }
        match families.iter().find(|family| !player.abilities().families.contains(family)) {
            Some(&family) => Err(FillError::UnplayedFamily { player, family }),
            None => Ok(()),
        }
    }

    /// The cells to fill, in the order in which they choose.
    fn open_cells(&self, preset: &Preset, player: Player, mode: Mode) -> Vec<Cell> {
        let is_open = |cell: &Cell| match preset.get(*cell) {
            Some(anchor) => self.replace && !anchor.locked && self.like != Some(*cell),
            None => self.chromatic || cell.row.chromatic().is_none(),
        };
        let mut cells: Vec<Cell> = Cell::all().filter(is_open).collect();
        if player.abilities().one_anchor_per_note {
            // Such a player shows only each note's own triad, so those choose first: a major key's, and then a
            // minor key's.
            cells.sort_by_key(|&cell| {
                [Mode::Major, Mode::Minor].map(|mode| mode.natural_cell(cell.row) != cell)
            });
        } else {
            // A song plays the key's own triads most.
            cells.sort_by_key(|&cell| !is_own_triad(cell, mode));
        }
        cells
    }

    /// The families to try for a cell. Those that suit it come first, then the least used, and chance breaks ties.
    fn families_in_order(
        &self,
        cell: Cell,
        player: Player,
        model: Option<&Anchor>,
        placed: &Placed,
        random: &mut Rng,
    ) -> Vec<Family> {
        let mut families = self.families.clone().unwrap_or_else(|| {
            let played = player.abilities().families.iter().copied();
            played.filter(|&family| is_suited(family, cell, player, model)).collect()
        });
        if families.is_empty() {
            // The player draws none of the model's kin.
            families = player.abilities().families.to_vec();
        }
        random.shuffle(&mut families);
        families.sort_by_key(|&family| {
            let is_unsuited = !is_suited(family, cell, player, model);
            (is_unsuited, weight_of_a_use(family) * placed.count_of(family))
        });
        families
    }
}

/// Whether a cell holds one of the seven triads of a scale.
fn is_own_triad(cell: Cell, mode: Mode) -> bool {
    cell.row.chromatic().is_none() && mode.natural_cell(cell.row) == cell
}

/// Whether Fill prefers a family for a cell. A player with one anchor for each note shows twelve cells, most
/// of them major, which would share two or three families. So for that player every family suits.
fn is_suited(family: Family, cell: Cell, player: Player, model: Option<&Anchor>) -> bool {
    match model {
        Some(model) => kin(model.family).contains(&family),
        None => player.abilities().one_anchor_per_note || suits(family, cell),
    }
}
