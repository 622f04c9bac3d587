//! Rewriting by look-up, for a context-free grammar that has lineages and no parameters.
//!
//! A successor then depends on one tag and one draw, and is learnt when it is first met. A batch
//! makes all its draws before anything is written, so that none waits for the successor before it.

mod batch;
mod brood;

use std::hint::select_unpredictable;

use lsys_language::{CUT, Plan, Tag};

use self::{
    batch::{BATCH, Offspring, Visit, bits_where},
    brood::{Brood, Parent},
};
use super::{
    choice::{ALTERNATIVES, Choice, look_up},
    kernel::{Pass, Work},
};
use crate::{
    Random,
    rules::{Recorded, Recorder, Rules, Scope},
    storage::{Columns, Cursor, MarkOf, Packed, Stored},
};

/// The entry of every kind that has not been met.
const UNMET: u32 = 0;

/// What is known of one kind of module.
#[derive(Clone, Copy)]
struct Kind {
    /// Its broods. With no chance, it has one.
    choice: Choice,
    is_drawn: bool,
}

/// The successors of a grammar, as far as they are known.
#[derive(Clone)]
pub(super) struct Broods {
    kinds: [Kind; 256],
    /// Padded to a power of two.
    broods: Vec<Brood>,
    /// Where that padding starts.
    used: usize,
    /// The most alternatives that a choice has.
    alternatives: usize,
    /// A rule has failed, or is too involved.
    has_given_up: bool,
    visits: [Visit; BATCH],
    offspring: Offspring,
}

impl Broods {
    pub(super) fn suit<M: Stored>(plan: &Plan) -> bool {
        M::Columns::HAS_LINEAGE && !(plan.has_parameters || plan.uses_rng || plan.cuts)
    }

    /// Appends the successors of as many whole batches as it can, from `at` up to the index `end`.
    /// Gives the place from which the kernel must go on.
    #[inline(never)]
    pub(super) fn run<M: Stored, G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        mut at: MarkOf<M>,
        end: usize,
        out: &mut Packed<M>,
    ) -> MarkOf<M> {
        let tags = &pass.scope.word.tags[..end];
        while let Some(batch) = tags[at.index..].first_chunk()
            && !self.has_given_up
        {
            let Some(count) = self.draw(pass, at, batch) else {
                break;
            };
            let visits = &self.visits[..count];
            let Some((tags, lineages)) = self.offspring.of(batch, visits, look_up(&self.broods))
            else {
                self.has_given_up = self.learn(pass, at).is_none();
                continue;
            };
            out.tags.extend_from_slice(tags);
            if let Some(column) = out.columns.lineages_mut() {
                column.extend_from_slice(lineages);
            }
            // The only column is that of the lineages.
            at.index += BATCH;
            at.cursor
                .as_mut()
                .iter_mut()
                .for_each(|index| *index += count);
        }
        at
    }

    /// Fills a visit for each module of a batch that has a lineage, and counts them. Gives `None`
    /// at a cut.
    #[inline(always)]
    fn draw<M: Stored, G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        at: MarkOf<M>,
        batch: &[Tag; BATCH],
    ) -> Option<usize> {
        if batch.iter().fold(false, |found, &tag| found | (tag == CUT)) {
            return None;
        }
        let mut bits = bits_where(batch, |tag| M::width(pass.alphabet, tag) != Cursor::START);
        let count = bits.count_ones() as usize;
        let lineages = &pass.scope.word.columns.lineages()[at.lineages()..][..count];
        // Two short loops overlap their multiplications better than one long one.
        for (visit, &lineage) in self.visits.iter_mut().zip(lineages) {
            visit.parent = Parent::new(lineage, pass.key);
        }
        for visit in &mut self.visits[..count] {
            let place = bits.trailing_zeros() as usize % BATCH;
            bits &= bits - 1;
            let kind = &self.kinds[usize::from(batch[place])];
            *visit = kind.visit(place, visit.parent, self.alternatives);
        }
        Some(count)
    }

    /// Runs the rules on the first module of the batch at `start` whose brood is unknown.
    #[cold]
    fn learn<M: Stored, G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        start: MarkOf<M>,
    ) -> Option<()> {
        let is_unknown = |visit: &&Visit| !self.broods[visit.entry as usize].is_known;
        let Visit {
            place,
            entry,
            parent,
        } = *self.visits.iter().find(is_unknown)?;
        let word = pass.scope.word;
        let at = word.seek(pass.alphabet, start, start.index + place);
        let recorder = Recorder::default();
        let recording = Pass {
            scope: Scope {
                recorder: Some(&recorder),
                ..pass.scope
            },
            ..*pass
        };
        let mut successor = Packed::default();
        let result = recording.run(at, at.index + 1, &mut successor, &mut Work::default());
        result.ok()?;

        let tag = usize::from(word.tags[at.index]);
        let parent = Parent::new(parent.lineage, pass.key);
        if entry == UNMET {
            self.kinds[tag] = match &recorder.into_inner().ok()?[..] {
                [] => self.add_kind(&[]),
                [Recorded { weights, state }]
                    if *state == parent.state && weights.len() <= ALTERNATIVES =>
                {
                    self.add_kind(weights)
                }
                _ => return None,
            };
        }
        let visit = self.kinds[tag].visit(place, parent, self.alternatives);
        let lineages = successor.columns.lineages();
        self.broods[visit.entry as usize] = Brood::of(&successor.tags, lineages, visit.parent)?;
        Some(())
    }

    /// A kind that chooses by these weights, if there are any. Its broods are unknown.
    fn add_kind(&mut self, weights: &[f64]) -> Kind {
        let choice = Choice::new(self.used, weights);
        self.used += weights.len().max(1);
        self.alternatives = self.alternatives.max(weights.len());
        self.broods
            .resize(self.used.next_power_of_two(), Brood::default());
        Kind {
            choice,
            is_drawn: !weights.is_empty(),
        }
    }
}

impl Kind {
    #[inline(always)]
    fn visit(&self, place: usize, parent: Parent, alternatives: usize) -> Visit {
        let mut rng = Random::at_state(parent.state);
        let entry = self.choice.entry(rng.unit_bits(), alternatives);
        let state = select_unpredictable(self.is_drawn, rng.state(), parent.state);
        Visit {
            place,
            entry,
            parent: Parent { state, ..parent },
        }
    }
}

impl Default for Broods {
    fn default() -> Self {
        let unmet = Kind {
            choice: Choice::new(UNMET as usize, &[]),
            is_drawn: false,
        };
        Self {
            kinds: [unmet; _],
            broods: vec![Brood::default()],
            used: 1,
            alternatives: 0,
            has_given_up: false,
            visits: [Visit::default(); _],
            offspring: Offspring::default(),
        }
    }
}
