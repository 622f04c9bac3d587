//! Ready species, in metres, with bark and leaves that need no asset files.
//!
//! ```
//! let oak = lsys_plants::Oak { age: 40.0, ..Default::default() }.scene(7)?;
//! assert_eq!(oak.to_parts()?.len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each is an ordinary `lsystem!` grammar, and its source is meant to be copied and changed.

// These give the species the paths that a copy in another crate has.
extern crate self as lsys;
use crate as plants;
use lsys_geometry as geometry;
use lsys_turtle as turtle;
mod prelude {
    pub use lsys_core::Word;
    pub use lsys_macros::lsystem;
    pub use lsys_turtle::Turtle;
}

mod error;
pub mod materials;
mod ready;
mod species;

pub use error::PlantError;
pub use ready::Species;
pub use species::{
    birch::Birch, fern::Fern, grass::Grass, oak::Oak, palm::Palm, pine::Pine, rose::Rose,
    willow::Willow,
};
