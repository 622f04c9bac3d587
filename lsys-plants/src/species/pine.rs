//! A pine: a straight trunk, with a whorl of level branches for each spurt of growth.

use lsys::{
    geometry::{Color, Curve, Meshing, Scene},
    plants::{PlantError, Species, materials},
    prelude::*,
    turtle::surfaces,
};

const NEEDLES: f64 = 1.0;
const WHORLS: u32 = 15;

lsystem! {
    /// A pine in its prime, with a conical crown. By default it is about 16 m tall.
    pub grammar Pine {
        /// In years, from 1 to 500.
        let age: f64 = 40.0;
        /// The share of its trunk that has lost its branches, from 0 to 0.8.
        let bare_trunk: f64 = 0.2;
        /// The reach of its branches, from 0.5 to 1.5.
        let spread: f64 = 1.0;
        /// The length of a branch, from the lowest at 0 to the highest at 1, as a share of the height.
        let crown: Curve = Curve::even([0.26, 0.225, 0.155, 0.085, 0.005]);

        module Seed, Bole(height: f64), Trunk(whorl: u32, height: f64), Branch(nodes: u32, step: f64, width: f64);
        module Shoot(nodes: u32, step: f64), Tuft(tilt: f64);
        axiom Seed;

        Seed -> /(rng.uniform(0.0, 360.0)) Bole(height(age) * rng.uniform(0.92, 1.08));

        decompose Bole(h) -> !(0.044 * h) F(0.02 * h) !(0.034 * h) F(bare_trunk * h) Trunk(0, h);

        // Old branches sag, and young ones still point up.
        decompose Trunk(n, h) : n < WHORLS -> do {
            let up = f64::from(n) / f64::from(WHORLS);
            let nodes = 8 - n / 2;
            for _ in 0..6 {
                let length = spread * h * crown.at(up) * rng.uniform(0.7, 1.15);
                produce!(/(rng.uniform(45.0, 75.0))
                    [&(rng.uniform(95.0, 107.0) - 42.0 * up) Branch(nodes, length / f64::from(nodes), 0.028 * length)]);
            }
            produce!(/(36) +(rng.uniform(-1.5, 1.5)) TurnToward(0, 1, 0, 0.5)
                !(h * (0.031 - 0.029 * up)) F((0.93 - bare_trunk) * h * (1.25 - 0.53 * up) / f64::from(WHORLS)) Trunk(n + 1, h));
        };
        decompose Trunk(_, h) -> Tuft(0) F(0.025 * h) /(60) Tuft(0) /(90) Tuft(0);

        // Shoots lie to each side in a flat spray, whose tip turns up.
        decompose Branch(n, s, w) : n > 0 -> !(w) F(s)
            do {
                if n < 8 {
                    produce!([+(rng.uniform(40.0, 62.0)) Shoot(1 + n / 3, 0.7 * s)] [-(rng.uniform(40.0, 62.0)) Shoot(1 + n / 3, 0.7 * s)]);
                }
            }
            +(rng.uniform(-9.0, 9.0)) ^(5) Branch(n - 1, s, 0.78 * w);
        decompose Branch(..) -> Tuft(10) /(80) Tuft(0);

        decompose Shoot(n, s) : n > 0 -> !(0.0013 * height(age)) F(s) ^(10) /(rng.uniform(-50.0, 50.0)) Tuft(12) Shoot(n - 1, s);
        decompose Shoot(..) -> /(90) Tuft(0);
        decompose Tuft(tilt) ->
            [^(tilt) Material(NEEDLES) Color(rng.unit()) ~tuft((0.12 + 0.036 * height(age)) * rng.uniform(0.8, 1.2))];
    }
}

/// In metres. Growth slows as the tree nears its full height.
fn height(age: f64) -> f64 {
    0.2 + 30.0 * age / (age + 35.0)
}

impl Pine {
    /// The tree of this seed, in metres.
    ///
    /// # Errors
    ///
    /// A field is outside its range.
    pub fn scene(&self, seed: u64) -> Result<Scene, PlantError> {
        self.draw(&self.grown(seed)?)
    }
}

impl Species for Pine {
    fn check(&self) -> Result<(), PlantError> {
        PlantError::check("age", self.age, 1.0..=500.0)?;
        PlantError::check("bare_trunk", self.bare_trunk, 0.0..=0.8)?;
        PlantError::check("spread", self.spread, 0.5..=1.5)
    }

    fn draw(&self, word: &Word<Self::Module>) -> Result<Scene, PlantError> {
        let turtle = Turtle::new()
            .materials([materials::pine_bark(), materials::pine_needles()])
            .colors([Color::WHITE, Color::hex(0xbcd0c8)])
            .surface("tuft", surfaces::card())
            .meshing(Meshing::new().sides_by_radius(3, 14));
        Ok(turtle.draw(word)?.with_rounded_crown())
    }
}
