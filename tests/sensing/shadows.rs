//! Shadow propagation.

use approx::assert_abs_diff_eq;
use lsys_geometry::nalgebra::Vector3;
use lsys_turtle::sensing::{Enclosure, Foliage, Shadows};

use crate::{ask, assert_refused};

#[test]
fn the_light_is_the_papers_sum_over_pyramids() {
    let cells: Vec<_> = (Enclosure::sphere([0.0; 3], 19.0)
        .scatter(500, 3)
        .unwrap()
        .iter())
    .map(|point| point.coords.map(f64::round))
    .collect();
    let places: Vec<[f64; 3]> = cells.iter().map(|cell| (cell * 0.5).into()).collect();
    for depth in [0, 6, 20] {
        let shadow = |me: usize, here: Vector3<f64>| -> f64 {
            (cells.iter().enumerate())
                .filter(|&(other, _)| other != me)
                .map(|(_, there)| there - here)
                .filter(|to| to.y <= depth as f64 && to.x.abs().max(to.z.abs()) <= to.y)
                .map(|to| 2.0 * 0.125 * 2.0_f64.powf(-to.y))
                .sum()
        };
        let shadows = Shadows::new(0.5).strength(0.125).falloff(2.0).depth(depth);
        for (me, light) in ask(shadows, Foliage(2.0), &places)
            .unwrap()
            .iter()
            .enumerate()
        {
            assert_abs_diff_eq!(
                light.amount,
                (1.0 - shadow(me, cells[me])).max(0.0),
                epsilon = 1e-12
            );
            let beside = |axis, step| shadow(me, cells[me] + Vector3::ith(axis, step));
            let descent = Vector3::from_fn(|axis, _| beside(axis, -1.0) - beside(axis, 1.0));
            let direction = descent.try_normalize(0.0).unwrap_or(Vector3::y());
            assert_abs_diff_eq!(light.direction, direction, epsilon = 1e-9);
        }
    }
}

#[test]
fn buds_far_apart_need_no_grid_between_them() {
    let places = [[0.0; 3], [1e9, 1e9, -1e9], [1e9, 1e9 + 1.0, -1e9]];
    let light = ask(Shadows::new(1.0), Foliage(1.0), &places).unwrap();
    assert!(light.iter().map(|light| light.amount).eq([1.0, 0.95, 1.0]));
}

#[test]
fn bad_settings_are_refused() {
    for (shadows, weight, words) in [
        (Shadows::new(0.0), 1.0, "cell"),
        (Shadows::new(1e-300), 1.0, "distance from the origin"),
        (Shadows::new(1.0).strength(f64::NAN), 1.0, "strength"),
        (Shadows::new(1.0).falloff(0.5), 1.0, "falloff"),
        (Shadows::new(1.0).depth(33), 1.0, "32 layers"),
        (Shadows::new(1.0), -1.0, "Foliage(-1)"),
    ] {
        assert_refused(ask(shadows, Foliage(weight), &[[1.0; 3]]), words);
    }
}
