//! Whole images from the vector kernels: bands of rows, symmetry and threads.

mod smooth;

use std::ops::Range;

use rayon::prelude::*;

use super::kernel::{Batch, Line, Precision, Reading, Seeds, Study, VectorLevel};
use super::palette::{Colours, Dither};
use super::tone::{self, Tone};
use super::{Exterior, Image, Sampling, Scene, Shading, Subject, raymarch, supersample};
use crate::fractal::{Complex, Size, Start, Symmetry};
use crate::motion::Mix;

/// Enough to keep the lanes full to the end of a batch, and few enough to stay in cache.
const BATCH_PIXELS: usize = 16_384;

/// Draws on the calling thread.
pub fn draw(scene: &Scene) -> Image {
    draw_at(scene, VectorLevel::best())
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

pub fn draw_at(scene: &Scene, level: VectorLevel) -> Image {
    Painter::new(scene, level).image(Threads::One)
}

/// The colours at any points of a picture's plane, on the calling thread.
pub fn sample(scene: &Scene, c: Complex, points: &[Complex]) -> Vec<[u8; 3]> {
    let mut colours = vec![[0; 3]; points.len()];
    let painter = Painter::new(scene, VectorLevel::best());
    for (points, colours) in points.chunks(BATCH_PIXELS).zip(colours.chunks_mut(BATCH_PIXELS)) {
        painter.sample(c, points, colours);
    }
    colours
}

/// Draws on the current rayon pool.
pub fn draw_in_parallel(scene: &Scene) -> Image {
    Painter::new(scene, VectorLevel::best()).image(Threads::Pool)
}

#[derive(Clone, Copy)]
enum Threads {
    One,
    Pool,
}

impl Threads {
    /// The results come in any order.
    fn map<T: Send, R: Send>(
        self,
        tasks: impl Iterator<Item = T> + Send,
        work: impl Fn(T) -> R + Send + Sync,
    ) -> Vec<R> {
        match self {
            Self::One => tasks.map(work).collect(),
            // Bands differ widely in cost, so each thread takes the next one when it is free.
            Self::Pool => tasks.par_bridge().map(work).collect(),
        }
    }
}

/// Draws single samples on the current rayon pool without holding the image. `take` gets each run of rows with the
/// number of its first, in any order.
pub fn draw_in_bands<E: Send>(
    scene: &Scene,
    take: impl Fn(usize, &[[u8; 3]]) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let Size { width, height } = scene.view.size;
    let painter = Painter::new(scene, VectorLevel::best());
    let (own_rows, band_rows) = (own_rows(painter.symmetry, height), band_rows(width));
    let room = || vec![[0; 3]; 2 * band_rows * width];
    (0..own_rows).step_by(band_rows).par_bridge().try_for_each_init(room, |room, first_row| {
        let rows = band_rows.min(own_rows - first_row);
        let mirrored_rows = rows.min((height - own_rows).saturating_sub(first_row));
        let (own, mirrored) = room[..(rows + mirrored_rows) * width].split_at_mut(rows * width);
        painter.paint(Band { first_row, own, mirrored });
        take(first_row, own)?;
        if mirrored.is_empty() { Ok(()) } else { take(height - first_row - mirrored_rows, mirrored) }
    })
}

/// The steps that each pixel takes to leave, 0 for the interior. The budget must fit a `u16`.
pub fn steps(scene: &Scene) -> Vec<u16> {
    readings(scene, Reading::Steps)
}

/// The smooth count of each pixel; `None` for the interior.
pub fn counts(scene: &Scene) -> impl Iterator<Item = Option<f64>> + use<> {
    let (family, budget) = (scene.fractal.family, scene.budget);
    readings(scene, Reading::Tone(None))
        .into_iter()
        .map(move |tone| (tone != 0).then(|| tone::count(tone, family, budget)))
}

fn readings(scene: &Scene, reading: Reading) -> Vec<u16> {
    let Size { width, height } = scene.view.size;
    let symmetry = symmetry(scene);
    let own_rows = own_rows(symmetry, height);
    let mut steps = vec![0; width * height];
    let (own, mirrored) = steps.split_at_mut(own_rows * width);
    read(scene, VectorLevel::best(), 0..own_rows, reading, own);
    for (image, row) in mirrored.rchunks_mut(width).zip(own.chunks(width)) {
        image.copy_from_slice(row);
        if symmetry == Symmetry::HalfTurn {
            image.reverse();
        }
    }
    steps
}

/// The symmetry that the image itself has.
fn symmetry(scene: &Scene) -> Symmetry {
    let (facts, view) = (scene.fractal.family.facts(), &scene.view);
    let on_the_axis = view.centre.im == 0.0 && view.rotation == 0.0;
    match scene.subject {
        Subject::Locus(Shading { exterior: Some(Exterior::BinaryDecomposition), .. }) => Symmetry::None,
        Subject::Locus(_) if on_the_axis => facts.locus_symmetry,
        Subject::Picture(_)
            if facts.picture_symmetry == Symmetry::HalfTurn && view.centre == Complex::ZERO =>
        {
            Symmetry::HalfTurn
        }
        Subject::Picture(_) if facts.picture_symmetry == Symmetry::Mirror && on_the_axis => Symmetry::Mirror,
        _ => Symmetry::None,
    }
}

/// How many rows from the top are worked out. The rest are their mirror images.
fn own_rows(symmetry: Symmetry, height: usize) -> usize {
    if symmetry == Symmetry::None { height } else { height.div_ceil(2) }
}

fn band_rows(width: usize) -> usize {
    (BATCH_PIXELS / width).max(1)
}

/// Some rows of the image, and the rows that symmetry makes from them.
struct Band<'a> {
    first_row: usize,
    own: &'a mut [[u8; 3]],
    mirrored: &'a mut [[u8; 3]],
}

struct Painter<'a> {
    scene: &'a Scene,
    level: VectorLevel,
    symmetry: Symmetry,
    colours: std::sync::Arc<Colours>,
}

impl<'a> Painter<'a> {
    fn new(scene: &'a Scene, level: VectorLevel) -> Self {
        Self { scene, level, symmetry: symmetry(scene), colours: scene.colours().lit(scene.light) }
    }

    fn image(&self, threads: Threads) -> Image {
        let Self { scene, level, .. } = *self;
        if let (Subject::Locus(_), Sampling::Smooth) = (scene.subject, scene.sampling) {
            // The kernels take scattered points only of a picture.
            return supersample::draw(scene, 3, |shifted| Painter::new(shifted, level).image(threads));
        }
        let mut image = Image::black(scene.view.size);
        threads.map(self.bands(&mut image).into_iter(), |band| self.paint(band));
        if let (Subject::Picture(c), Sampling::Smooth) = (scene.subject, scene.sampling) {
            smooth::refine(self, c, threads, &mut image);
        }
        image
    }

    fn bands<'i>(&self, image: &'i mut Image) -> Vec<Band<'i>> {
        let Size { width, height } = image.size;
        let (own_rows, rows) = (own_rows(self.symmetry, height), band_rows(width));
        let (own, mirrored) = image.pixels_mut().split_at_mut(own_rows * width);
        let mut mirrored = mirrored.rchunks_mut(rows * width);
        let band =
            |(at, own)| Band { first_row: at * rows, own, mirrored: mirrored.next().unwrap_or_default() };
        own.chunks_mut(rows * width).enumerate().map(band).collect()
    }

    fn paint(&self, band: Band<'_>) {
        let Self { scene, level, .. } = *self;
        let width = scene.view.size.width;
        let rows = band.first_row..band.first_row + band.own.len() / width;
        if scene.fractal.family.is_raymarched() {
            return raymarch::paint(scene, Some(level), rows, &self.colours, band.own);
        }
        let mut tones = vec![0; band.own.len()];
        let exterior = match scene.subject {
            Subject::Locus(shading) => shading.exterior,
            Subject::Picture(_) => None,
        };
        read(scene, level, rows.clone(), Reading::Tone(exterior), &mut tones);
        for (number, (tones, row)) in rows.clone().zip(tones.chunks(width).zip(band.own.chunks_mut(width))) {
            self.colours.paint(tones, Dither::of_row(number), row);
        }

        let swaps_hues =
            matches!(scene.fractal.family.facts().convergence, crate::fractal::Convergence::Step(_));
        for ((image, tones), number) in
            band.mirrored.rchunks_mut(width).zip(tones.chunks_mut(width)).zip(rows)
        {
            if self.symmetry == Symmetry::HalfTurn {
                tones.reverse();
            } else if swaps_hues {
                for tone in tones.iter_mut() {
                    *tone = tone::mirrored(*tone);
                }
            }
            self.colours.paint(tones, Dither::of_row(scene.view.size.height - 1 - number), image);
        }
    }

    fn sample(&self, c: Complex, points: &[Complex], colours: &mut [[u8; 3]]) {
        if self.scene.fractal.family.is_raymarched() {
            return raymarch::paint_points(self.scene, c, Some(self.level), points, &self.colours, colours);
        }
        let mut tones = vec![0; points.len()];
        run(
            self.scene,
            self.level,
            Seeds::Scattered { z: points, c },
            false,
            Reading::Tone(None),
            &mut tones,
        );
        self.colours.paint(&tones, Dither::EVEN, colours);
    }
}

fn precision(scene: &Scene, reading: Reading) -> Precision {
    // Steps only feed averages, in which a wanderer's fate does not show.
    let shows_wanderers = scene.fractal.family.facts().wanders
        && matches!((scene.subject, reading), (Subject::Picture(_), Reading::Tone(_)));
    if scene.view.suits_f32() && !shows_wanderers { Precision::Single } else { Precision::Double }
}

fn run(
    scene: &Scene,
    level: VectorLevel,
    seeds: Seeds<'_>,
    is_locus: bool,
    reading: Reading,
    readings: &mut [Tone],
) {
    let Scene { fractal, view, budget, .. } = scene;
    let batch = Batch { fractal, seeds, is_locus, budget: *budget, spacing: view.pixel, reading, readings };
    level.run(precision(scene, reading), batch);
}

fn read(scene: &Scene, level: VectorLevel, rows: Range<usize>, reading: Reading, readings: &mut [Tone]) {
    let Scene { fractal, view, budget, .. } = scene;
    let (right, _) = view.steps();
    let fixed = |value: Complex| [value, Complex::ZERO];
    let lines = |z: Option<Complex>, c: Option<Complex>| -> Vec<Line> {
        let line = |row: usize| {
            let moving = [view.plane_from_pixel(0, row), right];
            Line { z: z.map_or(moving, fixed), c: c.map_or(moving, fixed), length: view.size.width }
        };
        rows.clone().map(line).collect()
    };
    let run = |lines: &[Line], is_locus: bool, readings: &mut [Tone]| {
        run(scene, level, Seeds::Lines(lines), is_locus, reading, readings);
    };

    let shading = match scene.subject {
        Subject::Picture(c) => return run(&lines(None, Some(c)), false, readings),
        Subject::Locus(shading) => shading,
    };
    let start = fractal.family.facts().start;
    let first = match start {
        Start::At(z) | Start::Pair(z) => lines(Some(z.into()), None),
        Start::AtC => lines(None, None),
        Start::Basins => lines(None, Some(Complex::ONE)),
    };
    run(&first, start != Start::Basins, readings);
    if let Start::Pair(z) = start {
        let mut others = vec![0; readings.len()];
        run(&lines(Some((-z).into()), None), true, &mut others);
        for (own, other) in readings.iter_mut().zip(others) {
            *own =
                if matches!(reading, Reading::Steps) { other.max(*own) } else { tone::of_pair(*own, other) };
        }
    }
    if shading.interior.is_some() || matches!(shading.exterior, Some(Exterior::Wave(_))) {
        level.run(
            precision(scene, reading),
            Study { fractal, lines: &first, shading, budget: *budget, spacing: view.pixel, tones: readings },
        );
    }
}
