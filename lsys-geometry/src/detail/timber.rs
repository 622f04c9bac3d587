//! Pruning and straightening the wood.

use nalgebra::Point3;

use crate::{
    Scene, Segment, Stems,
    meshing::Widths,
    share_along,
    skeleton::{Anchor, Skeleton},
};

/// How far a stem may stray from its course, as a share of the least rank that is kept.
const STRAY: f64 = 0.3;
/// An error in a stem's radius shows this many times as much as one in its course.
const GIRTH_WEIGHT: f64 = 4.0;
/// A thick stem counts as this many of its radii longer, so that a stump outlasts a whip.
const STOUTNESS: f64 = 6.0;
/// The share of a rank that is the room round the stem's tip. The rest is its reach.
const CLEARANCE_SHARE: f64 = 0.9;
/// Stems of equal rank, as in a regular tree, differ by up to this share and so go one by one.
const TIE_BREAK: f64 = 0.25;
/// A branch stays this share of a segment from its ends and from other branches, so that it is
/// never taken to continue it or to share a root.
const OFF_JOINT: f64 = 1e-6;

/// The stems of a scene, ranked by how much each adds to its outline.
pub(super) struct Timber<'a> {
    scene: &'a Scene,
    pub skeleton: Skeleton<'a>,
    /// The radius at the start of each segment.
    radii: Vec<f64>,
    /// For each stem, a length that its loss would leave bare. No stem outranks the one that bears it.
    ranks: Vec<f64>,
    /// The stem that is kept at any tolerance.
    trunk: Option<usize>,
}

/// A joint of a stem.
#[derive(Clone, Copy)]
struct Joint {
    position: Point3<f64>,
    radius: f64,
    /// The segment that gives its colour and profile.
    segment: usize,
}

impl<'a> Timber<'a> {
    pub fn new(scene: &'a Scene, stems: &'a Stems) -> Self {
        let segments = scene.segments();
        let skeleton = Skeleton::new(scene.segments(), stems);
        let widths = Widths::new(scene);
        let radius = |(index, segment): (usize, &Segment)| {
            let is_point = segment.width == 0.0
                && segment.start == segment.end
                && scene.profile(index).is_some();
            if is_point {
                0.0
            } else {
                widths.radius(segment)
            }
        };
        let radii: Vec<_> = segments.iter().enumerate().map(radius).collect();

        // Branches come after the stems that bear them, so going backwards meets them first.
        let mut beyond = vec![0.0_f64; segments.len()];
        let mut ranks = vec![0.0_f64; skeleton.stems.len()];
        for (number, stem) in skeleton.stems.iter().enumerate().rev() {
            let reach = (stem.iter().rev()).fold(0.0_f64, |reach, &i| {
                reach.max(beyond[i]) + segments[i].length()
            });
            let girth = stem.iter().map(|&i| radii[i]).fold(0.0, f64::max);
            if reach > 0.0 {
                ranks[number] = (reach + STOUTNESS * girth) * (1.0 + TIE_BREAK * scatter(number));
            }
            if let Some(base) = skeleton.bases[number] {
                beyond[base.segment] = beyond[base.segment].max(reach);
            }
        }
        lift_bearers(&mut ranks, &skeleton);
        let mut ranks = with_clearances(&ranks, &skeleton, segments);
        lift_bearers(&mut ranks, &skeleton);
        let roots = (0..ranks.len()).filter(|&stem| skeleton.bases[stem].is_none());
        let trunk = roots.max_by(|&a, &b| ranks[a].total_cmp(&ranks[b]));
        Self {
            scene,
            skeleton,
            radii,
            ranks,
            trunk,
        }
    }

    /// The highest rank.
    pub fn size(&self) -> f64 {
        self.trunk.map_or(0.0, |trunk| self.ranks[trunk])
    }

    /// The area that it shows from a side.
    pub fn area(&self) -> f64 {
        (self.scene.segments().iter().zip(&self.radii))
            .map(|(segment, radius)| 2.0 * radius * segment.length())
            .sum()
    }

    pub fn radius(&self, segment: usize) -> f64 {
        self.radii[segment]
    }

    /// No more than the triangles at this tolerance. It is far quicker than pruning.
    pub fn least_triangles(&self, tolerance: f64) -> usize {
        2 * self.ranks.iter().filter(|&&rank| rank > tolerance).count()
    }

    /// The stems whose rank is over `tolerance`, with no more joints and sides than show at it.
    pub fn pruned(&self, tolerance: f64) -> Scene {
        let widest = self.radii.iter().copied().fold(0.0, f64::max);
        let stray = STRAY * tolerance;
        let mut wood = self.scene.without_pieces();
        wood.set_meshing(self.scene.meshing().coarsened(widest, stray / GIRTH_WEIGHT));
        // For each segment that is kept, the one that stands for it.
        let mut successors = vec![None; self.radii.len()];
        for (number, stem) in self.skeleton.stems.iter().enumerate() {
            if self.ranks[number] <= tolerance && Some(number) != self.trunk {
                continue;
            }
            let mut joints = self.joints(stem);
            if let Some(Anchor { segment, .. }) = self.skeleton.bases[number]
                && let Some(successor) = successors[segment]
            {
                let Segment { start, end, .. } = wood.segments()[successor];
                let share = share_along(start, end, joints[0].position);
                joints[0].position = start.lerp(
                    &end,
                    share.clamp(OFF_JOINT, 1.0 - 2.0 * OFF_JOINT) + OFF_JOINT * scatter(number),
                );
            }
            let kept = corners(&joints, stray);
            slim(&mut joints, &kept);
            for pair in kept.windows(2) {
                for &segment in &stem[pair[0]..pair[1]] {
                    successors[segment] = Some(wood.segments().len());
                }
                self.push(&mut wood, joints[pair[0]], joints[pair[1]].position);
            }
            let mut tip = joints[stem.len()];
            // A point takes fewer triangles than a ring and a cap. A blade keeps its width, since a
            // texture may give it its outline.
            if GIRTH_WEIGHT * tip.radius < stray && self.scene.profile(tip.segment).is_none() {
                tip.radius = 0.0;
            }
            self.push(&mut wood, tip, tip.position);
        }
        wood
    }

    fn joints(&self, stem: &[usize]) -> Vec<Joint> {
        let segments = self.scene.segments();
        let start = |&segment: &usize| Joint {
            position: segments[segment].start,
            radius: self.radii[segment],
            segment,
        };
        let mut joints: Vec<_> = stem.iter().map(start).collect();
        let last = joints[stem.len() - 1];
        joints.push(Joint {
            position: segments[last.segment].end,
            ..last
        });
        if !self.scene.meshing().taper {
            for i in (1..joints.len()).rev() {
                joints[i].radius = joints[i].radius.min(joints[i - 1].radius);
            }
        }
        joints
    }

    fn push(&self, wood: &mut Scene, from: Joint, to: Point3<f64>) {
        let mut segment = self.scene.segments()[from.segment];
        segment.start = from.position;
        segment.end = to;
        segment.width = 2.0 * from.radius;
        match self.scene.profile(from.segment) {
            Some(profile) => {
                let mut profile = profile.clone();
                profile.starts_branch &= from.position != to;
                wood.push_swept(segment, profile);
            }
            None => wood.push_segment(segment),
        }
    }
}

/// Raises each stem to the rank of its highest branch.
fn lift_bearers(ranks: &mut [f64], skeleton: &Skeleton<'_>) {
    for (number, base) in skeleton.bases.iter().enumerate().rev() {
        if let Some(base) = base {
            let bearer = skeleton.stem_of[base.segment];
            ranks[bearer] = ranks[bearer].max(ranks[number]);
        }
    }
}

/// Ranks each stem mostly by the distance from its tip to the wood of higher rank, so that one which
/// alone fills a gap in the crown outlasts a longer one in a thicket.
fn with_clearances(ranks: &[f64], skeleton: &Skeleton<'_>, segments: &[Segment]) -> Vec<f64> {
    let rank = |(number, stem): (usize, &&[usize])| {
        let own = ranks[number];
        let tip = segments[stem[stem.len() - 1]].end;
        let outranks = |anchor: Anchor| {
            let other = skeleton.stem_of[anchor.segment];
            ranks[other] > own || ranks[other] == own && other < number
        };
        let nearest = skeleton.wood.nearest_within(tip, own, outranks);
        let clearance = nearest.map_or(own, |anchor| (skeleton.wood.point(anchor) - tip).norm());
        own + (clearance - own) * CLEARANCE_SHARE
    };
    skeleton.stems.iter().enumerate().map(rank).collect()
}

/// A number from 0 to 1 that differs from stem to stem.
fn scatter(stem: usize) -> f64 {
    f64::from((stem as u32).wrapping_mul(0x9e37_79b9)) / f64::from(u32::MAX)
}

/// The joints without which a stem would stray by more than `stray`, by Douglas and Peucker's method.
fn corners(joints: &[Joint], stray: f64) -> Vec<usize> {
    /// A longer run is halved wherever its worst joint is, which bounds the time.
    const LONG: usize = 256;
    let mut kept = vec![0];
    let mut ahead = vec![joints.len() - 1];
    while let (Some(&from), Some(&to)) = (kept.last(), ahead.last()) {
        let start = joints[from];
        let end = joints[to];
        let error = |i: usize| {
            let share = share_along(start.position, end.position, joints[i].position);
            let radius = start.radius + (end.radius - start.radius) * share;
            let off_course =
                (start.position.lerp(&end.position, share) - joints[i].position).norm();
            // Of two joints in one place, as at a tip, one is enough.
            let is_twin =
                joints[i].position == end.position || joints[i].position == start.position;
            (
                if is_twin {
                    0.0
                } else {
                    off_course + GIRTH_WEIGHT * (radius - joints[i].radius).abs()
                },
                i,
            )
        };
        match (from + 1..to).map(error).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((error, _)) if error > stray && to - from > LONG => ahead.push(from.midpoint(to)),
            // A stem that ends where it starts has no chord to stand for it.
            Some((error, worst))
                if error > stray || error > 0.0 && start.position == end.position =>
            {
                ahead.push(worst)
            }
            _ => kept.extend(ahead.pop()),
        }
    }
    kept
}

/// Thins the `kept` joints until the tapers between them are nowhere thicker than the stem was.
fn slim(joints: &mut [Joint], kept: &[usize]) {
    for pair in kept.windows(2).rev() {
        let start = joints[pair[0]];
        let end = joints[pair[1]];
        let dropped = &joints[pair[0] + 1..pair[1]];
        let thin =
            (dropped.iter().map(|joint| joint.radius)).fold(start.radius.min(end.radius), f64::min);
        let narrows = start.radius >= end.radius;
        let most = |joint: &Joint| {
            let share = share_along(start.position, end.position, joint.position);
            let from_thin_end = if narrows { 1.0 - share } else { share };
            thin + (joint.radius - thin) / from_thin_end
        };
        let thick = dropped
            .iter()
            .map(most)
            .fold(start.radius.max(end.radius), f64::min);
        joints[pair[0]].radius = if narrows { thick } else { thin };
        joints[pair[1]].radius = if narrows { thin } else { thick };
    }
}
