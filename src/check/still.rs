//! The small picture by which a frame is judged, and its figures.

use std::sync::LazyLock;

use super::Judge;
use crate::fractal::{Complex, Size, View};
use crate::motion::Frame;
use crate::preset::{Anchor, Player};
use crate::render::{self, Palette, PaletteStyle, Scene, cpu};

pub const FRAME: Size = Size::new(64, 36);
pub const BUDGET: u32 = 150;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figures {
    /// The share of interior pixels.
    pub dark: f64,
    /// The mean difference of neighbouring values.
    pub detail: f64,
    pub mean: f64,
}

pub struct Still {
    /// From 0 to 1.
    pub values: Vec<f32>,
    pub figures: Figures,
}

/// The mean of |a − b|. Eight running sums let the compiler use vectors.
pub fn mean_difference(a: &[f32], b: &[f32]) -> f64 {
    let ((a_eights, a_rest), (b_eights, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_eights.iter().zip(b_eights) {
        for lane in 0..8 {
            sums[lane] += (a[lane] - b[lane]).abs();
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| (a - b).abs());
    f64::from(rest.chain(sums).sum::<f32>()) / a.len() as f64
}

impl Judge {
    /// The anchor's picture at any c, as the player draws it.
    pub fn still(&self, anchor: &Anchor, c: Complex) -> Still {
        self.turned_still(anchor, c, 0.0)
    }

    pub fn turned_still(&self, anchor: &Anchor, c: Complex, rotation: f64) -> Still {
        let fractal = self.player.fractal(anchor.fractal());
        let upright = Scene::picture(fractal, c, anchor.view_zoom, FRAME, Palette::Atlas);
        let budget = self.player.budget(self.tension.max(Player::RESTING_TENSION)).unwrap_or(BUDGET);
        let view = View { rotation, ..upright.view };
        Still::of_scene(Scene { view, budget, finish: anchor.finish, ..upright }, c)
    }
}

impl Still {
    /// With the spin and the zoom that the music gives it.
    pub fn of_frame(frame: &Frame) -> Self {
        let budget = if frame.player.abilities().budget.is_some() { frame.budget } else { BUDGET };
        Self::of_scene(Scene { budget, ..Scene::of_frame(frame, FRAME, PaletteStyle::Gradient) }, frame.c)
    }

    fn of_scene(scene: Scene, c: Complex) -> Self {
        static VALUES: LazyLock<[f32; 256]> =
            LazyLock::new(|| std::array::from_fn(|steps| (steps as f32 / BUDGET as f32).sqrt()));
        let (values, dark): (Vec<f32>, f64) = match scene.fractal.family.is_raymarched() {
            true => {
                let survey = render::survey(&scene, c);
                (survey.values, survey.empty)
            }
            false => {
                let (steps, table) = (cpu::steps(&scene), &*VALUES);
                let interior = steps.iter().filter(|&&steps| steps == 0).count();
                (
                    steps.iter().map(|&steps| table[usize::from(steps as u8)]).collect(),
                    interior as f64 / steps.len() as f64,
                )
            }
        };
        let across: f64 =
            values.chunks(FRAME.width).map(|row| mean_difference(&row[1..], &row[..FRAME.width - 1])).sum();
        let down = mean_difference(&values[FRAME.width..], &values[..values.len() - FRAME.width]);
        let mean = mean_difference(&values, &[0.0; FRAME.pixels()]);
        Self { values, figures: Figures { dark, detail: down.midpoint(across / FRAME.height as f64), mean } }
    }
}
