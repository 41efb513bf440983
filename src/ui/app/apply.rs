//! What each message does.

use super::App;
use crate::editor::Action;
use crate::fractal::Complex;
use crate::motion::Shot;
use crate::music::Cell;
use crate::search::{Movement, NoPath};
use crate::ui::message::Message;
use crate::ui::state::intent::Departure;

impl App {
    pub(in crate::ui) fn receive(&mut self, message: Message) {
        match message {
            Message::Run(command) => self.run(command),

            Message::Apply(action) => self.apply(action),
            Message::Adjust(action) => self.adjust(action),
            Message::Commit => self.editor.commit(),
            Message::Place(action) => self.place(action),
            Message::Select(cell) => self.select(cell),
            Message::SelectInPlace(cell) => self.select_in_place(cell),

            Message::SetMovement(movement) => self.set_movement(movement),
            Message::Focus(cell, point, shown) => self.focus(cell, point, shown),
            Message::Fill(fill) => self.start_fill(fill),
            Message::Cancel(kind) => self.jobs.cancel(kind),

            Message::Ring(family, c) => self.panels.atlas.ring(family, c),
            Message::Visit(landmark) => self.panels.atlas.visit(landmark),
            Message::Prefer(change) => change(&mut self.preferences),
            Message::KeepPlainOrbits => self.workspace.keeps_plain_orbits = true,

            Message::Try(anchor) => self.hovered_anchor = Some(anchor),
            Message::SetUp(setup) => self.playback.change(|old| *old = setup),
            Message::PlayProgression(chords) => {
                self.playback.change(|setup| setup.progression = chords);
                self.load_music(None);
            }
            Message::Correct(correction) => self.correct(correction),
            Message::SetTempo(bpm) => self.set_tempo(bpm),
            Message::Seek(seconds) => self.playback.seek(seconds),
            Message::Loop(span) => self.playback.set_loop(span),
            Message::Pin(offset) => self.playback.pin(offset),

            Message::Tell(text) => self.notices.tell(text),
            Message::Fail(why) => self.notices.fail(why),
            Message::Dismiss => self.notices.dismiss(),

            Message::OpenPath(path) => self.open_path(&path),
            Message::Launch(path) => match open::that_detached(&path) {
                Ok(()) => self.notices.dismiss(),
                Err(why) => self
                    .notices
                    .fail(format!("no program would open {}: {why}; open it by hand", path.display())),
            },
            Message::Open(input) => self.open(input, false),
            Message::ChoosePath(purpose) => self.choose_path(purpose),
            Message::UsePath(purpose, path) => self.use_path(purpose, path),
            Message::ExportAnimation(choices) => self.choose_path(self.animation(&choices)),
            Message::SaveBefore(departure) => self.save(Some(departure)),
            Message::Depart(departure) => self.depart(departure),
            Message::Abandon(departure) => self.depart_now(departure),
            Message::QuitAnyway => self.depart(Departure::Quit),
            Message::Discard(recovered) => recovered.discard(),
            Message::KeepOwnVersion => self.editor.keep_own_version(),
            Message::Reload => {
                if let Some(input) = self.editor.outside_change() {
                    self.reload(&input);
                }
            }
        }
    }

    pub(super) fn apply(&mut self, action: Action) {
        self.editor.commit();
        self.adjust(action);
        self.editor.commit();
    }

    fn adjust(&mut self, action: Action) {
        self.editor.search_settings = self.search_settings();
        match self.cache.at_once(|| self.editor.adjust(action)) {
            Ok(()) => self.preferences.has_edited = true,
            Err(why) => self.notices.fail(why),
        }
    }

    pub(super) fn place(&mut self, action: Action) {
        self.apply(action);
        let Some(anchor) = self.editor.anchor() else { return };
        let taken_key = self.search_settings().may_trace(anchor).err().filter(|&why| why == NoPath::KeyTaken);
        let warning = (anchor.family.out_of_range_warning(anchor.c))
            .or(taken_key.map(|why| format!("it keeps a plain orbit: {why}")));
        if let Some(warning) = warning {
            self.notices.warn(&[warning]);
            self.notices.tie_to_selection(&self.editor);
        }
    }

    fn focus(&mut self, cell: Cell, point: Complex, shown: Shot) {
        let before = self.editor.preset().get(cell).cloned();
        self.apply(Action::Focus(cell, point, shown));
        if self.editor.preset().get(cell) != before.as_ref() {
            self.playback.change(|setup| setup.shot = Some(Shot::Close));
        }
    }

    fn set_movement(&mut self, movement: Movement) {
        self.apply(Action::SetMovement(movement));
        let checks = self.search_settings().checks;
        if self.editor.anchor().is_some_and(|anchor| Movement::of(anchor, &checks) != movement) {
            self.notices.tell("This is as far as c can go from here and stay good, without flashing.");
        }
    }

    pub(super) fn end_gesture(&mut self) {
        self.editor.commit();
        self.panels.atlas.release();
        self.cache.context().stop_dragging();
    }

    /// Selects a cell without moving the atlas. Every change of the selection comes through here.
    fn select_in_place(&mut self, cell: Cell) {
        self.editor.commit();
        self.editor.selected = cell;
        self.playback.cue(cell);
        self.preferences.shows_chromatic |= cell.row.chromatic().is_some();
    }

    pub(super) fn select(&mut self, cell: Cell) {
        self.select_in_place(cell);
        if let Some(anchor) = self.editor.anchor() {
            self.panels.atlas.reveal(anchor);
        }
    }

    /// Brings the selected anchor into view, after an edit that may have moved it.
    pub(super) fn reveal_selection(&mut self) {
        self.select(self.editor.selected);
    }
}
