//! What the readers of every notation share.

use std::{cell::Cell, sync::Arc};

use lsys_language::Sort;

use super::text::{Mistake, Read, Text};
use crate::{
    TextError, Warning,
    limits::Limit,
    model::Model,
    source::{Place, Source, Written},
    warning::Caution,
};

/// Fills in one model from one source.
pub(super) struct Reader<'a> {
    pub source: &'a Arc<Source>,
    pub model: &'a mut Model,
    /// The sort of the rules that come next.
    pub section: Sort,
    /// Whether some rule has `=` for its arrow.
    pub uses_equals: bool,
    pub budget: Budget,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Arc<Source>, model: &'a mut Model) -> Self {
        let (section, budget) = Default::default();
        Self {
            source,
            model,
            section,
            uses_equals: false,
            budget,
        }
    }

    pub fn place(&self, text: Text<'_>) -> Place {
        self.source.place(text.span())
    }

    pub fn written<T>(&self, value: T, text: Text<'_>) -> Written<T> {
        Written {
            value,
            text: text.to_string(),
            place: self.place(text),
        }
    }

    pub fn error(&self, Mistake(problem, span): Mistake) -> TextError {
        TextError::at(problem, self.source.place(span))
    }

    pub fn warn(&mut self, caution: Caution, text: Text<'_>) {
        let place = self.place(text);
        self.model.warnings.push(Warning { caution, place });
    }
}

/// How much more text the definitions may stand for.
#[derive(Debug, Default)]
pub(super) struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, characters: usize, on: Text<'_>) -> Read<()> {
        self.0.set(self.0.get() + characters);
        (Limit::EXPANSION.check(self.0.get())).map_err(|problem| on.mistake(problem))
    }
}
