use std::fs;

use super::*;
use crate::preset::shipped::Shipped;
use crate::preset::{Format, ReadOptions};
use crate::testing::cell;
use crate::testing::midi_file::{MidiFile, QUARTER};
use crate::ui::message::Message;

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Curator {
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    pub fn drop_file(&mut self, path: PathBuf) {
        self.window.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
        self.window.run_steps(3);
    }

    fn with_own_file() -> (Self, PathBuf) {
        let mut curator = Self::new();
        let path = curator.write("own.json", Shipped::SINE_GALLERY.text);
        curator.open(&path);
        (curator, path)
    }
}

fn note_map() -> String {
    Shipped::JUKEBOX.preset().export(Format::Jukebox, Default::default()).unwrap().text
}

#[test]
fn a_broken_file_leaves_the_preset_as_it_was() {
    let mut curator = Curator::new();
    curator.open(&curator.write("cut.json", &Shipped::JUKEBOX.text[..300]));
    assert!(curator.sees("cut.json: line") && curator.preset() == Shipped::STARTER.preset());
}

#[test]
fn a_map_asks_for_its_key_and_exports_with_only_the_moved_anchor_changed() {
    let mut curator = Curator::new();
    let path = curator.write("notes.json", note_map());
    curator.drop_file(path.clone());
    assert!(curator.sees("Its anchors belong to notes"));
    curator.click("Open it");
    curator.send(Event::Paste("0.25+0.5i".into()));
    curator.press(Modifiers::COMMAND, Key::S);
    assert!(curator.window.get_by_label("Path").value().unwrap().ends_with("notes-preset.json"));
    curator.enter(path.to_str().unwrap());
    assert!(curator.sees("That file exists") && fs::read_to_string(&path).unwrap() == note_map());
    curator.click("Cancel");

    ["File", "Export", "Jukebox map…", "Save to a file…"].into_iter().for_each(|name| curator.click(name));
    curator.enter(curator.path("out").to_str().unwrap());
    let [before, after] = [path, curator.path("out.json")]
        .map(|path| serde_json::from_slice::<serde_json::Value>(&fs::read(path).unwrap()).unwrap());
    let changed: Vec<String> =
        (0..12).map(|note| note.to_string()).filter(|note| before[note] != after[note]).collect();
    assert_eq!((changed, &after["0"]["real"]), (vec!["0".into()], &0.25.into()));
}

#[test]
fn a_pasted_list_asks_which_preset_and_unsaved_work_is_asked_about_first() {
    let mut curator = Curator::new();
    curator.tap(Key::Delete);
    let degrees = r#"{"1": {"real": 0.3, "imag": 0.5, "type": 6}}"#;
    curator.send(Event::Paste(format!(
        r#"[{{"name": "First", "anchors": {}}}, {{"name": "Second", "anchors": {degrees}}}]"#,
        note_map()
    )));
    curator.click("Second");
    assert!(!curator.sees("belong to notes"));
    curator.click("Open it");
    assert!(curator.sees("Save your changes?") && curator.preset().name == "Starter");
    curator.click("Discard changes");
    assert!(curator.preset().name == "Second" && curator.app().editor.has_unsaved_work());
}

#[test]
fn the_save_prompt_names_an_imported_file_and_the_next_files_warnings_wait() {
    let mut curator = Curator::new();
    curator.drop_file(curator.write("notes.json", note_map()));
    curator.click("Open it");
    curator.tap(Key::Delete);
    curator.drop_file(curator.write(
        "odd.json",
        r#"[{"degree": 1, "quality": "major", "type": 0, "cr": 0, "ci": 0, "path": "mine"}]"#,
    ));
    assert!(curator.sees("“notes.json” has changes") && !curator.sees("Dismiss"));
    curator.click("Discard changes");
    assert!(curator.sees("Dismiss"));
}

#[test]
fn an_untitled_preset_takes_its_files_name_for_good() {
    let mut curator = Curator::with_empty_preset();
    curator.send(Event::Paste("0.25+0.5i".into()));
    curator.press(Modifiers::COMMAND, Key::S);
    curator.enter(curator.path("mine.json").to_str().unwrap());
    assert!(fs::read_to_string(curator.path("mine.json")).unwrap().contains(r#""name": "mine""#));
    assert!(!curator.app().editor.has_unsaved_work());
    curator.press(Modifiers::COMMAND, Key::Z);
    assert!(curator.preset().is_empty() && curator.preset().name == "mine");
}

#[test]
fn an_export_lists_its_losses_first_and_copies_to_the_clipboard() {
    let mut curator = Curator::with_own_file().0;
    curator.press(Modifiers::COMMAND, Key::E);
    assert!(curator.sees("I (Sine): Fractured Jukebox lacks sine"));
    curator.window.key_down(Key::Enter);
    curator.window.step();
    let is_script = |command: &egui::OutputCommand| matches!(command, egui::OutputCommand::CopyText(text) if text.contains("fractal-user-presets"));
    assert!(curator.window.output().platform_output.commands.iter().any(is_script));
}

#[test]
fn a_web_page_plays_the_typed_progression() {
    let mut curator = Curator::new();
    curator.window.state_mut().playback.change(|setup| setup.progression = "ii7 V7".into());
    for name in ["File", "Export", "Web page…", "Save to a file…"] {
        curator.click(name);
    }
    curator.enter(curator.path("page").to_str().unwrap());
    let page = fs::read_to_string(curator.path("page.html")).unwrap();
    assert!(page.contains(r#""steps":[["ii7",4.0],["V7",4.0]]"#));
}

#[test]
fn a_failed_save_says_so_and_stops_the_window_closing() {
    let mut curator = Curator::new();
    curator.tap(Key::Delete);
    curator.press(Modifiers::COMMAND, Key::Q);
    curator.click("Save changes");
    curator.enter(curator.path("gone/mine.json").to_str().unwrap());
    assert!(
        curator.sees("Not saved") && curator.app().editor.has_unsaved_work() && !curator.app().is_quitting
    );
}

#[test]
fn an_outside_change_is_reloaded_or_asked_about() {
    let (mut curator, path) = Curator::with_own_file();
    fs::write(&path, Shipped::JUKEBOX.text).unwrap();
    curator.wait_until(|curator| curator.preset().name == "Jukebox");

    curator.tap(Key::Delete);
    fs::write(&path, Shipped::STARTER.text).unwrap();
    curator.click("Keep mine");
    curator.press(Modifiers::COMMAND, Key::S);
    assert_eq!(fs::read_to_string(&path).unwrap(), Shipped::STARTER.text);
    curator.click("Overwrite");
    assert_eq!(
        Preset::read(&fs::read(path).unwrap(), &ReadOptions::default()).unwrap().preset,
        curator.preset()
    );
}

#[test]
fn the_next_start_returns_to_the_file_the_view_and_any_unsaved_work() {
    let (mut curator, path) = Curator::with_own_file();
    curator.click("Cell V");
    curator.click("Tricorn family");
    curator.press(Modifiers::COMMAND, Key::Q);
    let camera = curator.app().panels.atlas.camera();
    let folder = curator.folder.clone();
    drop(curator);

    let mut curator = Curator::at_home(folder.clone());
    assert_eq!(
        (curator.app().editor.document.path(), curator.app().editor.selected),
        (Some(path.as_path()), cell("V"))
    );
    assert_eq!(
        (curator.app().panels.atlas.camera(), &curator.app().preferences.recent[..]),
        (camera, &[path.display().to_string()][..])
    );
    curator.tap(Key::Delete);
    let work = curator.preset();
    drop(curator);

    let mut curator = Curator::at_home(folder);
    curator.click("Restore");
    curator.press(Modifiers::COMMAND, Key::S);
    assert_eq!(fs::read_to_string(path).unwrap(), work.to_json());
}

#[test]
fn a_dropped_song_is_auditioned_in_its_own_key() {
    let mut curator = Curator::new();
    let mut score = MidiFile::default();
    for (bar, chord) in (0..).zip([[57, 60, 64], [62, 65, 69], [64, 68, 71], [57, 60, 64]]) {
        chord.into_iter().for_each(|pitch| _ = score.note(0, 4 * QUARTER * bar, 4 * QUARTER, pitch));
    }
    curator.drop_file(curator.write("song.mid", score.bytes()));
    curator.wait_for("song.mid is in ");
    assert!(curator.sees("A minor") && curator.sees("Chord 2: iv") && curator.preset().name == "Starter");
}

#[test]
fn the_grid_sets_the_key_and_a_songs_own_key_goes_with_the_song() {
    let mut curator = Curator::new();
    assert!(curator.sees("Show chromatic rows (30 anchors)"));
    ["Key", "G major"].into_iter().for_each(|name| curator.click(name));
    let key = |curator: &Curator| curator.app().playback.setup().key.to_string();
    curator.open(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/midi/key-change.mid"));
    curator.wait_for("key-change.mid is in");
    let own = key(&curator);
    curator.click("End the audition");
    assert!(key(&curator) == "G major" && own != "G major");
    curator.tap(Key::A);
    assert_eq!(key(&curator), own);
    curator.press(Modifiers::COMMAND, Key::Q);
    assert_eq!(key(&Curator::at_home(curator.close())), "G major");
}

#[test]
fn opening_a_file_drops_a_running_fill() {
    let mut curator = Curator::with_empty_preset();
    curator.window.state_mut().receive(Message::Fill(Default::default()));
    curator.drop_file(curator.write("own.json", Shipped::SINE_GALLERY.text));
    curator.wait_for_jobs();
    assert_eq!(curator.preset(), Shipped::SINE_GALLERY.preset());
}

#[test]
fn a_songs_keys_show_and_a_chord_and_a_key_can_be_corrected() {
    let mut curator = Curator::new();
    curator.open(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/midi/key-change.mid"));
    curator.wait_for("D major from 16 seconds");
    curator.window.get_by_label("Chord 2: IV").click_secondary();
    curator.click("Root D");
    curator.click("Quality min7");
    assert!(curator.sees("Chord 2: ii7"));
    curator.click("Tonic F");
    assert!(
        curator.sees("Chord 2: vi7")
            && curator.sees("F major from 2 seconds")
            && curator.sees("D major from 16")
    );
}

#[test]
fn a_pasted_sheet_shows_its_readings_and_a_far_c_is_doubted() {
    let mut curator = Curator::new();
    curator.send(Event::Paste("0.3, 75".into()));
    curator.wait_for("far outside the plane");
    curator.tap(Key::A);
    curator.click("Progression");
    curator.press(Modifiers::COMMAND, Key::A);
    curator.send(Event::Paste("Verse:\nD- G7 x2\nQ".into()));
    assert!(curator.sees("D- = Dm") && curator.sees("Line 3: chord 3, \"Q\", is unknown"));
}

#[test]
fn a_lead_sheet_opens_as_a_song_and_shows_what_was_passed_over() {
    let mut curator = Curator::new();
    curator.send(Event::Paste("G       D\nMorning on the water\nEm      C\nNothing left to say".into()));
    curator.wait_for("2 lines passed over");
    let playback = &curator.app().playback;
    assert_eq!(
        (playback.song().unwrap().chords.len(), playback.setup().key.to_string()),
        (4, "G major".into())
    );
}

#[test]
fn a_still_that_is_too_magnified_comes_with_the_offer_to_fit_it() {
    let mut curator = Curator::new();
    let file = crate::testing::file_case("fractint-deep-zoom.par");
    curator.send(Event::Paste(String::from_utf8(file).unwrap()));
    curator.wait_for("suits a still");
    assert!(curator.sees("Improve all"));
}
