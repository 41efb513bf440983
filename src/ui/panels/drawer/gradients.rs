//! The part of the style drawer that edits one root's gradient.

use egui::{Align2, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::editor::Action;
use crate::music::{Key, PitchClass, Row};
use crate::preset::gradient::Stop;
use crate::preset::{Gradient, Palettes, colours};
use crate::render::{Palette, PaletteStyle};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::intent::Purpose;
use crate::ui::widgets::{self, theme};

/// The editor's own state.
#[derive(Default)]
pub struct Editing {
    /// The index of the stop that is being edited.
    stop: usize,
    /// The text in the field for hex colours.
    typed: String,
}

/// A root's own gradient, or else that of the preset's set.
pub fn gradient_of(palettes: &Palettes, root: PitchClass) -> Option<Gradient> {
    Palette::of(root, palettes.gradient(root), PaletteStyle::Gradient).to_gradient()
}

pub fn show(cx: &Context<'_>, editing: &mut Editing, ui: &mut Ui) {
    let style = &cx.editor.preset().style;
    let palettes = &style.palettes;
    let root = style.palette_root(cx.key().chord(cx.editor.selected).root, cx.key());
    roots(cx, ui, root);
    let Some(gradient) = gradient_of(palettes, root) else { return };
    let set = |gradient: Option<Gradient>| Action::SetStyle(style.with_gradient(root, gradient));
    widgets::subheading(ui, &format!("Chords on {}, from the ground to the highlights", name_of(cx, root)));
    if let Some(edited) = widgets::gradient_editor(ui, &gradient, &mut editing.stop) {
        // Only a drag gathers its edits into one step.
        let edit = if ui.ctx().dragged_id().is_some() { Message::Adjust } else { Message::Apply };
        cx.send(edit(set(Some(edited))));
    }
    ui.add_space(4.0);
    let tip = "Type or paste a list such as #051030 #c03070 #ffe0a0, and press Enter";
    if widgets::was_entered(&widgets::text_field(
        ui,
        &mut editing.typed,
        ui.available_width(),
        "Hex colours",
        tip,
    )) {
        match colours::read(editing.typed.as_bytes()) {
            Ok(typed) => cx.apply(set(Some(typed))),
            Err(why) => cx.fail(why),
        }
    }
    ui.horizontal(|ui| {
        if widgets::button(ui, "Import…", "Read a Fractint .map, a GIMP .ggr or a list of hex colours") {
            cx.send(Message::ChoosePath(Purpose::Import(root)));
        }
        if widgets::button(ui, "Reverse", "Swap the ground and the highlights") {
            let mirrored = |stop: &Stop| Stop { at: (1e4 * (1.0 - stop.at)).round() / 1e4, ..*stop };
            cx.apply(set(Gradient::new(gradient.stops().iter().rev().map(mirrored).collect())));
        }
        // A theme's gradients are all the preset's own, and no set lies behind them.
        ui.add_enabled_ui(palettes.own.contains_key(&root) && style.theme.is_none(), |ui| {
            if widgets::button(ui, "Use the set's", "Drop this root's own gradient") {
                cx.apply(set(None));
            }
        });
    });
}

/// The row whose chords take a root's palette.
fn row_of(cx: &Context<'_>, root: PitchClass) -> Row {
    if cx.editor.preset().style.colours_follow_degree { Key::default() } else { cx.key() }.row(root)
}

/// What a root's palette is called: its note, or the numeral of its degree if the colours follow that.
fn name_of(cx: &Context<'_>, root: PitchClass) -> String {
    let follows_degree = cx.editor.preset().style.colours_follow_degree;
    if follows_degree { cx.key().mode.row_numeral(row_of(cx, root)).to_string() } else { root.to_string() }
}

/// Shows the gradients of the twelve roots as buttons.
fn roots(cx: &Context<'_>, ui: &mut Ui, chosen: PitchClass) {
    const ROW: f32 = 25.0;
    let palettes = &cx.editor.preset().style.palettes;
    let key = cx.key();
    let tokens = theme::tokens(ui);
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), 6.0 * ROW));
    let pitch = (whole.width() + 4.0) / 2.0;
    for root in PitchClass::all() {
        let corner = vec2(f32::from(root.number() / 6) * pitch, f32::from(root.number() % 6) * ROW);
        let rect = Rect::from_min_size(whole.min + corner, vec2(pitch - 4.0, ROW - 4.0));
        let response = widgets::region(ui, rect, ("palette", root), || format!("Palette {root}"));
        if let Some(gradient) = gradient_of(palettes, root) {
            widgets::gradient_bar(ui.painter(), rect, &gradient);
        }
        let is_own = palettes.own.contains_key(&root) && cx.editor.preset().style.theme.is_none();
        let name = format!("{}{}", name_of(cx, root), if is_own { "  own" } else { "" });
        widgets::tag(
            ui.painter(),
            rect.left_center() + vec2(3.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            theme::strong(11.0),
            theme::DARK.text,
        );
        if root == chosen || response.hovered() || response.has_focus() {
            let colour = if root == chosen { tokens.accent } else { tokens.weak };
            ui.painter().rect_stroke(rect, 0.0, Stroke::new(2.0, colour), StrokeKind::Inside);
        }
        if response.on_hover_text("Select a chord on this root, and edit its colours").clicked() {
            cx.select(key.mode.natural_cell(row_of(cx, root)));
        }
    }
}
