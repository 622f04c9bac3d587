//! What cpfg has C's preprocessor do: `#include`, `#if` and `#undef`.
//!
//! A `#define` is passed on to the reader if it can be, so that a constant can still be changed.

use std::{collections::BTreeSet, sync::Arc};

use crate::{
    TextError,
    limits::Limit,
    model::{Model, Notation},
    problem::Problem,
    read::{
        lines::{directive, lines},
        reader::Reader,
        text::{Char, Mistake, Read, Text, characters, is_letter},
    },
    source::Source,
    strings::unmask,
    vlab::Folder,
};

/// What becomes of a text's macros.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Macros {
    /// Each `#define` stays in the text.
    Kept,
    /// Each name is replaced, as it must be if one is defined twice or holds a whole rule.
    Pasted,
}

pub(super) struct Preprocessed {
    /// The text's own source, which knows those of the files that it includes.
    pub source: Arc<Source>,
    pub lines: Vec<Vec<Char>>,
    /// The names that an `#if` depends on.
    pub tested: BTreeSet<String>,
}

/// Where the reading stands in one `#if`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// No condition has held yet.
    Waiting,
    /// One has, or the whole `#if` is passed over.
    Done,
}

struct Preprocessor<'a> {
    source: &'a Arc<Source>,
    folder: Option<&'a Folder>,
    macros: Macros,
    /// Holds the definitions, each as plain text.
    table: Model,
    needs_pasting: bool,
    /// Each included file, with the offset that its characters count from.
    included: Vec<(u32, Arc<Source>)>,
    /// The characters that includes and macros have added.
    added: usize,
    lines: Vec<Vec<Char>>,
    tested: BTreeSet<String>,
}

pub(super) fn preprocess(
    source: &Arc<Source>,
    all: Text<'_>,
    folder: Option<&Folder>,
    macros: Macros,
) -> Result<Preprocessed, TextError> {
    let mut preprocessor = Preprocessor {
        source,
        folder,
        macros,
        table: Model::new(Notation::Cpfg),
        needs_pasting: false,
        included: Vec::new(),
        added: 0,
        lines: Vec::new(),
        tested: BTreeSet::new(),
    };
    let result = preprocessor.file(all, 0);
    if preprocessor.needs_pasting && macros == Macros::Kept {
        return preprocess(source, all, folder, Macros::Pasted);
    }
    let Preprocessor {
        included,
        lines,
        tested,
        ..
    } = preprocessor;
    let source = source.including(included);
    result.map_err(|Mistake(problem, span)| TextError::at(problem, source.place(span)))?;
    Ok(Preprocessed {
        source,
        lines,
        tested,
    })
}

impl Preprocessor<'_> {
    fn file(&mut self, all: Text<'_>, depth: usize) -> Read<()> {
        let mut branches: Vec<Branch> = Vec::new();
        let lines = lines(all, Notation::Cpfg)?;
        let mut last_if = all;
        for line in &lines {
            let text = Text::new(line);
            let is_active = branches
                .last()
                .is_none_or(|&branch| branch == Branch::Taken);
            let unmatched = || text.mistake(Problem::Expected("an `#if` before this"));
            if let Some((name, rest)) = ["ifdef", "ifndef", "if"]
                .into_iter()
                .find_map(|name| Some((name, directive(text, name)?)))
            {
                last_if = text;
                branches.push(if is_active {
                    self.branch(name, rest)?
                } else {
                    Branch::Done
                });
            } else if let Some((name, rest)) = ["elif", "else"]
                .into_iter()
                .find_map(|name| Some((name, directive(text, name)?)))
            {
                let branch = branches.last_mut().ok_or_else(unmatched)?;
                *branch = if *branch == Branch::Waiting {
                    self.branch(name, rest)?
                } else {
                    Branch::Done
                };
            } else if directive(text, "endif").is_some() {
                branches.pop().ok_or_else(unmatched)?;
            } else if is_active {
                self.line(text, depth)?;
            }
        }
        match branches[..] {
            [] => Ok(()),
            _ => Err(last_if.mistake(Problem::Unclosed("#if"))),
        }
    }

    fn line(&mut self, text: Text<'_>, depth: usize) -> Read<()> {
        let name = |rest: Text<'_>| rest.trim_start().take_while(is_letter).to_string();
        if let Some(rest) = directive(text, "include") {
            return self.include(rest, depth);
        } else if let Some(rest) = directive(text, "undef") {
            self.needs_pasting = true;
            self.table.definitions.remove(&name(rest));
            return Ok(());
        } else if directive(text, "pragma").is_some() {
            return Ok(());
        }
        let definition = directive(text, "define");
        if let Some(rest) = definition {
            let earlier = self.table.definitions.remove(&name(rest));
            Reader::new(self.source, &mut self.table).define_text(rest)?;
            let now = self
                .table
                .definitions
                .get(&name(rest))
                .map(|(_, now)| &now.text);
            self.needs_pasting |=
                earlier.is_some_and(|earlier| Some(&earlier) != now) || rest.contains("->");
        }
        match (self.macros, definition) {
            (Macros::Kept, _) => self.lines.push(text.chars.to_vec()),
            (Macros::Pasted, None) => {
                let line = self.expand(text)?;
                self.lines.push(line);
            }
            (Macros::Pasted, Some(_)) => {}
        }
        Ok(())
    }

    fn expand(&mut self, text: Text<'_>) -> Read<Vec<Char>> {
        let line = Reader::new(self.source, &mut self.table).expand(text, false)?;
        self.spend(line.len().saturating_sub(text.len()), text)
            .map(|()| line)
    }

    fn spend(&mut self, characters: usize, on: Text<'_>) -> Read<()> {
        self.added += characters;
        Limit::EXPANSION
            .check(self.added)
            .map_err(|problem| on.mistake(problem))
    }

    fn include(&mut self, rest: Text<'_>, depth: usize) -> Read<()> {
        let quoted = rest.trim();
        let name = unmask(
            &quoted
                .before(quoted.len().saturating_sub(1))
                .after(1)
                .to_string(),
        );
        let error = |problem| quoted.mistake(problem);
        Limit::INCLUDES.check(depth + 1).map_err(error)?;
        let no_folder =
            Problem::Unsupported("`#include` in a text that has no folder; open it as a file");
        let folder = self.folder.ok_or_else(|| error(no_folder))?;
        let source = Source::new(
            Some(folder.label(&name)),
            &folder.text(&name).map_err(error)?,
        );
        self.spend(source.text.len(), quoted)?;
        let (last_start, last) = self
            .included
            .last()
            .map_or((0, self.source), |(start, last)| (*start, last));
        let start = last_start + last.text.len() as u32 + 1;
        let mut chars = characters(&source);
        chars.iter_mut().for_each(|c| c.at += start);
        self.included.push((start, source));
        self.file(Text::new(&chars), depth + 1)
    }

    /// Whether the lines after `#name rest` are read.
    fn branch(&mut self, name: &str, rest: Text<'_>) -> Read<Branch> {
        let is_defined = || self.table.definitions.has(&rest.trim().to_string());
        let holds = match name {
            "ifdef" => is_defined(),
            "ifndef" => !is_defined(),
            "else" => true,
            _ => self.condition(rest)?,
        };
        Ok(if holds {
            Branch::Taken
        } else {
            Branch::Waiting
        })
    }

    fn condition(&mut self, text: Text<'_>) -> Read<bool> {
        let mut waiting = Vec::new();
        let plain = replace_names(text, |name, rest| {
            if !name.is("defined") {
                waiting.push(name.to_string());
                return None;
            }
            let name = rest.parenthesized().ok().flatten().unwrap_or_else(|| {
                *rest = rest.trim_start();
                rest.take_while(is_letter)
            });
            Some(self.table.definitions.has(&name.to_string()))
        });
        while let Some(name) = waiting.pop() {
            if let Some((_, definition)) = self
                .table
                .definitions
                .get(&name)
                .filter(|_| self.tested.insert(name.clone()))
            {
                waiting.extend(definition.text.split(|c| !is_letter(c)).map(String::from));
            }
        }
        // As in C, a name that is left counts as 0.
        let numbers = replace_names(Text::new(&self.expand(Text::new(&plain))?), |_, _| {
            Some(false)
        });
        let condition =
            Reader::new(self.source, &mut self.table).expression(text.with(&numbers), &[])?;
        Ok(condition.literal().is_some_and(|value| value != 0.0))
    }
}

/// Puts 1 or 0 for each name that `truth` has a value for. It may take more of the text too.
fn replace_names<'a>(
    mut text: Text<'a>,
    mut truth: impl FnMut(Text<'a>, &mut Text<'a>) -> Option<bool>,
) -> Vec<Char> {
    let mut chars = Vec::new();
    while let Some(&first) = text.chars.first() {
        let token = if is_letter(first.value) {
            text.take_while(is_letter)
        } else {
            text.take(1)
        };
        let is_name = first.value.is_alphabetic() || first.value == '_';
        match is_name.then(|| truth(token, &mut text)).flatten() {
            Some(holds) => chars.push(Char {
                value: if holds { '1' } else { '0' },
                ..first
            }),
            None => chars.extend_from_slice(token.chars),
        }
    }
    chars
}
