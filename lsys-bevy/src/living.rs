//! The ways in which a plant grows: as a species, in steps, from text, or in time.

use lsys::{
    Environment, Grammar, Growth, Simulation, Word,
    geometry::Scene,
    plants::Species,
    text::{Look, TextGrammar, TextModule},
    turtle::Turtle,
};

use crate::{
    error::GrowError,
    specimen::{Living, Portable, Progress},
};

/// The most modules that the word of a text file may have.
const MAX_TEXT_MODULES: usize = 2_000_000;
/// The most that a text file's steps, times its word's length, may come to.
const MAX_TEXT_WORK: usize = 100 * MAX_TEXT_MODULES;

/// A word that has finished growing.
#[derive(Clone)]
pub struct Finished<S: Species> {
    pub species: S,
    pub word: Word<S::Module>,
}

impl<S: Species + Portable> Living for Finished<S>
where
    Word<S::Module>: Portable,
{
    type Module = S::Module;

    fn advance(&mut self, _: f64) -> Result<Progress, GrowError> {
        Ok(Progress::Done)
    }

    fn word(&self) -> &Word<Self::Module> {
        &self.word
    }

    fn word_mut(&mut self) -> &mut Word<Self::Module> {
        &mut self.word
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        Ok(Species::draw(&self.species, &self.word)?)
    }
}

/// A growth with steps still to take.
#[derive(Clone)]
pub struct Stepping<T> {
    pub growth: T,
    pub steps_left: usize,
    pub turtle: Turtle,
}

impl<G: Grammar + 'static, E: Environment + 'static> Living for Stepping<Growth<G, E>>
where
    Growth<G, E>: Portable,
{
    type Module = G::Module;

    fn advance(&mut self, _: f64) -> Result<Progress, GrowError> {
        if self.steps_left == 0 {
            return Ok(Progress::Done);
        }
        self.growth.step()?;
        self.steps_left -= 1;
        Ok(Progress::Partway)
    }

    fn word(&self) -> &Word<Self::Module> {
        self.growth.word()
    }

    fn word_mut(&mut self) -> &mut Word<Self::Module> {
        self.growth.word_mut()
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        Ok(self.turtle.draw(self.growth.word())?)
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

impl Living for Text {
    type Module = TextModule;

    fn advance(&mut self, _: f64) -> Result<Progress, GrowError> {
        let steps = self.steps_left;
        if steps == 0 {
            return Ok(Progress::Done);
        }
        let modules = self.word().len();
        if steps.saturating_mul(modules) > MAX_TEXT_WORK {
            return Err(GrowError::TooMuchWork { steps, modules });
        }
        self.growth.step()?;
        self.steps_left -= 1;
        Ok(Progress::Partway)
    }

    fn word(&self) -> &Word<Self::Module> {
        self.growth.word()
    }

    fn word_mut(&mut self) -> &mut Word<Self::Module> {
        self.fitted_look = Some(self.look());
        self.growth.word_mut()
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        let look = self.look();
        Ok(lsys::text::turtle(&look).draw(look.apply(self.growth.word()))?)
    }
}

/// A simulation in continuous time.
#[derive(Clone)]
pub struct Playing<T> {
    pub simulation: T,
    pub turtle: Turtle,
}

impl<G: Grammar + 'static, E: Environment + 'static> Living for Playing<Simulation<G, E>>
where
    Simulation<G, E>: Portable,
{
    type Module = G::Module;

    fn advance(&mut self, time: f64) -> Result<Progress, GrowError> {
        // A simulation that was handed over partway cannot go back before that.
        let now = self.simulation.time();
        self.simulation
            .advance_to(if time < now { now } else { time })?;
        Ok(Progress::Done)
    }

    fn word(&self) -> &Word<Self::Module> {
        self.simulation.word()
    }

    fn word_mut(&mut self) -> &mut Word<Self::Module> {
        self.simulation.word_mut()
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        Ok(self.turtle.draw(self.simulation.word())?)
    }
}
