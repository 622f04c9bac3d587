//! From a scene to triangles.

mod builder;
mod contour;
mod cylinder;
mod mitre;
mod path;
mod piece;
mod place;
mod plane;
mod polygon;
mod range;
mod rounds;
mod stations;
mod stock;
mod sweep;
mod tube;
mod walk;
mod wind;

pub(crate) use path::Widths;
pub(crate) use piece::Node;
pub(crate) use rounds::{Round, mesh_all_but_rounds};

use crate::{GeometryError, Mesh, Organ, Part, Scene, Stems};
use builder::{Builder, Output};
use range::check_range;
use walk::for_each_piece;
use wind::Wind;

impl Scene {
    /// Everything as one mesh, with normals, UVs and colours. Segments become closed tubes, and
    /// each material its plain [`tone`](crate::Material::tone).
    ///
    /// # Errors
    ///
    /// A bad [`Meshing`](crate::Meshing) setting, too many vertices, a polygon that crosses itself
    /// too often, or a piece that does not fit `f32`. All are found before the mesh's memory is taken.
    pub fn to_mesh(&self) -> Result<Mesh, GeometryError> {
        mesh(self, self.organs())
    }

    /// As [`to_mesh`](Self::to_mesh), for a caller that draws the [`organs`](Self::organs) as instances.
    ///
    /// # Errors
    ///
    /// As [`to_mesh`](Self::to_mesh).
    pub fn to_mesh_without_organs(&self) -> Result<Mesh, GeometryError> {
        mesh(self, &[])
    }

    /// The segments that have a [`profile`](Self::profile), as one mesh, for a caller that takes
    /// the other segments as lines.
    ///
    /// # Errors
    ///
    /// As [`to_mesh`](Self::to_mesh).
    #[doc(hidden)]
    pub fn profiles_to_mesh(&self) -> Result<Mesh, GeometryError> {
        let mut swept = self.without_pieces();
        for (index, profile) in self.profiles() {
            swept.push_swept(self.segments()[index], profile.clone());
        }
        swept.to_mesh()
    }

    /// The radius that a mesh gives each of the [`segments`](Self::segments): half its width, or
    /// one that suits the scene if it has none.
    pub fn radii(&self) -> impl Iterator<Item = f64> {
        let widths = path::Widths::new(self);
        let segments = self.segments().iter();
        segments.map(move |segment| widths.radius(segment))
    }

    /// A mesh for each material that is in use, so that each is one draw call.
    ///
    /// # Errors
    ///
    /// As [`to_mesh`](Self::to_mesh), or a material with a setting out of its range.
    pub fn to_parts(&self) -> Result<Vec<Part>, GeometryError> {
        parts(self, self.organs())
    }

    /// As [`to_parts`](Self::to_parts), for a caller that draws the [`organs`](Self::organs) as instances.
    ///
    /// # Errors
    ///
    /// As [`to_parts`](Self::to_parts).
    #[doc(hidden)]
    pub fn to_parts_without_organs(&self) -> Result<Vec<Part>, GeometryError> {
        parts(self, &[])
    }

    /// The triangles of its mesh, or a few more, with no limit on its size.
    pub(crate) fn most_triangles(&self) -> Result<usize, GeometryError> {
        self.meshing().check()?;
        check_range(self, self.organs())?;
        let widths = Widths::new(self);
        let mut builder = Builder::new(self, widths.widest, Output::Whole)?;
        for_each_piece(
            self,
            self.organs(),
            &self.stems(),
            &widths,
            |piece| match builder.count(piece) {
                Err(GeometryError::TooManyVertices { .. }) => Ok(()),
                counted => counted,
            },
        )?;
        Ok(builder.triangles())
    }
}

/// Meshes `scene`, with `organs` in place of its own.
fn mesh(scene: &Scene, organs: &[Organ]) -> Result<Mesh, GeometryError> {
    let stems = checked_stems(scene, organs)?;
    Ok(build(scene, organs, &stems, Output::Whole)?.finish_whole())
}

fn parts(scene: &Scene, organs: &[Organ]) -> Result<Vec<Part>, GeometryError> {
    let stems = checked_stems(scene, organs)?;
    let wind = scene.has_wind().then(|| Wind::new(scene, &stems));
    Ok(build(
        scene,
        organs,
        &stems,
        Output::Parts {
            wind: wind.as_ref(),
        },
    )?
    .finish())
}

fn checked_stems(scene: &Scene, organs: &[Organ]) -> Result<Stems, GeometryError> {
    scene.meshing().check()?;
    check_range(scene, organs)?;
    check_segment_count(scene)?;
    Ok(scene.stems())
}

fn build<'a>(
    scene: &'a Scene,
    organs: &[Organ],
    stems: &Stems,
    output: Output<'a>,
) -> Result<Builder<'a>, GeometryError> {
    let widths = Widths::new(scene);
    let mut builder = Builder::new(scene, widths.widest, output)?;
    // Counting first refuses an oversized mesh at once, and lets each buffer be allocated once.
    for_each_piece(scene, organs, stems, &widths, |piece| builder.count(piece))?;
    builder.allocate();
    for_each_piece(scene, organs, stems, &widths, |piece| builder.add(piece))?;
    Ok(builder)
}

/// Refuses a large scene that cannot fit, without the second or two that finding its stems takes.
fn check_segment_count(scene: &Scene) -> Result<(), GeometryError> {
    /// A smaller scene is counted in full, which names the very module that passes the limit.
    const LARGE: usize = 500_000;
    /// The vertices in a ring of three sides, which is the least that a segment adds.
    const LEAST_RING: usize = 4;
    if scene.segments().len() < LARGE {
        return Ok(());
    }
    let limit = scene.meshing().max_vertices;
    let mut drawn = scene
        .segments()
        .iter()
        .filter(|segment| segment.length().is_normal());
    match drawn.nth(limit / LEAST_RING) {
        Some(segment) => Err(GeometryError::TooManyVertices {
            module: segment.module(),
            limit,
        }),
        None => Ok(()),
    }
}
