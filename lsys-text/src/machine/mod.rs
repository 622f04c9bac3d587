//! Running a model of cpfg whose rules have statements, or are otherwise not pure.
//!
//! The engine may try a rule any number of times and in any order. This machine tries each once,
//! from left to right on one thread, and keeps the variables with the word.

mod compile;
mod course;
mod evaluate;
mod matching;
mod memory;
mod printf;
mod row;
mod run;

pub(crate) use compile::Machine;
pub(crate) use memory::Memory;
pub(crate) use row::Place;
pub(crate) use run::Run;
