//! From a surface to a colour.

use lsys_geometry::{
    Color,
    nalgebra::{Point3, Vector3},
};

use super::{
    hit::{Hit, PLAIN_ROUGHNESS},
    shadow::Shadows,
    sky::Sky,
    solid::Solid,
};
use crate::picture::{canvas::Paint, stage::Stage};

// Light is linear, and 1 shows a white surface as white.
const SUN: Vector3<f32> = Vector3::new(1.30, 1.18, 0.98);
const SKY: Vector3<f32> = Vector3::new(0.74, 0.80, 0.90);
const BOUNCE: Vector3<f32> = Vector3::new(0.46, 0.42, 0.36);
/// The share of sunlight that comes through a leaf.
const TRANSLUCENCY: f32 = 0.5;
/// The strength and the exponent of the highlight on what has no material.
const GLOSS: f32 = 0.07;
const SHARPNESS: f32 = 24.0;
/// Light above this is compressed, so that it nears white without clipping.
const KNEE: f32 = 0.65;
const GROUND_SHADOW: Color = Color::hex(0x1c2430);
const LEVELS: usize = 4096;

/// A warm sun that casts shadows, under a cool sky.
pub(super) struct Lighting<'a> {
    stage: &'a Stage<'a>,
    shadows: Shadows,
    sky: Sky,
    sun: Vector3<f32>,
    eye: Vector3<f32>,
    /// The normal that mirrors the sun into the eye.
    glint: Vector3<f32>,
    to_linear: [f32; 256],
    to_srgb: [u8; LEVELS],
}

impl<'a> Lighting<'a> {
    pub fn new(solid: &Solid<'_>, stage: &'a Stage<'a>) -> Self {
        let (sun, eye) = (stage.sun.eye().cast::<f32>(), stage.view.eye().cast());
        Self {
            stage,
            shadows: Shadows::new(solid, stage),
            sky: Sky::new(solid),
            sun,
            eye,
            glint: (sun + eye).try_normalize(1e-6).unwrap_or(eye),
            to_linear: std::array::from_fn(|level| Color::rgb(level as u8, 0, 0).to_linear()[0]),
            to_srgb: std::array::from_fn(|level| {
                Color::from_linear([level as f32 / (LEVELS - 1) as f32, 0.0, 0.0]).r
            }),
        }
    }

    pub fn shade(&self, hit: &Hit) -> Color {
        let normal = hit.normal;
        let albedo = hit
            .color
            .map(|level| self.to_linear[usize::from((level + 0.5) as u8)]);
        let facing = normal.dot(&self.sun);
        // The far side of a solid is in its own shadow, so only a single layer lets light through.
        let sunlight = self
            .shadows
            .sunlight(hit.position, hit.face * hit.face.dot(&self.sun).signum());
        let direct = sunlight
            * if facing > 0.0 {
                facing
            } else {
                -facing * TRANSLUCENCY
            };
        let openness = self.sky.at(hit.position.coords.cast(), normal);
        // Surfaces darken a little as they turn from the eye, which rounds them even in shade.
        let roundness = 0.7 + 0.3 * normal.dot(&self.eye).abs();
        let ambient =
            BOUNCE.lerp(&SKY, 0.5 + 0.5 * normal.y) * ((0.2 + 0.95 * openness) * roundness);
        let polish = (1.0 - hit.roughness) / (1.0 - PLAIN_ROUGHNESS);
        let gloss = GLOSS
            * polish
            * sunlight
            * (4.0 * facing).clamp(0.0, 1.0)
            * normal
                .dot(&self.glint)
                .max(0.0)
                .powi((SHARPNESS * polish) as i32);
        let light = albedo.component_mul(&(ambient + SUN * direct)) + SUN * gloss;
        <[f32; 3]>::from(light)
            .map(|light| self.expose(light))
            .into()
    }

    /// The background at a pixel, with the shadow on the ground.
    pub fn backdrop(&self, [x, y]: [f64; 2]) -> Paint {
        let picture = self.stage.picture;
        let Some(ground) = self.stage.ground else {
            return Paint::background(picture);
        };
        let [far, near] =
            [0.0, 0.25].map(|nearness| self.stage.view.unproject(Point3::new(x, y, nearness)));
        let ray = far - near;
        let shadow = if ray.y < 0.0 {
            self.shadows
                .on_ground(near + ray * ((ground - near.y) / ray.y))
        } else {
            0.0
        };
        if shadow == 0.0 {
            return Paint::background(picture);
        }
        // The frame fits the subject and not its shadow, which fades before the edge cuts it.
        let width = picture.width as f64;
        let height = picture.height as f64;
        let fade = |distance: f64| {
            let t = distance.min(1.0);
            t * t * (3.0 - 2.0 * t)
        };
        let depth = 0.24
            * fade(x.min(width - x) / (0.16 * width))
            * fade(y.min(height - y) / (0.05 * height));
        let cover = depth * f64::from(shadow);
        if picture.is_transparent {
            Paint {
                color: GROUND_SHADOW,
                alpha: (cover * 255.0).round() as u8,
            }
        } else {
            Paint::opaque(picture.background.mix(GROUND_SHADOW, cover))
        }
    }

    fn expose(&self, light: f32) -> u8 {
        let over = (light - KNEE).max(0.0);
        let light = light.min(KNEE) + over / (1.0 + over / (1.0 - KNEE));
        self.to_srgb[((light * (LEVELS - 1) as f32 + 0.5) as u32 as usize).min(LEVELS - 1)]
    }
}
