//! Timing the checks, the searches, the analysis of songs and the reading of files.

use std::path::Path;

use anchor_atlas::fractal::Complex;
use anchor_atlas::internals::check::{Audit, Goodness};
use anchor_atlas::internals::readers::{analyse_midi, parse_progression};
use anchor_atlas::internals::search::{SearchSettings, improve, trace};
use anchor_atlas::internals::song::{Arrangement, Audible, Sound};
use anchor_atlas::internals::{Progress, Shipped};
use anchor_atlas::music::Key;
use anchor_atlas::preset::{Anchor, Format};

use super::midi_file::{MidiFile, QUARTER};
use super::wav::wav;
use super::{command, cost, median, milliseconds, quantile};

fn spread(name: &str, samples: Vec<f64>, unit: &str) {
    println!(
        "{name:28} median {:7.1} {unit}   most {:7.1} {unit}",
        quantile(samples.clone(), 0.5),
        quantile(samples, 1.0)
    );
}

pub fn checks(program: &Path) {
    let settings = SearchSettings::default();
    for shipped in [Shipped::STARTER, Shipped::NEW_FAMILIES, Shipped::KLEINIAN] {
        let anchors: Vec<Anchor> = shipped.preset().anchors().map(|(_, anchor)| anchor.clone()).collect();
        spread(
            &format!("audit, {}", shipped.title),
            anchors.iter().map(|anchor| median(5, || Audit::of(anchor, &settings.checks))).collect(),
            "ms",
        );
        let good = |anchor: &Anchor| median(3, || Goodness::of(anchor, &settings.checks));
        spread(&format!("good frames, {}", shipped.title), anchors.iter().map(good).collect(), "ms");
        let time_trace = |anchor: &Anchor| median(3, || trace(anchor, &settings));
        spread(&format!("trace, {}", shipped.title), anchors.iter().map(time_trace).collect(), "ms");
        let time_improve = |(turn, anchor): (u32, &Anchor)| {
            let mut displaced = anchor.clone();
            displaced.c += Complex::from_polar(0.15, turn.into());
            milliseconds(|| improve(&displaced, &settings, &Progress::default()))
        };
        spread(&format!("improve, {}", shipped.title), (0..).zip(&anchors).map(time_improve).collect(), "ms");
    }
    for motion in ["circle", "pulse"] {
        let fill = |seed: u32| {
            cost(command(program, &format!("fill --seed {seed} --motion {motion}"), Path::new(".")))
        };
        let (times, peaks) = (0..5).map(fill).unzip();
        spread(&format!("fill, {motion}"), times, "ms");
        spread("  its peak memory", peaks, "MB");
    }
    let folder = tempfile::tempdir().expect("a temporary folder");
    std::fs::write(folder.path().join("starter.json"), Shipped::STARTER.text)
        .expect("the folder takes a file");
    let four_minutes = "check starter.json --progression I,V,vi,iii7,IV,bVII,ii7,V7 --bars 120";
    spread(
        "check, four minutes",
        (0..3).map(|_| cost(command(program, four_minutes, folder.path())).0).collect(),
        "ms",
    );
}

pub fn music() {
    const BEATS: u32 = 1200;
    for per_beat in [8, 80] {
        let mut score = MidiFile::default();
        for note in 0..BEATS * per_beat {
            let root = [48, 55, 57, 53][(note / (4 * per_beat) % 4) as usize];
            score.note(
                0,
                note * (QUARTER / per_beat),
                QUARTER / per_beat,
                root + [0, 7, 12, 19][(note % 4) as usize],
            );
        }
        let bytes = score.bytes();
        let took = median(7, || analyse_midi(&bytes).expect("it is a song"));
        println!("ten minutes, {:5} notes   {took:5.1} ms", BEATS * per_beat);
    }
}

pub fn recordings(program: &Path) {
    const RATE: u32 = 44_100;
    let folder = tempfile::tempdir().expect("a temporary folder");
    // The hiss gives the decoder and the analysis a full spectrum to work on, as a real band does.
    let chords =
        parse_progression("I V vi iii7 IV bVII ii7 V7 x15", Key::default()).expect("they are chords");
    let song = Arrangement::default().song(&chords, None);
    let blocks = Sound::new(song.soundtrack(), RATE, 0.0..song.duration()).expect("it needs no file");
    let stereo = blocks.flatten().flatten().flatten();
    let mut chance = fastrand::Rng::with_seed(0);
    let sound = wav(RATE, 2, 16, stereo.map(|sample| 0.9 * sample + 0.04 * (chance.f32() - 0.5)));
    std::fs::write(folder.path().join("song.wav"), sound).expect("the folder takes a file");
    let ffmpeg =
        |arguments: &str| cost(command("ffmpeg".as_ref(), &format!("-v error {arguments}"), folder.path()));
    ffmpeg("-i song.wav -b:a 256k 1.mp3");
    ffmpeg("-stream_loop 9 -i 1.mp3 -c copy 10.mp3");
    for times in [1, 10] {
        let (took, peaks) =
            (0..5).map(|_| cost(command(program, &format!("chords {times}.mp3"), folder.path()))).unzip();
        let minutes = f64::from(times) * song.duration() / 60.0;
        println!(
            "{minutes:2} minutes of MP3   {:6.0} ms   peak {:5.1} MB",
            quantile(took, 0.5),
            quantile(peaks, 1.0)
        );
    }
}

pub fn files(program: &Path) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let map = Shipped::JUKEBOX.preset().export(Format::Jukebox, Key::default()).expect("it has anchors").text;
    for count in [100, 1000] {
        let entries: Vec<String> = (0..count)
            .map(|at| format!(r#"{{"id": "{at}", "name": "Preset {at}", "anchors": {map}}}"#))
            .collect();
        let text = format!("[{}]", entries.join(","));
        std::fs::write(folder.path().join("list.json"), &text).expect("the folder takes a file");
        let (times, peaks) = (0..7)
            .map(|_| cost(command(program, "export list.json --preset #50 --to native", folder.path())))
            .unzip();
        let megabytes = text.len() as f64 / 1048576.0;
        println!(
            "{count:4} presets, {megabytes:.1} MB   {:5.1} ms   peak {:5.1} MB",
            quantile(times, 0.5),
            quantile(peaks, 1.0)
        );
    }
}
