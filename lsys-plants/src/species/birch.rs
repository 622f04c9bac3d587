//! A birch: a slender white trunk, rising branches and hanging twigs.

use lsys::{
    geometry::{Color, Curve, Meshing, Scene},
    plants::{PlantError, Species, materials},
    prelude::*,
    turtle::surfaces,
};

const LEAVES: f64 = 1.0;
/// The tint of young wood, which is not yet white.
const BROWN: f64 = 2.0;

lsystem! {
    /// A silver birch. By default it is about 14 m tall.
    pub grammar Birch {
        /// In years, from 1 to 150.
        let age: f64 = 30.0;
        /// How far its twigs hang, from 0 to 2.
        let weeping: f64 = 1.0;
        /// The share of its leaves that it has, from 0 in winter to 1.
        let leafiness: f64 = 1.0;
        /// The length of a branch, from the lowest at 0 to the highest at 1, as a share of the height.
        let crown: Curve = Curve::even([0.25, 0.3, 0.23, 0.14, 0.05]);

        module Seed, Bole(height: f64), Trunk(node: u32, height: f64), Branch(nodes: u32, step: f64, width: f64);
        module Twig(nodes: u32), Spray;
        axiom Seed;

        Seed -> /(rng.uniform(0.0, 360.0)) &(rng.uniform(0.0, 5.0)) Bole(height(age) * rng.uniform(0.92, 1.08));

        decompose Bole(h) -> !(0.036 * h) F(0.025 * h) !(0.028 * h) F(0.12 * h)
            +(rng.uniform(-4.0, 4.0)) !(0.026 * h) F(0.13 * h) Trunk(0, h);

        decompose Trunk(n, h) : n < NODES -> do {
            let up = f64::from(n) / f64::from(NODES);
            let length = h * crown.at(up) * rng.uniform(0.75, 1.15);
            produce!(
                [&(rng.uniform(38.0, 56.0) - 14.0 * up) Branch(7 - n / 12, length / f64::from(7 - n / 12), 0.026 * length)]
                /(rng.uniform(120.0, 155.0)) +(rng.uniform(-4.0, 4.0)) TurnToward(0, 1, 0, 1)
                !(h * (0.024 - 0.022 * up)) F(0.68 * h / f64::from(NODES)) Trunk(n + 1, h)
            );
        };
        decompose Trunk(..) -> Spray Spray;

        // A branch rises, and then arches under the weight of its twigs.
        decompose Branch(n, s, w) : n > 0 -> Color(if n > 5 { 0.0 } else { BROWN }) !(w) F(s)
            do {
                if n < 7 {
                    produce!([&(60) Twig(3)] /(160) [&(60) Twig(2)]);
                }
            }
            /(100) +(rng.uniform(-10.0, 10.0)) TurnToward(0, -1, 0, weeping * (13.0 - 2.4 * f64::from(n)))
            Branch(n - 1, s, 0.76 * w);
        decompose Branch(..) -> Twig(3);

        decompose Twig(n) : n > 0 -> Color(BROWN) !(0.0009 * height(age)) F(0.024 * height(age))
            TurnToward(0, -1, 0, 38.0 * weeping) Spray Spray Twig(n - 1);
        decompose Twig(_) -> ;
        decompose Spray -> /(137.5) do {
            if rng.chance(leafiness) {
                let size = (0.12 + 0.03 * height(age)) * rng.uniform(0.8, 1.2);
                produce!([&(32) Material(LEAVES) Color(rng.unit()) ~spray(size)]);
            }
        };
    }
}

/// The branches on the trunk.
const NODES: u32 = 44;

/// In metres. Growth slows as the tree nears its full height.
fn height(age: f64) -> f64 {
    0.3 + 23.0 * age / (age + 20.0)
}

impl Birch {
    /// The tree of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Birch {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 1.0..=150.0)?;
        PlantError::check("weeping", self.weeping, 0.0..=2.0)?;
        PlantError::check("leafiness", self.leafiness, 0.0..=1.0)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([materials::birch_bark(), materials::birch_leaves()])
            .colors([0xffffff, 0xc8dcb4, 0x6a5044].map(Color::hex))
            .surface("spray", surfaces::card())
            .meshing(Meshing::new().sides_by_radius(3, 14));
        Ok(turtle.draw(word)?.with_rounded_crown())
    }
}
