//! A weeping willow: limbs that rise and arch over, and whips that hang from them in curtains.

use lsys::{
    geometry::{Color, Meshing, Scene},
    plants::{PlantError, Species, materials},
    prelude::*,
    turtle::surfaces,
};

const LEAVES: f64 = 1.0;
/// The tint of the whips.
const GOLDEN: f64 = 2.0;

lsystem! {
    /// A weeping willow. By default it is about 12 m tall.
    pub grammar Willow {
        /// In years, from 1 to 150.
        let age: f64 = 30.0;
        /// The length of its whips, from 0.2 to 1, where the lowest nearly reach the ground.
        let weeping: f64 = 1.0;
        /// The share of its leaves that it has, from 0 in winter to 1.
        let leafiness: f64 = 1.0;

        module Seed, Bole(height: f64), Trunk(node: u32, height: f64, width: f64);
        module Limb(nodes: u32, step: f64, width: f64, hang: f64), Arch(nodes: u32, step: f64, width: f64, hang: f64);
        module Whip(nodes: u32), Spray;
        axiom Seed;

        Seed -> /(rng.uniform(0.0, 360.0)) &(rng.uniform(1.0, 4.0)) Bole(height(age) * rng.uniform(0.95, 1.08));

        decompose Bole(h) -> !(0.11 * h) F(0.03 * h) !(0.082 * h) F(0.1 * h) ^(3) !(0.074 * h) F(0.13 * h) Trunk(0, h, 0.07 * h);

        decompose Trunk(n, h, w) : n < 12 ->
            [&(rng.uniform(40.0, 46.0) - 2.0 * f64::from(n)) Limb(7, h * rng.uniform(0.07, 0.08), 0.55 * w, 2.3 + 0.17 * f64::from(n))]
            /(rng.uniform(125.0, 150.0)) +(rng.uniform(-3.0, 3.0)) !(w) F(0.016 * h) Trunk(n + 1, h, 0.92 * w);
        decompose Trunk(_, h, w) -> Limb(6, 0.075 * h, w, 5.0);

        // The higher an arch stands, the more nodes can hang from it.
        decompose Limb(n, s, w, hang) : n > 0 -> !(w) F(s)
            do {
                if n < 5 {
                    produce!([&(rng.uniform(40.0, 65.0)) Arch(4, 0.7 * s, 0.45 * w, hang)]);
                }
            }
            /(137.5) +(rng.uniform(-9.0, 9.0)) TurnToward(0, -1, 0, 1) Limb(n - 1, s, 0.78 * w, hang + 0.75);
        decompose Limb(_, s, w, hang) -> Arch(4, 0.6 * s, w, hang);

        decompose Arch(n, s, w, hang) : n > 0 -> !(w) F(s) [TurnToward(0, -1, 0, 25) Spray] /(137.5) [&(50) Whip((weeping * hang * rng.uniform(0.65, 1.1)) as u32)]
            /(137.5) TurnToward(0, -1, 0, 20) Arch(n - 1, s, 0.7 * w, hang);
        decompose Arch(.., hang) -> Whip((weeping * hang * rng.uniform(0.7, 1.0)) as u32);

        decompose Whip(n) : n > 0 -> TurnToward(0, -1, 0, 50) Spray Color(GOLDEN) !(0.0012 * height(age)) F(0.05 * height(age)) Whip(n - 1);
        decompose Whip(_) -> ;
        decompose Spray -> /(137.5) do {
            if rng.chance(leafiness) {
                produce!([&(5) Material(LEAVES) Color(rng.unit()) ~spray(height(age) * rng.uniform(0.085, 0.11))]);
            }
        };
    }
}

/// In metres. Growth slows as the tree nears its full height.
fn height(age: f64) -> f64 {
    0.5 + 16.0 * age / (age + 15.0)
}

impl Willow {
    /// The tree of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Willow {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 1.0..=150.0)?;
        PlantError::check("weeping", self.weeping, 0.2..=1.0)?;
        PlantError::check("leafiness", self.leafiness, 0.0..=1.0)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([materials::oak_bark(), materials::willow_leaves()])
            .colors([0xffffff, 0xc0d4b4, 0xfff080].map(Color::hex))
            .surface("spray", surfaces::card())
            .meshing(Meshing::new().sides_by_radius(3, 16));
        Ok(turtle.draw(word)?.with_rounded_crown())
    }
}
