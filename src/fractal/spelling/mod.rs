//! A value of c as people type it, and as other programs and languages write it.
//!
//! `surroundings` strips what stands round the numbers, and `tokens` cuts up the rest. This file reads the
//! tokens as a sum, such as `-0.8+0.156i`, or as a pair, such as `-0.8, 0.156`.

mod surroundings;
mod tokens;

use surroundings::Stripped;
use tokens::{Part, Token};

use super::Complex;
use crate::text::excerpt;

/// Why a text is not a value of c.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum ParseComplexError {
    /// Two whole numbers with a slash between them could be a fraction, or a pair as Fractint writes one.
    #[error("\"{text}\" could be {} or {above}+{below}i; write the one that you mean", .above / .below)]
    FractionOrPair { text: String, above: f64, below: f64 },
    #[error("\"{text}\" is not a finite complex number; write it like -0.8+0.156i")]
    NotANumber { text: String },
}

/// Reads a finite complex number from prose, mathematics or source code.
pub fn parse_complex(text: &str) -> Result<Complex, ParseComplexError> {
    let normalised = normalise_characters(text);
    let Stripped { numbers, is_code } = surroundings::strip(&normalised);
    let has_decimal_commas = !is_code && tokens::has_decimal_commas(numbers);
    let tokens = tokens::tokenise(numbers, has_decimal_commas).unwrap_or_default();
    if let Some((above, below)) = ambiguous_fraction(numbers, &tokens) {
        return Err(ParseComplexError::FractionOrPair { text: excerpt(text), above, below });
    }
    read_sum(&tokens)
        .or_else(|| read_pair(&tokens))
        .filter(|c| c.is_finite())
        .ok_or_else(|| ParseComplexError::NotANumber { text: excerpt(text) })
}

/// Lowers the case, and replaces typographic signs, units and powers of ten with their ASCII spellings.
fn normalise_characters(text: &str) -> String {
    /// Unicode's full-width forms lie this far above the ASCII characters that they stand for.
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    let normalise = |letter: char| match letter {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' => '-',
        '𝑖' | '𝐢' | 'ⅈ' | 'ℹ' | '𝑗' | 'ⅉ' | 'ί' => 'i',
        '·' | '⋅' | '×' => '*',
        '！'..='～' => char::from((u32::from(letter) - FULL_WIDTH_OFFSET) as u8).to_ascii_lowercase(),
        '\u{feff}' | '\u{200b}' => ' ',
        _ if letter.is_whitespace() => ' ',
        _ => letter.to_ascii_lowercase(),
    };
    text.chars().map(normalise).collect::<String>().replace("*10^", "e").replace("*^", "e")
}

/// The numbers above and below the slash, if the text is two whole numbers such as `-3/4` and neither is 0.
fn ambiguous_fraction(text: &str, tokens: &[Token]) -> Option<(f64, f64)> {
    /// A sign, two numbers and the slash.
    const MOST_TOKENS: usize = 4;
    let [
        ..,
        Token::Number { is_whole: true, .. },
        Token::Slash,
        Token::Number { value: below, is_whole: true },
    ] = *tokens
    else {
        return None;
    };
    let (above, _) = text.split_once('/')?;
    let above: f64 = above.trim().parse().ok()?;
    (tokens.len() <= MOST_TOKENS && above != 0.0 && below != 0.0).then_some((above, below))
}

/// A signed number, with or without the imaginary unit.
#[derive(Clone, Copy)]
enum Term {
    Real(f64),
    Imaginary(f64),
}

/// Reads tokens that are exactly one term, such as `-0.8`, `2i`, `i2` or `-i`.
fn read_term(tokens: &[Token]) -> Option<Term> {
    let (sign, unsigned) = match tokens {
        [Token::Sign { factor, .. }, rest @ ..] => (*factor, rest),
        _ => (1.0, tokens),
    };
    match *unsigned {
        [Token::Number { value, .. }] => Some(Term::Real(sign * value)),
        [Token::ImaginaryUnit] => Some(Term::Imaginary(sign)),
        [Token::Number { value, .. }, Token::ImaginaryUnit]
        | [Token::ImaginaryUnit, Token::Number { value, .. }] => Some(Term::Imaginary(sign * value)),
        _ => None,
    }
}

/// Reads one term, or the sum of a real and an imaginary term in either order.
fn read_sum(tokens: &[Token]) -> Option<Complex> {
    let Some(operator) = (1..tokens.len()).find(|&index| matches!(tokens[index], Token::Sign { .. })) else {
        return Some(match read_term(tokens)? {
            Term::Real(re) => re.into(),
            Term::Imaginary(im) => Complex::new(0.0, im),
        });
    };
    let (first, second) = tokens.split_at(operator);
    // Programs print "a + -bi".
    let second = match second {
        [Token::Sign { factor: 1.0, .. }, Token::Sign { factor: -1.0, .. }, ..] => &second[1..],
        _ => second,
    };
    match (read_term(first)?, read_term(second)?) {
        (Term::Real(re), Term::Imaginary(im)) | (Term::Imaginary(im), Term::Real(re)) => {
            Some(Complex::new(re, im))
        }
        _ => None,
    }
}

/// Reads two numbers side by side. The real part comes first, unless labels say otherwise.
fn read_pair(tokens: &[Token]) -> Option<Complex> {
    let first_number = tokens.iter().position(|token| matches!(token, Token::Number { .. }))?;
    let (first, second) = tokens.split_at(first_number + 1);
    let second = match second {
        [Token::Separator | Token::Slash, rest @ ..] => rest,
        // "1 -2" is a pair, but "1 - 2" and "1-2" are subtractions.
        [Token::Sign { starts_a_value: false, .. }, ..] => return None,
        _ => second,
    };
    let (re, im) = match (first, second) {
        ([Token::Label(Part::Real), re @ ..], [Token::Label(Part::Imaginary), im @ ..]) => (re, im),
        ([Token::Label(Part::Imaginary), im @ ..], [Token::Label(Part::Real), re @ ..]) => (re, im),
        unlabelled => unlabelled,
    };
    match (read_term(re)?, read_term(im)?) {
        (Term::Real(re), Term::Real(im) | Term::Imaginary(im)) => Some(Complex::new(re, im)),
        (Term::Imaginary(_), _) => None,
    }
}

/// `c` with every digit, in a form that [`parse_complex`] reads back exactly.
pub(crate) fn complex_in_full(c: Complex) -> String {
    format!("{}{:+}i", c.re, c.im)
}

/// `c` rounded for display, with true minus signs.
pub(crate) fn complex_rounded(c: Complex, decimals: usize) -> String {
    let sign = if c.im < 0.0 { '-' } else { '+' };
    format!("{:.decimals$} {sign} {:.decimals$}i", c.re, c.im.abs()).replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_c_is_read() {
        let cases = include_str!("../../../tests/cases/c-spellings.tsv").lines().skip(1);
        let cases = cases.map(|line| line.split('\t').next().unwrap().replace("\\t", "\t"));
        let others = [
            "-0.8,0.156",
            "(-0.8, 0.156)",
            "-0,8; 0,156",
            "-0,8, 0,156",
            "-0,8\t0,156\r\n",
            "- 0.8 + 0.156 * 𝑖",
            "const c: Complex = new Complex(-0.8, 0.156); // mine",
            "let c = Complex::new(-0.8_f64, 0.156);",
            "std::complex<double> c(-0.8, 0.156);",
            "Complex[-0.8, 1.56*^-1]",
            "np.array([-0.8, 0.156])",
            "{\"im\": 0.156, \"re\": -0.8}",
            "c = {x: -0.8, y: 0.156}",
            "real = -0.8, imag = 0.156",
            "Re(c) = −0.8\nIm(c) = 0.156",
            "params=-0.8/0.156",
            "$c \u{2248} -0.8 + 1.56×10^-1 i$",
        ];
        for text in cases.chain(others.map(String::from)) {
            assert_eq!(parse_complex(&text), Ok(Complex::new(-0.8, 0.156)), "{text}");
        }
    }

    #[test]
    fn a_lone_comma_is_decimal_where_no_c_could_follow_it() {
        for (text, re, im) in [
            ("-0,75", -0.75, 0.0),
            ("-1,25", -1.25, 0.0),
            ("0,5", 0.5, 0.0),
            ("1,01", 1.01, 0.0),
            ("0,1", 0.0, 1.0),
            ("-1,0", -1.0, 0.0),
            ("1,-2", 1.0, -2.0),
            ("1,0.5", 1.0, 0.5),
            ("vec2(0,5)", 0.0, 5.0),
            ("0,5i", 0.0, 0.5),
            ("1 -2", 1.0, -2.0),
            ("1 + -2i", 1.0, -2.0),
            ("i", 0.0, 1.0),
            ("1 - i", 1.0, -1.0),
            ("0/1", 0.0, 1.0),
            ("1.5", 1.5, 0.0),
        ] {
            assert_eq!(parse_complex(text), Ok(Complex::new(re, im)), "{text}");
        }
    }

    #[test]
    fn what_is_no_number_or_could_be_two_is_refused() {
        for text in [
            "",
            "nan",
            "inf",
            "1e999",
            "1+nani",
            "1,2,3",
            "x",
            "1++2i",
            "é",
            "1 - 2",
            "1+2",
            "i i",
            "1 2 3",
            "vec3(1, 2, 3)",
        ] {
            assert!(parse_complex(text).is_err(), "{text}");
        }
        assert!(parse_complex("-3/4").unwrap_err().to_string().contains("could be -0.75 or -3+4i"));
    }

    #[test]
    fn what_is_printed_reads_back_and_any_text_gets_an_answer() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let c =
                Complex::new(random.f64() * 4.0 - 2.0, (random.f64() - 0.5) * 10_f64.powi(random.i32(-9..2)));
            assert_eq!(parse_complex(&complex_in_full(c)), Ok(c));
            assert!((parse_complex(&complex_rounded(c, 4)).unwrap() - c).norm() < 1e-4);
            let letters = ['1', '0', ',', '.', '-', 'e', 'i', '(', ')', '=', '/', ' ', '𝑖', 'x'];
            let noise: String = (0..random.usize(..9)).map(|_| random.choice(letters).unwrap()).collect();
            match parse_complex(&noise) {
                Ok(c) => assert!(c.is_finite(), "{noise}"),
                Err(error) => assert!(error.to_string().contains("write"), "{noise}"),
            }
        }
    }
}
