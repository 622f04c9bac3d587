//! The chaos game for sixteen walkers at once.
//!
//! The maps are rewritten to act on cell coordinates, where `f32` is precise enough. Every
//! instruction set does the same sixteen sums, with no fused multiply, and so gives the same bits.

use std::array;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, i32x16, u32x16};
use nalgebra::Matrix3;
use rand::Rng;

use crate::walker::Pilot;
use crate::window::Frame;
use crate::{Ifs, IfsError};

const WIDTH: usize = 16;
/// Each step looks at every map, so past this many one walker is as fast.
const MAX_MAPS: usize = 32;
/// Cells are worked out this many steps ahead of counting them.
const BLOCK: usize = 32;

#[derive(Debug)]
pub(super) struct Lanes {
    maps: Vec<CellMap>,
    /// Whether x and y depend on z.
    deep: bool,
    start: [f32; 3],
    warm_up: usize,
    frame: Frame,
}

#[derive(Debug)]
struct CellMap {
    /// The map applies to draws from this up to the next map's.
    threshold: u32,
    /// For each new coordinate, the factors of x, y and z, and the offset.
    rows: [[f32; 4]; 3],
}

impl Lanes {
    /// `None` if the system is not affine, has colour or recurrence, or rounding would show.
    pub fn new(ifs: &Ifs, pilot: &Pilot, frame: Frame) -> Option<Self> {
        // Rounding errors grow with the coordinates, and add up over a walker's memory.
        let corners =
            [pilot.bounds.min, pilot.bounds.max].map(|corner| frame.locate(corner).amax());
        let error =
            corners[0].max(corners[1]) * f64::from(f32::EPSILON) * pilot.memory as f64 / 46.0;
        let precise = error < 0.05 && frame.columns.max(frame.rows) < 1 << 20;
        let plain = !ifs.is_recurrent() && ifs.first_color().is_none();
        if !precise || !plain || ifs.live_maps().count() > MAX_MAPS {
            return None;
        }

        let mut maps = Vec::new();
        let mut deep = false;
        let mut sum = 0.0;
        for (index, map) in ifs.live_maps() {
            let map = map.as_affine()?;
            deep |= !map.ignores_depth();
            let linear =
                Matrix3::from_fn(|i, j| map.linear[(i, j)] * frame.scale[i] / frame.scale[j]);
            let offset = frame.locate(map.apply(frame.origin));
            let row =
                |i| [linear[(i, 0)], linear[(i, 1)], linear[(i, 2)], offset[i]].map(|x| x as f32);
            maps.push(CellMap {
                threshold: (sum * 2f64.powi(32)) as u32,
                rows: array::from_fn(row),
            });
            sum += ifs.probabilities()[index];
        }
        let start = frame.locate(pilot.walker.dot.point).cast().into();
        Some(Self {
            maps,
            deep,
            start,
            warm_up: pilot.warm_up(),
            frame,
        })
    }

    /// Adds `points` points to `counts`, whose last entry takes those outside the frame.
    pub fn count(
        &self,
        level: Level,
        mut random: impl Rng,
        points: usize,
        counts: &mut [u32],
    ) -> Result<(), IfsError> {
        let seeds = array::from_fn(|_| array::from_fn(|_| random.next_u32()));
        let finite = if self.deep {
            dispatch!(level, simd => self.play::<_, 3>(simd, seeds, points, counts))
        } else {
            dispatch!(level, simd => self.play::<_, 2>(simd, seeds, points, counts))
        };
        if finite {
            Ok(())
        } else {
            Err(IfsError::Diverges)
        }
    }

    #[inline(always)]
    fn play<S: Simd, const D: usize>(
        &self,
        simd: S,
        seeds: [[u32; WIDTH]; 4],
        mut points: usize,
        counts: &mut [u32],
    ) -> bool {
        let mut random = Xoshiro128([u32x16::splat(simd, 0); 4]);
        for (word, seeds) in random.0.iter_mut().zip(&seeds) {
            *word = u32x16::from_slice(simd, seeds);
        }
        let mut at = [f32x16::splat(simd, 0.0); D];
        for (at, start) in at.iter_mut().zip(self.start) {
            *at = f32x16::splat(simd, start);
        }
        for _ in 0..self.warm_up {
            at = self.step(simd, at, random.next());
        }

        let mut cells = [[0; WIDTH]; BLOCK];
        while points > 0 {
            for cells in &mut cells {
                at = self.step(simd, at, random.next());
                self.cells(simd, at[0], at[1]).store_slice(cells);
            }
            let taken = points.min(WIDTH * BLOCK);
            for &cell in &cells.as_flattened()[..taken] {
                counts[cell as usize] += 1;
            }
            points -= taken;
        }
        at.iter()
            .all(|lanes| lanes.as_slice().iter().all(|x| x.is_finite()))
    }

    #[inline(always)]
    #[expect(clippy::needless_range_loop, reason = "these are a matrix's indices")]
    fn step<S: Simd, const D: usize>(
        &self,
        simd: S,
        at: [f32x16<S>; D],
        draws: u32x16<S>,
    ) -> [f32x16<S>; D] {
        let mut factors = [at; D];
        let mut next = at;
        for i in 0..D {
            for j in 0..D {
                factors[i][j] = f32x16::splat(simd, self.maps[0].rows[i][j]);
            }
            next[i] = f32x16::splat(simd, self.maps[0].rows[i][3]);
        }
        for map in &self.maps[1..] {
            let chosen = draws.simd_ge(map.threshold);
            for i in 0..D {
                for j in 0..D {
                    factors[i][j] =
                        chosen.select(f32x16::splat(simd, map.rows[i][j]), factors[i][j]);
                }
                next[i] = chosen.select(f32x16::splat(simd, map.rows[i][3]), next[i]);
            }
        }
        for i in 0..D {
            for j in 0..D {
                next[i] += factors[i][j] * at[j];
            }
        }
        next
    }

    #[inline(always)]
    fn cells<S: Simd>(&self, simd: S, x: f32x16<S>, y: f32x16<S>) -> i32x16<S> {
        let Frame { columns, rows, .. } = self.frame;
        let inside =
            x.simd_ge(0.0) & x.simd_lt(columns as f32) & y.simd_ge(0.0) & y.simd_lt(rows as f32);
        let cells = y.to_int::<i32x16<S>>() * columns as i32 + x.to_int::<i32x16<S>>();
        inside.select(cells, i32x16::splat(simd, (columns * rows) as i32))
    }
}

/// Blackman and Vigna's xoshiro128+, once in each lane. Only its lowest bits are weak, and the
/// choice of a map rests on the highest.
struct Xoshiro128<S: Simd>([u32x16<S>; 4]);

impl<S: Simd> Xoshiro128<S> {
    #[inline(always)]
    fn next(&mut self) -> u32x16<S> {
        let [a, b, c, d] = self.0;
        let (ac, bd) = (a ^ c, b ^ d);
        self.0 = [a ^ bd, b ^ ac, ac ^ (b << 9), (bd << 11) | (bd >> 21)];
        a + d
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_xoshiro::Xoshiro128Plus;

    use super::*;

    #[test]
    fn each_lane_is_the_published_generator() {
        let mut scalar =
            Xoshiro128Plus::from_seed([1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 4, 0, 0, 0]);
        dispatch!(Level::new(), simd => {
            let mut lanes = Xoshiro128([1, 2, 3, 4].map(|word| u32x16::splat(simd, word)));
            (0..100).for_each(|_| assert_eq!(lanes.next().as_slice(), [scalar.next_u32(); WIDTH]));
        });
    }
}
