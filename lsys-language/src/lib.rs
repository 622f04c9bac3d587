//! What a grammar is, whatever its notation.
//!
//! `lsystem!` and `lsys-text` each parse into a [`Grammar`], [check](Grammar::check) it, and hand
//! its [`Plan`] to the engine. This crate serves those two and `lsys-core`. Apart from [`Command`]
//! and [`Sense`], which lsys exports, it may change in any release.

// The parts that a notation brings, such as Rust's syntax trees, need not be `Debug`.
#![allow(missing_debug_implementations)]

mod check;
mod choice;
mod grammar;
mod plan;
mod planner;
mod route;
mod rule;
mod symbol;
mod tag;

pub use check::{Finding, Problem};
pub use choice::{Candidate, End, Stake};
pub use grammar::{
    Extent, Filter, FilterMode, Flow, Grammar, Kind, Priority, Randomness, Signal, Topology, Total,
};
pub use plan::{Depths, Dialect, Plan, Reach, Role};
pub use planner::Gauges;
pub use route::{MAX_CONTACTS, Move, Route, Way};
pub use rule::{
    Arm, Case, Context, Derivative, Notation, Pattern, Piece, Rule, Sort, Target, Tense, walk,
};
pub use symbol::{Command, Sense, Symbol};
pub use tag::{CLOSE, CUT, OPEN, Tag};

/// The names that make a [`Plan`], as `Debug` prints it, a constant expression.
pub mod plan_literal {
    pub use crate::plan::{Depths, Dialect::*, Plan, Reach, Role};
}
