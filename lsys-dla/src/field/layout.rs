//! Where each cell of a box lies in a flat array.

use std::array;

use crate::space::{Site, block};

/// Each axis is padded to an even length with at least one spare cell, and the array has a spare
/// row or sheet at each end. So every cell has all its neighbours, and loops need no edge cases.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout<const D: usize> {
    pub size: Site<D>,
    pub strides: [usize; D],
    /// The entries between the spare ends.
    body: usize,
}

impl<const D: usize> Layout<D> {
    pub fn new(size: Site<D>) -> Self {
        let padded = size.map(|n| (n as usize + 2) & !1);
        Self {
            size,
            strides: array::from_fn(|axis| padded[..axis].iter().product()),
            body: padded.iter().product(),
        }
    }

    /// The layout with one cell for each two along every axis, unless this is one cell already.
    pub fn halved(&self) -> Option<Self> {
        (self.size != [1; D]).then(|| Self::new(self.size.map(|n| (n + 1) / 2)))
    }

    /// An array of `value`. Its length is a multiple of 4.
    pub fn filled<T: Clone>(&self, value: T) -> Vec<T> {
        vec![value; self.body + 2 * self.strides[D - 1]]
    }

    /// The entry of a cell whose coordinates count from 0.
    #[inline]
    pub fn index(&self, cell: Site<D>) -> usize {
        (0..D).fold(self.strides[D - 1], |index, axis| {
            index + cell[axis] as usize * self.strides[axis]
        })
    }

    /// The first cell of each row.
    pub fn rows(&self) -> impl Iterator<Item = Site<D>> + use<D> {
        block(
            [0; D],
            array::from_fn(|axis| if axis == 0 { 0 } else { self.size[axis] - 1 }),
        )
    }

    /// An array without its spare ends.
    #[inline(always)]
    pub fn body<'a, T>(&self, array: &'a [T]) -> &'a [T] {
        &array[self.strides[D - 1]..][..self.body]
    }

    #[inline(always)]
    pub fn body_mut<'a, T>(&self, array: &'a mut [T]) -> &'a mut [T] {
        &mut array[self.strides[D - 1]..][..self.body]
    }

    /// The [body](Self::body) shifted to each cell's lower and upper neighbour along `axis`.
    #[inline(always)]
    pub fn beside<'a, T>(&self, array: &'a [T], axis: usize) -> [&'a [T]; 2] {
        let start = self.strides[D - 1];
        let stride = self.strides[axis];
        [
            &array[start - stride..][..self.body],
            &array[start + stride..][..self.body],
        ]
    }
}
