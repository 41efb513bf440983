//! The parameters of the pseudo-Kleinian family, as an anchor stores them.

use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// Fields that a later release or another tool added.
type Unknown = Map<String, Value>;

pub const DIMENSIONS: RangeInclusive<usize> = 3..=11;
pub const ITERATIONS: RangeInclusive<usize> = 1..=12;
pub const COMPONENT: RangeInclusive<f64> = -2.0..=2.0;
pub const SCALE: RangeInclusive<f64> = -3.0..=3.0;
pub const FOLD_LIMIT: RangeInclusive<f64> = 0.5..=2.0;
pub const MIN_RADIUS: RangeInclusive<f64> = 0.1..=1.0;
pub const FIXED_RADIUS: RangeInclusive<f64> = 0.5..=2.0;
pub const ESCAPE_RADIUS: RangeInclusive<f64> = 4.0..=100.0;
pub const SWING: RangeInclusive<f64> = 0.0..=1.0;
pub const BEATS: RangeInclusive<f64> = 1.0..=256.0;
pub const SPEED: RangeInclusive<f64> = -1.0..=1.0;
pub const ANGLE: RangeInclusive<f64> = -7.0..=7.0;
pub const PITCH: RangeInclusive<f64> = -1.5..=1.5;
pub const DISTANCE: RangeInclusive<f64> = 0.2..=20.0;

/// Larger values crowd the structure out of the slice from about seven dimensions up.
const HIGHER_COMPONENT: f64 = 0.1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Kleinian {
    pub dimension: usize,
    /// CSize from its third component on; the first two are the anchor's c.
    #[serde(default)]
    pub csize: Vec<f64>,
    pub scale: f64,
    pub fold_limit: f64,
    pub min_radius: f64,
    pub fixed_radius: f64,
    pub iterations: usize,
    pub escape_radius: f64,
    /// The centre of the slice.
    #[serde(default)]
    pub origin: Vec<f64>,
    pub rotations: Vec<Rotation>,
    pub morph: Morph,
    pub cycle: Cycle,
    pub camera: Camera,
    #[serde(flatten)]
    unknown: Unknown,
}

/// A turn of the slice in the plane of two axes, counted from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rotation {
    pub plane: [usize; 2],
    pub angle: f64,
    /// Radians per beat; the sign is the direction.
    pub speed: f64,
    #[serde(flatten)]
    unknown: Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum MorphMode {
    Off,
    /// The components swing together.
    Oscillate,
    /// Each component wanders at a pace of its own.
    Drift,
    /// Each component is a quarter turn behind the one before.
    Orbit,
}

/// How CSize moves with the beat.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Morph {
    pub mode: MorphMode,
    pub amplitude: f64,
    /// Beats in one swing.
    pub beats: f64,
    pub components: Vec<usize>,
    #[serde(flatten)]
    unknown: Unknown,
}

/// How far the scale and the fold limit swing either way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Cycle {
    pub scale: f64,
    pub fold_limit: f64,
    pub beats: f64,
    #[serde(flatten)]
    unknown: Unknown,
}

/// An eye that looks at the centre of the slice.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Camera {
    pub yaw: f64,
    pub pitch: f64,
    pub distance: f64,
    #[serde(flatten)]
    unknown: Unknown,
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

impl Hash for Kleinian {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { morph, cycle, camera, .. } = self;
        let shape = [self.scale, self.fold_limit, self.min_radius, self.fixed_radius, self.escape_radius];
        let movement = [morph.amplitude, morph.beats, cycle.scale, cycle.fold_limit, cycle.beats];
        let eye = [camera.yaw, camera.pitch, camera.distance];
        for number in [&shape[..], &movement, &eye, &self.csize, &self.origin].into_iter().flatten() {
            number.to_bits().hash(state);
        }
        for rotation in &self.rotations {
            (rotation.plane, rotation.angle.to_bits(), rotation.speed.to_bits()).hash(state);
        }
        (self.dimension, self.iterations, morph.mode as u8, &morph.components).hash(state);
    }
}

impl Kleinian {
    /// Reads the object that an anchor stores. Lists that are left out get the dimension's length.
    pub fn from_json(value: Value) -> Result<Self, String> {
        let mut read: Self = serde_json::from_value(value).map_err(|error| error.to_string())?;
        check("dimension", read.dimension, DIMENSIONS)?;
        if read.csize.is_empty() {
            read.csize = Self::default().csize;
            read.csize.resize(read.dimension - 2, HIGHER_COMPONENT);
        }
        if read.origin.is_empty() {
            read.origin.resize(read.dimension, 0.0);
        }
        read.validate()?;
        Ok(read)
    }

    /// Says which parameter is unusable, if any.
    pub fn validate(&self) -> Result<(), String> {
        let dimension = self.dimension;
        check("dimension", dimension, DIMENSIONS)?;
        for (name, list, length, meaning) in [
            ("csize", &self.csize, dimension - 2, "the components of CSize after cr and ci"),
            ("origin", &self.origin, dimension, "one for each axis"),
        ] {
            if list.len() != length {
                let found = list.len();
                return Err(format!(
                    "{name} has {found} numbers, but dimension {dimension} needs {length}: {meaning}"
                ));
            }
            list.iter().try_for_each(|&component| check(name, component, COMPONENT))?;
        }
        check("iterations", self.iterations, ITERATIONS)?;
        for (name, value, range) in [
            ("scale", self.scale, SCALE),
            ("foldLimit", self.fold_limit, FOLD_LIMIT),
            ("minRadius", self.min_radius, MIN_RADIUS),
            ("fixedRadius", self.fixed_radius, FIXED_RADIUS),
            ("escapeRadius", self.escape_radius, ESCAPE_RADIUS),
            ("morph.amplitude", self.morph.amplitude, SWING),
            ("morph.beats", self.morph.beats, BEATS),
            ("cycle.scale", self.cycle.scale, SWING),
            ("cycle.foldLimit", self.cycle.fold_limit, SWING),
            ("cycle.beats", self.cycle.beats, BEATS),
            ("camera.yaw", self.camera.yaw, ANGLE),
            ("camera.pitch", self.camera.pitch, PITCH),
            ("camera.distance", self.camera.distance, DISTANCE),
        ] {
            check(name, value, range)?;
        }
        check("the number of rotations", self.rotations.len(), 0..=dimension * (dimension - 1) / 2)?;
        for Rotation { plane, angle, speed, .. } in &self.rotations {
            if plane[0] == plane[1] || plane.iter().any(|&axis| axis >= dimension) {
                return Err(format!(
                    "the plane {plane:?} needs two different axes from 0 to {}",
                    dimension - 1
                ));
            }
            check("a rotation's angle", *angle, ANGLE)?;
            check("a rotation's speed", *speed, SPEED)?;
        }
        self.morph.components.iter().try_for_each(|&axis| check("a morph component", axis, 0..=dimension - 1))
    }
}

impl Kleinian {
    /// The same shape in another dimension. Each new axis is tilted into view, or it would not show.
    pub fn in_dimension(mut self, dimension: usize) -> Result<Self, String> {
        const TILT: f64 = 0.12;
        check("dimension", dimension, DIMENSIONS)?;
        self.csize.resize(dimension - 2, HIGHER_COMPONENT);
        self.origin.resize(dimension, 0.0);
        self.rotations.retain(|rotation| rotation.plane.iter().all(|&axis| axis < dimension));
        self.morph.components.retain(|&axis| axis < dimension);
        for axis in self.dimension..dimension {
            self.rotation_mut([axis % 3, axis]).angle = TILT;
        }
        self.dimension = dimension;
        Ok(self)
    }

    /// The same shape from the usual camera.
    pub fn unsteered(&self) -> Self {
        Self { camera: Camera::default(), ..self.clone() }
    }

    /// The rotation in a plane, added if there is none.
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
    pub fn steer(&mut self, yaw: f64, pitch: f64, distance: f64) {
        self.yaw = (self.yaw + yaw).rem_euclid(std::f64::consts::TAU);
        self.pitch = (self.pitch + pitch).clamp(*PITCH.start(), *PITCH.end());
        self.distance = (self.distance * distance).clamp(*DISTANCE.start(), *DISTANCE.end());
    }
}

fn check<T: PartialOrd + std::fmt::Display>(
    name: &str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), String> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(format!("{name} is {value}; it must be from {} to {}", range.start(), range.end()))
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
            let message = Kleinian::from_json(object).unwrap_err();
            assert!(message.contains(expected), "{message}");
        }
    }

    #[test]
    fn lists_that_are_left_out_follow_the_dimension() {
        let read = Kleinian::from_json(json!({"dimension": 5})).unwrap();
        assert_eq!((read.csize, read.origin), (vec![0.2, 0.1, 0.1], vec![0.0; 5]));
    }
}
