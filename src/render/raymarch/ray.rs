//! Follows one ray to the surface by sphere tracing, and lights the point that it hits.

use super::eye::Eye;
use super::material::Material;
use super::vector::{Vector, dot, moved, normalised, splat};
use crate::fractal::Complex;
use crate::fractal::number::Real;
use crate::fractal::slice::Slice;
use crate::render::scene::Scene;

/// Half the thickness of the surface.
pub const SKIN: f64 = 0.005;
/// How far past the eye's target a ray goes before it is lost in the fog.
pub const DEPTH: f64 = 9.0;
/// The length of a step, in distance estimates. The estimate is cautious by half, so a step can be longer.
pub const STRIDE: f64 = 1.5;
/// The number of steps after which a ray counts as having hit.
pub const MOST_STEPS: u32 = 96;

/// The distances from a hit at which the distance to the surface is sampled. Where it is less than open space
/// would give, something is in the light's way.
struct SampleDistances {
    /// Along the normal, for ambient occlusion.
    occlusion: &'static [f64],
    /// Towards the sun, for soft shadows.
    shadow: &'static [f64],
}

const PLAIN_DISTANCES: SampleDistances = SampleDistances { occlusion: &[0.05, 0.22], shadow: &[0.12, 0.4] };
const FINISH_DISTANCES: SampleDistances = SampleDistances {
    occlusion: &[0.03, 0.08, 0.2],
    shadow: &[0.03, 0.06, 0.11, 0.18, 0.28, 0.42, 0.62, 0.9],
};

/// What a ray sees, before a palette is applied.
#[derive(Clone, Copy)]
pub struct RaySample<T> {
    /// The surface's place along its gradient.
    pub place: T,
    /// The light that the sun and the sky throw on the surface.
    pub diffuse: T,
    /// The strength of the highlight.
    pub specular: T,
    /// The share of the surface that shows through the fog.
    pub visibility: T,
    /// The glow of an edge that is seen from the side.
    pub rim: T,
}

/// The point where a ray ends, and its surroundings.
struct Hit<T> {
    /// The ray's direction.
    ray: Vector<T>,
    normal: Vector<T>,
    /// The orbit trap: how near the folds bring the point to the origin.
    trap: T,
    /// It falls from 1 near the eye to 0 where the fog closes.
    nearness: T,
    /// The distance to the surface at each of [`SampleDistances::occlusion`].
    along_normal: [T; FINISH_DISTANCES.occlusion.len()],
    /// The distance to the surface at each of [`SampleDistances::shadow`].
    towards_sun: [T; FINISH_DISTANCES.shadow.len()],
}

/// A place near a hit where the distance to the surface is sampled.
#[derive(Clone, Copy)]
enum Tap {
    /// A little way along this axis, for the normal.
    Beside(usize),
    /// At the hit itself.
    Centre,
    /// At this one of [`SampleDistances::occlusion`].
    Occlusion(usize),
    /// At this one of [`SampleDistances::shadow`].
    Shadow(usize),
}

impl SampleDistances {
    /// The number of taps that give the normal: one for each axis, and the centre.
    const NORMAL_TAPS: usize = 4;

    #[inline(always)]
    fn tap_count(&self) -> usize {
        Self::NORMAL_TAPS + self.occlusion.len() + self.shadow.len()
    }

    /// The tap at an index below [`Self::tap_count`]. Those that give the normal come first, as the rest need it.
    #[inline(always)]
    fn tap(&self, index: usize) -> Tap {
        let first_shadow = Self::NORMAL_TAPS + self.occlusion.len();
        match index {
            0..3 => Tap::Beside(index),
            3 => Tap::Centre,
            _ if index < first_shadow => Tap::Occlusion(index - Self::NORMAL_TAPS),
            _ => Tap::Shadow(index - first_shadow),
        }
    }
}

/// A pseudo-Kleinian shape at one instant, with its camera and its light.
pub struct World {
    slice: Slice,
    eye: Eye,
    pub material: Material,
    pub has_finish: bool,
}

impl World {
    /// The world of a scene's picture of `c`.
    pub fn of(scene: &Scene, c: Complex) -> Self {
        Self {
            slice: Slice::new(&scene.fractal.kleinian(), c, scene.beats),
            eye: Eye::of(scene),
            material: Material::of(scene.finish),
            has_finish: scene.finish.is_some(),
        }
    }

    /// Whether the camera is inside the surface, and so sees nothing.
    pub fn eye_is_inside(&self) -> bool {
        let (distance, _) = self.distance_and_trap(self.eye.position);
        distance <= 0.0
    }

    /// What the ray through the point (x, y) of the picture's plane sees.
    #[inline(always)]
    pub fn trace<T: Real>(&self, x: T, y: T) -> RaySample<T> {
        /// Orbit traps above this all have one colour.
        const MAX_TRAP: f64 = 1.3;
        let of = |value: f64| x.of(value);
        let hit = self.march(x, y);
        let Material { lights, tint, .. } = self.material;
        let place = hit.trap.within(0.0, MAX_TRAP).times_plus(of(tint.slope), of(tint.base));
        let visibility = hit.nearness * hit.nearness;

        let sun = splat(x, self.eye.sun);
        let facing_sun = dot(hit.normal, sun).max(of(0.0));
        // This is the Blinn–Phong highlight, with an exponent of 2⁵.
        let halfway = normalised(moved(sun, hit.ray, of(-1.0)));
        let mut highlight = dot(hit.normal, halfway).max(of(0.0));
        for _ in 0..5 {
            highlight = highlight * highlight;
        }

        if self.has_finish {
            let openness = hit.openness();
            let sunlit = hit.sunlit();
            let from_sky = openness * openness * of(lights.sky);
            let diffuse = (facing_sun * sunlit).times_plus(of(lights.sun), from_sky);
            let specular = highlight * sunlit * of(lights.gloss);
            let grazing = (dot(hit.normal, hit.ray) + of(1.0)).within(0.0, 1.0);
            let rim = grazing * grazing * grazing * openness * of(lights.rim);
            RaySample { place, diffuse, specular, visibility, rim }
        } else {
            const SUN: f64 = 0.8;
            const GLOSS: f64 = 0.35;
            let sunlit = hit.plain_sunlit();
            let facing_sky = hit.normal[2].times_plus(of(0.25), of(0.85));
            let from_sky = hit.plain_openness().times_plus(of(0.5), of(0.1)) * facing_sky;
            let diffuse = (facing_sun * sunlit).times_plus(of(SUN), from_sky);
            RaySample { place, diffuse, specular: highlight * sunlit * of(GLOSS), visibility, rim: of(0.0) }
        }
    }

    /// The estimated distance from a point to the surface, and the point's orbit trap.
    #[inline(always)]
    fn distance_and_trap<T: Real>(&self, at: Vector<T>) -> (T, T) {
        let folded = self.slice.fold(at);
        let body = self.material.body;
        let [x, y, z] = folded.point;
        let of = |value: f64| folded.trap.of(value);
        let mut to_body = z.abs();
        if self.has_finish {
            let from_axis = dot([x, y, z], [x, y, z * of(body.roundness)]).sqrt();
            to_body = (to_body + of(body.sheet)).min(from_axis - of(body.radius));
        }
        let to_surface = folded.distance_estimate(to_body) - of(SKIN);
        // The distance to the ceiling is exact, so a step must not stretch it.
        let to_ceiling = (at[2] - of(body.ceiling)) * of(1.0 / STRIDE);
        (to_surface.max(to_ceiling), folded.trap)
    }

    /// Follows the ray through (x, y) until it meets the surface or is lost in the fog.
    #[inline(always)]
    fn march<T: Real>(&self, x: T, y: T) -> Hit<T> {
        let eye = &self.eye;
        let of = |value: f64| x.of(value);
        let origin = splat(x, eye.position);
        let sideways = moved(splat(x, eye.forward), splat(x, eye.right), x);
        let ray = normalised(moved(sideways, splat(x, eye.up), y));
        let far = of(eye.distance + DEPTH);

        // Nothing lies above the ceiling, so the ray starts where it passes through that.
        let above_ceiling = (eye.position[2] - self.material.body.ceiling).max(0.0);
        let mut travelled = (of(above_ceiling) / (-ray[2]).max(of(1e-6))).min(far);
        let mut is_marching = travelled.lt(far);
        for _ in 0..MOST_STEPS {
            if !T::any(is_marching) {
                break;
            }
            let (distance, _) = self.distance_and_trap(moved(origin, ray, travelled));
            is_marching = is_marching & (travelled * of(eye.cone)).lt(distance);
            travelled = T::choose(is_marching, distance.times_plus(of(STRIDE), travelled), travelled);
            is_marching = is_marching & travelled.lt(far);
        }
        let nearness = ((far - travelled) * of(1.0 / DEPTH)).within(0.0, 1.0);
        self.sample_surroundings(ray, travelled, nearness)
    }

    /// Samples the distance to the surface round the point that a ray has reached. One loop takes all the taps,
    /// so that the distance estimate is compiled once for them.
    #[inline(always)]
    fn sample_surroundings<T: Real>(&self, ray: Vector<T>, travelled: T, nearness: T) -> Hit<T> {
        /// The least offset of the taps whose differences give the normal.
        const MIN_NORMAL_OFFSET: f64 = 5e-4;
        /// Shadow taps start this far off the surface, or one that the sun grazes would shadow itself.
        const SHADOW_BIAS: f64 = 0.012;
        let of = |value: f64| travelled.of(value);
        let zero = of(0.0);
        let sun = splat(zero, self.eye.sun);
        let normal_offset = travelled.times_plus(of(self.eye.cone), of(MIN_NORMAL_OFFSET));
        let distances = if self.has_finish { FINISH_DISTANCES } else { PLAIN_DISTANCES };

        let mut point = moved(splat(zero, self.eye.position), ray, travelled);
        let mut beside = [zero; 3];
        let mut hit =
            Hit { ray, normal: sun, trap: zero, nearness, along_normal: [zero; _], towards_sun: [zero; _] };
        for index in 0..distances.tap_count() {
            let tap = distances.tap(index);
            if self.has_finish && matches!(tap, Tap::Shadow(0)) {
                point = moved(point, hit.normal, of(SHADOW_BIAS));
            }
            let (direction, offset) = match tap {
                Tap::Beside(axis) => {
                    let unit = [f64::from(axis == 0), f64::from(axis == 1), f64::from(axis == 2)];
                    (splat(zero, unit), normal_offset)
                }
                Tap::Centre => (sun, zero),
                Tap::Occlusion(nth) => (hit.normal, of(distances.occlusion[nth])),
                Tap::Shadow(nth) => (sun, of(distances.shadow[nth])),
            };
            let (distance, trap) = self.distance_and_trap(moved(point, direction, offset));
            match tap {
                Tap::Beside(axis) => beside[axis] = distance,
                Tap::Centre => {
                    hit.trap = trap;
                    hit.normal =
                        normalised([beside[0] - distance, beside[1] - distance, beside[2] - distance]);
                }
                Tap::Occlusion(nth) => hit.along_normal[nth] = distance,
                Tap::Shadow(nth) => hit.towards_sun[nth] = distance,
            }
        }
        hit
    }
}

impl<T: Real> Hit<T> {
    /// With a finish, the share of the sky that the point can see.
    #[inline(always)]
    fn openness(&self) -> T {
        /// The distance estimate is cautious by half, so this makes a tap in open space count in full.
        const GAIN: f64 = 2.2;
        let of = |value: f64| self.trap.of(value);
        let weight = of(1.0 / FINISH_DISTANCES.occlusion.len() as f64);
        let mut openness = of(0.0);
        for (&distance, offset) in self.along_normal.iter().zip(FINISH_DISTANCES.occlusion) {
            openness = (distance * of(GAIN / offset)).within(0.0, 1.0).times_plus(weight, openness);
        }
        openness
    }

    /// With a finish, the share of the sun's light that reaches the point.
    #[inline(always)]
    fn sunlit(&self) -> T {
        /// A higher value gives shadows a narrower penumbra.
        const SHARPNESS: f64 = 14.0;
        const LIGHT_AT_SHADOWS_EDGE: f64 = 0.1;
        let of = |value: f64| self.trap.of(value);
        let mut sunlit = of(1.0);
        for (&distance, offset) in self.towards_sun.iter().zip(FINISH_DISTANCES.shadow) {
            let passing = distance.times_plus(of(SHARPNESS / offset), of(LIGHT_AT_SHADOWS_EDGE));
            sunlit = sunlit.min(passing.within(0.0, 1.0));
        }
        sunlit
    }

    /// Without a finish, the share of the sky that the point can see. Each of two taps gives up to half.
    #[inline(always)]
    fn plain_openness(&self) -> T {
        let [near, far, ..] = self.along_normal;
        (near * near.of(20.0)).within(0.0, 0.5) + (far * far.of(5.0)).within(0.0, 0.5)
    }

    /// Without a finish, the share of the sun's light that reaches the point. Neither tap can shut it all out.
    #[inline(always)]
    fn plain_sunlit(&self) -> T {
        let [near, far, ..] = self.towards_sun;
        (near * near.of(40.0)).within(0.2, 1.0) * (far * far.of(14.0)).within(0.45, 1.0)
    }
}
