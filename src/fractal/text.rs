//! Numbers as people type them.

#[cfg(feature = "app")]
use super::{Complex, excerpt};

/// Reads a finite number written with a dot or a decimal comma, and either kind of minus.
pub(crate) fn parse_real(text: &str) -> Option<f64> {
    let number: f64 = text.trim().replace('−', "-").replace(',', ".").parse().ok()?;
    number.is_finite().then_some(number)
}

/// Reads `a+bi`, `a + bj`, `i`, `a`, `a,b` or `(a, b)`.
#[cfg(feature = "app")]
pub(crate) fn parse_complex(text: &str) -> Result<Complex, String> {
    read_complex(text).ok_or_else(|| {
        format!("\"{}\" is not a finite complex number; write it like -0.8+0.156i", excerpt(text))
    })
}

#[cfg(feature = "app")]
fn read_complex(text: &str) -> Option<Complex> {
    let text = text.trim().replace('−', "-").to_lowercase();
    let text = text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(&text).trim();
    let signed = |part: &str| {
        let part = part.trim();
        match part.split_at_checked(1) {
            Some((sign @ ("+" | "-"), digits)) => parse_real(&format!("{sign}{}", digits.trim())),
            _ => parse_real(part),
        }
    };
    let Some(body) = text.strip_suffix(['i', 'j']) else {
        let pair = text.split_once(';').or_else(|| text.split_once(", "));
        // With decimal commas as well, there is no telling which comma parts the pair.
        let pair = pair.or_else(|| text.split_once(',').filter(|(_, im)| !im.contains(',')));
        return match pair {
            Some((re, im)) => Some(Complex::new(signed(re)?, signed(im)?)),
            None => signed(text).map(Complex::from),
        };
    };
    let body = body.trim_end_matches([' ', '*']);
    let is_joint = |&(at, _): &(usize, &str)| !body[..at].ends_with('e');
    let (re, im) = body.split_at(body.rmatch_indices(['+', '-']).find(is_joint).map_or(0, |(at, _)| at));
    let re = if re.is_empty() { 0.0 } else { signed(re)? };
    let im = if matches!(im.trim(), "" | "+" | "-") { signed(&format!("{im}1"))? } else { signed(im)? };
    Some(Complex::new(re, im))
}

/// `c` with every digit, in a form that [`parse_complex`] reads back exactly.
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

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_c_is_read() {
        let spellings = [
            "-0.8+0.156i",
            "-0.8 + 0.156j",
            "−0.8+0.156I",
            "-0.8,0.156",
            "(-0.8, 0.156)",
            "-0,8+0,156i",
            "-0,8; 0,156",
            "-8e-1+1.56e-1i",
        ];
        for text in spellings {
            assert_eq!(parse_complex(text), Ok(Complex::new(-0.8, 0.156)), "{text}");
        }
        assert_eq!(parse_complex("i"), Ok(Complex::I));
        assert_eq!(parse_complex("1 - i"), Ok(Complex::new(1.0, -1.0)));
        assert_eq!(parse_complex("-2.5i"), Ok(Complex::new(0.0, -2.5)));
        assert_eq!(parse_complex("1.5"), Ok(1.5.into()));
    }

    #[test]
    fn what_is_not_a_number_is_refused() {
        for text in ["", "nan", "inf", "1e999", "1+nani", "1 2", "1,2,3", "x", "1++2i", "é"] {
            assert!(parse_complex(text).is_err(), "{text}");
        }
    }

    #[test]
    fn c_in_full_reads_back_exactly() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let c = Complex::new(random.f64() * 4.0 - 2.0, (random.f64() - 0.5) * 1e-9);
            assert_eq!(parse_complex(&complex_in_full(c)), Ok(c));
        }
    }
}
