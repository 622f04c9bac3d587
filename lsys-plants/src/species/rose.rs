//! A rose bush: thorny canes, and blooms whose petals wrap round one another in a spiral.

use lsys::{
    geometry::{Color, Curve, Material, Mesh, Meshing, Scene, nalgebra::Point3},
    plants::{PlantError, Species, materials},
    prelude::*,
    turtle::surfaces,
};

const LEAF: f64 = 1.0;
const PETAL: f64 = 2.0;
const PETALS: u32 = 21;

lsystem! {
    /// A hybrid tea rose. By default it is about 0.8 m tall.
    pub grammar Rose {
        /// In years, from 1 to 50. It has more and longer canes as it ages.
        let age: f64 = 4.0;
        /// The colour of its petals, as `0xRRGGBB`.
        let color: u32 = 0xd01c38;
        /// The share of its shoots that are in bloom, from 0 to 1. The others are in bud.
        let flowering: f64 = 0.8;

        module Seed, Bush(step: f64), Cane(nodes: u32, step: f64, width: f64), Shoot(nodes: u32, step: f64), Leaf, Thorn, Bloom(size: f64), Bud;
        axiom Seed;

        Seed -> /(rng.uniform(0.0, 360.0)) Bush(0.1 * age / (age + 1.5));

        decompose Bush(s) -> Color(2) !(0.045) F(0.03) do {
            let canes = (13.0 * age / (age + 2.0)) as u32;
            for cane in 0..canes {
                let out = f64::from(cane) / f64::from(canes);
                produce!(/(137.5) [&(12.0 + 42.0 * out) Cane(6, s * rng.uniform(0.9, 1.15) * (1.15 - 0.35 * out), 0.012)]);
            }
        };

        decompose Cane(n, s, w) : n > 0 -> Color(1) !(w) F(s / 2.0) Thorn F(s / 2.0)
            do {
                if n < 5 {
                    produce!(Leaf /(180) Leaf);
                }
                if n == 2 || n == 4 && rng.chance(0.5) {
                    produce!([&(42) Shoot(3, 0.8 * s)]);
                }
            }
            /(137.5) +(rng.uniform(-8.0, 8.0)) TurnToward(0, 1, 0, 3) Cane(n - 1, s, 0.9 * w);
        decompose Cane(_, s, _) -> Shoot(2, s);

        decompose Shoot(n, s) : n > 0 -> !(0.0055) Leaf F(s) /(137.5) Thorn Shoot(n - 1, s);
        decompose Shoot(_, s) -> Leaf F(0.5 * s) TurnToward(0, -1, 0, rng.uniform(10.0, 35.0)) F(0.015)
            choose { flowering => Bloom(rng.uniform(0.06, 0.075)), 1.0 - flowering => Bud };

        decompose Leaf -> [&(rng.uniform(55.0, 115.0)) @v /(rng.uniform(-35.0, 35.0)) Material(LEAF) ~leaf(rng.uniform(0.13, 0.18))];
        decompose Thorn -> [&(105) Color(3) !(0.006) F(0.014) !(0.0003) F(0)];

        // The inner petals are furled and dark, and the outer ones lie open.
        decompose Bloom(size) -> !(0.016) F(0.008) [Material(PETAL) do {
            for petal in 0..PETALS {
                let out = f64::from(petal) / f64::from(PETALS - 1);
                produce!(/(137.5) [^(52.0 * out * out + 16.0 * out - 17.0) Color(4.0 + out) ~petal(size * (0.78 + 0.22 * out))]);
            }
        }];
        decompose Bud -> !(0.014) F(0.008) [Material(PETAL) Color(4.5) !(0.012) F(0.007) !(0.024) F(0.014) F(0.018) !(0.004) F(0)];
    }
}

/// A broad petal, cupped round the axis of its bloom, with a lip that rolls back.
fn petal() -> Result<Mesh, PlantError> {
    let radius = Curve::even([0.02, 0.25, 0.33, 0.35, 0.47]);
    let height = Curve::even([0.0, 0.16, 0.48, 0.82, 0.95]);
    Ok(Mesh::parametric(4, 5, |u, v| {
        let across = 2.0 * u - 1.0;
        let (sin, cos) = (1.05 * across).sin_cos();
        Point3::new(
            radius.at(v) * sin,
            height.at(v) * (1.0 - 0.2 * across * across),
            radius.at(v) * cos,
        )
    })?)
}

impl Rose {
    /// The bush of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Rose {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 1.0..=50.0)?;
        PlantError::check("flowering", self.flowering, 0.0..=1.0)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([
                Material::new("rose cane"),
                materials::rose_leaf(),
                Material::new("rose petal")
                    .with_color(Color::hex(self.color))
                    .with_roughness(0.8),
            ])
            .colors([0xffffff, 0x4c7032, 0x54452e, 0x8a4630, 0xb8a8b0, 0xffffff].map(Color::hex))
            .surface("leaf", surfaces::card())
            .surface("petal", petal()?)
            .meshing(Meshing::new().sides_by_radius(4, 10));
        Ok(turtle.draw(word)?)
    }
}
