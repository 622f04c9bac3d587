//! A grid of nutrient that roots use up.

use std::fmt;

use lsys_core::{EnvironmentError, Query};
use lsys_geometry::{
    Bounds,
    nalgebra::{Point3, Vector3},
};
use rustc_hash::FxHashMap;

use super::{
    Habitat, HabitatError, Survey,
    error::{SIZE, is_size, message, require},
};

/// Asks [`Soil`] for this much nutrient from the module's cell.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Uptake(pub f64);

impl Query for Uptake {
    type Answer = Supply;
}

/// What the soil gives a module. Outside the grid, all is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Supply {
    /// The nutrient taken. Modules that want more than their cell has share it by their demands.
    pub amount: f64,
    /// The nutrient in the cell, before any was taken.
    pub level: f64,
    /// The rise of that level for each unit of length, which points to richer soil.
    pub gradient: Vector3<f64>,
}

/// A grid of cubic cells whose nutrient is taken up and diffuses. It answers [`Uptake`].
///
/// Before each step the plants take their share, and then the rest diffuses. None passes the
/// grid's walls, so what the plants took and what is left sum to what there was. A step takes time
/// in proportion to the cells and the queries.
#[derive(Clone, PartialEq)]
pub struct Soil {
    corner: Point3<f64>,
    cell: f64,
    counts: [usize; 3],
    levels: Vec<f64>,
    diffusion: f64,
}

impl Soil {
    /// The most cells in a grid: 2²⁷, which take 1 GiB.
    pub const MAX_CELLS: usize = 1 << 27;

    /// The fewest cells of side `cell` that cover the box with these opposite corners, centred on
    /// it. Each holds 1. A flat box gets one layer.
    ///
    /// # Errors
    ///
    /// A corner is not finite, the side is not positive, or there would be more than
    /// [`MAX_CELLS`](Self::MAX_CELLS).
    pub fn new(
        corner: impl Into<Point3<f64>>,
        opposite: impl Into<Point3<f64>>,
        cell: f64,
    ) -> Result<Self, HabitatError> {
        let corner = corner.into();
        let opposite = opposite.into();
        let size = (opposite - corner).abs();
        require(size.sum().is_finite(), "corners of a soil", "finite")?;
        require(
            cell > 0.0 && cell.is_normal(),
            "side of a cell",
            "positive and finite",
        )?;
        // The allowance keeps 0.9 / 0.3 from making four cells.
        let counts = size.map(|side| (side / cell - 1e-9).ceil().max(1.0));
        let cells = counts.product();
        let limit = Self::MAX_CELLS;
        if cells > limit as f64 {
            return Err(HabitatError::TooManyCells { cells, limit });
        }
        Ok(Self {
            corner: Bounds::new(corner, opposite).center() - counts * (cell / 2.0),
            cell,
            counts: counts.map(|count| count as usize).into(),
            levels: vec![1.0; cells as usize],
            diffusion: 0.0,
        })
    }

    /// Sets each cell's nutrient from the position of its centre.
    pub fn nutrient(mut self, mut level: impl FnMut(Point3<f64>) -> f64) -> Self {
        self.levels = self.cells().map(|(center, _)| level(center)).collect();
        self
    }

    /// Sets the diffusion coefficient, in units of length squared a step. The default is 0.
    ///
    /// Any size is stable and costs the same.
    pub fn diffusion(self, diffusion: f64) -> Self {
        Self { diffusion, ..self }
    }

    /// The nutrient in the cell that holds `point`, or `None` outside the grid.
    pub fn level(&self, point: impl Into<Point3<f64>>) -> Option<f64> {
        Some(self.levels[self.locate(point.into())?])
    }

    /// As [`level`](Self::level), to add to or take from between steps.
    pub fn level_mut(&mut self, point: impl Into<Point3<f64>>) -> Option<&mut f64> {
        self.locate(point.into()).map(|cell| &mut self.levels[cell])
    }

    /// The nutrient in all the cells.
    pub fn total(&self) -> f64 {
        self.levels.iter().sum()
    }

    /// The centre and nutrient of each cell, with x changing fastest and z slowest.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = (Point3<f64>, f64)> {
        self.levels.iter().enumerate().map(|(cell, &level)| {
            let place = Vector3::from_fn(|axis, _| self.place(cell, axis) as f64 + 0.5);
            (self.corner + place * self.cell, level)
        })
    }

    fn stride(&self, axis: usize) -> usize {
        self.counts[..axis].iter().product()
    }

    fn place(&self, cell: usize, axis: usize) -> usize {
        cell / self.stride(axis) % self.counts[axis]
    }

    fn locate(&self, point: Point3<f64>) -> Option<usize> {
        let offset = |axis: usize| {
            let place = (point[axis] - self.corner[axis]) / self.cell;
            let count = self.counts[axis];
            // A seed on the surface is in the soil, whichever way the rounding went.
            let inside = (-1e-9..=count as f64 + 1e-9).contains(&place);
            inside.then(|| (place as usize).min(count - 1) * self.stride(axis))
        };
        (0..3).map(offset).sum()
    }

    fn gradient(&self, cell: usize) -> Vector3<f64> {
        Vector3::from_fn(|axis, _| {
            let place = self.place(cell, axis);
            let stride = self.stride(axis);
            let back = place.min(1);
            let ahead = (self.counts[axis] - 1 - place).min(1);
            let rise = self.levels[cell + ahead * stride] - self.levels[cell - back * stride];
            rise / ((back + ahead).max(1) as f64 * self.cell)
        })
    }

    /// One backward Euler step along one axis, by Thomas's algorithm on all its lines at once.
    fn diffuse(&mut self, axis: usize, rate: f64) {
        let count = self.counts[axis];
        let stride = self.stride(axis);
        // Row i has the pivot `rest + rate`, and the last has `rest`. Keeping `rest` apart
        // avoids a subtraction that would lose nutrient at high rates.
        let mut rest = 1.0;
        let pivots: Vec<f64> = (1..=count)
            .map(|row| {
                let pivot = if row == count { rest } else { rest + rate };
                rest = 1.0 + rest * (rate / pivot);
                pivot
            })
            .collect();
        for block in self.levels.chunks_exact_mut(count * stride) {
            for (row, pivot) in pivots.iter().enumerate() {
                for cell in row * stride..(row + 1) * stride {
                    let before = if row == 0 { 0.0 } else { block[cell - stride] };
                    block[cell] = (block[cell] + rate * before) / pivot;
                }
            }
            for (row, pivot) in pivots[..count - 1].iter().enumerate().rev() {
                for cell in row * stride..(row + 1) * stride {
                    block[cell] += rate / pivot * block[cell + stride];
                }
            }
        }
    }
}

impl Habitat for Soil {
    fn answer(&mut self, survey: &mut Survey<'_>) -> Result<(), EnvironmentError> {
        require(is_size(self.diffusion), "diffusion coefficient", SIZE)?;
        let is_sound = self.levels.iter().all(|&level| is_size(level));
        require(is_sound, "nutrient in each cell", SIZE)?;

        let mut demands = FxHashMap::<usize, f64>::default();
        for (spot, Uptake(demand)) in survey.asked() {
            let demand = message(spot, "Uptake", demand)?;
            if let Some(cell) = self.locate(spot.position) {
                *demands.entry(cell).or_default() += demand;
            }
        }
        survey.reply(|spot, Uptake(demand)| {
            self.locate(spot.position)
                .map_or_else(Supply::default, |cell| Supply {
                    amount: demand * (self.levels[cell] / demands[&cell]).min(1.0),
                    level: self.levels[cell],
                    gradient: self.gradient(cell),
                })
        });
        for (cell, demand) in demands {
            self.levels[cell] = (self.levels[cell] - demand).max(0.0);
        }

        // At this rate one step already levels any grid.
        let rate = (self.diffusion / self.cell / self.cell).min(1e40);
        if rate > 0.0 {
            (0..3).for_each(|axis| self.diffuse(axis, rate));
        }
        Ok(())
    }
}

impl fmt::Debug for Soil {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Soil")
            .field("counts", &self.counts)
            .field("cell", &self.cell)
            .field("diffusion", &self.diffusion)
            .finish_non_exhaustive()
    }
}
