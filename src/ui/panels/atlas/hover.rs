//! The picture and the verdict under the pointer.

use egui::{Align2, Color32, Painter, Rect, Stroke, StrokeKind, vec2};

use super::state::Atlas;
use crate::fractal::cycle::Destiny;
use crate::fractal::{Complex, Fate, complex_rounded};
use crate::judge::{Grade, Verdict};
use crate::ui::context::Context;
use crate::ui::panels::overlay;
use crate::ui::services::cache::{Product, Urgency};
use crate::ui::state::camera::Lens;
use crate::ui::widgets::theme::DARK;
use crate::ui::widgets::{self, theme};

impl Product for Destiny {}

pub fn show(cx: &Context<'_>, atlas: &mut Atlas, painter: &Painter, lens: &Lens, pointed: Option<Complex>) {
    let family = cx.atlas.family;
    if atlas.camera.is_deepest(lens.rows()) {
        atlas.hint = "This is as deep as 64-bit numbers go".into();
    }
    let Some(c) = pointed else {
        atlas.readout = format!("{family}:  {}", family.facts().formula);
        return;
    };
    let fractal = cx.shown_fractal();
    let what = (fractal.clone(), c.re.to_bits(), c.im.to_bits());
    let destiny = family
        .abilities()
        .orbits
        .then(|| cx.cache.newest("destiny", what, Urgency::Now, move |_| fractal.destiny(c)))
        .flatten();
    atlas.readout = format!(
        "{}{}",
        complex_rounded(c, lens.decimals()),
        destiny.map_or(String::new(), |destiny| words(*destiny))
    );

    let at = lens.screen_from_plane(c);
    if atlas.crosshair.is_some() {
        atlas.hint =
            format!("Shift+arrows move the crosshair  ·  Enter places {}", cx.numeral(cx.editor.selected));
        for way in [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, 1.0), vec2(0.0, -1.0)] {
            painter.line_segment([at + way * 3.0, at + way * 11.0], Stroke::new(1.5, Color32::WHITE));
        }
    }
    card(cx, painter, lens, c);
}

fn words(destiny: Destiny) -> String {
    match destiny {
        Destiny::Leaves(outcome) => format!(
            "  ·  {} at step {}",
            if outcome.fate == Fate::Escaped { "escapes" } else { "converges" },
            outcome.steps
        ),
        Destiny::Cycle { period, multiplier: None } => format!("  ·  period {period}"),
        Destiny::Cycle { period, multiplier: Some(multiplier) } => {
            format!("  ·  period {period}, multiplier {}", complex_rounded(multiplier, 3))
        }
        Destiny::Wanders => "  ·  bounded, with no short cycle".into(),
    }
}

fn card(cx: &Context<'_>, painter: &Painter, lens: &Lens, c: Complex) {
    const CLEARANCE: f32 = 26.0;
    const CAPTION: f32 = 22.0;
    let (at, anchor) = (lens.screen_from_plane(c), cx.placed_at(c));
    let width = (lens.rect.width() * 0.25).clamp(176.0, 400.0).round();
    let size = vec2(width, (width * 9.0 / 16.0).round());
    let side = |at: f32, length: f32, end: f32| {
        if at + CLEARANCE + length < end { at + CLEARANCE } else { at - CLEARANCE - length }
    };
    let corner =
        egui::pos2(side(at.x, size.x, lens.rect.right()), side(at.y, size.y + CAPTION, lens.rect.bottom()));
    let (card, rect) = (
        Rect::from_min_size(corner.round(), size + vec2(0.0, CAPTION)),
        Rect::from_min_size(corner.round(), size),
    );

    let scene = cx.still(cx.editor.selected, &anchor, size);
    painter.rect(card, 6.0, DARK.panel, Stroke::new(1.0, DARK.hovered), StrokeKind::Outside);
    if let Some(picture) = cx.picture("hover", scene.clone(), Urgency::Now) {
        picture.paint(painter, rect, egui::CornerRadius { sw: 0, se: 0, ..6.into() }, Color32::WHITE);
    }
    overlay::paint(cx, &painter.with_clip_rect(rect), rect, &scene, "hover");

    let probe = cx.judge().probe(&anchor.fractal(), c);
    let start = card.left_bottom() + vec2(12.0, -CAPTION / 2.0);
    if probe.verdict == Verdict::NotApplicable {
        painter.text(start, Align2::LEFT_CENTER, complex_rounded(c, 3), theme::text(11.5), DARK.weak);
    } else {
        let grade = if probe.verdict.fails() { Grade::Doubt } else { Grade::Pass };
        widgets::sign(painter, start, grade, DARK.of_grade(grade));
        painter.text(
            start + vec2(10.0, 0.0),
            Align2::LEFT_CENTER,
            probe.summary(),
            theme::text(11.5),
            DARK.of_grade(grade),
        );
    }
}
