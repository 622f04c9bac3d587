//! Where walkers come from, and what becomes of those that stray.

use rand::RngExt;

use super::jumps::{EXACT, round_fairly};
use crate::random::Random;
use crate::space::{Site, Vector, to_vector};

/// Walkers start and return this far out, where the lattice no longer shows in their law.
const MARGIN: f64 = EXACT as f64;

/// The empty space beyond the cluster and the obstacles.
#[derive(Clone, Debug)]
pub(super) struct Sky<const D: usize> {
    center: Vector<D>,
    /// The width of the ground, if there is one. Then distances are heights.
    period: Option<i32>,
    drift: Vector<D>,
    /// Everything lies within this distance.
    extent: f64,
    /// A walker beyond this distance has strayed.
    limit: f64,
}

impl<const D: usize> Sky<D> {
    pub fn new(center: Vector<D>, period: Option<i32>, drift: Vector<D>) -> Self {
        Self {
            center,
            period,
            drift,
            extent: 0.0,
            limit: 0.0,
        }
    }

    /// Draws back to make room for `site`.
    pub fn include(&mut self, site: Site<D>) {
        self.extent = self.extent.max(self.distance(site));
        self.limit = match (self.period, self.is_calm()) {
            (None, true) => 1.1 * self.launch_distance(),
            (None, false) => 3.0 * self.launch_distance(),
            (Some(_), true) => self.launch_distance() + MARGIN,
            // A walker that climbs a whole width has forgotten where it was.
            (Some(width), false) => self.launch_distance() + 2.0 * f64::from(width),
        };
    }

    pub fn limit(&self) -> f64 {
        self.limit
    }

    pub fn distance(&self, site: Site<D>) -> f64 {
        match self.period {
            Some(_) => site[1].into(),
            None => (to_vector(site) - self.center).norm(),
        }
    }

    /// Whether `site` is clear of everything, so that all such sites are connected.
    pub fn contains(&self, site: Site<D>) -> bool {
        self.distance(site) > self.extent + 2.0
    }

    #[inline]
    pub fn has_strayed(&self, site: Site<D>) -> bool {
        match self.period {
            Some(_) => f64::from(site[1]) > self.limit,
            None => (to_vector(site) - self.center).norm_squared() > self.limit * self.limit,
        }
    }

    /// The first site of a walker from infinity.
    pub fn launch(&self, random: &mut Random) -> Site<D> {
        if let Some(width) = self.period {
            let mut site = [0; D].map(|_| random.0.random_range(0..width));
            site[1] = self.extent as i32 + 2;
            return site;
        }
        // The supply that keeps the concentration even where the drift blows in at this speed.
        let depth = 2.0 * (self.limit - self.launch_distance());
        let supply = |inward: f64| match inward * depth {
            x if x.abs() < 1e-9 => 1.0,
            x => -x / libm::expm1(-x),
        };
        loop {
            let direction = random.direction();
            if random.chance(supply(-self.drift.dot(&direction)) / supply(self.drift.norm())) {
                return round_fairly(self.center + direction * self.launch_distance(), random);
            }
        }
    }

    /// Where a stray comes back, unless it is lost to the third dimension or the drift.
    pub fn bring_back(&self, stray: Site<D>, random: &mut Random) -> Option<Site<D>> {
        if !self.is_calm() {
            return None;
        }
        let stray = to_vector(stray);
        let launch = self.launch_distance();
        let landing = match self.period {
            None => self.center + random.return_to_sphere(stray - self.center, launch)?,
            Some(width) => {
                let mut landing =
                    (stray + random.fall(stray[1] - launch)).map(|x| x % f64::from(width));
                landing[1] = launch;
                landing
            }
        };
        Some(round_fairly(landing, random))
    }

    fn launch_distance(&self) -> f64 {
        self.extent + MARGIN
    }

    fn is_calm(&self) -> bool {
        self.drift == Vector::<D>::zeros()
    }
}
