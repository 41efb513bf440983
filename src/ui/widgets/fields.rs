//! Fields to type in, drag or choose from.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Id, Response, RichText, Ui, vec2};

use crate::music::Key;
use crate::text::{excerpt, parse_real};

/// Shows a checkbox, and returns whether it was changed.
pub fn check(ui: &mut Ui, value: &mut bool, label: &str, tip: &str) -> bool {
    ui.checkbox(value, label).on_hover_text(tip).changed()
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

    /// Shows the field alone, and returns whether the value was changed.
    pub fn field<T: Numeric>(&self, ui: &mut Ui, value: &mut T) -> bool {
        let Self { name, tip, range, decimals } = self;
        let before = value.to_f64();
        let context = ui.ctx().clone();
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

    /// Shows the name and then the field, and returns whether the value was changed.
    pub fn labelled<T: Numeric>(&self, ui: &mut Ui, value: &mut T) -> bool {
        ui.label(RichText::new(self.name).weak());
        self.field(ui, value)
    }

    /// Shows the name and the field as a row of a two-column grid, and returns whether the value was changed.
    pub fn row<T: Numeric>(&self, ui: &mut Ui, value: &mut T) -> bool {
        let changed = self.labelled(ui, value);
        ui.end_row();
        changed
    }
}

/// Shows a slider from 0 to 1.
pub fn slider(ui: &mut Ui, value: &mut f64, width: f32, name: &str, tip: &str) -> Response {
    let slider = ui.scope(|ui| {
        // The handle's size follows the height.
        ui.spacing_mut().slider_width = width.max(24.0);
        ui.spacing_mut().interact_size.y = 14.0;
        ui.add(egui::Slider::new(value, 0.0..=1.0).show_value(false))
    });
    slider.inner.accessible_name(name).on_hover_text(tip)
}

/// Shows a drop-down list of values with their labels, and returns whether one was clicked.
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
            changed |= ui.selectable_value(value, option, label).clicked();
        }
    });
    list.response.accessible_name(name).on_hover_text(tip);
    changed
}

/// Shows a drop-down list of the musical keys, and returns whether another was chosen.
pub fn key_choice(ui: &mut Ui, key: &mut Key, tip: &str) -> bool {
    let before = *key;
    choice(ui, key, Key::all().map(|key| (key, key)), "Key", tip) && *key != before
}

/// Shows one line of editable text. `name` is also its id, so no two on screen may share one.
pub fn text_field(ui: &mut Ui, text: &mut String, width: f32, name: &str, tip: &str) -> Response {
    let field = egui::TextEdit::singleline(text)
        .id(Id::unique(name))
        .desired_width(width.max(20.0))
        .margin(vec2(6.0, 3.0))
        .hint_text(name);
    ui.add(field).accessible_name(name).on_hover_text(tip)
}

/// Whether Enter was pressed in a text field in this frame.
pub fn was_entered(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(egui::Key::Enter))
}

/// Gives a text field the focus, with all its text selected.
pub fn focus_and_select(field: &Response, text: &str) {
    use egui::text::{CCursor, CCursorRange};
    let mut state = egui::TextEdit::load_state(&field.ctx, field.id).unwrap_or_default();
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
    state.store(&field.ctx, field.id);
    field.request_focus();
}
