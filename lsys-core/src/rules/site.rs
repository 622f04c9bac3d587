//! What a rule sees of the word around its module.

use std::{fmt, sync::Mutex};

use lsys_language::{End, Tag};

use super::{links::Links, node::Node};
use crate::{
    Fault, Random,
    random::Key,
    storage::{CursorOf, MarkOf, Packed, Stored},
};

/// The order in which a step takes the modules of a word.
///
/// It matters only to new contexts and to predecessors of several modules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// From the root to the tips. Rules with `<<` can match.
    Forward,
    /// From the tips to the root. Rules with `>>` can match.
    Backward,
}

/// A rule that applied.
#[derive(Clone, Copy, Debug)]
pub struct Fired {
    /// Its index among the rules that a trace names.
    pub rule: usize,
    /// How many modules its predecessor has.
    pub span: usize,
}

/// What trying the rules on a module comes to. `None` keeps the module.
pub type Applied = Result<Option<Fired>, Fault>;

/// What a simulation knows of a module besides its parameters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Life {
    pub(crate) birth: f64,
    /// Its source of chance, which follows from its line of descent. A module that a caller has
    /// put in has none yet.
    pub(crate) key: Option<Key>,
    /// A `rate` rule fires once the module's rates, summed over time, have used this up.
    pub(crate) patience: f64,
    /// It is a query that an environment has answered.
    pub(crate) is_answered: bool,
}

impl Life {
    /// The life of a module that a caller brings.
    pub(crate) fn born_at(birth: f64) -> Self {
        Self {
            birth,
            key: None,
            patience: 0.0,
            is_answered: false,
        }
    }
}

/// A word with its links.
pub(crate) struct View<'a, M: Stored> {
    pub(crate) word: &'a Packed<M>,
    pub(crate) links: &'a Links<M>,
}

/// A choice that a rule has made.
pub(crate) struct Recorded {
    pub(crate) weights: Vec<f64>,
    /// The generator's state before the draw.
    pub(crate) state: u64,
}

pub(crate) type Recorder = Mutex<Vec<Recorded>>;

/// All that the sites of one pass over a word share.
pub(crate) struct Scope<'a, M: Stored> {
    pub(crate) word: &'a Packed<M>,
    /// Present if the rules have neighbours.
    pub(crate) links: Option<&'a Links<M>>,
    /// The part of the next word that is already made, for new contexts.
    pub(crate) made: Option<&'a View<'a, M>>,
    /// The order of the step, if it matters to the rules that are on.
    pub(crate) order: Option<Direction>,
    /// The value of each signal and total at each module.
    pub(crate) gauges: &'a [Vec<f64>],
    pub(crate) time: f64,
    /// One for each module of a simulated word, and none for another.
    pub(crate) lives: &'a [Life],
    /// The most modules that the output may hold.
    pub(crate) limit: usize,
    pub(crate) recorder: Option<&'a Recorder>,
}

impl<'a, M: Stored> Scope<'a, M> {
    #[inline]
    pub(crate) fn new(word: &'a Packed<M>, limit: usize) -> Self {
        Self {
            word,
            links: None,
            made: None,
            order: None,
            gauges: &[],
            time: 0.0,
            lives: &[],
            limit,
            recorder: None,
        }
    }

    #[inline]
    pub(crate) fn site(&self, tag: Tag, at: MarkOf<M>) -> Site<'_, M> {
        Site {
            tag,
            columns: &self.word.columns,
            cursor: at.cursor,
            index: at.index,
            scope: self,
        }
    }
}

/// The module that a rule is tried on.
pub struct Site<'a, M: Stored> {
    /// Its kind.
    pub tag: Tag,
    /// Holds its parameters.
    pub columns: &'a M::Columns,
    /// Where they start.
    pub cursor: CursorOf<M>,
    /// Its index in the scope's word, or that of the module that it unfolded from.
    pub(crate) index: usize,
    pub(crate) scope: &'a Scope<'a, M>,
}

impl<'a, M: Stored> Site<'a, M> {
    /// The module's place, from which its contexts are matched.
    #[inline(always)]
    pub fn node(self) -> Option<Node<'a, M>> {
        Some(Node {
            word: self.scope.word,
            links: self.scope.links?,
            index: self.index,
        })
    }

    /// The word that the module is in, or has unfolded from.
    pub fn word(self) -> &'a Packed<M> {
        self.scope.word
    }

    /// Its index there.
    pub fn index(self) -> usize {
        self.index
    }

    /// The most modules that the rules may make.
    pub fn limit(self) -> usize {
        self.scope.limit
    }

    /// That place, if the step runs in this direction.
    #[inline(always)]
    pub fn facing(self, direction: Direction) -> Option<Node<'a, M>> {
        self.node().filter(|_| self.scope.order == Some(direction))
    }

    /// The first of `span` modules that have this one at the given end, if the step meets that end
    /// first.
    #[inline]
    pub fn span_start(self, span: usize, end: End) -> Option<Node<'a, M>> {
        match end {
            End::First if self.scope.order == Some(Direction::Backward) => None,
            End::First => self.node(),
            End::Last => Some(Node {
                index: self.index.checked_sub(span - 1)?,
                ..self.facing(Direction::Backward)?
            }),
        }
    }

    /// The place where the next word grows, if the step runs in this direction.
    #[inline]
    pub fn growing_end(self, direction: Direction) -> Option<Node<'a, M>> {
        let made = self.scope.made?;
        (self.scope.order == Some(direction)).then_some(Node {
            word: made.word,
            links: made.links,
            index: made.word.len(),
        })
    }

    /// The value here of the signal or total with this number.
    #[inline]
    pub fn gauge(self, number: usize) -> f64 {
        match self.scope.gauges.get(number).map(Vec::as_slice) {
            Some(&[everywhere]) => everywhere,
            Some(values) => values.get(self.index).copied().unwrap_or(0.0),
            None => 0.0,
        }
    }

    /// The time of the simulation, or 0 outside one.
    #[inline]
    pub fn time(self) -> f64 {
        self.scope.time
    }

    /// The time since the module was made, or 0 outside a simulation.
    #[inline]
    pub fn age(self) -> f64 {
        let life = self.scope.lives.get(self.index);
        life.map_or(0.0, |life| (self.scope.time - life.birth).max(0.0))
    }

    /// Whether the query here, or at a node, has had an answer in this simulation.
    #[inline]
    pub fn is_answered(self, node: Option<Node<'_, M>>) -> bool {
        let index = node.map_or(self.index, |node| node.index);
        self.scope
            .lives
            .get(index)
            .is_some_and(|life| life.is_answered)
    }

    /// Picks one of the weights, with one draw.
    ///
    /// # Errors
    ///
    /// A weight is negative or not finite, or all are zero.
    #[inline]
    pub fn choose(self, rng: &mut Random, weights: &[f64]) -> Result<usize, Fault> {
        if let Some(recorder) = self.scope.recorder {
            record(recorder, weights, rng.state());
        }
        rng.choose(weights)
    }

    /// Stops a loop in a successor once it has made too much.
    ///
    /// # Errors
    ///
    /// `out` is past the module limit.
    #[inline]
    pub fn check_length(self, out: &Packed<M>) -> Result<(), Fault> {
        if out.len() > self.scope.limit {
            return Err(Fault::TooLong(self.scope.limit));
        }
        Ok(())
    }
}

#[cold]
fn record(recorder: &Recorder, weights: &[f64], state: u64) {
    if let Ok(mut choices) = recorder.lock() {
        let weights = weights.to_vec();
        choices.push(Recorded { weights, state });
    }
}

impl<M: Stored> Clone for Site<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: Stored> Copy for Site<'_, M> {}

impl<M: Stored> fmt::Debug for Site<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Site").field(&self.index).finish()
    }
}
