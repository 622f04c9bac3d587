//! The chaos game for four walkers abreast, for any affine system.
//!
//! Each walker has a batch of its own, and does the very sums of a [`Walker`](crate::walker::Walker),
//! so the bits are the same. The draws and the cells are vectorised across points, and a step across
//! the coordinates and the channels of one point. A step looks its map up, so it costs the same for
//! any number of maps, with or without recurrence.

use std::array;
use std::sync::Arc;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x4, f32x8, f64x2, f64x4, i32x8, u16x16, u64x4};

use super::batch::{Batch, Xoshiro256};
use super::tally::{Ink, Tally, ink};
use crate::map::{Dot, NUDGE};
use crate::system::Odds;
use crate::walker::Pilot;
use crate::window::Frame;
use crate::{Ifs, IfsError, Map};

/// Enough walkers that the processor need not wait for any one's last step.
pub(super) const WALKERS: usize = 4;
/// The steps that each stage takes before the next one runs.
const BLOCK: usize = 64;
/// A guide is indexed by this many of a draw's highest bits.
const GUIDE_BITS: u32 = 10;
/// In a guide: the draw's lower bits decide.
const UNDECIDED: u16 = u16::MAX;

/// The map that each range of draws chooses.
type Guide = [u16; 1 << GUIDE_BITS];

pub(super) struct Team<'a> {
    moves: Vec<Move<'a>>,
    /// Whether x and y depend on z.
    deep: bool,
    start: Dot,
    /// The map that led to `start`.
    first: usize,
    warm_up: usize,
    frame: Frame,
}

/// A map, laid out for vectors, and the odds of the next.
#[repr(align(32))]
struct Move<'a> {
    /// The factors of x, y and z, and the offset.
    columns: [[f64; 4]; 4],
    /// In the plane, the factors of (x, y) and of (y, x).
    diagonals: [[f64; 2]; 2],
    /// A colour c becomes c + ((`tint` − c) `strength` + `nudge`). The fourth channel stays.
    tint: [f32; 4],
    strength: [f32; 4],
    nudge: [f32; 4],
    odds: &'a Odds,
    guide: Arc<Guide>,
}

/// Where one walker has been in a block of steps.
struct Trail {
    points: [[f64; 2]; BLOCK],
    colors: [[f32; 4]; BLOCK],
}

#[derive(Clone, Copy)]
struct Member<'a, S: Simd> {
    /// The point, if the system is deep. Otherwise `flat` is.
    point: f64x4<S>,
    flat: f64x2<S>,
    color: f32x4<S>,
    last: &'a Move<'a>,
}

impl<'a> Team<'a> {
    /// `None` if a map that can be chosen is not affine.
    pub fn new(ifs: &'a Ifs, pilot: &Pilot, frame: Frame) -> Option<Self> {
        let mut deep = false;
        for (_, map) in ifs.live_maps() {
            deep |= !map.as_affine()?.ignores_depth();
        }
        let common = guide(ifs.odds_after(None));
        let moves = ifs.maps().iter().enumerate().map(|(index, map)| {
            let odds = ifs.odds_after(Some(index));
            let guide = if ifs.is_recurrent() {
                guide(odds)
            } else {
                common.clone()
            };
            Move::new(map, odds, guide)
        });
        Some(Self {
            moves: moves.collect(),
            deep,
            start: pilot.walker.dot,
            first: pilot.walker.last?,
            warm_up: pilot.warm_up(),
            frame,
        })
    }

    /// Adds the points of the batches to `tally`.
    pub fn count(
        &self,
        level: Level,
        batches: &[Batch; WALKERS],
        tally: &mut Tally,
    ) -> Result<(), IfsError> {
        match (self.deep, matches!(tally, Tally::Colored(_))) {
            (false, false) => {
                dispatch!(level, simd => self.play::<_, false, false>(simd, batches, tally))
            }
            (false, true) => {
                dispatch!(level, simd => self.play::<_, false, true>(simd, batches, tally))
            }
            (true, false) => {
                dispatch!(level, simd => self.play::<_, true, false>(simd, batches, tally))
            }
            (true, true) => {
                dispatch!(level, simd => self.play::<_, true, true>(simd, batches, tally))
            }
        }
    }

    #[inline(always)]
    fn play<S: Simd, const DEEP: bool, const COLORED: bool>(
        &self,
        simd: S,
        batches: &[Batch; WALKERS],
        tally: &mut Tally,
    ) -> Result<(), IfsError> {
        let moves = self.moves.as_slice();
        let [x, y, z] = self.start.point.into();
        let [red, green, blue] = self.start.color;
        let mut members = [Member {
            point: f64x4::from_slice(simd, &[x, y, z, 0.0]),
            flat: f64x2::from_slice(simd, &[x, y]),
            // The fourth channel rounds to the 1 that counts the point.
            color: f32x4::from_slice(simd, &[red, green, blue, 1.0 / 255.0]),
            last: &moves[self.first],
        }; WALKERS];
        let mut random = Xoshiro256::<u64x4<S>>::new(simd, batches);
        let mut draws = [[0; WALKERS]; BLOCK];
        let mut trails = [Trail::EMPTY; WALKERS];
        let mut cells = [0; BLOCK];
        let mut inks = [0; BLOCK];

        let longest = batches.iter().fold(0, |most, batch| batch.points.max(most));
        for done in (0..self.warm_up + longest).step_by(BLOCK) {
            for draws in &mut draws {
                random.next().store_slice(draws);
            }
            for (step, draws) in draws.iter().enumerate() {
                for walker in 0..WALKERS {
                    let member = &mut members[walker];
                    member.last = choose(moves, member.last, draws[walker]);
                    member.step::<DEEP, COLORED>(simd, &mut trails[walker], step);
                }
            }
            for (trail, batch) in trails.iter().zip(batches) {
                let [first, end] = [self.warm_up, self.warm_up + batch.points]
                    .map(|step| step.saturating_sub(done).min(BLOCK));
                trail.find_cells(simd, &self.frame, &mut cells);
                if COLORED {
                    trail.find_inks(simd, &mut inks);
                }
                tally.add(&cells[first..end], &inks[first..end]);
            }
        }
        // A point that has overflowed stays infinite or NaN.
        let is_finite = |trail: &Trail| trail.points[BLOCK - 1].iter().all(|x| x.is_finite());
        if trails.iter().all(is_finite) {
            Ok(())
        } else {
            Err(IfsError::Diverges)
        }
    }
}

/// The move that `draw` picks after `last`.
#[inline(always)]
fn choose<'a>(moves: &'a [Move<'a>], last: &Move, draw: u64) -> &'a Move<'a> {
    let guess = last.guide[(draw >> (u64::BITS - GUIDE_BITS)) as usize];
    moves.get(usize::from(guess)).unwrap_or_else(|| {
        std::hint::cold_path();
        &moves[last.odds.choose(unit(draw))]
    })
}

impl<'a> Move<'a> {
    fn new(map: &Map, odds: &'a Odds, guide: Arc<Guide>) -> Self {
        // A map that is not affine is never chosen.
        let (linear, offset) = map.coefficients().unwrap_or_default();
        let [x, y, z] = [0, 1, 2].map(|axis| linear.column(axis).push(0.0).into());
        let channels = |value: f32| [value, value, value, 0.0];
        let (color, strength) = map.tint.unwrap_or_default();
        let [red, green, blue] = color.to_srgb();
        Self {
            columns: [x, y, z, offset.push(0.0).into()],
            diagonals: [[linear.m11, linear.m22], [linear.m12, linear.m21]],
            tint: [red, green, blue, 0.0],
            strength: channels(strength.clamp(0.0, 1.0) as f32),
            nudge: channels(map.tint.map_or(0.0, |_| NUDGE)),
            odds,
            guide,
        }
    }
}

impl<S: Simd> Member<'_, S> {
    /// Applies the map that was chosen last, and notes the result as the `step`th of `trail`.
    #[inline(always)]
    fn step<const DEEP: bool, const COLORED: bool>(
        &mut self,
        simd: S,
        trail: &mut Trail,
        step: usize,
    ) {
        let Move {
            columns,
            diagonals,
            tint,
            strength,
            nudge,
            ..
        } = self.last;
        if DEEP {
            self.point = f64x4::from_slice(simd, &columns[0]) * self.point[0]
                + f64x4::from_slice(simd, &columns[1]) * self.point[1]
                + f64x4::from_slice(simd, &columns[2]) * self.point[2]
                + f64x4::from_slice(simd, &columns[3]);
            self.point.split().0.store_slice(&mut trail.points[step]);
        } else {
            self.flat = f64x2::from_slice(simd, &diagonals[0]) * self.flat
                + f64x2::from_slice(simd, &diagonals[1]) * self.flat.reverse()
                + f64x2::from_slice(simd, &columns[3][..2]);
            self.flat.store_slice(&mut trail.points[step]);
        }
        if COLORED {
            self.color += (f32x4::from_slice(simd, tint) - self.color)
                * f32x4::from_slice(simd, strength)
                + f32x4::from_slice(simd, nudge);
            self.color.store_slice(&mut trail.colors[step]);
        }
    }
}

impl Trail {
    const EMPTY: Self = Self {
        points: [[0.0; 2]; BLOCK],
        colors: [[0.0; 4]; BLOCK],
    };

    /// [`Frame::cell`] of each point, or one past the last cell.
    #[inline(always)]
    fn find_cells<S: Simd>(&self, simd: S, frame: &Frame, cells: &mut [u64; BLOCK]) {
        // Adding 2⁵² to a whole number leaves it in the low bits.
        const SHIFT: f64 = (1u64 << 52) as f64;
        let columns = frame.columns as f64;
        let rows = frame.rows as f64;
        let outside = f64x4::splat(simd, columns * rows);
        for (points, cells) in self.points.chunks_exact(4).zip(cells.chunks_exact_mut(4)) {
            let (low, high) = points.as_flattened().split_at(4);
            let (x, y) = f64x4::from_slice(simd, low).deinterleave(f64x4::from_slice(simd, high));
            let x = (x - frame.origin.x) * frame.scale.x;
            let y = (y - frame.origin.y) * frame.scale.y;
            let inside = x.simd_ge(0.0) & x.simd_lt(columns) & y.simd_ge(0.0) & y.simd_lt(rows);
            let cell = inside.select(y.floor() * columns + x.floor(), outside);
            ((cell + SHIFT).bitcast::<u64x4<S>>() ^ SHIFT.to_bits()).store_slice(cells);
        }
    }

    #[inline(always)]
    fn find_inks<S: Simd>(&self, simd: S, inks: &mut [Ink; BLOCK]) {
        for (colors, inks) in self.colors.chunks_exact(4).zip(inks.chunks_exact_mut(4)) {
            let (low, high) = colors.as_flattened().split_at(8);
            let low = (f32x8::from_slice(simd, low) * 255.0 + 0.5).to_int::<i32x8<S>>();
            let high = (f32x8::from_slice(simd, high) * 255.0 + 0.5).to_int::<i32x8<S>>();
            let fields = low.saturating_narrow(high).bitcast::<u16x16<S>>();
            if cfg!(target_endian = "little") {
                fields.bitcast::<u64x4<S>>().store_slice(inks);
            } else {
                for (packed, &fields) in inks.iter_mut().zip(fields.as_slice().as_chunks().0) {
                    *packed = ink(fields);
                }
            }
        }
    }
}

fn guide(odds: &Odds) -> Arc<Guide> {
    Arc::new(array::from_fn(|range| {
        let lowest = (range as u64) << (u64::BITS - GUIDE_BITS);
        let highest = lowest | u64::MAX >> GUIDE_BITS;
        let map = odds.choose(unit(lowest));
        if map == odds.choose(unit(highest)) {
            map as u16
        } else {
            UNDECIDED
        }
    }))
}

/// The number in [0, 1) that `rand` makes of a draw.
fn unit(draw: u64) -> f64 {
    (draw >> 11) as f64 / (1u64 << 53) as f64
}
