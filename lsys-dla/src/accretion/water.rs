//! Nutrient that diffuses and drifts through the water to the surface.

use lsys_geometry::Bounds;
use nalgebra::{Point3, Vector2, Vector3};

use super::surface::Surface;
use crate::field::DEFAULT_MAX_ITERATIONS;
use crate::field::current::Current;
use crate::space::block;
use crate::{Cell, DlaError, Field};

/// A cell's side, in spacings.
const CELL: f64 = 1.5;
/// How far out the concentration is read, in cells: past the steps of the surface's cells.
const PROBE: f64 = 1.2;
/// The residual of a solve, as a share of the flow into the surface.
const TOLERANCE: f64 = 0.03;

#[derive(Clone, Debug)]
pub(super) struct Water {
    /// Where site 0 of the field lies, and the side of a cell.
    origin: Vector3<f64>,
    side: f64,
    /// Whether the water ends below the sites with y = 0.
    grounded: bool,
    /// The Péclet number of one cell, along each axis.
    velocity: Vector3<f64>,
    tank: Option<Tank>,
    /// About the total flow into the surface.
    flow: f64,
}

/// A field, and the ball that the surface may fill before a wider one is needed.
#[derive(Clone, Debug)]
struct Tank {
    field: Field<3>,
    current: Option<Current>,
    center: Point3<f64>,
    room: f64,
}

impl Water {
    /// `shift` moves the grid by a fraction of a cell, so that it is in no special position.
    /// `current` is the Péclet number of a unit of length.
    pub fn new(
        base: Vector3<f64>,
        spacing: f64,
        shift: Vector3<f64>,
        grounded: bool,
        current: Vector3<f64>,
    ) -> Self {
        let side = CELL * spacing;
        Self {
            origin: base + shift * side,
            side,
            grounded,
            velocity: current * side,
            tank: None,
            flow: 0.0,
        }
    }

    /// The concentration just outside each vertex, which is in proportion to the flow into it.
    pub fn uptake(&mut self, surface: &Surface) -> Result<Vec<f64>, DlaError> {
        let points: Vec<Point3<f64>> = surface
            .vertices
            .iter()
            .map(|v| ((v.position - self.origin) / self.side).into())
            .collect();
        let Tank { field, current, .. } = match &mut self.tank {
            Some(tank)
                if points
                    .iter()
                    .all(|point| (point - tank.center).norm() < tank.room) =>
            {
                tank
            }
            old => {
                let mut tank = tank_around(&points, self.grounded, self.velocity)?;
                if let Some(old) = old {
                    tank.field.start_from(&old.field);
                }
                old.insert(tank)
            }
        };
        fill(field, &points, &surface.triangles)?;
        let target = (TOLERANCE * self.flow).max(1e-3);
        match current {
            Some(current) => current.carry(field, target)?,
            None => field.solve_to(target, DEFAULT_MAX_ITERATIONS).map(drop)?,
        }

        let probes = points
            .iter()
            .zip(&surface.vertices)
            .map(|(point, vertex)| point + vertex.normal * PROBE);
        let uptake: Vec<_> = probes
            .map(|probe| {
                field
                    .sample(probe.into())
                    .map_or(0.0, |value| value.max(0.0))
            })
            .collect();
        self.flow = uptake.iter().sum::<f64>() / (PROBE * CELL * CELL);
        Ok(uptake)
    }
}

/// Water inside a sphere that supplies nutrient, or inside a dome if it is `grounded`.
fn tank_around(
    points: &[Point3<f64>],
    grounded: bool,
    velocity: Vector3<f64>,
) -> Result<Tank, DlaError> {
    let mut center = Bounds::of(points.iter().copied())
        .expect("a closed surface has vertices")
        .center();
    if grounded {
        center.y = 0.0;
    }
    let room = 2.0
        + 1.08
            * points
                .iter()
                .fold(0.0, |far, point| (point - center).norm().max(far));
    let field = Field::ball(center.coords, 1.3 * room + 4.0, grounded)?;
    Ok(Tank {
        current: (velocity != Vector3::zeros()).then(|| Current::new(&field, velocity)),
        field,
        center,
        room,
    })
}

/// Makes the sites inside the surface absorb. Each row along x is inside between its crossings.
fn fill(
    field: &mut Field<3>,
    points: &[Point3<f64>],
    triangles: &[[u32; 3]],
) -> Result<(), DlaError> {
    let mut crossings = Vec::new();
    for triangle in triangles {
        let [a, b, c] = triangle.map(|index| points[index as usize]);
        let low = a.inf(&b).inf(&c).yz();
        let high = a.sup(&b).sup(&c).yz();
        for row in block(
            low.map(|x| x.ceil() as i32).into(),
            high.map(|x| x.floor() as i32).into(),
        ) {
            // Both triangles of an edge work out the same number for it, so no row slips between.
            let [p, q, r] = [a, b, c].map(|corner| corner.yz().coords - Vector2::from(row).cast());
            let shares = Vector3::new(q.perp(&r), r.perp(&p), p.perp(&q));
            if shares.min() > 0.0 || shares.max() < 0.0 {
                crossings.push((row, shares.dot(&Vector3::new(a.x, b.x, c.x)) / shares.sum()));
            }
        }
    }
    crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    for row in crossings.chunk_by(|a, b| a.0 == b.0) {
        for &[([y, z], enter), (_, leave)] in row.as_chunks().0 {
            (enter.ceil() as i32..=leave.floor() as i32)
                .try_for_each(|x| field.set([x, y, z], Cell::Fixed(0.0)))?;
        }
    }
    Ok(())
}
