//! Which part of the plane a frame shows, for an image of any shape.

use std::f64::consts::FRAC_PI_2;

use super::frame::Frame;
use super::tick::lerp;
use super::tuning::{FRAME_MARGIN, LARGEST_SWAY};
use crate::fractal::{Complex, Size, View};
use crate::preset::{Anchor, Bounds, CloseUp, Exposure};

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

    /// The share of its path or its orbit that c covers.
    pub fn pace(&self) -> f64 {
        self.shown_close_up().map_or(1.0, |close_up| lerp(1.0, close_up.pace, self.closeness))
    }

    /// The share of the spin and of the zoom pulse that is kept. Where c has been slowed to less than the wide
    /// shot's speed on the screen, they are slowed as much, so that any close-up can be calmed.
    pub fn liveliness(&self) -> f64 {
        self.shown_close_up()
            .map_or(1.0, |close_up| lerp(1.0, (close_up.pace * close_up.zoom).min(1.0), self.closeness))
    }
}

impl Frame {
    /// The same frame in one of its shots.
    pub fn in_shot(self, shot: Shot) -> Self {
        Self { camera: Camera { closeness: shot.closeness(), ..self.camera }, ..self }
    }

    /// The turn that the music gives the view. In a look it rocks to and fro, so that the figure can be both large
    /// and whole.
    pub fn sway(&self) -> f64 {
        let full = if self.look.is_some() {
            LARGEST_SWAY * (self.rotation / LARGEST_SWAY).sin()
        } else {
            self.rotation
        };
        full * self.camera.liveliness()
    }

    /// The view of this frame in an image of any size, with the imaginary axis upwards.
    pub fn view(&self, size: Size) -> View {
        let wide = self.wide_view(size);
        let Some(close_up) = self.camera.shown_close_up() else { return wide };
        let focus = close_up.focus.at(self.c - self.camera.anchor_c);
        let close_pixel = self.framed_width() / (close_up.zoom * size.widescreen_width());
        let closeness = self.camera.closeness;
        let pixel = wide.pixel.powf(1.0 - closeness) * close_pixel.powf(closeness);
        // The focus crosses the screen at an even pace, from its place in the wide shot to the middle.
        let centre = focus + (wide.centre - focus) * (1.0 - closeness) * pixel / wide.pixel;
        View { centre, pixel, rotation: wide.rotation + self.camera.roll, ..wide }
    }

    /// The exposure of the present shot.
    pub fn shown_exposure(&self) -> Option<Exposure> {
        let Some(close_up) = self.camera.shown_close_up() else { return self.exposure };
        Some(self.exposure.unwrap_or(Exposure::USUAL).towards(close_up.exposure, self.camera.closeness))
    }

    /// The width that the zoom gives a 16:9 frame.
    fn framed_width(&self) -> f64 {
        self.fractal.family.picture_width() / self.zoom
    }

    fn wide_view(&self, size: Size) -> View {
        let family = self.fractal.family;
        let centred = View { rotation: self.sway(), ..View::picture(family, self.zoom, size) };
        if self.look.is_none() {
            return centred;
        }
        let rotation = centred.rotation + if size.height > size.width { FRAC_PI_2 } else { 0.0 };
        let Some(bounds) = self.camera.bounds else {
            // A set that fills the plane shows the same area in a frame of any shape.
            return View { pixel: self.framed_width() / size.widescreen_width(), rotation, ..centred };
        };
        let longer = size.width.max(size.height) as f64;
        let shorter = size.width.min(size.height) as f64;
        let pixel = FRAME_MARGIN * self.framed_width() * (bounds.width / longer).max(bounds.height / shorter);
        View { centre: bounds.centre, pixel, rotation: rotation + bounds.angle, ..centred }
    }
}
