//! Contexts that have been found once, and hold while the word keeps its shape.

use std::fmt;

use lsys_language::Tag;

use super::links::NONE;
use crate::storage::Cursor;

/// Where the parameters of one module of a context start, if the context matches.
#[derive(Clone, Copy)]
pub struct Contact<C: Cursor>(C::Narrow);

impl<C: Cursor> Contact<C> {
    #[inline(always)]
    pub(crate) fn new(cursor: C) -> Self {
        Self(cursor.narrow())
    }

    /// The contact of a context that does not match.
    #[inline(always)]
    pub(crate) fn missing() -> Self {
        let mut cursor = C::START;
        cursor.as_mut().fill(NONE as usize);
        Self::new(cursor)
    }

    #[inline(always)]
    pub(crate) fn cursor(self) -> Option<C> {
        Some(C::widen(self.0)).filter(|cursor| cursor.as_ref().first() != Some(&(NONE as usize)))
    }
}

/// A kind that may stand in long rows.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// The kind.
    pub tag: Tag,
    /// Whether each contact matches inside a row, as those of contexts made of such cells do.
    pub matches: &'static [bool],
}

impl Cell {
    /// Whether these are the contacts of a cell inside a row.
    pub(crate) fn fits<C: Cursor>(self, contacts: &[Contact<C>]) -> bool {
        let found = contacts.iter().map(|contact| contact.cursor().is_some());
        found.zip(self.matches).all(|(found, &due)| found == due)
    }
}

/// Where the parameters of one module and of its contexts are.
///
/// In a row, the cursors are those of the first cell, and [`values`](Self::values) counts on from
/// them. The compiler can vectorise a loop whose bounds checks have that form.
#[derive(Clone, Copy)]
pub struct Contacts<'a, C: Cursor> {
    own: C,
    /// Numbered as the grammar numbers them.
    found: &'a [Contact<C>],
    /// Which of them match, as far as that is known at compile time.
    known: &'static [bool],
    place_in_row: Option<usize>,
}

impl<'a, C: Cursor> Contacts<'a, C> {
    #[inline(always)]
    pub(crate) fn new(own: C, found: &'a [Contact<C>]) -> Self {
        Self {
            own,
            found,
            known: &[],
            place_in_row: None,
        }
    }

    /// Those of the cell at some place in a row, from those of the first.
    #[inline(always)]
    pub(crate) fn in_row(own: C, found: &'a [Contact<C>], cell: Cell, place: usize) -> Self {
        Self {
            own,
            found,
            known: cell.matches,
            place_in_row: Some(place),
        }
    }

    /// The cursor of the module itself.
    #[inline(always)]
    pub fn own(self) -> C {
        self.own
    }

    /// Whether the context of this contact matches.
    #[inline(always)]
    pub fn has(self, number: usize) -> bool {
        match self.known.get(number) {
            Some(&matches) => matches,
            None => self.found[number].cursor().is_some(),
        }
    }

    /// Its cursor, given that it does.
    #[inline(always)]
    pub fn cursor(self, number: usize) -> C {
        C::widen(self.found[number].0)
    }

    /// The `WIDTH` values that a module has in a column, from its cursor's index there.
    #[inline(always)]
    pub fn values<T, const WIDTH: usize>(self, column: &[T], start: usize) -> &[T] {
        match self.place_in_row {
            Some(place) => &column[start..].as_chunks::<WIDTH>().0[place],
            None => &column[start..start + WIDTH],
        }
    }

    /// The same, to overwrite.
    #[inline(always)]
    pub fn values_mut<T, const WIDTH: usize>(self, column: &mut [T], start: usize) -> &mut [T] {
        match self.place_in_row {
            Some(place) => &mut column[start..].as_chunks_mut::<WIDTH>().0[place],
            None => &mut column[start..start + WIDTH],
        }
    }
}

impl<C: Cursor> fmt::Debug for Contact<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Contact").field(&self.cursor()).finish()
    }
}

impl<C: Cursor> fmt::Debug for Contacts<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.found).finish()
    }
}
