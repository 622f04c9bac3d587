//! Levels of detail, and the distances at which they show.

use bevy::{camera::visibility::VisibilityRange, prelude::*};

/// Two levels fade into each other over this share of the distance at which they meet.
const FADE: f32 = 0.1;
/// Distances are rounded to so many in each doubling, since Bevy keeps a table of all ranges.
const DISTANCES_PER_OCTAVE: f32 = 8.0;

/// How many triangles a plant has at each distance from the camera.
///
/// By default it is whole close by, and has at most 20,000 triangles beyond 3 times its own size,
/// 4,000 beyond 7 times, and 800 beyond 18 times. A level that the plant fits anyway costs nothing.
#[derive(Component, Clone, Debug, PartialEq)]
pub struct Detail {
    /// In order of distance.
    steps: Vec<Step>,
    unit: Unit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Step {
    distance: f32,
    triangles: usize,
}

/// What distances are counted in.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Unit {
    World,
    PlantSize,
}

impl Detail {
    /// The whole plant at any distance.
    pub fn full() -> Self {
        Self::levels([])
    }

    /// Pairs of a distance in the world's units and the most triangles beyond it, in any order.
    ///
    /// Nearer than all of them the plant is whole, so a distance of 0 caps it everywhere. With 0
    /// triangles it is hidden. Any other budget is raised to what the trunk needs.
    ///
    /// ```
    /// lsys_bevy::Detail::levels([(0.0, 10_000), (40.0, 1_000), (500.0, 0)]);
    /// ```
    pub fn levels(levels: impl IntoIterator<Item = (f32, usize)>) -> Self {
        let mut steps: Vec<_> = levels
            .into_iter()
            .filter(|(distance, _)| *distance < f32::INFINITY)
            .map(|(distance, triangles)| Step {
                distance: distance.max(0.0),
                triangles,
            })
            .collect();
        if steps.iter().all(|step| step.distance > 0.0) {
            steps.push(Step {
                distance: 0.0,
                triangles: usize::MAX,
            });
        }
        steps.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        steps.dedup_by_key(|step| step.distance);
        Self {
            steps,
            unit: Unit::World,
        }
    }

    /// The most triangles of each level, from the nearest.
    pub(crate) fn budgets(&self) -> Vec<usize> {
        self.steps.iter().map(|step| step.triangles).collect()
    }

    /// Where a mesh shows that serves these levels. `None` is everywhere.
    pub(crate) fn range(
        &self,
        levels: std::ops::Range<usize>,
        size: f32,
    ) -> Option<VisibilityRange> {
        if levels.len() >= self.steps.len() {
            return None;
        }
        let unit = match self.unit {
            Unit::World => 1.0,
            Unit::PlantSize => {
                ((size.log2() * DISTANCES_PER_OCTAVE).round() / DISTANCES_PER_OCTAVE).exp2()
            }
        };
        let start = |level: usize| {
            let step = self.steps.get(level);
            step.map_or(f32::MAX, |step| step.distance * unit)
        };
        let margin = |level| start(level)..(start(level) * (1.0 + FADE)).min(start(level + 1));
        Some(VisibilityRange {
            start_margin: margin(levels.start),
            end_margin: margin(levels.end),
            use_aabb: false,
        })
    }
}

impl Default for Detail {
    fn default() -> Self {
        Self {
            unit: Unit::PlantSize,
            ..Self::levels([(3.0, 20_000), (7.0, 4_000), (18.0, 800)])
        }
    }
}
