//! The fractal pictures that the CPU draws for the window.

use egui::Color32;

use crate::export::video::Estimate;
use crate::fractal::landmarks::Power;
use crate::fractal::{Complex, Family, View, inverse};
use crate::preset::{Anchor, Exposure};
use crate::render::{Sampling, Scene, Subject, cpu};
use crate::search::{self, SearchSettings};
use crate::ui::services::cache::{Computation, Worker};
use crate::ui::services::hashable::ByBits;
use crate::ui::services::texture::Texture;
use crate::ui::state::video::VideoPlan;

/// Draws a small picture, smoothed unless that would be too slow.
#[derive(Hash)]
pub struct DrawThumbnail(pub Scene);

impl Computation for DrawThumbnail {
    type Output = Texture;

    fn compute(self, worker: &Worker<'_>) -> Texture {
        const MOST_SMOOTHED_RAYMARCHED_PIXELS: usize = 200 * 120;
        let Self(scene) = self;
        let is_slow = scene.fractal.family.is_raymarched()
            && scene.view.size.pixels() > MOST_SMOOTHED_RAYMARCHED_PIXELS;
        let sampling = if is_slow { Sampling::Single } else { Sampling::Smooth };
        Texture::of_image(worker.egui, &cpu::draw(&scene.sampled(sampling)))
    }

    fn bytes(texture: &Texture) -> usize {
        texture.bytes()
    }
}

/// Draws one square of the mosaic: an anchor's picture, with the zoom and the exposure fitted to it.
#[derive(Hash)]
pub struct DrawMosaicSquare {
    pub anchor: Anchor,
    /// The size and the colours, at a zoom of 1. Its c and its exposure are replaced.
    pub template: Scene,
    pub settings: SearchSettings,
}

impl Computation for DrawMosaicSquare {
    type Output = Texture;

    fn compute(self, worker: &Worker<'_>) -> Texture {
        /// A square shows the middle of what a screen would, this share of its width.
        const SHARE_OF_SCREEN: f64 = 0.75;
        let Self { anchor, template, settings } = self;
        let Anchor { exposure, view_zoom, .. } = search::fit_zoom_and_exposure_at_c(&anchor, &settings);
        let view = View { pixel: SHARE_OF_SCREEN * template.view.pixel / view_zoom, ..template.view };
        DrawThumbnail(Scene { subject: Subject::Picture(anchor.c), exposure, view, ..template })
            .compute(worker)
    }

    fn bytes(texture: &Texture) -> usize {
        texture.bytes()
    }
}

/// Draws a part of a locus.
#[derive(Hash)]
pub struct DrawTile(pub Scene);

/// A part of a locus that knows its place, so that it can still be shown after the camera has moved.
pub struct Tile {
    pub family: Family,
    pub view: View,
    pub texture: Texture,
}

impl Computation for DrawTile {
    type Output = Tile;

    fn compute(self, worker: &Worker<'_>) -> Tile {
        let Self(scene) = self;
        let texture = Texture::of_image(worker.egui, &cpu::draw(&scene));
        Tile { family: scene.fractal.family, view: scene.view, texture }
    }

    fn bytes(tile: &Tile) -> usize {
        tile.texture.bytes()
    }
}

/// Finds the exposure that suits a view of a locus.
#[derive(Hash)]
pub struct FitLocusExposure(pub Scene);

impl Computation for FitLocusExposure {
    type Output = Option<Exposure>;

    fn compute(self, _: &Worker<'_>) -> Option<Exposure> {
        search::locus_exposure(&self.0)
    }
}

/// Draws a Julia set by inverse iteration, in white on a transparent ground.
#[derive(Hash)]
pub struct DrawJuliaOutline {
    pub power: Power,
    pub c: ByBits<Complex>,
    pub view: View,
}

impl Computation for DrawJuliaOutline {
    type Output = Texture;

    fn compute(self, worker: &Worker<'_>) -> Texture {
        let ink = |is_on: bool| if is_on { Color32::WHITE } else { Color32::TRANSPARENT };
        let pixels = inverse::outline(self.power, self.c.0, &self.view).into_iter().map(ink);
        Texture::new(worker.egui, self.view.size, pixels.collect())
    }

    fn bytes(texture: &Texture) -> usize {
        texture.bytes()
    }
}

/// Draws a few frames of a video at its full size, to show one and to estimate the cost of them all.
#[derive(Hash)]
pub struct TryVideo(pub VideoPlan);

pub struct VideoTrial {
    /// The frame, made smaller.
    pub texture: Texture,
    pub estimate: Estimate,
}

impl Computation for TryVideo {
    type Output = Option<VideoTrial>;

    fn compute(self, worker: &Worker<'_>) -> Option<VideoTrial> {
        const LONGEST_SIDE: usize = 480;
        let animation = self.0.animation();
        let trial = animation.trial(self.0.settings.container)?;
        let factor = animation.size.width.max(animation.size.height).div_ceil(LONGEST_SIDE);
        Some(VideoTrial {
            texture: Texture::of_image(worker.egui, &trial.image.shrunk(factor)),
            estimate: trial.estimate,
        })
    }

    fn bytes(trial: &Option<VideoTrial>) -> usize {
        trial.as_ref().map_or(0, |trial| trial.texture.bytes())
    }
}
