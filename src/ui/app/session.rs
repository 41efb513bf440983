//! Picking up where the last window left off.

use std::path::Path;

use super::App;
use crate::editor::{Input, RecoveredWork};
use crate::fractal::Family;
use crate::music::Mode;
use crate::ui::panels::dialog::Dialog;
use crate::ui::state::preferences::{Music, Place};

impl App {
    /// Opens what was asked for, else what was open last, and offers any work left by a crash.
    pub(super) fn resume(&mut self, input: Option<Input>) {
        self.playback.change(|setup| {
            setup.key = self.preferences.key.parse().unwrap_or_default();
            self.preferences.music.restore(setup);
        });
        self.playback.is_playing = true;
        self.reveal_selection();
        match (input, self.preferences.place.clone()) {
            (Some(input), _) => self.open(input, false),
            (None, Some(place)) => self.return_to(place),
            (None, None) => {}
        }
        if let Some(recovered) = RecoveredWork::find(&self.data_folder.recovery()) {
            let next = self.panels.dialog.take().map(Box::new);
            self.show_dialog(Dialog::Recover { recovered, next });
        }
    }

    fn return_to(&mut self, place: Place) {
        match place.file.map(|file| Input::file(file.as_ref())) {
            Some(Ok(mut input)) => {
                input.options.key = self.key();
                input.options.preset = place.preset;
                self.open(input, false);
            }
            Some(Err(why)) => return self.notices.fail(why),
            None => {}
        }
        if let (Ok(cell), Ok(family)) = (Mode::Major.parse_cell(&place.cell), place.family.parse::<Family>())
        {
            self.select(cell);
            self.panels.atlas.look_at(family, place.camera);
        }
    }

    pub(super) fn save_preferences(&mut self) {
        self.preferences.key = self.playback.setup().chosen_key.to_string();
        self.preferences.music = Music::of(self.playback.setup());
        self.preferences.place = Some(Place {
            file: self.editor.document.path().and_then(Path::to_str).map(str::to_owned),
            preset: self.editor.document.name_in_list().map(str::to_owned),
            cell: Mode::Major.numeral(self.editor.selected),
            family: self.panels.atlas.family.name().into(),
            camera: self.panels.atlas.camera(),
        });
        self.preferences.save(&self.data_folder);
    }
}
