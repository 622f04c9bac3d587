//! Expressions: C's, with `^` for powers.

use super::{
    reader::Reader,
    text::{Read, Text, is_letter},
};
use crate::{
    expression::{Binary, Call, Expression, Operation, Unary},
    limits::Limit,
    model::{Notation, Signs},
    problem::Problem,
    strings::unmask,
};

const COMPARISON: u8 = 4;
const POWER: u8 = 7;

/// Each operator with how tightly it binds, the longer spellings first. Books print `=`, `&` and `|`.
#[rustfmt::skip]
const OPERATORS: &[(&str, Binary, u8)] = &[
    ("||", Binary::Or, 1), ("|", Binary::Or, 1), ("&&", Binary::And, 2), ("&", Binary::And, 2),
    ("==", Binary::Equal, 3), ("=", Binary::Equal, 3), ("!=", Binary::Unequal, 3),
    ("<=", Binary::AtMost, COMPARISON), ("<", Binary::Less, COMPARISON),
    (">=", Binary::AtLeast, COMPARISON), (">", Binary::Greater, COMPARISON),
    ("+", Binary::Add, 5), ("-", Binary::Subtract, 5),
    ("^", Binary::Power, POWER), ("**", Binary::Power, POWER),
    ("*", Binary::Multiply, 6), ("/", Binary::Divide, 6), ("%", Binary::Remainder, 6),
];

#[rustfmt::skip]
const UNARY: &[(&str, Unary)] = &[
    ("sin", Unary::Sin), ("cos", Unary::Cos), ("tan", Unary::Tan),
    ("asin", Unary::Asin), ("acos", Unary::Acos), ("atan", Unary::Atan),
    ("sinh", Unary::Sinh), ("cosh", Unary::Cosh), ("tanh", Unary::Tanh),
    ("exp", Unary::Exp), ("log", Unary::Ln), ("ln", Unary::Ln),
    ("log2", Unary::Log2), ("log10", Unary::Log10), ("sqrt", Unary::Sqrt),
    ("abs", Unary::Abs), ("fabs", Unary::Abs), ("sign", Unary::Sign),
    ("floor", Unary::Floor), ("ceil", Unary::Ceil), ("trunc", Unary::Trunc), ("round", Unary::Round),
];

#[rustfmt::skip]
const BINARY: &[(&str, Binary)] = &[
    ("pow", Binary::Power), ("fmod", Binary::Remainder), ("atan2", Binary::Atan2),
    ("min", Binary::Min), ("fmin", Binary::Min), ("max", Binary::Max), ("fmax", Binary::Max),
];

/// The functions of cpfg that only the machine runs, each with its number of arguments.
#[rustfmt::skip]
const CALLS: &[(&str, Call, usize)] = &[
    ("func", Call::Function, 2), ("curveGAL", Call::CurveLength, 1),
    ("curveX", Call::Curve(0), 2), ("curveY", Call::Curve(1), 2), ("curveZ", Call::Curve(2), 2),
    ("bran", Call::Beta, 2), ("biran", Call::Binomial, 2), ("srand", Call::Seed, 1), ("stop", Call::Stop, 1),
];

impl Reader<'_> {
    /// Reads all of a text, whose macros have been replaced.
    pub(super) fn expression(&self, text: Text<'_>, variables: &[String]) -> Read<Expression> {
        let mut parser = Parser {
            reader: self,
            variables,
            rest: text,
            nesting: 0,
        };
        let expression = parser.choice()?;
        if parser.rest.trim().is_empty() {
            Ok(expression)
        } else {
            Err(parser
                .rest
                .expected("an operator, or the end of the expression"))
        }
    }
}

struct Parser<'a> {
    reader: &'a Reader<'a>,
    variables: &'a [String],
    rest: Text<'a>,
    nesting: usize,
}

impl Parser<'_> {
    fn is_cpfg(&self) -> bool {
        self.reader.model.notation == Notation::Cpfg
    }

    fn check_depth(&self, depth: usize) -> Read<()> {
        let here = |problem| self.rest.trim_start().before(1).mistake(problem);
        Limit::EXPRESSION_DEPTH.check(depth).map_err(here)
    }

    fn node(&self, operation: Operation, operands: impl Into<Vec<Expression>>) -> Read<Expression> {
        let node = Expression::new(operation, operands);
        self.check_depth(node.depth).map(|()| node)
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Read<Expression>) -> Read<Expression> {
        self.nesting += 1;
        self.check_depth(self.nesting)?;
        read(self).inspect(|_| self.nesting -= 1)
    }

    /// `condition ? then : else`, or anything that binds tighter.
    fn choice(&mut self) -> Read<Expression> {
        let condition = self.operators(0)?;
        if !self.rest.eat("?") {
            return Ok(condition);
        }
        let then = self.nested(Self::choice)?;
        if !self.rest.eat(":") {
            return Err(self.rest.expected("`:`, as in `x > 0 ? 1 : 2`"));
        }
        let otherwise = self.nested(Self::choice)?;
        self.node(Operation::Select, [condition, then, otherwise])
    }

    /// Operands joined by the operators that bind tighter than `floor`.
    fn operators(&mut self, floor: u8) -> Read<Expression> {
        let mut left = self.signed()?;
        let mut previous = 0;
        loop {
            self.rest = self.rest.trim_start();
            let next = OPERATORS
                .iter()
                .find(|(sign, ..)| self.rest.starts_with(sign));
            let Some(&(sign, operator, level)) = next.filter(|&&(.., level)| level > floor) else {
                return Ok(left);
            };
            let written = self.rest.take(sign.len());
            if (previous, level) == (COMPARISON, COMPARISON) && !self.is_cpfg() {
                return Err(written.mistake(Problem::Chain));
            }
            let floor = level - u8::from(level == POWER && !self.is_cpfg());
            let mut right = self.nested(|parser| parser.operators(floor))?;
            if operator == Binary::Remainder && self.is_cpfg() {
                left = self.node(Operation::Unary(Unary::Trunc), [left])?;
                right = self.node(Operation::Unary(Unary::Trunc), [right])?;
            }
            (left, previous) = (
                self.node(Operation::Binary(operator), [left, right])?,
                level,
            );
        }
    }

    fn signed(&mut self) -> Read<Expression> {
        let signs = [
            ("-", Some(Unary::Negate)),
            ("!", Some(Unary::Not)),
            ("+", None),
        ];
        let Some((_, operator)) = signs.into_iter().find(|(sign, _)| self.rest.eat(sign)) else {
            return self.operand();
        };
        // In cpfg a sign binds tighter than a power.
        let floor = POWER - u8::from(!self.is_cpfg());
        let operand = self.nested(|parser| parser.operators(floor))?;
        match operator {
            Some(operator) => self.node(Operation::Unary(operator), [operand]),
            None => Ok(operand),
        }
    }

    fn operand(&mut self) -> Read<Expression> {
        self.rest = self.rest.trim_start();
        match self.rest.first() {
            Some('(') => {
                self.rest.take(1);
                let inner = self.nested(Self::choice)?;
                self.close().map(|()| inner)
            }
            Some('0'..='9' | '.') => {
                let value = number(&mut self.rest)?;
                self.rest.eat("°");
                Ok(Expression::number(value))
            }
            Some(first) if is_letter(first) => {
                let name = self.rest.take_while(is_letter);
                if self.is_cpfg() && self.rest.trim_start().starts_with("[") {
                    self.element(name)
                } else if self.rest.eat("(") {
                    self.call(name)
                } else {
                    self.name(name)
                }
            }
            _ => Err(self.rest.expected("a number, a name or `(`")),
        }
    }

    fn close(&mut self) -> Read<()> {
        (self.rest.eat(")").then_some(())).ok_or_else(|| self.rest.expected("an operator or `)`"))
    }

    fn name(&self, written: Text<'_>) -> Read<Expression> {
        let name = written.to_string();
        if let Some(index) = self.variables.iter().position(|known| *known == name) {
            Ok(Expression::new(Operation::Variable(index), []))
        } else if let Some(definition) = self.reader.model.definitions.expression(&name) {
            let mut operations = 0;
            definition.visit(&mut |_| operations += 1);
            // An operation takes the memory of several characters.
            self.reader.budget.spend((operations - 1) * 8, written)?;
            Ok(definition)
        } else if let Some(found) = self.name_of_cpfg(&name) {
            Ok(found)
        } else {
            Ok(Expression::number(match &*name {
                "pi" | "PI" | "π" => std::f64::consts::PI,
                "true" => 1.0,
                "false" => 0.0,
                "t" | "i" | "g" | "x" | "y" | "z" | "A" | "L" | "T" | "U" | "V"
                    if self.reader.model.signs == Signs::Houdini =>
                {
                    let what =
                        "Houdini's local variables, such as this one; pass it on as a parameter";
                    return Err(written.mistake(Problem::Unsupported(what)));
                }
                _ => return Err(written.mistake(Problem::UnknownName(written.quote()))),
            }))
        }
    }

    /// A global variable, the name of a function file, or the step counter.
    fn name_of_cpfg(&self, name: &str) -> Option<Expression> {
        let model = &*self.reader.model;
        let global = model
            .script
            .globals
            .iter()
            .position(|known| known == name)
            .map(Operation::Global);
        let step = (name == "Q" && self.is_cpfg()).then_some(Operation::Call(Call::Step));
        let variable = global
            .or(step)
            .map(|operation| Expression::new(operation, []));
        variable.or_else(|| {
            model
                .view
                .as_ref()?
                .function_number(name)
                .map(Expression::number)
        })
    }

    /// Reads what follows an array's name: `[i][j]` or `[i,j]`.
    fn element(&mut self, written: Text<'_>) -> Read<Expression> {
        let name = written.to_string();
        let found = self
            .reader
            .model
            .script
            .all_arrays()
            .enumerate()
            .find(|(_, array)| array.name == name);
        let (number, array) = found.ok_or_else(|| {
            written.mistake(Problem::Expected("an array that `define:` declares"))
        })?;
        let mut indices = Vec::new();
        while self.rest.eat("[") {
            indices.extend(self.list()?);
            if !self.rest.eat("]") {
                return Err(self.rest.expected("an operator or `]`"));
            }
        }
        if indices.len() != array.dimensions.len() {
            return Err(written.mistake(Problem::Arguments {
                name,
                expected: array.dimensions.len(),
                found: indices.len(),
            }));
        }
        self.node(Operation::Element(number), indices)
    }

    /// One expression or more, with commas between them.
    fn list(&mut self) -> Read<Vec<Expression>> {
        let mut items = Vec::new();
        while items.is_empty() || self.rest.eat(",") {
            items.push(self.nested(Self::choice)?);
        }
        Ok(items)
    }

    /// Reads what follows the `(` of one of cpfg's own functions. `None` for any other.
    fn call_of_cpfg(&mut self, written: Text<'_>) -> Read<Option<Expression>> {
        let name = written.to_string();
        if name == "printf" {
            let format = self.string()?;
            let operands = if self.rest.eat(",") {
                self.list()?
            } else {
                Vec::new()
            };
            self.close()?;
            return self
                .node(Operation::Print(format.into()), operands)
                .map(Some);
        } else if ["fopen", "fclose", "fprintf", "fflush", "display"].contains(&&*name) {
            self.rest = self
                .rest
                .split_once(')')
                .ok_or_else(|| self.rest.expected("`)`"))?
                .1;
            return self.node(Operation::Call(Call::Nothing), []).map(Some);
        }
        let Some(&(_, call, expected)) = CALLS.iter().find(|(known, ..)| *known == name) else {
            return Ok(None);
        };
        let needs_view = matches!(call, Call::Function | Call::Curve(_) | Call::CurveLength);
        if needs_view && self.reader.model.view.is_none() {
            return Err(written.mistake(Problem::Unsupported(
                "`func` or a curve with no view file to name it; open the model in its folder",
            )));
        }
        let operands = self.list()?;
        self.close()?;
        match operands.len() {
            found if found == expected => self.node(Operation::Call(call), operands).map(Some),
            found => Err(written.mistake(Problem::Arguments {
                name,
                expected,
                found,
            })),
        }
    }

    /// Reads a string in quotes, with C's escapes.
    fn string(&mut self) -> Read<String> {
        if !self.rest.eat("\"") {
            return Err(self.rest.expected("a string in quotes"));
        }
        let masked = self.rest.take_while(|c| c != '"');
        self.rest.take(1);
        Ok(unmask(&masked.to_string())
            .replace("\\n", "\n")
            .replace("\\t", "\t"))
    }

    /// Reads what follows a function's `(`.
    fn call(&mut self, written: Text<'_>) -> Read<Expression> {
        let name = written.quote();
        if name == "rand" && self.reader.model.signs == Signs::Houdini {
            // Its argument is a seed, and our draws have their own.
            self.rest = self
                .rest
                .split_once(')')
                .ok_or_else(|| self.rest.expected("`)`"))?
                .1;
            return self.node(Operation::Uniform, [0.0, 1.0].map(Expression::number));
        }
        if self.is_cpfg()
            && let Some(call) = self.call_of_cpfg(written)?
        {
            return Ok(call);
        }
        let unary = UNARY.iter().find(|(known, _)| *known == name);
        let binary = BINARY.iter().find(|(known, _)| *known == name);
        let (operation, expected) = match (unary, binary, &*name) {
            (Some(&(_, operator)), ..) => (Operation::Unary(operator), 1),
            (_, Some(&(_, operator)), _) => (Operation::Binary(operator), 2),
            (.., "ran" | "rand" | "random" | "uniform") => (Operation::Uniform, 2),
            (.., "nran" | "normal") => (Operation::Normal, 2),
            _ if self.is_cpfg() => return Err(written.mistake(Problem::UnsupportedWord(name))),
            _ => return Err(written.mistake(Problem::UnknownFunction(name))),
        };
        let mut operands = Vec::new();
        if !self.rest.eat(")") {
            operands = self.list()?;
            self.close()?;
        }
        if let [x, y] = &operands[..]
            && name == "atan"
            && self.is_cpfg()
        {
            operands = vec![self.node(Operation::Binary(Binary::Divide), [y.clone(), x.clone()])?];
        }
        if operation == Operation::Uniform {
            // The bounds are 0 and 1 unless they are given, and `ran(x)` gives the upper one.
            let missing = [0.0, 1.0]
                .into_iter()
                .take(2_usize.saturating_sub(operands.len()));
            operands.splice(0..0, missing.map(Expression::number));
        }
        match operands.len() {
            found if found == expected => self.node(operation, operands),
            found => Err(written.mistake(Problem::Arguments {
                name,
                expected,
                found,
            })),
        }
    }
}

/// Takes a number with no sign, such as `2`, `.5` or `1e-3`.
pub(super) fn number(text: &mut Text<'_>) -> Read<f64> {
    let start = *text;
    text.take_while(is_decimal);
    let signed = usize::from(matches!(text.get(1), Some('+' | '-')));
    if matches!(text.first(), Some('e' | 'E'))
        && text.get(1 + signed).is_some_and(|c| c.is_ascii_digit())
    {
        text.take(1 + signed);
        text.take_while(|c| c.is_ascii_digit());
    }
    finite(start.up_to(*text))
}

pub(super) fn is_decimal(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

/// Reads all of a text as a number.
pub(super) fn finite(text: Text<'_>) -> Read<f64> {
    let value = text
        .to_string()
        .parse()
        .ok()
        .filter(|&value| f64::is_finite(value));
    value.ok_or_else(|| text.mistake(Problem::Number(text.quote())))
}
