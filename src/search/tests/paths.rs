//! Good frames, paths, and whole performances.

use super::*;
use crate::preset::path::length;
use crate::song::performance::{PerformanceSpec, Programme};
use crate::song::progression::Arrangement;
use crate::song::{Song, progression};

fn song(chords: &str, bpm: f64, beats_per_chord: u32) -> Song {
    let arrangement = Arrangement { bpm, beats_per_chord, ..Arrangement::default() };
    arrangement.song(&progression::parse(chords, Key::default()).unwrap(), None)
}

fn review(preset: &Preset, song: &Song) -> Review {
    Judge::default().review(
        &PerformanceSpec::new(preset, Programme::Song(song)),
        song.duration(),
        &Progress::default(),
    )
}

#[test]
fn each_flaw_is_marked_on_its_frames() {
    let goodness = |re, im, radius| Judge::default().goodness(&anchor(Family::Standard, re, im, radius));
    let dipping = goodness(0.3, 0.0, 0.2);
    let flaws: Vec<Option<Flaw>> = dipping.moments.iter().map(|moment| moment.flaw).collect();
    assert!([None, Some(Flaw::Black), Some(Flaw::Faint)].iter().all(|flaw| flaws.contains(flaw)));
    assert_eq!(Grade::of(&dipping), Grade::Fault);
    assert_eq!(goodness(3.0, 3.0, 0.1).verdict(), "No frame is good");
    let mut strict = Judge::default();
    strict.standards.good.grainy = 0.023;
    assert!(!strict.is_good_at(&anchor(Family::Standard, 0.0, 0.0, 0.1), Complex::new(-0.8, 0.19)));
}

#[test]
fn a_circle_is_judged_at_its_chords_tension_and_a_path_is_not_moved_by_it() {
    let (judge, circling) = (Judge::default(), anchor(Family::Standard, -0.8, 0.19, 0.06));
    let shares =
        |anchor: &Anchor| ["I", "viidim"].map(|chord| judge.in_cell(cell(chord)).goodness(anchor).share());
    let [at_rest, tense] = shares(&circling);
    assert!(tense < at_rest - 0.1 && at_rest < 0.95, "{at_rest} {tense}");
    assert_eq!(shares(&judge.trace(&circling).unwrap()), [1.0; 2]);
}

#[test]
fn traced_paths_have_c_in_the_middle_and_good_frames_all_along() {
    let (judge, mut spans, mut bad) = (Judge::default(), Vec::new(), 0);
    for (_, shipped) in
        Shipped::STARTER.preset().anchors().chain(Shipped::NEW_FAMILIES.preset().anchors()).step_by(3)
    {
        let traced = judge.trace(&shipped.without_path()).unwrap();
        assert_eq!((traced.c, traced.orbit, traced.fractal()), (shipped.c, shipped.orbit, shipped.fractal()));
        let path = traced.path.as_ref().unwrap();
        let (offsets, middle) = (path.offsets(), path.offsets().len() / 2);
        assert!(offsets[middle] == Complex::ZERO && offsets.len() % 2 == 1);
        assert!((length(&offsets[..=middle]) - length(&offsets[middle..])).abs() < 4e-4);
        assert!(path.reach() <= USUAL_REACH + 1e-3);
        bad += (0..=100)
            .filter(|&at| !judge.is_good_at(&traced, traced.c + path.at(f64::from(at) / 100.0)))
            .count();
        spans.push(path.span());
    }
    spans.sort_by(f64::total_cmp);
    assert!(spans[spans.len() / 2] >= 0.16 && bad <= spans.len() / 2, "{spans:?}, {bad} bad");
}

#[test]
fn the_reach_and_a_pulled_end_shape_the_path() {
    let (judge, start) = (Judge::default(), anchor(Family::Standard, -0.8, 0.19, 0.1));
    let [near, far] = [0.05, 0.25].map(|reach| Judge { reach, ..judge }.trace(&start).unwrap().path.unwrap());
    assert!(near.reach() <= 0.051 && far.span() > 2.0 * near.span());
    let target = far.at(0.2);
    for (end, at) in [(End::First, 0), (End::Last, 1)] {
        let pulled = judge.trace_towards(&start, end, start.c + target).unwrap();
        assert!((pulled.path.unwrap().ends()[at] - target).norm() < 0.03);
    }
}

#[test]
fn each_refusal_of_a_path_has_its_reason() {
    let (judge, good) = (Judge::default(), anchor(Family::Standard, -0.8, 0.19, 0.1));
    let mut taken = good.clone();
    taken.unknown.insert("path".into(), "mine.png".into());
    assert_eq!(judge.trace(&taken), Err(NoPath::KeyTaken));
    assert_eq!(Judge { motion: Motion::Pulse, ..judge }.trace(&good), Err(NoPath::Pulse));
    assert_eq!(Judge { player: Player::Orbit, ..judge }.trace(&good), Err(NoPath::Player));
    for inside_or_far in [anchor(Family::Standard, -0.5, 0.3, 0.1), anchor(Family::Standard, 0.7, 0.5, 0.1)] {
        assert_eq!(judge.trace(&inside_or_far), Err(NoPath::NoWay));
        let found = judge.nearest_path(&inside_or_far, &Progress::default()).unwrap();
        assert!(found.path.is_some() && (found.c - inside_or_far.c).norm() < 0.35);
    }
}

#[test]
fn the_orbit_player_gets_no_paths_and_a_chromatic_fill_has_72_cells() {
    let (fill, judge) =
        (Fill { chromatic: true, ..Fill::default() }, Judge { player: Player::Orbit, ..Judge::default() });
    let filled = fill.run(&Preset::default(), &judge, &Progress::default()).unwrap();
    assert!(filled.anchors.len() == 72 && filled.anchors.iter().all(|(_, anchor)| anchor.path.is_none()));
}

#[test]
fn a_review_blames_the_cell_and_the_bar() {
    let mut preset = Shipped::STARTER.preset();
    preset.insert(cell("vi"), anchor(Family::Standard, -0.1, 0.0, 0.01));
    let song = song("I V vi IV", 120.0, 4);
    let review = review(&preset, &song);
    let (worst, tally) = review.worst_cells()[0];
    assert_eq!((worst, tally.flaw, review.worst_bars(&song)[0].0), (cell("vi"), Some(Flaw::Black), 3));
    assert!((0.74..0.8).contains(&review.whole().share()), "{}", review.whole().share());
    let length = |blemish: &Blemish| blemish.seconds.end - blemish.seconds.start;
    let longest = review.blemishes().into_iter().max_by(|a, b| length(a).total_cmp(&length(b))).unwrap();
    assert!(longest.cell == cell("vi") && (4.0..4.2).contains(&longest.seconds.start));
}

#[test]
fn the_shipped_presets_stay_good_and_calm_through_whole_progressions() {
    let tour = progression::tour(Cell::all(), Key::default());
    let songs = [
        song(&tour, 110.0, 2),
        song("i bVII bVI V7 iv7 bII V+ viidim", 132.0, 4),
        song("I vi ii7 V7", 70.0, 4),
    ];
    for (shipped, least) in [(Shipped::STARTER, 0.99), (Shipped::NEW_FAMILIES, 0.98)] {
        for song in &songs {
            let whole = review(&shipped.preset(), song).whole();
            assert!(whole.share() >= least && !whole.flashes(), "{}: {whole:?}", shipped.title);
        }
    }
}

/// Pulses glide from one chord's c to the next, through whatever lies between.
#[test]
fn the_jukebox_preset_is_good_between_its_glides() {
    let whole = review(&Shipped::JUKEBOX.preset(), &song("I vi ii7 V7 IV iii", 70.0, 8)).whole();
    assert!(whole.share() >= 0.9, "{whole:?}");
}
