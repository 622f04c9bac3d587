//! From text to a [`Model`].

mod arrow;
mod blocks;
mod cpfg;
mod definitions;
mod expression;
mod fractint;
mod keyword;
mod lines;
mod own;
mod paste;
mod reader;
mod rule;
mod setting;
mod statement;
mod text;
mod turtle;
mod word;

use std::sync::Arc;

use lsys_ifs::Ifs;
use lsys_language::Sort;

use self::{
    reader::Reader,
    text::{Char, Text, characters},
};
use crate::{
    TextError,
    limits::Limit,
    model::{Model, Notation},
    problem::Problem,
    source::{Place, Source, Span},
    vlab::Folder,
};

/// What one entry of a file holds.
pub(crate) enum Found {
    Model(Box<Model>),
    Ifs(Ifs),
}

/// An entry's name if the notation has names, its start, and what it holds.
pub(crate) type Listed = (Option<String>, Place, Result<Found, TextError>);

/// The entries of a file.
pub(crate) fn entries(
    source: &Arc<Source>,
    folder: Option<&Folder>,
) -> Result<Vec<Listed>, TextError> {
    let chars = characters(source);
    let all = Text::new(&chars);
    let is_cpfg = cpfg::is_cpfg(all);
    if !is_cpfg && blocks::is_fractint(all) && !paste::is_program(all) {
        let blocks = blocks::blocks(all);
        Limit::ENTRIES.check(blocks.len())?;
        let read = |block: &blocks::Block<'_>| {
            let mut model = Model::new(Notation::Fractint);
            let mut reader = Reader::new(source, &mut model);
            let ifs = match block.is_ifs() {
                true => fractint::ifs(block).map(Some),
                false => reader.fractint(block).map(|()| None),
            };
            let place = reader.place(block.name);
            let ifs = ifs.map_err(|m| reader.error(m));
            let found = ifs.map(|ifs| ifs.map_or_else(|| Found::Model(model.into()), Found::Ifs));
            (Some(block.name.to_string()), place, found)
        };
        return Ok(blocks.iter().map(read).collect());
    }

    let result = if is_cpfg {
        cpfg::model(source, all, folder)
    } else {
        let mut model = Model::new(Notation::Own);
        Reader::new(source, &mut model).own(all).map(|()| model)
    };
    let start = source.place(Span::default());
    let result = result.and_then(|model| match model.axiom {
        Some(_) => Ok(Found::Model(model.into())),
        None => {
            let what = if all.trim().is_empty() {
                "this empty text"
            } else {
                "this grammar"
            };
            Err(TextError::at(
                Problem::NoAxiom(what.into(), "axiom: F"),
                start.clone(),
            ))
        }
    });
    Ok(vec![(None, start, result)])
}

/// A part of a grammar that can be read by itself.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Axiom,
    /// A rule, which goes last.
    Rule,
}

/// Reads one part into a grammar, in that grammar's notation.
pub(crate) fn part(model: &mut Model, part: Part, text: &str) -> Result<(), TextError> {
    Limit::FILE.check(text.len())?;
    let source = Source::new(None, text);
    let chars = characters(&source);
    let notation = model.notation;
    let mut reader = Reader::new(&source, model);
    let mut read = || {
        let mut joined = Vec::new();
        for line in lines::lines(Text::new(&chars), notation)? {
            lines::append(&mut joined, Text::new(&line));
        }
        let text = Text::new(&joined).trim();
        match (part, notation) {
            (Part::Axiom, Notation::Fractint) => reader.fractint_axiom(text),
            (Part::Rule, Notation::Fractint) => reader.fractint_rule(text),
            (Part::Axiom, _) => {
                reader.model.axiom = None;
                reader.axiom(text)
            }
            (Part::Rule, _) => reader.rule(keyword::unlabelled(text), Sort::Production),
        }
    };
    read().map_err(|mistake| reader.error(mistake))
}

/// Whether a rule in our notation would be taken for another statement if it had no label.
pub(crate) fn needs_label(rule: &str, model: &Model) -> bool {
    let chars = characters(&Source::new(None, rule));
    let mut text = Text::new(&chars);
    keyword::keyword(text, model).is_some()
        || text.eat("#") && text.trim_start().take_while(text::is_letter).len() > 1
}

/// Whether a text in our notation has nothing that would be passed over or taken for another notation.
pub(crate) fn reads_as_written(text: &str) -> bool {
    let chars = characters(&Source::new(None, text));
    let spelled = |lines: &[Vec<Char>]| -> Vec<String> {
        let unlabelled = lines
            .iter()
            .map(|line| keyword::unlabelled(Text::new(line)));
        unlabelled.map(|line| line.to_string()).collect()
    };
    lines::lines(Text::new(&chars), Notation::Own).is_ok_and(|lines| {
        let written = spelled(&lines);
        own::plain(lines, &mut paste::Notes::default())
            .is_ok_and(|plain| spelled(&plain) == written)
    })
}
