//! Assembles a shader's source from the files in `shaders/` and the constants that specialise it.

use crate::fractal::{Convergence, Escape, Family, Start};
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Finish, LookKind};
use crate::render::look::{LookParameters, tuning};
use crate::render::raymarch::{self, GradientPlace, Lights, Material};
use crate::render::scene::Scene;

/// A fractal shader, with the values that are compiled into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shader {
    /// The escape-time shader for one family, flat or in a look.
    Plane(Family, Option<LookKind>),
    /// The raymarcher for one kind of pseudo-Kleinian shape.
    Kleinian { dimension: usize, folds: usize, finish: Option<Finish> },
}

impl Shader {
    /// The shader that draws a scene.
    pub fn of(scene: &Scene) -> Self {
        if !scene.fractal.family.is_raymarched() {
            return Self::Plane(
                scene.fractal.family,
                LookParameters::of(scene).map(|parameters| parameters.look.kind),
            );
        }
        let parameters = scene.fractal.kleinian();
        Self::Kleinian { dimension: parameters.dimension, folds: parameters.iterations, finish: scene.finish }
    }

    /// The WGSL source. A smooth shader takes several samples in each pixel.
    pub fn source(self, is_smooth: bool) -> String {
        const SHARED: &str = concat!(
            include_str!("../../../shaders/light.wgsl"),
            include_str!("../../../shaders/common.wgsl")
        );
        const PLANE: &str = concat!(
            include_str!("../../../shaders/formula.wgsl"),
            include_str!("../../../shaders/plane.wgsl"),
            include_str!("../../../shaders/look.wgsl")
        );
        const KLEINIAN: &str = include_str!("../../../shaders/kleinian.wgsl");
        let (constants, body) = match self {
            Self::Plane(family, look) => (plane_constants(family, look), PLANE),
            Self::Kleinian { dimension, folds, finish } => {
                (kleinian_constants(dimension, folds, finish), KLEINIAN)
            }
        };
        let mut source = format!("{SHARED}const IS_SMOOTH = {is_smooth};\n");
        for (name, value) in constants {
            source += &format!("const {name} = {value};\n");
        }
        source + body
    }
}

/// A WGSL float literal. Unlike `Display`, `Debug` keeps the point in a whole number.
fn float(number: f64) -> String {
    format!("{number:?}")
}

/// The name and WGSL value of each constant in the raymarcher.
fn kleinian_constants(dimension: usize, folds: usize, finish: Option<Finish>) -> Vec<(&'static str, String)> {
    let material = Material::of(finish);
    let Lights { sun, sky, gloss, rim } = material.lights;
    let vec2 = |GradientPlace { base, slope }| format!("vec2({base:?}, {slope:?})");
    vec![
        ("DIMENSION", dimension.to_string()),
        ("FOLDS", folds.to_string()),
        ("IS_FINISHED", finish.is_some().to_string()),
        ("CEILING", float(material.body.ceiling)),
        ("SHEET", float(material.body.sheet)),
        ("RADIUS", float(material.body.radius)),
        ("ROUNDNESS", float(material.body.roundness)),
        ("LIGHTS", format!("vec4({sun:?}, {sky:?}, {gloss:?}, {rim:?})")),
        ("TINT", vec2(material.tint)),
        ("SKY", vec2(material.sky)),
        ("GRADIENT_SHARE", float(GRADIENT_SHARE)),
        ("SKIN", float(raymarch::SKIN)),
        ("DEPTH", float(raymarch::DEPTH)),
        ("STRIDE", float(raymarch::STRIDE)),
        ("MOST_STEPS", raymarch::MOST_STEPS.to_string()),
    ]
}

/// The name and WGSL value of each constant in the escape-time shader.
fn plane_constants(family: Family, look: Option<LookKind>) -> Vec<(&'static str, String)> {
    let mut constants = vec![look_constant(look), ("GRADIENT_SHARE", float(GRADIENT_SHARE))];
    constants.extend(family_constants(family));
    constants.extend(tuning::ALL.iter().map(|&(name, number)| (name, float(number))));
    constants
}

/// The name and WGSL value of the constant that chooses a look. The looks count from 1, and 0 is flat.
pub fn look_constant(look: Option<LookKind>) -> (&'static str, String) {
    ("LOOK", look.map_or(0, |kind| kind as u8 + 1).to_string())
}

/// The name and WGSL value of each constant in a family's escape-time shader. A limit of 0 means that the
/// family has no such test.
pub fn family_constants(family: Family) -> [(&'static str, String); 7] {
    let facts = family.facts();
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shader_is_valid_and_every_family_has_a_case() {
        use wgpu::naga::{front, valid};
        let raymarchers = (3..=11).map(|dimension| Shader::Kleinian {
            dimension,
            folds: 4,
            finish: Finish::ALL.get(dimension % 5).copied(),
        });
        let looks = LookKind::ALL.map(Some).into_iter().chain([None]).cycle();
        for shader in
            Family::planar().zip(looks).map(|(family, look)| Shader::Plane(family, look)).chain(raymarchers)
        {
            let source = shader.source(true);
            let module = front::wgsl::parse_str(&source)
                .unwrap_or_else(|error| panic!("{shader:?}: {}", error.emit_to_string(&source)));
            valid::Validator::new(valid::ValidationFlags::all(), valid::Capabilities::empty())
                .validate(&module)
                .unwrap();
        }
        assert!(Family::planar().all(|family| {
            Shader::Plane(family, None).source(false).contains(&format!("case {}:", family.type_number()))
        }));
    }
}
