const float TAU = 6.2831853;

// The width over the height of the frame for which anchors are zoomed.
const float WIDESCREEN = 16.0 / 9.0;
const bool HAS_LOOK = {{has_look}};

// The budget, then Phoenix's p.
vec4 orbit;

// Of the chosen anchor.
int family;
vec2 centre;
float width;
// The counts at a tenth and nine tenths of the palette, or zeros.
vec2 exposure;
// The middle of the view, and its turn.
vec2 middle = vec2(0.0);
float slant = 0.0;
// The sides of the box that a look keeps in the frame, as shares of `width`, or zeros.
vec2 bounds = vec2(0.0);
// The magnification of the close-up that is shown, or zero.
float magnification = 0.0;

float loudness() {
    return {{level}};
}

float part(float place, float start, float end) {
    return clamp((place - start) / (end - start), 0.0, 1.0);
}

// The place in a bar of four beats. The tempo drives it, unless the host does.
float inBar() {
    return barPhase > 0.0 ? barPhase : fract(TIME * tempo / (4.0 * 60.0));
}

// The angle of a turn that takes one bar, and surges on each of its four beats.
float turned(float eagerness) {
    return TAU * inBar() + eagerness * sin(4.0 * TAU * inBar()) / 4.0;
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
    float beats = 4.0 * fract(inBar());
    return sin(0.5 * TAU * fract(beats)) * (beats < 1.0 ? first : beats < 2.0 ? second : beats < 3.0 ? third : fourth);
}

void choose(int cell) {
    // The share of its path or orbit that c covers.
    float pace = loudness();
    // How far c has swung from the middle of a path, from -1 to 1.
    float swing = sin(turned({{resting_path_surge}} + {{path_surge}} * tension));
{{cells}}}

// Semitones from the tonic to the root.
int interval(int row, bool isMinor) {
{{intervals}}    return 0;
}

// The colour at the place `p` along a ramp, in levels of 255.
vec3 ramp(int table, float p) {
{{ramps}}    return vec3(0.0);
}

{{shading}}
void main() {
    int row = int(clamp(float(degree), 1.0, 12.0)) - 1;
    orbit = vec4({{budget}}, 0.0, 0.0, 0.0);
    choose(6 * row + int(clamp(float(quality), 0.0, 5.0)));
    int root = int(mod(float({{root}}) + 0.5, 12.0));
    float widescreenWidth = sqrt(RENDERSIZE.x * RENDERSIZE.y * WIDESCREEN);
    float pixel = width / RENDERSIZE.x;
    if (HAS_LOOK) {
        vec2 perPixel = bounds / vec2(max(RENDERSIZE.x, RENDERSIZE.y), min(RENDERSIZE.x, RENDERSIZE.y));
        pixel = bounds.x > 0.0 ? {{frame_margin}} * width * max(perPixel.x, perPixel.y) : width / widescreenWidth;
        if (RENDERSIZE.y > RENDERSIZE.x) slant += 0.25 * TAU;
    }
    if (magnification > 0.0) pixel = width / (magnification * widescreenWidth);
    mat2 planeFromScreen = pixel * mat2(cos(slant), sin(slant), -sin(slant), cos(slant));
    vec2 z = middle + planeFromScreen * ((isf_FragNormCoord - 0.5) * RENDERSIZE);
    float brightness = mix({{silent_brightness}}, 1.0, sqrt(loudness()));
    gl_FragColor = vec4(brightness * shade(root, z, planeFromScreen * widescreenWidth) / 255.0, 1.0);
}
