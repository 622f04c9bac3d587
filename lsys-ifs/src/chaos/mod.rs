//! The chaos game.

mod batch;
mod density;
mod lanes;
mod octet;
mod tally;
mod team;

use std::iter::FusedIterator;
use std::ops::ControlFlow;

use lsys_geometry::{Bounds, Color, DensityGrid, PointCloud};
use nalgebra::Point3;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::error::require_at_most;
use crate::walker::{Pilot, Walker};
use crate::window::Frame;
use crate::{Ifs, IfsError, MAX_POINTS, MAX_SAMPLES};

/// The chaos game: a point is moved by maps chosen at random, and every place it visits is kept.
///
/// It starts on the attractor, so no point need be thrown away. A seed gives the same result on
/// any number of threads and with any instruction set.
#[derive(Clone, Debug)]
#[must_use]
pub struct ChaosGame<'a> {
    ifs: &'a Ifs,
    seed: u64,
    oversampling: usize,
    window: Option<Bounds>,
}

impl Ifs {
    /// Draws the attractor by applying the maps at random to one point.
    pub fn chaos_game(&self) -> ChaosGame<'_> {
        ChaosGame {
            ifs: self,
            seed: 0,
            oversampling: 1,
            window: None,
        }
    }
}

impl<'a> ChaosGame<'a> {
    /// Seeds the random numbers. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Gives each pixel of a density grid `factor`² cells, for smooth edges. The default is 1.
    pub fn oversampling(mut self, factor: usize) -> Self {
        self.oversampling = factor;
        self
    }

    /// Makes a density grid show the x and y of this box, and not the [whole](Ifs::window).
    pub fn window(mut self, window: Bounds) -> Self {
        self.window = Some(window);
        self
    }

    /// The points, without end and in constant memory.
    pub fn iter(&self) -> Result<Points<'a>, IfsError> {
        Ok(Points(Ok(self.walker()?)))
    }

    /// The first `count` points, up to [`MAX_POINTS`], with colours if the maps carry any.
    pub fn points(&self, count: usize) -> Result<PointCloud, IfsError> {
        require_at_most("points", count as u64, MAX_POINTS as u64)?;
        let mut walker = self.walker()?;
        let mut positions = Vec::with_capacity(count);
        let mut colors = self.ifs.first_color().map(|_| Vec::with_capacity(count));
        for _ in 0..count {
            let dot = walker.step()?;
            positions.push(dot.point);
            if let Some(colors) = &mut colors {
                colors.push(Color::from_srgb(dot.color));
            }
        }
        let cloud = PointCloud::new(positions);
        Ok(match colors {
            Some(colors) => cloud.with_colors(colors)?,
            None => cloud,
        })
    }

    /// Counts `points` points, up to [`MAX_SAMPLES`], into a picture of `width` by `height`
    /// pixels, seen along z. A cell's count stops at `u32::MAX`.
    ///
    /// Memory is 4 bytes a cell for each thread, or up to 40 with colours, whatever the number of
    /// points. Systems of affine maps are vectorised, and several times as fast as others. The
    /// points are not those of [`points`](Self::points).
    pub fn density(
        &self,
        points: u64,
        width: usize,
        height: usize,
    ) -> Result<DensityGrid, IfsError> {
        self.density_with(points, width, height, |_| ControlFlow::Continue(()))
    }

    /// Like [`density`](Self::density), and tells `progress` now and then how many points are
    /// done. If that breaks, the result is [`IfsError::Cancelled`].
    pub fn density_with(
        &self,
        points: u64,
        width: usize,
        height: usize,
        progress: impl FnMut(u64) -> ControlFlow<()>,
    ) -> Result<DensityGrid, IfsError> {
        require_at_most("points", points, MAX_SAMPLES)?;
        let grid = DensityGrid::oversampled(width, height, self.oversampling)?;
        let pilot = Pilot::new(self.ifs)?;
        let window = self
            .window
            .unwrap_or_else(|| self.ifs.window_from(&pilot, width, height));
        let frame = Frame::new(window, &grid)?;
        density::Job::new(self.ifs, pilot, frame, self.seed).run(grid, points, progress)
    }

    fn walker(&self) -> Result<Walker<'a>, IfsError> {
        Pilot::new(self.ifs)?.walker(Xoshiro256PlusPlus::seed_from_u64(self.seed))
    }
}

/// The points of a chaos game, from [`ChaosGame::iter`].
///
/// It ends only if a system that passed a trial run diverges after all. Then
/// [`error`](Self::error) says so.
#[derive(Clone, Debug)]
pub struct Points<'a>(Result<Walker<'a>, IfsError>);

impl Points<'_> {
    /// Why the points ended, if they have.
    pub fn error(&self) -> Option<&IfsError> {
        self.0.as_ref().err()
    }
}

impl Iterator for Points<'_> {
    type Item = Point3<f64>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let step = self.0.as_mut().ok()?.step();
        step.map(|dot| dot.point)
            .map_err(|error| self.0 = Err(error))
            .ok()
    }
}

impl FusedIterator for Points<'_> {}
