//! Parameters, stored by type.
//!
//! A word keeps one or two vectors, its columns, for each parameter type of its grammar. That packs any
//! `Copy` type without padding and without `unsafe`.

use std::{any::Any, array, fmt, ops::Range};

/// An index into each column.
pub trait Cursor:
    Copy + Eq + fmt::Debug + Send + Sync + AsRef<[usize]> + AsMut<[usize]> + 'static
{
    /// The start of every column.
    const START: Self;

    /// The same in half the memory, for columns of fewer than 2³² values.
    type Narrow: Copy + Send + Sync + 'static;

    /// Makes it narrow.
    fn narrow(self) -> Self::Narrow;

    /// Makes it wide again.
    fn widen(narrow: Self::Narrow) -> Self;

    /// Adds index by index.
    #[inline]
    fn plus(mut self, other: Self) -> Self {
        self.as_mut()
            .iter_mut()
            .zip(other.as_ref())
            .for_each(|(a, b)| *a += b);
        self
    }

    /// Subtracts index by index.
    #[inline]
    fn minus(mut self, other: Self) -> Self {
        self.as_mut()
            .iter_mut()
            .zip(other.as_ref())
            .for_each(|(a, b)| *a -= b);
        self
    }
}

impl<const N: usize> Cursor for [usize; N] {
    const START: Self = [0; N];

    type Narrow = [u32; N];

    #[inline(always)]
    fn narrow(self) -> [u32; N] {
        array::from_fn(|column| self[column] as u32)
    }

    #[inline(always)]
    fn widen(narrow: [u32; N]) -> Self {
        array::from_fn(|column| narrow[column] as usize)
    }
}

/// The columns of one grammar.
pub trait Columns: Clone + Default + 'static {
    /// An array with one index for each column.
    type Cursor: Cursor;

    /// A stretch of each column, to overwrite.
    type Slices<'a>;

    /// Whether the last column holds [lineages](Self::lineages).
    const HAS_LINEAGE: bool = false;

    /// The column with this number.
    fn column(&self, column: usize) -> &dyn Column;

    /// The column with this number.
    fn column_mut(&mut self, column: usize) -> &mut dyn Column;

    /// The length of each column.
    fn end(&self) -> Self::Cursor;

    /// Shortens each column.
    fn truncate(&mut self, end: Self::Cursor);

    /// Appends the values that `source` holds between two cursors.
    fn extend_from(&mut self, source: &Self, from: Self::Cursor, to: Self::Cursor);

    /// All of each column.
    fn slices(&mut self) -> Self::Slices<'_>;

    /// The values before a cursor, and the others.
    fn split(slices: Self::Slices<'_>, at: Self::Cursor) -> [Self::Slices<'_>; 2];

    /// Prints one value.
    fn print(&self, column: usize, index: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// A number for each module that carries its line of descent.
    fn lineages(&self) -> &[u64] {
        &[]
    }

    /// Those numbers, if the grammar has any.
    fn lineages_mut(&mut self) -> Option<&mut Vec<u64>> {
        None
    }
}

/// A column whose type is not known.
pub trait Column: Any {
    /// The value at `index`.
    fn value(&self, index: usize) -> &dyn Any;

    /// The value at `index`.
    fn value_mut(&mut self, index: usize) -> &mut dyn Any;

    /// Appends a copy of some of its own values.
    fn repeat(&mut self, range: Range<usize>);

    /// Copies a range of another column of the same type over its values from `at` on.
    fn overwrite(&mut self, at: usize, source: &dyn Column, range: Range<usize>);

    /// The memory that its values take.
    fn size_in_bytes(&self) -> usize;

    /// How many values fit without allocating.
    fn capacity(&self) -> usize;

    /// Makes room for this many values in all, and no more.
    fn make_room(&mut self, total: usize);
}

impl<T: Copy + 'static> Column for Vec<T> {
    fn value(&self, index: usize) -> &dyn Any {
        &self[index]
    }

    fn value_mut(&mut self, index: usize) -> &mut dyn Any {
        &mut self[index]
    }

    fn repeat(&mut self, range: Range<usize>) {
        self.extend_from_within(range);
    }

    fn overwrite(&mut self, at: usize, source: &dyn Column, range: Range<usize>) {
        if let Some(source) = (source as &dyn Any).downcast_ref::<Self>() {
            self[at..at + range.len()].copy_from_slice(&source[range]);
        }
    }

    fn size_in_bytes(&self) -> usize {
        size_of_val(self.as_slice())
    }

    fn capacity(&self) -> usize {
        self.capacity()
    }

    fn make_room(&mut self, total: usize) {
        self.reserve_exact(total.saturating_sub(self.len()));
    }
}

/// The one column of a grammar whose parameters are all numbers.
impl Columns for Vec<f64> {
    type Cursor = [usize; 1];
    type Slices<'a> = &'a mut [f64];

    fn column(&self, _: usize) -> &dyn Column {
        self
    }

    fn column_mut(&mut self, _: usize) -> &mut dyn Column {
        self
    }

    #[inline]
    fn end(&self) -> [usize; 1] {
        [self.len()]
    }

    #[inline]
    fn truncate(&mut self, [end]: [usize; 1]) {
        self.truncate(end);
    }

    #[inline]
    fn extend_from(&mut self, source: &Self, [from]: [usize; 1], [to]: [usize; 1]) {
        copy_run::<_, 8>(self, source, from, to);
    }

    fn slices(&mut self) -> &mut [f64] {
        self
    }

    fn split(slices: Self::Slices<'_>, [at]: [usize; 1]) -> [Self::Slices<'_>; 2] {
        slices.split_at_mut(at).into()
    }

    fn print(&self, _: usize, index: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self[index])
    }
}

/// Appends `source[from..to]` to `target`.
///
/// Most runs are a few values long. Copying `N` and dropping the surplus takes a couple of
/// instructions, where a copy of the true length would call `memcpy`.
#[inline(always)]
pub fn copy_run<T: Copy, const N: usize>(
    target: &mut Vec<T>,
    source: &[T],
    from: usize,
    to: usize,
) {
    let len = target.len();
    match source[from..].first_chunk::<N>() {
        Some(chunk) if to - from <= N && target.capacity() - len >= N && size_of::<T>() <= 8 => {
            target.extend_from_slice(chunk);
            target.truncate(len + (to - from));
        }
        _ => target.extend_from_slice(&source[from..to]),
    }
}

/// The value as a number, if it is a float.
#[inline]
pub(crate) fn as_float(value: &dyn Any) -> Option<f64> {
    let narrow = || value.downcast_ref::<f32>().map(|&value| value.into());
    value.downcast_ref::<f64>().copied().or_else(narrow)
}

/// Sets the value, if it is a float.
#[inline]
pub(crate) fn set_float(value: &mut dyn Any, to: f64) {
    if let Some(value) = value.downcast_mut::<f64>() {
        *value = to;
    } else if let Some(value) = value.downcast_mut::<f32>() {
        *value = to as f32;
    }
}
