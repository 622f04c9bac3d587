//! How much of each of many parallel rays gets through a scene.
//!
//! The rays are sorted by their place across the beam, and each piece of the scene tests only
//! those within its outline's box. No ray walks through the scene, so its length costs little.

use std::{ptr, rc::Rc};

use lsys_geometry::{
    Bounds, GeometryError, Organ, Scene, Shape,
    nalgebra::{Matrix3, Point3, Vector3},
};
use rustc_hash::FxHashMap;

use super::beam::Beam;
use crate::space::{BoxTree, Capsule, Ray, Triangle, triangles};

/// The pieces that cast shadows.
pub(super) struct Shade<'a> {
    casters: Vec<Caster<'a>>,
}

struct Caster<'a> {
    form: Form<'a>,
    transmittance: f64,
    /// A box around it, with half of each edge as a column, and a margin around that.
    center: Point3<f64>,
    halves: Matrix3<f64>,
    margin: f64,
}

enum Form<'a> {
    Solid(Capsule),
    Outline(&'a [Point3<f64>]),
    Disc {
        normal: Vector3<f64>,
    },
    /// The triangles are in the organ's own frame, and shared by all that place the same mesh.
    Surface(&'a Organ, Rc<BoxTree<Triangle>>),
    Sheet(BoxTree<Triangle>),
}

impl<'a> Shade<'a> {
    /// Takes scenes, each with the share of light that passes what is not a stem.
    pub fn new(scenes: [(&'a Scene, f64); 2]) -> Result<Self, GeometryError> {
        let mut shade = Self {
            casters: Vec::new(),
        };
        for (scene, transmittance) in scenes {
            shade.add(scene, transmittance)?;
        }
        // Neighbours in space meet the same rays, which then stay in the cache.
        let cell = 16.0 * shade.strip_width(&Matrix3::identity());
        let cell_of =
            |caster: &Caster<'_>| <[i32; 3]>::from(caster.center.map(|x| (x / cell) as i32));
        shade.casters.sort_by_cached_key(cell_of);
        Ok(shade)
    }

    fn add(&mut self, scene: &'a Scene, transmittance: f64) -> Result<(), GeometryError> {
        let casters = &mut self.casters;
        casters.reserve(scene.segments().len() + scene.organs().len() + scene.polygons().len());
        let stems = (scene.segments().iter().enumerate())
            .filter(|&(index, segment)| segment.width > 0.0 && scene.profile(index).is_none())
            .map(|(_, segment)| segment);
        casters.extend(stems.map(|stem| Caster::solid(Capsule::around(stem), 0.0)));

        let boxed = |form, corners: [Point3<f64>; 8]| Caster {
            form,
            transmittance,
            center: corners[0].lerp(&corners[7], 0.5),
            halves: Matrix3::from_columns(&[1, 2, 4].map(|i| (corners[i] - corners[0]) / 2.0)),
            margin: 0.0,
        };
        for polygon in scene.polygons() {
            let bounds = Bounds::of(polygon.vertices.iter().copied());
            casters.extend(bounds.map(|b| boxed(Form::Outline(polygon.vertices), b.corners())));
        }
        for sheet in scene.sheets() {
            let faces = Triangle::tree(triangles(&sheet.patch.to_mesh(6)?));
            casters.extend(
                faces
                    .bounds()
                    .map(|b| boxed(Form::Sheet(faces), b.corners())),
            );
        }
        for swept in scene.profiles_to_mesh()?.shells() {
            let faces = Triangle::tree(triangles(&swept));
            let is_stem = swept.is_closed();
            casters.extend(faces.bounds().map(|bounds| Caster {
                transmittance: if is_stem { 0.0 } else { transmittance },
                ..boxed(Form::Sheet(faces), bounds.corners())
            }));
        }
        let mut meshes = FxHashMap::default();
        for organ in scene.organs() {
            let ball = Caster::solid(Capsule::ball(organ.position, organ.scale), transmittance);
            casters.extend(match &organ.shape {
                Shape::Sphere => Some(ball),
                Shape::Surface(surface) => organ.corners().map(|corners| {
                    let entry = meshes.entry(ptr::from_ref(surface.mesh()));
                    let faces =
                        entry.or_insert_with(|| Rc::new(Triangle::tree(triangles(surface.mesh()))));
                    boxed(Form::Surface(organ, Rc::clone(faces)), corners)
                }),
                _ => Some(Caster {
                    form: Form::Disc {
                        normal: organ.rotation * Vector3::z(),
                    },
                    ..ball
                }),
            });
        }
        Ok(())
    }

    /// Calls `visit` with the index of each origin that is not dark, and the share of light that reaches it from
    /// the unit vector `towards`.
    pub fn cast(
        &self,
        origins: impl Iterator<Item = Point3<f64>>,
        towards: Vector3<f64>,
        mut visit: impl FnMut(usize, f64),
    ) {
        let across = towards
            .cross(&Vector3::ith(towards.iamin(), 1.0))
            .normalize();
        let back = Matrix3::from_columns(&[across, towards.cross(&across), towards]);
        let frame = back.transpose();
        let mut beam = Beam::new(
            origins.map(|origin| frame * origin),
            self.strip_width(&frame),
        );
        let ray = Ray::new(Point3::origin(), towards);
        for caster in &self.casters {
            let center = frame * caster.center;
            let reach = caster.reach(&frame);
            beam.dim(
                center - reach,
                center + reach,
                caster.transmittance,
                |origin| caster.blocks(&ray.moved_to(back * origin)),
            );
        }
        beam.lit().for_each(|(index, share)| visit(index, share));
    }

    /// The median width of a sample of the casters, so that most lie across two strips.
    fn strip_width(&self, frame: &Matrix3<f64>) -> f64 {
        let sample = self.casters.iter().step_by(self.casters.len() / 64 + 1);
        let mut widths: Vec<_> = sample
            .map(|caster| 2.0 * caster.reach(frame).xy().max())
            .collect();
        widths.retain(|width| width.is_normal());
        widths.sort_unstable_by(f64::total_cmp);
        widths.get(widths.len() / 2).copied().unwrap_or(1.0)
    }
}

impl Caster<'_> {
    fn solid(solid: Capsule, transmittance: f64) -> Self {
        let ([a, b], none) = (solid.ends, Vector3::zeros());
        Self {
            form: Form::Solid(solid),
            transmittance,
            center: a.lerp(&b, 0.5),
            halves: Matrix3::from_columns(&[(b - a) / 2.0, none, none]),
            margin: solid.radius,
        }
    }

    /// How far it reaches from its centre along each row of `frame`.
    fn reach(&self, frame: &Matrix3<f64>) -> Vector3<f64> {
        match self.form {
            Form::Disc { normal } => {
                (frame * normal).map(|cos| self.margin * (1.0 - cos * cos).max(0.0).sqrt())
            }
            _ => (frame * self.halves)
                .abs()
                .column_sum()
                .add_scalar(self.margin),
        }
    }

    #[inline]
    fn blocks(&self, ray: &Ray) -> bool {
        let hits = |faces: &BoxTree<Triangle>, ray: &Ray| {
            faces.any(|bounds| ray.entry(bounds), |face| face.is_hit(ray))
        };
        match &self.form {
            Form::Solid(solid) => solid.is_entered(ray),
            Form::Outline(vertices) => ray.crosses_polygon(vertices),
            Form::Disc { normal } => (ray.meets_plane(self.center, *normal))
                .is_some_and(|hit| (hit - self.center).norm() <= self.margin),
            Form::Surface(organ, faces) => hits(faces, &ray.seen_from(organ)),
            Form::Sheet(faces) => hits(faces, ray),
        }
    }
}
