//! Adaptive anti-aliasing, which gives extra samples to the pixels that differ from their neighbours.
//!
//! A pixel's *roughness* is how far it lies from the mean of its neighbours, in levels of 255. An even slope,
//! however steep, has none.

use std::ops::Range;

use super::painter::{BATCH_PIXELS, Painter, PixelSamples};
use super::symmetry::own_rows;
use super::threads::Threads;
use crate::fractal::{Complex, Size, Symmetry};
use crate::render::image::Image;
use crate::render::linear::Linear;
use crate::render::scene::{Sampling, Scene};

/// The extra samples that a pixel gets once it is rough enough.
struct SamplePattern {
    /// Offsets (x, y) from the pixel's centre, in sixteenths of a pixel. No two share a row or a column.
    offsets: &'static [[i8; 2]],
}

/// The patterns, by rising roughness.
const PATTERNS: [SamplePattern; 2] = [
    SamplePattern { offsets: &[[-2, -6], [6, -2], [-6, 2], [2, 6]] },
    SamplePattern { offsets: &[[1, -3], [-1, 3], [5, 1], [-3, -5], [-5, 5], [-7, -1], [3, 7], [7, -7]] },
];

/// The least roughness that calls for each of the [`PATTERNS`]. Dithering alone stays below them all.
fn thresholds(scene: &Scene) -> [u8; PATTERNS.len()] {
    const FLAT: [u8; 2] = [5, 14];
    /// A look's shading and patterns hide more of a sample's error.
    const IN_A_LOOK: [u8; 2] = [9, 36];
    const FLAT_FOR_ENCODING: [u8; 2] = [16, 60];
    const IN_A_LOOK_FOR_ENCODING: [u8; 2] = [22, 100];
    match (scene.look, scene.sampling) {
        (None, Sampling::SmoothForEncoding) => FLAT_FOR_ENCODING,
        (Some(_), Sampling::SmoothForEncoding) => IN_A_LOOK_FOR_ENCODING,
        (None, _) => FLAT,
        (Some(_), _) => IN_A_LOOK,
    }
}

/// A pixel that needs extra samples.
struct RoughPixel {
    column: u16,
    row: u16,
    /// The colour of its central sample at first, and then the mean of all its samples.
    colour: [u8; 3],
    /// The mean of its image in the bottom half, if that differs.
    half_turned_colour: Option<[u8; 3]>,
}

/// Replaces each rough pixel in the picture of `c` with the mean of its samples, taken in linear light.
pub fn refine(painter: &Painter<'_>, c: Complex, threads: Threads, image: &mut Image) {
    let Size { width, height } = image.size;
    let own_rows = own_rows(painter.symmetry, height);
    let band_rows = (2 * BATCH_PIXELS / width).max(1);
    let bands = (0..own_rows).step_by(band_rows).map(|first| first..own_rows.min(first + band_rows));
    let refined = threads.map(bands, |rows| refine_band(painter, c, image, rows));
    let pixels = image.pixels_mut();
    for RoughPixel { column, row, colour, half_turned_colour } in refined.into_iter().flatten() {
        let (column, row) = (usize::from(column), usize::from(row));
        let mirrored_row = height - 1 - row;
        pixels[row * width + column] = colour;
        match painter.symmetry {
            Symmetry::None => {}
            Symmetry::HalfTurn => {
                pixels[mirrored_row * width + (width - 1 - column)] = half_turned_colour.unwrap_or(colour)
            }
            Symmetry::Mirror => pixels[mirrored_row * width + column] = colour,
        }
    }
}

/// The rough pixels of some rows, with their new colours.
fn refine_band(painter: &Painter<'_>, c: Complex, image: &Image, rows: Range<usize>) -> Vec<RoughPixel> {
    let mut by_pattern = rough_pixels(image, rows, thresholds(painter.scene));
    for (pixels, pattern) in by_pattern.iter_mut().zip(&PATTERNS) {
        for batch in pixels.chunks_mut(BATCH_PIXELS / pattern.offsets.len()) {
            resample(painter, c, image, pattern, batch);
        }
    }
    by_pattern.into_iter().flatten().collect()
}

/// Takes a pattern's samples in each pixel, and averages them with the sample that it has.
fn resample(
    painter: &Painter<'_>,
    c: Complex,
    image: &Image,
    pattern: &SamplePattern,
    pixels: &mut [RoughPixel],
) {
    let view = &painter.scene.view;
    let top_left = view.plane_from_pixel(0, 0);
    let (right, down) = view.steps();
    let offsets: Vec<Complex> =
        pattern.offsets.iter().map(|&[x, y]| (right * f64::from(x) + down * f64::from(y)) / 16.0).collect();
    let centre =
        |pixel: &RoughPixel| top_left + right * f64::from(pixel.column) + down * f64::from(pixel.row);
    let centres: Vec<Complex> = pixels.iter().map(centre).collect();
    let PixelSamples { own, half_turned } = painter.sample_pixels(c, &centres, &offsets);

    let linear = Linear::get();
    for (pixel, samples) in pixels.iter_mut().zip(own.chunks(offsets.len())) {
        pixel.colour = mean_colour(linear, pixel.colour, samples);
    }
    for (pixel, samples) in pixels.iter_mut().zip(half_turned.unwrap_or_default().chunks(offsets.len())) {
        let index = usize::from(pixel.row) * image.size.width + usize::from(pixel.column);
        let central = image.pixels()[image.size.pixels() - 1 - index];
        pixel.half_turned_colour = Some(mean_colour(linear, central, samples));
    }
}

/// The mean of a pixel's central sample and its others, in linear light.
#[inline]
fn mean_colour(linear: &Linear, central: [u8; 3], others: &[[u8; 3]]) -> [u8; 3] {
    let mut sums = central.map(|byte| linear.light(byte));
    for sample in others {
        sums = [0, 1, 2].map(|channel| sums[channel] + linear.light(sample[channel]));
    }
    sums.map(|sum| linear.byte(sum / (others.len() as u32 + 1)))
}

/// The pixels in some rows that call for each of the [`PATTERNS`], given the least roughness for each.
fn rough_pixels(
    image: &Image,
    rows: Range<usize>,
    thresholds: [u8; PATTERNS.len()],
) -> [Vec<RoughPixel>; PATTERNS.len()] {
    /// Most runs of this many pixels are smooth, which one vector test shows.
    const RUN: usize = 16;
    let width = image.size.width;
    let mut by_pattern: [Vec<RoughPixel>; PATTERNS.len()] = Default::default();
    let mut roughness = vec![0; 3 * width];
    for row in rows {
        measure_roughness(image, row, &mut roughness);
        for (first_column, run) in (0..).step_by(RUN).zip(roughness.chunks(3 * RUN)) {
            if run.iter().copied().fold(0, u8::max) < thresholds[0] {
                continue;
            }
            for (column, &[red, green, blue]) in (first_column..).zip(run.as_chunks::<3>().0) {
                let roughest = red.max(green).max(blue);
                if let Some(index) = thresholds.iter().rposition(|&threshold| roughest >= threshold) {
                    let colour = image.pixels()[row * width + column];
                    by_pattern[index].push(RoughPixel {
                        column: column as u16,
                        row: row as u16,
                        colour,
                        half_turned_colour: None,
                    });
                }
            }
        }
    }
    by_pattern
}

/// Writes the roughness of each byte of a row, which is the sum of its vertical and horizontal parts.
fn measure_roughness(image: &Image, row: usize, roughness: &mut [u8]) {
    let Size { width, height } = image.size;
    let bytes_of = |row: usize| &image.rgb[3 * width * row..][..3 * width];
    let above = bytes_of(row.saturating_sub(1));
    let own = bytes_of(row);
    let below = bytes_of((row + 1).min(height - 1));
    for (((rough, &above), &own), &below) in roughness.iter_mut().zip(above).zip(own).zip(below) {
        *rough = distance_from_mean(own, above, below);
    }
    if width > 2 {
        // The same channel of the next pixel lies three bytes on.
        for (((rough, &left), &own), &right) in
            roughness[3..].iter_mut().zip(own).zip(&own[3..]).zip(&own[6..])
        {
            *rough = rough.saturating_add(distance_from_mean(own, left, right));
        }
    }
}

/// How far `own` lies from the mean of `a` and `b`.
#[inline]
fn distance_from_mean(own: u8, a: u8, b: u8) -> u8 {
    let mean = (u16::from(a) + u16::from(b) + 1) >> 1;
    (mean as u8).abs_diff(own)
}
