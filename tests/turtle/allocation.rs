//! A warm redraw takes no memory, and a stream takes little.

use lsys_core::{Command::*, Grammar};
use lsys_geometry::{Scene, Segment};
use lsys_macros::lsystem;
use lsys_turtle::{Turtle, surfaces};

#[test]
fn a_warm_redraw_does_not_allocate() {
    let leaf = [
        StartPolygon,
        Vertex,
        Move(None),
        TurnLeft(None),
        Move(None),
        EndPolygon,
    ];
    let organs = [Surface("petal", None), Sphere(None), EndBranch, Draw(None)];
    let word = [&[StartBranch][..], &leaf, &organs].concat().repeat(100);
    let mut turtle = Turtle::new().surface("petal", surfaces::petal());
    let mut scene = Scene::new();
    let mut allocations = || {
        allocation_counter::measure(|| turtle.redraw(&word[..], &mut scene).unwrap()).count_total
    };
    assert!(allocations() > 0);
    assert_eq!(allocations(), 0);
}

lsystem! {
    grammar Fork {
        module A(length: f64);
        axiom A(1);
        A(s) -> F(s) [+ A(s * 0.7)] [- A(s * 0.6)];
    }

    grammar Budded {
        module A, Bud;
        axiom A;
        A -> F [+ A] [- A];
        draw A -> F Bud;
        draw Bud -> @O;
    }
}

#[test]
fn a_warm_redraw_of_a_word_does_not_allocate_with_draw_rules_either() {
    fn warm(word: impl lsys_core::Commands + Copy) -> u64 {
        let (mut turtle, mut scene) = (Turtle::new(), Scene::new());
        turtle.redraw(word, &mut scene).unwrap();
        allocation_counter::measure(|| turtle.redraw(word, &mut scene).unwrap()).count_total
    }
    assert_eq!(warm(&Fork::default().derive(8).unwrap()), 0);
    assert_eq!(warm(&Budded::default().derive(8).unwrap()), 0);
}

#[test]
fn a_stream_is_drawn_in_memory_that_follows_its_depth() {
    let (growth, mut count) = (Fork::default().grow(), 0);
    let mut sink = |_: Segment| count += 1;
    let used = allocation_counter::measure(|| {
        Turtle::new()
            .draw_into(growth.stream(19), &mut sink)
            .unwrap()
    });
    // The word would take 13 MB, and the segments 33 MB.
    assert_eq!(count, (1 << 19) - 1);
    assert!(used.bytes_max < 1 << 20, "{used:?}");
}
