//! The music that a preset is auditioned against.

use egui::{Align, Layout, RichText, Ui};

use super::command::Command;
use super::files::Purpose;
use super::widgets::{self, Icon, Number};
use super::{App, theme, timeline};
use crate::editor::Setup;
use crate::fractal::excerpt;
use crate::judge::{Grade, percent};
use crate::music::Cell;
use crate::music::progression::{self, STOCK};

pub fn show(app: &mut App, ui: &mut Ui) {
    let (before, mut setup) = (app.playback.setup().clone(), app.playback.setup().clone());
    ui.horizontal(|ui| {
        ui.menu_button("Music", |ui| music(app, ui, &mut setup))
            .response
            .on_hover_text("Stock progressions, or a MIDI song");
        match app.playback.midi_name().map(excerpt) {
            Some(name) => drop(ui.label(RichText::new(name).font(theme::strong(12.5)))),
            None => {
                let width = (ui.available_width() - 700.0).clamp(110.0, 420.0);
                widgets::text_field(
                    ui,
                    &mut setup.progression,
                    width,
                    "Progression",
                    "Numerals such as I V vi IV, or names such as Am F C G7",
                );
            }
        }
        widgets::key_choice(
            ui,
            &mut setup.key,
            "The key that maps chords to cells and chooses their colours",
        );
        if app.playback.midi_name().is_none() {
            Number::new("Metre", "Beats in a bar", 1.0..=16.0, 0)
                .labelled(ui, &mut setup.groove.beats_per_bar);
            Number::new("Per chord", "Beats for each chord", 1.0..=32.0, 0)
                .labelled(ui, &mut setup.beats_per_chord);
        }
        if let Some(judged) = timeline::judged(app) {
            let (whole, share) = (judged.whole, percent(judged.whole.share()));
            let text =
                if whole.flashes() { format!("{share} good, flashes") } else { format!("{share} good") };
            let tip = if whole.bad > 0 || whole.flashes() {
                whole.complaint()
            } else {
                "Every frame is good".into()
            };
            widgets::sign_label(ui, Grade::of_frames(whole.share(), whole.flashes()), text)
                .on_hover_text(tip);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, Icon::Close, "End the audition", "Play the selected cell alone  (A)")
            {
                setup.auditions = false;
            }
            match app.sound.silence() {
                Some(why) => drop(ui.add(egui::Label::new(RichText::new(why).size(11.5).weak()).truncate())),
                None => {
                    widgets::slider(
                        ui,
                        &mut app.preferences.volume,
                        70.0,
                        "Volume",
                        "How loud the synthesiser plays",
                    );
                    app.command_button(ui, Command::Mute);
                }
            }
        });
    });
    if setup != before {
        app.playback.change(|old| *old = setup);
    }
    if let Some(complaint) = app.playback.complaint() {
        ui.colored_label(theme::tokens(ui).fault, widgets::sentence(complaint));
    }
    timeline::show(app, ui);
}

fn music(app: &mut App, ui: &mut Ui, setup: &mut Setup) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let is_toured = |cell: &Cell| cell.row.chromatic().is_none() || app.editor.preset().get(*cell).is_some();
    let tour = progression::tour(Cell::all().filter(is_toured), setup.key);
    for (name, chords) in STOCK.into_iter().chain([("Tour of every cell", tour.as_str())]) {
        if widgets::button(ui, name, &excerpt(chords)) {
            setup.progression = chords.into();
            app.playback.load(None);
        }
    }
    ui.separator();
    if widgets::button(ui, "MIDI song…", "Open a song; dropping one on the window does the same") {
        app.choose_path(Purpose::Open);
    }
    ui.separator();
    widgets::check(
        ui,
        &mut setup.harmonic_tension,
        "Tension from the harmony",
        "Each chord brings its own tension, in place of the slider's",
    );
    widgets::check(
        ui,
        &mut setup.response,
        Command::Response.describe().label,
        Command::Response.describe().tip,
    );
}
