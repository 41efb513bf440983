//! Translates the plane shader's functions from WGSL to GLSL ES 1.00, for which naga has no back end.
//!
//! It walks naga's syntax tree, and knows only the constructs that those functions use. A family's constants
//! are folded as it goes, so each family's text holds its own formula alone.

use std::fmt::Write;

use wgpu::naga::valid::{
    Capabilities, FunctionInfo, ModuleInfo, ValidationError, ValidationFlags, Validator,
};
use wgpu::naga::{
    self, BinaryOperator, Block, Expression, Function, Handle, Literal, MathFunction, Module, ScalarKind,
    Statement, SwitchValue, TypeInner, UnaryOperator,
};

use crate::fractal::Family;
use crate::preset::LookKind;
use crate::render::gpu::Shader;

/// Stands for a function's name in its text, so that texts can be compared before they are named.
const NAME_PLACEHOLDER: char = '@';

/// Why the shaders could not be translated. Only a change to the shaders can cause one of these.
#[derive(Debug, thiserror::Error)]
pub enum TranslateError {
    /// The WGSL is not valid.
    #[error(transparent)]
    Parse(#[from] naga::front::wgsl::ParseError),
    /// The WGSL can be parsed, but breaks a rule.
    #[error(transparent)]
    Invalid(#[from] Box<naga::WithSpan<ValidationError>>),
    /// The function from which translation starts is missing.
    #[error("the shaders have no {0}")]
    Missing(&'static str),
    /// The WGSL uses a construct that this translator does not know.
    #[error("the shaders use {construct}, which has no translation for ISF")]
    Unsupported { construct: String },
}

/// GLSL text, or some other result of translating.
type Translated<T = String> = Result<T, TranslateError>;

/// Fails, and names the construct that has no translation.
fn unsupported<T>(construct: &dyn std::fmt::Debug) -> Translated<T> {
    Err(TranslateError::Unsupported { construct: format!("{construct:?}") })
}

/// The translated functions of several families. Those that come out the same are shared.
pub struct Functions {
    /// Each function comes after those that it calls, so no prototypes are needed.
    written: Vec<GlslFunction>,
    /// The declarations of the structs that they use.
    structs: Vec<String>,
    /// The bound that every loop is given, since GLSL ES 1.00 has only loops with a constant bound.
    loop_bound: u32,
}

/// One translated function.
struct GlslFunction {
    name: String,
    /// The definition, with [`NAME_PLACEHOLDER`] in place of the name.
    text: String,
}

impl Functions {
    /// Starts with no functions. No loop will run more often than the iteration budget.
    pub fn new(budget: u32) -> Self {
        Self { written: Vec::new(), structs: Vec::new(), loop_bound: budget }
    }

    /// Translates the function that works out one point, and all that it calls, and gives its name in GLSL. That is
    /// `follow`, which gives a tone, or in a look `layers_at`.
    pub fn add_family(&mut self, family: Family, look: Option<LookKind>) -> Translated {
        let module = naga::front::wgsl::parse_str(&Shader::Plane(family, look).source(false))?;
        let info = Validator::new(ValidationFlags::all(), Capabilities::empty())
            .validate(&module)
            .map_err(Box::new)?;
        let name = if look.is_some() { "layers_at" } else { "follow" };
        let (entry, _) = module
            .functions
            .iter()
            .find(|(_, function)| function.name.as_deref() == Some(name))
            .ok_or(TranslateError::Missing(name))?;
        self.add(Source { module: &module, info: &info, family }, entry)
    }

    /// The declarations of all the structs, and the definitions of all the functions.
    pub fn text(&self) -> String {
        let functions =
            self.written.iter().map(|function| function.text.replace(NAME_PLACEHOLDER, &function.name));
        self.structs.iter().cloned().chain(functions).collect()
    }

    /// Translates one function and gives its name in GLSL. If another family's version has taken the name, the
    /// family's number is added to it.
    fn add(&mut self, source: Source<'_>, handle: Handle<Function>) -> Translated {
        let function = &source.module.functions[handle];
        let types = &source.info[handle];
        let text = FunctionWriter {
            source,
            function,
            types,
            functions: self,
            kept: Vec::new(),
            text: String::new(),
        }
        .write()?;
        if let Some(same) = self.written.iter().find(|known| known.text == text) {
            return Ok(same.name.clone());
        }
        let mut name = function.name.clone().unwrap_or_default();
        if self.written.iter().any(|known| known.name == name) {
            name = format!("{name}_{}", source.family.type_number());
        }
        self.written.push(GlslFunction { name: name.clone(), text });
        Ok(name)
    }
}

/// One family's shader.
#[derive(Clone, Copy)]
struct Source<'a> {
    module: &'a Module,
    info: &'a ModuleInfo,
    family: Family,
}

/// Writes the GLSL of one function.
struct FunctionWriter<'a> {
    source: Source<'a>,
    function: &'a Function,
    /// The type of each of its expressions.
    types: &'a FunctionInfo,
    /// Receives the functions that this one calls.
    functions: &'a mut Functions,
    /// The expressions whose values have been put in variables.
    kept: Vec<Handle<Expression>>,
    /// The lines written so far.
    text: String,
}

impl FunctionWriter<'_> {
    /// Gives the whole definition: the signature, the local variables and the body.
    fn write(mut self) -> Translated {
        let function = self.function;
        let Some(result) = &function.result else { return unsupported(&"a function with no result") };
        self.declare_result()?;
        let arguments = function.arguments.iter().map(|argument| {
            Ok(format!("{} {}", self.type_name(argument.ty)?, argument.name.as_deref().unwrap_or_default()))
        });
        let arguments = arguments.collect::<Translated<Vec<String>>>()?.join(", ");
        self.line(0, &format!("{} {NAME_PLACEHOLDER}({arguments}) {{", self.type_name(result.ty)?));
        for (handle, local) in function.local_variables.iter() {
            let initialiser = match local.init {
                Some(value) => format!(" = {}", self.value(value)?),
                None => String::new(),
            };
            self.line(1, &format!("{} {}{initialiser};", self.type_name(local.ty)?, self.local_name(handle)));
        }
        self.block(&function.body, 1)?;
        Ok(self.text + "}\n\n")
    }

    /// Declares the struct that the function returns, if it does. Every struct in use is returned by some function.
    fn declare_result(&mut self) -> Translated<()> {
        let Some(result) = &self.function.result else { return Ok(()) };
        let TypeInner::Struct { members, .. } = &self.source.module.types[result.ty].inner else {
            return Ok(());
        };
        let mut declaration = format!("struct {} {{\n", self.type_name(result.ty)?);
        for member in members {
            declaration += &format!(
                "    {} {};\n",
                self.type_name(member.ty)?,
                member.name.as_deref().unwrap_or_default()
            );
        }
        declaration += "};\n\n";
        if !self.functions.structs.contains(&declaration) {
            self.functions.structs.push(declaration);
        }
        Ok(())
    }

    /// Writes one line, indented to a depth of nesting.
    fn line(&mut self, depth: usize, text: &str) {
        let _ = writeln!(self.text, "{}{text}", "    ".repeat(depth));
    }

    /// Writes the statements that can be reached, and says whether the block always returns.
    fn block(&mut self, block: &Block, depth: usize) -> Translated<bool> {
        for statement in block {
            if self.statement(statement, depth)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Writes one statement, and says whether it always returns.
    fn statement(&mut self, statement: &Statement, depth: usize) -> Translated<bool> {
        match *statement {
            // A variable is copied where naga reads it, since it may change before the value is used. A `let`
            // is kept too, so that it is worked out once. Every other expression is written where it is used.
            Statement::Emit(ref range) => {
                for handle in range.clone() {
                    if let Some(local) = self.loaded_local(handle) {
                        let kind = self.type_name(self.function.local_variables[local].ty)?;
                        self.line(
                            depth,
                            &format!("{kind} {} = {};", temporary(handle), self.local_name(local)),
                        );
                    } else if self.function.named_expressions.contains_key(&handle) {
                        let kind = inner_type_name(self.type_of(handle))?;
                        self.line(
                            depth,
                            &format!("{kind} {} = {};", temporary(handle), self.expression(handle)?),
                        );
                        self.kept.push(handle);
                    }
                }
            }
            Statement::Block(ref block) => return self.block(block, depth),
            Statement::Store { pointer, value } => {
                self.line(depth, &format!("{} = {};", self.value(pointer)?, self.value(value)?));
            }
            Statement::Call { function, ref arguments, result: Some(result) } => {
                let called = &self.source.module.functions[function];
                let Some(returned) = &called.result else { return unsupported(statement) };
                let name = self.functions.add(self.source, function)?;
                let kind = self.type_name(returned.ty)?;
                self.line(
                    depth,
                    &format!("{kind} {} = {name}({});", temporary(result), self.values(arguments)?),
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
            // The only switch is on a constant, so just the chosen case is written.
            Statement::Switch { selector, ref cases } => {
                let Ok(number) = self.value(selector)?.parse() else {
                    return unsupported(&"a switch on a variable");
                };
                let chosen = [SwitchValue::I32(number), SwitchValue::Default]
                    .into_iter()
                    .find_map(|value| cases.iter().find(|case| case.value == value && !case.fall_through));
                return chosen.map_or(unsupported(statement), |case| self.block(&case.body, depth));
            }
            Statement::Loop { ref body, ref continuing, break_if: None } => {
                self.line(
                    depth,
                    &format!("for (int turn = 0; turn < {}; turn++) {{", self.functions.loop_bound),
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
            _ => return unsupported(statement),
        }
        Ok(false)
    }

    /// The local variable that an expression reads, in whole or in part, if it reads one.
    fn loaded_local(&self, handle: Handle<Expression>) -> Option<Handle<naga::LocalVariable>> {
        let Expression::Load { mut pointer } = self.function.expressions[handle] else { return None };
        while let Expression::AccessIndex { base, .. } = self.function.expressions[pointer] {
            pointer = base;
        }
        let Expression::LocalVariable(local) = self.function.expressions[pointer] else { return None };
        Some(local)
    }

    /// A local variable's name. Those that naga makes itself, to short-circuit `&&` and `||`, have none.
    fn local_name(&self, local: Handle<naga::LocalVariable>) -> String {
        self.function.local_variables[local].name.clone().unwrap_or(format!("both{}", local.index()))
    }

    /// A type's name in GLSL.
    fn type_name(&self, handle: Handle<naga::Type>) -> Translated {
        let kind = &self.source.module.types[handle];
        match kind.inner {
            TypeInner::Struct { .. } => Ok(kind.name.clone().unwrap_or_default()),
            ref inner => inner_type_name(inner),
        }
    }

    /// The type of an expression or, if it is a pointer to a named type, of what it points to.
    fn type_of(&self, handle: Handle<Expression>) -> &TypeInner {
        let types = &self.source.module.types;
        match self.types[handle].ty.inner_with(types) {
            TypeInner::Pointer { base, .. } => &types[*base].inner,
            inner => inner,
        }
    }

    /// Several expressions, separated by commas.
    fn values(&self, handles: &[Handle<Expression>]) -> Translated {
        Ok(handles.iter().map(|&handle| self.value(handle)).collect::<Translated<Vec<String>>>()?.join(", "))
    }

    /// The GLSL for an expression's value, which is a variable's name if it has been kept in one.
    fn value(&self, handle: Handle<Expression>) -> Translated {
        if self.kept.contains(&handle) { Ok(temporary(handle)) } else { self.expression(handle) }
    }

    /// The GLSL that works an expression out.
    fn expression(&self, handle: Handle<Expression>) -> Translated {
        let expression = &self.function.expressions[handle];
        Ok(match *expression {
            Expression::Literal(value) => literal(value)?,
            Expression::Constant(constant) => {
                match self.source.module.global_expressions[self.source.module.constants[constant].init] {
                    Expression::Literal(value) => literal(value)?,
                    ref other => return unsupported(other),
                }
            }
            Expression::FunctionArgument(index) => {
                self.function.arguments[index as usize].name.clone().unwrap_or_default()
            }
            Expression::LocalVariable(local) => self.local_name(local),
            Expression::CallResult(_) => temporary(handle),
            Expression::Load { pointer } => match self.loaded_local(handle) {
                // The whole variable was copied, so the same part is taken from the copy.
                Some(local) => self.value(pointer)?.replacen(&self.local_name(local), &temporary(handle), 1),
                None => self.value(pointer)?,
            },
            Expression::AccessIndex { base, index } => {
                let part = match self.type_of(base) {
                    TypeInner::Struct { members, .. } => {
                        members[index as usize].name.as_deref().unwrap_or_default()
                    }
                    _ => ["x", "y", "z", "w"][index as usize],
                };
                match self.function.expressions[base] {
                    // The template declares each member of the uniforms that is used as a variable of its own.
                    Expression::GlobalVariable(_) => part.into(),
                    _ => format!("{}.{part}", self.value(base)?),
                }
            }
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
            _ => return unsupported(expression),
        })
    }
}

/// The name in GLSL of a scalar's or a vector's type.
fn inner_type_name(inner: &TypeInner) -> Translated {
    Ok(match *inner {
        TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Float => "float".into(),
        TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Sint => "int".into(),
        TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Bool => "bool".into(),
        TypeInner::Vector { size, scalar } if scalar.kind == ScalarKind::Float => {
            format!("vec{}", size as u8)
        }
        _ => return unsupported(inner),
    })
}

/// The name of the variable that holds an expression's value.
fn temporary(expression: Handle<Expression>) -> String {
    format!("v{}", expression.index())
}

/// A literal in GLSL. A negative float is bracketed, so that it can follow a minus sign.
fn literal(value: Literal) -> Translated {
    Ok(match value {
        Literal::F32(number) if number.is_sign_negative() => format!("({number:?})"),
        Literal::F32(number) => format!("{number:?}"),
        Literal::I32(number) => number.to_string(),
        Literal::Bool(truth) => truth.to_string(),
        _ => return unsupported(&value),
    })
}

/// An operator's sign in GLSL.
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
        _ => return unsupported(&operator),
    })
}

/// A call of a built-in function. Those that GLSL ES 1.00 lacks are written out.
fn call(function: MathFunction, arguments: &str) -> Translated {
    use MathFunction::*;
    Ok(match function {
        Saturate => format!("clamp({arguments}, 0.0, 1.0)"),
        Round => format!("floor({arguments} + 0.5)"),
        Sinh => format!("(0.5 * (exp({arguments}) - exp(-{arguments})))"),
        Cosh => format!("(0.5 * (exp({arguments}) + exp(-{arguments})))"),
        Abs | Min | Max | Clamp | Sin | Cos | Log | Log2 | Sqrt | Dot | Length | Pow | Mix | SmoothStep => {
            format!("{}({arguments})", format!("{function:?}").to_lowercase())
        }
        _ => return unsupported(&function),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_is_translated_with_its_own_formula_alone() {
        let mut functions = Functions::new(200);
        let names: std::collections::BTreeSet<String> =
            Family::planar().map(|family| functions.add_family(family, None).unwrap()).collect();
        assert_eq!(names.len(), Family::planar().count());
        assert_eq!(functions.text().matches("vec2 square(").count(), 1);

        let mut standard = Functions::new(200);
        standard.add_family(Family::Standard, None).unwrap();
        assert!(!standard.text().contains("sin(") && functions.text().contains("sin("));
    }

    #[test]
    fn every_look_is_translated_without_the_others() {
        for kind in LookKind::ALL {
            let mut functions = Functions::new(200);
            for family in Family::planar() {
                functions.add_family(family, Some(kind)).unwrap();
            }
            let defined =
                LookKind::ALL.map(|other| functions.text().contains(&format!("Layers {}(", other.name())));
            assert_eq!(defined, LookKind::ALL.map(|other| other == kind));
        }
    }
}
