//! One anchor: a family, a value of c and the orbit round it.

use std::f64::consts::FRAC_PI_2;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::bounds::Bounds;
use super::close_up::CloseUp;
use super::exposure::Exposure;
use super::file_format::{LARGEST_NUMBER, UnknownFields};
use super::finish::Finish;
use super::path::Path;
use crate::fractal::kleinian::KleinianError;
use crate::fractal::{Complex, DEFAULT_PHOENIX, Family, Fractal, Kleinian};

/// The circle or the pulse that c follows where it has no path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    /// The distance of the first and third beat points from the centre.
    pub radius: f64,
    /// How many times farther out than `radius` the second and fourth beat points are.
    pub skew: f64,
    /// The direction of the first beat point, in radians.
    pub rotation: f64,
    /// The angle from each beat point to the next.
    pub spread: f64,
}

impl Default for Orbit {
    fn default() -> Self {
        Self { radius: 0.12, skew: 1.0, rotation: 0.0, spread: FRAC_PI_2 }
    }
}

impl Orbit {
    /// The four offsets from the centre, one for each beat.
    pub fn beat_points(&self) -> [Complex; 4] {
        std::array::from_fn(|beat| {
            let radius = if beat % 2 == 1 { self.radius * self.skew } else { self.radius };
            Complex::from_polar(radius, self.rotation + beat as f64 * self.spread)
        })
    }

    /// The mean distance of the beat points from the centre.
    pub fn base_radius(&self) -> f64 {
        self.radius * (1.0 + self.skew.abs()) / 2.0
    }
}

/// What a visualizer draws for one chord.
#[derive(Clone, Debug, PartialEq)]
pub struct Anchor {
    /// The formula.
    pub family: Family,
    /// The centre of the orbit.
    pub c: Complex,
    /// The plain orbit round c.
    pub orbit: Orbit,
    /// How far the picture is magnified.
    pub view_zoom: f64,
    /// Phoenix's p, where it is not the usual −0.5.
    pub phoenix: Option<f64>,
    /// An automatic fill leaves a locked anchor alone.
    pub locked: bool,
    /// The curator's remark.
    pub note: String,
    /// The line that c travels along in place of the plain orbit.
    pub(crate) path: Option<Path>,
    /// With none, the palette is spread over the whole iteration budget.
    pub(crate) exposure: Option<Exposure>,
    /// What a wide shot keeps in the frame, in a preset that has a look.
    pub(crate) bounds: Option<Bounds>,
    pub(crate) close_up: Option<CloseUp>,
    /// The material and the light of a pseudo-Kleinian shape.
    pub(crate) finish: Option<Finish>,
    /// The pseudo-Kleinian parameters. `None` stands for the defaults.
    pub(crate) kleinian: Option<Arc<Kleinian>>,
    pub(crate) unknown: UnknownFields,
}

/// A number of an anchor that no file may hold.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum AnchorError {
    #[error("{name} is {number:e}; it must be finite and at most {LARGEST_NUMBER:e} in size")]
    TooLarge { name: &'static str, number: f64 },
    #[error("orbitRadius is {0}; a radius cannot be negative")]
    NegativeRadius(f64),
    #[error("viewZoom is {0}; it must be above 0, and 1 shows the usual view")]
    ZoomTooSmall(f64),
    #[error("kleinian: {0}")]
    Kleinian(KleinianError),
}

impl Anchor {
    /// Whether its zoom is so great that the least motion of c takes the figure out of the frame.
    pub(crate) fn is_too_magnified(&self) -> bool {
        const GREATEST_USEFUL_ZOOM: f64 = 8.0;
        self.view_zoom > GREATEST_USEFUL_ZOOM
    }

    /// The keys that older presets were free to use for the curator's own data.
    pub(crate) const OPTIONAL_KEYS: [&str; 5] =
        [Path::KEY, Exposure::KEY, Finish::KEY, Bounds::KEY, CloseUp::KEY];

    /// An anchor with the default orbit.
    pub fn new(family: Family, c: Complex) -> Self {
        Self {
            family,
            c,
            orbit: Orbit::default(),
            view_zoom: 1.0,
            phoenix: None,
            locked: false,
            note: String::new(),
            path: None,
            exposure: None,
            bounds: None,
            close_up: None,
            finish: None,
            kleinian: None,
            unknown: UnknownFields::new(),
        }
    }

    /// The offsets from c that it travels along in the `circle` motion, if it has a path.
    pub fn path(&self) -> Option<&[Complex]> {
        self.path.as_ref().map(Path::offsets)
    }

    /// The anchor as a player that knows no paths sees it.
    #[must_use]
    pub fn without_path(&self) -> Self {
        Self { path: None, ..self.clone() }
    }

    /// Whether the curator's own data goes by this key, so that nothing else can be written under it.
    pub(crate) fn has_user_field(&self, key: &str) -> bool {
        self.unknown.contains_key(key)
    }

    /// A copy of `other` that keeps this anchor's lock, its note and the curator's own data.
    pub(crate) fn with_shape_of(&self, other: &Self) -> Self {
        Self {
            locked: self.locked,
            note: self.note.clone(),
            unknown: self.unknown.clone(),
            path: other.path.clone().filter(|_| !self.has_user_field(Path::KEY)),
            exposure: other.exposure.filter(|_| !self.has_user_field(Exposure::KEY)),
            finish: other.finish.filter(|_| !self.has_user_field(Finish::KEY)),
            bounds: other.bounds.filter(|_| !self.has_user_field(Bounds::KEY)),
            close_up: other.close_up.filter(|_| !self.has_user_field(CloseUp::KEY)),
            ..other.clone()
        }
    }

    /// What a look keeps in the frame. It is `None` for a set that fills the plane.
    pub(crate) fn shown_bounds(&self) -> Option<Bounds> {
        self.bounds.or(self.family.has_outline().then_some(Bounds::ASSUMED))
    }

    /// The family with this anchor's parameters.
    pub fn fractal(&self) -> Fractal {
        self.fractal_in(self.family)
    }

    /// Any family with those of this anchor's parameters that apply to it.
    pub(crate) fn fractal_in(&self, family: Family) -> Fractal {
        Fractal {
            family,
            phoenix: self.phoenix.filter(|_| family == Family::Phoenix).unwrap_or(DEFAULT_PHOENIX),
            kleinian: self.kleinian.clone().filter(|_| family.is_raymarched()),
        }
    }

    /// A copy of the pseudo-Kleinian parameters, or the defaults if the anchor has none.
    pub(crate) fn shape(&self) -> Kleinian {
        self.kleinian.as_deref().cloned().unwrap_or_default()
    }

    /// The numbers that every anchor has, by their names in a file.
    pub(crate) fn numbers(&self) -> [(&'static str, f64); 7] {
        [
            ("cr", self.c.re),
            ("ci", self.c.im),
            ("orbitRadius", self.orbit.radius),
            ("orbitSkew", self.orbit.skew),
            ("orbitRotation", self.orbit.rotation),
            ("beatSpread", self.orbit.spread),
            ("viewZoom", self.view_zoom),
        ]
    }

    /// Checks that a file may hold every number of this anchor.
    pub(crate) fn check_numbers(&self) -> Result<(), AnchorError> {
        let phoenix = self.phoenix.map(|p| ("phoenix", p));
        for (name, number) in self.numbers().into_iter().chain(phoenix) {
            if number.is_nan() || number.abs() > LARGEST_NUMBER {
                return Err(AnchorError::TooLarge { name, number });
            }
        }
        if self.orbit.radius < 0.0 {
            return Err(AnchorError::NegativeRadius(self.orbit.radius));
        }
        if self.view_zoom < LARGEST_NUMBER.recip() {
            return Err(AnchorError::ZoomTooSmall(self.view_zoom));
        }
        match &self.kleinian {
            Some(kleinian) => kleinian.validate().map_err(AnchorError::Kleinian),
            None => Ok(()),
        }
    }
}

/// Covers what decides the anchor's pictures, so that it can key a cache of them.
impl Hash for Anchor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Every field is named, so that a new one does not compile until it is considered here.
        let Self {
            // `fractal` covers these three, less any parameter that the family does not use.
            family: _,
            phoenix: _,
            kleinian: _,
            c,
            orbit: Orbit { radius, skew, rotation, spread },
            view_zoom,
            path,
            exposure,
            finish,
            bounds,
            close_up,
            unknown,
            locked: _,
            note: _,
        } = self;
        self.fractal().hash(state);
        for number in [c.re, c.im, *radius, *skew, *rotation, *spread, *view_zoom] {
            // Adding zero makes −0 into 0, which it equals.
            (number + 0.0).to_bits().hash(state);
        }
        (path, exposure, finish, bounds, close_up).hash(state);
        // A search leaves out whatever the curator's own data has taken the key of.
        Self::OPTIONAL_KEYS.map(|key| unknown.contains_key(key)).hash(state);
    }
}
