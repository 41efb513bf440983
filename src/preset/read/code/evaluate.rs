//! Evaluating one value of the code: a literal, a constant, or simple arithmetic on them.
//!
//! This is a recursive-descent parser that builds the tree as it goes, with precedence climbing for the
//! operators.

use std::collections::{HashMap, HashSet};
use std::f64::consts;

use super::outline::Definition;
use super::tokens::{Tokens, is_name};
use crate::preset::ReadError;
use crate::preset::read::node::Node;
use crate::text::excerpt;

/// The most levels of lists and objects that a tree may have.
const MOST_NESTING: usize = 64;
/// The limit on the parser's own recursion, which also passes through brackets, signs and constants.
const MOST_RECURSION: usize = 2 * MOST_NESTING;
/// The most bytes that uses of constants may copy in all. Constants that double each other soon pass it.
const MOST_COPIED_BYTES: usize = 32 << 20;

/// How tightly an operator binds, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    /// This is looser than any operator.
    Lowest,
    Sum,
    Product,
    Power,
}

/// A binary operator on numbers.
struct Operator {
    precedence: Precedence,
    apply: fn(f64, f64) -> f64,
}

impl Operator {
    fn from_token(token: &str) -> Option<Self> {
        Some(match token {
            "+" => Self { precedence: Precedence::Sum, apply: |a, b| a + b },
            "-" => Self { precedence: Precedence::Sum, apply: |a, b| a - b },
            "*" => Self { precedence: Precedence::Product, apply: |a, b| a * b },
            "/" => Self { precedence: Precedence::Product, apply: |a, b| a / b },
            "%" => Self { precedence: Precedence::Product, apply: |a, b| a % b },
            "**" => Self { precedence: Precedence::Power, apply: f64::powf },
            _ => return None,
        })
    }
}

/// The state of a constant. Each is evaluated when it is first used.
enum Constant {
    Unevaluated(Definition),
    /// A use of a constant in this state means that it is defined by itself.
    BeingEvaluated,
    Evaluated(Node, TreeSize),
    Failed(ReadError),
}

/// Roughly how much memory a tree takes, and how many levels of lists and objects it has.
#[derive(Clone, Copy)]
struct TreeSize {
    bytes: usize,
    levels: usize,
}

impl TreeSize {
    fn of(node: &Node) -> Self {
        let scalar = Self { bytes: size_of::<Node>(), levels: 0 };
        let container = Self { levels: 1, ..scalar };
        match node {
            Node::Text(text) => scalar.plus_text(text),
            Node::List(items) => items.iter().fold(container, Self::plus_child),
            Node::Object(fields) => {
                fields.iter().fold(container, |size, (name, child)| size.plus_text(name).plus_child(child))
            }
            _ => scalar,
        }
    }

    fn plus_text(self, text: &str) -> Self {
        Self { bytes: self.bytes + text.len(), ..self }
    }

    fn plus_child(self, child: &Node) -> Self {
        let child = Self::of(child);
        Self { bytes: self.bytes + child.bytes, levels: self.levels.max(child.levels + 1) }
    }
}

/// Evaluates the values of one text, and remembers its constants between them.
pub struct Evaluator<'a> {
    text: &'a str,
    constants: HashMap<&'a str, Constant>,
    /// The constants that some value has used.
    referenced: HashSet<&'a str>,
    copied_bytes: usize,
    /// How many lists and objects are open round the current value.
    nesting: usize,
    /// How many calls of [`Self::expression`] are in progress.
    recursion: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(text: &'a str, definitions: HashMap<&'a str, Definition>) -> Self {
        let constants = definitions
            .into_iter()
            .map(|(name, definition)| (name, Constant::Unevaluated(definition)))
            .collect();
        Self { text, constants, referenced: HashSet::new(), copied_bytes: 0, nesting: 0, recursion: 0 }
    }

    /// Whether any value so far has used this constant.
    pub fn is_referenced(&self, name: &str) -> bool {
        self.referenced.contains(name)
    }

    /// Evaluates a value at the top level of the text.
    pub fn top_level_value(&mut self, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        // An error in an earlier value leaves these counts where they were.
        self.nesting = 0;
        self.recursion = 0;
        self.value(tokens)
    }

    /// Evaluates a whole expression.
    fn value(&mut self, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        self.expression(tokens, Precedence::Lowest)
    }

    /// Evaluates an operand and the operators after it that bind more tightly than `outer`.
    fn expression(&mut self, tokens: &mut Tokens<'a>, outer: Precedence) -> Result<Node, ReadError> {
        self.recursion += 1;
        if self.nesting > MOST_NESTING || self.recursion > MOST_RECURSION {
            return Err(
                tokens.error(format!("nested more than {MOST_NESTING} levels deep, which no preset is"))
            );
        }
        let mut left = self.operand(tokens)?;
        while let Some(token) = tokens.peek() {
            if matches!(token, "as" | "satisfies") {
                tokens.next_code();
                tokens.skip_type();
                continue;
            }
            let Some(operator) = Operator::from_token(token).filter(|operator| operator.precedence > outer)
            else {
                break;
            };
            tokens.next_code();
            // Powers group from the right, so the right operand of a power may hold another.
            let right = self.expression(tokens, operator.precedence.min(Precedence::Product))?;
            left = Node::Float((operator.apply)(as_number(&left, tokens)?, as_number(&right, tokens)?));
        }
        self.recursion -= 1;
        Ok(left)
    }

    /// Evaluates a literal, a signed or bracketed expression, or a name with any members after it.
    fn operand(&mut self, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        let Some(token) = tokens.next_code() else { return Err(cut_short(tokens)) };
        match token {
            "{" => self.object(tokens),
            "[" => self.list(tokens, "]").map(Node::List),
            "+" => self.expression(tokens, Precedence::Power),
            "-" => match self.expression(tokens, Precedence::Power)? {
                // Only a float can be −0.
                Node::Integer(whole) if whole != 0 => Ok(Node::Integer(-whole)),
                other => Ok(Node::Float(-as_number(&other, tokens)?)),
            },
            "(" => {
                let inside = self.value(tokens)?;
                expect(tokens, ")")?;
                Ok(inside)
            }
            name if is_name(name) => {
                let named = self.named_value(name, tokens)?;
                self.member_accesses(named, tokens)
            }
            _ if token.starts_with(|letter: char| letter.is_ascii_digit() || ".\"'`".contains(letter)) => {
                string_or_number(token, tokens)
            }
            _ => Err(unexpected(tokens, token, "a value")),
        }
    }

    /// Evaluates a keyword, a built-in or a constant.
    fn named_value(&mut self, name: &'a str, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        match name {
            "true" => Ok(Node::Bool(true)),
            "false" => Ok(Node::Bool(false)),
            "null" | "undefined" => Ok(Node::Null),
            "NaN" => Ok(Node::Float(f64::NAN)),
            "Infinity" => Ok(Node::Float(f64::INFINITY)),
            "Math" | "Object" if !self.constants.contains_key(name) => self.built_in(name, tokens),
            _ => self.constant(name, tokens),
        }
    }

    /// Follows each `.name` and `[key]` after a value. TypeScript's `!` is passed over.
    fn member_accesses(&mut self, mut value: Node, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        loop {
            let key = if tokens.eat("!") {
                continue;
            } else if tokens.eat(".") {
                tokens.next_code().unwrap_or_default().into()
            } else if !tokens.line_ends() && tokens.eat("[") {
                self.computed_key(tokens)?
            } else {
                return Ok(value);
            };
            value = member(value, &key).ok_or_else(|| {
                tokens.error(format!("\"{}\" is not defined there; write the value itself", excerpt(&key)))
            })?;
        }
    }

    /// Evaluates the key after a `[`, and takes the closing bracket.
    fn computed_key(&mut self, tokens: &mut Tokens<'a>) -> Result<String, ReadError> {
        let key = as_key(&self.value(tokens)?, tokens)?;
        expect(tokens, "]")?;
        Ok(key)
    }

    /// Evaluates `Object.freeze`, or one of the few constants and functions of `Math` that presets use.
    fn built_in(&mut self, owner: &str, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        expect(tokens, ".")?;
        let name = tokens.next_code().unwrap_or_default();
        let mut arguments = if tokens.eat("(") { self.list(tokens, ")")? } else { Vec::new() };
        if owner == "Object" && name == "freeze" && arguments.len() == 1 {
            return Ok(arguments.remove(0));
        }
        let numbers: Vec<f64> =
            arguments.iter().map(|node| as_number(node, tokens)).collect::<Result<_, _>>()?;
        math(name, &numbers).map(Node::Float).ok_or_else(|| {
            let name = excerpt(name);
            tokens
                .error(format!("{owner}.{name} is not worked out, since code is never run; write its value"))
        })
    }

    /// A copy of a constant's value.
    fn constant(&mut self, name: &'a str, tokens: &Tokens<'a>) -> Result<Node, ReadError> {
        let refusal = |why: &str| Err(tokens.error(format!("{} {why}", excerpt(name))));
        if tokens.peek() == Some("(") || name == "new" {
            return refusal("is a call, and code is never run; write its value");
        }
        match self.constants.get(name) {
            None if tokens.peek().is_none() => return Err(cut_short(tokens)),
            None => return refusal("is not defined in this text; paste its definition too"),
            Some(Constant::BeingEvaluated) => return refusal("is defined by itself; write its value"),
            Some(&Constant::Unevaluated(definition)) => self.evaluate_constant(name, definition),
            Some(Constant::Evaluated(..) | Constant::Failed(_)) => {}
        }
        self.referenced.insert(name);
        match &self.constants[name] {
            Constant::Evaluated(node, size) => {
                if self.copied_bytes + size.bytes > MOST_COPIED_BYTES
                    || self.nesting + size.levels > MOST_NESTING
                {
                    return refusal(
                        "makes the preset larger or deeper than any preset is; write its values out",
                    );
                }
                self.copied_bytes += size.bytes;
                Ok(node.clone())
            }
            Constant::Failed(error) => Err(error.clone()),
            Constant::Unevaluated(_) | Constant::BeingEvaluated => refusal("cannot be read"),
        }
    }

    /// Evaluates a constant's definition, and records the value or the error.
    fn evaluate_constant(&mut self, name: &'a str, definition: Definition) {
        self.constants.insert(name, Constant::BeingEvaluated);
        // The definition stands at the top level, however deep this use of it is.
        let outer_nesting = std::mem::take(&mut self.nesting);
        let tree = match definition {
            Definition::Expression { offset } => self.value(&mut Tokens { text: self.text, offset }),
            Definition::Enum { offset } => self.enum_members(&mut Tokens { text: self.text, offset }),
        };
        self.nesting = outer_nesting;
        let constant = match tree {
            Ok(node) => {
                let size = TreeSize::of(&node);
                Constant::Evaluated(node, size)
            }
            Err(error) => Constant::Failed(error),
        };
        self.constants.insert(name, constant);
    }

    /// Evaluates the body of a TypeScript enum as an object. A member with no value counts on from the last.
    fn enum_members(&mut self, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        expect(tokens, "{")?;
        let mut fields = Vec::new();
        let mut next_number = 0.0;
        while let Some(name) = tokens.next_code().filter(|token| is_name(token)) {
            let value = if tokens.eat("=") { self.value(tokens)? } else { Node::Float(next_number) };
            next_number = as_number(&value, tokens).unwrap_or(next_number) + 1.0;
            fields.push((name.into(), value));
            if !tokens.eat(",") {
                break;
            }
        }
        Ok(Node::Object(fields))
    }

    /// Calls `read_item` for each item up to a closing bracket. A trailing comma is allowed.
    fn comma_separated(
        &mut self,
        tokens: &mut Tokens<'a>,
        close: &str,
        mut read_item: impl FnMut(&mut Self, &mut Tokens<'a>) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        self.nesting += 1;
        while !tokens.eat(close) {
            read_item(self, tokens)?;
            if !tokens.eat(",") {
                expect(tokens, close)?;
                break;
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    /// Evaluates the items of a list, or the arguments of a call, after the opening bracket.
    fn list(&mut self, tokens: &mut Tokens<'a>, close: &str) -> Result<Vec<Node>, ReadError> {
        let mut items = Vec::new();
        self.comma_separated(tokens, close, |evaluator, tokens| {
            let is_spread = tokens.eat("...");
            match evaluator.value(tokens)? {
                item if !is_spread => items.push(item),
                Node::List(spread) => items.extend(spread),
                _ => {
                    return Err(tokens.error("only a list can be spread into a list; correct the text there"));
                }
            }
            Ok(())
        })?;
        Ok(items)
    }

    /// Evaluates an object after its opening brace.
    fn object(&mut self, tokens: &mut Tokens<'a>) -> Result<Node, ReadError> {
        let mut fields = Vec::new();
        let mut has_spread = false;
        self.comma_separated(tokens, "}", |evaluator, tokens| {
            if tokens.eat("...") {
                has_spread = true;
                fields.extend(evaluator.spread_fields(tokens)?);
            } else {
                fields.push(evaluator.field(tokens)?);
            }
            Ok(())
        })?;
        // With a spread, a repeated name overrides on purpose. Without one, it is a slip to be reported.
        Ok(Node::Object(if has_spread { last_of_each_name(fields) } else { fields }))
    }

    /// Evaluates the object after a `...` in another object.
    fn spread_fields(&mut self, tokens: &mut Tokens<'a>) -> Result<Vec<(String, Node)>, ReadError> {
        match self.value(tokens)? {
            Node::Object(fields) => Ok(fields),
            _ => Err(tokens.error("only an object can be spread into an object; correct the text there")),
        }
    }

    /// Evaluates one field of an object.
    fn field(&mut self, tokens: &mut Tokens<'a>) -> Result<(String, Node), ReadError> {
        let Some(token) = tokens.next_code() else { return Err(cut_short(tokens)) };
        let name = match token {
            "[" => self.computed_key(tokens)?,
            // The shorthand `{ real }` stands for `{ real: real }`.
            name if is_name(name) && matches!(tokens.peek(), Some("," | "}")) => {
                return Ok((name.into(), self.constant(name, tokens)?));
            }
            name if is_name(name) => name.into(),
            literal => as_key(&string_or_number(literal, tokens)?, tokens)?,
        };
        expect(tokens, ":")?;
        Ok((name, self.value(tokens)?))
    }
}

/// A constant or a function of JavaScript's `Math`, if it is one of those that are worked out.
fn math(name: &str, arguments: &[f64]) -> Option<f64> {
    Some(match (name, arguments) {
        ("PI", []) => consts::PI,
        ("E", []) => consts::E,
        ("SQRT2", []) => consts::SQRT_2,
        ("SQRT1_2", []) => consts::FRAC_1_SQRT_2,
        ("sqrt", [x]) => x.sqrt(),
        ("sin", [x]) => x.sin(),
        ("cos", [x]) => x.cos(),
        ("abs", [x]) => x.abs(),
        ("pow", [x, y]) => x.powf(*y),
        ("min", [x, y]) => x.min(*y),
        ("max", [x, y]) => x.max(*y),
        _ => return None,
    })
}

/// An object's field or a list's item.
fn member(value: Node, key: &str) -> Option<Node> {
    match value {
        Node::Object(fields) => fields.into_iter().rfind(|(name, _)| name == key).map(|(_, node)| node),
        Node::List(items) => items.into_iter().nth(key.parse().ok()?),
        _ => None,
    }
}

/// Drops each field whose name comes again later.
fn last_of_each_name(mut fields: Vec<(String, Node)>) -> Vec<(String, Node)> {
    let mut seen = HashSet::new();
    fields.reverse();
    fields.retain(|(name, _)| seen.insert(name.clone()));
    fields.reverse();
    fields
}

/// Reads a literal string or number. JSON5 spells them as JavaScript does.
fn string_or_number(token: &str, tokens: &Tokens<'_>) -> Result<Node, ReadError> {
    let node = if let Some(template) = token.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')) {
        let is_plain_text = !template.contains("${") && !template.contains('\\');
        is_plain_text.then(|| Node::Text(template.into()))
    } else if token.starts_with(['"', '\'']) {
        json5::from_str(token).ok()
    } else {
        number_literal(token)
    };
    node.ok_or_else(|| unexpected(tokens, token, "a value"))
}

/// Reads a decimal or hexadecimal number, which may have `_` between its digits.
fn number_literal(token: &str) -> Option<Node> {
    let digits = token.replace('_', "");
    if let Ok(whole) = digits.parse() {
        Some(Node::Integer(whole))
    } else if let Ok(number) = digits.parse() {
        Some(Node::Float(number))
    } else {
        json5::from_str(&digits).ok()
    }
}

/// A value as an operand of arithmetic.
fn as_number(node: &Node, tokens: &Tokens<'_>) -> Result<f64, ReadError> {
    match *node {
        Node::Integer(whole) => Ok(whole as f64),
        Node::Float(number) => Ok(number),
        _ => Err(tokens.error("only numbers can be worked out; write the value itself")),
    }
}

/// A string or a number as the key of a field.
fn as_key(node: &Node, tokens: &Tokens<'_>) -> Result<String, ReadError> {
    if let Node::Text(text) = node { Ok(text.clone()) } else { Ok(as_number(node, tokens)?.to_string()) }
}

/// Takes the next token, which must be this one.
fn expect(tokens: &mut Tokens<'_>, wanted: &str) -> Result<(), ReadError> {
    match tokens.next_code() {
        Some(token) if token == wanted => Ok(()),
        Some(token) => Err(unexpected(tokens, token, &format!("\"{wanted}\""))),
        None => Err(cut_short(tokens)),
    }
}

/// The error for a token that was just taken and does not belong there.
fn unexpected(tokens: &Tokens<'_>, found: &str, wanted: &str) -> ReadError {
    // A wrong token at the very end is probably part of a right one, unless it is one that ends code.
    if tokens.peek().is_none() && !matches!(found, "}" | "]" | ";") {
        return cut_short(tokens);
    }
    tokens.error(format!("\"{}\" stands where {wanted} belongs; correct the text there", excerpt(found)))
}

fn cut_short(tokens: &Tokens<'_>) -> ReadError {
    tokens.error("the text is cut short; copy or save the whole of it again")
}
