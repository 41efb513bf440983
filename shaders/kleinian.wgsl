// Raymarches pseudo-Kleinian pictures. It follows src/fractal/slice.rs and src/render/raymarch, where
// the numbers are explained.
// DIMENSION is a constant, so each pipeline folds only the groups of four axes that it needs.

// Four axes of the whole space's point for a point of the three-dimensional slice.
fn in_space(at: vec3<f32>, group: i32) -> vec4<f32> {
    return scene.space[group] + at.x * scene.space[3 + group] + at.y * scene.space[6 + group]
        + at.z * scene.space[9 + group];
}

fn box_fold(z: vec4<f32>) -> vec4<f32> {
    return clamp(z, vec4(-scene.fold.y), vec4(scene.fold.y)) * 2.0 - z;
}

// The distance to the surface, and the orbit trap.
fn clearance(at: vec3<f32>) -> vec2<f32> {
    var low = in_space(at, 0);
    var middle = vec4(0.0);
    var high = vec4(0.0);
    if DIMENSION == 3 { low.w = 0.0; }
    if DIMENSION > 4 { middle = in_space(at, 1); }
    if DIMENSION > 8 { high = in_space(at, 2); }
    var stretch = 1.0;
    var trap = scene.limits.x;
    var folded = vec3(0.0);
    var is_running = true;
    for (var fold = 0; fold < FOLDS; fold++) {
        low = box_fold(low);
        var norm = dot(low.xyz, low.xyz);
        if DIMENSION > 3 { norm += low.w * low.w; }
        if DIMENSION > 4 { middle = box_fold(middle); norm += dot(middle, middle); }
        if DIMENSION > 8 { high = box_fold(high); norm += dot(high, high); }
        let factor = scene.fold.w / clamp(norm, scene.fold.z, scene.fold.w) * scene.fold.x;
        folded = select(folded, low.xyz * factor, is_running);
        stretch = select(stretch, stretch * abs(factor), is_running);
        trap = select(trap, min(trap, norm), is_running);
        is_running = is_running && norm <= scene.limits.x;
        low = low * factor + scene.space[12];
        if DIMENSION > 4 { middle = middle * factor + scene.space[13]; }
        if DIMENSION > 8 { high = high * factor + scene.space[14]; }
    }
    var away = abs(folded.z);
    if IS_FINISHED {
        away = min(away + SHEET, sqrt(dot(folded, folded * vec3(1.0, 1.0, ROUNDNESS))) - RADIUS);
    }
    let surface = 0.5 * away / max(stretch, 1e-6) - SKIN;
    return vec2(max(surface, (at.z - CEILING) / STRIDE), sqrt(trap));
}

fn unit(vector: vec3<f32>) -> vec3<f32> {
    return vector * inverseSqrt(max(dot(vector, vector), 1e-20));
}

fn colour_at(pixel: vec2<f32>) -> vec3<f32> {
    let at = plane_from_pixel(pixel);
    let eye = scene.eye.xyz;
    let cone = scene.forward.w;
    let ray = unit(scene.forward.xyz + scene.right.xyz * at.x + scene.up.xyz * at.y);
    let far = scene.eye.w + DEPTH;
    var travelled = min(max(eye.z - CEILING, 0.0) / max(-ray.z, 1e-6), far);
    for (var step = 0; step < MOST_STEPS && travelled < far; step++) {
        let clear = clearance(eye + ray * travelled).x;
        if clear <= travelled * cone {
            break;
        }
        travelled += clear * STRIDE;
    }

    let hit = eye + ray * travelled;
    let nudge = vec2(travelled * cone + 5e-4, 0.0);
    let here = clearance(hit);
    let beside = vec3(clearance(hit + nudge.xyy).x, clearance(hit + nudge.yxy).x, clearance(hit + nudge.yyx).x);
    let normal = unit(beside - here.x);
    let sun = scene.sun.xyz;
    let near = saturate((far - travelled) / DEPTH);
    let place = min(here.y, 1.3) * TINT.y + TINT.x;
    let facing = max(dot(normal, sun), 0.0);
    let highlight = pow(max(dot(normal, unit(sun - ray)), 1e-3), 32.0);
    if !IS_FINISHED {
        let open = clamp(clearance(hit + normal * 0.05).x * 20.0, 0.0, 0.5)
            + clamp(clearance(hit + normal * 0.22).x * 5.0, 0.0, 0.5);
        let sunlit = clamp(clearance(hit + sun * 0.12).x * 40.0, 0.2, 1.0)
            * clamp(clearance(hit + sun * 0.4).x * 14.0, 0.45, 1.0);
        let light = facing * sunlit * 0.8 + (open * 0.5 + 0.1) * (normal.z * 0.25 + 0.85);
        let surface = lit(ramp_colour(ESCAPE_RAMP, place)) * light + highlight * sunlit * 0.35;
        return saturate(mix(lit(ramp_colour(ESCAPE_RAMP, SKY.x)), surface, near * near));
    }

    var for_sky = array(0.03, 0.08, 0.2);
    var open = 0.0;
    for (var probe = 0; probe < 3; probe++) {
        open += saturate(clearance(hit + normal * for_sky[probe]).x * 2.2 / for_sky[probe]) / 3.0;
    }
    var for_sun = array(0.03, 0.06, 0.11, 0.18, 0.28, 0.42, 0.62, 0.9);
    var sunlit = 1.0;
    for (var probe = 0; probe < 8; probe++) {
        let clear = clearance(hit + normal * 0.012 + sun * for_sun[probe]).x;
        sunlit = min(sunlit, saturate(clear * 14.0 / for_sun[probe] + 0.1));
    }
    let edge = saturate(dot(normal, ray) + 1.0);
    let surface = light_at(ESCAPE_RAMP, place) * (facing * sunlit * LIGHTS.x + open * open * LIGHTS.y)
        + light_at(ESCAPE_RAMP, 0.92) * highlight * sunlit * LIGHTS.z
        + light_at(ATTRACTOR_RAMP, 0.7) * edge * edge * edge * open * LIGHTS.w;
    return encoded(saturate(mix(light_at(ATTRACTOR_RAMP, SKY.x + SKY.y * at.y), surface, near * near)));
}

// A palette colour in linear light.
fn light_at(ramp: i32, place: f32) -> vec3<f32> {
    return decoded(lit(ramp_colour(ramp, place * GRADIENT_SHARE)));
}
