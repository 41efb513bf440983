// Stretches the drawn part of the preview's canvas over the viewport.

// Whether the target encodes what is written to it.
override TARGET_IS_SRGB: bool;

// The drawn share of the canvas, then the centre of its last drawn texel.
@group(0) @binding(0) var<uniform> drawn: vec4<f32>;
@group(0) @binding(1) var canvas: texture_2d<f32>;
@group(0) @binding(2) var smoothly: sampler;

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
    let encoded = textureSampleLevel(canvas, smoothly, min(corner.place * drawn.xy, drawn.zw), 0.0).rgb;
    if TARGET_IS_SRGB {
        let linear = select(pow((encoded + 0.055) / 1.055, vec3(2.4)), encoded / 12.92, encoded < vec3(0.04045));
        return vec4(linear, 1.0);
    }
    return vec4(encoded, 1.0);
}
