//! L-systems and iterated function systems, read from text at run time.
//!
//! A [`TextGrammar`] is a [`Grammar`](crate::Grammar) like those of `lsystem!`. A [`Document`] is a
//! whole file in the notation of the papers, of cpfg, of Fractint or of Houdini.

pub use lsys_text::*;

#[cfg(feature = "turtle")]
use crate::{
    Growth, Word,
    geometry::Scene,
    turtle::{Turtle, TurtleError, surfaces},
};

/// A turtle with the settings of a look, and with the built-in surfaces.
#[cfg(feature = "turtle")]
pub fn turtle(look: &Look) -> Turtle {
    let mut turtle = Turtle::new()
        .step(look.step)
        .angle(look.angle)
        .width(look.width * look.width_scale)
        .width_step(look.width_step * look.width_scale)
        .tropism(look.tropism, look.elasticity)
        .materials(look.materials.iter().cloned())
        .surface("leaf", surfaces::leaf())
        .surface("heart_leaf", surfaces::heart_leaf())
        .surface("blade", surfaces::blade())
        .surface("petal", surfaces::petal())
        .surface("pointed_petal", surfaces::pointed_petal());
    if !look.sections.is_empty() {
        turtle = turtle.sections(look.sections.iter().cloned());
    }
    match &look.colors {
        Some(colors) => turtle.colors(colors.iter().copied()),
        None => turtle,
    }
}

/// Draws a word as `lsys render` does: by its text's settings, and by guesses for the rest.
///
/// [`Look::fitted`] tells what the guesses are.
///
/// ```
/// use lsys::{Grammar, text::TextGrammar};
///
/// let shoot: TextGrammar = "step: 2\naxiom: F\nF -> FF".parse()?;
/// let scene = lsys::text::draw(&shoot, &shoot.derive(2)?)?;
/// assert_eq!(scene.segments()[3].end.y, 8.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As [`Turtle::draw`].
#[cfg(feature = "turtle")]
pub fn draw(grammar: &TextGrammar, word: &Word<TextModule>) -> Result<Scene, TurtleError> {
    let look = grammar.look().fitted(word);
    turtle(&look).draw(look.apply(word))
}

/// The number of steps that `lsys render` takes for a text that gives none: as many as keep the
/// word within 50,000 modules and within `max_modules`, from 1 to 16. It tries them.
///
/// ```
/// let doubling = "axiom: F\nF -> FF".parse()?;
/// assert_eq!(lsys::text::fitting_steps(&doubling, 0, 1_000), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[cfg(feature = "turtle")]
pub fn fitting_steps(grammar: &TextGrammar, seed: u64, max_modules: usize) -> usize {
    const SMALL_WORD: usize = 50_000;
    const FEW_STEPS: usize = 16;
    let mut trial = Growth::limited(grammar.clone(), SMALL_WORD)
        .seed(seed)
        .max_modules(max_modules.min(SMALL_WORD))
        .environment(turtle(&grammar.look()));
    let steps = (0..FEW_STEPS).take_while(|_| trial.step().is_ok());
    steps.count().max(1)
}
