//! Uptake and diffusion, against closed forms.

use approx::assert_relative_eq;
use lsys_turtle::sensing::{Soil, Supply, Uptake};

use crate::{ask, assert_refused};

#[test]
fn roots_share_a_cell_and_use_it_up() {
    let mut soil = Soil::new([0.0; 3], [2.0, -1.0, 0.0], 1.0).unwrap();
    let roots = [
        [0.0; 3],
        [0.5, -0.5, 0.0],
        [1.5, -0.5, 0.0],
        [1.0, 0.1, 0.0],
    ];
    let mut taken = || -> Vec<f64> {
        let answers = ask(&mut soil, Uptake(0.75), &roots).unwrap();
        answers.iter().map(|supply| supply.amount).collect()
    };
    assert_eq!(taken(), [0.5, 0.5, 0.75, 0.0]);
    assert_eq!(taken(), [0.0, 0.0, 0.25, 0.0]);
    assert_eq!(taken(), [0.0; 4]);
    assert_eq!(soil.total(), 0.0);
}

#[test]
fn a_drop_spreads_with_variance_2dt_along_each_axis() {
    let mut soil = Soil::new([-12.25; 3], [12.25; 3], 0.5)
        .unwrap()
        .nutrient(|_| 0.0)
        .diffusion(0.1);
    *soil.level_mut([0.0; 3]).unwrap() = 1.0;
    for _ in 0..5 {
        ask(&mut soil, Uptake(0.0), &[]).unwrap();
    }
    for axis in 0..3 {
        let variance: f64 = soil
            .cells()
            .map(|(at, level)| at[axis].powi(2) * level)
            .sum();
        assert_relative_eq!(variance, 2.0 * 0.1 * 5.0, max_relative = 1e-6);
    }
}

#[test]
fn nutrient_is_conserved_at_any_rate() {
    for diffusion in [0.01, 30.0, 1e300] {
        let soil = Soil::new([0.0; 3], [5.0, 4.0, 3.0], 1.0).unwrap();
        let mut soil = soil.nutrient(|at| at.x * at.y).diffusion(diffusion);
        let (before, mut taken) = (soil.total(), 0.0);
        for _ in 0..10 {
            let answers = ask(&mut soil, Uptake(2.0), &[[1.5; 3], [1.2; 3], [3.0; 3]]).unwrap();
            taken += answers.iter().map(|supply| supply.amount).sum::<f64>();
        }
        assert_relative_eq!(taken + soil.total(), before, max_relative = 1e-12);
        assert!(taken > 0.0 && soil.cells().all(|(_, level)| level >= 0.0));
    }
}

#[test]
fn the_gradient_of_a_slope_is_exact_at_the_walls_too() {
    let soil = Soil::new([0.0; 3], [2.0, 2.0, 0.0], 0.5)
        .unwrap()
        .nutrient(|at| 9.0 + 2.0 * at.x - at.y);
    let answers = ask(
        soil,
        Uptake(0.0),
        &[[0.0; 3], [1.1, 0.7, 0.0], [2.0, 2.0, 0.0], [3.0; 3]],
    )
    .unwrap();
    assert!(
        answers[..3]
            .iter()
            .all(|supply| supply.gradient.as_slice() == [2.0, -1.0, 0.0])
    );
    assert_eq!((answers[0].level, answers[3]), (9.25, Supply::default()));
}

#[test]
fn bad_soil_is_refused() {
    assert_refused(Soil::new([0.0; 3], [1e6; 3], 1.0), "use larger cells");
    assert_refused(Soil::new([0.0; 3], [1.0; 3], 0.0), "side of a cell");
    assert_refused(Soil::new([0.0; 3], [f64::NAN; 3], 1.0), "corners");
    let soil = || Soil::new([0.0; 3], [1.0; 3], 1.0).unwrap();
    assert_refused(ask(soil().diffusion(-1.0), Uptake(0.0), &[]), "diffusion");
    assert_refused(
        ask(soil().nutrient(|_| f64::NAN), Uptake(0.0), &[]),
        "nutrient",
    );
    assert_refused(ask(soil(), Uptake(f64::NAN), &[[0.0; 3]]), "Uptake(NaN)");
}
