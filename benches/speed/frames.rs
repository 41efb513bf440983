//! How the frames of songs look to a viewer, measured from the pixels that an export would write.

use std::path::{Path, PathBuf};

use anchor_atlas::internals::check::FlashMeter;
use anchor_atlas::internals::readers::{analyse_midi, parse_progression};
use anchor_atlas::internals::render::{Backend, Image, PaletteStyle, Sampling, Size};
use anchor_atlas::internals::song::{Arrangement, PerformanceSpec, Programme, Song};
use anchor_atlas::internals::{Animation, Clip, FrameRate, Progress, Shipped};
use anchor_atlas::music::Key;
use anchor_atlas::preset::{Preset, ReadOptions};

use super::{command, cost};

const SIZE: Size = Size::new(320, 180);
const FRAME_RATE: u32 = 30;
const BARS: usize = 8;
/// The most MIDI files that are taken from a folder.
const MOST_SONGS: usize = 10;

/// The side of the blocks whose luma is compared.
const BLOCK: usize = 4;
/// A frame with a larger share of pure black is neither good nor rich.
const MOST_BLACK: f64 = 0.1;
/// The least structure of a good frame, and of a rich one.
const GOOD_STRUCTURE: f64 = 2.0;
const RICH_STRUCTURE: f64 = 5.0;

/// Prints the figures of the starter and of two fills: for lead sheets, and for the MIDI files in the folder
/// that `SONGS` names.
pub fn frames(program: &Path) {
    let mut presets = vec![("starter".to_owned(), Shipped::STARTER.preset())];
    presets.extend([11, 12].map(|seed| (format!("fill --seed {seed}"), filled(program, seed))));
    let mut collections = vec![("lead sheets", lead_sheets())];
    match std::env::var_os("SONGS") {
        Some(folder) => collections.push(("real songs", midi_songs(folder.as_ref()))),
        None => println!("Set SONGS to a folder of MIDI files to measure real songs too."),
    }
    for (kind, songs) in &collections {
        for (name, preset) in &presets {
            let mut totals = Totals::default();
            for song in songs {
                totals.add(preset, song);
            }
            let percent = |count: usize| 100.0 * count as f64 / totals.frames as f64;
            println!(
                "{} {kind:12} {name:16} good {:5.1}%   rich {:5.1}%   flashing {:3.0}%",
                songs.len(),
                percent(totals.good),
                percent(totals.rich),
                100.0 * totals.flashing
            );
        }
    }
}

fn filled(program: &Path, seed: u32) -> Preset {
    let folder = tempfile::tempdir().expect("a temporary folder");
    cost(command(program, &format!("fill --seed {seed} -o filled.json"), folder.path()));
    let bytes = std::fs::read(folder.path().join("filled.json")).expect("it wrote the preset");
    Preset::read(&bytes, &ReadOptions::default()).expect("it is a preset").preset
}

fn lead_sheets() -> Vec<Song> {
    let arrange = |text: &str| {
        let chords = parse_progression(text, Key::default()).expect("they are chords");
        Arrangement::default().song(&chords, None)
    };
    ["I V vi iii IV I IV V", "I vi ii7 V7 iii7 VI7 ii7 V7", "i bVII bVI V iv7 bII V+ viidim"]
        .map(arrange)
        .into()
}

/// The first few MIDI files of a folder, by name.
fn midi_songs(folder: &Path) -> Vec<Song> {
    let entries = folder.read_dir().expect("SONGS names a folder").flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "mid"));
    assert!(!paths.is_empty(), "{} holds no .mid files", folder.display());
    paths.sort();
    let analyse =
        |path: &PathBuf| analyse_midi(&std::fs::read(path).expect("it can be read")).expect("it is a song");
    paths.iter().take(MOST_SONGS).map(analyse).collect()
}

#[derive(Default)]
struct Totals {
    frames: usize,
    good: usize,
    rich: usize,
    /// The largest share of the screen that flashed.
    flashing: f64,
}

impl Totals {
    fn add(&mut self, preset: &Preset, song: &Song) {
        let animation = Animation {
            spec: PerformanceSpec::new(preset, Programme::Song(song)),
            clip: Clip::opening(song.end_of_bars(BARS)),
            size: SIZE,
            fps: FrameRate::whole(FRAME_RATE),
            quality: Default::default(),
            credits: Default::default(),
            shows_credits: false,
            backend: Some(Backend::Cpu),
            style: PaletteStyle::Gradient,
            flipped: false,
            sampling: Sampling::Single,
        };
        let mut meter = FlashMeter::new(FRAME_RATE);
        for image in animation.frames(&mut meter, &Progress::default()) {
            let image = image.expect("it draws");
            let black = image.pixels().iter().filter(|&&pixel| pixel == [0; 3]).count();
            self.frames += 1;
            if black as f64 <= MOST_BLACK * SIZE.pixels() as f64 {
                let structure = structure(&image);
                self.good += usize::from(structure >= GOOD_STRUCTURE);
                self.rich += usize::from(structure >= RICH_STRUCTURE);
            }
        }
        self.flashing = self.flashing.max(meter.worst());
    }
}

/// The mean difference in luma (ITU-R BT.601, from 0 to 255) between neighbouring blocks.
fn structure(image: &Image) -> f64 {
    let mut blocks = [[0.0; SIZE.width / BLOCK]; SIZE.height / BLOCK];
    for (index, pixel) in image.pixels().iter().enumerate() {
        let [red, green, blue] = pixel.map(f64::from);
        let luma = 0.299 * red + 0.587 * green + 0.114 * blue;
        blocks[index / SIZE.width / BLOCK][index % SIZE.width / BLOCK] += luma / (BLOCK * BLOCK) as f64;
    }
    let mean = |differences: Vec<f64>| {
        differences.iter().map(|gap| gap.abs()).sum::<f64>() / differences.len() as f64
    };
    let across = blocks.iter().flat_map(|row| row.windows(2).map(|pair| pair[1] - pair[0]));
    let down =
        blocks.windows(2).flat_map(|rows| rows[0].iter().zip(&rows[1]).map(|(above, below)| below - above));
    mean(across.collect()).midpoint(mean(down.collect()))
}
