//! Colours the tones of a picture that has a look.

use crate::fractal::{Complex, View};
use crate::preset::LookKind;
use crate::render::kernel::{LookPass, Points, Sequence, Target, VectorLevel};
use crate::render::look::{LookParameters, LookTable};
use crate::render::palette::{ColourTable, Dither};
use crate::render::scene::Scene;
use crate::render::tone::Tone;

/// In a picture at least this many pixels wide, the finest rays span several pixels.
const WIDTH_THAT_RESOLVES_RAYS: f64 = 1200.0;

/// A scene's look, ready to colour with.
pub struct LookPainter {
    parameters: LookParameters,
    table: LookTable,
    view: View,
    level: VectorLevel,
}

impl LookPainter {
    /// It is `None` for a scene that is drawn flat.
    pub fn new(scene: &Scene, colours: &ColourTable, level: VectorLevel) -> Option<Self> {
        let parameters = LookParameters::of(scene)?;
        Some(Self { parameters, table: LookTable::new(colours), view: scene.view, level })
    }

    /// Whether the look changes so little across a pixel that all the pixel's samples can share its measures.
    pub fn is_even_within_pixels(&self) -> bool {
        self.parameters.look.kind == LookKind::Rays
            && self.view.size.widescreen_width() >= WIDTH_THAT_RESOLVES_RAYS
    }

    /// Colours one row, and its image under a half turn if there is a place for that.
    pub fn paint_row(
        &self,
        row: usize,
        tones: &[Tone],
        pixels: &mut [[u8; 3]],
        mut half_turned: Option<&mut [[u8; 3]]>,
    ) {
        let (right, _) = self.view.steps();
        let points = Points::Row(Sequence { first: self.view.plane_from_pixel(0, row), step: right });
        let turned_dither = Dither::of_row(self.view.size.height - 1 - row).reversed(pixels.len());
        let turned = half_turned.as_deref_mut().map(|colours| Target { colours, dither: turned_dither });
        self.run(points, 1, tones, Target { colours: pixels, dither: Dither::of_row(row) }, turned);
        if let Some(pixels) = half_turned {
            pixels.reverse();
        }
    }

    /// Colours some samples, of which each point has an equal number in a row.
    pub fn paint_samples(
        &self,
        points: &[Complex],
        tones: &[Tone],
        colours: &mut [[u8; 3]],
        half_turned: Option<&mut [[u8; 3]]>,
    ) {
        let target = |colours| Target { colours, dither: Dither::EVEN };
        let samples_per_point = (tones.len() / points.len().max(1)).max(1);
        self.run(
            Points::Scattered(points),
            samples_per_point,
            tones,
            target(colours),
            half_turned.map(target),
        );
    }

    fn run<'a>(
        &'a self,
        points: Points<'a>,
        samples_per_point: usize,
        tones: &'a [Tone],
        target: Target<'a>,
        half_turned: Option<Target<'a>>,
    ) {
        let Self { parameters, table, .. } = self;
        let pass = LookPass { parameters, table, points, samples_per_point, tones, target, half_turned };
        if self.view.suits_f32() { self.level.run_in_one_vector(pass) } else { pass.run_in_f64() }
    }
}
