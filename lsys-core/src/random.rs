//! The random numbers of a derivation.

use std::{convert::Infallible, f64::consts::TAU, hint::select_unpredictable};

use crate::Fault;

/// The golden ratio's fraction in 64 bits: SplitMix64's increment.
const GAMMA: u64 = 0x9e37_79b9_7f4a_7c15;

/// The fraction of the square root of 2, made odd. It has no simple ratio to [`GAMMA`].
pub(crate) const LINEAGE_STRIDE: u64 = 0x6a09_e667_f3bc_c909;

/// The number that undoes a multiplication by [`LINEAGE_STRIDE`].
const LINEAGE_STRIDE_INVERSE: u64 = 0xef16_8d52_208d_9539;

/// SplitMix64's finalizer (Steele, Lea and Flood, 2014).
#[inline]
const fn mix(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// A family of generators: those of one step, one for each module.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Key(pub(crate) u64);

impl Key {
    /// The key of a step, counted from 1. The axiom is step 0.
    pub(crate) fn step(seed: u64, step: usize) -> Self {
        Self(mix(seed.wrapping_add(GAMMA))).child(step as u64)
    }

    /// The key of `draw` rules, which no step shares.
    pub(crate) fn drawing(seed: u64) -> Self {
        Self(mix(seed.wrapping_add(GAMMA))).child(u64::MAX)
    }

    pub(crate) fn child(self, index: u64) -> Self {
        Self(self.at(index).next())
    }

    #[inline]
    pub(crate) fn at(self, index: u64) -> Random {
        Random(
            self.0
                .wrapping_add(index.wrapping_add(1).wrapping_mul(GAMMA)),
        )
    }
}

/// The generator that a number fixes.
pub fn seeded(seed: u64) -> Random {
    Key::step(seed, 0).at(0)
}

/// The generator that a rule knows as `rng`.
///
/// Each module of each step has its own, fixed by the seed, the step and the module's index or
/// lineage, so the order of work never changes a result. It is built on SplitMix64's mixing function, gives
/// the same numbers on every platform, and implements [`rand::Rng`]. It is not cryptographic.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    #[inline]
    pub(crate) fn at_state(state: u64) -> Self {
        Self(state)
    }

    #[inline]
    pub(crate) fn state(&self) -> u64 {
        self.0
    }

    #[inline]
    fn next(&mut self) -> u64 {
        let bits = mix(self.0);
        self.0 = bits.wrapping_add(GAMMA);
        bits
    }

    /// A number from 0 up to, but not including, 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        to_unit(self.unit_bits())
    }

    /// The 53 bits behind [`unit`](Self::unit).
    #[inline]
    pub(crate) fn unit_bits(&mut self) -> u64 {
        self.next() >> 11
    }

    /// A number spread evenly between `low` and `high`.
    #[inline]
    pub fn uniform(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.unit()
    }

    /// A normally distributed number with this mean and standard deviation.
    pub fn normal(&mut self, mean: f64, deviation: f64) -> f64 {
        // Box and Muller's transform, through libm so that every platform rounds alike.
        let radius = (-2.0 * libm::log(1.0 - self.unit())).sqrt();
        mean + deviation * radius * libm::cos(TAU * self.unit())
    }

    /// `true` with this probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// The index of one weight, picked in proportion to it with one draw.
    #[inline]
    pub(crate) fn choose(&mut self, weights: &[f64]) -> Result<usize, Fault> {
        pick(self.unit_bits(), weights)
    }
}

#[inline]
fn to_unit(bits: u64) -> f64 {
    bits as i64 as f64 * (f64::EPSILON / 2.0)
}

/// The index of the weight on which a draw of 53 bits falls.
#[inline]
pub(crate) fn pick(bits: u64, weights: &[f64]) -> Result<usize, Fault> {
    let target = to_unit(bits) * total(weights)?;
    let mut sum = 0.0;
    let passed = weights[..weights.len() - 1].iter().filter(|&weight| {
        sum += weight;
        sum <= target
    });
    Ok(passed.count())
}

/// The sum of a choice's weights, if they are fit to choose by.
#[inline]
fn total(weights: &[f64]) -> Result<f64, Fault> {
    let total: f64 = weights.iter().sum();
    match weights
        .iter()
        .find(|weight| !(0.0..f64::INFINITY).contains(weight))
    {
        Some(&weight) => Err(Fault::Weight(weight)),
        None if total.is_infinite() => Err(Fault::Weight(total)),
        None if total < f64::MIN_POSITIVE => Err(Fault::NoChoice),
        None => Ok(total),
    }
}

/// The lineage of a new module, drawn from its parent's generator.
///
/// It is the bare state, which is mixed only when its module draws. So making one costs an addition.
#[inline]
pub fn draw_lineage(rng: &mut Random) -> u64 {
    let lineage = rng.0;
    rng.0 = rng.0.wrapping_add(LINEAGE_STRIDE);
    lineage
}

/// What stands for the index of a module that has this lineage.
#[inline]
pub(crate) fn identity_of(lineage: u64) -> u64 {
    mix(lineage)
}

/// How many lineages a generator drew between two states, if it drew nothing else.
pub(crate) fn lineages_between(before: u64, after: u64) -> Option<u64> {
    let count = after
        .wrapping_sub(before)
        .wrapping_mul(LINEAGE_STRIDE_INVERSE);
    Some(count).filter(|&count| count <= u16::MAX.into())
}

/// Appends the lineages of `count` modules, of `MOST` at most, with no branch on that number.
///
/// The module at `heir_place`, if there is one, takes `heir`. Each other draws its own.
#[inline(always)]
pub fn push_lineages<const MOST: usize>(
    lineages: &mut Vec<u64>,
    rng: &mut Random,
    count: usize,
    heir_place: usize,
    heir: &mut Option<u64>,
) {
    let heir_place = heir.map_or(MOST, |_| heir_place);
    let state_before = |place: usize| {
        let draws = place - usize::from(place > heir_place);
        rng.0
            .wrapping_add(LINEAGE_STRIDE.wrapping_mul(draws as u64))
    };
    let all: [u64; MOST] = std::array::from_fn(|place| {
        select_unpredictable(place == heir_place, heir.unwrap_or(0), state_before(place))
    });
    let end = lineages.len() + count;
    lineages.extend_from_slice(&all);
    lineages.truncate(end);
    heir.take_if(|_| heir_place < count);
    rng.0 = state_before(count);
}

impl rand::TryRng for Random {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.next() >> 32) as u32)
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.next())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        for chunk in bytes.chunks_mut(8) {
            chunk.copy_from_slice(&self.next().to_le_bytes()[..chunk.len()]);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn first_draws_along_a_word_are_splitmix64() {
        // The reference generator's outputs for the state 0.
        let expected = [
            0xe220_a839_7b1d_cdaf,
            0x6e78_9e6a_a1b9_65f4,
            0x06c4_5d18_8009_454f,
        ];
        assert_eq!([0, 1, 2].map(|index| Key(0).at(index).next()), expected);
    }

    #[test]
    fn normal_draws_have_their_moments() {
        let n = 100_000;
        let draws: Vec<f64> = (0..n)
            .map(|i| Key::step(3, 1).at(i).normal(5.0, 2.0))
            .collect();
        let moment = |k| draws.iter().map(|x| (x - 5.0).powi(k)).sum::<f64>() / n as f64;
        // Four standard errors each.
        assert!(moment(1).abs() < 0.026);
        assert!((moment(2) - 4.0).abs() < 0.072);
        assert!((moment(4) - 48.0).abs() < 2.0);
    }

    #[test]
    fn lineages_are_the_same_one_by_one_and_all_at_once() {
        for (count, heir_place) in [(0, 4), (3, 0), (4, 2), (3, 4)] {
            let mut rng = Random(7);
            let one = |place| {
                if place == heir_place {
                    99
                } else {
                    draw_lineage(&mut rng)
                }
            };
            let expected: Vec<u64> = (0..count).map(one).collect();
            let mut all = Vec::new();
            let mut other = Random(7);
            push_lineages::<4>(&mut all, &mut other, count, heir_place, &mut Some(99));
            assert_eq!((all, other.0), (expected, rng.0));
        }
    }

    #[test]
    fn a_zero_weight_is_never_chosen() {
        for index in 0..1000 {
            let choice = Key(1).at(index).choose(&[0.0, 2.0, 0.0, 1.0, 0.0]);
            assert!(matches!(choice, Ok(1 | 3)));
        }
    }
}
