//! A headless app, and ways to look into it.

use std::{
    sync::{Arc, Mutex, Once},
    time::{Duration, Instant},
};

use bevy::{
    log::tracing_subscriber,
    prelude::*,
    tasks::{AsyncComputeTaskPool, TaskPoolBuilder},
    time::TimeUpdateStrategy,
};
use lsys_bevy::{lsys::prelude::*, *};

pub const FRAME: f64 = 0.125;

lsystem! {
    /// After n steps it has 2ⁿ − 1 segments, each 1 long.
    pub grammar Fork {
        module Apex;
        axiom Apex;
        Apex -> F [+(rng.uniform(20.0, 40.0)) Apex] [-(30) Apex];
    }
}

pub fn fork(steps: usize) -> Plant {
    Plant::grammar(Fork::default(), steps, Turtle::new().width(0.2))
}

static LOG: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// All that any test has logged.
pub fn log() -> String {
    String::from_utf8_lossy(&LOG.lock().unwrap()).into_owned()
}

struct Log;

impl std::io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        LOG.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

pub fn app() -> App {
    app_with(AssetPlugin {
        watch_for_changes_override: Some(false),
        ..default()
    })
}

pub fn app_with(assets: AssetPlugin) -> App {
    static SETUP: Once = Once::new();
    SETUP.call_once(|| {
        tracing_subscriber::fmt().with_writer(|| Log).init();
        // Some tests hold a thread up on purpose.
        AsyncComputeTaskPool::get_or_init(|| TaskPoolBuilder::new().num_threads(4).build());
    });
    let frame = Duration::from_secs_f64(FRAME);
    let mut app = App::new();
    app.add_plugins((
        MinimalPlugins,
        TransformPlugin,
        assets,
        LsysPlugin::default(),
    ))
    .insert_resource(TimeUpdateStrategy::ManualDuration(frame));
    app
}

pub trait Garden {
    fn until(&mut self, is_done: impl FnMut(&mut App) -> bool);
    fn settle(&mut self, plant: Entity);
    fn grow(&mut self, plant: impl Bundle) -> Entity;
    fn change(&mut self, plant: Entity, components: impl Bundle);
    fn get<C: Component>(&self, entity: Entity) -> &C;
    fn parts(&self, plant: Entity) -> Vec<Entity>;
    fn meshes(&self, plant: Entity) -> Vec<AssetId<Mesh>>;
    fn mesh(&self, part: Entity) -> &Mesh;
    fn segments(&self, plant: Entity) -> usize;
    fn failure(&self, plant: Entity) -> Option<Arc<GrowError>>;
}

impl Garden for App {
    fn until(&mut self, mut is_done: impl FnMut(&mut App) -> bool) {
        let start = Instant::now();
        loop {
            self.update();
            if is_done(self) {
                return;
            }
            assert!(start.elapsed().as_secs() < 120, "it never happened");
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    fn settle(&mut self, plant: Entity) {
        self.until(|app| matches!(app.get(plant), Status::Ready | Status::Failed(_)));
    }

    fn grow(&mut self, plant: impl Bundle) -> Entity {
        let plant = self.world_mut().spawn(plant).id();
        self.settle(plant);
        plant
    }

    fn change(&mut self, plant: Entity, components: impl Bundle) {
        self.world_mut().entity_mut(plant).insert(components);
        self.settle(plant);
    }

    fn get<C: Component>(&self, entity: Entity) -> &C {
        self.world().get(entity).unwrap()
    }

    fn parts(&self, plant: Entity) -> Vec<Entity> {
        let children = self.world().get::<Children>(plant).into_iter().flatten();
        let is_part = |child: &Entity| self.world().get::<PlantPart>(*child).is_some();
        children.copied().filter(is_part).collect()
    }

    fn meshes(&self, plant: Entity) -> Vec<AssetId<Mesh>> {
        let parts = self.parts(plant).into_iter();
        parts.map(|part| self.get::<Mesh3d>(part).id()).collect()
    }

    fn mesh(&self, part: Entity) -> &Mesh {
        let meshes = self.world().resource::<Assets<Mesh>>();
        meshes.get(self.get::<Mesh3d>(part)).unwrap()
    }

    fn segments(&self, plant: Entity) -> usize {
        self.get::<Grown>(plant).scene().segments().len()
    }

    fn failure(&self, plant: Entity) -> Option<Arc<GrowError>> {
        match self.get(plant) {
            Status::Failed(error) => Some(error.clone()),
            _ => None,
        }
    }
}
