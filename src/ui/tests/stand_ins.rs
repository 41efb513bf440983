//! Fixed results for the computations that vary with the processor's vector instructions.
//!
//! Vector levels round differently, and a chaotic orbit turns that into other pixels, figures and anchors.
//! Each stand-in still follows its input, so that a result in the wrong place shows in a snapshot.

use egui::Color32;

use crate::check::{Assessment, Blemish, CheckSettings, Flaw, FrameStats, Report, Tally};
use crate::export::video::Estimate;
use crate::fractal::{Complex, Family};
use crate::music::Cell;
use crate::preset::{Anchor, Path};
use crate::render::{Scene, Subject};
use crate::search::Shortlist;
use crate::ui::services::cache::{Cache, Worker};
use crate::ui::services::computations::checks::{AssessAnchor, AssessPreset, ReviewAudition, ReviewSummary};
use crate::ui::services::computations::pictures::{
    DrawThumbnail, DrawTile, FitLocusExposure, Tile, TryVideo, VideoTrial,
};
use crate::ui::services::computations::searches::{
    DrawBand, FillGallerySlot, FindLanding, FindShapes, FindVariations, ShortlistGallery, Suggestion,
};
use crate::ui::services::texture::Texture;
use crate::ui::state::landing::Landing;
use crate::ui::widgets::theme;

/// Makes the cache give stand-ins for everything of this kind that a snapshot shows.
pub fn install(cache: &mut Cache) {
    install_pictures(cache);
    cache.substitute::<FindLanding>(landing);
    cache.substitute::<AssessAnchor>(|AssessAnchor { anchor, checks }, _| assessment(&anchor, &checks));
    cache.substitute::<AssessPreset>(report);
    cache.substitute::<ReviewAudition>(review);
    cache.substitute::<TryVideo>(|TryVideo(plan), worker| {
        let texture =
            Texture::new(worker.egui, crate::fractal::Size::new(1, 1), vec![family_colour(Family::Standard)]);
        let estimate = plan.animation().estimate(plan.settings.container, Default::default());
        // The time depends on the number of cores.
        Some(VideoTrial { texture, estimate: Estimate { seconds: 30.0, ..estimate } })
    });
}

/// Makes the cache give stand-ins for the pictures and the shapes on offer.
pub fn install_pictures(cache: &mut Cache) {
    cache.substitute::<DrawThumbnail>(|DrawThumbnail(scene), worker| diagram(&scene, worker));
    cache.substitute::<DrawTile>(|DrawTile(scene), worker| Tile {
        family: scene.fractal.family,
        view: scene.view,
        texture: diagram(&scene, worker),
    });
    cache.substitute::<FitLocusExposure>(|_, _| None);

    cache.substitute::<FindShapes>(|FindShapes { area, count, .. }, _| {
        let spacing = area.view.width() / 20.0;
        (0..count).map(|number| suggestion(area.template.family, area.view.centre, spacing, number)).collect()
    });
    cache.substitute::<FindVariations>(|FindVariations { origin, count, .. }, _| {
        (0..count).map(|number| suggestion(origin.family, origin.c, 0.1, number)).collect()
    });
    cache.substitute::<ShortlistGallery>(|search, _| vec![Shortlist::default(); search.count]);
    cache.substitute::<FillGallerySlot>(|fill, _| {
        Some(suggestion(Family::Standard, Complex::ZERO, 0.2, fill.slot as usize))
    });
}

pub fn install_band(cache: &mut Cache) {
    cache.substitute::<DrawBand>(band);
}

/// A flat drawing of what a scene is of.
fn diagram(scene: &Scene, worker: &Worker<'_>) -> Texture {
    let size = scene.view.size;
    let [red, green, blue] = scene.palette.swatch();
    let swatch = Color32::from_rgb(red, green, blue);
    let colour = |index: usize| {
        let (column, row) = (index % size.width, index / size.width);
        match scene.subject {
            Subject::Locus(_) => locus_colour(scene.fractal.family, scene.view.plane_from_pixel(column, row)),
            Subject::Picture(c) => {
                // The view is left out, since its zoom may have been fitted. The plane from −2 to 2 fills the height.
                let from_middle = Complex::new(
                    column as f64 - size.width as f64 / 2.0,
                    size.height as f64 / 2.0 - row as f64,
                );
                let is_near_c = (from_middle * 4.0 / size.height as f64 - c).norm_sqr() < 0.4;
                if is_near_c { family_colour(scene.fractal.family) } else { swatch }
            }
        }
    };
    Texture::new(worker.egui, size, (0..size.pixels()).map(colour).collect())
}

/// A chequerboard with a disc that lies off both axes, so that a shifted or flipped tile shows.
fn locus_colour(family: Family, c: Complex) -> Color32 {
    let square = (2.0 * c.re).floor() + (2.0 * c.im).floor();
    if (c - Complex::new(-0.25, 0.25)).norm_sqr() < 0.36 {
        family_colour(family)
    } else if square.rem_euclid(2.0) == 0.0 {
        Color32::from_rgb(18, 24, 34)
    } else {
        Color32::from_rgb(30, 40, 56)
    }
}

/// A ring round the disc of [`locus_colour`].
fn band(DrawBand { view, .. }: DrawBand, worker: &Worker<'_>) -> Texture {
    let colour = |index: usize| {
        let c = view.plane_from_pixel(index % view.size.width, index / view.size.width);
        let is_on_ring = (0.36..0.45).contains(&(c - Complex::new(-0.25, 0.25)).norm_sqr());
        if is_on_ring { theme::BAND } else { Color32::TRANSPARENT }
    };
    Texture::new(worker.egui, view.size, (0..view.size.pixels()).map(colour).collect())
}

/// A different colour for each family.
fn family_colour(family: Family) -> Color32 {
    let number = Family::ALL.iter().position(|&other| other == family).unwrap() as u8;
    Color32::from_rgb(90 + 70 * (number % 3), 130 + 55 * (number / 3 % 3), 220 - 70 * (number / 9))
}

/// An anchor at one of many scattered points of a lattice round `centre`.
fn suggestion(family: Family, centre: Complex, spacing: f64, number: usize) -> Suggestion {
    let offset = Complex::new((number * 5 % 11) as f64 - 5.0, (number * 3 % 7) as f64 - 3.0);
    Suggestion { anchor: Anchor::new(family, centre + offset * spacing), extent: None }
}

/// A landing a little to the right of the pointer, with a straight path.
fn landing(search: FindLanding, _: &Worker<'_>) -> Landing {
    let path = Path::new([-0.1, 0.0, 0.1].map(|up| Complex::new(0.0, up)).into());
    let anchor = Anchor { c: search.aimed.c + 0.15, path, ..search.aimed.clone() };
    Landing {
        aimed_at: search.aimed.c,
        conditions: search.conditions(),
        assessment: assessment(&anchor, &search.settings.checks),
        anchor,
        has_no_good_place: false,
    }
}

/// The real assessment with its frames' figures replaced. The first frames of a plain orbit are black.
fn assessment(anchor: &Anchor, checks: &CheckSettings) -> Assessment {
    let mut assessment = Assessment::of(anchor, checks);
    let series = &mut assessment.goodness.series;
    let black_frames = match anchor.family {
        _ if anchor.path.is_some() || anchor.family.is_raymarched() => 0,
        Family::Standard => series.frames.len(),
        _ => series.frames.len() / 8,
    };
    let limits = checks.frame_limits(anchor.family);
    for (number, frame) in series.frames.iter_mut().enumerate() {
        let is_black = number < black_frames;
        let ramp = (number % 16) as f64 / 16.0;
        frame.flaw = is_black.then_some(Flaw::Black);
        frame.stats = FrameStats {
            black: limits.black * if is_black { 2.0 } else { ramp / 2.0 },
            detail: limits.faint * (3.0 - ramp),
            brightness: 0.5,
            cropped: 0.0,
        };
    }
    series.is_frozen = false;
    assessment.goodness.flashing = 0.0;
    assessment
}

/// A report in which the first two anchors look alike.
fn report(AssessPreset { preset, checks }: AssessPreset, _: &Worker<'_>) -> Report {
    let preset = preset.0;
    let assessments: Vec<(Cell, Assessment)> =
        preset.anchors().map(|(cell, anchor)| (cell, assessment(anchor, &checks.in_cell(cell)))).collect();
    Report {
        alike: vec![[assessments[0].0, assessments[1].0]],
        empty: Cell::diatonic().filter(|&cell| preset.get(cell).is_none()).collect(),
        assessments,
    }
}

/// A review with one stretch of black frames and one of flashing.
fn review(audition: ReviewAudition, _: &Worker<'_>) -> ReviewSummary {
    let song = audition.song.song();
    let blemish = |share_of_song: f64, flaw: Option<Flaw>| {
        let start = share_of_song * song.duration();
        Blemish { seconds: start..start + song.duration() / 8.0, cell: song.chord_at(start).cell(), flaw }
    };
    ReviewSummary {
        whole: Tally { frames: 240, bad: 30, flaw: Some(Flaw::Black), flashing: 0.5 },
        blemishes: vec![blemish(0.5, Some(Flaw::Black)), blemish(0.75, None)],
    }
}
