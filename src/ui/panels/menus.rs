//! The menu bar, with the preset's name and the main tools.

use egui::{Align, Button, Layout, Ui};

use super::command_button;
use crate::editor::Action;
use crate::ui::command::{Command, Item, MENUS};
use crate::ui::context::Context;
use crate::ui::message::Message;
use crate::ui::state::workspace::Drawer;
use crate::ui::widgets::{self, theme};

pub fn show(cx: &Context<'_>, ui: &mut Ui) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        ui.spacing_mut().item_spacing.x = 2.0;
        for (title, items) in MENUS {
            ui.menu_button(title, |ui| {
                ui.spacing_mut().item_spacing.y = 1.0;
                for item in items {
                    show_item(cx, ui, item);
                }
            });
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for command in [
                Command::OpenSong,
                Command::Audition,
                Command::Show(Drawer::Report),
                Command::Show(Drawer::Style),
                Command::Show(Drawer::Fill),
                Command::Show(Drawer::Gallery),
            ] {
                command_button::show(cx, ui, command);
            }
            name(cx, ui);
        });
    });
}

/// Shows the preset's name in the middle of the bar, if there is room, with a dot for unsaved work.
fn name(cx: &Context<'_>, ui: &mut Ui) {
    let free = ui.available_rect_before_wrap();
    let mut name = cx.editor.preset().name.clone();
    let font = theme::strong(12.5);
    let width =
        ui.painter().layout_no_wrap(name.clone(), font.clone(), egui::Color32::WHITE).size().x.max(40.0)
            + 12.0;
    let centre = egui::pos2(ui.ctx().content_rect().center().x, free.center().y);
    let rect = egui::Rect::from_center_size(centre, egui::vec2(width.min(320.0), free.height()));
    if !free.expand2(egui::vec2(-24.0, 1.0)).contains_rect(rect) {
        return;
    }
    let field = egui::TextEdit::singleline(&mut name)
        .id(egui::Id::unique("name"))
        .font(font)
        .frame(egui::Frame::NONE)
        .hint_text("Name");
    let field = ui.place(rect, field.align(egui::Align2::CENTER_CENTER));
    if field.accessible_name("Preset name").on_hover_text("The preset's name; click to change it").changed() {
        cx.adjust(Action::Rename(name));
    }
    if cx.editor.has_unsaved_work() {
        ui.painter().circle_filled(rect.right_center() + egui::vec2(4.0, 0.0), 3.0, theme::tokens(ui).accent);
    }
}

fn show_item(cx: &Context<'_>, ui: &mut Ui, item: &Item) {
    match *item {
        Item::One(command) => entry(cx, ui, command),
        Item::Group(title, commands) => submenu(ui, title, |ui| {
            for &command in commands {
                entry(cx, ui, command);
            }
        }),
        Item::Line => drop(ui.separator()),
        Item::Recent => {
            let recent = &cx.preferences.recent;
            ui.add_enabled_ui(!recent.is_empty(), |ui| {
                submenu(ui, "Open recent", |ui| {
                    for path in recent.iter().map(std::path::Path::new) {
                        if widgets::button(
                            ui,
                            &path.file_name().unwrap_or_default().to_string_lossy(),
                            &path.to_string_lossy(),
                        ) {
                            cx.send(Message::OpenPath(path.into()));
                        }
                    }
                });
            });
        }
    }
}

fn submenu(ui: &mut Ui, title: &str, content: impl FnOnce(&mut Ui)) {
    ui.menu_button((tick(false), title), |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        content(ui);
    })
    .response
    .accessible_name(title);
}

/// A tick that has the same width whether it shows or not, so that labels line up.
fn tick(is_on: bool) -> egui::RichText {
    let tick = egui::RichText::new("✓");
    if is_on { tick } else { tick.color(egui::Color32::TRANSPARENT) }
}

/// Shows a command's line in a menu.
fn entry(cx: &Context<'_>, ui: &mut Ui, command: Command) {
    let description = command.describe();
    let edit = match command {
        Command::Undo => cx.editor.next_undo(),
        Command::Redo => cx.editor.next_redo(),
        _ => None,
    };
    let label = edit
        .map_or(description.label.into(), |edit| format!("{} {}", description.label, edit.in_key(cx.key())));
    let button = Button::new((tick(cx.is_on(command) == Some(true)), label.as_str()))
        .shortcut_text(command.keys(ui.ctx()));
    if ui
        .add_enabled(cx.can(command), button)
        .accessible_name(&label)
        .on_hover_text(description.tip)
        .clicked()
    {
        cx.run(command);
    }
}
