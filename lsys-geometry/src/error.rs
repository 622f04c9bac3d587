//! Why geometry could not be built.

/// Why geometry could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GeometryError {
    /// A buffer does not have one entry for each vertex, point or cell.
    #[error("expected {expected} {buffer}, found {found}")]
    WrongLength {
        /// What the buffer holds, such as `"normals"`.
        buffer: &'static str,
        /// The length it must have.
        expected: usize,
        /// The length it has.
        found: usize,
    },
    /// A buffer holds NaN or infinity.
    #[error("entry {index} of the {buffer} is not finite")]
    NotFinite {
        /// What the buffer holds, such as `"positions"`.
        buffer: &'static str,
        /// The first such entry, counted from 0.
        index: usize,
    },
    /// A triangle refers to a vertex that does not exist.
    #[error("triangle {triangle} uses vertex {vertex}, but there are only {vertices}")]
    MissingVertex {
        /// The triangle, counted from 0.
        triangle: usize,
        /// The index that it uses.
        vertex: u32,
        /// The number of vertices.
        vertices: usize,
    },
    /// A mesh would outgrow its 32-bit indices.
    #[error("the mesh would have more vertices than a 32-bit index can hold")]
    IndexOverflow,
    /// A scene's mesh would have too many vertices.
    #[error(
        "module {module} takes the mesh past {limit} vertices; use fewer sides, or raise \
         `Meshing::max_vertices` as far as a 32-bit index allows"
    )]
    TooManyVertices {
        /// The index in its word of the module that passes the limit.
        module: usize,
        /// The limit in force.
        limit: usize,
    },
    /// A piece of a scene does not fit a mesh's `f32` coordinates.
    #[error("module {module} drew something that is not finite or is too large for `f32`")]
    OutOfRange {
        /// The index in its word of the module that drew it.
        module: usize,
    },
    /// A polygon has too many corners and crossings to fill.
    #[error("module {module} drew a polygon that crosses itself too often to fill")]
    #[non_exhaustive]
    Tangled {
        /// The index in its word of the module that drew it.
        module: usize,
    },
    /// A solid's size is too small beside its area, or beside its distance from the origin.
    #[error(
        "the solid is too fine for {limit} vertices with `f32` coordinates; a size of \
         {workable_size} would do"
    )]
    #[non_exhaustive]
    TooFine {
        /// The most vertices that the solid can have.
        limit: usize,
        /// A size that is not refused, and is near the least such.
        workable_size: f64,
    },
    /// A level of detail has too few triangles for the trunk.
    #[error("{budget} triangles are too few for the trunk; the least budget is {least}")]
    #[non_exhaustive]
    BudgetTooSmall {
        /// The budget that was given.
        budget: usize,
        /// The least that is not refused.
        least: usize,
    },
    /// A grid has no cells or too many.
    #[error(
        "a grid of {width} x {height} pixels with oversampling {oversampling} must have \
         from 1 to {limit} cells"
    )]
    GridSize {
        /// The width asked for, in pixels.
        width: usize,
        /// The height asked for, in pixels.
        height: usize,
        /// The cells along one side of a pixel.
        oversampling: usize,
        /// The most cells that a grid can have.
        limit: usize,
    },
    /// A setting is outside its range.
    #[error("`{setting}` must be {expected}")]
    Setting {
        /// The method that sets it.
        setting: &'static str,
        /// What it takes.
        expected: &'static str,
    },
}

// No error holds a NaN.
impl Eq for GeometryError {}

impl GeometryError {
    pub(crate) fn check_length<T>(
        buffer: &'static str,
        entries: &[T],
        expected: usize,
    ) -> Result<(), Self> {
        let found = entries.len();
        if found == expected {
            return Ok(());
        }
        Err(Self::WrongLength {
            buffer,
            expected,
            found,
        })
    }

    pub(crate) fn check_finite<const N: usize>(
        buffer: &'static str,
        entries: &[[f32; N]],
    ) -> Result<(), Self> {
        match entries
            .iter()
            .position(|entry| !entry.iter().all(|x| x.is_finite()))
        {
            Some(index) => Err(Self::NotFinite { buffer, index }),
            None => Ok(()),
        }
    }
}
