//! Meshes as enclosures and as supports.

use approx::assert_abs_diff_eq;
use lsys_geometry::{
    Bounds, Mesh,
    nalgebra::{self, Point3, Translation3, Vector3},
};
use lsys_turtle::sensing::{Enclosure, Inside, Support, Touch};

use crate::{ask, assert_refused};

fn cube_at(x: f64) -> Mesh {
    let shift = nalgebra::convert(Translation3::new(x, 0.0, 0.0));
    Mesh::cube().transformed(&shift).unwrap()
}

/// Points whose rays run through a cube's faces, edges, diagonals and corners.
fn lattice() -> Vec<[f64; 3]> {
    let steps = || (-5..=5).map(|i| f64::from(i) / 4.0);
    let plane = move |x| steps().flat_map(move |y| steps().map(move |z| [x, y, z]));
    steps().flat_map(plane).collect()
}

#[test]
fn overlapping_cubes_enclose_what_their_box_does() {
    let mut pair = cube_at(0.0);
    pair.append(&cube_at(0.5)).unwrap();
    let cuboid = Enclosure::cuboid([-0.5; 3], [1.0, 0.5, 0.5]);
    assert_eq!(
        ask(Enclosure::mesh(&pair).unwrap(), Inside, &lattice()),
        ask(cuboid, Inside, &lattice())
    );
}

#[test]
fn a_ring_has_a_hole_whichever_way_its_triangles_face() {
    let ring = Mesh::parametric(64, 32, |u, v| {
        let [(su, cu), (sv, cv)] = [u, v].map(|t| (std::f64::consts::TAU * t.fract()).sin_cos());
        Point3::new((0.8 + 0.3 * cv) * cu, 0.3 * sv, (0.8 + 0.3 * cv) * su)
    });
    let ring = ring.unwrap();
    let mut jumbled = ring.triangles().to_vec();
    jumbled
        .iter_mut()
        .step_by(3)
        .for_each(|triangle| triangle.swap(0, 1));
    for mesh in [Mesh::new(ring.positions().to_vec(), jumbled).unwrap(), ring] {
        let enclosure = Enclosure::mesh(&mesh).unwrap();
        for [x, y, z] in lattice() {
            let height = (x.hypot(z) - 0.8).hypot(y) - 0.3;
            assert!(height.abs() < 0.005 || enclosure.contains([x, y, z].into()) == (height < 0.0));
        }
    }
}

#[test]
fn a_mesh_with_a_hole_encloses_nothing() {
    assert_refused(
        Enclosure::mesh(&Mesh::disc(4)),
        "not closed: the edge from [",
    );
    assert_refused(Enclosure::mesh(&Mesh::default()), "one triangle or more");
    assert_refused(Support::new(&Mesh::default()), "one triangle or more");
}

#[test]
fn scattered_points_are_even_and_seeded() {
    let ball = Enclosure::sphere([1.0, 0.0, 0.0], 2.0);
    let points = ball.scatter(8_000, 1).unwrap();
    let core = points
        .iter()
        .filter(|p| (p.coords - Vector3::x()).norm() < 1.0)
        .count();
    // An eighth, to within three standard deviations.
    assert!(core.abs_diff(1_000) < 90 && points.iter().all(|&point| ball.contains(point)));
    assert_eq!(ball.scatter(9, 1).unwrap(), points[..9]);
    assert_ne!(ball.scatter(9, 2).unwrap(), points[..9]);

    let nowhere = Enclosure::implicit(|_| 1.0);
    assert_refused(nowhere.scatter(1, 0), "`scatter_within`");
    let bounds = Bounds::new(Point3::origin(), [1.0; 3].into());
    assert_refused(
        nowhere.scatter_within(bounds, 1_000_000, 0),
        "ten-thousandth",
    );
    assert_refused(ball.scatter(usize::MAX, 0), "100 million");
}

#[test]
fn a_support_gives_the_nearest_point_of_a_cube() {
    let points = lattice();
    let contacts = ask(Support::new(&Mesh::cube()).unwrap(), Touch, &points).unwrap();
    for (&point, contact) in points.iter().zip(contacts) {
        let point = Vector3::from(point);
        let outside = point - point.map(|x| x.clamp(-0.5, 0.5));
        let distance = outside.norm() + (point.amax() - 0.5).min(0.0);
        assert_abs_diff_eq!(contact.distance, distance, epsilon = 1e-12);
        assert_abs_diff_eq!(
            contact.point.coords + contact.normal * distance,
            point,
            epsilon = 1e-12
        );
        assert_abs_diff_eq!(contact.point.coords.amax(), 0.5, epsilon = 1e-12);
        assert_abs_diff_eq!(contact.normal.norm(), 1.0, epsilon = 1e-12);
        assert!(contact.normal.dot(&contact.point.coords) > 0.49);
    }
}
