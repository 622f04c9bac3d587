//! The modules that a step in place visits.

use std::ops::Range;

use lsys_language::{Role, Tag};

use crate::{
    derive::kernel::Pass,
    rules::Rules,
    storage::{Cursor, CursorOf, Mark, MarkOf, Packed, Stored},
};

/// A module that has rules.
#[derive(Clone, Copy)]
pub(super) struct Seat<C: Cursor> {
    pub(super) index: u32,
    cursor: C::Narrow,
    pub(super) tag: Tag,
}

pub(super) type SeatOf<M> = Seat<CursorOf<M>>;

impl<C: Cursor> Seat<C> {
    #[inline(always)]
    pub(super) fn new(tag: Tag, at: Mark<C>) -> Self {
        Self {
            index: at.index as u32,
            cursor: at.cursor.narrow(),
            tag,
        }
    }

    #[inline(always)]
    pub(super) fn mark(self) -> Mark<C> {
        Mark {
            index: self.index as usize,
            cursor: C::widen(self.cursor),
        }
    }
}

/// Lists the modules of a stretch of a word that have rules.
pub(super) fn seat<M: Stored, G: Rules<Module = M>>(
    pass: &Pass<'_, G>,
    word: &Packed<M>,
    stretch: Range<MarkOf<M>>,
    seats: &mut Vec<SeatOf<M>>,
) {
    let plan = G::plan(pass.grammar);
    let marks = word.marks_between(pass.alphabet, stretch.start, stretch.end.index);
    let active = marks.filter(|&(tag, _)| plan.has(tag, Role::ACTIVE));
    seats.extend(active.map(|(tag, at)| Seat::new(tag, at)));
}
