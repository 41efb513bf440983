//! `cargo bench` prints the figures of `docs/performance.md`. Name sections to run only those.

mod analysis;
mod drawing;
mod frames;
#[path = "../../src/testing/midi_file.rs"]
#[expect(dead_code, reason = "only the tests write pedals, tempi and metres")]
mod midi_file;
#[path = "../../src/testing/wav.rs"]
mod wav;
mod window;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anchor_atlas::internals::render::VectorLevel;

/// Prints the figures of the named sections, or of all but `soak`.
fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let program = Path::new(env!("CARGO_BIN_EXE_anchor-atlas"));
    let sections: [(&str, &dyn Fn()); 17] = [
        ("standard", &|| drawing::standard(program)),
        ("families", &drawing::families),
        ("threads", &drawing::threads),
        ("layers", &drawing::layers),
        ("smooth", &drawing::smooth),
        ("looks", &drawing::looks),
        ("video", &|| drawing::video(program)),
        ("kleinian", &drawing::kleinian),
        ("checks", &|| analysis::checks(program)),
        ("frames", &|| frames::frames(program)),
        ("music", &analysis::music),
        ("recordings", &|| analysis::recordings(program)),
        ("files", &|| analysis::files(program)),
        ("window", &window::response),
        ("landing", &window::landing),
        ("gallery", &window::gallery),
        ("soak", &window::soak),
    ];
    println!("{:?} on {} threads", VectorLevel::best(), rayon::current_num_threads());
    let is_wanted =
        |name: &str| if wanted.is_empty() { name != "soak" } else { wanted.iter().any(|word| word == name) };
    for (name, section) in sections.into_iter().filter(|(name, _)| is_wanted(name)) {
        println!("\n== {name}");
        section();
    }
}

/// The value below which this share of the samples lies.
fn quantile(mut samples: Vec<f64>, share: f64) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[((samples.len() - 1) as f64 * share).round() as usize]
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64() * 1e3
}

/// The median time of several runs.
fn median<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    quantile((0..runs).map(|_| milliseconds(&mut work)).collect(), 0.5)
}

fn command(program: &Path, arguments: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace()).current_dir(folder).stdout(Stdio::null());
    command
}

/// A line such as `VmRSS` of a process's status, in megabytes. Only Linux has it.
fn memory(process: u32, field: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes: f64 =
        status.lines().find(|line| line.starts_with(field))?.split_whitespace().nth(1)?.parse().ok()?;
    Some(kilobytes / 1024.0)
}

/// Runs a command to its end, and gives its milliseconds and its peak megabytes.
fn cost(mut command: Command) -> (f64, f64) {
    let mut peak = f64::NAN;
    let time = milliseconds(|| {
        let mut child = command.spawn().expect("the program starts");
        while child.try_wait().expect("it can be waited for").is_none() {
            peak = memory(child.id(), "VmHWM").unwrap_or(peak);
            std::thread::sleep(std::time::Duration::from_micros(500));
        }
        assert!(child.wait().is_ok_and(|status| status.success()), "{command:?}");
    });
    (time, peak)
}
