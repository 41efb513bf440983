//! Compares the CPU's renderer with the reference, and the GPU's with the CPU's.

use std::sync::Arc;

use super::gpu::{GpuError, Offscreen};
use super::light::Light;
use super::*;
use crate::fractal::{Complex, Family, Fractal, Kleinian, Size, View};
use crate::motion::{Fading, Frame, Mix};
use crate::music::PitchClass;
use crate::preset::Player;
use crate::preset::shipped::Shipped;

/// A size whose sides are odd, so that rows end within a vector and a symmetric image has a middle row.
const ODD: Size = Size::new(131, 77);
const FIRE: Palette = Palette::Root(PitchClass::new(9), PaletteStyle::Gradient);
/// Two colours count as the same if no channel differs by more than this many levels of 255.
const COLOUR_TOLERANCE: u8 = 6;

/// The least shares of pixels in which two renderers must agree.
#[derive(Clone, Copy)]
struct Agreement {
    /// On whether the pixel is interior.
    fates: f64,
    /// On its colour, within [`COLOUR_TOLERANCE`].
    colours: f64,
}

impl Agreement {
    /// What the CPU's renderer must reach against the reference. In the families that are listed, many orbits
    /// are chaotic, so that rounding to `f32` changes the step at which they escape.
    fn for_cpu(family: Family) -> Self {
        let colours = match family {
            Family::Barnsley2 => 0.86,
            Family::BurningShip => 0.89,
            Family::Sine => 0.93,
            Family::Celtic => 0.95,
            Family::Buffalo => 0.96,
            _ => 0.99,
        };
        Self { fates: 0.99, colours }
    }

    /// What the GPU's renderer must reach against the CPU's. Magnet's pictures are chaotic too, and only the
    /// CPU can draw them in `f64`.
    fn for_gpu(family: Family) -> Self {
        let colours = if family == Family::Magnet { 0.91 } else { Self::for_cpu(family).colours };
        Self { fates: 0.98, colours }
    }
}

fn is_black(pixel: &[u8; 3]) -> bool {
    *pixel == [0; 3]
}

fn same_fate(a: &[u8; 3], b: &[u8; 3]) -> bool {
    is_black(a) == is_black(b)
}

fn same_colour(a: &[u8; 3], b: &[u8; 3]) -> bool {
    (0..3).all(|channel| a[channel].abs_diff(b[channel]) <= COLOUR_TOLERANCE)
}

/// The share of places at which the pixels of two images pass a test.
fn share(a: &Image, b: &Image, test: impl Fn(&[u8; 3], &[u8; 3]) -> bool) -> f64 {
    a.pixels().iter().zip(b.pixels()).filter(|(a, b)| test(a, b)).count() as f64 / a.size.pixels() as f64
}

/// The absolute difference between each pair of bytes in two images.
fn differences<'a>(a: &'a Image, b: &'a Image) -> impl Iterator<Item = f64> + 'a {
    a.rgb.iter().zip(&b.rgb).map(|(a, b)| f64::from(a.abs_diff(*b)))
}

fn mean_squared_error(a: &Image, b: &Image) -> f64 {
    differences(a, b).map(|difference| difference.powi(2)).sum::<f64>() / a.rgb.len() as f64
}

/// The mean difference between the images of two scenes, in levels of 255.
fn mean_difference(a: &Scene, b: &Scene) -> f64 {
    let (a, b) = (cpu::draw(a), cpu::draw(b));
    differences(&a, &b).sum::<f64>() / a.rgb.len() as f64
}

/// Checks that two images agree. If they do not, both are saved to be looked at.
fn assert_agree(found: &Image, expected: &Image, least: Agreement, what: &str) {
    let fates = share(found, expected, same_fate);
    let colours = share(found, expected, same_colour);
    if fates < least.fates || colours < least.colours {
        let folder = tempfile::tempdir().unwrap().keep();
        found.save(&folder.join("found.png")).unwrap();
        expected.save(&folder.join("expected.png")).unwrap();
        panic!("{what}: {fates:.4} of fates and {colours:.4} of colours agree; see {}", folder.display());
    }
}

/// Checks a scene against the reference at every vector level that this processor has.
fn assert_cpu_agrees(scene: &Scene) {
    let expected = reference::draw(scene);
    for level in VectorLevel::available() {
        let found = cpu::draw_at(scene, level);
        assert_agree(
            &found,
            &expected,
            Agreement::for_cpu(scene.fractal.family),
            &format!("{} {scene:?}", level.name()),
        );
    }
}

/// Checks the GPU's image of a scene against the CPU's.
fn assert_gpu_agrees(gpu: &mut Offscreen, scene: &Scene) {
    let found = gpu.draw(scene).unwrap();
    assert_agree(
        &found,
        &cpu::draw(scene),
        Agreement::for_gpu(scene.fractal.family),
        &format!("GPU {scene:?}"),
    );
}

/// A point of a locus whose orbit takes just over `steps` steps. It is found by bisection, between a quicker
/// point and the slower one that lies nearest to the middle of the locus.
fn point_taking(family: Family, steps: u32) -> Complex {
    const SIDE: usize = 24;
    let fractal = Fractal::from(family);
    let view = View::home(family, Size::new(SIDE, SIDE));
    let grid = || (0..SIDE * SIDE).map(|at| view.plane_from_pixel(at % SIDE, at / SIDE));
    let is_slow = |c: &Complex| fractal.locus_point(*c, 200).steps > steps;
    let from_centre = |c: &Complex| (c - view.centre).norm();
    let mut slow = grid().filter(is_slow).min_by(|a, b| from_centre(a).total_cmp(&from_centre(b))).unwrap();
    let mut quick = grid().find(|c| !is_slow(c)).unwrap();
    for _ in 0..60 {
        let middle = (slow + quick) / 2.0;
        if is_slow(&middle) {
            slow = middle;
        } else {
            quick = middle;
        }
    }
    slow
}

fn home_locus(family: Family, size: Size) -> Scene {
    Scene::locus(family.into(), View::home(family, size))
}

/// The picture of a c that lies well outside the locus.
fn sparse_picture(family: Family) -> Scene {
    Scene::picture(family.into(), point_taking(family, 8), 1.0, ODD, FIRE)
}

/// A family's locus, a sparse picture and a denser one.
fn typical_scenes(family: Family) -> [Scene; 3] {
    let near_the_locus = point_taking(family, if family == Family::Newton { 12 } else { 20 });
    let dense_picture = Scene::picture(family.into(), near_the_locus, 1.0, ODD, FIRE);
    [home_locus(family, ODD), sparse_picture(family), dense_picture]
}

#[test]
fn every_vector_level_agrees_with_the_reference() {
    for family in Family::planar() {
        let on_the_edge = point_taking(family, if family == Family::Newton { 12 } else { 199 });
        let deep = View::new(on_the_edge, 1e-9, ODD);
        assert!(!deep.suits_f32());
        let slivers = [Size::new(1, 1), Size::new(1, 9), Size::new(65, 2)]
            .map(|size| View::new(Complex::new(1.9, 0.0), 0.1, size));
        let loci = [deep].into_iter().chain(slivers).map(|view| Scene::locus(family.into(), view));
        for scene in typical_scenes(family).into_iter().chain(loci) {
            assert_cpu_agrees(&scene);
        }
    }
}

#[test]
fn no_shortcut_paints_the_exterior_black() {
    // In f64 rounding cannot be blamed. These are the slowest places: a cusp, a neck and near-neutral points.
    let slow = |family: Family, centre: Complex, width: f64| Scene {
        budget: 3000,
        ..Scene::locus(family.into(), View::new(centre, width, ODD))
    };
    let mut scenes = vec![
        slow(Family::Standard, 0.25.into(), 1e-4),
        slow(Family::Standard, Complex::new(-0.75, 0.001), 4e-4),
        slow(Family::Standard, (-1.75).into(), 1e-4),
        slow(Family::Standard, Complex::new(-0.124, 0.6495), 4e-4),
        slow(Family::Standard, Complex::new(1e-13, 1.0), 1e-10),
        slow(Family::Lambda, Complex::new(3.0, 0.001), 1e-3),
        slow(Family::Cubic, 0.384_900_2.into(), 1e-4),
        slow(Family::Phoenix, 0.5625.into(), 1e-4),
    ];
    assert!(scenes.iter().all(|scene| !scene.view.suits_f32()));
    // These are dust, drawn in f32. They have no interior, and every pixel leaves well within the budget.
    for c in [Complex::new(0.2501, 0.0), Complex::new(-0.7454, 0.113), Complex::new(-0.75, 0.02)] {
        scenes.push(Scene {
            budget: 20_000,
            ..Scene::picture(Family::Standard.into(), c, 1.0, Size::new(320, 180), FIRE)
        });
    }
    for scene in scenes {
        let expected = reference::draw(&scene);
        assert!(!expected.pixels().iter().all(is_black), "{scene:?}");
        for level in VectorLevel::available() {
            let found = cpu::draw_at(&scene, level);
            let wrongly_black =
                share(&found, &expected, |found, expected| is_black(found) && !is_black(expected));
            assert_eq!(wrongly_black, 0.0, "{scene:?}");
        }
    }
}

#[test]
fn unchecked_rounds_count_steps_exactly() {
    // Orbits linger by a repelling fixed point. With c past -2, some of those that escape come back.
    for c in [-1.9, -2.2] {
        let fixed = Complex::from(0.5 - f64::sqrt(0.25 - c));
        let picture = Scene::picture(Family::Standard.into(), c.into(), 1.0, ODD, FIRE);
        let scene = Scene { view: View::new(fixed, 1e-9, Size::new(501, 1)), ..picture };
        let first = scene.view.plane_from_pixel(0, 0);
        let (right, _) = scene.view.steps();
        let steps = |column: i32| {
            let (outcome, _) =
                scene.fractal.follow(first + right * f64::from(column), c.into(), scene.budget);
            if outcome.fate.is_exterior() { outcome.steps as u16 } else { 0 }
        };
        assert_eq!(cpu::steps(&scene), (0..501).map(steps).collect::<Vec<_>>(), "{c}");
    }
}

#[test]
fn a_ppm_written_in_bands_is_the_whole_image() {
    let folder = tempfile::tempdir().unwrap();
    let [banded, whole] = ["banded.ppm", "whole.ppm"].map(|name| folder.path().join(name));
    for family in [Family::Standard, Family::BurningShip, Family::Newton, Family::PseudoKleinian] {
        for size in [Size::new(501, 131), Size::new(501, 129), Size::new(501, 64), Size::new(7, 1)] {
            let locus = home_locus(family, size);
            for scene in [locus, Scene::picture(family.into(), Complex::new(0.4, 0.3), 1.0, size, FIRE)] {
                Backend::Cpu.save(&scene, &banded).unwrap();
                cpu::draw(&scene).save(&whole).unwrap();
                assert!(
                    std::fs::read(&banded).unwrap() == std::fs::read(&whole).unwrap(),
                    "{family}, {size}"
                );
            }
        }
    }
}

#[test]
fn there_is_no_seam_between_f32_and_f64() {
    let view = |pixel: f64| View { pixel, ..View::new(Complex::new(-0.748, 0.09), 1.0, ODD) };
    let (single, double) = (view(1.000_000_1e-5), view(0.999_999_9e-5));
    assert!(single.suits_f32() && !double.suits_f32());
    let [single, double] =
        [single, double].map(|view| cpu::draw(&Scene::locus(Family::Standard.into(), view)));
    assert!(share(&single, &double, same_colour) > 0.98);
}

#[test]
fn polynomial_colours_have_no_bands() {
    for family in
        [Family::Standard, Family::Cubic, Family::Quartic, Family::Tricorn, Family::Multicorn, Family::Lambda]
    {
        // A line that passes above the locus.
        let height = if matches!(family, Family::Lambda | Family::Tricorn) { 2.2 } else { 1.65 };
        let view = View::new(Complex::new(0.5, height), 4.0, Size::new(4000, 1));
        let image = cpu::draw(&Scene { budget: 30, palette: FIRE, ..Scene::locus(family.into(), view) });
        let jump = image.pixels().windows(2).map(|pair| pair[0][0].abs_diff(pair[1][0])).max().unwrap();
        assert!(jump <= 2 && image.pixels()[0] != image.pixels()[2000], "{family}: {jump}");
    }
}

#[test]
fn threads_do_not_change_the_image() {
    let scene = sparse_picture(Family::Celtic).resized(Size::new(501, 301));
    assert!(cpu::draw_in_parallel(&scene) == cpu::draw(&scene));
}

/// Checks a renderer's orientation, by the fact that the Burning Ship holds −0.7i and not 0.7i.
fn assert_axis_points_up(mut draw: impl FnMut(&Scene) -> Image) {
    let scene = Scene::locus(Family::BurningShip.into(), View::new(Complex::ZERO, 0.7, Size::new(1, 3)));
    let interior = |image: Image| image.pixels().iter().map(is_black).collect::<Vec<bool>>();
    assert_eq!(interior(draw(&scene)), [false, true, true]);
    assert_eq!(interior(draw(&scene.flipped(true))), [true, true, false]);
}

#[test]
fn the_imaginary_axis_points_up() {
    assert_axis_points_up(cpu::draw);
    assert_axis_points_up(reference::draw);
}

#[test]
fn interior_shadings_show_the_period() {
    let colour_at = |c: Complex, shading: Shading| {
        let scene = Scene::locus(Family::Standard.into(), View::new(c, 0.003, Size::new(1, 1)));
        cpu::draw(&Scene { subject: Subject::Locus(shading), ..scene }).pixels()[0]
    };
    let periods = Shading { interior: Some(Interior::Period), exterior: None };
    let well_inside = [((-0.6, 0.1), 1), ((-1.05, 0.02), 2), ((-0.12, 0.75), 3), ((-0.504, 0.563), 5)];
    let too_slow_to_settle = [((-0.749, 0.0), 1), ((-1.249, 0.0), 2)];
    for ((re, im), period) in well_inside.into_iter().chain(too_slow_to_settle) {
        let c = Complex::new(re, im);
        assert!(same_colour(&colour_at(c, periods), &period_colour(period)), "{c}");
    }

    // On this side of the rabbit, the third step comes closest.
    let rabbit = Complex::new(-0.11, 0.74);
    let atom_domains = Shading { interior: Some(Interior::AtomDomains), exterior: None };
    assert!(same_colour(&colour_at(rabbit, atom_domains), &period_colour(3)));
    let wave = |period| Shading { interior: None, exterior: Some(Exterior::Wave(period)) };
    let glows = |period| !is_black(&colour_at(rabbit, wave(period)));
    assert_eq!([3, 4, 6].map(glows), [true, false, true]);
}

#[test]
fn each_shading_changes_only_its_own_side() {
    for family in Family::planar() {
        let scene = home_locus(family, Size::new(65, 41));
        let plain = cpu::draw(&scene);
        let draw = |shading| cpu::draw(&Scene { subject: Subject::Locus(shading), ..scene.clone() });
        for interior in Interior::ALL.into_iter().filter(|shading| shading.why_unavailable(family).is_none())
        {
            let shaded = draw(Shading { interior: Some(interior), exterior: None });
            let changed_just_where_black =
                share(&plain, &shaded, |plain, shaded| is_black(plain) == (plain != shaded));
            assert_eq!(changed_just_where_black, 1.0, "{family} {interior:?}");
        }
        for exterior in [Exterior::LevelSets, Exterior::Potential, Exterior::BinaryDecomposition] {
            if exterior.why_unavailable(family).is_none() {
                let shaded = draw(Shading { interior: None, exterior: Some(exterior) });
                assert!(
                    shaded != plain && share(&plain, &shaded, same_fate) > 0.995,
                    "{family} {exterior:?}"
                );
            }
        }
    }
}

fn kleinian(parameters: Kleinian, c: Complex) -> Scene {
    let fractal = Fractal { kleinian: Some(Arc::new(parameters)), ..Family::PseudoKleinian.into() };
    Scene::picture(fractal, c, 1.0, Size::new(96, 54), FIRE)
}

/// The default pseudo-Kleinian shape in several dimensions.
fn kleinian_scenes() -> [Scene; 4] {
    [3, 4, 7, 11].map(|dimension| {
        kleinian(Kleinian::default().in_dimension(dimension).unwrap(), Complex::new(0.5, 0.5))
    })
}

#[test]
fn the_raymarcher_agrees_with_its_reference_and_answers_to_c() {
    for scene in kleinian_scenes() {
        assert_cpu_agrees(&scene);
        let at_another_c = Scene { subject: Subject::Picture(Complex::new(0.7, 0.4)), ..scene.clone() };
        assert!(mean_difference(&scene, &at_another_c) > 10.0);
    }
}

#[test]
fn a_small_step_in_any_kleinian_parameter_makes_a_small_change() {
    let parameters: [fn(&mut Kleinian) -> &mut f64; 12] = [
        |k| &mut k.scale,
        |k| &mut k.fold_limit,
        |k| &mut k.min_radius,
        |k| &mut k.fixed_radius,
        |k| &mut k.escape_radius,
        |k| &mut k.csize[0],
        |k| &mut k.csize[2],
        |k| &mut k.origin[3],
        |k| &mut k.rotations[0].angle,
        |k| &mut k.camera.yaw,
        |k| &mut k.camera.pitch,
        |k| &mut k.camera.distance,
    ];
    let usual = Kleinian::default().in_dimension(5).unwrap();
    let c = Complex::new(0.5, 0.5);
    for (at, parameter) in parameters.into_iter().enumerate() {
        let mut nudged = usual.clone();
        *parameter(&mut nudged) += 1e-4;
        assert!(mean_difference(&kleinian(usual.clone(), c), &kleinian(nudged, c)) < 1.0, "parameter {at}");
    }
    assert!(mean_difference(&kleinian(usual.clone(), c), &kleinian(usual, c + 1e-4)) < 1.0);
}

/// A set that reaches well beyond the disc to which it is cropped.
fn cropped_picture() -> Scene {
    let whole = Scene::picture(Family::Lambda.into(), Complex::new(0.3, 0.2), 0.5, ODD, FIRE);
    Scene { crop_radius: Some(2.0), ..whole }
}

#[test]
fn a_crop_changes_only_what_lies_beyond_it() {
    let cropped = cropped_picture();
    assert_cpu_agrees(&cropped);
    let whole = cpu::steps(&Scene { crop_radius: None, ..cropped.clone() });
    let steps = cpu::steps(&cropped);
    assert_ne!(steps, whole);
    for (index, (steps, whole)) in steps.into_iter().zip(whole).enumerate() {
        let point = cropped.view.plane_from_pixel(index % ODD.width, index / ODD.width);
        assert_eq!(steps, if point.norm() > 2.0 { 1 } else { whole });
    }
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_agrees_with_the_cpu() {
    let mut gpu = Offscreen::new().unwrap();
    let mut lit_and_turned = sparse_picture(Family::Standard);
    lit_and_turned.light = Light { brightness: 1.2, saturation: 1.2 };
    lit_and_turned.view.rotation = 0.7;
    let in_strips = Scene { budget: 20_000, ..sparse_picture(Family::Standard) };
    for scene in Family::planar().flat_map(typical_scenes).chain(kleinian_scenes()).chain([
        lit_and_turned,
        in_strips,
        cropped_picture(),
    ]) {
        assert_gpu_agrees(&mut gpu, &scene);
    }
    assert_axis_points_up(|scene| gpu.draw(scene).unwrap());

    let deep = Scene::locus(Family::Standard.into(), View::new(Complex::I, 1e-9, ODD));
    let refusal = gpu.draw(&deep).err().unwrap();
    assert!(matches!(refusal, GpuError::ZoomTooDeep));
    assert!(refusal.to_string().contains("use --backend cpu"));
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_dissolves_as_the_cpu_does() {
    let blue = Palette::Root(PitchClass::new(4), PaletteStyle::Gradient);
    let picture = Scene { palette: blue, ..sparse_picture(Family::Celtic) };
    let mix = Mix { main: sparse_picture(Family::Standard), fading: Some(Fading { picture, share: 0.4 }) };
    let expected = cpu::draw_mix(&mix, |scene| Backend::Cpu.draw(scene)).unwrap();
    let found = Offscreen::new().unwrap().present(&mix).unwrap();
    assert_agree(&found, &expected, Agreement::for_gpu(Family::Standard), "dissolve");
    assert!(share(&expected, &cpu::draw(&mix.main), same_colour) < 0.5);
}

/// A selection of anchors drawn flat, with their exposures, palettes and finishes.
fn shipped_scenes(size: Size) -> Vec<Scene> {
    let mut scenes = Vec::new();
    // These are fixed, since the agreement on a chaotic family depends on which c a fill happens to choose.
    let fixed = include_bytes!("../../tests/fixtures/new-families.json");
    let new_families = crate::preset::Preset::read(fixed, &Default::default()).unwrap().preset;
    for (preset, every) in
        [(Shipped::STARTER.preset(), 13), (new_families, 1), (Shipped::KLEINIAN.preset(), 1)]
    {
        for (cell, anchor) in preset.anchors().step_by(every) {
            let frame = Frame::still(cell, anchor, Default::default()).shown_by(
                Player::Atlas,
                &preset.style.in_look(None),
                Default::default(),
            );
            scenes.push(Scene::of_frame(&frame, size, PaletteStyle::Gradient));
        }
    }
    scenes
}

#[test]
fn smoothing_comes_8_decibels_nearer_to_64_samples() {
    let gain = |scene: Scene| {
        let smooth = scene.clone().sampled(Sampling::Smooth);
        let truth = reference::draw(&smooth);
        let image = cpu::draw(&smooth);
        assert!(image == cpu::draw_in_parallel(&smooth));
        10.0 * (mean_squared_error(&cpu::draw(&scene), &truth) / mean_squared_error(&image, &truth)).log10()
    };
    let pictures = shipped_scenes(ODD).into_iter().filter(|scene| scene.finish.is_none());
    let mut gains: Vec<f64> = pictures.chain([home_locus(Family::Standard, ODD)]).map(gain).collect();
    gains.sort_by(f64::total_cmp);
    assert!(gains[0] > 6.0 && gains[gains.len() / 2] > 8.0, "{gains:?}");
    for size in [Size::new(1, 1), Size::new(2, 5), Size::new(7, 1)] {
        assert_eq!(cpu::draw(&shipped_scenes(size).remove(0).sampled(Sampling::Smooth)).size, size);
    }
}

#[test]
fn every_exposure_and_finish_agrees_with_the_reference() {
    for scene in shipped_scenes(ODD) {
        assert_cpu_agrees(&scene);
    }
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_agrees_on_every_exposure_and_finish() {
    let mut gpu = Offscreen::new().unwrap();
    for scene in shipped_scenes(ODD) {
        assert_gpu_agrees(&mut gpu, &scene);
        // The two renderers smooth with different samples, so the GPU is compared with 64 samples instead.
        let truth = supersample::draw(&scene, 8, cpu::draw);
        let smooth = gpu.draw(&scene.clone().sampled(Sampling::Smooth)).unwrap();
        let unsmoothed_error = mean_squared_error(&cpu::draw(&scene), &truth);
        assert!(3.0 * mean_squared_error(&smooth, &truth) < unsmoothed_error, "{scene:?}");
    }
    let background =
        Scene { view: View::new(Complex::new(2.0, 1.0), 1.0, ODD), ..shipped_scenes(ODD).remove(0) };
    let identical = share(&gpu.draw(&background).unwrap(), &cpu::draw(&background), |a, b| a == b);
    assert!(identical > 0.98, "they dither alike");
}
