// The part that both fractal shaders share. Each of them defines `colour_at`. Colours are gamma-encoded.

// `Uniforms` in src/render/gpu/uniforms.rs is its counterpart.
struct Uniforms {
    // The centre of the view, then c.
    centre_and_c: vec4<f32>,
    // One pixel to the right, then one pixel down.
    steps: vec4<f32>,
    // Half the size in pixels, then brightness and saturation.
    middle_and_light: vec4<f32>,
    // The budget, Phoenix's p, how orbits start, and the critical point.
    orbit: vec4<f32>,
    // The look's two sliders, then 1 if its gradients run from light to dark.
    look: vec4<f32>,
    // The base-2 logarithm of the exposure's low count, one over its range in octaves, and the way to a look's light.
    exposure_and_light: vec4<f32>,
    // The eye's position, then its distance from its target.
    eye: vec4<f32>,
    // The direction that it faces, then the angle within which a ray has hit.
    forward: vec4<f32>,
    right: vec4<f32>,
    up: vec4<f32>,
    sun: vec4<f32>,
    // The scale, the fold limit, and the squares of the two radii.
    fold: vec4<f32>,
    // The square of the escape radius, the samples along each side of a smooth pixel, and the crop's radius or 0.
    limits: vec4<f32>,
    // The origin, three basis vectors and CSize, each as three groups of four axes.
    space: array<vec4<f32>, 15>,
}

@group(0) @binding(0) var<uniform> scene: Uniforms;
@group(0) @binding(1) var palette: texture_2d<f32>;

const ESCAPE_RAMP: i32 = 1;
const ATTRACTOR_RAMP: i32 = 2;

// One triangle that covers the whole target.
@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4<f32> {
    return vec4(f32(corner & 1u) * 4.0 - 1.0, f32(corner >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

fn plane_from_pixel(pixel: vec2<f32>) -> vec2<f32> {
    let offset = pixel - scene.middle_and_light.xy;
    return scene.centre_and_c.xy + scene.steps.xy * offset.x + scene.steps.zw * offset.y;
}

// The palette has a row of 2048 texels for each ramp, and a place runs from 0 to 1 along it.
fn ramp_texel(ramp: i32, place: f32) -> vec4<f32> {
    return textureLoad(palette, vec2(i32(saturate(place) * 2047.0 + 0.5), ramp), 0);
}

fn ramp_colour(ramp: i32, place: f32) -> vec3<f32> {
    return ramp_texel(ramp, place).rgb;
}

// A texel's alpha holds two more bits of each channel, which count quarters of a level.
fn quarters_of(texel: vec4<f32>) -> vec3<u32> {
    return (vec3(u32(texel.a * 255.0 + 0.5)) >> vec3(0u, 2u, 4u)) & vec3(3u);
}

// A pixel's entry in the 2 × 2 Bayer matrix.
fn dither_threshold(pixel: vec2<f32>) -> u32 {
    let odd = vec2<u32>(pixel) & vec2(1u);
    return (2u * odd.x) ^ (3u * odd.y);
}

// `ColourTable::paint` dithers in the same way.
fn dithered(texel: vec4<f32>, pixel: vec2<f32>) -> vec3<f32> {
    return texel.rgb + vec3<f32>(quarters_of(texel) > vec3(dither_threshold(pixel))) / 255.0;
}

fn undithered(texel: vec4<f32>) -> vec3<f32> {
    return texel.rgb + vec3<f32>(quarters_of(texel)) / (4.0 * 255.0);
}

// Applies the scene's saturation and brightness, as `Light::apply` does.
fn lit(colour: vec3<f32>) -> vec3<f32> {
    let grey = vec3((colour.r + colour.g + colour.b) / 3.0);
    return saturate(mix(grey, colour, scene.middle_and_light.w) * scene.middle_and_light.z);
}

@fragment
fn paint(@builtin(position) pixel: vec4<f32>) -> @location(0) vec4<f32> {
    if !IS_SMOOTH {
        return vec4(colour_at(pixel.xy), 1.0);
    }
    let side = i32(scene.limits.y);
    let count = side * side;
    var light = vec3(0.0);
    for (var at = 0; at < count; at++) {
        // A slanted grid, in which no two samples share a row or a column.
        let place = vec2(f32(at), f32(at % side * side + side - 1 - at / side));
        light += decoded(colour_at(pixel.xy + (place + 0.5) / f32(count) - 0.5));
    }
    return vec4(encoded(light / f32(count)), 1.0);
}
