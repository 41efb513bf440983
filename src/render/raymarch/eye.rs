//! The camera from which rays start.

use super::material::Material;
use super::vector::{Vector, dot, normalised};
use crate::render::scene::Scene;

/// How far a ray leans from straight ahead for each unit of the picture's plane. It sets the field of view.
const LENS: f64 = 0.3;
/// The limits of [`Eye::cone`], in radians.
const MIN_CONE: f64 = 2e-4;
const MAX_CONE: f64 = 2.5e-3;

/// The camera, in the slice's own three axes. It looks at the origin.
pub struct Eye {
    pub position: Vector<f64>,
    /// The ray through the point (x, y) of the picture's plane runs along `forward + x·right + y·up`.
    pub forward: Vector<f64>,
    pub right: Vector<f64>,
    pub up: Vector<f64>,
    /// The direction of the sun, which moves with the camera.
    pub sun: Vector<f64>,
    /// The distance from the origin.
    pub distance: f64,
    /// The angle that half a pixel covers. A ray has hit the surface when it is within this angle of it.
    pub cone: f64,
}

impl Eye {
    /// The camera of a pseudo-Kleinian scene.
    pub fn of(scene: &Scene) -> Self {
        let camera = &scene.fractal.kleinian().camera;
        let (sin_yaw, cos_yaw) = camera.yaw.sin_cos();
        let (sin_pitch, cos_pitch) = camera.pitch.sin_cos();
        let back = [cos_yaw * cos_pitch, sin_yaw * cos_pitch, sin_pitch];
        let right = [-sin_yaw, cos_yaw, 0.0];
        let up = [-cos_yaw * sin_pitch, -sin_yaw * sin_pitch, cos_pitch];
        let sun_from_eye = Material::of(scene.finish).sun;
        let sun = [0, 1, 2].map(|axis| dot(sun_from_eye, [back[axis], up[axis], right[axis]]));
        Self {
            position: back.map(|part| part * camera.distance),
            forward: back.map(|part| -part),
            right: right.map(|part| part * LENS),
            up: up.map(|part| part * LENS),
            sun: normalised(sun),
            distance: camera.distance,
            cone: (0.5 * scene.view.pixel * LENS).clamp(MIN_CONE, MAX_CONE),
        }
    }
}
