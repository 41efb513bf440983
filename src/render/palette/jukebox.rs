//! The colours that Fractured Jukebox shows (Decompiled Labs, ISC licence).

use crate::music::PitchClass;
use crate::preset::Player;
use crate::render::tone;

const PLACES: [f32; 6] = [0.0, 0.15, 0.4, 0.65, 0.85, 1.0];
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

/// It makes its dark colours see-through, and what lies behind them is black.
fn over_black(colour: [f32; 3]) -> [f32; 3] {
    let strongest = colour.into_iter().fold(0.0, f32::max);
    colour.map(|part| part * (4.0 * (strongest - 15.0 / 255.0)).clamp(0.0, 1.0))
}

pub fn escaped(root: PitchClass, place: f32) -> [f32; 3] {
    over_black(blended(root, place))
}

/// It blends the encoded colours.
fn blended(root: PitchClass, place: f32) -> [f32; 3] {
    let next = PLACES.partition_point(|&at| at <= place).clamp(1, PLACES.len() - 1);
    let share = (place - PLACES[next - 1]) / (PLACES[next] - PLACES[next - 1]);
    [16, 8, 0].map(|shift| {
        let [from, to] =
            [next - 1, next].map(|at| f32::from((BY_ROOT[usize::from(root.number())][at] >> shift) as u8));
        (from + (to - from) * share) / 255.0
    })
}

/// Magnet's points that settle run through the same colours backwards, the slowest dimmest.
pub fn converged(root: PitchClass, place: f32) -> [f32; 3] {
    let count = tone::converged_count(crate::fractal::Family::Magnet, place.into());
    let budget = Player::Jukebox.budget(Player::RESTING_TENSION).map_or(1.0, f64::from);
    let place = (1.0 - count / budget).max(0.0).sqrt() as f32;
    over_black(blended(root, place).map(|part| part * (0.3 + 0.7 * place)))
}

#[cfg(test)]
mod tests {
    use crate::fractal::Family;
    use crate::music::PitchClass;
    use crate::render::Palette;
    use crate::render::tone::Ramp;

    #[test]
    fn its_stops_show_at_their_places_and_the_dark_ones_fade() {
        let colours = Palette::Jukebox(PitchClass::new(9)).colours(Family::Standard);
        for (place, expected) in [(0.15, [16, 2, 2]), (0.65, [0xaa, 0x19, 0x14]), (1.0, [0x8c, 0x14, 0x0f])] {
            let found = colours.at(Ramp::Escape, place);
            assert!((0..3).all(|part| found[part].abs_diff(expected[part]) <= 1), "{place}: {found:?}");
        }
    }
}
