//! Colours a scene's pixels, one band of rows at a time.

use std::sync::Arc;

use super::band::Band;
use super::look_painter::LookPainter;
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

/// What the threads that draw one scene share.
pub struct Painter<'a> {
    pub scene: &'a Scene,
    pub symmetry: Symmetry,
    level: VectorLevel,
    colours: Arc<ColourTable>,
    look: Option<LookPainter>,
}

impl<'a> Painter<'a> {
    pub fn new(scene: &'a Scene, level: VectorLevel) -> Self {
        let colours = scene.colours().lit(scene.light);
        let look = LookPainter::new(scene, &colours, level);
        Self { scene, level, symmetry: image_symmetry(scene), colours, look }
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
        if let Some(look) = &self.look {
            return look.paint_band(band, &tones);
        }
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
        let tones = self.tones_at(c, points);
        match &self.look {
            Some(look) => look.paint_samples(points, &tones, colours, None),
            None => self.colours.paint(&tones, Dither::EVEN, colours),
        }
    }

    /// The colours at the same offsets from each of some pixels' centres.
    pub fn sample_pixels(&self, c: Complex, centres: &[Complex], offsets: &[Complex]) -> PixelSamples {
        let mut points = Vec::with_capacity(centres.len() * offsets.len());
        for centre in centres {
            points.extend(offsets.iter().map(|offset| centre + offset));
        }
        let mut samples = PixelSamples { own: vec![[0; 3]; points.len()], half_turned: None };
        let Some(look) = &self.look else {
            self.sample(c, &points, &mut samples.own);
            return samples;
        };
        samples.half_turned = (self.symmetry == Symmetry::HalfTurn).then(|| samples.own.clone());
        let measured = if look.is_even_within_pixels() { centres } else { &points };
        look.paint_samples(
            measured,
            &self.tones_at(c, &points),
            &mut samples.own,
            samples.half_turned.as_deref_mut(),
        );
        samples
    }

    fn tones_at(&self, c: Complex, points: &[Complex]) -> Vec<Tone> {
        let mut tones = vec![0; points.len()];
        let seeds = Seeds::Scattered { z: points, c };
        orbits::iterate(self.scene, self.level, seeds, BatchOutput::Tone(None), &mut tones);
        tones
    }
}

/// The extra samples of some pixels, with each pixel's in a row.
pub struct PixelSamples {
    pub own: Vec<[u8; 3]>,
    /// The samples' images in the bottom half, if a look lights those differently.
    pub half_turned: Option<Vec<[u8; 3]>>,
}
