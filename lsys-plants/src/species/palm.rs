//! A coconut palm: a leaning trunk under a head of fronds, each a swept blade that a texture cuts out.

use lsys::{
    geometry::{Color, Material, Meshing, Scene, Section},
    plants::{PlantError, Species, materials},
    prelude::*,
};

const FROND: f64 = 1.0;
const HUSK: f64 = 2.0;
/// The segments in the trunk, and in a frond.
const JOINTS: u32 = 16;

lsystem! {
    /// A coconut palm. By default it is about 11 m tall.
    pub grammar Palm {
        /// In years, from 1 to 100. It bears nuts from the age of 7.
        let age: f64 = 25.0;
        /// How far its foot leans, from 0 to 60 degrees.
        let lean: f64 = 22.0;
        /// From 1 to 100.
        let fronds: u32 = 28;

        module Seed, Trunk(node: u32, step: f64), Head, Frond(node: u32, step: f64, droop: f64, twist: f64);
        axiom Seed;

        Seed -> -(lean * rng.uniform(0.7, 1.2)) &(lean * rng.uniform(-0.4, 0.4))
            Trunk(0, 20.0 * age / (age + 32.0) * rng.uniform(0.9, 1.1) / f64::from(JOINTS));

        // The trunk is swollen at its foot, and rights itself as it grows.
        decompose Trunk(n, s) : n < JOINTS -> !(size(age) * (0.29 + 0.3 / f64::from(1 + n))) F(s)
            TurnToward(0, 1, 0, lean / 18.0) Trunk(n + 1, s);
        decompose Trunk(..) -> Head;

        // Fronds open at the top, and sink and yellow as they age.
        decompose Head -> do {
            for nut in 0..if age >= 7.0 { 7 } else { 0 } {
                produce!(/(137.5) [&(110.0 + 6.0 * f64::from(nut)) Material(HUSK) !(0.04) F(0.32) @O(0.15)]);
            }
            for frond in 0..fronds {
                let old = 1.0 - f64::from(frond) / f64::from(fronds);
                let length = size(age) * rng.uniform(3.9, 4.6) * (0.75 + 0.25 * old.sqrt());
                produce!(
                    /(rng.uniform(130.0, 145.0))
                    [&(4.0 + 100.0 * old) Material(FROND) Color(old.powi(3)) Section(1) !(0.36 * length)
                        Frond(0, length / f64::from(JOINTS), rng.uniform(6.0, 9.0) - 2.5 * old, rng.uniform(-4.0, 4.0))]
                    !(size(age) * (0.06 + 0.26 * old)) F(size(age) * 0.5 / f64::from(fronds))
                );
            }
        };
        decompose Frond(n, s, droop, twist) : n < JOINTS ->
            F(s) TurnToward(0, -1, 0, droop * f64::from(n + 2) / f64::from(JOINTS)) /(twist) Frond(n + 1, s, droop, twist);
        decompose Frond(..) -> ;
    }
}

/// The size of the head, as a share of a grown palm's.
fn size(age: f64) -> f64 {
    (0.2 + age / 10.0).min(1.0)
}

impl Palm {
    /// The palm of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Palm {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 1.0..=100.0)?;
        PlantError::check("lean", self.lean, 0.0..=60.0)?;
        PlantError::check("fronds", self.fronds.into(), 1.0..=100.0)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([
                materials::palm_bark(),
                materials::palm_frond(),
                Material::new("husk").with_color(Color::hex(0x7c7a2c)),
            ])
            .colors([Color::WHITE, Color::hex(0xffd878)])
            .sections([
                Section::circle(),
                Section::open([
                    [-0.9, -0.5],
                    [-0.5, -0.08],
                    [0.0, 0.0],
                    [0.5, -0.08],
                    [0.9, -0.5],
                ])?,
            ])
            .meshing(Meshing::new().sides_by_radius(6, 20));
        Ok(turtle.draw(word)?)
    }
}
