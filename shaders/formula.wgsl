// Each family's formula, as in src/fractal/formula.rs. FAMILY is the family's type number. It is a
// constant, so each pipeline keeps only one case.

fn times(a: vec2<f32>, b: vec2<f32>) -> vec2<f32> {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

fn square(z: vec2<f32>) -> vec2<f32> {
    return vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y);
}

fn conj(z: vec2<f32>) -> vec2<f32> {
    return vec2(z.x, -z.y);
}

// Infinity is undefined in WGSL, so a pole gives a value that is merely far past every limit.
fn over(a: vec2<f32>, b: vec2<f32>) -> vec2<f32> {
    let norm = dot(b, b);
    return select(times(a, conj(b)) / max(norm, 1e-16), vec2(1e9, 0.0), norm < 1e-16);
}

fn next(z: vec2<f32>, previous: vec2<f32>, c: vec2<f32>) -> vec2<f32> {
    let one = vec2(1.0, 0.0);
    switch FAMILY {
        case 0: { return square(z) + c; }
        case 1: { return times(square(z), z) + c; }
        case 2: { return square(square(z)) + c; }
        case 3: { return square(abs(z)) + c; }
        case 4: { return square(conj(z)) + c; }
        case 5: { return square(z) + c + scene.orbit.y * previous; }
        case 6: { return vec2(abs(square(z).x), square(z).y) + c; }
        case 7: { return times(c, z - square(z)); }
        case 8: { return square(vec2(z.x, abs(z.y))) + c; }
        case 9: { return square(abs(z)) - abs(z) + c; }
        case 10: { return (2.0 * z + over(c, square(z))) / 3.0; }
        case 11: { return (2.0 * z + over(one, square(z))) / 3.0 + c; }
        case 12: {
            // cosh overflows f32 above 89, and sin is only accurate within a turn of zero.
            let y = clamp(z.y, -60.0, 60.0);
            let x = z.x - 6.2831855 * round(z.x / 6.2831855);
            return times(c, vec2(sin(x) * cosh(y), cos(x) * sinh(y)));
        }
        case 13: { return square(over(square(z) + c - one, 2.0 * z + c - 2.0 * one)); }
        case 14: { return times(z + select(one, -one, z.x >= 0.0), c); }
        case 15: { return times(z + select(one, -one, times(z, c).y >= 0.0), c); }
        case 16: { return square(z) - one + c + c * min(z.x, 0.0); }
        case 17: { return times(square(conj(z)), conj(z)) + c; }
        case 100: { return times(square(z) - one, z) + c; }
        default: { return z; }
    }
}
