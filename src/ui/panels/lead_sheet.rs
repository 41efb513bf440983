//! The field for a progression, and under it how each chord was read.

use egui::text::LayoutJob;
use egui::{Key, KeyboardShortcut, Modifiers, Stroke, TextFormat, Ui, vec2};

use crate::ui::context::Context;
use crate::ui::widgets::{self, theme};

/// Shows the field for a progression, with any mistake underlined. It keeps the lines of a pasted sheet, and
/// shows three of them.
pub fn field(cx: &Context<'_>, ui: &mut Ui, text: &mut String, width: f32) {
    let tokens = theme::tokens(ui);
    let font = egui::TextStyle::Body.resolve(ui.style());
    let blamed = cx
        .playback
        .sheet()
        .and_then(|sheet| sheet.measures.as_ref().err())
        .map_or(0..0, |why| why.span.clone());
    let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, width: f32| {
        let text = text.as_str();
        let plain = TextFormat::simple(font.clone(), tokens.text);
        // The text may be a keystroke ahead of its reading.
        let blamed = if text.get(blamed.clone()).is_some() { blamed.clone() } else { 0..0 };
        let mut job = LayoutJob::default();
        job.wrap.max_width = width;
        job.append(&text[..blamed.start], 0.0, plain.clone());
        job.append(
            &text[blamed.clone()],
            0.0,
            TextFormat { color: tokens.fault, underline: Stroke::new(1.5, tokens.fault), ..plain.clone() },
        );
        job.append(&text[blamed.end..], 0.0, plain);
        ui.painter().layout_job(job)
    };
    let field = egui::TextEdit::multiline(text)
        .id(egui::Id::unique("Progression"))
        .desired_rows(1)
        .desired_width(width)
        .margin(vec2(6.0, 3.0))
        .return_key(KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter))
        .hint_text("Progression")
        .layouter(&mut layouter);
    let area = egui::ScrollArea::vertical()
        .id_salt("lead sheet")
        .max_width(width)
        .max_height(52.0)
        .min_scrolled_height(52.0);
    let response = ui.vertical(|ui| area.show(ui, |ui| ui.add(field)).inner).inner;
    if response.has_focus() && ui.input(|input| input.key_pressed(Key::Enter) && !input.modifiers.shift) {
        response.surrender_focus();
    }
    response
        .accessible_name("Progression")
        .on_hover_text("Names or numerals, with any bar lines and repeats. Shift+Enter starts a line.");
}

/// Shows how each chord was read, and why the progression cannot be played if it cannot.
pub fn readings(cx: &Context<'_>, ui: &mut Ui) {
    const MOST: usize = 60;
    let Some(sheet) = cx.playback.sheet() else { return };
    let tokens = theme::tokens(ui);
    let mut job = LayoutJob::default();
    for (span, chord) in sheet.words.iter().take(MOST) {
        let typed = &cx.playback.setup().progression[span.clone()];
        let read = chord.to_string();
        let gap = if job.is_empty() { 0.0 } else { 14.0 };
        if typed != read {
            job.append(&format!("{typed} = "), gap, TextFormat::simple(theme::text(11.5), tokens.weak));
        }
        job.append(
            &read,
            if typed == read { gap } else { 0.0 },
            TextFormat::simple(theme::strong(11.5), tokens.text),
        );
    }
    ui.spacing_mut().interact_size.y = 14.0;
    ui.add(egui::Label::new(job).truncate());
    if let Err(why) = &sheet.measures {
        ui.colored_label(tokens.fault, widgets::sentence(&why.to_string()));
    }
}
