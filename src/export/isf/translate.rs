//! Writes the plane shader's functions in GLSL ES 1.00, which naga cannot. It knows only what they use.

use std::fmt::Write;

use wgpu::naga::{
    self, BinaryOperator, Block, Expression, Function, Handle, Literal, MathFunction, Module, ScalarKind,
    Statement, SwitchValue, TypeInner, UnaryOperator,
};

use crate::fractal::Family;
use crate::render::gpu::Shader;

type Translated<T = String> = Result<T, String>;

fn unknown<T>(what: &dyn std::fmt::Debug) -> Translated<T> {
    Err(format!("the shaders use {what:?}, which has no translation for ISF"))
}

/// The functions of several families. Those that come out the same are shared.
pub struct Functions {
    /// Each one's name, and its text with a `@` in place of that, in an order that needs no prototypes.
    written: Vec<(String, String)>,
    /// GLSL ES 1.00 has only loops with a constant bound.
    most_turns: u32,
}

impl Functions {
    pub fn new(budget: u32) -> Self {
        Self { written: Vec::new(), most_turns: budget }
    }

    /// Adds a family's `follow`, and gives the name that it got.
    pub fn follow(&mut self, family: Family) -> Translated {
        let source = Shader::Plane(family).source(false);
        let module = naga::front::wgsl::parse_str(&source).map_err(|error| error.to_string())?;
        let follow = module.functions.iter().find(|(_, function)| function.name.as_deref() == Some("follow"));
        self.add(&module, follow.ok_or("the shaders have no follow")?.1, family)
    }

    pub fn text(&self) -> String {
        self.written.iter().map(|(name, text)| text.replace('@', name)).collect()
    }

    fn add(&mut self, module: &Module, function: &Function, family: Family) -> Translated {
        let text = Writer { module, function, family, functions: self, text: String::new() }.finish()?;
        if let Some((name, _)) = self.written.iter().find(|(_, known)| *known == text) {
            return Ok(name.clone());
        }
        let mut name = function.name.clone().unwrap_or_default();
        if self.written.iter().any(|(taken, _)| *taken == name) {
            name = format!("{name}_{}", family.type_number());
        }
        self.written.push((name.clone(), text));
        Ok(name)
    }
}

struct Writer<'a> {
    module: &'a Module,
    function: &'a Function,
    family: Family,
    functions: &'a mut Functions,
    text: String,
}

impl Writer<'_> {
    fn finish(mut self) -> Translated {
        let function = self.function;
        let Some(result) = &function.result else { return unknown(&"a function with no result") };
        let arguments = function.arguments.iter().map(|argument| {
            Ok(format!("{} {}", self.type_name(argument.ty)?, argument.name.as_deref().unwrap_or_default()))
        });
        let arguments = arguments.collect::<Translated<Vec<String>>>()?.join(", ");
        self.line(0, &format!("{} @({arguments}) {{", self.type_name(result.ty)?));
        for (handle, local) in function.local_variables.iter() {
            let start = local.init.map(|init| self.value(init)).transpose()?;
            let start = start.map(|value| format!(" = {value}")).unwrap_or_default();
            self.line(1, &format!("{} {}{start};", self.type_name(local.ty)?, self.local_name(handle)));
        }
        self.block(&function.body, 1)?;
        Ok(self.text + "}\n\n")
    }

    fn line(&mut self, depth: usize, text: &str) {
        let _ = writeln!(self.text, "{}{text}", "    ".repeat(depth));
    }

    /// Writes what can be reached, and says whether the block always returns.
    fn block(&mut self, block: &Block, depth: usize) -> Translated<bool> {
        for statement in block {
            if self.statement(statement, depth)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn statement(&mut self, statement: &Statement, depth: usize) -> Translated<bool> {
        match *statement {
            // A variable is read where naga reads it. All else is pure, and is written where it is used.
            Statement::Emit(ref range) => {
                for handle in range.clone() {
                    if let Some(local) = self.loaded_local(handle) {
                        let kind = self.type_name(self.function.local_variables[local].ty)?;
                        self.line(
                            depth,
                            &format!("{kind} v{} = {};", handle.index(), self.local_name(local)),
                        );
                    }
                }
            }
            Statement::Block(ref block) => return self.block(block, depth),
            Statement::Store { pointer, value } => {
                self.line(depth, &format!("{} = {};", self.value(pointer)?, self.value(value)?));
            }
            Statement::Call { function, ref arguments, result: Some(result) } => {
                let called = &self.module.functions[function];
                let Some(returned) = &called.result else { return unknown(statement) };
                let (name, kind) =
                    (self.functions.add(self.module, called, self.family)?, self.type_name(returned.ty)?);
                self.line(
                    depth,
                    &format!("{kind} v{} = {name}({});", result.index(), self.values(arguments)?),
                );
            }
            Statement::If { condition, ref accept, ref reject } => match self.value(condition)?.as_str() {
                "true" => return self.block(accept, depth),
                "false" => return self.block(reject, depth),
                condition => {
                    self.line(depth, &format!("if ({condition}) {{"));
                    self.block(accept, depth + 1)?;
                    if !reject.is_empty() {
                        self.line(depth, "} else {");
                        self.block(reject, depth + 1)?;
                    }
                    self.line(depth, "}");
                }
            },
            Statement::Switch { selector, ref cases } => {
                let Ok(number) = self.value(selector)?.parse() else {
                    return unknown(&"a switch on a variable");
                };
                let chosen = [SwitchValue::I32(number), SwitchValue::Default]
                    .into_iter()
                    .find_map(|value| cases.iter().find(|case| case.value == value && !case.fall_through));
                return chosen.map_or(unknown(statement), |case| self.block(&case.body, depth));
            }
            Statement::Loop { ref body, ref continuing, break_if: None } => {
                self.line(
                    depth,
                    &format!("for (int turn = 0; turn < {}; turn++) {{", self.functions.most_turns),
                );
                self.block(body, depth + 1)?;
                self.block(continuing, depth + 1)?;
                self.line(depth, "}");
            }
            Statement::Break => self.line(depth, "break;"),
            Statement::Return { value: Some(value) } => {
                self.line(depth, &format!("return {};", self.value(value)?));
                return Ok(true);
            }
            _ => return unknown(statement),
        }
        Ok(false)
    }

    fn loaded_local(&self, handle: Handle<Expression>) -> Option<Handle<naga::LocalVariable>> {
        let Expression::Load { mut pointer } = self.function.expressions[handle] else { return None };
        while let Expression::AccessIndex { base, .. } = self.function.expressions[pointer] {
            pointer = base;
        }
        let Expression::LocalVariable(local) = self.function.expressions[pointer] else { return None };
        Some(local)
    }

    fn local_name(&self, local: Handle<naga::LocalVariable>) -> String {
        self.function.local_variables[local].name.clone().unwrap_or(format!("both{}", local.index()))
    }

    fn type_name(&self, handle: Handle<naga::Type>) -> Translated {
        let kind = &self.module.types[handle];
        Ok(match kind.inner {
            TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Float => "float".into(),
            TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Sint => "int".into(),
            TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Bool => "bool".into(),
            TypeInner::Vector { size, scalar } if scalar.kind == ScalarKind::Float => {
                format!("vec{}", size as u8)
            }
            TypeInner::Struct { .. } => kind.name.clone().unwrap_or_default(),
            _ => return unknown(kind),
        })
    }

    fn values(&self, handles: &[Handle<Expression>]) -> Translated {
        Ok(handles.iter().map(|&handle| self.value(handle)).collect::<Translated<Vec<String>>>()?.join(", "))
    }

    fn value(&self, handle: Handle<Expression>) -> Translated {
        let expression = &self.function.expressions[handle];
        Ok(match *expression {
            Expression::Literal(value) => literal(value)?,
            Expression::Constant(constant) => {
                match self.module.global_expressions[self.module.constants[constant].init] {
                    Expression::Literal(value) => literal(value)?,
                    ref other => return unknown(other),
                }
            }
            Expression::FunctionArgument(index) => {
                self.function.arguments[index as usize].name.clone().unwrap_or_default()
            }
            Expression::LocalVariable(local) => self.local_name(local),
            Expression::CallResult(_) => format!("v{}", handle.index()),
            Expression::Load { pointer } => match self.loaded_local(handle) {
                // The whole variable was read, so any part of it is still to be taken.
                Some(local) => {
                    self.value(pointer)?.replacen(&self.local_name(local), &format!("v{}", handle.index()), 1)
                }
                None => self.value(pointer)?,
            },
            Expression::AccessIndex { base, index } => match self.function.expressions[base] {
                Expression::GlobalVariable(global) => {
                    match &self.module.types[self.module.global_variables[global].ty].inner {
                        TypeInner::Struct { members, .. } => {
                            members[index as usize].name.clone().unwrap_or_default()
                        }
                        other => return unknown(other),
                    }
                }
                _ => format!("{}.{}", self.value(base)?, ["x", "y", "z", "w"][index as usize]),
            },
            Expression::Compose { ty, ref components } => {
                format!("{}({})", self.type_name(ty)?, self.values(components)?)
            }
            Expression::Splat { size, value } => format!("vec{}({})", size as u8, self.value(value)?),
            Expression::Unary { op: UnaryOperator::Negate, expr } => format!("(-{})", self.value(expr)?),
            Expression::Unary { op: UnaryOperator::LogicalNot, expr } => format!("(!{})", self.value(expr)?),
            Expression::Binary { op, left, right } => {
                format!("({} {} {})", self.value(left)?, operator(op)?, self.value(right)?)
            }
            Expression::Select { condition, accept, reject } => match self.value(condition)?.as_str() {
                "true" => self.value(accept)?,
                "false" => self.value(reject)?,
                condition => format!("({condition} ? {} : {})", self.value(accept)?, self.value(reject)?),
            },
            Expression::Math { fun, arg, arg1, arg2, .. } => {
                let arguments: Vec<_> = [Some(arg), arg1, arg2].into_iter().flatten().collect();
                call(fun, &self.values(&arguments)?)?
            }
            _ => return unknown(expression),
        })
    }
}

fn literal(value: Literal) -> Translated {
    Ok(match value {
        Literal::F32(number) if number.is_sign_negative() => format!("({number:?})"),
        Literal::F32(number) => format!("{number:?}"),
        Literal::I32(number) => number.to_string(),
        Literal::Bool(truth) => truth.to_string(),
        _ => return unknown(&value),
    })
}

fn operator(operator: BinaryOperator) -> Translated<&'static str> {
    use BinaryOperator::*;
    Ok(match operator {
        Add => "+",
        Subtract => "-",
        Multiply => "*",
        Divide => "/",
        Equal => "==",
        Less => "<",
        LessEqual => "<=",
        Greater => ">",
        GreaterEqual => ">=",
        LogicalAnd => "&&",
        LogicalOr => "||",
        _ => return unknown(&operator),
    })
}

fn call(function: MathFunction, arguments: &str) -> Translated {
    use MathFunction::*;
    Ok(match function {
        Saturate => format!("clamp({arguments}, 0.0, 1.0)"),
        Round => format!("floor({arguments} + 0.5)"),
        Sinh => format!("(0.5 * (exp({arguments}) - exp(-{arguments})))"),
        Cosh => format!("(0.5 * (exp({arguments}) + exp(-{arguments})))"),
        Abs | Min | Max | Clamp | Sin | Cos | Log | Log2 | Sqrt | Dot | Length => {
            format!("{}({arguments})", format!("{function:?}").to_lowercase())
        }
        _ => return unknown(&function),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_is_translated_with_its_own_formula_alone() {
        let mut functions = Functions::new(200);
        let names: std::collections::BTreeSet<String> =
            Family::planar().map(|family| functions.follow(family).unwrap()).collect();
        assert_eq!(names.len(), Family::planar().count());
        assert_eq!(functions.text().matches("vec2 square(").count(), 1);

        let mut standard = Functions::new(200);
        standard.follow(Family::Standard).unwrap();
        assert!(!standard.text().contains("sin(") && functions.text().contains("sin("));
    }
}
