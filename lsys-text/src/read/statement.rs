//! The statements of cpfg, which are those of C: assignments, `if`, `while` and `do`.

use super::{
    reader::Reader,
    text::{Read, Text, is_letter},
};
use crate::{
    expression::{Expression, Operation},
    limits::Limit,
    problem::Problem,
    script::{Array, Blocks, Moment, Statement},
};

/// Adds to `names` each plain variable that some statements set, unless it is among `others`.
pub(super) fn assigned(text: Text<'_>, names: &mut Vec<String>, others: &[String]) -> Read<()> {
    for statement in text.chars.split(|c| "{};".contains(c.value)).skip(1) {
        let mut rest = Text::new(statement).trim_start();
        // A body of one statement needs no braces.
        while ["if", "while", "else", "do"]
            .iter()
            .any(|word| eat_word(&mut rest, word))
        {
            rest.parenthesized().ok();
            rest = rest.trim_start();
        }
        let written = rest.take_while(is_letter);
        let name = written.to_string();
        if !name.is_empty()
            && rest.eat("=")
            && !rest.starts_with("=")
            && !names.contains(&name)
            && !others.contains(&name)
        {
            names.push(name);
            Limit::VARIABLES
                .check(names.len())
                .map_err(|problem| written.mistake(problem))?;
        }
    }
    Ok(())
}

/// Takes a text in braces, if one comes next, and gives what is inside them.
fn braced<'a>(text: &mut Text<'a>) -> Read<Option<Text<'a>>> {
    let start = text.trim_start();
    if start.first() != Some('{') {
        return Ok(None);
    }
    let mut depth = 0;
    let end = start.iter().position(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    });
    let end = end.ok_or_else(|| start.before(1).mistake(Problem::Unclosed("{")))?;
    *text = start.after(end + 1);
    Ok(Some(start.before(end).after(1)))
}

/// Takes `word` if it is the next name.
fn eat_word(text: &mut Text<'_>, word: &str) -> bool {
    let mut rest = text.trim_start();
    let found = rest.take_while(is_letter).is(word);
    if found {
        *text = rest;
    }
    found
}

impl Reader<'_> {
    /// Reads the blocks of `{ … } condition { … }`, adds their variables, and gives the condition.
    pub(super) fn blocks<'a>(
        &self,
        mut text: Text<'a>,
        variables: &mut Vec<String>,
    ) -> Read<(Blocks, Text<'a>)> {
        assigned(text, variables, &self.model.script.globals)?;
        let block = |text: &mut Text<'_>| match braced(text)? {
            Some(inside) => self.statements(inside, variables, 1),
            None => Ok(Vec::new()),
        };
        let before = block(&mut text)?;
        let condition = text.take_while(|c| c != '{').trim();
        let after = block(&mut text)?;
        if !text.trim().is_empty() {
            return Err(text.expected("`-->`"));
        }
        Ok((Blocks { before, after }, condition))
    }

    /// Reads what follows `Start:` and its like.
    pub(super) fn block(&mut self, moment: Moment, text: Text<'_>) -> Read<()> {
        let chars = self.expand(text, true)?;
        let statements = self.statements(whole_block(text.with(&chars))?, &[], 1)?;
        self.model
            .script
            .blocks
            .push((moment, self.written(statements, text)));
        Ok(())
    }

    fn statements(
        &self,
        mut text: Text<'_>,
        variables: &[String],
        depth: usize,
    ) -> Read<Vec<Statement>> {
        Limit::BLOCK_DEPTH
            .check(depth)
            .map_err(|problem| text.mistake(problem))?;
        let mut statements = Vec::new();
        loop {
            text.take_while(|c| c == ' ' || c == ';');
            if text.is_empty() {
                return Ok(statements);
            }
            statements.push(self.one_statement(&mut text, variables, depth)?);
        }
    }

    fn one_statement(
        &self,
        text: &mut Text<'_>,
        variables: &[String],
        depth: usize,
    ) -> Read<Statement> {
        let condition = |text: &mut Text<'_>| {
            let inside = text
                .parenthesized()?
                .ok_or_else(|| text.expected("a condition in parentheses"))?;
            self.expression(inside, variables)
        };
        let body = |text: &mut Text<'_>| match braced(text)? {
            Some(inside) => self.statements(inside, variables, depth + 1),
            None => {
                Limit::BLOCK_DEPTH
                    .check(depth + 1)
                    .map_err(|problem| text.mistake(problem))?;
                Ok(vec![self.one_statement(text, variables, depth + 1)?])
            }
        };
        if eat_word(text, "if") {
            let condition = condition(text)?;
            let then = body(text)?;
            text.eat(";");
            let otherwise = if eat_word(text, "else") {
                body(text)?
            } else {
                Vec::new()
            };
            Ok(Statement::If {
                condition,
                then,
                otherwise,
            })
        } else if eat_word(text, "while") {
            Ok(Statement::While {
                condition: condition(text)?,
                body: body(text)?,
            })
        } else if eat_word(text, "do") {
            let body = body(text)?;
            if !eat_word(text, "while") {
                return Err(text.expected("`while`"));
            }
            Ok(Statement::DoWhile {
                body,
                condition: condition(text)?,
            })
        } else {
            self.assignment(text.take_while(|c| c != ';'), variables)
        }
    }

    fn assignment(&self, text: Text<'_>, variables: &[String]) -> Read<Statement> {
        let Some((written, value)) = text.split_once('=') else {
            return self.expression(text, variables).map(Statement::Evaluate);
        };
        let target = self.expression(written, variables)?;
        if !matches!(
            target.operation,
            Operation::Variable(_) | Operation::Global(_) | Operation::Element(_)
        ) {
            return Err(written.mistake(Problem::Expected("a variable, or an element of an array")));
        }
        Ok(Statement::Assign {
            target,
            value: self.expression(value, variables)?,
        })
    }

    /// Reads what follows `define:`, as in `{ array a[2][3] = {1, 2}; }`.
    pub(super) fn arrays(&mut self, text: Text<'_>) -> Read<()> {
        let chars = self.expand(text, true)?;
        let mut rest = whole_block(text.with(&chars))?;
        let mut arrays = Vec::new();
        loop {
            rest.take_while(|c| " ;,".contains(c));
            if rest.is_empty() {
                break;
            } else if eat_word(&mut rest, "external") {
                return Err(text.mistake(Problem::Unsupported(
                    "cpfg's `external` arrays, which L-systems share",
                )));
            }
            eat_word(&mut rest, "array");
            arrays.push(self.array(&mut rest)?);
            let count = self.model.script.all_arrays().count() + arrays.len();
            Limit::VARIABLES
                .check(count)
                .map_err(|problem| text.mistake(problem))?;
        }
        self.model.script.arrays.push(self.written(arrays, text));
        Ok(())
    }

    fn array(&self, text: &mut Text<'_>) -> Read<Array> {
        *text = text.trim_start();
        let name = text.take_while(is_letter);
        let list = |list: Text<'_>| -> Read<Vec<Expression>> {
            let items = list.list().filter(|item| !item.is_empty());
            items.map(|item| self.expression(item, &[])).collect()
        };
        let mut dimensions = Vec::new();
        while text.eat("[") {
            dimensions.extend(list(text.take_while(|c| c != ']'))?);
            text.eat("]");
        }
        if name.is_empty() || dimensions.is_empty() {
            return Err(text.expected("an array, as in `array length[3] = {4, 2, 1};`"));
        }
        let values = match text.eat("=") {
            true => list(braced(text)?.ok_or_else(|| text.expected("`{`"))?)?,
            false => Vec::new(),
        };
        Ok(Array {
            name: name.to_string(),
            dimensions,
            values,
        })
    }
}

/// What is inside the braces that make up all of a text.
fn whole_block(mut text: Text<'_>) -> Read<Text<'_>> {
    let inside = braced(&mut text)?.ok_or_else(|| text.expected("`{`"))?;
    text.take_while(|c| c == ' ' || c == ';');
    if text.is_empty() {
        Ok(inside)
    } else {
        Err(text.expected("the end of the line"))
    }
}
