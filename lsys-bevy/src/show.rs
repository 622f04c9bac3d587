//! Putting grown plants into the world.

use std::sync::Arc;

use bevy::{
    camera::visibility::{NoAutoAabb, VisibilityRange},
    ecs::system::SystemParam,
    prelude::*,
};

use crate::{
    detail::Detail,
    grown::{Grown, PlantPart},
    model::Piece,
    plant::Plant,
    status::Status,
    work::{Stock, Work},
};

/// Changes the children that hold a plant's meshes, and leaves its other children alone.
#[derive(SystemParam)]
pub struct Parts<'w, 's> {
    commands: Commands<'w, 's>,
    children: Query<'w, 's, &'static Children>,
    parts: Query<'w, 's, (), With<PlantPart>>,
}

impl Parts<'_, '_> {
    fn replace(&mut self, plant: Entity, pieces: &[Piece]) {
        let children = self.children.relationship_sources(plant);
        let mut old = children.filter(|&child| self.parts.contains(child));
        for piece in pieces {
            let part = PlantPart {
                modules: Arc::clone(&piece.modules),
                levels: piece.levels.clone(),
            };
            let mesh = Mesh3d(piece.mesh.clone());
            let material = MeshMaterial3d(piece.material.clone());
            let bundle = (part, mesh, material, piece.bounds, NoAutoAabb);
            match old.next() {
                Some(child) => self.commands.entity(child).try_insert(bundle),
                None => &mut self.commands.spawn((bundle, ChildOf(plant))),
            };
        }
        for child in old {
            self.commands.entity(child).try_despawn();
        }
    }
}

/// Shows each plant whose order has ended.
pub fn show(mut parts: Parts, mut plants: Query<(Entity, &mut Work, &mut Status)>) {
    for (plant, mut work, mut status) in &mut plants {
        let Some(order) = work.pending.take_if(|order| order.outcome().is_some()) else {
            continue;
        };
        match order.outcome().cloned() {
            Some(Ok(model)) => {
                parts.replace(plant, &model.pieces);
                let grown = Grown(Arc::clone(&model));
                parts.commands.entity(plant).try_insert(grown);
                work.stock = Some(Stock::new(model, order));
                // A file may have been spoiled while its last good version grew.
                if matches!(*status, Status::Growing) {
                    *status = Status::Ready;
                }
            }
            Some(Err(error)) => {
                error!("plant {plant} did not grow: {error}");
                *status = Status::Failed(error);
            }
            None => {}
        }
    }
}

type Resized = Or<(Changed<Grown>, Changed<GlobalTransform>)>;

/// Gives each part the distances at which it shows, which follow the plant's size in the world.
pub fn fit_ranges(
    mut commands: Commands,
    plants: Query<(&Grown, &Detail, &GlobalTransform, &Children), Resized>,
    parts: Query<(&PlantPart, Option<&VisibilityRange>)>,
) {
    for (Grown(model), detail, transform, children) in &plants {
        let size = model.size * transform.scale().abs().max_element();
        for &child in children {
            let Ok((part, old)) = parts.get(child) else {
                continue;
            };
            let range = detail.range(part.levels.clone(), size);
            if range.as_ref() == old {
                continue;
            }
            match range {
                Some(range) => commands.entity(child).try_insert(range),
                None => commands.entity(child).try_remove::<VisibilityRange>(),
            };
        }
    }
}

/// Takes away what a plant showed, and stops its work, when its component is removed.
pub fn clear(removal: On<Remove, Plant>, mut parts: Parts) {
    parts.replace(removal.entity, &[]);
    let mut plant = parts.commands.entity(removal.entity);
    plant.try_remove::<(Grown, Work, Status)>();
}
