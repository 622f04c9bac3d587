//! From a text as people paste it to plain statements of our notation.
//!
//! The lines lose their markup, are sorted into kinds, and are then written as the parser expects
//! them. A statement that is plain already comes out as it went in.

mod code;
mod kind;
mod line;
mod markup;
mod names;
mod notes;
mod plain;
mod remark;
mod spelling;
mod tokens;
mod vocabulary;

pub(super) use self::notes::Notes;
use self::{kind::Sorter, line::Line, vocabulary::Vocabulary};
use super::text::{Read, Text};

/// The statements that some pasted lines stand for.
pub(super) fn statements(lines: Vec<Line>, notes: &mut Notes) -> Read<Vec<Line>> {
    let mut lines = markup::strip(lines, notes);
    if let Some(found) = code::statements(&lines, notes)? {
        lines = found;
    }
    let vocabulary = Vocabulary::of(&lines);
    let sorted = Sorter::new(&vocabulary, notes).sort(&lines)?;
    let mut statements = plain::statements(sorted, &vocabulary, notes);
    let mut declarations = names::declarations(&statements, &vocabulary, notes);
    declarations.append(&mut statements);
    Ok(declarations)
}

/// Whether a text is a program or a data file that has an axiom.
pub(super) fn is_program(all: Text<'_>) -> bool {
    let lines: Vec<_> = all.lines().map(|line| line.chars.to_vec()).collect();
    all.iter().any(|c| c == '"' || c == '\'')
        && matches!(code::statements(&lines, &mut Notes::default()), Ok(Some(_)))
}
