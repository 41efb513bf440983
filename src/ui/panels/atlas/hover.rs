//! What is under the pointer.

use egui::{Color32, Painter, Stroke, vec2};

use super::state::Atlas;
use crate::fractal::cycle::LongRunBehaviour;
use crate::fractal::{Complex, Fate, complex_rounded};
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::dynamics::FindLongRunBehaviour;
use crate::ui::services::hashable::{ByBits, hash_of};
use crate::ui::state::camera::Lens;

/// Describes the pointed place in the status line, offers it to the preview, and paints the crosshair.
pub fn show(cx: &Context<'_>, atlas: &mut Atlas, painter: &Painter, lens: &Lens, pointed: Option<Complex>) {
    offer_to_preview(cx, atlas, lens, pointed);
    let family = cx.atlas.family;
    if atlas.camera.is_deepest(lens.rows()) {
        atlas.hint = "This is as deep as 64-bit numbers go".into();
    }
    let Some(c) = pointed else {
        atlas.readout = format!("{family}:  {}", family.facts().formula);
        return;
    };
    let behaviour = if family.is_raymarched() {
        None
    } else {
        cx.cache.newest(
            "pointer",
            FindLongRunBehaviour { fractal: cx.shown_fractal(), c: ByBits(c) },
            Urgency::Now,
        )
    };
    atlas.readout = format!(
        "{}{}",
        complex_rounded(c, lens.decimals()),
        behaviour.map_or(String::new(), |behaviour| words(*behaviour))
    );

    let at = lens.screen_from_plane(c);
    if atlas.crosshair.is_some() {
        atlas.hint =
            format!("Shift+arrows move the crosshair  ·  Enter places {}", cx.numeral(cx.editor.selected));
        for way in [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, 1.0), vec2(0.0, -1.0)] {
            painter.line_segment([at + way * 3.0, at + way * 11.0], Stroke::new(1.5, Color32::WHITE));
        }
    }
}

/// The end of the status line, which says what becomes of a point's critical orbit.
fn words(behaviour: LongRunBehaviour) -> String {
    match behaviour {
        LongRunBehaviour::Exterior(outcome) => format!(
            "  ·  {} at step {}",
            if outcome.fate == Fate::Escaped { "escapes" } else { "converges" },
            outcome.steps
        ),
        LongRunBehaviour::Cycle { period, multiplier: None } => format!("  ·  period {period}"),
        LongRunBehaviour::Cycle { period, multiplier: Some(multiplier) } => {
            format!("  ·  period {period}, multiplier {}", complex_rounded(multiplier, 3))
        }
        LongRunBehaviour::Aperiodic => "  ·  bounded, with no short cycle".into(),
    }
}

/// Gives the preview the point under the pointer. After an edit or a change of what plays, it goes back to
/// playing until the pointer moves on.
fn offer_to_preview(cx: &Context<'_>, atlas: &mut Atlas, lens: &Lens, pointed: Option<Complex>) {
    let playing =
        (cx.editor.selected, cx.editor.anchor(), cx.playback.is_playing, cx.playback.setup().auditions);
    let playing = hash_of(playing);
    if std::mem::replace(&mut atlas.playing, playing) != playing {
        atlas.rests_on = pointed;
    }
    let slack = if atlas.crosshair.is_some() { 1.0 } else { 12.0 };
    atlas.rests_on =
        atlas.rests_on.filter(|rest| pointed.is_none_or(|c| (c - rest).norm() < slack * lens.scale()));
    let hovered = pointed.filter(|_| atlas.rests_on.is_none());
    if std::mem::replace(&mut atlas.hovered, hovered) != hovered {
        // The preview has been drawn already.
        cx.egui().request_repaint();
    }
}
