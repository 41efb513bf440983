//! Holds the looks' three renderers together, and checks what a look promises.

use crate::fractal::{Complex, Family, Size, View};
use crate::motion::{Frame, Shot};
use crate::music::{Cell, Key};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Look, LookKind, Player, Style};
use crate::render::gpu::Offscreen;
use crate::render::theme::ColourScheme;
use crate::render::{Image, PaletteStyle, Sampling, Scene, VectorLevel, cpu, reference};

/// The sides are odd, so that rows end within a vector and a symmetric image has a middle row.
const ODD: Size = Size::new(131, 77);
/// The most that two renderers' pictures may differ, as a mean over blocks of pixels in levels of 255. Blocks are
/// compared because a chaotic orbit's own colour is a matter of rounding.
const TOLERANCE: f64 = 1.0;

/// An anchor of every plane family.
fn anchors() -> Vec<Anchor> {
    let shipped = [Shipped::STARTER, Shipped::NEW_FAMILIES].map(|shipped| shipped.preset());
    let anchors = shipped.iter().flat_map(|preset| preset.anchors().map(|(_, anchor)| anchor.clone()));
    let others = [(Family::Lambda, 2.9, 0.55), (Family::TwoCritical, 0.3, 0.45)];
    let all: Vec<Anchor> =
        anchors.chain(others.map(|(family, re, im)| Anchor::new(family, Complex::new(re, im)))).collect();
    Family::planar()
        .map(|family| all.iter().find(|anchor| anchor.family == family).unwrap().clone())
        .collect()
}

fn scene(anchor: &Anchor, style: &Style, shot: Shot, size: Size) -> Scene {
    let frame = Frame::still(Cell::FIRST, anchor, Key::default()).in_shot(shot);
    Scene::of_frame(&frame.shown_by(Player::Atlas, style, Key::default()), size, PaletteStyle::Gradient)
}

fn in_look(kind: LookKind) -> Style {
    Style::fresh().in_look(Some(kind))
}

/// Every family in every look. Every other scene is a close-up on paper, with its sliders moved.
fn scenes() -> Vec<Scene> {
    let pairs = anchors().into_iter().flat_map(|anchor| LookKind::ALL.map(|kind| (anchor.clone(), kind)));
    let scene = |(index, (anchor, kind)): (usize, (Anchor, LookKind))| {
        if index % 2 == 0 {
            return scene(&anchor, &in_look(kind), Shot::Wide, ODD);
        }
        let moved = Style { look: Some(Look { kind, ground: 0.9, figure: 0.3 }), ..Style::default() };
        scene(&anchor, &ColourScheme::named("paper").unwrap().applied_to(&moved), Shot::Close, ODD)
    };
    pairs.enumerate().map(scene).collect()
}

fn difference(a: &Image, b: &Image) -> f64 {
    assert_eq!(a.size, b.size);
    a.rgb.iter().zip(&b.rgb).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.rgb.len() as f64
}

fn assert_alike(found: &Image, expected: &Image, what: &str) {
    let apart = difference(&found.shrunk(4), &expected.shrunk(4));
    if apart > TOLERANCE {
        let folder = tempfile::tempdir().unwrap().keep();
        found.save(&folder.join("found.png")).unwrap();
        expected.save(&folder.join("expected.png")).unwrap();
        panic!("they differ by {apart:.2}; see {}: {what}", folder.display());
    }
}

#[test]
fn every_vector_level_agrees_with_the_reference() {
    for scene in scenes() {
        let expected = reference::draw(&scene);
        for level in VectorLevel::available() {
            assert_alike(&cpu::draw_at(&scene, level), &expected, &format!("{} {scene:?}", level.name()));
        }
    }
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_agrees_with_the_cpu() {
    let mut gpu = Offscreen::new().unwrap();
    for scene in scenes() {
        assert_alike(&gpu.draw(&scene).unwrap(), &cpu::draw(&scene), &format!("{scene:?}"));
    }
}

#[test]
fn rays_that_are_measured_coarsely_agree_with_the_reference() {
    for anchor in anchors().iter().filter(|anchor| matches!(anchor.family, Family::Standard | Family::Cubic))
    {
        let scene = scene(anchor, &in_look(LookKind::Rays), Shot::Wide, Size::new(1283, 721));
        let expected = reference::draw(&scene);
        for level in VectorLevel::available() {
            let apart = difference(&cpu::draw_at(&scene, level), &expected);
            assert!(apart < TOLERANCE, "{} {}: {apart}", anchor.family, level.name());
        }
    }
}

#[test]
fn a_look_is_the_same_at_every_size() {
    for kind in LookKind::ALL {
        for anchor in anchors().iter().step_by(5) {
            let drawn = |width: usize| {
                let scene = scene(anchor, &in_look(kind), Shot::Wide, Size::new(width, width * 9 / 16));
                cpu::draw_in_parallel(&scene.sampled(Sampling::Smooth)).shrunk(width / 32)
            };
            let apart = difference(&drawn(320), &drawn(1280));
            assert!(apart < 2.0 * TOLERANCE, "{kind:?} {}: {apart}", anchor.family);
        }
    }
}

#[test]
fn the_looks_differ_and_each_slider_shows() {
    let anchor = &anchors()[0];
    let drawn =
        |look: Option<Look>| cpu::draw(&scene(anchor, &Style { look, ..Style::fresh() }, Shot::Wide, ODD));
    for (kind, next) in LookKind::ALL.into_iter().zip(LookKind::ALL.into_iter().cycle().skip(1)) {
        let look = Look::new(kind);
        for other in [
            None,
            Some(Look::new(next)),
            Some(Look { ground: 1.0, ..look }),
            Some(Look { figure: 1.0, ..look }),
        ] {
            assert!(difference(&drawn(Some(look)), &drawn(other)) > TOLERANCE, "{kind:?} and {other:?}");
        }
    }
}

#[test]
fn the_light_comes_from_the_upper_left_however_the_view_turns() {
    let far_from_the_locus = Anchor::new(Family::Standard, Complex::new(3.0, 0.0));
    for (rotation, flipped) in [(0.0, false), (2.0, false), (1.0, true)] {
        let pearl = scene(&far_from_the_locus, &in_look(LookKind::Pearls), Shot::Wide, Size::new(320, 180));
        let image = cpu::draw(&Scene { view: View { rotation, flipped, ..pearl.view }, ..pearl });
        let red_at = |column: usize, row: usize| u32::from(image.pixels()[row * 320 + column][0]);
        assert!(red_at(155, 84) > red_at(164, 95) + 60, "{rotation}");
    }
}

#[test]
fn a_tiny_image_and_a_view_too_deep_for_f32_are_drawn() {
    let anchor = &anchors()[0];
    let wide = scene(anchor, &in_look(LookKind::Rays), Shot::Wide, ODD);
    for size in [Size::new(1, 1), Size::new(2, 5), Size::new(7, 1)] {
        assert_eq!(cpu::draw(&wide.resized(size).sampled(Sampling::Smooth)).size, size);
    }
    let deep = Scene { view: View::new(Complex::new(1.2, 0.9), 1e-7, ODD), ..wide };
    assert_alike(&cpu::draw(&deep), &reference::draw(&deep), "the deep view");
}
