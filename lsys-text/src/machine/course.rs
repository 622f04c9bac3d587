//! The course of a model: its axiom, steps and drawing, with the blocks that run around them.

use std::sync::Arc;

use lsys_core::{
    Fault, Random,
    engine::{branch_end, rand::Rng},
};
use lsys_language::CUT;

use super::{
    compile::Machine,
    evaluate::Evaluator,
    memory::{Log, Memory},
    row::{Place, Row},
    run::{Run, append},
};
use crate::script::Moment;

impl Machine {
    /// The memory after the `Start` blocks.
    fn start(&self, rng: &mut Random, limit: usize) -> Result<Memory, Fault> {
        let mut memory = Memory {
            values: self.initial.clone(),
            seed: rng.next_u64(),
            rng: rng.clone(),
            step: 0,
            work: 0,
            is_stopped: false,
            log: Default::default(),
        };
        self.run_blocks(Moment::Start, &mut memory, limit)?;
        Ok(memory)
    }

    /// The memory of a word, or a new one if the word has none that fits.
    fn recall(&self, word: &Row, rng: &mut Random, limit: usize) -> Result<Memory, Fault> {
        match Memory::of(word).filter(|memory| memory.values.len() == self.initial.len()) {
            Some(memory) => Ok(memory.clone()),
            None => self.start(rng, limit),
        }
    }

    fn run_blocks(&self, moment: Moment, memory: &mut Memory, limit: usize) -> Result<(), Fault> {
        let mut evaluator = Evaluator {
            machine: self,
            memory,
            limit,
        };
        let mut blocks = self.blocks.iter().filter(|(own, _)| *own == moment);
        blocks.try_for_each(|(_, statements)| evaluator.execute(statements))
    }

    /// The memory of a word after the `End` blocks, as if it were the last.
    pub fn finish(&self, word: &Row, rng: &mut Random, limit: usize) -> Result<Memory, Fault> {
        let mut memory = self.recall(word, rng, limit)?;
        self.run_blocks(Moment::End, &mut memory, limit)?;
        Ok(memory)
    }

    pub fn axiom(&self, rng: &mut Random, limit: usize, out: &mut Row) -> Result<(), Fault> {
        let mut memory = self.start(rng, limit)?;
        append(
            &mut Evaluator {
                machine: self,
                memory: &mut memory,
                limit,
            },
            &self.axiom,
            out,
        )?;
        out.memory = Some(Arc::new(memory));
        Ok(())
    }

    /// Makes the next word. A failure comes with the place of its module.
    pub fn step(
        &self,
        word: &Row,
        rng: &mut Random,
        limit: usize,
        out: &mut Row,
    ) -> Result<(), (usize, Fault)> {
        let at_start = |fault| (0, fault);
        let mut run = Run::new(self.recall(word, rng, limit).map_err(at_start)?, limit);
        if run.memory.is_stopped {
            out.clone_from(word);
            return Ok(());
        }
        run.memory.step += 1;
        self.run_blocks(Moment::StartEach, &mut run.memory, limit)
            .map_err(at_start)?;
        let mut emit = |tag, values: &[f64]| {
            out.tags.push(tag);
            out.columns.extend_from_slice(values);
            if out.tags.len() > limit {
                Err(Fault::TooLong(limit))
            } else {
                Ok(())
            }
        };
        let mut at = Place::default();
        while let Some(&tag) = word.tags.get(at.index) {
            let len = match tag {
                CUT => {
                    branch_end(&word.tags[at.index..], &mut 0).unwrap_or(word.tags.len() - at.index)
                }
                _ => run
                    .grow(self, word, at, &mut emit)
                    .map_err(|fault| (at.index, fault))?,
            };
            at = self.pass(word, at, len);
        }
        self.run_blocks(Moment::EndEach, &mut run.memory, limit)
            .map_err(at_start)?;
        out.memory = Some(Arc::new(run.memory));
        Ok(())
    }

    /// A pass that draws. What it sets and prints is lost with it.
    pub fn drawing(&self, word: &Row, mut rng: Random, limit: usize) -> Result<Run, Fault> {
        let mut memory = self.finish(word, &mut rng, limit)?;
        memory.rng = rng;
        memory.log = Log::closed();
        Ok(Run::new(memory, limit))
    }
}
