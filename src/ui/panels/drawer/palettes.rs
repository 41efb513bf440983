//! The preset's colours: its set, and the gradient of the selected cell's root.

use egui::{Align2, Rect, Stroke, StrokeKind, Ui, vec2};

use crate::editor::Action;
use crate::music::PitchClass;
use crate::preset::gradient::Stop;
use crate::preset::{Gradient, Palettes, colours};
use crate::render::{Palette, PaletteStyle};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::intent::Purpose;
use crate::ui::widgets::{self, theme};

/// The drawer's own state.
#[derive(Default)]
pub struct Editing {
    /// The index of the stop that is being edited.
    stop: usize,
    /// The text in the field for hex colours.
    typed: String,
}

/// A root's own gradient, or else that of the preset's set.
fn gradient_of(palettes: &Palettes, root: PitchClass) -> Option<Gradient> {
    Palette::of(root, palettes.gradient(root), PaletteStyle::Gradient).to_gradient()
}

pub fn show(cx: &Context<'_>, editing: &mut Editing, ui: &mut Ui) {
    let palettes = &cx.editor.preset().style.palettes;
    let root = cx.key().chord(cx.editor.selected).root;
    ui.horizontal(|ui| {
        let mut is_luminous = palettes.is_luminous;
        ui.weak("Set");
        let sets = [(true, "Luminous"), (false, "Classic")];
        if widgets::choice(
            ui,
            &mut is_luminous,
            sets,
            "Set",
            "The colours of the roots that have none of their own",
        ) {
            cx.apply(Action::SetPalettes(Palettes { is_luminous, ..palettes.clone() }));
        }
    });
    roots(cx, ui, root);
    let Some(gradient) = gradient_of(palettes, root) else { return };
    let set = |gradient: Option<Gradient>| Action::SetPalettes(palettes.with(root, gradient));
    widgets::subheading(ui, &format!("Chords on {root}, from the ground to the highlights"));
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
        ui.add_enabled_ui(palettes.own.contains_key(&root), |ui| {
            if widgets::button(ui, "Use the set's", "Drop this root's own gradient") {
                cx.apply(set(None));
            }
        });
    });
    if !cx.playback.setup().player.abilities().looks {
        widgets::note(ui, "The chosen player has colours of its own, so these do not show.");
    } else if cx.preferences.palettes == PaletteStyle::Cosine {
        widgets::note(ui, "View → Cosine palettes is on, so these do not show.");
    }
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
        let name = format!("{root}{}", if palettes.own.contains_key(&root) { "  own" } else { "" });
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
            cx.select(key.mode.natural_cell(key.row(root)));
        }
    }
}
