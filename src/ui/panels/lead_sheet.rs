//! The field for a progression, and under it how each chord was read.

use std::ops::Range;

use egui::text::LayoutJob;
use egui::{Key, KeyboardShortcut, Modifiers, Stroke, TextFormat, Ui, vec2};

use crate::text::excerpt;
use crate::ui::context::Context;
use crate::ui::widgets::{self, theme};

/// Shows the field for a progression, with any mistake underlined and the lines that are passed over in grey. It
/// keeps the lines of a pasted sheet, and shows three of them.
pub fn field(cx: &Context<'_>, ui: &mut Ui, text: &mut String, width: f32) {
    let tokens = theme::tokens(ui);
    let plain = TextFormat::simple(egui::TextStyle::Body.resolve(ui.style()), tokens.text);
    let passed_over = TextFormat { color: tokens.weak, italics: true, ..plain.clone() };
    let blamed =
        TextFormat { color: tokens.fault, underline: Stroke::new(1.5, tokens.fault), ..plain.clone() };
    let mut marked: Vec<(Range<usize>, &TextFormat)> = Vec::new();
    if let Some(sheet) = cx.playback.sheet() {
        marked.extend(sheet.measures.as_ref().err().map(|why| (why.span.clone(), &blamed)));
        marked.extend(sheet.passed_over.iter().map(|line| (line.clone(), &passed_over)));
        marked.sort_by_key(|(span, _)| span.start);
    }
    let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, width: f32| {
        let text = text.as_str();
        let mut job = LayoutJob::default();
        job.wrap.max_width = width;
        let mut done = 0;
        for (span, format) in &marked {
            // The text may be a keystroke ahead of its reading.
            if let Some((before, inside)) = text.get(done..span.start).zip(text.get(span.clone())) {
                job.append(before, 0.0, plain.clone());
                job.append(inside, 0.0, TextFormat::clone(format));
                done = span.end;
            }
        }
        job.append(&text[done..], 0.0, plain.clone());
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
    ui.horizontal(|ui| {
        passed_over(ui, &cx.playback.setup().progression, &sheet.passed_over);
        ui.add(egui::Label::new(job).truncate());
    });
    if let Err(why) = &sheet.measures {
        ui.colored_label(tokens.fault, widgets::sentence(&why.to_string()));
    }
}

/// Says how many lines have no part in the music, and lists them when it is hovered.
fn passed_over(ui: &mut Ui, text: &str, lines: &[Range<usize>]) {
    const MOST_LISTED: usize = 24;
    let count = match lines.len() {
        0 => return,
        1 => "1 line passed over".into(),
        count => format!("{count} lines passed over"),
    };
    ui.weak(egui::RichText::new(count).size(11.5).italics()).on_hover_ui(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.label("Taken as lyrics, tablature or remarks:");
        for line in lines.iter().take(MOST_LISTED) {
            let number = 1 + text[..line.start].matches('\n').count();
            ui.weak(format!("{number}:  {}", excerpt(text[line.clone()].trim())));
        }
        if lines.len() > MOST_LISTED {
            ui.weak("The rest are grey in the field.");
        }
    });
    ui.separator();
}
