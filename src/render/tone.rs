//! Turns a finished orbit into a tone, which is an index into a palette's colour table.
//!
//! The table is a row of equally long ramps. How the orbit ended chooses the ramp, and how long it took chooses
//! a place from 0 to 1 along it. `shaders/plane.wgsl` does the same on the GPU.

use super::shading::Exterior;
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, Real};
use crate::fractal::{Complex, Convergence, Escape, Family};

/// An index into a palette's colour table.
pub type Tone = u16;

/// The tone of an interior point, which is the only black one.
pub const INTERIOR_TONE: Tone = 0;

/// The number of tones in each ramp.
pub const RAMP_LENGTH: usize = 2048;

/// Values are clamped to this range before their logarithm is taken, which keeps them finite in `f32`.
const TINY: f64 = 1e-30;
const HUGE: f64 = 1e30;

/// One gradient within a palette's colour table. The variants are in the table's order.
#[derive(Clone, Copy)]
pub enum ColourRamp {
    /// For the interior shadings. It starts with the black of the plain interior.
    Interior,
    /// For orbits that escape.
    Escape,
    /// For orbits that converge to the attractor nearest the positive real axis.
    Attractor,
    /// For orbits that converge to another attractor, above the real axis.
    AttractorAbove,
    /// For orbits that converge to another attractor, below the real axis.
    AttractorBelow,
    /// A colour wheel, whose hues stand for whole numbers such as periods.
    Wheel,
}

impl ColourRamp {
    /// The number of ramps in a table.
    pub const COUNT: usize = 6;

    /// The tone at which this ramp starts.
    pub const fn first(self) -> Tone {
        self as Tone * RAMP_LENGTH as Tone
    }

    /// The tone at a place from 0 to 1 along this ramp, before it is rounded.
    #[inline(always)]
    pub fn tone<T: Real>(self, place: T) -> T {
        place.within(0.0, 1.0).times_plus(place.of((RAMP_LENGTH - 1) as f64), place.of(self.first().into()))
    }
}

/// The place on the colour wheel that stands for a whole number.
#[inline(always)]
pub fn wheel_place<T: Real>(number: T) -> T {
    /// The golden angle in turns. Steps of it keep small numbers far apart in hue.
    const GOLDEN_ANGLE: f64 = 0.381_966;
    const PLACE_OF_ZERO: f64 = 0.31;
    fraction(number.times_plus(number.of(GOLDEN_ANGLE), number.of(PLACE_OF_ZERO)))
}

/// The fractional part of a number, from 0 to 1.
#[inline(always)]
pub fn fraction<T: Real>(value: T) -> T {
    value - value.floor()
}

/// The tone of an orbit that escaped or converged at step `steps`, before it is rounded.
#[inline(always)]
pub fn exterior<T: Real>(
    family: Family,
    orbit: Orbit<T>,
    steps: T,
    budget: u32,
    shading: Option<Exterior>,
) -> T {
    let of = |value: f64| steps.of(value);
    let per_step = of(1.0 / f64::from(budget));
    let (count, last) = smooth_escape_count(family, orbit, steps);
    let plain_place = (count.max(of(0.0)) * per_step).sqrt();
    // Each shading lays a pattern over a flattened copy of the plain gradient.
    let place = match shading {
        None => plain_place,
        Some(Exterior::LevelSets) => {
            let ground = (steps * per_step).sqrt().times_plus(of(0.7), of(0.1));
            let stripe = fraction(steps * of(0.5));
            return ColourRamp::Escape.tone(stripe.times_plus(of(0.24), ground));
        }
        Some(Exterior::Potential) => {
            let ground = plain_place.times_plus(of(0.5), of(0.08));
            let ripple = fraction(count.max(of(0.25)).log2());
            ripple.times_plus(of(0.3), ground)
        }
        Some(Exterior::BinaryDecomposition) => {
            let light_or_dark = T::choose(last.y.lt(of(0.0)), of(0.06), of(0.3));
            plain_place.times_plus(of(0.6), light_or_dark)
        }
        // The wave is painted over this in a later pass.
        Some(Exterior::Wave(_)) => plain_place * of(0.5),
    };
    let escaped = ColourRamp::Escape.tone(place);
    match orbit.convergence(family) {
        None => escaped,
        Some((distance, limit)) => {
            let count = smooth_convergence_count(family, orbit, steps, distance, limit);
            T::choose(orbit.is_bounded(family), converged_tone(family, orbit, count), escaped)
        }
    }
}

/// The tone of a point that counts as escaped before its first step. It is the normalised iteration count of degree 2.
pub fn cropped(z: Complex, budget: u32) -> Tone {
    let count = (1.0 - z.norm().log2().log2()).max(0.0);
    ColourRamp::Escape.tone((count / f64::from(budget)).sqrt()).round() as Tone
}

/// The smooth count of an escaped orbit, and the z from which it was taken. The smooth count is the number of
/// steps, with a fraction that hides the bands between whole numbers.
#[inline(always)]
fn smooth_escape_count<T: Real>(family: Family, orbit: Orbit<T>, steps: T) -> (T, Point<T>) {
    let of = |value: f64| steps.of(value);
    let facts = family.facts();
    let count = match facts.escape {
        Escape::Never => steps,
        Escape::Height(limit) => {
            let overshoot = (orbit.z.y.abs() * of(1.0 / limit)).within(1.0, HUGE).log2();
            steps + of(1.0) - (overshoot * of(std::f64::consts::LN_2)).min(of(1.0))
        }
        Escape::Norm(limit) if facts.degree == 1 => {
            // Each step is taken to multiply z by c. The clamp keeps the divisor away from zero.
            let overshoot = (orbit.z.norm_sqr() * of(1.0 / limit)).within(1.0, HUGE).log2();
            let growth_per_step = orbit.c.norm_sqr().within(1.1, HUGE).log2();
            steps + of(1.0) - (overshoot / growth_per_step).min(of(1.0))
        }
        Escape::Norm(_) => return normalised_iteration_count(family, orbit, steps),
    };
    (count, orbit.z)
}

/// The smooth count n + 1 − log_d(log₂|z|) for a family of degree d ≥ 2, and the z from which it was taken.
#[inline(always)]
fn normalised_iteration_count<T: Real>(family: Family, mut orbit: Orbit<T>, steps: T) -> (T, Point<T>) {
    /// The count is only smooth once z dwarfs c, so the orbit is first taken on until |z|² passes this.
    const FAR: f64 = 1e4;
    const MAX_EXTRA_STEPS: usize = 4;
    let of = |value: f64| steps.of(value);
    let mut z = orbit.z;
    let mut count = steps + of(1.0);
    let mut trail = [z; MAX_EXTRA_STEPS];
    orbit.walk(family, &mut trail);
    for &next in &trail {
        let is_near = z.norm_sqr().lt(of(FAR));
        z = Point::choose(is_near, next, z);
        count = T::choose(is_near, count + of(1.0), count);
    }
    // These formulas are a multiple of z² far out, which shifts the level at which they square.
    let norm = match family {
        Family::Lambda => z.norm_sqr() * orbit.c.norm_sqr(),
        Family::Magnet => z.norm_sqr() * of(1.0 / 16.0),
        _ => z.norm_sqr(),
    };
    let doublings = (norm.within(4.0, HUGE).log2() * of(0.5)).log2();
    let doublings_per_step = f64::from(family.facts().degree).log2();
    (doublings.times_plus(of(-1.0 / doublings_per_step), count), z)
}

/// The smooth count of an orbit that converged when the squared `distance` in its test fell below `limit`.
#[inline(always)]
fn smooth_convergence_count<T: Real>(
    family: Family,
    mut orbit: Orbit<T>,
    steps: T,
    distance: T,
    limit: f64,
) -> T {
    let of = |value: f64| steps.of(value);
    let log_distance = distance.within(TINY, limit).log2();
    let steps_past_limit = if family == Family::Nova {
        // Nova's fixed points attract at a steady rate, which one more step measures.
        let z = orbit.z;
        let next_log_distance = (orbit.step(family) - z).norm_sqr().within(TINY, 1.0).log2();
        let rate = (next_log_distance - log_distance).min(of(-1e-3));
        (log_distance - of(limit.log2())) / rate
    } else {
        // The other families converge quadratically, so each step doubles the logarithm.
        (log_distance * of(1.0 / limit.log2())).log2()
    };
    steps + of(1.0) - steps_past_limit.within(0.0, 1.0)
}

/// The tone of a converged orbit. The attractor chooses the ramp, and the smooth count the place along it.
#[inline(always)]
fn converged_tone<T: Real>(family: Family, orbit: Orbit<T>, count: T) -> T {
    let of = |value: f64| count.of(value);
    let tone = ColourRamp::Attractor.tone(count / (count + of(mid_ramp_count(family))));
    if matches!(family.facts().convergence, Convergence::ToOne(_)) {
        return tone;
    }
    // Newton's roots turn with c. Measuring from the principal root keeps each basin's hue as they do.
    let Point { x, y } =
        if family == Family::Newton { orbit.z * principal_direction(orbit.c).conj() } else { orbit.z };
    let is_within_60_degrees = y.abs().le(x * of(3f64.sqrt()));
    let to_below = of((ColourRamp::AttractorBelow.first() - ColourRamp::Attractor.first()).into());
    let to_above = of((ColourRamp::AttractorAbove.first() - ColourRamp::Attractor.first()).into());
    T::choose(is_within_60_degrees, tone, tone + T::choose(y.lt(of(0.0)), to_below, to_above))
}

/// A direction within 30° of the principal cube root of c: a quarter of c's angle, by halving it twice.
#[inline(always)]
fn principal_direction<T: Real>(c: Point<T>) -> Point<T> {
    // Without this, a c on the negative real axis would give no direction.
    let nudge = c.x.of(1e-12);
    let half = Point { x: c.x + c.norm_sqr().sqrt(), y: c.y + nudge };
    Point { x: half.x + half.norm_sqr().sqrt(), y: half.y }
}

/// The smooth count that lies halfway along an attractor's ramp. Nova settles slowly everywhere, and would
/// glare on the other families' scale.
#[inline(always)]
pub fn mid_ramp_count(family: Family) -> f64 {
    if family == Family::Nova { 50.0 } else { 14.0 }
}

/// The smooth count that an unshaded exterior tone stands for.
pub fn smooth_count(tone: Tone, family: Family, budget: u32) -> f64 {
    let place = (usize::from(tone) % RAMP_LENGTH) as f64 / (RAMP_LENGTH - 1) as f64;
    if tone < ColourRamp::Attractor.first() {
        place * place * f64::from(budget)
    } else {
        converged_count(family, place)
    }
}

/// Does what [`smooth_count`] does, for any number type. The interior's tone gives 0.
#[inline(always)]
pub fn smooth_count_in_lanes<T: Real>(tone: T, family: Family, budget: u32) -> T {
    let of = |value: f64| tone.of(value);
    let place =
        fraction(tone * of(1.0 / RAMP_LENGTH as f64)) * of(RAMP_LENGTH as f64 / (RAMP_LENGTH - 1) as f64);
    let escaped = place * place * of(budget.into());
    if family.facts().convergence == Convergence::Never {
        return escaped;
    }
    let converged = of(mid_ramp_count(family)) * place / (of(1.0) - place).max(of(1e-6));
    T::choose(tone.lt(of(ColourRamp::Attractor.first().into())), escaped, converged)
}

/// The smooth count at a place along an attractor's ramp.
pub fn converged_count(family: Family, place: f64) -> f64 {
    mid_ramp_count(family) * place / (1.0 - place)
}

/// The tone of a locus point with two critical orbits, given the tone of each. It lies on the escape ramp where
/// both escape, and on the attractor's ramp where only one does.
pub fn of_pair(first: Tone, second: Tone) -> Tone {
    let slower = first.max(second);
    let only_one_escapes = (first == INTERIOR_TONE) != (second == INTERIOR_TONE);
    if only_one_escapes {
        slower + (ColourRamp::Attractor.first() - ColourRamp::Escape.first())
    } else {
        slower
    }
}

/// The tone of a point's complex conjugate, for which the attractors above and below the axis change places.
pub fn conjugate(tone: Tone) -> Tone {
    const RAMP: Tone = RAMP_LENGTH as Tone;
    match tone / RAMP * RAMP {
        first if first == ColourRamp::AttractorAbove.first() => tone + RAMP,
        first if first == ColourRamp::AttractorBelow.first() => tone - RAMP,
        _ => tone,
    }
}
