//! A shrub grows, and a click cuts it. Space pauses it, and R sows it again.

mod shrub;

use bevy::prelude::*;
use lsys_bevy::{Detail, LsysPlugin, PlantPart, Playback, Prune};

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, LsysPlugin::default()))
        .insert_resource(ClearColor(Color::srgb(0.7, 0.82, 0.93)))
        .add_systems(Startup, setup)
        .add_systems(Update, (cut, control))
        .run();
}

fn setup(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<StandardMaterial>>,
) {
    let playback = Playback::until(18.0).with_speed(0.5);
    commands.spawn((shrub::plant(), playback, Detail::full()));
    commands.spawn((
        Mesh3d(meshes.add(Cylinder::new(5.0, 0.1).mesh().resolution(96))),
        MeshMaterial3d(materials.add(Color::srgb(0.45, 0.38, 0.28))),
    ));
    commands.spawn((
        DirectionalLight {
            shadow_maps_enabled: true,
            ..default()
        },
        Transform::from_xyz(1.0, 4.0, 2.0).looking_at(Vec3::ZERO, Vec3::Y),
    ));
    commands.spawn((
        Camera3d::default(),
        AmbientLight {
            brightness: 900.0,
            ..default()
        },
        Transform::from_xyz(0.0, 12.0, 21.0).looking_at(6.5 * Vec3::Y, Vec3::Y),
    ));
}

fn cut(
    mut commands: Commands,
    mouse: Res<ButtonInput<MouseButton>>,
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    mut rays: MeshRayCast,
    parts: Query<(&PlantPart, &ChildOf)>,
) {
    let (camera, eye) = *camera;
    if mouse.just_pressed(MouseButton::Left)
        && let Some(cursor) = window.cursor_position()
        && let Ok(ray) = camera.viewport_to_world(eye, cursor)
        && let Some((entity, hit)) = rays.cast_ray(ray, &default()).first()
        && let Ok((part, &ChildOf(plant))) = parts.get(*entity)
        && let Some(module) = hit.triangle_index.and_then(|index| part.module_of(index))
    {
        commands.trigger(Prune::new(plant, module));
    }
}

fn control(keys: Res<ButtonInput<KeyCode>>, mut playback: Single<&mut Playback>) {
    if keys.just_pressed(KeyCode::Space) {
        playback.speed = if playback.speed == 0.0 { 0.5 } else { 0.0 };
    }
    if keys.just_pressed(KeyCode::KeyR) {
        playback.time = 0.0;
    }
}
