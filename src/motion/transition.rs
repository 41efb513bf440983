//! How one chord's picture gives way to the next: by a glide or by a dissolve.

use std::f64::consts::{PI, TAU};

use super::beat::Beat;
use super::mix::Fading;
use super::tick::{DT, decay_per_tick, lerp, smoothstep};
use super::tuning;
use crate::fractal::Complex;
use crate::music::{Cell, Key, PitchClass};
use crate::preset::{Anchor, Orbit};

/// The share of the way to its target that a gliding value goes in one tick.
pub fn glide_share() -> f64 {
    1.0 - decay_per_tick(tuning::GLIDE_RATE)
}

/// One picture that is on show. There are two layers during a dissolve, and otherwise one.
#[derive(Clone, Copy)]
pub struct Layer {
    /// Goes up with each dissolve, so that a layer can be recognised from one tick to the next.
    pub id: u64,
    /// The cell whose anchor is shown.
    pub cell: Cell,
    /// The chord's root, which chooses the palette.
    pub root: PitchClass,
    /// The key in which the chord was played, which gives it its degree.
    pub key: Key,
    /// The centre of the plain orbit, which glides towards the anchor's.
    pub centre: Complex,
    /// The shape of the plain orbit, which glides towards the anchor's.
    pub orbit: Orbit,
}

impl Layer {
    /// A layer that is already at its anchor.
    fn new(id: u64, cell: Cell, root: PitchClass, key: Key, anchor: &Anchor) -> Self {
        Self { id, cell, root, key, centre: anchor.c, orbit: anchor.orbit }
    }

    /// Moves the centre and the orbit one tick's way towards an anchor's.
    fn glide_towards(&mut self, anchor: &Anchor) {
        let share = glide_share();
        self.centre += (anchor.c - self.centre) * share;
        let orbit = &mut self.orbit;
        orbit.radius = lerp(orbit.radius, anchor.orbit.radius, share);
        orbit.skew = lerp(orbit.skew, anchor.orbit.skew, share);
        orbit.rotation += shorter_turn(orbit.rotation, anchor.orbit.rotation) * share;
        orbit.spread += shorter_turn(orbit.spread, anchor.orbit.spread) * share;
    }
}

/// The turn from one angle to another by the shorter way, from −π to π.
fn shorter_turn(from: f64, to: f64) -> f64 {
    (to - from + PI).rem_euclid(TAU) - PI
}

/// The previous chord's layer as it fades out.
#[derive(Clone, Copy)]
struct Dissolve {
    layer: Layer,
    /// The share of the dissolve's time that is left, from 1 down to 0.
    left: f64,
}

/// The layers that are on show, as they follow the chords.
#[derive(Clone, Copy, Default)]
pub struct Transition {
    /// The current chord's layer, which is `None` before the first tick.
    current: Option<Layer>,
    dissolve: Option<Dissolve>,
}

impl Transition {
    /// Advances by one tick in which `cell`'s anchor is played, and gives the current layer.
    ///
    /// Between two plain orbits the layer glides. If `dissolves` holds of the cell on either side, it
    /// dissolves into a new one.
    pub fn tick(
        &mut self,
        cell: Cell,
        anchor: &Anchor,
        root: PitchClass,
        key: Key,
        beat: &Beat,
        dissolves: impl Fn(Cell) -> bool,
    ) -> Layer {
        if let Some(dissolve) = &mut self.dissolve {
            dissolve.left -= DT / tuning::DISSOLVE_SECONDS.min(beat.seconds);
        }
        self.dissolve = self.dissolve.filter(|dissolve| dissolve.left > tuning::EVENT_TOLERANCE);

        let layer = self.current.get_or_insert(Layer::new(0, cell, root, key, anchor));
        let is_change = layer.cell != cell || layer.root != root;
        if is_change && (dissolves(cell) || dissolves(layer.cell)) {
            // A change in mid-dissolve fades out whichever of the two pictures shows more.
            if self.dissolve.is_none_or(|dissolve| dissolve.left < 0.5) {
                self.dissolve = Some(Dissolve { layer: *layer, left: 1.0 });
            }
            *layer = Layer::new(layer.id + 1, cell, root, key, anchor);
        }
        layer.cell = cell;
        layer.root = root;
        layer.key = key;
        layer.glide_towards(anchor);
        *layer
    }

    /// The layer that is fading out, if there is one.
    pub fn fading(&self) -> Option<Fading<Layer>> {
        self.dissolve.map(|dissolve| Fading { picture: dissolve.layer, share: smoothstep(dissolve.left) })
    }
}
