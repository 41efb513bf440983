//! The values that a shader gets anew for each frame.

use crate::fractal::slice::Slice;
use crate::fractal::{Complex, Start};
use crate::render::look::LookParameters;
use crate::render::raymarch::Eye;
use crate::render::scene::{Scene, Subject};

/// A vector of the whole pseudo-Kleinian space, padded with zeros to the shader's three `vec4`s.
type SpaceVector = [f32; 12];

/// The counterpart of `Uniforms` in `shaders/common.wgsl`, which packs the same numbers into `vec4`s.
#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Uniforms {
    // `centre_and_c`
    centre: [f32; 2],
    c: [f32; 2],
    // `steps`
    pixel_right: [f32; 2],
    pixel_down: [f32; 2],
    // `middle_and_light`
    half_size: [f32; 2],
    brightness: f32,
    saturation: f32,
    // `orbit`
    budget: f32,
    phoenix: f32,
    /// One of the `START_` constants.
    start: f32,
    critical_point: f32,
    // `look` and `exposure_and_light`
    look: LookUniforms,
    // `eye`, `forward`, `right`, `up` and `sun`
    camera: CameraUniforms,
    // `fold`
    scale: f32,
    fold_limit: f32,
    min_radius_squared: f32,
    fixed_radius_squared: f32,
    // `limits`
    escape_radius_squared: f32,
    /// The number of samples along each side of a smooth pixel.
    samples: f32,
    /// It is 0 if there is no crop.
    crop_radius: f32,
    padding: f32,
    // `space`
    origin: SpaceVector,
    basis: [SpaceVector; 3],
    csize: SpaceVector,
}

/// [`LookParameters`] as the shader takes them.
#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
struct LookUniforms {
    ground: f32,
    figure: f32,
    is_on_paper: f32,
    padding: f32,
    low_octave: f32,
    inverse_octaves: f32,
    towards_light: [f32; 2],
}

/// An [`Eye`] as the shader takes it, with each vector padded to a `vec4`.
#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
struct CameraUniforms {
    position: [f32; 3],
    distance: f32,
    forward: [f32; 3],
    cone: f32,
    right: [f32; 4],
    up: [f32; 4],
    sun: [f32; 4],
}

// How orbits start. `shaders/plane.wgsl` has the same constants.
const START_AT_PIXEL: f32 = 0.0;
const START_AT: f32 = 1.0;
const START_PAIR: f32 = 2.0;
const START_AT_C: f32 = 3.0;

impl Uniforms {
    /// The uniforms for a scene that is drawn with `samples` along each side of a pixel.
    pub fn of(scene: &Scene, samples: u8) -> Self {
        let (right, down) = scene.view.steps();
        let size = scene.view.size;
        let locus_start = scene.fractal.family.facts().start;
        let c = match (scene.subject, locus_start) {
            (Subject::Picture(c), _) => c,
            (Subject::Locus(_), Start::Basins) => Complex::ONE,
            (Subject::Locus(_), _) => Complex::ZERO,
        };
        let (start, critical_point) = match (scene.subject, locus_start) {
            (Subject::Picture(_), _) | (Subject::Locus(_), Start::Basins) => (START_AT_PIXEL, 0.0),
            (Subject::Locus(_), Start::At(z)) => (START_AT, z),
            (Subject::Locus(_), Start::Pair(z)) => (START_PAIR, z),
            (Subject::Locus(_), Start::AtC) => (START_AT_C, 0.0),
        };
        let plane = Self {
            centre: vec2(scene.view.centre),
            c: vec2(c),
            pixel_right: vec2(right),
            pixel_down: vec2(down),
            half_size: [size.width as f32 / 2.0, size.height as f32 / 2.0],
            brightness: scene.light.brightness,
            saturation: scene.light.saturation,
            budget: scene.budget as f32,
            phoenix: scene.fractal.phoenix as f32,
            start,
            critical_point: critical_point as f32,
            samples: samples.into(),
            crop_radius: scene.crop_radius.unwrap_or(0.0) as f32,
            look: LookParameters::of(scene).map(LookUniforms::of).unwrap_or_default(),
            ..Self::default()
        };
        if !scene.fractal.family.is_raymarched() {
            return plane;
        }

        let slice = Slice::new(&scene.fractal.kleinian(), c, scene.beats);
        Self {
            camera: CameraUniforms::of(&Eye::of(scene)),
            scale: slice.scale as f32,
            fold_limit: slice.fold_limit as f32,
            min_radius_squared: slice.min_radius.powi(2) as f32,
            fixed_radius_squared: slice.fixed_radius.powi(2) as f32,
            escape_radius_squared: slice.escape_radius.powi(2) as f32,
            origin: padded(&slice.origin),
            basis: slice.basis.map(|vector| padded(&vector)),
            csize: padded(&slice.csize),
            ..plane
        }
    }
}

impl LookUniforms {
    fn of(parameters: LookParameters) -> Self {
        Self {
            ground: parameters.look.ground as f32,
            figure: parameters.look.figure as f32,
            is_on_paper: parameters.is_on_paper.into(),
            padding: 0.0,
            low_octave: parameters.low_octave as f32,
            inverse_octaves: parameters.inverse_octaves as f32,
            towards_light: vec2(parameters.towards_light),
        }
    }
}

impl CameraUniforms {
    fn of(eye: &Eye) -> Self {
        Self {
            position: padded(&eye.position),
            distance: eye.distance as f32,
            forward: padded(&eye.forward),
            cone: eye.cone as f32,
            right: padded(&eye.right),
            up: padded(&eye.up),
            sun: padded(&eye.sun),
        }
    }
}

fn vec2(z: Complex) -> [f32; 2] {
    [z.re as f32, z.im as f32]
}

/// A vector in `f32`, with zeros after it to make up `N` components.
fn padded<const N: usize>(vector: &[f64]) -> [f32; N] {
    std::array::from_fn(|axis| vector.get(axis).map_or(0.0, |&part| part as f32))
}
