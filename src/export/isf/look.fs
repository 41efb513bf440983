// The look's two sliders, then 1 if its gradients run from light to dark.
vec4 look = {{look}};
// The base-2 logarithm of the exposure's low count, one over its range in octaves, and the way to the light.
vec4 exposure_and_light;

{{functions}}// The colour at z. The matrix takes a frame's width, in any direction on the screen, into the plane.
vec3 shade(int root, vec2 z, mat2 planeFromFrame) {
    float octaves = max(log2(exposure.y / exposure.x), {{least_octaves}});
    exposure_and_light = vec4(log2(exposure.x), 1.0 / octaves, planeFromFrame * {{light}});
    look.x *= mix({{silent_ground}}, 1.0, loudness());
    Layers layers = Layers(0.0, 0.0, 0.0);
{{families}}    vec3 ground = ramp({{ground_ramp}}, {{gradient_share}} * clamp(layers.ground, 0.0, 1.0));
    vec3 figure = ramp({{ramps_per_root}} * root, {{gradient_share}} * clamp(layers.figure, 0.0, 1.0));
    return mix(ground, figure, clamp(layers.opacity, 0.0, 1.0));
}
