//! How many frames a film shows in a second.

use std::fmt;
use std::str::FromStr;

use crate::text::parse_real;

/// A whole number, or television's thousandth less: 29.97 is exactly 30000/1001.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "f64", into = "serde_json::Value")]
pub struct FrameRate {
    nominal: u32,
    is_slowed: bool,
}

impl FrameRate {
    const REFUSAL: &str = "it must be a whole number from 1 to 240, or 23.976, 29.97 or 59.94";
    pub const USUAL: [Self; 7] = [
        Self::whole(15),
        Self::whole(24),
        Self::whole(25),
        Self { nominal: 30, is_slowed: true },
        Self::whole(30),
        Self::whole(50),
        Self::whole(60),
    ];

    pub const fn whole(nominal: u32) -> Self {
        Self { nominal, is_slowed: false }
    }

    /// The nearest whole number.
    pub fn nominal(self) -> u32 {
        self.nominal
    }

    /// So many frames in so many seconds.
    pub fn ratio(self) -> (u32, u32) {
        if self.is_slowed { (1000 * self.nominal, 1001) } else { (self.nominal, 1) }
    }

    pub fn per_second(self) -> f64 {
        let (frames, seconds) = self.ratio();
        f64::from(frames) / f64::from(seconds)
    }

    /// When a frame begins, in seconds.
    pub fn time_of(self, frame: usize) -> f64 {
        frame as f64 / self.per_second()
    }
}

impl TryFrom<f64> for FrameRate {
    type Error = &'static str;

    fn try_from(number: f64) -> Result<Self, &'static str> {
        let rate = Self { nominal: number.round() as u32, is_slowed: number.fract() != 0.0 };
        let is_known = !rate.is_slowed || rate.nominal.is_multiple_of(6);
        let is_usable = (1..=240).contains(&rate.nominal) && (rate.per_second() - number).abs() < 0.005;
        (is_known && is_usable).then_some(rate).ok_or(Self::REFUSAL)
    }
}

impl From<FrameRate> for serde_json::Value {
    fn from(rate: FrameRate) -> Self {
        if rate.is_slowed { rate.per_second().into() } else { rate.nominal.into() }
    }
}

impl FromStr for FrameRate {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, &'static str> {
        let (frames, seconds) = text.split_once('/').unwrap_or((text, "1"));
        let (frames, seconds) = parse_real(frames).zip(parse_real(seconds)).ok_or(Self::REFUSAL)?;
        (frames / seconds).try_into()
    }
}

impl fmt::Display for FrameRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", (1e3 * self.per_second()).round() / 1e3)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn televisions_rates_are_exact() {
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
