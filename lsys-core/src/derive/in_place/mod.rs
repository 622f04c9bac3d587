//! Steps that leave the word's shape as it was, or nearly so.
//!
//! The modules that have rules are listed once, as *seats*. A step visits only those, and writes
//! their parameters into a twin of the word, which is the word before last. So a failure changes
//! nothing, and nothing else is copied. The few modules that become something else are *patches*,
//! which are spliced in afterwards. While there are none, each seat's contexts are found only once.

mod block;
mod seat;
mod stretch;

use std::ops::Range;

use lsys_language::CUT;

use self::{
    block::{Block, Chore},
    seat::SeatsOf,
    stretch::{SEATS, Target},
};
use super::{
    job::{Job, Miss, Outcome, Taken},
    kernel::{Pass, Work, cut_length},
};
use crate::{
    rules::{Direction, Links, Rules},
    storage::{Columns, Cursor, Mark, MarkOf, Packed, Stored},
    threads::{self, Backoff, Help},
};

/// If more than one seat in this many is a patch, it is quicker to build the word afresh.
const SEATS_PER_PATCH: usize = 4;

/// After such a step, this many are left to the other paths.
const REST: usize = 8;

/// Seats are arranged once the shape has held for this many steps, which together take as long.
const SETTLED: usize = 4;

/// A seat counts as this many modules towards a pass that is worth sharing.
const WEIGHT_OF_SEAT: usize = 4;

/// Some modules of the word, and what replaces them.
#[derive(Clone)]
struct Patch<M: Stored> {
    old: Range<MarkOf<M>>,
    /// A stretch of [`InPlace::successors`].
    new: Range<MarkOf<M>>,
}

/// What is left of the last step that holds for the word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Known {
    Nothing,
    Seats,
    /// The seats, and a twin that differs from the word only there.
    Twin,
}

#[derive(Clone)]
pub(super) struct InPlace<M: Stored> {
    known: Known,
    /// How many steps the shape has held.
    age: usize,
    /// How many more steps to leave to the other paths.
    resting: usize,
    backoff: Backoff,
    seats: SeatsOf<M>,
    spare_seats: SeatsOf<M>,
    blocks: Vec<Block<M>>,
    patches: Vec<Patch<M>>,
    successors: Packed<M>,
    spliced: Packed<M>,
    work: Work<M>,
}

/// The seats that one thread visits, with their stretch of the twin.
pub(super) struct Part<'a, M: Stored> {
    seats: &'a SeatsOf<M>,
    blocks: &'a mut [Block<M>],
    chore: Chore,
    target: Target<'a, M>,
}

/// Updates each part on a thread of its own.
pub(super) type Share<G> = for<'a> fn(&Pass<'_, G>, Vec<Part<'a, <G as Rules>::Module>>) -> Help;

impl<M: Stored> InPlace<M> {
    pub(super) fn forget_shape(&mut self) {
        self.known = Known::Nothing;
    }

    pub(super) fn forget_values(&mut self) {
        self.known = self.known.min(Known::Seats);
    }

    /// Notes that another path takes a step.
    pub(super) fn rest(&mut self) {
        self.known = Known::Nothing;
        self.resting = self.resting.saturating_sub(1);
    }

    pub(super) fn wake(&mut self) {
        self.resting = 0;
    }

    pub(super) fn is_resting(&self) -> bool {
        self.resting > 0
    }

    /// Takes one step. `twin` must be left as it is between steps, or else swapped with the word.
    pub(super) fn run<G: Rules<Module = M>>(
        &mut self,
        job: &Job<'_, G>,
        share: Option<Share<G>>,
        twin: &mut Packed<M>,
    ) -> Outcome {
        let word = job.word();
        if word.len() > job.setup.limit || word.longest() > Links::<M>::MAX_LEN {
            return Err(Miss::Declined);
        }
        let known = std::mem::replace(&mut self.known, Known::Nothing);
        if known < Known::Seats {
            self.age = 0;
            self.seats.clear();
            self.seats.list(&job.pass, word, Mark::START..word.end());
        }
        if known < Known::Twin {
            twin.clear();
            twin.append(word);
        }
        self.patches.clear();
        self.successors.clear();
        if self.age == 0 && self.seats.tags.contains(&CUT) {
            self.cut(&job.pass);
        }

        let is_ordered = job.pass.scope.order.is_some();
        let may_arrange = !job.setup.plan().is_sequential();
        let chore = match self.age {
            0 => Chore::FindContacts,
            SETTLED if may_arrange => Chore::Arrange,
            _ => Chore::Nothing,
        };
        self.update(&job.pass, share.filter(|_| !is_ordered), chore, twin);
        let leftovers: usize = self.blocks.iter().map(|block| block.leftovers.len()).sum();
        // A patch would change the new contexts of the modules after it.
        if is_ordered && leftovers + self.patches.len() > 0 {
            return Err(Miss::Declined);
        } else if leftovers * SEATS_PER_PATCH > self.seats.len() {
            self.resting = REST + 1;
            return Err(Miss::Declined);
        }
        self.rewrite_leftovers(&job.pass, twin)
            .ok_or(Miss::Declined)?;
        if self.patches.is_empty() {
            self.known = Known::Twin;
            self.age = self.age.saturating_add(1);
            return Ok(Taken::SameShape);
        }
        self.splice(&job.pass, twin).ok_or(Miss::Declined)?;
        self.known = Known::Seats;
        self.age = 0;
        Ok(Taken::Steps(1))
    }

    /// Turns each cut into a patch, and drops the seats that it removes.
    fn cut<G: Rules<Module = M>>(&mut self, pass: &Pass<'_, G>) {
        let word = pass.scope.word;
        let mut end = Mark::START;
        self.spare_seats.clear();
        for seat in (0..self.seats.len()).map(|place| self.seats.get(place)) {
            let at = seat.at;
            if seat.tag == CUT && at.index >= end.index {
                let len = cut_length(&word.tags[at.index..], &mut Some(0));
                end = word.seek(pass.alphabet, at, at.index + len);
                self.patches.push(Patch {
                    old: at..end,
                    new: Mark::START..Mark::START,
                });
            }
            if at.index >= end.index {
                self.spare_seats.push(seat);
            }
        }
        std::mem::swap(&mut self.seats, &mut self.spare_seats);
    }

    /// Writes the next parameters of every seat that keeps its kind, and lists the others.
    fn update<G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        share: Option<Share<G>>,
        chore: Chore,
        twin: &mut Packed<M>,
    ) {
        if chore == Chore::FindContacts {
            self.blocks
                .resize_with(self.seats.len().div_ceil(SEATS), Block::default);
            for (block, first) in self.blocks.iter_mut().zip((0..).step_by(SEATS)) {
                block.places = first..self.seats.len().min(first + SEATS);
            }
        }
        let count = share.map_or(1, |_| threads::available(self.seats.len() * WEIGHT_OF_SEAT));
        let Some(share) = share.filter(|_| count > 1 && self.backoff.shares()) else {
            let mut whole = Part::<M> {
                seats: &self.seats,
                blocks: &mut self.blocks,
                chore,
                target: Target {
                    twin: twin.columns.slices(),
                    start: Cursor::START,
                },
            };
            return whole.update(pass);
        };

        let mut parts = Vec::with_capacity(count);
        let mut rest = twin.columns.slices();
        let len = self.blocks.len().div_ceil(count);
        for blocks in self.blocks.chunks_mut(len).rev() {
            let start = self.seats.get(blocks[0].places.start).at.cursor;
            let [before, twin] = M::Columns::split(rest, start);
            rest = before;
            parts.push(Part {
                seats: &self.seats,
                blocks,
                chore,
                target: Target { twin, start },
            });
        }
        self.backoff.note(share(pass, parts));
    }

    /// Runs the kernel on the seats that are left. Gives `None` if a rule fails.
    fn rewrite_leftovers<G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        twin: &mut Packed<M>,
    ) -> Option<()> {
        for seat in self.blocks.iter().flat_map(|block| &block.leftovers) {
            let at = seat.at;
            let start = self.successors.end();
            self.work.cutting = None;
            let next = pass
                .run(at, at.index + 1, &mut self.successors, &mut self.work)
                .ok()?;
            let end = self.successors.end();
            if self.successors.tags[start.index..] == [seat.tag] {
                twin.overwrite(at, &self.successors, start, end);
                self.successors.truncate(start);
            } else {
                self.patches.push(Patch {
                    old: at..next,
                    new: start..end,
                });
            }
        }
        Some(())
    }

    /// Puts the patches into the twin, and moves the seats to match. Gives `None` past the limit.
    fn splice<G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        twin: &mut Packed<M>,
    ) -> Option<()> {
        let removed = self
            .patches
            .iter()
            .map(|patch| patch.old.end.index - patch.old.start.index);
        let len = twin.len() - removed.sum::<usize>() + self.successors.len();
        if len > pass.scope.limit
            || twin.longest() + self.successors.longest() > Links::<M>::MAX_LEN
        {
            return None;
        }
        self.patches
            .sort_unstable_by_key(|patch| patch.old.start.index);
        self.patches.push(Patch {
            old: twin.end()..twin.end(),
            new: Mark::START..Mark::START,
        });

        let out = &mut self.spliced;
        out.clear();
        self.spare_seats.clear();
        let mut place = 0;
        let mut from = Mark::START;
        for Patch { old, new } in &self.patches {
            let kept = place..self.seats.count_before(old.start.index, place);
            place = self.seats.count_before(old.end.index, kept.end);
            self.spare_seats
                .extend_moved(&self.seats, kept, from, out.end());
            out.extend_from(twin, from, old.start);

            let start = out.end();
            out.extend_from(&self.successors, new.start, new.end);
            self.spare_seats.list(pass, out, start..out.end());
            from = old.end;
        }
        std::mem::swap(&mut self.seats, &mut self.spare_seats);
        std::mem::swap(twin, out);
        Some(())
    }
}

impl<M: Stored> Part<'_, M> {
    pub(super) fn update<G: Rules<Module = M>>(&mut self, pass: &Pass<'_, G>) {
        let mut blocks = self.blocks.iter_mut();
        while let Some(block) = match pass.scope.order {
            Some(Direction::Backward) => blocks.next_back(),
            _ => blocks.next(),
        } {
            block.update(pass, self.chore, self.seats, &mut self.target);
            // Later seats would read new contexts that have not been written.
            if pass.scope.order.is_some() && !block.leftovers.is_empty() {
                return;
            }
        }
    }
}

impl<M: Stored> Default for InPlace<M> {
    fn default() -> Self {
        Self {
            known: Known::Nothing,
            age: 0,
            resting: 0,
            backoff: Backoff::default(),
            seats: SeatsOf::<M>::default(),
            spare_seats: SeatsOf::<M>::default(),
            blocks: Vec::new(),
            patches: Vec::new(),
            successors: Packed::default(),
            spliced: Packed::default(),
            work: Work::default(),
        }
    }
}
