//! From a finished orbit to its tone: a place in the palette's table. `shaders/plane.wgsl` is the
//! GPU's twin.

use super::Exterior;
use crate::fractal::formula::Orbit;
use crate::fractal::number::{Point, Real};
use crate::fractal::{Convergence, Escape, Family};

/// An index into a palette's table. Zero is the interior.
pub type Tone = u16;

pub const RAMP_LENGTH: usize = 2048;

/// The runs of colour in a table, in order.
#[derive(Clone, Copy)]
pub enum Ramp {
    /// Black, rising to the light of the interior shadings.
    Interior,
    Escape,
    /// The attractor nearest the positive real axis.
    Attractor,
    AttractorAbove,
    AttractorBelow,
    /// Hues for whole numbers.
    Wheel,
}

impl Ramp {
    pub const COUNT: usize = 6;

    pub const fn first(self) -> Tone {
        self as Tone * RAMP_LENGTH as Tone
    }

    /// The tone at a place from 0 to 1 along this ramp.
    #[inline(always)]
    pub fn tone<T: Real>(self, place: T) -> T {
        place.within(0.0, 1.0).times_plus(place.of((RAMP_LENGTH - 1) as f64), place.of(self.first().into()))
    }
}

/// Steps of the golden angle keep small numbers far apart in hue.
#[inline(always)]
pub fn wheel_place<T: Real>(number: T) -> T {
    fraction(number.times_plus(number.of(0.381_966), number.of(0.31)))
}

#[inline(always)]
pub fn fraction<T: Real>(value: T) -> T {
    value - value.floor()
}

/// The tone of an orbit that escaped or converged at `steps`.
#[inline(always)]
pub fn exterior<T: Real>(
    family: Family,
    orbit: Orbit<T>,
    steps: T,
    budget: u32,
    shading: Option<Exterior>,
) -> T {
    let of = |value: f64| steps.of(value);
    let (count, last) = escape_count(family, orbit, steps);
    let depth = (count.max(of(0.0)) * of(1.0 / f64::from(budget))).sqrt();
    let place = match shading {
        None => depth,
        Some(Exterior::LevelSets) => {
            let band = (steps * of(1.0 / f64::from(budget))).sqrt().times_plus(of(0.7), of(0.1));
            return Ramp::Escape.tone(fraction(steps * of(0.5)).times_plus(of(0.24), band));
        }
        Some(Exterior::Potential) => {
            fraction(count.max(of(0.25)).log2()).times_plus(of(0.3), depth.times_plus(of(0.5), of(0.08)))
        }
        Some(Exterior::BinaryDecomposition) => {
            depth.times_plus(of(0.6), T::choose(last.y.lt(of(0.0)), of(0.06), of(0.3)))
        }
        Some(Exterior::Wave(_)) => depth * of(0.5),
    };
    let escaped = Ramp::Escape.tone(place);
    match orbit.convergence(family) {
        None => escaped,
        Some(test) => T::choose(orbit.is_bounded(family), converged(family, orbit, steps, test), escaped),
    }
}

/// The smooth count, and z where it was taken.
#[inline(always)]
fn escape_count<T: Real>(family: Family, mut orbit: Orbit<T>, steps: T) -> (T, Point<T>) {
    /// The count is only smooth once z dwarfs c, so the orbit is taken this far first.
    const FAR: f64 = 1e4;
    let of = |value: f64| steps.of(value);
    let facts = family.facts();
    let count = match facts.escape {
        Escape::Never => steps,
        Escape::Height(limit) => {
            let overshoot = (orbit.z.y.abs() * of(1.0 / limit)).within(1.0, 1e30).log2();
            steps + of(1.0) - (overshoot * of(std::f64::consts::LN_2)).min(of(1.0))
        }
        Escape::Norm(limit) if facts.degree == 1 => {
            let overshoot = (orbit.z.norm_sqr() * of(1.0 / limit)).within(1.0, 1e30).log2();
            steps + of(1.0) - (overshoot / orbit.c.norm_sqr().within(1.1, 1e30).log2()).min(of(1.0))
        }
        Escape::Norm(_) => {
            let mut count = steps + of(1.0);
            let mut trail = [orbit.z; 4];
            { orbit }.walk(family, &mut trail);
            for &next in &trail {
                let is_near = orbit.z.norm_sqr().lt(of(FAR));
                orbit.z = Point::choose(is_near, next, orbit.z);
                count = T::choose(is_near, count + of(1.0), count);
            }
            // These formulas are a multiple of z² far out, which shifts the level at which they square.
            let norm = match family {
                Family::Lambda => orbit.z.norm_sqr() * orbit.c.norm_sqr(),
                Family::Magnet => orbit.z.norm_sqr() * of(1.0 / 16.0),
                _ => orbit.z.norm_sqr(),
            };
            let doublings = (norm.within(4.0, 1e30).log2() * of(0.5)).log2();
            doublings.times_plus(of(-1.0 / f64::from(facts.degree).log2()), count)
        }
    };
    (count, orbit.z)
}

/// The count that lies halfway along an attractor's ramp. Nova settles slowly everywhere, and would glare
/// on the others' scale.
#[inline(always)]
pub fn middling(family: Family) -> f64 {
    if family == Family::Nova { 50.0 } else { 14.0 }
}

/// The smooth count that an exterior tone of a picture stands for.
pub fn count(tone: Tone, family: Family, budget: u32) -> f64 {
    let place = (usize::from(tone) % RAMP_LENGTH) as f64 / (RAMP_LENGTH - 1) as f64;
    if tone < Ramp::Attractor.first() {
        place * place * f64::from(budget)
    } else {
        converged_count(family, place)
    }
}

/// The count at a place along an attractor's ramp.
pub fn converged_count(family: Family, place: f64) -> f64 {
    middling(family) * place / (1.0 - place)
}

/// Hue by attractor, brightness by how long it took.
#[inline(always)]
fn converged<T: Real>(family: Family, orbit: Orbit<T>, steps: T, (distance, limit): (T, f64)) -> T {
    let of = |value: f64| steps.of(value);
    let digits = distance.within(1e-30, limit).log2();
    let early = if family == Family::Nova {
        // Its fixed points attract at a steady rate, which one more step measures.
        let rate =
            (({ orbit }.step(family) - orbit.z).norm_sqr().within(1e-30, 1.0).log2() - digits).min(of(-1e-3));
        (digits - of(limit.log2())) / rate
    } else {
        (digits * of(1.0 / limit.log2())).log2()
    };
    let count = steps + of(1.0) - early.within(0.0, 1.0);
    let tone = Ramp::Attractor.tone(count / (count + of(middling(family))));
    if matches!(family.facts().convergence, Convergence::ToOne(_)) {
        return tone;
    }
    // Newton's roots turn with c. Measuring from the principal root keeps each basin's hue as they do.
    let Point { x, y } =
        if family == Family::Newton { orbit.z * principal_direction(orbit.c).conj() } else { orbit.z };
    let aside = T::choose(y.lt(of(0.0)), of(2.0 * RAMP_LENGTH as f64), of(RAMP_LENGTH as f64));
    T::choose(y.abs().le(x * of(3f64.sqrt())), tone, tone + aside)
}

/// A direction within 30° of the principal cube root: a quarter of c's angle, by halving it twice.
#[inline(always)]
fn principal_direction<T: Real>(c: Point<T>) -> Point<T> {
    let tiny = c.x.of(1e-12);
    let half = Point { x: c.x + c.norm_sqr().sqrt(), y: c.y + tiny };
    Point { x: half.x + half.norm_sqr().sqrt(), y: half.y }
}

/// The tone of a locus point with two critical orbits: escape colours where both leave, and the
/// attractor's where one stays.
pub fn of_pair(first: Tone, second: Tone) -> Tone {
    match first.min(second) {
        0 if first == second => 0,
        0 => first.max(second) + (Ramp::Attractor.first() - Ramp::Escape.first()),
        _ => first.max(second),
    }
}

/// The tone that the conjugate point has.
pub fn mirrored(tone: Tone) -> Tone {
    const STEP: Tone = RAMP_LENGTH as Tone;
    match tone / STEP * STEP {
        first if first == Ramp::AttractorAbove.first() => tone + STEP,
        first if first == Ramp::AttractorBelow.first() => tone - STEP,
        _ => tone,
    }
}
