//! The storage of a word, with no promise that its brackets match.

use std::{any::Any, fmt, iter, panic::RefUnwindSafe, sync::Arc};

use lsys_language::{CLOSE, OPEN, Tag};

use super::{
    columns::{Column, Columns, Cursor, as_float, copy_run, set_float},
    stored::{CursorOf, Stored},
};
use crate::random::identity_of;

/// Where one parameter is kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) column: usize,
    pub(crate) index: usize,
}

/// A place in a [`Packed`]: a module's index and where its parameters start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mark<C> {
    pub(crate) index: usize,
    pub(crate) cursor: C,
}

pub(crate) type MarkOf<M> = Mark<CursorOf<M>>;

impl<C: Cursor> Mark<C> {
    pub(crate) const START: Self = Self {
        index: 0,
        cursor: C::START,
    };

    /// The place after a module of this width.
    #[inline]
    pub(crate) fn past(self, width: C) -> Self {
        Self {
            index: self.index + 1,
            cursor: self.cursor.plus(width),
        }
    }

    /// How many lineages come before it, in a grammar that has them.
    #[inline]
    pub(crate) fn lineages(self) -> usize {
        self.cursor.as_ref().last().copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            index: self.index + other.index,
            cursor: self.cursor.plus(other.cursor),
        }
    }
}

/// What a grammar that takes [its own steps](crate::engine::Rules::step) keeps with a word.
pub trait Memory: Any + Send + Sync + RefUnwindSafe {}

/// A sequence of modules: one tag each, and the parameters beside them.
#[derive(Clone)]
pub struct Packed<M: Stored> {
    /// The kind of each module.
    pub tags: Vec<Tag>,
    /// The parameters, in the order of the modules.
    pub columns: M::Columns,
    /// What the grammar remembers, if it remembers anything.
    pub memory: Option<Arc<dyn Memory>>,
}

impl<M: Stored> Packed<M> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.tags.len()
    }

    #[inline]
    pub(crate) fn end(&self) -> MarkOf<M> {
        Mark {
            index: self.len(),
            cursor: self.columns.end(),
        }
    }

    /// The length of the longest of its vectors.
    pub(crate) fn longest(&self) -> usize {
        let lengths = self.columns.end();
        lengths
            .as_ref()
            .iter()
            .copied()
            .fold(self.len(), usize::max)
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.truncate(Mark::START);
    }

    #[inline]
    pub(crate) fn truncate(&mut self, end: MarkOf<M>) {
        self.tags.truncate(end.index);
        self.columns.truncate(end.cursor);
    }

    /// Appends a module and gives its tag, if the alphabet has such a module.
    pub(crate) fn push(&mut self, alphabet: &M::Alphabet, module: &M) -> Option<Tag> {
        let tag = M::pack(module, alphabet, &mut self.columns)?;
        self.push_tag(alphabet, tag);
        Some(tag)
    }

    /// Ends a module whose parameters have been appended. Its lineage, if it has one, is 0.
    pub(crate) fn push_tag(&mut self, alphabet: &M::Alphabet, tag: Tag) {
        self.tags.push(tag);
        if let Some(lineages) = self.columns.lineages_mut()
            && M::kinds(alphabet)[usize::from(tag)].has_lineage
        {
            lineages.push(0);
        }
    }

    #[inline(always)]
    pub(crate) fn extend_from(&mut self, source: &Self, from: MarkOf<M>, to: MarkOf<M>) {
        copy_run::<_, 16>(&mut self.tags, &source.tags, from.index, to.index);
        self.columns
            .extend_from(&source.columns, from.cursor, to.cursor);
    }

    pub(crate) fn append(&mut self, source: &Self) {
        self.extend_from(source, Mark::START, source.end());
    }

    /// Appends a copy of some of its own modules.
    pub(crate) fn repeat(&mut self, from: MarkOf<M>, to: MarkOf<M>) {
        self.tags.extend_from_within(from.index..to.index);
        for (column, (&from, &to)) in
            iter::zip(from.cursor.as_ref(), to.cursor.as_ref()).enumerate()
        {
            self.columns.column_mut(column).repeat(from..to);
        }
    }

    /// Replaces the values of the module at `at` with those of one of its kind in `source`.
    pub(crate) fn overwrite(
        &mut self,
        at: MarkOf<M>,
        source: &Self,
        from: MarkOf<M>,
        to: MarkOf<M>,
    ) {
        for (column, &index) in at.cursor.as_ref().iter().enumerate() {
            let range = from.cursor.as_ref()[column]..to.cursor.as_ref()[column];
            let source = source.columns.column(column);
            self.columns
                .column_mut(column)
                .overwrite(index, source, range);
        }
    }

    /// Makes sure that `needed` fits. A vector that must grow takes `slack` times its need.
    pub(crate) fn make_room(&mut self, needed: MarkOf<M>, slack: f64) {
        let fit = |column: &mut dyn Column, needed: usize| {
            if column.capacity() < needed {
                column.make_room(needed.max((needed as f64 * slack) as usize));
            }
        };
        fit(&mut self.tags, needed.index);
        for (column, &needed) in needed.cursor.as_ref().iter().enumerate() {
            fit(self.columns.column_mut(column), needed);
        }
    }

    #[inline]
    pub(crate) fn next(&self, alphabet: &M::Alphabet, at: MarkOf<M>) -> MarkOf<M> {
        at.past(M::width(alphabet, self.tags[at.index]))
    }

    /// The place of the module at `index`, found by walking on from `from`.
    #[inline]
    pub(crate) fn seek(&self, alphabet: &M::Alphabet, from: MarkOf<M>, index: usize) -> MarkOf<M> {
        let tags = self.tags[from.index..index].iter();
        let cursor = tags.fold(from.cursor, |cursor, &tag| {
            cursor.plus(M::width(alphabet, tag))
        });
        Mark { index, cursor }
    }

    /// The tag and place of every module.
    #[inline]
    pub(crate) fn marks(&self, alphabet: &M::Alphabet) -> impl Iterator<Item = (Tag, MarkOf<M>)> {
        self.marks_between(alphabet, Mark::START, self.len())
    }

    /// Those of the modules from `from` up to the index `end`.
    #[inline]
    pub(crate) fn marks_between(
        &self,
        alphabet: &M::Alphabet,
        from: MarkOf<M>,
        end: usize,
    ) -> impl Iterator<Item = (Tag, MarkOf<M>)> {
        let mut next = from;
        self.tags[from.index..end].iter().map(move |&tag| {
            let at = next;
            next = at.past(M::width(alphabet, tag));
            (tag, at)
        })
    }

    /// Those of every module, from the last to the first.
    #[inline]
    pub(crate) fn marks_backward(
        &self,
        alphabet: &M::Alphabet,
    ) -> impl Iterator<Item = (Tag, MarkOf<M>)> {
        let mut cursor = self.columns.end();
        self.tags
            .iter()
            .enumerate()
            .rev()
            .map(move |(index, &tag)| {
                cursor = cursor.minus(M::width(alphabet, tag));
                (tag, Mark { index, cursor })
            })
    }

    /// What the draws of a module that has rules follow from: its lineage, or else its index in a
    /// word that has `offset` modules before these.
    #[inline(always)]
    pub(crate) fn identity(&self, at: MarkOf<M>, offset: u64) -> u64 {
        if M::Columns::HAS_LINEAGE {
            identity_of(self.lineage(at))
        } else {
            offset + at.index as u64
        }
    }

    /// The lineage of a module that has one.
    #[inline(always)]
    pub(crate) fn lineage(&self, at: MarkOf<M>) -> u64 {
        let lineage = self.columns.lineages().get(at.lineages());
        lineage.copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn get(&self, alphabet: &M::Alphabet, at: MarkOf<M>) -> M {
        M::unpack(alphabet, self.tags[at.index], &self.columns, at.cursor)
    }

    /// Where each parameter of a module is kept.
    pub(crate) fn slots<'a>(
        &self,
        alphabet: &'a M::Alphabet,
        at: MarkOf<M>,
    ) -> impl Iterator<Item = Slot> + use<'a, M> {
        let kind = &M::kinds(alphabet)[usize::from(self.tags[at.index])];
        let mut cursor = at.cursor;
        kind.columns.iter().map(move |&column| {
            let column = usize::from(column);
            let index = cursor.as_ref()[column];
            cursor.as_mut()[column] += 1;
            Slot { column, index }
        })
    }

    #[inline]
    pub(crate) fn value(&self, slot: Slot) -> &dyn Any {
        self.columns.column(slot.column).value(slot.index)
    }

    #[inline]
    pub(crate) fn value_mut(&mut self, slot: Slot) -> &mut dyn Any {
        self.columns.column_mut(slot.column).value_mut(slot.index)
    }

    /// A module's parameters, up to the first that is not a float.
    pub(crate) fn floats(
        &self,
        alphabet: &M::Alphabet,
        at: MarkOf<M>,
    ) -> impl Iterator<Item = f64> {
        self.slots(alphabet, at)
            .map_while(|slot| as_float(self.value(slot)))
    }

    /// Takes a value for each of a module's parameters, and sets those that are floats.
    pub(crate) fn set_floats(
        &mut self,
        alphabet: &M::Alphabet,
        at: MarkOf<M>,
        values: &mut impl Iterator<Item = f64>,
    ) {
        for (slot, value) in self.slots(alphabet, at).zip(values) {
            set_float(self.value_mut(slot), value);
        }
    }

    /// One module in the papers' notation.
    pub(crate) fn show(&self, alphabet: &M::Alphabet, at: MarkOf<M>) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let kind = &M::kinds(alphabet)[usize::from(self.tags[at.index])];
            f.write_str(&kind.name)?;
            for (parameter, slot) in self.slots(alphabet, at).enumerate() {
                f.write_str(if parameter == 0 { "(" } else { "," })?;
                self.columns.print(slot.column, slot.index, f)?;
            }
            f.write_str(if kind.columns.is_empty() { "" } else { ")" })
        })
    }
}

impl<M: Stored> Default for Packed<M> {
    fn default() -> Self {
        Self {
            tags: Vec::new(),
            columns: M::Columns::default(),
            memory: None,
        }
    }
}

impl<M: Stored> fmt::Debug for Packed<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Packed")
            .field("tags", &self.tags)
            .finish_non_exhaustive()
    }
}

/// The index of the `]` that ends the branch in which `tags` starts, `depth` branches out.
///
/// Without one, `depth` is left ready for the tags that follow.
pub fn branch_end(tags: &[Tag], depth: &mut usize) -> Option<usize> {
    tags.iter().position(|&tag| {
        let found = tag == CLOSE && *depth == 0;
        *depth = (*depth + usize::from(tag == OPEN)).saturating_sub(usize::from(tag == CLOSE));
        found
    })
}
