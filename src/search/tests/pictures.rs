//! Exposure, framing, and the shapes on offer.

use super::*;
use crate::motion::Frame;
use crate::preset::{Exposure, Palettes};
use crate::render::{PaletteStyle, Sampling, Scene, cpu};

pub fn assert_bright_and_whole(judge: &Judge, cell: Cell, anchor: &Anchor) {
    let frame = Frame::still(cell, anchor, Key::default()).shown_by(Player::Atlas, &Palettes::luminous());
    let scene = Scene::of_frame(&frame, Size::new(640, 360), PaletteStyle::Gradient);
    let luma = |&[red, green, blue]: &[u8; 3]| {
        (299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue)) / 1000
    };
    let mut lumas: Vec<u32> = cpu::draw(&scene.sampled(Sampling::Smooth)).pixels().iter().map(luma).collect();
    lumas.sort_unstable();
    let [dark, bright] = [20, 995].map(|thousandths| lumas[lumas.len() * thousandths / 1000]);
    assert!(dark <= 50 && bright >= 160, "{dark} to {bright} in {anchor:?}");

    if Extent::of(anchor, anchor.c).is_some() {
        for c in judge.places(anchor) {
            let steps = cpu::steps(&Scene::of_anchor(anchor, c, Size::new(320, 180)));
            let is_on_the_edge = |at: usize| [0, 319].contains(&(at % 320)) || [0, 179].contains(&(at / 320));
            let cut =
                (0..steps.len()).filter(|&at| is_on_the_edge(at) && !(1..16).contains(&steps[at])).count();
            assert!(cut <= 2, "{cut} pixels of the set lie on the edge at {c} in {anchor:?}");
        }
    }
}

#[test]
fn a_trace_frames_and_exposes_and_spares_the_curators_own_key() {
    let (judge, mut tall) = (Judge::default(), anchor(Family::Standard, 0.4, 0.35, 0.1));
    let traced = judge.trace(&tall).unwrap();
    assert!((0.7..0.9).contains(&traced.view_zoom) && traced.exposure.is_some(), "{traced:?}");
    assert_bright_and_whole(&judge, Cell::FIRST, &traced);
    tall.unknown.insert(Exposure::KEY.into(), 1.5.into());
    assert_eq!(judge.trace(&tall).unwrap().exposure, None);
    let sine = Anchor { view_zoom: 1.3, ..anchor(Family::Sine, 1.0, 0.3, 0.1) };
    assert_eq!(judge.framed(sine).view_zoom, 1.3);
}

#[test]
fn tracing_a_preset_leaves_its_plain_orbits_passing() {
    let judge = Judge::default();
    let mut preset = Preset::default();
    for (cell, shipped) in Shipped::STARTER.preset().anchors().step_by(2) {
        preset.insert(cell, Anchor { view_zoom: 1.2, exposure: None, ..shipped.without_path() });
    }
    let traced = judge.trace_all(&preset, &Progress::default()).anchors;
    assert!(traced.len() > 30);
    for (cell, anchor) in traced {
        assert!(judge.passes_audit(&anchor) || !judge.passes_audit(preset.get(cell).unwrap()), "{anchor:?}");
    }
}

#[test]
fn the_shapes_on_offer_are_good_in_view_and_unlike() {
    let (judge, template) = (Judge::default(), anchor(Family::Standard, 0.0, 0.0, 0.1));
    let view = View::new(Complex::new(-0.4, 0.6), 2.0, Size::new(64, 32));
    let prospects =
        judge.prospects(&[Field { template, view, is_narrowed: false }], 10, 0, &Progress::default());
    let shapes: Vec<Anchor> = prospects.iter().filter_map(|prospect| judge.proven(prospect)).collect();
    assert_eq!(shapes.len(), 10);
    for (at, shape) in shapes.iter().enumerate() {
        assert!(
            judge.goodness(shape).passes() && (shape.c.im - 0.6).abs() <= 0.5 && shape.exposure.is_some()
        );
        assert!(shapes[..at].iter().all(|other| (other.c - shape.c).norm() > 0.02), "{shapes:?}");
    }
}

#[test]
fn only_a_close_view_of_a_locus_gets_an_exposure() {
    let fitted = |width: f64| {
        let view = View::new(Complex::new(-0.743_643_9, 0.131_825_9), width, Size::new(96, 64));
        locus_exposure(&Scene {
            budget: Scene::budget_for(width),
            ..Scene::locus(Family::Standard.into(), view)
        })
    };
    assert!(fitted(3.0).is_none() && fitted(1e-5).is_some_and(|exposure| exposure.low() > 100.0));
}
