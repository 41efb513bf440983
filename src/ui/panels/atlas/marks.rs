//! The anchors on the atlas, and the selected one's path or orbit, handles and probe.

use egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};

use crate::check::{MeasuredFrame, Probe};
use crate::editor::Handle;
use crate::motion::{response_widening, settled_offsets};
use crate::music::Cell;
use crate::preset::{Anchor, Motion};
use crate::ui::context::Context;
use crate::ui::state::camera::Lens;
use crate::ui::widgets::theme::DARK;
use crate::ui::widgets::{self, theme};

/// The points of the screen within which the pointer grasps a marker or a handle.
const REACH: f32 = 9.0;
const OUTLINE: Stroke = Stroke { width: 1.5, color: theme::CANVAS };

/// The anchors of the family that is on the atlas.
fn shown<'a>(cx: &'a Context<'_>) -> impl Iterator<Item = (Cell, &'a Anchor)> {
    cx.editor.preset().anchors().filter(|(_, anchor)| anchor.family == cx.atlas.family)
}

/// The handles that lie far enough from the centre to be told from it.
fn handles<'a>(
    cx: &Context<'_>,
    anchor: &'a Anchor,
    lens: &'a Lens,
) -> impl Iterator<Item = (Handle, Pos2)> + use<'a> {
    let places = Handle::of_motion(anchor, &cx.checks())
        .map(|handle| (handle, lens.screen_from_plane(handle.place(anchor))));
    places.into_iter().filter(|(_, at)| at.distance(lens.screen_from_plane(anchor.c)) > REACH + 1.0)
}

/// The nearest marker or handle within reach. The selected anchor wins a tie.
pub fn under(cx: &Context<'_>, lens: &Lens, pointer: Pos2) -> Option<(Cell, Handle)> {
    let selected = shown(cx).filter(|&(cell, _)| cell == cx.editor.selected);
    let grips = selected
        .flat_map(|(cell, anchor)| handles(cx, anchor, lens).map(move |(handle, at)| (cell, handle, at)));
    let markers = shown(cx).map(|(cell, anchor)| (cell, Handle::Centre, lens.screen_from_plane(anchor.c)));
    let near = grips.chain(markers).filter(|(.., at)| at.distance(pointer) <= REACH);
    near.min_by_key(|&(cell, _, at)| (at.distance(pointer) as u32, cell != cx.editor.selected))
        .map(|(cell, handle, _)| (cell, handle))
}

/// Paints each anchor's marker and label, and a dot at the c that is playing.
pub fn paint(cx: &Context<'_>, painter: &Painter, lens: &Lens) {
    let marker = |(_, anchor): (Cell, &Anchor)| {
        Rect::from_center_size(lens.screen_from_plane(anchor.c), Vec2::splat(10.0))
    };
    let mut labels: Vec<Rect> = shown(cx).map(marker).collect();
    let mut label = |at: Pos2, cell: Cell, colour: Color32| {
        let text = cx.numeral(cell);
        let font = theme::strong(11.0);
        let size = painter.layout_no_wrap(text.clone(), font.clone(), colour).size() + widgets::TAG_PADDING;
        // A label takes the nearest corner at which it hides no other, and no marker.
        let corners = (0..6).flat_map(|line: u8| {
            let away = Vec2::splat(5.5) + size / 2.0 + vec2(0.0, 16.0 * f32::from(line));
            [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|side| at + away * Vec2::from(side))
        });
        let mut plates = corners.map(|centre| Rect::from_center_size(centre, size));
        if let Some(plate) = plates.find(|plate| labels.iter().all(|taken| !taken.intersects(*plate))) {
            labels.push(widgets::tag(painter, plate.min, Align2::LEFT_TOP, text, font, colour));
        }
    };
    for (cell, anchor) in shown(cx).filter(|&(cell, _)| cell != cx.editor.selected) {
        let at = lens.screen_from_plane(anchor.c);
        if let Some(path) = cx.checks().played_path(anchor) {
            let points = path.offsets().iter().map(|offset| lens.screen_from_plane(anchor.c + offset));
            painter.line(points.collect(), Stroke::new(1.2, DARK.text.gamma_multiply(0.45)));
        }
        painter.circle(at, 3.5, DARK.text, OUTLINE);
        label(at, cell, DARK.text);
    }
    if let Some((cell, anchor)) = shown(cx).find(|&(cell, _)| cell == cx.editor.selected) {
        let at = lens.screen_from_plane(anchor.c);
        let reach = (cx.checks().motion_radius(anchor) / lens.scale()).min(16.0) as f32;
        label(at + vec2(0.6, -0.6) * reach, cell, DARK.accent);
        paint_motion(cx, painter, lens, anchor);
        paint_probe(cx, painter, lens, anchor);
        paint_handles(cx, painter, lens, anchor);
    }
    if let Some(frame) =
        cx.shown.map(|frames| &frames.main).filter(|frame| frame.fractal.family == cx.atlas.family)
    {
        painter.circle(lens.screen_from_plane(frame.c), 3.0, Color32::WHITE, OUTLINE);
    }
}

/// Rings the place of a shape that is hovered in the gallery.
pub fn ring(painter: &Painter, at: Pos2) {
    painter.circle_stroke(at, 9.0, Stroke { width: 5.0, ..OUTLINE });
    painter.circle_stroke(at, 10.0, Stroke::new(2.5, theme::LANDMARK));
}

/// Paints the line that the selected anchor's c follows, in red where its frames are bad.
fn paint_motion(cx: &Context<'_>, painter: &Painter, lens: &Lens, anchor: &Anchor) {
    const POINTS: usize = 96;
    let setup = cx.playback.setup();
    let motion = cx.checks().played_motion();
    let assessment = cx.assessment(cx.editor.selected);
    let offsets = match cx.checks().played_path(anchor) {
        Some(path) => (0..=POINTS).map(|at| path.at(at as f64 / POINTS as f64)).collect(),
        None => {
            let swell = response_widening(if setup.response { setup.groove.tension } else { 0.0 });
            let once_round = settled_offsets(anchor.orbit, motion, setup.groove, POINTS);
            once_round.iter().chain(once_round.first()).map(|offset| offset * swell).collect::<Vec<_>>()
        }
    };
    let line: Vec<Pos2> = offsets.iter().map(|offset| lens.screen_from_plane(anchor.c + offset)).collect();
    painter.line(line.clone(), Stroke::new(4.5, theme::CANVAS.gamma_multiply(0.6)));
    for (pair, offset) in line.windows(2).zip(&offsets) {
        let frames = assessment.iter().flat_map(|assessment| &assessment.goodness.series.frames);
        let distance = |frame: &MeasuredFrame| (frame.c - anchor.c - offset).norm_sqr();
        let nearest = frames.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let colour = if nearest.is_some_and(|frame| frame.flaw.is_some()) { DARK.fault } else { DARK.accent };
        painter.line_segment([pair[0], pair[1]], Stroke::new(2.0, colour));
    }
}

/// Paints the selected anchor's marker, and a dot for each point of its probe: filled outside the locus, and
/// hollow inside it.
fn paint_probe(cx: &Context<'_>, painter: &Painter, lens: &Lens, anchor: &Anchor) {
    let centre = lens.screen_from_plane(anchor.c);
    let probe = Probe::of(&anchor.fractal(), anchor.c, &cx.preferences.standards.probe);
    let dot = ((cx.preferences.standards.probe.radius / lens.scale()) as f32 * 0.28).clamp(1.4, 3.5);
    painter.circle(centre, (2.0 * dot).clamp(3.0, 6.0), DARK.accent, OUTLINE);
    for (c, outcome) in probe.points {
        let at = lens.screen_from_plane(c);
        match outcome.fate.is_exterior() {
            true => painter.circle_filled(at, dot, DARK.pass),
            false => painter.circle(at, dot - 0.4, theme::CANVAS, Stroke::new(1.0, DARK.fault)),
        };
    }
}

/// Paints the handles by which the selected anchor's motion is dragged.
fn paint_handles(cx: &Context<'_>, painter: &Painter, lens: &Lens, anchor: &Anchor) {
    let centre = lens.screen_from_plane(anchor.c);
    let motion = cx.checks().played_motion();
    for (handle, at) in handles(cx, anchor, lens) {
        if motion == Motion::Circle && !matches!(handle, Handle::PathEnd(_)) && at.distance(centre) > 30.0 {
            painter.line_segment(
                [centre.lerp(at, 0.35), at],
                Stroke::new(1.0, DARK.accent.gamma_multiply(0.35)),
            );
        }
        let corners = match handle {
            Handle::FirstBeat | Handle::PathEnd(_) => {
                [vec2(-4.0, -4.0), vec2(4.0, -4.0), vec2(4.0, 4.0), vec2(-4.0, 4.0)]
            }
            _ => [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|way| way * 5.0),
        };
        painter.add(Shape::convex_polygon(
            corners.map(|corner| at + corner).into(),
            Color32::WHITE,
            Stroke { width: 1.0, ..OUTLINE },
        ));
    }
}
