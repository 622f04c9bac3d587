//! Words, grammars and their derivation: the heart of lsys.
//!
//! A [`Grammar`] comes from the `lsystem!` macro or from text. It derives a [`Word`] at once, or
//! step by step as a [`Growth`], or in continuous time as a [`Simulation`]. A turtle reads a word
//! through [`Commands`].
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `parallel` | Large steps and batches of seeds run on rayon's threads |
//! | `serde` | Words, growths and simulations can be saved |
//! | `proptest` | The `testing` module |
//! | `approx` | Words compare within a tolerance |

mod command;
mod continuous;
mod derive;
mod dialect;
mod error;
mod forecast;
mod grammar;
mod growth;
pub mod growth_function;
mod query;
mod random;
mod rules;
#[cfg(feature = "serde")]
mod save;
mod simulation;
mod storage;
mod stream;
mod support;
#[cfg(feature = "proptest")]
pub mod testing;
mod threads;
mod trace;
mod word;

pub use command::{Commands, Halt};
pub use continuous::Solver;
pub use derive::DEFAULT_MAX_MODULES;
pub use error::{DeriveError, EnvironmentError, Fault, Stage};
pub use forecast::{Forecast, ForecastError};
pub use grammar::Grammar;
pub use growth::Growth;
pub use lsys_language::{Command, Sense};
pub use query::{Environment, Queries, Query};
pub use random::Random;
pub use rules::{Direction, Module, Rule};
pub use simulation::Simulation;
pub use stream::Stream;
pub use trace::{Coverage, Trace};
pub use word::{Modules, ParseWordError, Word, WordError, WordTree};

/// What `lsystem!` and `lsys-text` build grammars from. It may change in any release.
#[doc(hidden)]
pub mod engine {
    pub use lsys_language::{Command, End, Extent, Flow, Plan, Sense, Symbol, Way, plan_literal};
    pub use rand;
    #[cfg(feature = "serde")]
    pub use {
        crate::save::{Exact, SaveColumns, SaveFields, load_value},
        serde,
    };
    #[cfg(feature = "proptest")]
    pub use {
        crate::testing::strategy::{ArbitraryColumns, arbitrary_column},
        proptest,
    };

    pub use crate::{
        __if_proptest as if_proptest, __if_serde as if_serde, Direction, Fault, Module, Query,
        Random, Rule,
        derive::{Definition, Threads},
        random::{draw_lineage, push_lineages, seeded},
        rules::{
            Applied, Cell, Contact, Contacts, DrawRules, Fired, Gauges, Neighbors, Node, Painter,
            Regime, Rules, Site, Update, Watch,
        },
        storage::{
            Column, Columns, CursorOf, Kind, Memory, Packed, SlicesOf, Stored, branch_end,
            copy_run, widths,
        },
        support::*,
        word::{ParseColumns, packed, parse_into, parse_word, print_module},
    };
}
