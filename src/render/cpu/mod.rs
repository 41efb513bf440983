//! The CPU's renderer, which draws whole images with the SIMD kernels.

mod band;
mod look_painter;
mod orbits;
mod painter;
mod smooth;
mod symmetry;
mod threads;

use rayon::prelude::*;

use self::band::Band;
use self::painter::{BATCH_PIXELS, Painter, band_rows};
use self::symmetry::{image_symmetry, own_rows};
use self::threads::Threads;
use super::image::Image;
use super::kernel::{BatchOutput, VectorLevel};
use super::scene::{Sampling, Scene, Subject};
use super::supersample;
use super::tone::{self, INTERIOR_TONE};
use crate::fractal::{Complex, Size, Symmetry};
use crate::motion::Mix;

/// The number of samples along each side of a pixel of a smooth locus.
const SMOOTH_LOCUS_SAMPLES: u32 = 3;

/// Draws a scene on the calling thread.
pub fn draw(scene: &Scene) -> Image {
    draw_at(scene, VectorLevel::best())
}

/// Draws a scene on the calling thread, with the given vector instructions.
pub fn draw_at(scene: &Scene, level: VectorLevel) -> Image {
    draw_with(scene, level, Threads::One)
}

/// Draws a scene on the current rayon pool.
pub fn draw_in_parallel(scene: &Scene) -> Image {
    draw_with(scene, VectorLevel::best(), Threads::Pool)
}

fn draw_with(scene: &Scene, level: VectorLevel, threads: Threads) -> Image {
    match (scene.sampling, scene.subject) {
        (Sampling::Single, _) => Painter::new(scene, level).image(threads),
        (_, Subject::Picture(c)) => {
            let painter = Painter::new(scene, level);
            let mut image = painter.image(threads);
            smooth::refine(&painter, c, threads, &mut image);
            image
        }
        // Adaptive smoothing needs scattered points, which the kernel takes only for a picture.
        (_, Subject::Locus(_)) => supersample::draw(scene, SMOOTH_LOCUS_SAMPLES, |shifted| {
            Painter::new(shifted, level).image(threads)
        }),
    }
}

/// Draws each picture of a dissolve with `draw`, and mixes them.
pub fn draw_mix<E>(
    scenes: &Mix<Scene>,
    mut draw: impl FnMut(&Scene) -> Result<Image, E>,
) -> Result<Image, E> {
    let mut image = draw(&scenes.main)?;
    if let Some(fading) = &scenes.fading {
        image.mix_in(&draw(&fading.picture)?, fading.share);
    }
    Ok(image)
}

/// Draws a scene on the current rayon pool, with one sample in each pixel and without holding the whole image.
/// `take` gets the number of each band's first row and the band's pixels. Bands come in any order.
pub fn draw_in_bands<E: Send>(
    scene: &Scene,
    take: impl Fn(usize, &[[u8; 3]]) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let Size { width, height } = scene.view.size;
    let painter = Painter::new(scene, VectorLevel::best());
    let own_rows = own_rows(painter.symmetry, height);
    let band_rows = band_rows(width);
    let new_buffer = || vec![[0; 3]; 2 * band_rows * width];
    (0..own_rows).step_by(band_rows).par_bridge().try_for_each_init(new_buffer, |buffer, first_row| {
        let rows = band_rows.min(own_rows - first_row);
        let mirrored_rows = rows.min((height - own_rows).saturating_sub(first_row));
        let (own, mirrored) = buffer[..(rows + mirrored_rows) * width].split_at_mut(rows * width);
        painter.paint(Band { first_row, own, mirrored });
        take(first_row, own)?;
        if mirrored.is_empty() { Ok(()) } else { take(height - first_row - mirrored_rows, mirrored) }
    })
}

/// The colours at any points of the picture of `c`, computed on the calling thread.
pub fn sample(scene: &Scene, c: Complex, points: &[Complex]) -> Vec<[u8; 3]> {
    let mut colours = vec![[0; 3]; points.len()];
    let painter = Painter::new(scene, VectorLevel::best());
    for (points, colours) in points.chunks(BATCH_PIXELS).zip(colours.chunks_mut(BATCH_PIXELS)) {
        painter.sample(c, points, colours);
    }
    colours
}

/// The number of steps that each pixel takes to escape or converge, or 0 for the interior. The budget must fit
/// a `u16`.
pub fn steps(scene: &Scene) -> Vec<u16> {
    kernel_output(scene, BatchOutput::Steps)
}

/// The smooth count of each pixel, or `None` for the interior.
pub fn counts(scene: &Scene) -> impl Iterator<Item = Option<f64>> + use<> {
    let family = scene.fractal.family;
    let budget = scene.budget;
    kernel_output(scene, BatchOutput::Tone(None))
        .into_iter()
        .map(move |tone| (tone != INTERIOR_TONE).then(|| tone::smooth_count(tone, family, budget)))
}

/// The kernel's output for every pixel of a scene, computed on the calling thread.
fn kernel_output(scene: &Scene, output: BatchOutput) -> Vec<u16> {
    let Size { width, height } = scene.view.size;
    let symmetry = image_symmetry(scene);
    let own_rows = own_rows(symmetry, height);
    let mut results = vec![0; width * height];
    let (own, mirrored) = results.split_at_mut(own_rows * width);
    orbits::iterate_rows(scene, VectorLevel::best(), 0..own_rows, output, own);
    for (mirrored_row, own_row) in mirrored.rchunks_mut(width).zip(own.chunks(width)) {
        mirrored_row.copy_from_slice(own_row);
        if symmetry == Symmetry::HalfTurn {
            mirrored_row.reverse();
        }
    }
    results
}
