//! The shape atlas: a family's locus, with anchors and layers over it and shapes beside it.

mod aim;
mod band;
mod bifurcation;
mod gesture;
mod hover;
mod inset;
mod kept_shapes;
mod landmarks;
mod layers;
mod locator;
mod locus;
mod marks;
mod mosaic;
mod plot;
mod side_shapes;
mod state;
mod toolbar;

use aim::Aim;
use egui::{Rect, Role, Sense, Ui, WidgetInfo};
pub use state::Atlas;
use state::Drag;

use crate::ui::context::Context;
use crate::ui::state::camera::Lens;
use crate::ui::widgets;

fn id() -> egui::Id {
    egui::Id::unique("atlas")
}

/// Fits the camera to the room that there is. Returns `None` if there is too little.
fn fit_lens(cx: &Context<'_>, atlas: &mut Atlas, ui: &Ui, rect: Rect) -> Option<Lens> {
    if rect.width() < 32.0 || rect.height() < 32.0 {
        return None;
    }
    atlas.resize(rect);
    atlas.camera = atlas.camera.clamped(f64::from(rect.height() * ui.pixels_per_point()));
    atlas.lens = Lens::new(atlas.camera, rect, ui.pixels_per_point(), cx.preferences.flipped);
    Some(atlas.lens)
}

/// Answers the pointer by the response that egui already knows, before anything is drawn. Returns what
/// a click would aim at.
pub fn take_input(cx: &Context<'_>, atlas: &mut Atlas, ui: &Ui) -> Option<Aim> {
    let (middle, _) = side_shapes::split(cx, ui.max_rect());
    let (rect, _) = bifurcation::split(cx, middle);
    let lens = fit_lens(cx, atlas, ui, rect)?;
    let response_of = |id: egui::Id| ui.ctx().read_response(id);
    let is_in_use = |response: &egui::Response| match &atlas.drag {
        Some(Drag::Handle(grasp)) => grasp.is_in_inset,
        Some(Drag::Pan) => false,
        None => response.hovered() || response.dragged(),
    };
    match atlas.inset.zip(response_of(inset::id()).filter(is_in_use)) {
        Some((inset, response)) => gesture::handle(cx, atlas, ui, &response, &inset, &[]),
        None => gesture::handle(cx, atlas, ui, &response_of(id())?, &lens, &landmarks::visible(cx, &lens)),
    }
}

/// Puts the selected cell's anchor where the keyboard's crosshair aims.
pub fn place_at_crosshair(cx: &Context<'_>, atlas: &Atlas) {
    if let Some(aim) = gesture::crosshair_aim(cx, atlas) {
        gesture::place(cx, atlas, aim);
    }
}

/// Paints the atlas, from the locus upwards. `pointed` is the result of [`take_input`].
pub fn show(cx: &Context<'_>, atlas: &mut Atlas, ui: &mut Ui, pointed: Option<Aim>) {
    let (middle, slots) = side_shapes::split(cx, ui.max_rect());
    let (rect, below) = bifurcation::split(cx, middle);
    let Some(lens) = fit_lens(cx, atlas, ui, rect) else { return };
    let focus = pointed.map_or(rect.center(), |aim| lens.screen_from_plane(aim.c));
    atlas.settle(ui.ctx());

    let images = locus::images(cx, atlas, ui, &lens, focus);
    let curves = landmarks::curves(cx, &lens);
    let plot_ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect));
    widgets::bare_plot("locus", rect).sense(Sense::hover()).show(plot_ui, |plot| {
        plot.set_plot_bounds(plot::plot_bounds(rect));
        for image in images {
            plot.image(image);
        }
        for curve in curves {
            plot.line(curve);
        }
    });
    ui.interact(rect, id(), Sense::CLICK | Sense::DRAG)
        .widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Atlas"));

    let painter = ui.painter_at(rect);
    band::paint(cx, &painter, &lens, focus);
    mosaic::paint(cx, &painter, &lens, pointed.map(|_| focus));
    side_shapes::show(cx, atlas, ui, &painter, &lens, &slots);
    landmarks::paint(cx, &painter, &lens, &landmarks::visible(cx, &lens));
    marks::paint_others(cx, &painter, &lens);
    marks::paint_selected(cx, &painter, &lens);
    marks::paint_labels(cx, &painter, &lens, atlas.pointed_marker, atlas.is_close());
    if let Some(c) = atlas.ringed.take() {
        marks::ring(&painter, lens.screen_from_plane(c));
    }
    locator::show(cx, atlas, ui, &lens);
    layers::legend(cx, &painter, rect);
    toolbar::show(cx, &mut atlas.side_shapes, ui, rect);
    hover::show(cx, atlas, &painter, &lens, pointed);
    // The inset holds still while something is dragged in it.
    if !matches!(&atlas.drag, Some(Drag::Handle(grasp)) if grasp.is_in_inset) {
        atlas.inset = inset::lens(cx, &lens);
    }
    if let Some(inset) = atlas.inset {
        inset::show(cx, atlas, ui, &lens, &inset);
    }
    if let Some(below) = below {
        bifurcation::show(cx, atlas, ui, below, &lens);
    }
}
