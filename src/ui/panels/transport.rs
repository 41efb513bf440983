//! The controls under the preview.

use egui::Ui;

use super::tempo;
use crate::editor::{Action, MusicSettings};
use crate::motion::Feel;
use crate::preset::{Motion, Player};
use crate::song::progression::TEMPI;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::preferences::FEELS;
use crate::ui::widgets::{self, Icon, Number};

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    let mut groove = cx.playback.setup().groove;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let play = if cx.playback.is_playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play preview") };
        for (command, (icon, name)) in
            [(Command::PlayPause, play), (Command::Rewind, (Icon::Rewind, "Reset preview"))]
        {
            if widgets::icon_button(ui, icon, name, &command.hint(ui.ctx())) {
                cx.run(command);
            }
        }
        match cx.playback.track() {
            Some(track) => tempo::field(ui, &track.song),
            None => drop(Number::new("Tempo", "Beats in a minute", TEMPI, 0).field(ui, &mut groove.bpm)),
        }
        tempo::set_when_given(cx, ui);
        ui.weak("bpm");
        ui.add_space(4.0);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.menu_button("Motion", |ui| motion(cx, ui, &mut groove.feel))
                .response
                .on_hover_text("The preset's motion, its feel, and who plays it");
            let tip = "How hard the beat drives c. Anchors are judged at their chord's own tension, or this if it is higher.";
            Number::new("Tension value", tip, 0.0..=1.0, 2).field(ui, &mut groove.tension);
            widgets::slider(ui, &mut groove.tension, ui.available_width() - 58.0, "Tension", tip);
            ui.add_space(4.0);
            ui.weak("Tension");
        });
    });
    if groove != cx.playback.setup().groove {
        cx.send(Message::SetUp(MusicSettings { groove, ..cx.playback.setup().clone() }));
    }
}

/// Shows the content of the Motion menu.
fn motion(cx: &Context<'_>, ui: &mut Ui, feel: &mut Feel) {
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
        if ui.radio(cx.editor.preset().motion == motion, label).on_hover_text(tip).clicked() {
            cx.apply(Action::SetMotion(motion));
        }
    }
    widgets::subheading(ui, "Feel");
    ui.add_enabled_ui(cx.editor.preset().motion == Motion::Circle, |ui| {
        for (option, label) in FEELS {
            ui.radio_value(feel, option, label)
                .on_hover_text("How c answers the beat")
                .on_disabled_hover_text("A pulse has no spring");
        }
    });
    widgets::subheading(ui, "Player");
    for player in Player::ALL {
        let command = Command::PlayAs(player);
        let abilities = player.abilities();
        if ui.radio(cx.is_on(command) == Some(true), abilities.title).on_hover_text(abilities.about).clicked()
        {
            cx.run(command);
        }
    }
}
