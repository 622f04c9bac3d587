//! Growing a plant into meshes, which is all that happens off the main thread.

use std::{ops::Range, sync::Arc};

use bevy::{camera::primitives::Aabb, prelude::*, tasks::futures_lite::future::yield_now};
use lsys::geometry::{GeometryError, Material, Part, Scene};

use crate::{
    error::GrowError,
    material, mesh,
    recipe::{Identity, Recipe},
    specimen::{Progress, Specimen},
    store::Store,
    wind::PlantMaterial,
};

/// What a model is grown from.
pub enum Start {
    Seed {
        recipe: Recipe,
        seed: Option<u64>,
    },
    /// An earlier model, less the branches at these modules, which are in descending order.
    Model {
        model: Arc<Model>,
        cuts: Vec<usize>,
    },
}

pub struct Request {
    pub start: Start,
    pub time: f64,
    /// The most triangles at each level of detail.
    pub budgets: Vec<usize>,
}

/// A grown plant, which any number of entities may show.
pub struct Model {
    pub identity: Identity,
    pub specimen: Box<dyn Specimen>,
    pub time: f64,
    pub scene: Scene,
    /// The longest side of its bounding box.
    pub size: f32,
    pub pieces: Vec<Piece>,
}

/// One draw call of a model.
pub struct Piece {
    pub mesh: Handle<Mesh>,
    pub material: Handle<PlantMaterial>,
    pub bounds: Aabb,
    /// The module of each triangle.
    pub modules: Arc<[usize]>,
    /// The levels of detail at which it shows.
    pub levels: Range<usize>,
}

impl Model {
    /// Each `await` is a place at which a model that nobody wants any more is dropped.
    pub async fn grow(request: Request, store: Store) -> Result<Self, GrowError> {
        let mut specimen = match request.start {
            Start::Seed { recipe, seed } => recipe.sow(seed)?,
            Start::Model { model, cuts } => {
                let mut specimen = model.specimen.copy();
                cuts.into_iter().try_for_each(|cut| specimen.prune(cut))?;
                specimen
            }
        };
        while specimen.advance(request.time)? == Progress::Partway {
            yield_now().await;
        }
        let scene = specimen.draw()?.with_wind(true);
        let size = scene.bounds().map_or(0.0, |bounds| bounds.size().max());
        Ok(Self {
            identity: Identity::unique(),
            specimen,
            time: request.time,
            size: size as f32,
            pieces: pieces(&scene, &request.budgets, &store).await?,
            scene,
        })
    }
}

async fn pieces(scene: &Scene, budgets: &[usize], store: &Store) -> Result<Vec<Piece>, GrowError> {
    let mut pieces = Vec::new();
    let mut level = 0;
    while let Some(&budget) = budgets.get(level) {
        yield_now().await;
        let parts = parts_within(scene, budget)?;
        let triangles = parts.iter().map(|part| part.mesh.triangles().len()).sum();
        // These meshes serve the next levels too, for as long as they fit.
        let fits = |next: &&usize| (triangles..=budget).contains(next);
        let served = 1 + budgets[level + 1..].iter().take_while(fits).count();
        let levels = level..level + served;
        let shown = parts
            .iter()
            .filter(|part| !part.mesh.triangles().is_empty());
        pieces.extend(shown.map(|part| Piece::new(part, scene, levels.clone(), store)));
        level = levels.end;
    }
    Ok(pieces)
}

fn parts_within(scene: &Scene, budget: usize) -> Result<Vec<Part>, GeometryError> {
    if budget == 0 {
        return Ok(Vec::new());
    }
    match scene.simplified(budget) {
        Err(GeometryError::BudgetTooSmall { least, .. }) => scene.simplified(least)?.to_parts(),
        simplified => simplified?.to_parts(),
    }
}

impl Piece {
    fn new(part: &Part, scene: &Scene, levels: Range<usize>, store: &Store) -> Self {
        let plain = Material::new("plain");
        let material = part.material.and_then(|id| scene.material(id));
        let modules = (0..).map_while(|triangle| part.mesh.module_of(triangle));
        Self {
            mesh: mesh::share(part, store),
            material: material::share(material.unwrap_or(&plain), store),
            bounds: mesh::bounds(part),
            modules: modules.collect(),
            levels,
        }
    }
}
