//! Times as a clock shows them, such as `1:05.5`.

use super::parse_real;

/// Text that is no time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("write a time in seconds, such as 65.5, or in minutes and seconds, such as 1:05.5")]
pub struct InvalidTime;

/// Reads seconds, minutes and seconds, or hours, minutes and seconds.
pub fn parse(text: &str) -> Result<f64, InvalidTime> {
    let parts: Vec<&str> = text.split(':').collect();
    let mut seconds = 0.0;
    for (place, part) in parts.iter().enumerate() {
        let number = parse_real(part)
            .filter(|number| number.is_sign_positive() && number.is_finite())
            .ok_or(InvalidTime)?;
        let is_last = place + 1 == parts.len();
        if parts.len() > 3 || (place > 0 && number >= 60.0) || (!is_last && number.fract() != 0.0) {
            return Err(InvalidTime);
        }
        seconds = 60.0 * seconds + number;
    }
    Ok(seconds)
}

/// Writes the whole seconds of a time, as in `1:05`.
pub fn format(seconds: f64) -> String {
    let whole = seconds as u64;
    format!("{}:{:02}", whole / 60, whole % 60)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_read_in_every_form() {
        assert_eq!(["65.5", "1:05.5", "1:5,5", "0:01:05.5"].map(parse), [Ok(65.5); 4]);
        for text in ["", "1:", "-3", "-0:30", "1:75", "1.5:00", "1:2:3:4", "inf", "NaN", "soon"] {
            assert_eq!(parse(text), Err(InvalidTime), "{text}");
        }
        assert_eq!([format(65.9), format(3600.0)], ["1:05", "60:00"]);
    }
}
