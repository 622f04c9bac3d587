//! Materials as Bevy's.

use bevy::prelude::*;
use lsys::geometry::{Material, Texture};

use crate::{
    image::{Content, image},
    store::Store,
    wind::{PlantMaterial, Sway},
};

/// Bark and leaves scatter their light, and Bevy's usual 0.5 makes them look like plastic.
const REFLECTANCE: f32 = 0.2;
/// The share of light that passes through a leaf. Without it, the far side of a crown is black.
const TRANSLUCENCE: f32 = 0.25;

pub fn share(material: &Material, store: &Store) -> Handle<PlantMaterial> {
    let colors = match material.alpha_cutoff {
        Some(cutoff) => Content::Cutout {
            cutoff: (cutoff * 255.0).ceil() as u8,
        },
        None => Content::Colors,
    };
    let share_image = |texture: &Option<Texture>, content| {
        let texture = texture.as_ref()?;
        let contents = (content, texture.width(), texture.pixels().as_flattened());
        Some(store.share(contents, || image(texture, content)))
    };
    let color_texture = share_image(&material.color_texture, colors);
    let normal_texture = share_image(&material.normal_texture, Content::Normals);
    let color = material.color.to_linear();

    let contents = (
        color.map(f32::to_bits),
        material.roughness.to_bits(),
        material.alpha_cutoff.map(f64::to_bits),
        material.is_double_sided,
        color_texture.as_ref().map(Handle::id),
        normal_texture.as_ref().map(Handle::id),
    );
    store.share(contents, || {
        let mut base = StandardMaterial {
            base_color: LinearRgba::from_f32_array_no_alpha(color).into(),
            base_color_texture: color_texture,
            normal_map_texture: normal_texture,
            perceptual_roughness: material.roughness as f32,
            reflectance: REFLECTANCE,
            ..default()
        };
        if let Some(cutoff) = material.alpha_cutoff {
            base.alpha_mode = AlphaMode::Mask(cutoff as f32);
            base.diffuse_transmission = TRANSLUCENCE;
        }
        if material.is_double_sided {
            base.double_sided = true;
            base.cull_mode = None;
        }
        PlantMaterial {
            base,
            extension: Sway::default(),
        }
    })
}
