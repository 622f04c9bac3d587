//! The turtle as an environment.

use lsys_core::{DeriveError, EnvironmentError, Grammar, Query};
use lsys_macros::lsystem;
use lsys_turtle::{
    Turtle,
    sensing::{Habitat, Inside, Survey},
};

use crate::{Probes, ask, assert_refused};

lsystem! {
    grammar Hedge {
        module A;
        axiom A ?P;
        A > ?P(_, y, _) : y > 12.0 -> %;
        A -> F A;
    }

    grammar Compass {
        let length: f64 = 2.0;
        module Stalk;
        axiom Stalk [+ F ~leaf ?P ?H ?L ?U] & ?P ?H ?L ?U;
        draw Stalk -> F(length);
    }
}

#[test]
fn a_hedge_stops_one_step_past_its_height() {
    let mut growth = Hedge::default()
        .grow()
        .environment(Turtle::new().angle(90.0));
    growth.steps(20).unwrap();
    assert_eq!(growth.word().to_string(), "F".repeat(13));
}

#[test]
fn the_first_step_sees_the_whole_frame() {
    let turtle = Turtle::new().origin([10.0, 0.0, 0.0]);
    let mut growth = Compass::default().grow().environment(turtle);
    growth.step().unwrap();
    assert_eq!(
        growth.word().to_string().replace(' ', ""),
        "Stalk[+F~leaf?P(9,2,0)?H(-1,0,0)?L(0,-1,0)?U(0,0,1)]&?P(10,2,0)?H(0,0,-1)?L(-1,0,0)?U(0,1,0)"
    );
}

#[test]
fn a_walk_that_fails_names_the_module_and_keeps_the_word() {
    let mut growth = Compass { length: f64::NAN }
        .grow()
        .environment(Turtle::new());
    let before = growth.word().clone();
    assert_refused(growth.step(), "`Stalk`: the length is not finite");
    assert_eq!(growth.word(), &before);
}

#[test]
fn a_query_with_no_answer_says_what_to_add() {
    assert_eq!(Hedge::default().derive(1), Err(DeriveError::NoEnvironment));
    let probes = Probes::new(vec![[0.0; 3]], Inside);
    assert_refused(
        probes.grow().environment(Turtle::new()).step(),
        "add an environment that takes its type",
    );
}

#[test]
fn a_habitat_of_the_users_hears_and_answers() {
    #[derive(Clone, Copy, Debug)]
    struct Sail(f64);
    impl Query for Sail {
        type Answer = f64;
    }

    struct Wind(usize);
    impl Habitat for Wind {
        fn answer(&mut self, survey: &mut Survey<'_>) -> Result<(), EnvironmentError> {
            self.0 += survey.asked::<Sail>().count();
            survey.reply(|spot, Sail(area)| area * spot.position.y);
            Ok(())
        }
    }

    let mut wind = Wind(0);
    let forces = ask(&mut wind, Sail(2.0), &[[0.0, 1.0, 0.0], [5.0, 4.0, 1.0]]);
    assert_eq!((forces.unwrap(), wind.0), (vec![2.0, 8.0], 2));
}
