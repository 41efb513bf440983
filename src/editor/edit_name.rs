//! What Undo and Redo call each edit.

use super::{Action, Handle};
use crate::music::{Cell, Key};
use crate::song::correction::{Correction, Retiming};

/// Words that can follow "Undo", such as "placing G7 (V7)".
#[derive(Clone, Debug, PartialEq)]
pub struct EditName {
    words: String,
    /// The cell whose name follows the words.
    cell: Option<Cell>,
}

impl EditName {
    pub fn new(words: impl Into<String>) -> Self {
        Self { words: words.into(), cell: None }
    }

    pub(super) fn of_action(action: &Action, selected: Cell) -> Self {
        let of = |words: &str, cell: Cell| Self { words: words.into(), cell: Some(cell) };
        match action {
            Action::Place(..) | Action::Snap { .. } | Action::Land(_) | Action::Take(_) => {
                of("placing", selected)
            }
            Action::Drag(Handle::Centre, _) => of("moving", selected),
            Action::Drag(Handle::PathEnd(_), _) | Action::Reach => of("the change to the path of", selected),
            Action::Drag(..) => of("the change to the orbit of", selected),
            Action::SetMovement(_) => of("the change to the movement of", selected),
            Action::DropPath => of("dropping the path of", selected),
            Action::FitZoomAndExposure => of("fitting the exposure and zoom of", selected),
            Action::Focus(cell, ..) => of("choosing the focus of", *cell),
            Action::SetCloseUp(_) => of("the change to the close-up of", selected),
            Action::Set(cell, _) => of("the edit of", *cell),
            Action::Improve(cell, _) => of("improving", *cell),
            Action::Clear => of("clearing", selected),
            Action::CopyAlongRow => of("copying along the row of", selected),
            Action::Fill { verb, anchors, .. } if anchors.len() == 1 => of(verb, anchors[0].0),
            Action::Fill { verb, anchors, .. } => Self::new(format!("{verb} {} cells", anchors.len())),
            Action::Rename(_) => Self::new("renaming the preset"),
            Action::SetMotion(_) => Self::new("the change of motion"),
            Action::SetStyle(_) => Self::new("the change of style"),
            Action::Reload(_) => Self::new("reloading the file"),
        }
    }

    pub fn of_correction(correction: Correction) -> Self {
        Self::new(match correction {
            Correction::Chord(_, chord) => format!("correcting a chord to {chord}"),
            Correction::Key(_, key) | Correction::OneKey(key) => format!("correcting the key to {key}"),
            Correction::SectionStart(..) => "moving the start of a section".into(),
            Correction::SectionShot(_, shot) => format!("making a section {}", shot.name()),
            Correction::Timing(Retiming::Halve) => "halving the tempo".into(),
            Correction::Timing(Retiming::Double) => "doubling the tempo".into(),
            Correction::Timing(Retiming::BarsEarlier | Retiming::BarsLater) => "moving the bar lines".into(),
            Correction::Metre(per_bar) => format!("counting {per_bar} beats in a bar"),
        })
    }

    /// The one cell that the edit is about, if there is one.
    pub(super) fn cell(&self) -> Option<Cell> {
        self.cell
    }

    /// The name, with any cell called as it is in this key.
    pub fn in_key(&self, key: Key) -> String {
        match self.cell {
            Some(cell) => format!("{} {}", self.words, key.cell_name(cell)),
            None => self.words.clone(),
        }
    }
}
