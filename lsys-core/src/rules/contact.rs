//! Contexts that have been found once, and hold while the word keeps its shape.

use std::fmt;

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

/// The contacts of one module, numbered as its grammar numbers them.
#[derive(Clone, Copy)]
pub struct Contacts<'a, C: Cursor> {
    pub(crate) found: &'a [Contact<C>],
    /// How far the module is past the one for which they were found.
    pub(crate) shift: C,
}

impl<C: Cursor> Contacts<'_, C> {
    /// Whether the context of this contact matches.
    #[inline(always)]
    pub fn has(self, number: usize) -> bool {
        self.found[number].cursor().is_some()
    }

    /// Where its parameters start, given that it does.
    #[inline(always)]
    pub fn cursor(self, number: usize) -> C {
        C::widen(self.found[number].0).plus(self.shift)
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
