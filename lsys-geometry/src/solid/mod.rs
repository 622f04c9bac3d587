//! From a scene or a cloud to one closed surface.
//!
//! Each piece becomes a part with a signed distance. The least of the distances is sampled on a
//! lattice, only in the blocks that the surface crosses, and marching cubes finds where it is zero.

mod block;
mod body;
mod cases;
mod cavities;
mod grain;
mod march;
mod octree;
mod part;
mod plan;

use nalgebra::Point3;

use crate::{GeometryError, Mesh, PointCloud, Scene};
use body::Body;
use march::Skin;
use plan::Plan;

/// The most vertices of a solid. With their triangles, they take about 850 MB.
const MAX_VERTICES: usize = 16_000_000;

impl Scene {
    /// Everything fused into a closed, manifold mesh that is nowhere thinner than `size`, as a
    /// printer needs it. The mesh has normals and colours.
    ///
    /// Pieces that touch become one shell, and [`Mesh::shells`] tells of any that do not. Thinner
    /// tubes and those with no width are widened, leaves and polygons are thickened, and closed
    /// hollows are filled. Time and memory grow with the area over the square of `size`.
    ///
    /// ```
    /// use lsys_geometry::{Scene, Segment};
    ///
    /// let line = |from: [f64; 3], to: [f64; 3]| Segment::new(from.into(), to.into());
    /// let cross = Scene::from_iter([
    ///     line([-1.0, 0.0, 0.0], [1.0, 0.0, 0.0]),
    ///     line([0.0, -1.0, 0.0], [0.0, 1.0, 0.0]),
    /// ]);
    /// let solid = cross.to_solid(0.1)?;
    /// assert!(solid.is_closed_manifold());
    /// assert_eq!(solid.shell_count(), 1);
    /// # Ok::<(), lsys_geometry::GeometryError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`to_mesh`](Self::to_mesh), and a `size` that is not positive. A `size` that
    /// could need more than 16 million vertices, or than a lower
    /// [`max_vertices`](crate::Meshing::max_vertices), is refused at once with one that would do.
    pub fn to_solid(&self, size: f64) -> Result<Mesh, GeometryError> {
        let limit = self.meshing().max_vertices.min(MAX_VERTICES);
        fuse(&Body::of_scene(self)?, size, limit)
    }
}

impl PointCloud {
    /// The points as balls, fused as by [`Scene::to_solid`].
    ///
    /// Balls that just touch are joined by a neck `size` across. With no radius, or too small a
    /// one, a ball's diameter is `size`.
    ///
    /// # Errors
    ///
    /// A point that does not fit `f32`, or a `size` that is not positive or is too fine.
    pub fn to_solid(&self, size: f64) -> Result<Mesh, GeometryError> {
        fuse(&Body::of_cloud(self)?, size, MAX_VERTICES)
    }
}

fn fuse(body: &Body, size: f64, limit: usize) -> Result<Mesh, GeometryError> {
    let Some(plan) = Plan::new(body, size, limit)? else {
        return Ok(Mesh::default());
    };
    let parts = body.to_parts(plan.grain);
    let mut skin = Skin::with_capacity(plan.vertices);
    octree::for_each_block(&parts, |block| skin.march(block, |part| body.color(part)));
    let mut mesh = skin.into_mesh();
    cavities::fill(&mut mesh, plan.grain);
    mesh.positions.shrink_to_fit();
    mesh.colors.shrink_to_fit();
    mesh.triangles.shrink_to_fit();
    march::add_normals(&mut mesh);
    for position in &mut mesh.positions {
        let in_cells = Point3::from(*position).cast::<f64>();
        *position = (in_cells * plan.grain.cell).cast().into();
    }
    Ok(mesh)
}
