//! Moving through a word to match contexts.

use std::fmt;

use lsys_language::{CLOSE, OPEN, Plan, Tag, Way};

use super::{contact::Contact, links::Links};
use crate::{
    Fault,
    storage::{CursorOf, Packed, Stored},
};

/// A place in a linked word.
pub struct Node<'a, M: Stored> {
    pub(super) word: &'a Packed<M>,
    pub(super) links: &'a Links<M>,
    pub(super) index: usize,
}

impl<'a, M: Stored> Node<'a, M> {
    /// The module that lies this way, if there is one and it has the tag that is asked for.
    ///
    /// A move takes constant time, but for cpfg's, which takes time for each bracket that it
    /// passes.
    #[inline(always)]
    pub fn go(self, way: Way, tag: Option<Tag>) -> Option<Self> {
        let right = &self.links.right;
        let index = match way {
            Way::Stay => self.index,
            Way::Adjacent => self.index + 1,
            Way::Left => *self.links.left.module.get(self.index)? as usize,
            Way::Right => *right.module.get(self.index)? as usize,
            Way::Token => *right.token.get(self.index)? as usize,
            Way::BranchEnd => *right.close.get(self.index)? as usize,
            Way::Cpfg {
                hides_open,
                hides_close,
            } => self.cpfg_right(tag, [hides_open, hides_close])?,
        };
        // The link to no module lies past the end of any word.
        let found = *self.word.tags.get(index)?;
        tag.is_none_or(|tag| tag == found)
            .then_some(Self { index, ..self })
    }

    /// `hides` tells whether `[` and `]` are passed over like ignored modules.
    fn cpfg_right(self, wanted: Option<Tag>, hides: [bool; 2]) -> Option<usize> {
        let right = &self.links.right;
        let mut index = self.index;
        loop {
            index = *right.token.get(index)? as usize;
            match *self.word.tags.get(index)? {
                bracket @ (OPEN | CLOSE) if hides[usize::from(bracket)] => {}
                OPEN if wanted != Some(OPEN) => index = right.close[index] as usize,
                CLOSE if wanted.is_none() => return None,
                _ => return Some(index),
            }
        }
    }

    /// The columns that hold the module's parameters.
    #[inline(always)]
    pub fn columns(self) -> &'a M::Columns {
        &self.word.columns
    }

    /// Where they start.
    #[inline(always)]
    pub fn cursor(self) -> CursorOf<M> {
        self.links.mark(self.index).cursor
    }

    /// The same, to keep for later steps.
    #[inline(always)]
    pub fn contact(self) -> Contact<CursorOf<M>> {
        Contact::new(self.cursor())
    }
}

impl<M: Stored> Clone for Node<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Stored> Copy for Node<'_, M> {}

impl<M: Stored> fmt::Debug for Node<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Node").field(&self.index).finish()
    }
}

/// The links of a word, for a grammar that matches contexts by itself.
pub struct Neighbors<M: Stored>(Links<M>);

impl<M: Stored> Neighbors<M> {
    /// Links a word, as far as the plan's productions reach.
    ///
    /// # Errors
    ///
    /// The word is too long to link.
    pub fn new(word: &Packed<M>, alphabet: &M::Alphabet, plan: &Plan) -> Result<Self, Fault> {
        if word.longest() > Links::<M>::MAX_LEN {
            return Err(Fault::TooLong(Links::<M>::MAX_LEN));
        }
        let mut links = Links::default();
        links.link(word, alphabet, plan, &plan.growing);
        Ok(Self(links))
    }

    /// A place in the word that was linked.
    pub fn node<'a>(&'a self, word: &'a Packed<M>, index: usize) -> Node<'a, M> {
        Node {
            word,
            links: &self.0,
            index,
        }
    }
}

impl<M: Stored> fmt::Debug for Neighbors<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Neighbors").finish_non_exhaustive()
    }
}
