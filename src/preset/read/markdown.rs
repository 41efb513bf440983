//! Presets that were pasted with a Markdown code fence round them.

use std::borrow::Cow;

/// What stands inside a Markdown code fence, if there is one. Lines keep their numbers.
pub fn unfence(text: &str) -> Cow<'_, str> {
    let is_fence = |line: &str| {
        let line = line.trim();
        (line.starts_with("```") || line.starts_with("~~~"))
            && line.trim_start_matches(['`', '~']).trim().chars().all(char::is_alphanumeric)
    };
    let before = || text.lines().take_while(|line| !is_fence(line));
    // An open quote means that the fence is part of a note in a CSV cell.
    let quotes: usize = before().map(|line| line.matches('"').count()).sum();
    let skipped = before().count() + 1;
    if skipped > text.lines().count() || quotes % 2 == 1 {
        return text.into();
    }
    let inside = text.split_inclusive('\n').skip(skipped).take_while(|line| !is_fence(line));
    std::iter::repeat_n("\n", skipped).chain(inside).collect::<String>().into()
}
