//! Checking that a continuous model does not jump.

use std::collections::BTreeMap;

use lsys_core::{Environment, Grammar, Module, Simulation, Word};
use lsys_geometry::nalgebra::Point3;

use crate::{
    Turtle, TurtleError,
    space::{BoxTree, Piece},
};

/// Geometry that an event made appear or vanish at once.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Jump {
    /// The time of the event.
    pub time: f64,
    /// Whether the geometry is there just after the event. If not, it is there just before.
    /// Something that moves gives a jump of each kind.
    pub appears: bool,
    /// The module that drew it, as it prints.
    pub module: String,
    /// That module's index in the word that has the geometry.
    pub index: usize,
    /// The point of it that is farthest from everything on the other side of the event.
    pub position: Point3<f64>,
    /// How far that is. If nothing is drawn on the other side, it is from the turtle's origin.
    pub distance: f64,
}

impl Turtle {
    /// Advances `simulation` to the time `until`, and lists each module whose geometry jumps by
    /// more than `tolerance` at an event on the way.
    ///
    /// It compares shapes, not modules, so a segment may split in two, and an organ may start at
    /// size zero. Widths count, and colours do not. A changed segment is sampled at 17 points and
    /// a changed surface at its triangles, to about 10⁻⁷ of its size. The plant is drawn twice
    /// for each instant that has events.
    ///
    /// # Errors
    ///
    /// The simulation or a drawing fails, or the tolerance is not positive.
    pub fn jumps<G: Grammar>(
        &self,
        simulation: &mut Simulation<G, impl Environment>,
        until: f64,
        tolerance: f64,
    ) -> Result<Vec<Jump>, TurtleError> {
        if tolerance <= 0.0 || tolerance.is_nan() {
            return Err(TurtleError::Setting {
                setting: "tolerance",
                expected: "positive",
            });
        }
        let mut jumps = Vec::new();
        while let Some(before) = simulation.advance_to_event(until)? {
            let time = simulation.time();
            let after = simulation.word();
            let scenes = [self.draw(&before)?, self.draw(after)?];
            let [old, new] = scenes.each_ref().map(Piece::all);
            for (appears, word, ours, theirs) in
                [(false, &before, &old, &new), (true, after, &new, &old)]
            {
                jumps.extend(
                    named(
                        word,
                        strays(ours, theirs, self.settings().origin, tolerance),
                    )
                    .map(|(index, module, (distance, position))| Jump {
                        time,
                        appears,
                        module,
                        index,
                        position,
                        distance,
                    }),
                );
            }
        }
        Ok(jumps)
    }
}

/// A distance, and the point that is so far from the other scene.
type Stray = (f64, Point3<f64>);

/// The farthest point of each module of `ours` that is more than `tolerance` from `theirs`.
fn strays(
    ours: &[Piece<'_>],
    theirs: &[Piece<'_>],
    origin: Point3<f64>,
    tolerance: f64,
) -> BTreeMap<usize, Stray> {
    let tree = BoxTree::new(theirs.iter().map(|piece| (piece.bounds(), piece)).collect());
    let mut strays = BTreeMap::new();
    for piece in ours {
        // Most pieces take no part in an event, and need no sampling.
        if tree.any_within(piece.anchor(), tolerance, |twin| {
            piece.is_like(twin, tolerance / 4.0)
        }) {
            continue;
        }
        for (position, radius) in piece.samples() {
            let nearest = tree.nearest(position, |other| other.excess(position, radius));
            let distance = nearest.map_or((position - origin).norm() + radius, |(distance, _)| {
                distance
            });
            if distance
                > strays
                    .get(&piece.module)
                    .map_or(tolerance, |stray: &Stray| stray.0)
            {
                strays.insert(piece.module, (distance, position));
            }
        }
    }
    strays
}

/// Adds the text of each stray's module, in one pass over the word.
fn named<M: Module>(
    word: &Word<M>,
    mut strays: BTreeMap<usize, Stray>,
) -> impl Iterator<Item = (usize, String, Stray)> {
    let name = move |(index, module)| {
        strays
            .remove(&index)
            .map(|stray| (index, format!("{module:?}"), stray))
    };
    word.iter().enumerate().filter_map(name)
}
