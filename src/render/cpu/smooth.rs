//! Extra samples for the pixels that differ from their neighbours.

use std::ops::Range;

use super::{BATCH_PIXELS, Painter, Threads, own_rows};
use crate::fractal::{Complex, Size, Symmetry};
use crate::render::{Image, Linear};

/// Places in sixteenths of a pixel from its centre. No two of a pattern share a row or a column.
type Pattern = &'static [[i8; 2]];
const FOUR: Pattern = &[[-2, -6], [6, -2], [-6, 2], [2, 6]];
const EIGHT: Pattern = &[[1, -3], [-1, 3], [5, 1], [-3, -5], [-5, 5], [-7, -1], [3, 7], [7, -7]];

/// The least roughness that earns each pattern. Dithering alone stays below the first.
const GRADES: [(u8, Pattern); 2] = [(5, FOUR), (14, EIGHT)];

/// Replaces each rough pixel of a picture with the mean light of its samples.
pub fn refine(painter: &Painter<'_>, c: Complex, threads: Threads, image: &mut Image) {
    let Size { width, height } = image.size;
    let (own_rows, band_rows) = (own_rows(painter.symmetry, height), (2 * BATCH_PIXELS / width).max(1));
    let bands = (0..own_rows).step_by(band_rows).map(|first| first..own_rows.min(first + band_rows));
    let refined = threads.map(bands, |rows| refined(painter, c, image, rows));
    let pixels = image.pixels_mut();
    for Refined { column, row, colour } in refined.into_iter().flatten() {
        let (column, row) = (usize::from(column), usize::from(row));
        pixels[row * width + column] = colour;
        match painter.symmetry {
            Symmetry::None => {}
            Symmetry::HalfTurn => pixels[(height - row) * width - 1 - column] = colour,
            Symmetry::Mirror => pixels[(height - 1 - row) * width + column] = colour,
        }
    }
}

struct Refined {
    column: u16,
    row: u16,
    colour: [u8; 3],
}

fn refined(painter: &Painter<'_>, c: Complex, image: &Image, rows: Range<usize>) -> Vec<Refined> {
    let (linear, view) = (Linear::get(), &painter.scene.view);
    let (first, (right, down)) = (view.plane_from_pixel(0, 0), view.steps());
    let mut graded = rough_pixels(image, rows);
    for (pixels, (_, pattern)) in graded.iter_mut().zip(GRADES) {
        let offsets: Vec<Complex> =
            pattern.iter().map(|&[x, y]| (right * f64::from(x) + down * f64::from(y)) / 16.0).collect();
        for pixels in pixels.chunks_mut(BATCH_PIXELS / pattern.len()) {
            let mut points = Vec::with_capacity(pixels.len() * pattern.len());
            for pixel in &*pixels {
                let centre = first + right * f64::from(pixel.column) + down * f64::from(pixel.row);
                points.extend(offsets.iter().map(|offset| centre + offset));
            }
            let mut colours = vec![[0; 3]; points.len()];
            painter.sample(c, &points, &mut colours);
            for (pixel, samples) in pixels.iter_mut().zip(colours.chunks(pattern.len())) {
                let mut sums = pixel.colour.map(|part| linear.light(part));
                for sample in samples {
                    sums = [0, 1, 2].map(|part| sums[part] + linear.light(sample[part]));
                }
                pixel.colour = sums.map(|sum| linear.byte(sum / (pattern.len() as u32 + 1)));
            }
        }
    }
    graded.into_iter().flatten().collect()
}

/// The pixels of each grade, with their first sample. Roughness is how far a pixel lies from the mean of
/// its neighbours, so that an even slope, however steep, needs nothing.
fn rough_pixels(image: &Image, rows: Range<usize>) -> [Vec<Refined>; GRADES.len()] {
    /// Most runs of this many pixels are smooth, which one vector test shows.
    const RUN: usize = 16;
    let Size { width, height } = image.size;
    let line = |row: usize| &image.rgb[3 * width * row..][..3 * width];
    let bend = |a: u8, own: u8, b: u8| (((u16::from(a) + u16::from(b) + 1) >> 1) as u8).abs_diff(own);
    let (mut graded, mut roughness): ([Vec<Refined>; GRADES.len()], _) =
        (Default::default(), vec![0; 3 * width]);
    for row in rows {
        let (above, own, below) = (line(row.saturating_sub(1)), line(row), line((row + 1).min(height - 1)));
        for (((rough, &above), &own), &below) in roughness.iter_mut().zip(above).zip(own).zip(below) {
            *rough = bend(above, own, below);
        }
        if width > 2 {
            for (((rough, &left), &own), &right) in
                roughness[3..].iter_mut().zip(own).zip(&own[3..]).zip(&own[6..])
            {
                *rough = rough.saturating_add(bend(left, own, right));
            }
        }
        for (first, run) in (0..).step_by(RUN).zip(roughness.chunks(3 * RUN)) {
            if run.iter().copied().fold(0, u8::max) < GRADES[0].0 {
                continue;
            }
            for (column, &[red, green, blue]) in (first..).zip(run.as_chunks::<3>().0) {
                if let Some(grade) = GRADES.iter().rposition(|&(least, _)| red.max(green).max(blue) >= least)
                {
                    let colour = image.pixels()[row * width + column];
                    graded[grade].push(Refined { column: column as u16, row: row as u16, colour });
                }
            }
        }
    }
    graded
}
