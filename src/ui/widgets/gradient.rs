//! A gradient as a bar, and the editor of its stops.

use egui::ecolor::HsvaGamma;
use egui::{
    Color32, Mesh, Painter, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2,
};

use super::buttons::button;
use super::fields::{Number, slider};
use super::theme;
use crate::preset::Gradient;
use crate::preset::gradient::Stop;
use crate::render::Blend;

fn colour([red, green, blue]: [u8; 3]) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// Paints a gradient from left to right.
pub fn gradient_bar(painter: &Painter, rect: Rect, gradient: &Gradient) {
    let blend = Blend::of(gradient);
    let mut mesh = Mesh::default();
    let columns = (rect.width() / 2.0).max(1.0) as u32;
    for column in 0..=columns {
        let place = column as f32 / columns as f32;
        for y in [rect.top(), rect.bottom()] {
            mesh.colored_vertex(pos2(rect.left() + place * rect.width(), y), colour(blend.bytes(place)));
        }
        if column > 0 {
            mesh.add_triangle(2 * column - 2, 2 * column - 1, 2 * column);
            mesh.add_triangle(2 * column - 1, 2 * column, 2 * column + 1);
        }
    }
    painter.add(mesh);
}

/// Edits a colour by three sliders, since egui's own picker needs a glyph that none of the fonts has.
fn colour_sliders(ui: &mut Ui, rgb: &mut [u8; 3]) {
    // A grey has no hue to read back, so the sliders' places are kept for as long as the colour is.
    let id = egui::Id::unique("colour sliders");
    let kept = ui.data(|data| data.get_temp::<([u8; 3], [f64; 3])>(id)).filter(|(of, _)| of == rgb);
    let HsvaGamma { h, s, v, .. } = colour(*rgb).into();
    let mut parts = kept.map_or([h, s, v].map(f64::from), |(_, parts)| parts);
    let before = parts;
    let width = ui.available_width() - 78.0;
    egui::Grid::new(id).min_col_width(66.0).spacing([6.0, 2.0]).show(ui, |ui| {
        for (part, name) in parts.iter_mut().zip(["Hue", "Saturation", "Brightness"]) {
            ui.weak(name);
            slider(ui, part, width, name, "Of the chosen stop");
            ui.end_row();
        }
    });
    if parts != before {
        let [h, s, v] = parts.map(|part| part as f32);
        let [red, green, blue, _] = Color32::from(HsvaGamma { h, s, v, a: 1.0 }).to_array();
        *rgb = [red, green, blue];
        ui.data_mut(|data| data.insert_temp(id, (*rgb, parts)));
    }
}

/// Shows the editor, and returns the gradient if it was changed. `chosen` is the index of the stop that is
/// being edited.
pub fn gradient_editor(ui: &mut Ui, gradient: &Gradient, chosen: &mut usize) -> Option<Gradient> {
    const HANDLE: f32 = 7.0;
    let tokens = theme::tokens(ui);
    let mut stops = gradient.stops().to_vec();
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), 54.0));
    let (bar, rail) = whole.shrink2(vec2(HANDLE, 0.0)).split_top_bottom_at_y(whole.top() + 32.0);
    let place_of = |x: f32| (1e3 * f64::from((x - bar.left()) / bar.width()).clamp(0.0, 1.0)).round() / 1e3;
    gradient_bar(ui.painter(), bar, gradient);
    ui.painter().rect_stroke(bar, 0.0, Stroke::new(1.0, tokens.line), StrokeKind::Outside);
    let response =
        ui.interact(bar, egui::Id::unique("gradient"), Sense::CLICK).on_hover_text("Click to add a stop");
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Gradient"));
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
        let at = place_of(pointer.x);
        *chosen = stops.partition_point(|stop| stop.at < at);
        stops.insert(*chosen, Stop { at, rgb: Blend::of(gradient).bytes(at as f32) });
    }
    *chosen = (*chosen).min(stops.len() - 1);

    // A stop stays between its neighbours, so that it keeps its number through a drag.
    let room = |stops: &[Stop], number: usize| {
        number.checked_sub(1).map_or(0.0, |before| stops[before].at)
            ..=stops.get(number + 1).map_or(1.0, |next| next.at)
    };
    for number in 0..stops.len() {
        let tip = pos2(bar.left() + stops[number].at as f32 * bar.width(), rail.top() + 2.0);
        let grip = Rect::from_min_max(tip - vec2(HANDLE, 0.0), pos2(tip.x + HANDLE, rail.bottom()));
        let response = ui.interact(grip, egui::Id::unique(("stop", number)), Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Stop {}", number + 1)));
        if response.clicked() || response.dragged() {
            *chosen = number;
        }
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
            let (least, most) = room(&stops, number).into_inner();
            stops[number].at = place_of(pointer.x).clamp(least, most);
        }
        let outline =
            if number == *chosen { Stroke::new(2.0, tokens.accent) } else { Stroke::new(1.0, tokens.weak) };
        let corners = [vec2(0.0, 0.0), vec2(6.0, 6.0), vec2(6.0, 17.0), vec2(-6.0, 17.0), vec2(-6.0, 6.0)];
        ui.painter().add(Shape::convex_polygon(
            corners.map(|corner| tip + corner).into(),
            colour(stops[number].rgb),
            outline,
        ));
        response.on_hover_text(format!("{}. Drag to move it.", stops[number].hex()));
    }
    colour_sliders(ui, &mut stops[*chosen].rgb);
    ui.horizontal(|ui| {
        let range = room(&stops, *chosen);
        ui.monospace(stops[*chosen].hex());
        Number::new("Place", "From 0 in the ground to 1 in the highlights", range, 2)
            .labelled(ui, &mut stops[*chosen].at);
        ui.add_enabled_ui(stops.len() > *Gradient::STOPS.start(), |ui| {
            if button(ui, "Remove", "Take this stop away") {
                stops.remove(*chosen);
            }
        });
    });
    Gradient::new(stops).filter(|edited| edited != gradient)
}
