//! Works out which orbits a scene's pixels stand for, and hands them to the kernels.

use std::ops::Range;

use crate::fractal::{Complex, Start, View};
use crate::render::kernel::{Batch, BatchOutput, Line, Precision, Seeds, Sequence, ShadingPass, VectorLevel};
use crate::render::scene::{Scene, Subject};
use crate::render::shading::Exterior;
use crate::render::tone::{self, Tone};

/// Where the orbits of an image get their first z, or their c.
#[derive(Clone, Copy)]
enum Input {
    /// From each pixel's point of the plane.
    Pixel,
    /// From one value for all.
    Fixed(Complex),
}

/// Writes the output of each pixel in some rows of a scene.
pub fn iterate_rows(
    scene: &Scene,
    level: VectorLevel,
    rows: Range<usize>,
    output: BatchOutput,
    results: &mut [Tone],
) {
    let Scene { fractal, view, budget, .. } = scene;
    let shading = match scene.subject {
        Subject::Picture(c) => {
            let lines = lines(view, rows, Input::Pixel, Input::Fixed(c));
            return iterate(scene, level, Seeds::Picture(&lines), output, results);
        }
        Subject::Locus(shading) => shading,
    };

    let start = fractal.family.facts().start;
    let (z, c) = match start {
        Start::At(z) | Start::Pair(z) => (Input::Fixed(z.into()), Input::Pixel),
        Start::AtC => (Input::Pixel, Input::Pixel),
        Start::Basins => (Input::Pixel, Input::Fixed(Complex::ONE)),
    };
    let first_orbits = lines(view, rows.clone(), z, c);
    let seeds = match c {
        Input::Pixel => Seeds::Locus(&first_orbits),
        Input::Fixed(_) => Seeds::Picture(&first_orbits),
    };
    iterate(scene, level, seeds, output, results);

    if let Start::Pair(z) = start {
        let second_orbits = lines(view, rows, Input::Fixed((-z).into()), Input::Pixel);
        let mut second_results = vec![0; results.len()];
        iterate(scene, level, Seeds::Locus(&second_orbits), output, &mut second_results);
        for (first, second) in results.iter_mut().zip(second_results) {
            *first = match output {
                BatchOutput::Steps => second.max(*first),
                BatchOutput::Tone(_) => tone::of_pair(*first, second),
            };
        }
    }

    if shading.interior.is_some() || matches!(shading.exterior, Some(Exterior::Wave(_))) {
        let pass = ShadingPass {
            fractal,
            lines: &first_orbits,
            shading,
            budget: *budget,
            spacing: view.pixel,
            tones: results,
        };
        level.run(precision(scene, output), pass);
    }
}

/// Writes the output of the orbit from each seed, with the scene's formula and budget.
pub fn iterate(
    scene: &Scene,
    level: VectorLevel,
    seeds: Seeds<'_>,
    output: BatchOutput,
    results: &mut [Tone],
) {
    let Scene { fractal, view, budget, .. } = scene;
    let batch = Batch { fractal, seeds, budget: *budget, spacing: view.pixel, output, results };
    level.run(precision(scene, output), batch);
    if scene.crop_radius.is_some() {
        crop(scene, seeds, output, results);
    }
}

/// Replaces the output of each point that the scene's crop takes.
fn crop(scene: &Scene, seeds: Seeds<'_>, output: BatchOutput, results: &mut [Tone]) {
    let replace = |(z, result): (Complex, &mut Tone)| match output {
        _ if !scene.crops(z) => {}
        BatchOutput::Steps => *result = 1,
        BatchOutput::Tone(_) => *result = tone::cropped(z, scene.budget),
    };
    let along =
        |&Line { z, length, .. }: &Line| (0..length).map(move |index| z.first + z.step * index as f64);
    match seeds {
        Seeds::Picture(lines) => lines.iter().flat_map(along).zip(results).for_each(replace),
        Seeds::Scattered { z, .. } => z.iter().copied().zip(results).for_each(replace),
        Seeds::Locus(_) => {}
    }
}

/// The orbits of each of some rows of a view.
fn lines(view: &View, rows: Range<usize>, z: Input, c: Input) -> Vec<Line> {
    let (right, _) = view.steps();
    let line = |row: usize| {
        let pixels = Sequence { first: view.plane_from_pixel(0, row), step: right };
        let sequence = |input: Input| match input {
            Input::Pixel => pixels,
            Input::Fixed(value) => Sequence::constant(value),
        };
        Line { z: sequence(z), c: sequence(c), length: view.size.width }
    };
    rows.map(line).collect()
}

/// The cheapest precision that gives the right image.
fn precision(scene: &Scene, output: BatchOutput) -> Precision {
    // `f32` loses the fate of an orbit that wanders for long. That shows in a picture's tones, but not in the
    // averages that are taken of steps.
    let shows_wandering_orbits = scene.fractal.family.facts().has_long_chaotic_orbits
        && matches!((scene.subject, output), (Subject::Picture(_), BatchOutput::Tone(_)));
    if scene.view.suits_f32() && !shows_wandering_orbits { Precision::Single } else { Precision::Double }
}
