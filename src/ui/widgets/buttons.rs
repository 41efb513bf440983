//! Buttons, and regions that act as buttons.

use egui::{Id, Pos2, Rect, Response, RichText, Role, Sense, Shape, Stroke, Ui, WidgetInfo, vec2};

use super::theme::{self, CONTROL_HEIGHT, tokens};

/// A rectangle that the caller paints, which acts as a button.
pub fn region(
    ui: &mut Ui,
    rect: Rect,
    id: impl std::hash::Hash + std::fmt::Debug,
    name: impl Fn() -> String,
) -> Response {
    let response = ui.interact(rect, Id::unique(id), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
    response
}

/// Shows a button, and returns whether it was clicked.
pub fn button(ui: &mut Ui, label: &str, tip: &str) -> bool {
    ui.button(label).on_hover_text(tip).clicked()
}

/// The button that a dialog or a drawer is there for.
pub fn main_button(ui: &mut Ui, label: &str, tip: &str) -> bool {
    let tokens = tokens(ui);
    let text = RichText::new(label).font(theme::strong(12.5)).color(tokens.panel);
    ui.add(egui::Button::new(text).fill(tokens.accent)).on_hover_text(tip).clicked()
}

/// A symbol that is painted from shapes and needs no glyph.
#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Rewind,
    Close,
    Copy,
}

/// Shows a button with no text, and returns whether it was clicked. `name` is what a screen reader says.
pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str, tip: &str) -> bool {
    let response = ui.add(
        egui::Button::new("")
            .min_size(vec2(26.0, CONTROL_HEIGHT))
            .frame_when_inactive(matches!(icon, Icon::Play | Icon::Pause | Icon::Rewind)),
    );
    let painter = ui.painter();
    let colour = tokens(ui).text;
    let centre = response.rect.center();
    let at = |x: f32, y: f32| centre + vec2(x, y);
    let bar = |x: f32, width: f32| {
        Shape::rect_filled(Rect::from_min_max(at(x, -5.0), at(x + width, 5.0)), 0.5, colour)
    };
    let triangle = |base: f32, tip: f32| {
        Shape::convex_polygon(
            vec![
                at(base, 0.7 * (base - tip).clamp(-7.5, 7.5)),
                at(tip, 0.0),
                at(base, 0.7 * (tip - base).clamp(-7.5, 7.5)),
            ],
            colour,
            Stroke::NONE,
        )
    };
    let line = |points: Vec<Pos2>| Shape::line(points, Stroke::new(1.2, tokens(ui).weak));
    painter.extend(match icon {
        Icon::Play => vec![triangle(-3.5, 5.5)],
        Icon::Pause => vec![bar(-4.0, 3.0), bar(1.0, 3.0)],
        Icon::Rewind => vec![bar(-5.0, 2.0), triangle(5.0, -3.0)],
        Icon::Close => {
            vec![line(vec![at(-4.0, -4.0), at(4.0, 4.0)]), line(vec![at(4.0, -4.0), at(-4.0, 4.0)])]
        }
        Icon::Copy => vec![
            Shape::rect_stroke(
                Rect::from_min_max(at(-5.0, -2.0), at(2.0, 6.0)),
                1.5,
                Stroke::new(1.2, tokens(ui).weak),
                egui::StrokeKind::Middle,
            ),
            line(vec![at(-2.0, -5.0), at(5.0, -5.0), at(5.0, 3.0)]),
        ],
    });
    response.accessible_name(name).on_hover_text(tip).clicked()
}
