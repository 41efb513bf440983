//! What lies over the locus.

use serde::{Deserialize, Serialize};

use crate::fractal::landmarks::{Fraction, FractionError};
use crate::render::Shading;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layers {
    pub band: bool,
    pub shading: Shading,
    pub bulbs: bool,
    pub centres: bool,
    pub misiurewicz: bool,
    pub names: bool,
    pub outlines: bool,
    pub rays: bool,
    /// The angles of the rays, as typed.
    pub angles: Option<String>,
    pub critical_orbit: bool,
    pub julia_outline: bool,
    pub bifurcation: bool,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            band: true,
            shading: Shading::default(),
            bulbs: false,
            centres: false,
            misiurewicz: false,
            names: false,
            outlines: false,
            rays: false,
            angles: None,
            critical_orbit: false,
            julia_outline: false,
            bifurcation: false,
        }
    }
}

impl Layers {
    pub fn angles(&self) -> Result<Vec<Fraction>, FractionError> {
        const MOST: usize = 12;
        let text = self.angles.as_deref().unwrap_or(Self::FIRST_ANGLES);
        text.split([' ', ',']).filter(|word| !word.is_empty()).take(MOST).map(str::parse).collect()
    }

    pub const FIRST_ANGLES: &str = "1/3 2/3";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Coverage {
    Off,
    Boundary,
    Everywhere,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Shapes {
    pub coverage: Coverage,
    /// From 0 to 1.
    pub density: f64,
}

impl Default for Shapes {
    fn default() -> Self {
        Self { coverage: Coverage::Boundary, density: 0.5 }
    }
}
