//! The component that asks for a plant.

use bevy::prelude::*;
use lsys::{Environment, Grammar, Growth, Simulation, Word, plants::Species, turtle::Turtle};

use crate::{
    detail::Detail,
    file::GrammarFile,
    living::{Finished, Playing, Stepping},
    playback::Playback,
    recipe::{Identity, Pace, Recipe},
    specimen::Portable,
    status::Status,
    work::Work,
};

/// Grows a plant at this entity. Change or replace it, and the plant grows again.
///
/// The growing is done on other threads. Until it ends, the plant that was there stays. Then the
/// entity has a [`Grown`](crate::Grown), and a child for each [`PlantPart`](crate::PlantPart).
///
/// Plants that are alike are grown once, and share their meshes. Those are plants with one seed
/// and one [`Detail`] that are equal species, come from one file, or are clones of one `Plant`.
#[derive(Component, Clone, Debug)]
#[require(Transform, Visibility, Detail, Playback, Status, Work)]
pub struct Plant {
    /// With `None`, the seed is the one that the file, growth or simulation has, or else 0.
    pub seed: Option<u64>,
    pub(crate) source: Source,
}

#[derive(Clone, Debug)]
pub enum Source {
    Recipe(Recipe),
    File(Handle<GrammarFile>),
}

impl Plant {
    /// One of [`lsys::plants`], or a species of your own.
    pub fn species<S>(species: S) -> Self
    where
        S: Species + Portable,
        Word<S::Module>: Portable,
    {
        Self::of(Recipe::new(
            Identity::of(&species),
            Pace::AtOnce,
            move |seed| {
                Ok(Finished {
                    word: species.grown(seed.unwrap_or(0))?,
                    species: species.clone(),
                })
            },
        ))
    }

    /// A grammar after so many steps. The turtle answers its queries and draws it.
    pub fn grammar<G>(grammar: G, steps: usize, turtle: Turtle) -> Self
    where
        G: Grammar + Portable,
        Growth<G, Turtle>: Portable,
    {
        Self::of(Recipe::new(Identity::unique(), Pace::AtOnce, move |seed| {
            let growth = grammar.grow().seed(seed.unwrap_or(0));
            Ok(Stepping {
                growth: growth.environment(turtle.clone()),
                steps_left: steps,
                turtle: turtle.clone(),
            })
        }))
    }

    /// A growth after so many more steps, for a grammar that needs an environment or a limit, or
    /// one that was saved.
    pub fn growth<G, E>(growth: Growth<G, E>, steps: usize, turtle: Turtle) -> Self
    where
        G: Grammar + 'static,
        E: Environment + 'static,
        Growth<G, E>: Portable,
    {
        Self::of(Recipe::new(Identity::unique(), Pace::AtOnce, move |seed| {
            Ok(Stepping {
                growth: match seed {
                    Some(seed) => growth.clone().seed(seed),
                    None => growth.clone(),
                },
                steps_left: steps,
                turtle: turtle.clone(),
            })
        }))
    }

    /// A continuous grammar, which grows as its [`Playback`] runs.
    pub fn simulation<G, E>(simulation: Simulation<G, E>, turtle: Turtle) -> Self
    where
        G: Grammar + 'static,
        E: Environment + 'static,
        Simulation<G, E>: Portable,
    {
        Self::of(Recipe::new(Identity::unique(), Pace::InTime, move |seed| {
            Ok(Playing {
                simulation: match seed {
                    Some(seed) => simulation.clone().seed(seed),
                    None => simulation.clone(),
                },
                turtle: turtle.clone(),
            })
        }))
    }

    /// A text grammar, grown and drawn as `lsys render` would. It grows again when the asset
    /// changes. Its word may have two million modules.
    pub fn file(file: Handle<GrammarFile>) -> Self {
        Self {
            seed: None,
            source: Source::File(file),
        }
    }

    /// Sets the seed.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    fn of(recipe: Recipe) -> Self {
        Self {
            seed: None,
            source: Source::Recipe(recipe),
        }
    }
}
