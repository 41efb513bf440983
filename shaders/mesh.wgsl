// Draws a textured, tinted mesh of the window, already in clip space.

@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var smoothly: sampler;

struct Corner {
    @builtin(position) position: vec4<f32>,
    @location(0) place: vec2<f32>,
    @location(1) tint: vec4<f32>,
}

@vertex
fn corner(@location(0) position: vec2<f32>, @location(1) place: vec2<f32>, @location(2) tint: vec4<f32>) -> Corner {
    return Corner(vec4(position, 0.0, 1.0), place, tint);
}

@fragment
fn paint(corner: Corner) -> @location(0) vec4<f32> {
    return corner.tint * textureSampleLevel(image, smoothly, corner.place, 0.0);
}
