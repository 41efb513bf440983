//! The parameters of the pseudo-Kleinian family, as an anchor stores them.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// Fields that a later release or another tool added, kept so that saving loses nothing.
type UnknownFields = Map<String, Value>;

/// The range of the number of dimensions.
pub const DIMENSIONS: RangeInclusive<usize> = 3..=11;
/// The range of the number of folds.
pub const ITERATIONS: RangeInclusive<usize> = 1..=12;
/// The range of each component of CSize and of the slice's origin.
pub const COMPONENT: RangeInclusive<f64> = -2.0..=2.0;
/// The range of [`Kleinian::scale`].
pub const SCALE: RangeInclusive<f64> = -3.0..=3.0;
/// The range of [`Kleinian::fold_limit`].
pub const FOLD_LIMIT: RangeInclusive<f64> = 0.5..=2.0;
/// The range of [`Kleinian::min_radius`].
pub const MIN_RADIUS: RangeInclusive<f64> = 0.1..=1.0;
/// The range of [`Kleinian::fixed_radius`].
pub const FIXED_RADIUS: RangeInclusive<f64> = 0.5..=2.0;
/// The range of [`Kleinian::escape_radius`].
pub const ESCAPE_RADIUS: RangeInclusive<f64> = 4.0..=100.0;
/// The range of the amplitudes of a [`Morph`] and a [`Cycle`].
pub const SWING: RangeInclusive<f64> = 0.0..=1.0;
/// The range of the period of a [`Morph`] or a [`Cycle`], in beats.
pub const BEATS: RangeInclusive<f64> = 1.0..=256.0;
/// The range of a rotation's speed, in radians per beat.
pub const SPEED: RangeInclusive<f64> = -1.0..=1.0;
/// The range of a rotation's angle and of the camera's yaw: a little more than a turn either way.
pub const ANGLE: RangeInclusive<f64> = -7.0..=7.0;
/// The range of the camera's pitch, which stops just short of vertical.
pub const PITCH: RangeInclusive<f64> = -1.5..=1.5;
/// The range of the camera's distance.
pub const DISTANCE: RangeInclusive<f64> = 0.2..=20.0;

/// The default for CSize's components past the third. Larger values crowd the structure out of the slice
/// from about seven dimensions up.
const HIGHER_COMPONENT: f64 = 0.1;

/// The parameters of a pseudo-Kleinian shape, apart from c.
///
/// Each iteration reflects a point into a box, inverts it in a sphere, scales it and adds a constant vector
/// called CSize. The picture shows a three-dimensional slice of the result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Kleinian {
    /// The number of axes of the whole space.
    pub dimension: usize,
    /// CSize from its third component on; the first two are the anchor's c.
    #[serde(default)]
    pub csize: Vec<f64>,
    /// The factor by which each iteration scales the point.
    pub scale: f64,
    /// Half the side of the box that points are reflected into.
    pub fold_limit: f64,
    /// Within this radius the inversion is replaced by a constant scaling.
    pub min_radius: f64,
    /// The radius of the sphere of inversion.
    pub fixed_radius: f64,
    pub iterations: usize,
    /// A point that is farther than this from the origin is folded no more.
    pub escape_radius: f64,
    /// The centre of the slice.
    #[serde(default)]
    pub origin: Vec<f64>,
    /// The rotations that orient the slice, applied in order.
    pub rotations: Vec<Rotation>,
    pub morph: Morph,
    pub cycle: Cycle,
    pub camera: Camera,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// A rotation of the slice in the plane of two axes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rotation {
    /// The two axes, counted from 0.
    pub plane: [usize; 2],
    /// The angle at beat 0, in radians.
    pub angle: f64,
    /// Radians per beat; the sign is the direction.
    pub speed: f64,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// The pattern in which a [`Morph`] moves its components.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum MorphMode {
    Off,
    /// The components swing together.
    Oscillate,
    /// Each component swings at a rate of its own, in a pattern that never repeats.
    Drift,
    /// Each component is a quarter turn behind the one before.
    Orbit,
}

/// How CSize moves with the beat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Morph {
    pub mode: MorphMode,
    /// How far each component moves either way.
    pub amplitude: f64,
    /// Beats in one swing.
    pub beats: f64,
    /// The axes of the components that move, counted from 0.
    pub components: Vec<usize>,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// How far the scale and the fold limit swing either way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Cycle {
    pub scale: f64,
    pub fold_limit: f64,
    /// Beats in one swing.
    pub beats: f64,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// A camera that looks at the centre of the slice. Its angles are in radians.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Camera {
    pub yaw: f64,
    pub pitch: f64,
    pub distance: f64,
    #[serde(flatten)]
    unknown: UnknownFields,
}

impl Default for Morph {
    fn default() -> Self {
        Self { mode: MorphMode::Off, amplitude: 0.1, beats: 16.0, components: vec![2], unknown: Map::new() }
    }
}

impl Default for Cycle {
    fn default() -> Self {
        Self { scale: 0.0, fold_limit: 0.0, beats: 32.0, unknown: Map::new() }
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self { yaw: 0.6, pitch: 0.62, distance: 3.6, unknown: Map::new() }
    }
}

impl Default for Kleinian {
    fn default() -> Self {
        Self {
            dimension: 3,
            csize: vec![0.2],
            scale: 1.0,
            fold_limit: 1.0,
            min_radius: 0.5,
            fixed_radius: 1.0,
            iterations: 4,
            escape_radius: 10.0,
            origin: vec![0.0; 3],
            rotations: Vec::new(),
            morph: Morph::default(),
            cycle: Cycle::default(),
            camera: Camera::default(),
            unknown: Map::new(),
        }
    }
}

/// Covers every parameter, but not the unknown fields, which change no picture.
impl Hash for Kleinian {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Every field is named, so that a new one does not compile until it is considered here.
        let Self {
            dimension,
            csize,
            scale,
            fold_limit,
            min_radius,
            fixed_radius,
            iterations,
            escape_radius,
            origin,
            rotations,
            morph: Morph { mode, amplitude, beats: morph_beats, components, unknown: _ },
            cycle: Cycle { scale: scale_swing, fold_limit: fold_limit_swing, beats: cycle_beats, unknown: _ },
            camera: Camera { yaw, pitch, distance, unknown: _ },
            unknown: _,
        } = self;
        let shape = [scale, fold_limit, min_radius, fixed_radius, escape_radius];
        let movement = [amplitude, morph_beats, scale_swing, fold_limit_swing, cycle_beats];
        let camera = [yaw, pitch, distance];
        for number in shape.into_iter().chain(movement).chain(camera).chain(csize).chain(origin) {
            number.to_bits().hash(state);
        }
        for Rotation { plane, angle, speed, unknown: _ } in rotations {
            (plane, angle.to_bits(), speed.to_bits()).hash(state);
        }
        (dimension, iterations, *mode as u8, components).hash(state);
    }
}

/// A pseudo-Kleinian parameter that cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum KleinianError {
    #[error("{name} is {value}; it must be from {} to {}", .range.start(), .range.end())]
    RealOutOfRange { name: &'static str, value: f64, range: RangeInclusive<f64> },
    #[error("{name} is {value}; it must be from {} to {}", .range.start(), .range.end())]
    IntegerOutOfRange { name: &'static str, value: usize, range: RangeInclusive<usize> },
    #[error(
        "csize has {found} numbers, but dimension {dimension} needs {}: the components of CSize after cr and ci",
        .dimension - 2
    )]
    CsizeLength { found: usize, dimension: usize },
    #[error("origin has {found} numbers, but dimension {dimension} needs {dimension}: one for each axis")]
    OriginLength { found: usize, dimension: usize },
    #[error("the plane {plane:?} needs two different axes from 0 to {last_axis}")]
    NotAPlane { plane: [usize; 2], last_axis: usize },
}

/// Why a JSON value is not a usable set of pseudo-Kleinian parameters.
#[derive(Debug, thiserror::Error)]
pub enum KleinianJsonError {
    #[error(transparent)]
    Malformed(#[from] serde_json::Error),
    #[error(transparent)]
    Parameter(#[from] KleinianError),
}

impl Kleinian {
    /// Reads the object that an anchor stores. Lists that are left out get the dimension's length.
    pub fn from_json(value: Value) -> Result<Self, KleinianJsonError> {
        let mut shape: Self = serde_json::from_value(value)?;
        check_integer("dimension", shape.dimension, DIMENSIONS)?;
        if shape.csize.is_empty() {
            shape.csize = Self::default().csize;
            shape.csize.resize(shape.dimension - 2, HIGHER_COMPONENT);
        }
        if shape.origin.is_empty() {
            shape.origin.resize(shape.dimension, 0.0);
        }
        shape.validate()?;
        Ok(shape)
    }

    /// Checks that every parameter is in its range, and that the lists suit the dimension.
    pub fn validate(&self) -> Result<(), KleinianError> {
        check_integer("dimension", self.dimension, DIMENSIONS)?;
        self.validate_vectors()?;
        check_integer("iterations", self.iterations, ITERATIONS)?;
        check_real("scale", self.scale, SCALE)?;
        check_real("foldLimit", self.fold_limit, FOLD_LIMIT)?;
        check_real("minRadius", self.min_radius, MIN_RADIUS)?;
        check_real("fixedRadius", self.fixed_radius, FIXED_RADIUS)?;
        check_real("escapeRadius", self.escape_radius, ESCAPE_RADIUS)?;
        check_real("morph.amplitude", self.morph.amplitude, SWING)?;
        check_real("morph.beats", self.morph.beats, BEATS)?;
        check_real("cycle.scale", self.cycle.scale, SWING)?;
        check_real("cycle.foldLimit", self.cycle.fold_limit, SWING)?;
        check_real("cycle.beats", self.cycle.beats, BEATS)?;
        check_real("camera.yaw", self.camera.yaw, ANGLE)?;
        check_real("camera.pitch", self.camera.pitch, PITCH)?;
        check_real("camera.distance", self.camera.distance, DISTANCE)?;
        self.validate_rotations()?;
        for &axis in &self.morph.components {
            check_integer("a morph component", axis, 0..=self.dimension - 1)?;
        }
        Ok(())
    }

    /// Checks the length and the components of CSize and of the origin.
    fn validate_vectors(&self) -> Result<(), KleinianError> {
        let dimension = self.dimension;
        if self.csize.len() != dimension - 2 {
            return Err(KleinianError::CsizeLength { found: self.csize.len(), dimension });
        }
        self.csize.iter().try_for_each(|&component| check_real("csize", component, COMPONENT))?;
        if self.origin.len() != dimension {
            return Err(KleinianError::OriginLength { found: self.origin.len(), dimension });
        }
        self.origin.iter().try_for_each(|&component| check_real("origin", component, COMPONENT))
    }

    fn validate_rotations(&self) -> Result<(), KleinianError> {
        let last_axis = self.dimension - 1;
        let pairs_of_axes = self.dimension * (self.dimension - 1) / 2;
        check_integer("the number of rotations", self.rotations.len(), 0..=pairs_of_axes)?;
        for &Rotation { plane: plane @ [first, second], angle, speed, .. } in &self.rotations {
            if first == second || first.max(second) > last_axis {
                return Err(KleinianError::NotAPlane { plane, last_axis });
            }
            check_real("a rotation's angle", angle, ANGLE)?;
            check_real("a rotation's speed", speed, SPEED)?;
        }
        Ok(())
    }

    /// The same shape in another dimension. Each new axis is tilted into view, or it would not show.
    pub fn in_dimension(mut self, dimension: usize) -> Result<Self, KleinianError> {
        /// Radians. At 0.3, most of the structure has left the slice by eleven dimensions.
        const TILT: f64 = 0.12;
        check_integer("dimension", dimension, DIMENSIONS)?;
        self.csize.resize(dimension - 2, HIGHER_COMPONENT);
        self.origin.resize(dimension, 0.0);
        self.rotations.retain(|rotation| rotation.plane.iter().all(|&axis| axis < dimension));
        self.morph.components.retain(|&axis| axis < dimension);
        for new_axis in self.dimension..dimension {
            let visible_axis = new_axis % 3;
            self.rotation_mut([visible_axis, new_axis]).angle = TILT;
        }
        self.dimension = dimension;
        Ok(self)
    }

    /// The same shape with the default camera.
    pub fn with_default_camera(&self) -> Self {
        Self { camera: Camera::default(), ..self.clone() }
    }

    /// The rotation in a plane, which is added if there is none.
    pub fn rotation_mut(&mut self, plane: [usize; 2]) -> &mut Rotation {
        let index = self.rotations.iter().position(|rotation| rotation.plane == plane).unwrap_or_else(|| {
            self.rotations.push(Rotation { plane, ..Rotation::default() });
            self.rotations.len() - 1
        });
        &mut self.rotations[index]
    }
}

impl Camera {
    /// Turns by two angles and multiplies the distance, as far as the ranges allow.
    pub fn steer(&mut self, added_yaw: f64, added_pitch: f64, distance_factor: f64) {
        self.yaw = (self.yaw + added_yaw).rem_euclid(std::f64::consts::TAU);
        self.pitch = (self.pitch + added_pitch).clamp(*PITCH.start(), *PITCH.end());
        self.distance = (self.distance * distance_factor).clamp(*DISTANCE.start(), *DISTANCE.end());
    }
}

fn check_real(name: &'static str, value: f64, range: RangeInclusive<f64>) -> Result<(), KleinianError> {
    if range.contains(&value) { Ok(()) } else { Err(KleinianError::RealOutOfRange { name, value, range }) }
}

fn check_integer(
    name: &'static str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Result<(), KleinianError> {
    if range.contains(&value) { Ok(()) } else { Err(KleinianError::IntegerOutOfRange { name, value, range }) }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn unusable_parameters_are_named() {
        for (object, expected) in [
            (json!({"dimension": 2}), "dimension is 2; it must be from 3 to 11"),
            (json!({"dimension": 12}), "dimension is 12"),
            (json!({"dimension": 5, "csize": [0.1]}), "csize has 1 numbers, but dimension 5 needs 3"),
            (json!({"minRadius": 0}), "minRadius is 0"),
            (json!({"fixedRadius": 0}), "fixedRadius is 0"),
            (json!({"iterations": 100_000}), "iterations is 100000"),
            (json!({"rotations": [{"plane": [0, 3]}]}), "two different axes from 0 to 2"),
            (json!({"morph": {"components": [7]}}), "a morph component is 7"),
        ] {
            let message = Kleinian::from_json(object).unwrap_err().to_string();
            assert!(message.contains(expected), "{message}");
        }
    }

    #[test]
    fn lists_that_are_left_out_follow_the_dimension() {
        let read = Kleinian::from_json(json!({"dimension": 5})).unwrap();
        assert_eq!((read.csize, read.origin), (vec![0.2, 0.1, 0.1], vec![0.0; 5]));
    }
}
