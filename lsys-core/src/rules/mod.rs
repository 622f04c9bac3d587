//! What a grammar provides, and what its rules can see.

mod contact;
mod drawing;
mod gauge;
mod links;
mod node;
mod provided;
mod site;
mod survey;
mod unfold;
mod watch;

pub use contact::{Cell, Contact, Contacts};
pub(crate) use drawing::DrawingBuffers;
pub use drawing::{DrawRules, Painter};
pub use gauge::Gauges;
pub(crate) use gauge::advance_phases;
pub(crate) use links::Links;
pub use node::{Neighbors, Node};
pub use provided::{Module, Rule, Rules, Update};
pub use site::{Applied, Direction, Fired, Site};
pub(crate) use site::{Life, Recorded, Recorder, Scope, View};
pub(crate) use survey::Survey;
pub(crate) use unfold::{Nesting, Unfold};
pub(crate) use watch::Standing;
pub use watch::{Regime, Watch};
