//! Space colonisation.

use approx::assert_abs_diff_eq;
use lsys_geometry::nalgebra::{Point3, Vector3};
use lsys_turtle::sensing::{Attractors, Enclosure, Seek};

use crate::{ask, assert_refused};

#[test]
fn points_draw_their_nearest_bud_and_are_used_up() {
    const REACH: f64 = 0.3;
    const KILL: f64 = 0.1;
    let ball = Enclosure::sphere([0.0; 3], 1.0);
    let points = ball.scatter(2_000, 1).unwrap();
    let buds = ball.scatter(60, 2).unwrap();
    for cone in [180.0, 50.0_f64] {
        let mut sums = vec![(0, Vector3::zeros()); buds.len()];
        let is_free = |point: &&Point3<f64>| buds.iter().all(|bud| (*point - bud).norm() > KILL);
        for point in points.iter().filter(is_free) {
            // A probe heads along +z.
            let nearest = (buds.iter().map(|bud| point - bud).enumerate())
                .filter(|(_, to)| {
                    to.norm() <= REACH && to.angle(&Vector3::z()) <= cone.to_radians()
                })
                .min_by(|a, b| a.1.norm().total_cmp(&b.1.norm()));
            if let Some((bud, to)) = nearest {
                sums[bud].0 += 1;
                sums[bud].1 += to.normalize();
            }
        }
        let mut space = Attractors::new(points.clone(), REACH, KILL).cone(cone);
        let places: Vec<[f64; 3]> = buds.iter().map(|&bud| bud.into()).collect();
        for (answer, (count, sum)) in ask(&mut space, Seek, &places).unwrap().iter().zip(sums) {
            assert_eq!(answer.count, count);
            assert_abs_diff_eq!(
                answer.direction,
                sum.try_normalize(0.0).unwrap_or(sum),
                epsilon = 1e-9
            );
        }
        assert_eq!(space.points().len(), points.iter().filter(is_free).count());
        assert!(space.points().len() < points.len());
    }
}

#[test]
fn a_bud_between_two_points_is_not_stuck() {
    let space = Attractors::new([[2.0, 0.0, 0.0], [-1.0, 0.0, 0.0]], f64::INFINITY, 0.1);
    assert_eq!(
        ask(space, Seek, &[[0.0; 3]]).unwrap()[0].direction,
        -Vector3::x()
    );
}

#[test]
fn bad_settings_are_refused() {
    for (space, words) in [
        (
            Attractors::new([[f64::NAN; 3]], 1.0, 0.1),
            "attractors must be finite",
        ),
        (Attractors::new([[0.0; 3]], f64::NAN, 0.1), "reach"),
        (Attractors::new([[0.0; 3]], 1.0, -0.1), "kill distance"),
        (Attractors::new([[0.0; 3]], 1.0, 0.1).cone(200.0), "cone"),
    ] {
        assert_refused(ask(space, Seek, &[[0.0; 3]]), words);
    }
}
