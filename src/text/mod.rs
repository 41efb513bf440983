//! Helpers for text that people type or save: its encoding, its names and its numbers.

pub mod encoding;

/// A name without its letter case and separators, for comparing.
pub fn normalise_name(name: &str) -> String {
    name.chars()
        .filter(|letter| !letter.is_whitespace() && !matches!(letter, '-' | '_'))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The start of a user's text, short and plain enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let text = text.trim();
    let plain = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let cut = text.chars().nth(LONGEST).map(|_| '…');
    plain.take(LONGEST).chain(cut).collect()
}

/// Reads a finite number written with a dot or a decimal comma, and either kind of minus.
pub fn parse_real(text: &str) -> Option<f64> {
    let number: f64 = text.trim().replace('−', "-").replace(',', ".").parse().ok()?;
    number.is_finite().then_some(number)
}
