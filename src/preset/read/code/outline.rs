//! A first pass over code, which finds the top-level values and constants without evaluating them.

use std::collections::HashMap;

use super::tokens::{Tokens, is_name};

/// Where the top-level values and the constants of a text are.
#[derive(Default)]
pub struct Outline<'a> {
    pub values: Vec<ValueStart<'a>>,
    pub constants: HashMap<&'a str, Definition>,
}

/// The start of a value that may be a preset.
pub struct ValueStart<'a> {
    /// The byte offset in the text.
    pub offset: usize,
    pub role: ValueRole<'a>,
}

/// How a top-level value stands in the code.
pub enum ValueRole<'a> {
    /// It follows `=` or `export default`. Only a constant's value has a name.
    Assigned { name: Option<&'a str> },
    /// It stands by itself, as in a JSON file.
    Bare,
}

/// How a constant is defined, with the byte offset at which its definition starts.
#[derive(Clone, Copy)]
pub enum Definition {
    Expression { offset: usize },
    Enum { offset: usize },
}

impl<'a> Outline<'a> {
    /// Scans a text. Anything that is not understood, such as a function, is passed over.
    pub fn of(text: &'a str) -> Self {
        let mut scanner = OutlineScanner {
            tokens: Tokens { text, offset: 0 },
            outline: Self::default(),
            previous: "",
            keyword: "",
            depth: 0,
            declared_name: None,
        };
        while scanner.scan_token().is_some() {}
        scanner.outline
    }
}

/// The state of the pass over the tokens.
struct OutlineScanner<'a> {
    tokens: Tokens<'a>,
    outline: Outline<'a>,
    /// The token before the current one. It is empty at the start of the text.
    previous: &'a str,
    /// The keyword that opened the current statement. It is empty if none did.
    keyword: &'a str,
    /// How many brackets are open.
    depth: usize,
    /// The constant that was declared last, until a value takes its name.
    declared_name: Option<&'a str>,
}

impl<'a> OutlineScanner<'a> {
    /// Takes in the next token, or gives `None` at the end of the text.
    fn scan_token(&mut self) -> Option<()> {
        let offset = self.tokens.offset;
        let starts_a_line = self.depth == 0 && self.tokens.line_ends();
        let token = self.tokens.next_code()?;
        // The braces of a type or an import hold no value.
        if self.depth == 0 && !matches!(self.keyword, "type" | "import") {
            self.record_value(token, offset, starts_a_line);
        }
        let previous = std::mem::replace(&mut self.previous, token);
        match token {
            "{" | "[" | "(" => self.depth += 1,
            "}" | "]" | ")" => self.depth = self.depth.saturating_sub(1),
            _ if self.depth > 0 => {}
            ";" => self.keyword = "",
            "type" | "const" | "let" | "var" | "import" | "export" | "function" | "class" | "interface"
            | "enum" => self.keyword = token,
            _ if previous == "enum" => {
                self.outline.constants.insert(token, Definition::Enum { offset: self.tokens.offset });
            }
            _ if self.is_in_declaration()
                && is_name(token)
                && (previous == self.keyword || previous == ",") =>
            {
                self.record_constant(token);
            }
            _ => {}
        }
        Some(())
    }

    fn is_in_declaration(&self) -> bool {
        matches!(self.keyword, "const" | "let" | "var")
    }

    /// Records a value if one starts with this top-level token.
    fn record_value(&mut self, token: &str, offset: usize, starts_a_line: bool) {
        let opens_a_literal = matches!(token, "{" | "[");
        let starts_a_statement = matches!(self.previous, "" | ";");
        let continues_bare_values = self.previous == "," && self.keyword.is_empty();
        // A declaration needs no semicolon if its line ends with the end of a value.
        let can_end_a_value = |letter: char| letter.is_alphanumeric() || "}]'\"".contains(letter);
        let follows_a_declaration =
            self.is_in_declaration() && starts_a_line && self.previous.ends_with(can_end_a_value);

        let role =
            if opens_a_literal && (starts_a_statement || continues_bare_values || follows_a_declaration) {
                self.keyword = "";
                self.declared_name = None;
                ValueRole::Bare
            } else if matches!(self.previous, "=" | "default") && (opens_a_literal || is_name(token)) {
                ValueRole::Assigned { name: self.declared_name.take() }
            } else {
                return;
            };
        self.outline.values.push(ValueStart { offset, role });
    }

    /// Passes over the type and the `=` after a declared name, and records the constant if it has a value.
    fn record_constant(&mut self, name: &'a str) {
        if self.tokens.eat(":") {
            self.tokens.skip_type();
        }
        if self.tokens.eat("=") {
            self.outline.constants.insert(name, Definition::Expression { offset: self.tokens.offset });
            self.declared_name = Some(name);
            self.previous = "=";
        }
    }
}
