//! What one ray sees.

use super::Material;
use crate::fractal::Complex;
use crate::fractal::number::Real;
use crate::fractal::slice::Slice;
use crate::render::Scene;

/// Half the thickness of the surface.
pub const SKIN: f64 = 0.005;
/// How far past the eye's target a ray goes before it is lost in the fog.
pub const DEPTH: f64 = 9.0;
/// The estimate is cautious by half, so a ray can take longer steps.
pub const STRIDE: f64 = 1.5;
pub const MOST_STEPS: u32 = 96;

type Vector<T> = [T; 3];

/// The camera, in the slice's own three axes, with z up.
pub struct Eye {
    pub position: Vector<f64>,
    pub forward: Vector<f64>,
    /// Scaled so that a point of the picture's plane gives a ray.
    pub right: Vector<f64>,
    pub up: Vector<f64>,
    pub sun: Vector<f64>,
    pub distance: f64,
    /// The angle that half a pixel covers: a ray has hit when it is that near.
    pub cone: f64,
}

impl Eye {
    pub fn of(scene: &Scene) -> Self {
        const LENS: f64 = 0.3;
        let camera = &scene.fractal.kleinian().camera;
        let ((sin_yaw, cos_yaw), (sin_pitch, cos_pitch)) = (camera.yaw.sin_cos(), camera.pitch.sin_cos());
        let back = [cos_yaw * cos_pitch, sin_yaw * cos_pitch, sin_pitch];
        let (right, up) = ([-sin_yaw, cos_yaw, 0.0], [-cos_yaw * sin_pitch, -sin_yaw * sin_pitch, cos_pitch]);
        Self {
            position: back.map(|part| part * camera.distance),
            forward: back.map(|part| -part),
            right: right.map(|part| part * LENS),
            up: up.map(|part| part * LENS),
            sun: unit(
                [0, 1, 2]
                    .map(|axis| dot(Material::of(scene.finish).sun, [back[axis], up[axis], right[axis]])),
            ),
            distance: camera.distance,
            cone: (0.5 * scene.view.pixel * LENS).clamp(2e-4, 2.5e-3),
        }
    }
}

#[inline(always)]
fn dot<T: Real>(a: Vector<T>, b: Vector<T>) -> T {
    a[0].times_plus(b[0], a[1].times_plus(b[1], a[2] * b[2]))
}

#[inline(always)]
fn unit<T: Real>(vector: Vector<T>) -> Vector<T> {
    let scale = vector[0].of(1.0) / dot(vector, vector).max(vector[0].of(1e-20)).sqrt();
    [vector[0] * scale, vector[1] * scale, vector[2] * scale]
}

#[inline(always)]
fn constant<T: Real>(like: T, vector: Vector<f64>) -> Vector<T> {
    [like.of(vector[0]), like.of(vector[1]), like.of(vector[2])]
}

#[inline(always)]
fn ahead<T: Real>(from: Vector<T>, along: Vector<T>, by: T) -> Vector<T> {
    [along[0].times_plus(by, from[0]), along[1].times_plus(by, from[1]), along[2].times_plus(by, from[2])]
}

pub struct World {
    slice: Slice,
    eye: Eye,
    pub material: Material,
    pub is_finished: bool,
}

/// What a ray sees: a place in the palette, the light on it, its highlight, how much of it shows
/// through the fog, and the glow of its edge.
pub type Sample<T> = [T; 5];

/// Where a ray ends, and the distances to the surface from places round there.
struct Hit<T> {
    ray: Vector<T>,
    normal: Vector<T>,
    trap: T,
    /// From 1 near the eye to 0 where the fog closes.
    near: T,
    along_normal: [T; 3],
    towards_sun: [T; 8],
}

impl World {
    /// How far from a hit it looks for what shuts out the sky, and the sun.
    const PLAIN_PROBES: [&[f64]; 2] = [&[0.05, 0.22], &[0.12, 0.4]];
    const PROBES: [&[f64]; 2] = [&[0.03, 0.08, 0.2], &[0.03, 0.06, 0.11, 0.18, 0.28, 0.42, 0.62, 0.9]];

    pub fn of(scene: &Scene, c: Complex) -> Self {
        Self {
            slice: Slice::new(&scene.fractal.kleinian(), c, scene.beats),
            eye: Eye::of(scene),
            material: Material::of(scene.finish),
            is_finished: scene.finish.is_some(),
        }
    }

    pub fn buries_the_eye(&self) -> bool {
        self.clearance(self.eye.position).0 <= 0.0
    }

    #[inline(always)]
    fn clearance<T: Real>(&self, at: Vector<T>) -> (T, T) {
        let (folded, body) = (self.slice.fold(at), self.material.body);
        let ([x, y, z], of) = (folded.point, |value: f64| folded.trap.of(value));
        let mut distance = z.abs();
        if self.is_finished {
            let from_axis = dot([x, y, z], [x, y, z * of(body.roundness)]).sqrt();
            distance = (distance + of(body.sheet)).min(from_axis - of(body.radius));
        }
        (
            (folded.unfolded(distance) - of(SKIN)).max((at[2] - of(body.ceiling)) * of(1.0 / STRIDE)),
            folded.trap,
        )
    }

    #[inline(always)]
    fn march<T: Real>(&self, x: T, y: T) -> Hit<T> {
        let (eye, of) = (&self.eye, |value: f64| x.of(value));
        let origin = constant(x, eye.position);
        let ray =
            unit(ahead(ahead(constant(x, eye.forward), constant(x, eye.right), x), constant(x, eye.up), y));
        let (far, above) =
            (of(eye.distance + DEPTH), (eye.position[2] - self.material.body.ceiling).max(0.0));
        let mut travelled = (of(above) / (-ray[2]).max(of(1e-6))).min(far);
        let mut marching = travelled.lt(far);
        for _ in 0..MOST_STEPS {
            if !T::any(marching) {
                break;
            }
            let (clear, _) = self.clearance(ahead(origin, ray, travelled));
            marching = marching & (travelled * of(eye.cone)).lt(clear);
            travelled = T::choose(marching, clear.times_plus(of(STRIDE), travelled), travelled);
            marching = marching & travelled.lt(far);
        }

        // One loop takes all the samples round the hit, so that the estimate is compiled once.
        let (mut place, sun) = (ahead(origin, ray, travelled), constant(x, eye.sun));
        let near = ((far - travelled) * of(1.0 / DEPTH)).within(0.0, 1.0);
        let mut hit = Hit { ray, normal: sun, trap: x, near, along_normal: [x; 3], towards_sun: [x; 8] };
        let (nudge, mut beside) = (travelled.times_plus(of(eye.cone), of(5e-4)), [x; 3]);
        let [for_sky, for_sun] = if self.is_finished { Self::PROBES } else { Self::PLAIN_PROBES };
        let first_sunward = 4 + for_sky.len();
        for at in 0..first_sunward + for_sun.len() {
            if at == first_sunward && self.is_finished {
                // Or a surface that the sun grazes would shadow itself.
                place = ahead(place, hit.normal, of(0.012));
            }
            let (along, by) = match at {
                0..3 => (constant(x, [f64::from(at == 0), f64::from(at == 1), f64::from(at == 2)]), nudge),
                3 => (sun, of(0.0)),
                _ if at < first_sunward => (hit.normal, of(for_sky[at - 4])),
                _ => (sun, of(for_sun[at - first_sunward])),
            };
            let (clear, trap) = self.clearance(ahead(place, along, by));
            match at {
                0..3 => beside[at] = clear,
                3 => {
                    (hit.trap, hit.normal) =
                        (trap, unit([beside[0] - clear, beside[1] - clear, beside[2] - clear]))
                }
                _ if at < first_sunward => hit.along_normal[at - 4] = clear,
                _ => hit.towards_sun[at - first_sunward] = clear,
            }
        }
        hit
    }

    #[inline(always)]
    pub fn trace<T: Real>(&self, x: T, y: T) -> Sample<T> {
        let Hit { ray, normal, trap, near, along_normal, towards_sun } = self.march(x, y);
        let (sun, of) = (constant(x, self.eye.sun), |value: f64| x.of(value));
        let Material { lights: [sunlight, skylight, gloss, glow], tint, .. } = self.material;
        let place = trap.within(0.0, 1.3).times_plus(of(tint[1]), of(tint[0]));
        let facing = dot(normal, sun).max(of(0.0));
        let mut highlight = dot(normal, unit(ahead(sun, ray, of(-1.0)))).max(of(0.0));
        for _ in 0..5 {
            highlight = highlight * highlight;
        }
        if !self.is_finished {
            let open =
                (along_normal[0] * of(20.0)).within(0.0, 0.5) + (along_normal[1] * of(5.0)).within(0.0, 0.5);
            let sunlit =
                (towards_sun[0] * of(40.0)).within(0.2, 1.0) * (towards_sun[1] * of(14.0)).within(0.45, 1.0);
            let from_sky = open.times_plus(of(0.5), of(0.1)) * normal[2].times_plus(of(0.25), of(0.85));
            let light = (facing * sunlit).times_plus(of(0.8), from_sky);
            return [place, light, highlight * sunlit * of(0.35), near * near, of(0.0)];
        }
        let (mut open, mut sunlit) = (of(0.0), of(1.0));
        for (clear, distance) in along_normal.into_iter().zip(Self::PROBES[0]) {
            open = (clear * of(2.2 / distance)).within(0.0, 1.0).times_plus(of(1.0 / 3.0), open);
        }
        for (clear, distance) in towards_sun.into_iter().zip(Self::PROBES[1]) {
            sunlit = sunlit.min(clear.times_plus(of(14.0 / distance), of(0.1)).within(0.0, 1.0));
        }
        let edge = (dot(normal, ray) + of(1.0)).within(0.0, 1.0);
        let light = (facing * sunlit).times_plus(of(sunlight), open * open * of(skylight));
        [place, light, highlight * sunlit * of(gloss), near * near, edge * edge * edge * open * of(glow)]
    }
}
