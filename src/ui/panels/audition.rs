//! The music that a preset is auditioned against.

use egui::containers::menu::{MenuButton, MenuConfig, SubMenuButton};
use egui::{Align, Layout, RichText, Ui};

use super::{command_button, correction, lead_sheet, sections, timeline};
use crate::check::{Grade, percent};
use crate::editor::MusicSettings;
use crate::music::Cell;
use crate::song::progression;
use crate::song::progression::STOCK;
use crate::text::excerpt;
use crate::ui::command::Command;
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::widgets::{self, Icon, Number, theme};

const CORRECT_TIP: &str = "Put the song's tempo, bar lines or chords right";

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    let before = cx.playback.setup().clone();
    let mut setup = cx.playback.setup().clone();
    // What does not fit goes in the menu.
    let track = cx.playback.track();
    let is_long = track.is_none() && setup.progression.chars().count() > 14;
    let is_narrow = ui.available_width() < if is_long { 1100.0 } else { 720.0 };
    let offers_corrections = track.is_some() && ui.available_width() > 440.0;
    ui.horizontal(|ui| {
        let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        let menu = |ui: &mut Ui| {
            music(cx, ui, &mut setup);
            if is_narrow {
                ui.separator();
                if track.is_none() {
                    ui.horizontal(|ui| metre(ui, &mut setup));
                }
                ui.horizontal(|ui| volume(cx, ui));
            }
            if let Some(track) = track.filter(|_| !offers_corrections) {
                let (button, _) = SubMenuButton::new("Correct")
                    .config(stays_open.clone())
                    .ui(ui, |ui| correction::of_song(cx, ui, &track.song));
                button.on_hover_text(CORRECT_TIP);
            }
        };
        MenuButton::new("Music")
            .config(stays_open.clone())
            .ui(ui, menu)
            .0
            .on_hover_text("Stock progressions, and how tension is used");
        match track.map(|track| excerpt(&track.name)) {
            Some(name) => drop(ui.scope(|ui| {
                let others =
                    if is_narrow { 130.0 } else { 310.0 } + if offers_corrections { 210.0 } else { 0.0 };
                ui.set_max_width((ui.available_width() - others).max(60.0));
                ui.add(egui::Label::new(RichText::new(name).font(theme::strong(12.5))).truncate());
            })),
            None => {
                let width = if is_narrow {
                    (ui.available_width() - 150.0).max(60.0)
                } else {
                    (ui.available_width() - 610.0).clamp(110.0, 420.0)
                };
                lead_sheet::field(cx, ui, &mut setup.progression, width);
            }
        }
        if let Some(track) = track.filter(|_| offers_corrections) {
            let (button, _) = MenuButton::new("Correct")
                .config(stays_open)
                .ui(ui, |ui| correction::of_song(cx, ui, &track.song));
            button.on_hover_text(CORRECT_TIP);
            sections::clock_and_offer(cx, ui, &track.song);
        }
        if !is_narrow && track.is_none() {
            metre(ui, &mut setup);
        }
        if let Some(review) = timeline::review(cx) {
            let whole = review.whole;
            let share = percent(review.whole.good_share());
            let text = if whole.flashes() && is_narrow {
                "Flashes".into()
            } else if whole.flashes() {
                format!("{share} good, flashes")
            } else {
                format!("{share} good")
            };
            let tip = if whole.bad > 0 || whole.flashes() {
                whole.complaint()
            } else {
                "Every frame is good".into()
            };
            widgets::sign_label(ui, Grade::of_frames(whole.good_share(), whole.flashes()), text)
                .on_hover_text(tip);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if widgets::icon_button(ui, Icon::Close, "End the audition", "Play the selected cell alone  (A)")
            {
                setup.auditions = false;
            }
            let tip = Command::ExportAnimation.hint(ui.ctx());
            let has_room = track.is_some() && ui.available_width() > 60.0 && cx.can(Command::ExportAnimation);
            if has_room && widgets::button(ui, "Video…", &tip) {
                cx.run(Command::ExportAnimation);
            }
            if !is_narrow {
                volume(cx, ui);
            }
        });
    });
    if setup != before {
        cx.send(Message::SetUp(setup));
    }
    lead_sheet::readings(cx, ui);
    timeline::show(cx, ui);
}

/// Shows the fields for the metre of a typed progression.
fn metre(ui: &mut Ui, setup: &mut MusicSettings) {
    Number::new("Metre", "Beats in a bar", 1.0..=16.0, 0).labelled(ui, &mut setup.groove.beats_per_bar);
    Number::new("Per chord", "Beats for each chord", 1.0..=32.0, 0).labelled(ui, &mut setup.beats_per_chord);
}

/// Shows the volume, or the reason why nothing can be heard.
fn volume(cx: &Context<'_>, ui: &mut Ui) {
    match cx.silence {
        Some(why) => drop(ui.add(egui::Label::new(RichText::new(why).size(11.5).weak()).truncate())),
        None => {
            let mut volume = cx.preferences.volume;
            if widgets::slider(ui, &mut volume, 70.0, "Volume", "How loud the music plays").changed() {
                cx.prefer(move |preferences| preferences.volume = volume);
            }
            command_button::show(cx, ui, Command::Mute);
        }
    }
}

/// Shows the content of the Music menu.
fn music(cx: &Context<'_>, ui: &mut Ui, setup: &mut MusicSettings) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let is_toured = |cell: &Cell| cell.row.chromatic().is_none() || cx.editor.preset().get(*cell).is_some();
    let tour = progression::tour(Cell::all().filter(is_toured), setup.chosen_key);
    let stocks = STOCK.map(|stock| (stock.name, stock.in_mode(setup.chosen_key.mode)));
    for (name, chords) in stocks.into_iter().chain([("Tour of every cell", tour.as_str())]) {
        if widgets::button(ui, name, &excerpt(chords)) {
            cx.send(Message::PlayProgression(chords.into()));
            ui.close();
        }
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
