//! Every backend is held to the reference.

use std::sync::Arc;

use super::*;
use crate::fractal::{Complex, Family, Fractal, Kleinian, Size, View};
use crate::music::PitchClass;

const ODD: Size = Size::new(131, 77);
const FIRE: Palette = Palette::Root(PitchClass::new(9), PaletteStyle::Gradient);
const CPU_AGREEMENT: f64 = 0.99;
const GPU_AGREEMENT: f64 = 0.98;
/// Chaotic pixels may take another number of steps, so colours agree less often than fates.
const COLOUR_AGREEMENT: f64 = 0.85;
/// Levels of 255 within which two colours count as the same.
const COLOUR_TOLERANCE: u8 = 6;

fn is_black(pixel: &[u8; 3]) -> bool {
    *pixel == [0; 3]
}

fn share(a: &Image, b: &Image, agree: impl Fn(&[u8; 3], &[u8; 3]) -> bool) -> f64 {
    a.pixels().iter().zip(b.pixels()).filter(|(a, b)| agree(a, b)).count() as f64 / a.size.pixels() as f64
}

fn same_colour(a: &[u8; 3], b: &[u8; 3]) -> bool {
    (0..3).all(|part| a[part].abs_diff(b[part]) <= COLOUR_TOLERANCE)
}

/// Compares two images, and keeps both for a look if they differ.
fn assert_agree(found: &Image, expected: &Image, least_fates: f64, what: &str) {
    let (fates, colours) =
        (share(found, expected, |a, b| is_black(a) == is_black(b)), share(found, expected, same_colour));
    if fates < least_fates || colours < COLOUR_AGREEMENT {
        let folder = tempfile::tempdir().unwrap().keep();
        found.save(&folder.join("found.png")).unwrap();
        expected.save(&folder.join("expected.png")).unwrap();
        panic!("{what}: {fates:.4} of fates and {colours:.4} of colours agree; see {}", folder.display());
    }
}

/// A point where the steps of the locus pass `steps`, found by halving from its tamest region.
fn edge(family: Family, steps: u32) -> Complex {
    let (fractal, view) = (Fractal::from(family), View::home(family, Size::new(24, 24)));
    let points = || (0..24 * 24).map(|at| view.plane_from_pixel(at % 24, at / 24));
    let is_slow = |c: &Complex| fractal.locus_point(*c, 200).steps > steps;
    let nearest = |a: &Complex, b: &Complex| (a - view.centre).norm().total_cmp(&(b - view.centre).norm());
    let (mut slow, mut quick) =
        (points().filter(is_slow).min_by(nearest).unwrap(), points().find(|c| !is_slow(c)).unwrap());
    for _ in 0..60 {
        let middle = (slow + quick) / 2.0;
        *if is_slow(&middle) { &mut slow } else { &mut quick } = middle;
    }
    slow
}

fn scenes(family: Family) -> [Scene; 3] {
    let picture = |steps| Scene::picture(family.into(), edge(family, steps), 1.0, ODD, FIRE);
    [
        Scene::locus(family.into(), View::home(family, ODD)),
        picture(8),
        picture(if family == Family::Newton { 12 } else { 20 }),
    ]
}

#[test]
fn every_vector_level_agrees_with_the_reference() {
    for family in Family::planar() {
        let deep = View::new(edge(family, if family == Family::Newton { 12 } else { 199 }), 1e-9, ODD);
        assert!(!deep.suits_f32());
        let slivers = [Size::new(1, 1), Size::new(1, 9), Size::new(65, 2)]
            .map(|size| Scene::locus(family.into(), View::new(Complex::new(1.9, 0.0), 0.1, size)));
        for (at, scene) in
            scenes(family).iter().chain(&[Scene::locus(family.into(), deep)]).chain(&slivers).enumerate()
        {
            let expected = reference::draw(scene);
            for level in VectorLevel::available() {
                assert_agree(
                    &cpu::draw_at(scene, level),
                    &expected,
                    CPU_AGREEMENT,
                    &format!("{family}, scene {at}, {level:?}"),
                );
            }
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
    // Dust in f32: these have no interior, and every pixel leaves well within the budget.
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
            assert_eq!(
                share(&cpu::draw_at(&scene, level), &expected, |a, b| is_black(a) && !is_black(b)),
                0.0,
                "{scene:?}"
            );
        }
    }
}

#[test]
fn skimmed_rounds_count_steps_exactly() {
    // Orbits linger by a repelling fixed point. With c past -2, some of those that escape come back.
    for c in [-1.9, -2.2] {
        let fixed = Complex::from(0.5 - f64::sqrt(0.25 - c));
        let picture = Scene::picture(Family::Standard.into(), c.into(), 1.0, ODD, FIRE);
        let scene = Scene { view: View::new(fixed, 1e-9, Size::new(501, 1)), ..picture };
        let (first, (right, _)) = (scene.view.plane_from_pixel(0, 0), scene.view.steps());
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
            let locus = Scene::locus(family.into(), View::home(family, size));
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
    let scene = scenes(Family::Celtic)[1].resized(Size::new(501, 301));
    assert!(cpu::draw_in_parallel(&scene) == cpu::draw(&scene));
}

/// The Burning Ship holds −0.7i and not 0.7i.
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
    let at = |c: Complex, shading: Shading| {
        let scene = Scene::locus(Family::Standard.into(), View::new(c, 0.003, Size::new(1, 1)));
        cpu::draw(&Scene { subject: Subject::Locus(shading), ..scene }).pixels()[0]
    };
    let well_inside = [((-0.6, 0.1), 1), ((-1.05, 0.02), 2), ((-0.12, 0.75), 3), ((-0.504, 0.563), 5)];
    let too_slow_to_settle = [((-0.749, 0.0), 1), ((-1.249, 0.0), 2)];
    for (c, period) in well_inside.into_iter().chain(too_slow_to_settle) {
        let c = Complex::new(c.0, c.1);
        assert!(
            same_colour(
                &at(c, Shading { interior: Some(Interior::Period), exterior: None }),
                &period_colour(period)
            ),
            "{c}"
        );
    }
    // On this side of the rabbit, the third step comes closest.
    let rabbit = Complex::new(-0.11, 0.74);
    assert!(same_colour(
        &at(rabbit, Shading { interior: Some(Interior::AtomDomains), exterior: None }),
        &period_colour(3)
    ));
    let glows =
        |period| !is_black(&at(rabbit, Shading { interior: None, exterior: Some(Exterior::Wave(period)) }));
    assert_eq!([3, 4, 6].map(glows), [true, false, true]);
}

#[test]
fn each_shading_changes_only_its_own_side() {
    for family in Family::planar() {
        let scene = Scene::locus(family.into(), View::home(family, Size::new(65, 41)));
        let (plain, draw) = (cpu::draw(&scene), |shading| {
            cpu::draw(&Scene { subject: Subject::Locus(shading), ..scene.clone() })
        });
        for interior in Interior::ALL.into_iter().filter(|shading| shading.obstacle(family).is_none()) {
            let shaded = draw(Shading { interior: Some(interior), exterior: None });
            assert_eq!(
                share(&plain, &shaded, |plain, shaded| is_black(plain) != (plain == shaded)),
                1.0,
                "{family} {interior:?}"
            );
        }
        for exterior in [Exterior::LevelSets, Exterior::Potential, Exterior::BinaryDecomposition] {
            if exterior.obstacle(family).is_none() {
                let shaded = draw(Shading { interior: None, exterior: Some(exterior) });
                assert!(
                    shaded != plain && share(&plain, &shaded, |a, b| is_black(a) == is_black(b)) > 0.995,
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

fn kleinian_scenes() -> [Scene; 4] {
    [3, 4, 7, 11].map(|dimension| {
        kleinian(Kleinian::default().in_dimension(dimension).unwrap(), Complex::new(0.5, 0.5))
    })
}

fn difference(a: &Scene, b: &Scene) -> f64 {
    let (a, b) = (cpu::draw(a), cpu::draw(b));
    a.rgb.iter().zip(&b.rgb).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.rgb.len() as f64
}

#[test]
fn the_raymarcher_agrees_with_its_reference_and_answers_to_c() {
    for scene in kleinian_scenes() {
        let expected = reference::draw(&scene);
        for level in VectorLevel::available() {
            assert_agree(&cpu::draw_at(&scene, level), &expected, CPU_AGREEMENT, &format!("{level:?}"));
        }
        assert!(
            difference(&scene, &Scene { subject: Subject::Picture(Complex::new(0.7, 0.4)), ..scene.clone() })
                > 10.0
        );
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
    let (usual, c) = (Kleinian::default().in_dimension(5).unwrap(), Complex::new(0.5, 0.5));
    for (at, parameter) in parameters.into_iter().enumerate() {
        let mut nudged = usual.clone();
        *parameter(&mut nudged) += 1e-4;
        assert!(difference(&kleinian(usual.clone(), c), &kleinian(nudged, c)) < 1.0, "parameter {at}");
    }
    assert!(difference(&kleinian(usual.clone(), c), &kleinian(usual, c + 1e-4)) < 1.0);
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_agrees_with_the_cpu() {
    let mut gpu = gpu::Offscreen::new().unwrap();
    let mut lit = scenes(Family::Standard)[1].clone();
    (lit.light, lit.view.rotation) = (Light { brightness: 1.2, saturation: 1.2 }, 0.7);
    let in_strips = Scene { budget: 20_000, ..scenes(Family::Standard)[1].clone() };
    for scene in Family::planar().flat_map(scenes).chain(kleinian_scenes()).chain([lit, in_strips]) {
        assert_agree(&gpu.draw(&scene).unwrap(), &cpu::draw(&scene), GPU_AGREEMENT, &format!("{scene:?}"));
    }
    assert_axis_points_up(|scene| gpu.draw(scene).unwrap());
    let deep = Scene::locus(Family::Standard.into(), View::new(Complex::I, 1e-9, ODD));
    assert!(gpu.draw(&deep).is_err_and(|message| message.contains("use --backend cpu")));
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_dissolves_as_the_cpu_does() {
    use crate::motion::{Fading, Mix};
    let [main, other] = [Family::Standard, Family::Celtic].map(|family| scenes(family)[1].clone());
    let picture = Scene { palette: Palette::Root(PitchClass::new(4), PaletteStyle::Gradient), ..other };
    let mix = Mix { main, fading: Some(Fading { picture, share: 0.4 }) };
    let expected = cpu::draw_mix(&mix, |scene| crate::render::Backend::Cpu.draw(scene)).unwrap();
    assert_agree(
        &gpu::Offscreen::new().unwrap().present(&mix).unwrap(),
        &expected,
        GPU_AGREEMENT,
        "dissolve",
    );
    assert!(share(&expected, &cpu::draw(&mix.main), same_colour) < 0.5);
}

/// The starter's first anchors and the four finishes, as they are shown.
fn looks(size: Size) -> Vec<Scene> {
    use crate::motion::Frame;
    use crate::preset::Player;
    use crate::preset::shipped::Shipped;
    let of_preset = |(shipped, every): (Shipped, usize)| {
        let preset = shipped.preset();
        let frame = |(cell, anchor)| {
            Frame::still(cell, anchor, Default::default()).shown_by(Player::Atlas, &preset.palettes)
        };
        let frames = preset.anchors().step_by(every).map(frame);
        frames.map(|frame| Scene::of_frame(&frame, size, PaletteStyle::Gradient)).collect::<Vec<Scene>>()
    };
    [(Shipped::STARTER, 13), (Shipped::NEW_FAMILIES, 13), (Shipped::KLEINIAN, 1)]
        .into_iter()
        .flat_map(of_preset)
        .collect()
}

fn squared_error(a: &Image, b: &Image) -> f64 {
    a.rgb.iter().zip(&b.rgb).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2)).sum::<f64>() / a.rgb.len() as f64
}

#[test]
fn smoothing_comes_8_decibels_nearer_to_64_samples() {
    let gain = |scene: Scene| {
        let smooth = scene.clone().sampled(Sampling::Smooth);
        let (truth, image) = (reference::draw(&smooth), cpu::draw(&smooth));
        assert!(image == cpu::draw_in_parallel(&smooth));
        10.0 * (squared_error(&cpu::draw(&scene), &truth) / squared_error(&image, &truth)).log10()
    };
    let locus = Scene::locus(Family::Standard.into(), View::home(Family::Standard, ODD));
    let mut gains: Vec<f64> =
        looks(ODD).into_iter().filter(|scene| scene.finish.is_none()).chain([locus]).map(gain).collect();
    gains.sort_by(f64::total_cmp);
    assert!(gains[0] > 6.0 && gains[gains.len() / 2] > 8.0, "{gains:?}");
    for size in [Size::new(1, 1), Size::new(2, 5), Size::new(7, 1)] {
        assert_eq!(cpu::draw(&looks(size).remove(0).sampled(Sampling::Smooth)).size, size);
    }
}

#[test]
fn every_look_agrees_with_the_reference() {
    for scene in looks(ODD) {
        assert_agree(&cpu::draw(&scene), &reference::draw(&scene), CPU_AGREEMENT, &format!("{scene:?}"));
    }
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_agrees_on_every_look() {
    let mut gpu = gpu::Offscreen::new().unwrap();
    for scene in looks(ODD) {
        let (found, expected) = (gpu.draw(&scene).unwrap(), cpu::draw(&scene));
        assert_agree(&found, &expected, GPU_AGREEMENT, &format!("{scene:?}"));
        // The two smooth by different samples, so each is held to the truth.
        let smooth = scene.clone().sampled(Sampling::Smooth);
        let truth = supersample::draw(&scene, 8, cpu::draw);
        assert!(
            3.0 * squared_error(&gpu.draw(&smooth).unwrap(), &truth) < squared_error(&expected, &truth),
            "{scene:?}"
        );
    }
    let ground = Scene { view: View::new(Complex::new(2.0, 1.0), 1.0, ODD), ..looks(ODD).remove(0) };
    assert!(
        share(&gpu.draw(&ground).unwrap(), &cpu::draw(&ground), |a, b| a == b) > 0.98,
        "they dither alike"
    );
}
