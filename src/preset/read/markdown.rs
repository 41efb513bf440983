//! Presets that were pasted with a Markdown code fence round them.

use std::borrow::Cow;

/// What stands inside the first Markdown code fence, or the whole text if there is none.
///
/// The lines above the fence become empty lines, so that line numbers in messages stay true.
pub fn unfence(text: &str) -> Cow<'_, str> {
    let Some(fence_index) = text.lines().position(is_fence) else { return text.into() };
    // An open quote means that the fence is part of a note in a CSV cell.
    let quotes_above: usize = text.lines().take(fence_index).map(|line| line.matches('"').count()).sum();
    if quotes_above % 2 == 1 {
        return text.into();
    }
    let skipped = fence_index + 1;
    let inside = text.split_inclusive('\n').skip(skipped).take_while(|line| !is_fence(line));
    std::iter::repeat_n("\n", skipped).chain(inside).collect::<String>().into()
}

/// Whether a line is three or more backticks or tildes, with at most a language's name after them.
fn is_fence(line: &str) -> bool {
    let line = line.trim();
    (line.starts_with("```") || line.starts_with("~~~"))
        && line.trim_start_matches(['`', '~']).trim().chars().all(char::is_alphanumeric)
}
