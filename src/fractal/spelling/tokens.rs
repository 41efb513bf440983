//! Cutting the numbers of a value of c into tokens. The text is already in lower case.

/// No spelling of c has more tokens than this.
const MOST_TOKENS: usize = 12;
/// The suffixes that Rust, GLSL, C and Java put after a floating-point literal.
const FLOAT_SUFFIXES: [&str; 7] = ["_f64", "_f32", "f64", "f32", "lf", "f", "d"];

/// One piece of a written value of c.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    /// An unsigned number.
    Number {
        value: f64,
        /// Whether it was written with no decimal point or exponent.
        is_whole: bool,
    },
    /// `i`, `j` or `im`.
    ImaginaryUnit,
    /// `+` or `-`.
    Sign {
        /// 1 or −1.
        factor: f64,
        /// Whether it has a space before it and none after, as the sign of a pair's second value has.
        starts_a_value: bool,
    },
    Slash,
    /// A comma or a semicolon.
    Separator,
    /// The name of one part of c, such as `re =` or `"y":`.
    Label(Part),
}

/// One of the two parts of a complex number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Real,
    Imaginary,
}

/// The tokens of a text, or `None` if it holds anything else or too many.
pub fn tokenise(mut text: &str, has_decimal_commas: bool) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    let mut follows_a_space = false;
    while let Some(letter) = text.chars().next() {
        let after_letter = &text[letter.len_utf8()..];
        let (token, rest) = match letter {
            ' ' | '*' | '"' | '\'' => {
                follows_a_space = letter == ' ';
                text = after_letter;
                continue;
            }
            '+' | '-' => {
                let factor = if letter == '-' { -1.0 } else { 1.0 };
                let starts_a_value = follows_a_space && !after_letter.starts_with(' ');
                (Token::Sign { factor, starts_a_value }, after_letter)
            }
            ',' | ';' => (Token::Separator, after_letter),
            '/' => (Token::Slash, after_letter),
            _ => number(text, has_decimal_commas).or_else(|| label(text)).or_else(|| imaginary_unit(text))?,
        };
        tokens.push(token);
        if tokens.len() > MOST_TOKENS {
            return None;
        }
        text = rest;
        follows_a_space = false;
    }
    Some(tokens)
}

/// Guesses whether the commas that stand between digits are decimal commas, and not separators.
pub fn has_decimal_commas(text: &str) -> bool {
    if text.contains('.') {
        return false;
    }
    let is_digit = |letter: char| letter.is_ascii_digit();
    let unsigned = text.trim_start_matches(['+', '-', ' ']);
    let mut commas_between_digits = unsigned
        .match_indices(',')
        .map(|(offset, _)| (&unsigned[..offset], &unsigned[offset + 1..]))
        .filter(|(before, after)| before.ends_with(is_digit) && after.starts_with(is_digit));
    let Some((before, after)) = commas_between_digits.next() else { return false };
    if before.chars().all(is_digit) && after.chars().all(is_digit) {
        // No c lies as far out as 5i, so "0,5" is a half, while "0,1" is i.
        return after.len() > 1 || after > "4";
    }
    let has_another_separator = unsigned.contains([' ', ';', '/', 'i', 'j']) || unsigned.contains(",-");
    let is_the_only_one = commas_between_digits.next().is_none();
    // An exponent has no decimals, so the comma of "1e-3,2" separates two numbers.
    let follows_an_exponent = before.contains('e');
    has_another_separator || (is_the_only_one && !follows_an_exponent)
}

/// The label that `text` starts with, and the text after it.
pub fn label(text: &str) -> Option<(Token, &str)> {
    let is_in_name = |letter: char| letter.is_ascii_alphabetic() || "_.".contains(letter);
    let (name, after_name) = text.split_at(text.find(|letter| !is_in_name(letter)).unwrap_or(text.len()));
    let part = match name.trim_start_matches("c.").trim_start_matches("c_") {
        "re" | "real" | "r" | "x" | "a" | "cr" | "cx" | "cre" => Part::Real,
        "im" | "imag" | "imaginary" | "i" | "y" | "b" | "ci" | "cy" | "cim" => Part::Imaginary,
        _ => return None,
    };
    let rest =
        after_name.trim_start_matches("(c)").trim_start_matches(" part").trim_start_matches([' ', '"', '\'']);
    if let Some(value) = rest.strip_prefix([':', '=']) {
        return Some((Token::Label(part), value));
    }
    // With no colon or equals sign, a single letter is never a label.
    let is_spaced = after_name.starts_with(' ');
    let is_label = name.len() > 1
        && match part {
            Part::Real => is_spaced || rest.is_empty(),
            // "im" is also the imaginary unit, so a name that short needs a number after it.
            Part::Imaginary => is_spaced && (name.len() > 2 || count_digits(rest) > 0),
        };
    is_label.then_some((Token::Label(part), rest))
}

/// The unsigned number that `text` starts with, and the text after it.
fn number(text: &str, has_decimal_commas: bool) -> Option<(Token, &str)> {
    let whole_digits = count_digits(text);
    let mut rest = &text[whole_digits..];
    let after_decimal_comma = rest
        .strip_prefix(',')
        .filter(|after| has_decimal_commas && whole_digits > 0 && count_digits(after) > 0);
    if let Some(decimals) = rest.strip_prefix('.').or(after_decimal_comma) {
        rest = &decimals[count_digits(decimals)..];
    }
    if let Some(signed_exponent) = rest.strip_prefix('e') {
        let exponent = signed_exponent.strip_prefix(['+', '-']).unwrap_or(signed_exponent);
        if count_digits(exponent) > 0 {
            rest = &exponent[count_digits(exponent)..];
        }
    }
    let literal = &text[..text.len() - rest.len()];
    let value = literal.replace(',', ".").parse().ok()?;
    let rest = FLOAT_SUFFIXES.iter().find_map(|suffix| rest.strip_prefix(suffix)).unwrap_or(rest);
    Some((Token::Number { value, is_whole: literal.len() == whole_digits }, rest))
}

/// The imaginary unit, if `text` starts with it, and the text after it.
fn imaginary_unit(text: &str) -> Option<(Token, &str)> {
    let rest = ["im", "i", "j"].iter().find_map(|unit| text.strip_prefix(unit))?;
    Some((Token::ImaginaryUnit, rest))
}

/// The number of digits that `text` starts with.
fn count_digits(text: &str) -> usize {
    text.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(text.len())
}
