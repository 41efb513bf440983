//! The leading apostrophe that stops a spreadsheet from running a CSV value as a formula.

/// Whether a spreadsheet would take the text for a formula. Leading apostrophes are ignored, so that
/// text which already has one gets another and survives the round trip.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ', '\n']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Puts an apostrophe before text that a spreadsheet would run.
pub fn guard(text: &str) -> String {
    if needs_guard(text) { format!("'{text}") } else { text.into() }
}

/// Removes the apostrophe that [`guard`] added, if it added one.
pub fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(text)
}
