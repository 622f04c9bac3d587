//! How a rule's patterns are found in a word: the one reading of contexts.

use std::iter;

use crate::{
    grammar::Grammar,
    rule::{Case, Notation, Pattern, Rule, Target},
    tag::{CLOSE, OPEN, Tag},
};

/// The most modules of contexts whose places are kept, for one module, from one step to the next.
pub const MAX_CONTACTS: usize = 8;

/// A way from one place in a word to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// Nowhere.
    Stay,
    /// To the module directly after.
    Adjacent,
    /// To the visible module before, on the path to the root.
    Left,
    /// To the next visible module in the branch, past whole side branches.
    Right,
    /// To the next visible module or bracket.
    Token,
    /// To the `]` of the branch.
    BranchEnd,
    /// To the right neighbour as cpfg finds it, which may be a bracket.
    Cpfg {
        /// `[` is passed over like an ignored module.
        hides_open: bool,
        /// So is `]`.
        hides_close: bool,
    },
}

impl Way {
    /// Whether it needs to know where the brackets are.
    pub fn reads_brackets(self) -> bool {
        matches!(self, Self::Token | Self::BranchEnd | Self::Cpfg { .. })
    }
}

/// A step to a module that must match a pattern.
pub struct Move<'a, N: Notation> {
    /// How to get there.
    pub way: Way,
    /// The kind that must be there, if it matters.
    pub tag: Option<Tag>,
    /// What its parameters must be.
    pub pattern: &'a Pattern<N>,
}

/// The moves that match one case of a rule.
pub struct Route<'a, N: Notation> {
    /// From the predecessor's first module to its last.
    pub predecessor: Vec<Move<'a, N>>,
    /// From the first of those towards the root.
    pub left: Vec<Move<'a, N>>,
    /// From the last of those towards the tips.
    pub right: Vec<Move<'a, N>>,
}

impl<N: Notation> Grammar<N> {
    /// The moves that match one case of a rule.
    pub fn route<'a>(&self, rule: &'a Rule<N>, case: &Case<'a, N>) -> Route<'a, N> {
        let ways = iter::once(Way::Stay).chain(iter::repeat(Way::Adjacent));
        let predecessor = ways.zip(&rule.predecessor).map(|(way, p)| to(way, p));
        let left = case.left.iter().rev().map(|p| to(Way::Left, p));
        let right = case.right.iter().map(|p| to(self.way_right(p.target), p));
        Route {
            predecessor: predecessor.collect(),
            left: left.collect(),
            right: right.collect(),
        }
    }

    pub(crate) fn way_right(&self, target: Target) -> Way {
        let hides_open = self.hides(OPEN);
        let hides_close = self.hides(CLOSE);
        match target {
            Target::RestOfBranch => Way::BranchEnd,
            _ if hides_open || hides_close || target == Target::Kind(CLOSE) => Way::Cpfg {
                hides_open,
                hides_close,
            },
            Target::Kind(OPEN) => Way::Token,
            Target::Kind(_) | Target::Any => Way::Right,
        }
    }
}

fn to<N: Notation>(way: Way, pattern: &Pattern<N>) -> Move<'_, N> {
    let tag = match pattern.target {
        Target::Kind(tag) => Some(tag),
        Target::Any | Target::RestOfBranch => None,
    };
    Move { way, tag, pattern }
}
