//! One pass over a word: a derivation step, or the homomorphism of a drawing.

use lsys_core::{Fault, engine::Neighbors};
use lsys_language::{Sort, Tag};

use super::{
    compile::{Machine, Module, section_of},
    evaluate::Evaluator,
    matching::{Target, matches_contexts, matches_predecessor},
    memory::Memory,
    row::{Place, Row},
};
use crate::TextModule;

/// Takes each module that the rules leave.
type Emit<'a> = dyn FnMut(Tag, &[f64]) -> Result<(), Fault> + 'a;

/// Each module that a pass leaves takes this much off the work done, so that work may grow with the word.
const WORK_PER_MODULE: usize = 100;

/// A successor, and how far it has been unfolded.
#[derive(Default)]
struct Level {
    row: Row,
    next: Place,
}

/// The state of one pass. Every call must be given the same machine and the same word.
pub(crate) struct Run {
    pub(super) memory: Memory,
    limit: usize,
    /// The sub-L-systems that have been entered.
    entered: Vec<usize>,
    /// For each L-system, once one of its contexts has been tried.
    neighbors: Vec<Option<Neighbors<TextModule>>>,
    /// The successors that are being unfolded, and spare ones. They are kept off the call stack.
    levels: Vec<Level>,
}

pub(super) fn append(
    evaluator: &mut Evaluator<'_>,
    modules: &[Module],
    out: &mut Row,
) -> Result<(), Fault> {
    for module in modules {
        out.tags.push(module.tag);
        for argument in &module.arguments {
            out.columns.push(evaluator.value(argument)?);
        }
    }
    Ok(())
}

impl Run {
    pub(super) fn new(memory: Memory, limit: usize) -> Self {
        Self {
            memory,
            limit,
            entered: Vec::new(),
            neighbors: Vec::new(),
            levels: Vec::new(),
        }
    }

    /// Forgets the contexts that it has found, to go on with another block of a stream.
    pub fn forget_word(&mut self) {
        self.neighbors.clear();
    }

    /// Emits what the homomorphism makes of the modules at a place, and tells how many it took.
    pub fn draw(
        &mut self,
        machine: &Machine,
        word: &Row,
        at: Place,
        emit: &mut Emit<'_>,
    ) -> Result<usize, Fault> {
        self.unfold(
            machine,
            Sort::Drawing,
            Target {
                row: word,
                at,
                word,
                origin: at.index,
            },
            emit,
        )
    }

    /// Emits the decomposed successor of the modules at a place, and tells how many it took.
    pub(super) fn grow(
        &mut self,
        machine: &Machine,
        word: &Row,
        at: Place,
        emit: &mut Emit<'_>,
    ) -> Result<usize, Fault> {
        let target = Target {
            row: word,
            at,
            word,
            origin: at.index,
        };
        let mut level = self.spare_level();
        let taken = match self.apply(machine, Sort::Production, target, &mut level.row)? {
            None => self.unfold(machine, Sort::Decomposition, target, emit)?,
            Some(taken) => {
                while level.next.index < level.row.tags.len() {
                    let part = Target {
                        row: &level.row,
                        at: level.next,
                        ..target
                    };
                    let len = self.unfold(machine, Sort::Decomposition, part, emit)?;
                    level.next = machine.pass(&level.row, level.next, len);
                }
                taken
            }
        };
        self.levels.push(level);
        Ok(taken)
    }

    fn spare_level(&mut self) -> Level {
        let mut level = self.levels.pop().unwrap_or_default();
        level.row.tags.clear();
        level.row.columns.clear();
        level.next = Place::default();
        level
    }

    /// Applies rules to a target and to their own successors, and tells how many modules it took.
    fn unfold(
        &mut self,
        machine: &Machine,
        sort: Sort,
        first: Target<'_>,
        emit: &mut Emit<'_>,
    ) -> Result<usize, Fault> {
        let mut open: Vec<Level> = Vec::new();
        let taken = self.unfold_one(machine, sort, first, 0, emit)?;
        open.extend(taken.successor);
        while let Some(level) = open.last() {
            if level.next.index == level.row.tags.len() {
                self.levels.extend(open.pop());
                continue;
            }
            let depth = open.len();
            let target = Target {
                row: &level.row,
                at: level.next,
                ..first
            };
            let inner = self.unfold_one(machine, sort, target, depth, emit)?;
            open[depth - 1].next = machine.pass(&level.row, level.next, inner.len);
            open.extend(inner.successor);
        }
        Ok(taken.len)
    }

    /// Applies one rule, or else emits the module.
    fn unfold_one(
        &mut self,
        machine: &Machine,
        sort: Sort,
        target: Target<'_>,
        depth: usize,
        emit: &mut Emit<'_>,
    ) -> Result<Taken, Fault> {
        let tag = target.row.tags[target.at.index];
        let section = &machine.systems[self.system()].sections[section_of(sort)];
        if depth < section.depth
            && section
                .rules
                .get(usize::from(tag))
                .is_some_and(|rules| !rules.is_empty())
        {
            let mut level = self.spare_level();
            if let Some(len) = self.apply(machine, sort, target, &mut level.row)? {
                return Ok(Taken {
                    len,
                    successor: Some(level),
                });
            }
            self.levels.push(level);
        }
        let values = &target.row.columns[target.at.cursor..][..machine.alphabet.arity(tag)];
        match (machine.alphabet.name(tag), values) {
            ("?" | "$", &[label, ..]) => {
                let system = machine
                    .systems
                    .iter()
                    .position(|system| system.label == Some(label));
                self.entered.push(system.ok_or(Fault::Index(label))?);
            }
            ("$", []) => drop(self.entered.pop()),
            _ => {}
        }
        self.memory.work = self.memory.work.saturating_sub(WORK_PER_MODULE);
        emit(tag, values)?;
        Ok(Taken {
            len: 1,
            successor: None,
        })
    }

    fn system(&self) -> usize {
        self.entered.last().copied().unwrap_or(0)
    }

    /// Appends the successor of the rule that applies, and tells how many modules it replaces.
    fn apply(
        &mut self,
        machine: &Machine,
        sort: Sort,
        target: Target<'_>,
        out: &mut Row,
    ) -> Result<Option<usize>, Fault> {
        let index = self.system();
        let system = &machine.systems[index];
        let section = &system.sections[section_of(sort)];
        let rules = section
            .rules
            .get(usize::from(target.row.tags[target.at.index]));
        let mut evaluator = Evaluator {
            machine,
            memory: &mut self.memory,
            limit: self.limit,
        };
        let mut chosen = None;
        let mut total = None;
        for rule in rules.into_iter().flatten() {
            if !matches_predecessor(rule, target, &mut evaluator.memory.values) {
                continue;
            }
            if !(rule.left.is_empty() && rule.right.is_empty()) {
                self.neighbors.resize_with(machine.systems.len(), || None);
                let neighbors = match &mut self.neighbors[index] {
                    Some(neighbors) => neighbors,
                    empty => empty.insert(Neighbors::new(
                        target.word,
                        &machine.alphabet,
                        &system.plan,
                    )?),
                };
                if !matches_contexts(rule, target, neighbors, &mut evaluator.memory.values) {
                    continue;
                }
            }
            evaluator.execute(&rule.blocks.before)?;
            if !rule
                .condition
                .as_ref()
                .map_or(Ok(true), |condition| evaluator.holds(condition))?
            {
                continue;
            } else if !section.is_pooled && rule.weight.is_none() && total.is_none() {
                chosen = Some(rule);
                break;
            }
            // Each rule takes over with its share of the weights so far, which makes one fair choice.
            let weight = rule
                .weight
                .as_ref()
                .map_or(Ok(1.0), |weight| evaluator.value(weight))?;
            if !(0.0..f64::INFINITY).contains(&weight) {
                return Err(Fault::Weight(weight));
            }
            let sum = total.insert(total.unwrap_or(0.0) + weight);
            if weight > 0.0 && (weight == *sum || evaluator.memory.rng.chance(weight / *sum)) {
                chosen = Some(rule);
            }
        }
        let Some(rule) = chosen else {
            return Ok(None);
        };
        evaluator.execute(&rule.blocks.after)?;
        // Successors can multiply and then vanish, so they count as work too.
        evaluator.spend(1)?;
        append(&mut evaluator, &rule.successor, out)?;
        Ok(Some(rule.predecessor.len()))
    }
}

/// What came of trying the rules at one place.
struct Taken {
    /// The number of modules that are done with.
    len: usize,
    successor: Option<Level>,
}
