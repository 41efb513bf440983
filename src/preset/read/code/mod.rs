//! From JSON, JavaScript or TypeScript to trees. Constants and arithmetic are worked out; nothing is run.

mod tokens;
mod value;

use std::collections::HashMap;

use tokens::{Tokens, is_name};
use value::{Constant, Reader};

use super::ReadError;
use super::node::Node;

/// A value that the text is, declares or exports.
pub struct Found {
    pub value: Result<Node, ReadError>,
    /// Another value is built from it.
    pub is_a_part: bool,
}

pub fn one_value(text: &str) -> Option<Node> {
    values(text).ok()?.pop()?.value.ok()
}

/// Every list and object that stands at the top of the text. None if it is not code.
pub fn values(text: &str) -> Result<Vec<Found>, ReadError> {
    if let Some(inner) = unquoted(text) {
        return values_of_code(&inner);
    }
    values_of_code(text)
}

/// What a browser's console prints for a string that holds JSON.
fn unquoted(text: &str) -> Option<String> {
    let quoted = text.trim().trim_start_matches(['<', '←', '⋖', ' ']).trim_end_matches(';');
    let quote = quoted.chars().next().filter(|quote| "'\"`".contains(*quote))?;
    let inner = quoted[1..].strip_suffix(quote).filter(|inner| inner.starts_with(['[', '{']))?;
    // Some consoles escape what is inside, and some do not.
    Some(json5::from_str(quoted).unwrap_or_else(|_| inner.to_owned()))
}

/// Where a value starts, and the name that it is given.
struct Site<'a> {
    name: Option<&'a str>,
    at: usize,
    /// It is no declaration's, but stands by itself.
    is_bare: bool,
}

fn values_of_code(text: &str) -> Result<Vec<Found>, ReadError> {
    let (sites, constants) = survey(text);
    let mut reader = Reader::new(text, constants);
    let (mut read, mut bare): (Vec<(Option<&str>, _)>, Vec<Node>) = (Vec::new(), Vec::new());
    for Site { name, at, is_bare } in sites {
        let mut tokens = Tokens { text, at };
        let value = reader.top(&mut tokens);
        if !is_bare {
            read.push((name, value));
            continue;
        }
        bare.push(value?);
        let is_ended = tokens.eat(",") || tokens.eat(";");
        if tokens.peek().is_some_and(|next| !is_ended && !matches!(next, "const" | "let" | "var" | "export"))
        {
            tokens.next_code();
            return Err(tokens.error("more text follows the end of the preset; remove it"));
        }
    }
    let mut found: Vec<Found> = read
        .into_iter()
        .map(|(name, value)| Found { value, is_a_part: name.is_some_and(|name| reader.has_used(name)) })
        .collect();
    // Objects parted by commas are a piece of a list.
    let bare = if bare.len() > 1 { Some(Node::List(bare)) } else { bare.pop() };
    found.extend(bare.map(|node| Found { value: Ok(node), is_a_part: false }));
    Ok(found)
}

/// Finds the values and the constants at the top level, without reading them.
fn survey(text: &str) -> (Vec<Site<'_>>, HashMap<&str, Constant>) {
    let (mut tokens, mut sites, mut constants) = (Tokens { text, at: 0 }, Vec::new(), HashMap::new());
    // The last token, the word that opened the statement, and the depth of brackets passed over.
    let (mut last, mut keyword, mut depth, mut name) = ("", "", 0_usize, None);
    loop {
        let (before, is_new_line) = (tokens.clone(), depth == 0 && tokens.line_ends());
        let Some(token) = tokens.next_code() else { return (sites, constants) };
        let is_declaration = matches!(keyword, "const" | "let" | "var");
        if depth == 0 && !matches!(keyword, "type" | "import") {
            let is_assigned =
                matches!(last, "=" | "default") && (matches!(token, "{" | "[") || is_name(token));
            let ends_a_value = is_declaration
                && is_new_line
                && (last.ends_with(|letter: char| letter.is_alphanumeric() || "}]'\"".contains(letter)));
            let is_bare = matches!(token, "{" | "[")
                && (matches!(last, "" | ";") || last == "," && keyword.is_empty() || ends_a_value);
            if is_assigned || is_bare {
                sites.push(Site { name: name.take().filter(|_| is_assigned), at: before.at, is_bare });
                keyword = if is_bare { "" } else { keyword };
            }
        }
        match token {
            "{" | "[" | "(" => depth += 1,
            "}" | "]" | ")" => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            ";" => keyword = "",
            "type" | "const" | "let" | "var" | "import" | "export" | "function" | "class" | "interface"
            | "enum" => keyword = token,
            _ if last == "enum" => drop(constants.insert(token, Constant::Enum(tokens.at))),
            _ if is_declaration && is_name(token) && (last == keyword || last == ",") => {
                if tokens.eat(":") {
                    tokens.skip_type();
                }
                if tokens.eat("=") {
                    constants.insert(token, Constant::Unread(tokens.at));
                    (name, last) = (Some(token), "=");
                    continue;
                }
            }
            _ => {}
        }
        last = token;
    }
}
