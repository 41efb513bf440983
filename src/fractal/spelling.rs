//! A value of c as people type it, and as other programs and languages write it.

use super::Complex;
use crate::text::excerpt;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    /// And whether it was written as a whole number.
    Number(f64, bool),
    Unit,
    /// 1 or −1, and whether it stands after a space and against its number, as a second value's does.
    Sign(f64, bool),
    Slash,
    Gap,
    /// "re" or "im", by whether it is the second.
    Label(bool),
}

pub fn parse_complex(text: &str) -> Result<Complex, String> {
    let plain = plain(text);
    let (body, is_code) = unwrapped(&plain);
    let tokens = tokens(body, !is_code && has_decimal_commas(body)).unwrap_or_default();
    if let [.., Token::Number(_, true), Token::Slash, Token::Number(below, true)] = tokens[..]
        && let Some((above, _)) = body.split_once('/').filter(|_| tokens.len() <= 4 && below != 0.0)
        && let Ok(above) = above.trim().parse::<f64>()
        && above != 0.0
    {
        return Err(format!(
            "\"{}\" could be {} or {above}+{below}i; write the one that you mean",
            excerpt(text),
            above / below
        ));
    }
    let found = sum(&tokens).or_else(|| pair(&tokens)).filter(|c| c.is_finite());
    found.ok_or_else(|| {
        format!("\"{}\" is not a finite complex number; write it like -0.8+0.156i", excerpt(text))
    })
}

fn plain(text: &str) -> String {
    let letter = |letter: char| match letter {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' => '-',
        '𝑖' | '𝐢' | 'ⅈ' | 'ℹ' | '𝑗' | 'ⅉ' | 'ί' => 'i',
        '·' | '⋅' | '×' => '*',
        '！'..='～' => char::from((u32::from(letter) - 0xfee0) as u8).to_ascii_lowercase(),
        '\u{feff}' | '\u{200b}' => ' ',
        _ if letter.is_whitespace() => ' ',
        _ => letter.to_ascii_lowercase(),
    };
    text.chars().map(letter).collect::<String>().replace("*10^", "e").replace("*^", "e")
}

/// The numbers without a name, a constructor or brackets round them, and whether those were code.
fn unwrapped(text: &str) -> (&str, bool) {
    let text = text.split("//").next().unwrap_or(text);
    let mut text = text.trim_matches(|letter: char| " \"'`“”‘’$;,".contains(letter)).trim_end_matches('.');
    if let Some((name, value)) = text.split_once(['=', '≈', ':']).filter(|(_, value)| !value.starts_with(':'))
        && label(text.trim_start_matches(['{', '(', '[', ' ', '"', '\''])).is_none()
        && !name.starts_with(|letter: char| letter.is_ascii_digit())
    {
        // What stands between a colon and an equals sign is a type.
        text = value
            .split_once('=')
            .filter(|(kind, _)| !kind.contains(['(', '{']))
            .map_or(value, |(_, value)| value)
            .trim();
    }
    let mut is_code = false;
    while let Some((name, inside)) =
        text.strip_suffix([')', ']', '}', '>', '⟩']).and_then(|text| text.split_once(['(', '[', '{', '⟨']))
    {
        if !name.chars().all(|letter| letter.is_ascii_alphanumeric() || " _:.<>".contains(letter))
            || name.starts_with(|letter: char| !letter.is_alphabetic())
        {
            break;
        }
        (text, is_code) = (inside.trim(), is_code || !name.is_empty() || text.starts_with(['[', '{']));
    }
    (text, is_code)
}

/// Whether the commas that stand between digits are decimal.
fn has_decimal_commas(text: &str) -> bool {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let mut tight = text
        .match_indices(',')
        .filter(|&(at, _)| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit));
    let Some((at, _)) = tight.next().filter(|_| !text.contains('.')) else { return false };
    let (before, after) = (text[..at].trim_start_matches(['+', '-', ' ']), &text[at + 1..]);
    if before.chars().all(is_digit) && after.chars().all(is_digit) {
        // No c lies as far out as 5i.
        return after.len() > 1 || after > "4";
    }
    let is_parted =
        text.trim_start_matches(['+', '-', ' ']).contains([' ', ';', '/', 'i', 'j']) || text.contains(",-");
    is_parted || tight.next().is_none() && !before.contains('e')
}

fn label(text: &str) -> Option<(Token, &str)> {
    let name = text
        .find(|letter: char| !letter.is_ascii_alphabetic() && !"_.".contains(letter))
        .unwrap_or(text.len());
    let is_second = match text[..name].trim_start_matches("c.").trim_start_matches("c_") {
        "re" | "real" | "r" | "x" | "a" | "cr" | "cx" | "cre" => false,
        "im" | "imag" | "imaginary" | "i" | "y" | "b" | "ci" | "cy" | "cim" => true,
        _ => return None,
    };
    let rest = text[name..]
        .trim_start_matches("(c)")
        .trim_start_matches(" part")
        .trim_start_matches([' ', '"', '\'']);
    let marked = rest.strip_prefix([':', '=']);
    // Bare, "i" and "im" are the unit, unless a number follows them after a space.
    let is_label = marked.is_some()
        || name > 1
            && (rest.is_empty() && !is_second
                || text[name..].starts_with(' ')
                    && (name > 2 || !is_second || rest.starts_with(|letter: char| letter.is_ascii_digit())));
    is_label.then(|| (Token::Label(is_second), marked.unwrap_or(rest)))
}

fn number(text: &str, decimal_commas: bool) -> Option<(Token, &str)> {
    let digits = |text: &str| text.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(text.len());
    let whole = digits(text);
    let has_point = text[whole..].starts_with('.')
        || (decimal_commas
            && whole > 0
            && text[whole..].strip_prefix(',').is_some_and(|rest| digits(rest) > 0));
    let mut length = if has_point { whole + 1 + digits(&text[whole + 1..]) } else { whole };
    if let Some(power) = text[length..]
        .strip_prefix('e')
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|power| digits(power) > 0)
    {
        length = text.len() - power.len() + digits(power);
    }
    let number = text[..length].replace(',', ".").parse().ok()?;
    let suffixes = ["_f64", "_f32", "f64", "f32", "lf", "f", "d"];
    let rest =
        suffixes.iter().find_map(|suffix| text[length..].strip_prefix(suffix)).unwrap_or(&text[length..]);
    Some((Token::Number(number, length == whole), rest))
}

fn tokens(mut text: &str, decimal_commas: bool) -> Option<Vec<Token>> {
    const MOST: usize = 12;
    let (mut tokens, mut is_spaced) = (Vec::new(), false);
    while let Some(letter) = text.chars().next() {
        let rest = &text[letter.len_utf8()..];
        let token;
        (token, text) = match letter {
            ' ' | '*' | '"' | '\'' => {
                (is_spaced, text) = (letter == ' ', rest);
                continue;
            }
            '+' | '-' => (
                Token::Sign(if letter == '-' { -1.0 } else { 1.0 }, is_spaced && !rest.starts_with(' ')),
                rest,
            ),
            ',' | ';' => (Token::Gap, rest),
            '/' => (Token::Slash, rest),
            _ => number(text, decimal_commas).or_else(|| label(text)).or_else(|| {
                Some((Token::Unit, ["im", "i", "j"].iter().find_map(|unit| text.strip_prefix(unit))?))
            })?,
        };
        tokens.push(token);
        is_spaced = false;
        if tokens.len() > MOST {
            return None;
        }
    }
    Some(tokens)
}

/// A signed number, and whether it is imaginary.
fn term(tokens: &[Token]) -> Option<(f64, bool)> {
    let (sign, tokens) =
        if let [Token::Sign(sign, _), rest @ ..] = tokens { (*sign, rest) } else { (1.0, tokens) };
    match *tokens {
        [Token::Number(size, _)] => Some((sign * size, false)),
        [Token::Unit] => Some((sign, true)),
        [Token::Number(size, _), Token::Unit] | [Token::Unit, Token::Number(size, _)] => {
            Some((sign * size, true))
        }
        _ => None,
    }
}

/// One term, or a real and an imaginary one in either order.
fn sum(tokens: &[Token]) -> Option<Complex> {
    let Some(joint) = (1..tokens.len()).find(|&at| matches!(tokens[at], Token::Sign(..))) else {
        return term(tokens)
            .map(|(size, is_imaginary)| if is_imaginary { Complex::new(0.0, size) } else { size.into() });
    };
    // Programs print "a + -bi".
    let second = match tokens[joint..] {
        [Token::Sign(1.0, _), Token::Sign(-1.0, _), ..] => &tokens[joint + 1..],
        _ => &tokens[joint..],
    };
    match (term(&tokens[..joint])?, term(second)?) {
        ((re, false), (im, true)) | ((im, true), (re, false)) => Some(Complex::new(re, im)),
        _ => None,
    }
}

/// Two numbers side by side, with or without their names.
fn pair(tokens: &[Token]) -> Option<Complex> {
    let end = tokens.iter().position(|token| matches!(token, Token::Number(..)))? + 1;
    let (first, second) = tokens.split_at(end);
    let second = match second {
        [Token::Gap | Token::Slash, rest @ ..] => rest,
        [Token::Sign(_, false), ..] => return None,
        _ => second,
    };
    match (first, second) {
        ([Token::Label(true), im @ ..], [Token::Label(false), re @ ..])
        | ([Token::Label(false), re @ ..], [Token::Label(true), im @ ..])
        | (re, im) => {
            let (re, is_imaginary) = term(re)?;
            (!is_imaginary).then_some(Complex::new(re, term(im)?.0))
        }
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
    use crate::fractal::{complex_in_full, complex_rounded};

    #[test]
    fn every_spelling_of_c_is_read() {
        let cases = include_str!("../../tests/cases/c-spellings.tsv").lines().skip(1);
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
        assert!(parse_complex("-3/4").unwrap_err().contains("could be -0.75 or -3+4i"));
    }

    #[test]
    fn what_is_printed_reads_back_and_any_text_gets_an_answer() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let c =
                Complex::new(random.f64() * 4.0 - 2.0, (random.f64() - 0.5) * 10_f64.powi(random.i32(-9..2)));
            assert_eq!(parse_complex(&complex_in_full(c)), Ok(c));
            assert!((parse_complex(&complex_rounded(c, 4)).unwrap() - c).norm() < 1e-4);
            let noise: String = (0..random.usize(..9))
                .map(|_| {
                    *random
                        .choice(&['1', '0', ',', '.', '-', 'e', 'i', '(', ')', '=', '/', ' ', '𝑖', 'x'])
                        .unwrap()
                })
                .collect();
            assert!(
                parse_complex(&noise).is_ok_and(|c| c.is_finite())
                    || parse_complex(&noise).is_err_and(|why| why.contains("write"))
            );
        }
    }
}
