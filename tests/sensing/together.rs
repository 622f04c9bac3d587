//! Plants of several grammars in one habitat.

use lsys_core::Grammar;
use lsys_macros::lsystem;
use lsys_turtle::{
    Turtle,
    sensing::{Exposure, Light, Nearness, Plant, Reach, StepError, step_together},
};

use crate::{Probes, answers, assert_refused};

lsystem! {
    /// A level leaf that rises by 1 each step.
    grammar Parasol {
        module Top;
        axiom Top & @o(2);
        Top -> F Top;
    }

    /// Grows along its heading until another tip is near.
    grammar Shy {
        let heading: f64 = 0.0;
        module A;
        query Near(Reach);
        axiom +(heading) A ?Near(Reach(2.5));
        A > ?Near(_, others) : others.count == 0 -> F A;
    }
}

#[test]
fn a_neighbour_of_another_grammar_casts_its_shadow() {
    let turtle = |x| Turtle::new().origin([x, 0.0, 0.0]);
    let mut parasol = Parasol::default().grow().environment(turtle(10.0));
    let probes = Probes::new(vec![[0.0, 1.5, 0.0], [-2.0, 1.5, 0.0]], Exposure(0.0));
    let mut herb = probes.grow().environment(turtle(9.0));
    let mut light = Light::sun([0.0, 1.0, 0.0]);
    for expected in [[1.0, 1.0], [1.0, 1.0], [0.0, 1.0]] {
        step_together(&mut [&mut parasol as &mut dyn Plant, &mut herb], &mut light).unwrap();
        assert!(
            answers(herb.word())
                .iter()
                .map(|light| light.amount)
                .eq(expected)
        );
    }
    assert_eq!(
        parasol.draw().unwrap().organs()[0].position,
        [10.0, 3.0, 0.0].into()
    );
}

#[test]
fn no_plant_gains_by_going_first() {
    let mut pair = [(-5.0, -90.0), (5.0, 90.0)].map(|(x, heading)| {
        Shy { heading }
            .grow()
            .environment(Turtle::new().origin([x, 0.0, 0.0]))
    });
    let mut habitat = (Light::sky(3), Nearness::new());
    for _ in 0..9 {
        step_together(&mut pair, &mut habitat).unwrap();
    }
    assert_eq!(
        pair.map(|mut shy| shy.draw().unwrap().segments().len()),
        [4, 4]
    );
}

#[test]
fn a_failure_names_the_plant() {
    let shy = |heading| Shy { heading }.grow().environment(Turtle::new());
    let mut pair = [shy(0.0), shy(f64::NAN)];
    let error = step_together(&mut pair, &mut Nearness::new());
    assert!(matches!(error, Err(StepError::Turtle { plant: 1, .. })));
    assert_eq!(pair[0].step_count(), 0);
    assert_refused(
        step_together(&mut pair[..1], &mut Light::sky(1)),
        "plant 0: step 1 failed on `?Near",
    );
}
