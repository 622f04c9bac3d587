//! Half-lines, and the flat things that they cross.

use lsys_geometry::{
    Bounds, Organ,
    nalgebra::{Point3, Vector3},
};

/// A half-line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray {
    pub origin: Point3<f64>,
    /// Of length 1.
    pub direction: Vector3<f64>,
    reciprocal: Vector3<f64>,
}

impl Ray {
    pub fn new(origin: Point3<f64>, direction: Vector3<f64>) -> Self {
        Self {
            origin,
            direction,
            reciprocal: direction.map(f64::recip),
        }
    }

    pub fn moved_to(self, origin: Point3<f64>) -> Self {
        Self { origin, ..self }
    }

    /// This ray in the frame of an organ's shape.
    pub fn seen_from(&self, organ: &Organ) -> Self {
        let back = organ.rotation.inverse();
        let origin = back * (self.origin - organ.position) / organ.scale;
        Self::new(origin.into(), back * self.direction)
    }

    /// How far it goes before it is in the box. Infinite if it misses.
    #[inline]
    pub fn entry(&self, bounds: &Bounds) -> f64 {
        let mut enter = 0.0;
        let mut leave = f64::INFINITY;
        for axis in 0..3 {
            let scale = self.reciprocal[axis];
            let min = bounds.min[axis];
            let max = bounds.max[axis];
            let (near, far) = if scale < 0.0 { (max, min) } else { (min, max) };
            let [near, far] = [near, far].map(|face| (face - self.origin[axis]) * scale);
            // A ray that runs along a face gives NaN, which these comparisons pass over.
            enter = if near > enter { near } else { enter };
            leave = if far < leave { far } else { leave };
        }
        if enter <= leave { enter } else { f64::INFINITY }
    }

    /// Where it meets the plane through `point`, if that is ahead.
    pub fn meets_plane(&self, point: Point3<f64>, normal: Vector3<f64>) -> Option<Point3<f64>> {
        let along = (point - self.origin).dot(&normal) / self.direction.dot(&normal);
        (along > 0.0 && along.is_finite()).then(|| self.origin + self.direction * along)
    }

    /// Whether it crosses a polygon, which may be concave and is taken to be flat.
    pub fn crosses_polygon(&self, vertices: &[Point3<f64>]) -> bool {
        let edges = || vertices.iter().zip(vertices.iter().cycle().skip(1));
        let first = vertices[0];
        let normal: Vector3<f64> = edges().map(|(a, b)| (a - first).cross(&(b - first))).sum();
        let Some(hit) = self.meets_plane(first, normal) else {
            return false;
        };
        let (u, v) = ((normal.iamax() + 1) % 3, (normal.iamax() + 2) % 3);
        let crossed = edges().filter(|(a, b)| {
            (a[v] > hit[v]) != (b[v] > hit[v])
                && hit[u] < a[u] + (hit[v] - a[v]) / (b[v] - a[v]) * (b[u] - a[u])
        });
        crossed.count() % 2 == 1
    }
}
