//! What a shader is told about a scene: constants for its pipeline, and uniforms for its frame.

use crate::fractal::slice::{AXES, Slice};
use crate::fractal::{Complex, Convergence, Escape, Family, Start};
use crate::preset::Finish;
use crate::preset::gradient::GRADIENT_SHARE;
use crate::render::raymarch::{self, Eye, Material};
use crate::render::{Scene, Subject};

/// One pipeline is built for each of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shader {
    Plane(Family),
    Kleinian { dimension: usize, folds: usize, finish: Option<Finish> },
}

impl Shader {
    pub fn of(scene: &Scene) -> Self {
        if !scene.fractal.family.is_raymarched() {
            return Self::Plane(scene.fractal.family);
        }
        let parameters = scene.fractal.kleinian();
        Self::Kleinian { dimension: parameters.dimension, folds: parameters.iterations, finish: scene.finish }
    }

    pub fn source(self, is_smooth: bool) -> String {
        let mut source = String::from(concat!(
            include_str!("../../../shaders/light.wgsl"),
            include_str!("../../../shaders/common.wgsl")
        ));
        let mut constant =
            |name: &str, value: &dyn std::fmt::Debug| source += &format!("const {name} = {value:?};\n");
        constant("IS_SMOOTH", &is_smooth);
        match self {
            Self::Plane(family) => {
                for (name, value) in family_constants(family) {
                    constant(name, &format_args!("{value}"));
                }
                source
                    + include_str!("../../../shaders/formula.wgsl")
                    + include_str!("../../../shaders/plane.wgsl")
            }
            Self::Kleinian { dimension, folds, finish } => {
                let Material { body, lights, tint, sky, .. } = Material::of(finish);
                constant("DIMENSION", &dimension);
                constant("FOLDS", &folds);
                constant("IS_FINISHED", &finish.is_some());
                constant("CEILING", &body.ceiling);
                constant("SHEET", &body.sheet);
                constant("RADIUS", &body.radius);
                constant("ROUNDNESS", &body.roundness);
                constant("LIGHTS", &format_args!("vec4{:?}", <(_, _, _, _)>::from(lights)));
                constant("TINT", &format_args!("vec2{:?}", <(_, _)>::from(tint)));
                constant("SKY", &format_args!("vec2{:?}", <(_, _)>::from(sky)));
                constant("GRADIENT_SHARE", &GRADIENT_SHARE);
                constant("SKIN", &raymarch::SKIN);
                constant("DEPTH", &raymarch::DEPTH);
                constant("STRIDE", &raymarch::STRIDE);
                constant("MOST_STEPS", &raymarch::MOST_STEPS);
                source + include_str!("../../../shaders/kleinian.wgsl")
            }
        }
    }
}

/// What the plane shader is told of a family. A limit of 0 means that it has no such test.
pub fn family_constants(family: Family) -> [(&'static str, String); 7] {
    let (facts, float) = (family.facts(), |number: f64| format!("{number:?}"));
    let (norm, height) = match facts.escape {
        Escape::Norm(limit) => (limit, 0.0),
        Escape::Height(limit) => (0.0, limit),
        Escape::Never => (0.0, 0.0),
    };
    let convergence = match facts.convergence {
        Convergence::ToOne(limit) | Convergence::Step(limit) => limit,
        Convergence::Never => 0.0,
    };
    [
        ("FAMILY", family.type_number().to_string()),
        ("DEGREE", float(facts.degree.into())),
        ("ESCAPE_NORM", float(norm)),
        ("ESCAPE_HEIGHT", float(height)),
        ("CONVERGENCE", float(convergence)),
        ("CONVERGES_TO_ONE", matches!(facts.convergence, Convergence::ToOne(_)).to_string()),
        ("HAS_PAIR", matches!(facts.start, Start::Pair(_)).to_string()),
    ]
}

type Vec4 = [f32; 4];

/// `Uniforms` in `shaders/common.wgsl` is its counterpart, and describes the fields.
#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Uniforms {
    centre_and_c: Vec4,
    steps: Vec4,
    middle_and_light: Vec4,
    orbit: Vec4,
    eye: Vec4,
    forward: Vec4,
    right: Vec4,
    up: Vec4,
    sun: Vec4,
    fold: Vec4,
    limits: Vec4,
    space: [[Vec4; 3]; 5],
}

impl Uniforms {
    pub fn of(scene: &Scene, samples: u8) -> Self {
        let vec4 = |parts: [f64; 4]| parts.map(|part| part as f32);
        let pair = |a: Complex, b: Complex| vec4([a.re, a.im, b.re, b.im]);
        let (c, start, critical) = match (scene.subject, scene.fractal.family.facts().start) {
            (Subject::Picture(c), _) => (c, 0.0, 0.0),
            (Subject::Locus(_), Start::Basins) => (Complex::ONE, 0.0, 0.0),
            (Subject::Locus(_), Start::At(z)) => (Complex::ZERO, 1.0, z),
            (Subject::Locus(_), Start::Pair(z)) => (Complex::ZERO, 2.0, z),
            (Subject::Locus(_), Start::AtC) => (Complex::ZERO, 3.0, 0.0),
        };
        let ((right, down), size) = (scene.view.steps(), scene.view.size);
        let plane = Self {
            centre_and_c: pair(scene.view.centre, c),
            steps: pair(right, down),
            middle_and_light: [
                size.width as f32 / 2.0,
                size.height as f32 / 2.0,
                scene.light.brightness,
                scene.light.saturation,
            ],
            orbit: vec4([scene.budget.into(), scene.fractal.phoenix, start, critical]),
            limits: vec4([0.0, samples.into(), 0.0, 0.0]),
            ..Self::default()
        };
        if !scene.fractal.family.is_raymarched() {
            return plane;
        }

        let (eye, slice) = (Eye::of(scene), Slice::new(&scene.fractal.kleinian(), c, scene.beats));
        let with = |[x, y, z]: [f64; 3], last: f64| vec4([x, y, z, last]);
        let groups = |vector: [f64; AXES]| {
            [0, 4, 8]
                .map(|first| vec4([0, 1, 2, 3].map(|axis| vector.get(first + axis).copied().unwrap_or(0.0))))
        };
        Self {
            eye: with(eye.position, eye.distance),
            forward: with(eye.forward, eye.cone),
            right: with(eye.right, 0.0),
            up: with(eye.up, 0.0),
            sun: with(eye.sun, 0.0),
            fold: vec4([slice.scale, slice.fold_limit, slice.min_radius.powi(2), slice.fixed_radius.powi(2)]),
            limits: vec4([slice.escape_radius.powi(2), samples.into(), 0.0, 0.0]),
            space: [slice.origin, slice.basis[0], slice.basis[1], slice.basis[2], slice.csize].map(groups),
            ..plane
        }
    }
}
