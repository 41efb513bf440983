//! The colours that Fractured Jukebox shows (Decompiled Labs, ISC licence).

use crate::fractal::Family;
use crate::music::PitchClass;
use crate::preset::Player;
use crate::render::tone;

/// The places of the stops in every gradient.
const PLACES: [f32; 6] = [0.0, 0.15, 0.4, 0.65, 0.85, 1.0];
/// The colours of each root's stops, as `0xRRGGBB`.
const BY_ROOT: [[u32; 6]; 12] = [
    [0x030304, 0x23262d, 0x646c78, 0x96a0af, 0xc8d2e1, 0x828c9b], // C
    [0x040100, 0x321400, 0xa04600, 0xd2640a, 0xf08c1e, 0xb45005], // C#
    [0x030004, 0x190523, 0x410f5f, 0x5a1982, 0x7828a5, 0x501473], // D
    [0x040206, 0x321e41, 0xa06ebe, 0xc391e1, 0xe1affa, 0xb482d2], // D#
    [0x000008, 0x000a2d, 0x052364, 0x0f3c8c, 0x1e5ab4, 0x0a2d6e], // E
    [0x040200, 0x2d1c00, 0x8c5a05, 0xaf730a, 0xd29114, 0xa06405], // F
    [0x040400, 0x373205, 0xc8b40f, 0xebd71e, 0xfff032, 0xd7c319], // F#
    [0x000300, 0x021905, 0x0a4114, 0x145f23, 0x238232, 0x0f501c], // G
    [0x000304, 0x052328, 0x0f6e78, 0x1996a0, 0x28bec8, 0x14828c], // G#
    [0x030000, 0x280505, 0x780f0a, 0xaa1914, 0xd2281e, 0x8c140f], // A
    [0x050202, 0x371c19, 0xbe5f50, 0xe1826e, 0xfaa58c, 0xd2735f], // A#
    [0x020400, 0x1e3205, 0x64a014, 0x8cc823, 0xb4eb32, 0x78b41e], // B
];

/// The colour at a place from 0 to 1 along the escape ramp.
pub fn escaped(root: PitchClass, place: f32) -> [f32; 3] {
    over_black(interpolated(root, place))
}

/// The colour at a place from 0 to 1 along an attractor's ramp. Magnet's points that converge run through the
/// root's gradient backwards, and the slowest are the dimmest.
pub fn converged(root: PitchClass, place: f32) -> [f32; 3] {
    let count = tone::converged_count(Family::Magnet, place.into());
    let budget = Player::Jukebox.budget(Player::RESTING_TENSION).map_or(1.0, f64::from);
    let place = (1.0 - count / budget).max(0.0).sqrt() as f32;
    let brightness = 0.3 + 0.7 * place;
    over_black(interpolated(root, place).map(|channel| channel * brightness))
}

/// The colour of a root's gradient at a place. Jukebox interpolates the gamma-encoded colours.
fn interpolated(root: PitchClass, place: f32) -> [f32; 3] {
    let stops = BY_ROOT[usize::from(root.number())];
    let next = PLACES.partition_point(|&at| at <= place).clamp(1, PLACES.len() - 1);
    let share = (place - PLACES[next - 1]) / (PLACES[next] - PLACES[next - 1]);
    let channels = |colour: u32| {
        let [_, red, green, blue] = colour.to_be_bytes();
        [red, green, blue].map(f32::from)
    };
    let (from, to) = (channels(stops[next - 1]), channels(stops[next]));
    [0, 1, 2].map(|channel| (from[channel] + (to[channel] - from[channel]) * share) / 255.0)
}

/// A colour as it ends up on screen. Jukebox makes dark colours transparent, and what lies behind is black.
fn over_black(colour: [f32; 3]) -> [f32; 3] {
    const TRANSPARENT_BELOW: f32 = 15.0 / 255.0;
    let strongest = colour.into_iter().fold(0.0, f32::max);
    let opacity = (4.0 * (strongest - TRANSPARENT_BELOW)).clamp(0.0, 1.0);
    colour.map(|channel| channel * opacity)
}

#[cfg(test)]
mod tests {
    use crate::fractal::Family;
    use crate::music::PitchClass;
    use crate::render::Palette;
    use crate::render::tone::ColourRamp;

    #[test]
    fn its_stops_show_at_their_places_and_the_dark_ones_fade() {
        let colours = Palette::Jukebox(PitchClass::new(9)).colours(Family::Standard);
        for (place, expected) in [(0.15, [16, 2, 2]), (0.65, [0xaa, 0x19, 0x14]), (1.0, [0x8c, 0x14, 0x0f])] {
            let found = colours.at(ColourRamp::Escape, place);
            assert!((0..3).all(|part| found[part].abs_diff(expected[part]) <= 1), "{place}: {found:?}");
        }
    }
}
