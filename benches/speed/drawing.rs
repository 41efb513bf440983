//! Timing the renderers and the export of a video.

use std::path::Path;

use anchor_atlas::fractal::{Complex, Family};
use anchor_atlas::internals::check::FlashMeter;
use anchor_atlas::internals::readers::parse_progression;
use anchor_atlas::internals::render::{
    Backend, Exterior, Image, Interior, KLEINIAN_DIMENSIONS, Offscreen, Palette, PaletteStyle, Sampling,
    Scene, Shading, Size, Subject, View, draw, draw_in_parallel, draw_reference, in_every_look,
    kleinian_in_dimension, resting_frame,
};
use anchor_atlas::internals::song::{Arrangement, PerformanceSpec, Programme};
use anchor_atlas::internals::{Animation, Clip, FrameRate, Progress, Shipped};
use anchor_atlas::music::Key;
use anchor_atlas::preset::Preset;

use super::{command, cost, median, milliseconds, quantile};

const FULL_HD: Size = Size::new(1920, 1080);
const BUDGET: u32 = 1000;

fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start")
}

/// The yardstick: scalar f64, with no colouring and no shortcuts.
fn plain_loop(view: &View, c: Option<Complex>) -> u64 {
    let mut total = 0;
    for row in 0..view.size.height {
        let first = view.plane_from_pixel(0, row);
        for column in 0..view.size.width {
            let point = first + view.pixel * column as f64;
            let (mut z, c) = c.map_or((Complex::ZERO, point), |c| (point, c));
            let mut steps = 0;
            while steps < BUDGET && z.norm_sqr() <= 4.0 {
                z = Complex::new(z.re * z.re - z.im * z.im + c.re, 2.0 * z.re * z.im + c.im);
                steps += 1;
            }
            total += u64::from(steps);
        }
    }
    total
}

pub fn standard(program: &Path) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    for (name, c, centre, width) in [
        ("picture, dust", Some(Complex::new(-0.7454, 0.113)), Complex::ZERO, 3.6),
        ("picture, filled", Some(Complex::new(-0.5, 0.56)), Complex::ZERO, 3.6),
        ("locus, whole", None, Complex::new(-0.5, 0.0), 3.5),
        ("locus, close", None, Complex::new(-0.1, 0.85), 0.4),
    ] {
        let subject = c.map_or("--locus".into(), |c| format!("--c {c}"));
        let arguments = format!(
            "render --family standard {subject} --center {centre} --width {width} --backend cpu --threads 1 \
             --size {FULL_HD} --iterations {BUDGET} -o x.ppm"
        );
        let plain =
            || milliseconds(|| plain_loop(std::hint::black_box(&View::new(centre, width, FULL_HD)), c));
        let run = || {
            let took = milliseconds(|| {
                assert!(
                    command(program, &arguments, folder.path()).status().is_ok_and(|status| status.success())
                )
            });
            std::fs::remove_file(folder.path().join("x.ppm")).expect("it wrote the image");
            took
        };
        // In turns, so that a busy spell of the machine slows both.
        let (plain, ours) =
            (0..7).map(|_| (plain(), quantile(std::iter::repeat_with(run).take(5).collect(), 0.5))).unzip();
        let [plain, ours] = [plain, ours].map(|times| quantile(times, 0.5));
        println!(
            "{name:16} plain loop {plain:7.1} ms   whole process {ours:6.1} ms   {:5.1} times",
            plain / ours
        );
    }
}

fn home(family: Family, size: Size) -> Scene {
    Scene { budget: BUDGET, ..Scene::locus(family.into(), View::home(family, size)) }
}

pub fn families() {
    for family in Family::ALL.iter().copied().filter(|family| !family.is_raymarched()) {
        let scene = home(family, FULL_HD);
        let plain = pool(1).install(|| median(1, || draw_reference(&scene)));
        let ours = median(7, || draw(&scene));
        println!("{family:16} reference {plain:7.1} ms   cpu {ours:6.1} ms   {:5.1} times", plain / ours);
    }
}

pub fn threads() {
    let close =
        Scene { view: View::new(Complex::new(-0.1, 0.85), 0.4, FULL_HD), ..home(Family::Standard, FULL_HD) };
    for (name, scene) in [
        ("Standard, close", close),
        ("Burning Ship", home(Family::BurningShip, FULL_HD)),
        ("Sine", home(Family::Sine, FULL_HD)),
    ] {
        let pools = [1, 2].map(pool);
        // Two threads that share nothing show what the machine itself allows.
        let round = |_| {
            let [one, two] = [0, 1].map(|at| milliseconds(|| pools[at].install(|| draw_in_parallel(&scene))));
            let apart = pools[1].broadcast(|_| milliseconds(|| draw(&scene)));
            [one, two, one / two, apart.iter().map(|time| one / time).sum()]
        };
        let rounds: Vec<[f64; 4]> = (0..41).map(round).collect();
        let [one, two, gain, allowed] =
            [0, 1, 2, 3].map(|at| quantile(rounds.iter().map(|round| round[at]).collect(), 0.5));
        println!(
            "{name:16} one {one:6.1} ms   two {two:6.1} ms   {gain:.2} times   two separate renders {allowed:.2}"
        );
    }
}

pub fn layers() {
    let interiors = Interior::ALL
        .map(|shading| (shading.describe().0, Shading { interior: Some(shading), exterior: None }));
    let exteriors =
        [Exterior::LevelSets, Exterior::Potential, Exterior::BinaryDecomposition, Exterior::Wave(6)];
    let exteriors =
        exteriors.map(|shading| (shading.describe().0, Shading { interior: None, exterior: Some(shading) }));
    for (name, shading) in interiors.into_iter().chain(exteriors) {
        let ratio = |family: Family| {
            // A little off the axis, as the atlas's tiles are, so that neither is halved by symmetry.
            let view = View::home(family, Size::new(1280, 720));
            let plain =
                Scene::locus(family.into(), View { centre: view.centre + Complex::new(0.0, 0.01), ..view });
            let shaded = Scene { subject: Subject::Locus(shading), ..plain.clone() };
            let ratios = (0..9).map(|_| milliseconds(|| draw(&shaded)) / milliseconds(|| draw(&plain)));
            (quantile(ratios.collect(), 0.5), family)
        };
        let ratios: Vec<(f64, Family)> = Family::ALL
            .iter()
            .copied()
            .filter(|&family| shading.for_family(family) == shading)
            .map(ratio)
            .collect();
        let (worst, family) =
            ratios.iter().copied().fold(ratios[0], |worst, next| if next.0 > worst.0 { next } else { worst });
        println!("{name:22} Standard {:.2} times plain   worst {worst:.2} ({family})", ratios[0].0);
    }
}

pub fn kleinian() {
    let mut adapter = Offscreen::new().inspect_err(|why| println!("{why}")).ok();
    for dimension in KLEINIAN_DIMENSIONS {
        let scene = Scene::picture(
            kleinian_in_dimension(dimension),
            Complex::new(0.5, 0.5),
            1.0,
            Size::new(640, 360),
            Palette::Atlas,
        );
        let on_gpu = adapter
            .as_mut()
            .map_or(f64::NAN, |adapter| median(5, || adapter.draw(&scene).expect("it draws")));
        println!(
            "{dimension:2} dimensions at 640x360   adapter {on_gpu:6.1} ms   one CPU thread {:6.1} ms",
            median(3, || draw(&scene))
        );
    }
}

/// The ratio of the greatest level to the root mean square difference, in decibels.
fn decibels(image: &Image, truth: &Image) -> f64 {
    let squares: f64 = image.rgb.iter().zip(&truth.rgb).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2)).sum();
    10.0 * (255.0 * 255.0 * image.rgb.len() as f64 / squares).log10()
}

/// Times a smooth frame of each of the starter's anchors in each look, against the same anchor drawn flat.
pub fn looks() {
    let presets = in_every_look(&Shipped::STARTER.preset());
    let (_, flat) = &presets[presets.len() - 1];
    let time = |preset: &Preset, cell, anchor| {
        let scene = Scene::of_frame(&resting_frame(preset, cell, anchor), FULL_HD, PaletteStyle::Gradient);
        let scene = scene.sampled(Sampling::Smooth);
        median(3, || draw(&scene))
    };
    for (name, preset) in &presets[..presets.len() - 1] {
        let pairs = preset
            .anchors()
            .step_by(3)
            .map(|(cell, anchor)| (time(preset, cell, anchor), time(flat, cell, anchor)));
        let (times, ratios): (Vec<f64>, Vec<f64>) = pairs.map(|(own, flat)| (own, own / flat)).unzip();
        println!(
            "{name:10} {:5.1} ms on one thread   {:.2} times flat, and at worst {:.2}",
            quantile(times, 0.5),
            quantile(ratios.clone(), 0.5),
            quantile(ratios, 1.0)
        );
    }
}

pub fn smooth() {
    let preset = Shipped::STARTER.preset();
    let key = Key::default();
    let measure = |(cell, anchor)| {
        let frame = resting_frame(&preset, cell, anchor);
        let scenes = |size: Size| {
            [Sampling::Single, Sampling::Smooth]
                .map(|sampling| Scene::of_frame(&frame, size, PaletteStyle::Gradient).sampled(sampling))
        };
        let small = scenes(Size::new(320, 180));
        let truth = draw_reference(&small[1]);
        let [plain, smooth] = small.map(|scene| decibels(&draw(&scene), &truth));
        let [quick, slow] = scenes(FULL_HD).map(|scene| median(3, || draw(&scene)));
        [plain, smooth - plain, quick, slow / quick]
    };
    let figures: Vec<[f64; 4]> = preset.anchors().map(measure).collect();
    let [plain, gain, time, ratio] =
        [0, 1, 2, 3].map(|at| quantile(figures.iter().map(|row| row[at]).collect(), 0.5));
    println!(
        "320x180: plain {plain:.1} dB, smooth {gain:.1} dB more   {FULL_HD}: plain {time:.1} ms, smooth {ratio:.2} times"
    );

    let chords = parse_progression("I V vi iii7 IV bVII ii7 V7", key).expect("they are chords");
    let song = Arrangement::default().song(&chords, None);
    let spec = PerformanceSpec::new(&preset, Programme::Song(&song));
    let seconds = song.duration();
    let style = PaletteStyle::Gradient;
    let animation = Animation {
        spec,
        clip: Clip::opening(seconds),
        size: FULL_HD,
        fps: FrameRate::whole(30),
        quality: Default::default(),
        credits: Default::default(),
        shows_credits: false,
        backend: Some(Backend::Cpu),
        style,
        flipped: false,
        sampling: Sampling::Smooth,
    };
    let mut meter = FlashMeter::new(30);
    let progress = Progress::default();
    let mut count = 0.0;
    let took = milliseconds(|| count = animation.frames(&mut meter, &progress).count() as f64);
    println!("a smooth {FULL_HD} animation, before encoding: {:.1} frames a second", 1e3 * count / took);
}

/// Times the whole process of exporting a smooth 1080p MP4 on the CPU, against libx264 alone on the same frames.
pub fn video(program: &Path) {
    /// Four bars at 120 beats in a minute.
    const SECONDS: f64 = 8.0;
    const FRAME_RATE: f64 = 30.0;
    let folder = tempfile::tempdir().expect("a temporary folder");
    std::fs::write(folder.path().join("rays.json"), Shipped::STARTER.text).expect("the folder takes a file");
    let time = |program: &Path, arguments: &str| cost(command(program, arguments, folder.path())).0;
    let ffmpeg = |arguments: &str| time(Path::new("ffmpeg"), &format!("-y -loglevel error {arguments}"));
    time(program, "style rays.json --look flat -o flat.json");
    for (look, shot) in [("flat", "wide"), ("rays", "wide"), ("rays", "close")] {
        let animate = format!(
            "animate {look}.json --progression I,V,vi,IV --shot {shot} --size 1080p --smooth --backend cpu"
        );
        let took = time(program, &format!("{animate} -o a.mp4"));
        let bytes = folder.path().join("a.mp4").metadata().expect("it wrote the video").len();
        time(program, &format!("{animate} -o {look}-{shot}"));
        ffmpeg(&format!("-framerate 30 -i {look}-{shot}/frame-%06d.png -pix_fmt yuv420p a.y4m"));
        std::fs::remove_dir_all(folder.path().join(format!("{look}-{shot}"))).expect("the frames are ours");
        let encoder_alone = ffmpeg("-i a.y4m -c:v libx264 -crf 18 -preset veryfast b.mp4");
        println!(
            "{look}, {shot}: {:.1} frames a second at {:.0} Mbit/s, which takes {:.2} times as long as the encoder alone",
            1e3 * SECONDS * FRAME_RATE / took,
            8.0 * bytes as f64 / 1e6 / SECONDS,
            took / encoder_alone
        );
    }
}
