//! The layers that lie over a picture: the Julia set's outline and the critical orbit.

use egui::{Color32, Painter, Rect, Stroke};

use crate::fractal::landmarks::Power;
use crate::render::{Scene, Subject};
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::pictures::DrawJuliaOutline;
use crate::ui::services::hashable::ByBits;
use crate::ui::widgets::theme;

/// Paints the layers that are on over a picture of `scene` that fills `rect`.
pub fn paint(cx: &Context<'_>, painter: &Painter, rect: Rect, scene: &Scene) {
    let layers = &cx.preferences.layers;
    let family = scene.fractal.family;
    let Subject::Picture(c) = scene.subject else { return };
    if let Some(power) = Power::of(family).filter(|_| layers.julia_outline) {
        let view = scene.view.resized(cx.pixels(rect.size()));
        let outline = DrawJuliaOutline { power, c: ByBits(c), view };
        if let Some(outline) = cx.cache.newest("preview", outline, Urgency::Now) {
            outline.paint(painter, rect, 0.0, theme::LANDMARK);
        }
    }
    if layers.critical_orbit && !family.is_raymarched() {
        let scale = rect.width() / scene.view.size.width as f32;
        for orbit in scene.fractal.critical_orbits(c, 80) {
            let on_screen =
                |z| scene.view.pixel_from_plane(z).map(|part| part.clamp(-1e4, 1e4) as f32 * scale);
            let points: Vec<egui::Pos2> = orbit.into_iter().map(|z| rect.min + on_screen(z).into()).collect();
            for (step, pair) in points.windows(2).enumerate() {
                painter.line_segment(
                    [pair[0], pair[1]],
                    Stroke::new(1.0, Color32::WHITE.gamma_multiply(0.6 / (1.0 + 0.08 * step as f32))),
                );
                painter.circle_filled(pair[1], 1.8, theme::LANDMARK);
            }
            painter.circle(points[0], 3.0, theme::DARK.fault, Stroke::new(1.0, Color32::WHITE));
        }
    }
}
