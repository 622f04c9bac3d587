//! Asking for plants, and asking again.

use std::{
    sync::{
        Arc, Mutex,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    thread::{self, ThreadId},
};

use bevy::prelude::*;
use lsys_bevy::{
    lsys::{Environment, EnvironmentError, Queries, plants::*, prelude::*},
    *,
};

use crate::app::*;

#[test]
fn a_species_is_the_plant_that_the_library_gives() {
    let mut app = app();
    let plant = app.grow(Plant::species(Fern::default()).with_seed(3));
    let segments = app.get::<Grown>(plant).scene().segments();
    assert_eq!(segments, Fern::default().scene(3).unwrap().segments());
    assert_ne!(segments, Fern::default().scene(4).unwrap().segments());
}

#[test]
fn a_change_grows_the_plant_again_and_spares_other_children() {
    let mut app = app();
    let plant = app.grow(fork(3));
    let nest = app.world_mut().spawn(ChildOf(plant)).id();
    assert_eq!(app.segments(plant), 7);
    app.change(plant, fork(5));
    assert_eq!(app.segments(plant), 31);

    let before = app.meshes(plant);
    app.world_mut().get_mut::<Plant>(plant).unwrap().seed = Some(9);
    app.settle(plant);
    assert_ne!(app.meshes(plant), before);
    assert!(app.get::<Children>(plant).contains(&nest));
}

#[test]
fn a_removed_plant_leaves_no_meshes() {
    let mut app = app();
    let removed = app.grow(fork(3));
    let despawned = app.grow(Plant::species(Fern::default()));
    assert!(!app.world().resource::<Assets<Mesh>>().is_empty());
    app.world_mut().entity_mut(removed).remove::<Plant>();
    app.world_mut().despawn(despawned);
    app.until(|app| app.world().resource::<Assets<Mesh>>().is_empty());
    app.until(|app| app.world().resource::<Assets<Image>>().is_empty());
    assert!(app.parts(removed).is_empty());

    app.change(removed, fork(2));
    assert_eq!(app.segments(removed), 3);
}

lsystem! {
    grammar Curious {
        axiom F ?P;
        F -> F;
    }
}

/// An environment that counts its calls, and waits in each while its gate is locked.
#[derive(Clone, Default)]
struct Warden {
    gate: Arc<Mutex<()>>,
    calls: Arc<AtomicUsize>,
    thread: Arc<Mutex<Option<ThreadId>>>,
}

impl Environment for Warden {
    fn answer(&mut self, queries: &mut Queries<'_>) -> Result<(), EnvironmentError> {
        *self.thread.lock().unwrap() = Some(thread::current().id());
        self.calls.fetch_add(1, SeqCst);
        drop(self.gate.lock());
        Turtle::new().answer(queries)
    }
}

impl Warden {
    fn plant(&self, steps: usize) -> Plant {
        let growth = Curious::default().grow().environment(self.clone());
        Plant::growth(growth, steps, Turtle::new())
    }
}

#[test]
fn a_new_request_replaces_one_at_work_on_another_thread() {
    let mut app = app();
    let warden = Warden::default();
    let closed = warden.gate.lock().unwrap();
    let plant = app.world_mut().spawn(warden.plant(1_000)).id();
    app.until(|_| warden.calls.load(SeqCst) > 0);
    assert!(matches!(app.get(plant), Status::Growing));
    assert_ne!(*warden.thread.lock().unwrap(), Some(thread::current().id()));

    app.change(plant, fork(2));
    drop(closed);
    app.until(|_| Arc::strong_count(&warden.calls) == 1);
    assert!(warden.calls.load(SeqCst) <= 2, "the old request went on");
    assert_eq!(app.segments(plant), 3);
}

#[test]
fn clones_grow_once() {
    let mut app = app();
    let warden = Warden::default();
    let plant = warden.plant(5);
    app.grow(plant.clone());
    let once = warden.calls.load(SeqCst);
    app.grow(plant.clone());
    assert_eq!(warden.calls.load(SeqCst), once);
    app.grow(plant.with_seed(1));
    assert_eq!(warden.calls.load(SeqCst), 2 * once);
}

#[test]
fn a_failure_is_logged_and_the_last_plant_stays() {
    let mut app = app();
    let plant = app.grow(fork(3));
    let oak = Oak {
        age: -12.5,
        ..default()
    };
    app.change(plant, Plant::species(oak));
    assert!(matches!(
        *app.failure(plant).unwrap(),
        GrowError::Species(_)
    ));
    assert!(log().contains("`age` must be from 1 to 1000, not -12.5"));
    assert_eq!(app.segments(plant), 7);
}

lsystem! {
    grammar Faulty {
        let lengths: Vec<f64> = Vec::new();
        axiom F;
        F -> F(lengths[3]);
    }
}

#[test]
fn a_rule_that_panics_is_a_failure() {
    let mut app = app();
    let plant = app.grow(Plant::grammar(Faulty::default(), 1, Turtle::new()));
    assert!(matches!(*app.failure(plant).unwrap(), GrowError::Panicked));
}

#[test]
fn an_empty_plant_has_no_parts() {
    let mut app = app();
    let plant = app.grow(fork(0));
    assert!(app.get::<Status>(plant).is_ready());
    assert!(app.parts(plant).is_empty());
}
