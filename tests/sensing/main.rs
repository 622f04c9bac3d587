//! Queries, and the habitats that answer them.

mod attractors;
mod enclosure;
mod light;
mod meshes;
mod nearness;
mod queries;
mod shadows;
mod soil;
mod together;

use std::fmt::Debug;

use lsys_core::{DeriveError, Grammar, Query, Word};
use lsys_macros::lsystem;
use lsys_turtle::{Turtle, sensing::Habitat};

lsystem! {
    /// Asks the same thing at each of some points, and draws nothing.
    grammar Probes<Q: Query + Send + Sync> {
        let points: Vec<[f64; 3]>;
        let message: Q;
        query Ask(Q);
        axiom do {
            for &[x, y, z] in points.iter() {
                produce!([f(y) - f(x) ^ f(z) ?Ask(message)]);
            }
        };
    }
}

fn answers<Q: Query + Send + Sync>(word: &Word<ProbesModule<Q>>) -> Vec<Q::Answer> {
    let answers = word.iter().filter_map(|module| match module {
        ProbesModule::Ask(_, answer) => Some(answer),
        _ => None,
    });
    answers.collect()
}

/// What `habitat` answers to `message` at each point.
fn ask<Q: Query + Send + Sync>(
    habitat: impl Habitat,
    message: Q,
    points: &[[f64; 3]],
) -> Result<Vec<Q::Answer>, DeriveError> {
    let probes = Probes::new(points.to_vec(), message);
    let mut growth = probes.grow().environment(Turtle::new().within(habitat));
    growth.step()?;
    Ok(answers(growth.word()))
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, impl std::error::Error>, words: &str) {
    let error = result.unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases: 48,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}
