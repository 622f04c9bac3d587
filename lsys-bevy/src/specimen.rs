//! A plant as a word that can grow on, be cut and be drawn, whatever its grammar's type.

use lsys::{
    Environment, Grammar, Growth, Simulation, Word,
    geometry::Scene,
    plants::Species,
    text::{Look, TextGrammar},
    turtle::Turtle,
};

use crate::error::GrowError;

/// The most modules that the word of a text file may have.
pub const MAX_TEXT_MODULES: usize = 2_000_000;
/// The most that a text file's steps, times its word's length, may come to.
const MAX_TEXT_WORK: usize = 100 * MAX_TEXT_MODULES;

/// What a value needs in order to be grown on another thread, and copied there.
pub trait Portable: Clone + Send + Sync + 'static {}

impl<T: Clone + Send + Sync + 'static> Portable for T {}

/// Whether a specimen has more growing to do.
#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Partway,
    Done,
}

pub trait Specimen: Send + Sync {
    /// Does a short piece of the growing, after which an unwanted plant can be dropped.
    /// Only a simulation heeds the time.
    fn advance(&mut self, time: f64) -> Result<Progress, GrowError>;

    /// The length of its word.
    fn modules(&self) -> usize;

    fn prune(&mut self, module: usize) -> Result<(), GrowError>;

    fn draw(&self) -> Result<Scene, GrowError>;

    fn copy(&self) -> Box<dyn Specimen>;
}

/// A word that has finished growing.
#[derive(Clone)]
pub struct Finished<S: Species> {
    pub species: S,
    pub word: Word<S::Module>,
}

impl<S: Species + Portable> Specimen for Finished<S>
where
    Word<S::Module>: Portable,
{
    fn advance(&mut self, _: f64) -> Result<Progress, GrowError> {
        Ok(Progress::Done)
    }

    fn modules(&self) -> usize {
        self.word.len()
    }

    fn prune(&mut self, module: usize) -> Result<(), GrowError> {
        Ok(self.word.prune(module)?)
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        Ok(Species::draw(&self.species, &self.word)?)
    }

    fn copy(&self) -> Box<dyn Specimen> {
        Box::new(self.clone())
    }
}

/// A growth with steps still to take.
pub struct Stepping<G: Grammar, E> {
    pub growth: Growth<G, E>,
    pub steps_left: usize,
    pub turtle: Turtle,
}

impl<G: Grammar + 'static, E: Environment + 'static> Specimen for Stepping<G, E>
where
    Growth<G, E>: Portable,
{
    fn advance(&mut self, _: f64) -> Result<Progress, GrowError> {
        if self.steps_left == 0 {
            return Ok(Progress::Done);
        }
        self.growth.step()?;
        self.steps_left -= 1;
        Ok(Progress::Partway)
    }

    fn modules(&self) -> usize {
        self.growth.word().len()
    }

    fn prune(&mut self, module: usize) -> Result<(), GrowError> {
        Ok(self.growth.word_mut().prune(module)?)
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        Ok(self.turtle.draw(self.growth.word())?)
    }

    fn copy(&self) -> Box<dyn Specimen> {
        Box::new(Self {
            growth: self.growth.clone(),
            steps_left: self.steps_left,
            turtle: self.turtle.clone(),
        })
    }
}

/// A growth of a text file, which is drawn by the file's own settings.
#[derive(Clone)]
pub struct Text {
    growth: Growth<TextGrammar, Turtle>,
    steps_left: usize,
    /// Fitted to the whole word before the first cut, so that pruning does not change it.
    fitted_look: Option<Look>,
}

impl Text {
    pub fn new(grammar: &TextGrammar, seed: Option<u64>) -> Self {
        let seed = seed.or(grammar.seed()).unwrap_or(0);
        let fitting = || lsys::text::fitting_steps(grammar, seed, MAX_TEXT_MODULES);
        Self {
            growth: Growth::limited(grammar.clone(), MAX_TEXT_MODULES)
                .seed(seed)
                .environment(lsys::text::turtle(&grammar.look())),
            steps_left: grammar.steps().unwrap_or_else(fitting),
            fitted_look: None,
        }
    }

    fn look(&self) -> Look {
        let fit = || self.growth.grammar().look().fitted(self.growth.word());
        self.fitted_look.clone().unwrap_or_else(fit)
    }
}

impl Specimen for Text {
    fn advance(&mut self, _: f64) -> Result<Progress, GrowError> {
        let steps = self.steps_left;
        if steps == 0 {
            return Ok(Progress::Done);
        }
        let modules = self.modules();
        if steps.saturating_mul(modules) > MAX_TEXT_WORK {
            return Err(GrowError::TooMuchWork { steps, modules });
        }
        self.growth.step()?;
        self.steps_left -= 1;
        Ok(Progress::Partway)
    }

    fn modules(&self) -> usize {
        self.growth.word().len()
    }

    fn prune(&mut self, module: usize) -> Result<(), GrowError> {
        self.fitted_look = Some(self.look());
        Ok(self.growth.word_mut().prune(module)?)
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        let look = self.look();
        Ok(lsys::text::turtle(&look).draw(look.apply(self.growth.word()))?)
    }

    fn copy(&self) -> Box<dyn Specimen> {
        Box::new(self.clone())
    }
}

/// A simulation in continuous time.
pub struct Playing<G: Grammar, E> {
    pub simulation: Simulation<G, E>,
    pub turtle: Turtle,
}

impl<G: Grammar + 'static, E: Environment + 'static> Specimen for Playing<G, E>
where
    Simulation<G, E>: Portable,
{
    fn advance(&mut self, time: f64) -> Result<Progress, GrowError> {
        // A simulation that was handed over partway cannot go back before that.
        let now = self.simulation.time();
        self.simulation
            .advance_to(if time < now { now } else { time })?;
        Ok(Progress::Done)
    }

    fn modules(&self) -> usize {
        self.simulation.word().len()
    }

    fn prune(&mut self, module: usize) -> Result<(), GrowError> {
        Ok(self.simulation.word_mut().prune(module)?)
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        Ok(self.turtle.draw(self.simulation.word())?)
    }

    fn copy(&self) -> Box<dyn Specimen> {
        Box::new(Self {
            simulation: self.simulation.clone(),
            turtle: self.turtle.clone(),
        })
    }
}
