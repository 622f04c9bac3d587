//! The part of the plane that a raster shows.

use lsys_geometry::{Bounds, DensityGrid};
use nalgebra::{Point3, Vector3};

use crate::walker::Pilot;
use crate::{Ifs, IfsError};

impl Ifs {
    /// The box whose x and y a raster of `width` by `height` pixels shows, with either algorithm.
    ///
    /// It has the raster's shape, and holds the [`bounds`](Self::bounds) with a margin of 2%.
    /// Where those cannot be had, or are far too wide, it holds a fixed sample of points with a
    /// margin of 5%.
    pub fn window(&self, width: usize, height: usize) -> Result<Bounds, IfsError> {
        Ok(self.window_from(&Pilot::new(self)?, width, height))
    }

    pub(crate) fn window_from(&self, pilot: &Pilot, width: usize, height: usize) -> Bounds {
        let sample = pilot.bounds;
        let extent = |bounds: &Bounds| bounds.size().xy().max();
        let loose = self.is_recurrent() || self.maps().iter().any(|map| map.set().is_some());
        let allowed = extent(&sample) * if loose { 1.05 } else { 4.0 };
        let (bounds, margin) = match self.bounds() {
            Ok(bounds) if extent(&bounds) <= allowed => (bounds, 1.04),
            _ => (sample, 1.1),
        };
        let width = width.max(1) as f64;
        let height = height.max(1) as f64;
        let center = bounds.center();
        let size = bounds.size() * margin;
        let mut pixel = (size.x / width).max(size.y / height);
        if pixel <= 1e-14 * center.coords.amax() + 1e-100 {
            // The attractor is a point, so any scale will do.
            pixel = (1.0 + center.coords.amax()) / width;
        }
        let half = Vector3::new(pixel * width, pixel * height, size.z) / 2.0;
        Bounds::new(center - half, center + half)
    }
}

/// The cells of a grid laid over a window.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub columns: usize,
    pub rows: usize,
    /// The top left corner.
    pub origin: Point3<f64>,
    /// Cells for each unit. Rows run down, so y's is negative.
    pub scale: Vector3<f64>,
}

impl Frame {
    pub fn new(window: Bounds, grid: &DensityGrid) -> Result<Self, IfsError> {
        let columns = grid.columns();
        let rows = grid.rows();
        let across = columns as f64 / window.size().x;
        let down = rows as f64 / window.size().y;
        if ![across, down]
            .iter()
            .all(|&scale| scale > 0.0 && scale.is_finite())
        {
            return Err(IfsError::Window);
        }
        let origin = Point3::new(window.min.x, window.max.y, 0.0);
        Ok(Self {
            columns,
            rows,
            origin,
            scale: Vector3::new(across, -down, across),
        })
    }

    /// A point's column, row and depth, with their fractions.
    #[inline]
    pub fn locate(&self, point: Point3<f64>) -> Vector3<f64> {
        (point - self.origin).component_mul(&self.scale)
    }

    /// The index of the cell that `point` lies in.
    #[inline]
    pub fn cell(&self, point: Point3<f64>) -> Option<usize> {
        let at = self.locate(point);
        let inside =
            (0.0..self.columns as f64).contains(&at.x) && (0.0..self.rows as f64).contains(&at.y);
        inside.then(|| at.y as u32 as usize * self.columns + at.x as u32 as usize)
    }
}
