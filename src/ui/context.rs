//! What a panel is given: the state to read, and a way to ask for changes.

use std::fmt::Display;
use std::hash::Hash;
use std::sync::Arc;

use egui::Vec2;

use super::command::Command;
use super::message::{Message, Outbox};
use super::services::cache::{Cache, Urgency};
use super::services::computations::checks::AssessAnchor;
use super::services::computations::pictures::DrawThumbnail;
use super::services::jobs::Jobs;
use super::services::texture::Texture;
use super::state::notice::{Notice, Status};
use super::state::preferences::Preferences;
use super::state::workspace::{AtlasSummary, Drawer, Workspace};
use crate::check::{Assessment, CheckSettings};
use crate::editor::{Action, Editor, MusicSettings, Playback, Track};
use crate::fractal::{Complex, Family, Fractal, Size, View};
use crate::motion::{Frame, Mix, Shot};
use crate::music::{Cell, Key, PitchClass};
use crate::preset::{Anchor, Motion};
use crate::render::{Palette, PaletteStyle, Scene};
use crate::search::{SearchArea, SearchSettings};
use crate::song::correction::Correction;

/// A read-only view of the application, which a panel is given in each frame.
pub struct Context<'a> {
    pub editor: &'a Editor,
    pub playback: &'a Playback,
    /// What the preview shows in this frame.
    pub shown: Option<&'a Mix<Frame>>,
    pub preferences: &'a Preferences,
    pub workspace: &'a Workspace,
    /// What the other panels need to know of the atlas.
    pub atlas: AtlasSummary,
    pub notice: Option<&'a Notice>,
    pub status: Option<&'a Status>,
    /// Why nothing can be heard, if so.
    pub silence: Option<&'a str>,
    pub jobs: &'a Jobs,
    pub cache: &'a Cache,
    pub outbox: &'a Outbox,
}

/// Asking for changes. They are made once the panel has been drawn.
impl Context<'_> {
    /// Queues a message for the application.
    pub fn send(&self, message: Message) {
        self.outbox.send(message);
    }

    pub fn run(&self, command: Command) {
        self.send(Message::Run(command));
    }

    /// Makes an edit that is one step to undo.
    pub fn apply(&self, action: Action) {
        self.send(Message::Apply(action));
    }

    /// Makes an edit that joins the step in progress, as each frame of a drag does.
    pub fn adjust(&self, action: Action) {
        self.send(Message::Adjust(action));
    }

    /// Gives the selected cell an anchor at exactly this point.
    pub fn place(&self, family: Family, c: Complex) {
        self.send(Message::Place(Action::Place(family, c)));
    }

    pub fn select(&self, cell: Cell) {
        self.send(Message::Select(cell));
    }

    /// Changes the preferences.
    pub fn prefer(&self, change: impl FnOnce(&mut Preferences) + 'static) {
        self.send(Message::Prefer(Box::new(change)));
    }

    /// Shows a notice.
    pub fn tell(&self, text: impl Into<String>) {
        self.send(Message::Tell(text.into()));
    }

    /// Shows a notice that something went wrong.
    pub fn fail(&self, why: impl Display) {
        self.send(Message::Fail(why.to_string()));
    }
}

/// What follows from the state.
impl Context<'_> {
    pub fn egui(&self) -> &egui::Context {
        self.cache.context()
    }

    /// The musical key that is set.
    pub fn key(&self) -> Key {
        self.playback.setup().key
    }

    /// The cell's Roman numeral in the mode of the key that is set.
    pub fn numeral(&self, cell: Cell) -> String {
        self.key().mode.numeral(cell)
    }

    /// The cell's chord in the key that is set, followed by its numeral.
    pub fn cell_name(&self, cell: Cell) -> String {
        self.key().cell_name(cell)
    }

    /// Sets the key, which for a song from a file is a correction.
    pub fn set_key(&self, key: Key) {
        self.send(match self.playback.track() {
            Some(_) => Message::Correct(Correction::OneKey(key)),
            None => Message::SetUp(MusicSettings { key, ..self.playback.setup().clone() }),
        });
    }

    pub fn search_settings(&self) -> SearchSettings {
        self.preferences.search_settings(self.editor.preset(), self.playback.setup())
    }

    pub fn checks(&self) -> CheckSettings {
        self.search_settings().checks
    }

    /// The checks of the cell's own anchor. After an edit, the last ones are given until the new ones are
    /// ready.
    pub fn assessment(&self, cell: Cell) -> Option<Arc<Assessment>> {
        let anchor = self.editor.preset().get(cell)?.clone();
        let checks = self.checks().in_cell(cell);
        let urgency = if cell == self.editor.selected { Urgency::Panel } else { Urgency::Assessment };
        self.cache.newest(cell, AssessAnchor { anchor, checks }, urgency)
    }

    /// The family on the atlas, with the selected anchor's parameters where they apply.
    pub fn shown_fractal(&self) -> Fractal {
        let family = self.atlas.family;
        self.editor.anchor().map_or_else(|| family.into(), |anchor| anchor.fractal_in(family))
    }

    /// The anchor that a click would give the selected cell, before its path is traced.
    pub fn placed_at(&self, c: Complex) -> Anchor {
        Action::placed(self.editor.anchor(), self.atlas.family, c)
    }

    /// The anchor that searches of a whole view try at each place. Only Phoenix's p comes from the selected
    /// anchor, so that taking a result does not start the search again.
    pub fn search_template(&self, family: Family) -> Anchor {
        let phoenix =
            self.editor.anchor().and_then(|anchor| anchor.phoenix).filter(|_| family == Family::Phoenix);
        Anchor { phoenix, ..Action::placed(None, family, Complex::ZERO) }
    }

    /// Where to look for shapes.
    pub fn search_area(&self, family: Family, view: View) -> SearchArea {
        SearchArea { template: self.search_template(family), view, is_like_template: false }
    }

    /// The pixels that cover this many points, within what any adapter takes.
    pub fn pixels(&self, points: Vec2) -> Size {
        const LONGEST_SIDE: f32 = 2048.0;
        let pixels = (points * self.egui().pixels_per_point()).round();
        let pixels = pixels * (LONGEST_SIDE / pixels.max_elem()).min(1.0);
        Size::new((pixels.x as usize).max(1), (pixels.y as usize).max(1))
    }

    /// A frame as the curator's preferences show it.
    pub fn scene(&self, frame: &Frame, size: Size) -> Scene {
        Scene::of_frame(frame, size, self.preferences.palettes).flipped(self.preferences.flipped)
    }

    /// The scene of an anchor at rest, in the colours of a cell, to cover this many points.
    pub fn still(&self, cell: Cell, anchor: &Anchor, points: Vec2) -> Scene {
        self.scene(&self.frame(cell, anchor), self.pixels(points))
    }

    /// The frame of an anchor at rest, as the chosen player shows it in a cell.
    pub fn frame(&self, cell: Cell, anchor: &Anchor) -> Frame {
        Frame::still(cell, anchor, self.key()).shown_by(
            self.playback.setup().player,
            &self.editor.preset().style,
            self.key(),
        )
    }

    /// The colours of the chords on a root, as the chosen player shows them.
    pub fn palette(&self, root: PitchClass, key: Key) -> Palette {
        let style = &self.editor.preset().style;
        let player = self.playback.setup().player;
        let root = if player.abilities().looks { style.palette_root(root, key) } else { root };
        Palette::shown_by(player, root, style.palettes.gradient(root), self.preferences.palettes)
    }

    /// The scene's picture, or until it is ready the last one that was shown in this place.
    pub fn thumbnail(&self, place: impl Hash, scene: Scene, urgency: Urgency) -> Option<Arc<Texture>> {
        self.cache.newest(place, DrawThumbnail(scene), urgency)
    }

    /// Whether a command is enabled.
    pub fn can(&self, command: Command) -> bool {
        use Command::*;
        match command {
            _ if self.workspace.is_full_screen => command.suits_a_show(),
            Undo => self.editor.next_undo().is_some(),
            Redo => self.editor.next_redo().is_some(),
            Cut | Copy | CopyC | CopyAlongRow | Clear | Lock | Improve | FitZoomAndExposure
            | ZoomToAnchor => self.editor.anchor().is_some(),
            TraceAll => !self.editor.preset().is_empty() && self.checks().follows_paths(),
            FindCloseUps => {
                !self.editor.preset().is_empty() && self.playback.setup().player.abilities().looks
            }
            PlainOrbit => {
                self.editor.anchor().is_some_and(|anchor| self.checks().played_path(anchor).is_some())
            }
            Show(drawer) if self.workspace.drawer == Some(drawer) => true,
            Show(Drawer::Variations) => self.editor.anchor().is_some(),
            Show(Drawer::Shape) => self.editor.anchor().is_some_and(|anchor| anchor.family.is_raymarched()),
            Export(_) | ExportSheet | ExportAnimation | ImproveAll | FullScreen => {
                !self.editor.preset().is_empty()
            }
            NextEmpty => self.editor.next_empty_cell(self.key().mode).is_some(),
            PlaceOutside => self.atlas.landmark.is_some(),
            Retime(retiming) => self.playback.track().is_some_and(|track| track.song.allows(retiming)),
            OpenLabels | ExportLabels => self.playback.track().is_some(),
            UndoCorrections => self.playback.track().is_some_and(Track::is_corrected),
            Back => self.atlas.can_go_back,
            _ => true,
        }
    }

    /// Whether a switch is on; `None` for a command that is not one.
    pub fn is_on(&self, command: Command) -> Option<bool> {
        use Command::*;
        Some(match command {
            TypePaths => self.preferences.types_paths,
            Lock => self.editor.anchor().is_some_and(|anchor| anchor.locked),
            Show(drawer) => self.workspace.drawer == Some(drawer),
            PlayAs(player) => self.playback.setup().player == player,
            ShowFamily(family) => self.atlas.family == family,
            Snap => self.preferences.snaps,
            Inset => self.preferences.shows_inset,
            Band => self.preferences.layers.band,
            CloseUp => self.playback.setup().shot == Some(Shot::Close),
            FullPreview => self.workspace.is_preview_full,
            FullScreen => self.workspace.is_full_screen,
            Projector => self.workspace.has_projector,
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
}
