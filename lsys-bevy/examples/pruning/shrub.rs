//! A shrub whose growing tips keep the buds below them asleep, so that each cut wakes several.

use lsys_bevy::{
    Plant,
    lsys::{
        geometry::{Color, Meshing},
        prelude::*,
        turtle::surfaces,
    },
};

lsystem! {
    grammar Shrub {
        randomness lineage;
        module Tip(length: f64, grown: u32), Stem, Bud, Leaf;
        total auxin: above Tip(_, grown) : grown > 1 = 1;
        total buds: above Bud = 1;
        total leaves: above Leaf = 1;
        axiom Stem Stem Tip(0, 0);

        Tip(x, grown) solve d(x) = 1.0 / (1.0 + 0.08 * f64::from(grown));
        Tip(x, grown) when x >= 1.0
            -> Stem Leaf Bud /(rng.normal(137.5, 10.0)) &(rng.uniform(0.0, 9.0)) Tip(0, grown + 1);
        Bud rate 2.4 / (1.0 + buds + 6.0 * auxin) -> [&(rng.uniform(38.0, 55.0)) Tip(0, 0)];

        draw Stem -> !(0.05 + 0.035 * leaves.sqrt()) F;
        draw Tip(x, _) -> Color(1) !(0.05) F(x);
        draw Leaf -> [&(rng.uniform(30.0, 60.0)) @v Color(rng.uniform(1.0, 2.0)) ~leaf((0.7 * age).min(1.2))];
    }
}

pub fn plant() -> Plant {
    let turtle = Turtle::new()
        .tropism([0.0, 1.0, 0.0], 0.3)
        .colors([0x6b4c30, 0x3d8a38, 0x9cc648].map(Color::hex))
        .surface("leaf", surfaces::heart_leaf())
        .meshing(Meshing::new().smooth(2));
    Plant::simulation(Shrub::default().simulate(), turtle).with_seed(1)
}
