//! Every fast path gives the word, and the error, of plain stepping.

use lsys::{DeriveError, Growth, prelude::*};
use proptest::prelude::*;

use crate::seeded;

/// A traced step runs the rules on each module in turn, on one thread.
fn plainly<G: Grammar>(growth: &mut Growth<G>, steps: usize) -> Result<(), DeriveError> {
    (0..steps).try_for_each(|_| growth.step_traced().map(drop))
}

/// Compares the ways to take `steps`, which must give a word that is long enough for all of them.
fn check<G>(grammar: &G, steps: usize, seed: u64, limit: usize)
where
    G: Grammar<Module: PartialEq + Send> + Clone + Send + Sync,
    Growth<G>: Send + Sync,
{
    let start = grammar.grow().seed(seed).max_modules(limit);
    let mut plain = start.clone();
    let outcome = plainly(&mut plain, steps);
    assert!(
        outcome.is_err() || plain.word().len() > 70_000,
        "only {} modules",
        plain.word().len()
    );

    for (threads, first) in [(1, steps), (2, steps), (3, steps - 1)] {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let mut fast = start.clone();
        assert_eq!(
            pool.install(|| fast.steps(first).and_then(|()| fast.steps(steps - first))),
            outcome
        );
        assert!(
            fast.word() == plain.word() && fast.step_count() == plain.step_count(),
            "on {threads} threads"
        );
    }
    match start.stream(steps).collect::<Result<Vec<_>, _>>() {
        Ok(modules) => assert!(outcome.is_ok() && modules.into_iter().eq(plain.word())),
        Err(DeriveError::NotContextFree) => {}
        Err(error) => assert_eq!(Err(error), outcome),
    }
}

macro_rules! agree {
    ($($test:ident: $steps:literal { $($body:tt)* })*) => {$(
        #[test]
        fn $test() {
            lsystem! { grammar Subject { $($body)* } }
            proptest!(seeded(2), |(seed: u64)| check(&Subject::default(), $steps, seed, 2_000_000));
            proptest!(seeded(1), |(seed: u64, limit in 40_000..70_000_usize)| check(&Subject::default(), $steps, seed, limit));
        }
    )*};
}

agree! {
    without_parameters: 9 {
        module X, Y, Z;
        axiom X +(3) Y;
        X -> F [+(20) X] [-X] Z X Y;
        F -> FF;
        Y -> ;
        decompose Z -> G(0.5) Y;
    }
    with_parameters: 14 {
        module A(size: f64, age: u8);
        axiom A(1, 0);
        A(s, n) : n < 200 -> F(s) [+(30) A(s * 0.7, n + 1)] [A(s * 0.9, n + 2)];
        F(s) -> F(s + 0.5);
    }
    with_cuts: 14 {
        module A(n: u32), Doomed(wait: u32);
        axiom A(1);
        A(n) : n % 23 == 0 -> F [A(n / 2) Doomed(n % 4) A(n + 1) [F]] A(n + 2);
        A(n) -> F [A(n * 3 % 1000)] A(n + 1) G G;
        Doomed(0) -> %;
        Doomed(w) -> Doomed(w - 1);
    }
    with_choices: 9 {
        axiom F F;
        F -> choose { 1 => F [+F] F [-F] F, 0 => G, 2 => F [+F] F, 0.1 => FGGGGGGGGGGGGGGGGGGGGF };
    }
    with_draws_and_cuts: 10 {
        module A, B;
        axiom A A A;
        A -> F(rng.normal(1.0, 0.1)) [A B A] choose { 3 => A, 1 => [+A] A };
        B : rng.chance(0.05) -> %;
    }
    with_a_fault_in_a_late_step: 13 {
        module A(n: u32);
        axiom A(1);
        A(n) -> choose { if n == 8000 { -1.0 } else { 1.0 } => FFFFFFFFFFFF [A(2 * n)] A(2 * n + 1) };
    }
    with_contexts: 41 {
        module a, b;
        ignore + - F;
        axiom FbFbFb;
        a < a > b -> b [+FbFb];
        b < a > b -> bFb;
        b < b > any { a, b } -> a;
        + -> -;
        - -> +;
    }
    with_a_context_and_choices: 11 {
        module A, B;
        ignore F;
        axiom A B A A B A A B;
        A > B -> choose { 1 => A [B F A], 1 => B F B };
        A -> A B;
        B -> [A F] B;
    }
    with_long_contexts_parameters_and_cuts: 11 {
        module A(n: u32), B;
        axiom A(1) A(2);
        A(a) A(b) < A(c) > [B] : (a + b + c) % 11 == 0 -> [B % A(c)] B;
        A(a) < A(c) -> A((a + c) % 97) [B A(c) B] A(rng.random_range(0..9));
        A(c) -> A(c + 1) A(c);
    }
    with_lineage: 10 {
        randomness lineage;
        module A, B(age: u8);
        axiom A A A;
        A -> F(rng.unit()) [A B(0) A] choose { 3 => A, 1 => [+A] A };
        B(n) -> choose { 1 => %, 19 => B(n + 1) };
    }
    with_lineage_and_no_parameters: 10 {
        randomness lineage;
        module A, B, Leaf;
        axiom A A A;
        A -> choose { 3 => F [+A Leaf] A B A, 0 => G, 1 => [B] GGGGGGGGGGGGGGGGGGGG A A, 1 => A };
        B -> F Leaf F B;
        F -> choose { 1 => F, 1 => F F, 1 => };
        draw Leaf -> G;
    }
    with_lineage_and_decomposition: 11 {
        randomness lineage;
        module A, B, Gone;
        axiom A A A;
        A -> choose { 2 => B Gone [A] B, 1 => A A A };
        decompose B -> G A;
        decompose Gone -> ;
    }
    with_lineages_before_a_choice: 11 {
        randomness lineage;
        module A, B;
        axiom A A A;
        A -> A B choose { 2 => [A] A, 1 => G };
        B -> choose { 1 => B, 1 => B A };
    }
    with_more_lineages_than_a_look_up_holds: 10 {
        randomness lineage;
        axiom F F F;
        F -> choose { 30 => F [+F] F, 1 => FFFFFFFFFFFF };
    }
    with_totals: 14 {
        module A(n: u32);
        total load: above A(n) = 1.0 / f64::from(n);
        total height: below F(s) = s;
        axiom A(1);
        A(n) -> F(height / 7.0) [A(n + 1)] [A(n + 3)];
        F(s) -> F(s + load);
    }
    with_a_steady_shape: 5 {
        module C(x: f64, n: u16), Wall;
        ring;
        axiom do { for n in 0..40_000 { produce!(C(rng.unit(), n) C(0, 1)); } } Wall;
        C(l, _) < C(x, n) > C(r, _) : n % 3 != 0 -> C((l + x + r) / 3.0, n + 1);
        C(x, n) : x < 0.9 -> choose { 1 => C(x, n + 2), 1 => C(rng.unit(), n) };
    }
    with_a_few_changes_of_shape: 7 {
        module A(n: u32), B(x: f32), D;
        axiom do { for n in 0..20_000 { produce!(B(0) [A(n) B(1)]); } };
        A(n) : n % 997 == 0 -> B(2) [A(n + 1)] D A(n + 5);
        A(n) : n % 1009 == 0 -> %;
        A(n) -> A(n + 1);
        B(l) < B(x) -> B(x + l);
        decompose D -> F B(3);
    }
    with_rows_of_cells_that_break_late: 12 {
        module C(x: f64, age: u32), Wall, Gap(x: f64);
        ignore Wall;
        axiom do {
            for n in 0..40_000 {
                produce!(C(rng.unit(), n % 5000) Wall);
                if n % 7001 == 0 { produce!(Gap(1)); }
            }
        };
        C(x, 5006) -> C(x, 0) C(x / 2.0, 0);
        C(l, _) < C(x, age) > C(r, _) -> C((l + x + 2.0 * r) / 4.0, age + 1);
        Gap(l) < C(x, age) -> C(x + l, age + 1);
    }
    with_organs_that_age_at_uneven_distances: 14 {
        module Leaf(size: f64, age: u32, load: f64), Bud(size: f64);
        total height: below F(s) = s;
        axiom do {
            for n in 0..20_000 {
                produce!(choose { 1 => F(0.5), 1 => F(1) /(30) } [Leaf(0, n % 3000, 0)]);
                if n % 501 == 0 { produce!(Bud(1)); }
            }
        };
        Leaf(size, 3006, _) -> F(size) Leaf(0, 0, 0) Leaf(1, 0, 0);
        Leaf(size, age, load) : age % 5 > 0 -> Leaf(size + rng.unit(), age + 1, load + height);
        Leaf(size, age, load) -> Leaf(size, age + 1, load);
        Bud(size) -> Bud(size * 1.5);
    }
    with_a_row_whose_walls_have_parameters: 8 {
        module C(x: f64), Wall(gap: u8), Pore(gap: u8);
        ignore Pore;
        axiom do {
            for n in 0..40_000 {
                produce!(C(rng.unit()) Pore(7));
                if n > 30_000 { produce!(Wall((n % 200) as u8)); }
            }
        };
        C(l) Wall(gap) < C(x) -> C(x + l * f64::from(gap));
        C(a) C(b) < C(x) > C(r) -> C((a + 2.0 * b + x + r) / 5.0);
    }
    with_more_contexts_than_contacts: 8 {
        module A(x: f64), B(x: f64);
        axiom do { for _ in 0..24_000 { produce!(choose { 1 => A(rng.unit()), 1 => B(1) } [A(2) B(3)]); } };
        A(a) A(b) A(c) < A(x) > [A(d)] B(e) -> A(x + a - b + c * d * e);
        B(a) B(b) < A(x) > [A(c) B(d)] A(e) -> A(x - a + b * c - d * e);
        A(a) B(b) < A(x) > A(c) -> A(x * a + b - c);
        B(a) < A(x) -> A(x + a);
    }
    with_a_fault_in_a_steady_word: 6 {
        module A(n: u32);
        axiom do { for n in 0..80_000 { produce!(A(n)); } };
        A(n) -> choose { if n == 80_003 { -1.0 } else { 1.0 } => A(n + 1) };
    }
    with_a_new_context: 4 {
        module I(n: u32), A(wait: u32);
        axiom do { for _ in 0..15_000 { produce!(I(1) [I(2) I(3)]); } } A(2);
        I(below) << I(n) -> I((below + n) % 1000);
        A(0) -> I(0) A(9);
        A(wait) -> A(wait - 1);
    }
    with_a_rule_that_panics_for_no_module_of_the_word: 12 {
        let table: Vec<u32> = Vec::new();
        module A, B, C;
        axiom A B;
        A -> A [A C] A;
        B < C : table[0] > 0 -> A;
        C > B -> choose { -1.0 * table.len() as f64 - 1.0 => A };
    }
    with_a_rule_that_would_panic_in_a_later_step: 3 {
        let table: Vec<u32> = Vec::new();
        module A, B, C, D;
        axiom do { for _ in 0..20_000 { produce!(A); } };
        A -> B B;
        B -> C C;
        C -> D;
        D : table[0] > 0 -> A;
    }
}

lsystem! {
    grammar Weed {
        axiom F(rng.unit());
        F(s) -> choose { 1 => F(s) [+(rng.normal(30.0, 5.0)) F(s / 2.0)], 3 => F(rng.uniform(1.0, 2.0)) };
    }

    grammar Algae {
        module A, B;
        axiom A;
        A -> A B;
        B -> A;
    }
}

#[test]
fn a_batch_of_seeds_is_each_seed_alone() {
    let words = Weed::default().derive_seeds(9, 0..40).unwrap();
    for (seed, word) in (0..).zip(&words) {
        let mut growth = Weed::default().grow().seed(seed);
        plainly(&mut growth, 9).unwrap();
        assert_eq!(growth.word(), word);
    }
    assert_eq!(words[0], Weed::default().derive(9).unwrap());
    assert!(words.windows(2).all(|pair| pair[0] != pair[1]));
}

/// Later releases must give these words too. `scripts/pins.py` works them out without lsys.
#[test]
fn a_seed_gives_the_same_word_in_every_release() {
    let mut growth = Weed::default().grow().seed(7);
    assert_eq!(growth.word().to_string(), "F(0.609394524568175)");
    growth.steps(3).unwrap();
    approx::assert_relative_eq!(*growth.word(), "F(1.6401925659567134)[+(45.84960710821063)F(0.3046972622840875)[+(28.93958838058499)F(0.15234863114204375)][+(32.832592842755126)F(1.4253007316829351)]]".parse().unwrap(), max_relative = 1e-14);
}

#[test]
fn a_stream_draws_what_its_word_draws() {
    let growth = Weed::default().grow().seed(7);
    let mut grown = growth.clone();
    grown.steps(30).unwrap();
    let [streamed, whole] = [
        Turtle::new().draw(growth.stream(30)),
        Turtle::new().draw(grown.word()),
    ]
    .map(Result::unwrap);
    assert!(streamed.segments().len() > 1000);
    assert!(streamed.segments() == whole.segments());
}

#[test]
fn a_forecast_gives_fibonacci_numbers_and_single_modules() {
    let forecast = Algae::default().forecast().unwrap();
    // F(102), F(101), and the Fibonacci word's closed form.
    assert_eq!(forecast.len(100), Ok(927_372_692_193_078_999_176));
    assert_eq!(
        forecast.count(100, &AlgaeModule::A),
        Ok(573_147_844_013_817_084_101)
    );
    let floor = |n: u128| (n + (5 * n * n).isqrt()) / 2;
    for index in (0..50).chain([10_u128.pow(18), 10_u128.pow(18) + 1, 10_u128.pow(18) + 2]) {
        let expected = if floor(index + 2) - floor(index + 1) == 2 {
            AlgaeModule::A
        } else {
            AlgaeModule::B
        };
        assert_eq!(forecast.module(100, index), Ok(Some(expected)));
    }
    assert_eq!(forecast.module(3, 5), Ok(None));
    assert!(forecast.len(usize::MAX).is_err() && Weed::default().forecast().is_err());
}
