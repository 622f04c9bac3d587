//! Simulations in time.

use bevy::prelude::*;
use lsys_bevy::{lsys::prelude::*, *};

use crate::app::*;

lsystem! {
    /// Two shoots, whose lengths are the time and twice the time.
    grammar Shoots {
        module Shoot(length: f64, speed: f64);
        axiom [Shoot(0, 1)] [+(90) Shoot(0, 2)];
        Shoot(length, speed) solve d(length) = speed;
        draw Shoot(length, _) -> F(length);
    }
}

fn shoots() -> Plant {
    Plant::simulation(Shoots::default().simulate(), Turtle::new())
}

/// The lengths of the shoots, once the plant shows this time.
fn lengths_at(app: &mut App, plant: Entity, time: f64) -> Vec<f32> {
    app.until(|app| app.get::<Grown>(plant).time() == time && app.get::<Status>(plant).is_ready());
    let capsules = app.get::<Grown>(plant).capsules();
    let lengths = capsules.map(|capsule| capsule.start.distance(capsule.end));
    lengths.map(|length| (length * 1e3).round() / 1e3).collect()
}

#[test]
fn a_simulation_follows_its_clock_to_the_end() {
    let mut app = app();
    let plant = app.grow((shoots(), Playback::paused_at(1.0)));
    assert_eq!(lengths_at(&mut app, plant, 1.0), [1.0, 2.0]);

    let mut playback = app.world_mut().get_mut::<Playback>(plant).unwrap();
    playback.speed = 2.0;
    playback.end = 5.0;
    app.update();
    assert_eq!(app.get::<Playback>(plant).time, 1.0 + 2.0 * FRAME);
    assert_eq!(lengths_at(&mut app, plant, 5.0), [5.0, 10.0]);
}

#[test]
fn a_pruned_simulation_grows_on_and_a_rewound_one_is_whole() {
    let mut app = app();
    let plant = app.grow((shoots(), Playback::paused_at(2.0)));
    let module = app.get::<Grown>(plant).capsules().next().unwrap().module;
    app.world_mut().trigger(Prune::new(plant, module));
    app.change(plant, Playback::paused_at(3.0));
    assert_eq!(lengths_at(&mut app, plant, 3.0), [6.0]);

    app.change(plant, Playback::paused_at(0.5));
    assert_eq!(lengths_at(&mut app, plant, 0.5), [0.5, 1.0]);
}

#[test]
fn other_plants_have_no_time() {
    let mut app = app();
    let plant = app.grow(fork(2));
    app.update();
    assert_eq!(app.get::<Playback>(plant).time, 0.0);
    assert!(app.get::<Status>(plant).is_ready());
}
