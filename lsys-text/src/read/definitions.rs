//! Reading a `#define`, and replacing macros.

use std::sync::Arc;

use super::{
    reader::Reader,
    text::{Char, Read, Text, is_letter},
};
use crate::{
    definitions::{Definition, Meaning},
    expression::Expression,
    limits::Limit,
    model::Notation,
    problem::Problem,
    source::Written,
};

impl Reader<'_> {
    /// Reads what follows `#define`.
    pub(super) fn define(&mut self, text: Text<'_>) -> Read<()> {
        self.define_as(text, Self::meaning)
    }

    /// The same, for a name that stands for its text whatever that is.
    pub(super) fn define_text(&mut self, text: Text<'_>) -> Read<()> {
        self.define_as(text, |_, _| Ok(Meaning::Text))
    }

    fn define_as(
        &mut self,
        mut text: Text<'_>,
        meaning: fn(&Self, Text<'_>) -> Read<Meaning>,
    ) -> Read<()> {
        text.eat(":");
        text = text.trim_start();
        let written = text.take_while(is_letter);
        if written.first().is_none_or(|first| first.is_numeric()) {
            return Err(written.expected("a name, as in `#define SHRINK 0.75`"));
        }
        (Limit::NAME.check(written.len())).map_err(|problem| written.mistake(problem))?;
        let mut printed = String::new();
        let mut parameters = None;
        if text.first() == Some('(')
            && let Some(list) = text.parenthesized()?
        {
            let names: Vec<String> = list.list().map(|name| name.to_string()).collect();
            (Limit::PARAMETERS.check(names.len())).map_err(|problem| list.mistake(problem))?;
            printed = format!("({list})");
            parameters = Some(names);
        } else if self.model.notation == Notation::Own {
            text.eat("=");
        }
        let body = text.trim();
        let meaning = match parameters {
            None => meaning(self, body)?,
            Some(_) => Meaning::Text,
        };
        let definition = Written {
            value: Definition {
                parameters,
                body: body.iter().collect(),
                meaning,
            },
            text: format!("{printed} {body}").trim_end().to_owned(),
            place: self.place(written),
        };

        let name = Arc::<str>::from(written.to_string());
        match self
            .model
            .definitions
            .get(&name)
            .map(|(_, earlier)| earlier)
        {
            Some(earlier) if earlier.text == definition.text => {}
            Some(earlier) => {
                let first = earlier.place.line();
                let second = definition.place.line();
                return Err(written.mistake(Problem::Twice(format!("`{name}`"), first, second)));
            }
            None => self.model.definitions.add(name, definition),
        }
        Ok(())
    }

    fn meaning(&self, body: Text<'_>) -> Read<Meaning> {
        // cpfg pastes text, so there `1+2` is not 3 in every place that it could stand.
        let mut outer = body.outer().skip(usize::from(body.first() == Some('-')));
        let is_whole = outer.all(|(_, c)| is_letter(c) || "(.".contains(c));
        let expression = match self.formula(body) {
            Err(mistake) if matches!(mistake.0, Problem::Limit(_)) => return Err(mistake),
            Ok(expression) if is_whole || self.model.notation == Notation::Own => expression,
            _ => return Ok(Meaning::Text),
        };
        // A variable's name may mean another variable where the macro is used.
        let mut is_pure = true;
        expression.visit(&mut |operation| is_pure &= operation.impurity().is_none());
        Ok(match expression.literal() {
            _ if !is_pure => Meaning::Text,
            Some(value) if value.is_finite() => Meaning::Constant(value),
            _ => Meaning::Formula(expression),
        })
    }

    /// Reads an expression that has no variables.
    pub(super) fn formula(&self, text: Text<'_>) -> Read<Expression> {
        self.expression(text.with(&self.expand(text, true)?), &[])
    }

    /// Replaces the macros in an expression, or else in modules and what follows their `:`.
    pub(super) fn expand(&self, text: Text<'_>, in_expression: bool) -> Read<Vec<Char>> {
        let mut out = Vec::with_capacity(text.len());
        self.expand_into(&mut out, text, in_expression, &mut Vec::new())?;
        Ok(out)
    }

    /// `active` has the macros that the text is part of. As in C, those are not replaced again.
    fn expand_into<'a>(
        &'a self,
        out: &mut Vec<Char>,
        mut text: Text<'_>,
        mut in_expression: bool,
        active: &mut Vec<&'a str>,
    ) -> Read<()> {
        let mut depth = 0_usize;
        while let Some(first) = text.first() {
            let token = if is_letter(first) {
                text.take_while(is_letter)
            } else {
                text.take(1)
            };
            depth = (depth + usize::from(first == '(')).saturating_sub(usize::from(first == ')'));
            in_expression |= first == ':';
            let in_expression = in_expression || depth > 0;
            // cpfg's preprocessor also puts a number where a module stands.
            let pastes = !in_expression && self.model.notation == Notation::Cpfg;
            let found = (is_letter(first) && !self.model.definitions.is_empty())
                .then(|| self.model.definitions.get(&token.to_string()))
                .flatten()
                .map(|(name, definition)| (&**name, &definition.value))
                .filter(|(name, _)| !active.contains(name))
                .filter(|(_, found)| pastes || matches!(found.meaning, Meaning::Text))
                .filter(|(_, found)| {
                    found.parameters.is_none() || text.trim_start().starts_with("(")
                });
            let Some((name, definition)) = found else {
                out.extend_from_slice(token.chars);
                continue;
            };

            (Limit::MACRO_DEPTH.check(active.len() + 1)).map_err(|p| token.mistake(p))?;
            let mut arguments = Vec::new();
            if let Some(parameters) = &definition.parameters {
                // An argument is expanded first, and may use the same macro.
                active.push("");
                for argument in text.parenthesized()?.into_iter().flat_map(Text::list) {
                    let mut expanded = Vec::new();
                    self.budget.spend(argument.len() + 1, token)?;
                    self.expand_into(&mut expanded, argument, true, active)?;
                    arguments.push(expanded);
                }
                active.pop();
                let expected = parameters.len();
                let found = arguments.len();
                if expected != found {
                    let name = name.into();
                    return Err(token.mistake(Problem::Arguments {
                        name,
                        expected,
                        found,
                    }));
                }
            }
            let body = self.substitute(definition, &arguments, token)?;
            active.push(name);
            self.expand_into(out, token.with(&body), in_expression, active)?;
            active.pop();
        }
        Ok(())
    }

    /// A macro's body with its arguments in place, pointing at where it is used.
    fn substitute(
        &self,
        definition: &Definition,
        arguments: &[Vec<Char>],
        token: Text<'_>,
    ) -> Read<Vec<Char>> {
        self.budget.spend(definition.body.len() + 1, token)?;
        let mut body = Vec::new();
        let at = token.span().first;
        for word in definition
            .body
            .chunk_by(|&a, &b| is_letter(a) && is_letter(b))
        {
            let mut parameters = definition.parameters.iter().flatten();
            match parameters.position(|name| name.chars().eq(word.iter().copied())) {
                Some(index) => {
                    self.budget.spend(arguments[index].len(), token)?;
                    body.extend_from_slice(&arguments[index]);
                }
                None => body.extend(word.iter().map(|&value| Char { value, at })),
            }
        }
        Ok(body)
    }
}
