//! The colours between a gradient's stops, and the gradients that go with it.

use color::{Oklab, Oklch, OpaqueColor, Srgb};

use super::Colouring;
use crate::music::PitchClass;
use crate::preset::Gradient;

/// A gradient that is ready to be asked for many colours.
pub struct Blend(Vec<(f32, OpaqueColor<Oklab>)>);

impl Blend {
    pub fn of(gradient: &Gradient) -> Self {
        let in_oklab = |[red, green, blue]: [u8; 3]| OpaqueColor::from_rgb8(red, green, blue).convert();
        Self(gradient.stops().iter().map(|stop| (stop.at as f32, in_oklab(stop.rgb))).collect())
    }

    fn at(&self, place: f32) -> OpaqueColor<Oklab> {
        let next = self.0.partition_point(|&(at, _)| at <= place).clamp(1, self.0.len() - 1);
        let ((start, from), (end, to)) = (self.0[next - 1], self.0[next]);
        from.lerp_rect(to, ((place - start) / (end - start).max(1e-6)).clamp(0.0, 1.0))
    }

    pub(super) fn srgb(&self, place: f32) -> [f32; 3] {
        self.at(place).convert::<Srgb>().components
    }

    pub fn bytes(&self, place: f32) -> [u8; 3] {
        self.srgb(place).map(|part| (255.0 * part).round() as u8)
    }

    fn hue(&self) -> f32 {
        self.at(0.55).convert::<Oklch>().components[2]
    }
}

/// The gradients of the escape ramp, and then of the three attractors'. Turning a gradient's hues would
/// muddy its dark end, so the others are the luminous ones nearest to such turns.
pub(super) fn ramps(own: &Gradient, colouring: Colouring) -> [Blend; 4] {
    let hue = Blend::of(own).hue();
    let turned = |degrees: f32| {
        let others = PitchClass::all().map(Gradient::luminous).filter(|other| other != own);
        let miss = |other: &Blend| ((other.hue() - hue - degrees + 180.0).rem_euclid(360.0) - 180.0).abs();
        others.map(|other| Blend::of(&other)).min_by(|a, b| miss(a).total_cmp(&miss(b)))
    };
    // Fine dust mixes its colours, and those of near hues stay clean.
    let towards_blue = if (100.0..230.0).contains(&hue) { 55.0 } else { -50.0 };
    let turns = match colouring {
        Colouring::Escape => [None, Some(towards_blue), None, None],
        Colouring::Basins => [None, None, Some(65.0), Some(-65.0)],
        Colouring::WarmAndCool => [Some(towards_blue), None, None, None],
    };
    turns.map(|turn| turn.and_then(turned).unwrap_or_else(|| Blend::of(own)))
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
