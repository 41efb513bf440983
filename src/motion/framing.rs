//! Which part of the plane a frame shows, for an image of any shape.

use std::f64::consts::FRAC_PI_2;

use super::camera::{Camera, Shot};
use super::frame::Frame;
use super::tuning::{FRAME_MARGIN, LARGEST_SWAY};
use crate::fractal::{Size, View};
use crate::preset::Exposure;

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
