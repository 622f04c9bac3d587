//! A thousand trees in the wind, from two dozen sets of meshes.

mod stand;

use bevy::{
    core_pipeline::tonemapping::Tonemapping, light::CascadeShadowConfigBuilder, prelude::*,
};
use lsys_bevy::{LsysPlugin, Wind};

const SKY: Color = Color::srgb(0.72, 0.82, 0.92);

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, LsysPlugin::default()))
        .insert_resource(ClearColor(SKY))
        .add_systems(Startup, setup)
        .add_systems(Update, gust)
        .run();
}

fn setup(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<StandardMaterial>>,
) {
    commands.spawn_batch(stand::trees());
    let turf = StandardMaterial {
        base_color: Color::srgb(0.33, 0.39, 0.19),
        perceptual_roughness: 1.0,
        reflectance: 0.0,
        ..default()
    };
    commands.spawn((
        Mesh3d(meshes.add(Plane3d::new(Vec3::Y, Vec2::splat(3_000.0)))),
        MeshMaterial3d(materials.add(turf)),
    ));
    commands.spawn((
        DirectionalLight {
            shadow_maps_enabled: true,
            ..default()
        },
        CascadeShadowConfigBuilder {
            num_cascades: 2,
            first_cascade_far_bound: 90.0,
            maximum_distance: 250.0,
            ..default()
        }
        .build(),
        Transform::from_xyz(3.0, 2.5, 1.5).looking_at(Vec3::ZERO, Vec3::Y),
    ));
    commands.spawn((
        Camera3d::default(),
        // This leaves the fog the colour of the sky.
        Tonemapping::None,
        AmbientLight {
            brightness: 900.0,
            ..default()
        },
        DistanceFog {
            color: SKY,
            falloff: FogFalloff::ExponentialSquared { density: 0.0028 },
            ..default()
        },
        Transform::from_xyz(0.0, 27.0, 14.0).looking_at(Vec3::new(0.0, 11.0, -45.0), Vec3::Y),
    ));
}

fn gust(time: Res<Time>, mut wind: ResMut<Wind>) {
    let strength = 1.4 + 0.6 * (0.3 * time.elapsed_secs()).sin();
    wind.breeze = strength * Vec3::X;
}
