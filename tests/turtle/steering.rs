//! Commands that take points and vectors.

use super::*;

fn direction(scene: &Scene) -> Vector3<f64> {
    let last = scene.segments().last().unwrap();
    last.end - last.start
}

#[test]
fn points_are_the_scenes_and_leave_the_frame_alone() {
    let word = [
        Scale(2.0),
        TurnLeft(None),
        MoveTo([1.0, 2.0, 3.0]),
        LineTo([0.0; 3]),
        F,
    ];
    let scene = Turtle::new()
        .origin([9.0; 3])
        .tropism([1.0, 0.0, 0.0], 0.5)
        .draw(&word[..])
        .unwrap();
    assert_eq!(scene.segments()[0].start, [1.0, 2.0, 3.0].into());
    assert_eq!(end(&scene), [-2.0, 0.0, 0.0].into());

    let [a, b, c] = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    let scene = draw(&[StartPolygon, MoveTo(a), LineTo(b), MoveTo(c), EndPolygon]);
    assert_eq!(
        scene.polygons().next().unwrap().vertices,
        [a, b, c].map(Point3::from)
    );
}

#[test]
fn aiming_is_the_smallest_rotation() {
    for target in [[1.0, 2.0, -3.0], [0.0, 0.0, 1.0], [1e-6, -1.0, 0.0]] {
        let smallest = Rotation3::rotation_between(&Vector3::y(), &target.into()).unwrap();
        for length in [1.0, 1e-300, 1e300] {
            let scene = draw(&[Aim(target.map(|x| x * length)), Disc(None)]);
            assert_abs_diff_eq!(
                scene.organs()[0].rotation.to_rotation_matrix(),
                smallest,
                epsilon = 1e-9
            );
        }
    }
}

#[test]
fn a_turn_toward_a_vector_stops_there() {
    let heading = |degrees| direction(&draw(&[TurnToward([5.0, 0.0, 0.0, degrees]), F]));
    assert_abs_diff_eq!(
        heading(30.0),
        Vector3::new(0.5, 0.75_f64.sqrt(), 0.0),
        epsilon = 1e-15
    );
    assert_eq!(
        [0.0, 91.0, -500.0].map(heading),
        [Vector3::y(), Vector3::x(), -Vector3::x()]
    );
}

#[test]
fn opposite_vectors_turn_left() {
    let rotation = |turn| {
        draw(&[PitchUp(Some(90.0)), RollLeft(Some(20.0)), turn, Disc(None)]).organs()[0].rotation
    };
    for (ours, plain) in [
        (Aim([0.0, 0.0, -2.0]), TurnAround),
        (TurnToward([0.0, 0.0, -2.0, 25.0]), TurnLeft(Some(25.0))),
    ] {
        assert_abs_diff_eq!(rotation(ours), rotation(plain), epsilon = 1e-12);
    }
}

#[test]
fn a_pull_lasts_until_its_branch_ends() {
    let scene = draw(&[
        Elasticity(0.1),
        StartBranch,
        Pull([3.0, 0.0, 0.0]),
        StartBranch,
        EndBranch,
        F,
        EndBranch,
        F,
    ]);
    assert_abs_diff_eq!(scene.segments()[0].end.x, 0.3_f64.sin(), epsilon = 1e-15);
    assert_eq!(direction(&scene), Vector3::y());
}

#[test]
fn a_vector_must_be_finite_and_have_a_direction() {
    for command in [Aim, Pull, |[x, y, z]: [f64; 3]| TurnToward([x, y, z, 0.0])] {
        assert_eq!(
            fault(&[F, command([0.0, -0.0, 0.0])]),
            (1, Fault::ZeroVector)
        );
        assert_eq!(
            fault(&[command([1.0, f64::NAN, 0.0])]).1,
            Fault::NotFinite("vector")
        );
    }
    assert_eq!(
        fault(&[LineTo([f64::INFINITY, 0.0, 0.0])]).1,
        Fault::NotFinite("point")
    );
    assert_eq!(
        fault(&[TurnToward([1.0, 0.0, 0.0, f64::NAN])]).1,
        Fault::NotFinite("angle")
    );
    assert_eq!(fault(&[Flatten(-1.0)]).1, Fault::Negative("thickness"));
    assert_eq!(fault(&[Section(f64::NAN)]).1, Fault::NotFinite("section"));
}
