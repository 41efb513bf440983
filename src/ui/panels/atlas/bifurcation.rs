//! The bifurcation diagram and the Lyapunov exponent, under the atlas and on its real axis.

use egui::{Align2, Color32, Rect, Sense, Ui, pos2, vec2};
use egui_plot::{HLine, Line, LineStyle, PlotImage};

use super::gesture;
use super::plot::{plot_bounds, plot_point};
use super::state::Atlas;
use crate::fractal::Size;
use crate::fractal::bifurcation::RealMap;
use crate::ui::context::Context;
use crate::ui::services::cache::{Product, Urgency};
use crate::ui::services::pictures::Picture;
use crate::ui::state::camera::Lens;
use crate::ui::widgets::theme::DARK;
use crate::ui::widgets::{self, theme};

struct Diagram {
    picture: Picture,
    reals: [f64; 2],
    /// Each c with an attractor, and its exponent.
    exponents: Vec<[f64; 2]>,
}

impl Product for Diagram {
    fn bytes(&self) -> usize {
        self.picture.bytes() + 16 * self.exponents.len()
    }
}

/// The atlas's rectangle, and the diagram's if it shows.
pub fn split(cx: &Context<'_>, whole: Rect) -> (Rect, Option<Rect>) {
    if !cx.preferences.layers.bifurcation || RealMap::of(cx.atlas.family).is_none() {
        return (whole, None);
    }
    let (atlas, below) = whole.split_top_bottom_at_y((whole.bottom() - 0.33 * whole.height()).round());
    (atlas, Some(below))
}

fn draw(context: &egui::Context, map: RealMap, reals: [f64; 2], size: Size) -> Diagram {
    let (mut visits, mut exponents, extent) = (vec![0.0_f32; size.pixels()], Vec::new(), map.extent());
    for column in 0..size.width {
        let c = reals[0] + (reals[1] - reals[0]) * (column as f64 + 0.5) / size.width as f64;
        if let Some(attractor) = map.attractor(c, 4 * size.height) {
            exponents.push([c, attractor.lyapunov]);
            for x in attractor.points {
                let row =
                    ((extent.end() - x) / (extent.end() - extent.start()) * size.height as f64) as usize;
                visits[row.min(size.height - 1) * size.width + column] += 1.0;
            }
        }
    }
    let ink = |visits: f32| -> Color32 { DARK.accent.gamma_multiply(1.0 - (-0.09 * visits).exp()) };
    Diagram { picture: Picture::new(context, size, visits.into_iter().map(ink).collect()), reals, exponents }
}

pub fn show(cx: &Context<'_>, atlas: &mut Atlas, ui: &mut Ui, rect: Rect, lens: &Lens) {
    let Some(map) = RealMap::of(cx.atlas.family) else { return };
    let (reals, size, context) = (
        [rect.left_top(), rect.right_top()].map(|at| lens.plane_from_screen(at).re),
        cx.pixels(rect.size()),
        ui.ctx().clone(),
    );
    let diagram = cx.cache.newest(map, (map, reals.map(f64::to_bits), size), Urgency::Panel, move |_| {
        draw(&context, map, reals, size)
    });
    let x_of = |re: f64| lens.screen_from_plane(crate::fractal::Complex::new(re, lens.centre.im)).x;
    let y_of = |exponent: f64| rect.top() + rect.height() * (0.6 - 0.2 * exponent.max(-2.0) as f32);

    ui.painter().rect_filled(rect, 0.0, DARK.well);
    ui.painter().hline(rect.x_range(), rect.top(), (1.0, DARK.line));
    let plot = |ui: &mut Ui| {
        widgets::bare_plot("bifurcation", rect).sense(Sense::DRAG).show(ui, |plot| {
            plot.set_plot_bounds(plot_bounds(rect));
            plot.hline(HLine::new("zero", -y_of(0.0)).color(DARK.hovered).style(LineStyle::dashed_dense()));
            if let Some(diagram) = &diagram {
                let place =
                    Rect::from_x_y_ranges(x_of(diagram.reals[0])..=x_of(diagram.reals[1]), rect.y_range());
                plot.image(PlotImage::new(
                    "attractor",
                    diagram.picture.0.id(),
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
        let c = crate::fractal::Complex::new(lens.plane_from_screen(pointer).re, lens.centre.im);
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
