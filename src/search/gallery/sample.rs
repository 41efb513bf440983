//! Drawing one random shape for the gallery.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use fastrand::Rng;

use super::descriptor::ShapeDescriptor;
use crate::check::TestFrame;
use crate::fractal::{Complex, View};
use crate::preset::shipped::Shipped;
use crate::preset::{Anchor, Preset};
use crate::search::acceptance::{frames_could_pass, is_just_outside};
use crate::search::framing::fit_zoom_before_motion;
use crate::search::neighbourhood::frame_score;
use crate::search::random::{generator, uniform};
use crate::search::rounding::{round, round_point};
use crate::search::settings::{MotionKind, SearchSettings};

/// Where the gallery looks for shapes.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct SearchArea {
    /// The anchor whose family, parameters and plain orbit the shapes take. A raymarched shape starts from a
    /// shipped one instead, unless shapes like the template are favoured.
    pub template: Anchor,
    /// The part of the plane in which their values of c lie.
    pub view: View,
    /// Shapes like the template's own are favoured: the third that are least like it are dropped.
    pub is_like_template: bool,
}

/// A random anchor whose frame at c is good. It has no motion yet.
pub struct Sample {
    pub anchor: Anchor,
    pub shape: ShapeDescriptor,
    /// The score of its frame at c.
    pub score: f64,
}

impl Sample {
    /// Draws the numbered attempt of a seeded search. It is `None` if the place is not promising.
    pub fn draw(area: &SearchArea, seed: u64, attempt: u64, settings: &SearchSettings) -> Option<Self> {
        /// A frame that scores less is good, but too plain to offer.
        const LEAST_SCORE: f64 = 0.3;

        let mut random = generator(seed, attempt);
        let is_raymarched = area.template.family.is_raymarched();
        let anchor = if is_raymarched {
            random_raymarched_anchor(area, attempt, &mut random)?
        } else {
            random_plane_anchor(area, settings, &mut random)?
        };
        let frame = TestFrame::of_anchor(&anchor, anchor.c, &settings.checks);
        let score = frame_score(frame.stats, &settings.checks.frame_limits(anchor.family));
        // No motion is fitted to a circle, so a good frame at c is all that is asked of one.
        let keeps_its_circle = is_raymarched || settings.motion_kind(&anchor) == MotionKind::Circle;
        let is_promising = score >= LEAST_SCORE && (keeps_its_circle || frames_could_pass(&anchor, settings));
        is_promising.then(|| Self { anchor, shape: ShapeDescriptor::of(&frame), score })
    }
}

/// The template at a random place in the view at which the probe passes.
fn random_plane_anchor(area: &SearchArea, settings: &SearchSettings, random: &mut Rng) -> Option<Anchor> {
    /// The random points that are tried in search of the band.
    const TRIES: usize = 100;
    let fractal = area.template.fractal();
    let c = std::iter::repeat_with(|| random_point(&area.view, random))
        .take(TRIES)
        .find(|&c| is_just_outside(&fractal, c, &settings.checks))?;
    Some(fit_zoom_before_motion(Anchor { c, close_up: None, ..area.template.clone() }, settings))
}

fn random_point(view: &View, random: &mut Rng) -> Complex {
    /// In a view whose half height is less than this, rounding would move a point too far.
    const LEAST_ROUNDED_HALF_HEIGHT: f64 = 0.01;
    let half_width = view.size.width as f64 * (view.pixel / 2.0);
    let half_height = view.size.height as f64 * (view.pixel / 2.0);
    let right = uniform(random, -half_width..=half_width);
    let up = uniform(random, -half_height..=half_height);
    let point = view.centre + Complex::new(right, up);
    if half_height > LEAST_ROUNDED_HALF_HEIGHT { round_point(point) } else { point }
}

/// A raymarched shape from a random viewpoint. Such a shape changes little with c alone, so each of the shipped
/// shapes takes its turn, and the camera moves too.
fn random_raymarched_anchor(area: &SearchArea, attempt: u64, random: &mut Rng) -> Option<Anchor> {
    static SHIPPED: LazyLock<Preset> = LazyLock::new(|| Shipped::KLEINIAN.preset());
    /// The changes of the camera's angles, in radians.
    const YAW_CHANGES: RangeInclusive<f64> = -0.5..=0.5;
    const PITCH_CHANGES: RangeInclusive<f64> = -0.05..=0.2;
    /// The factors on the camera's distance.
    const DISTANCE_FACTORS: RangeInclusive<f64> = 0.75..=1.3;
    /// The distances by which c moves.
    const C_CHANGES: RangeInclusive<f64> = 0.0..=0.5;

    let (_, shipped) = SHIPPED.anchors().nth(attempt as usize % SHIPPED.anchors().len())?;
    let model = if area.is_like_template { &area.template } else { shipped };
    let mut in_hundredths = |range: RangeInclusive<f64>| (100.0 * uniform(random, range)).round() / 100.0;
    let mut shape = model.shape();
    shape.camera.yaw = round(shape.camera.yaw + in_hundredths(YAW_CHANGES));
    shape.camera.steer(0.0, in_hundredths(PITCH_CHANGES), in_hundredths(DISTANCE_FACTORS));
    let c = round_point(model.c + Complex::from_polar(in_hundredths(C_CHANGES), in_hundredths(0.0..=TAU)));
    Some(Anchor { c, kleinian: Some(shape.into()), note: String::new(), ..model.without_path() })
}
