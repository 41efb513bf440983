//! Timing the window, with nothing to paint it.

use std::time::{Duration, Instant};

use anchor_atlas::fractal::{Complex, Family, Fractal};
use anchor_atlas::internals::Headless;
use anchor_atlas::internals::render::{Size, View};

use super::{memory, milliseconds, quantile};

const FRAME: Duration = Duration::from_micros(16_667);

/// The milliseconds for which this thread has been ready but had no core. Only Linux tells.
fn queued() -> f64 {
    let figures = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    figures.split_whitespace().nth(1).and_then(|nanoseconds| nanoseconds.parse().ok()).unwrap_or(0.0) / 1e6
}

/// Runs frames at 60 a second until the window is ready. Gives that time, and notes each frame's.
fn wait(window: &mut Headless, frames: &mut Vec<f64>, is_ready: impl Fn(&Headless) -> bool) -> f64 {
    milliseconds(|| {
        loop {
            let start = Instant::now();
            frames.push(queued() + milliseconds(|| window.frame()) - queued());
            if is_ready(window) {
                return;
            }
            while start.elapsed() < FRAME && !is_ready(window) {
                std::thread::sleep(Duration::from_millis(1));
            }
        }
    })
}

fn settle(window: &mut Headless, frames: &mut Vec<f64>) -> f64 {
    wait(window, frames, Headless::is_sharp)
}

pub fn gallery() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut window = Headless::new(folder.path(), [1920.0, 1080.0]);
    let mut frames = Vec::new();
    wait(&mut window, &mut Vec::new(), Headless::is_idle);
    let mut times = Vec::new();
    for &family in Family::ALL {
        window.go_home(family);
        let side_shapes = wait(&mut window, &mut Vec::new(), Headless::is_idle);
        window.toggle_gallery();
        let are_drawn = |window: &Headless| window.gallery_pictures() >= 4 || window.is_idle();
        let first = wait(&mut window, &mut frames, are_drawn);
        let all = first + wait(&mut window, &mut frames, Headless::is_idle);
        window.toggle_gallery();
        println!(
            "{family:16} beside the locus {side_shapes:5.0} ms   the gallery's first shapes {first:5.0} ms   all {all:5.0} ms"
        );
        times.push([side_shapes, first, all]);
    }
    let [side_shapes, first, all] =
        [0, 1, 2].map(|at| quantile(times.iter().map(|row| row[at]).collect(), 0.5));
    println!(
        "medians: {side_shapes:.0}, {first:.0} and {all:.0} ms; 95% of frames within {:.1} ms",
        quantile(frames, 0.95)
    );
}

/// Times the wait from resting the pointer near the edge of each locus to seeing where a click would land.
pub fn landing() {
    const PLACES_PER_FAMILY: usize = 15;
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut window = Headless::new(folder.path(), [1280.0, 720.0]);
    window.start_new_preset();
    let mut random = fastrand::Rng::with_seed(1);
    let mut medians = Vec::new();
    for family in Family::ALL.iter().copied().filter(|family| !family.is_raymarched()) {
        window.go_home(family);
        settle(&mut window, &mut Vec::new());
        let time_one = |_| {
            window.point_at(near_the_edge(family, &mut random));
            wait(&mut window, &mut Vec::new(), Headless::shows_landing)
        };
        let times: Vec<f64> = (0..PLACES_PER_FAMILY).map(time_one).collect();
        let median = quantile(times.clone(), 0.5);
        println!("{family:16} median {median:4.0} ms   most {:4.0} ms", quantile(times, 1.0));
        medians.push(median);
    }
    println!("the median over the families: {:.0} ms", quantile(medians, 0.5));
}

/// A random place in the middle of the home view, a pixel from one on the other side of the edge. Newton has no
/// edge, so any will do.
fn near_the_edge(family: Family, random: &mut fastrand::Rng) -> Complex {
    const SIDE: usize = 470;
    /// The toolbar lies over the top of the view.
    const MARGIN: usize = 50;
    let view = View::home(family, Size::new(SIDE, SIDE));
    let is_outside = |c: Complex| Fractal::from(family).locus_point(c, 200).fate.is_exterior();
    loop {
        let c =
            view.plane_from_pixel(random.usize(MARGIN..SIDE - MARGIN), random.usize(MARGIN..SIDE - MARGIN));
        if family == Family::Newton || is_outside(c) != is_outside(c + view.pixel) {
            return c;
        }
    }
}

pub fn response() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut window = Headless::new(folder.path(), [1920.0, 1080.0]);
    for _ in 0..30 {
        window.frame();
        std::thread::sleep(FRAME);
    }
    let mut frames = Vec::new();
    let mut worst = [(0.0, Family::Standard); 3];
    for &family in Family::ALL {
        window.go_home(family);
        let mut times = vec![settle(&mut window, &mut frames)];
        for (pan, zoom) in [(0.0, 2.0), (0.3, 1.0), (0.0, 2.0)] {
            window.steer([pan, pan], zoom);
            times.push(settle(&mut window, &mut frames));
        }
        println!(
            "{family:16} family {:5.0} ms   zoom {:5.0} ms   pan {:5.0} ms   zoom {:5.0} ms",
            times[0], times[1], times[2], times[3]
        );
        let is_polynomial = ![Family::Newton, Family::Sine, Family::Nova, Family::Magnet].contains(&family);
        let kind = if family.is_raymarched() { 2 } else { usize::from(!is_polynomial) };
        let time = quantile(times, 1.0);
        worst[kind] = if time > worst[kind].0 { (time, family) } else { worst[kind] };
    }
    for (kind, (time, family)) in ["polynomial", "other", "raymarched"].into_iter().zip(worst) {
        println!("slowest {kind}: {time:.0} ms ({family})");
    }
    let [middle, high, most] = [0.5, 0.95, 1.0].map(|share| quantile(frames.clone(), share));
    println!(
        "the window's thread: median {middle:.1} ms a frame, 95th percentile {high:.1} ms, most {most:.1} ms"
    );
}

pub fn soak() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let mut window = Headless::new(folder.path(), [1920.0, 1080.0]);
    let mut random = fastrand::Rng::with_seed(1);
    let start = Instant::now();
    for minute in 1..=10 {
        while start.elapsed() < Duration::from_secs(60 * minute) {
            window.go_home(Family::ALL[random.usize(..Family::ALL.len())]);
            for _ in 0..8 {
                window.steer([0.4 * (random.f64() - 0.5), 0.4 * (random.f64() - 0.5)], 0.8 + random.f64());
                settle(&mut window, &mut Vec::new());
                std::thread::sleep(5 * FRAME);
            }
        }
        let resident = memory(std::process::id(), "VmRSS").unwrap_or(f64::NAN);
        println!(
            "minute {minute:2}   caches {:4} MB   process {resident:4.0} MB",
            window.cached_bytes() >> 20
        );
    }
}
