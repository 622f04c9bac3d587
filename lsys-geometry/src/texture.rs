//! Pictures that lie on surfaces.

use std::{fmt, sync::Arc};

use crate::{Color, GeometryError};

/// A picture for a [`Material`](crate::Material), which repeats. Clones share the pixels.
///
/// u runs from its left edge to its right, and v from its bottom to its top.
#[derive(Clone)]
pub struct Texture(Arc<Picture>);

#[derive(Clone)]
struct Picture {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 4]>,
    mean: Color,
    coverage: f64,
    file: Option<Box<[u8]>>,
}

impl Texture {
    /// The most pixels along one side. A texture takes 4 bytes a pixel.
    pub const MAX_SIDE: usize = 8_192;

    /// A texture from rows of pixels, the top row first. Each is red, green, blue and opacity.
    ///
    /// # Errors
    ///
    /// Each side must be from 1 to [`MAX_SIDE`](Self::MAX_SIDE), and the pixels must fill them.
    pub fn new(width: usize, height: usize, pixels: Vec<[u8; 4]>) -> Result<Self, GeometryError> {
        if ![width, height]
            .iter()
            .all(|side| (1..=Self::MAX_SIDE).contains(side))
        {
            return Err(GeometryError::Setting {
                setting: "Texture::new",
                expected: "given from 1 to 8,192 pixels each way",
            });
        }
        GeometryError::check_length("pixels", &pixels, width * height)?;
        let mut sums = [0_u64; 3];
        let mut opacity = 0_u64;
        for &[r, g, b, alpha] in &pixels {
            let weighted = [r, g, b].map(|level| u64::from(level) * u64::from(alpha));
            sums = [0, 1, 2].map(|i| sums[i] + weighted[i]);
            opacity += u64::from(alpha);
        }
        Ok(Self(Arc::new(Picture {
            width,
            height,
            mean: sums.map(|sum| (sum / opacity.max(1)) as u8).into(),
            coverage: opacity as f64 / (255 * pixels.len()) as f64,
            pixels,
            file: None,
        })))
    }

    /// The pixels across.
    pub fn width(&self) -> usize {
        self.0.width
    }

    /// The pixels down.
    pub fn height(&self) -> usize {
        self.0.height
    }

    /// Its rows, the top one first.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.0.pixels
    }

    /// Its mean opacity, from 0 to 1.
    #[doc(hidden)]
    pub fn coverage(&self) -> f64 {
        self.0.coverage
    }

    /// Its mean colour, weighted by opacity.
    pub(crate) fn mean(&self) -> Color {
        self.0.mean
    }

    /// Keeps the JPEG that the pixels came from, which is far smaller than a PNG of them.
    #[doc(hidden)]
    pub fn with_jpeg(mut self, file: &[u8]) -> Self {
        Arc::make_mut(&mut self.0).file = Some(file.into());
        self
    }

    #[doc(hidden)]
    pub fn jpeg(&self) -> Option<&[u8]> {
        self.0.file.as_deref()
    }
}

impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.width() == other.width() && self.pixels() == other.pixels()
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Texture({} x {})", self.width(), self.height())
    }
}
