//! The colours of a preset that names none. They are designed in Oklch, so that they brighten evenly.

use std::f32::consts::TAU;

use color::{Oklch, OpaqueColor, Srgb};

use super::colouring::Colouring;
use crate::music::PitchClass;

/// What tells one classic gradient from another. They all have the lightness of [`STOPS`].
#[derive(Clone, Copy)]
pub struct Hues {
    /// The hue at the dark end, the middle and the bright end. One past 360° goes on round the wheel.
    degrees: [f32; 3],
    /// The chroma of which each stop has a share.
    chroma: f32,
}

const SILVER_GREY: Hues = Hues { degrees: [275.0, 258.0, 230.0], chroma: 0.028 };
const WARM_VIOLET: Hues = Hues { degrees: [295.0, 322.0, 385.0], chroma: 0.17 };
const DEEP_PURPLE: Hues = Hues { degrees: [278.0, 298.0, 335.0], chroma: 0.21 };
const SLATE_BLUE: Hues = Hues { degrees: [285.0, 272.0, 240.0], chroma: 0.11 };
const OCEAN_BLUE: Hues = Hues { degrees: [268.0, 246.0, 200.0], chroma: 0.16 };
const AQUA: Hues = Hues { degrees: [250.0, 205.0, 180.0], chroma: 0.135 };
const WARM_TEAL: Hues = Hues { degrees: [225.0, 178.0, 105.0], chroma: 0.115 };
const EMERALD: Hues = Hues { degrees: [195.0, 156.0, 125.0], chroma: 0.165 };
const ORANGE: Hues = Hues { degrees: [10.0, 54.0, 92.0], chroma: 0.17 };
const FIRE: Hues = Hues { degrees: [-5.0, 31.0, 98.0], chroma: 0.22 };
const DUSTY_MAUVE: Hues = Hues { degrees: [305.0, 345.0, 400.0], chroma: 0.085 };
const FUCHSIA: Hues = Hues { degrees: [305.0, 350.0, 385.0], chroma: 0.24 };

/// The gradient of each root, from C upwards.
const BY_ROOT: [Hues; 12] = [
    SILVER_GREY,
    WARM_VIOLET,
    DEEP_PURPLE,
    SLATE_BLUE,
    OCEAN_BLUE,
    AQUA,
    WARM_TEAL,
    EMERALD,
    ORANGE,
    FIRE,
    DUSTY_MAUVE,
    FUCHSIA,
];
/// The muted blue of a locus in the atlas.
pub const ATLAS: Hues = Hues { degrees: [268.0, 252.0, 215.0], chroma: 0.06 };
/// The amber of the interior shadings.
pub const INTERIOR: Hues = Hues { degrees: [20.0, 55.0, 90.0], chroma: 0.13 };

/// One point of the curve that all classic gradients share.
#[derive(Clone, Copy)]
struct Stop {
    place: f32,
    lightness: f32,
    chroma_share: f32,
}

/// The stops are closest in the first third, where most pixels of a picture lie.
const STOPS: [Stop; 7] = [
    Stop { place: 0.0, lightness: 0.13, chroma_share: 0.12 },
    Stop { place: 0.1, lightness: 0.19, chroma_share: 0.27 },
    Stop { place: 0.2, lightness: 0.33, chroma_share: 0.56 },
    Stop { place: 0.33, lightness: 0.54, chroma_share: 0.92 },
    Stop { place: 0.48, lightness: 0.72, chroma_share: 0.92 },
    Stop { place: 0.7, lightness: 0.88, chroma_share: 0.52 },
    Stop { place: 1.0, lightness: 0.985, chroma_share: 0.07 },
];

/// The place at which a gradient has its middle hue.
const MIDDLE_HUE_PLACE: f32 = 0.33;
/// How much further on it reaches its bright hue.
const TO_BRIGHT_HUE: f32 = 0.45;

impl Hues {
    /// The sRGB colour at a place from 0 to 1.
    pub fn at(self, place: f32) -> [f32; 3] {
        let next = STOPS.partition_point(|stop| stop.place <= place).clamp(1, STOPS.len() - 1);
        let (from, to) = (STOPS[next - 1], STOPS[next]);
        let between =
            |start: f32, end: f32| start + (end - start) * (place - from.place) / (to.place - from.place);
        let lightness = between(from.lightness, to.lightness);
        let chroma = self.chroma * between(from.chroma_share, to.chroma_share);
        let [dark, middle, bright] = self.degrees;
        let hue = if place < MIDDLE_HUE_PLACE {
            dark + (middle - dark) * place / MIDDLE_HUE_PLACE
        } else {
            middle + (bright - middle) * ((place - MIDDLE_HUE_PLACE) / TO_BRIGHT_HUE).min(1.0)
        };
        srgb_from_oklch(lightness, chroma, hue)
    }

    /// The gradient turned round the colour wheel, with enough chroma for the turn to show.
    fn turned(self, degrees: f32) -> Self {
        const MIN_CHROMA: f32 = 0.09;
        Self { degrees: self.degrees.map(|hue| hue + degrees), chroma: self.chroma.max(MIN_CHROMA) }
    }

    /// The gradient held between teal and violet, so that it has no yellows or pinks at its ends.
    fn cooled(self) -> Self {
        Self { degrees: self.degrees.map(|hue| hue.clamp(185.0, 305.0)), ..self }
    }

    /// Whether the middle hue lies outside the greens, blues and purples.
    fn is_warm(self) -> bool {
        let [_, middle, _] = self.degrees;
        !(110.0..=310.0).contains(&middle)
    }
}

/// Converts an Oklch colour, whose hue is in degrees, to sRGB.
pub fn srgb_from_oklch(lightness: f32, chroma: f32, hue: f32) -> [f32; 3] {
    OpaqueColor::<Oklch>::new([lightness, chroma, hue]).convert::<Srgb>().components
}

/// The sRGB colour at a place from 0 to 1 in the cosine style, with its phase shifted by `shift` turns.
pub fn cosine(place: f32, shift: f32) -> [f32; 3] {
    const CHANNEL_PHASES: [f32; 3] = [0.0, 0.16, 0.34];
    const CYCLES: f32 = 1.2;
    const MEAN: f32 = 0.55;
    const AMPLITUDE: f32 = 0.42;
    const DARKEST: f32 = 0.03;
    // The fade keeps the wide field round a picture dark, as the gradients do.
    let fade = (place * 3.2).min(1.0).powf(1.6);
    CHANNEL_PHASES.map(|phase| {
        let wave = (TAU * (CYCLES * place + shift + phase)).cos();
        DARKEST + fade * (MEAN + AMPLITUDE * wave)
    })
}

/// The gradient for chords on a root.
pub fn of_root(root: PitchClass) -> Hues {
    BY_ROOT[usize::from(root.number())]
}

/// The gradients of the escape ramp and then the three attractors' ramps, for a palette whose own is `own`.
pub fn ramps(own: Hues, colouring: Colouring) -> [Hues; 4] {
    // A second gradient is about as vivid as the palette's own.
    let partner = |hues: Hues| Hues { chroma: own.chroma.clamp(0.08, 0.17), ..hues };
    let (escape, attractor) = match colouring {
        Colouring::Escape => (own, partner(DUSTY_MAUVE)),
        Colouring::Basins => (own, own),
        Colouring::WarmAndCool if own.is_warm() => (own, partner(OCEAN_BLUE)),
        Colouring::WarmAndCool => (partner(ORANGE), own.cooled()),
    };
    let degrees_between_attractors = match colouring {
        Colouring::Escape => 0.0,
        Colouring::Basins => 75.0,
        Colouring::WarmAndCool => 35.0,
    };
    [
        escape,
        attractor,
        attractor.turned(degrees_between_attractors),
        attractor.turned(-degrees_between_attractors),
    ]
}

/// The web player's tables, as JavaScript: the stops, and for each root the hues of each colouring's ramps.
#[cfg(test)]
pub fn tables() -> (String, Vec<String>) {
    let colourings = [Colouring::Escape, Colouring::Basins, Colouring::WarmAndCool];
    let flat = |Hues { degrees: [dark, middle, bright], chroma }: Hues| [dark, middle, bright, chroma];
    let of_root = |own: Hues| format!("{:?}", colourings.map(|colouring| ramps(own, colouring).map(flat)));
    let stops = STOPS.map(|stop| [stop.place, stop.lightness, stop.chroma_share]);
    (format!("{stops:?}"), BY_ROOT.map(of_root).into())
}
