//! The controls under the preview.

use egui::Ui;

use super::App;
use super::command::Command;
use super::widgets::{self, Icon, Number};
use crate::editor::Action;
use crate::motion::Feel;
use crate::music::progression::TEMPI;
use crate::preset::Motion;

const FEELS: [(Feel, &str); 5] = [
    (Feel::Calm, "Calm"),
    (Feel::Driving, "Driving"),
    (Feel::Energetic, "Energetic"),
    (Feel::Climax, "Climax"),
    (Feel::Resolution, "Resolution"),
];

pub fn show(app: &mut App, ui: &mut Ui) {
    let mut groove = app.player.setup().groove;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let play = if app.player.is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play preview") };
        for (command, (icon, name)) in
            [(Command::PlayPause, play), (Command::Rewind, (Icon::Rewind, "Reset preview"))]
        {
            if widgets::icon_button(ui, icon, name, &command.hint(ui.ctx())) {
                app.run(command);
            }
        }
        let keeps_its_tempo = app.player.setup().auditions && app.player.midi_name().is_some();
        ui.add_enabled_ui(!keeps_its_tempo, |ui| {
            Number::new("Tempo", "Beats in a minute", TEMPI, 0).field(ui, &mut groove.bpm)
        });
        ui.weak("bpm");
        ui.add_space(4.0);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.menu_button("Motion", |ui| motion(app, ui, &mut groove.feel))
                .response
                .on_hover_text("The preset's motion, and the feel of its spring");
            let tip = "How hard the beat drives the orbit. The audit judges at this tension.";
            Number::new("Tension value", tip, 0.0..=1.0, 2).field(ui, &mut groove.tension);
            widgets::slider(ui, &mut groove.tension, ui.available_width() - 58.0, "Tension", tip);
            ui.add_space(4.0);
            ui.weak("Tension");
        });
    });
    if groove != app.player.setup().groove {
        app.player.change(|setup| setup.groove = groove);
    }
}

fn motion(app: &mut App, ui: &mut Ui, feel: &mut Feel) {
    ui.spacing_mut().item_spacing.y = 1.0;
    widgets::subheading(ui, "This preset's motion");
    for (motion, label, tip) in [
        (Motion::Circle, "Circle", "Once round the centre in each bar"),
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
                .on_hover_text("How a circle's radius answers the beat")
                .on_disabled_hover_text("A pulse has no spring");
        }
    });
}
