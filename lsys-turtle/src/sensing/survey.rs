//! Where each query stands.

use lsys_core::{Command, Commands, Queries, Query, Sense};
use lsys_geometry::{
    Scene,
    nalgebra::{Point3, Vector3},
};

use crate::{TurtleError, pen::Pen, settings::Settings, walker::Walker};

/// Where the turtle is at a query module.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// The plant's place among those that grow together, or 0 for a plant alone.
    pub plant: usize,
    /// The query's index in its word.
    pub module: usize,
    /// The turtle's position.
    pub position: Point3<f64>,
    /// Its heading.
    pub heading: Vector3<f64>,
    /// Its left vector.
    pub left: Vector3<f64>,
    /// Its up vector.
    pub up: Vector3<f64>,
}

/// The queries of all the plants in a [`Habitat`](super::Habitat), each with its [`Spot`].
///
/// Queries always come in one order: plant by plant, and along each word.
#[derive(Debug)]
pub struct Survey<'a> {
    plants: Vec<Surveyed<'a>>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(plants: Vec<Surveyed<'a>>) -> Self {
        Self { plants }
    }

    /// Each query of type `Q`.
    pub fn asked<Q: Query>(&self) -> impl Iterator<Item = (&Spot, Q)> {
        self.plants.iter().flat_map(|plant| {
            let mut spot_of = finder(&plant.spots);
            (plant.queries.asked()).map(move |(index, message)| (spot_of(index), message))
        })
    }

    /// Answers each query of type `Q`.
    pub fn reply<Q: Query>(&mut self, mut answer: impl FnMut(&Spot, Q) -> Q::Answer) {
        for Surveyed { queries, spots, .. } in &mut self.plants {
            let mut spot_of = finder(spots);
            queries.reply(|index, message| answer(spot_of(index), message));
        }
    }

    /// Draws all the plants as they stand, each with its own turtle.
    ///
    /// # Errors
    ///
    /// As [`Turtle::draw`](crate::Turtle::draw).
    pub fn draw(&self) -> Result<Scene, TurtleError> {
        let mut scene = Scene::new();
        let mut pen = Pen::default();
        for plant in &self.plants {
            pen.draw(&plant.queries, &plant.settings, &mut scene)?;
        }
        Ok(scene)
    }

    /// Gives the queries of type `Q` these answers, in order.
    pub(super) fn reply_with<Q: Query>(&mut self, answers: impl IntoIterator<Item = Q::Answer>) {
        let mut answers = answers.into_iter();
        self.reply::<Q>(|_, _| answers.next().unwrap_or_default());
    }
}

/// One plant's queries, after a turtle has walked its word.
#[derive(Debug)]
pub(super) struct Surveyed<'a> {
    queries: Queries<'a>,
    settings: Settings,
    spots: Vec<Spot>,
}

impl<'a> Surveyed<'a> {
    /// Finds every query, and answers those that ask for the turtle's own state.
    pub fn new(
        plant: usize,
        settings: Settings,
        mut queries: Queries<'a>,
    ) -> Result<Self, TurtleError> {
        settings.check()?;
        let mut walker = Walker::default();
        let mut spots = Vec::new();
        walker.restart(&settings);
        queries.interpret(|module, command| {
            if let Command::Query(_) = command {
                let [heading, left, up] = walker.state().frame();
                spots.push(Spot {
                    plant,
                    module,
                    position: walker.state().position(),
                    heading,
                    left,
                    up,
                });
            }
            walker.follow(command, &settings)
        })?;
        fill(&mut queries, &spots);
        Ok(Self {
            queries,
            settings,
            spots,
        })
    }
}

fn fill(queries: &mut Queries<'_>, spots: &[Spot]) {
    let mut spot_of = finder(spots);
    queries.fill(|index, sense| {
        let spot = spot_of(index);
        let vector = match sense {
            Sense::Heading => spot.heading,
            Sense::Left => spot.left,
            Sense::Up => spot.up,
            _ => spot.position.coords,
        };
        // Adding zero turns −0 into 0, which prints as users expect.
        vector.add_scalar(0.0).into()
    });
}

/// Looks up spots by rising module index, in one pass in all.
fn finder<'s>(spots: &'s [Spot]) -> impl FnMut(usize) -> &'s Spot {
    let mut rest = spots.iter();
    move |index| {
        rest.find(|spot| spot.module == index)
            .expect("every query gives the turtle a command")
    }
}
