//! Branches as shapes for a physics crate.

use bevy::prelude::*;
use lsys::geometry::Scene;

/// A piece of a branch, in the plant's own space and at rest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Capsule {
    /// The centre of the end that is nearer to the root.
    pub start: Vec3,
    /// The centre of the other end.
    pub end: Vec3,
    /// The branch's radius at `start`.
    pub radius: f32,
    /// The index in the word of the module that drew it.
    pub module: usize,
}

impl Capsule {
    /// Bevy's shape for it, which stands upright at the origin.
    pub fn shape(&self) -> Capsule3d {
        Capsule3d::new(self.radius, self.start.distance(self.end))
    }

    /// What takes [`shape`](Self::shape) to its place.
    pub fn isometry(&self) -> Isometry3d {
        let direction = (self.end - self.start).normalize_or(Vec3::Y);
        let rotation = Quat::from_rotation_arc(Vec3::Y, direction);
        Isometry3d::new(self.start.midpoint(self.end), rotation)
    }

    pub(crate) fn all_of(scene: &Scene) -> impl Iterator<Item = Self> {
        let segments = scene.segments().iter().zip(scene.radii());
        segments.map(|(segment, radius)| Self {
            start: Vec3::from_array(segment.start.cast().into()),
            end: Vec3::from_array(segment.end.cast().into()),
            radius: radius as f32,
            module: segment.module(),
        })
    }
}
