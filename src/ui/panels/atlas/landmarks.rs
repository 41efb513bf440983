//! Landmarks and curves on the atlas. More of them show as the view narrows.

use egui::{Align2, Painter, Pos2, Rect, Stroke, vec2};
use egui_plot::Line;

use super::plot::plot_point;
use crate::fractal::landmarks::Landmark;
use crate::fractal::{Complex, Family};
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::dynamics::{ListLandmarks, TraceCurves};
use crate::ui::state::camera::Lens;
use crate::ui::widgets::{self, theme};

/// Points of the screen that a landmark must have to itself to be shown.
const ROOM: f64 = 7.0;
const MOST_SHOWN: usize = 250;

/// The landmarks that are in view and large enough to show, the largest first.
pub fn visible(cx: &Context<'_>, lens: &Lens) -> Vec<Landmark> {
    const HIGHEST_BULB_ORDER: f64 = 256.0;
    let family = cx.atlas.family;
    let layers = &cx.preferences.layers;
    if !(layers.bulbs || layers.centres || layers.misiurewicz || layers.names) {
        return Vec::new();
    }
    // The p/q bulb is about 2/q² across. The order goes up in powers of two, so a small zoom keeps its list.
    let highest_visible = (2.0 / (ROOM * lens.scale())).sqrt().min(HIGHEST_BULB_ORDER) as u32;
    let list = ListLandmarks {
        family,
        names: layers.names,
        bulb_order: layers.bulbs.then(|| highest_visible.max(2).next_power_of_two()),
        centres: layers.centres,
        misiurewicz: layers.misiurewicz,
    };
    let Some(largest_first) = cx.cache.newest(family, list, Urgency::Search) else { return Vec::new() };
    largest_first
        .iter()
        .take_while(|landmark| landmark.extent > ROOM * lens.scale())
        .filter(|landmark| lens.rect.contains(lens.screen_from_plane(landmark.c)))
        .take(MOST_SHOWN)
        .cloned()
        .collect()
}

/// The largest landmark within reach of the pointer.
pub fn under<'a>(landmarks: &'a [Landmark], lens: &Lens, pointer: Pos2) -> Option<&'a Landmark> {
    landmarks.iter().find(|landmark| lens.screen_from_plane(landmark.c).distance(pointer) < 6.0)
}

/// Paints a dot for each landmark, and each label that would hide no earlier one.
pub fn paint(cx: &Context<'_>, painter: &Painter, lens: &Lens, landmarks: &[Landmark]) {
    let current = cx.atlas.landmark.as_ref().filter(|landmark| landmark.family == cx.atlas.family);
    if let Some(landmark) = current {
        painter.circle_stroke(lens.screen_from_plane(landmark.c), 7.0, Stroke::new(1.5, theme::LANDMARK));
    }
    let shown = || current.into_iter().chain(landmarks.iter().filter(|&landmark| Some(landmark) != current));
    for landmark in shown() {
        painter.circle(
            lens.screen_from_plane(landmark.c),
            2.5,
            theme::LANDMARK,
            Stroke::new(1.0, theme::CANVAS),
        );
    }
    let mut taken: Vec<Rect> = Vec::new();
    for landmark in shown() {
        let at = lens.screen_from_plane(landmark.c);
        let label = landmark.label.trim_start_matches("period ");
        let room = Rect::from_min_size(at + vec2(4.0, 3.0), vec2(10.0 + 6.0 * label.len() as f32, 15.0));
        if taken.iter().all(|other| !other.intersects(room)) {
            taken.push(widgets::tag(
                painter,
                room.min,
                Align2::LEFT_TOP,
                label,
                theme::text(10.5),
                theme::LANDMARK,
            ));
        }
    }
}

/// The component outlines and the external rays that are turned on.
pub fn curves(cx: &Context<'_>, lens: &Lens) -> Vec<Line<'static>> {
    let family = cx.atlas.family;
    let layers = &cx.preferences.layers;
    let mut wanted = Vec::new();
    if layers.outlines {
        wanted.push(TraceCurves::Outlines(family));
    }
    if layers.rays && family == Family::Standard {
        wanted.extend(layers.angles().unwrap_or_default().into_iter().map(TraceCurves::ExternalRay));
    }
    let line = |curve: &Vec<Complex>| {
        let mut points: Vec<Pos2> = curve.iter().map(|&c| lens.screen_from_plane(c)).collect();
        points.dedup_by(|next, last| next.distance(*last) < 1.0);
        Line::new("", points.into_iter().map(plot_point).collect::<Vec<[f64; 2]>>())
            .color(theme::LANDMARK)
            .width(1.2)
    };
    wanted
        .into_iter()
        .filter_map(|curves| cx.cache.get(curves, Urgency::Search))
        .flat_map(|curves| curves.iter().map(line).collect::<Vec<Line<'static>>>())
        .collect()
}
