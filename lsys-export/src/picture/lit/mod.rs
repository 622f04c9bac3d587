//! The software renderer.
//!
//! The solid is rasterised twice, into depth buffers: once from the sun, for shadows, and once
//! from the camera, at nine samples a pixel. Each piece that shows in a pixel is then shaded once.

mod bands;
mod finish;
mod hit;
mod raster;
mod shade;
mod shadow;
mod sky;
mod solid;

use lsys_geometry::{Color, nalgebra::Point3};

use super::{
    Image,
    canvas::{self, Paint},
    stage::Stage,
};
use crate::{ExportError, subject::Geometry};
use bands::for_each_band;
use hit::Hit;
use raster::{Raster, Sample};
use shade::Lighting;
use solid::Solid;

/// The samples along one side of a pixel.
const OVERSAMPLING: usize = 3;
/// The rows of pixels that are rendered together, so that their samples stay in cache.
const BAND: usize = 8;

pub(super) fn render(geometry: Geometry<'_>, stage: &Stage<'_>) -> Result<Image, ExportError> {
    let width = stage.picture.width;
    let height = stage.picture.height;
    let solid = Solid::new(geometry, stage)?;
    let lighting = stage.is_lit.then(|| Lighting::new(&solid, stage));
    let view = stage.view.enlarged(OVERSAMPLING as f64);
    let size = [width, height].map(|side| side * OVERSAMPLING);
    let raster = Raster::new(&solid, view, size, BAND * OVERSAMPLING);

    let background = Paint::background(stage.picture);
    let paint_of = |sample: Sample, [x, y]: [f64; 2]| match (&lighting, sample.piece()) {
        (Some(lighting), Some(piece)) => Paint::opaque(lighting.shade(&Hit::new(
            &raster,
            piece,
            Point3::new(x, y, sample.nearness.into()),
        ))),
        (Some(lighting), None) => lighting.backdrop([x, y].map(|at| at / OVERSAMPLING as f64)),
        (None, Some(piece)) => Paint::opaque(solid.plain_color(piece)),
        (None, None) => background,
    };
    let mut pixels = vec![background; width * height];
    for_each_band(&mut pixels, width * BAND, |band, pixels| {
        let samples = raster.band(band);
        for (row, pixels) in pixels.chunks_mut(width).enumerate() {
            for (column, pixel) in pixels.iter_mut().enumerate() {
                *pixel = resolve(
                    |dx, dy| {
                        let (x, y) = (column * OVERSAMPLING + dx, row * OVERSAMPLING + dy);
                        (
                            samples[y * size[0] + x],
                            [x, y + band * BAND * OVERSAMPLING],
                        )
                    },
                    paint_of,
                );
            }
        }
    });
    Ok(canvas::to_image(stage.picture, pixels.iter().copied()))
}

/// The mean paint of a pixel's samples, with one shading for all that show the same piece.
fn resolve(
    sample_at: impl Fn(usize, usize) -> (Sample, [usize; 2]),
    paint_of: impl Fn(Sample, [f64; 2]) -> Paint,
) -> Paint {
    const COUNT: usize = OVERSAMPLING * OVERSAMPLING;
    // The middle sample goes first, and so is the one that is shaded.
    let samples: [_; COUNT] = std::array::from_fn(|i| {
        let i = (i + COUNT / 2) % COUNT;
        sample_at(i % OVERSAMPLING, i / OVERSAMPLING)
    });
    let mut channels = [0; 3];
    let mut opacity = 0;
    let mut last = Color::BLACK;
    let mut left: u32 = (1 << COUNT) - 1;
    while left != 0 {
        let (sample, place) = samples[left.trailing_zeros() as usize];
        let same = (0..COUNT).fold(0, |same, i| {
            same | u32::from(samples[i].0.piece() == sample.piece()) << i
        });
        let Paint { color, alpha } = paint_of(sample, place.map(|at| at as f64 + 0.5));
        let weight = u32::from(alpha) * same.count_ones();
        let levels = <[u8; 3]>::from(color);
        channels = [0, 1, 2].map(|i| channels[i] + u32::from(levels[i]) * weight);
        opacity += weight;
        last = color;
        left &= !same;
    }
    Paint {
        color: Paint::mean_color(channels, opacity).unwrap_or(last),
        alpha: ((opacity + COUNT as u32 / 2) / COUNT as u32) as u8,
    }
}
