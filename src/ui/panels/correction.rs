//! The menus in which a song is put right: its beat, a chord, or the key from there on.

use egui::{Button, Ui, UiBuilder, vec2};

use super::{command_button, tempo};
use crate::music::{Chord, Key, Mode, PitchClass, Quality};
use crate::song::correction::{Correction, METRES, Retiming};
use crate::song::{ChordSpan, Song};
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets;

const MENU_WIDTH: f32 = 250.0;

/// A row of buttons, one of which is on. Gives the one that was clicked.
fn row<T: Copy + PartialEq>(
    ui: &mut Ui,
    current: T,
    options: impl IntoIterator<Item = (T, String)>,
    what: &str,
) -> Option<T> {
    let mut chosen = None;
    ui.horizontal(|ui| {
        for (option, label) in options {
            // A word takes the room of two notes.
            let width = if label.chars().count() > 2 { 57.0 } else { 28.0 };
            let button = Button::selectable(option == current, &label).min_size(vec2(width, 20.0));
            if ui.add(button).accessible_name(format!("{what} {label}")).clicked() {
                chosen = Some(option);
            }
        }
    });
    chosen
}

/// Shows the menu of corrections to the whole song.
pub fn of_song(cx: &Context<'_>, ui: &mut Ui, song: &Song) {
    ui.set_max_width(MENU_WIDTH);
    // A menu's buttons have no frame, and these would not look like controls without one.
    let style = ui.ctx().global_style();
    ui.scope_builder(UiBuilder::new().style(style), |ui| timing(cx, ui, song));
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.separator();
    for command in [Command::OpenLabels, Command::ExportLabels, Command::UndoCorrections] {
        if command_button::clicked(cx, ui, command) {
            cx.run(command);
            ui.close();
        }
    }
    ui.separator();
    ui.vertical(|ui| widgets::note(ui, "Right-click a chord to correct it, or the key from there on."));
}

/// Shows the controls of the tempo, the metre and the bar lines.
fn timing(cx: &Context<'_>, ui: &mut Ui, song: &Song) {
    let buttons = |ui: &mut Ui, labelled: [(&str, Retiming); 2]| {
        for (label, retiming) in labelled {
            let command = Command::Retime(retiming);
            let button = ui.add_enabled(cx.can(command), Button::new(label));
            if button
                .accessible_name(command.describe().label)
                .on_hover_text(command.hint(ui.ctx()))
                .clicked()
            {
                cx.run(command);
            }
        }
    };
    egui::Grid::new("timing").num_columns(2).show(ui, |ui| {
        ui.weak("Tempo");
        ui.horizontal(|ui| {
            tempo::field(ui, song);
            tempo::tap_button(ui);
            buttons(ui, [("÷ 2", Retiming::Halve), ("× 2", Retiming::Double)]);
        });
        ui.end_row();
        ui.weak("Metre");
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            let metres = METRES.map(|per_bar| (per_bar, per_bar.to_string()));
            if let Some(per_bar) = row(ui, song.metre(), metres, "Beats in a bar:") {
                cx.send(Message::Correct(Correction::Metre(per_bar)));
            }
        });
        ui.end_row();
        ui.weak("Bar lines");
        ui.horizontal(|ui| buttons(ui, [("Earlier", Retiming::BarsEarlier), ("Later", Retiming::BarsLater)]));
        ui.end_row();
    });
}

/// Shows the menu that corrects one chord, or the key from that chord on.
pub fn of_chord(cx: &Context<'_>, ui: &mut Ui, span: &ChordSpan) {
    let ChordSpan { start, chord, key, .. } = *span;
    let notes = || PitchClass::all().map(|note| (note, note.to_string()));
    ui.spacing_mut().item_spacing = vec2(1.0, 3.0);
    widgets::subheading(ui, "This chord");
    let root = row(ui, chord.root, notes(), "Root").map(|root| Chord { root, ..chord });
    let qualities = Quality::ALL.map(|quality| (quality, quality.name().into()));
    let quality = row(ui, chord.quality, qualities, "Quality").map(|quality| Chord { quality, ..chord });
    widgets::subheading(ui, "The key, from here to its next change");
    let tonic = row(ui, key.tonic, notes(), "Tonic").map(|tonic| Key { tonic, ..key });
    let mode = row(ui, key.mode, [Mode::Major, Mode::Minor].map(|mode| (mode, mode.to_string())), "Mode")
        .map(|mode| Key { mode, ..key });
    if let Some(chord) = root.or(quality) {
        cx.send(Message::Correct(Correction::Chord(start, chord)));
    } else if let Some(key) = tonic.or(mode) {
        cx.send(Message::Correct(Correction::Key(start, key)));
    }
}
