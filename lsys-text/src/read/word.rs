//! Modules in a row: axioms, successors and patterns.

use super::{
    reader::Reader,
    text::{Read, Text, is_letter},
};
use crate::{
    compound::COMMANDS,
    expression::Real,
    limits::Limit,
    model::{Item, Notation, Parameter, Pattern, Signs},
    module::{is_query, symbol},
    problem::Problem,
    warning::Caution,
};

/// A module as it is written.
pub(super) struct Token<'a> {
    pub name: Box<str>,
    pub text: Text<'a>,
    /// What is between its parentheses.
    pub parameters: Vec<Text<'a>>,
}

impl Reader<'_> {
    /// Takes the next module, if there is one.
    pub(super) fn token<'a>(&self, rest: &mut Text<'a>) -> Read<Option<Token<'a>>> {
        *rest = rest.trim_start();
        let Some(first) = rest.first() else {
            return Ok(None);
        };
        let text = rest.take(self.name_length(*rest, first)?);
        let name: Box<str> = text.iter().filter(|&c| c != ' ').collect();
        let list = if name.contains(['[', ']', '%']) {
            None
        } else {
            rest.parenthesized()?
        };
        let parameters: Vec<_> = list.into_iter().flat_map(Text::list).collect();
        (Limit::PARAMETERS.check(parameters.len())).map_err(|problem| text.mistake(problem))?;
        Ok(Some(Token {
            name,
            text,
            parameters,
        }))
    }

    fn name_length(&self, text: Text<'_>, first: char) -> Read<usize> {
        let with_letter = text.get(1).is_some_and(char::is_alphabetic);
        let len = 1 + usize::from("@?".contains(first) && with_letter);
        if self.model.notation == Notation::Cpfg {
            match first {
                '=' if text.after(1).trim_start().starts_with("]") => {
                    return Ok(text.len() - text.after(1).trim_start().len() + 1);
                }
                '@' => {
                    return Ok(COMMANDS
                        .iter()
                        .find(|command| text.starts_with(command))
                        .map_or(1, |command| command.len()));
                }
                '~' => {
                    return Ok(1 + usize::from(
                        text.get(1).is_some_and(|id| id.is_ascii_alphanumeric()),
                    ));
                }
                '?' if text.starts_with("?E") => {
                    let what = "`?E`, which needs an outside program; a habitat of `lsys::turtle::sensing` does that job";
                    return Err(text.before(2).mistake(Problem::Unsupported(what)));
                }
                '?' => return Ok(1 + usize::from(is_query(&text.before(2).to_string()))),
                _ => {}
            }
        } else if let Some(len) = self.declared_length(text).max(spelled_length(text)) {
            return Ok(len);
        } else if self.model.signs == Signs::Houdini && "@?*".contains(first) {
            return Ok(1);
        } else if self.model.signs == Signs::Houdini && first == '`' {
            return Err(text.before(1).mistake(Problem::Unsupported(
                "Houdini's expressions in backticks; write their values",
            )));
        }
        match first {
            '(' => Err(text.before(1).mistake(Problem::StrayParameters)),
            ')' | '<' | '>' | ':' | '=' | '*' | 'ε' => {
                Err(text.before(1).mistake(Problem::NoModule(first)))
            }
            _ if first.is_ascii_graphic() || first.is_alphanumeric() => Ok(len),
            _ => Err(text.before(1).mistake(Problem::NoModule(first))),
        }
    }

    /// The length of the longest declared name that the text starts with.
    fn declared_length(&self, text: Text<'_>) -> Option<usize> {
        let mut prefix = String::new();
        let mut longest = None;
        for (index, c) in text.iter().enumerate() {
            prefix.push(c);
            let mut names = self.model.declared.range(prefix.clone()..);
            match names.next() {
                Some(name) if *name == prefix => longest = Some(index + 1),
                Some(name) if name.starts_with(&prefix) => {}
                _ => break,
            }
        }
        longest
    }

    /// Reads an axiom or a successor, whose macros have been replaced.
    pub(super) fn word(&self, mut text: Text<'_>, variables: &[String]) -> Read<Vec<Item>> {
        let mut items = Vec::new();
        let mut brackets = Brackets::default();
        if text.is("ε") || text.is("*") {
            return Ok(items);
        }
        while let Some(Token {
            mut name,
            text: written,
            mut parameters,
        }) = self.token(&mut text)?
        {
            if &*name == Pattern::REST {
                return Err(written.mistake(Problem::NoModule('=')));
            }
            if self.model.notation == Notation::Cpfg {
                // A label's text is no number, and so is not kept.
                parameters.retain(|parameter| !parameter.starts_with("\""));
            } else if let Some(attribute) = parameters
                .first()
                .filter(|first| &*name == "a" && first.starts_with("\""))
            {
                if !attribute.is("\"Cd\"") {
                    return Err(attribute.mistake(Problem::Unsupported(
                        "Houdini's attributes, apart from the colour `Cd`",
                    )));
                }
                name = "@C".into();
                parameters.remove(0);
            }
            brackets.follow(written)?;
            let arguments = parameters
                .into_iter()
                .map(|text| self.expression(text, variables));
            items.push(Item {
                name,
                arguments: arguments.collect::<Read<_>>()?,
            });
        }
        brackets.finish().map(|()| items)
    }

    /// Warns of modules in a word that look like the punctuation of another language.
    pub(super) fn note_punctuation(&mut self, word: Text<'_>) {
        if self.model.notation == Notation::Cpfg && word.contains("//") {
            self.warn(Caution::Rolls, word);
        }
        if !self.model.has_our_turtle() {
            return;
        }
        let mut signs = word.outer().filter(|&(_, c)| c == ';' || c == ',');
        if let Some((index, sign)) = signs.next()
            && index + 1 == word.len()
        {
            self.warn(Caution::Terminator(sign), word.after(index));
        }
        if word.len() > 2 && [word.first(), word.last()] == [Some('"'); 2] {
            self.warn(Caution::QuotedModules, word);
        }
        let starts_remark = |&(index, c): &(usize, char)| {
            let mut rest = word.after(index);
            let is_marked = "#/;".contains(c)
                && word.before(index).last().is_none_or(|c| c == ' ')
                && ["#", "//", ";"].iter().any(|mark| rest.eat(mark));
            is_marked && {
                let name = rest.trim_start().take_while(is_letter);
                name.len() > 2
                    && name.after(1).iter().all(char::is_lowercase)
                    && self.declared_length(name).is_none()
                    && !self.model.definitions.has(&name.to_string())
            }
        };
        if let Some((index, _)) = word.outer().find(starts_remark) {
            self.warn(Caution::Remark, word.after(index));
        }
    }

    /// Reads a predecessor or a context, and adds the variables that it binds.
    pub(super) fn patterns<'a>(
        &self,
        mut text: Text<'a>,
        variables: &mut Vec<String>,
    ) -> Read<Vec<(Pattern, Text<'a>)>> {
        let mut patterns = Vec::new();
        while let Some(token) = self.token(&mut text)? {
            (Limit::PATTERN.check(patterns.len() + 1)).map_err(|p| token.text.mistake(p))?;
            let parameters = token
                .parameters
                .into_iter()
                .map(|text| self.parameter(text, variables));
            let parameters = parameters.collect::<Read<_>>()?;
            patterns.push((
                Pattern {
                    name: token.name,
                    parameters,
                },
                token.text,
            ));
        }
        Ok(patterns)
    }

    fn parameter(&self, text: Text<'_>, variables: &mut Vec<String>) -> Read<Parameter> {
        if !(text.iter().all(is_letter) && text.first().is_some_and(|c| !c.is_numeric())) {
            let value = self
                .expression(text, &[])
                .ok()
                .and_then(|value| value.literal());
            return (value.filter(|value| value.is_finite()))
                .map(|value| Parameter::Literal(Real(value)))
                .ok_or_else(|| text.mistake(Problem::Expected("a parameter's name, or a number")));
        }
        let name = text.to_string();
        if name != "_" && variables.contains(&name) {
            return Err(text.mistake(Problem::BoundTwice(text.quote())));
        }
        variables.push(name);
        (Limit::PARAMETERS.check(variables.len())).map_err(|problem| text.mistake(problem))?;
        Ok(Parameter::Variable(variables.len() - 1))
    }
}

/// The length of the turtle module that is spelled out at the start of a text, such as `@Aim(…)`.
pub(super) fn spelled_length(text: Text<'_>) -> Option<usize> {
    let mut name = text;
    let len = 1 + name.eat("@").then(|| name.take_while(is_letter))?.len();
    let has_parameters = text.after(len).trim_start().starts_with("(");
    let is_symbol = || symbol(&text.before(len).to_string()).is_some();
    (len > 2 && has_parameters && is_symbol()).then_some(len)
}

/// The brackets that are open in a word.
#[derive(Default)]
pub(super) struct Brackets<'a>(Vec<Text<'a>>);

impl<'a> Brackets<'a> {
    pub fn follow(&mut self, module: Text<'a>) -> Read<()> {
        match module.first() {
            Some('[') => self.0.push(module),
            Some(']') if self.0.pop().is_none() => return Err(module.mistake(Problem::Unopened)),
            _ => {}
        }
        Ok(())
    }

    pub fn finish(self) -> Read<()> {
        (self.0.last()).map_or(Ok(()), |open| Err(open.mistake(Problem::Unclosed("["))))
    }
}
