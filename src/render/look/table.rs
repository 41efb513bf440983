//! Turns a look's layers into a colour.

use super::curves::Curves;
use super::measures::Layers;
use crate::fractal::number::Real;
use crate::preset::gradient::GRADIENT_SHARE;
use crate::render::palette::ColourTable;
use crate::render::tone::RAMP_LENGTH;

/// A colour's three channels lie this many bits apart in a `u64`, so that one multiplication weighs them all.
const CHANNEL_BITS: u32 = 21;
/// A channel is counted in quarters of a level, and an opacity in parts of this.
const OPAQUE: u64 = 1 << 11;
/// So a mixed channel has this many bits below its whole levels.
const FRACTION_BITS: u32 = 13;

/// The gradients of a figure and of its ground, in a form that is quick to mix.
pub struct LookTable {
    ground: [u64; RAMP_LENGTH],
    figure: [u64; RAMP_LENGTH],
}

impl LookTable {
    /// `colours` holds the ground's ramp and then the figure's.
    pub fn new(colours: &ColourTable) -> Box<Self> {
        let ramp = |first: usize| {
            std::array::from_fn(|index| {
                let [red, green, blue] = colours.in_quarter_levels(first + index).map(u64::from);
                red | green << CHANNEL_BITS | blue << (2 * CHANNEL_BITS)
            })
        };
        Box::new(Self { ground: ramp(0), figure: ramp(RAMP_LENGTH) })
    }

    /// The layers in the units that [`Self::colour`] takes, before they are rounded.
    #[inline(always)]
    pub fn scale<T: Real>(layers: Layers<T>) -> Layers<T> {
        const LAST_INDEX: f64 = GRADIENT_SHARE * (RAMP_LENGTH - 1) as f64;
        Layers {
            figure: layers.figure.within(0.0, 1.0).times(LAST_INDEX),
            ground: layers.ground.within(0.0, 1.0).times(LAST_INDEX),
            opacity: layers.opacity.within(0.0, 1.0).times(OPAQUE as f64),
        }
    }

    /// What dithering adds to a mix before it is rounded down, for a threshold from 0 to 3.
    pub fn dither(threshold: u8) -> u64 {
        const EACH_CHANNEL: u64 = 1 | 1 << CHANNEL_BITS | 1 << (2 * CHANNEL_BITS);
        u64::from(7 - 2 * threshold) * (OPAQUE / 2) * EACH_CHANNEL
    }

    /// The gamma-encoded mix of the two layers.
    #[inline(always)]
    pub fn colour(&self, layers: Layers<usize>, dither: u64) -> [u8; 3] {
        let ground = self.ground[layers.ground % RAMP_LENGTH];
        // A channel may borrow from the next on the way, but the sum leaves each within its own bits.
        let change =
            self.figure[layers.figure % RAMP_LENGTH].wrapping_sub(ground).wrapping_mul(layers.opacity as u64);
        let mixed = ground.wrapping_mul(OPAQUE).wrapping_add(change).wrapping_add(dither) >> FRACTION_BITS;
        [mixed as u8, (mixed >> CHANNEL_BITS) as u8, (mixed >> (2 * CHANNEL_BITS)) as u8]
    }

    /// The same for layers that have not been scaled.
    pub fn colour_of(&self, layers: Layers<f64>, threshold: u8) -> [u8; 3] {
        let Layers { figure, ground, opacity } = Self::scale(layers);
        let [figure, ground, opacity] = [figure, ground, opacity].map(|number| number.round() as usize);
        self.colour(Layers { figure, ground, opacity }, Self::dither(threshold))
    }
}
