//! Everything that decides an image.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::palette::Colours;
use super::{Palette, PaletteStyle, Shading};
use crate::fractal::{Complex, Fractal, Size, View};
use crate::motion::Frame;
use crate::preset::{Anchor, Exposure, Finish};

pub const MOST_ITERATIONS: u32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// The family's c-plane.
    Locus(Shading),
    /// The Julia set of this c.
    Picture(Complex),
}

/// Factors on the palette's colours. Black stays black.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    pub brightness: f32,
    pub saturation: f32,
}

impl Light {
    pub const PLAIN: Self = Self { brightness: 1.0, saturation: 1.0 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sampling {
    /// At the centre of each pixel.
    Single,
    /// With more samples, averaged in linear light.
    Smooth,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub fractal: Fractal,
    pub subject: Subject,
    pub view: View,
    pub budget: u32,
    pub palette: Palette,
    pub exposure: Option<Exposure>,
    pub finish: Option<Finish>,
    pub light: Light,
    pub sampling: Sampling,
    /// How long a raymarched shape's animation has run.
    pub beats: f64,
}

impl Scene {
    const USUAL_BUDGET: u32 = 200;

    pub fn locus(fractal: Fractal, view: View) -> Self {
        Self {
            fractal,
            subject: Subject::Locus(Shading::default()),
            view,
            budget: Self::USUAL_BUDGET,
            palette: Palette::Atlas,
            exposure: None,
            finish: None,
            light: Light::PLAIN,
            sampling: Sampling::Single,
            beats: 0.0,
        }
    }

    /// The steps that a locus needs at this width of view: more as the view narrows.
    pub fn budget_for(width: f64) -> u32 {
        let doublings = (4.0 / width).log2().max(0.0).floor();
        (200.0 + 60.0 * doublings + 3.0 * doublings * doublings) as u32
    }

    pub fn picture(fractal: Fractal, c: Complex, zoom: f64, size: Size, palette: Palette) -> Self {
        let view = View::picture(fractal.family, zoom, size);
        Self { subject: Subject::Picture(c), palette, ..Self::locus(fractal, view) }
    }

    /// An anchor's picture at any c, without its colours.
    pub fn of_anchor(anchor: &Anchor, c: Complex, size: Size) -> Self {
        Self {
            finish: anchor.finish,
            ..Self::picture(anchor.fractal(), c, anchor.view_zoom, size, Palette::Atlas)
        }
    }

    pub fn of_frame(frame: &Frame, size: Size, style: PaletteStyle) -> Self {
        let palette = Palette::shown_by(frame.player, frame.root, frame.gradient.clone(), style);
        let still = Self::picture(frame.fractal.clone(), frame.c, frame.zoom, size, palette);
        Self {
            exposure: frame.exposure,
            finish: frame.finish,
            view: View { rotation: frame.rotation, flipped: frame.player.abilities().flipped, ..still.view },
            budget: frame.budget,
            light: Light { brightness: frame.brightness as f32, saturation: frame.saturation as f32 },
            beats: if frame.fractal.family.is_raymarched() { frame.beats } else { 0.0 },
            ..still
        }
    }

    /// With the imaginary axis down, if this asks for it or its player does.
    pub fn flipped(self, flipped: bool) -> Self {
        // A shape in space has no imaginary axis.
        let is_plane = !self.fractal.family.is_raymarched() || matches!(self.subject, Subject::Locus(_));
        Self { view: View { flipped: (flipped || self.view.flipped) && is_plane, ..self.view }, ..self }
    }

    pub fn sampled(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// The table of its tones, before the light falls on it.
    pub(super) fn colours(&self) -> Arc<Colours> {
        let family = self.fractal.family;
        match self.exposure.filter(|_| !family.is_raymarched()) {
            Some(exposure) => self.palette.exposed(family, exposure, self.budget),
            None => self.palette.colours(family),
        }
    }

    pub fn resized(&self, size: Size) -> Self {
        Self { view: self.view.resized(size), ..self.clone() }
    }

    /// Says why the scene cannot be drawn as asked, if it cannot.
    pub fn validate(&self) -> Result<(), String> {
        let smallest = View::SMALLEST_PIXEL * (self.view.centre.norm() / 4.0).max(1.0);
        if !(smallest..=1e15).contains(&self.view.pixel) {
            let (width, least) = (self.view.width(), smallest * self.view.size.width as f64);
            return Err(format!(
                "a width of {width:?} is beyond f64 at this size; use one from {least:.1e} to 1e15"
            ));
        }
        Ok(())
    }
}

impl Hash for Scene {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.subject {
            Subject::Locus(shading) => shading.hash(state),
            Subject::Picture(c) => (c.re.to_bits(), c.im.to_bits()).hash(state),
        }
        (&self.fractal, self.view, self.budget, &self.palette, self.beats.to_bits()).hash(state);
        (self.exposure, self.finish, self.sampling).hash(state);
        (self.light.brightness.to_bits(), self.light.saturation.to_bits()).hash(state);
    }
}
