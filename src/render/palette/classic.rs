//! The colours of a preset that names none. They are designed in Oklch, so that they brighten evenly.

use std::f32::consts::TAU;

use color::{Oklch, OpaqueColor, Srgb};

use super::Colouring;
use crate::music::PitchClass;

/// Hues in degrees at the dark end, the middle and the bright end, and the strongest chroma.
#[derive(Clone, Copy)]
pub struct Hues([f32; 3], f32);

const BY_ROOT: [Hues; 12] = [
    Hues([275.0, 258.0, 230.0], 0.028), // silver grey
    Hues([295.0, 322.0, 385.0], 0.17),  // warm violet
    Hues([278.0, 298.0, 335.0], 0.21),  // deep purple
    Hues([285.0, 272.0, 240.0], 0.11),  // slate blue
    Hues([268.0, 246.0, 200.0], 0.16),  // ocean blue
    Hues([250.0, 205.0, 180.0], 0.135), // aqua
    Hues([225.0, 178.0, 105.0], 0.115), // warm teal
    Hues([195.0, 156.0, 125.0], 0.165), // emerald
    Hues([10.0, 54.0, 92.0], 0.17),     // orange
    Hues([-5.0, 31.0, 98.0], 0.22),     // fire
    Hues([305.0, 345.0, 400.0], 0.085), // dusty mauve
    Hues([305.0, 350.0, 385.0], 0.24),  // fuchsia
];
pub const ATLAS: Hues = Hues([268.0, 252.0, 215.0], 0.06);
pub const INTERIOR: Hues = Hues([20.0, 55.0, 90.0], 0.13);

/// Place, lightness and share of the chroma. Most pixels of a picture lie in the first third.
const STOPS: [[f32; 3]; 7] = [
    [0.0, 0.13, 0.12],
    [0.1, 0.19, 0.27],
    [0.2, 0.33, 0.56],
    [0.33, 0.54, 0.92],
    [0.48, 0.72, 0.92],
    [0.7, 0.88, 0.52],
    [1.0, 0.985, 0.07],
];

impl Hues {
    pub fn at(self, place: f32) -> [f32; 3] {
        let Self([dark, middle, bright], chroma) = self;
        let next = STOPS.partition_point(|stop| stop[0] <= place).clamp(1, STOPS.len() - 1);
        let (from, to) = (STOPS[next - 1], STOPS[next]);
        let between =
            |part: usize| from[part] + (to[part] - from[part]) * (place - from[0]) / (to[0] - from[0]);
        let hue = if place < 0.33 {
            dark + (middle - dark) * place / 0.33
        } else {
            middle + (bright - middle) * ((place - 0.33) / 0.45).min(1.0)
        };
        srgb(between(1), chroma * between(2), hue)
    }

    fn turned(self, degrees: f32) -> Self {
        Self(self.0.map(|hue| hue + degrees), self.1.max(0.09))
    }

    /// Without the yellows and pinks at its ends.
    fn cooled(self) -> Self {
        Self(self.0.map(|hue| hue.clamp(185.0, 305.0)), self.1)
    }

    fn is_warm(self) -> bool {
        !(110.0..=310.0).contains(&self.0[1])
    }
}

pub fn srgb(lightness: f32, chroma: f32, hue: f32) -> [f32; 3] {
    OpaqueColor::<Oklch>::new([lightness, chroma, hue]).convert::<Srgb>().components
}

pub fn cosine(place: f32, shift: f32) -> [f32; 3] {
    // The fade keeps the wide field round a picture dark, as the gradients do.
    let fade = (place * 3.2).min(1.0).powf(1.6);
    [0.0, 0.16, 0.34].map(|phase| 0.03 + fade * (0.55 + 0.42 * (TAU * (1.2 * place + shift + phase)).cos()))
}

pub fn of_root(root: PitchClass) -> Hues {
    BY_ROOT[usize::from(root.number())]
}

/// The hues of the escape ramp, and then of the three attractors'.
pub fn ramps(own: Hues, colouring: Colouring) -> [Hues; 4] {
    let partner = |hues: Hues| Hues(hues.0, own.1.clamp(0.08, 0.17));
    let (escape, attractor, apart) = match colouring {
        Colouring::Escape => (own, partner(BY_ROOT[10]), 0.0),
        Colouring::Basins => (own, own, 75.0),
        Colouring::WarmAndCool if own.is_warm() => (own, partner(BY_ROOT[4]), 35.0),
        Colouring::WarmAndCool => (partner(BY_ROOT[8]), own.cooled(), 35.0),
    };
    [escape, attractor, attractor.turned(apart), attractor.turned(-apart)]
}

/// For the web player, as JavaScript: the stops, and for each root the hues of each colouring's ramps.
#[cfg(test)]
pub fn tables() -> (String, Vec<String>) {
    let colourings = [Colouring::Escape, Colouring::Basins, Colouring::WarmAndCool];
    let flat = |Hues([dark, middle, bright], chroma): Hues| [dark, middle, bright, chroma];
    let of_root = |own: Hues| format!("{:?}", colourings.map(|colouring| ramps(own, colouring).map(flat)));
    (format!("{STOPS:?}"), BY_ROOT.map(of_root).into())
}
