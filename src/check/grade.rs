//! The tick, the triangle and the cross.

/// How an anchor or a performance will look to a viewer, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// The tick: it is good in a song.
    Pass,
    /// The triangle: a few frames are bad, or it barely moves.
    Doubt,
    /// The cross: a viewer will see something wrong.
    Fault,
}

impl Grade {
    /// The least share of good frames that earns a tick.
    pub const PASSING_SHARE: f64 = 0.95;
    /// Below this share of good frames, a viewer cannot miss the bad ones.
    const FAULTY_SHARE: f64 = 0.8;

    /// The grade of a run of frames, from the share that is good and whether too much of the screen flashes.
    pub fn of_frames(good_share: f64, flashes: bool) -> Self {
        if good_share < Self::FAULTY_SHARE || flashes {
            Self::Fault
        } else if good_share < Self::PASSING_SHARE {
            Self::Doubt
        } else {
            Self::Pass
        }
    }
}

/// A share from 0 to 1 as a whole percentage. It is rounded down, so that "100%" means all.
pub fn percent(share: f64) -> String {
    /// Without this, 100 × 0.29 would be rounded down to 28.
    const ROUNDING_ERROR: f64 = 1e-9;
    format!("{:.0}%", (100.0 * share + ROUNDING_ERROR).floor())
}
