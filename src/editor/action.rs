//! Every edit that can be made to a preset.

use anyhow::{Context, Result};

use crate::check::CheckSettings;
use crate::fractal::{Complex, Family};
use crate::motion::Shot;
use crate::music::Cell;
use crate::preset::{Anchor, CloseUp, Finish, Motion, Orbit, Path, Preset, Style};
use crate::progress::Progress;
use crate::search::{self, End, Movement, SearchSettings, fit_zoom_and_exposure};

/// One edit of the open preset. Unless it names a cell, it applies to the selected one.
#[derive(Clone, Debug)]
pub enum Action {
    /// Puts the selected cell's anchor here, keeping its orbit if it has one, and traces its path.
    Place(Family, Complex),
    /// Puts it at the nearest good place within a radius of here, or else exactly here.
    Snap {
        family: Family,
        c: Complex,
        radius: f64,
        /// It takes the place of the usual reach.
        reach: Option<f64>,
    },
    /// Gives it the result of a snap that has already been worked out.
    Land(Anchor),
    /// Takes a handle of the selected anchor to a point of the plane.
    Drag(Handle, Complex),
    Set(Cell, Anchor),
    /// Gives a cell the result of improving its anchor.
    Improve(Cell, Anchor),
    /// Gives the selected cell a shape that was on offer. The lock and the note belong to the cell. Shapes are
    /// found in the tonic's colours, so its path is shortened if it flashes in the cell's own.
    Take(Anchor),
    /// Fits the selected anchor's zoom and exposure to its motion.
    FitZoomAndExposure,
    /// Gives the selected anchor a new path as far as the reach, whether or not it flashes.
    Reach,
    /// Sets how far the selected anchor's c travels.
    SetMovement(Movement),
    /// Takes away the path, so that the plain orbit plays.
    DropPath,
    /// Gives a cell's anchor a close-up on the feature that is nearest to a point of its picture in a shot.
    Focus(Cell, Complex, Shot),
    /// Gives the selected anchor a close-up, whose exposure and pace are then fitted, or takes its close-up away.
    SetCloseUp(Option<CloseUp>),
    /// A search's anchors, for the cells that have not been edited since it began on `basis`.
    Fill {
        /// What the search did, such as "filling".
        verb: &'static str,
        basis: Preset,
        anchors: Vec<(Cell, Anchor)>,
    },
    Clear,
    /// Copies the selected anchor to every unlocked cell of its row.
    CopyAlongRow,
    Rename(String),
    SetMotion(Motion),
    /// Changes the appearance of the whole preset. A look gives every anchor bounds.
    SetStyle(Style),
    /// Replaces the whole preset with the version that another program saved.
    Reload(Preset),
}

/// A part of an anchor that can be dragged on the atlas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    Centre,
    /// Sets the radius and the rotation.
    FirstBeat,
    /// Sets the skew and the spread.
    SecondBeat,
    PathEnd(End),
}

impl Handle {
    /// The two handles of the motion that the player shows.
    pub fn of_motion(anchor: &Anchor, checks: &CheckSettings) -> [Self; 2] {
        match checks.played_path(anchor) {
            Some(_) => [Self::PathEnd(End::First), Self::PathEnd(End::Last)],
            None => [Self::FirstBeat, Self::SecondBeat],
        }
    }

    /// Where the handle lies in the plane.
    pub fn place(self, anchor: &Anchor) -> Complex {
        let [first_beat, second_beat, ..] = anchor.orbit.beat_points();
        let [first_end, last_end] = anchor.path.as_ref().map(Path::ends).unwrap_or_default();
        anchor.c
            + match self {
                Self::Centre => Complex::ZERO,
                Self::FirstBeat => first_beat,
                Self::SecondBeat => second_beat,
                Self::PathEnd(End::First) => first_end,
                Self::PathEnd(End::Last) => last_end,
            }
    }

    /// The anchor after this handle is dragged to a point.
    fn dragged(
        self,
        anchor: &Anchor,
        at_drag_start: &Anchor,
        to: Complex,
        settings: &SearchSettings,
    ) -> Result<Anchor> {
        let (distance, angle) = (to - anchor.c).to_polar();
        let orbit = anchor.orbit;
        let orbit = match self {
            Self::Centre => {
                let there = Anchor { c: to, ..at_drag_start.clone() };
                let is_plain_by_choice =
                    at_drag_start.path.is_none() && search::could_have_path(at_drag_start, settings);
                return if is_plain_by_choice {
                    there.check_numbers()?;
                    Ok(search::propose_close_up(fit_zoom_and_exposure(there, settings), settings))
                } else {
                    moved(there, settings)
                };
            }
            Self::PathEnd(end) if distance.is_finite() => {
                return Ok(
                    search::trace_towards(anchor, end, to, settings).unwrap_or_else(|_| anchor.clone())
                );
            }
            Self::PathEnd(_) => orbit,
            Self::FirstBeat => Orbit { radius: distance, rotation: angle, ..orbit },
            Self::SecondBeat => Orbit {
                skew: if orbit.radius > 0.0 { distance / orbit.radius } else { orbit.skew },
                spread: (angle - orbit.rotation).rem_euclid(std::f64::consts::TAU),
                ..orbit
            },
        };
        Ok(Anchor { orbit, ..anchor.clone() })
    }
}

/// An anchor at a new c, with the path that leads from there and its best close-up.
fn moved(anchor: Anchor, settings: &SearchSettings) -> Result<Anchor> {
    anchor.check_numbers()?;
    Ok(search::propose_close_up(search::place_exactly(&anchor, settings), settings))
}

impl Action {
    /// The anchor that a click at `c` would give a cell that holds `old`, before its path is traced.
    pub fn placed(old: Option<&Anchor>, family: Family, c: Complex) -> Anchor {
        let [low, high] = family.facts().usual_radius;
        let mut anchor = old.cloned().unwrap_or_else(|| Anchor {
            orbit: Orbit { radius: low, ..Orbit::default() },
            ..Anchor::new(family, c)
        });
        if anchor.family != family {
            anchor.orbit.radius = anchor.orbit.radius.min(high);
            // They would mean nothing here, and an export would warn of them.
            anchor.phoenix = None;
            anchor.kleinian = None;
            anchor.finish = None;
            anchor.exposure = None;
            anchor.bounds = None;
            anchor.view_zoom = 1.0;
        }
        let is_new_shape = family.is_raymarched() && old.is_none_or(|old| old.family != family);
        if is_new_shape && !anchor.has_user_field(Finish::KEY) {
            // With no finish a shape is lit harshly, from edge to edge.
            anchor.finish = Some(Finish::Tentacles);
        }
        Anchor { family, c, close_up: None, ..anchor }
    }

    /// Whether this edit sets some of one anchor's numbers, and so may leave its bounds or its close-up stale.
    pub(super) fn needs_refit(&self) -> bool {
        matches!(
            self,
            Self::Drag(..)
                | Self::Set(..)
                | Self::FitZoomAndExposure
                | Self::Reach
                | Self::SetMovement(_)
                | Self::DropPath
        )
    }

    /// The preset after this edit. It never holds a number that could not be saved and read back.
    /// `origin` is the preset as the gesture found it.
    pub(super) fn on(
        self,
        preset: &Preset,
        origin: &Preset,
        selected: Cell,
        settings: &SearchSettings,
    ) -> Result<Preset> {
        let own = preset.get(selected);
        let mut edited = preset.clone();
        let mut set =
            |cell: Cell, anchor: Anchor| anchor.check_numbers().map(|()| edited.insert(cell, anchor));
        let needed = || own.context("this cell is empty; click the atlas to place its anchor");
        let in_this_cell = |shape: Anchor| own.map_or_else(|| shape.clone(), |own| own.with_shape_of(&shape));
        let with_new_close_up = |anchor: Anchor| search::propose_close_up(anchor, settings);
        match self {
            Self::Place(family, c) => set(selected, moved(Self::placed(own, family, c), settings)?)?,
            Self::Snap { family, c, radius, reach } => {
                let settings = &SearchSettings { reach: reach.unwrap_or(settings.reach), ..settings.clone() };
                // A drag snaps the anchor as it was when grasped, and not as the drag has since refitted it.
                let aimed = Self::placed(origin.get(selected), family, c);
                aimed.check_numbers()?;
                let snapped = search::snap(&aimed, radius, settings, &Progress::default());
                set(
                    selected,
                    with_new_close_up(snapped.unwrap_or_else(|| search::place_exactly(&aimed, settings))),
                )?;
            }
            Self::Drag(handle, to) => {
                let at_drag_start = origin.get(selected).unwrap_or(needed()?);
                set(selected, handle.dragged(needed()?, at_drag_start, to, settings)?)?;
            }
            Self::Reach => set(selected, search::trace_path_only(needed()?, settings)?)?,
            Self::Land(shape) => set(selected, with_new_close_up(in_this_cell(shape)))?,
            Self::Take(shape) => {
                set(selected, with_new_close_up(search::shorten_if_flashing(in_this_cell(shape), settings)))?
            }
            Self::FitZoomAndExposure => set(selected, fit_zoom_and_exposure(needed()?.clone(), settings))?,
            Self::SetMovement(movement) => set(selected, movement.applied_to(needed()?, settings))?,
            Self::DropPath => set(selected, needed()?.without_path())?,
            Self::Focus(cell, point, shot) => {
                let anchor =
                    preset.get(cell).context("this cell is empty; click the atlas to place its anchor")?;
                let zoom = anchor.close_up.filter(|_| shot == Shot::Close).map(|close_up| close_up.zoom);
                set(cell, search::close_up_near(anchor, point, zoom, &settings.in_cell(cell))?)?;
            }
            Self::SetCloseUp(None) => set(selected, Anchor { close_up: None, ..needed()?.clone() })?,
            Self::SetCloseUp(Some(close_up)) => {
                set(selected, search::with_close_up(needed()?, close_up, settings))?
            }
            Self::Set(cell, anchor) | Self::Improve(cell, anchor) => set(cell, anchor)?,
            Self::Fill { basis, anchors, .. } => {
                let mut untouched =
                    anchors.into_iter().filter(|&(cell, _)| basis.get(cell) == preset.get(cell));
                untouched.try_for_each(|(cell, anchor)| set(cell, anchor))?;
            }
            Self::CopyAlongRow => {
                let anchor = needed()?;
                let is_free = |cell: &Cell| preset.get(*cell).is_none_or(|other| !other.locked);
                selected
                    .row
                    .cells()
                    .into_iter()
                    .filter(is_free)
                    .try_for_each(|cell| set(cell, Anchor { locked: false, ..anchor.clone() }))?;
            }
            Self::Clear => edited.remove(selected),
            Self::Rename(name) => edited.name = name,
            Self::SetMotion(motion) => {
                edited.motion = motion;
                search::refit_all_bounds(&mut edited, settings);
            }
            Self::SetStyle(style) => {
                edited.set_style(style)?;
                search::add_missing_bounds(&mut edited, settings);
            }
            Self::Reload(other) => edited = other,
        }
        Ok(edited)
    }
}
