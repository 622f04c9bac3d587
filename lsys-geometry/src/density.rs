//! Counts on a raster.

use crate::{Color, GeometryError};

/// A count for each cell of a raster, and how to show the counts as a picture.
///
/// Cells run in rows from the top left. Each pixel covers `oversampling`² cells. A cell's tone
/// follows the logarithm of its count, so counts of 0 and 1 make a plain two-colour raster.
#[derive(Clone, Debug, PartialEq)]
pub struct DensityGrid {
    width: usize,
    height: usize,
    oversampling: usize,
    counts: Vec<u32>,
    colors: Option<Vec<Color>>,
    ink: Color,
    background: Color,
    gamma: f32,
}

impl DensityGrid {
    /// The most cells that a grid can have: 2²⁸, or 1 GiB of counts.
    pub const MAX_CELLS: usize = 1 << 28;

    /// An empty grid of `width` x `height` pixels, one cell each.
    ///
    /// # Errors
    ///
    /// There must be from 1 to [`MAX_CELLS`](Self::MAX_CELLS) cells.
    pub fn new(width: usize, height: usize) -> Result<Self, GeometryError> {
        Self::oversampled(width, height, 1)
    }

    /// An empty grid of `width` x `height` pixels, each of `oversampling`² cells.
    ///
    /// # Errors
    ///
    /// There must be from 1 to [`MAX_CELLS`](Self::MAX_CELLS) cells.
    pub fn oversampled(
        width: usize,
        height: usize,
        oversampling: usize,
    ) -> Result<Self, GeometryError> {
        let limit = Self::MAX_CELLS;
        let cells = [height, oversampling, oversampling]
            .into_iter()
            .try_fold(width, usize::checked_mul)
            .filter(|cells| (1..=limit).contains(cells))
            .ok_or(GeometryError::GridSize {
                width,
                height,
                oversampling,
                limit,
            })?;
        Ok(Self {
            width,
            height,
            oversampling,
            counts: vec![0; cells],
            colors: None,
            ink: Color::hex(0x17421c),
            background: Color::PAPER,
            gamma: 1.6,
        })
    }

    /// Gives each cell its own ink, such as the mean colour of the points in it.
    ///
    /// # Errors
    ///
    /// There must be one colour for each cell.
    pub fn with_colors(mut self, colors: Vec<Color>) -> Result<Self, GeometryError> {
        GeometryError::check_length("colors", &colors, self.counts.len())?;
        self.colors = Some(colors);
        Ok(self)
    }

    /// Sets the colour of the fullest cell, for a grid without colours. The default is dark green.
    pub fn with_ink(mut self, ink: Color) -> Self {
        self.ink = ink;
        self
    }

    /// Sets the colour of an empty cell. The default is [`Color::PAPER`].
    pub fn with_background(mut self, background: Color) -> Self {
        self.background = background;
        self
    }

    /// Sets the gamma, clamped from 0.01 to 100: more shows faint cells more. The default is 1.6.
    pub fn with_gamma(mut self, gamma: f64) -> Self {
        self.gamma = if gamma.is_nan() {
            self.gamma
        } else {
            gamma.clamp(0.01, 100.0) as f32
        };
        self
    }

    /// The width in pixels.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The cells along one side of a pixel.
    pub fn oversampling(&self) -> usize {
        self.oversampling
    }

    /// The cells in a row.
    pub fn columns(&self) -> usize {
        self.width * self.oversampling
    }

    /// The rows of cells.
    pub fn rows(&self) -> usize {
        self.height * self.oversampling
    }

    /// The count of each cell, at `row * columns() + column`.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The counts, to fill in.
    pub fn counts_mut(&mut self) -> &mut [u32] {
        &mut self.counts
    }

    /// The ink of each cell, if it has colours.
    pub fn colors(&self) -> Option<&[Color]> {
        self.colors.as_deref()
    }

    /// The sum of the counts. Takes one pass.
    pub fn total(&self) -> u64 {
        self.counts.iter().map(|&count| u64::from(count)).sum()
    }

    /// The picture, in rows from the top left.
    ///
    /// A cell takes the share (ln(1 + count) / ln(1 + greatest count))^(1 / gamma) of its ink,
    /// and a pixel is the mean of its cells.
    pub fn to_pixels(&self) -> Vec<Color> {
        let paper = self.background.to_srgb();
        let on_paper = |Ink { light, cover }| {
            Color::from_srgb([0, 1, 2].map(|i| light[i] + paper[i] * (1.0 - cover)))
        };
        self.inks().map(on_paper).collect()
    }

    /// The same picture with no background: each pixel's ink, and its opacity from 0 to 255.
    #[doc(hidden)]
    pub fn to_transparent_pixels(&self) -> Vec<(Color, u8)> {
        let alone = |Ink { light, cover }| match (cover * 255.0 + 0.5) as u8 {
            0 => (self.background, 0),
            alpha => (Color::from_srgb(light.map(|c| c / cover)), alpha),
        };
        self.inks().map(alone).collect()
    }

    fn inks(&self) -> impl Iterator<Item = Ink> {
        let fullest = self.counts.iter().fold(1, |most, &count| count.max(most));
        let full = (fullest as f32).ln_1p();
        let side = self.oversampling;
        (0..self.width * self.height).map(move |index| {
            let corner = (index / self.width * self.columns() + index % self.width) * side;
            let cells = (0..side * side).map(|i| corner + i / side * self.columns() + i % side);
            let mut sum = Ink::default();
            for cell in cells.filter(|&cell| self.counts[cell] > 0) {
                let tone = ((self.counts[cell] as f32).ln_1p() / full).powf(self.gamma.recip());
                let share = tone / (side * side) as f32;
                let ink = self
                    .colors()
                    .map_or(self.ink, |colors| colors[cell])
                    .to_srgb();
                sum.light = [0, 1, 2].map(|i| sum.light[i] + ink[i] * share);
                sum.cover += share;
            }
            sum
        })
    }
}

/// What the cells of one pixel lay on the paper.
#[derive(Default)]
struct Ink {
    /// The sRGB channels, times the cover.
    light: [f32; 3],
    /// The share of the paper that is hidden.
    cover: f32,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tones_are_logarithmic_and_averaged_over_a_pixel() {
        let mut grid = DensityGrid::oversampled(3, 1, 2)
            .unwrap()
            .with_gamma(1.0)
            .with_background(Color::BLACK)
            .with_ink(Color::rgb(200, 0, 0));
        grid.counts_mut()
            .copy_from_slice(&[99, 99, 9, 9, 99, 0, 99, 99, 9, 9, 0, 0]);
        let reds: Vec<_> = grid.to_pixels().iter().map(|pixel| pixel.r).collect();
        assert_eq!(reds, [200, 100, 50]);
    }

    #[test]
    fn impossible_sizes_are_refused() {
        for (width, height) in [(0, 5), (usize::MAX, 2), (1 << 15, 1 << 14)] {
            assert!(matches!(
                DensityGrid::new(width, height),
                Err(GeometryError::GridSize { .. })
            ));
        }
    }
}
