//! Shapes to prune against.

use std::{fmt, sync::Arc};

use lsys_core::{EnvironmentError, Query};
use lsys_geometry::{
    Bounds, Mesh,
    nalgebra::{Point3, Vector3},
};
use rand_xoshiro::{
    Xoshiro256PlusPlus,
    rand_core::{Rng, SeedableRng},
};

use super::{
    Habitat, HabitatError, Survey,
    error::{is_size, require},
};
use crate::space::{Hull, OpenEdge};

/// Scattering gives up on a shape that fills less of its box than one part in this many.
const SPARSEST: usize = 10_000;
/// The points that may miss before that is judged.
const PATIENCE: usize = 20 * SPARSEST;

/// Asks an [`Enclosure`] whether the module is in it. The surface counts as inside.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Inside;

impl Query for Inside {
    type Answer = bool;
}

/// A shape to prune against, after Prusinkiewicz, James and Měch's synthetic topiary as Jones and
/// Kaandorp describe it. It answers [`Inside`].
#[derive(Clone)]
pub struct Enclosure(Form);

#[derive(Clone)]
enum Form {
    Cuboid([Point3<f64>; 2]),
    Sphere(Point3<f64>, f64),
    Cylinder([Point3<f64>; 2], f64),
    Mesh(Arc<Hull>),
    Implicit(Arc<dyn Fn(Point3<f64>) -> f64 + Send + Sync>),
}

impl Enclosure {
    /// The most points that can be scattered at once.
    const MAX_POINTS: usize = 100_000_000;

    /// The axis-aligned box with these opposite corners, which may be infinitely far.
    pub fn cuboid(corner: impl Into<Point3<f64>>, opposite: impl Into<Point3<f64>>) -> Self {
        Self(Form::Cuboid([corner.into(), opposite.into()]))
    }

    /// A sphere.
    pub fn sphere(center: impl Into<Point3<f64>>, radius: f64) -> Self {
        Self(Form::Sphere(center.into(), radius))
    }

    /// The cylinder whose flat ends have these centres.
    pub fn cylinder(
        base: impl Into<Point3<f64>>,
        top: impl Into<Point3<f64>>,
        radius: f64,
    ) -> Self {
        Self(Form::Cylinder([base.into(), top.into()], radius))
    }

    /// The inside of a closed mesh, which may be concave and have several shells.
    ///
    /// Vertices at the same position count as one. Shells may overlap if all the triangles face
    /// outwards. Each query searches a tree of the triangles, which clones share.
    ///
    /// # Errors
    ///
    /// The mesh is empty, or has a hole. The error gives an edge of the hole.
    pub fn mesh(mesh: &Mesh) -> Result<Self, HabitatError> {
        require(
            !mesh.is_empty(),
            "mesh of an enclosure",
            "one triangle or more",
        )?;
        let hull =
            Hull::new(mesh).map_err(|OpenEdge([from, to])| HabitatError::OpenMesh { from, to })?;
        Ok(Self(Form::Mesh(Arc::new(hull))))
    }

    /// The points at which `function` is zero or less.
    pub fn implicit(function: impl Fn(Point3<f64>) -> f64 + Send + Sync + 'static) -> Self {
        Self(Form::Implicit(Arc::new(function)))
    }

    /// Whether `point` is inside or on the surface.
    pub fn contains(&self, point: Point3<f64>) -> bool {
        self.test(point).unwrap_or(false)
    }

    /// `count` points spread at random through it, as [`Attractors`](super::Attractors) want.
    ///
    /// # Errors
    ///
    /// As [`scatter_within`](Self::scatter_within), which an implicit or endless shape needs.
    pub fn scatter(&self, count: usize, seed: u64) -> Result<Vec<Point3<f64>>, HabitatError> {
        self.check()?;
        let bounds = match &self.0 {
            Form::Cuboid([a, b]) => Some(Bounds::new(*a, *b)),
            Form::Sphere(center, radius) => Some(Bounds::new(*center, *center).padded(*radius)),
            Form::Cylinder([base, top], radius) => Some(Bounds::new(*base, *top).padded(*radius)),
            Form::Mesh(hull) => hull.bounds(),
            Form::Implicit(_) => None,
        };
        let bounds = bounds.filter(|bounds| bounds.size().sum().is_finite());
        let bounds = bounds.ok_or(HabitatError::Setting {
            setting: "points of an implicit or endless shape",
            expected: "scattered in a box, with `scatter_within`",
        })?;
        self.scatter_within(bounds, count, seed)
    }

    /// `count` points spread at random through the part of it that is in `bounds`.
    ///
    /// # Errors
    ///
    /// A bad shape or box, more than 100 million points, or a shape that fills under
    /// a ten-thousandth of the box.
    pub fn scatter_within(
        &self,
        bounds: Bounds,
        count: usize,
        seed: u64,
    ) -> Result<Vec<Point3<f64>>, HabitatError> {
        self.check()?;
        require(
            bounds.size().sum().is_finite(),
            "box to scatter in",
            "finite",
        )?;
        require(
            count <= Self::MAX_POINTS,
            "number of points",
            "at most 100 million",
        )?;
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut points = Vec::new();
        let mut tries = 0;
        while points.len() < count {
            tries += 1;
            let is_worthwhile = tries <= PATIENCE || tries / SPARSEST <= points.len();
            require(
                is_worthwhile,
                "shape to scatter in",
                "a ten-thousandth of its box or more",
            )?;
            let shares =
                Vector3::from_fn(|_, _| (rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64);
            let point = bounds.min + bounds.size().component_mul(&shares);
            if self.test(point)? {
                points.push(point);
            }
        }
        Ok(points)
    }

    fn test(&self, point: Point3<f64>) -> Result<bool, HabitatError> {
        Ok(match &self.0 {
            Form::Cuboid([a, b]) => Bounds::new(*a, *b).contains(point),
            Form::Sphere(center, radius) => (point - center).norm() <= *radius,
            Form::Cylinder([base, top], radius) => {
                let axis = top - base;
                let offset = point - base;
                let along = offset.dot(&axis) / axis.norm_squared();
                (0.0..=1.0).contains(&along) && (offset - axis * along).norm() <= *radius
            }
            Form::Mesh(hull) => hull.contains(point),
            Form::Implicit(function) => match function(point) {
                value if value.is_nan() => return Err(HabitatError::Undefined(point.into())),
                value => value <= 0.0,
            },
        })
    }

    fn check(&self) -> Result<(), HabitatError> {
        match &self.0 {
            Form::Cuboid(corners) => require(
                !corners.iter().flat_map(Point3::iter).any(|x| x.is_nan()),
                "corners of a cuboid",
                "numbers, not NaN",
            ),
            Form::Sphere(center, radius) => require(
                center.coords.sum().is_finite() && is_size(*radius),
                "centre and radius of a sphere",
                "finite, and the radius not negative",
            ),
            Form::Cylinder([base, top], radius) => require(
                (top - base).norm().is_normal() && is_size(*radius),
                "ends and radius of a cylinder",
                "finite, the ends apart and the radius not negative",
            ),
            Form::Mesh(_) | Form::Implicit(_) => Ok(()),
        }
    }
}

impl Habitat for Enclosure {
    fn answer(&mut self, survey: &mut Survey<'_>) -> Result<(), EnvironmentError> {
        self.check()?;
        let answers = survey
            .asked()
            .map(|(spot, Inside)| self.test(spot.position));
        let answers: Vec<bool> = answers.collect::<Result<_, _>>()?;
        survey.reply_with::<Inside>(answers);
        Ok(())
    }
}

impl fmt::Debug for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Cuboid([a, b]) => write!(f, "Enclosure::cuboid({a:?}, {b:?})"),
            Form::Sphere(center, radius) => write!(f, "Enclosure::sphere({center:?}, {radius})"),
            Form::Cylinder([a, b], radius) => {
                write!(f, "Enclosure::cylinder({a:?}, {b:?}, {radius})")
            }
            Form::Mesh(_) => f.write_str("Enclosure::mesh(..)"),
            Form::Implicit(_) => f.write_str("Enclosure::implicit(..)"),
        }
    }
}
