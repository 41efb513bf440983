//! Generates `web/generated.js`: all that the web player takes from the Rust and from the shaders, so that no
//! number or formula is typed twice.

use naga::back::glsl;
use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga::{ShaderStage, TypeInner, proc};
use serde_json::{Map, Value, json};

use super::gpu::{self, Shader};
use super::palette::{self, Colouring};
use super::{look, tone};
use crate::fractal::{Complex, Family};
use crate::motion::tuning::{self, FeelTuning};
use crate::motion::{Feel, Frame, Groove};
use crate::music::{Cell, Mode, PitchClass, Row};
use crate::preset::gradient::GRADIENT_SHARE;
use crate::preset::{Anchor, Bounds, CloseUp, Exposure, Gradient, Look, LookKind, Orbit};
use crate::testing::hold_to_file;

#[test]
fn the_web_players_shaders_and_tables_are_generated_from_ours() {
    let sections = [
        "// Generated from shaders/ and the Rust tables by src/render/web_source.rs. Do not edit.\n".into(),
        motion_tuning(),
        defaults(),
        harmony(),
        families(),
        palettes(),
        looks(),
        uniform_blocks(),
        shaders(),
    ];
    hold_to_file("web/generated.js", &sections.join("\n"));
}

/// The items of a JavaScript array or object, each on a line of its own.
fn one_per_line(items: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    items.into_iter().map(|item| format!("  {item},\n")).collect()
}

/// Declares the numbers of the motion, under the names that they have in [`tuning`].
fn motion_tuning() -> String {
    macro_rules! named {
        ($($name:ident),* $(,)?) => {
            [$(format!("{}: {}", stringify!($name), json!(tuning::$name))),*]
        };
    }
    let numbers = one_per_line(named![
        TICKS_PER_SECOND,
        TICK_TOLERANCE,
        EVENT_TOLERANCE,
        SLOWEST_BPM,
        FASTEST_BPM,
        BEAT_DECAY_RATE,
        CIRCLE_SURGE,
        BEAT_IMPULSE,
        UNSTRESSED_SHARE,
        BAR_IMPULSE,
        ANTICIPATION_IMPULSE,
        SHORTEST_TRIP_SECONDS,
        LEVEL_ATTACK_RATE,
        LEVEL_RELEASE_RATE,
        SILENT_BRIGHTNESS,
        SILENT_GROUND,
        FASTEST_SPIN,
        RESTING_PATH_SURGE,
        GLIDE_RATE,
        DISSOLVE_SECONDS,
        BEAT_SPIN,
        KICK_SPIN,
        SNARE_SPIN,
        SPIN_DECAY_RATE,
        ZOOM_PULSE_HEIGHT,
        ZOOM_ATTACK_SECONDS,
        ZOOM_ATTACK_RATE,
        ZOOM_DECAY_RATE,
        LARGEST_SWAY,
        FRAME_MARGIN,
    ]);
    let FeelTuning { stiffness, damping, radius_scale, path_surge } = FeelTuning::of(Feel::default());
    let feel = json!({"stiffness": stiffness, "damping": damping, "radiusScale": radius_scale, "pathSurge": path_surge});
    format!(
        "/** The numbers that shape the motion, each of which src/motion/tuning.rs explains. */\n\
         export const TUNING = {{\n{numbers}}};\n\n\
         /** The `FeelTuning` of the default feel. */\n\
         export const FEEL_TUNING = {feel};\n"
    )
}

/// Declares the values that hold until a preset or a caller gives others.
fn defaults() -> String {
    let Groove { bpm, beats_per_bar, .. } = Groove::default();
    let Orbit { radius, skew, rotation, spread } = Orbit::default();
    let defaults = json!({
        "bpm": bpm,
        "beatsPerBar": beats_per_bar,
        "budget": Frame::DEFAULT_BUDGET,
        "phoenix": Anchor::new(Family::Phoenix, Complex::ZERO).fractal().phoenix(),
        "orbit": {"radius": radius, "skew": skew, "rotation": rotation, "spread": spread},
    });
    format!(
        "/** What holds until a preset or a caller says otherwise. */\nexport const DEFAULTS = {defaults};\n"
    )
}

/// Declares each row's root and each cell's tension.
fn harmony() -> String {
    let semitones = |mode: Mode| Row::all().map(|row| mode.semitones(row)).collect::<Value>();
    let semitones = json!({"major": semitones(Mode::Major), "minor": semitones(Mode::Minor)});
    let tensions_in = |row: Row| {
        let cells = Cell::all().filter(|cell| cell.row == row);
        cells.map(|cell| (cell.quality.name(), cell.tension())).collect::<Value>()
    };
    let tensions = one_per_line(Row::all().map(tensions_in));
    format!(
        "/** The semitones from the tonic to each row's root. */\n\
         export const ROW_SEMITONES = {semitones};\n\n\
         /** Each cell's tension, by row and quality. */\n\
         export const TENSIONS = [\n{tensions}];\n"
    )
}

/// Declares what the player needs to know of each plane family.
fn families() -> String {
    let entry = |family: Family| {
        let facts = json!({
            "constants": gpu::family_constants(family).map(|(name, value)| glsl_constant(name, &value)).concat(),
            "width": family.picture_width(),
            "colouring": Colouring::of(family) as u8,
            "hasOutline": family.has_outline(),
            "middling": tone::mid_ramp_count(family),
        });
        format!("{}: {facts}", family.type_number())
    };
    let entries = one_per_line(Family::planar().map(entry));
    format!(
        "/** By type number: the GLSL that goes before the plane shader, the view's width at a zoom of 1, which ramps\n \
         * the points land on, whether its sets are bounded, and the count that lies halfway along an attractor's ramp.\n \
         * @type {{Record<number, {{ constants: string, width: number, colouring: number, hasOutline: boolean, middling: number }}>}} */\n\
         export const FAMILIES = {{\n{entries}}};\n"
    )
}

/// Declares a constant in GLSL, with the type that the text of its value shows.
fn glsl_constant(name: &str, value: &str) -> String {
    let kind = if value.parse::<bool>().is_ok() {
        "bool"
    } else if value.parse::<i32>().is_ok() {
        "int"
    } else {
        "float"
    };
    format!("const {kind} {name} = {value};\n")
}

/// Declares the shape of a ramp, and the luminous and the classic palettes.
fn palettes() -> String {
    let luminous = one_per_line(PitchClass::all().map(|root| stops(&Gradient::luminous(root))));
    let (classic_stops, classic_hues) = palette::classic_tables();
    let classic_hues = one_per_line(classic_hues);
    let ramp_length = tone::RAMP_LENGTH;
    format!(
        "/** The number of colours in a ramp. */\n\
         export const RAMP_LENGTH = {ramp_length};\n\n\
         /** The share of a ramp that a gradient covers. */\n\
         export const GRADIENT_SHARE = {GRADIENT_SHARE};\n\n\
         /** Each root's luminous gradient. */\n\
         export const LUMINOUS = [\n{luminous}];\n\n\
         /** The classic colours: stops of place, lightness and share of chroma, and hues by root, colouring and ramp. */\n\
         export const CLASSIC = {{ stops: {classic_stops}, hues: [\n{classic_hues}] }};\n"
    )
}

fn stops(gradient: &Gradient) -> Value {
    gradient.stops().iter().map(|stop| json!({"at": stop.at, "rgb": stop.hex()})).collect()
}

/// Declares what the player needs to know of the looks and the shots.
fn looks() -> String {
    let constant = |look: Option<LookKind>| {
        let (name, value) = gpu::look_constant(look);
        (look.map_or("flat", LookKind::name), glsl_constant(name, &value))
    };
    let Bounds { centre, width, height, angle } = Bounds::ASSUMED;
    let looks = json!({
        "constants": LookKind::ALL.map(Some).into_iter().chain([None]).map(constant).collect::<Value>(),
        "usualSetting": Look::USUAL_SETTING,
        "usualExposure": {"low": Exposure::USUAL.low(), "high": Exposure::USUAL.high()},
        "usualGround": stops(&Gradient::usual_ground()),
        "light": look::LIGHT,
        "leastOctaves": look::LEAST_OCTAVES,
        "assumedBounds": {"centre": [centre.re, centre.im], "width": width, "height": height, "angle": angle},
        "boundsSides": [Bounds::SIDES.start(), Bounds::SIDES.end()],
        "closeUpZooms": [CloseUp::ZOOMS.start(), CloseUp::ZOOMS.end()],
    });
    format!(
        "/** The GLSL that chooses each look, and the defaults and limits of looks and shots. */\nexport const LOOKS = {looks};\n"
    )
}

/// Declares the layout of each shader's uniforms.
fn uniform_blocks() -> String {
    let plane = uniform_layout(&plane_wgsl());
    let present = uniform_layout(&present_wgsl());
    format!(
        "/** The length of each shader's uniform block, and where each member starts, both counted in floats. */\n\
         export const UNIFORM_BLOCKS = {{\n  plane: {plane},\n  present: {present},\n}};\n"
    )
}

/// The length of a shader's one uniform block, and the offset of each member, both counted in floats.
fn uniform_layout(wgsl: &str) -> Value {
    let module = naga::front::wgsl::parse_str(wgsl).unwrap();
    let (_, uniforms) = module
        .global_variables
        .iter()
        .find(|(_, global)| global.space == naga::AddressSpace::Uniform)
        .unwrap();
    let TypeInner::Struct { members, span } = &module.types[uniforms.ty].inner else {
        panic!("the uniforms are not a struct");
    };
    let in_floats = |bytes: u32| bytes as usize / size_of::<f32>();
    let offsets: Map<String, Value> = members
        .iter()
        .map(|member| (member.name.clone().unwrap(), in_floats(member.offset).into()))
        .collect();
    json!({"length": in_floats(*span), "offsets": offsets})
}

/// Declares the shaders in GLSL ES 3.00.
fn shaders() -> String {
    let cover = translate(&present_wgsl(), ShaderStage::Vertex).text;
    let Glsl { text: present, textures } = translate(&present_wgsl(), ShaderStage::Fragment);
    let layers = json!(textures);
    let plane = plane_glsl();
    format!(
        "/** The vertex shader `cover`, the two fragment shaders, and in `layers` the names of the textures that\n \
         * `present` mixes. */\n\
         export const SHADERS = {{\nlayers: {layers},\ncover: `{cover}`,\npresent: `{present}`,\nplane: `{plane}`,\n}};\n"
    )
}

/// The shader that mixes a dissolve, for a canvas that does not encode sRGB itself.
fn present_wgsl() -> String {
    concat!(include_str!("../../shaders/light.wgsl"), include_str!("../../shaders/present.wgsl"))
        .replace("override TARGET_IS_SRGB: bool;", "const TARGET_IS_SRGB = false;")
}

/// The constants that the player declares: those of a family and of a look.
fn players_constants() -> Vec<(&'static str, String)> {
    gpu::family_constants(Family::Standard).into_iter().chain([gpu::look_constant(None)]).collect()
}

/// The plane shader with the player's constants turned into variables, so that naga keeps every branch.
fn plane_wgsl() -> String {
    let mut source = Shader::Plane(Family::Standard, None).source(true);
    for (name, value) in players_constants() {
        source =
            source.replace(&format!("const {name} = {value};"), &format!("var<private> {name} = {value};"));
    }
    source
}

/// One plane shader for every family and look. Their constants are left out, for the player to declare.
fn plane_glsl() -> String {
    let text = translate(&plane_wgsl(), ShaderStage::Fragment).text;
    let constants = players_constants();
    let declares_constant =
        |line: &&str| constants.iter().any(|(name, _)| line.split(' ').nth(1) == Some(name));
    let (declarations, rest): (Vec<&str>, Vec<&str>) = text.lines().partition(declares_constant);
    assert_eq!(declarations.len(), constants.len());
    rest.join("\n")
}

/// One stage of a shader in GLSL ES 3.00.
struct Glsl {
    /// The source without its `#version` line, so that the player can put declarations before it.
    text: String,
    /// The names of the textures, in the order of their bindings.
    textures: Vec<String>,
}

/// Has naga translate one stage of a shader.
fn translate(wgsl: &str, shader_stage: ShaderStage) -> Glsl {
    let module = naga::front::wgsl::parse_str(wgsl).unwrap();
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    let options = glsl::Options {
        version: glsl::Version::Embedded { version: 300, is_webgl: true },
        writer_flags: glsl::WriterFlags::empty(),
        ..Default::default()
    };
    let entry_point = if shader_stage == ShaderStage::Vertex { "cover" } else { "paint" }.into();
    let pipeline = glsl::PipelineOptions { shader_stage, entry_point, multiview: None };
    let policies = proc::BoundsCheckPolicies::default();
    let mut text = String::new();
    let reflection =
        glsl::Writer::new(&mut text, &module, &info, &options, &pipeline, policies).unwrap().write().unwrap();
    // naga names a texture after its binding.
    let mut textures: Vec<String> = reflection.texture_mapping.into_keys().collect();
    textures.sort();
    let lines = text.lines().filter(|line| !line.starts_with("#version") && !line.is_empty());
    Glsl { text: lines.flat_map(|line| [line, "\n"]).collect(), textures }
}
