//! The numbers that shape the motion. `docs/music.md` gives the formulas in which they stand.
//!
//! The web player gets them under the same names through `web/generated.js`, and an ISF shader as it is
//! exported. A *rate* is that of an exponential decay: after t seconds, e^(−rate·t) is left. An *impulse* is
//! added to a speed at once.

use super::groove::Feel;

// Time

/// How often the state advances. Impulses are given for each tick, so changing this changes the motion.
pub const TICKS_PER_SECOND: f64 = 60.0;
/// Added to a count of ticks before it is rounded down, so that a frame which falls on a tick does not land
/// just before it.
pub const TICK_TOLERANCE: f64 = 1e-7;
/// The slack that lets a beat, a chord or the end of a dissolve which falls on a tick belong to that tick,
/// whichever way it was rounded.
pub const EVENT_TOLERANCE: f64 = 1e-9;
/// The slowest tempo that a live player takes, in beats a minute.
pub const SLOWEST_BPM: f64 = 20.0;
/// The fastest tempo that a live player takes, in beats a minute.
pub const FASTEST_BPM: f64 = 400.0;

// The circle

/// The rate at which the envelope of a beat, or of a bar's first beat, decays.
pub const BEAT_DECAY_RATE: f64 = 6.0;
/// How much faster a circle turns on the beat than halfway between beats at full tension, as a share of its
/// mean speed.
pub const CIRCLE_SURGE: f64 = 0.4;
/// The outward impulse on the radius in each tick, at full tension and at the peak of a beat's envelope.
pub const BEAT_IMPULSE: f64 = 0.15;
/// The share of [`BEAT_IMPULSE`] that an unstressed beat gives.
pub const UNSTRESSED_SHARE: f64 = 0.7;
/// The further outward impulse in each tick, at full tension and at the peak of a bar's envelope.
pub const BAR_IMPULSE: f64 = 0.25;
/// The inward impulse in each tick at the very end of a beat, which draws the radius in before the next.
pub const ANTICIPATION_IMPULSE: f64 = 0.08;

// Paths

/// The least time for a trip along a path and back. Shorter bars share one trip, since at their own pace the
/// picture would flicker.
pub const SHORTEST_TRIP_SECONDS: f64 = 1.45;
/// How far the pace along a path rises above its mean on each beat with no tension, as a share of that mean.
pub const RESTING_PATH_SURGE: f64 = 0.3;

// From chord to chord

/// The rate at which the tension, and a plain orbit's centre and shape, approach a new chord's.
pub const GLIDE_RATE: f64 = 8.0;
/// The length of a dissolve, unless one beat is shorter.
pub const DISSOLVE_SECONDS: f64 = 0.25;

// The view

/// The impulse on the view's spin from an even beat, in radians a second. An odd beat gives the opposite.
pub const BEAT_SPIN: f64 = 0.15;
/// The impulse on the view's spin from a kick drum, in radians a second.
pub const KICK_SPIN: f64 = -0.25;
/// The impulse on the view's spin from a snare, in radians a second.
pub const SNARE_SPIN: f64 = 0.30;
/// The rate at which the view's spin decays.
pub const SPIN_DECAY_RATE: f64 = 1.2;
/// The extra magnification that a kick drum or a new bar pulls towards.
pub const ZOOM_PULSE_HEIGHT: f64 = 0.1;
/// How long the zoom pulse rises.
pub const ZOOM_ATTACK_SECONDS: f64 = 0.1;
/// The rate at which a rising zoom pulse approaches its height.
pub const ZOOM_ATTACK_RATE: f64 = 8.0;
/// The rate at which the zoom pulse decays once it has risen.
pub const ZOOM_DECAY_RATE: f64 = 1.5;

/// In a look, the view rocks no farther than this to either side, in radians.
pub const LARGEST_SWAY: f64 = 0.2;
/// In a look, a frame at rest is this many times as large as the figure's bounds. The zoom pulse uses the room.
pub const FRAME_MARGIN: f64 = 1.0 + ZOOM_PULSE_HEIGHT;

// Following the level

/// The rate at which the picture's level rises towards the music's.
pub const LEVEL_ATTACK_RATE: f64 = 10.0;
/// The rate at which it falls towards it.
pub const LEVEL_RELEASE_RATE: f64 = 1.5;
/// The view's greatest spin at full level, in radians a second. A double bass drum would otherwise make it flash.
pub const FASTEST_SPIN: f64 = 0.4;
/// The brightness in silence.
pub const SILENT_BRIGHTNESS: f64 = 0.35;
/// The share of a look's ground pattern that is left in silence.
pub const SILENT_GROUND: f64 = 0.4;

// Following the sections, which only the program does

/// The length of the move from one section's shot to the next's.
pub const MOVE_SECONDS: f64 = 5.0;
/// The most of a section that the move may take up.
pub const MOST_MOVING_SHARE: f64 = 0.75;
/// The camera's greatest speed, in whole moves a second. Any faster, a close-up's detail would flash.
pub const FASTEST_MOVE: f64 = 0.32;
/// Below this level the camera slows, and in silence it waits.
pub const FULL_MOVE_LEVEL: f64 = 0.1;
/// The most bars for which the camera drifts one way.
pub const PHRASE_BARS: f64 = 16.0;
/// The magnifications between which a wide shot drifts. None is above 1, so the figure stays whole.
pub const WIDE_DRIFT: [f64; 2] = [0.84, 1.0];
/// The same for a close-up.
pub const CLOSE_DRIFT: [f64; 2] = [0.8, 1.1];
/// How far a close-up swings to either side, in radians. Its c is slow, so without this a chorus would be a lull.
pub const CLOSE_SWING: f64 = 0.35;
/// The length of a swing to both sides and back, at full level.
pub const SWING_SECONDS: f64 = 16.0;
/// The turn of a close-up in each repeat of a section, in radians.
pub const REPEAT_ROLLS: [f64; 4] = [0.0, 0.5, -0.45, 0.25];

// The tension response, which only the program has

/// How much full tension widens a plain orbit, as a share of its size.
pub const RESPONSE_WIDENING: f64 = 1.5;
/// How much full tension narrows the view, as a share of its width.
pub const RESPONSE_NARROWING: f64 = 0.3;
/// How much full tension strengthens each impulse on the spin, as a share of it.
pub const RESPONSE_SPIN_GAIN: f64 = 0.5;
/// The iteration budget with no tension.
pub const RESPONSE_LEAST_BUDGET: f64 = 100.0;
/// The steps that full tension adds to the iteration budget.
pub const RESPONSE_EXTRA_BUDGET: f64 = 150.0;
/// The brightness in a major key, before the beat adds to it.
pub const MAJOR_BRIGHTNESS: f64 = 1.1;
/// The brightness in a minor key, before the beat adds to it.
pub const MINOR_BRIGHTNESS: f64 = 0.9;
/// The share by which the brightness has risen at the very end of a beat.
pub const ANTICIPATION_BRIGHTENING: f64 = 0.2;
/// The share by which the brightness rises at the peak of a beat's envelope.
pub const BEAT_BRIGHTENING: f64 = 0.3;
/// The tension above which colours grow more saturated.
pub const SATURATION_THRESHOLD: f64 = 0.5;
/// The saturation gained for each unit of tension above [`SATURATION_THRESHOLD`].
pub const SATURATION_GAIN: f64 = 0.4;

/// The numbers that depend on the [`Feel`].
#[derive(Clone, Copy)]
pub struct FeelTuning {
    /// The spring's pull on a circle's radius for each unit of stretch.
    pub stiffness: f64,
    /// The spring's drag for each unit of speed.
    pub damping: f64,
    /// Multiplies a circle's radius at rest.
    pub radius_scale: f64,
    /// What full tension adds to [`RESTING_PATH_SURGE`].
    pub path_surge: f64,
}

impl FeelTuning {
    /// Looks up the numbers for a feel.
    pub fn of(feel: Feel) -> Self {
        let driving = Self { stiffness: 8.0, damping: 2.5, radius_scale: 1.0, path_surge: 1.4 };
        match feel {
            Feel::Calm => Self { stiffness: 12.0, damping: 4.0, path_surge: 0.8, ..driving },
            Feel::Driving => driving,
            Feel::Energetic => Self { stiffness: 6.0, damping: 1.5, path_surge: 1.7, ..driving },
            Feel::Climax => Self { radius_scale: 1.5, path_surge: 2.0, ..driving },
            Feel::Resolution => Self { radius_scale: 0.3, path_surge: 0.0, ..driving },
        }
    }
}
