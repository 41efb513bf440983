//! How much of the screen flashes, by the broadcasters' guidance on photosensitivity.
//!
//! Each frame is reduced to the light of small [`Patches`], and a [`FlashMeter`] counts how often each
//! patch swings between light and dark, or to and from a saturated red.

mod meter;
mod patches;

pub use meter::FlashMeter;
pub use patches::Patches;
use rayon::prelude::*;

use super::CheckSettings;
use crate::motion::{Frame, Groove, Mix};
use crate::music::{Cell, PitchClass};
use crate::preset::{Anchor, Preset};
use crate::song::performance::{Performance, PerformanceSpec, Programme};
use crate::song::progression::Arrangement;

/// The guidance allows this share of the screen to flash more than three times in a second.
pub const ALLOWED: f64 = 0.25;
/// The frames in a second at which the checks play a performance.
pub(super) const FRAME_RATE: u32 = 30;

/// When a frame begins at [`FRAME_RATE`], in seconds.
pub(super) fn time_of_frame(number: usize) -> f64 {
    number as f64 / f64::from(FRAME_RATE)
}

/// The warning for an animation in which this share of the screen flashes, if it needs one.
pub fn warning(share: f64) -> Option<String> {
    (share > ALLOWED).then(|| {
        format!(
            "up to {:.0}% of the screen flashes more than three times in a second, and broadcast guidance \
             allows {:.0}%; this is a guide, not a medical certificate",
            (100.0 * share).ceil(),
            100.0 * ALLOWED
        )
    })
}

/// The largest share of the screen that flashes too often while the anchor plays one bar with drums, in the
/// colours that the preset gives its chord.
pub fn of_anchor(anchor: &Anchor, checks: &CheckSettings) -> f64 {
    let mut preset = Preset::new("");
    preset.motion = checks.motion;
    preset.style = checks.style.clone();
    let cell = checks.cell.unwrap_or(Cell::FIRST);
    preset.insert(cell, anchor.clone());
    let key = checks.key;
    let one_bar = Arrangement { key, ..Arrangement::default() }.song(&[key.chord(cell).into()], Some(1));
    let spec = PerformanceSpec {
        player: checks.player,
        groove: Groove { tension: checks.song_tension(), ..Groove::default() },
        harmonic_tension: false,
        shot: Some(checks.shot),
        ..PerformanceSpec::new(&preset, Programme::Song(&one_bar))
    };

    let count = (one_bar.duration() * f64::from(FRAME_RATE)) as usize;
    let mut performance = Performance::default();
    let frames: Vec<Mix<Frame>> =
        (0..count).map_while(|number| performance.frame_at(&spec, time_of_frame(number))).collect();
    let drawn: Vec<Patches> = frames.par_iter().map(Patches::sampled).collect();
    let mut meter = FlashMeter::new(FRAME_RATE);
    for patches in &drawn {
        meter.observe(patches);
    }
    meter.worst()
}

/// The same checks with the style's most saturated red in place of the cell's own gradient. Red flashes far sooner
/// than any other colour, and in some key every chord gets it. It is `None` if no change of key could bring more red.
pub fn in_reddest_colours(checks: &CheckSettings) -> Option<CheckSettings> {
    let style = Some(&checks.style).filter(|style| !style.colours_follow_degree)?;
    let redness = |root: PitchClass| {
        let gradient = style.palettes.gradient(root);
        let stops = gradient.iter().flat_map(|gradient| gradient.stops());
        stops.map(|stop| meter::redness(stop.rgb)).fold(0.0, f32::max)
    };
    let own = checks.key.chord(checks.cell.unwrap_or(Cell::FIRST)).root;
    let reddest = PitchClass::all().max_by(|&a, &b| redness(a).total_cmp(&redness(b)))?;
    let reddened = || style.with_gradient(own, style.palettes.gradient(reddest));
    (redness(reddest) > redness(own).max(1.0)).then(|| CheckSettings { style: reddened(), ..checks.clone() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fractal::Size;
    use crate::render::Image;

    /// The share that flashes when the left half of the screen goes between black and a colour.
    fn blinking(frames_in_a_flash: u32, colour: [u8; 3]) -> f64 {
        let mut meter = FlashMeter::new(30);
        for frame in 0..90 {
            let mut image = Image::black(Size::new(160, 90));
            if frame % frames_in_a_flash < frames_in_a_flash / 2 {
                image.paste(&Image::filled(Size::new(80, 90), colour), 0, 0);
            }
            meter.observe(&Patches::of(&image));
        }
        meter.worst()
    }

    #[test]
    fn only_more_than_three_strong_flashes_in_a_second_count() {
        assert_eq!(blinking(8, [92; 3]), 0.5);
        assert_eq!(blinking(10, [255; 3]), 0.0, "three in a second are allowed");
        assert_eq!(blinking(2, [86; 3]), 0.0, "this grey is too dim to count");
        assert!(warning(0.25).is_none() && warning(0.5).unwrap().contains("50%"));
    }

    #[test]
    fn a_saturated_red_counts_though_it_is_too_dim_for_a_general_flash() {
        assert_eq!(blinking(4, [120, 0, 0]), 0.5);
        assert_eq!(blinking(10, [120, 0, 0]), 0.0, "three in a second are allowed");
        assert_eq!(blinking(4, [65, 0, 0]), 0.0, "this red is too dim");
        assert_eq!(blinking(4, [120, 50, 50]), 0.0, "this one is not saturated");
        assert_eq!(blinking(4, [0, 0, 255]), 0.0);
    }
}
