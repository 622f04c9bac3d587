//! Taking steps, each by the quickest path.

use lsys_language::Role;

use super::{
    axiom::Seedbed,
    broods::Broods,
    definition::Definition,
    in_place::InPlace,
    job::{Job, Miss, Outcome, Taken},
    kernel::{Failure, Firing, Pass, Work},
    memo::Memo,
    path::{Outlook, Path},
    plain,
    sequential::Sequential,
    setup::Setup,
    sweep::Sweeper,
};
use crate::{
    DeriveError, Fault,
    rules::{Direction, Links, Module, Scope, Survey, advance_phases},
    storage::{Mark, Packed},
};

/// The buffers of a derivation. Once they are warm, small steps allocate nothing.
///
/// It remembers the shape of the last word that it made, so it must be told of any change to that.
#[derive(Clone)]
pub(crate) struct Stepper<M: Module> {
    /// Where the next word is made.
    next: Packed<M>,
    /// How many times longer the word became in the last step.
    ratio: f64,
    survey: Survey<M>,
    /// The survey's links are those of the word.
    is_linked: bool,
    seedbed: Seedbed<M>,
    paths: Paths<M>,
}

/// What each path keeps between steps.
#[derive(Clone)]
struct Paths<M: Module> {
    work: Work<M>,
    memo: Memo<M>,
    in_place: InPlace<M>,
    sequential: Sequential<M>,
    sweeper: Sweeper<M>,
}

impl<M: Module> Stepper<M> {
    /// Replaces `word` with the axiom, or with nothing if that fails.
    pub(crate) fn axiom<G: Definition<Module = M>>(
        &mut self,
        setup: &Setup<'_, G>,
        word: &mut Packed<M>,
    ) -> Result<(), DeriveError> {
        self.ratio = 1.0;
        self.forget_shape();
        self.paths.in_place.wake();
        self.seedbed.sow(setup, word)
    }

    /// Notes that the word, or the grammar's plan, may have changed in any way.
    pub(crate) fn forget_shape(&mut self) {
        self.is_linked = false;
        self.paths.in_place.forget_shape();
    }

    /// Notes that parameters of the word may have changed.
    pub(crate) fn forget_values(&mut self) {
        self.paths.in_place.forget_values();
    }

    /// Takes `steps` steps. If one fails, `word` and `setup` are left at the step before it.
    pub(crate) fn steps<G: Definition<Module = M>>(
        &mut self,
        setup: &mut Setup<'_, G>,
        word: &mut Packed<M>,
        mut steps: usize,
        direction: Direction,
    ) -> Result<(), DeriveError> {
        let plan = setup.plan();
        let mut is_open = Path::ALL.map(|path| path.suits(plan));
        let mut last = None;
        self.paths.sweeper.forget_rules();
        while steps > 0 {
            let outlook = Outlook {
                len: word.len(),
                steps,
                limit: setup.limit,
                ratio: self.ratio,
                last,
                order: order(setup, direction),
                is_reshaping: self.paths.in_place.is_resting(),
                has_broods: Broods::suit::<M>(plan),
            };
            for (path, is_open) in Path::ALL.into_iter().zip(&mut is_open) {
                if !(*is_open && path.pays(&outlook)) {
                    continue;
                }
                match self.take(path, setup, word, steps, outlook.order)? {
                    Some(taken) => steps -= self.accept(setup, word, taken),
                    None => {
                        *is_open = path.is_retried();
                        continue;
                    }
                }
                last = Some(path);
                break;
            }
        }
        Ok(())
    }

    /// Takes one step by the rules themselves, and gives those that fired.
    pub(crate) fn step_traced<G: Definition<Module = M>>(
        &mut self,
        setup: &mut Setup<'_, G>,
        word: &mut Packed<M>,
        direction: Direction,
    ) -> Result<Vec<Firing>, DeriveError> {
        let order = order(setup, direction);
        let path = order.map_or(Path::Plain, |_| Path::Sequential);
        self.paths.work.trace = Some(Vec::new());
        let taken = self.take(path, setup, word, 1, order);
        let firings = self.paths.work.trace.take().unwrap_or_default();
        if let Some(taken) = taken? {
            self.accept(setup, word, taken);
        }
        Ok(firings)
    }

    /// Makes a later word in `next`. Gives `None` if the path declines.
    fn take<G: Definition<Module = M>>(
        &mut self,
        path: Path,
        setup: &Setup<'_, G>,
        word: &Packed<M>,
        steps: usize,
        order: Option<Direction>,
    ) -> Result<Option<Taken>, DeriveError> {
        let plan = setup.plan();
        if plan.is_only_continuous() {
            return Err(DeriveError::Continuous);
        }
        if let Some(taken) = self.take_own(setup, word) {
            return taken.map(|()| Some(Taken::Steps(1)));
        }
        let mut setup = Setup { ..*setup };
        if plan.growing.has_neighbors() {
            setup.limit = setup.limit.min(Links::<M>::MAX_LEN);
        }
        let scope = Scope {
            order,
            ..Scope::new(word, setup.limit)
        };
        if path.needs_links() {
            self.survey(&setup, &scope)?;
        }
        if path != Path::InPlace {
            self.paths.in_place.rest();
            self.next.clear();
        }
        let job = Job {
            setup: &setup,
            pass: Pass {
                scope: self.survey.complete(scope, &plan.growing),
                ..setup.pass(word)
            },
            steps,
            ratio: self.ratio,
        };
        match self.paths.run(path, &job, &mut self.next) {
            Ok(taken) => Ok(Some(taken)),
            Err(Miss::Declined) => Ok(None),
            Err(Miss::Failed(error)) => {
                // What a failed step made may be as large as the limit.
                self.next = Packed::default();
                Err(error)
            }
        }
    }

    /// Lets the grammar make the next word, if it takes its own steps.
    fn take_own<G: Definition<Module = M>>(
        &mut self,
        setup: &Setup<'_, G>,
        word: &Packed<M>,
    ) -> Option<Result<(), DeriveError>> {
        let pass = setup.pass(word);
        let mut next = Packed::default();
        let Err((index, fault)) = G::step(
            setup.grammar,
            word,
            &mut pass.key.at(0),
            setup.limit,
            &mut next,
        )?
        else {
            self.next = next;
            return Some(Ok(()));
        };
        Some(Err(match fault {
            Fault::TooLong(_) => setup.at_least(setup.step(1), next.len() as u64),
            _ if word.len() == 0 => DeriveError::Axiom(fault),
            _ => {
                let at = word.seek(setup.alphabet, Mark::START, index);
                pass.describe(&Failure { at, fault }, setup.step(1))
            }
        }))
    }

    /// Finds the links and the gauges that the rules read.
    fn survey<G: Definition<Module = M>>(
        &mut self,
        setup: &Setup<'_, G>,
        scope: &Scope<'_, M>,
    ) -> Result<(), DeriveError> {
        let plan = setup.plan();
        let word = scope.word;
        if plan.growing.has_neighbors() && !self.is_linked {
            if word.longest() > Links::<M>::MAX_LEN {
                return Err(setup.at_least(setup.step(1), word.longest() as u64));
            }
            self.survey
                .links
                .link(word, setup.alphabet, plan, &plan.growing);
            self.is_linked = true;
        }
        if plan.growing.gauges {
            self.survey
                .measure(scope, setup.alphabet, plan, Role::ACTIVE, |gauges| {
                    G::measure(setup.grammar, gauges);
                });
        }
        Ok(())
    }

    /// Makes `next` the word. Gives the number of steps between the two.
    fn accept<G: Definition<Module = M>>(
        &mut self,
        setup: &mut Setup<'_, G>,
        word: &mut Packed<M>,
        taken: Taken,
    ) -> usize {
        let steps = match taken {
            Taken::Steps(steps) => steps,
            Taken::SameShape => 1,
        };
        self.is_linked &= taken == Taken::SameShape;
        self.ratio = self.next.len() as f64 / word.len().max(1) as f64;
        if steps > 1 {
            self.ratio = self.ratio.powf(1.0 / steps as f64);
        }
        std::mem::swap(word, &mut self.next);
        if setup.plan().signals {
            advance_phases(word, setup.alphabet, setup.plan());
            self.forget_values();
        }
        setup.steps_done = setup.step(steps);
        steps
    }
}

/// The order in which the modules must be rewritten, if it matters to the rules that are on.
fn order<G: Definition>(setup: &Setup<'_, G>, direction: Direction) -> Option<Direction> {
    let matters = setup.plan().growing.spans && direction == Direction::Backward;
    (matters || G::reads_new(setup.grammar, direction)).then_some(direction)
}

impl<M: Module> Paths<M> {
    /// The guards are constants, so a grammar compiles only the paths that suit it.
    fn run<G: Definition<Module = M>>(
        &mut self,
        path: Path,
        job: &Job<'_, G>,
        out: &mut Packed<M>,
    ) -> Outcome {
        let threads = G::threads(job.setup.grammar);
        let sweeps = threads.as_ref().map(|threads| threads.sweep);
        match path {
            Path::Memo if const { Path::Memo.may_suit(G::PLAN) } => self.memo.run(job, out),
            Path::InPlace if const { Path::InPlace.may_suit(G::PLAN) } => {
                self.in_place
                    .run(job, threads.map(|threads| threads.in_place), out)
            }
            Path::Sequential if const { Path::Sequential.may_suit(G::PLAN) } => {
                self.sequential.run(job, &mut self.work, out)
            }
            Path::Table if const { Path::Table.may_suit(G::PLAN) } => {
                self.sweeper.by_table(job, sweeps, out)
            }
            Path::Descent if const { Path::Descent.may_suit(G::PLAN) } => {
                self.sweeper.depth_first(job, sweeps, out)
            }
            Path::Sweep => self.sweeper.by_rules(job, sweeps, out),
            _ => plain::run(job, &mut self.work, out),
        }
    }
}

impl<M: Module> Default for Stepper<M> {
    fn default() -> Self {
        Self {
            next: Packed::default(),
            ratio: 1.0,
            survey: Survey::default(),
            is_linked: false,
            seedbed: Seedbed::default(),
            paths: Paths {
                work: Work::default(),
                memo: Memo::default(),
                in_place: InPlace::default(),
                sequential: Sequential::default(),
                sweeper: Sweeper::default(),
            },
        }
    }
}
