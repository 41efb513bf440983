//! Interpolates a preset's gradient, and chooses the other gradients that go with it.

use color::{Oklab, Oklch, OpaqueColor, Srgb};

use super::colouring::Colouring;
use crate::music::PitchClass;
use crate::preset::Gradient;

/// The place whose hue stands for a whole gradient's.
const TYPICAL_PLACE: f32 = 0.55;

/// A gradient whose stops have been converted to Oklab, so that many colours can be taken from it quickly.
pub struct Blend(Vec<OklabStop>);

#[derive(Clone, Copy)]
struct OklabStop {
    place: f32,
    colour: OpaqueColor<Oklab>,
}

impl Blend {
    /// Converts a gradient's stops.
    pub fn of(gradient: &Gradient) -> Self {
        let stops = gradient.stops().iter().map(|stop| {
            let [red, green, blue] = stop.rgb;
            OklabStop { place: stop.at as f32, colour: OpaqueColor::from_rgb8(red, green, blue).convert() }
        });
        Self(stops.collect())
    }

    /// The colour at a place from 0 to 1. Beyond the first or last stop, it is that stop's.
    fn at(&self, place: f32) -> OpaqueColor<Oklab> {
        let next = self.0.partition_point(|stop| stop.place <= place).clamp(1, self.0.len() - 1);
        let (from, to) = (self.0[next - 1], self.0[next]);
        // Two stops may share a place.
        let gap = (to.place - from.place).max(1e-6);
        from.colour.lerp_rect(to.colour, ((place - from.place) / gap).clamp(0.0, 1.0))
    }

    /// The sRGB colour at a place, with channels from 0 to 1.
    pub(super) fn srgb(&self, place: f32) -> [f32; 3] {
        self.at(place).convert::<Srgb>().components
    }

    /// The sRGB colour at a place, as bytes.
    pub fn bytes(&self, place: f32) -> [u8; 3] {
        self.srgb(place).map(|channel| (255.0 * channel).round() as u8)
    }

    /// The gradient's typical hue, in degrees.
    fn hue(&self) -> f32 {
        let [_, _, hue] = self.at(TYPICAL_PLACE).convert::<Oklch>().components;
        hue
    }
}

/// The gradients of the escape ramp and then the three attractors' ramps, for a palette whose own is `own`.
pub(super) fn ramps(own: &Gradient, colouring: Colouring) -> [Blend; 4] {
    const DEGREES_BETWEEN_BASINS: f32 = 65.0;
    let unchanged = || Blend::of(own);
    let hue = unchanged().hue();
    let turned = |degrees: f32| nearest_luminous(own, hue, degrees).unwrap_or_else(unchanged);
    // Fine dust mixes its colours, and those of near hues stay clean.
    let towards_blue = if (100.0..230.0).contains(&hue) { 55.0 } else { -50.0 };
    match colouring {
        Colouring::Escape => [unchanged(), turned(towards_blue), unchanged(), unchanged()],
        Colouring::Basins => {
            [unchanged(), unchanged(), turned(DEGREES_BETWEEN_BASINS), turned(-DEGREES_BETWEEN_BASINS)]
        }
        Colouring::WarmAndCool => [turned(towards_blue), unchanged(), unchanged(), unchanged()],
    }
}

/// The luminous gradient, other than `own`, whose hue is nearest to `hue + turn` degrees. Turning the hues of
/// `own` itself would muddy its dark end.
fn nearest_luminous(own: &Gradient, hue: f32, turn: f32) -> Option<Blend> {
    let degrees_off = |other: &Blend| ((other.hue() - hue - turn + 180.0).rem_euclid(360.0) - 180.0).abs();
    let others = PitchClass::all().map(Gradient::luminous).filter(|other| other != own);
    others.map(|other| Blend::of(&other)).min_by(|a, b| degrees_off(a).total_cmp(&degrees_off(b)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn luminous_palettes_rise_evenly_from_near_black_through_a_rich_middle() {
        for root in PitchClass::all() {
            let blend = Blend::of(&Gradient::luminous(root));
            for place in (0..=20_u8).map(|step| f32::from(step) / 20.0) {
                assert!(
                    (blend.at(place).components[0] - (0.12 + 0.85 * place)).abs() < 0.012,
                    "{root} at {place}"
                );
            }
            assert!(blend.at(0.5).convert::<Oklch>().components[1] > 0.08, "{root}");
        }
    }
}
