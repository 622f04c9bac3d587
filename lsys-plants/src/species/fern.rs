//! A fern: a shuttlecock of arching fronds, each a swept blade that a texture cuts out.

use lsys::{
    geometry::{Color, Material, Meshing, Scene, Section},
    plants::{PlantError, Species, materials},
    prelude::*,
};

const FROND: f64 = 1.0;
/// The segments in a frond.
const JOINTS: u32 = 14;

lsystem! {
    /// A male fern. By default it is about 0.8 m tall.
    pub grammar Fern {
        /// In years, from 1 to 50. It has more and longer fronds as it ages.
        let age: f64 = 6.0;
        /// How far its fronds arch, from 0 to 2.
        let arching: f64 = 1.0;
        /// The young fronds that are still coiled, from 0 to 20.
        let fiddleheads: u32 = 3;

        module Seed, Crown(length: f64), Frond(node: u32, step: f64, bend: f64, twist: f64), Coil(node: u32, step: f64);
        axiom Seed;

        Seed -> /(rng.uniform(0.0, 360.0)) Crown(1.4 * age / (age + 2.0));

        decompose Crown(length) -> Color(2) !(0.05 * length) F(0.02 * length) do {
            let fronds = (21.0 * age / (age + 3.0)) as u32;
            for frond in 0..fronds {
                let old = 1.0 - f64::from(frond) / f64::from(fronds);
                let length = length * rng.uniform(0.8, 1.1);
                produce!(/(rng.uniform(128.0, 147.0))
                    [&(14.0 + 34.0 * old) Material(FROND) Color(old) Section(1) !(length / 3.0)
                        Frond(0, length / f64::from(JOINTS), arching * rng.uniform(9.0, 14.0), rng.uniform(-2.5, 2.5))]);
            }
            for _ in 0..fiddleheads {
                produce!(/(137.5) [&(9) Color(3) !(0.011 * length) F(0.2 * length) F(length * rng.uniform(0.15, 0.35)) Coil(0, 0.035 * length)]);
            }
        };

        decompose Frond(n, s, bend, twist) : n < JOINTS ->
            F(s) TurnToward(0, -1, 0, bend * f64::from(n + 1) / f64::from(JOINTS)) /(twist) Frond(n + 1, s, bend, twist);
        decompose Frond(..) -> ;
        decompose Coil(n, s) : n < 20 -> &(34) F(s) Coil(n + 1, 0.9 * s);
        decompose Coil(..) -> ;
    }
}

impl Fern {
    /// The fern of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Fern {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 1.0..=50.0)?;
        PlantError::check("arching", self.arching, 0.0..=2.0)?;
        PlantError::check("fiddleheads", self.fiddleheads.into(), 0.0..=20.0)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([Material::new("fern stalk"), materials::fern_frond()])
            .colors([0xffffff, 0xb0c8a8, 0x4a3822, 0x86a843].map(Color::hex))
            .sections([
                Section::circle(),
                Section::open([
                    [-1.0, -0.15],
                    [-0.5, 0.04],
                    [0.0, 0.0],
                    [0.5, 0.04],
                    [1.0, -0.15],
                ])?,
            ])
            .meshing(Meshing::new().sides_by_radius(5, 12));
        Ok(turtle.draw(word)?)
    }
}
