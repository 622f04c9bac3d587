//! The cross-sections of generalised cylinders.

use std::{f64::consts::TAU, sync::Arc};

use nalgebra::{Vector2, Vector3};

use crate::{
    GeometryError,
    outline::{self, CREASE},
};

/// The shape that a segment has when it is cut across: closed for a stem, or open for a blade.
///
/// Its first axis is the turtle's left and its second the turtle's up. The unit is half the
/// segment's width. Corners over 40° are shaded as creases. Clones share the points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    /// `None` for the circle. An outline runs from right to left under the origin, and a closed
    /// one starts and ends at the top, so that any two blend without turning.
    outline: Option<Arc<Outline>>,
}

#[derive(Debug, PartialEq)]
struct Outline {
    corners: Vec<Corner>,
    /// The distance to the farthest.
    reach: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Corner {
    point: Vector2<f64>,
    /// The share of the outline's length that comes before it.
    pub around: f64,
    pub is_crease: bool,
}

impl Section {
    /// The unit circle, with as many sides as the scene's [`Meshing`](crate::Meshing) gives it.
    pub const fn circle() -> Self {
        Self { outline: None }
    }

    /// A closed outline, which may be concave. It may start anywhere and run either way.
    ///
    /// # Errors
    ///
    /// It must have 3 to 1,024 points within 4 of the origin, and must not cross itself.
    pub fn closed(points: impl IntoIterator<Item = [f64; 2]>) -> Result<Self, GeometryError> {
        let mut points = outline::simple_loop(points).ok_or(GeometryError::Setting {
            setting: "Section::closed",
            expected: "given 3 to 1,024 points within 4 of the origin, in an outline that does not cross itself",
        })?;
        start_at_top(&mut points);
        points.push(points[0]);
        Ok(Self::along(&points))
    }

    /// An open line, which sweeps a sheet such as a leaf or a petal. It may run either way.
    ///
    /// # Errors
    ///
    /// It must have 2 to 1,024 points within 4 of the origin, and its ends must be apart.
    pub fn open(points: impl IntoIterator<Item = [f64; 2]>) -> Result<Self, GeometryError> {
        let mut points = outline::bounded(points).unwrap_or_default();
        points.dedup_by(|a, b| (*a - *b).norm() < 1e-9);
        match points[..] {
            [first, .., last] if (first - last).norm() >= 1e-9 => {
                if first.x > last.x {
                    points.reverse();
                }
                Ok(Self::along(&points))
            }
            _ => Err(GeometryError::Setting {
                setting: "Section::open",
                expected: "given 2 to 1,024 points within 4 of the origin, with its ends apart",
            }),
        }
    }

    /// Whether it has two free ends.
    pub fn is_open(&self) -> bool {
        matches!(self.corners(), [first, .., last] if first.point != last.point)
    }

    /// Whether the two are clones, which is quicker to tell than whether they are equal.
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.outline.as_ref().map(Arc::as_ptr) == other.outline.as_ref().map(Arc::as_ptr)
    }

    /// Empty for the circle.
    pub(crate) fn corners(&self) -> &[Corner] {
        self.outline
            .as_ref()
            .map_or(&[], |outline| &outline.corners)
    }

    /// The point at a share of the way along it.
    fn point(&self, around: f64) -> Vector2<f64> {
        let corners = self.corners();
        let passed = corners.partition_point(|corner| corner.around <= around);
        match corners[passed.saturating_sub(1)..] {
            [from, to, ..] => {
                let share = (around - from.around) / (to.around - from.around);
                from.point.lerp(&to.point, share)
            }
            [last] => last.point,
            [] => {
                let (sin, cos) = (TAU * around.fract()).sin_cos();
                Vector2::new(-sin, cos)
            }
        }
    }

    fn reach(&self) -> f64 {
        self.outline.as_ref().map_or(1.0, |outline| outline.reach)
    }

    fn along(points: &[Vector2<f64>]) -> Self {
        let sides: Vec<_> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let length: f64 = sides.iter().map(Vector2::norm).sum();
        let mut walked = 0.0;
        let corner = |(i, &point): (usize, &Vector2<f64>)| {
            let around = walked / length;
            walked += sides.get(i).map_or(0.0, Vector2::norm);
            let before = sides[(i + sides.len() - 1) % sides.len()].normalize();
            let after = sides[i % sides.len()].normalize();
            Corner {
                point,
                around,
                is_crease: before.dot(&after) <= CREASE,
            }
        };
        Self {
            outline: Some(Arc::new(Outline {
                corners: points.iter().enumerate().map(corner).collect(),
                reach: points.iter().map(Vector2::norm).fold(0.0, f64::max),
            })),
        }
    }
}

/// Makes a loop start at the highest place where it crosses its own middle.
fn start_at_top(points: &mut Vec<Vector2<f64>>) {
    let count = points.len();
    let xs = || points.iter().map(|point| point.x);
    let middle = xs()
        .fold(f64::MAX, f64::min)
        .midpoint(xs().fold(f64::MIN, f64::max));
    let crossing = |i: usize| {
        let from = points[i];
        let to = points[(i + 1) % count];
        let share = (middle - from.x) / (to.x - from.x);
        (from.x >= middle && to.x < middle).then(|| (i, from.lerp(&to, share)))
    };
    let highest = (0..count)
        .filter_map(crossing)
        .max_by(|a, b| a.1.y.total_cmp(&b.1.y));
    if let Some((side, top)) = highest {
        let is_top = |&i: &usize| (points[i] - top).norm() < 1e-6;
        let corner = [side, (side + 1) % count].into_iter().find(is_top);
        let first = corner.unwrap_or_else(|| {
            points.insert(side + 1, top);
            side + 1
        });
        points.rotate_left(first);
    }
}

/// What makes a segment part of a generalised cylinder: its section, and which way that is turned.
///
/// It holds at the segment's start, and blends into that of the segment that continues it. After
/// Prusinkiewicz, Mündermann, Karwowski and Lane, *The use of positional information in the
/// modeling of plants* (2001).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Profile {
    /// The two sections that it mixes.
    #[doc(hidden)]
    pub sections: [Section; 2],
    /// The share of the second, from 0 to 1.
    #[doc(hidden)]
    pub blend: f64,
    /// The factor on the section's second axis.
    #[doc(hidden)]
    pub thickness: f64,
    /// The direction of the section's second axis.
    #[doc(hidden)]
    pub up: Vector3<f64>,
    /// Whether the segment is the first of a branch. An open one then starts a sweep of its own,
    /// so that a leaf never takes over from the stem that bears it.
    #[doc(hidden)]
    pub starts_branch: bool,
}

impl Profile {
    /// One section at its own thickness, with its second axis towards `up`.
    pub fn new(section: Section, up: Vector3<f64>) -> Self {
        Self {
            sections: [section.clone(), section],
            blend: 0.0,
            thickness: 1.0,
            up,
            starts_branch: false,
        }
    }

    /// Whether an open section has a share in it.
    #[doc(hidden)]
    pub fn is_open(&self) -> bool {
        self.sections_in_use().any(Section::is_open)
    }

    /// A distance from the centre line that it does not pass, in radii of its segment.
    #[doc(hidden)]
    pub fn reach(&self) -> f64 {
        let reach = self.sections_in_use().map(Section::reach);
        reach.fold(0.0, f64::max) * self.thickness.max(1.0)
    }

    /// Whether it surely has the same outline.
    pub(crate) fn is_shaped_like(&self, other: &Self) -> bool {
        self.blend == other.blend
            && self.thickness == other.thickness
            && (self.sections.iter().zip(&other.sections)).all(|(ours, theirs)| ours.is(theirs))
    }

    pub(crate) fn sections_in_use(&self) -> impl Iterator<Item = &Section> {
        let shares = [1.0 - self.blend, self.blend];
        (self.sections.iter().zip(shares))
            .filter_map(|(section, share)| (share > 0.0).then_some(section))
    }

    /// The point at a share of the way along its outline.
    pub(crate) fn point(&self, around: f64) -> Vector2<f64> {
        let mut point = self.sections[0].point(around);
        if self.blend > 0.0 {
            point = point.lerp(&self.sections[1].point(around), self.blend);
        }
        Vector2::new(point.x, point.y * self.thickness)
    }
}
