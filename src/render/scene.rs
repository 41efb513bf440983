//! Everything that decides an image.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::light::Light;
use super::palette::{ColourTable, Palette, PaletteStyle};
use super::shading::Shading;
use crate::fractal::{Complex, Fractal, Size, View};
use crate::motion::Frame;
use crate::preset::{Anchor, Exposure, Finish, Gradient, Look};

/// The largest iteration budget that can be asked for.
pub const LARGEST_BUDGET: u32 = 1_000_000;

/// The plane that a scene shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// The family's c-plane.
    Locus(Shading),
    /// The Julia set of this c.
    Picture(Complex),
}

/// How many samples make a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sampling {
    /// One sample, at the pixel's centre.
    Single,
    /// Several samples, averaged in linear light.
    Smooth,
    /// The same, but only at the strong edges, whose smoothing survives a lossy video encoder.
    SmoothForEncoding,
}

/// A complete description of one image. Equal scenes give equal images, so a scene can be a cache key.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub fractal: Fractal,
    pub subject: Subject,
    pub view: View,
    /// The iteration budget: the number of steps after which a point counts as interior.
    pub budget: u32,
    /// The distance from 0 beyond which a point of a flat picture counts as escaped before its first step.
    pub crop_radius: Option<f64>,
    pub palette: Palette,
    /// How the picture of a plane family is lit, and what lies behind it. With none, it is flat.
    pub look: Option<Look>,
    /// The colours of a look's ground, if they are not the usual ones.
    pub ground: Option<Gradient>,
    /// Which smooth counts the palette spans. Without one, it spans the whole budget.
    pub exposure: Option<Exposure>,
    /// The shape and lighting of a raymarched picture.
    pub finish: Option<Finish>,
    pub light: Light,
    pub sampling: Sampling,
    /// How long a raymarched shape's animation has run, in beats.
    pub beats: f64,
}

/// A view that is too narrow for `f64` to tell its pixels apart, or too wide to compute with.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("a width of {width:?} is beyond f64 at this size; use one from {least:.1e} to 1e15")]
pub struct WidthOutOfRange {
    width: f64,
    /// The least width that could be drawn with the same centre and size.
    least: f64,
}

impl Scene {
    /// The iteration budget of a scene that is given no other.
    pub const DEFAULT_BUDGET: u32 = 200;

    /// A family's locus, with no shadings and in the atlas's colours.
    pub fn locus(fractal: Fractal, view: View) -> Self {
        Self {
            fractal,
            subject: Subject::Locus(Shading::default()),
            view,
            budget: Self::DEFAULT_BUDGET,
            crop_radius: None,
            palette: Palette::Atlas,
            look: None,
            ground: None,
            exposure: None,
            finish: None,
            light: Light::PLAIN,
            sampling: Sampling::Single,
            beats: 0.0,
        }
    }

    /// The iteration budget for a locus at this width of view. It grows with each halving of the width below
    /// 4, which is about that of a whole locus.
    pub fn budget_for(width: f64) -> u32 {
        let halvings = (4.0 / width).log2().max(0.0).floor();
        (f64::from(Self::DEFAULT_BUDGET) + 60.0 * halvings + 3.0 * halvings * halvings) as u32
    }

    /// The Julia set of `c`, centred on the origin.
    pub fn picture(fractal: Fractal, c: Complex, zoom: f64, size: Size, palette: Palette) -> Self {
        let view = View::picture(fractal.family, zoom, size);
        Self { subject: Subject::Picture(c), palette, ..Self::locus(fractal, view) }
    }

    /// The picture of any `c` with an anchor's formula, zoom and finish, but not its colours.
    pub fn of_anchor(anchor: &Anchor, c: Complex, size: Size) -> Self {
        Self {
            finish: anchor.finish,
            ..Self::picture(anchor.fractal(), c, anchor.view_zoom, size, Palette::Atlas)
        }
    }

    /// One frame of a performance, as the frame's player shows it.
    pub fn of_frame(frame: &Frame, size: Size, style: PaletteStyle) -> Self {
        let palette = Palette::shown_by(frame.player, frame.root, frame.gradient.clone(), style)
            .themed(frame.ground.is_some());
        let still = Self::picture(frame.fractal.clone(), frame.c, frame.zoom, size, palette);
        Self {
            look: frame.look,
            // Cosine palettes take the place of the whole theme.
            ground: frame.ground.clone().filter(|_| style == PaletteStyle::Gradient),
            exposure: frame.shown_exposure(),
            finish: frame.finish,
            view: View { flipped: frame.player.abilities().flipped, ..frame.view(size) },
            budget: frame.budget,
            crop_radius: frame.player.crop_radius(frame.fractal.family),
            light: Light { brightness: frame.brightness as f32, saturation: frame.saturation as f32 },
            beats: if frame.fractal.family.is_raymarched() { frame.beats } else { 0.0 },
            ..still
        }
    }

    /// Turns the imaginary axis downwards if `flipped` is set. A scene that is already flipped stays so.
    pub fn flipped(self, flipped: bool) -> Self {
        // A shape in space has no imaginary axis.
        let is_plane = !self.fractal.family.is_raymarched() || matches!(self.subject, Subject::Locus(_));
        Self { view: View { flipped: (flipped || self.view.flipped) && is_plane, ..self.view }, ..self }
    }

    /// The same scene with another kind of sampling.
    pub fn sampled(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// Whether the crop takes this point of the plane.
    pub fn crops(&self, point: Complex) -> bool {
        self.crop_radius.is_some_and(|radius| point.norm_sqr() > radius * radius)
    }

    /// Its look, unless it is a locus or a raymarched shape, which have none.
    pub(super) fn shown_look(&self) -> Option<Look> {
        self.look
            .filter(|_| matches!(self.subject, Subject::Picture(_)) && !self.fractal.family.is_raymarched())
    }

    /// The colours of a look's ground.
    pub(super) fn ground(&self) -> Gradient {
        self.ground.clone().unwrap_or_else(Gradient::usual_ground)
    }

    /// The scene's colour table, without its light. A flat scene's has the exposure applied.
    pub(super) fn colours(&self) -> Arc<ColourTable> {
        if self.shown_look().is_some() {
            return self.palette.over_ground(self.ground());
        }
        let family = self.fractal.family;
        match self.exposure.filter(|_| !family.is_raymarched()) {
            Some(exposure) => self.palette.exposed(family, exposure, self.budget),
            None => self.palette.colours(family),
        }
    }

    /// The same scene at another size in pixels.
    pub fn resized(&self, size: Size) -> Self {
        Self { view: self.view.resized(size), ..self.clone() }
    }

    /// Checks that the view is within what `f64` can draw.
    pub fn validate(&self) -> Result<(), WidthOutOfRange> {
        const LARGEST_PIXEL: f64 = 1e15;
        // Numbers lie further apart far from the origin.
        let smallest_pixel = View::SMALLEST_PIXEL * (self.view.centre.norm() / 4.0).max(1.0);
        if (smallest_pixel..=LARGEST_PIXEL).contains(&self.view.pixel) {
            Ok(())
        } else {
            Err(WidthOutOfRange {
                width: self.view.width(),
                least: smallest_pixel * self.view.size.width as f64,
            })
        }
    }
}

impl Hash for Scene {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.subject {
            Subject::Locus(shading) => shading.hash(state),
            Subject::Picture(c) => (c.re.to_bits(), c.im.to_bits()).hash(state),
        }
        (&self.fractal, self.view, self.budget, &self.palette, self.beats.to_bits()).hash(state);
        (self.look, &self.ground, self.exposure, self.finish, self.sampling).hash(state);
        (self.light.brightness.to_bits(), self.light.saturation.to_bits()).hash(state);
        self.crop_radius.map(f64::to_bits).hash(state);
    }
}
