//! Helpers for text that people type or save: its encoding, its names and its numbers.

#[cfg(feature = "app")]
pub mod clock;
pub mod encoding;

/// A name in small letters and without spaces, hyphens or underscores, so that its spellings compare equal.
pub fn normalise_name(name: &str) -> String {
    name.chars()
        .filter(|letter| !letter.is_whitespace() && !matches!(letter, '-' | '_'))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The start of a user's text, short and plain enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let text = text.trim();
    let plain = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let ellipsis = text.chars().nth(MOST_CHARACTERS).map(|_| '…');
    plain.take(MOST_CHARACTERS).chain(ellipsis).collect()
}

/// Reads a finite number written with a dot or a decimal comma, and either kind of minus.
pub fn parse_real(text: &str) -> Option<f64> {
    let number: f64 = text.trim().replace('−', "-").replace(',', ".").parse().ok()?;
    number.is_finite().then_some(number)
}

/// Whether `text` starts with `prefix`, whatever the case of their ASCII letters.
pub fn starts_with_ignoring_case(text: &str, prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}
