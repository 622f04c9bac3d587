//! Keeping a surface away from itself.

use nalgebra::Vector3;

use super::surface::{Surface, Triangle, area_normal};
use crate::space::{Site, Tiles, block, nearest_site};

/// Points, sorted into cubes so that those near a place are quickly found.
pub(super) struct Bins {
    side: f64,
    /// Where each cube's points start and end in `points`.
    ranges: Tiles<[u32; 2], 3>,
    points: Vec<(Vector3<f64>, u32)>,
}

impl Bins {
    pub fn new(points: impl Iterator<Item = Vector3<f64>>, side: f64) -> Self {
        let cube = |&(point, _): &(Vector3<f64>, u32)| -> Site<3> { nearest_site(point / side) };
        let mut points: Vec<_> = points.zip(0..).collect();
        points.sort_by_cached_key(cube);
        let (mut ranges, mut start) = (Tiles::new([0; 2]), 0);
        for run in points.chunk_by(|a, b| cube(a) == cube(b)) {
            *ranges.get_mut(cube(&run[0])) = [start, start + run.len() as u32];
            start += run.len() as u32;
        }
        Self {
            side,
            ranges,
            points,
        }
    }

    /// The points within `reach` of `center`, with their numbers.
    pub fn near(
        &self,
        center: Vector3<f64>,
        reach: f64,
    ) -> impl Iterator<Item = (Vector3<f64>, u32)> {
        let [low, high] =
            [-reach, reach].map(|offset| nearest_site(center.add_scalar(offset) / self.side));
        block(low, high)
            .map(|cube| self.ranges.get(cube))
            .flat_map(|[start, end]| self.points[start as usize..end as usize].iter().copied())
            .filter(move |(point, _)| (point - center).norm_squared() <= reach * reach)
    }
}

impl Surface {
    /// Stops each vertex that faces another part of the surface across less than `gap`.
    pub fn keep_apart(&self, speeds: &mut [f64], gap: f64) {
        let bins = Bins::new(self.vertices.iter().map(|vertex| vertex.position), gap);
        for (vertex, speed) in self
            .vertices
            .iter()
            .zip(speeds)
            .filter(|(_, speed)| **speed > 0.0)
        {
            let opposes = |(_, other)| self.vertex(other).normal.dot(&vertex.normal) < -0.2;
            // A ball that rests on the surface holds nothing of the vertex's own branch.
            if bins
                .near(vertex.position + vertex.normal * (gap / 2.0), gap / 2.0)
                .any(opposes)
            {
                *speed = 0.0;
            }
        }
    }

    /// The middles of the triangles that pass through others.
    pub fn crossings(&self) -> Vec<Vector3<f64>> {
        let ball = |&triangle: &Triangle| {
            let corners = self.corners(triangle);
            let middle = corners.iter().sum::<Vector3<f64>>() / 3.0;
            (
                middle,
                corners
                    .iter()
                    .fold(0.0, |far, corner| (corner - middle).norm().max(far)),
            )
        };
        let balls: Vec<_> = self.triangles.iter().map(ball).collect();
        let widest = balls.iter().fold(0.0, |most, (_, radius)| radius.max(most));
        let bins = Bins::new(balls.iter().map(|&(middle, _)| middle), 2.5 * widest);

        let mut crossings = Vec::new();
        for ((&triangle, &(middle, radius)), face) in self.triangles.iter().zip(&balls).zip(0..) {
            // Each pair is looked at from its larger triangle.
            for (place, other) in bins.near(middle, 2.0 * radius) {
                let other_radius = balls[other as usize].1;
                let other_triangle = self.triangles[other as usize];
                if (other_radius, other) < (radius, face)
                    && (place - middle).norm_squared() <= (radius + other_radius).powi(2)
                    && (self.pierces(triangle, other_triangle)
                        || self.pierces(other_triangle, triangle))
                {
                    crossings.extend([middle, place]);
                }
            }
        }
        crossings
    }

    /// Whether an edge of `needle` that does not end on a corner of `target` passes through it.
    fn pierces(&self, needle: Triangle, target: Triangle) -> bool {
        let corners @ [a, b, c] = self.corners(target);
        let normal = area_normal(corners);
        let ends = self.corners(needle);
        let heights =
            [0, 1, 2].map(|i| (!target.contains(&needle[i])).then(|| (ends[i] - a).dot(&normal)));
        [(0, 1), (1, 2), (2, 0)].into_iter().any(|(i, j)| {
            let (Some(from), Some(to)) = (heights[i], heights[j]) else {
                return false;
            };
            let hit = || ends[i] + (ends[j] - ends[i]) * (from / (from - to));
            let is_inside = |hit| {
                [[a, b, hit], [b, c, hit], [c, a, hit]]
                    .iter()
                    .all(|&part| area_normal(part).dot(&normal) >= 0.0)
            };
            from * to <= 0.0 && from != to && is_inside(hit())
        })
    }
}
