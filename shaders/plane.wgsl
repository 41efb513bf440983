// Draws escape-time pictures and loci, with the same colouring as src/render/tone.rs. The family's
// limits are constants from `family_constants`, and a limit of 0 means that it has no such test.

const NEWTON: i32 = 10;
const NOVA: i32 = 11;
const LAMBDA: i32 = 7;
const MAGNET: i32 = 13;

// How orbits start. In a picture the value is 0, and each starts at its pixel.
const START_AT: f32 = 1.0;
const START_PAIR: f32 = 2.0;
const START_AT_C: f32 = 3.0;

// A row of the palette and a place along it. Row 0 is the interior.
struct Tone {
    ramp: i32,
    place: f32,
}

// The squared length of z, clamped so that it cannot overflow.
fn norm_sqr(z: vec2<f32>) -> f32 {
    let held = min(abs(z), vec2(1e15));
    return dot(held, held);
}

fn has_escaped(z: vec2<f32>) -> bool {
    if ESCAPE_NORM > 0.0 {
        return norm_sqr(z) > ESCAPE_NORM;
    }
    return ESCAPE_HEIGHT > 0.0 && abs(z.y) > ESCAPE_HEIGHT;
}

// The squared distance that the family's convergence test looks at.
fn distance_left(z: vec2<f32>, previous: vec2<f32>) -> f32 {
    return norm_sqr(z - select(previous, vec2(1.0, 0.0), CONVERGES_TO_ONE));
}

// The smooth count of an escaped orbit, as in `smooth_escape_count`.
fn escape_count(last: vec2<f32>, before: vec2<f32>, c: vec2<f32>, steps: f32) -> f32 {
    if ESCAPE_HEIGHT > 0.0 {
        return steps + 1.0 - min(log(max(abs(last.y) / max(ESCAPE_HEIGHT, 1.0), 1.0)), 1.0);
    }
    if DEGREE < 2.0 {
        let overshoot = log2(max(norm_sqr(last) / max(ESCAPE_NORM, 1.0), 1.0));
        return steps + 1.0 - min(overshoot / log2(max(norm_sqr(c), 1.1)), 1.0);
    }
    var z = last;
    var previous = before;
    var count = steps + 1.0;
    for (var extra = 0; extra < 4 && norm_sqr(z) < 1e4; extra++) {
        let stepped = next(z, previous, c);
        previous = z;
        z = stepped;
        count += 1.0;
    }
    let factor = select(select(1.0, 1.0 / 16.0, FAMILY == MAGNET), min(norm_sqr(c), 1e6), FAMILY == LAMBDA);
    return count - log2(0.5 * log2(clamp(norm_sqr(z) * factor, 4.0, 1e30))) / log2(max(DEGREE, 2.0));
}

// The smooth count that lies halfway along an attractor's ramp.
fn mid_ramp_count() -> f32 {
    return select(14.0, 50.0, FAMILY == NOVA);
}

// The tone of a converged orbit, as in `smooth_convergence_count` and `converged_tone`.
fn converged(z: vec2<f32>, previous: vec2<f32>, c: vec2<f32>, steps: f32) -> Tone {
    let limit = log2(max(CONVERGENCE, 1e-30));
    let digits = min(log2(max(distance_left(z, previous), 1e-30)), limit);
    var early = log2(digits / limit);
    if FAMILY == NOVA {
        let rate = log2(clamp(norm_sqr(next(z, previous, c) - z), 1e-30, 1.0)) - digits;
        early = (digits - limit) / min(rate, -1e-3);
    }
    let count = steps + 1.0 - saturate(early);
    var root = z;
    if FAMILY == NEWTON {
        let halved = vec2(c.x + length(c), c.y + 1e-12);
        root = times(z, vec2(halved.x + length(halved), -halved.y));
    }
    let is_first = CONVERGES_TO_ONE || abs(root.y) <= root.x * sqrt(3.0);
    return Tone(ATTRACTOR_RAMP + select(select(1, 2, root.y < 0.0), 0, is_first), count / (count + mid_ramp_count()));
}

// Iterates one orbit to its end, and gives its tone.
fn follow(start: vec2<f32>, c: vec2<f32>) -> Tone {
    let budget = scene.orbit.x;
    var z = start;
    var previous = vec2(0.0);
    var steps = 0.0;
    var is_running = true;
    // Colouring stands after the loop: inside it, every lane would wait for it at every step.
    while is_running && steps < budget {
        let stepped = next(z, previous, c);
        previous = z;
        z = stepped;
        steps += 1.0;
        is_running = !has_escaped(z) && !(CONVERGENCE > 0.0 && distance_left(z, previous) < CONVERGENCE);
    }
    if is_running {
        return Tone(0, 0.0);
    }
    if CONVERGENCE > 0.0 && !has_escaped(z) {
        return converged(z, previous, c, steps);
    }
    return Tone(ESCAPE_RAMP, sqrt(max(escape_count(z, previous, c, steps), 0.0) / budget));
}

fn colour_at(pixel: vec2<f32>) -> vec3<f32> {
    if LOOK > 0 {
        return look_colour(pixel);
    }
    let at = plane_from_pixel(pixel);
    let start = scene.orbit.z;
    let critical = vec2(scene.orbit.w, 0.0);
    let is_critical = start == START_AT || start == START_PAIR;
    let c = select(scene.centre_and_c.zw, at, is_critical || start == START_AT_C);
    var tone = follow(select(at, critical, is_critical), c);
    if HAS_PAIR && start == START_PAIR {
        let other = follow(-critical, c);
        let ramp = select(ATTRACTOR_RAMP, tone.ramp, tone.ramp == other.ramp);
        tone = Tone(ramp, max(tone.place, other.place));
    }
    let crop_radius = scene.limits.z;
    if crop_radius > 0.0 && length(at) > crop_radius {
        // This is `cropped` in src/render/tone.rs.
        tone = Tone(ESCAPE_RAMP, sqrt(max(1.0 - log2(log2(length(at))), 0.0) / scene.orbit.x));
    }
    return lit(dithered(ramp_texel(tone.ramp, tone.place), pixel));
}
