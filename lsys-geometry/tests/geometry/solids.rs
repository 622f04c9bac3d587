//! Fused solids and filled outlines, against closed forms.

use std::f64::consts::{PI, TAU};

use approx::assert_relative_eq;
use lsys_geometry::{
    Color, GeometryError, Mesh, Meshing, Organ, PointCloud, Polygon, Scene, Segment, Shape,
    Surface,
    nalgebra::{Point3, Vector3},
};

fn line(from: [f64; 3], to: [f64; 3], width: f64) -> Segment {
    Segment::new(from.into(), to.into()).with_width(width)
}

fn polygon(outline: impl IntoIterator<Item = [f64; 2]>) -> Scene {
    let vertices: Vec<_> = outline
        .into_iter()
        .map(|[x, y]| Point3::new(x, y, 0.0))
        .collect();
    let mut scene = Scene::new();
    scene.push_polygon(Polygon::new(&vertices, Color::LEAF, 7));
    scene
}

/// Numbers from 0 to 1, the same on each run.
fn numbers() -> impl FnMut() -> f64 {
    let mut state = 1_u64;
    move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// Points spread over each triangle.
fn surface(mesh: &Mesh) -> impl Iterator<Item = Vector3<f64>> {
    mesh.triangles().iter().flat_map(|triangle| {
        let [a, b, c] = triangle.map(|v| Vector3::from(mesh.positions()[v as usize]).cast::<f64>());
        [
            a,
            (a + b) / 2.0,
            (b + c) / 2.0,
            (c + a) / 2.0,
            (a + b + c) / 3.0,
        ]
    })
}

#[track_caller]
fn assert_one_shell(mesh: &Mesh) {
    assert!(mesh.is_closed_manifold());
    assert_eq!(mesh.shell_count(), 1);
}

#[test]
fn crossed_tubes_count_their_overlap_once() {
    let cross = Scene::from_iter([
        line([-3.0, 0.0, 0.0], [3.0, 0.0, 0.0], 2.0),
        line([0.0, -3.0, 0.0], [0.0, 3.0, 0.0], 2.0),
    ]);
    assert_eq!(cross.to_mesh().unwrap().shell_count(), 2);
    let solid = cross.to_solid(0.04).unwrap();
    assert_one_shell(&solid);
    // Two cylinders, less Steinmetz's solid.
    assert_relative_eq!(solid.volume(), 12.0 * PI - 16.0 / 3.0, max_relative = 0.012);
}

#[test]
fn a_line_is_as_thick_as_the_size_in_any_direction_on_any_lattice() {
    let mut next = numbers();
    for case in 0..300 {
        let from = Vector3::from_fn(|_, _| next());
        let axis = match case % 4 {
            0 => Vector3::from_fn(|_, _| (3.0 * next()).floor() - 1.0) + Vector3::x() * 1e-9,
            _ => Vector3::from_fn(|_, _| next() - 0.5),
        };
        let axis = axis.normalize();
        // A low limit forces a coarser lattice.
        let limit = [10_000, 1_050, 850][case % 3];
        let solid = Scene::from_iter([line(from.into(), (from + axis * 40.0).into(), 0.0)])
            .with_meshing(Meshing::new().max_vertices(limit))
            .to_solid(1.0)
            .unwrap();
        assert_one_shell(&solid);
        assert!(solid.positions().len() <= limit);
        for offset in surface(&solid).map(|point| point - from) {
            let radius = (offset - axis * offset.dot(&axis).clamp(0.0, 40.0)).norm();
            assert!((0.5..0.9).contains(&radius), "case {case}: {radius}");
        }
    }
}

#[test]
fn a_tangle_is_manifold_and_its_loose_parts_are_told() {
    let mut next = numbers();
    let mut point = || [next(), next(), next()].map(|x| 10.0 * x);
    let mut scene: Scene = (0..150)
        .map(|i| line(point(), point(), f64::from(i % 5) / 5.0))
        .collect();
    scene.push_segment(line([20.0; 3], [21.0; 3], 0.0).with_color(Color::WHITE));
    let solid = scene.to_solid(0.4).unwrap();
    assert!(solid.is_closed_manifold());
    let shells = solid.shells();
    assert_eq!(shells.len(), solid.shell_count());
    assert!(
        shells
            .iter()
            .all(|shell| shell.is_closed_manifold() && shell.volume() > 0.0)
    );
    let is_white = |shell: &&Mesh| shell.colors().unwrap().iter().all(|&c| c == Color::WHITE);
    assert!(
        shells
            .iter()
            .find(is_white)
            .unwrap()
            .bounds()
            .unwrap()
            .min
            .x
            > 19.0
    );
}

#[test]
fn balls_that_touch_are_joined_by_a_neck_of_the_size() {
    let mut next = numbers();
    for _ in 0..50 {
        let contact = Vector3::from_fn(|_, _| next());
        let half = Vector3::from_fn(|_, _| next() - 0.5).normalize() / 2.0;
        let pair = |apart: f64| {
            PointCloud::new(vec![
                (contact - half * apart).into(),
                (contact + half * apart).into(),
            ])
            .with_radius(0.5)
        };
        let solid = pair(1.0).to_solid(0.3).unwrap();
        assert_one_shell(&solid);
        let neck = surface(&solid)
            .map(|point| (point - contact).norm())
            .fold(1.0, f64::min);
        assert!(neck >= 0.15, "{neck}");
        assert_eq!(pair(1.4).to_solid(0.3).unwrap().shell_count(), 2);
    }
}

#[test]
fn sheets_are_thickened_and_hollows_are_filled() {
    let plate = polygon([[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]])
        .to_solid(0.1)
        .unwrap();
    assert_one_shell(&plate);
    assert!(
        (1.6..1.6 * 1.5).contains(&plate.volume()),
        "{}",
        plate.volume()
    );

    let mut scene = Scene::new();
    let cube = Shape::Surface(Surface::new("cube", Mesh::cube()));
    scene.push_organ(Organ::new(cube, Point3::origin(), 4.0));
    for x in [-1.0, 1.0] {
        scene.push_organ(Organ::new(Shape::Sphere, [x, 0.0, 0.0].into(), 0.4));
    }
    let solid = scene.to_solid(0.1).unwrap();
    assert_one_shell(&solid);
    assert_relative_eq!(solid.volume(), 4.13f64.powi(3), max_relative = 0.01);
}

#[test]
fn a_size_that_is_too_fine_is_refused_with_one_that_does() {
    let near = Scene::from_iter([line([0.0; 3], [0.0, 9.0, 0.0], 1.0)]);
    let far = Scene::from_iter([line([1e5; 3], [1e5, 1e5 + 9.0, 1e5], 1.0)]);
    for scene in [near, far] {
        let scene = scene.with_meshing(Meshing::new().max_vertices(20_000));
        let Err(GeometryError::TooFine { workable_size, .. }) = scene.to_solid(1e-9) else {
            panic!("not refused");
        };
        let solid = scene.to_solid(workable_size).unwrap();
        assert_one_shell(&solid);
        assert!(solid.positions().len() <= 20_000);
        assert!(scene.to_solid(workable_size * 0.8).is_err());
        for size in [0.0, -1.0, f64::NAN, f64::INFINITY] {
            assert!(matches!(
                scene.to_solid(size),
                Err(GeometryError::Setting {
                    setting: "size",
                    ..
                })
            ));
        }
    }
    assert!(Scene::new().to_solid(1.0).unwrap().is_empty());
}

#[test]
fn an_outline_that_crosses_itself_covers_what_it_winds_round() {
    let area = |scene: Scene| scene.to_mesh().unwrap().area();
    let radius = 0.5 / (TAU / 5.0).sin();
    let star = (0..5)
        .map(|i| (f64::from(2 * i) * TAU / 5.0).sin_cos())
        .map(|(x, y)| [radius * x, radius * y]);
    assert_relative_eq!(area(polygon(star)), 0.3103, epsilon = 1e-4);
    let bow_tie = [[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]];
    assert_relative_eq!(area(polygon(bow_tie)), 2.0, epsilon = 1e-6);
    let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    assert_relative_eq!(area(polygon(square.repeat(2))), 1.0, epsilon = 1e-6);
}

#[test]
fn random_outlines_cover_each_place_once_if_its_winding_number_is_not_zero() {
    let winding = |outline: &[[f64; 2]], [x, y]: [f64; 2]| {
        let angle = |i: usize| {
            let [a, b] = [i, i + 1]
                .map(|i| outline[i % outline.len()])
                .map(|[u, v]| [u - x, v - y]);
            (a[0] * b[1] - a[1] * b[0]).atan2(a[0] * b[0] + a[1] * b[1])
        };
        ((0..outline.len()).map(angle).sum::<f64>() / TAU).round()
    };
    let mut next = numbers();
    for case in 0..1500 {
        // On a small grid, sides often touch and overlap.
        let grid = [4.0, 1e6][case % 2];
        let outline: Vec<_> = (0..4 + case % 13)
            .map(|_| [next(), next()].map(|x| (x * grid).floor() / grid))
            .collect();
        let mesh = polygon(outline.clone()).to_mesh().unwrap();
        for point in (0..20).map(|_| [next(), next()]) {
            let corners = |t: &[u32; 3]| {
                t.map(|v| mesh.positions()[v as usize])
                    .map(|[x, y, _]| [x.into(), y.into()])
            };
            let layers = mesh
                .triangles()
                .iter()
                .filter(|t| winding(&corners(t), point) != 0.0)
                .count();
            assert_eq!(
                layers,
                usize::from(winding(&outline, point) != 0.0),
                "{outline:?} at {point:?}"
            );
        }
    }
}

#[test]
fn a_hopeless_tangle_is_refused() {
    let mut next = numbers();
    let scene = polygon((0..200_000).map(|_| [next(), next()]));
    assert!(matches!(
        scene.to_mesh(),
        Err(GeometryError::Tangled { module: 7, .. })
    ));
}

#[test]
fn a_negative_scale_mirrors_an_organ_with_its_outside_out() {
    let mut scene = Scene::new();
    let cube = Shape::Surface(Surface::new("cube", Mesh::cube()));
    scene.push_organ(Organ::new(cube, Point3::origin(), -2.0));
    let mesh = scene.to_mesh().unwrap();
    assert_eq!(mesh.volume(), 8.0);
    let mut vertices = mesh.positions().iter().zip(mesh.normals());
    assert!(vertices.all(|(&at, &normal)| Vector3::from(at).dot(&Vector3::from(normal)) > 0.0));
}

#[test]
fn appending_to_an_empty_scene_keeps_whichever_meshing_was_chosen() {
    let stem = Scene::from_iter([line([0.0; 3], [1.0; 3], 1.0)]);
    let chosen = stem.clone().with_meshing(Meshing::new().sides(3));
    let own = Scene::new().with_meshing(Meshing::new().sides(4));
    for (mut scene, expected) in [
        (Scene::new(), chosen.meshing()),
        (own.clone(), own.meshing()),
        (stem.clone(), stem.meshing()),
    ] {
        scene.append(&chosen);
        assert_eq!(scene.meshing(), expected);
    }
}
