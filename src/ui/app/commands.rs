//! What each command does.

use egui::ViewportCommand;

use super::App;
use crate::editor::{Action, EditName, Editor, Playback, Track};
use crate::fractal::landmarks::Landmark;
use crate::fractal::{Family, complex_in_full};
use crate::motion::Shot;
use crate::music::{Cell, Quality, Row};
use crate::preset::{Anchor, Motion, Preset, anchor_json};
use crate::render::PaletteStyle;
use crate::search;
use crate::song::correction::Correction;
use crate::ui::command::{Command, Way};
use crate::ui::panels::atlas;
use crate::ui::panels::dialog::Dialog;
use crate::ui::state::intent::{Departure, Purpose};
use crate::ui::state::video::VideoChoices;
use crate::ui::state::workspace::Drawer;

/// The magnification of one press of a zoom key.
const ZOOM_STEP: f64 = 1.5;
/// Zoom to anchor shows a view this many times as high as the radius of its motion.
const ANCHOR_VIEW_RADII: f64 = 4.0;
/// A smaller motion is shown as if it had this radius.
const LEAST_SHOWN_RADIUS: f64 = 0.03;

impl App {
    pub(super) fn run(&mut self, command: Command) {
        use Command::*;
        let (cx, _) = self.split();
        if !cx.can(command) {
            return;
        }
        // What a switch is being set to.
        let on = cx.is_on(command) != Some(true);
        self.end_gesture();
        let cell = self.editor.selected;
        let atlas = &mut self.panels.atlas;
        match command {
            New => self.replace(Preset::fresh(Preset::UNTITLED)),
            Open => self.choose_path(Purpose::Open),
            OpenSong => self.choose_path(Purpose::Song),
            OpenShipped(shipped) => self.replace(shipped.preset()),
            Save => self.save(None),
            SaveAs => self.choose_path(Purpose::Save(None)),
            TypePaths => self.preferences.types_paths = on,
            Export(target) => self.show_dialog(Dialog::Export(target)),
            ExportSheet => self.choose_path(self.sheet()),
            ExportAnimation => self.show_dialog(Dialog::Animation(VideoChoices::of(&self.playback))),
            Quit => self.quit(),
            Undo => self.step_through_history("Undid", Editor::undo),
            Redo => self.step_through_history("Redid", Editor::redo),
            Cut => {
                self.run(Copy);
                self.run(Clear);
            }
            Paste => self.cache.context().send_viewport_cmd(ViewportCommand::RequestPaste),
            Copy | CopyC | Lock | Improve | ZoomToAnchor => {
                if let Some(anchor) = self.editor.anchor().cloned() {
                    self.run_on_anchor(anchor, command);
                }
            }
            CopyAlongRow => self.apply(Action::CopyAlongRow),
            Clear => self.apply(Action::Clear),
            Place => self.panel(|cx, panels| atlas::place_at_crosshair(cx, &panels.atlas)),
            Snap => self.preferences.snaps = on,
            ImproveAll => self.start_improving_all(),
            TraceAll => self.start_tracing(),
            FindCloseUps => self.start_finding_close_ups(),
            FitZoomAndExposure => self.apply(Action::FitZoomAndExposure),
            PlainOrbit => self.apply(Action::DropPath),
            PlayAs(player) => self.playback.change(|setup| setup.player = player),
            PlaceOutside => self.place_outside(),
            Show(drawer) => self.open_drawer(on.then_some(drawer)),
            NextEmpty => self.select(self.editor.next_empty_cell(self.key().mode).unwrap_or(cell)),
            Select(way) => self.select(self.neighbour(way).unwrap_or(cell)),
            Aim(way) => atlas.aim(way, self.editor.anchor(), self.preferences.flipped),
            ShowFamily(family) => atlas.go_home(family),
            NextFamily => atlas.go_home(after(Family::ALL.iter(), atlas.family)),
            PreviousFamily => atlas.go_home(after(Family::ALL.iter().rev(), atlas.family)),
            Home => atlas.go_home(atlas.family),
            FitAnchors => atlas.fit(self.editor.preset()),
            Back => atlas.go_back(),
            ZoomIn => atlas.step_zoom(ZOOM_STEP),
            ZoomOut => atlas.step_zoom(1.0 / ZOOM_STEP),
            Inset => self.preferences.shows_inset = on,
            Band => self.preferences.layers.band = on,
            CloseUp => {
                self.playback.change(|setup| setup.shot = Some(if on { Shot::Close } else { Shot::Wide }))
            }
            FullPreview => self.workspace.is_preview_full = on,
            FullScreen => {
                self.cache.context().send_viewport_cmd(ViewportCommand::Fullscreen(on));
                self.workspace.is_full_screen = on;
                self.playback.is_playing |= on;
            }
            Projector => self.workspace.has_projector = on,
            Chromatic => self.preferences.shows_chromatic = on,
            Flip => self.preferences.flipped = on,
            Cosine => {
                self.preferences.palettes = if on { PaletteStyle::Cosine } else { PaletteStyle::Gradient }
            }
            Light => self.preferences.is_light = on,
            PlayPause => self.playback.is_playing = on,
            Rewind => self.playback.seek(self.playback.span().start),
            Audition => {
                self.playback.change(|setup| setup.auditions = on);
                self.playback.is_playing |= on;
            }
            Pulse => self.apply(Action::SetMotion(if on { Motion::Pulse } else { Motion::Circle })),
            Response => self.playback.change(|setup| setup.response = on),
            Mute => self.preferences.is_muted = on,
            Retime(retiming) => self.correct(Correction::Timing(retiming)),
            OpenLabels => self.choose_path(Purpose::Labels),
            ExportLabels => self.export_labels(),
            UndoCorrections => {
                self.correct_track(EditName::new("dropping all corrections"), Track::undo_corrections);
            }
            Palette => self.show_dialog(Dialog::Palette(Default::default())),
            Shortcuts => self.show_dialog(Dialog::Shortcuts),
            About => self.show_dialog(Dialog::About(self.details())),
        }
    }

    /// Undoes or redoes one step, and says what it was.
    fn step_through_history(&mut self, verb: &str, step: fn(&mut Editor, &mut Playback) -> Option<EditName>) {
        let song_before = self.playback.song_revision();
        let Some(name) = step(&mut self.editor, &mut self.playback) else { return };
        self.notices.set_status(format!("{verb} {}", name.in_key(self.key())));
        if self.playback.song_revision() == song_before {
            self.reveal_selection();
        } else {
            self.save_corrections();
        }
    }

    /// Runs one of the commands that need the selected anchor.
    fn run_on_anchor(&mut self, anchor: Anchor, command: Command) {
        let cell = self.editor.selected;
        let settings = self.search_settings();
        match command {
            Command::Copy => self.cache.context().copy_text(format!("{:#}", anchor_json(cell, &anchor))),
            Command::CopyC => {
                self.cache.context().copy_text(complex_in_full(anchor.c));
                self.notices.tell(format!("Copied {}", complex_in_full(anchor.c)));
            }
            Command::Lock => self.apply(Action::Set(cell, Anchor { locked: !anchor.locked, ..anchor })),
            Command::Improve => self.start_improving(anchor),
            Command::ZoomToAnchor => self.panels.atlas.go_to(
                anchor.family,
                anchor.c,
                ANCHOR_VIEW_RADII * settings.checks.motion_radius(&anchor).max(LEAST_SHOWN_RADIUS),
            ),
            _ => {}
        }
    }

    fn replace(&mut self, preset: Preset) {
        let editor = Box::new(Editor::untitled(preset));
        self.depart(Departure::Replace { editor, key: None, warnings: Vec::new() });
    }

    pub(super) fn show_dialog(&mut self, dialog: Dialog) {
        self.panels.dialog = Some(dialog);
        // A tooltip stays for as long as the pointer seems to rest on its control, and would lie over the dialog.
        self.cache.context().input_mut(|input| input.pointer = egui::PointerState::default());
    }

    pub(super) fn open_drawer(&mut self, drawer: Option<Drawer>) {
        self.workspace.drawer = drawer;
        self.workspace.is_preview_full &= drawer.is_none();
        self.panels.drawers.open(drawer);
        if drawer == Some(Drawer::Gallery) {
            self.panels.atlas.crosshair = None;
        }
    }

    /// Places the selected anchor just outside the last landmark that was visited.
    fn place_outside(&mut self) {
        let Some(Landmark { family, c, label, .. }) = self.panels.atlas.landmark.clone() else { return };
        match search::just_outside(
            &Action::placed(self.editor.anchor(), family, c).fractal(),
            c,
            &self.search_settings().checks,
        ) {
            Some(outside) => {
                self.place(Action::Place(family, outside));
                self.reveal_selection();
            }
            None => self
                .notices
                .fail(format!("the probe passes nowhere near {label}; choose a point nearer the locus")),
        }
    }

    /// The cell of the grid next to the selected one, if there is one on show.
    fn neighbour(&self, way: Way) -> Option<Cell> {
        let Cell { row, quality } = self.editor.selected;
        let [across, down] = way.step();
        let column = Quality::ALL.iter().position(|&other| other == quality)?;
        let row = Row::all().nth(row.index().checked_add_signed(down.into())?)?;
        let quality = *Quality::ALL.get(column.checked_add_signed(across.into())?)?;
        (row.chromatic().is_none() || self.preferences.shows_chromatic).then_some(Cell { row, quality })
    }
}

/// The family that follows one in a list, where the first follows the last.
fn after<'a>(families: impl Iterator<Item = &'a Family> + Clone, family: Family) -> Family {
    families.cycle().skip_while(|&&other| other != family).nth(1).copied().unwrap_or(family)
}
