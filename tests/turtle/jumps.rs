//! Jumps in geometry across events.

use lsys_core::Grammar;
use lsys_macros::lsystem;
use lsys_turtle::{Jump, Turtle, TurtleError, surfaces};

lsystem! {
    /// Splits at time 1, each flaw aside.
    grammar Shoot {
        let lost: f64 = 0.0;
        let leaf: f64 = 0.0;
        let width: f64 = 0.2;
        module Tip(x: f64), Sign;
        axiom !(0.2) Sign Tip(1);
        Tip(x) solve d(x) = 1.0;
        Tip(x) when x >= 2.0 -> !(width) F(0.7) [+ ~leaf(leaf)] F(1.3 - lost);
        Sign when age >= 2.0 -> [{ . + f + f + f }] [+ f { . f + f + f }];
        draw Tip(x) -> F(x);
        draw Sign -> [{ . + f(2) + f + f(2) }];
    }
}

fn jumps(shoot: Shoot) -> Vec<Jump> {
    let turtle = Turtle::new().surface("leaf", surfaces::blade());
    let mut run = shoot.simulate();
    let jumps = turtle.jumps(&mut run, 3.0, 1e-6).unwrap();
    assert_eq!(run.time(), 3.0);
    jumps
}

#[test]
fn a_segment_or_a_polygon_may_split() {
    assert_eq!(jumps(Shoot::default()), []);
}

#[test]
fn each_flaw_is_found_with_its_size() {
    let sound = Shoot::default;
    for (shoot, appears, module, distance) in [
        (
            Shoot {
                lost: 0.25,
                ..sound()
            },
            false,
            "Tip(",
            0.25,
        ),
        (
            Shoot {
                lost: -0.25,
                ..sound()
            },
            true,
            "F(1.55",
            0.25,
        ),
        (
            Shoot {
                width: 0.3,
                ..sound()
            },
            true,
            "F(0.7",
            0.05,
        ),
        (
            Shoot {
                leaf: 0.5,
                ..sound()
            },
            true,
            "~leaf",
            0.5f64.hypot(0.06) - 0.1,
        ),
    ] {
        let jump = &jumps(shoot)[0];
        assert!(
            jump.appears == appears && jump.module.starts_with(module),
            "{jump:?}"
        );
        assert!(
            (jump.time - 1.0).abs() + (jump.distance - distance).abs() < 1e-6,
            "{jump:?}"
        );
    }
}

#[test]
fn a_tolerance_must_be_positive() {
    let result = Turtle::new().jumps(&mut Shoot::default().simulate(), 1.0, f64::NAN);
    assert!(matches!(
        result,
        Err(TurtleError::Setting {
            setting: "tolerance",
            ..
        })
    ));
}
