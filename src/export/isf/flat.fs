{{functions}}// The colour at z. The last argument is for looks.
vec3 shade(int root, vec2 z, mat2 planeFromFrame) {
    Tone tone = Tone(0, 0.0);
    float middling = 0.0;
    int colouring = 0;
{{families}}    float p = clamp(tone.place, 0.0, 1.0);
    if (exposure.x > 0.0) {
        float count = tone.ramp == 1 ? p * p * orbit.x : middling * p / max(1.0 - p, 1e-6);
        float along = log(max(count, 1e-6) / exposure.x) / max(log(exposure.y / exposure.x), 1e-6);
        p = {{gradient_share}} / (1.0 + pow(9.0, clamp(1.0 - 2.0 * along, -20.0, 20.0)));
    }
    if (tone.ramp == 0) return vec3(0.0);
    return ramp({{ramps_per_colouring}} * colouring + {{ramps_per_root}} * root + tone.ramp - 1, p);
}
