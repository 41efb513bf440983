//! Work must not be lost or changed behind the curator's back.

use std::fs;
use std::sync::mpsc;

use super::*;
use crate::editor::{Action, RecoveredWork};
use crate::export::video::Container;
use crate::fractal::Family;
use crate::motion::Feel;
use crate::preset::shipped::Shipped;
use crate::testing::cell;
use crate::ui::message::Message;
use crate::ui::services::file_dialog::Answer;
use crate::ui::services::jobs::JobKind;
use crate::ui::state::intent::Purpose;

impl Curator {
    fn start_long_export(&mut self) {
        self.window.state_mut().preferences.animation.bars = 5000;
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::E);
        self.click("Export…");
        self.enter(self.path("long.gif").to_str().unwrap());
        self.wait_until(|curator| curator.app().jobs.running().any(|job| job.progress.share() > 0.0));
    }

    fn files_beside_home(&self) -> usize {
        fs::read_dir(self.folder.path())
            .unwrap()
            .filter(|entry| entry.as_ref().unwrap().file_name() != "home")
            .count()
    }

    fn request_close(&mut self) {
        self.window
            .input_mut()
            .viewports
            .entry(egui::ViewportId::ROOT)
            .or_default()
            .events
            .push(egui::ViewportEvent::Close);
        self.window.run_steps(3);
    }
}

#[test]
fn quitting_during_an_export_asks_first_and_leaves_no_draft() {
    let mut curator = Curator::new();
    curator.start_long_export();
    curator.request_close();
    curator.click("Keep working");
    assert!(!curator.app().is_quitting && curator.app().jobs.of_kind(JobKind::Export).is_some());
    curator.press(Modifiers::COMMAND, Key::Q);
    curator.click("Quit anyway");
    assert!(curator.app().is_quitting && curator.files_beside_home() == 1);
    eframe::App::on_exit(curator.window.state_mut());
    assert_eq!(curator.files_beside_home(), 0);
}

#[test]
fn an_exit_with_no_warning_has_the_last_edit_in_its_recovery_file() {
    let mut curator = Curator::new();
    curator.window.state_mut().receive(Message::Apply(Action::Rename("Last word".into())));
    eframe::App::on_exit(curator.window.state_mut());
    assert_eq!(RecoveredWork::find(&curator.path("home/recovery")).unwrap().preset().name, "Last word");
}

#[test]
fn a_job_that_panics_says_so_and_the_window_goes_on() {
    let mut curator = Curator::new();
    curator.window.state_mut().jobs.start(JobKind::Fill, |_| panic!("out of luck"));
    curator.wait_for("Filling failed through a fault in this program (out of luck)");
    assert!(curator.app().jobs.running().next().is_none());
}

#[test]
fn a_save_dialog_saves_the_preset_that_it_was_opened_for() {
    let mut curator = Curator::new();
    let (choose, chosen) = mpsc::channel();
    curator
        .window
        .state_mut()
        .file_dialogs
        .wait_for(Purpose::Save(None), move || Answer::Chosen(chosen.recv().unwrap()));
    curator.press(Modifiers::COMMAND, Key::Q);
    curator.click("Keep working");
    curator.press(Modifiers::COMMAND, Key::N);
    choose.send(curator.path("old.json")).unwrap();
    curator.wait_for("Wrote");
    assert_eq!(fs::read_to_string(curator.path("old.json")).unwrap(), Shipped::STARTER.text);
    assert!(curator.preset().is_empty() && curator.app().editor.document.path().is_none());
}

#[test]
fn a_click_on_a_marker_cues_a_paused_audition() {
    let mut curator = Curator::new();
    let mut preset = Preset::new("Two");
    preset.insert(cell("I"), Anchor::new(Family::Standard, Complex::new(-0.8, 0.19)));
    preset.insert(cell("vi"), Anchor::new(Family::Standard, Complex::new(0.3, 0.5)));
    curator.send(Event::Paste(preset.to_json()));
    curator.tap(Key::A);
    curator.tap(Key::Space);
    curator.click("Choose a family");
    curator.click("Standard family");
    curator.click_atlas(Complex::new(0.3, 0.5), Modifiers::NONE);
    assert_eq!((curator.app().editor.selected, curator.app().playback.seconds()), (cell("vi"), 5.0));
}

#[test]
fn the_music_the_layers_and_the_export_settings_are_remembered() {
    let mut curator = Curator::new();
    curator.tap(Key::W);
    let app = curator.window.state_mut();
    app.playback.change(|setup| {
        setup.progression = "ii V".into();
        setup.beats_per_chord = 2;
        setup.groove.bpm = 77.0;
        setup.groove.beats_per_bar = 3;
        setup.groove.feel = Feel::Calm;
    });
    app.preferences.animation.container = Container::Mp4;
    let setup = app.playback.setup().clone();
    let animation = app.preferences.animation;
    curator.press(Modifiers::COMMAND, Key::Q);

    let curator = Curator::at_home(curator.close());
    let app = curator.app();
    assert!(
        *app.playback.setup() == setup
            && app.preferences.animation == animation
            && !app.preferences.layers.band
    );
}

#[test]
fn preferences_from_the_first_release_still_load() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("preferences.json"),
        include_str!("../../../tests/fixtures/preferences-1.json"),
    )
    .unwrap();
    let preferences = Preferences::load(&DataFolder(folder.path().into()));
    assert!(
        preferences.is_light && preferences.key == "A minor" && preferences.standards.audit.black == 0.25
    );
    assert!(preferences.layers.band && preferences.snaps);
}

#[test]
fn about_copies_what_a_bug_report_needs() {
    let mut curator = Curator::new();
    curator.click("Help");
    curator.click("About");
    curator.window.get_by_label_contains("bug report").click_accesskit();
    curator.window.step();
    let has_details = |command: &egui::OutputCommand| matches!(command, egui::OutputCommand::CopyText(text) if text.contains(env!("CARGO_PKG_VERSION")) && text.contains("Vectors: "));
    assert!(curator.window.output().platform_output.commands.iter().any(has_details));
}

#[test]
#[ignore = "needs a Chinese, Japanese and Korean font; scripts/test runs it"]
fn names_in_other_scripts_are_drawn_with_the_systems_fonts() {
    let mut curator = Curator::new();
    crate::ui::widgets::theme::fall_back_on_system_fonts(&curator.window.ctx);
    curator.window.run_steps(2);
    curator.window.state_mut().receive(Message::Apply(Action::Rename("夜 よる 밤".into())));
    curator.window.run_steps(2);
    let font = crate::ui::widgets::theme::strong(12.5);
    assert!(curator.window.ctx.fonts_mut(|fonts| fonts.has_glyphs(&font, "夜よる밤")));
}
