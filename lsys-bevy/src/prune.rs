//! Cutting branches off.

use bevy::prelude::*;

use crate::work::Work;

/// Trigger this to cut a module, and the rest of its branch, off a plant.
///
/// A simulation grows on from there. Other plants that shared the meshes keep theirs. The cut is
/// lost when the plant grows from its seed again, and is ignored while it does so.
#[derive(EntityEvent, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Prune {
    /// The entity that has the [`Plant`](crate::Plant).
    #[event_target]
    pub plant: Entity,
    /// An index in the word that now shows, as [`PlantPart::module_of`](crate::PlantPart::module_of)
    /// and [`Capsule::module`](crate::Capsule::module) give it.
    pub module: usize,
}

impl Prune {
    /// A cut at this module of a plant.
    pub fn new(plant: Entity, module: usize) -> Self {
        Self { plant, module }
    }
}

pub fn note_cut(prune: On<Prune>, mut plants: Query<&mut Work>) {
    let Prune { plant, module } = *prune;
    let Ok(mut work) = plants.get_mut(plant) else {
        return warn!("{plant} cannot be pruned, since it is not a plant");
    };
    let Some(stock) = &mut work.stock else {
        return warn!("plant {plant} cannot be pruned until it has grown");
    };
    let modules = stock.model.specimen.modules();
    if module >= modules {
        return warn!("plant {plant} has {modules} modules, and none at {module} to prune");
    }
    stock.cuts.insert(module);
    work.is_outdated = true;
}
