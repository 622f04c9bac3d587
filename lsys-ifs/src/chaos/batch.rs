//! Batches of points, and their generators side by side.

use std::array;

use fearless_simd::prelude::*;
use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

/// The points that one generator gives.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Batch {
    pub seed: u64,
    pub points: usize,
}

/// Blackman and Vigna's xoshiro256++, once in each lane.
pub(super) struct Xoshiro256<V>([V; 4]);

impl<V> Xoshiro256<V> {
    /// Seeds each lane from a batch, as `seed_from_u64` does.
    #[inline(always)]
    pub fn new<S: Simd, const LANES: usize>(simd: S, batches: &[Batch; LANES]) -> Self
    where
        V: SimdInt<S, Element = u64>,
    {
        let mut mixers = batches.map(|batch| SplitMix64::seed_from_u64(batch.seed));
        Self(array::from_fn(|_| {
            V::from_slice(simd, &mixers.each_mut().map(Rng::next_u64))
        }))
    }

    #[inline(always)]
    pub fn next<S: Simd>(&mut self) -> V
    where
        V: SimdInt<S, Element = u64>,
    {
        let [a, b, c, d] = self.0;
        let (ac, bd) = (a ^ c, b ^ d);
        self.0 = [a ^ bd, b ^ ac, ac ^ (b << 17), (bd << 45) | (bd >> 19)];
        (((a + d) << 23) | ((a + d) >> 41)) + a
    }
}
