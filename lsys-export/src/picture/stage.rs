//! Framing: what all the frames of a picture share.

use lsys_geometry::{
    Bounds, PointCloud, Shape,
    nalgebra::{Point3, Similarity3, Vector3},
};

use super::{Picture, Style, view::View};
use crate::{ExportError, subject::Geometry};

/// The subjects, moved to the origin and scaled to size 1, with a camera and a sun on them.
///
/// At that size `f32` and fixed tolerances serve for a subject of any size, anywhere.
pub(crate) struct Stage<'a> {
    pub picture: &'a Picture,
    center: Point3<f64>,
    pub scale: f64,
    pub view: View,
    /// Projects to a square picture of one pixel.
    pub sun: View,
    /// The square pixels that the subjects' outline spans.
    pub area: f64,
    pub is_lit: bool,
    /// Whether everything lies at one depth.
    pub is_face_on: bool,
    /// The height of the ground, if it shows.
    pub ground: Option<f64>,
}

impl<'a> Stage<'a> {
    pub fn new(picture: &'a Picture, cast: &[Geometry<'_>]) -> Result<Self, ExportError> {
        picture.check()?;
        let (skeleton, body) = measure(cast)?;
        let camera = picture.camera;
        let whole = camera.frame.map_or(body, |frame| frame.union(body));
        let size = whole.size().max();
        if !size.is_finite() {
            return Err(ExportError::OutOfRange);
        }
        let scale = if size > 1e-300 { size.recip() } else { 1.0 };
        let center = whole.center();

        let is_flat = |axis: usize| skeleton.size()[axis] <= 1e-9 * skeleton.size().max();
        let face_on = [(2, [0.0, 0.0]), (0, [90.0, 0.0]), (1, [0.0, 90.0])]
            .into_iter()
            .find_map(|(axis, orbit)| is_flat(axis).then_some(orbit));
        let orbit = camera.orbit.or(face_on).unwrap_or([20.0, 12.0]);
        let is_face_on = face_on == Some(orbit);
        let lens = camera
            .field_of_view
            .unwrap_or(if is_face_on { 0.0 } else { 22.0 });
        let radius = ((whole.size() * scale).norm() / 2.0).max(0.5);
        let view = View::new(orbit[0], orbit[1], (lens / 2.0).to_radians().sin() / radius);
        let sun = match picture.sun {
            [azimuth, elevation] if is_face_on => {
                let sun = View::new(azimuth, elevation, 0.0);
                View {
                    axes: sun.axes * view.axes,
                    ..sun
                }
            }
            [azimuth, elevation] => View::new(orbit[0] + azimuth, elevation, 0.0),
        };

        let place = |point: Point3<f64>| Point3::from((point - center) * scale);
        let outline = |view: &View| {
            let mut outline = None;
            for_each_ball(cast, |center, radius| {
                grow(&mut outline, view.outline(place(center), radius * scale))
            });
            outline.unwrap_or(body)
        };
        let framed = camera
            .frame
            .and_then(|frame| Bounds::of(frame.corners().map(|p| view.project(place(p)))));
        let extent = framed.unwrap_or_else(|| outline(&view));
        let view = view.fitted(extent, [picture.width, picture.height], picture.margin);
        let is_lit = match picture.style {
            Style::Auto => face_on.is_none() || cast.iter().any(has_solids),
            style => style == Style::Lit,
        };
        let shows_ground = picture.ground && !is_face_on && view.eye().y > 0.0 && sun.eye().y > 0.0;
        Ok(Self {
            picture,
            center,
            scale,
            view,
            sun: if is_lit {
                sun.fitted(outline(&sun), [1, 1], 0.04)
            } else {
                sun
            },
            area: (extent.size().xy() * view.zoom)
                .map(|side| side.max(50.0))
                .product(),
            is_lit,
            is_face_on,
            ground: shows_ground.then(|| (lowest(cast).unwrap_or(body.min.y) - center.y) * scale),
        })
    }

    /// Where a point of a subject lies on the stage.
    pub fn place(&self, point: Point3<f64>) -> Point3<f64> {
        ((point - self.center) * self.scale).into()
    }

    /// [`place`](Self::place) as a transformation.
    pub fn placement(&self) -> Similarity3<f64> {
        Similarity3::new(
            -self.center.coords * self.scale,
            Vector3::zeros(),
            self.scale,
        )
    }

    /// The radius of a cloud's points on the stage: its own, or one that suits their number.
    pub fn point_radius(&self, cloud: &PointCloud) -> f64 {
        let spacing = (self.area / cloud.len() as f64).sqrt();
        let (share, least) = if self.is_lit { (0.7, 0.6) } else { (0.3, 0.3) };
        let own = cloud
            .radius()
            .map(|radius| radius * self.scale * self.view.zoom);
        own.unwrap_or((share * spacing).min(5.0)).max(least) / self.view.zoom
    }
}

/// The bounds of the centres, and of the whole bodies.
fn measure(cast: &[Geometry<'_>]) -> Result<(Bounds, Bounds), ExportError> {
    let mut skeleton = None;
    let mut body = None;
    let mut is_sound = true;
    for_each_ball(cast, |center, radius| {
        is_sound &= (center.coords.sum() + radius).is_finite() && radius >= 0.0;
        let point = Bounds {
            min: center,
            max: center,
        };
        grow(&mut skeleton, point);
        grow(&mut body, point.padded(radius));
    });
    match skeleton.zip(body) {
        Some(bounds) if is_sound => Ok(bounds),
        Some(_) => Err(ExportError::OutOfRange),
        None => {
            cast.iter()
                .try_for_each(|geometry| geometry.check_not_empty())?;
            Err(ExportError::Empty {
                reason: "the scene's surfaces and polygons are all empty",
            })
        }
    }
}

/// The foot of the scenes. A trunk ends flat, so a ball round its base would leave it hovering.
fn lowest(cast: &[Geometry<'_>]) -> Option<f64> {
    let foot = |geometry: &Geometry<'_>| match geometry {
        Geometry::Scene(scene) => Some(scene.bounds()?.min.y),
        _ => None,
    };
    cast.iter().filter_map(foot).reduce(f64::min)
}

fn grow(bounds: &mut Option<Bounds>, more: Bounds) {
    *bounds = Some(bounds.map_or(more, |bounds| bounds.union(more)));
}

/// Visits balls whose convex hull holds the subjects.
fn for_each_ball(cast: &[Geometry<'_>], mut visit: impl FnMut(Point3<f64>, f64)) {
    for geometry in cast {
        match geometry {
            Geometry::Scene(scene) => {
                for segment in scene.segments() {
                    visit(segment.start, segment.width / 2.0);
                    visit(segment.end, segment.width / 2.0);
                }
                for (index, profile) in scene.profiles() {
                    let segment = &scene.segments()[index];
                    visit(segment.start, profile.reach() * segment.width / 2.0);
                    visit(segment.end, profile.reach() * segment.width / 2.0);
                }
                for organ in scene.organs() {
                    match organ.shape {
                        Shape::Sphere => visit(organ.position, organ.scale.abs()),
                        _ => organ
                            .corners()
                            .into_iter()
                            .flatten()
                            .for_each(|point| visit(point, 0.0)),
                    }
                }
                let hulls = scene
                    .sheets()
                    .iter()
                    .flat_map(|sheet| sheet.patch.points.as_flattened());
                let outlines = scene.polygons().flat_map(|polygon| polygon.vertices);
                hulls.chain(outlines).for_each(|&point| visit(point, 0.0));
            }
            Geometry::Mesh(mesh) if mesh.is_empty() => {}
            Geometry::Mesh(mesh) => mesh
                .positions()
                .iter()
                .for_each(|&p| visit(Point3::from(p).cast(), 0.0)),
            Geometry::Cloud(cloud) => {
                cloud
                    .positions()
                    .iter()
                    .for_each(|&point| visit(point, cloud.radius().unwrap_or(0.0)));
            }
        }
    }
}

fn has_solids(geometry: &Geometry<'_>) -> bool {
    match geometry {
        Geometry::Scene(scene) => {
            !scene.sheets().is_empty()
                || scene.profiles().len() > 0
                || !scene.materials().is_empty()
                || scene
                    .organs()
                    .iter()
                    .any(|organ| organ.shape != Shape::Disc)
        }
        Geometry::Mesh(_) => true,
        Geometry::Cloud(_) => false,
    }
}
