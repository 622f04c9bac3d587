//! How much of the sky each place sees, which darkens the inside of a crown and of a crevice.

use lsys_geometry::nalgebra::Vector3;

use super::{
    finish::Finish,
    shadow::{blur, mix},
    solid::{Form, Solid},
};

const SIDE: usize = 64;
/// The cells in one unit of the stage, which leaves a clear border.
const CELLS_PER_UNIT: f32 = SIDE as f32 - 6.0;
const STRIDES: [usize; 3] = [1, SIDE, SIDE * SIDE];
/// The optical depth of a cell that holds one face's worth of surface.
const OPACITY: f32 = 0.45;

/// A grid of the share of skylight, from 0 to 1.
pub(super) struct Sky {
    openness: Vec<f32>,
}

impl Sky {
    /// Sweeps light in from each face of the grid, spreading it and losing some at each layer.
    pub fn new(solid: &Solid<'_>) -> Self {
        let clearness: Vec<_> = areas(solid)
            .iter()
            .map(|area| (-OPACITY * area).exp())
            .collect();
        let mut openness = vec![0.0; SIDE.pow(3)];
        // Most light comes from above and least from below.
        for (axis, from_low, from_high) in [(0, 0.15, 0.15), (1, 0.06, 0.34), (2, 0.15, 0.15)] {
            let across = STRIDES[usize::from(axis == 0)];
            let down = STRIDES[2 - usize::from(axis == 2)];
            for (share, is_reversed) in [(from_low, false), (from_high, true)] {
                let mut light = vec![1.0; SIDE * SIDE];
                for step in 0..SIDE {
                    let layer = STRIDES[axis] * if is_reversed { SIDE - 1 - step } else { step };
                    for (index, light) in light.iter_mut().enumerate() {
                        let cell = layer + index % SIDE * across + index / SIDE * down;
                        openness[cell] += share * *light;
                        *light *= clearness[cell];
                    }
                    blur(&mut light, SIDE, 1.0);
                }
            }
        }
        Self { openness }
    }

    /// The openness just off a surface.
    pub fn at(&self, position: Vector3<f32>, normal: Vector3<f32>) -> f32 {
        let at =
            (to_grid(position) + normal * 1.3).map(|at| (at - 0.5).clamp(0.0, SIDE as f32 - 1.001));
        let part = at.map(|at| at - at as u32 as f32);
        let line = |cell: usize| mix(self.openness[cell], self.openness[cell + 1], part.x);
        let layer = |cell: usize| mix(line(cell), line(cell + STRIDES[1]), part.y);
        mix(layer(cell(at)), layer(cell(at) + STRIDES[2]), part.z)
    }
}

fn to_grid(position: Vector3<f32>) -> Vector3<f32> {
    (position * CELLS_PER_UNIT).add_scalar(SIDE as f32 / 2.0)
}

fn cell(at: Vector3<f32>) -> usize {
    (0..3)
        .map(|axis| (at[axis] as u32 as usize).min(SIDE - 1) * STRIDES[axis])
        .sum()
}

/// The surface in each cell, in faces of a cell.
fn areas(solid: &Solid<'_>) -> Vec<f32> {
    let mut areas = vec![0.0; SIDE.pow(3)];
    let point = |index: usize| to_grid(solid.points[index].into());
    match &solid.form {
        Form::Mesh(mesh) => {
            for (piece, triangle) in mesh.triangles().iter().enumerate() {
                let [a, b, c] = triangle.map(|vertex| point(vertex as usize));
                let first = b - a;
                let second = c - a;
                let area = first.cross(&second).norm() / 2.0;
                let count = (4.0 * area).max(first.amax()).max(second.amax()) as u32 + 1;
                let area = area * solid.finish(piece).map_or(1.0, Finish::coverage);
                for [u, v] in spread(count) {
                    let [u, v] = if u + v > 1.0 {
                        [1.0 - u, 1.0 - v]
                    } else {
                        [u, v]
                    };
                    areas[cell(a + first * u + second * v)] += area / count as f32;
                }
            }
        }
        &Form::Balls { radius, .. } => {
            let radius = radius as f32 * CELLS_PER_UNIT;
            // Balls overlap and hide one another, so half their surface is nearer the mark.
            let area = std::f32::consts::TAU * radius * radius;
            let count = (area as u32).clamp(1, 256);
            let offsets: Vec<_> = spread(count).map(|uv| on_sphere(uv) * radius).collect();
            for center in (0..solid.points.len()).map(point) {
                offsets
                    .iter()
                    .for_each(|offset| areas[cell(center + offset)] += area / count as f32);
            }
        }
    }
    areas
}

/// Points spread evenly over the unit square, by steps of the plastic number's inverse powers.
fn spread(count: u32) -> impl Iterator<Item = [f32; 2]> {
    (0..count).map(|i| {
        [0xc13f_a9a9_u32, 0x91e1_0da5]
            .map(|step| step.wrapping_mul(i).wrapping_add(u32::MAX / 3) as f32 / u32::MAX as f32)
    })
}

fn on_sphere([u, v]: [f32; 2]) -> Vector3<f32> {
    let (sin, cos) = (std::f32::consts::TAU * u).sin_cos();
    let ring = 2.0 * (v * (1.0 - v)).sqrt();
    Vector3::new(ring * cos, 2.0 * v - 1.0, ring * sin)
}
