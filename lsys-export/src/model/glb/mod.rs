//! Binary glTF 2.0.

mod document;
mod materials;
mod nodes;

use std::{io::Write, path::Path};

use lsys_geometry::Scene;

use super::buffers::Model;
use crate::{ExportError, Format, file, subject::Geometry};
use document::Document;
use nodes::Organs;

/// Settings for a GLB file that an engine is to load.
///
/// ```
/// use lsys_export::Glb;
/// use lsys_geometry::{Scene, Segment, nalgebra::Point3};
///
/// let post = Scene::from_iter([Segment::new(Point3::origin(), Point3::new(0.0, 2.0, 0.0))]);
/// let mut file = Vec::new();
/// Glb::new().levels([30, 10]).write_to(&post, &mut file)?;
/// # Ok::<(), lsys_export::ExportError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Glb {
    instancing: bool,
    levels: Vec<usize>,
}

impl Glb {
    /// The settings that `save` uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether organs are instances, by `EXT_mesh_gpu_instancing`, which a viewer must then know.
    ///
    /// Instances share their vertices, so they have no rounded crown and cannot carry wind.
    pub fn instancing(self, instancing: bool) -> Self {
        Self { instancing, ..self }
    }

    /// Adds a level of detail for each budget of triangles, by [`Scene::simplified`].
    ///
    /// Each level is a scene of the file, after the full one, and `MSFT_lod` chains them. They share
    /// their textures.
    pub fn levels(self, triangles: impl IntoIterator<Item = usize>) -> Self {
        let mut levels: Vec<_> = triangles.into_iter().collect();
        levels.sort_by(|a, b| b.cmp(a));
        Self { levels, ..self }
    }

    /// Writes the file, whose extension must be `.glb`.
    ///
    /// # Errors
    ///
    /// See [`ExportError`]. A save that fails leaves no partial file, and keeps the old one.
    pub fn save(&self, scene: &Scene, path: impl AsRef<Path>) -> Result<(), ExportError> {
        if Format::from_path(&path)? != Format::Glb {
            return Err(ExportError::Setting {
                setting: "Glb::save",
                expected: "given a name that ends in .glb",
            });
        }
        file::save(path.as_ref(), |_, out| self.write(scene, out))
    }

    /// Writes the same bytes to any writer.
    ///
    /// # Errors
    ///
    /// See [`ExportError`].
    pub fn write_to(&self, scene: &Scene, writer: impl Write) -> Result<(), ExportError> {
        file::buffered(writer, |out| self.write(scene, out))
    }

    fn write(&self, scene: &Scene, out: &mut dyn Write) -> Result<(), ExportError> {
        Geometry::Scene(scene).check_not_empty()?;
        if self.instancing && scene.has_wind() {
            return Err(ExportError::Setting {
                setting: "instancing",
                expected: "off for a scene with wind, since instances share their vertices",
            });
        }
        let organs = if self.instancing {
            Organs::Instances
        } else if scene.has_wind() || !scene.materials().is_empty() {
            Organs::Merged
        } else {
            Organs::Nodes
        };
        let mut document = Document::default();
        let mut levels = vec![nodes::of_scene(&mut document, scene, organs)?];
        for &budget in &self.levels {
            levels.push(nodes::of_scene(
                &mut document,
                &scene.simplified(budget)?,
                organs,
            )?);
        }
        document.write(levels, out)
    }
}

pub(super) fn write(geometry: Geometry<'_>, out: &mut dyn Write) -> Result<(), ExportError> {
    if let Geometry::Scene(scene) = geometry {
        return Glb::new().write(scene, out);
    }
    let mut document = Document::default();
    let node = nodes::of_model(&mut document, &Model::new(geometry)?)?;
    document.write(vec![vec![node]], out)
}
