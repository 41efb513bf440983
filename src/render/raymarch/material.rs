//! What each finish is made of, and its light. `shaders/kleinian.wgsl` takes these as constants.

use crate::preset::Finish;

/// Farther than any ray goes.
const NOWHERE: f64 = 100.0;

/// The shape that the folds repeat: a sheet, a body round the third axis, or both.
#[derive(Clone, Copy)]
pub struct Body {
    /// Added to the distance from the sheet.
    pub sheet: f64,
    pub radius: f64,
    /// 0 for a tube, and 1 for a ball.
    pub roundness: f64,
    /// Everything above this height is cut away.
    pub ceiling: f64,
}

#[derive(Clone, Copy)]
pub struct Material {
    pub body: Body,
    /// Towards the sun, as the eye's back, up and right.
    pub sun: [f64; 3],
    /// The strengths of the sun, the sky, the highlights, and the glow of edges seen from the side.
    pub lights: [f64; 4],
    /// The surface's place in its gradient: at a trap of 0, and what each unit of trap adds.
    pub tint: [f64; 2],
    /// The sky's place in its own: in the middle of the picture, and what each unit of height adds.
    pub sky: [f64; 2],
}

impl Material {
    /// The folds fill space, so without a finish the eye looks down on what lies under a ceiling.
    pub const PLAIN: Self = Self {
        body: Body { sheet: 0.0, radius: -NOWHERE, roundness: 0.0, ceiling: 0.6 },
        sun: [0.3, 0.65, -0.7],
        lights: [0.0; 4],
        tint: [0.24, 0.42],
        sky: [0.13, 0.0],
    };

    pub fn of(finish: Option<Finish>) -> Self {
        let tubes = |radius: f64, sheet: f64| Body { sheet, radius, roundness: 0.0, ceiling: NOWHERE };
        match finish {
            None => Self::PLAIN,
            Some(Finish::Tentacles) => Self {
                body: tubes(0.17, NOWHERE),
                sun: [0.3, 0.65, -0.7],
                lights: [1.1, 0.3, 0.9, 0.7],
                tint: [0.22, 0.45],
                sky: [0.12, 0.08],
            },
            Some(Finish::Coral) => Self {
                body: Body { sheet: NOWHERE, radius: 0.95, roundness: 1.0, ceiling: 0.6 },
                sun: [0.3, 0.9, -0.4],
                lights: [1.4, 0.5, 0.1, 0.2],
                tint: [0.2, 0.55],
                sky: [0.2, 0.12],
            },
            Some(Finish::Landscape) => Self {
                body: Body { ceiling: 1.6, ..tubes(0.15, 0.0) },
                sun: [0.1, 0.45, -0.9],
                lights: [1.7, 0.22, 0.2, 0.12],
                tint: [0.18, 0.38],
                sky: [0.5, -0.35],
            },
            Some(Finish::Cathedral) => Self {
                body: tubes(0.28, 0.0),
                sun: [0.6, 0.15, -0.8],
                lights: [1.3, 0.22, 0.8, 0.1],
                tint: [0.3, 0.4],
                sky: [0.16, 0.0],
            },
        }
    }
}
