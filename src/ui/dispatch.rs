//! What each command does, and when it can be given.

use egui::{Event, Key, ViewportCommand};

use super::App;
use super::command::{Command, Way};
use super::dialog::Dialog;
use super::drawer::Drawer;
use super::files::{Departure, Purpose};
use crate::editor::{Action, Editor};
use crate::fractal::{Family, complex_in_full};
use crate::music::{Cell, Quality, Row};
use crate::preset::{Anchor, Motion, Preset, anchor_json};
use crate::render::PaletteStyle;

impl App {
    pub(super) fn can(&self, command: Command) -> bool {
        use Command::*;
        match command {
            Undo => self.editor.undo_label().is_some(),
            Redo => self.editor.redo_label().is_some(),
            Cut | Copy | CopyC | CopyAlongRow | Clear | Lock | Improve | ZoomToAnchor => {
                self.editor.anchor().is_some()
            }
            Trace => self.editor.anchor().is_some_and(|anchor| self.judge().may_trace(anchor).is_ok()),
            TraceAll => !self.editor.preset().is_empty() && self.judge().follows_paths(),
            PlainOrbit => self.editor.anchor().is_some_and(|anchor| self.judge().path(anchor).is_some()),
            Show(drawer) if self.drawer == Some(drawer) => true,
            Show(Drawer::Variations) => self.editor.anchor().is_some(),
            Show(Drawer::Shape) => self.editor.anchor().is_some_and(|anchor| anchor.family.abilities().shape),
            Export(_) | ExportSheet | ExportAnimation | ImproveAll => !self.editor.preset().is_empty(),
            NextEmpty => self.editor.next_empty_cell(self.key().mode).is_some(),
            PlaceOutside => self.atlas.landmark.is_some(),
            Back => self.atlas.can_go_back(),
            _ => true,
        }
    }

    /// Whether a switch is on; `None` for a command that is not one.
    pub(super) fn is_on(&self, command: Command) -> Option<bool> {
        use Command::*;
        Some(match command {
            TypePaths => self.preferences.types_paths,
            Lock => self.editor.anchor().is_some_and(|anchor| anchor.locked),
            Show(drawer) => self.drawer == Some(drawer),
            PlayAs(player) => self.playback.setup().player == player,
            Guide => self.atlas.layers.guide,
            FullPreview => self.preview.is_full,
            Chromatic => self.preferences.shows_chromatic,
            Flip => self.preferences.flipped,
            Cosine => self.preferences.palettes == PaletteStyle::Cosine,
            Light => self.preferences.is_light,
            PlayPause => self.playback.is_playing,
            Audition => self.playback.setup().auditions,
            Pulse => self.editor.preset().motion == Motion::Pulse,
            Response => self.playback.setup().response,
            Mute => self.preferences.is_muted,
            _ => return None,
        })
    }

    pub(super) fn run(&mut self, command: Command) {
        use Command::*;
        if !self.can(command) {
            return;
        }
        self.end_gesture();
        let (context, on) = (self.workshop.context().clone(), self.is_on(command) != Some(true));
        let (cell, anchor) = (self.editor.selected, self.editor.anchor().cloned());
        match (command, anchor) {
            (New, _) => self.depart(Departure::Replace(Box::new(Editor::untitled(Preset::new("Untitled"))))),
            (Open, _) => self.choose_path(Purpose::Open),
            (OpenShipped(shipped), _) => {
                self.depart(Departure::Replace(Box::new(Editor::untitled(shipped.preset()))))
            }
            (Save, _) => self.save(None),
            (SaveAs, _) => self.choose_path(Purpose::Save(None)),
            (TypePaths, _) => self.preferences.types_paths = on,
            (Export(format), _) => self.dialog = Some(Dialog::Export(format)),
            (ExportSheet, _) => self.choose_path(Purpose::Sheet),
            (ExportAnimation, _) => self.dialog = Some(Dialog::Animation(Default::default())),
            (Quit, _) => self.depart(Departure::Quit),
            (Undo | Redo, _) => {
                (if command == Undo { Editor::undo } else { Editor::redo })(&mut self.editor);
                self.select(self.editor.selected);
            }
            (Copy, Some(anchor)) => context.copy_text(format!("{:#}", anchor_json(cell, &anchor))),
            (Cut, _) => [Copy, Clear].into_iter().for_each(|step| self.run(step)),
            (Paste, _) => context.send_viewport_cmd(ViewportCommand::RequestPaste),
            (CopyC, Some(anchor)) => {
                context.copy_text(complex_in_full(anchor.c));
                self.notices.tell(format!("Copied {}", complex_in_full(anchor.c)));
            }
            (CopyAlongRow, _) => self.apply(Action::CopyAlongRow),
            (Clear, _) => self.apply(Action::Clear),
            (Lock, Some(anchor)) => self.apply(Action::Set(cell, Anchor { locked: on, ..anchor })),
            (Place, _) => self.atlas.crosshair.into_iter().for_each(|c| self.place(self.atlas.family, c)),
            (Improve, Some(anchor)) => self.start_snap(anchor),
            (ImproveAll, _) => self.start_mending(),
            (Trace, Some(anchor)) if !self.judge().has_room_for_a_path(&anchor) => {
                self.start_search_for_a_path(anchor)
            }
            (Trace, _) => self.apply(Action::Trace),
            (TraceAll, _) => self.start_tracing(),
            (PlainOrbit, _) => self.apply(Action::DropPath),
            (PlayAs(player), _) => self.playback.change(|setup| setup.player = player),
            (PlaceOutside, _) => self.place_outside(),
            (Show(drawer), _) => self.open_drawer(on.then_some(drawer)),
            (NextEmpty, _) => self.select(self.editor.next_empty_cell(self.key().mode).unwrap_or(cell)),
            (Select(way), _) => self.select(self.neighbour(way).unwrap_or(cell)),
            (Aim(way), anchor) => self.atlas.aim(way, anchor.as_ref(), self.preferences.flipped),
            (NextFamily | PreviousFamily, _) => {
                let step = if command == NextFamily { 1 } else { Family::ALL.len() - 1 };
                self.atlas.go_home(Family::ALL[(self.atlas.family as usize + step) % Family::ALL.len()]);
            }
            (Home, _) => self.atlas.go_home(self.atlas.family),
            (FitAnchors, _) => self.atlas.fit(self.editor.preset()),
            (ZoomToAnchor, Some(anchor)) => {
                self.atlas.go_to(anchor.family, anchor.c, 4.0 * self.judge().extent(&anchor).max(0.03))
            }
            (Back, _) => self.atlas.go_back(),
            (ZoomIn | ZoomOut, _) => self.atlas.step_zoom(if command == ZoomIn { 1.5 } else { 1.0 / 1.5 }),
            (Guide, _) => self.atlas.layers.guide = on,
            (FullPreview, _) => self.preview.is_full = on,
            (Chromatic, _) => self.preferences.shows_chromatic = on,
            (Flip, _) => self.preferences.flipped = on,
            (Cosine, _) => {
                self.preferences.palettes = if on { PaletteStyle::Cosine } else { PaletteStyle::Gradient }
            }
            (Light, _) => self.preferences.is_light = on,
            (PlayPause, _) => self.playback.is_playing = on,
            (Rewind, _) => self.playback.seek(self.playback.span().start),
            (Audition, _) => {
                self.playback.change(|setup| setup.auditions = on);
                self.playback.is_playing |= on;
            }
            (Pulse, _) => self.apply(Action::SetMotion(if on { Motion::Pulse } else { Motion::Circle })),
            (Response, _) => self.playback.change(|setup| setup.response = on),
            (Mute, _) => self.preferences.is_muted = on,
            (Palette, _) => self.dialog = Some(Dialog::Palette(Default::default())),
            (Shortcuts, _) => self.dialog = Some(Dialog::Shortcuts),
            (About, _) => self.dialog = Some(Dialog::About),
            (Copy | CopyC | Lock | Improve | ZoomToAnchor, None) => {}
        }
    }

    fn neighbour(&self, way: Way) -> Option<Cell> {
        let Cell { row, quality } = self.editor.selected;
        let (across, down) = [(-1, 0), (1, 0), (0, -1), (0, 1)][way as usize];
        let row = Row::all().nth(row.index().checked_add_signed(down)?)?;
        let quality = *Quality::ALL.get((quality as usize).checked_add_signed(across)?)?;
        (row.chromatic().is_none() || self.preferences.shows_chromatic).then_some(Cell { row, quality })
    }

    /// Keys, the clipboard and dropped files. A dialog, a menu or a focused control comes first.
    pub(super) fn take_input(&mut self, context: &egui::Context) {
        if self.dialog.is_some() {
            return;
        }
        let (is_typing, in_menu) = (context.text_edit_focused(), egui::Popup::is_any_open(context));
        // egui has already taken the focus away in the frame that Escape is pressed.
        let has_focus = self.had_focus || context.memory(|memory| memory.focused().is_some());
        let command_for = |key: Key, modifiers: egui::Modifiers| {
            let is_for_the_text = is_typing && matches!(key, Key::Z | Key::Y | Key::K);
            let is_free = if modifiers.command { !is_for_the_text } else { !has_focus && !in_menu };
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
                        self.run(command);
                        // The letter must not land in a field that the command has just focused.
                        context
                            .input_mut(|input| input.events.retain(|event| !matches!(event, Event::Text(_))));
                    }
                }
                Event::Copy if !is_typing => self.run(Command::Copy),
                Event::Cut if !is_typing => self.run(Command::Cut),
                Event::Paste(text) if !is_typing => self.paste(text),
                _ => {}
            }
        }
        if let Some(path) =
            context.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()))
        {
            self.open_path(&path);
        }
    }

    /// Backs out of one thing, the most recent first.
    fn escape(&mut self) {
        // egui has already ended the drag in the frame that Escape is pressed.
        if self.active.is_some() {
            self.editor.abort();
            self.end_gesture();
        } else if !(std::mem::take(&mut self.preview.is_full)
            || self.notices.dismiss()
            || self.atlas.crosshair.take().is_some())
        {
            self.open_drawer(None);
        }
    }
}
