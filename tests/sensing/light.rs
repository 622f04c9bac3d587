//! Shadows, against closed forms.

use approx::assert_abs_diff_eq;
use lsys_core::{Command, Command::*, Grammar};
use lsys_geometry::{Mesh, Scene, Segment, nalgebra::Point3};
use lsys_macros::lsystem;
use lsys_turtle::{
    Turtle,
    sensing::{Exposure, Light, Sunlight},
};
use proptest::{array::uniform3, collection::vec, prelude::*};

use crate::{ask, assert_refused, seeded};

const UP: [f64; 3] = [0.0, 1.0, 0.0];

fn amounts(light: Light, points: &[[f64; 3]]) -> Vec<f64> {
    let answers = ask(light, Exposure(0.0), points).unwrap();
    answers.iter().map(|light| light.amount).collect()
}

/// Draws at height 1, level, heading towards −z with left towards −x.
fn roof(commands: &[Command<'_>]) -> Scene {
    let square = Mesh::parametric(3, 3, |u, v| Point3::new(u, v, 0.0)).unwrap();
    let word = [&[Move(None), PitchDown(None)], commands].concat();
    Turtle::new()
        .surface("square", square)
        .draw(&word[..])
        .unwrap()
}

#[test]
fn each_kind_of_piece_casts_its_own_outline() {
    let (right, left) = (TurnRight(None), TurnLeft(None));
    let (one, two) = (Move(None), Move(Some(2.0)));
    let ell = [
        StartPolygon,
        two,
        right,
        one,
        right,
        one,
        left,
        one,
        right,
        one,
        right,
        two,
        EndPolygon,
    ];
    let mut patch = Vec::new();
    for (row, column) in (0..16).map(|i| (f64::from(i / 4), f64::from(i % 4))) {
        let place = [
            Move(Some(row / 2.0)),
            right,
            Move(Some(column / 2.0)),
            PatchPoint([row, column]),
        ];
        patch.extend([&[StartBranch][..], &place, &[EndBranch]].concat());
    }
    patch.push(Patch);

    let ground = [
        [0.3, -0.3],
        [0.8, -0.8],
        [1.4, -1.4],
        [1.8, -0.5],
        [-0.3, 0.3],
        [0.3, -1.9],
    ];
    for (commands, expected) in [
        (&[Disc(Some(1.0))][..], [0, 1, 1, 1, 0, 1]),
        (&[Sphere(Some(0.9))], [0, 1, 1, 1, 0, 1]),
        (&[Width(0.8), Draw(Some(2.0))], [0, 1, 1, 1, 1, 0]),
        (&[Draw(Some(2.0))], [1; 6]),
        (&ell, [0, 0, 1, 0, 1, 0]),
        (&[Surface("square", Some(1.5))], [0, 0, 0, 1, 1, 1]),
        (&patch, [0, 0, 0, 1, 1, 1]),
    ] {
        let light = Light::sun(UP).obstacle(&roof(commands));
        let at = |y| ground.map(|[x, z]| [x, y, z]);
        assert_eq!(
            amounts(light.clone(), &at(0.0)),
            expected.map(f64::from),
            "{commands:?}"
        );
        assert_eq!(amounts(light, &at(2.0)), [1.0; 6], "{commands:?}");
    }
}

#[test]
fn a_disc_overhead_hides_its_view_factor_of_the_sky() {
    for radius in [0.5f64, 1.0, 3.0] {
        let light = Light::sky(500).obstacle(&roof(&[Disc(Some(radius))]));
        let hidden = radius.powi(2) / (radius.powi(2) + 1.0);
        assert_abs_diff_eq!(amounts(light, &[[0.0; 3]])[0], 1.0 - hidden, epsilon = 2e-3);
    }
}

#[test]
fn light_comes_from_the_open_side() {
    let light = Light::sun(UP)
        .source([3.0, 0.0, 0.0], 0.5)
        .obstacle(&roof(&[Disc(Some(1.0))]));
    let light = ask(light, Exposure(0.0), &[[0.0; 3]]).unwrap()[0];
    assert_eq!(
        (light.amount, light.direction.as_slice()),
        (0.5, &[1.0, 0.0, 0.0][..])
    );
}

lsystem! {
    /// A mast with a level leaf at each node, and a query under the rim of each and at the top.
    grammar Pagoda {
        let clearance: f64 = 0.0;
        module Storey;
        query Sun(Exposure);
        axiom !(0.2) Storey Storey Storey;
        Storey -> F [& @o(1) f(0.5) ?Sun(Exposure(clearance))] ?Sun(Exposure(clearance));
    }
}

#[test]
fn a_plant_shades_itself_leaf_by_leaf() {
    let lights = |clearance| -> Vec<Sunlight> {
        let light = Light::sun([0.15, 1.0, 0.0]).transmittance(0.5);
        let mut growth = Pagoda { clearance }
            .grow()
            .environment(Turtle::new().within(light));
        growth.steps(2).unwrap();
        let answers = growth.word().iter().filter_map(|module| match module {
            PagodaModule::Sun(_, light) => Some(light),
            _ => None,
        });
        answers.collect()
    };
    let amounts = |clearance| {
        lights(clearance)
            .iter()
            .map(|light| light.amount)
            .collect::<Vec<_>>()
    };
    assert_eq!(amounts(0.0), [0.25, 0.25, 0.5, 0.5, 1.0, 1.0]);
    assert_eq!(amounts(1.5), [0.5, 0.5, 1.0, 1.0, 1.0, 1.0]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn stems_shade_the_rays_that_march_into_them(
        stems in vec((uniform3(-3.0..3.0), uniform3(-1.0..1.0), 0.1..0.8), 1..25),
        points in vec(uniform3(-3.0..3.0), 1..30),
        [x, z] in [-2.0..2.0, -2.0..2.0],
    ) {
        let stems: Scene = stems.iter().map(|&(start, along, width)| {
            let start = Point3::from(start);
            Segment::new(start, start + Point3::from(along).coords).with_width(width)
        }).collect();
        let gap = |stem: &Segment, at: Point3<f64>| {
            let along = stem.end - stem.start;
            let share = ((at - stem.start).dot(&along) / along.norm_squared()).clamp(0.0, 1.0);
            (at - stem.start - along * share).norm() - stem.width / 2.0
        };
        let towards = Point3::new(x, 1.0, z).coords.normalize();
        let is_hit = |stem: &Segment, origin| {
            let mut at = origin;
            for _ in 0..2000 {
                let step = gap(stem, at);
                if !(1e-9..20.0).contains(&step) {
                    break;
                }
                at += towards * step;
            }
            gap(stem, origin) > 0.0 && gap(stem, at) < 1e-6
        };
        let is_lit = |&point: &[f64; 3]| !stems.segments().iter().any(|stem| is_hit(stem, point.into()));
        let expected: Vec<_> = points.iter().map(is_lit).map(f64::from).collect();
        prop_assert_eq!(amounts(Light::sun(towards).obstacle(&stems), &points), expected);
    }
}

#[test]
fn bad_light_is_refused() {
    for (light, words) in [
        (Light::sky(0), "from 1 to 4,096"),
        (Light::sun([0.0; 3]), "direction"),
        (Light::sky(9).source(UP, -1.0), "strength"),
        (Light::sky(9).transmittance(1.5), "transmittance"),
    ] {
        assert_refused(ask(light, Exposure(0.0), &[[0.0; 3]]), words);
    }
}
