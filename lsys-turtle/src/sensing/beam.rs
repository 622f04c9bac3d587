//! Parallel rays, sorted so that those under a box are quick to find.

use std::{hint::select_unpredictable, ops::Range};

use lsys_geometry::nalgebra::Point3;

/// The share of a ray below which it counts as dark.
const DARK: f64 = 1e-3;

/// Rays along +z, in strips that run along y. Only strips with a ray are kept, so empty space
/// costs nothing.
pub(super) struct Beam {
    width: f64,
    strips: Vec<Strip>,
    /// Where each strip's cells start among the rays, and where its last ends.
    starts: Vec<usize>,
    /// Where each ray starts. A dark one is moved to an infinite z, where nothing is above it.
    origins: Vec<Point3<f64>>,
    /// Each ray's index as it was given, and the share of its light that is left.
    shares: Vec<(usize, f64)>,
    /// Room to list the rays under one box.
    under: Vec<usize>,
}

/// Rays in order of y, cut into as many equal cells. A search of the whole strip would miss the
/// cache at each halving.
struct Strip {
    number: i64,
    first_y: f64,
    cells_per_unit: f64,
    cells: Range<usize>,
}

impl Strip {
    fn cell(&self, y: f64) -> usize {
        let cell = ((y - self.first_y) * self.cells_per_unit) as usize;
        self.cells.start + cell.min(self.cells.len() - 1)
    }
}

impl Beam {
    pub fn new(origins: impl Iterator<Item = Point3<f64>>, width: f64) -> Self {
        let ray = |(index, at): (usize, Point3<f64>)| ((at.x / width) as i64, at, index);
        let mut rays: Vec<_> = origins.enumerate().map(ray).collect();
        rays.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.y.total_cmp(&b.1.y)));

        let mut strips = Vec::new();
        let mut starts = Vec::with_capacity(rays.len() + 1);
        for run in rays.chunk_by(|a, b| a.0 == b.0) {
            let number = run[0].0;
            let first_y = run[0].1.y;
            let first = starts.len();
            let strip = Strip {
                number,
                first_y,
                cells_per_unit: run.len() as f64 / (run[run.len() - 1].1.y - first_y),
                cells: first..first + run.len(),
            };
            for (ray, (_, at, _)) in (first..).zip(run) {
                starts.resize(starts.len().max(strip.cell(at.y) + 1), ray);
            }
            starts.resize(strip.cells.end, strip.cells.end);
            strips.push(strip);
        }
        starts.push(rays.len());
        Self {
            width,
            strips,
            starts,
            under: vec![0; rays.len()],
            origins: rays.iter().map(|ray| ray.1).collect(),
            shares: rays.iter().map(|ray| (ray.2, 1.0)).collect(),
        }
    }

    /// Leaves `share` of each ray that passes through the box, and that `is_blocked` from its origin.
    pub fn dim(
        &mut self,
        low: Point3<f64>,
        high: Point3<f64>,
        share: f64,
        is_blocked: impl Fn(Point3<f64>) -> bool,
    ) {
        let [first, last] = [low.x, high.x].map(|x| (x / self.width) as i64);
        let strips = &self.strips[self.strips.partition_point(|strip| strip.number < first)..];
        let mut count = 0;
        for strip in strips.iter().take_while(|strip| strip.number <= last) {
            // Where rays cluster, one cell may hold most of them.
            let find = |y: f64| {
                let cell = strip.cell(y);
                let crowd = &self.origins[self.starts[cell]..self.starts[cell + 1]];
                self.starts[cell] + crowd.partition_point(|at| at.y < y)
            };
            let start = find(low.y);
            let end = find(high.y.next_up());
            // Whether a ray is under the box cannot be predicted, so this does not branch on it.
            for ray in start..end {
                let at = self.origins[ray];
                self.under[count] = ray;
                count += usize::from((low.x <= at.x) & (at.x <= high.x) & (at.z <= high.z));
            }
        }
        for &ray in &self.under[..count] {
            let (at, (_, left)) = (&mut self.origins[ray], &mut self.shares[ray]);
            *left *= select_unpredictable(is_blocked(*at), share, 1.0);
            at.z = select_unpredictable(*left < DARK, f64::INFINITY, at.z);
        }
    }

    /// The index and share of each ray that is not dark.
    pub fn lit(self) -> impl Iterator<Item = (usize, f64)> {
        self.shares.into_iter().filter(|&(_, share)| share >= DARK)
    }
}
