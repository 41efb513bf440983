mod jukebox;
mod paths;
mod pictures;

use super::fill::SPACING;
use super::*;
use crate::check::audit::Finding;
use crate::check::*;
use crate::export::sheet;
use crate::fractal::{Complex, Family, Fractal, Kleinian, Size, View};
use crate::music::{Cell, Key};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, JUKEBOX_FAMILIES, Motion, Orbit, Player, Preset};
use crate::progress::Progress;
use crate::testing::{cell, complex, family_of, vectors};

fn anchor(family: Family, re: f64, im: f64, radius: f64) -> Anchor {
    Anchor { orbit: Orbit { radius, ..Orbit::default() }, ..Anchor::new(family, Complex::new(re, im)) }
}

fn filled(fill: &Fill, mut preset: Preset) -> Preset {
    let judge = Judge { motion: preset.motion, ..Judge::default() };
    let result = fill.run(&preset, &judge, &Progress::default()).unwrap();
    assert_eq!(result.missed, []);
    result.apply_to(&mut preset);
    preset
}

/// Checks with the whole audit and the whole probe, not the quick ones that the searches use.
fn assert_sound(judge: &Judge, anchor: &Anchor) {
    let audit = judge.audit(anchor);
    assert!(audit.dark <= 0.27 && audit.detail <= 0.18 && audit.flash <= 0.108, "{anchor:?}");
    assert!(
        anchor.family == Family::Newton || (audit.detail >= 0.0165 && audit.movement >= 0.011),
        "{anchor:?}"
    );
    for c in nudges(anchor.c).chain([anchor.c]) {
        assert_eq!(judge.audit(&Anchor { c, ..anchor.clone() }).findings, [], "{anchor:?}");
        assert!(!judge.probe(&anchor.fractal(), c).verdict.fails(), "{anchor:?}");
    }
}

fn assert_keeps_fills_promises(preset: &Preset) {
    assert!(Cell::diatonic().all(|cell| preset.get(cell).is_some()));
    for (cell, anchor) in preset.anchors() {
        let judge = Judge { motion: preset.motion, ..Judge::default() }.in_cell(cell);
        assert_sound(&judge, anchor);
        pictures::assert_bright_and_whole(&judge, cell, anchor);
        assert_eq!(anchor.path.is_some(), preset.motion == Motion::Circle);
        assert!(judge.goodness(anchor).passes(), "{cell:?}: {}", judge.goodness(anchor).summary());
        let least = if anchor.family == Family::Magnet { 0.03 } else { 0.06 };
        assert!((least..=anchor.family.facts().usual_radius[1]).contains(&anchor.orbit.base_radius()));
        let mut others = preset.anchors().filter(|&(at, other)| at != cell && other.family == anchor.family);
        assert!(others.all(|(_, other)| (other.c - anchor.c).norm() >= 0.05));
    }
    let families: std::collections::BTreeSet<Family> =
        preset.anchors().map(|(_, anchor)| anchor.family).collect();
    assert!(families.len() >= 6);
}

#[test]
fn the_probe_matches_its_vectors() {
    for case in vectors(include_str!("../../../tests/vectors/probe.json")) {
        let (fractal, c) = (Fractal::from(family_of(&case)), complex(&case, "cr", "ci"));
        let probe = Judge::default().probe(&fractal, c);
        let outcomes = || probe.points.iter().map(|(_, outcome)| outcome);
        assert_eq!(serde_json::json!(probe.verdict), case["verdict"], "{case}");
        assert_eq!(probe.exterior(), case["exterior"], "{case}");
        assert_eq!(
            serde_json::json!(outcomes().map(|outcome| outcome.fate).collect::<Vec<_>>()),
            case["fates"]
        );
        assert_eq!(
            serde_json::json!(outcomes().map(|outcome| outcome.steps).collect::<Vec<_>>()),
            case["steps"]
        );
        assert_eq!(Judge::default().passes_probe(&fractal, c), !probe.verdict.fails());
    }
}

#[test]
fn the_audit_matches_its_vectors() {
    for case in vectors(include_str!("../../../tests/vectors/audit.json")) {
        let anchor = crate::preset::read_one_anchor(&case["anchor"].to_string()).unwrap().unwrap();
        let judge = Judge { motion: case["motion"].as_str().unwrap().parse().unwrap(), ..Judge::default() };
        let audit = judge.audit(&anchor);
        for (name, found) in [
            ("dark", audit.dark),
            ("detail", audit.detail),
            ("flash", audit.flash),
            ("movement", audit.movement),
        ] {
            let expected = case[name].as_f64().unwrap();
            assert!(
                (found - expected).abs() <= f64::max(0.005, 0.05 * expected),
                "{name} is {found} in {case}"
            );
        }
        assert_eq!(judge.passes_audit(&anchor), audit.findings.is_empty());
    }
}

#[test]
fn each_finding_is_found() {
    let audit = |re, im, radius| Judge::default().audit(&anchor(Family::Standard, re, im, radius));
    assert_eq!(audit(3.0, 3.0, 0.1).findings, [Finding::Dull, Finding::Frozen]);
    assert_eq!(audit(-0.8, 0.17, 0.0).findings, [Finding::Frozen]);
    let dipping = audit(0.3, 0.0, 0.2);
    assert!(dipping.findings.contains(&Finding::Dark));
    assert_eq!(Judge::default().audit(&anchor(Family::Newton, 1.0, 0.0, 0.0)).findings, []);
}

#[test]
fn fill_keeps_its_promises() {
    for (seed, motion) in [(1, Motion::Circle), (2, Motion::Pulse), (3, Motion::Circle), (4, Motion::Pulse)] {
        let mut empty = Preset::default();
        empty.motion = motion;
        let preset = filled(&Fill { seed, ..Fill::default() }, empty);
        assert_keeps_fills_promises(&preset);
        assert!(
            preset
                .anchors()
                .all(|(cell, anchor)| suits(anchor.family, cell) && anchor.family != Family::PseudoKleinian)
        );
    }
    assert_eq!((SPACING, least_radius(Family::Magnet), least_radius(Family::Celtic)), (0.05, 0.03, 0.06));
}

#[test]
fn fill_is_the_same_on_any_number_of_threads_and_spares_locked_anchors() {
    let mut preset = Preset::default();
    let (locked, unlocked) = (
        Anchor { locked: true, ..anchor(Family::Standard, 0.0, 0.0, 0.1) },
        anchor(Family::Cubic, 0.0, 0.0, 0.1),
    );
    preset.insert(cell("I"), locked.clone());
    preset.insert(cell("V7"), unlocked.clone());
    let fill = Fill {
        seed: 9,
        families: Some(vec![Family::Standard, Family::TwoCritical]),
        replace: true,
        chromatic: false,
    };
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| filled(&fill, preset.clone()))
    };
    let result = on(1);
    assert_eq!(result, on(3));
    assert_eq!(result.get(cell("I")), Some(&locked));
    assert_ne!(result.get(cell("V7")), Some(&unlocked));
    assert!(result.anchors().any(|(_, anchor)| anchor.family == Family::TwoCritical));
}

#[test]
fn fill_reports_what_it_cannot_fill_and_can_be_cancelled() {
    let mut preset = Shipped::STARTER.preset();
    preset.remove(cell("ii"));
    let mut judge = Judge::default();
    judge.standards.audit.frozen = 1.0;
    let fill = Fill { families: Some(vec![Family::Standard]), ..Fill::default() };
    assert_eq!(
        fill.run(&preset, &judge, &Progress::default()),
        Ok(Filled { missed: vec![cell("ii")], ..Filled::default() })
    );
    let progress = Progress::default();
    progress.cancel();
    assert!(fill.run(&preset, &Judge::default(), &progress) == Err(FillError::Cancelled));
}

#[test]
fn bad_settings_are_named() {
    let refusal = |change: fn(&mut Judge)| {
        let mut judge = Judge::default();
        change(&mut judge);
        judge.validate().unwrap_err()
    };
    assert!(refusal(|judge| judge.standards.probe.radius = 0.0).contains("radius is 0"));
    assert!(refusal(|judge| judge.tension = 1.5).contains("from 0 to 1"));
    assert!(refusal(|judge| judge.standards.audit.dark = f64::NAN).contains("dark limit"));
    let none = Fill { families: Some(parse_families(" ,").unwrap()), ..Fill::default() };
    assert!(
        none.run(&Preset::default(), &Judge::default(), &Progress::default()) == Err(FillError::NoFamilies)
    );
}

#[test]
fn snap_finds_a_place_or_a_radius_or_says_that_there_is_none() {
    let (start, progress) = (anchor(Family::Standard, -0.9, 0.45, 0.1), Progress::default());
    for motion in [Motion::Circle, Motion::Pulse] {
        let judge = Judge { motion, ..Judge::default() };
        let Snap::Found(found) = judge.snap(&start, &progress) else { panic!("nothing found") };
        assert_sound(&judge, &found);
        assert!(judge.goodness(&found).passes() && (found.c - start.c).norm() < 0.25);
        assert_eq!(found.path.is_some(), motion == Motion::Circle);
        assert_eq!(judge.snap(&found, &progress), Snap::Found(found));
        assert_eq!(judge.snap(&anchor(Family::Standard, 3.0, 3.0, 0.1), &progress), Snap::Nothing);
    }

    let judge = Judge { player: Player::Orbit, ..Judge::default() };
    let Snap::Found(found) = judge.snap(&start, &progress) else { panic!("nothing found") };
    assert_sound(&judge, &found);
    assert!(found.orbit == start.orbit && found.path.is_none() && (found.c - start.c).norm() < 0.25);

    let Snap::WithRadius(smaller) = judge.snap(&anchor(Family::Standard, 0.4, 0.3, 0.6), &progress) else {
        panic!("no radius")
    };
    assert_sound(&judge, &smaller);
    assert_eq!(judge.snap(&anchor(Family::Standard, 3.0, 3.0, 0.1), &progress), Snap::Nothing);
}

#[test]
fn mending_moves_only_what_fails_and_is_unlocked() {
    let (judge, mut preset) = (Judge::default(), Shipped::STARTER.preset());
    let failing = anchor(Family::Standard, -0.9, 0.45, 0.1);
    preset.insert(cell("I"), Anchor { locked: true, ..failing.clone() });
    preset.insert(cell("ii"), failing);
    preset.insert(cell("V"), anchor(Family::Standard, 3.0, 3.0, 0.1));
    let Filled { anchors, missed, .. } = judge.mend(&preset, &Progress::default());
    assert_eq!((anchors.len(), anchors[0].0, missed), (1, cell("ii"), vec![cell("V")]));
    assert_sound(&judge, &anchors[0].1);
}

#[test]
fn just_outside_a_landmark_the_probe_passes() {
    let (judge, standard) = (Judge::default(), Fractal::from(Family::Standard));
    for landmark in crate::fractal::landmarks::named().filter(|landmark| landmark.family == Family::Standard)
    {
        let c = judge.just_outside(&standard, landmark.c).unwrap();
        assert!(
            judge.probe(&standard, c).verdict == Verdict::Pass && (c - landmark.c).norm() < 0.35,
            "{landmark:?}"
        );
    }
}

#[test]
fn variations_are_sound_and_range_wider_when_wild() {
    let (judge, start) = (Judge::default(), anchor(Family::Standard, -0.8, 0.2, 0.1));
    let [near, wild] =
        [0.0, 1.0].map(|wildness| judge.variations(&start, wildness, 1, 6, &Progress::default()));
    let farthest =
        |anchors: &[Anchor]| anchors.iter().map(|anchor| (anchor.c - start.c).norm()).fold(0.0, f64::max);
    assert!(near.len() == 6 && wild.len() == 6 && farthest(&near) < 0.11 && farthest(&wild) > 0.5);
    near.iter().chain(&wild).for_each(|anchor| assert_sound(&judge, anchor));
}

#[test]
fn the_guide_marks_the_band_and_the_best_of_it() {
    let (judge, standard) = (Judge::default(), anchor(Family::Standard, 0.0, 0.0, 0.1));
    let view = View::home(Family::Standard, Size::new(64, 64));
    let map = judge.promise_map(&standard, &view, &Progress::default());
    for (at, promise) in map.iter().enumerate() {
        let verdict = judge.probe(&standard.fractal(), view.plane_from_pixel(at % 64, at / 64)).verdict;
        match promise {
            Promise::Good => {
                let there = judge
                    .framed_at_c(Anchor { c: view.plane_from_pixel(at % 64, at / 64), ..standard.clone() });
                assert!(judge.is_good_at(&there, there.c));
            }
            _ => assert_eq!(*promise == Promise::Nothing, verdict.fails()),
        }
    }
    assert!(map.contains(&Promise::Probe) && map.contains(&Promise::Good));
}

#[test]
fn the_report_lists_failures_gaps_and_twins() {
    let mut preset = Preset::default();
    for (numeral, re, im) in [("I", -0.8, 0.2), ("ii", 0.0, 0.0), ("V", -0.8, -0.201), ("vi", 0.5, 0.3)] {
        preset.insert(cell(numeral), anchor(Family::Standard, re, im, 0.06));
    }
    let report = Judge::default().report(&preset);
    assert_eq!((report.failures()[0].0, report.empty.len()), (cell("ii"), 38));
    assert_eq!(report.alike, [[cell("I"), cell("V")]]);
    let sheet = sheet(&preset, &Judge::default(), Key::default());
    assert_eq!(sheet.size, Size::new(2018, 60 + 4 * 240));
}

#[test]
fn a_raymarched_anchor_is_audited_by_its_view() {
    let with = |change: fn(&mut Kleinian)| {
        let mut parameters = Kleinian::default();
        change(&mut parameters);
        Judge::default().assess(&Anchor {
            kleinian: Some(parameters.into()),
            ..anchor(Family::PseudoKleinian, 0.5, 0.5, 0.1)
        })
    };
    assert_eq!((with(|_| ()).probe.verdict, with(|_| ()).audit.findings), (Verdict::NotApplicable, vec![]));
    assert_eq!(with(|_| ()).goodness.share(), 1.0);
    assert!(
        with(|shape| (shape.camera.pitch, shape.camera.distance) = (0.05, 20.0))
            .audit
            .findings
            .contains(&Finding::Dark)
    );
}

#[test]
fn the_shipped_presets_are_what_they_claim() {
    let families =
        |preset: &Preset| preset.anchors().map(|(_, anchor)| anchor.family).collect::<Vec<Family>>();
    let [starter, new, jukebox, sine, kleinian] = Shipped::ALL.map(|shipped| shipped.preset());
    for preset in [&starter, &new, &jukebox] {
        assert_keeps_fills_promises(preset);
        assert_eq!(preset.anchors().len(), 72);
    }
    assert!(
        starter
            .anchors()
            .all(|(cell, anchor)| anchor.family.type_number() < 10 && suits(anchor.family, cell))
    );
    assert!(families(&new).iter().all(|family| (10..=17).contains(&family.type_number())));
    assert!((10..=17).all(|number| families(&new).contains(&Family::from_type_number(number).unwrap())));
    assert!(
        jukebox.motion == Motion::Pulse
            && families(&jukebox).iter().all(|family| JUKEBOX_FAMILIES.contains(family))
    );

    let named: Vec<_> =
        crate::fractal::landmarks::named().filter(|landmark| landmark.family == Family::Sine).collect();
    assert_eq!((named.len(), families(&sine)), (12, vec![Family::Sine; 12]));
    assert!(
        named.iter().all(|named| sine
            .anchors()
            .any(|(_, anchor)| (anchor.c, &anchor.note) == (named.c, &named.label)))
    );

    assert_eq!(families(&kleinian), [Family::PseudoKleinian; 4]);
    assert_eq!(Judge::default().report(&kleinian).failures().len(), 0);
}
