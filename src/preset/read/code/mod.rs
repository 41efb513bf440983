//! From JSON, JavaScript or TypeScript to trees. Constants and arithmetic are worked out; nothing is run.
//!
//! `outline` first finds where the values and constants are, so that a constant may be used above its
//! declaration. `evaluate` then reads each value.

mod evaluate;
mod outline;
mod tokens;

use evaluate::Evaluator;
use outline::{Outline, ValueRole};
use tokens::Tokens;

use super::ReadError;
use super::node::Node;

/// A value that the text is, declares or exports.
pub struct TopLevelValue {
    pub tree: Result<Node, ReadError>,
    /// Whether it is a constant that another value is built from.
    pub is_referenced: bool,
}

/// The last value at the top level of the text, if there is one and it can be evaluated.
pub fn last_value(text: &str) -> Option<Node> {
    values(text).ok()?.pop()?.tree.ok()
}

/// Every list and object at the top level of the text. Text that is not code has none.
pub fn values(text: &str) -> Result<Vec<TopLevelValue>, ReadError> {
    match without_console_quotes(text) {
        Some(inner) => evaluate_top_level(&inner),
        None => evaluate_top_level(text),
    }
}

/// The JSON inside the quotes, if the text is what a browser's console prints for a string that holds JSON.
fn without_console_quotes(text: &str) -> Option<String> {
    const OUTPUT_MARKERS: [char; 4] = ['<', '←', '⋖', ' '];
    let quoted = text.trim().trim_start_matches(OUTPUT_MARKERS).trim_end_matches(';');
    let quote = quoted.chars().next().filter(|quote| "'\"`".contains(*quote))?;
    let inner = quoted[1..].strip_suffix(quote).filter(|inner| inner.starts_with(['[', '{']))?;
    // Some consoles escape what is inside, and some do not.
    Some(json5::from_str(quoted).unwrap_or_else(|_| inner.to_owned()))
}

/// Evaluates the assigned values, and then gives the bare ones as one last value.
///
/// An assigned value that cannot be evaluated may be unrelated code, so its error is only recorded. The
/// error of a bare value is the error of the whole text.
fn evaluate_top_level(text: &str) -> Result<Vec<TopLevelValue>, ReadError> {
    let Outline { values, constants } = Outline::of(text);
    let mut evaluator = Evaluator::new(text, constants);
    let mut assigned = Vec::new();
    let mut bare = Vec::new();
    for value in values {
        let mut tokens = Tokens { text, offset: value.offset };
        let tree = evaluator.top_level_value(&mut tokens);
        match value.role {
            ValueRole::Assigned { name } => assigned.push((name, tree)),
            ValueRole::Bare => {
                bare.push(tree?);
                check_end_of_bare_value(tokens)?;
            }
        }
    }
    let mut values = Vec::new();
    for (name, tree) in assigned {
        let is_referenced = name.is_some_and(|name| evaluator.is_referenced(name));
        values.push(TopLevelValue { tree, is_referenced });
    }
    // Several objects with commas between them are a piece of a list.
    let bare = if bare.len() > 1 { Some(Node::List(bare)) } else { bare.pop() };
    values.extend(bare.map(|node| TopLevelValue { tree: Ok(node), is_referenced: false }));
    Ok(values)
}

/// Checks that what follows a bare value is a separator, a declaration or the end of the text.
fn check_end_of_bare_value(mut tokens: Tokens<'_>) -> Result<(), ReadError> {
    match tokens.next_code() {
        None | Some("," | ";" | "const" | "let" | "var" | "export") => Ok(()),
        Some(_) => Err(tokens.error("more text follows the end of the preset; remove it")),
    }
}
