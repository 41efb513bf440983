//! The controls under the preview.

use egui::Ui;

use super::App;
use super::command::Command;
use super::widgets::{self, Icon, Number};
use crate::editor::Action;
use crate::motion::Feel;
use crate::music::progression::TEMPI;
use crate::preset::{Motion, Player};

const FEELS: [(Feel, &str); 5] = [
    (Feel::Calm, "Calm"),
    (Feel::Driving, "Driving"),
    (Feel::Energetic, "Energetic"),
    (Feel::Climax, "Climax"),
    (Feel::Resolution, "Resolution"),
];

pub fn show(app: &mut App, ui: &mut Ui) {
    let mut groove = app.playback.setup().groove;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let play = if app.playback.is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play preview") };
        for (command, (icon, name)) in
            [(Command::PlayPause, play), (Command::Rewind, (Icon::Rewind, "Reset preview"))]
        {
            if widgets::icon_button(ui, icon, name, &command.hint(ui.ctx())) {
                app.run(command);
            }
        }
        let keeps_its_tempo = app.playback.setup().auditions && app.playback.midi_name().is_some();
        ui.add_enabled_ui(!keeps_its_tempo, |ui| {
            Number::new("Tempo", "Beats in a minute", TEMPI, 0).field(ui, &mut groove.bpm)
        });
        ui.weak("bpm");
        ui.add_space(4.0);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.menu_button("Motion", |ui| motion(app, ui, &mut groove.feel))
                .response
                .on_hover_text("The preset's motion, its feel, and who plays it");
            let tip = "How hard the beat drives c. Anchors are judged at their chord's own tension, or this if it is higher.";
            Number::new("Tension value", tip, 0.0..=1.0, 2).field(ui, &mut groove.tension);
            widgets::slider(ui, &mut groove.tension, ui.available_width() - 58.0, "Tension", tip);
            ui.add_space(4.0);
            ui.weak("Tension");
        });
    });
    if groove != app.playback.setup().groove {
        app.playback.change(|setup| setup.groove = groove);
    }
}

fn motion(app: &mut App, ui: &mut Ui, feel: &mut Feel) {
    ui.spacing_mut().item_spacing.y = 1.0;
    widgets::subheading(ui, "This preset's motion");
    for (motion, label, tip) in [
        (
            Motion::Circle,
            "Path or circle",
            "Along the path and back in each bar, or once round c where there is none",
        ),
        (Motion::Pulse, "Pulse", "Out and back on each beat"),
    ] {
        if ui.radio(app.editor.preset().motion == motion, label).on_hover_text(tip).clicked() {
            app.apply(Action::SetMotion(motion));
        }
    }
    widgets::subheading(ui, "Feel");
    ui.add_enabled_ui(app.editor.preset().motion == Motion::Circle, |ui| {
        for (option, label) in FEELS {
            ui.radio_value(feel, option, label)
                .on_hover_text("How c answers the beat")
                .on_disabled_hover_text("A pulse has no spring");
        }
    });
    widgets::subheading(ui, "Player");
    for player in Player::ALL {
        let (command, abilities) = (Command::PlayAs(player), player.abilities());
        if ui
            .radio(app.is_on(command) == Some(true), abilities.title)
            .on_hover_text(abilities.about)
            .clicked()
        {
            app.run(command);
        }
    }
}
