//! Colours the tones of a picture that has a look.

use super::band::Band;
use crate::fractal::{Complex, Size, View};
use crate::preset::LookKind;
use crate::render::kernel::{CoarseRays, LookPass, Points, Samples, Sequence, Target, VectorLevel};
use crate::render::look::{LookParameters, LookTable};
use crate::render::palette::{ColourTable, Dither};
use crate::render::scene::Scene;
use crate::render::tone::Tone;

/// In a picture at least this many pixels wide, the finest rays span several pixels.
const WIDTH_THAT_RESOLVES_RAYS: f64 = 1200.0;

/// A scene's look, ready to colour with.
pub struct LookPainter {
    parameters: LookParameters,
    table: Box<LookTable>,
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

    /// Colours a band, given the tones of its own rows. Its mirrored rows are their images under a half turn.
    pub fn paint_band(&self, band: Band<'_>, tones: &[Tone]) {
        let Self { parameters, view, .. } = self;
        let Size { width, height } = view.size;
        let mut mirrored = band.mirrored.rchunks_mut(width);
        let rows = (band.first_row..).zip(band.own.chunks_mut(width).zip(tones.chunks(width)));
        let rows = rows.map(|(row, (colours, tones))| {
            let dither = Dither::of_row(height - 1 - row).reversed(width);
            let half_turned = mirrored.next().map(|colours| Target { colours, dither });
            self.samples(tones, Target { colours, dither: Dither::of_row(row) }, half_turned)
        });
        if self.is_even_within_pixels() && view.suits_f32() {
            self.level.run_narrow(CoarseRays {
                parameters,
                view,
                first_row: band.first_row,
                rows: rows.collect(),
            });
        } else {
            let (right, _) = view.steps();
            for (row, samples) in (band.first_row..).zip(rows) {
                let points = Points::Row(Sequence { first: view.plane_from_pixel(0, row), step: right });
                self.run(LookPass { points, samples_per_point: 1, samples });
            }
        }
        band.mirrored.chunks_mut(width).for_each(<[_]>::reverse);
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
        self.run(LookPass {
            points: Points::Scattered(points),
            samples_per_point: (tones.len() / points.len().max(1)).max(1),
            samples: self.samples(tones, target(colours), half_turned.map(target)),
        });
    }

    fn samples<'a>(
        &'a self,
        tones: &'a [Tone],
        target: Target<'a>,
        half_turned: Option<Target<'a>>,
    ) -> Samples<'a> {
        Samples { parameters: &self.parameters, table: &self.table, tones, target, half_turned }
    }

    fn run(&self, pass: LookPass<'_>) {
        if self.view.suits_f32() { self.level.run_narrow(pass) } else { pass.run_in_f64() }
    }
}
