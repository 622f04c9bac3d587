//! Depth-first derivation of context-free grammars.
//!
//! Each step is a level that holds one block of its word. A block is rewritten into the level
//! below, and all that comes of it is used up before the next block is taken. Every level meets
//! its modules in order and counts them, so chance and cuts work as in whole steps.

use super::{
    broods::Broods,
    kernel::{Cutting, Pass, Work},
    setup::Setup,
};
use crate::{
    DeriveError, Fault,
    random::Key,
    rules::Rules,
    storage::{Mark, MarkOf, Packed, Stored},
};

/// The blocks of all levels together have about this many modules, so that they fit in the cache.
const ALL_BLOCKS: usize = 16_384;

/// A longer block runs no faster.
const LONGEST_BLOCK: usize = 512;

const SHORTEST_BLOCK: usize = 4;

#[derive(Clone)]
struct Level<M: Stored> {
    block: Packed<M>,
    at: MarkOf<M>,
    cutting: Cutting,
    /// The modules of this level's earlier blocks.
    before: u64,
    /// The modules that this level has made.
    made: u64,
}

impl<M: Stored> Level<M> {
    /// Empties the block, for one that comes after so many modules.
    fn restart(&mut self, before: u64) -> &mut Packed<M> {
        self.at = Mark::START;
        self.before = before;
        self.block.clear();
        &mut self.block
    }
}

/// The levels of a depth-first derivation.
#[derive(Clone)]
pub(crate) struct Descent<M: Stored> {
    levels: Vec<Level<M>>,
    depth: usize,
    work: Work<M>,
    broods: Option<Box<Broods>>,
}

impl<M: Stored> Descent<M> {
    /// Starts afresh, for this many steps: one at least.
    pub(crate) fn reset(&mut self, steps: usize) {
        self.depth = 0;
        self.broods = None;
        self.levels.resize_with(steps, || Level {
            block: Packed::default(),
            at: Mark::START,
            cutting: None,
            before: 0,
            made: 0,
        });
        for level in &mut self.levels {
            level.restart(0);
            level.cutting = None;
            level.made = 0;
        }
    }

    /// Hands over the next stretch of the word, once the last is used up.
    pub(crate) fn feed(
        &mut self,
        word: &Packed<M>,
        from: MarkOf<M>,
        to: MarkOf<M>,
        cutting: Cutting,
    ) {
        let top = &mut self.levels[0];
        top.restart(from.index as u64).extend_from(word, from, to);
        top.cutting = cutting;
    }

    /// The modules made so far by one of the steps, counted from 0.
    pub(crate) fn made(&self, level: usize) -> u64 {
        self.levels[level].made
    }

    /// Appends the next block of the last step's word. Gives `false` once the input is used up.
    ///
    /// No block, nor `out`, may pass `room` modules. An error is the first that is met depth first,
    /// so an earlier step may fail too.
    pub(crate) fn next<G: Rules<Module = M>>(
        &mut self,
        setup: &Setup<'_, G>,
        room: usize,
        out: &mut Packed<M>,
    ) -> Result<bool, DeriveError> {
        let block = (ALL_BLOCKS / self.levels.len()).clamp(SHORTEST_BLOCK, LONGEST_BLOCK);
        loop {
            let (upper, lower) = self.levels.split_at_mut(self.depth + 1);
            let level = &mut upper[self.depth];
            let left = level.block.len() - level.at.index;
            if left == 0 {
                if self.depth == 0 {
                    return Ok(false);
                }
                self.depth -= 1;
                continue;
            }

            let target = match lower.first_mut() {
                Some(below) => below.restart(level.made),
                None => &mut *out,
            };
            let step = setup.step(self.depth + 1);
            let pass = Pass {
                key: Key::step(setup.seed, step),
                offset: level.before,
                ..setup.pass(&level.block).within(room)
            };
            let start = target.len();
            let end = level.at.index + if left < 2 * block { left } else { block };
            if Broods::suit::<M>(setup.plan()) && level.cutting.is_none() {
                let broods = self.broods.get_or_insert_default();
                level.at = broods.run(&pass, level.at, end, target);
            }
            self.work.cutting = level.cutting;
            let result = pass.run(level.at, end, target, &mut self.work);
            level.cutting = self.work.cutting;
            level.made += (target.len() - start) as u64;

            level.at = match result {
                Ok(at) if level.made <= setup.limit as u64 => at,
                Err(failure)
                    if level.made <= setup.limit as u64
                        && !matches!(failure.fault, Fault::TooLong(_)) =>
                {
                    return Err(pass.describe(&failure, step));
                }
                _ => return Err(setup.at_least(step, level.made)),
            };
            if lower.is_empty() {
                return Ok(true);
            }
            self.depth += 1;
        }
    }
}

impl<M: Stored> Default for Descent<M> {
    fn default() -> Self {
        Self {
            levels: Vec::new(),
            depth: 0,
            work: Work::default(),
            broods: None,
        }
    }
}
