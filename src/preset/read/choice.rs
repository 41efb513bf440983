//! Choosing one preset from a file that holds a list of them.

use super::ReadError;
use super::fields::Fields;
use super::node::Node;
use crate::text::{excerpt, normalise_name};

/// The preset that `wanted` means. The first of these that matches decides: the exact name, the name in any
/// letter case, the id, and the place in the list counted from 1. A list of one needs no choice.
pub fn choose<'a>(presets: &'a [Node], wanted: Option<&str>) -> Result<&'a Node, ReadError> {
    let Some(wanted) = wanted else {
        return if let [only] = presets { Ok(only) } else { Err(ReadError::SeveralPresets(names(presets))) };
    };
    let loose_name = normalise_name(wanted);
    let is_exact = |text: &str| text == wanted;
    let is_similar = |text: &str| normalise_name(text) == loose_name;
    let matches = indices_where(presets, "name", is_exact)
        .or_else(|| indices_where(presets, "name", is_similar))
        .or_else(|| indices_where(presets, "id", is_exact));
    match matches.unwrap_or_default()[..] {
        [] => at_place(presets, wanted)
            .ok_or_else(|| ReadError::NoSuchPreset { wanted: excerpt(wanted), names: names(presets) }),
        [only] => Ok(&presets[only]),
        [first, second, ..] => Err(ReadError::invalid(
            format!("\"{}\"", excerpt(wanted)),
            format!("presets {} and {} have that name; choose by place, as #{0}", first + 1, second + 1),
        )),
    }
}

/// The indices of the presets whose text in a field passes a test, or `None` if there are none.
fn indices_where(presets: &[Node], field: &'static str, test: impl Fn(&str) -> bool) -> Option<Vec<usize>> {
    let passes = |&index: &usize| text_of(&presets[index], field).is_some_and(|text| test(&text));
    let indices: Vec<usize> = (0..presets.len()).filter(passes).collect();
    (!indices.is_empty()).then_some(indices)
}

/// The preset at a place written as `2` or `#2`.
fn at_place<'a>(presets: &'a [Node], place: &str) -> Option<&'a Node> {
    let from_one: usize = place.trim_start_matches('#').parse().ok()?;
    presets.get(from_one.checked_sub(1)?)
}

fn names(presets: &[Node]) -> Vec<String> {
    presets.iter().map(|preset| text_of(preset, "name").unwrap_or_else(|| "unnamed".into())).collect()
}

fn text_of(preset: &Node, field: &'static str) -> Option<String> {
    Fields::of(preset).ok()?.text(field).ok()?
}
