//! Shapes to prune against.

use lsys_turtle::sensing::{Enclosure, Inside};

use crate::{ask, assert_refused};

#[test]
fn each_shape_holds_its_surface_and_no_more() {
    let points = [
        [0.0, 2.0, 0.0],
        [0.9, 1.9, 0.0],
        [0.9, 1.0, 0.9],
        [0.0, 2.1, 0.0],
        [0.0, -0.1, 0.0],
    ];
    for (shape, expected) in [
        (
            Enclosure::cuboid([1.0, 2.0, 1.0], [-1.0, 0.0, -1.0]),
            [1, 1, 1, 0, 0],
        ),
        (
            Enclosure::cuboid([-1.0, 0.0, -1.0], [f64::INFINITY; 3]),
            [1, 1, 1, 1, 0],
        ),
        (
            Enclosure::cylinder([0.0; 3], [0.0, 2.0, 0.0], 1.0),
            [1, 1, 0, 0, 0],
        ),
        (Enclosure::sphere([0.0, 1.0, 0.0], 1.0), [1, 0, 0, 0, 0]),
        (Enclosure::implicit(|point| 2.0 - point.y), [1, 0, 0, 1, 0]),
    ] {
        let expected = expected.map(|inside| inside == 1);
        assert_eq!(
            points.map(|point| shape.contains(point.into())),
            expected,
            "{shape:?}"
        );
        assert_eq!(ask(shape, Inside, &points).unwrap(), expected);
    }
}

#[test]
fn a_shape_that_is_no_shape_is_refused() {
    for (shape, words) in [
        (Enclosure::cuboid([0.0; 3], [f64::NAN; 3]), "corners"),
        (Enclosure::sphere([0.0; 3], -1.0), "radius"),
        (Enclosure::cylinder([0.0; 3], [0.0; 3], 1.0), "ends apart"),
        (
            Enclosure::implicit(|point| point.x.sqrt()),
            "NaN at [-1.0, 0.0, 0.0]",
        ),
    ] {
        assert_refused(ask(shape, Inside, &[[-1.0, 0.0, 0.0]]), words);
    }
}
