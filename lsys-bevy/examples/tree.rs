//! An oak in a breeze.

use bevy::prelude::*;
use lsys_bevy::{LsysPlugin, Plant, Wind, lsys::plants::Oak};

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, LsysPlugin::default()))
        .insert_resource(ClearColor(Color::srgb(0.7, 0.82, 0.93)))
        .insert_resource(Wind::new(Vec3::X))
        .add_systems(Startup, setup)
        .run();
}

fn setup(mut commands: Commands) {
    commands.spawn(Plant::species(Oak::default()).with_seed(7));
    let sun = Transform::from_xyz(1.2, 1.5, 3.0).looking_at(Vec3::ZERO, Vec3::Y);
    commands.spawn((DirectionalLight::default(), sun));
    let eye = Transform::from_xyz(0.0, 3.0, 24.0).looking_at(7.8 * Vec3::Y, Vec3::Y);
    commands.spawn((Camera3d::default(), eye));
}
