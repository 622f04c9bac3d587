//! What every species can do.

use std::fmt::Debug;

use lsys_core::{Grammar, Word};
use lsys_geometry::Scene;

use crate::error::PlantError;

/// A grammar that grows whole in one step, and knows how it is drawn.
///
/// A species' `scene` is [`grown`](Self::grown) and then [`draw`](Self::draw). Call the two
/// yourself to change the word between them:
///
/// ```
/// use lsys_plants::{Oak, Species};
///
/// let oak = Oak::default();
/// let mut word = oak.grown(7)?;
/// let whole = oak.draw(&word)?;
/// word.prune(whole.segments()[20].module())?;
/// assert!(oak.draw(&word)?.segments().len() < whole.segments().len());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Species: Grammar + Clone + Debug {
    /// Checks its fields.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    fn check(&self) -> Result<(), PlantError>;

    /// Draws one of its words, with its materials.
    ///
    /// # Errors
    ///
    /// The word cannot be drawn.
    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError>;

    /// The word of this seed.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check), or the word cannot be derived.
    fn grown(&self, seed: u64) -> Result<Word<Self::Module>, PlantError> {
        self.check()?;
        let mut growth = self.grow().seed(seed);
        growth.step()?;
        Ok(growth.into_word())
    }
}
