//! Counting points into a grid.
//!
//! The points come in batches, each with a generator of its own, and all sums are integers. So it
//! makes no difference which thread counts which batch.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, Ordering};

use fearless_simd::Level;
use lsys_geometry::DensityGrid;
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use super::batch::Batch;
use super::lanes::Lanes;
use super::octet::{self, LANES, Octet};
use super::tally::{self, Tally};
use super::team::{Team, WALKERS};
use crate::walker::Pilot;
use crate::window::Frame;
use crate::{Ifs, IfsError, threads};

const BATCH: u64 = 1 << 19;
/// The batches that each thread counts, on average, between two reports of progress.
const ROUND: u64 = 32;
/// Few enough that a round cannot overflow a tally.
const MAX_THREADS: u64 = 64;
/// Threads are added only while their tallies take less than this many bytes.
const MEMORY: u64 = 1 << 30;

pub(super) struct Job<'a> {
    pilot: Pilot<'a>,
    frame: Frame,
    player: Player<'a>,
    level: Level,
    colored: bool,
    seed: u64,
}

/// What plays the game. An octet and a team give the points of a walker, and lanes give others.
enum Player<'a> {
    Lanes(Lanes),
    Octet(Box<Octet>),
    Team(Team<'a>),
    Walker,
}

impl<'a> Job<'a> {
    pub fn new(ifs: &'a Ifs, pilot: Pilot<'a>, frame: Frame, seed: u64) -> Self {
        let level = Level::new();
        let octet = || Octet::new(ifs, &pilot, frame).filter(|_| octet::pays_at(level));
        let player = Lanes::new(ifs, &pilot, frame)
            .map(Player::Lanes)
            .or_else(|| octet().map(Box::new).map(Player::Octet))
            .or_else(|| Team::new(ifs, &pilot, frame).map(Player::Team))
            .unwrap_or(Player::Walker);
        Self {
            pilot,
            frame,
            player,
            level,
            colored: ifs.first_color().is_some(),
            seed: SplitMix64::seed_from_u64(seed).next_u64(),
        }
    }

    pub fn run(
        &self,
        mut grid: DensityGrid,
        points: u64,
        mut progress: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<DensityGrid, IfsError> {
        let batches = points.div_ceil(BATCH);
        let claim = self.batches_at_once();
        let mut tallies = self.tallies(grid.counts().len(), batches.div_ceil(claim));
        let round = ROUND * tallies.len() as u64;
        let mut unsettled = 0;
        for first in (0..batches).step_by(round as usize) {
            let next = AtomicU64::new(first);
            let end = batches.min(first + round);
            threads::for_each(&mut tallies, |tally| {
                std::iter::repeat_with(|| next.fetch_add(claim, Ordering::Relaxed))
                    .take_while(|&batch| batch < end)
                    .try_for_each(|batch| self.count(batch..end.min(batch + claim), points, tally))
            })?;
            unsettled += round * BATCH;
            if unsettled + round * BATCH > u32::MAX.into() {
                unsettled = 0;
                tallies.iter_mut().for_each(|tally| tally.settle(&mut grid));
            }
            if progress(points.min(end * BATCH)).is_break() {
                return Err(IfsError::Cancelled);
            }
        }
        tally::finish(tallies, grid)
    }

    fn batches_at_once(&self) -> u64 {
        match self.player {
            Player::Octet(_) => LANES as u64,
            Player::Team(_) => WALKERS as u64,
            Player::Lanes(_) | Player::Walker => 1,
        }
    }

    /// One for each thread that is worth using on so many claims.
    fn tallies(&self, cells: usize, claims: u64) -> Vec<Tally> {
        let bytes = Tally::bytes_per_cell(self.colored) as u64 * cells as u64;
        let count = match (MEMORY / bytes).min(claims).min(MAX_THREADS) {
            0 | 1 => 1,
            useful => threads::count().min(useful as usize),
        };
        (0..count)
            .map(|_| Tally::new(cells, self.colored))
            .collect()
    }

    /// Counts the batches with these numbers, of a game of `points` points in all.
    fn count(&self, numbers: Range<u64>, points: u64, tally: &mut Tally) -> Result<(), IfsError> {
        let [first] = self.batches(&numbers, points);
        let random = Xoshiro256PlusPlus::seed_from_u64(first.seed);
        match (&self.player, tally) {
            (Player::Lanes(lanes), Tally::Plain(counts)) => {
                lanes.count(self.level, random, first.points, counts)
            }
            (Player::Octet(octet), tally) => {
                octet.count(self.level, &self.batches(&numbers, points), tally)
            }
            (Player::Team(team), tally) => {
                team.count(self.level, &self.batches(&numbers, points), tally)
            }
            (_, tally) => self.walk(random, first.points, tally),
        }
    }

    /// The batches with these numbers, and empty ones after them.
    fn batches<const N: usize>(&self, numbers: &Range<u64>, points: u64) -> [Batch; N] {
        let mut batches = [Batch::default(); N];
        for (batch, number) in batches.iter_mut().zip(numbers.clone()) {
            batch.seed = self.seed.wrapping_add(number);
            batch.points = BATCH.min(points - number * BATCH) as usize;
        }
        batches
    }

    fn walk(
        &self,
        random: Xoshiro256PlusPlus,
        points: usize,
        tally: &mut Tally,
    ) -> Result<(), IfsError> {
        let mut walker = self.pilot.walker(random)?;
        for _ in 0..points {
            let dot = walker.step()?;
            if let Some(cell) = self.frame.cell(dot.point) {
                let [red, green, blue] = dot
                    .color
                    .map(|channel| u16::from((channel * 255.0 + 0.5) as u8));
                tally.add(&[cell as u64], &[tally::ink([red, green, blue, 1])]);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use lsys_geometry::Color;

    use super::*;
    use crate::{Axis, Map, presets};

    fn instruction_sets() -> Vec<Level> {
        let best = Level::new();
        let mut levels = vec![best, Level::baseline()];
        #[cfg(target_arch = "x86_64")]
        levels.extend(
            [
                best.as_avx2().map(Level::Avx2),
                best.as_sse4_2().map(Level::Sse4_2),
            ]
            .into_iter()
            .flatten(),
        );
        levels
    }

    fn turned(axis: Axis) -> Map {
        Map::scale([0.6; 3])
            .rotated(axis, 50.0)
            .translated([0.3, 1.0, 0.2])
    }

    /// Makes the player to check.
    type Cast = for<'a> fn(&'a Ifs, &Pilot, Frame) -> Player<'a>;

    const LANES: Cast = |ifs, pilot, frame| Player::Lanes(Lanes::new(ifs, pilot, frame).unwrap());
    const TEAM: Cast = |ifs, pilot, frame| Player::Team(Team::new(ifs, pilot, frame).unwrap());
    const OCTET: Cast =
        |ifs, pilot, frame| Player::Octet(Box::new(Octet::new(ifs, pilot, frame).unwrap()));
    const WALKER: Cast = |_, _, _| Player::Walker;

    /// Checks that a player counts what its rival does, with every instruction set.
    fn assert_counts_alike(ifs: &Ifs, points: u64, player: Cast, rival: Cast) {
        // Half the window, so that points also miss it.
        let mut window = ifs.window(90, 70).unwrap();
        window.max.x = window.center().x;
        let blank = DensityGrid::new(90, 70).unwrap();
        let frame = Frame::new(window, &blank).unwrap();
        let run = |cast: Cast, level| {
            let pilot = Pilot::new(ifs).unwrap();
            let job = Job {
                player: cast(ifs, &pilot, frame),
                level,
                ..Job::new(ifs, pilot, frame, 1)
            };
            job.run(blank.clone(), points, |_| ControlFlow::Continue(()))
                .unwrap()
        };
        let expected = run(rival, Level::new());
        assert!((points / 20..points).contains(&expected.total()));
        for level in instruction_sets() {
            assert!(run(player, level) == expected, "{level:?}");
        }
    }

    #[test]
    fn lanes_count_the_same_with_every_instruction_set() {
        let deep = Ifs::new([Axis::X, Axis::Y, Axis::Z].map(turned)).unwrap();
        assert_counts_alike(&presets::barnsley_fern(), 100_003, LANES, LANES);
        assert_counts_alike(&deep, 100_003, LANES, LANES);
    }

    #[test]
    fn a_team_and_an_octet_count_what_a_walker_does_with_every_instruction_set() {
        let odds = [[1.0, 2.0, 0.0], [1e-3, 1.0, 1.0], [3.0, 1.0, 1.0]];
        let partly_tinted = [
            turned(Axis::X).color(Color::WHITE, 7.0),
            turned(Axis::Y),
            turned(Axis::Z).color(Color::BLACK, 0.3),
        ];
        let many = (0..700)
            .map(|i| Map::from_row([0.1, 0.2, -0.2, 0.1, f64::from(i % 27), f64::from(i / 27)]));
        for ifs in [
            presets::tree(),
            presets::fern_3d(),
            presets::sierpinski_triangle().recurrent(odds).unwrap(),
            Ifs::new([Axis::X, Axis::Y, Axis::Z].map(turned))
                .unwrap()
                .recurrent(odds)
                .unwrap(),
            Ifs::new(partly_tinted).unwrap().recurrent(odds).unwrap(),
            Ifs::new(many.clone().take(8)).unwrap(),
        ] {
            assert_counts_alike(&ifs, 30_003, TEAM, WALKER);
            assert_counts_alike(&ifs, 30_003, OCTET, WALKER);
        }
        assert_counts_alike(&Ifs::new(many).unwrap(), 30_003, TEAM, WALKER);
        assert_counts_alike(&presets::dragon(), 4 * BATCH + 77, TEAM, WALKER);
        assert_counts_alike(&presets::tree(), 8 * BATCH + 77, OCTET, WALKER);
    }
}
