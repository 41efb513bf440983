//! Generates `web/generated.js`: the shaders in GLSL ES 3.00, and the tables of families and colours.

use naga::back::glsl;
use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga::{ShaderStage, proc};
use serde_json::{Value, json};

use super::gpu::{self, Shader};
use super::palette::{self, Colouring};
use super::tone;
use crate::fractal::Family;
use crate::music::PitchClass;
use crate::preset::Gradient;
use crate::testing::hold_to_file;

/// The body of a shader, and the names of its textures in the order of their bindings.
fn translated(source: &str, shader_stage: ShaderStage) -> (String, Vec<String>) {
    let module = naga::front::wgsl::parse_str(source).unwrap();
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    let options = glsl::Options {
        version: glsl::Version::Embedded { version: 300, is_webgl: true },
        writer_flags: glsl::WriterFlags::empty(),
        ..Default::default()
    };
    let entry_point = if shader_stage == ShaderStage::Vertex { "cover" } else { "paint" }.into();
    let (pipeline, mut text) =
        (glsl::PipelineOptions { shader_stage, entry_point, multiview: None }, String::new());
    let policies = proc::BoundsCheckPolicies::default();
    let reflection =
        glsl::Writer::new(&mut text, &module, &info, &options, &pipeline, policies).unwrap().write().unwrap();
    let mut textures: Vec<String> = reflection.texture_mapping.into_keys().collect();
    textures.sort();
    let lines = text.lines().filter(|line| !line.starts_with("#version") && !line.is_empty());
    (lines.flat_map(|line| [line, "\n"]).collect(), textures)
}

/// One text for every family: naga is given its constants as variables, which the player declares again.
fn plane() -> String {
    let (mut source, constants) =
        (Shader::Plane(Family::Standard).source(true), gpu::family_constants(Family::Standard));
    for (name, value) in &constants {
        source =
            source.replace(&format!("const {name} = {value};"), &format!("var<private> {name} = {value};"));
    }
    let (text, _) = translated(&source, ShaderStage::Fragment);
    let declares = |line: &str| constants.iter().any(|(name, _)| line.split(' ').nth(1) == Some(name));
    let (declarations, rest): (Vec<&str>, Vec<&str>) = text.lines().partition(|line| declares(line));
    assert_eq!(declarations.len(), constants.len());
    rest.join("\n")
}

fn family(family: Family) -> Value {
    let declaration = |(name, value): (&str, String)| {
        let kind = match (value.parse::<bool>(), value.parse::<i32>()) {
            (Ok(_), _) => "bool",
            (_, Ok(_)) => "int",
            _ => "float",
        };
        format!("const {kind} {name} = {value};\n")
    };
    json!({
        "constants": gpu::family_constants(family).map(declaration).concat(),
        "width": family.picture_width(),
        "colouring": Colouring::of(family) as u8,
        "middling": tone::middling(family),
    })
}

#[test]
fn the_web_players_shaders_and_tables_are_generated_from_ours() {
    let present =
        concat!(include_str!("../../shaders/light.wgsl"), include_str!("../../shaders/present.wgsl"))
            .replace("override TARGET_IS_SRGB: bool;", "const TARGET_IS_SRGB = false;");
    let ((cover, _), (present, layers)) =
        (translated(&present, ShaderStage::Vertex), translated(&present, ShaderStage::Fragment));
    let rows = |rows: Vec<String>| rows.iter().map(|row| format!("  {row},\n")).collect::<String>();
    let families =
        rows(Family::planar().map(|own| format!("{}: {}", own.type_number(), family(own))).collect());
    let stops = |root: PitchClass| {
        Gradient::luminous(root)
            .stops()
            .iter()
            .map(|stop| json!({"at": stop.at, "rgb": stop.hex()}))
            .collect::<Value>()
    };
    let luminous = rows(PitchClass::all().map(|root| stops(root).to_string()).collect());
    let (classic_stops, hues) = palette::classic_tables();
    let (hues, plane, layers) = (rows(hues), plane(), json!(layers));
    hold_to_file(
        "web/generated.js",
        &format!(
            "// Generated from shaders/ and the Rust tables by src/render/web_source.rs. Do not edit.\n\n\
             /** @type {{Record<number, {{ constants: string, width: number, colouring: number, middling: number }}>}} */\n\
             export const FAMILIES = {{\n{families}}};\n\n\
             export const LUMINOUS = [\n{luminous}];\n\n\
             export const CLASSIC = {{ stops: {classic_stops}, hues: [\n{hues}] }};\n\n\
             export const SHADERS = {{\nlayers: {layers},\ncover: `{cover}`,\npresent: `{present}`,\nplane: `{plane}`,\n}};\n"
        ),
    );
}
