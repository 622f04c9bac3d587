//! Meshes, materials and images.

use bevy::{camera::primitives::Aabb, mesh::VertexAttributeValues, prelude::*};
use lsys_bevy::{lsys::plants::*, *};

use crate::app::*;

fn material(app: &App, part: Entity) -> &PlantMaterial {
    let materials = app.world().resource::<Assets<PlantMaterial>>();
    let handle = app.get::<MeshMaterial3d<PlantMaterial>>(part);
    materials.get(handle).unwrap()
}

fn oak(app: &mut App) -> [Entity; 2] {
    let plant = app.grow((Plant::species(Oak::default()), Detail::full()));
    app.parts(plant).try_into().unwrap()
}

fn vectors(mesh: &Mesh, attribute: bevy::mesh::MeshVertexAttribute) -> &[[f32; 4]] {
    match mesh.attribute(attribute) {
        Some(VertexAttributeValues::Float32x4(values)) => values,
        _ => panic!("no such attribute"),
    }
}

#[test]
fn alike_plants_share_meshes_and_all_share_materials() {
    let mut app = app();
    let [first, twin, other] =
        [1, 1, 2].map(|seed| app.grow(Plant::species(Fern::default()).with_seed(seed)));
    assert_eq!(app.meshes(first), app.meshes(twin));
    assert_ne!(app.meshes(first), app.meshes(other));
    assert_eq!(app.world().resource::<Assets<PlantMaterial>>().len(), 2);

    let [first, twin] = [fork(4), fork(4)].map(|plant| app.grow(plant));
    assert_eq!(app.meshes(first), app.meshes(twin));
}

#[test]
fn leaves_are_cut_out_and_keep_their_cover_in_every_mipmap() {
    let mut app = app();
    let [bark, leaves] = oak(&mut app);
    assert!(material(&app, bark).base.normal_map_texture.is_some());
    let leaves = &material(&app, leaves).base;
    let AlphaMode::Mask(cutoff) = leaves.alpha_mode else {
        panic!("the leaves have no holes");
    };
    assert_eq!(leaves.cull_mode, None);

    let images = app.world().resource::<Assets<Image>>();
    let image = images.get(leaves.base_color_texture.as_ref().unwrap());
    let image = image.unwrap();
    let source = materials::oak_leaves().color_texture.unwrap();
    let mut bytes = image.data.as_deref().unwrap();
    assert!(bytes.starts_with(source.pixels().as_flattened()));
    let mut covers = Vec::new();
    for level in 0..image.texture_descriptor.mip_level_count {
        let size = (image.size() >> level).max(UVec2::ONE).element_product() as usize;
        let pixels = bytes.split_off(..4 * size).unwrap().chunks(4);
        let solid = pixels.filter(|pixel| f32::from(pixel[3]) / 255.0 >= cutoff);
        covers.push(solid.count() as f32 / size as f32);
    }
    assert!(bytes.is_empty());
    assert!(covers.iter().all(|cover| *cover >= covers[0]), "{covers:?}");
    assert!(covers[5] < covers[0] + 0.02, "{covers:?}");
}

#[test]
fn tangents_agree_with_those_that_bevy_makes() {
    let mut app = app();
    let [bark, _] = oak(&mut app);
    let mesh = app.mesh(bark);
    let remade = mesh.clone().with_generated_tangents().unwrap();
    let ours = vectors(mesh, Mesh::ATTRIBUTE_TANGENT);
    let pairs = ours.iter().zip(vectors(&remade, Mesh::ATTRIBUTE_TANGENT));
    let agreeing = pairs
        .filter(|(a, b)| a[3] == b[3] && Vec4::from(**a).xyz().dot(Vec4::from(**b).xyz()) > 0.7);
    let agreeing = agreeing.count();
    assert!(
        agreeing * 10 > ours.len() * 9,
        "{agreeing} of {}",
        ours.len()
    );
}

#[test]
fn the_wind_reaches_materials_and_bounds_leave_it_room() {
    let mut app = app();
    let [bark, leaves] = oak(&mut app);
    let breeze = |app: &App| format!("{:?}", material(app, leaves).extension);
    assert!(breeze(&app).contains("(0.0, 0.0, 0.0, 0.0)"));
    app.insert_resource(Wind::new(Vec3::Z * 50.0));
    app.update();
    assert!(breeze(&app).contains("(0.0, 0.0, 3.0, 0.0)"));

    let mesh = app.mesh(bark);
    let sways = vectors(mesh, Sway::ATTRIBUTE);
    assert_eq!(sways.len(), mesh.count_vertices());
    assert_eq!(sways[0][..3], [0.0; 3], "the root moves");
    let positions = mesh.attribute(Mesh::ATTRIBUTE_POSITION).unwrap();
    let heights = positions.as_float3().unwrap().iter().map(|point| point[1]);
    assert!(app.get::<Aabb>(bark).max().y > heights.fold(0.0, f32::max) + 0.5);
}
