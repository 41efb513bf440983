// The looks, as in src/render/look/, whose files explain each step. LOOK is 0 for a flat picture, and the
// other constants come from src/render/look/tuning.rs.

const RAYS: i32 = 1;
const FILAMENTS: i32 = 2;
const PHOENIX: i32 = 5;
const SINE: i32 = 12;
// In a look, the palette's first two rows are the ground's gradient and the figure's.
const GROUND_RAMP: i32 = 0;
const FIGURE_RAMP: i32 = 1;

// An orbit with its derivative towards the light.
struct Tangent {
    z: vec2<f32>,
    previous: vec2<f32>,
    dz: vec2<f32>,
    dprevious: vec2<f32>,
    dropped_octaves: f32,
    is_near: bool,
}

struct Position {
    norm: f32,
    speed_squared: f32,
    towards_light: f32,
}

struct Heading {
    value: vec2<f32>,
    norm: f32,
    inverse_norm: f32,
    rate_squared: f32,
    octave: f32,
}

struct Domes {
    peak_speed_squared: f32,
    slope: f32,
    height: f32,
    weight: f32,
}

struct Pattern {
    peak_rate_squared: f32,
    sum: f32,
    squared_weights: f32,
}

struct Layers {
    figure: f32,
    ground: f32,
    opacity: f32,
}

fn squared(x: f32) -> f32 {
    return x * x;
}

fn falloff(x: f32, end: f32) -> f32 {
    return squared(max(1.0 - x / end, 0.0));
}

fn saturating(x: f32, halfway: f32) -> f32 {
    return x / (x + halfway);
}

fn l1_norm(z: vec2<f32>) -> f32 {
    return abs(z.x) + abs(z.y);
}

fn soft_highlight(place: f32) -> f32 {
    let excess = max(place - HIGHLIGHT_KNEE, 0.0);
    return place - excess + (1.0 - HIGHLIGHT_KNEE) * saturating(excess, 1.0 - HIGHLIGHT_KNEE);
}

fn new_tangent(z: vec2<f32>) -> Tangent {
    return Tangent(z, vec2(0.0), vec2(scene.exposure_and_light.z, scene.exposure_and_light.w), vec2(0.0), 0.0, true);
}

fn step_tangent(tangent: Tangent, c: vec2<f32>) -> Tangent {
    let memory = select(vec2(0.0), tangent.dprevious, FAMILY == PHOENIX);
    let nudge = NUDGE * (l1_norm(tangent.z) + 1.0) / (l1_norm(tangent.dz) + l1_norm(memory) + 1e-12);
    let twin = next(tangent.z + nudge * tangent.dz, tangent.previous + nudge * memory, c);
    let stepped = next(tangent.z, tangent.previous, c);
    let shrink = min(LARGEST_Z / (l1_norm(stepped) + 1.0), 1.0);
    let z = shrink * stepped;
    let escaped = has_escaped(z);
    let is_near = select(dot(z, z) < FIGURE_NORM, !escaped, DEGREE < 2.0);
    return Tangent(
        z,
        shrink * tangent.z,
        (twin - stepped) * shrink / nudge,
        shrink * tangent.dz,
        DEGREE * tangent.dropped_octaves - log2(shrink),
        tangent.is_near && is_near,
    );
}

fn step_norm(tangent: Tangent) -> f32 {
    return norm_sqr(tangent.z - tangent.previous);
}

fn is_moving(tangent: Tangent) -> bool {
    if CONVERGENCE > 0.0 {
        return step_norm(tangent) > RESTING_STEP;
    }
    return select(true, tangent.is_near, ESCAPE_HEIGHT > 0.0);
}

fn position_of(tangent: Tangent, c: vec2<f32>) -> Position {
    let scale = select(1.0, LARGE_SET_SCALE, FAMILY == MAGNET || FAMILY == SINE);
    var z = scale * tangent.z;
    var dz = scale * tangent.dz;
    if FAMILY == LAMBDA {
        z = times(z - vec2(0.5, 0.0), c);
        dz = times(dz, c);
    }
    return Position(dot(z, z), norm_sqr(dz), dot(z, dz));
}

fn heading_of(tangent: Tangent, c: vec2<f32>) -> Heading {
    var value = tangent.z;
    var derivative = tangent.dz;
    if CONVERGENCE > 0.0 {
        value -= tangent.previous;
        derivative -= tangent.dprevious;
    }
    if FAMILY == LAMBDA {
        value = times(value - vec2(0.5, 0.0), c);
        derivative = times(derivative, c);
    }
    let norm = dot(value, value);
    let inverse_norm = 1.0 / (norm + select(ESCAPE_SOFTENING, CONVERGENCE_SOFTENING, CONVERGENCE > 0.0));
    let rate_squared = min(norm_sqr(derivative), 1e28) * inverse_norm;
    return Heading(value, norm, inverse_norm, rate_squared, 0.5 * log2(norm + 1e-20) + tangent.dropped_octaves);
}

fn add_dome(domes: Domes, tangent: Tangent, position: Position) -> Domes {
    let dome = falloff(position.norm, DOME_NORM);
    let peak = max(domes.peak_speed_squared, position.speed_squared);
    var weight = dome * falloff(peak, DOME_SPEED * DOME_SPEED);
    if CONVERGENCE > 0.0 {
        weight *= saturating(step_norm(tangent), SETTLING_STEP);
    }
    let slope = position.towards_light / sqrt(position.speed_squared + FULL_SLOPE_SPEED * FULL_SLOPE_SPEED);
    let height = dome * dome * dome;
    return Domes(peak, domes.slope + weight * dome * slope, domes.height + weight * height, domes.weight + weight);
}

// The share by which the light moves a place along the figure's gradient.
fn relief_light(domes: Domes) -> f32 {
    let steep = STEEPNESS * domes.slope;
    let slope = steep / sqrt(steep * steep + domes.weight + 1.5);
    let height = domes.height / (domes.weight + 0.2);
    let polarity = 1.0 - 2.0 * scene.look.z;
    return polarity * SLOPE_LIGHT * slope + HEIGHT_LIGHT * (height - NEUTRAL_HEIGHT);
}

// Adds a wave, whose weight is `share` of what a band-pass filter between two rates gives.
fn add_wave(pattern: Pattern, heading: Heading, wave: f32, share: f32, broadest: f32, finest: f32) -> Pattern {
    let peak = max(pattern.peak_rate_squared, heading.rate_squared);
    let rise = min(heading.rate_squared / (broadest * broadest), 1.0);
    let weight = share * rise * squared(falloff(peak, finest * finest)) * heading.norm * heading.inverse_norm;
    return Pattern(peak, pattern.sum + weight * wave, pattern.squared_weights + weight * weight);
}

fn add_rays(pattern: Pattern, heading: Heading) -> Pattern {
    var turns = square(square(heading.value) * heading.inverse_norm);
    if CONVERGENCE > 0.0 {
        turns = square(turns);
    }
    return add_wave(pattern, heading, turns.y, 1.0, BROADEST_RAY_RATE, FINEST_RAY_RATE);
}

fn ring_weight(heading: Heading) -> f32 {
    return saturating(heading.norm, select(RING_NORM, CONVERGENCE_SOFTENING, CONVERGENCE > 0.0));
}

fn add_ripples(pattern: Pattern, heading: Heading) -> Pattern {
    let wave = cos(6.2831855 * (heading.octave - round(heading.octave)));
    return add_wave(pattern, heading, wave, ring_weight(heading), BROADEST_RIPPLE_RATE, FINEST_RING_RATE);
}

fn wave_of(pattern: Pattern) -> f32 {
    return 0.5 + 0.5 * pattern.sum / sqrt(0.5 * pattern.sum * pattern.sum + pattern.squared_weights + 0.3);
}

fn add_contours(pattern: Pattern, heading: Heading) -> Pattern {
    let peak = max(pattern.peak_rate_squared, heading.rate_squared);
    let novelty = min(1.5 - 1.5 * pattern.peak_rate_squared / (peak + 1e-9), 1.0);
    let distance_squared = squared(log(2.0) * (heading.octave - round(heading.octave))) / (heading.rate_squared + 1e-9);
    let weight = falloff(peak, FINEST_RING_RATE * FINEST_RING_RATE) * novelty * ring_weight(heading);
    return Pattern(peak, max(pattern.sum, weight * falloff(distance_squared, CONTOUR_WIDTH * CONTOUR_WIDTH)), 0.0);
}

// The place along the palette that the exposure gives a tone. The interior is at the end.
fn exposed_place(tone: Tone) -> f32 {
    let place = saturate(tone.place);
    let converged_count = mid_ramp_count() * place / max(1.0 - place, 1e-6);
    let count = select(converged_count, place * place * scene.orbit.x, tone.ramp == ESCAPE_RAMP);
    let share_of_range = (log2(max(count, 0.01)) - scene.exposure_and_light.x) * scene.exposure_and_light.y;
    return select(1.0 / (1.0 + pow(9.0, clamp(1.0 - 2.0 * share_of_range, -20.0, 20.0))), 1.0, tone.ramp == 0);
}

fn rays(start: vec2<f32>, c: vec2<f32>, tone: Tone) -> Layers {
    var tangent = new_tangent(start);
    var domes = Domes(0.0, 0.0, 0.0, 0.0);
    var pattern = Pattern(0.0, 0.0, 0.0);
    var squared_speeds = 0.0;
    var last_speed_squared = 0.0;
    for (var steps = 1.0; steps <= PATTERN_STEPS; steps += 1.0) {
        let position = position_of(tangent, c);
        squared_speeds += position.speed_squared * squared(falloff(position.norm, DOME_NORM));
        last_speed_squared = position.speed_squared;
        domes = add_dome(domes, tangent, position);
        pattern = add_rays(pattern, heading_of(tangent, c));
        if pattern.peak_rate_squared >= FINEST_RAY_RATE * FINEST_RAY_RATE || !is_moving(tangent) {
            break;
        }
        tangent = step_tangent(tangent, c);
    }
    let ray = wave_of(pattern);
    let repelled = saturating(last_speed_squared, ATTRACTED_SPEED * ATTRACTED_SPEED);
    let place = select(exposed_place(tone), repelled, tone.ramp == 0);
    let light = 1.0 + 2.0 * scene.look.y * relief_light(domes);
    let gap_shade = GAP_SHADE * falloff(squared_speeds, GAP_SPEED * GAP_SPEED) * (1.0 - place * place) * (1.0 - ray);
    let shaded = max(place * light * (1.0 - gap_shade), 0.0);
    let faded_in = 1.0 - falloff(max(place - FIGURE_START, 0.0), FIGURE_FADE);
    return Layers(
        soft_highlight(mix(FIGURE_FLOOR, 1.0, shaded)),
        RAY_GROUND + 2.0 * scene.look.x * ray * ray * (RAY_STRENGTH + RAY_GLOW * sqrt(place)),
        select(faded_in, 1.0, tone.ramp == 0),
    );
}

fn filaments(start: vec2<f32>, c: vec2<f32>, tone: Tone) -> Layers {
    var tangent = new_tangent(start);
    var domes = Domes(0.0, 0.0, 0.0, 0.0);
    var pattern = Pattern(0.0, 0.0, 0.0);
    var nearness_squared = 0.0;
    for (var steps = 1.0; steps <= FILAMENT_STEPS; steps += 1.0) {
        let position = position_of(tangent, c);
        nearness_squared += select(0.0, position.speed_squared / squared(position.norm + 1.0), tangent.is_near);
        var has_more = tangent.is_near;
        if steps <= PATTERN_STEPS {
            domes = add_dome(domes, tangent, position);
            pattern = add_contours(pattern, heading_of(tangent, c));
            has_more = has_more || pattern.peak_rate_squared < FINEST_RING_RATE * FINEST_RING_RATE;
        }
        if !has_more || nearness_squared >= GREATEST_NEARNESS * GREATEST_NEARNESS || !is_moving(tangent) {
            break;
        }
        tangent = step_tangent(tangent, c);
    }
    let nearness = min(sqrt(nearness_squared), GREATEST_NEARNESS) * pow(16.0, scene.look.y - 0.5);
    let place = exposed_place(tone);
    let filament = saturating(nearness / (1.0 + DENSE_THINNING * place * place), FILAMENT_NEARNESS);
    let halo = saturating(nearness, HALO_NEARNESS);
    let unlit = filament * (FILAMENT_SHARE + DEEP_FILAMENT_SHARE * place) + HALO_SHARE * halo;
    let contour = 2.0 * scene.look.x * CONTOUR_STRENGTH * pattern.sum * (1.0 + halo);
    return Layers(
        soft_highlight(unlit * (1.0 + relief_light(domes))),
        CONTOUR_GROUND + CONTOUR_GLOW * sqrt(halo) + contour,
        smoothstep(0.0, OPAQUE_HALO, halo),
    );
}

fn on_pearl(norm: f32, slope: f32, light: f32) -> Layers {
    let height = sqrt(max(1.0 - norm, 0.0));
    let angle = asin(LIGHT_SLANT);
    let diffuse = saturate(slope * sin(angle) + height * cos(angle));
    let highlight = pow(clamp(slope * sin(0.5 * angle) + height * cos(0.5 * angle), 1e-3, 1.0), 32.0);
    let unshadowed = PEARL_AMBIENT + PEARL_DIFFUSE * diffuse * diffuse;
    let shaded = unshadowed * mix(1.0 - SHADOW_ON_PEARLS, 1.0, light) + PEARL_HIGHLIGHT * highlight;
    return Layers(mix(shaded, 1.0 - shaded, scene.look.z), RIM_PLACE, 1.0 - PEARL_RIM * norm * norm * saturate(-slope));
}

fn pearls(start: vec2<f32>, c: vec2<f32>, tone: Tone) -> Layers {
    var tangent = new_tangent(start);
    var pattern = Pattern(0.0, 0.0, 0.0);
    var light = 1.0;
    for (var steps = 1.0; steps <= PEARL_STEPS; steps += 1.0) {
        let position = position_of(tangent, c);
        if tangent.is_near {
            let shrink = saturating(position.speed_squared + 1e-9, squared(PEARL_RADIUS / LARGEST_PEARL));
            let radius_squared = shrink * squared((0.5 + scene.look.y) * PEARL_RADIUS);
            let norm = min(position.norm / radius_squared, 1e9);
            if norm < 1.0 {
                return on_pearl(norm, position.towards_light / sqrt(position.speed_squared * radius_squared + 1e-18), light);
            }
            light *= 1.0 - PEARL_SHADOW / (norm * norm);
        }
        var has_more = tangent.is_near;
        if steps <= PATTERN_STEPS {
            pattern = add_ripples(pattern, heading_of(tangent, c));
            has_more = has_more || pattern.peak_rate_squared < FINEST_RING_RATE * FINEST_RING_RATE;
        }
        let is_too_fine = tangent.is_near && position.speed_squared >= GREATEST_NEARNESS * GREATEST_NEARNESS;
        if !has_more || is_too_fine || !is_moving(tangent) {
            break;
        }
        tangent = step_tangent(tangent, c);
    }
    let place = exposed_place(tone);
    let ripple = 2.0 * scene.look.x * squared(wave_of(pattern)) * (RIPPLE_STRENGTH + RIPPLE_GLOW * sqrt(place));
    let darkest = scene.look.z;
    return Layers(
        mix(darkest, STRING_SHARE * place, 0.5 + 0.5 * light),
        mix(darkest, RIPPLE_GROUND + ripple, light),
        smoothstep(STRING_START, STRING_OPAQUE, place),
    );
}

// How to colour the point `start` of the picture of c.
fn layers_at(start: vec2<f32>, c: vec2<f32>) -> Layers {
    let tone = follow(start, c);
    if LOOK == RAYS {
        return rays(start, c, tone);
    }
    if LOOK == FILAMENTS {
        return filaments(start, c, tone);
    }
    return pearls(start, c, tone);
}

fn look_colour(pixel: vec2<f32>) -> vec3<f32> {
    let layers = layers_at(plane_from_pixel(pixel), scene.centre_and_c.zw);
    let ground = undithered(ramp_texel(GROUND_RAMP, GRADIENT_SHARE * saturate(layers.ground)));
    let figure = undithered(ramp_texel(FIGURE_RAMP, GRADIENT_SHARE * saturate(layers.figure)));
    let dither = (7.0 - 2.0 * f32(dither_threshold(pixel))) / 8.0;
    return floor(255.0 * lit(mix(ground, figure, saturate(layers.opacity))) + dither) / 255.0;
}
