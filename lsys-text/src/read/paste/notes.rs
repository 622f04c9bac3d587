//! The warnings about a pasted text.

use crate::{read::text::Text, source::Span, warning::Caution};

/// What was passed over or guessed, and where.
#[derive(Default)]
pub(in crate::read) struct Notes(pub Vec<(Caution, Span)>);

impl Notes {
    pub(super) fn add(&mut self, caution: Caution, text: Text<'_>) {
        self.0.push((caution, text.span()));
    }

    pub(super) fn pass_over(&mut self, text: Text<'_>) {
        self.add(Caution::PassedOver(text.quote()), text);
    }
}
