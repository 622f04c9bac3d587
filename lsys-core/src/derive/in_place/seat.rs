//! The modules that a step in place visits.

use std::{iter, ops::Range};

use lsys_language::{Role, Tag};

use crate::{
    derive::kernel::Pass,
    rules::Rules,
    storage::{Columns, Cursor, CursorOf, Mark, MarkOf, Packed, Stored},
};

/// A module that has rules.
#[derive(Clone, Copy)]
pub(super) struct Seat<C> {
    pub(super) tag: Tag,
    pub(super) at: Mark<C>,
}

pub(super) type SeatOf<M> = Seat<CursorOf<M>>;

/// A list of seats. Each field has a vector of its own, since most rules never read the index.
#[derive(Clone)]
pub(super) struct Seats<C: Cursor> {
    pub(super) tags: Vec<Tag>,
    pub(super) indices: Vec<u32>,
    pub(super) cursors: Vec<C::Narrow>,
}

pub(super) type SeatsOf<M> = Seats<CursorOf<M>>;

impl<C: Cursor> Seats<C> {
    pub(super) fn len(&self) -> usize {
        self.tags.len()
    }

    #[inline]
    pub(super) fn get(&self, place: usize) -> Seat<C> {
        Seat {
            tag: self.tags[place],
            at: Mark {
                index: self.indices[place] as usize,
                cursor: C::widen(self.cursors[place]),
            },
        }
    }

    /// Where some of them are in the word.
    #[inline(always)]
    pub(super) fn marks(&self, places: Range<usize>) -> impl Iterator<Item = Mark<C>> {
        let seats = iter::zip(&self.indices[places.clone()], &self.cursors[places]);
        seats.map(|(&index, &cursor)| Mark {
            index: index as usize,
            cursor: C::widen(cursor),
        })
    }

    pub(super) fn clear(&mut self) {
        self.tags.clear();
        self.indices.clear();
        self.cursors.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, seat: Seat<C>) {
        self.tags.push(seat.tag);
        self.indices.push(seat.at.index as u32);
        self.cursors.push(seat.at.cursor.narrow());
    }

    /// Appends the modules of a stretch of a word that have rules.
    pub(super) fn list<M, G>(
        &mut self,
        pass: &Pass<'_, G>,
        word: &Packed<M>,
        stretch: Range<MarkOf<M>>,
    ) where
        M: Stored<Columns: Columns<Cursor = C>>,
        G: Rules<Module = M>,
    {
        let plan = G::plan(pass.grammar);
        for (tag, at) in word.marks_between(pass.alphabet, stretch.start, stretch.end.index) {
            if plan.has(tag, Role::ACTIVE) {
                self.push(Seat { tag, at });
            }
        }
    }

    /// How many come before the module at `index`, given that the first `known` do.
    pub(super) fn count_before(&self, index: usize, known: usize) -> usize {
        let is_before = |&other: &u32| (other as usize) < index;
        known + self.indices[known..].partition_point(is_before)
    }

    /// Appends some seats of a stretch of a word that has moved from one place to another.
    pub(super) fn extend_moved(
        &mut self,
        source: &Self,
        places: Range<usize>,
        from: Mark<C>,
        to: Mark<C>,
    ) {
        let index = |&index: &u32| (index as usize + to.index - from.index) as u32;
        let cursor = |&cursor| C::widen(cursor).plus(to.cursor).minus(from.cursor).narrow();
        self.tags.extend_from_slice(&source.tags[places.clone()]);
        self.indices
            .extend(source.indices[places.clone()].iter().map(index));
        self.cursors
            .extend(source.cursors[places].iter().map(cursor));
    }
}

impl<C: Cursor> Default for Seats<C> {
    fn default() -> Self {
        Self {
            tags: Vec::new(),
            indices: Vec::new(),
            cursors: Vec::new(),
        }
    }
}
