//! Every edit that can be made to a preset.

use crate::fractal::{Complex, Family};
use crate::music::Cell;
use crate::preset::{Anchor, Motion, Orbit, Preset};

#[derive(Clone, Debug)]
pub enum Action {
    /// Puts the selected cell's anchor here, keeping its orbit if it has one.
    Place(Family, Complex),
    /// Takes a handle of the selected anchor to a point of the plane.
    Drag(Handle, Complex),
    Set(Cell, Anchor),
    /// A search's anchors, for the cells that have not been edited since it began on `basis`.
    Fill {
        basis: Preset,
        anchors: Vec<(Cell, Anchor)>,
    },
    Clear,
    CopyAlongRow,
    Rename(String),
    SetMotion(Motion),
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
}

impl Handle {
    pub fn place(self, anchor: &Anchor) -> Complex {
        let [first, second, ..] = anchor.orbit.beat_points();
        anchor.c + [Complex::ZERO, first, second][self as usize]
    }

    fn dragged(self, anchor: &Anchor, to: Complex) -> Anchor {
        let ((distance, angle), orbit) = ((to - anchor.c).to_polar(), anchor.orbit);
        let orbit = match self {
            Self::Centre => return Anchor { c: to, ..anchor.clone() },
            Self::FirstBeat => Orbit { radius: distance, rotation: angle, ..orbit },
            Self::SecondBeat => Orbit {
                skew: if orbit.radius > 0.0 { distance / orbit.radius } else { orbit.skew },
                spread: (angle - orbit.rotation).rem_euclid(std::f64::consts::TAU),
                ..orbit
            },
        };
        Anchor { orbit, ..anchor.clone() }
    }
}

impl Action {
    /// The anchor that a click at `c` would give a cell that holds `old`.
    pub fn placed(old: Option<&Anchor>, family: Family, c: Complex) -> Anchor {
        let [low, high] = family.facts().usual_radius;
        let mut anchor = old.cloned().unwrap_or_else(|| Anchor {
            orbit: Orbit { radius: low, ..Orbit::default() },
            ..Anchor::new(family, c)
        });
        if anchor.family != family {
            anchor.orbit.radius = anchor.orbit.radius.min(high);
            // They would mean nothing here, and an export would warn of them.
            (anchor.phoenix, anchor.kleinian) = (None, None);
        }
        Anchor { family, c, ..anchor }
    }

    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::Place(..) => "place",
            Self::Drag(Handle::Centre, _) => "move",
            Self::Drag(..) => "orbit",
            Self::Set(..) => "edit",
            Self::Fill { .. } => "new anchors",
            Self::Clear => "clear",
            Self::CopyAlongRow => "copy along row",
            Self::Rename(_) => "rename",
            Self::SetMotion(_) => "motion",
            Self::Reload(_) => "reload",
        }
    }

    /// The preset after this edit. It never holds a number that could not be saved and read back.
    pub(super) fn on(self, preset: &Preset, selected: Cell) -> Result<Preset, String> {
        let (own, mut edited) = (preset.get(selected), preset.clone());
        let mut set = |cell: Cell, anchor: Anchor| anchor.validate().map(|()| edited.insert(cell, anchor));
        let needed = || own.ok_or("this cell is empty; click the atlas to place its anchor");
        match self {
            Self::Place(family, c) => set(selected, Self::placed(own, family, c))?,
            Self::Drag(handle, to) => set(selected, handle.dragged(needed()?, to))?,
            Self::Set(cell, anchor) => set(cell, anchor)?,
            Self::Fill { basis, anchors } => {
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
                    .try_for_each(|cell| set(cell, anchor.clone()))?;
            }
            Self::Clear => edited.remove(selected),
            Self::Rename(name) => edited.name = name,
            Self::SetMotion(motion) => edited.motion = motion,
            Self::Reload(other) => edited = other,
        }
        Ok(edited)
    }
}
