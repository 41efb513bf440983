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

/// The points of the screen within which the pointer grasps a part of the selected anchor.
const GRASP_DISTANCE: f32 = 9.0;
/// Other markers must be hit more closely, since they lie on the band, where a click is meant to place.
const GRASP_DISTANCE_OF_OTHERS: f32 = 5.0;
/// A handle shows once it is this many points from the centre.
const LEAST_HANDLE_DISTANCE: f32 = 26.0;
/// The probe's dots show once its ring has this radius in points.
const LEAST_PROBE_RADIUS: f64 = 12.0;
const OUTLINE: Stroke = Stroke { width: 1.5, color: theme::CANVAS };

/// The anchors of the family that is on the atlas.
fn shown<'a>(cx: &'a Context<'_>) -> impl Iterator<Item = (Cell, &'a Anchor)> {
    cx.editor.preset().anchors().filter(|(_, anchor)| anchor.family == cx.atlas.family)
}

/// The selected anchor, if it is of the family on the atlas.
pub fn selected<'a>(cx: &'a Context<'_>) -> Option<&'a Anchor> {
    cx.editor.anchor().filter(|anchor| anchor.family == cx.atlas.family)
}

/// The widest scale, in units of the plane to a point, at which the probe's dots can be told apart.
pub fn widest_scale_for_probe(cx: &Context<'_>) -> f64 {
    cx.preferences.standards.probe.radius / LEAST_PROBE_RADIUS
}

/// The handles that lie far enough from the centre to be told from it.
fn handles(cx: &Context<'_>, anchor: &Anchor, lens: &Lens) -> Vec<(Handle, Pos2)> {
    let centre = lens.screen_from_plane(anchor.c);
    let least = if lens.is_inset { GRASP_DISTANCE } else { LEAST_HANDLE_DISTANCE };
    let places = Handle::of_motion(anchor, &cx.checks())
        .map(|handle| (handle, lens.screen_from_plane(handle.place(anchor))));
    places.into_iter().filter(|(_, at)| at.distance(centre) > least).collect()
}

/// Where each of the probe's points lies and whether it is exterior, if there is room to show them.
fn probe_dots(cx: &Context<'_>, anchor: &Anchor, lens: &Lens) -> Vec<(Pos2, bool)> {
    if !lens.is_inset && lens.scale() > widest_scale_for_probe(cx) {
        return Vec::new();
    }
    let probe = Probe::of(&anchor.fractal(), anchor.c, &cx.preferences.standards.probe);
    probe.points.iter().map(|(c, outcome)| (lens.screen_from_plane(*c), outcome.fate.is_exterior())).collect()
}

/// The marker or handle that the pointer would grasp. Any of the probe's dots moves the whole anchor.
pub fn under(cx: &Context<'_>, lens: &Lens, pointer: Pos2) -> Option<(Cell, Handle)> {
    let cell = cx.editor.selected;
    let mut grips: Vec<(Cell, Handle, Pos2)> = Vec::new();
    if let Some(anchor) = selected(cx) {
        grips.push((cell, Handle::Centre, lens.screen_from_plane(anchor.c)));
        grips.extend(handles(cx, anchor, lens).into_iter().map(|(handle, at)| (cell, handle, at)));
        grips.extend(probe_dots(cx, anchor, lens).into_iter().map(|(at, _)| (cell, Handle::Centre, at)));
        grips.retain(|(.., at)| at.distance(pointer) <= GRASP_DISTANCE);
    }
    let others = shown(cx).filter(|&(other, _)| other != cell && !lens.is_inset);
    let markers = others.map(|(other, anchor)| (other, Handle::Centre, lens.screen_from_plane(anchor.c)));
    grips.extend(markers.filter(|(.., at)| at.distance(pointer) <= GRASP_DISTANCE_OF_OTHERS));
    // The first of equals wins, which is the selected anchor's.
    let nearest = grips.into_iter().min_by_key(|(.., at)| at.distance(pointer) as u32);
    nearest.map(|(cell, handle, _)| (cell, handle))
}

/// Paints a dot for each anchor that is not selected.
pub fn paint_others(cx: &Context<'_>, painter: &Painter, lens: &Lens) {
    for (_, anchor) in shown(cx).filter(|&(cell, _)| cell != cx.editor.selected) {
        painter.circle(lens.screen_from_plane(anchor.c), 3.0, DARK.text, OUTLINE);
    }
}

/// Names the selected anchor and the one under the pointer, or with `names_all` every one.
pub fn paint_labels(
    cx: &Context<'_>,
    painter: &Painter,
    lens: &Lens,
    pointed: Option<Cell>,
    names_all: bool,
) {
    /// The room that is kept clear round a marker.
    const MARKER_SIDE: f32 = 10.0;
    /// A label that has no room beside its marker tries this many lines farther off.
    const LINES: u8 = 4;
    const LINE_HEIGHT: f32 = 16.0;
    let place_of = |anchor: &Anchor| lens.screen_from_plane(anchor.c);
    let mut taken: Vec<Rect> = shown(cx)
        .map(|(_, anchor)| Rect::from_center_size(place_of(anchor), Vec2::splat(MARKER_SIDE)))
        .collect();
    let mut named: Vec<(Cell, &Anchor)> = shown(cx)
        .filter(|&(cell, _)| names_all || cell == cx.editor.selected || Some(cell) == pointed)
        .collect();
    named.sort_by_key(|&(cell, _)| cell != cx.editor.selected);
    for (cell, anchor) in named {
        let colour = if cell == cx.editor.selected { DARK.accent } else { DARK.text };
        let text = cx.key().chord(cell).to_string();
        let font = theme::strong(11.0);
        let size = painter.layout_no_wrap(text.clone(), font.clone(), colour).size() + widgets::TAG_PADDING;
        // A label takes the nearest corner at which it hides no other, and no marker.
        let corners = (0..LINES).flat_map(|line| {
            let away =
                Vec2::splat(MARKER_SIDE / 2.0 + 1.0) + size / 2.0 + vec2(0.0, LINE_HEIGHT * f32::from(line));
            [[1.0, -1.0], [-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
                .map(|side| place_of(anchor) + away * Vec2::from(side))
        });
        let mut plates = corners.map(|centre| Rect::from_center_size(centre, size));
        if let Some(plate) = plates.find(|plate| taken.iter().all(|other| !other.intersects(*plate))) {
            taken.push(widgets::tag(painter, plate.min, Align2::LEFT_TOP, text, font, colour));
        }
    }
}

/// Paints as much of the selected anchor as there is room for, and a dot at the c that is playing.
pub fn paint_selected(cx: &Context<'_>, painter: &Painter, lens: &Lens) {
    if let Some(anchor) = selected(cx) {
        paint_motion(cx, painter, lens, anchor);
        painter.circle(lens.screen_from_plane(anchor.c), 5.0, DARK.accent, OUTLINE);
        for (at, is_exterior) in probe_dots(cx, anchor, lens) {
            if is_exterior {
                painter.circle(at, 2.8, DARK.text, Stroke { width: 1.0, ..OUTLINE });
            } else {
                painter.circle(at, 2.6, theme::CANVAS, Stroke::new(1.2, DARK.doubt));
            }
        }
        paint_handles(cx, painter, lens, anchor);
    }
    if let Some(frame) =
        cx.shown.map(|frames| &frames.main).filter(|frame| frame.fractal.family == cx.atlas.family)
    {
        painter.circle(lens.screen_from_plane(frame.c), 3.0, theme::LANDMARK, OUTLINE);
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
