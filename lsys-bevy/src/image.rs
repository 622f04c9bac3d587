//! Textures as Bevy's images, with mipmaps.

use bevy::{
    asset::RenderAssetUsages,
    image::{ImageAddressMode, ImageSampler, ImageSamplerDescriptor},
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
};
use lsys::geometry::Texture;

/// What the pixels of a texture mean.
#[derive(Clone, Copy, Hash)]
pub enum Content {
    Colors,
    /// Colours, with a hole wherever the opacity is below the cutoff.
    Cutout {
        cutoff: u8,
    },
    Normals,
}

/// One level of a mipmap. Colours are in linear light.
struct Level {
    width: usize,
    height: usize,
    pixels: Vec<Vec4>,
}

pub fn image(texture: &Texture, content: Content) -> Image {
    let size = Extent3d {
        width: texture.width() as u32,
        height: texture.height() as u32,
        depth_or_array_layers: 1,
    };
    let format = match content {
        Content::Colors | Content::Cutout { .. } => TextureFormat::Rgba8UnormSrgb,
        Content::Normals => TextureFormat::Rgba8Unorm,
    };
    let usage = RenderAssetUsages::default();
    let mut image = Image::new_uninit(size, TextureDimension::D2, format, usage);
    image.texture_descriptor.mip_level_count = size.max_mips(TextureDimension::D2);
    image.data = Some(mipmap(texture, content));
    image.sampler = ImageSampler::Descriptor(ImageSamplerDescriptor {
        address_mode_u: ImageAddressMode::Repeat,
        address_mode_v: ImageAddressMode::Repeat,
        ..ImageSamplerDescriptor::linear()
    });
    image
}

/// The bytes of every level, from the texture itself down to one pixel.
fn mipmap(texture: &Texture, content: Content) -> Vec<u8> {
    let pixels = texture.pixels();
    let mut bytes = pixels.as_flattened().to_vec();
    let mut level = Level {
        width: texture.width(),
        height: texture.height(),
        pixels: pixels.iter().map(|&pixel| content.decode(pixel)).collect(),
    };
    let cutoff = content.cutoff();
    let solid = pixels.iter().filter(|pixel| pixel[3] >= cutoff).count();
    let coverage = solid as f32 / pixels.len() as f32;
    while level.pixels.len() > 1 {
        level = level.halved();
        // Plain averages fall below the cutoff, and a tree would lose its leaves with distance.
        let gain = match content {
            Content::Cutout { .. } => f32::from(cutoff) / 255.0 / level.least_opacity_of(coverage),
            Content::Colors | Content::Normals => 1.0,
        };
        let gains = Vec4::ONE.with_w(gain);
        let encoded = level
            .pixels
            .iter()
            .map(|pixel| content.encode(pixel * gains));
        bytes.extend(encoded.flatten());
    }
    bytes
}

impl Content {
    fn cutoff(self) -> u8 {
        match self {
            Self::Cutout { cutoff } => cutoff,
            Self::Colors | Self::Normals => 0,
        }
    }

    fn decode(self, pixel: [u8; 4]) -> Vec4 {
        match self {
            Self::Normals => LinearRgba::from_u8_array(pixel).to_vec4(),
            _ => LinearRgba::from(Srgba::from_u8_array(pixel)).to_vec4(),
        }
    }

    fn encode(self, pixel: Vec4) -> [u8; 4] {
        let linear = LinearRgba::from_vec4(pixel);
        match self {
            Self::Normals => linear.to_u8_array(),
            _ => Srgba::from(linear).to_u8_array(),
        }
    }
}

impl Level {
    fn halved(&self) -> Self {
        let width = (self.width / 2).max(1);
        let height = (self.height / 2).max(1);
        let at = |x: usize, y: usize| {
            self.pixels[y.min(self.height - 1) * self.width + x.min(self.width - 1)]
        };
        let pixel = |index: usize| {
            let x = 2 * (index % width);
            let y = 2 * (index / width);
            blend([at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)])
        };
        Self {
            width,
            height,
            pixels: (0..width * height).map(pixel).collect(),
        }
    }

    /// The least opacity among this share of the pixels, taken from the most opaque.
    fn least_opacity_of(&self, share: f32) -> f32 {
        let mut opacities: Vec<f32> = self.pixels.iter().map(|pixel| pixel.w).collect();
        let count = (share * opacities.len() as f32).ceil() as usize;
        let last = count.clamp(1, opacities.len()) - 1;
        let (_, least, _) = opacities.select_nth_unstable_by(last, |a, b| b.total_cmp(a));
        least.max(f32::EPSILON)
    }
}

/// The mean of four pixels, in which the colours of holes hardly count.
fn blend(pixels: [Vec4; 4]) -> Vec4 {
    let mut color = Vec3::ZERO;
    let mut weights = 0.0;
    let mut opacity = 0.0;
    for pixel in pixels {
        let weight = pixel.w + 1e-4;
        color += pixel.xyz() * weight;
        weights += weight;
        opacity += pixel.w / 4.0;
    }
    (color / weights).extend(opacity)
}
