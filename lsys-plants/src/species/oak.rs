//! An oak: a short bole, crooked limbs and a broad dome.

use lsys::{
    geometry::{Color, Curve, Meshing, Scene},
    plants::{PlantError, Species, materials},
    prelude::*,
    turtle::surfaces,
};

const LEAVES: f64 = 1.0;

lsystem! {
    /// An English oak, grown in the open. By default it is about 14 m tall.
    pub grammar Oak {
        /// In years, from 1 to 1,000.
        let age: f64 = 80.0;
        /// The reach of its limbs, from 0.5 as in a wood to 1.5.
        let spread: f64 = 1.0;
        /// The most that a limb bends at a joint, from 0 to 45 degrees.
        let crookedness: f64 = 22.0;
        /// The share of its leaves that it has, from 0 in winter to 1.
        let leafiness: f64 = 1.0;
        /// The length of a limb, from the lowest at 0 to the highest at 1, as a share of the height.
        let crown: Curve = Curve::even([0.54, 0.54, 0.43, 0.24]);

        module Seed, Bole(height: f64, width: f64), Trunk(node: u32, height: f64, width: f64);
        module Limb(nodes: u32, step: f64, width: f64), Branch(nodes: u32, step: f64, width: f64);
        module Twig(step: f64), Spray;
        axiom Seed;

        Seed -> /(rng.uniform(0.0, 360.0)) Bole(height(age) * rng.uniform(0.92, 1.08), 0.035 * age.powf(0.8));

        decompose Bole(h, w) -> !(1.6 * w) F(0.02 * h) !(1.2 * w) F(0.04 * h) !(1.03 * w) F(0.08 * h)
            !(w) +(rng.uniform(-4.0, 4.0)) F(0.09 * h) Trunk(0, h, w);

        // Low limbs spread, and high ones rise.
        decompose Trunk(n, h, w) : n < 15 ->
            [&(rng.uniform(66.0, 74.0) - 2.7 * f64::from(n))
                Limb(8, spread * h * crown.at(f64::from(n) / 14.0) * rng.uniform(0.1, 0.135), 0.54 * w)]
            /(rng.uniform(122.0, 152.0)) +(crookedness * rng.uniform(-0.3, 0.3)) TurnToward(0, 1, 0, 2)
            !(w) F(0.028 * h) Trunk(n + 1, h, 0.91 * w);
        decompose Trunk(_, h, w) -> Limb(7, 0.034 * h, w);

        decompose Limb(n, s, w) : n > 0 -> !(w) F(s)
            do {
                for _ in 0..7_u32.saturating_sub(n).min(2) {
                    produce!([&(rng.uniform(40.0, 75.0)) TurnToward(0, 1, 0, 10) Branch(3 + n / 3, 0.6 * s, 0.5 * w)] /(165));
                }
            }
            /(137.5) +(crookedness * rng.uniform(-1.0, 1.0)) TurnToward(0, 1, 0, 3.5) Limb(n - 1, s, 0.81 * w);
        decompose Limb(_, s, w) -> Branch(2, 0.62 * s, w);

        decompose Branch(n, s, w) : n > 0 -> !(w) F(s) [&(52) Twig(0.55 * s)]
            /(137.5) +(crookedness * rng.uniform(-1.2, 1.2)) Branch(n - 1, s, 0.75 * w);
        decompose Branch(..) -> Spray;

        decompose Twig(s) -> !(0.0022 * height(age)) F(s) Spray /(137.5) +(25) !(0.0013 * height(age)) F(s) Spray Spray;
        decompose Spray -> /(137.5) do {
            if rng.chance(leafiness) {
                let size = (0.2 + 0.048 * height(age)) * rng.uniform(0.8, 1.2);
                produce!([&(42) Material(LEAVES) Color(rng.unit()) ~spray(size)]);
            }
        };
    }
}

/// In metres. Growth slows as the tree nears its full height.
fn height(age: f64) -> f64 {
    0.3 + 24.0 * age / (age + 50.0)
}

impl Oak {
    /// The tree of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Oak {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 1.0..=1_000.0)?;
        PlantError::check("spread", self.spread, 0.5..=1.5)?;
        PlantError::check("crookedness", self.crookedness, 0.0..=45.0)?;
        PlantError::check("leafiness", self.leafiness, 0.0..=1.0)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([materials::oak_bark(), materials::oak_leaves()])
            .colors([Color::WHITE, Color::hex(0xc4d4b8)])
            .surface("spray", surfaces::card())
            .meshing(Meshing::new().sides_by_radius(3, 18));
        Ok(turtle.draw(word)?.with_rounded_crown())
    }
}
