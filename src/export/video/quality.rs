//! The caps on an MP4's bit rate. Fine dust in motion would otherwise take more than any site or player accepts.

use crate::fractal::Size;

/// How large an MP4 may be.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize, clap::ValueEnum,
)]
pub enum Quality {
    /// For sending: 8 Mbit/s at 1080p
    Compact,
    /// For posting: 15 Mbit/s at 1080p
    #[default]
    Standard,
    /// For editing: 50 Mbit/s at 1080p
    Master,
}

impl Quality {
    /// The most bits in a second that frames of this size may take.
    pub fn bit_rate(self, size: Size) -> u64 {
        const FULL_HD: Size = Size::new(1920, 1080);
        /// A larger frame needs fewer bits for each pixel, so the rate grows as this power of their number.
        const GROWTH: f64 = 0.6;
        /// A small frame is all fine detail, so it gets at least this share of the rate.
        const LEAST_SHARE: f64 = 0.3;
        let at_full_hd = match self {
            Self::Compact => 8e6,
            Self::Standard => 15e6,
            Self::Master => 50e6,
        };
        let share = (size.pixels() as f64 / FULL_HD.pixels() as f64).powf(GROWTH).max(LEAST_SHARE);
        (at_full_hd * share) as u64
    }
}
