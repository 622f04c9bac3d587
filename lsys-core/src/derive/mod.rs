//! The engine of steps: from one word to a later one.
//!
//! [`kernel`] says what a step means. The other paths reach the same word sooner, and [`path`]
//! says which to take.

mod axiom;
mod broods;
mod choice;
mod definition;
mod descent;
mod in_place;
mod job;
mod kernel;
mod memo;
mod neighbors;
mod path;
mod plain;
mod sequential;
mod setup;
mod stepper;
mod sweep;
mod table;

pub(crate) use axiom::Seedbed;
pub use definition::{Definition, Threads};
pub(crate) use descent::Descent;
pub(crate) use kernel::Firing;
pub(crate) use memo::Successors;
pub(crate) use path::Path;
pub use setup::DEFAULT_MAX_MODULES;
pub(crate) use setup::Setup;
pub(crate) use stepper::Stepper;
