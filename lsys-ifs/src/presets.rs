//! Well-known systems, ready to draw.

use lsys_geometry::Color;

use crate::{Axis, Ifs, Map};

const VALID: &str = "the presets are valid";

/// Barnsley's black spleenwort, about 10 high.
pub fn barnsley_fern() -> Ifs {
    Ifs::from_rows([
        [0.0, 0.0, 0.0, 0.16, 0.0, 0.0, 0.01],
        [0.85, 0.04, -0.04, 0.85, 0.0, 1.6, 0.85],
        [0.2, -0.26, 0.23, 0.22, 0.0, 1.6, 0.07],
        // Some sources misprint the second entry as −0.28.
        [-0.15, 0.28, 0.26, 0.24, 0.0, 0.44, 0.07],
    ])
    .expect(VALID)
}

/// Sierpinski's triangle, equilateral, on the base from (0, 0) to (1, 0).
pub fn sierpinski_triangle() -> Ifs {
    let corners = [[0.0, 0.0], [1.0, 0.0], [0.5, 0.75f64.sqrt()]];
    Ifs::new(corners.map(|[x, y]| Map::from_row([0.5, 0.0, 0.0, 0.5, x / 2.0, y / 2.0])))
        .expect(VALID)
}

/// Sierpinski's tetrahedron, with edges of 1, standing on y = 0 about the y axis.
pub fn sierpinski_tetrahedron() -> Ifs {
    let reach = (1.0f64 / 3.0).sqrt();
    let height = (2.0f64 / 3.0).sqrt();
    let corners = [
        [-0.5, 0.0, -reach / 2.0],
        [0.5, 0.0, -reach / 2.0],
        [0.0, 0.0, reach],
        [0.0, height, 0.0],
    ];
    Ifs::new(corners.map(|corner| Map::scale([0.5; 3]).translated(corner.map(|x| x / 2.0))))
        .expect(VALID)
}

/// Heighway's dragon, from (0, 0) to (1, 0), with a colour for each half.
pub fn dragon() -> Ifs {
    Ifs::new([
        Map::from_row([0.5, -0.5, 0.5, 0.5, 0.0, 0.0]).color(Color::hex(0xe8590c), 0.4),
        Map::from_row([-0.5, -0.5, 0.5, -0.5, 1.0, 0.0]).color(Color::hex(0x14407a), 0.4),
    ])
    .expect(VALID)
}

/// A collage of four copies of the unit square: a trunk, two boughs and a crown.
pub fn tree() -> Ifs {
    let copy = |corners| Map::rectangle([[0.0, 0.0], [1.0, 1.0]], corners);
    Ifs::new([
        copy([[0.475, 0.0], [0.525, 0.0], [0.475, 0.42]]).color(Color::BARK, 1.0),
        copy([[0.36, 0.02], [0.64, 0.38], [-0.02, 0.31]]).color(Color::LEAF, 0.3),
        copy([[0.35, 0.43], [0.65, 0.11], [0.71, 0.76]]).color(Color::hex(0x8aa82c), 0.3),
        copy([[0.16, 0.31], [0.84, 0.35], [0.12, 0.98]]).color(Color::hex(0x2f7033), 0.15),
    ])
    .expect(VALID)
}

/// A fern in space, about 9 high, whose frond and leaflets arch.
pub fn fern_3d() -> Ifs {
    let leaflet = |side: f64, height: f64| {
        let leaflet = Map::scale([0.3 * side, 0.36, 0.3]).rotated(Axis::Z, -62.0 * side);
        leaflet
            .rotated(Axis::Y, -12.0 * side)
            .translated([0.0, height, 0.0])
    };
    let rest = Map::scale([0.86; 3])
        .rotated(Axis::X, -5.0)
        .rotated(Axis::Z, -1.5);
    Ifs::new([
        Map::scale([0.0, 0.165, 0.0])
            .weight(0.015)
            .color(Color::hex(0x5b5a24), 1.0),
        rest.translated([0.0, 1.5, 0.0])
            .weight(0.8)
            .color(Color::hex(0x9cc43e), 0.06),
        leaflet(-1.0, 1.45)
            .weight(0.0925)
            .color(Color::hex(0x2f7d32), 0.5),
        leaflet(1.0, 0.8)
            .weight(0.0925)
            .color(Color::hex(0x2f7d32), 0.5),
    ])
    .expect(VALID)
}

/// A conifer in space, about 4 high, that no affine system gives: its trunk tapers and twists,
/// and its boughs are folded flat by a modulus and droop along a parabola.
pub fn twisted_tree() -> Ifs {
    let trunk = Map::taper(0.05)
        .then(Map::twist(90.0))
        .then(Map::scale([0.045, 0.2, 0.045]));
    let droop = Map::polynomial([
        ([1, 0, 0], [0.1, 0.0, 0.0]),
        ([0, 1, 0], [0.0, 0.38, 0.0]),
        ([0, 0, 1], [0.0, 0.0, 0.36]),
        ([0, 2, 0], [0.025, 0.0, 0.0]),
    ]);
    let bough = |heading: f64, height: f64| {
        let bough = Map::modulus(Axis::X)
            .then(droop.clone())
            .rotated(Axis::Z, -72.0);
        let bough = bough
            .rotated(Axis::Y, heading)
            .translated([0.0, height, 0.0]);
        bough.weight(0.11).color(Color::hex(0x2c6b3c), 0.45)
    };
    let crown = Map::scale([0.82; 3])
        .rotated(Axis::Y, 47.0)
        .translated([0.0, 0.72, 0.0]);
    Ifs::new([
        trunk.weight(0.03).color(Color::BARK, 1.0),
        bough(0.0, 0.6),
        bough(120.0, 0.7),
        bough(240.0, 0.8),
        crown.weight(0.64).color(Color::hex(0x8fbf4a), 0.07),
    ])
    .expect(VALID)
}
