//! Levels of detail.

use bevy::{camera::visibility::VisibilityRange, prelude::*};
use lsys_bevy::{lsys::plants::Oak, *};

use crate::app::*;

fn triangles_at(app: &App, plant: Entity, distance: f32) -> usize {
    let shows = |part: &Entity| {
        let range = app.world().get::<VisibilityRange>(*part);
        range.is_none_or(|range| range.is_visible_at_all(distance))
    };
    let shown = app.parts(plant).into_iter().filter(shows);
    shown
        .map(|part| app.mesh(part).indices().unwrap().len() / 3)
        .sum()
}

#[test]
fn each_distance_has_its_budget() {
    let mut app = app();
    let detail = Detail::levels([(300.0, 0), (20.0, 5_000), (90.0, 600), (200.0, 1)]);
    let plant = app.grow((Plant::species(Oak::default()), detail));
    let whole = Oak::default().scene(0).unwrap().to_mesh().unwrap();
    let whole = whole.triangles().len();
    assert_eq!(triangles_at(&app, plant, 0.0), whole);
    assert!((2_500..=5_000).contains(&triangles_at(&app, plant, 50.0)));
    assert!((300..=600).contains(&triangles_at(&app, plant, 150.0)));
    assert!((1..100).contains(&triangles_at(&app, plant, 250.0)));
    assert_eq!(triangles_at(&app, plant, 400.0), 0);

    app.change(plant, Detail::full());
    assert_eq!(triangles_at(&app, plant, 400.0), whole);
}

#[test]
fn default_distances_follow_the_size_in_the_world() {
    let mut app = app();
    let plant = app.grow(Plant::species(Oak::default()));
    assert!(triangles_at(&app, plant, 20.0) > 20_000);
    assert!((1..=800).contains(&triangles_at(&app, plant, 1e6)));
    app.change(plant, Transform::from_scale(Vec3::splat(0.01)));
    app.update();
    assert!((1..=800).contains(&triangles_at(&app, plant, 20.0)));
}

#[test]
fn a_plant_that_fits_every_level_is_one_mesh() {
    let mut app = app();
    let plant = app.grow(fork(2));
    assert_eq!(app.parts(plant).len(), 1);
    assert!(triangles_at(&app, plant, 1e9) > 0);
}
