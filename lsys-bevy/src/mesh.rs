//! Parts as Bevy's meshes.

use bevy::{
    asset::RenderAssetUsages,
    camera::primitives::Aabb,
    mesh::{Indices, PrimitiveTopology},
    prelude::*,
};
use lsys::geometry::Part;

use crate::{store::Store, wind::Sway};

pub fn share(part: &Part, store: &Store) -> Handle<Mesh> {
    let mesh = convert(part);
    let attributes = mesh.attributes();
    let bytes: Vec<_> = attributes.map(|(_, values)| values.get_bytes()).collect();
    store.share((bytes, part.mesh.indices()), || mesh.clone())
}

/// A box that holds the part in any wind.
pub fn bounds(part: &Part) -> Aabb {
    let positions = part.mesh.positions().iter().copied().map(Vec3::from);
    let mut bounds = Aabb::enclosing(positions).unwrap_or_default();
    bounds.half_extents += part.wind.iter().map(Sway::reach).fold(0.0, f32::max);
    bounds
}

fn convert(part: &Part) -> Mesh {
    let source = &part.mesh;
    let usage = RenderAssetUsages::default();
    let mut mesh = Mesh::new(PrimitiveTopology::TriangleList, usage)
        .with_inserted_indices(Indices::U32(source.indices().to_vec()))
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, source.positions().to_vec())
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, source.normals().to_vec())
        .with_inserted_attribute(Sway::ATTRIBUTE, part.wind.clone());
    if let Some(uvs) = source.uvs() {
        // Bevy's v runs down the image.
        let uvs: Vec<_> = uvs.iter().map(|&[u, v]| [u, 1.0 - v]).collect();
        mesh.insert_attribute(Mesh::ATTRIBUTE_UV_0, uvs);
    }
    if let Some(tangents) = source.to_tangents() {
        mesh.insert_attribute(Mesh::ATTRIBUTE_TANGENT, tangents);
    }
    if let Some(colors) = source.to_linear_colors() {
        let colors: Vec<_> = colors.iter().map(|&[r, g, b]| [r, g, b, 1.0]).collect();
        mesh.insert_attribute(Mesh::ATTRIBUTE_COLOR, colors);
    }
    mesh
}
