//! A material, ready to be sampled.

use lsys_geometry::{
    Color, Material, Texture,
    nalgebra::{Vector2, Vector3, Vector4},
};

pub(super) struct Finish {
    /// sRGB, from 0 to 1.
    color: Vector3<f32>,
    pub roughness: f32,
    pub is_double_sided: bool,
    colors: Option<Pyramid>,
    normals: Option<Pyramid>,
    /// The least opacity that is not a hole.
    cutoff: Option<f32>,
}

impl Finish {
    pub fn new(material: &Material) -> Self {
        let colors = material.color_texture.as_ref();
        let is_cut = material.alpha_cutoff.is_some();
        Self {
            color: material.color.to_srgb().into(),
            roughness: material.roughness as f32,
            is_double_sided: material.is_double_sided,
            colors: colors.map(|texture| Pyramid::new(texture, is_cut)),
            normals: material
                .normal_texture
                .as_ref()
                .map(|texture| Pyramid::new(texture, false)),
            cutoff: colors
                .and(material.alpha_cutoff)
                .map(|cutoff| 255.0 * cutoff as f32),
        }
    }

    pub fn is_cut_out(&self) -> bool {
        self.cutoff.is_some()
    }

    /// The share of its area that is not holes.
    pub fn coverage(&self) -> f32 {
        let colors = self.colors.as_ref().filter(|_| self.is_cut_out());
        colors.map_or(1.0, |colors| {
            colors.sample(Vector2::zeros(), f32::MAX).w / 255.0
        })
    }

    /// Whether there is no hole at `uv`. A pixel has many samples, so this needs no smaller copy.
    pub fn covers(&self, uv: Vector2<f32>) -> bool {
        let cut = self.colors.as_ref().zip(self.cutoff);
        cut.is_none_or(|(colors, cutoff)| colors.levels[0].opacity(uv) >= cutoff)
    }

    /// The factor on a vertex's sRGB, for a pixel that spans this `area` of the texture.
    pub fn color(&self, uv: Vector2<f32>, area: f32) -> Vector3<f32> {
        match &self.colors {
            Some(colors) => self.color.component_mul(&colors.sample(uv, area).xyz()) / 255.0,
            None => self.color,
        }
    }

    pub fn plain_color(&self) -> Color {
        Color::from_srgb(self.color(Vector2::zeros(), f32::MAX).into())
    }

    /// The normal along u, along v and off the surface, if it has a texture of them.
    pub fn bump(&self, uv: Vector2<f32>, area: f32) -> Option<Vector3<f32>> {
        Some((self.normals.as_ref()?.sample(uv, area).xyz() / 127.5).add_scalar(-1.0))
    }
}

/// A texture, and copies of it that halve down to one pixel.
struct Pyramid {
    levels: Vec<Level>,
}

struct Level {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 4]>,
}

impl Pyramid {
    fn new(texture: &Texture, has_holes: bool) -> Self {
        let pixel = |&[r, g, b, alpha]: &[u8; 4]| [r, g, b, if has_holes { alpha } else { 255 }];
        let full = Level {
            width: texture.width(),
            height: texture.height(),
            pixels: texture.pixels().iter().map(pixel).collect(),
        };
        Self {
            levels: std::iter::successors(Some(full), Level::halved).collect(),
        }
    }

    fn sample(&self, uv: Vector2<f32>, area: f32) -> Vector4<f32> {
        let level = (area * self.levels[0].pixels.len() as f32).log2() / 2.0;
        let level = &self.levels[(level as usize).min(self.levels.len() - 1)];
        mean(level.around(uv))
    }
}

impl Level {
    fn halved(&self) -> Option<Self> {
        let width = self.width.div_ceil(2);
        let height = self.height.div_ceil(2);
        let pixel = |i: usize| {
            let corners = [0, 1, 2, 3].map(|k| {
                (
                    self.pixel(i % width * 2 + k % 2, i / width * 2 + k / 2),
                    0.25,
                )
            });
            mean(corners).map(|level| (level + 0.5) as u8).into()
        };
        (self.pixels.len() > 1).then(|| Self {
            width,
            height,
            pixels: (0..width * height).map(pixel).collect(),
        })
    }

    /// One past the last column or row is the first.
    fn pixel(&self, column: usize, row: usize) -> [u8; 4] {
        let wrap = |at: usize, count: usize| if at < count { at } else { 0 };
        self.pixels[wrap(row, self.height) * self.width + wrap(column, self.width)]
    }

    /// The four pixels round `uv`, with their weights.
    fn around(&self, uv: Vector2<f32>) -> [([u8; 4], f32); 4] {
        let [x, y] = [(uv.x, self.width), (1.0 - uv.y, self.height)].map(|(share, count)| {
            let share = share - 0.5 / count as f32;
            (share - share.floor()) * count as f32
        });
        let column = x as usize;
        let row = y as usize;
        let right = x - column as f32;
        let down = y - row as f32;
        [
            (self.pixel(column, row), (1.0 - right) * (1.0 - down)),
            (self.pixel(column + 1, row), right * (1.0 - down)),
            (self.pixel(column, row + 1), (1.0 - right) * down),
            (self.pixel(column + 1, row + 1), right * down),
        ]
    }

    fn opacity(&self, uv: Vector2<f32>) -> f32 {
        // The small addition keeps rounding from holing what is opaque.
        self.around(uv)
            .iter()
            .map(|&(pixel, weight)| f32::from(pixel[3]) * weight)
            .sum::<f32>()
            + 0.01
    }
}

/// Colours are weighted by their opacity too, so that those in the holes do not show at the edges.
fn mean(pixels: [([u8; 4], f32); 4]) -> Vector4<f32> {
    let mut color = Vector3::zeros();
    let mut opacity = 0.0;
    for ([r, g, b, alpha], weight) in pixels {
        let weight = weight * (f32::from(alpha) + 1e-3);
        color += Vector3::new(r, g, b).map(f32::from) * weight;
        opacity += weight;
    }
    (color / opacity).push(opacity)
}
