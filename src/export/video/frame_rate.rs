//! How many frames a video shows in a second.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::text::parse_real;

/// The whole numbers of frames in a second that are accepted.
const NOMINAL_RATES: RangeInclusive<u32> = 1..=240;
/// How far a typed rate may lie from the exact one. It lets 23.98 stand for 24000/1001.
const TYPING_TOLERANCE: f64 = 0.005;

/// A whole number of frames in a second, or an NTSC rate, which is slower by 1000/1001: 29.97 is exactly
/// 30000/1001.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "f64", into = "serde_json::Value")]
pub struct FrameRate {
    nominal: u32,
    is_ntsc: bool,
}

/// A number or a text that is no frame rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("it must be a whole number from 1 to 240, or 23.976, 29.97 or 59.94")]
pub struct InvalidFrameRate;

impl FrameRate {
    /// The rates that the export dialog offers.
    pub const USUAL: [Self; 7] = [
        Self::whole(15),
        Self::whole(24),
        Self::whole(25),
        Self { nominal: 30, is_ntsc: true },
        Self::whole(30),
        Self::whole(50),
        Self::whole(60),
    ];

    /// The rate of exactly this many frames in a second.
    pub const fn whole(nominal: u32) -> Self {
        Self { nominal, is_ntsc: false }
    }

    /// The rate rounded to a whole number of frames in a second.
    pub fn nominal(self) -> u32 {
        self.nominal
    }

    /// The exact rate as a fraction: frames over seconds.
    pub fn ratio(self) -> (u32, u32) {
        if self.is_ntsc { (1000 * self.nominal, 1001) } else { (self.nominal, 1) }
    }

    /// The frames in one second.
    pub fn per_second(self) -> f64 {
        let (frames, seconds) = self.ratio();
        f64::from(frames) / f64::from(seconds)
    }

    /// When the frame with this number begins, in seconds.
    pub fn time_of(self, frame: usize) -> f64 {
        frame as f64 / self.per_second()
    }
}

impl TryFrom<f64> for FrameRate {
    type Error = InvalidFrameRate;

    fn try_from(number: f64) -> Result<Self, InvalidFrameRate> {
        let rate = Self { nominal: number.round() as u32, is_ntsc: number.fract() != 0.0 };
        // NTSC rates belong to 24, 30, 60 and their like, and never to 25 or 50.
        let exists = !rate.is_ntsc || rate.nominal.is_multiple_of(6);
        let is_valid = exists
            && NOMINAL_RATES.contains(&rate.nominal)
            && (rate.per_second() - number).abs() < TYPING_TOLERANCE;
        is_valid.then_some(rate).ok_or(InvalidFrameRate)
    }
}

impl From<FrameRate> for serde_json::Value {
    fn from(rate: FrameRate) -> Self {
        if rate.is_ntsc { rate.per_second().into() } else { rate.nominal.into() }
    }
}

/// Reads a number such as `29.97`, or a fraction such as `30000/1001`.
impl FromStr for FrameRate {
    type Err = InvalidFrameRate;

    fn from_str(text: &str) -> Result<Self, InvalidFrameRate> {
        let (frames, seconds) = text.split_once('/').unwrap_or((text, "1"));
        let frames = parse_real(frames).ok_or(InvalidFrameRate)?;
        let seconds = parse_real(seconds).ok_or(InvalidFrameRate)?;
        (frames / seconds).try_into()
    }
}

/// Writes the rate to at most three decimal places.
impl fmt::Display for FrameRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", (1e3 * self.per_second()).round() / 1e3)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ntsc_rates_are_exact() {
        for (text, ratio) in [
            ("29.97", (30_000, 1001)),
            ("30000/1001", (30_000, 1001)),
            ("23,98", (24_000, 1001)),
            ("25", (25, 1)),
        ] {
            let rate: FrameRate = text.parse().unwrap();
            assert_eq!(rate.ratio(), ratio);
            assert_eq!(rate.to_string().parse(), Ok(rate));
            assert_eq!(serde_json::from_value::<FrameRate>(serde_json::json!(rate)).unwrap(), rate);
        }
        for text in ["0", "241", "29.5", "-30", "1/0", "0/0", "fast"] {
            assert!(text.parse::<FrameRate>().is_err(), "{text}");
        }
    }
}
