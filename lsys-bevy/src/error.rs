//! Why a plant did not grow.

use std::sync::Arc;

use bevy::asset::AssetLoadError;
use lsys::{
    DeriveError, WordError, geometry::GeometryError, plants::PlantError, turtle::TurtleError,
};

/// Why a plant did not grow.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GrowError {
    /// Its file is missing or has a mistake.
    #[error(transparent)]
    File(#[from] Arc<AssetLoadError>),
    /// A field of its species is outside its range.
    #[error(transparent)]
    Species(#[from] PlantError),
    /// Its word could not be derived.
    #[error(transparent)]
    Derive(#[from] DeriveError),
    /// Its word could not be pruned.
    #[error(transparent)]
    Prune(#[from] WordError),
    /// Its word could not be drawn.
    #[error(transparent)]
    Turtle(#[from] TurtleError),
    /// Its scene could not be meshed.
    #[error(transparent)]
    Geometry(#[from] GeometryError),
    /// Its file asks for more steps than could be taken in seconds.
    #[error("{steps} more steps of a word of {modules} modules would take too long")]
    #[non_exhaustive]
    TooMuchWork {
        /// The steps that were left.
        steps: usize,
        /// The length of the word.
        modules: usize,
    },
    /// A rule or an environment panicked.
    #[error("a rule or an environment panicked")]
    Panicked,
}
