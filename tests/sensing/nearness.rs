//! Nearness, against a comparison of every pair.

use lsys_geometry::nalgebra::Point3;
use lsys_turtle::sensing::{Nearness, Reach};
use proptest::{array::uniform3, collection::vec, prelude::*};

use crate::{ask, assert_refused, seeded};

proptest! {
    #![proptest_config(seeded())]

    // Whole coordinates make ties and shared places common.
    #[test]
    fn it_agrees_with_every_pair(
        points in vec(uniform3((-4..5).prop_map(f64::from)), 1..120),
        reach in (0..5).prop_map(f64::from),
    ) {
        let answers = ask(Nearness::new().max_count(20), Reach(reach), &points).unwrap();
        for (me, found) in answers.iter().enumerate() {
            let here = Point3::from(points[me]);
            let others = || (0..points.len()).filter(|&i| i != me).map(|i| Point3::from(points[i]));
            let distances = || others().map(|there| (there - here).norm());
            prop_assert_eq!(found.count, distances().filter(|&d| d <= reach).count().min(20));
            prop_assert_eq!(found.distance, distances().fold(f64::INFINITY, f64::min));
            let nearest = here + found.direction * found.distance;
            prop_assert!(points.len() == 1 || others().any(|there| (there - nearest).norm() < 1e-12));
        }
    }
}

#[test]
fn a_crowd_in_one_place_is_counted_up_to_the_limit() {
    let answers = ask(Nearness::new(), Reach(1.0), &[[1.0; 3]; 3000]).unwrap();
    assert!(
        answers
            .iter()
            .all(|found| (found.count, found.distance) == (100, 0.0))
    );
}

#[test]
fn a_negative_reach_names_its_module() {
    assert_refused(
        ask(Nearness::new(), Reach(-1.0), &[[0.0; 3]]),
        "module 6 of plant 0 asks with `Reach(-1)`",
    );
}
