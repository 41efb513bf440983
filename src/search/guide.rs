//! Where to click: what each place would give for one anchor.

use super::effort::Effort;
use crate::check::{Course, Goodness, Judge};
use crate::fractal::{Size, View};
use crate::preset::Anchor;
use crate::progress::Progress;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promise {
    Nothing,
    /// The probe passes.
    Probe,
    /// It would be good in a song.
    Good,
}

impl Judge {
    /// The probe's answer at each pixel of the view.
    pub fn probe_map(&self, anchor: &Anchor, view: &View) -> Vec<Promise> {
        let (fractal, width) = (anchor.fractal(), view.size.width);
        let passes = |at: usize| self.passes_probe(&fractal, view.plane_from_pixel(at % width, at / width));
        (0..view.size.pixels()).map(|at| if passes(at) { Promise::Probe } else { Promise::Nothing }).collect()
    }

    /// The probe's map, raised where the anchor would be good in a song. The middle of each small square
    /// of pixels speaks for it.
    pub fn promise_map(&self, anchor: &Anchor, view: &View, progress: &Progress) -> Vec<Promise> {
        let (mut map, Size { width, height }) = (self.probe_map(anchor, view), view.size);
        let side =
            ((Effort::of(anchor.family).grain / view.pixel) as usize).clamp(1, width).next_power_of_two();
        let corners =
            (0..height).step_by(side).flat_map(|top| (0..width).step_by(side).map(move |left| (left, top)));
        for (left, top) in corners.take_while(|_| !progress.is_cancelled()) {
            let c = view.plane_from_pixel(left + side / 2, top + side / 2);
            if self.promises(&Anchor { c, ..anchor.clone() }) {
                for row in map.chunks_mut(width).skip(top).take(side) {
                    row[left..width.min(left + side)].fill(Promise::Good);
                }
            }
        }
        map
    }

    /// A whole trace or fit for each place would take minutes, and this quick test seldom differs.
    pub fn promises(&self, anchor: &Anchor) -> bool {
        self.may_be_good(&self.framed_at_c(anchor.clone()))
    }

    /// The like at the anchor's own zoom.
    pub fn may_be_good(&self, anchor: &Anchor) -> bool {
        match self.course(anchor) {
            Course::Path => self.has_room_at_its_zoom(anchor),
            Course::Pulse => self.surveyor(anchor).leads_as_far_as(crate::check::least_radius(anchor.family)),
            Course::Circle => {
                self.is_good_at(anchor, anchor.c) && self.played(anchor).share() >= Goodness::ENOUGH
            }
        }
    }
}
