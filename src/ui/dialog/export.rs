//! Exports. What a format cannot carry is said before anything is written.

use egui::Ui;

use super::{CANCEL, Dialog, answers};
use crate::editor::Action;
use crate::fractal::Size;
use crate::judge::Grade;
use crate::preset::{Format, Motion};
use crate::render::animation::FRAME_RATES;
use crate::ui::command::Command;
use crate::ui::files::Purpose;
use crate::ui::widgets::{self, Number};
use crate::ui::{App, theme};

pub fn text(app: &mut App, ui: &mut Ui, format: Format) -> Option<Dialog> {
    let description = Command::Export(format).describe();
    ui.heading(description.label.trim_end_matches('…'));
    ui.weak(format!("{}.", description.tip));
    let mut key = app.key();
    if matches!(format, Format::Jukebox | Format::JukeboxConsole | Format::Degrees) {
        ui.horizontal(|ui| {
            ui.label("For music in");
            if widgets::key_choice(ui, &mut key, "Each note gets the anchor of its own triad in this key") {
                app.playback.change(|setup| setup.key = key);
            }
        });
    }
    let export =
        app.editor.preset().export(format, key).inspect_err(|why| app.notices.fail(why.to_string())).ok()?;
    if export.losses.is_empty() {
        ui.horizontal(|ui| widgets::sign_label(ui, Grade::Pass, "Everything is carried."));
    } else {
        ui.horizontal(|ui| widgets::sign_label(ui, Grade::Doubt, "This format cannot carry everything:"));
        egui::Frame::new().fill(theme::tokens(ui).well).inner_margin(8).corner_radius(theme::ROUNDING).show(
            ui,
            |ui| {
                egui::ScrollArea::vertical().max_height(220.0).auto_shrink([false, true]).show(ui, |ui| {
                    export.losses.iter().for_each(|loss| widgets::note(ui, widgets::sentence(loss)))
                });
            },
        );
    }
    if matches!(format, Format::Jukebox | Format::JukeboxConsole)
        && app.editor.preset().motion == Motion::Circle
        && widgets::button(ui, "Switch to pulse", "Play and judge the preset as Fractured Jukebox will")
    {
        app.apply(Action::SetMotion(Motion::Pulse));
    }
    match answers(
        ui,
        &[("Copy to clipboard", "Copy the text"), ("Save to a file…", "Write it to a file"), CANCEL],
    ) {
        None => return Some(Dialog::Export(format)),
        Some(0) => {
            ui.ctx().copy_text(export.text);
            app.notices.tell(if format == Format::JukeboxConsole {
                "Copied. Paste it into the browser's console on Fractured Jukebox."
            } else {
                "Copied"
            });
        }
        Some(1) => app.choose_path(Purpose::Export(format, export.text)),
        Some(_) => {}
    }
    None
}

#[derive(Clone, Copy)]
pub struct Film {
    /// Empty for a folder of PNGs.
    pub extension: &'static str,
    pub size: Size,
    pub fps: u32,
    pub bars: u32,
}

impl Default for Film {
    fn default() -> Self {
        Self { extension: "gif", size: Size::new(640, 360), fps: 25, bars: 4 }
    }
}

pub fn animation(app: &mut App, ui: &mut Ui, mut film: Film) -> Option<Dialog> {
    ui.heading("Export an animation");
    let subject = match (app.playback.song(), app.playback.midi_name()) {
        (Some(_), Some(name)) => name.into(),
        (Some(_), None) => crate::fractal::excerpt(&app.playback.setup().progression),
        (None, _) => format!("{} alone", app.numeral(app.editor.selected)),
    };
    ui.weak(format!("{subject}, from the start: {:.1} seconds.", app.playback.end_of_bars(film.bars)));
    egui::Grid::new("film").min_col_width(120.0).show(ui, |ui| {
        ui.weak("Format");
        let formats = [("gif", "GIF"), ("mp4", "MP4 with sound (needs ffmpeg)"), ("", "A folder of PNGs")];
        widgets::choice(ui, &mut film.extension, formats, "Format", "What is written");
        ui.end_row();
        ui.weak("Size");
        let sizes = [270, 360, 720, 1080, 2160]
            .map(|height| (Size::new(height * 16 / 9, height), format!("{} × {height}", height * 16 / 9)));
        widgets::choice(ui, &mut film.size, sizes, "Size", "In pixels");
        ui.end_row();
        Number::new("Frames a second", "A GIF plays at most 50", 1.0..=(*FRAME_RATES.end()).into(), 0)
            .row(ui, &mut film.fps);
        Number::new("Bars", "It ends sooner if the music does", 1.0..=10_000.0, 0).row(ui, &mut film.bars);
    });
    match answers(ui, &[("Export…", "Choose where to write it"), CANCEL]) {
        None => return Some(Dialog::Animation(film)),
        Some(0) => app.choose_path(Purpose::Animation(film)),
        Some(_) => {}
    }
    None
}
