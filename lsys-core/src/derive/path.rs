//! Which way to take some steps, and why.

use lsys_language::Plan;

use crate::rules::Direction;

/// A result shorter than this is made in one piece.
const LARGE: f64 = 32_768.0;

/// A shorter word is copied in less time than it takes to find its active modules.
const WORTH_UPDATING: usize = 128;

/// A word that grows faster than this has too few modules that stay in their places.
const STEADY_RATIO: f64 = 1.25;

/// Deeper than this, a descent's blocks are too short to run at full speed.
const MAX_DESCENT: usize = 64;

/// A descent starts from a word that is long enough to share out.
const WORTH_DESCENDING: usize = 512;

/// Each module must grow into a piece that fits in the cache.
const MAX_DESCENT_RATIO: f64 = 256.0;

/// A way to take steps. All give the same word, and the same error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Path {
    /// Expands each pair of a kind and a depth once, and copies it from then on.
    Memo,
    /// Keeps the word's shape, and writes only the parameters that change.
    InPlace,
    /// Takes the modules one at a time, and links the next word as it grows.
    Sequential,
    /// Looks up each successor by three tags and a draw.
    Table,
    /// Takes several steps depth first, on blocks that stay in the cache.
    Descent,
    /// Rewrites chunks of the word on threads, and joins them.
    Sweep,
    /// Runs the kernel over the word.
    Plain,
}

/// What is known before a step.
pub(super) struct Outlook {
    pub(super) len: usize,
    pub(super) steps: usize,
    pub(super) limit: usize,
    /// How many times longer the word became in the last step.
    pub(super) ratio: f64,
    pub(super) last: Option<Path>,
    /// Whether modules must be rewritten in this order, one after the other.
    pub(super) order: Option<Direction>,
    /// Recent steps changed the shape of much of the word.
    pub(super) is_reshaping: bool,
    /// A descent would look its successors up, which pays even in a single step.
    pub(super) has_broods: bool,
}

impl Path {
    /// The paths, from the one to try first.
    pub(super) const ALL: [Self; 7] = [
        Self::Memo,
        Self::InPlace,
        Self::Sequential,
        Self::Table,
        Self::Descent,
        Self::Sweep,
        Self::Plain,
    ];

    /// Whether it can take the steps of such a grammar.
    pub(crate) const fn suits(self, plan: &Plan) -> bool {
        let reach = &plan.growing;
        match self {
            Self::Memo => {
                plan.is_context_free() && !(plan.has_chance() || plan.cuts || plan.rewrites_values)
            }
            Self::InPlace => {
                plan.updates
                    && plan.has_values
                    && !reach.spans
                    && !(plan.ring && plan.is_sequential())
            }
            Self::Sequential => plan.is_sequential(),
            Self::Table => {
                let is_near = reach.left <= 1 && reach.right <= 1 && !(reach.brackets || plan.ring);
                let is_plain = !(plan.has_values || plan.uses_rng || plan.cuts || plan.signals);
                is_near && is_plain && !(reach.gauges || plan.is_sequential())
            }
            Self::Descent => plan.is_context_free(),
            Self::Sweep => !reach.spans,
            Self::Plain => true,
        }
    }

    /// The same, for a plan that may be known only at run time.
    pub(super) const fn may_suit(self, plan: Option<&Plan>) -> bool {
        match plan {
            Some(plan) => self.suits(plan),
            None => true,
        }
    }

    /// Whether it is worth taking now.
    pub(super) fn pays(self, outlook: &Outlook) -> bool {
        let len = outlook.len as f64;
        let is_large = len * outlook.ratio >= LARGE;
        match self {
            // After its own steps, it knows the size of one that passes the limit.
            Self::Memo => outlook.steps > 1 || outlook.last == Some(Self::Memo),
            Self::InPlace => {
                outlook.len >= WORTH_UPDATING
                    && outlook.ratio < STEADY_RATIO
                    && !outlook.is_reshaping
            }
            Self::Sequential => outlook.order.is_some(),
            Self::Table | Self::Sweep => is_large,
            Self::Descent => {
                let ratio = || outlook.ratio.powi(outlook.steps as i32);
                outlook.len >= WORTH_DESCENDING
                    && (outlook.steps > 1 || outlook.has_broods)
                    && outlook.steps <= MAX_DESCENT
                    && ratio() <= MAX_DESCENT_RATIO
                    && (LARGE..=outlook.limit as f64).contains(&(len * ratio()))
            }
            Self::Plain => true,
        }
    }

    /// Whether to try it again in later steps of a call, once it has declined.
    pub(super) fn is_retried(self) -> bool {
        !matches!(self, Self::Memo | Self::Table | Self::Descent)
    }

    /// Whether its rules read the word's links.
    pub(super) fn needs_links(self) -> bool {
        self != Self::Table
    }
}
