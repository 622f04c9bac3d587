//! Deriving a grammar as the command line asks.

use lsys::{
    Growth, Word,
    engine::Rules,
    text::{Look, TextGrammar, TextModule},
    turtle::Turtle,
};

use crate::{arguments::Growing, budget, failure::Failure, progress::Progress, say};

/// A look is fitted to a word of at most this length.
const SMALL_WORD: usize = 50_000;
/// A look is fitted after at most this many steps.
const FEW_STEPS: usize = 16;
/// The steps that are left, times the word's length, may be this many times the module limit.
const WORK: usize = 100;
/// Modules with more parameters than this lower the default limit, so that a word fits in memory.
const USUAL_PARAMETERS: usize = 4;

/// A step may hold this many words' worth of memory, since a vector can have twice the room that it uses.
const WORDS_HELD: usize = 6;
/// The bytes of a module's links, and of its place in the lists of a step.
const LINKS: usize = 48;
/// The bytes that a turtle may keep for each module while it answers queries.
const SENSING: usize = 400;

/// The look that suits the first few steps of a grammar.
pub fn early_look(grammar: &TextGrammar) -> Look {
    let look = grammar.look();
    let mut trial =
        Growth::limited(grammar.clone(), SMALL_WORD).environment(lsys::text::turtle(&look));
    // The last word that fits will do.
    trial
        .steps(grammar.steps().unwrap_or(FEW_STEPS).min(FEW_STEPS))
        .ok();
    look.fitted(trial.word())
}

/// A growth, and the turtle that answers its queries.
pub struct Plant {
    growth: Growth<TextGrammar, Turtle>,
    steps: usize,
    limit: usize,
}

impl Plant {
    pub fn new(grammar: &TextGrammar, growing: &Growing, max_modules: usize) -> Self {
        let turtle = lsys::text::turtle(&grammar.look());
        let seed = growing.take_seed().or(grammar.seed()).unwrap_or(0);
        let usual_limit = default_limit(grammar, max_modules);
        let limit = growing.max_modules.unwrap_or(usual_limit);
        let steps = growing.steps.or(grammar.steps()).unwrap_or_else(|| {
            let steps = lsys::text::fitting_steps(grammar, seed, limit);
            say(format_args!(
                "note: the file gives no number of steps; taking `-n {steps}`"
            ));
            steps
        });
        Self {
            growth: Growth::limited(grammar.clone(), usual_limit.max(limit))
                .seed(seed)
                .max_modules(limit)
                .environment(turtle),
            steps,
            limit,
        }
    }

    /// The number of steps to take in all.
    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn word(&self) -> &Word<TextModule> {
        self.growth.word()
    }

    /// Passes on what the model's `printf` has written.
    pub fn show_printed(&self) {
        let text = self.growth.grammar().printed(self.word());
        if !text.is_empty() {
            say(text.strip_suffix('\n').unwrap_or(&text));
        }
    }

    pub fn grow_to(&mut self, step: usize, progress: &Progress) -> Result<(), Failure> {
        // Many steps at once are quicker, so they go one by one only for somebody who watches.
        let stride = if progress.is_shown() { 1 } else { WORK };
        loop {
            let done = self.growth.step_count();
            let modules = self.word().len();
            let left = self.steps - done;
            if left.saturating_mul(modules) > self.limit.saturating_mul(WORK) {
                return Err(Failure::TooMuchWork { modules, left });
            }
            progress.show(format!("step {done} of {}, {modules} modules", self.steps));
            self.growth.steps((step - done).min(stride))?;
            if self.growth.step_count() == step {
                return Ok(());
            }
        }
    }
}

/// The most modules that a word may have, given that many of the usual size are allowed.
fn default_limit(grammar: &TextGrammar, usual: usize) -> usize {
    let widest = grammar.kinds().map(|(_, arity)| arity).max().unwrap_or(0);
    let plan = TextGrammar::plan(grammar);
    let is_linked = plan.growing.has_neighbors() || plan.drawing.has_neighbors() || plan.updates;
    let bytes = WORDS_HELD * (1 + widest * size_of::<f64>())
        + usize::from(is_linked) * LINKS
        + usize::from(plan.queries) * SENSING;
    let allowed = usual / widest.max(USUAL_PARAMETERS) * USUAL_PARAMETERS;
    allowed.min(budget::modules_that_fit(bytes))
}
