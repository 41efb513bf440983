//! Numbers as people type them.

#[cfg(feature = "app")]
use super::Complex;

/// Reads a finite number written with a dot or a decimal comma, and either kind of minus.
pub(crate) fn parse_real(text: &str) -> Option<f64> {
    let number: f64 = text.trim().replace('−', "-").replace(',', ".").parse().ok()?;
    number.is_finite().then_some(number)
}

/// `c` with every digit, in a form that [`super::parse_complex`] reads back exactly.
#[cfg(feature = "app")]
pub(crate) fn complex_in_full(c: Complex) -> String {
    format!("{}{:+}i", c.re, c.im)
}

/// `c` rounded for display, with true minus signs.
#[cfg(feature = "app")]
pub(crate) fn complex_rounded(c: Complex, decimals: usize) -> String {
    let sign = if c.im < 0.0 { '-' } else { '+' };
    format!("{:.decimals$} {sign} {:.decimals$}i", c.re, c.im.abs()).replace('-', "−")
}
