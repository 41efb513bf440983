//! Landmarks and curves on the atlas. More of them show as the view narrows.

use egui::{Align2, Painter, Pos2, Rect, Stroke, vec2};
use egui_plot::Line;

use super::plot::plot_point;
use crate::fractal::landmarks::{self, Fraction, Landmark, Power};
use crate::fractal::{Complex, Family};
use crate::ui::context::Context;
use crate::ui::services::cache::{Product, Urgency};
use crate::ui::state::camera::Lens;
use crate::ui::widgets::{self, theme};

/// Points of the screen that a landmark must have to itself to be shown.
const ROOM: f64 = 7.0;
const MOST_SHOWN: usize = 250;

/// The most prominent first.
struct Catalogue(Vec<Landmark>);

impl Product for Catalogue {
    fn bytes(&self) -> usize {
        100 * self.0.len() + 1024
    }
}

struct Curves(Vec<Vec<Complex>>);

impl Product for Curves {
    fn bytes(&self) -> usize {
        16 * self.0.iter().map(Vec::len).sum::<usize>() + 1024
    }
}

pub fn visible(cx: &Context<'_>, lens: &Lens) -> Vec<Landmark> {
    let (family, layers) = (cx.atlas.family, &cx.preferences.layers);
    let wanted @ (bulbs, centres, misiurewicz, names) =
        (layers.bulbs, layers.centres, layers.misiurewicz, layers.names);
    if !(bulbs || centres || misiurewicz || names) {
        return Vec::new();
    }
    let order = ((2.0 / (ROOM * lens.scale())).sqrt().min(256.0) as u32).max(2).next_power_of_two();
    let catalogue =
        cx.cache.newest(("landmarks", family), (family, wanted, order), Urgency::Search, move |_| {
            let periods = 1..=Power::of(family).filter(|_| centres).map_or(0, Power::longest_period);
            let mut all: Vec<Landmark> =
                landmarks::named().filter(|named| names && named.family == family).collect();
            all.extend(
                Fraction::farey(order)
                    .filter(|_| bulbs)
                    .flat_map(|fraction| landmarks::bulbs(family, fraction)),
            );
            all.extend(periods.flat_map(|period| landmarks::centres(family, period).unwrap_or_default()));
            if misiurewicz {
                all.extend(landmarks::misiurewicz_points(family));
            }
            all.sort_by(|a, b| b.extent.total_cmp(&a.extent));
            Catalogue(all)
        });
    let roomy = catalogue
        .iter()
        .flat_map(|catalogue| &catalogue.0)
        .take_while(|landmark| landmark.extent > ROOM * lens.scale());
    roomy
        .filter(|landmark| lens.rect.contains(lens.screen_from_plane(landmark.c)))
        .take(MOST_SHOWN)
        .cloned()
        .collect()
}

pub fn under<'a>(landmarks: &'a [Landmark], lens: &Lens, pointer: Pos2) -> Option<&'a Landmark> {
    landmarks.iter().find(|landmark| lens.screen_from_plane(landmark.c).distance(pointer) < 6.0)
}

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

pub fn curves(cx: &Context<'_>, lens: &Lens) -> Vec<Line<'static>> {
    let (family, layers) = (cx.atlas.family, &cx.preferences.layers);
    let outlines = layers.outlines.then(|| {
        cx.cache.get(("outlines", family), Urgency::Search, move |_| Curves(landmarks::outlines(family)))
    });
    let angles = if layers.rays && family == Family::Standard {
        layers.angles().unwrap_or_default()
    } else {
        Vec::new()
    };
    let rays = angles.into_iter().map(|angle| {
        cx.cache.get(angle, Urgency::Search, move |_| Curves(vec![landmarks::external_ray(angle)]))
    });
    let line = |curve: &Vec<Complex>| {
        let mut points: Vec<Pos2> = curve.iter().map(|&c| lens.screen_from_plane(c)).collect();
        points.dedup_by(|next, last| next.distance(*last) < 1.0);
        Line::new("", points.into_iter().map(plot_point).collect::<Vec<[f64; 2]>>())
            .color(theme::LANDMARK)
            .width(1.2)
    };
    outlines
        .into_iter()
        .chain(rays)
        .flatten()
        .flat_map(|curves| curves.0.iter().map(line).collect::<Vec<Line<'static>>>())
        .collect()
}
