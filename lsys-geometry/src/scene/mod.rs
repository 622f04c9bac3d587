//! What a turtle draws.

mod flats;
mod materials;

use std::ops::Range;

use nalgebra::{Point3, Similarity3};

use crate::{Bounds, Color, Material, MaterialId, Meshing, Organ, Profile, Segment, Shape, Stems};
pub use flats::{Polygon, Sheet};

/// Segments, polygons, organs and patches, each traceable to the module that drew it.
///
/// ```
/// use lsys_geometry::{Scene, Segment, nalgebra::Point3};
///
/// let stem = Segment::new(Point3::origin(), Point3::new(0.0, 2.0, 0.0)).with_width(0.1);
/// let scene: Scene = [stem].into_iter().collect();
/// assert_eq!(scene.segments()[0].length(), 2.0);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    segments: Vec<Segment>,
    /// Each stands beside its segment's index.
    profiles: Vec<(usize, Profile)>,
    /// For each segment up to the last that has a profile, the place of that in `profiles`.
    profile_places: Vec<Option<u32>>,
    organs: Vec<Organ>,
    sheets: Vec<Sheet>,
    // Polygons share one buffer of vertices, so that drawing one does not allocate.
    outlines: Vec<Outline>,
    vertices: Vec<Point3<f64>>,
    materials: Vec<Material>,
    meshing: Meshing,
    has_wind: bool,
}

/// A [`Polygon`], with its vertices as a range of the scene's.
#[derive(Clone, Debug, PartialEq)]
struct Outline {
    vertices: Range<usize>,
    color: Color,
    module: usize,
    material: Option<MaterialId>,
}

impl Scene {
    /// An empty scene.
    pub fn new() -> Self {
        Self::default()
    }

    /// The segments, in the order drawn.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The profile of the segment at `index`, if it is part of a generalised cylinder.
    #[inline]
    #[doc(hidden)]
    pub fn profile(&self, index: usize) -> Option<&Profile> {
        let place = (*self.profile_places.get(index)?)?;
        Some(&self.profiles[place as usize].1)
    }

    /// Each profile, with the index of its segment.
    pub fn profiles(&self) -> impl ExactSizeIterator<Item = (usize, &Profile)> + Clone {
        self.profiles
            .iter()
            .map(|(index, profile)| (*index, profile))
    }

    /// The spheres, discs and named surfaces, in the order drawn.
    pub fn organs(&self) -> &[Organ] {
        &self.organs
    }

    /// The Bézier patches that the word shaped, in the order drawn.
    pub fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    /// The polygons, in the order closed.
    pub fn polygons(&self) -> impl ExactSizeIterator<Item = Polygon<'_>> + Clone {
        self.outlines.iter().map(|outline| Polygon {
            vertices: &self.vertices[outline.vertices.clone()],
            color: outline.color,
            module: outline.module,
            material: outline.material,
        })
    }

    /// Whether nothing is in it.
    pub fn is_empty(&self) -> bool {
        self.segments.is_empty()
            && self.organs.is_empty()
            && self.sheets.is_empty()
            && self.outlines.is_empty()
    }

    /// A box around everything, or `None` if it is empty. Takes one pass.
    ///
    /// Segments count as their centre lines, whatever their width.
    pub fn bounds(&self) -> Option<Bounds> {
        let ends = self
            .segments
            .iter()
            .flat_map(|segment| [segment.start, segment.end]);
        let hulls = self
            .sheets
            .iter()
            .flat_map(|sheet| sheet.patch.points.as_flattened());
        let points = Bounds::of(ends.chain(hulls.chain(&self.vertices).copied()));
        self.organs
            .iter()
            .filter_map(Organ::bounds)
            .chain(points)
            .reduce(Bounds::union)
    }

    /// The segments joined end to end. Takes time in proportion to their number.
    pub fn stems(&self) -> Stems {
        let starts_blade = |profile: &Profile| profile.starts_branch && profile.is_open();
        Stems::new(&self.segments, |child, parent| {
            self.segments[child].material() == self.segments[parent].material()
                && !self.profile(child).is_some_and(starts_blade)
        })
    }

    /// Sets how it becomes triangles, here and when it is saved.
    pub fn with_meshing(mut self, meshing: Meshing) -> Self {
        self.meshing = meshing;
        self
    }

    /// As [`with_meshing`](Self::with_meshing), in place.
    pub fn set_meshing(&mut self, meshing: Meshing) {
        self.meshing = meshing;
    }

    /// How it becomes triangles.
    pub fn meshing(&self) -> &Meshing {
        &self.meshing
    }

    /// Whether its [parts](Self::to_parts) and its GLB files say how each vertex sways.
    pub fn with_wind(mut self, has_wind: bool) -> Self {
        self.has_wind = has_wind;
        self
    }

    /// What [`with_wind`](Self::with_wind) set. The default is not to.
    pub fn has_wind(&self) -> bool {
        self.has_wind
    }

    /// Turns the normals of its surfaces away from their middle, so that a crown of flat cards is
    /// shaded as one body. Call it on each plant before joining them.
    ///
    /// It shows where organs are meshed, and not where they are instances.
    pub fn with_rounded_crown(mut self) -> Self {
        /// The middle lies this share of the crown's height low, so that most leaves face the sky.
        const SINK: f64 = 0.2;
        let is_leaf = |organ: &Organ| matches!(organ.shape, Shape::Surface(_));
        let leaves = self.organs.iter().filter(|leaf| is_leaf(leaf));
        if let Some(bounds) = Bounds::of(leaves.map(|leaf| leaf.position)) {
            let mut center = bounds.center();
            center.y -= SINK * bounds.size().y;
            for leaf in self.organs.iter_mut().filter(|leaf| is_leaf(leaf)) {
                leaf.crown = Some(center);
            }
        }
        self
    }

    /// An empty scene with the same settings and materials.
    pub(crate) fn without_pieces(&self) -> Self {
        Self {
            materials: self.materials.clone(),
            meshing: self.meshing.clone(),
            has_wind: self.has_wind,
            ..Self::default()
        }
    }

    /// Adds a segment.
    #[inline]
    pub fn push_segment(&mut self, segment: Segment) {
        self.segments.push(segment);
    }

    /// Adds a segment of a generalised cylinder.
    pub fn push_swept(&mut self, segment: Segment, profile: Profile) {
        self.push_profile(self.segments.len(), profile);
        self.segments.push(segment);
    }

    /// Gives a profile to a segment that comes after all that have one.
    fn push_profile(&mut self, segment: usize, profile: Profile) {
        self.profile_places.resize(segment, None);
        self.profile_places
            .push(u32::try_from(self.profiles.len()).ok());
        self.profiles.push((segment, profile));
    }

    /// Adds an organ.
    pub fn push_organ(&mut self, organ: Organ) {
        self.organs.push(organ);
    }

    /// Adds a sheet.
    pub fn push_sheet(&mut self, sheet: Sheet) {
        self.sheets.push(sheet);
    }

    /// Adds a polygon.
    pub fn push_polygon(&mut self, polygon: Polygon<'_>) {
        let start = self.vertices.len();
        self.vertices.extend_from_slice(polygon.vertices);
        self.outlines.push(Outline {
            vertices: start..self.vertices.len(),
            color: polygon.color,
            module: polygon.module,
            material: polygon.material,
        });
    }

    /// Adds everything in `other`.
    ///
    /// An empty scene whose [`Meshing`] is the default also takes `other`'s. Equal materials are
    /// kept once, and any past the 255th become plain colours.
    pub fn append(&mut self, other: &Self) {
        if self.is_empty() && self.meshing == Meshing::default() {
            self.meshing = other.meshing.clone();
        }
        self.has_wind |= other.has_wind;
        let other = &*self.adopt_materials(other);
        let before = self.segments.len();
        for (index, profile) in other.profiles() {
            self.push_profile(before + index, profile.clone());
        }
        self.segments.extend_from_slice(&other.segments);
        self.organs.extend_from_slice(&other.organs);
        self.sheets.extend_from_slice(&other.sheets);
        other
            .polygons()
            .for_each(|polygon| self.push_polygon(polygon));
    }

    /// Empties it, and keeps its memory and its settings.
    pub fn clear(&mut self) {
        self.segments.clear();
        self.profiles.clear();
        self.profile_places.clear();
        self.organs.clear();
        self.sheets.clear();
        self.outlines.clear();
        self.vertices.clear();
        self.materials.clear();
    }

    /// Scales, turns and moves everything. The scale must be positive.
    pub fn transformed(mut self, by: &Similarity3<f64>) -> Self {
        for segment in &mut self.segments {
            segment.start = by * segment.start;
            segment.end = by * segment.end;
            segment.width *= by.scaling();
        }
        for (_, profile) in &mut self.profiles {
            profile.up = by.isometry.rotation * profile.up;
        }
        self.meshing.scale(by.scaling());
        for organ in &mut self.organs {
            organ.position = by * organ.position;
            organ.rotation = by.isometry.rotation * organ.rotation;
            organ.scale *= by.scaling();
            organ.crown = organ.crown.map(|center| by * center);
        }
        for material in &mut self.materials {
            material.tile = material.tile.map(|width| width * by.scaling());
        }
        let hulls = self
            .sheets
            .iter_mut()
            .flat_map(|sheet| sheet.patch.points.as_flattened_mut());
        for point in hulls.chain(&mut self.vertices) {
            *point = by * *point;
        }
        self
    }
}

impl Extend<Segment> for Scene {
    fn extend<I: IntoIterator<Item = Segment>>(&mut self, segments: I) {
        self.segments.extend(segments);
    }
}

impl FromIterator<Segment> for Scene {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        Self {
            segments: segments.into_iter().collect(),
            ..Self::default()
        }
    }
}
