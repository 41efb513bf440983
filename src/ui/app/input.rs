//! Keys, the clipboard and dropped files.

use egui::{Event, Key};

use super::App;
use crate::ui::command::Command;
use crate::ui::panels::drawer::GalleryKey;
use crate::ui::state::workspace::{Drawer, Workspace};

impl App {
    /// A dialog, a menu or a focused control comes first.
    pub(super) fn take_input(&mut self, context: &egui::Context) {
        if self.panels.dialog.is_some() {
            return;
        }
        let is_typing = context.text_edit_focused();
        let in_menu = egui::Popup::is_any_open(context);
        // egui has already taken the focus away in the frame that Escape is pressed.
        let has_focus = self.had_focus || context.memory(|memory| memory.focused().is_some());
        let command_for = |key: Key, modifiers: egui::Modifiers| {
            let is_for_the_text = is_typing && matches!(key, Key::Z | Key::Y | Key::K);
            let is_free = if modifiers.command { !is_for_the_text } else { !has_focus && !in_menu };
            let is_free = is_free || key == Key::F11;
            // The clipboard's keys arrive as events of their own.
            Command::for_key(key, modifiers).filter(|command| {
                is_free && !matches!(command, Command::Cut | Command::Copy | Command::Paste)
            })
        };
        for event in context.input(|input| input.events.clone()) {
            match event {
                Event::Key { key: Key::Escape, pressed: true, .. } if !has_focus && !in_menu => self.escape(),
                Event::Key { key, modifiers, pressed: true, .. } => {
                    if let Some(command) = command_for(key, modifiers) {
                        self.run_key(command);
                        // The letter must not land in a field that the command has just focused.
                        context
                            .input_mut(|input| input.events.retain(|event| !matches!(event, Event::Text(_))));
                    }
                }
                Event::Copy if !is_typing => self.run(Command::Copy),
                Event::Cut if !is_typing => self.run(Command::Cut),
                Event::Paste(text) if !is_typing && !self.workspace.is_full_screen => self.paste(text),
                _ => {}
            }
        }
        if let Some(path) =
            context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()))
        {
            self.open_path(&path);
        }
    }

    /// Runs the command of a key, unless it is one that the open gallery takes.
    fn run_key(&mut self, command: Command) {
        match command {
            Command::Select(way) if self.shows_gallery() => {
                self.panels.drawers.gallery.press(GalleryKey::Arrow(way))
            }
            Command::Place if self.shows_gallery() => self.panels.drawers.gallery.press(GalleryKey::Enter),
            _ => self.run(command),
        }
    }

    fn shows_gallery(&self) -> bool {
        let Workspace { drawer, is_preview_full, is_full_screen, .. } = self.workspace;
        drawer == Some(Drawer::Gallery) && !is_preview_full && !is_full_screen
    }

    /// Backs out of one thing, the most recent first.
    fn escape(&mut self) {
        // egui has already ended the drag in the frame that Escape is pressed.
        if self.active.is_some() {
            self.editor.abort();
            self.end_gesture();
        } else if self.workspace.is_full_screen {
            self.run(Command::FullScreen);
        } else if self.workspace.is_preview_full {
            self.workspace.is_preview_full = false;
        } else if self.shows_gallery() {
            self.open_drawer(None);
        } else if self.notices.current().is_some() {
            self.notices.dismiss();
        } else if self.panels.atlas.crosshair.is_some() {
            self.panels.atlas.crosshair = None;
        } else {
            self.open_drawer(None);
        }
    }
}
