//! A tuft of grass: keeled blades that taper and bow, and culms with ears.

use lsys::{
    geometry::{Color, Curve, Material, Mesh, Meshing, Scene, Section, nalgebra::Point3},
    plants::{PlantError, Species},
    prelude::*,
};

const STRAW: f64 = 3.0;
/// The segments in a blade.
const JOINTS: u32 = 6;

lsystem! {
    /// A tuft of meadow grass. By default its blades are up to 0.5 m long.
    pub grammar Grass {
        /// In years, from 0.1 to 20. The tuft widens as it ages.
        let age: f64 = 2.0;
        /// The length of the longest blade, from 0.02 to 3 m.
        let length: f64 = 0.5;
        /// The stems that bear seed, from 0 to 200.
        let culms: u32 = 9;
        /// How far it has turned to straw, from 0 to 1.
        let dryness: f64 = 0.0;
        /// The width of a blade from its base at 0 to its tip at 1, as a share of its length.
        let outline: Curve = Curve::even([0.018, 0.024, 0.018, 0.0]);

        module Seed, Tuft(radius: f64), Blade(length: f64, bow: f64, hue: f64), Culm(length: f64), Ear(spikelets: u32, step: f64);
        axiom Seed;

        Seed -> Tuft(0.16 * length * age.sqrt() / 1.4);

        // Blades at the rim lean farther out.
        decompose Tuft(radius) -> do {
            for _ in 0..(20.0 + 75.0 * age) as u32 {
                let out = rng.unit().sqrt();
                produce!(/(137.5) [&(90) f(radius * out) ^(90.0 - 28.0 * out * rng.unit()) /(rng.uniform(-35.0, 35.0)) Section(1)
                    Blade(length * rng.uniform(0.45, 1.0), rng.uniform(2.0, 20.0), rng.uniform(0.0, 0.6) + 1.4 * dryness)]);
            }
            for _ in 0..culms {
                produce!(/(137.5) [&(90) f(0.5 * radius * rng.unit()) ^(rng.uniform(74.0, 88.0)) Culm(length * rng.uniform(0.9, 1.25))]);
            }
        };

        decompose Blade(l, bow, hue) -> do {
            for joint in 0..JOINTS {
                let along = f64::from(joint) / f64::from(JOINTS);
                produce!(Color(hue + along) !(l * outline.at(along)) F(l / f64::from(JOINTS)) &(bow));
            }
        } !(0) F(0);

        decompose Culm(l) -> Color(2.0 + dryness) !(0.005 * l) F(0.4 * l) &(3) F(0.3 * l) &(5) !(0.0035 * l) F(0.25 * l) Color(STRAW) Ear(16, 0.012 * l);
        decompose Ear(n, s) : n > 0 -> [/(137.5 * f64::from(n)) &(24) ~spikelet(3.6 * s)] &(1.2) F(s) Ear(n - 1, s);
        decompose Ear(..) -> ;
    }
}

/// A narrow diamond.
fn spikelet() -> Result<Mesh, PlantError> {
    Ok(Mesh::parametric(1, 1, |u, v| {
        Point3::new(0.16 * (u - v), (u + v) / 2.0, 0.0)
    })?)
}

impl Grass {
    /// The tuft of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Grass {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 0.1..=20.0)?;
        PlantError::check("length", self.length, 0.02..=3.0)?;
        PlantError::check("culms", self.culms.into(), 0.0..=200.0)?;
        PlantError::check("dryness", self.dryness, 0.0..=1.0)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([Material::new("grass").with_roughness(0.65)])
            .colors([0x356a26, 0x69a238, 0xa3b850, 0xcdb878].map(Color::hex))
            .sections([
                Section::circle(),
                Section::open([[-1.0, 0.3], [0.0, 0.0], [1.0, 0.3]])?,
            ])
            .surface("spikelet", spikelet()?)
            .meshing(Meshing::new().sides(3));
        Ok(turtle.draw(word)?)
    }
}
