//! A weighted choice as thresholds, which a draw passes without a branch.

use crate::random::pick;

/// The most alternatives in a choice.
pub(super) const ALTERNATIVES: usize = 9;

/// Alternatives that are consecutive entries of some list.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    /// The entry of the first.
    first: u32,
    /// The least draw, of 53 bits, that passes over each.
    thresholds: [u64; ALTERNATIVES - 1],
}

impl Choice {
    pub(super) fn new(first: usize, weights: &[f64]) -> Self {
        Self {
            first: first as u32,
            thresholds: std::array::from_fn(|alternative| least_draw(weights, alternative + 1)),
        }
    }

    /// The entry that a draw takes, given that there are no more than so many alternatives.
    #[inline(always)]
    pub(super) fn entry(&self, draw: u64, alternatives: usize) -> u32 {
        let passed = |most: usize| -> u32 {
            let thresholds = self.thresholds[..most].iter();
            thresholds.map(|&least| u32::from(least <= draw)).sum()
        };
        self.first
            + match alternatives {
                0..=3 => passed(2),
                4..=5 => passed(4),
                _ => passed(ALTERNATIVES - 1),
            }
    }
}

/// The least draw at which a choice passes over its first `passed` weights.
fn least_draw(weights: &[f64], passed: usize) -> u64 {
    let mut range = 0..1 << 53;
    while passed < weights.len() && !range.is_empty() {
        let middle = u64::midpoint(range.start, range.end);
        match pick(middle, weights) {
            Ok(index) if index < passed => range.start = middle + 1,
            _ => range.end = middle,
        }
    }
    range.end
}

/// Indexes a list whose length is a power of two. With no bounds check, a loop can be unrolled.
#[inline(always)]
pub(super) fn look_up<'a, T>(list: &'a [T]) -> impl Fn(u32) -> &'a T {
    let last = list.len() - 1;
    let list = &list[..=last];
    move |index| &list[index as usize & last]
}
