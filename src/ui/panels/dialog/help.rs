//! The command palette, the sheet of shortcuts and the licences.

use egui::{Key, Modifiers, RichText, Ui};

use super::answers::{self, Stay};
use crate::ui::command::{Command, Item, MENUS};
use crate::ui::context::Context;
use crate::ui::widgets::{self, theme};

const CLOSE: answers::Button<'static, Stay> = (Stay::Closed, "Close", "Escape does the same");

/// What has been typed in the command palette, and the index of the highlighted command.
#[derive(Default)]
pub struct Search {
    text: String,
    chosen: usize,
}

/// A command's label where no menu says what kind of command it is.
fn label(command: Command) -> String {
    let label = command.describe().label;
    match command {
        Command::ShowFamily(_) => format!("{label} family"),
        Command::OpenShipped(_) => format!("Open the built-in preset {label}"),
        _ => label.into(),
    }
}

/// Shows the command palette.
pub fn palette(cx: &Context<'_>, ui: &mut Ui, search: &mut Search) -> Stay {
    const MOST: usize = 12;
    let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
        .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
    let field = widgets::text_field(
        ui,
        &mut search.text,
        ui.available_width(),
        "Command",
        "Type any words of a command",
    );
    field.request_focus();
    let wanted = search.text.to_lowercase();
    let has_every_word =
        |text: &str| wanted.split_whitespace().all(|word| text.to_lowercase().contains(word));
    let matches =
        |command: &Command| has_every_word(&format!("{} {}", label(*command), command.describe().tip));
    let mut found: Vec<Command> = Command::all()
        .filter(|&command| command != Command::Palette && cx.can(command))
        .filter(matches)
        .collect();
    found.sort_by_key(|command| {
        let label = label(*command).to_lowercase();
        let is_family = matches!(command, Command::ShowFamily(_));
        (!label.starts_with(&wanted), !has_every_word(&label), !is_family || wanted.is_empty())
    });
    found.truncate(MOST);
    let moved = (search.chosen + usize::from(down)).saturating_sub(usize::from(up));
    search.chosen = if field.changed() { 0 } else { moved.min(found.len().saturating_sub(1)) };

    widgets::note(
        ui,
        found.get(search.chosen).map_or("No command has those words.", |command| command.describe().tip),
    );
    ui.spacing_mut().item_spacing.y = 1.0;
    for (at, command) in found.into_iter().enumerate() {
        let entry = egui::Button::selectable(at == search.chosen, label(command))
            .shortcut_text(command.keys(ui.ctx()));
        if ui
            .add(entry.min_size(egui::vec2(ui.available_width(), 24.0)))
            .on_hover_text(command.describe().tip)
            .clicked()
            || (enter && at == search.chosen)
        {
            field.surrender_focus();
            cx.run(command);
            return Stay::Closed;
        }
    }
    Stay::Open
}

pub fn shortcuts(ui: &mut Ui) -> Stay {
    const GESTURES: [(&str, &str); 6] = [
        ("Place the anchor", "Click"),
        ("Place it exactly", "Shift+click"),
        ("Move it, or its orbit", "Drag a marker"),
        ("Pan", "Drag"),
        ("Zoom", "Wheel or pinch"),
        ("Cancel a drag", "Escape"),
    ];
    ui.heading("Shortcuts");
    let of_menu = |(title, items): (&'static str, &[Item])| {
        let keyed =
            items.iter().flat_map(Item::commands).filter(|command| command.describe().shortcut.is_some());
        (
            title,
            keyed
                .map(|command| (command.describe().label, command.keys(ui.ctx())))
                .collect::<Vec<(&str, String)>>(),
        )
    };
    let [file, edit, anchor, view, play, help] = MENUS.map(of_menu);
    let gestures = ("On the atlas", GESTURES.map(|(label, gesture)| (label, gesture.into())).into());
    let room = ui.ctx().content_rect().height() - 150.0;
    // A dialog offers its content only a default height, so the list must ask for the rest.
    egui::ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, |ui| {
        ui.spacing_mut().item_spacing = egui::vec2(28.0, 0.0);
        ui.spacing_mut().interact_size.y = 19.0;
        let layout = if ui.available_width() > 800.0 {
            vec![vec![gestures, view, play], vec![anchor, help], vec![file, edit]]
        } else {
            vec![vec![gestures, view, play, help], vec![anchor, file, edit]]
        };
        ui.columns(layout.len(), |columns| {
            for (ui, groups) in columns.iter_mut().zip(layout) {
                for (title, entries) in groups {
                    widgets::subheading(ui, title);
                    for (label, keys) in entries {
                        egui::Sides::new().show(
                            ui,
                            |ui| ui.label(label),
                            |ui| ui.label(RichText::new(keys).color(theme::tokens(ui).accent)),
                        );
                    }
                    ui.add_space(6.0);
                }
            }
        });
    });
    answers::row(ui, &[CLOSE]).unwrap_or(Stay::Open)
}

pub fn about(cx: &Context<'_>, ui: &mut Ui, details: &str) -> Stay {
    ui.heading(concat!("Anchor Atlas ", env!("CARGO_PKG_VERSION")));
    ui.label(concat!(
        env!("CARGO_PKG_DESCRIPTION"),
        ". The program and its presets are under the MIT or the Apache 2.0 licence, as you choose. \
         Recordings are decoded by Symphonia, which is under the MPL 2.0."
    ));
    let licence = |ui: &mut Ui| {
        egui::ScrollArea::vertical()
            .max_height((ui.ctx().content_rect().height() - 300.0).clamp(60.0, 240.0))
            .show(ui, |ui| widgets::note(ui, include_str!("../../../../assets/OFL.txt")))
    };
    ui.collapsing("The fonts: Inter and Noto Music", licence).header_response.on_hover_text("Their licence");
    if widgets::button(ui, "Copy the details for a bug report", details) {
        ui.ctx().copy_text(details.into());
        cx.tell("Copied the version, the adapter, its backend and the vector level");
    }
    answers::row(ui, &[CLOSE]).unwrap_or(Stay::Open)
}
