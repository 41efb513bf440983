//! An anchor's two shots, and the place of the view between them.

use super::tick::lerp;
use crate::fractal::Complex;
use crate::preset::{Anchor, Bounds, CloseUp};

/// How near the view is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shot {
    /// The whole figure.
    #[default]
    Wide,
    /// The anchor's close-up. An anchor that has none is shown wide.
    Close,
}

impl Shot {
    /// The name that is used in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wide => "wide",
            Self::Close => "close",
        }
    }

    /// The [`Camera::closeness`] of this shot.
    pub(crate) fn closeness(self) -> f64 {
        match self {
            Self::Wide => 0.0,
            Self::Close => 1.0,
        }
    }
}

/// An anchor's two shots, and where the view is between them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    pub bounds: Option<Bounds>,
    pub close_up: Option<CloseUp>,
    /// The anchor's own c, from which the focus's drift is measured.
    pub anchor_c: Complex,
    /// From 0 for the wide shot to 1 for the close-up.
    pub closeness: f64,
    /// The turn of the close-up, in radians.
    pub roll: f64,
}

impl Camera {
    /// The camera of an anchor, in the wide shot.
    pub fn of(anchor: &Anchor) -> Self {
        let close_up = anchor.close_up.filter(|_| !anchor.family.is_raymarched());
        Self { bounds: anchor.shown_bounds(), close_up, anchor_c: anchor.c, closeness: 0.0, roll: 0.0 }
    }

    /// The camera at a fraction of the way to that of the next tick. A cut from one shot to the other is kept a cut.
    pub(super) fn towards(self, next: &Self, fraction: f64) -> Self {
        if (next.closeness - self.closeness).abs() >= 1.0 {
            return self;
        }
        Self {
            closeness: lerp(self.closeness, next.closeness, fraction),
            roll: lerp(self.roll, next.roll, fraction),
            ..self
        }
    }

    /// The close-up, unless the view is fully wide.
    pub fn shown_close_up(&self) -> Option<CloseUp> {
        self.close_up.filter(|_| self.closeness > 0.0)
    }

    /// The share of its path or its orbit that c covers. It falls geometrically as the magnification grows, so that
    /// the picture moves no faster on the way than in either shot.
    pub fn pace(&self) -> f64 {
        self.shown_close_up().map_or(1.0, |close_up| close_up.pace.powf(self.closeness))
    }

    /// The share of the spin and of the zoom pulse that is kept. Where c has been slowed to less than the wide
    /// shot's speed on the screen, they are slowed as much, so that any close-up can be calmed.
    pub fn liveliness(&self) -> f64 {
        self.shown_close_up()
            .map_or(1.0, |close_up| lerp(1.0, (close_up.pace * close_up.zoom).min(1.0), self.closeness))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::music::Cell;
    use crate::preset::shipped::Shipped;

    #[test]
    fn halfway_through_a_push_the_picture_is_no_faster_than_at_its_ends() {
        let camera = Camera::of(Shipped::STARTER.preset().get(Cell::FIRST).unwrap());
        let zoom = camera.close_up.unwrap().zoom;
        let speed = |closeness| Camera { closeness, ..camera }.pace() * zoom.powf(closeness);
        assert!(speed(0.5) <= speed(0.0).max(speed(1.0)));
    }
}
