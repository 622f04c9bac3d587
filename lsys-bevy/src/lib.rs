//! Grow [lsys] plants in Bevy.
//!
//! Add [`LsysPlugin`], and spawn a [`Plant`]:
//!
//! ```no_run
//! use bevy::prelude::*;
//! use lsys_bevy::{LsysPlugin, Plant, Wind, lsys::plants::Oak};
//!
//! App::new()
//!     .add_plugins((DefaultPlugins, LsysPlugin::default()))
//!     .insert_resource(Wind::new(Vec3::X))
//!     .add_systems(Startup, |mut commands: Commands| {
//!         commands.spawn(Plant::species(Oak::default()).with_seed(7));
//!     })
//!     .run();
//! ```
//!
//! | You set | The plug-in gives |
//! |---|---|
//! | [`Plant`]: what grows | [`Status`]: how far it has got |
//! | [`Detail`]: triangles by distance | [`Grown`]: its scene, and its branches as [`Capsule`]s |
//! | [`Playback`]: a simulation's clock | [`PlantPart`]s: children with its meshes |
//! | [`Wind`], and [`Prune`] events | |

mod capsule;
mod detail;
mod error;
mod file;
mod grown;
mod image;
mod living;
mod material;
mod mesh;
mod model;
mod order;
mod plant;
mod playback;
mod plugin;
mod prune;
mod recipe;
mod request;
mod show;
mod specimen;
mod status;
mod store;
mod weak_map;
mod wind;
mod work;

pub use capsule::Capsule;
pub use detail::Detail;
pub use error::GrowError;
pub use file::GrammarFile;
pub use grown::{Grown, PlantPart};
pub use lsys;
pub use plant::Plant;
pub use playback::Playback;
pub use plugin::LsysPlugin;
pub use prune::Prune;
pub use specimen::Portable;
pub use status::Status;
pub use wind::{PlantMaterial, Sway, Wind};

#[cfg(doctest)]
#[doc = include_str!("../../docs/bevy.md")]
struct Manual;
