//! Colours a scene's pixels, one band of rows at a time.

use std::sync::Arc;

use super::orbits;
use super::symmetry::{image_symmetry, own_rows};
use super::threads::Threads;
use crate::fractal::{Complex, Convergence, Size, Symmetry};
use crate::render::image::Image;
use crate::render::kernel::{BatchOutput, Seeds, VectorLevel};
use crate::render::palette::{ColourTable, Dither};
use crate::render::raymarch;
use crate::render::scene::{Scene, Subject};
use crate::render::tone::{self, Tone};

/// The number of pixels that the kernel takes at once. It is enough to keep the lanes full to the end of a
/// batch, and few enough to stay in cache.
pub const BATCH_PIXELS: usize = 16_384;

/// The number of rows of this width that make one batch.
pub fn band_rows(width: usize) -> usize {
    (BATCH_PIXELS / width).max(1)
}

/// Some rows of an image, and the rows that symmetry makes from them.
pub struct Band<'a> {
    pub first_row: usize,
    /// The pixels that are computed.
    pub own: &'a mut [[u8; 3]],
    /// Their images in the bottom half. The middle row of an odd height has none.
    pub mirrored: &'a mut [[u8; 3]],
}

/// What the threads that draw one scene share.
pub struct Painter<'a> {
    pub scene: &'a Scene,
    pub symmetry: Symmetry,
    level: VectorLevel,
    colours: Arc<ColourTable>,
}

impl<'a> Painter<'a> {
    pub fn new(scene: &'a Scene, level: VectorLevel) -> Self {
        Self { scene, level, symmetry: image_symmetry(scene), colours: scene.colours().lit(scene.light) }
    }

    /// Draws the whole image, with one sample in each pixel.
    pub fn image(&self, threads: Threads) -> Image {
        let mut image = Image::black(self.scene.view.size);
        threads.map(self.bands(&mut image).into_iter(), |band| self.paint(band));
        image
    }

    /// Divides an image into bands that can be painted independently.
    fn bands<'i>(&self, image: &'i mut Image) -> Vec<Band<'i>> {
        let Size { width, height } = image.size;
        let rows = band_rows(width);
        let (own, mirrored) = image.pixels_mut().split_at_mut(own_rows(self.symmetry, height) * width);
        let mut mirrored = mirrored.rchunks_mut(rows * width);
        let band = |(index, own)| Band {
            first_row: index * rows,
            own,
            mirrored: mirrored.next().unwrap_or_default(),
        };
        own.chunks_mut(rows * width).enumerate().map(band).collect()
    }

    /// Colours a band, with one sample in each pixel.
    pub fn paint(&self, band: Band<'_>) {
        let Self { scene, level, .. } = *self;
        let Size { width, height } = scene.view.size;
        let rows = band.first_row..band.first_row + band.own.len() / width;
        if scene.fractal.family.is_raymarched() {
            return raymarch::paint(scene, Some(level), rows, &self.colours, band.own);
        }
        let exterior = match scene.subject {
            Subject::Locus(shading) => shading.exterior,
            Subject::Picture(_) => None,
        };
        let mut tones = vec![0; band.own.len()];
        orbits::iterate_rows(scene, level, rows.clone(), BatchOutput::Tone(exterior), &mut tones);

        for ((pixels, tones), row) in band.own.chunks_mut(width).zip(tones.chunks(width)).zip(rows.clone()) {
            self.colours.paint(tones, Dither::of_row(row), pixels);
        }
        for ((pixels, tones), row) in band.mirrored.rchunks_mut(width).zip(tones.chunks_mut(width)).zip(rows)
        {
            self.mirror(tones);
            self.colours.paint(tones, Dither::of_row(height - 1 - row), pixels);
        }
    }

    /// Turns the tones of a row into those of its image in the bottom half.
    fn mirror(&self, tones: &mut [Tone]) {
        let has_several_attractors =
            matches!(self.scene.fractal.family.facts().convergence, Convergence::Step(_));
        if self.symmetry == Symmetry::HalfTurn {
            tones.reverse();
        } else if has_several_attractors {
            for tone in tones {
                *tone = tone::conjugate(*tone);
            }
        }
    }

    /// Writes the colour at each of some points of the picture of `c`.
    pub fn sample(&self, c: Complex, points: &[Complex], colours: &mut [[u8; 3]]) {
        let Self { scene, level, .. } = *self;
        if scene.fractal.family.is_raymarched() {
            return raymarch::paint_points(scene, c, Some(level), points, &self.colours, colours);
        }
        let mut tones = vec![0; points.len()];
        orbits::iterate(scene, level, Seeds::Scattered { z: points, c }, BatchOutput::Tone(None), &mut tones);
        self.colours.paint(&tones, Dither::EVEN, colours);
    }
}
