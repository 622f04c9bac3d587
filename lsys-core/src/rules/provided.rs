//! What the engines ask of a grammar.

use std::{borrow::Cow, fmt};

use lsys_language::{Plan, Tag};

use super::{
    contact::{Cell, Contact, Contacts},
    drawing::DrawRules,
    gauge::Gauges,
    site::{Applied, Direction, Site},
    watch::{Regime, Watch},
};
use crate::{
    Fault, Random,
    storage::{CursorOf, Packed, SlicesOf, Stored},
};

/// The modules of one grammar, such as the enum `TreeModule` that `lsystem!` makes for `Tree`.
///
/// Use this trait as a bound. Only lsys implements it.
pub trait Module: Stored {
    /// The `draw` rules for a word that no grammar made.
    #[doc(hidden)]
    fn default_draw_rules() -> Option<DrawRules<Self>> {
        None
    }
}

/// What came of trying to rewrite a module in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Update {
    /// Its next parameters are written, which may be the ones that it had.
    Written,
    /// A rule applies that may do more than that. Nothing is written.
    Reshapes,
}

/// The rules of a grammar, as the engines call them.
///
/// Every function is pure: an engine may call it any number of times, in any order. Each successor
/// that it appends has matching brackets. None takes `self`, so that none is a method of a user's
/// grammar.
#[doc(hidden)]
pub trait Rules: Sized {
    /// The modules of the grammar's words.
    type Module: Module;

    /// The plan, if it is known at compile time. The engines then compile only what it needs.
    const PLAN: Option<&'static Plan> = None;

    /// The most contacts that [`update`](Self::update) reads for one module.
    const CONTACTS: usize = 0;

    /// The kind that is likeliest to stand in long rows.
    const CELL: Option<Cell> = None;

    /// What the rules need, so that the engines do no more.
    fn plan(grammar: &Self) -> &Plan;

    /// The alphabet of the grammar's words.
    fn alphabet(grammar: &Self) -> <Self::Module as Stored>::Alphabet;

    /// The productions and decomposition rules as written.
    fn traced(grammar: &Self) -> &[Rule];

    /// Appends the axiom. The site holds no module.
    fn axiom(
        grammar: &Self,
        site: Site<'_, Self::Module>,
        rng: &mut Random,
        out: &mut Packed<Self::Module>,
    ) -> Result<(), Fault>;

    /// Makes the next word by itself, for a grammar whose rules are not pure. `None` leaves that to
    /// the engine. A fault comes with the index of its module.
    fn step(
        _: &Self,
        _word: &Packed<Self::Module>,
        _: &mut Random,
        _limit: usize,
        _out: &mut Packed<Self::Module>,
    ) -> Option<Result<(), (usize, Fault)>> {
        None
    }

    /// Appends the successor of the production that applies.
    fn rewrite(
        grammar: &Self,
        site: Site<'_, Self::Module>,
        rng: &mut Random,
        out: &mut Packed<Self::Module>,
    ) -> Applied;

    /// Does the same for a successor of the module's own kind, by writing its parameters at `at`.
    ///
    /// `next` is a stretch of a copy of the word. New contexts are read from it.
    fn update(
        _: &Self,
        _: Site<'_, Self::Module>,
        _: Contacts<'_, CursorOf<Self::Module>>,
        _: &mut Random,
        _next: &mut SlicesOf<'_, Self::Module>,
        _at: CursorOf<Self::Module>,
    ) -> Update {
        Update::Reshapes
    }

    /// Sets the contacts of the module's contexts that match, whatever their parameters are.
    fn find_contacts(_: Site<'_, Self::Module>, _: &mut [Contact<CursorOf<Self::Module>>]) {}

    /// Whether a rule that is on now has the new context of a step in this direction.
    fn reads_new(_: &Self, _: Direction) -> bool {
        false
    }

    /// Appends the successor of the decomposition rule that applies.
    fn decompose(
        _: &Self,
        _: Site<'_, Self::Module>,
        _: &mut Random,
        _: &mut Packed<Self::Module>,
    ) -> Applied {
        Ok(None)
    }

    /// Works out the signals and totals that rules other than `draw` rules read.
    fn measure(_: &Self, _: &mut Gauges<'_, Self::Module>) {}

    /// The `draw` rules, with the fields as they are now.
    fn draw_rules(_: &Self) -> Option<DrawRules<Self::Module>> {
        None
    }

    /// Appends the successor of the `when` rule that applies.
    fn event(
        _: &Self,
        _: Site<'_, Self::Module>,
        _: &mut Random,
        _: &mut Packed<Self::Module>,
    ) -> Applied {
        Ok(None)
    }

    /// Appends the successor of a `rate` rule, picked in proportion to the rates.
    fn accident(
        _: &Self,
        _: Site<'_, Self::Module>,
        _: &mut Random,
        _: &mut Packed<Self::Module>,
    ) -> Applied {
        Ok(None)
    }

    /// Whether the continuous rules of a kind have tests that may change as its values do.
    fn is_watched(_: Tag) -> bool {
        true
    }

    /// Tests the conditions of the module's continuous rules.
    fn watch(_: &Self, _: Site<'_, Self::Module>, _: &mut Watch<'_>) {}

    /// Sets each parameter's derivative by the rules that hold in the regime, and after those
    /// subtracts the rates of the `rate` rules.
    ///
    /// Conditions are not tested again, so the derivatives stay smooth within a solver's step.
    fn derivatives(_: &Self, _: Site<'_, Self::Module>, _: &Regime, _: &mut [f64]) {}
}

/// A production or decomposition rule, as a trace or a coverage report names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    text: Cow<'static, str>,
    line: u32,
}

impl Rule {
    #[doc(hidden)]
    pub const fn new(text: Cow<'static, str>, line: u32) -> Self {
        Self { text, line }
    }

    /// The rule up to its arrow.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line of its source file on which it starts, counted from 1.
    pub fn line(&self) -> u32 {
        self.line
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` on line {}", self.text, self.line)
    }
}
