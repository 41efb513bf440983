//! Small controls that the panels share. Each takes a name and a tooltip, so none can lack them.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{
    Color32, FontId, Id, Painter, Pos2, Rect, Response, RichText, Role, Sense, Shape, Stroke, Ui, Vec2,
    WidgetInfo, vec2,
};

use super::theme::{self, CONTROL_HEIGHT, tokens};
use crate::fractal::{excerpt, parse_real};
use crate::judge::Grade;
use crate::music::Key;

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

pub fn button(ui: &mut Ui, label: &str, tip: &str) -> bool {
    ui.button(label).on_hover_text(tip).clicked()
}

/// The button that a dialog or a drawer is there for.
pub fn main_button(ui: &mut Ui, label: &str, tip: &str) -> bool {
    let tokens = tokens(ui);
    let text = RichText::new(label).font(theme::strong(12.5)).color(tokens.panel);
    ui.add(egui::Button::new(text).fill(tokens.accent)).on_hover_text(tip).clicked()
}

pub fn check(ui: &mut Ui, value: &mut bool, label: &str, tip: &str) -> bool {
    ui.checkbox(value, label).on_hover_text(tip).changed()
}

pub fn note(ui: &mut Ui, text: impl Into<String>) {
    ui.add(egui::Label::new(RichText::new(text).size(11.5).weak()).wrap());
}

pub fn subheading(ui: &mut Ui, text: &str) {
    ui.add_space(4.0);
    ui.label(RichText::new(text).font(theme::strong(11.5)).weak());
}

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Rewind,
    Close,
    Copy,
}

pub fn icon_button(ui: &mut Ui, icon: Icon, name: &str, tip: &str) -> bool {
    let response = ui.add(
        egui::Button::new("")
            .min_size(vec2(26.0, CONTROL_HEIGHT))
            .frame_when_inactive(matches!(icon, Icon::Play | Icon::Pause | Icon::Rewind)),
    );
    let (painter, colour, centre) = (ui.painter(), tokens(ui).text, response.rect.center());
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

/// A tick, a triangle or a cross, so that a verdict never rests on colour alone.
pub fn sign(painter: &Painter, centre: Pos2, grade: Grade, colour: Color32) {
    let (at, stroke) = (|x: f32, y: f32| centre + vec2(x, y), Stroke::new(1.6, colour));
    painter.extend(match grade {
        Grade::Pass => vec![Shape::line(vec![at(-3.4, 0.2), at(-1.0, 2.6), at(3.4, -2.6)], stroke)],
        Grade::Doubt => vec![Shape::convex_polygon(
            vec![at(0.0, -3.8), at(3.8, 2.8), at(-3.8, 2.8)],
            colour,
            Stroke::NONE,
        )],
        Grade::Fault => [-2.8, 2.8].map(|x| Shape::line_segment([at(x, -2.8), at(-x, 2.8)], stroke)).into(),
    });
}

pub fn sign_label(ui: &mut Ui, grade: Grade, text: impl Into<String>) -> Response {
    let (colour, (_, rect)) = (tokens(ui).of_grade(grade), ui.allocate_space(Vec2::splat(10.0)));
    sign(ui.painter(), rect.center(), grade, colour);
    ui.label(RichText::new(text).color(colour))
}

/// Text on a dark plate, legible over any picture. Returns the plate.
pub fn tag(
    painter: &Painter,
    at: Pos2,
    align: egui::Align2,
    text: impl ToString,
    font: FontId,
    colour: Color32,
) -> Rect {
    let galley = painter.layout_no_wrap(text.to_string(), font, colour);
    let plate = align.anchor_size(at, galley.size() + vec2(8.0, 2.0));
    painter.rect_filled(plate, theme::ROUNDING, theme::SCRIM);
    painter.galley(plate.min + vec2(4.0, 1.0), galley, colour);
    plate
}

/// What was wrong with the last thing typed into a field, if the window has not said so yet.
pub fn take_complaint(context: &egui::Context) -> Option<String> {
    context.data_mut(|data| data.remove_temp::<String>(Id::unique("complaint")))
}

/// A number to drag or type. It shows few digits, and changes only if its text does.
pub struct Number<'a> {
    pub name: &'a str,
    pub tip: &'a str,
    pub range: RangeInclusive<f64>,
    pub decimals: usize,
}

impl<'a> Number<'a> {
    pub fn new(name: &'a str, tip: &'a str, range: RangeInclusive<f64>, decimals: usize) -> Self {
        Self { name, tip, range, decimals }
    }

    pub fn field<T: Numeric>(&self, ui: &mut Ui, value: &mut T) -> bool {
        let Self { name, tip, range, decimals } = self;
        let (before, context) = (value.to_f64(), ui.ctx().clone());
        let shown = |number: f64| format!("{number:.decimals$}").replace('-', "−");
        let parse = |text: &str| {
            let number = parse_real(text).filter(|number| range.contains(number));
            if number.is_none() && text != shown(before) {
                let complaint = format!(
                    "{name} cannot be \"{}\"; give a number from {} to {}",
                    excerpt(text),
                    range.start(),
                    range.end()
                );
                context.data_mut(|data| data.insert_temp(Id::unique("complaint"), complaint));
            }
            number.filter(|_| text != shown(before))
        };
        let field = egui::DragValue::new(value)
            .range(range.clone())
            .clamp_existing_to_range(false)
            .update_while_editing(false)
            .speed(0.1_f64.powi(*decimals as i32) * if T::INTEGRAL { 0.1 } else { 1.0 })
            .custom_formatter(|number, _| shown(number))
            .custom_parser(parse);
        ui.add(field).accessible_name(*name).on_hover_text(*tip);
        value.to_f64() != before
    }

    /// The field after its name.
    pub fn labelled<T: Numeric>(&self, ui: &mut Ui, value: &mut T) -> bool {
        ui.label(RichText::new(self.name).weak());
        self.field(ui, value)
    }

    /// A row of a two-column grid.
    pub fn row<T: Numeric>(&self, ui: &mut Ui, value: &mut T) -> bool {
        let changed = self.labelled(ui, value);
        ui.end_row();
        changed
    }
}

pub fn slider(ui: &mut Ui, value: &mut f64, width: f32, name: &str, tip: &str) -> Response {
    let slider = ui.scope(|ui| {
        // The handle's size follows the height.
        (ui.spacing_mut().slider_width, ui.spacing_mut().interact_size.y) = (width.max(24.0), 14.0);
        ui.add(egui::Slider::new(value, 0.0..=1.0).show_value(false))
    });
    slider.inner.accessible_name(name).on_hover_text(tip)
}

pub fn choice<T: PartialEq, L: ToString>(
    ui: &mut Ui,
    value: &mut T,
    options: impl IntoIterator<Item = (T, L)>,
    name: &str,
    tip: &str,
) -> bool {
    let options: Vec<(T, String)> =
        options.into_iter().map(|(option, label)| (option, label.to_string())).collect();
    let current =
        options.iter().find(|(option, _)| option == value).map_or("", |(_, label)| label).to_owned();
    let mut changed = false;
    let list = egui::ComboBox::from_id_salt(name).width(0.0).selected_text(current).show_ui(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (option, label) in options {
            changed |= ui.selectable_value(value, option, label).changed();
        }
    });
    list.response.accessible_name(name).on_hover_text(tip);
    changed
}

pub fn key_choice(ui: &mut Ui, key: &mut Key, tip: &str) -> bool {
    choice(ui, key, Key::all().map(|key| (key, key)), "Key", tip)
}

pub fn text_field(ui: &mut Ui, text: &mut String, width: f32, name: &str, tip: &str) -> Response {
    let field = egui::TextEdit::singleline(text)
        .id(Id::unique(name))
        .desired_width(width.max(20.0))
        .margin(vec2(6.0, 3.0))
        .hint_text(name);
    ui.add(field).accessible_name(name).on_hover_text(tip)
}

pub fn was_entered(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(egui::Key::Enter))
}

/// Text that starts with a capital, as a sentence in the window does.
pub fn sentence(text: &str) -> String {
    // A file's name and a minor chord's numeral keep their case.
    let is_numeral = |word: &str| word.chars().all(|letter| "iv7°+:,".contains(letter));
    let is_name = text
        .split_whitespace()
        .next()
        .is_some_and(|word| word.contains('.') || word.len() == 1 || is_numeral(word));
    let mut letters = text.chars();
    letters
        .next()
        .filter(|_| !is_name)
        .map_or_else(|| text.into(), |first| first.to_uppercase().chain(letters).collect())
}

pub fn progress_bar(ui: &mut Ui, progress: &crate::progress::Progress, width: f32, name: &str) {
    let bar = egui::ProgressBar::new(progress.share())
        .desired_width(width)
        .desired_height(6.0)
        .fill(tokens(ui).accent);
    ui.add(bar).accessible_name(name);
    ui.ctx().request_repaint_after(std::time::Duration::from_millis(100));
}

/// A plot with no axes and no gestures of its own, whose bounds the caller sets.
pub fn bare_plot(id: &str, rect: Rect) -> egui_plot::Plot<'static> {
    egui_plot::Plot::new(id)
        .width(rect.width())
        .height(rect.height())
        .min_size(Vec2::splat(1.0))
        .show_axes(false)
        .show_grid(false)
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .show_crosshair(false)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_double_click_reset(false)
}

pub fn focus_and_select(field: &Response, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = egui::TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(&field.ctx, field.id);
    field.request_focus();
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sentence_keeps_the_case_of_names() {
        for kept in ["ii7 (Sine): lost", "vii°: lost", "cut.json: line 3", "c is not finite"] {
            assert_eq!(super::sentence(kept), kept);
        }
        assert_eq!(super::sentence("it is empty"), "It is empty");
    }
}
