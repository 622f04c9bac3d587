//! Where the forest's trees stand, and what they are.

use bevy::prelude::*;
use lsys_bevy::{
    Plant,
    lsys::plants::{Birch, Oak, Pine},
};

const TREES: u64 = 1_000;
/// Each species has this many shapes, which all its trees share.
const SEEDS: u64 = 8;
/// In metres. The trees stand in a ring about a glade.
const GLADE: f32 = 36.0;
/// In square metres.
const ROOM_OF_A_TREE: f32 = 130.0;
/// In radians. Turning by this between trees spreads them evenly.
const GOLDEN_ANGLE: f32 = 2.399_963;

pub fn trees() -> impl Iterator<Item = (Plant, Transform)> {
    (0..TREES).map(|index| {
        let count = index as f32;
        let chance = |salt: f32| ((count * salt).sin() * 437.5).rem_euclid(1.0);
        let plant = match chance(12.9) {
            ..0.25 => Plant::species(Oak::default()),
            ..0.55 => Plant::species(Birch::default()),
            _ => Plant::species(Pine::default()),
        };
        let distance = (GLADE * GLADE + count * ROOM_OF_A_TREE / std::f32::consts::PI).sqrt();
        let stray = Vec2::new(chance(7.1), chance(3.7)) * 6.0;
        let place = Vec2::from_angle(count * GOLDEN_ANGLE) * distance + stray;
        let transform = Transform::from_xyz(place.x, 0.0, place.y)
            .with_rotation(Quat::from_rotation_y(count))
            .with_scale(Vec3::splat(0.7 + 0.5 * chance(5.3)));
        (plant.with_seed(index % SEEDS), transform)
    })
}
