//! The look of the window's main states. CONTRIBUTING.md says how to renew the pictures.

use egui_kittest::{SnapshotResults, try_image_snapshot};

use super::*;
use crate::export::Target;
use crate::fractal::Size;
use crate::preset::Format;
use crate::render::{Scene, cpu};
use crate::ui::services::file_dialog::Answer;
use crate::ui::state::intent::Purpose;

/// A few anchors that never change, with paths, plain orbits, a lock and a fault among them.
const PRESET: &str = include_str!("../../../tests/fixtures/snapshots.json");

/// A window with stand-ins, and the outcome of each snapshot taken of it. Dropping it reports the failures.
struct Album {
    curator: Curator,
    results: SnapshotResults,
}

impl Album {
    fn new() -> Self {
        let mut curator = Curator::painted(Drawing::StandIns);
        curator.tap(Key::Space);
        curator.tap(Key::Home);
        Self { curator, results: SnapshotResults::new() }
    }

    fn with_fixed_preset() -> Self {
        let mut album = Self::new();
        album.curator.send(Event::Paste(PRESET.into()));
        album
    }

    /// Takes the whole window.
    fn take(&mut self, name: &str) {
        self.curator.window.remove_cursor();
        self.take_part(name, Rect::EVERYTHING);
    }

    /// Takes a rectangle of this size that starts just outside the last control with this label.
    fn take_from(&mut self, name: &str, label: &str, size: [f32; 2]) {
        self.curator.window.remove_cursor();
        self.curator.wait_for(label);
        let corner = self.curator.window.get_all_by_label_contains(label).last().unwrap().rect().min;
        self.take_part(name, Rect::from_min_size(corner - egui::vec2(24.0, 24.0), size.into()));
    }

    /// Takes a part of the window, once all its work is done.
    fn take_part(&mut self, name: &str, part: Rect) {
        for _ in 0..3 {
            self.curator.window.run_steps(4);
            self.curator.wait_until(Curator::is_at_rest);
        }
        // The real window clears itself to the panels' colour.
        let ground = self.curator.window.ctx.global_style().visuals.panel_fill;
        let mut image = self.curator.window.render().unwrap();
        for pixel in image.pixels_mut() {
            let [red, green, blue, alpha] = pixel.0;
            pixel.0 =
                ground.blend(egui::Color32::from_rgba_premultiplied(red, green, blue, alpha)).to_array();
        }

        let part = part.intersect(self.curator.window.ctx.content_rect());
        let [left, top, width, height] =
            [part.left(), part.top(), part.width(), part.height()].map(|side| side as u32);
        let image = image::imageops::crop_imm(&image, left, top, width, height).to_image();
        self.results.add(try_image_snapshot(&image, name));
    }
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn whole_windows() {
    let mut album = Album::new();
    album.take("first-start");

    album.curator.send(Event::Paste(PRESET.into()));
    let at = album.curator.on_atlas(Complex::new(0.39, 0.36));
    album.curator.send(Event::PointerMoved(at));
    album.take_part("hover", Rect::EVERYTHING);

    album.curator.tap(Key::A);
    album.curator.tap(Key::Space);
    album.curator.tap(Key::Home);
    album.take("audition");

    album.curator.window.set_size(egui::vec2(720.0, 480.0));
    album.take("smallest-audition");
    album.curator.tap(Key::A);
    album.take("smallest");
    album.curator.tap(Key::R);
    album.take("smallest-drawer");
    album.curator.tap(Key::R);

    album.curator.window.set_size(egui::vec2(1024.0, 640.0));
    album.curator.click("View");
    album.curator.click("Light theme");
    album.take("light");
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn drawers() {
    let mut album = Album::with_fixed_preset();
    let mut take = |cell: &str, words: &str, name: &str| {
        album.curator.click(cell);
        album.curator.press(Modifiers::COMMAND, Key::K);
        album.curator.enter(words);
        album.curator.wait_for("Close the drawer");
        let close = album.curator.window.get_by_label("Close the drawer").rect();
        album.curator.window.remove_cursor();
        album.curator.window.ctx.memory_mut(egui::Memory::stop_text_input);
        album.take_part(
            name,
            Rect::from_min_size(close.right_top() - egui::vec2(274.0, 8.0), egui::vec2(284.0, 500.0)),
        );
    };
    for words in ["variations", "style", "fill", "report", "go to", "settings"] {
        take("Cell I", words, &format!("drawer-{}", words.replace(' ', "-")));
    }
    take("Cell ii", "shape", "drawer-shape");
    album.curator.click("Cell I");
    album.curator.tap(Key::S);
    album.curator.window.remove_cursor();
    album.curator.wait_for("Gallery shape 1");
    album
        .take_part("drawer-gallery", Rect::from_min_size(egui::pos2(310.0, 100.0), egui::vec2(570.0, 400.0)));
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn dialogs() {
    const USUAL: [f32; 2] = [490.0, 200.0];
    let mut album = Album::with_fixed_preset();
    // The dialogs stand over a plain picture, which keeps their files small.
    album.curator.click("Cell V");
    album.curator.tap(Key::F);
    for (modifiers, key, label, name, size) in [
        (Modifiers::COMMAND, Key::N, "Save your changes?", "unsaved", USUAL),
        (Modifiers::COMMAND, Key::E, "Jukebox console script", "export", [490.0, 540.0]),
        (Modifiers::COMMAND | Modifiers::SHIFT, Key::E, "Export an animation", "animation", [700.0, 340.0]),
        (Modifiers::COMMAND, Key::K, "Command", "palette", [490.0, 400.0]),
        (Modifiers::NONE, Key::F1, "Place the anchor", "shortcuts", [890.0, 520.0]),
    ] {
        album.curator.press(modifiers, key);
        album.take_from(&format!("dialog-{name}"), label, size);
        while album.curator.has_a_dialog() {
            album.curator.tap(Key::Escape);
        }
    }
    album.curator.press(Modifiers::COMMAND, Key::K);
    album.curator.enter("about");
    album.take_from("dialog-about", "Anchor Atlas 0", USUAL);
    album.curator.tap(Key::Escape);

    let (_answer, waiting) = std::sync::mpsc::channel();
    let wait = move || waiting.recv().unwrap_or(Answer::Cancelled);
    album
        .curator
        .window
        .state_mut()
        .file_dialogs
        .wait_for(Purpose::Text(Target::Data(Format::Csv), String::new()), wait);
    album.curator.press(Modifiers::COMMAND, Key::Q);
    album.take_from("dialog-busy", "A file is not written yet", USUAL);
    album.curator.tap(Key::Escape);

    let map = r#"{"9": {"real": 0.3, "imag": 0.5, "type": 6}}"#;
    album.curator.send(Event::Paste(format!(
        r#"[{{"name": "One", "anchors": {map}}}, {{"name": "Two", "anchors": {map}}}]"#
    )));
    album.take_from("dialog-import", "Open the pasted text", [490.0, 250.0]);
    album.curator.tap(Key::Escape);

    album.curator.press(Modifiers::COMMAND, Key::S);
    album.curator.press(Modifiers::COMMAND, Key::A);
    album.curator.send(Event::Text("mine.json".into()));
    album.take_from("dialog-path", "type the path", USUAL);
    let path = album.curator.path("mine.json");
    album.curator.enter(path.to_str().unwrap());
    album.curator.tap(Key::L);
    std::fs::write(&path, format!("{PRESET} ")).unwrap();
    album.take_from("dialog-changed", "The file has changed", USUAL);
    album.curator.click("Keep mine");
    album.curator.press(Modifiers::COMMAND, Key::S);
    album.take_from("dialog-overwrite", "The file has changed", USUAL);

    album.curator = Curator::start(album.curator.close(), Drawing::StandIns);
    album.curator.wait_for("Unsaved work was found");
    let heading = album.curator.window.get_by_label("Unsaved work was found").rect();
    album.take_part(
        "dialog-recover",
        Rect::from_min_size(heading.min - egui::vec2(10.0, 10.0), egui::vec2(460.0, 110.0)),
    );
}

#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn a_recording() {
    let mut album = Album::with_fixed_preset();
    album.curator.drop_a_recording();
    album.curator.tap(Key::Space);
    album.curator.tap(Key::Home);
    album.curator.tap(Key::Escape);
    album.take_from("recording", "Music", [900.0, 150.0]);
    album.curator.click("Video…");
    album.take_from("video", "Export a video", [700.0, 400.0]);
}

/// The snapshots have a stand-in for the preview, so this looks at the real one.
#[test]
#[ignore = "needs a graphics adapter; scripts/test runs it"]
fn the_gpu_draws_the_preview_in_its_place() {
    let mut curator = Curator::painted(Drawing::Real);
    curator.tap(Key::Space);
    curator.send(Event::Paste(PRESET.into()));
    curator.tap(Key::Home);
    let window = curator.window.render().unwrap();

    let rect = curator.window.get_by_label("Preview").rect();
    let size = Size::new(rect.width().round() as usize, rect.height().round() as usize);
    let frame = &curator.app().shown.as_ref().unwrap().main;
    let expected = cpu::draw(&Scene::of_frame(frame, size, curator.app().preferences.palettes));
    let mut light = 0;
    let mut error = 0;
    for (y, row) in (rect.top().round() as u32..).zip(expected.pixels().chunks(size.width)) {
        for (x, &[_, green, _]) in (rect.left().round() as u32..).zip(row) {
            light += u32::from(green);
            error += u32::from(green.abs_diff(window[(x, y)][1]));
        }
    }
    // The two sample differently, and the window has a caption. A blank preview would be wrong by all the light.
    assert!(2 * error < light, "wrong by {error} of {light}");
}
