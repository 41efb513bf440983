//! The look of the window's main states. CONTRIBUTING.md says how to renew the pictures.

use egui_kittest::{SnapshotOptions, SnapshotResults, try_image_snapshot_options};

use super::*;
use crate::export::Target;
use crate::preset::Format;
use crate::ui::panels::atlas::leader_strokes;
use crate::ui::services::file_dialog::Answer;
use crate::ui::state::intent::Purpose;

/// A few anchors that never change, with paths, plain orbits, a lock and a fault among them.
const PRESET: &str = include_str!("../../../tests/fixtures/snapshots.json");
/// Vector levels round differently, and so disagree on a few chaotic pixels of each small picture.
const COLOUR_TOLERANCE: f32 = 12.0;
const STRAY_PIXELS: usize = 60;

/// Drops the leaders from the shapes beside the locus, which end wherever a search chose.
struct NoLeaders;

impl egui::Plugin for NoLeaders {
    fn debug_name(&self) -> &'static str {
        "no leaders"
    }

    fn output_hook(&mut self, _: &egui::Context, output: &mut egui::FullOutput) {
        output.shapes.retain(|clipped| match &clipped.shape {
            egui::Shape::LineSegment { stroke, .. } => *stroke != leader_strokes()[0],
            egui::Shape::Circle(circle) => circle.stroke != leader_strokes()[1],
            _ => true,
        });
    }
}

/// Where orbits are chaotic, vector levels agree only on average. So each block of this part of `image`
/// whose mean is within some levels of `kept`'s takes its pixels too.
fn compare_by_blocks(image: &mut image::RgbaImage, kept: &image::RgbaImage, part: Rect, levels: i32) {
    const SIDE: u32 = 8;
    if image.dimensions() != kept.dimensions() {
        return;
    }
    let (right, bottom) =
        ((part.right() as u32).min(kept.width()), (part.bottom() as u32).min(kept.height()));
    for top in (part.top() as u32..bottom).step_by(SIDE as usize) {
        for left in (part.left() as u32..right).step_by(SIDE as usize) {
            let rows = bottom.min(top + SIDE).saturating_sub(SIDE)..bottom.min(top + SIDE);
            let columns = right.min(left + SIDE).saturating_sub(SIDE)..right.min(left + SIDE);
            let block: Vec<(u32, u32)> = rows.flat_map(|y| columns.clone().map(move |x| (x, y))).collect();
            let gap = |channel: usize| -> i32 {
                block.iter().map(|&at| i32::from(image[at][channel]) - i32::from(kept[at][channel])).sum()
            };
            if (0..3).all(|channel| gap(channel).abs() <= levels * block.len() as i32) {
                for at in block {
                    image[at] = kept[at];
                }
            }
        }
    }
}

struct Album {
    curator: Curator,
    results: SnapshotResults,
}

impl Album {
    fn new() -> Self {
        let mut curator = Curator::painted();
        curator.window.ctx.add_plugin(NoLeaders);
        curator.tap(Key::Space);
        curator.tap(Key::Home);
        Self { curator, results: SnapshotResults::new() }
    }

    fn with_fixed_preset() -> Self {
        let mut album = Self::new();
        album.curator.send(Event::Paste(PRESET.into()));
        album
    }

    fn take(&mut self, name: &str) {
        self.curator.window.remove_cursor();
        self.take_part(name, Rect::EVERYTHING);
    }

    /// From the heading of a dialog or a drawer to the window's far corner, at most this large.
    fn take_from(&mut self, name: &str, label: &str, size: [f32; 2]) {
        self.curator.window.remove_cursor();
        self.curator.wait_for(label);
        let corner = self.curator.window.get_all_by_label_contains(label).last().unwrap().rect().min;
        self.take_part(name, Rect::from_min_size(corner - egui::vec2(24.0, 24.0), size.into()));
    }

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
        // A search may choose other anchors on another vector level.
        let is_offered = |name: String| {
            ["Variation ", "Shape ", "Gallery shape "].iter().any(|kind| name.starts_with(kind))
        };
        for tile in self.curator.window.query_all_by(|node| node.label().is_some_and(is_offered)) {
            let (rect, grey) = (tile.rect(), image::Rgba([64, 64, 64, 255]));
            let cover = image::RgbaImage::from_pixel(rect.width() as u32, rect.height() as u32, grey);
            image::imageops::replace(&mut image, &cover, rect.left() as i64, rect.top() as i64);
        }
        let part = part.intersect(self.curator.window.ctx.content_rect());
        let [left, top, width, height] =
            [part.left(), part.top(), part.width(), part.height()].map(|side| side as u32);
        let mut image = image::imageops::crop_imm(&image, left, top, width, height).to_image();
        if std::env::var_os("UPDATE_SNAPSHOTS").is_none()
            && let Ok(kept) = image::open(format!("tests/snapshots/{name}.png"))
        {
            let kept = kept.into_rgba8();
            // The locus has only a chaotic pixel here and there. The film strip's chart lies under its frames.
            for (kind, below, levels) in [("Atlas", 0.0, 2), ("Cell ", 0.0, 10), ("Frame ", 48.0, 10)] {
                let is_chaotic = |name: String| name.starts_with(kind);
                for node in self
                    .curator
                    .window
                    .query_all_by(|node| node.label().is_some_and(is_chaotic) && node.has_bounds())
                {
                    let rect = node.rect().expand(1.0).with_max_y(node.rect().bottom() + below);
                    compare_by_blocks(&mut image, &kept, rect.translate(-part.min.to_vec2()), levels);
                }
            }
        }
        let options = SnapshotOptions::new().threshold(COLOUR_TOLERANCE).max_failed_pixels(STRAY_PIXELS);
        self.results.add(try_image_snapshot_options(&image, name, &options));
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
    for words in ["variations", "palettes", "fill", "report", "go to", "settings"] {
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
        (Modifiers::COMMAND | Modifiers::SHIFT, Key::E, "Export an animation", "animation", [490.0, 290.0]),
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

    album.curator = Curator::start(album.curator.close(), true);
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
    album.take_from("video", "Export a video", [480.0, 280.0]);
}
