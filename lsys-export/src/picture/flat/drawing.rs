//! Geometry as strokes, dots and fills in the picture's plane.

use std::ops::Range;

use lsys_geometry::{
    Color, Mesh, Organ, Scene, Segment, Shape,
    nalgebra::{Point3, Vector2},
};

use crate::{ExportError, picture::stage::Stage, subject::Geometry};

/// The most triangles that a drawing takes from meshes.
const MAX_FACETS: usize = 20_000_000;
/// The most points in one path. XML parsers refuse attributes of many megabytes.
const MAX_PATH_POINTS: usize = 50_000;
/// The thinnest stroke, in pixels.
const HAIRLINE: f64 = 0.5;

/// How a mark's points are inked. Sizes are in pixels.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nib {
    /// A polyline of this width, with round joins and ends.
    Stroke(f64),
    /// A circle of this radius.
    Dot(f64),
    Fill,
    /// A fill with a hairline round it, which hides the seam with its neighbours.
    Facet,
}

pub(super) struct Mark {
    pub nib: Nib,
    pub color: Color,
    points: Range<usize>,
    nearness: f64,
    module: usize,
}

/// Marks from back to front.
#[derive(Default)]
pub(in crate::picture) struct Drawing {
    marks: Vec<Mark>,
    points: Vec<Vector2<f64>>,
}

impl Drawing {
    pub fn new(geometry: Geometry<'_>, stage: &Stage<'_>) -> Result<Self, ExportError> {
        let mut artist = Artist {
            stage,
            drawing: Self::default(),
            facets: 0,
        };
        match geometry {
            Geometry::Scene(scene) => artist.scene(&scene.without_materials())?,
            Geometry::Mesh(mesh) => artist.mesh(mesh, |point| point, Color::default(), 0)?,
            Geometry::Cloud(cloud) => {
                let radius = stage.point_radius(cloud) / stage.scale;
                for (index, &point) in cloud.positions().iter().enumerate() {
                    let color = cloud.colors().map_or(Color::LEAF, |colors| colors[index]);
                    artist.dot(point, radius, color, index);
                }
            }
        }
        let marks = &mut artist.drawing.marks;
        if stage.is_face_on {
            marks.sort_by_key(|mark| mark.module);
        } else {
            marks.sort_by(|a, b| a.nearness.total_cmp(&b.nearness));
        }
        Ok(artist.drawing)
    }

    /// Runs of marks that can be inked as one path.
    pub(super) fn paths(&self) -> impl Iterator<Item = &[Mark]> {
        let mut points = 0;
        self.marks.chunk_by(move |a, b| {
            points += a.points.len();
            // Fills that overlap and wind opposite ways would cancel.
            let joins = (a.nib, a.color) == (b.nib, b.color)
                && matches!(a.nib, Nib::Stroke(_) | Nib::Dot(_))
                && points < MAX_PATH_POINTS;
            points *= usize::from(joins);
            joins
        })
    }

    pub(super) fn points(&self, mark: &Mark) -> &[Vector2<f64>] {
        &self.points[mark.points.clone()]
    }
}

struct Artist<'a> {
    stage: &'a Stage<'a>,
    drawing: Drawing,
    facets: usize,
}

impl Artist<'_> {
    fn scene(&mut self, scene: &Scene) -> Result<(), ExportError> {
        self.strokes(scene);
        for swept in scene.profiles_to_mesh()?.shells() {
            let module = swept.module_of(0).unwrap_or(0);
            self.mesh(&swept, |point| point, Color::default(), module)?;
        }
        for polygon in scene
            .polygons()
            .filter(|polygon| !polygon.vertices.is_empty())
        {
            self.mark(
                Nib::Fill,
                polygon.vertices.iter().copied(),
                polygon.color,
                polygon.module,
            );
        }
        for sheet in scene.sheets() {
            self.mesh(
                &sheet.patch.to_mesh(8)?,
                |point| point,
                sheet.color,
                sheet.module,
            )?;
        }
        scene
            .organs()
            .iter()
            .try_for_each(|organ| self.organ(organ))
    }

    fn strokes(&mut self, scene: &Scene) {
        let segments = scene.segments();
        let pixels = self.stage.scale * self.stage.view.zoom;
        let plain = self.stage.picture.line_width.unwrap_or_else(|| {
            let length = |segment: &Segment| ((segment.end - segment.start) * pixels).norm();
            let ink: f64 = segments.iter().map(length).sum();
            (0.12 * self.stage.area / ink)
                .clamp(HAIRLINE, (self.stage.area.sqrt() / 300.0).max(1.0))
        });
        let is_line = |index: usize| scene.profile(index).is_none();
        let look = |index: usize| (segments[index].width, segments[index].color, is_line(index));
        let stems = scene.stems();
        let runs = stems
            .iter()
            .flat_map(|stem| stem.chunk_by(|&a, &b| look(a) == look(b)))
            .filter(|run| is_line(run[0]));
        for run in runs.flat_map(|run| run.chunks(MAX_PATH_POINTS)) {
            let first = &segments[run[0]];
            let scale = self.stage.scale * self.stage.view.scale_at(self.project(first.start).z);
            let width = if first.width > 0.0 {
                (first.width * scale).max(HAIRLINE)
            } else {
                plain
            };
            if run.iter().all(|&index| segments[index].end == first.start) {
                self.mark(
                    Nib::Dot(width / 2.0),
                    [first.start],
                    first.color,
                    first.module(),
                );
            } else {
                let points = [first.start]
                    .into_iter()
                    .chain(run.iter().map(|&index| segments[index].end));
                self.mark(Nib::Stroke(width), points, first.color, first.module());
            }
        }
    }

    fn organ(&mut self, organ: &Organ) -> Result<(), ExportError> {
        let &Organ {
            position,
            scale,
            color,
            module,
            ..
        } = organ;
        match &organ.shape {
            Shape::Sphere => self.dot(position, scale, color, module),
            Shape::Disc if self.stage.is_face_on => self.dot(position, scale, color, module),
            Shape::Disc => {
                let disc = Mesh::disc(32);
                let rim = disc
                    .positions()
                    .iter()
                    .map(|&point| organ.place(Point3::from(point).cast()));
                self.mark(Nib::Fill, rim, color, module);
            }
            shape => self.mesh(
                &shape.to_mesh(16),
                |point| organ.place(point),
                color,
                module,
            )?,
        }
        Ok(())
    }

    fn mesh(
        &mut self,
        mesh: &Mesh,
        place: impl Fn(Point3<f64>) -> Point3<f64>,
        color: Color,
        module: usize,
    ) -> Result<(), ExportError> {
        self.facets += mesh.triangles().len();
        if self.facets > MAX_FACETS {
            return Err(ExportError::TooLarge {
                limit: MAX_FACETS as u64,
                unit: "drawn triangles",
            });
        }
        for triangle in mesh.triangles() {
            let corners = triangle
                .map(|vertex| place(Point3::from(mesh.positions()[vertex as usize]).cast()));
            let [a, b, c] = corners.map(|corner| self.stage.place(corner));
            let Some(normal) = (b - a).cross(&(c - a)).try_normalize(0.0) else {
                continue;
            };
            // Without a little shading, a mesh would be a bare silhouette.
            let shade = 0.4 * (1.0 - normal.dot(&self.stage.view.eye()).abs());
            let color = mesh
                .colors()
                .map_or(color, |colors| colors[triangle[0] as usize]);
            self.mark(Nib::Facet, corners, color.mix(Color::BLACK, shade), module);
        }
        Ok(())
    }

    fn dot(&mut self, center: Point3<f64>, radius: f64, color: Color, module: usize) {
        let radius =
            radius.abs() * self.stage.scale * self.stage.view.scale_at(self.project(center).z);
        self.mark(Nib::Dot(radius), [center], color, module);
    }

    fn mark(
        &mut self,
        nib: Nib,
        points: impl IntoIterator<Item = Point3<f64>>,
        color: Color,
        module: usize,
    ) {
        let first = self.drawing.points.len();
        let mut sum = 0.0;
        let mut count = 0.0;
        for point in points {
            let pixel = self.project(point);
            (sum, count) = (sum + pixel.z, count + 1.0);
            let pixel = pixel.coords.xy();
            match &mut self.drawing.points[first..] {
                [.., before, last] if goes_straight_on(*before, *last, pixel) => *last = pixel,
                _ => self.drawing.points.push(pixel),
            }
        }
        let points = first..self.drawing.points.len();
        self.drawing.marks.push(Mark {
            nib,
            color,
            points,
            nearness: sum / count,
            module,
        });
    }

    fn project(&self, point: Point3<f64>) -> Point3<f64> {
        self.stage.view.project(self.stage.place(point))
    }
}

fn goes_straight_on(a: Vector2<f64>, b: Vector2<f64>, c: Vector2<f64>) -> bool {
    (b - a).perp(&(c - b)).abs() < 1e-9 * (b - a).dot(&(c - b))
}
