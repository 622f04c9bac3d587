//! Sweeping a cross-section along a centre line.

use std::f64::consts::TAU;

use nalgebra::{Point3, Vector3};

use super::{contour::Contour, mitre::Mitre, piece::Node, plane::perpendicular};
use crate::{Color, Mesh};

/// The vertices and triangles of a tube whose stretches are each cut into `pieces`.
pub(super) fn size(nodes: &[Node], pieces: usize, section: &Contour) -> (usize, usize) {
    let bands = (nodes.len() - 1).saturating_mul(pieces);
    let recolorings = nodes
        .windows(2)
        .filter(|pair| pair[0].color != pair[1].color)
        .count();
    let sides = section.sides.len();
    let saved_by_point = if nodes[nodes.len() - 1].radius == 0.0 {
        sides + section.cap.len()
    } else {
        0
    };
    (
        (bands + 1 + recolorings)
            .saturating_mul(section.ring.len())
            .saturating_add(2 * sides),
        bands
            .saturating_mul(2 * sides)
            .saturating_add(2 * section.cap.len())
            - saved_by_point,
    )
}

/// Where a section is set down.
struct Ring {
    center: Vector3<f32>,
    /// The section's axes, scaled by the radius and stretched by the mitre.
    axes: [Vector3<f32>; 2],
    /// The section's axes for normals.
    normal_axes: [Vector3<f32>; 2],
    /// What taper adds to each normal.
    lean: Vector3<f32>,
    /// The factor on a rim's u, and the v of them all.
    around: f32,
    along: f32,
}

impl Ring {
    fn point(&self, [x, y]: [f32; 2]) -> [f32; 3] {
        (self.center + self.axes[0] * x + self.axes[1] * y).into()
    }

    /// Adds its vertices, and returns the index of the first.
    fn add(&self, section: &Contour, color: Color, mesh: &mut Mesh) -> u32 {
        let first = mesh.positions.len() as u32;
        let rims = || section.ring.iter();
        mesh.positions
            .extend(rims().map(|rim| self.point(rim.point)));
        mesh.normals.extend(rims().map(|rim| {
            let [x, y] = rim.normal;
            let normal = self.normal_axes[0] * x + self.normal_axes[1] * y + self.lean;
            <[f32; 3]>::from(normal * normal.norm().recip())
        }));
        mesh.uvs
            .extend(rims().map(|rim| [rim.around * self.around, self.along]));
        mesh.colors.extend(rims().map(|_| color));
        first
    }

    /// Closes the tube at its base (`facing` −1) or its tip (1).
    fn cap(&self, section: &Contour, node: &Node, facing: f64, mesh: &mut Mesh) {
        let first = mesh.positions.len() as u32;
        let points = || {
            section
                .sides
                .iter()
                .map(|&side| section.ring[side as usize].point)
        };
        let normal: [f32; 3] = (node.direction * facing).cast().into();
        mesh.positions
            .extend(points().map(|point| self.point(point)));
        mesh.normals.extend(points().map(|_| normal));
        mesh.uvs
            .extend(points().map(|point| point.map(|x| 0.5 + x / 2.0)));
        mesh.colors.extend(points().map(|_| node.color));
        mesh.triangles.extend(section.cap.iter().map(|&[a, b, c]| {
            if facing > 0.0 { [a, b, c] } else { [a, c, b] }.map(|vertex| first + vertex)
        }));
    }
}

/// Adds one closed tube, whose texture has the size of a `tile` or else goes once round.
///
/// `ring_added` is told the vertices that the mesh then has, and the ring's segment and centre.
pub(super) fn sweep(
    nodes: &[Node],
    section: &Contour,
    tile: Option<[f64; 2]>,
    mesh: &mut Mesh,
    mut ring_added: impl FnMut(usize, usize, Point3<f64>),
) {
    let slope = |i: usize| {
        let i = i.min(nodes.len() - 2);
        ((nodes[i].radius - nodes[i + 1].radius) / nodes[i].length).clamp(-1e3, 1e3)
    };
    let across = perpendicular(&nodes[0].direction);
    let mut frame = [across, nodes[0].direction.cross(&across)];
    let mut along = 0.0;
    let mut below = 0;
    for (i, node) in nodes.iter().enumerate() {
        let previous = &nodes[i.saturating_sub(1)];
        let mitre = Mitre::new(previous.direction, node.direction);
        let ring = Ring {
            center: node.position.coords.cast(),
            axes: frame.map(|axis| (mitre.cut(axis) * node.radius).cast()),
            normal_axes: frame.map(|axis| (axis - mitre.normal * axis.dot(&mitre.normal)).cast()),
            lean: (mitre.normal * (slope(i.saturating_sub(1)) + slope(i)) / 2.0).cast(),
            around: tile.map_or(1.0, |[width, _]| (node.radius / width).min(1e6) as f32),
            along: along as f32,
        };
        frame = frame.map(|axis| mitre.carry(axis));

        mesh.mark_source(previous.module);
        let is_point = i + 1 == nodes.len() && node.radius == 0.0;
        let above = ring.add(section, previous.color, mesh);
        if i == 0 {
            ring.cap(section, node, -1.0, mesh);
        } else {
            for &side in &section.sides {
                let low = below + side;
                let high = above + side;
                mesh.triangles.push([low, low + 1, high + 1]);
                if !is_point {
                    mesh.triangles.push([low, high + 1, high]);
                }
            }
        }
        below = if node.color == previous.color {
            above
        } else {
            ring.add(section, node.color, mesh)
        };
        match nodes.get(i + 1) {
            // One unit of texture for each circumference keeps texels square.
            Some(next) => {
                let circumference = TAU * (node.radius + next.radius) / 2.0;
                along += (node.length / tile.map_or(circumference, |[_, height]| height)).min(1e6);
            }
            None if is_point => {}
            None => ring.cap(section, node, 1.0, mesh),
        }
        ring_added(mesh.positions.len(), node.segment, node.position);
    }
}
