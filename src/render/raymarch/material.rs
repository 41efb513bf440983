//! What each finish is made of, and its light. `shaders/kleinian.wgsl` takes these as constants.

use crate::preset::Finish;

/// A distance that is farther than any ray goes. It switches off a part of a body.
const NOWHERE: f64 = 100.0;

/// The shape that the folds repeat: a sheet, a body round the third axis, or both.
#[derive(Clone, Copy)]
pub struct Body {
    /// What is added to the distance from the sheet: 0 to have one, or [`NOWHERE`] to have none.
    pub sheet: f64,
    /// The radius of the tube or ball.
    pub radius: f64,
    /// 0 for a tube, and 1 for a ball.
    pub roundness: f64,
    /// Everything above this height is cut away.
    pub ceiling: f64,
}

/// The strength of each kind of light in a finish.
#[derive(Clone, Copy)]
pub struct Lights {
    pub sun: f64,
    pub sky: f64,
    /// The highlights.
    pub gloss: f64,
    /// The glow of edges that are seen from the side.
    pub rim: f64,
}

/// A place along a gradient that depends on some x, as `base + slope·x`.
#[derive(Clone, Copy)]
pub struct GradientPlace {
    pub base: f64,
    pub slope: f64,
}

/// The shape, light and colouring of one finish.
#[derive(Clone, Copy)]
pub struct Material {
    pub body: Body,
    /// The direction of the sun, along the camera's back, up and right.
    pub sun: [f64; 3],
    /// The plain material does not use these, as it has lighting of its own.
    pub lights: Lights,
    /// The surface's colour, by its orbit trap.
    pub tint: GradientPlace,
    /// The sky's colour, by the height above the middle of the picture.
    pub sky: GradientPlace,
}

impl Material {
    /// The material without a finish. The folds fill space, so the camera looks down on what lies under a
    /// ceiling.
    pub const PLAIN: Self = Self {
        body: Body { sheet: 0.0, radius: -NOWHERE, roundness: 0.0, ceiling: 0.6 },
        sun: [0.3, 0.65, -0.7],
        lights: Lights { sun: 0.0, sky: 0.0, gloss: 0.0, rim: 0.0 },
        tint: GradientPlace { base: 0.24, slope: 0.42 },
        sky: GradientPlace { base: 0.13, slope: 0.0 },
    };

    /// The material of a finish, or the plain one.
    pub fn of(finish: Option<Finish>) -> Self {
        let tubes = |radius: f64, sheet: f64| Body { sheet, radius, roundness: 0.0, ceiling: NOWHERE };
        match finish {
            None => Self::PLAIN,
            Some(Finish::Tentacles) => Self {
                body: tubes(0.17, NOWHERE),
                sun: [0.3, 0.65, -0.7],
                lights: Lights { sun: 1.1, sky: 0.3, gloss: 0.9, rim: 0.7 },
                tint: GradientPlace { base: 0.22, slope: 0.45 },
                sky: GradientPlace { base: 0.12, slope: 0.08 },
            },
            Some(Finish::Coral) => Self {
                body: Body { sheet: NOWHERE, radius: 0.95, roundness: 1.0, ceiling: 0.6 },
                sun: [0.3, 0.9, -0.4],
                lights: Lights { sun: 1.4, sky: 0.5, gloss: 0.1, rim: 0.2 },
                tint: GradientPlace { base: 0.2, slope: 0.55 },
                sky: GradientPlace { base: 0.2, slope: 0.12 },
            },
            Some(Finish::Landscape) => Self {
                body: Body { ceiling: 1.6, ..tubes(0.15, 0.0) },
                sun: [0.1, 0.45, -0.9],
                lights: Lights { sun: 1.7, sky: 0.22, gloss: 0.2, rim: 0.12 },
                tint: GradientPlace { base: 0.18, slope: 0.38 },
                sky: GradientPlace { base: 0.5, slope: -0.35 },
            },
            Some(Finish::Cathedral) => Self {
                body: tubes(0.28, 0.0),
                sun: [0.6, 0.15, -0.8],
                lights: Lights { sun: 1.3, sky: 0.22, gloss: 0.8, rim: 0.1 },
                tint: GradientPlace { base: 0.3, slope: 0.4 },
                sky: GradientPlace { base: 0.16, slope: 0.0 },
            },
        }
    }
}
