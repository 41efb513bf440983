//! The look `rays` for a large picture. Its measures change little from pixel to pixel there, so they are taken at
//! every other column of every other row, and interpolated. The tones stay at full resolution.

use super::lanes::Lanes;
use super::level::VectorTask;
use super::look_colours::{Indices, NARROW_LANES, Samples};
use super::seeds::Sequence;
use crate::fractal::View;
use crate::render::look::{LookParameters, Measures, Rays};

/// The task of colouring some whole rows.
pub struct CoarseRays<'a> {
    pub parameters: &'a LookParameters,
    pub view: &'a View,
    pub first_row: usize,
    /// The samples of each row.
    pub rows: Vec<Samples<'a>>,
}

impl VectorTask for CoarseRays<'_> {
    type Output = ();

    fn run<L: Lanes>(self, zero: L) {
        zero.enabled(
            #[inline(always)]
            || self.colour(zero),
        );
    }
}

impl CoarseRays<'_> {
    #[inline(always)]
    fn colour<L: Lanes>(mut self, zero: L) {
        let width = self.view.size.width;
        let rows = std::mem::take(&mut self.rows);
        let mut above = Vec::new();
        let mut below = Vec::new();
        self.measure_row(zero, self.first_row, &mut below);
        for (index, mut samples) in rows.into_iter().enumerate() {
            let is_between = index % 2 == 1;
            if is_between {
                std::mem::swap(&mut above, &mut below);
                self.measure_row(zero, self.first_row + index + 1, &mut below);
            }
            for (group, start) in (0..width).step_by(L::LEN).enumerate() {
                let measures = if is_between { above[group].zip(below[group], mean) } else { below[group] };
                samples.colour(
                    zero,
                    measures,
                    Indices { start, stride: 1, count: L::LEN.min(width - start) },
                );
            }
        }
    }

    /// Gives the measures of every pixel in a row, one group of lanes after another.
    #[inline(always)]
    fn measure_row<L: Lanes>(&self, zero: L, row: usize, groups: &mut Vec<Rays<L>>) {
        let (right, _) = self.view.steps();
        let even_columns = Sequence { first: self.view.plane_from_pixel(0, row), step: 2.0 * right };
        groups.clear();
        let mut own = Rays::of(self.parameters, even_columns.at(zero.lane_numbers()));
        for first in (L::LEN..).step_by(L::LEN).take(self.view.size.width.div_ceil(2 * L::LEN)) {
            let next =
                Rays::of(self.parameters, even_columns.at(zero.lane_numbers() + zero.of(first as f64)));
            groups.push(own.zip(next, stretched::<L, false>));
            groups.push(own.zip(next, stretched::<L, true>));
            own = next;
        }
    }
}

#[inline(always)]
fn mean<L: Lanes>(a: L, b: L) -> L {
    (a + b) * a.of(0.5)
}

/// One half of some lanes, stretched over them all by linear interpolation. `next` holds the lanes that follow.
#[inline(always)]
fn stretched<L: Lanes, const IS_SECOND_HALF: bool>(own: L, next: L) -> L {
    let mut both = [L::Element::default(); 2 * NARROW_LANES];
    own.store(&mut both);
    next.store(&mut both[L::LEN..]);
    let half = &both[if IS_SECOND_HALF { L::LEN / 2 } else { 0 }..];
    let [mut left, mut right] = [[L::Element::default(); NARROW_LANES]; 2];
    for lane in 0..L::LEN {
        left[lane] = half[lane / 2];
        right[lane] = half[lane.div_ceil(2)];
    }
    mean(own.load(&left), own.load(&right))
}
