//! The searches' results are held to the whole checks, and not to the quick ones that the searches use.

mod fill;
mod improve;
mod paths;
mod pictures;
mod place;
mod shipped;
mod shots;

use std::collections::BTreeSet;

use super::acceptance::nudged_points;
use super::framing::points_along_motion;
use super::*;
use crate::check::tests::{anchor, standard};
use crate::check::{Audit, CheckSettings, Goodness, Probe, TestFrame, Verdict};
use crate::fractal::{Complex, Family, Size, View};
use crate::motion::Frame;
use crate::music::{Cell, Key};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Motion, Player, Preset, Style};
use crate::progress::Progress;
use crate::render::{PaletteStyle, Sampling, Scene, cpu};
use crate::testing::cell;

fn with_motion(motion: Motion) -> SearchSettings {
    CheckSettings { motion, ..CheckSettings::default() }.into()
}

fn with_player(player: Player) -> SearchSettings {
    CheckSettings { player, ..CheckSettings::default() }.into()
}

fn earns_the_tick(anchor: &Anchor, settings: &SearchSettings) -> bool {
    Goodness::of(anchor, &settings.checks).passes()
}

fn is_good_at(anchor: &Anchor, c: Complex, settings: &SearchSettings) -> bool {
    let limits = settings.checks.frame_limits(anchor.family);
    TestFrame::of_anchor(anchor, c, &settings.checks).stats.flaw(&limits).is_none()
}

fn assert_tick_and_probe(anchor: &Anchor, settings: &SearchSettings) {
    let probe = Probe::of(&anchor.fractal(), anchor.c, &settings.checks.limits.probe);
    assert!(earns_the_tick(anchor, settings) && !probe.verdict.fails(), "{anchor:?}");
}

/// The plain orbit clears each of the audit's limits by a tenth, and rounding changes neither verdict.
fn assert_plain_orbit_passes(anchor: &Anchor, settings: &SearchSettings) {
    let checks = &settings.checks;
    let audit = Audit::of(anchor, checks);
    assert!(audit.black <= 0.27 && audit.detail <= 0.18 && audit.flash <= 0.108, "{anchor:?}");
    assert!(
        anchor.family == Family::Newton || (audit.detail >= 0.0165 && audit.movement >= 0.011),
        "{anchor:?}"
    );
    for c in nudged_points(anchor.c).into_iter().chain([anchor.c]) {
        assert_eq!(Audit::of(&Anchor { c, ..anchor.clone() }, checks).findings, [], "{anchor:?}");
        assert!(!Probe::of(&anchor.fractal(), c, &checks.limits.probe).verdict.fails(), "{anchor:?}");
    }
}

/// The picture has both dark and bright parts, and a bounded set is not cut by the edge of the frame.
fn assert_bright_and_whole(cell: Cell, anchor: &Anchor, settings: &SearchSettings) {
    let frame =
        Frame::still(cell, anchor, Key::default()).shown_by(Player::Atlas, &Style::fresh(), Key::default());
    let scene = Scene::of_frame(&frame, Size::new(640, 360), PaletteStyle::Gradient);
    let luma = |&[red, green, blue]: &[u8; 3]| {
        (299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue)) / 1000
    };
    let mut lumas: Vec<u32> = cpu::draw(&scene.sampled(Sampling::Smooth)).pixels().iter().map(luma).collect();
    lumas.sort_unstable();
    let [dark, bright] = [20, 995].map(|thousandths| lumas[lumas.len() * thousandths / 1000]);
    assert!(dark <= 50 && bright >= 160, "{dark} to {bright} in {anchor:?}");

    if Extent::of(anchor, anchor.c).is_some() {
        for c in points_along_motion(anchor, settings) {
            let counts = cpu::steps(&Scene::of_anchor(anchor, c, Size::new(320, 180)));
            let is_on_the_edge = |at: usize| [0, 319].contains(&(at % 320)) || [0, 179].contains(&(at / 320));
            let is_in_the_set = |at: usize| !(1..16).contains(&counts[at]);
            let cut = (0..counts.len()).filter(|&at| is_on_the_edge(at) && is_in_the_set(at)).count();
            assert!(cut <= 2, "{cut} pixels of the set lie on the edge at {c} in {anchor:?}");
        }
    }
}

/// Everything that docs/checks.md promises of a full preset from Fill.
fn assert_keeps_fills_promises(preset: &Preset) {
    assert!(Cell::diatonic().all(|cell| preset.get(cell).is_some()));
    for (cell, anchor) in preset.anchors() {
        let settings = with_motion(preset.motion).in_cell(cell);
        assert_plain_orbit_passes(anchor, &settings);
        assert_bright_and_whole(cell, anchor, &settings);
        assert_eq!(anchor.path.is_some(), preset.motion == Motion::Circle);
        let goodness = Goodness::of(anchor, &settings.checks);
        assert!(goodness.passes(), "{cell:?}: {}", goodness.summary());
        let least = if anchor.family == Family::Magnet { 0.03 } else { 0.06 };
        assert!((least..=anchor.family.facts().usual_radius[1]).contains(&anchor.orbit.base_radius()));
        let mut others = preset.anchors().filter(|&(at, other)| at != cell && other.family == anchor.family);
        assert!(others.all(|(_, other)| (other.c - anchor.c).norm() >= 0.05));
    }
    let families: BTreeSet<Family> = preset.anchors().map(|(_, anchor)| anchor.family).collect();
    assert!(families.len() >= 6);
}
