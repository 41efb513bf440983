//! The bifurcation diagram and the Lyapunov exponent, under the atlas and on its real axis.

use egui::{Align2, Color32, Rect, Sense, Ui, pos2, vec2};
use egui_plot::{HLine, Line, LineStyle, PlotImage};

use super::gesture;
use super::plot::{plot_bounds, plot_point};
use super::state::Atlas;
use crate::fractal::Complex;
use crate::fractal::bifurcation::RealMap;
use crate::ui::context::Context;
use crate::ui::services::cache::Urgency;
use crate::ui::services::computations::dynamics::DrawBifurcation;
use crate::ui::services::hashable::ByBits;
use crate::ui::state::camera::Lens;
use crate::ui::widgets::theme::DARK;
use crate::ui::widgets::{self, theme};

/// The atlas's rectangle, and the diagram's if it shows.
pub fn split(cx: &Context<'_>, whole: Rect) -> (Rect, Option<Rect>) {
    if !cx.preferences.layers.bifurcation || RealMap::of(cx.atlas.family).is_none() {
        return (whole, None);
    }
    let (atlas, below) = whole.split_top_bottom_at_y((whole.bottom() - 0.33 * whole.height()).round());
    (atlas, Some(below))
}

/// Shows the diagram. Dragging it or turning the wheel over it moves the atlas too.
pub fn show(cx: &Context<'_>, atlas: &mut Atlas, ui: &mut Ui, rect: Rect, lens: &Lens) {
    let Some(map) = RealMap::of(cx.atlas.family) else { return };
    let [left, right] = [rect.left_top(), rect.right_top()].map(|at| ByBits(lens.plane_from_screen(at).re));
    let size = cx.pixels(rect.size());
    let diagram = cx.cache.newest(map, DrawBifurcation { map, left, right, size }, Urgency::Panel);
    let x_of = |re: f64| lens.screen_from_plane(Complex::new(re, lens.centre.im)).x;
    let y_of = |exponent: f64| rect.top() + rect.height() * (0.6 - 0.2 * exponent.max(-2.0) as f32);

    ui.painter().rect_filled(rect, 0.0, DARK.well);
    ui.painter().hline(rect.x_range(), rect.top(), (1.0, DARK.line));
    let plot = |ui: &mut Ui| {
        widgets::bare_plot("bifurcation", rect).sense(Sense::DRAG).show(ui, |plot| {
            plot.set_plot_bounds(plot_bounds(rect));
            plot.hline(HLine::new("zero", -y_of(0.0)).color(DARK.hovered).style(LineStyle::dashed_dense()));
            if let Some(diagram) = &diagram {
                let place = Rect::from_x_y_ranges(x_of(diagram.left)..=x_of(diagram.right), rect.y_range());
                plot.image(PlotImage::new(
                    "attractor",
                    diagram.texture.id(),
                    plot_point(place.center()).into(),
                    place.size(),
                ));
                let points =
                    diagram.exponents.iter().map(|&[c, exponent]| plot_point(pos2(x_of(c), y_of(exponent))));
                plot.line(
                    Line::new("Lyapunov exponent", points.collect::<Vec<[f64; 2]>>())
                        .color(theme::LANDMARK)
                        .width(1.0),
                );
            }
        })
    };
    let response = ui
        .scope_builder(egui::UiBuilder::new().max_rect(rect), plot)
        .inner
        .response
        .accessible_name("Bifurcation plot");
    atlas.camera.centre.re -= lens.plane_from_drag(response.drag_delta()).re;
    let plate = widgets::tag(
        ui.painter(),
        rect.right_top() + vec2(-8.0, 6.0),
        Align2::RIGHT_TOP,
        "attractor",
        theme::text(11.0),
        DARK.accent,
    );
    widgets::tag(
        ui.painter(),
        plate.right_bottom(),
        Align2::RIGHT_TOP,
        "Lyapunov exponent: chaos above the dashed line",
        theme::text(11.0),
        theme::LANDMARK,
    );
    if let Some(pointer) = response.hover_pos() {
        let c = Complex::new(lens.plane_from_screen(pointer).re, lens.centre.im);
        gesture::zoom(atlas, ui, c);
        ui.painter().vline(
            pointer.x,
            lens.rect.top()..=rect.bottom(),
            (1.0, Color32::WHITE.gamma_multiply(0.3)),
        );
        let exponent = map
            .attractor(c.re, 2000)
            .map_or("escapes".into(), |attractor| format!("Lyapunov exponent {:.3}", attractor.lyapunov));
        atlas.readout = format!("{:.*}  ·  {exponent}", lens.decimals(), c.re).replace('-', "−");
    }
}
