//! Fills in the templates of the web page and of the ISF shader.

/// Replaces each `{{name}}` with the text given for that name. It takes one pass, so that a user's text which
/// looks like a slot stays as it is.
pub fn fill_slots(template: &str, slots: &[(&str, String)]) -> String {
    let mut pieces = template.split("{{");
    let mut text = String::from(pieces.next().unwrap_or_default());
    for (slot, rest) in pieces.filter_map(|piece| piece.split_once("}}")) {
        text.extend(slots.iter().filter(|(name, _)| *name == slot).map(|(_, content)| content.as_str()));
        text += rest;
    }
    text
}
