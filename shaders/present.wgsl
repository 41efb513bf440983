// Stretches the drawn part of the preview's canvases over the viewport, and mixes a dissolve in linear
// light, as `Image::mix_in` does on the CPU.

// Whether the target encodes what is written to it.
override TARGET_IS_SRGB: bool;

// `Layout` in src/render/gpu/present.rs is its counterpart.
struct Layout {
    // The drawn share of a canvas, then the centre of its last drawn texel.
    drawn: vec4<f32>,
    // The fading picture's share of the light.
    fading: vec4<f32>,
}

@group(0) @binding(0) var<uniform> shown: Layout;
@group(0) @binding(1) var main_canvas: texture_2d<f32>;
@group(0) @binding(2) var fading_canvas: texture_2d<f32>;
@group(0) @binding(3) var smoothly: sampler;

struct Corner {
    @builtin(position) position: vec4<f32>,
    @location(0) place: vec2<f32>,
}

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> Corner {
    let place = vec2(f32(corner & 1u), f32(corner >> 1u)) * 2.0;
    return Corner(vec4(place.x * 2.0 - 1.0, 1.0 - place.y * 2.0, 0.0, 1.0), place);
}

@fragment
fn paint(corner: Corner) -> @location(0) vec4<f32> {
    let place = min(corner.place * shown.drawn.xy, shown.drawn.zw);
    var colour = textureSampleLevel(main_canvas, smoothly, place, 0.0).rgb;
    if shown.fading.x > 0.0 {
        let fading = textureSampleLevel(fading_canvas, smoothly, place, 0.0).rgb;
        colour = encoded(mix(decoded(colour), decoded(fading), shown.fading.x));
    }
    if TARGET_IS_SRGB {
        colour = decoded(colour);
    }
    return vec4(colour, 1.0);
}
