use serde_json::json;

use super::audit::Finding;
use super::*;
use crate::fractal::{Complex, Family, Fractal, Kleinian, Size};
use crate::motion::Groove;
use crate::music::{Cell, Key, PitchClass};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Orbit, Player, Preset};
use crate::progress::Progress;
use crate::render::{Palette, PaletteStyle, Scene};
use crate::song::Song;
use crate::song::performance::{Performance, PerformanceSpec, Programme};
use crate::song::progression::{self, Arrangement};
use crate::testing::{cell, complex, family_of, vectors};

/// An anchor with a plain orbit of this radius, and no path.
pub fn anchor(family: Family, re: f64, im: f64, radius: f64) -> Anchor {
    Anchor { orbit: Orbit { radius, ..Orbit::default() }, ..Anchor::new(family, Complex::new(re, im)) }
}

pub fn standard(re: f64, im: f64, radius: f64) -> Anchor {
    anchor(Family::Standard, re, im, radius)
}

fn audit(anchor: &Anchor) -> Audit {
    Audit::of(anchor, &CheckSettings::default())
}

fn song(chords: &str, bpm: f64, beats_per_chord: u32) -> Song {
    let arrangement = Arrangement { bpm, beats_per_chord, ..Arrangement::default() };
    arrangement.song(&progression::parse(chords, Key::default()).unwrap(), None)
}

fn review(preset: &Preset, song: &Song) -> Review {
    let spec = PerformanceSpec::new(preset, Programme::Song(song));
    Review::of(&spec, song.duration(), &FrameLimits::default(), &Progress::default())
}

#[test]
fn the_probe_matches_its_vectors() {
    let settings = ProbeSettings::default();
    for case in vectors(include_str!("../../tests/vectors/probe.json")) {
        let fractal = Fractal::from(family_of(&case));
        let c = complex(&case, "cr", "ci");
        let probe = Probe::of(&fractal, c, &settings);
        let (fates, steps): (Vec<_>, Vec<_>) =
            probe.points.iter().map(|(_, outcome)| (outcome.fate, outcome.steps)).unzip();
        assert_eq!(json!(probe.verdict), case["verdict"], "{case}");
        assert_eq!(probe.exterior(), case["exterior"], "{case}");
        assert_eq!(json!(fates), case["fates"]);
        assert_eq!(json!(steps), case["steps"]);
        assert_eq!(Probe::passes(&fractal, c, &settings), !probe.verdict.fails());
    }
}

#[test]
fn the_audit_matches_its_vectors() {
    for case in vectors(include_str!("../../tests/vectors/audit.json")) {
        let anchor = crate::preset::parse_one_anchor(&case["anchor"].to_string()).unwrap().unwrap();
        let motion = case["motion"].as_str().unwrap().parse().unwrap();
        let checks = CheckSettings { motion, ..CheckSettings::default() };
        let audit = Audit::of(&anchor, &checks);
        for name in ["dark", "detail", "flash", "movement"] {
            let found = json!(audit)[name].as_f64().unwrap();
            let expected = case[name].as_f64().unwrap();
            assert!(
                (found - expected).abs() <= f64::max(0.005, 0.05 * expected),
                "{name} is {found} in {case}"
            );
        }
        assert_eq!(Audit::if_passing(&anchor, &checks).is_some(), audit.findings.is_empty());
    }
}

#[test]
fn each_finding_is_found() {
    assert_eq!(audit(&standard(3.0, 3.0, 0.1)).findings, [Finding::Flawed(Flaw::Faint), Finding::Frozen]);
    assert_eq!(audit(&standard(-0.8, 0.17, 0.0)).findings, [Finding::Frozen]);
    assert!(audit(&standard(0.3, 0.0, 0.2)).findings.contains(&Finding::Flawed(Flaw::Black)));
    assert_eq!(audit(&anchor(Family::Newton, 1.0, 0.0, 0.0)).findings, []);
}

#[test]
fn findings_and_limits_keep_their_released_names_in_json() {
    let flaws = [Flaw::Black, Flaw::Faint, Flaw::Grainy];
    assert_eq!(json!(flaws), json!(["black", "faint", "grainy"]));
    assert_eq!(json!(flaws.map(Finding::Flawed)), json!(["dark", "dull", "noisy"]));
    assert_eq!(json!([Finding::BrightnessJump, Finding::Frozen]), json!(["flashing", "frozen"]));
    let released = json!({
        "probe": {"radius": 0.03, "budget": 150, "lower": 0.6, "upper": 0.95},
        "audit": {"dark": 0.3, "dull": 0.015, "noisy": 0.2, "flashing": 0.12, "frozen": 0.01},
        "good": {"black": 0.05, "faint": 0.022, "grainy": 0.15},
    });
    assert_eq!(json!(CheckLimits::default()), released);
}

#[test]
fn bad_settings_are_named() {
    let refusal = |change: fn(&mut CheckSettings)| {
        let mut checks = CheckSettings::default();
        change(&mut checks);
        checks.validate().unwrap_err().to_string()
    };
    assert!(refusal(|checks| checks.limits.probe.radius = 0.0).contains("radius is 0"));
    assert!(refusal(|checks| checks.tension = 1.5).contains("from 0 to 1"));
    assert!(refusal(|checks| checks.limits.audit.black = f64::NAN).contains("dark limit"));
}

#[test]
fn each_flaw_is_marked_on_its_frames() {
    let checks = CheckSettings::default();
    let dipping = Goodness::of(&standard(0.3, 0.0, 0.2), &checks);
    let flaws: Vec<Option<Flaw>> = dipping.series.frames.iter().map(|frame| frame.flaw).collect();
    assert!([None, Some(Flaw::Black), Some(Flaw::Faint)].iter().all(|flaw| flaws.contains(flaw)));
    assert_eq!(dipping.grade(), Grade::Fault);
    for (anchor, headline) in [
        (standard(3.0, 3.0, 0.1), "Always faint"),
        (standard(0.0, 0.0, 0.1), "Always partly black"),
        (
            Anchor { path: crate::preset::Path::new(vec![Complex::ZERO; 2]), ..standard(-0.8, 0.19, 0.1) },
            "It barely moves",
        ),
        (Shipped::STARTER.preset().get(cell("I")).unwrap().clone(), "Good in a song"),
    ] {
        assert_eq!(Goodness::of(&anchor, &checks).headline(), headline);
    }

    let stats = TestFrame::of_anchor(&standard(0.0, 0.0, 0.1), Complex::new(-0.8, 0.19), &checks).stats;
    assert_eq!(stats.flaw(&FrameLimits { grainy: 0.023, ..FrameLimits::default() }), Some(Flaw::Grainy));
}

#[test]
fn the_report_lists_failures_empty_cells_and_anchors_that_look_alike() {
    let mut preset = Preset::default();
    for (numeral, re, im) in [("I", -0.8, 0.2), ("ii", 0.0, 0.0), ("V", -0.8, -0.201), ("vi", 0.5, 0.3)] {
        preset.insert(cell(numeral), standard(re, im, 0.06));
    }
    let report = Report::of(&preset, &CheckSettings::default());
    assert_eq!(report.failures()[0].0, cell("ii"));
    assert_eq!(report.empty.len(), 38);
    assert_eq!(report.alike, [[cell("I"), cell("V")]]);
}

#[test]
fn a_raymarched_anchor_is_audited_by_its_view() {
    let assess = |shape: Kleinian| {
        let anchor = Anchor { kleinian: Some(shape.into()), ..anchor(Family::PseudoKleinian, 0.5, 0.5, 0.1) };
        Assessment::of(&anchor, &CheckSettings::default())
    };
    let usual = assess(Kleinian::default());
    assert_eq!(usual.probe.verdict, Verdict::NotApplicable);
    assert_eq!(usual.audit.findings, []);
    assert_eq!(usual.goodness.good_share(), 1.0);

    let mut far_away = Kleinian::default();
    far_away.camera.pitch = 0.05;
    far_away.camera.distance = 20.0;
    assert!(assess(far_away).audit.findings.contains(&Finding::Flawed(Flaw::Black)));
}

#[test]
fn a_family_that_the_player_lacks_is_measured_as_standard() {
    let goodness = |family: Family, player: Player| {
        let checks = CheckSettings { player, ..CheckSettings::default() };
        Goodness::of(&Anchor::new(family, Complex::new(-0.8, 0.2)), &checks)
    };
    assert_eq!(goodness(Family::Cubic, Player::Jukebox), goodness(Family::Standard, Player::Jukebox));
    assert_ne!(goodness(Family::Cubic, Player::Atlas), goodness(Family::Standard, Player::Atlas));
}

#[test]
fn a_review_blames_the_cell_and_the_bar() {
    let mut preset = Shipped::STARTER.preset();
    preset.insert(cell("vi"), standard(-0.1, 0.0, 0.01));
    let song = song("I V vi IV", 120.0, 4);
    let review = review(&preset, &song);
    let (worst, tally) = review.worst_cells()[0];
    assert_eq!((worst, tally.flaw), (cell("vi"), Some(Flaw::Black)));
    assert_eq!(review.worst_bars(&song)[0].0, 3);
    assert!((0.74..0.8).contains(&review.whole().good_share()), "{:?}", review.whole());
    let length = |blemish: &Blemish| blemish.seconds.end - blemish.seconds.start;
    let longest = review.blemishes().into_iter().max_by(|a, b| length(a).total_cmp(&length(b))).unwrap();
    assert!(longest.cell == cell("vi") && (4.0..4.2).contains(&longest.seconds.start));
}

#[test]
fn the_shipped_presets_stay_good_and_do_not_flash_through_whole_progressions() {
    let songs = [
        song(&progression::tour(Cell::all(), Key::default()), 110.0, 2),
        song("i bVII bVI V7 iv7 bII V+ viidim", 132.0, 4),
        song("I vi ii7 V7", 70.0, 4),
    ];
    for (shipped, least) in [(Shipped::STARTER, 0.99), (Shipped::NEW_FAMILIES, 0.98)] {
        for song in &songs {
            let whole = review(&shipped.preset(), song).whole();
            assert!(whole.good_share() >= least && !whole.flashes(), "{}: {whole:?}", shipped.title);
        }
    }
}

/// Pulses glide from one chord's c to the next, through whatever lies between.
#[test]
fn the_jukebox_preset_is_good_between_its_glides() {
    let whole = review(&Shipped::JUKEBOX.preset(), &song("I vi ii7 V7 IV iii", 70.0, 8)).whole();
    assert!(whole.good_share() >= 0.9, "{whole:?}");
}

#[test]
fn a_song_shows_each_notes_anchor_as_the_jukebox_draws_it() {
    let mut preset = Shipped::STARTER.preset();
    preset.insert(cell("V"), Anchor { phoenix: Some(-0.3), ..Anchor::new(Family::Phoenix, Complex::ONE) });
    let song = song("V7", 120.0, 4);
    let spec = PerformanceSpec {
        player: Player::Jukebox,
        groove: Groove { tension: 0.5, ..Groove::default() },
        harmonic_tension: false,
        ..PerformanceSpec::new(&preset, Programme::Song(&song))
    };
    let frame = Performance::default().frame_at(&spec, 0.25).unwrap().main;
    assert_eq!((frame.cell, &frame.fractal, frame.budget), (cell("V"), &Family::Phoenix.into(), 150));
    assert!((frame.c - 1.12).norm() < 1e-9, "it pulses");
    let scene = Scene::of_frame(&frame, Size::new(16, 9), PaletteStyle::Gradient).flipped(false);
    assert!(scene.view.flipped && scene.exposure.is_none());
    assert_eq!(scene.palette, Palette::Jukebox(PitchClass::new(7)));
}

#[test]
fn an_anchor_flashes_in_the_palette_of_its_own_root() {
    use crate::preset::{Gradient, Palettes, Style};
    let stripes = Gradient::even(&[[0; 3], [255; 3]].repeat(12)).unwrap();
    let palettes = Palettes::luminous().with(PitchClass::new(7), Some(stripes));
    let starter = Shipped::STARTER.preset();
    let flashes = |anchor: &Anchor, numeral: &str, key: &str| {
        let checks = CheckSettings {
            style: Style { palettes: palettes.clone(), ..Style::default() },
            key: key.parse().unwrap(),
            ..CheckSettings::default()
        };
        Goodness::of(anchor, &checks.in_cell(cell(numeral))).flashes()
    };
    let (_, anchor) = starter.anchors().find(|(_, anchor)| flashes(anchor, "V", "C")).unwrap();
    assert_eq!([flashes(anchor, "I", "C"), flashes(anchor, "I", "G")], [false, true]);
}

#[test]
fn a_figure_that_the_player_crops_is_not_good() {
    let flaw = |family: Family, c: Complex, player: Player| {
        let anchor = Anchor { view_zoom: 0.5, ..Anchor::new(family, c) };
        let checks = CheckSettings { player, ..CheckSettings::default() };
        TestFrame::of_anchor(&anchor, c, &checks).stats.flaw(&checks.frame_limits(family))
    };
    let wide = Complex::new(0.6, 1.1);
    assert_eq!(flaw(Family::Barnsley1, wide, Player::Jukebox), Some(Flaw::Cropped));
    assert_ne!(flaw(Family::Barnsley1, wide, Player::Atlas), Some(Flaw::Cropped));
    assert_ne!(flaw(Family::Magnet, Complex::new(1.2, 0.4), Player::Jukebox), Some(Flaw::Cropped));
    assert_ne!(flaw(Family::Standard, Complex::new(-0.8, 0.156), Player::Jukebox), Some(Flaw::Cropped));
}
