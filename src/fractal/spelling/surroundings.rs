//! Stripping the comment, quotes, assignment and brackets that stand round a value of c.

use super::tokens;

/// What is left of a text when its surroundings are stripped.
pub struct Stripped<'a> {
    pub numbers: &'a str,
    /// Whether the numbers stood in a call, a list or an object, where a comma is never decimal.
    pub is_code: bool,
}

/// Strips lower-case text. For example, `let c = complex::new(-0.8, 0.156); // mine` leaves `-0.8, 0.156`.
pub fn strip(text: &str) -> Stripped<'_> {
    let uncommented = text.split("//").next().unwrap_or(text);
    let unquoted =
        uncommented.trim_matches(|letter: char| " \"'`“”‘’$;,".contains(letter)).trim_end_matches('.');
    let mut numbers = assigned_value(unquoted).unwrap_or(unquoted);
    let mut is_code = false;
    while let Some((constructor, inside)) = split_brackets(numbers) {
        is_code |= !constructor.is_empty() || numbers.starts_with(['[', '{']);
        numbers = inside.trim();
    }
    Stripped { numbers, is_code }
}

/// The value of an assignment, such as `c = …`, `c ≈ …` or `c: complex = …`; `None` for any other text.
fn assigned_value(text: &str) -> Option<&str> {
    let (name, value) = text.split_once(['=', '≈', ':'])?;
    let is_path_separator = value.starts_with(':');
    // In "re = 1, im = 2" the name labels only one part of c.
    let labels_a_part = tokens::label(text.trim_start_matches(['{', '(', '[', ' ', '"', '\''])).is_some();
    if is_path_separator || labels_a_part || name.starts_with(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    // What stands between a colon and an equals sign is a type.
    let value = match value.split_once('=') {
        Some((type_name, after_type)) if !type_name.contains(['(', '{']) => after_type,
        _ => value,
    };
    Some(value.trim())
}

/// Splits text such as `vec2(1, 2)` or `[1, 2]` into the constructor's name, which may be empty, and what
/// the brackets hold.
fn split_brackets(text: &str) -> Option<(&str, &str)> {
    let (name, inside) = text.strip_suffix([')', ']', '}', '>', '⟩'])?.split_once(['(', '[', '{', '⟨'])?;
    let is_constructor = name.chars().next().is_none_or(char::is_alphabetic)
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || " _:.<>".contains(letter));
    is_constructor.then_some((name, inside))
}
