//! cpfg's notation.

mod join;
mod key;
mod preprocess;
mod view;

use std::sync::Arc;

use lsys_language::{Sort, Topology};

use self::{
    key::{is_end, is_ring, key, label},
    preprocess::{Macros, preprocess},
};
use super::{
    lines::lines,
    reader::Reader,
    setting::Key,
    statement::assigned,
    text::{Char, Read, Text},
};
use crate::{
    TextError,
    expression::Expression,
    limits::Limit,
    model::{Model, Notation},
    problem::Problem,
    source::{Source, Span, Written},
    vlab::Folder,
    warning::Caution,
};

/// Whether a line outside the comments starts with `Lsystem:`.
pub(super) fn is_cpfg(all: Text<'_>) -> bool {
    let starts = |line: Text<'_>| label(line).is_some();
    let has_start = |lines: Vec<Vec<Char>>| lines.iter().any(|line| starts(Text::new(line)));
    all.lines().any(starts) && lines(all, Notation::Cpfg).map_or(true, has_start)
}

/// Reads a model, with the files of its folder if it has one. Stops at the first mistake.
pub(super) fn model(
    source: &Arc<Source>,
    all: Text<'_>,
    folder: Option<&Folder>,
) -> Result<Model, TextError> {
    let mut model = Model::new(Notation::Cpfg);
    let start = source.place(Span::default());
    let view = folder.and_then(|folder| view::find(folder, &start, &mut model.warnings));
    model.angle = view
        .as_ref()
        .and_then(|view| view.angle)
        .map(|degrees| Written {
            value: Expression::number(degrees),
            text: degrees.to_string(),
            place: start,
        });
    model.view = view.map(Arc::new);

    let preprocessed = preprocess(source, all, folder, Macros::Kept)?;
    let statements = join::statements(preprocessed.lines);
    let texts: Vec<_> = statements
        .iter()
        .map(|statement| Text::new(statement).trim())
        .collect();
    let second = texts
        .iter()
        .enumerate()
        .filter(|&(_, &text)| label(text).is_some())
        .nth(1);
    let (first, others) = texts.split_at(second.map_or(texts.len(), |(index, _)| index));
    read_system(&preprocessed.source, &mut model, first)?;
    for statements in others.chunk_by(|_, &next| label(next).is_none()) {
        // The definitions and the warnings are those of the whole file.
        let mut system = Model::new(Notation::Cpfg);
        system.view = model.view.clone();
        system.definitions = std::mem::take(&mut model.definitions);
        read_system(&preprocessed.source, &mut system, statements)?;
        model.definitions = std::mem::take(&mut system.definitions);
        model.warnings.append(&mut system.warnings);
        model.others.push(system);
        let too_many =
            |problem| TextError::at(problem, preprocessed.source.place(statements[0].span()));
        Limit::SYSTEMS
            .check(model.others.len() + 1)
            .map_err(too_many)?;
    }
    for name in &preprocessed.tested {
        model.definitions.fix(name);
    }
    Ok(model)
}

fn read_system(
    source: &Arc<Source>,
    model: &mut Model,
    statements: &[Text<'_>],
) -> Result<(), TextError> {
    let mut reader = Reader::new(source, model);
    reader
        .system(statements)
        .map_err(|mistake| reader.error(mistake))
}

impl Reader<'_> {
    fn system(&mut self, statements: &[Text<'_>]) -> Read<()> {
        let end = statements.iter().position(|&text| is_end(text));
        let (own, after) = statements.split_at(end.unwrap_or(statements.len()));
        // Arrays and variables may be used above the lines that declare them.
        let mut later = Vec::new();
        for &text in own {
            match key(text) {
                Some((Key::Arrays, value)) => self.set(Key::Arrays, value)?,
                _ if self.directive(text)? => {}
                _ => later.push(text),
            }
        }
        for &text in &later {
            if let Some((Key::Block(_), block)) = key(text) {
                assigned(
                    block.with(&self.expand(block, true)?),
                    &mut self.model.script.globals,
                    &[],
                )?;
            }
        }
        later
            .into_iter()
            .try_for_each(|text| self.statement(text))?;

        let mut unread = None;
        for &text in after.iter().skip(1) {
            if !self.directive(text)? {
                unread.get_or_insert(text);
            }
        }
        if let Some(text) = unread {
            self.warn(Caution::AfterEnd, text);
        }
        Ok(())
    }

    fn statement(&mut self, text: Text<'_>) -> Read<()> {
        if let Some(label) = label(text) {
            self.model.label = self
                .formula(label)
                .ok()
                .and_then(|label| self.model.value(&label));
        } else if is_ring(text) {
            let is_off = text.split_once(':').is_some_and(|(_, flag)| flag.is("0"));
            self.model.topology = if is_off {
                Topology::Line
            } else {
                Topology::Ring
            };
        } else if let Some((key, value)) = key(text) {
            let value = if key.is_number() {
                value.trim_end_matches(|c| c == ';' || c == ' ')
            } else {
                value
            };
            if key == Key::Seed && self.section == Sort::Drawing {
                self.model.draw_seed = Some(self.written(self.formula(value)?, value));
            } else {
                self.set(key, value)?;
            }
        } else if join::has_arrow(text) {
            self.rule(text, self.section)?;
        } else {
            let rule = "a rule with `-->`; indent a line that continues the one above";
            return Err(text.mistake(Problem::Expected(rule)));
        }
        Ok(())
    }
}
