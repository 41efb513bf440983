//! What the searches ask of an anchor before they propose it.
//!
//! A proposal must pass the checks with a margin, so that it still passes in another song, in another
//! program, or on a processor that rounds differently. Each check has one function here:
//!
//! | Check | With its margin |
//! |---|---|
//! | the probe | [`probe_passes`] |
//! | the audit | [`audit_passes`], whose two halves are [`audit_with_margin`] and [`audit_survives_rounding`] |
//! | good frames | [`frames_pass`], which [`frames_could_pass`] estimates before a motion is fitted |
//! | flashing | [`flashing_passes`] |

use std::f64::consts::PI;

use rayon::prelude::*;

use super::neighbourhood::Neighbourhood;
use super::settings::{Keys, LEAST_SPAN_PER_REACH, MotionKind, SearchSettings, least_radius};
use crate::check::{
    Audit, AuditLimits, CheckLimits, CheckSettings, FrameSeries, Grade, Probe, TestFrame, flashing,
};
use crate::fractal::{Complex, Fractal};
use crate::motion::Shot;
use crate::preset::{Anchor, Player};

/// `c` moved in four directions by about as much as another program's rounding would move it. Where orbits
/// are chaotic, that is enough to change a verdict.
pub fn nudged_points(c: Complex) -> [Complex; 4] {
    const ROUNDING_ERROR: f64 = 1e-6;
    [Complex::ONE, Complex::I, -Complex::ONE, -Complex::I].map(|direction| c + ROUNDING_ERROR * direction)
}

/// Whether the probe passes at c, however c is rounded.
pub fn probe_passes(fractal: &Fractal, c: Complex, checks: &CheckSettings) -> bool {
    std::iter::once(c).chain(nudged_points(c)).all(|c| Probe::passes(fractal, c, &checks.limits.probe))
}

/// Whether the probe passes and c itself is exterior, so that its own picture is not black. This draws
/// nothing, so the random searches use it to find the band.
pub fn is_just_outside(fractal: &Fractal, c: Complex, checks: &CheckSettings) -> bool {
    let is_exterior = fractal.family.is_raymarched()
        || fractal.locus_point(c, checks.limits.probe.budget).fate.is_exterior();
    is_exterior && probe_passes(fractal, c, checks)
}

/// The anchor's audit, if it clears each limit by a tenth.
pub fn audit_with_margin(anchor: &Anchor, checks: &CheckSettings) -> Option<Audit> {
    const BELOW_A_MAXIMUM: f64 = 0.9;
    const ABOVE_A_MINIMUM: f64 = 1.1;
    let AuditLimits { black, faint, grainy, flashing, frozen } = checks.limits.audit;
    let audit = AuditLimits {
        black: black * BELOW_A_MAXIMUM,
        faint: faint * ABOVE_A_MINIMUM,
        grainy: grainy * BELOW_A_MAXIMUM,
        flashing: flashing * BELOW_A_MAXIMUM,
        frozen: frozen * ABOVE_A_MINIMUM,
    };
    Audit::if_passing(
        anchor,
        &CheckSettings { limits: CheckLimits { audit, ..checks.limits }, ..checks.clone() },
    )
}

/// Whether the audit passes at each of the [`nudged_points`] of the anchor's c. It costs four audits, so it
/// is asked last.
pub fn audit_survives_rounding(anchor: &Anchor, checks: &CheckSettings) -> bool {
    let passes_at = |c: Complex| Audit::if_passing(&Anchor { c, ..anchor.clone() }, checks).is_some();
    nudged_points(anchor.c).into_par_iter().all(passes_at)
}

/// Whether the anchor's plain orbit passes the audit with all its margins.
pub fn audit_passes(anchor: &Anchor, checks: &CheckSettings) -> bool {
    audit_with_margin(anchor, checks).is_some() && audit_survives_rounding(anchor, checks)
}

/// Whether the anchor moves, has at most half the bad frames that a tick allows, and stays good while a song
/// spins the view.
pub fn frames_pass(anchor: &Anchor, checks: &CheckSettings) -> bool {
    /// Every other frame is drawn again at one of these rotations, in half turns. A quarter turn comes twice
    /// as often, since it changes most what a wide frame shows.
    const ROTATIONS: [f64; 4] = [0.5, 0.25, 0.5, 0.75];
    const MOST_BAD_WHEN_ROTATED: usize = 1;

    let series = FrameSeries::of(anchor, checks);
    if series.good_share() < Grade::PASSING_SHARE.midpoint(1.0) || series.is_frozen {
        return false;
    }
    let limits = checks.frame_limits(anchor.family);
    let rotated = series.frames.iter().step_by(2).zip(ROTATIONS.into_iter().cycle());
    let flaws = rotated.filter_map(|(frame, half_turns)| {
        TestFrame::rotated(anchor, frame.c, half_turns * PI, checks).stats.flaw(&limits)
    });
    flaws.count() <= MOST_BAD_WHEN_ROTATED
}

/// Whether a motion with good frames could probably be fitted to the anchor at its present zoom. This is far
/// quicker than fitting one, and seldom disagrees with it.
pub fn frames_could_pass(anchor: &Anchor, settings: &SearchSettings) -> bool {
    let neighbourhood = Neighbourhood::of(anchor, &settings.checks);
    match settings.motion_kind(anchor) {
        MotionKind::Path => neighbourhood.good_frames_reach(LEAST_SPAN_PER_REACH * settings.reach),
        MotionKind::Pulse => neighbourhood.good_frames_reach(least_radius(anchor.family)),
        // A circle is not fitted, so its own frames are the answer.
        MotionKind::Circle => {
            neighbourhood.good_frame_at(Complex::ZERO).is_some()
                && FrameSeries::of(anchor, &settings.checks).good_share() >= Grade::PASSING_SHARE
        }
    }
}

/// Whether the anchor flashes little enough to leave room for a change of chord and for a quicker song.
pub fn flashing_passes(anchor: &Anchor, checks: &CheckSettings, keys: Keys) -> bool {
    /// The share of the allowed flashing that an anchor may use up by itself.
    const SHARE_OF_ALLOWED: f64 = 0.6;
    /// An anchor that flashes less in its own colours is calm in red too, and is not measured there.
    const CALM_IN_ANY_COLOURS: f64 = 0.05;
    let passes = |checks: &CheckSettings| {
        let flashing = flashing::of_anchor(anchor, checks);
        flashing <= SHARE_OF_ALLOWED * flashing::ALLOWED
            && (keys == Keys::Own || flashing < CALM_IN_ANY_COLOURS || passes_in_red(anchor, checks))
    };
    // A preset for a player with its own colours may also be played by Anchor Atlas, whose exposure makes it
    // brighter, so it must pass in both.
    let in_our_colours =
        CheckSettings { player: Player::Atlas, motion: checks.played_motion(), ..checks.clone() };
    passes(checks) && (!checks.player.abilities().own_colours || passes(&in_our_colours))
}

/// Whether a look or a close-up, in which colour fills the frame, is calm in the key that makes it reddest.
fn passes_in_red(anchor: &Anchor, checks: &CheckSettings) -> bool {
    /// The margin is narrower than in its own colours, or every chord would be slowed for the sake of one.
    const SHARE_OF_ALLOWED: f64 = 0.76;
    let fills_frame =
        checks.player.abilities().looks && (checks.style.look.is_some() || checks.shot == Shot::Close);
    let reddest = fills_frame.then(|| flashing::in_reddest_colours(checks)).flatten();
    reddest
        .is_none_or(|reddest| flashing::of_anchor(anchor, &reddest) <= SHARE_OF_ALLOWED * flashing::ALLOWED)
}
