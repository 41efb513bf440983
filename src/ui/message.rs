//! Everything that a panel can ask for. `app/apply.rs` is the one place where it is done.

use std::cell::RefCell;
use std::ops::Range;
use std::path::PathBuf;

use super::command::Command;
use super::services::jobs::JobKind;
use super::state::intent::{Departure, Purpose};
use super::state::preferences::Preferences;
use super::state::video::VideoChoices;
use crate::editor::{Action, Input, MusicSettings, RecoveredWork};
use crate::fractal::landmarks::Landmark;
use crate::fractal::{Complex, Family};
use crate::motion::Shot;
use crate::music::Cell;
use crate::preset::Anchor;
use crate::search::{Fill, Movement};
use crate::song::correction::Correction;

/// A request from a panel to change the state.
pub enum Message {
    Run(Command),

    /// An edit that is one step to undo.
    Apply(Action),
    /// An edit that joins those before it, until `Commit` or Escape.
    Adjust(Action),
    Commit,
    /// An edit that gives the selected cell a new place, with a warning if that place is doubtful.
    Place(Action),
    /// Selects a cell, and brings its anchor into view.
    Select(Cell),
    /// Selects a cell whose marker is under the pointer, and so leaves the view alone.
    SelectInPlace(Cell),

    /// Sets the selected anchor's movement, and says so if it falls short.
    SetMovement(Movement),
    /// Chooses the focus of a cell's close-up by a point of the shot on show, and shows that close-up.
    Focus(Cell, Complex, Shot),
    Fill(Fill),
    Cancel(JobKind),

    Visit(Landmark),
    /// Draws a ring round a place on its locus, for one frame.
    Ring(Family, Complex),
    /// Changes the preferences.
    Prefer(Box<dyn FnOnce(&mut Preferences)>),
    /// Turns down the offer to trace every anchor.
    KeepPlainOrbits,

    /// Plays an anchor in place of the selected one, for one frame.
    Try(Anchor),
    SetUp(MusicSettings),
    /// Auditions a progression, in place of any song.
    PlayProgression(String),
    Correct(Correction),
    /// Tracks the beats of the song again, at about this tempo.
    SetTempo(f64),
    Seek(f64),
    Loop(Option<Range<f64>>),
    /// Pauses the preview at an offset from the selected anchor's c.
    Pin(Complex),

    Tell(String),
    Fail(String),
    Dismiss,

    OpenPath(PathBuf),
    /// Opens a file or a folder in the system's own program.
    Launch(PathBuf),
    /// Opens what the import dialog has settled.
    Open(Input),
    ChoosePath(Purpose),
    UsePath(Purpose, PathBuf),
    ExportAnimation(VideoChoices),
    /// Saves, and then departs.
    SaveBefore(Departure),
    /// Departs, asking about unsaved work first.
    Depart(Departure),
    /// Departs with no more questions.
    Abandon(Departure),
    /// Quits though a file is being written, asking about unsaved work first.
    QuitAnyway,
    /// Deletes work that was left behind.
    Discard(RecoveredWork),
    KeepOwnVersion,
    Reload,
}

/// The messages that a panel has sent while it was being drawn.
#[derive(Default)]
pub struct Outbox(RefCell<Vec<Message>>);

impl Outbox {
    pub fn send(&self, message: Message) {
        self.0.borrow_mut().push(message);
    }

    pub fn take(&self) -> Vec<Message> {
        self.0.take()
    }
}
