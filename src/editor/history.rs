//! The open preset with its selection, and the history of its edits.

use anyhow::Result;

use super::{Action, Document};
use crate::fractal::{Family, parse_complex};
use crate::music::{Cell, Mode};
use crate::preset::{Anchor, Preset, parse_one_anchor};
use crate::search::SearchSettings;

/// The preset before or after an edit. Snapshots share their anchors, so the history needs no limit.
struct Snapshot {
    preset: Preset,
    cell: Cell,
    label: &'static str,
}

/// The open preset. Every change to it is an [`Action`], which can be undone.
pub struct Editor {
    preset: Preset,
    pub selected: Cell,
    pub document: Document,
    /// The settings for the searches that edits run. The editor fills in the motion, the palettes and the cell.
    pub search_settings: SearchSettings,
    done: Vec<Snapshot>,
    undone: Vec<Snapshot>,
    /// The state before a drag or a spell of typing that is still going on.
    gesture: Option<Snapshot>,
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

    /// The settings of the searches for the selected cell.
    fn selected_settings(&self) -> SearchSettings {
        let mut settings = self.search_settings.in_cell(self.selected);
        settings.checks.motion = self.preset.motion;
        settings.checks.palettes = self.preset.palettes.clone();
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
        let label = action.label();
        let origin = self.gesture.as_ref().map_or(&self.preset, |step| &step.preset);
        let edited = action.on(&self.preset, origin, self.selected, &self.selected_settings())?;
        let before = std::mem::replace(&mut self.preset, edited);
        self.gesture.get_or_insert(Snapshot { preset: before, cell: self.selected, label });
        Ok(())
    }

    /// Ends the present gesture, and makes its edits one step to undo.
    pub fn commit(&mut self) {
        if let Some(step) = self.gesture.take().filter(|step| step.preset != self.preset) {
            self.done.push(step);
            self.undone.clear();
        }
    }

    /// Ends the present gesture, and takes its edits back.
    pub fn abort(&mut self) {
        if let Some(step) = self.gesture.take() {
            self.preset = step.preset;
        }
    }

    pub fn undo_label(&self) -> Option<&'static str> {
        self.gesture.as_ref().or(self.done.last()).map(|step| step.label)
    }

    pub fn redo_label(&self) -> Option<&'static str> {
        self.undone.last().map(|step| step.label)
    }

    pub fn undo(&mut self) {
        self.commit();
        if let Some(step) = self.done.pop() {
            let reverse = self.restore(step);
            self.undone.push(reverse);
        }
    }

    pub fn redo(&mut self) {
        self.commit();
        if let Some(step) = self.undone.pop() {
            let reverse = self.restore(step);
            self.done.push(reverse);
        }
    }

    /// Goes to a snapshot, and returns the one that leads back. It selects the cell that was edited, so that
    /// the change is seen.
    fn restore(&mut self, step: Snapshot) -> Snapshot {
        self.selected = step.cell;
        Snapshot { preset: std::mem::replace(&mut self.preset, step.preset), ..step }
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
