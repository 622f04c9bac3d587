//! The chaos game for eight walkers in the lanes of a vector, for up to eight affine maps.
//!
//! Each walker has a batch of its own, and does the very sums of a [`Walker`](crate::walker::Walker),
//! so the bits are the same. A table holds one number of every map in a vector, and one shuffle
//! looks it up for all the walkers.

use std::array;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, f64x8, i32x16, u8x64, u64x8};

use super::batch::{Batch, Xoshiro256};
use super::tally::Tally;
use crate::map::{Dot, NUDGE};
use crate::walker::Pilot;
use crate::window::Frame;
use crate::{Ifs, IfsError};

/// The walkers, and the most maps.
pub(super) const LANES: usize = 8;
/// Cells are worked out this many steps ahead of counting them.
const BLOCK: usize = 32;
/// The bytes of a table that the first map has.
const FIRST_MAP: u64 = u64::from_ne_bytes([0, 1, 2, 3, 4, 5, 6, 7]);
/// What leads from the bytes of one map to those of the next.
const NEXT_MAP: u64 = u64::from_ne_bytes([8; 8]);

/// A value for each map.
type Table<T> = [T; LANES];

pub(super) struct Octet {
    /// For each new coordinate, the factors of x, y and z, and the offset.
    rows: [[Table<f64>; 4]; 3],
    /// For red and green, and for blue and the count.
    paints: [Paint; 2],
    /// For each map but the first, and by the last map: the least draw that picks it or a later one.
    thresholds: Vec<Table<u64>>,
    /// Whether x and y depend on z.
    deep: bool,
    start: Dot,
    /// The map that led to `start`.
    first: usize,
    warm_up: usize,
    frame: Frame,
}

/// Two channels. A value c becomes c + ((`tint` − c) `strength` + `nudge`).
#[derive(Default)]
struct Paint {
    tint: Table<[f32; 2]>,
    strength: Table<[f32; 2]>,
    nudge: Table<[f32; 2]>,
}

/// Where the walkers are.
struct Walkers<S: Simd> {
    random: Xoshiro256<u64x8<S>>,
    /// The bytes of the last map.
    last: u8x64<S>,
    point: [f64x8<S>; 3],
    color: [f32x16<S>; 2],
}

/// Whether a shuffle of a whole table takes one instruction. Otherwise a team is faster.
pub(super) fn pays_at(level: Level) -> bool {
    cfg_select! {
        target_arch = "x86_64" => level.as_avx512().is_some(),
        _ => {
            let _ = level;
            false
        }
    }
}

impl Octet {
    /// `None` if there are too many maps, or one that can be chosen is not affine.
    pub fn new(ifs: &Ifs, pilot: &Pilot, frame: Frame) -> Option<Self> {
        let count = Some(ifs.maps().len()).filter(|&count| count <= LANES)?;
        let mut octet = Self {
            rows: Default::default(),
            paints: Default::default(),
            thresholds: vec![[u64::MAX; LANES]; count - 1],
            deep: false,
            start: pilot.walker.dot,
            first: pilot.walker.last?,
            warm_up: pilot.warm_up(),
            frame,
        };
        for (_, map) in ifs.live_maps() {
            octet.deep |= !map.as_affine()?.ignores_depth();
        }
        for (index, map) in ifs.maps().iter().enumerate() {
            // A map that is not affine is never chosen.
            let (linear, offset) = map.coefficients().unwrap_or_default();
            for (axis, [x, y, z, one]) in octet.rows.iter_mut().enumerate() {
                x[index] = linear[(axis, 0)];
                y[index] = linear[(axis, 1)];
                z[index] = linear[(axis, 2)];
                one[index] = offset[axis];
            }
            if let Some((color, strength)) = map.tint {
                let [red, green, blue] = color.to_srgb();
                let strength = strength.clamp(0.0, 1.0) as f32;
                let [first, second] = &mut octet.paints;
                first.tint[index] = [red, green];
                first.strength[index] = [strength; 2];
                first.nudge[index] = [NUDGE; 2];
                second.tint[index] = [blue, 0.0];
                second.strength[index] = [strength, 0.0];
                second.nudge[index] = [NUDGE, 0.0];
            }
            let sums = ifs.odds_after(Some(index)).cumulative();
            for (table, sum) in octet.thresholds.iter_mut().zip(sums) {
                table[index] = (sum * (1u64 << 53) as f64).ceil() as u64;
            }
        }
        Some(octet)
    }

    /// Adds the points of the batches to `tally`.
    pub fn count(
        &self,
        level: Level,
        batches: &[Batch; LANES],
        tally: &mut Tally,
    ) -> Result<(), IfsError> {
        let is_finite = match (self.deep, matches!(tally, Tally::Colored(_))) {
            (false, false) => {
                dispatch!(level, simd => self.play::<_, 2, false>(simd, batches, tally))
            }
            (false, true) => {
                dispatch!(level, simd => self.play::<_, 2, true>(simd, batches, tally))
            }
            (true, false) => {
                dispatch!(level, simd => self.play::<_, 3, false>(simd, batches, tally))
            }
            (true, true) => dispatch!(level, simd => self.play::<_, 3, true>(simd, batches, tally)),
        };
        is_finite.then_some(()).ok_or(IfsError::Diverges)
    }

    /// Gives whether the walkers are still finite. A point that has overflowed never is again.
    #[inline(always)]
    fn play<S: Simd, const D: usize, const COLORED: bool>(
        &self,
        simd: S,
        batches: &[Batch; LANES],
        tally: &mut Tally,
    ) -> bool {
        let [red, green, blue] = self.start.color;
        let pairs = |pair| f32x16::from_slice(simd, [pair; LANES].as_flattened());
        let mut walkers = Walkers {
            random: Xoshiro256::new(simd, batches),
            last: u64x8::splat(simd, FIRST_MAP + NEXT_MAP * self.first as u64).bitcast(),
            point: array::from_fn(|axis| f64x8::splat(simd, self.start.point[axis])),
            // The fourth channel rounds to the 1 that counts the point.
            color: [pairs([red, green]), pairs([blue, 1.0 / 255.0])],
        };
        let lengths = batches.map(|batch| batch.points);
        let longest = lengths.into_iter().fold(0, usize::max);
        let shortest = lengths.into_iter().fold(longest, usize::min);
        let mut cells = [[0; LANES]; BLOCK];
        let mut inks = [[0; LANES]; BLOCK];

        for _ in 0..self.warm_up {
            self.step::<S, D, COLORED>(simd, &mut walkers);
        }
        for done in (0..longest).step_by(BLOCK) {
            for (cells, inks) in cells.iter_mut().zip(&mut inks) {
                self.step::<S, D, COLORED>(simd, &mut walkers);
                walkers.cells(simd, &self.frame).store_slice(cells);
                if COLORED {
                    walkers.inks().store_slice(inks);
                }
            }
            if done + BLOCK <= shortest {
                tally.add(cells.as_flattened(), inks.as_flattened());
                continue;
            }
            for (lane, length) in lengths.into_iter().enumerate() {
                for step in 0..length.saturating_sub(done).min(BLOCK) {
                    tally.add(&[cells[step][lane]], &[inks[step][lane]]);
                }
            }
        }
        let mut coordinates = walkers.point[..2].iter().flat_map(|axis| axis.as_slice());
        coordinates.all(|value| value.is_finite())
    }

    #[inline(always)]
    fn step<S: Simd, const D: usize, const COLORED: bool>(
        &self,
        simd: S,
        walkers: &mut Walkers<S>,
    ) {
        let draws = walkers.random.next() >> 11;
        let mut chosen = u64x8::splat(simd, FIRST_MAP);
        for table in &self.thresholds {
            let least = u64x8::from_slice(simd, table).swizzle_dyn(walkers.last);
            chosen = draws.simd_ge(least).select(chosen + NEXT_MAP, chosen);
        }
        let map: u8x64<S> = chosen.bitcast();
        walkers.last = map;

        let old = walkers.point;
        for (new, row) in walkers.point.iter_mut().zip(&self.rows).take(D) {
            *new = f64x8::from_slice(simd, &row[0]).swizzle_dyn(map) * old[0];
            for axis in 1..D {
                *new += f64x8::from_slice(simd, &row[axis]).swizzle_dyn(map) * old[axis];
            }
            *new += f64x8::from_slice(simd, &row[3]).swizzle_dyn(map);
        }
        if COLORED {
            for (color, paint) in walkers.color.iter_mut().zip(&self.paints) {
                let tint = f32x16::from_slice(simd, paint.tint.as_flattened());
                let strength = f32x16::from_slice(simd, paint.strength.as_flattened());
                let nudge = f32x16::from_slice(simd, paint.nudge.as_flattened());
                *color += (tint.swizzle_dyn(map) - *color) * strength.swizzle_dyn(map)
                    + nudge.swizzle_dyn(map);
            }
        }
    }
}

impl<S: Simd> Walkers<S> {
    /// [`Frame::cell`] of each point, or one past the last cell.
    #[inline(always)]
    fn cells(&self, simd: S, frame: &Frame) -> u64x8<S> {
        // Adding 2⁵² to a whole number leaves it in the low bits.
        const SHIFT: f64 = (1u64 << 52) as f64;
        let columns = frame.columns as f64;
        let rows = frame.rows as f64;
        let x = (self.point[0] - frame.origin.x) * frame.scale.x;
        let y = (self.point[1] - frame.origin.y) * frame.scale.y;
        let inside = x.simd_ge(0.0) & x.simd_lt(columns) & y.simd_ge(0.0) & y.simd_lt(rows);
        let outside = f64x8::splat(simd, columns * rows);
        let cell = inside.select(y.floor() * columns + x.floor(), outside);
        (cell + SHIFT).bitcast::<u64x8<S>>() ^ SHIFT.to_bits()
    }

    /// The ink of each point, on a machine that keeps the lowest byte first.
    #[inline(always)]
    fn inks(&self) -> u64x8<S> {
        let first: u64x8<S> = (self.color[0] * 255.0 + 0.5)
            .to_int::<i32x16<S>>()
            .bitcast();
        let second: u64x8<S> = (self.color[1] * 255.0 + 0.5)
            .to_int::<i32x16<S>>()
            .bitcast();
        let low_half = u64::from(u32::MAX);
        (first | first >> 16) & low_half | (second | second >> 16) << 32
    }
}
