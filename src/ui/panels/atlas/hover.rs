//! What is under the pointer.

use egui::{Align2, Color32, Painter, Shape, Stroke, vec2};

use super::aim::Aim;
use super::state::Atlas;
use crate::fractal::cycle::LongRunBehaviour;
use crate::fractal::{Fate, complex_rounded};
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::dynamics::FindLongRunBehaviour;
use crate::ui::services::hashable::{ByBits, hash_of};
use crate::ui::state::camera::Lens;
use crate::ui::state::landing::Hovered;
use crate::ui::widgets::{self, theme};

/// The seconds of stillness after which a song takes the preview back. Dropping a song on the window leaves
/// the pointer over the atlas.
const POINTER_LEFT: f32 = 2.0;

/// Describes the pointed place in the status line, offers it to the preview, and paints the landing
/// and the crosshair.
pub fn show(cx: &Context<'_>, atlas: &mut Atlas, painter: &Painter, lens: &Lens, pointed: Option<Aim>) {
    offer_to_preview(cx, atlas, lens, pointed);
    let family = cx.atlas.family;
    if atlas.camera.is_deepest(lens.rows()) {
        atlas.hint = "This is as deep as 64-bit numbers go".into();
    }
    let Some(Aim { c, .. }) = pointed else {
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
    paint_landing(cx, atlas, painter, lens);
    if atlas.crosshair.is_some() {
        atlas.hint =
            format!("Shift+arrows move the crosshair  ·  Enter places {}", cx.cell_name(cx.editor.selected));
        for way in [vec2(1.0, 0.0), vec2(-1.0, 0.0), vec2(0.0, 1.0), vec2(0.0, -1.0)] {
            painter.line_segment([at + way * 3.0, at + way * 11.0], Stroke::new(1.5, Color32::WHITE));
        }
    }
}

/// Rings the place where a click would land and draws its path, or says that no good place is near.
pub fn paint_landing(cx: &Context<'_>, atlas: &Atlas, painter: &Painter, lens: &Lens) {
    const RING_RADIUS: f32 = 5.5;
    /// The words stand this far above the pointer, or below it at the top of the atlas.
    const WORDS_OFFSET: f32 = 22.0;
    /// Half the room that the words need.
    const WORDS_MARGIN: egui::Vec2 = vec2(80.0, 60.0);
    let Some(Hovered { c, landing: Some(landing), is_settled }) = &atlas.hovered else { return };
    let pointer = lens.screen_from_plane(*c);
    if landing.has_no_good_place {
        let is_pointer_here =
            cx.egui().pointer_hover_pos().zip(atlas.inset).is_some_and(|(at, inset)| inset.rect.contains(at))
                == lens.is_inset;
        if !is_pointer_here {
            return;
        }
        let inner = lens.rect.shrink2(WORDS_MARGIN);
        let up = if pointer.y < inner.top() { -WORDS_OFFSET } else { WORDS_OFFSET };
        let at = egui::pos2(pointer.x.max(inner.left()).min(inner.right()), pointer.y - up);
        widgets::tag(
            painter,
            at,
            Align2::CENTER_CENTER,
            "No good place near here",
            theme::text(11.5),
            theme::DARK.doubt,
        );
        return;
    }
    let anchor = &landing.anchor;
    let centre = lens.screen_from_plane(anchor.c);
    let shadow = Stroke::new(4.0, theme::CANVAS.gamma_multiply(0.7));
    let stroke = Stroke::new(1.8, if *is_settled { Color32::WHITE } else { theme::DARK.weak });
    if let Some(path) = cx.checks().played_path(anchor) {
        let points: Vec<_> =
            path.offsets().iter().map(|offset| lens.screen_from_plane(anchor.c + offset)).collect();
        painter.line(points.clone(), shadow);
        painter.line(points, stroke);
    }
    if pointer.distance(centre) > 2.0 * RING_RADIUS {
        let to_ring = centre + RING_RADIUS * (pointer - centre).normalized();
        painter.extend(Shape::dashed_line(&[to_ring, pointer], Stroke::new(1.0, theme::DARK.weak), 3.0, 3.0));
    }
    painter.circle_stroke(centre, RING_RADIUS, shadow);
    painter.circle_stroke(centre, RING_RADIUS, stroke);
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
fn offer_to_preview(cx: &Context<'_>, atlas: &mut Atlas, lens: &Lens, pointed: Option<Aim>) {
    let playing =
        (cx.editor.selected, cx.editor.anchor(), cx.playback.is_playing, cx.playback.setup().auditions);
    let playing = hash_of(playing);
    if std::mem::replace(&mut atlas.playing, playing) != playing {
        atlas.rests_on = pointed.map(|aim| aim.c);
    }
    let slack = if atlas.crosshair.is_some() { 1.0 } else { 12.0 };
    atlas.rests_on =
        atlas.rests_on.filter(|rest| pointed.is_none_or(|aim| (aim.c - rest).norm() < slack * lens.scale()));
    let has_left_it_to_the_song = cx.playback.is_playing
        && cx.playback.track().is_some()
        && atlas.crosshair.is_none()
        && cx.egui().input(|input| input.pointer.time_since_last_movement() > POINTER_LEFT);
    let hovered = pointed.filter(|_| atlas.rests_on.is_none() && !has_left_it_to_the_song).map(|aim| {
        let landing = aim.landing(cx, cx.editor.anchor());
        Hovered {
            c: aim.c,
            is_settled: landing.as_ref().is_some_and(|landing| aim.is_answered_by(landing)),
            landing,
        }
    });
    let identity = |hovered: &Option<Hovered>| {
        hovered.as_ref().map(|hovered| (hovered.c, hovered.landing.as_ref().map(std::sync::Arc::as_ptr)))
    };
    let has_changed = identity(&hovered) != identity(&atlas.hovered);
    atlas.hovered = hovered;
    if has_changed {
        // The preview has been drawn already.
        cx.egui().request_repaint();
    }
}
