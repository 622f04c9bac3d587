//! What a grown plant tells about itself.

use std::{fmt, ops::Range, sync::Arc};

use bevy::prelude::*;
use lsys::geometry::Scene;

use crate::{capsule::Capsule, model::Model};

/// The plant that an entity shows. It changes whenever its meshes do.
#[derive(Component, Clone)]
pub struct Grown(pub(crate) Arc<Model>);

impl Grown {
    /// Its segments, organs and polygons, in full detail.
    pub fn scene(&self) -> &Scene {
        &self.0.scene
    }

    /// A capsule for each segment. Most are twigs, so filter them by radius.
    pub fn capsules(&self) -> impl Iterator<Item = Capsule> {
        Capsule::all_of(self.scene())
    }

    /// The time that a simulation shows. It is 0 for other plants.
    pub fn time(&self) -> f64 {
        self.0.time
    }
}

impl fmt::Debug for Grown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grown")
            .field("modules", &self.0.specimen.modules())
            .field("time", &self.time())
            .finish_non_exhaustive()
    }
}

/// Marks a child of a plant that holds one mesh: one material at one level of detail.
///
/// The children are kept when the plant grows again, as far as it needs as many.
#[derive(Component, Clone, Debug)]
pub struct PlantPart {
    pub(crate) modules: Arc<[usize]>,
    pub(crate) levels: Range<usize>,
}

impl PlantPart {
    /// The index in the plant's word of the module that drew a triangle, as a ray cast numbers them.
    pub fn module_of(&self, triangle: usize) -> Option<usize> {
        self.modules.get(triangle).copied()
    }

    /// Its level of detail. The nearest is 0.
    pub fn level(&self) -> usize {
        self.levels.start
    }
}
