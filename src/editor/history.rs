//! The open preset with its selection, and the one history of its edits and of the song's corrections.

use anyhow::Result;

use super::{Action, Document, EditName, Playback, Track};
use crate::fractal::{Family, parse_complex};
use crate::music::{Cell, Mode};
use crate::preset::{Anchor, Preset, parse_one_anchor};
use crate::search::{self, SearchSettings};
use crate::song::Song;

/// What an edit changed, as it was before or after.
enum Snapshot {
    /// The preset, and the cell that was edited. Snapshots share their anchors, so the history needs no limit.
    Preset(Preset, Cell),
    Song(Song),
}

/// One step that can be undone or redone.
struct Step {
    snapshot: Snapshot,
    name: EditName,
}

/// A drag or a spell of typing that is still going on, and the state before it.
struct Gesture {
    preset: Preset,
    cell: Cell,
    name: EditName,
    /// Whether the cell's bounds and close-up are to be fitted at the end, which is too slow for every step of a drag.
    needs_refit: bool,
}

/// The open preset. Every change to it is an [`Action`], which can be undone.
pub struct Editor {
    preset: Preset,
    pub selected: Cell,
    pub document: Document,
    /// The settings for the searches that edits run. The editor fills in the motion, the style and the cell.
    pub search_settings: SearchSettings,
    done: Vec<Step>,
    undone: Vec<Step>,
    gesture: Option<Gesture>,
}

impl Editor {
    /// Selects the first filled cell.
    pub fn new(preset: Preset, document: Document) -> Self {
        let selected = preset.anchors().next().map_or(Cell::FIRST, |(cell, _)| cell);
        Self {
            preset,
            selected,
            document,
            search_settings: SearchSettings::default(),
            done: Vec::new(),
            undone: Vec::new(),
            gesture: None,
        }
    }

    /// A preset that has no file, and that can be closed untouched without loss.
    pub fn untitled(preset: Preset) -> Self {
        Self::new(preset.clone(), Document::untitled(Some(preset)))
    }

    pub fn preset(&self) -> &Preset {
        &self.preset
    }

    /// The settings of the searches for a cell.
    fn settings_in(&self, cell: Cell) -> SearchSettings {
        let mut settings = self.search_settings.in_cell(cell);
        settings.checks.motion = self.preset.motion;
        settings.checks.style = self.preset.style.clone();
        settings
    }

    /// The selected cell's own anchor.
    pub fn anchor(&self) -> Option<&Anchor> {
        self.preset.get(self.selected)
    }

    /// Makes one edit, which is one step to undo.
    pub fn apply(&mut self, action: Action) -> Result<()> {
        self.commit();
        let result = self.adjust(action);
        self.commit();
        result
    }

    /// Makes an edit that joins those before it, until [`Self::commit`] or [`Self::abort`].
    pub fn adjust(&mut self, action: Action) -> Result<()> {
        let name = EditName::of_action(&action, self.selected);
        let cell = name.cell().unwrap_or(self.selected);
        let origin = self.gesture.as_ref().map_or(&self.preset, |gesture| &gesture.preset);
        let needs_refit = action.needs_refit();
        let edited = action.on(&self.preset, origin, self.selected, &self.settings_in(self.selected))?;
        let before = std::mem::replace(&mut self.preset, edited);
        self.gesture.get_or_insert(Gesture { preset: before, cell, name, needs_refit }).needs_refit =
            needs_refit;
        Ok(())
    }

    /// Ends the present gesture, and makes its edits one step to undo.
    pub fn commit(&mut self) {
        let changing = self.gesture.take().filter(|gesture| gesture.preset != self.preset);
        let Some(Gesture { preset, cell, name, needs_refit }) = changing else { return };
        if let Some(edited) = self.preset.get(cell).filter(|_| needs_refit) {
            let refitted =
                search::refit_after_edit(preset.get(cell), edited.clone(), &self.settings_in(cell));
            self.preset.insert(cell, refitted);
        }
        self.record(Step { snapshot: Snapshot::Preset(preset, cell), name });
    }

    /// Ends the present gesture, and takes its edits back.
    pub fn abort(&mut self) {
        if let Some(gesture) = self.gesture.take() {
            self.preset = gesture.preset;
        }
    }

    /// Changes the track that plays, as one step to undo. It is `None` if no track plays.
    pub fn correct<T>(
        &mut self,
        playback: &mut Playback,
        name: EditName,
        change: impl FnOnce(&mut Track) -> T,
    ) -> Option<T> {
        self.commit();
        playback.amend(|track| {
            let before = track.song.clone();
            let result = change(track);
            if track.song != before {
                self.record(Step { snapshot: Snapshot::Song(before), name });
            }
            result
        })
    }

    /// Takes a song's corrections out of the history, once that song has been closed.
    pub fn forget_corrections(&mut self) {
        for steps in [&mut self.done, &mut self.undone] {
            steps.retain(|step| !matches!(step.snapshot, Snapshot::Song(_)));
        }
    }

    /// Takes over the corrections in another editor's history, since a song stays open when its preset is replaced.
    pub fn inherit_corrections(&mut self, mut other: Self) {
        let is_correction = |step: &mut Step| matches!(step.snapshot, Snapshot::Song(_));
        self.done.splice(..0, other.done.extract_if(.., is_correction));
    }

    /// Names an untitled preset all through its history, so that Undo does not take the name away.
    pub(super) fn name_untitled(&mut self, name: &str) {
        let steps = self.done.iter_mut().chain(&mut self.undone);
        let others = steps.filter_map(|step| match &mut step.snapshot {
            Snapshot::Preset(preset, _) => Some(preset),
            Snapshot::Song(_) => None,
        });
        for preset in others.chain([&mut self.preset]).filter(|preset| preset.is_untitled()) {
            preset.name = name.into();
        }
    }

    fn record(&mut self, step: Step) {
        self.done.push(step);
        self.undone.clear();
    }

    /// The edit that Undo would take back.
    pub fn next_undo(&self) -> Option<&EditName> {
        self.gesture.as_ref().map(|gesture| &gesture.name).or(self.done.last().map(|step| &step.name))
    }

    /// The edit that Redo would make again.
    pub fn next_redo(&self) -> Option<&EditName> {
        self.undone.last().map(|step| &step.name)
    }

    /// Takes back the last edit or correction, and names it.
    pub fn undo(&mut self, playback: &mut Playback) -> Option<EditName> {
        self.commit();
        let Step { snapshot, name } = self.done.pop()?;
        let snapshot = self.restore(snapshot, playback)?;
        self.undone.push(Step { snapshot, name: name.clone() });
        Some(name)
    }

    /// Makes the last undone edit or correction again, and names it.
    pub fn redo(&mut self, playback: &mut Playback) -> Option<EditName> {
        self.commit();
        let Step { snapshot, name } = self.undone.pop()?;
        let snapshot = self.restore(snapshot, playback)?;
        self.done.push(Step { snapshot, name: name.clone() });
        Some(name)
    }

    /// Goes to a snapshot, and returns the one that leads back. It selects the cell or shows the song that was
    /// changed, so that the change is seen.
    fn restore(&mut self, snapshot: Snapshot, playback: &mut Playback) -> Option<Snapshot> {
        match snapshot {
            Snapshot::Preset(preset, cell) => {
                self.selected = cell;
                Some(Snapshot::Preset(std::mem::replace(&mut self.preset, preset), cell))
            }
            Snapshot::Song(song) => {
                playback.change(|setup| setup.auditions = true);
                playback.amend(|track| Snapshot::Song(std::mem::replace(&mut track.song, song)))
            }
        }
    }

    /// The edit that pasting means, if the text is one anchor or a value of c for `family`.
    pub fn pasted(&self, text: &str, family: Family) -> Option<Result<Action>> {
        let as_c = || parse_complex(text).ok().map(|c| Ok(Action::Place(family, c)));
        parse_one_anchor(text).map(|read| Ok(Action::Set(self.selected, read?))).or_else(as_c)
    }

    /// The next cell after the selected one that has no anchor; a row's own triad comes first.
    pub fn next_empty_cell(&self, mode: Mode) -> Option<Cell> {
        let is_natural = |cell: &Cell| mode.natural_cell(cell.row) == *cell;
        let empty = Cell::diatonic().filter(|&cell| cell != self.selected && self.preset.get(cell).is_none());
        empty.min_by_key(|cell| (!is_natural(cell), *cell < self.selected))
    }
}
