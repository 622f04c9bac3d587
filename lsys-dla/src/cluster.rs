//! A grown cluster, and the geometry that it gives.

use lsys_geometry::{Color, GeometryError, Mesh, PointCloud, Scene, Segment};
use nalgebra::Point3;

const NO_PARENT: u32 = u32::MAX;
/// From the oldest particle to the newest.
const AGES: [Color; 4] = [
    Color::hex(0x1d2f6f),
    Color::hex(0x1f8a8c),
    Color::hex(0xe0a526),
    Color::hex(0xd1402f),
];

/// Particles of diameter 1 in order of arrival, each attached to an earlier one or part of the
/// seed. A flat cluster lies in the plane z = 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Cluster {
    positions: Vec<Point3<f64>>,
    parents: Vec<u32>,
    seed_len: usize,
    axes: usize,
    base: Base,
    radius: f64,
}

/// What a cluster grows away from.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Base {
    Center(Point3<f64>),
    Ground { width: f64 },
}

impl Cluster {
    pub(crate) fn around(
        axes: usize,
        center: Point3<f64>,
        seed: impl Iterator<Item = Point3<f64>>,
    ) -> Self {
        Self::new(axes, Base::Center(center), seed)
    }

    pub(crate) fn on_ground(
        axes: usize,
        width: f64,
        seed: impl Iterator<Item = Point3<f64>>,
    ) -> Self {
        Self::new(axes, Base::Ground { width }, seed)
    }

    fn new(axes: usize, base: Base, seed: impl Iterator<Item = Point3<f64>>) -> Self {
        let (positions, parents) = Default::default();
        let mut cluster = Self {
            positions,
            parents,
            seed_len: 0,
            axes,
            base,
            radius: 0.0,
        };
        seed.for_each(|position| cluster.push(position, None));
        cluster.seed_len = cluster.len();
        cluster
    }

    pub(crate) fn push(&mut self, position: Point3<f64>, parent: Option<u32>) {
        self.radius = self.radius.max(match self.base {
            Base::Center(center) => (position - center).norm(),
            Base::Ground { .. } => position.y,
        });
        self.positions.push(position);
        self.parents.push(parent.unwrap_or(NO_PARENT));
    }

    pub(crate) fn axes(&self) -> usize {
        self.axes
    }

    pub(crate) fn center(&self) -> Option<Point3<f64>> {
        match self.base {
            Base::Center(center) => Some(center),
            Base::Ground { .. } => None,
        }
    }

    /// The number of particles, the seed included.
    #[expect(clippy::len_without_is_empty, reason = "a cluster always has its seed")]
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// The number of particles in the seed. They come first.
    pub fn seed_len(&self) -> usize {
        self.seed_len
    }

    /// The particles' centres, in order of arrival.
    pub fn positions(&self) -> &[Point3<f64>] {
        &self.positions
    }

    /// The earlier particle that this one stuck to, or `None` for a seed or an index past the end.
    pub fn parent(&self, particle: usize) -> Option<usize> {
        let &parent = self.parents.get(particle)?;
        (parent != NO_PARENT).then_some(parent as usize)
    }

    /// The greatest distance of a centre from the middle of the seed, or above the ground.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// How many particles each one carries: itself and all that descend from it.
    pub fn masses(&self) -> Vec<usize> {
        let mut masses = vec![1; self.len()];
        for child in (0..self.len()).rev() {
            if let Some(parent) = self.parent(child) {
                masses[parent] += masses[child];
            }
        }
        masses
    }

    /// Balls of diameter 1 in order of arrival, from blue for the oldest to red for the newest.
    pub fn point_cloud(&self) -> PointCloud {
        self.point_cloud_with(&AGES)
    }

    /// The same, coloured along `palette` from the oldest to the newest.
    pub fn point_cloud_with(&self, palette: &[Color]) -> PointCloud {
        let points = self
            .positions
            .iter()
            .enumerate()
            .map(|(i, &p)| (p, self.color(i, palette)));
        points.collect::<PointCloud>().with_radius(0.5)
    }

    /// A segment from its parent to each particle, coloured by age. Its width is 0.6 at a tip and
    /// grows as the fifth root of the [mass](Self::masses) that it carries.
    pub fn skeleton(&self) -> Scene {
        self.skeleton_with(&AGES, |mass| 0.6 * libm::pow(mass as f64, 0.2))
    }

    /// The same, with your own colours, and diameter for each mass.
    ///
    /// [`Segment::module`] is the index of the particle that a segment leads to.
    pub fn skeleton_with(&self, palette: &[Color], width: impl Fn(usize) -> f64) -> Scene {
        let segment = |(child, mass): (usize, usize)| {
            let mut start = self.positions[self.parent(child)?];
            let end = self.positions[child];
            if let Base::Ground { width } = self.base {
                // Across the seam, the parent's nearest image stands in for it.
                for axis in [0, 2].into_iter().filter(|_| width > 2.0) {
                    start[axis] += width * ((end[axis] - start[axis]) / width).round();
                }
            }
            let segment = Segment::new(start, end).with_width(width(mass));
            Some(
                segment
                    .with_color(self.color(child, palette))
                    .with_module(child),
            )
        };
        self.masses()
            .into_iter()
            .enumerate()
            .filter_map(segment)
            .collect()
    }

    /// The [skeleton](Self::skeleton) as closed tubes. For other widths or more sides, mesh the
    /// scene that [`skeleton_with`](Self::skeleton_with) gives.
    pub fn to_mesh(&self) -> Result<Mesh, GeometryError> {
        self.skeleton().to_mesh()
    }

    fn color(&self, particle: usize, palette: &[Color]) -> Color {
        let grown = (self.len() - self.seed_len).max(1);
        let age = (particle + 1).saturating_sub(self.seed_len) as f64 / grown as f64;
        Color::gradient(palette, age)
    }
}
