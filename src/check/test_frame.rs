//! The small grey picture by which a frame is measured, and the flaws that it can show.

use std::sync::LazyLock;

use serde::Serialize;

use super::{CheckSettings, FrameLimits};
use crate::fractal::{Complex, Size, View};
use crate::motion::{Frame, Shot};
use crate::preset::{Anchor, Player};
use crate::render::{self, Palette, PaletteStyle, Scene, cpu};

/// A frame drawn small and without a palette, so that a search can afford thousands of them.
pub struct TestFrame {
    /// The pixels in rows: √(iterations / [`Self::BUDGET`]), and 0 in the interior. A player with a larger
    /// budget can give a little over 1. A raymarched shape gives the light that reaches the eye.
    pub values: Vec<f32>,
    pub stats: FrameStats,
}

/// What the checks measure in one test frame. Each is from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FrameStats {
    /// The share of the pixels that are interior, and so drawn black.
    pub black: f64,
    /// The mean difference between neighbouring values.
    pub detail: f64,
    /// The mean value.
    pub brightness: f64,
    /// The share of the figure that the player crops off.
    pub cropped: f64,
}

impl TestFrame {
    pub const SIZE: Size = Size::new(64, 36);
    /// The iteration budget, unless the player has its own.
    pub const BUDGET: u32 = 150;

    /// The anchor's picture at any c, as the player draws it.
    pub fn of_anchor(anchor: &Anchor, c: Complex, checks: &CheckSettings) -> Self {
        Self::rotated(anchor, c, 0.0, checks)
    }

    /// The anchor's picture at any c, with the view turned by `rotation` radians.
    pub fn rotated(anchor: &Anchor, c: Complex, rotation: f64, checks: &CheckSettings) -> Self {
        if checks.shot == Shot::Close {
            return Self::of_frame(&Frame { c, rotation, ..checks.frame(anchor) });
        }
        let fractal = checks.player.fractal(anchor.fractal());
        let crop_radius = checks.player.crop_radius(fractal.family);
        let upright = Scene::picture(fractal, c, anchor.view_zoom, Self::SIZE, Palette::Atlas);
        let tension = checks.tension.max(Player::RESTING_TENSION);
        let budget = checks.player.budget(tension).unwrap_or(Self::BUDGET);
        let view = View { rotation, ..upright.view };
        Self::draw(Scene { view, budget, crop_radius, finish: anchor.finish, ..upright }, c)
    }

    /// A frame of a performance, with the spin and the zoom that the music gives it.
    pub(super) fn of_frame(frame: &Frame) -> Self {
        let has_own_budget = frame.player.abilities().budget.is_some();
        let budget = if has_own_budget { frame.budget } else { Self::BUDGET };
        // A wide shot is measured at the anchor's own zoom, as the anchor is, whatever room a look leaves round it.
        let is_wide = frame.camera.shown_close_up().is_none();
        let measured =
            if is_wide { &Frame { look: None, rotation: frame.sway(), ..frame.clone() } } else { frame };
        let scene = Scene::of_frame(measured, Self::SIZE, PaletteStyle::Gradient);
        Self::draw(Scene { budget, ..scene }, frame.c)
    }

    fn draw(mut scene: Scene, c: Complex) -> Self {
        /// The value of each iteration count. No budget here is above 255.
        static VALUE_OF_COUNT: LazyLock<[f32; 256]> =
            LazyLock::new(|| std::array::from_fn(|count| (count as f32 / TestFrame::BUDGET as f32).sqrt()));

        if scene.fractal.family.is_raymarched() {
            let map = render::trace_brightness(&scene, c);
            return Self::measure(map.values, map.empty, 0.0);
        }
        // The crop is made here, in order to measure what it takes.
        let crop_radius = scene.crop_radius.take();
        let mut counts = cpu::steps(&scene);
        let cropped =
            if crop_radius.is_some() { crop(&Scene { crop_radius, ..scene }, &mut counts) } else { 0.0 };
        // The renderer gives an interior pixel a count of 0.
        let interior = counts.iter().filter(|&&count| count == 0).count();
        let value_of_count = &*VALUE_OF_COUNT;
        let values = counts.iter().map(|&count| value_of_count[usize::from(count as u8)]).collect();
        Self::measure(values, interior as f64 / counts.len() as f64, cropped)
    }

    fn measure(values: Vec<f32>, black: f64, cropped: f64) -> Self {
        let Size { width, height } = Self::SIZE;
        let along_row = |row: &[f32]| mean_difference(&row[1..], &row[..width - 1]);
        let horizontal = values.chunks(width).map(along_row).sum::<f64>() / height as f64;
        let vertical = mean_difference(&values[width..], &values[..values.len() - width]);
        let brightness = mean_difference(&values, &[0.0; Self::SIZE.pixels()]);
        Self {
            values,
            stats: FrameStats { black, detail: vertical.midpoint(horizontal), brightness, cropped },
        }
    }
}

/// Applies a scene's crop to the counts of its whole picture, and gives the share of the figure that it takes.
fn crop(scene: &Scene, counts: &mut [u16]) -> f64 {
    /// A point that escapes sooner than this is part of the dim ground.
    const LEAST_FIGURE_COUNT: u16 = 12;
    let width = scene.view.size.width;
    let mut figure = 0_u32;
    let mut taken = 0_u32;
    for (index, count) in counts.iter_mut().enumerate() {
        let is_figure = *count == 0 || *count >= LEAST_FIGURE_COUNT;
        figure += u32::from(is_figure);
        if scene.crops(scene.view.plane_from_pixel(index % width, index / width)) {
            taken += u32::from(is_figure);
            *count = 1;
        }
    }
    f64::from(taken) / f64::from(figure.max(1))
}

/// The mean of |a − b| over two slices of one length.
pub fn mean_difference(a: &[f32], b: &[f32]) -> f64 {
    /// Separate running sums let the compiler use vector instructions.
    const LANES: usize = 8;
    let (a_chunks, a_rest) = a.as_chunks::<LANES>();
    let (b_chunks, b_rest) = b.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            sums[lane] += (a[lane] - b[lane]).abs();
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| (a - b).abs());
    f64::from(rest.chain(sums).sum::<f32>()) / a.len() as f64
}

impl FrameStats {
    /// A crop that takes a larger share of the figure shows as a round edge.
    pub(super) const MOST_CROPPED: f64 = 0.01;

    /// The first limit that the frame breaks, or `None` if it is good.
    pub fn flaw(self, limits: &FrameLimits) -> Option<Flaw> {
        if self.black > limits.black {
            Some(Flaw::Black)
        } else if self.cropped > Self::MOST_CROPPED {
            Some(Flaw::Cropped)
        } else if self.detail < limits.faint {
            Some(Flaw::Faint)
        } else if self.detail > limits.grainy {
            Some(Flaw::Grainy)
        } else {
            None
        }
    }
}

/// Why a frame is not good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Flaw {
    /// Too much of it is interior.
    Black,
    /// It has too little detail.
    Faint,
    /// It has so much detail that it looks like noise.
    Grainy,
    /// The player cuts off part of its figure.
    Cropped,
}

impl Flaw {
    const ALL: [Self; 4] = [Self::Black, Self::Faint, Self::Grainy, Self::Cropped];

    /// The words that finish "the frame is…".
    pub fn words(self) -> &'static str {
        match self {
            Self::Black => "partly black",
            Self::Faint => "faint",
            Self::Grainy => "grainy",
            Self::Cropped => "cropped",
        }
    }

    /// The flaw that occurs most often among some frames, of which the good ones are `None`.
    pub(super) fn commonest(flaws: impl Iterator<Item = Option<Self>> + Clone) -> Option<Self> {
        let count = |flaw: &Self| flaws.clone().filter(|found| *found == Some(*flaw)).count();
        Self::ALL.into_iter().filter(|flaw| count(flaw) > 0).max_by_key(count)
    }
}
