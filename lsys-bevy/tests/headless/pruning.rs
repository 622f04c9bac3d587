//! Picking, pruning and capsules.

use bevy::{math::Affine3A, picking::mesh_picking::ray_cast::*, prelude::*};
use lsys_bevy::{lsys::prelude::*, *};

use crate::app::*;

fn capsules(app: &App, plant: Entity) -> Vec<Capsule> {
    app.get::<Grown>(plant).capsules().collect()
}

#[test]
fn a_ray_finds_the_module_of_each_branch() {
    let mut app = app();
    let plant = app.grow(fork(3));
    let part = app.parts(plant)[0];
    let mesh = app.mesh(part);
    let positions = mesh.attribute(Mesh::ATTRIBUTE_POSITION).unwrap();
    let indices: Vec<usize> = mesh.indices().unwrap().iter().collect();
    let capsules = capsules(&app, plant);
    assert_eq!(capsules.len(), 7);
    for capsule in capsules {
        let middle = capsule.start.midpoint(capsule.end);
        let hit = ray_mesh_intersection(
            Ray3d::new(middle + Vec3::new(0.01, 0.0, 5.0), Dir3::NEG_Z),
            &Affine3A::IDENTITY,
            positions.as_float3().unwrap(),
            None,
            Some(&indices),
            None,
            Backfaces::Cull,
        );
        let triangle = hit.unwrap().triangle_index.unwrap();
        let module = app.get::<PlantPart>(part).module_of(triangle);
        assert_eq!(module, Some(capsule.module));
    }
}

#[test]
fn cuts_in_one_frame_all_count_in_the_word_that_shows() {
    let mut app = app();
    let sapling = fork(4);
    let [plant, twin] = [sapling.clone(), sapling].map(|plant| app.grow(plant));
    let whole = capsules(&app, plant);
    // A limb of seven segments, one of its twigs, and the last twig of the other limb.
    for index in [1, 3, 14] {
        let module = whole[index].module;
        app.world_mut().trigger(Prune::new(plant, module));
    }
    app.settle(plant);
    let ends: Vec<_> = capsules(&app, plant).iter().map(|it| it.end).collect();
    assert_eq!(
        ends,
        [0, 8, 9, 10, 11, 12, 13].map(|index| whole[index].end)
    );
    assert_eq!(app.segments(twin), 15);

    app.change(plant, Detail::full());
    assert_eq!(app.segments(plant), 7, "new detail undid the cuts");
}

#[test]
fn a_cut_outside_the_word_is_logged_and_ignored() {
    let mut app = app();
    let plant = app.grow(fork(2));
    let module = 98_765;
    app.world_mut().trigger(Prune::new(plant, module));
    app.update();
    assert!(app.get::<Status>(plant).is_ready());
    assert!(log().contains("none at 98765 to prune"));
}

#[test]
fn a_capsules_shape_lies_along_its_branch() {
    let mut app = app();
    let plant = app.grow(fork(2));
    let capsule = capsules(&app, plant)[2];
    assert_eq!(capsule.radius, 0.1);
    let top = capsule.isometry() * (Vec3::Y * capsule.shape().half_length);
    assert!(top.abs_diff_eq(Vec3::new(0.5, 1.0 + 0.75f32.sqrt(), 0.0), 1e-5));

    let unwidened = Plant::grammar(Fork::default(), 2, Turtle::new().width(0.0));
    app.change(plant, unwidened);
    assert!(capsules(&app, plant)[0].radius > 0.0);
}
