//! The steady state of diffusion on a grid.

mod cell;
pub(crate) mod current;
mod layout;
mod local;
mod multigrid;
mod solver;
mod stream;
mod transport;

use std::{array, fmt};

use crate::DlaError;
use crate::error::{require, require_at_most};
use crate::space::{Site, Vector, add, block, check_range, to_vector};
pub use cell::Cell;
use cell::Kind;
use layout::Layout;
use solver::Solver;

/// The most cells in a [`Field`]: 4096², or 256³. They take about 70 bytes each.
pub const MAX_CELLS: usize = 1 << 24;

/// How many iterations a solve may take, unless the user says otherwise.
pub(crate) const DEFAULT_MAX_ITERATIONS: usize = 500;

/// A potential or concentration that obeys Laplace's equation, on a box of square (`D` = 2) or
/// cubic (`D` = 3) cells. Nothing flows through the sides of the box.
///
/// Each solve starts from the last. It uses conjugate gradients with a multigrid preconditioner,
/// and takes time about in proportion to the number of cells.
///
/// ```
/// use lsys_dla::{Cell, Field};
///
/// let mut field = Field::new([0, 0], [10, 4], |[x, _]| match x {
///     0 => Cell::Fixed(0.0),
///     10 => Cell::Fixed(1.0),
///     _ => Cell::Free,
/// })?;
/// field.solve()?;
/// assert!((field.value([3, 2]).unwrap() - 0.3).abs() < 1e-6);
/// # Ok::<(), lsys_dla::DlaError>(())
/// ```
#[derive(Clone)]
pub struct Field<const D: usize> {
    low: Site<D>,
    layout: Layout<D>,
    kinds: Vec<Kind>,
    values: Vec<f64>,
    solver: Solver<D>,
    tolerance: f64,
    max_iterations: usize,
}

impl<const D: usize> Field<D> {
    /// The sites from `low` to `high` inclusive, up to [`MAX_CELLS`]. Free cells start at 0.
    pub fn new(
        low: [i32; D],
        high: [i32; D],
        mut cell: impl FnMut([i32; D]) -> Cell,
    ) -> Result<Self, DlaError> {
        const { assert!(D == 2 || D == 3, "fields have two or three dimensions") };
        let mut cells = 1usize;
        for (low, high) in low.into_iter().zip(high) {
            require(low <= high, "high", high, "at least `low` along each axis")?;
            cells = cells.saturating_mul((high.abs_diff(low) as usize).saturating_add(1));
        }
        require_at_most("grid cells", cells, MAX_CELLS)?;
        [low, high]
            .map(to_vector)
            .into_iter()
            .try_for_each(check_range)?;

        let layout = Layout::new(array::from_fn(|axis| high[axis] - low[axis] + 1));
        let mut field = Self {
            low,
            layout,
            kinds: layout.filled(Kind::Barrier),
            values: layout.filled(0.0),
            solver: Solver::new(layout),
            tolerance: 1e-6,
            max_iterations: DEFAULT_MAX_ITERATIONS,
        };
        block(low, high).try_for_each(|site| field.set(site, cell(site)))?;
        Ok(field)
    }

    /// Sets the residual at which a solve ends, as a share of the largest fixed value's size. The
    /// default is 10⁻⁶.
    ///
    /// The residual is the sum, over the free cells, of the size of the net flow into each. The
    /// flows into the fixed cells are wrong by no more than that in all.
    #[must_use]
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = tolerance;
        self
    }

    /// Gives up on a solve after this many iterations. The default is 500, and 20 are usual.
    #[must_use]
    pub fn max_iterations(mut self, iterations: usize) -> Self {
        self.max_iterations = iterations;
        self
    }

    /// Changes one cell. A cell that is set free keeps its value until the next solve.
    pub fn set(&mut self, site: [i32; D], cell: Cell) -> Result<(), DlaError> {
        let index = self.index(site).ok_or_else(|| DlaError::OutsideField {
            site: array::from_fn(|axis| site.get(axis).copied().unwrap_or(0)),
        })?;
        self.kinds[index] = match cell {
            Cell::Free => Kind::Free,
            Cell::Barrier => Kind::Barrier,
            Cell::Fixed(value) => {
                require(value.abs() <= 1e100, "Cell::Fixed", value, "within ±1e100")?;
                self.values[index] = value;
                Kind::Fixed
            }
        };
        Ok(())
    }

    /// Brings the free cells to the steady state, and gives the number of iterations.
    ///
    /// Cells that barriers cut off from every fixed one have no meaningful value. After
    /// [`DlaError::NotConverged`] the values are the best so far, and a new solve goes on from them.
    pub fn solve(&mut self) -> Result<usize, DlaError> {
        require(
            self.tolerance > 0.0 && self.tolerance.is_finite(),
            "tolerance",
            self.tolerance,
            "positive and finite",
        )?;
        let largest = |wanted: Kind| {
            let cells = self.kinds.iter().zip(&self.values);
            cells
                .filter(|&(&kind, _)| kind == wanted)
                .fold(0.0, |most, (_, value)| value.abs().max(most))
        };
        let scale = Some(largest(Kind::Fixed))
            .filter(|&x| x > 0.0)
            .unwrap_or_else(|| largest(Kind::Free));
        Ok(self
            .solve_to(self.tolerance * scale, self.max_iterations)?
            .1)
    }

    /// Every site of the box, the first axis running fastest.
    pub fn sites(&self) -> impl Iterator<Item = [i32; D]> + use<D> {
        block(self.low, add(self.low, self.layout.size.map(|n| n - 1)))
    }

    /// What the cell at `site` does, or `None` outside the box.
    pub fn cell(&self, site: [i32; D]) -> Option<Cell> {
        self.index(site).map(|index| match self.kinds[index] {
            Kind::Free => Cell::Free,
            Kind::Fixed => Cell::Fixed(self.values[index]),
            Kind::Barrier => Cell::Barrier,
        })
    }

    /// The value at `site`, or `None` in a barrier or outside the box.
    #[inline]
    pub fn value(&self, site: [i32; D]) -> Option<f64> {
        let index = self.index(site)?;
        (self.kinds[index] != Kind::Barrier).then(|| self.values[index])
    }

    /// The value between sites, interpolated linearly from those around `point` that have one.
    pub fn sample(&self, point: [f64; D]) -> Option<f64> {
        check_range(Vector::from(point)).ok()?;
        let corner = point.map(|x| x.floor() as i32);
        let mut sum = 0.0;
        let mut weights = 0.0;
        for site in block(corner, add(corner, [1; D])) {
            if let Some(value) = self.value(site) {
                let weight: f64 = (0..D)
                    .map(|axis| 1.0 - (point[axis] - f64::from(site[axis])).abs())
                    .product();
                (sum, weights) = (sum + weight * value, weights + weight);
            }
        }
        (weights > 0.0).then(|| sum / weights)
    }

    /// A ball of free cells, in a box whose other cells are fixed at 1. A `dome` is the part
    /// from y = 0 up.
    pub(crate) fn ball(center: Vector<D>, radius: f64, dome: bool) -> Result<Self, DlaError> {
        let corner =
            |sign: f64| array::from_fn(|axis| (center[axis] + sign * (radius + 2.0)) as i32);
        let is_inside = |site| (to_vector(site) - center).norm_squared() < radius * radius;
        let mut low: Site<D> = corner(-1.0);
        if dome {
            low[1] = 0;
        }
        Self::new(low, corner(1.0), |site| {
            if is_inside(site) {
                Cell::Free
            } else {
                Cell::Fixed(1.0)
            }
        })
    }

    /// Starts the free cells from the values of `old`, or from 1 beyond it.
    pub(crate) fn start_from(&mut self, old: &Self) {
        for site in self.sites() {
            if let Some(index) = self.index(site).filter(|&i| self.kinds[i] == Kind::Free) {
                self.values[index] = old.value(site).unwrap_or(1.0);
            }
        }
    }

    /// A residual that rounding allows for values up to 1.
    pub(crate) fn least_residual(&self) -> f64 {
        1e-14 * self.values.len() as f64
    }

    /// Solves to an absolute residual. Gives the one that is left, and the iterations.
    pub(crate) fn solve_to(&mut self, target: f64, limit: usize) -> Result<(f64, usize), DlaError> {
        let (residual, iterations) = self
            .solver
            .run(&self.kinds, &mut self.values, target, limit);
        if residual <= target {
            Ok((residual, iterations))
        } else {
            Err(DlaError::NotConverged {
                iterations,
                residual,
                target,
            })
        }
    }

    #[inline]
    fn index(&self, site: Site<D>) -> Option<usize> {
        let cell: Site<D> = array::from_fn(|axis| site[axis].saturating_sub(self.low[axis]));
        (0..D)
            .all(|axis| (0..self.layout.size[axis]).contains(&cell[axis]))
            .then(|| self.layout.index(cell))
    }
}

impl<const D: usize> fmt::Debug for Field<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field")
            .field("low", &self.low)
            .field("size", &self.layout.size)
            .finish_non_exhaustive()
    }
}
