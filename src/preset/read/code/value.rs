//! One value of the code: a literal, a constant, or simple arithmetic on them.

use std::collections::{HashMap, HashSet};
use std::f64::consts;

use super::tokens::{Tokens, is_name};
use crate::preset::ReadError;
use crate::preset::read::node::Node;
use crate::text::excerpt;

const DEEPEST: usize = 64;
/// Bytes that constants may bring in, all told. Those that double each other soon pass it.
const MOST_COPIED: usize = 32 << 20;

type Read<T = Node> = Result<T, ReadError>;

pub enum Constant {
    /// Where its value starts.
    Unread(usize),
    Enum(usize),
    BeingRead,
    /// With its size and its depth.
    Known(Node, usize, usize),
    Unreadable(ReadError),
}

pub struct Reader<'a> {
    text: &'a str,
    constants: HashMap<&'a str, Constant>,
    used: HashSet<&'a str>,
    copied: usize,
    /// Of the tree, and of the reading, which also goes through brackets and constants.
    nesting: usize,
    depth: usize,
}

/// About how many bytes a tree takes, and how deep it is.
fn measure(node: &Node) -> (usize, usize) {
    let both = |(size, depth): (usize, usize), (own, own_depth): (usize, usize)| {
        (size + own, depth.max(own_depth + 1))
    };
    match node {
        Node::Text(text) => (size_of::<Node>() + text.len(), 0),
        Node::List(items) => items.iter().map(measure).fold((size_of::<Node>(), 1), both),
        Node::Object(fields) => fields
            .iter()
            .map(|(name, node)| (name.len(), measure(node)))
            .map(|(name, (size, depth))| (name + size, depth))
            .fold((size_of::<Node>(), 1), both),
        _ => (size_of::<Node>(), 0),
    }
}

fn unexpected(tokens: &Tokens<'_>, found: Option<&str>, wanted: &str) -> ReadError {
    let is_last = tokens.peek().is_none();
    match found.filter(|token| !is_last || matches!(*token, "}" | "]" | ";")) {
        Some(token) => tokens
            .error(format!("\"{}\" stands where {wanted} belongs; correct the text there", excerpt(token))),
        None => tokens.error("the text is cut short; copy or save the whole of it again"),
    }
}

fn expect(tokens: &mut Tokens<'_>, wanted: &str) -> Read<()> {
    match tokens.next_code() {
        Some(token) if token == wanted => Ok(()),
        other => Err(unexpected(tokens, other, &format!("\"{wanted}\""))),
    }
}

fn number(node: &Node, tokens: &Tokens<'_>) -> Read<f64> {
    match *node {
        Node::Integer(whole) => Ok(whole as f64),
        Node::Float(number) => Ok(number),
        _ => Err(tokens.error("only numbers can be worked out; write the value itself")),
    }
}

/// A string or a number. JSON5 spells them as JavaScript does.
fn scalar(token: &str, tokens: &Tokens<'_>) -> Read {
    let read = match token.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')) {
        Some(inside) => (!inside.contains("${") && !inside.contains('\\')).then(|| Node::Text(inside.into())),
        None if token.starts_with(['"', '\'']) => json5::from_str(token).ok(),
        None => {
            let digits = token.replace('_', "");
            digits
                .parse()
                .map(Node::Integer)
                .ok()
                .or_else(|| digits.parse().map(Node::Float).ok())
                .or_else(|| json5::from_str(&digits).ok())
        }
    };
    read.ok_or_else(|| unexpected(tokens, Some(token), "a value"))
}

fn key_text(node: &Node, tokens: &Tokens<'_>) -> Read<String> {
    if let Node::Text(text) = node { Ok(text.clone()) } else { Ok(number(node, tokens)?.to_string()) }
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, constants: HashMap<&'a str, Constant>) -> Self {
        Self { text, constants, used: HashSet::new(), copied: 0, nesting: 0, depth: 0 }
    }

    pub fn has_used(&self, name: &str) -> bool {
        self.used.contains(name)
    }

    pub fn top(&mut self, tokens: &mut Tokens<'a>) -> Read {
        (self.nesting, self.depth) = (0, 0);
        self.value(tokens, 0)
    }

    /// A value with the operators that bind more tightly than `looser`.
    fn value(&mut self, tokens: &mut Tokens<'a>, looser: u8) -> Read {
        self.depth += 1;
        if self.nesting > DEEPEST || self.depth > 2 * DEEPEST {
            return Err(tokens.error(format!("nested more than {DEEPEST} levels deep, which no preset is")));
        }
        let mut value = self.operand(tokens)?;
        loop {
            let (binding, work): (u8, fn(f64, f64) -> f64) = match tokens.peek() {
                Some("+") => (1, |a, b| a + b),
                Some("-") => (1, |a, b| a - b),
                Some("*") => (2, |a, b| a * b),
                Some("/") => (2, |a, b| a / b),
                Some("%") => (2, |a, b| a % b),
                Some("**") => (3, f64::powf),
                Some("as" | "satisfies") => {
                    tokens.next_code();
                    tokens.skip_type();
                    continue;
                }
                _ => break,
            };
            if binding <= looser {
                break;
            }
            tokens.next_code();
            // Powers group from the right.
            let other = self.value(tokens, binding.min(2))?;
            value = Node::Float(work(number(&value, tokens)?, number(&other, tokens)?));
        }
        self.depth -= 1;
        Ok(value)
    }

    fn operand(&mut self, tokens: &mut Tokens<'a>) -> Read {
        let token = tokens.next_code();
        let mut value = match token.unwrap_or_default() {
            "{" => return self.object(tokens),
            "[" => return self.list(tokens, "]").map(Node::List),
            "+" => self.value(tokens, 3)?,
            "-" => match self.value(tokens, 3)? {
                Node::Integer(whole) if whole != 0 => Node::Integer(-whole),
                other => Node::Float(-number(&other, tokens)?),
            },
            "(" => {
                let inside = self.value(tokens, 0)?;
                expect(tokens, ")")?;
                inside
            }
            "true" | "false" => Node::Bool(token == Some("true")),
            "null" | "undefined" => Node::Null,
            "NaN" => Node::Float(f64::NAN),
            "Infinity" => Node::Float(f64::INFINITY),
            name @ ("Math" | "Object") if !self.constants.contains_key(name) => {
                self.built_in(name, tokens)?
            }
            name if is_name(name) => self.constant(name, tokens)?,
            word if word.starts_with(|letter: char| letter.is_ascii_digit() || ".\"'`".contains(letter)) => {
                scalar(word, tokens)?
            }
            _ => return Err(unexpected(tokens, token, "a value")),
        };
        while token.is_some_and(is_name) {
            let key = match tokens.peek() {
                Some("!") if tokens.eat("!") => continue,
                Some(".") if tokens.eat(".") => tokens.next_code().unwrap_or_default().into(),
                Some("[") if !tokens.line_ends() && tokens.eat("[") => {
                    let key = key_text(&self.value(tokens, 0)?, tokens)?;
                    expect(tokens, "]")?;
                    key
                }
                _ => break,
            };
            let member = match value {
                Node::Object(fields) => {
                    fields.into_iter().rfind(|(name, _)| *name == key).map(|(_, node)| node)
                }
                Node::List(items) => key.parse().ok().and_then(|at| items.into_iter().nth(at)),
                _ => None,
            };
            value = member.ok_or_else(|| {
                tokens.error(format!("\"{}\" is not defined there; write the value itself", excerpt(&key)))
            })?;
        }
        Ok(value)
    }

    fn built_in(&mut self, owner: &str, tokens: &mut Tokens<'a>) -> Read {
        expect(tokens, ".")?;
        let name = tokens.next_code().unwrap_or_default();
        let mut arguments = if tokens.eat("(") { self.list(tokens, ")")? } else { Vec::new() };
        if (owner, name, arguments.len()) == ("Object", "freeze", 1) {
            return Ok(arguments.remove(0));
        }
        let numbers: Vec<f64> = arguments.iter().map(|node| number(node, tokens)).collect::<Read<_>>()?;
        Ok(Node::Float(match (name, &numbers[..]) {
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
            _ => {
                return Err(tokens.error(format!(
                    "{owner}.{} is not worked out, since code is never run; write its value",
                    excerpt(name)
                )));
            }
        }))
    }

    fn constant(&mut self, name: &'a str, tokens: &Tokens<'a>) -> Read {
        let refusal = |why: &str| Err(tokens.error(format!("{} {why}", excerpt(name))));
        if tokens.peek() == Some("(") || name == "new" {
            return refusal("is a call, and code is never run; write its value");
        }
        let read = match self.constants.get_mut(name) {
            None if tokens.peek().is_none() => return Err(unexpected(tokens, None, "")),
            None => return refusal("is not defined in this text; paste its definition too"),
            Some(Constant::BeingRead) => return refusal("is defined by itself; write its value"),
            Some(constant @ &mut (Constant::Unread(at) | Constant::Enum(at))) => {
                let is_enum = matches!(std::mem::replace(constant, Constant::BeingRead), Constant::Enum(_));
                let (own, outer) = (&mut Tokens { text: self.text, at }, std::mem::take(&mut self.nesting));
                let read = if is_enum { self.members(own) } else { self.value(own, 0) };
                self.nesting = outer;
                Some(read)
            }
            Some(_) => None,
        };
        if let Some(read) = read {
            let known = read.map_or_else(Constant::Unreadable, |node| {
                let (size, depth) = measure(&node);
                Constant::Known(node, size, depth)
            });
            self.constants.insert(name, known);
        }
        self.used.insert(name);
        match &self.constants[name] {
            Constant::Known(_, size, depth)
                if self.copied + size > MOST_COPIED || self.nesting + depth > DEEPEST =>
            {
                refusal("makes the preset larger or deeper than any preset is; write its values out")
            }
            Constant::Known(node, size, _) => {
                self.copied += size;
                Ok(node.clone())
            }
            Constant::Unreadable(why) => Err(why.clone()),
            _ => refusal("cannot be read"),
        }
    }

    /// An enum, as an object of its numbers.
    fn members(&mut self, tokens: &mut Tokens<'a>) -> Read {
        expect(tokens, "{")?;
        let (mut fields, mut next) = (Vec::new(), 0.0);
        while let Some(name) = tokens.next_code().filter(|token| is_name(token)) {
            let value = if tokens.eat("=") { self.value(tokens, 0)? } else { Node::Float(next) };
            next = number(&value, tokens).unwrap_or(next) + 1.0;
            fields.push((name.into(), value));
            if !tokens.eat(",") {
                break;
            }
        }
        Ok(Node::Object(fields))
    }

    /// Reads items with `item` up to a closing bracket.
    fn items(
        &mut self,
        tokens: &mut Tokens<'a>,
        close: &str,
        mut item: impl FnMut(&mut Self, &mut Tokens<'a>) -> Read<()>,
    ) -> Read<()> {
        self.nesting += 1;
        while !tokens.eat(close) {
            item(self, tokens)?;
            if !tokens.eat(",") {
                expect(tokens, close)?;
                break;
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    fn list(&mut self, tokens: &mut Tokens<'a>, close: &str) -> Read<Vec<Node>> {
        let mut items = Vec::new();
        self.items(tokens, close, |reader, tokens| {
            match (tokens.eat("..."), reader.value(tokens, 0)?) {
                (false, item) => items.push(item),
                (true, Node::List(spread)) => items.extend(spread),
                (true, _) => {
                    return Err(tokens.error("only a list can be spread into a list; correct the text there"));
                }
            }
            Ok(())
        })?;
        Ok(items)
    }

    fn object(&mut self, tokens: &mut Tokens<'a>) -> Read {
        let (mut fields, mut has_spread) = (Vec::new(), false);
        self.items(tokens, "}", |reader, tokens| {
            let token = tokens.next_code();
            let name = match token.unwrap_or_default() {
                "..." => {
                    has_spread = true;
                    let Node::Object(spread) = reader.value(tokens, 0)? else {
                        return Err(tokens
                            .error("only an object can be spread into an object; correct the text there"));
                    };
                    fields.extend(spread);
                    return Ok(());
                }
                "[" => {
                    let name = key_text(&reader.value(tokens, 0)?, tokens)?;
                    expect(tokens, "]")?;
                    name
                }
                name if is_name(name) && matches!(tokens.peek(), Some("," | "}")) => {
                    fields.push((name.into(), reader.constant(name, tokens)?));
                    return Ok(());
                }
                name if is_name(name) => name.into(),
                "" => return Err(unexpected(tokens, token, "a name")),
                word => key_text(&scalar(word, tokens)?, tokens)?,
            };
            expect(tokens, ":")?;
            fields.push((name, reader.value(tokens, 0)?));
            Ok(())
        })?;
        // After a spread, the last of a name is meant. Without one, a repeat is a slip to be reported.
        if has_spread {
            let last: HashMap<String, usize> =
                fields.iter().enumerate().map(|(at, (name, _))| (name.clone(), at)).collect();
            fields = fields
                .into_iter()
                .enumerate()
                .filter(|(at, (name, _))| last[name] == *at)
                .map(|(_, field)| field)
                .collect();
        }
        Ok(Node::Object(fields))
    }
}
