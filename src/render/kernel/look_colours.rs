//! The last step of a look's pass: from the measures and the tones in some lanes to their colours.

use super::lanes::{Element, Lanes, MAX_LANES};
use crate::render::look::{Layers, LookParameters, LookTable, Measures};
use crate::render::palette::Dither;
use crate::render::tone::Tone;

/// The most lanes that a look works on at once.
pub const NARROW_LANES: usize = MAX_LANES / 2;

/// Where colours are written, and how they are dithered.
pub struct Target<'a> {
    pub colours: &'a mut [[u8; 3]],
    pub dither: Dither,
}

/// Some samples that are to be coloured.
pub struct Samples<'a> {
    pub parameters: &'a LookParameters,
    pub table: &'a LookTable,
    pub tones: &'a [Tone],
    pub target: Target<'a>,
    /// Where to write, in the same order, the colours of the samples' images under a half turn.
    pub half_turned: Option<Target<'a>>,
}

/// The indices of the samples that are in the lanes.
#[derive(Clone, Copy)]
pub struct Indices {
    pub start: usize,
    pub stride: usize,
    pub count: usize,
}

impl Indices {
    /// Whether they fill the lanes and lie side by side, so that they can be copied all at once.
    #[inline(always)]
    fn are_dense<L: Lanes>(self) -> bool {
        self.stride == 1 && self.count == L::LEN
    }
}

impl Samples<'_> {
    /// Colours the samples whose measures are in the lanes.
    #[inline(always)]
    pub fn colour<L: Lanes, M: Measures<L>>(&mut self, zero: L, measures: M, indices: Indices) {
        const { assert!(L::LEN <= NARROW_LANES) };
        let Self { parameters, table, .. } = *self;
        let exposed = parameters.exposed(load_tones(zero, self.tones, indices));
        write(table, measures.layers(parameters, exposed), indices, &mut self.target);
        if let Some(target) = &mut self.half_turned {
            write(table, measures.half_turned().layers(parameters, exposed), indices, target);
        }
    }
}

#[inline(always)]
fn load_tones<L: Lanes>(zero: L, tones: &[Tone], indices: Indices) -> L {
    let mut gathered = [0; NARROW_LANES];
    if indices.are_dense::<L>() {
        gathered[..L::LEN].copy_from_slice(&tones[indices.start..][..L::LEN]);
    } else {
        for (index, tone) in gathered[..indices.count].iter_mut().enumerate() {
            *tone = tones[indices.start + index * indices.stride];
        }
    }
    let mut lanes = [L::Element::default(); NARROW_LANES];
    for (lane, tone) in lanes.iter_mut().zip(gathered) {
        *lane = L::Element::from_f64(tone.into());
    }
    zero.load(&lanes)
}

#[inline(always)]
fn write<L: Lanes>(table: &LookTable, layers: Layers<L>, indices: Indices, target: &mut Target<'_>) {
    let Layers { figure, ground, opacity } = LookTable::scale(layers);
    let bias = figure.of(L::Element::INTEGER_BIAS);
    let [mut figures, mut grounds, mut opacities] = [[L::Element::default(); NARROW_LANES]; 3];
    (figure + bias).store(&mut figures);
    (ground + bias).store(&mut grounds);
    (opacity + bias).store(&mut opacities);
    // A row's lanes start at an even column, and the thresholds repeat after two.
    let dithers =
        [LookTable::dither(target.dither.threshold(0)), LookTable::dither(target.dither.threshold(1))];
    let colour = |lane: usize| {
        let layers = Layers {
            figure: figures[lane].low_bits(),
            ground: grounds[lane].low_bits(),
            opacity: opacities[lane].low_bits(),
        };
        table.colour(layers, dithers[lane % 2])
    };
    if indices.are_dense::<L>() {
        for (lane, pixel) in target.colours[indices.start..][..L::LEN].iter_mut().enumerate() {
            *pixel = colour(lane);
        }
    } else {
        for lane in 0..indices.count.min(L::LEN) {
            target.colours[indices.start + lane * indices.stride] = colour(lane);
        }
    }
}
