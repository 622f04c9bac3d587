//! What each command does.

mod allocation;
mod jumps;
mod sections;
mod steering;

use approx::assert_abs_diff_eq;
use lsys_core::{Command, Command::*, Sense};
use lsys_geometry::{
    Color as Tint, Mesh, Scene, Segment,
    nalgebra::{Point3, Rotation3, Vector3},
};
use lsys_turtle::{Fault, Turtle, TurtleError, surfaces};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

const F: Command<'_> = Draw(None);

fn draw(word: &[Command<'_>]) -> Scene {
    Turtle::new().draw(word).unwrap()
}

fn end(scene: &Scene) -> Point3<f64> {
    scene.segments().last().unwrap().end
}

fn fault(word: &[Command<'_>]) -> (usize, Fault) {
    match Turtle::new().surface("leaf", surfaces::leaf()).draw(word) {
        Err(TurtleError::Module { index, fault, .. }) => (index, fault),
        other => panic!("expected a fault, got {other:?}"),
    }
}

#[test]
fn quarter_turns_are_exact() {
    for (word, expected) in [
        (&[F, TurnLeft(None), F][..], [-1.0, 1.0, 0.0]),
        (&[F, TurnRight(None), F], [1.0, 1.0, 0.0]),
        (&[F, PitchDown(None), F], [0.0, 1.0, -1.0]),
        (&[F, PitchUp(None), F], [0.0, 1.0, 1.0]),
        (&[RollRight(None), TurnLeft(None), F], [0.0, 0.0, 1.0]),
        (&[RollLeft(None), TurnLeft(None), F], [0.0, 0.0, -1.0]),
        (&[RollRight(None), PitchDown(None), F], [-1.0, 0.0, 0.0]),
        (&[TurnAround, F, TurnLeft(None), F], [1.0, -1.0, 0.0]),
        (
            &[TurnLeft(Some(-990.0)), Query(Sense::Position), F],
            [-1.0, 0.0, 0.0],
        ),
    ] {
        assert_eq!(end(&draw(word)), expected.into(), "{word:?}");
    }
}

#[test]
fn a_branch_restores_everything() {
    let changes = [
        Width(3.0),
        Color(2.0),
        Scale(2.0),
        Elasticity(1.0),
        TurnLeft(None),
        F,
    ];
    let scene = draw(
        &[
            &[StartBranch],
            &changes[..],
            &[EndBranch, TurnRight(None), F],
        ]
        .concat(),
    );
    let [inside, after] = scene.segments() else {
        panic!("two segments")
    };
    assert_eq!(
        (inside.width, inside.color, inside.module()),
        (6.0, Tint::LEAF, 6)
    );
    assert_eq!(
        *after,
        Segment::new(Point3::origin(), [1.0, 0.0, 0.0].into()).with_module(9)
    );
}

#[test]
fn widths_step_and_stop_at_zero() {
    let turtle = Turtle::new().width(1.0).width_step(0.75);
    let scene = turtle
        .draw(&[Widen, F, Narrow, Narrow, F, Narrow, F][..])
        .unwrap();
    assert!(
        scene
            .segments()
            .iter()
            .map(|segment| segment.width)
            .eq([1.75, 0.25, 0.0])
    );
}

#[test]
fn the_colour_map_wraps_and_blends() {
    let turtle = Turtle::new().colors([0, 100, 200].map(|red| Tint::rgb(red, 0, 0)));
    let word = [
        F,
        PreviousColor,
        F,
        NextColor,
        NextColor,
        F,
        Color(4.5),
        F,
        Rgb([0.2, 0.0, 0.0]),
        F,
    ];
    let scene = turtle.draw(&word[..]).unwrap();
    assert!(
        scene
            .segments()
            .iter()
            .map(|segment| segment.color.r)
            .eq([0, 200, 100, 150, 51])
    );
}

#[test]
fn tropism_turns_by_elasticity_times_torque() {
    let turtle = Turtle::new().tropism([0.0, -2.0, 0.0], 0.1);
    let scene = turtle
        .draw(&[TurnRight(None), F, Elasticity(0.0), F][..])
        .unwrap();
    assert_abs_diff_eq!(
        end(&scene),
        Point3::new(0.2f64.cos(), -0.2f64.sin(), 0.0) * 2.0,
        epsilon = 1e-12
    );
    assert_eq!(end(&turtle.draw(&[F][..]).unwrap()), [0.0, 1.0, 0.0].into());
}

#[test]
fn rolling_level_puts_up_uppermost() {
    let word = [
        TurnRight(None),
        RollRight(Some(37.0)),
        RollLevel,
        PitchUp(None),
        F,
    ];
    assert_abs_diff_eq!(end(&draw(&word)), [0.0, 1.0, 0.0].into(), epsilon = 1e-12);
    assert_eq!(
        end(&draw(&[RollLevel, TurnLeft(None), F])),
        [-1.0, 0.0, 0.0].into()
    );
}

#[test]
fn polygons_nest_and_take_only_their_own_vertices() {
    let inner = [
        StartBranch,
        StartPolygon,
        Vertex,
        Move(None),
        TurnLeft(None),
        Move(None),
        EndPolygon,
        EndBranch,
    ];
    let before = [StartPolygon, Vertex, F, TurnRight(None), DrawNoVertex(None)];
    let after = [MoveNoVertex(None), Move(None), EndPolygon];
    let scene = draw(&[&before[..], &inner, &after].concat());
    let outlines: Vec<Vec<_>> = scene
        .polygons()
        .map(|polygon| polygon.vertices.iter().map(|v| [v.x, v.y]).collect())
        .collect();
    assert_eq!(
        outlines,
        [
            [[1.0, 1.0], [2.0, 1.0], [2.0, 2.0]],
            [[0.0, 0.0], [0.0, 1.0], [3.0, 1.0]]
        ]
    );
    assert!(scene.polygons().map(|polygon| polygon.module).eq([6, 0]));
    assert_eq!(scene.segments().len(), 2);
}

#[test]
fn organs_follow_the_turtles_frame_and_scale() {
    let turtle = Turtle::new().surface("box", Mesh::cube());
    let word = [
        F,
        Scale(2.0),
        PitchDown(None),
        Surface("box", Some(1.5)),
        Width(3.0),
        Sphere(None),
        Disc(Some(0.0)),
    ];
    let scene = turtle.draw(&word[..]).unwrap();
    let [cube, sphere] = scene.organs() else {
        panic!("two organs")
    };
    assert_abs_diff_eq!(
        cube.place([0.0, 1.0, 0.0].into()),
        [0.0, 1.0, -3.0].into(),
        epsilon = 1e-12
    );
    assert_abs_diff_eq!(
        cube.place([1.0, 0.0, 1.0].into()),
        [3.0, 4.0, 0.0].into(),
        epsilon = 1e-12
    );
    assert_eq!((cube.module, sphere.scale), (3, 3.0));
}

#[test]
fn a_word_sets_a_patchs_control_points() {
    let mut word = Vec::new();
    for (row, column) in (0..16).map(|i| (f64::from(i / 4), f64::from(i % 4))) {
        let reach = [Move(Some(row)), TurnRight(None), Move(Some(2.0 * column))];
        word.extend(
            [
                &[StartBranch],
                &reach[..],
                &[PatchPoint([row, column]), EndBranch],
            ]
            .concat(),
        );
    }
    word.push(Patch);
    assert_abs_diff_eq!(draw(&word).to_mesh().unwrap().area(), 18.0, epsilon = 1e-5);
    assert_eq!(
        fault(&word[6..]).1,
        Fault::UnsetControlPoint { row: 0, column: 0 }
    );
}

#[test]
fn ready_surfaces_are_attached_at_the_origin_and_face_up() {
    use surfaces::*;
    for mesh in [leaf(), heart_leaf(), blade(), petal(), pointed_petal()] {
        assert_eq!(mesh.positions()[0], [0.0; 3]);
        assert_eq!(mesh.bounds().unwrap().max.y, 1.0);
        assert!(mesh.normals().iter().all(|normal| normal[2] > 0.0));
    }
}

#[test]
fn faults_name_their_module() {
    for (command, expected) in [
        (Draw(Some(f64::NAN)), Fault::NotFinite("length")),
        (Move(Some(f64::MAX)), Fault::NotFinite("position reached")),
        (RollLeft(Some(f64::INFINITY)), Fault::NotFinite("angle")),
        (Width(-1.0), Fault::Negative("width")),
        (Sphere(Some(f64::NAN)), Fault::NotFinite("radius")),
        (Rgb([0.0, f64::NAN, 0.0]), Fault::NotFinite("colour")),
        (EndBranch, Fault::NoBranch),
        (EndPolygon, Fault::NoPolygon),
        (Vertex, Fault::NoPolygon),
        (StartPolygon, Fault::UnclosedPolygon),
        (PatchPoint([0.5, 1.0]), Fault::NoSuchControlPoint),
    ] {
        assert_eq!(fault(&[Draw(Some(f64::MAX)), command, F]), (1, expected));
    }
    assert_eq!(
        fault(&[Surface("lef", None)]).1.to_string(),
        "no surface is named `lef`; add it with `Turtle::surface`, or use one of: leaf"
    );
    let error = Turtle::new().angle(f64::NAN).draw(&[F][..]).unwrap_err();
    assert_eq!(error.to_string(), "the turtle's `angle` must be finite");
}

#[test]
fn a_million_nested_branches_reach_a_sink() {
    let word = [
        [StartBranch, F].repeat(1_000_000),
        vec![EndBranch; 1_000_000],
    ]
    .concat();
    let mut top = 0.0;
    Turtle::new()
        .draw_into(&word[..], &mut |segment: Segment| top = segment.end.y)
        .unwrap();
    assert_eq!(top, 1e6);
}

#[test]
fn a_redraw_forgets_a_failed_one() {
    let (mut turtle, mut scene) = (Turtle::new(), Scene::new());
    turtle
        .redraw(&[StartBranch, StartPolygon, F, Width(-1.0)][..], &mut scene)
        .unwrap_err();
    turtle.redraw(&[F][..], &mut scene).unwrap();
    assert_eq!(scene, draw(&[F]));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn turns_agree_with_rotation_matrices(turns in vec((0..6usize, -800.0..800.0f64), 1..200)) {
        let (mut frame, mut position) = (Rotation3::identity(), Point3::origin());
        let mut word = Vec::new();
        for (kind, degrees) in turns {
            let command = [TurnLeft, TurnRight, PitchUp, PitchDown, RollRight, RollLeft][kind];
            let axis = [Vector3::z(), Vector3::x(), Vector3::y()][kind / 2] * [1.0, -1.0][kind % 2];
            word.extend([command(Some(degrees)), F]);
            frame *= Rotation3::new(axis * degrees.to_radians());
            position += frame * Vector3::y();
        }
        prop_assert!((end(&draw(&word)) - position).norm() < 1e-9);
    }
}
