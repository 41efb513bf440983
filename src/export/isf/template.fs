const float TAU = 6.2831853;

struct Tone {
    int ramp;
    float place;
};

// The budget, then Phoenix's p.
vec4 orbit;

// Of the chosen anchor.
int family;
vec2 centre;
float width;
// The counts at a tenth and nine tenths of the palette, or zeros.
vec2 exposure;

float part(float place, float start, float end) {
    return clamp((place - start) / (end - start), 0.0, 1.0);
}

// The angle of a turn that takes one bar, and surges on each of its four beats.
float turned(float eagerness) {
    return TAU * barPhase + eagerness * sin(4.0 * TAU * barPhase) / 4.0;
}

// What tension adds to a circle's radius.
float breath() {
    return tension * ({{spring_stretch}});
}

vec2 circle(float radius, float rotation) {
    float angle = rotation + turned({{circle_surge}} * tension);
    return max(radius + breath(), 0.0) * vec2(cos(angle), sin(angle));
}

vec2 pulse(vec2 first, vec2 second, vec2 third, vec2 fourth) {
    float beats = 4.0 * fract(barPhase);
    return sin(0.5 * TAU * fract(beats)) * (beats < 1.0 ? first : beats < 2.0 ? second : beats < 3.0 ? third : fourth);
}

void choose(int cell) {
    // The place along a path.
    float p = 0.5 + 0.5 * sin(turned({{resting_path_surge}} + {{path_surge}} * tension));
{{cells}}}

// Semitones from the tonic to the root.
int interval(int row, bool isMinor) {
{{intervals}}    return 0;
}

{{functions}}vec3 shade(int root, vec2 z) {
    Tone tone = Tone(0, 0.0);
    float middling = 0.0;
    int colouring = 0;
{{families}}    float p = clamp(tone.place, 0.0, 1.0);
    if (exposure.x > 0.0) {
        float count = tone.ramp == 1 ? p * p * orbit.x : middling * p / max(1.0 - p, 1e-6);
        float along = log(max(count, 1e-6) / exposure.x) / max(log(exposure.y / exposure.x), 1e-6);
        p = {{gradient_share}} / (1.0 + pow(9.0, clamp(1.0 - 2.0 * along, -20.0, 20.0)));
    }
    int table = {{ramps_per_colouring}} * colouring + {{ramps_per_root}} * root + tone.ramp - 1;
    if (tone.ramp == 0) return vec3(0.0);
{{ramps}}    return vec3(0.0);
}

void main() {
    int row = int(clamp(float(degree), 1.0, 12.0)) - 1;
    orbit = vec4({{budget}}, 0.0, 0.0, 0.0);
    choose(6 * row + int(clamp(float(quality), 0.0, 5.0)));
    int root = int(mod(float(key + interval(row, key >= 12)) + 0.5, 12.0));
    vec2 z = (isf_FragNormCoord - 0.5) * RENDERSIZE * width / RENDERSIZE.x;
    gl_FragColor = vec4(shade(root, z) / 255.0, 1.0);
}
