//! The centre lines of tubes.

use super::piece::{Node, Piece};
use crate::{GeometryError, Profile, Scene, Segment, patch::bezier};

/// The cosine of the sharpest turn that is mitred. Past it a mitre is over twice the radius.
const SHARPEST_MITRE: f64 = -0.5 - 1e-9;

/// The radii that a scene's segments are given.
pub(crate) struct Widths {
    /// The width of a segment that has none.
    fallback: f64,
    least: f64,
    /// The greatest radius.
    pub widest: f64,
}

impl Widths {
    pub fn new(scene: &Scene) -> Self {
        let widths = || scene.segments().iter().map(|segment| segment.width);
        let (narrowest, widest) = widths().fold((f64::INFINITY, 0.0f64), |(low, high), width| {
            (low.min(width), high.max(width))
        });
        let fallback = if narrowest > 0.0 {
            0.0
        } else {
            widths()
                .filter(|&width| width > 0.0)
                .fold(pleasing_width(scene), f64::min)
        };
        let least = scene.meshing().resolution;
        Self {
            fallback,
            least,
            widest: widest.max(fallback).max(least) / 2.0,
        }
    }

    /// Leaves a segment that has no width without one.
    pub fn as_given(scene: &Scene) -> Self {
        Self {
            fallback: 0.0,
            ..Self::new(scene)
        }
    }

    pub fn node_at_start(&self, scene: &Scene, index: usize) -> Node {
        let segment = &scene.segments()[index];
        let length = segment.length();
        Node {
            position: segment.start,
            direction: (segment.end - segment.start) / length,
            length,
            radius: self.radius(segment),
            color: segment.color,
            module: segment.module(),
            segment: index,
        }
    }

    pub fn radius(&self, segment: &Segment) -> f64 {
        let width = if segment.width > 0.0 {
            segment.width
        } else {
            self.fallback
        };
        width.max(self.least) / 2.0
    }
}

/// Slender beside a segment, unless the scene is so sparse that it would hardly show.
fn pleasing_width(scene: &Scene) -> f64 {
    let size = scene.bounds().map_or(0.0, |bounds| bounds.size().max());
    let total: f64 = scene.segments().iter().map(Segment::length).sum();
    let slender = (total / scene.segments().len() as f64 / 4.0).min(size / 60.0);
    let visible = (size * (size / total) / 20.0).min(size / 280.0);
    slender.max(visible)
}

/// Visits the tubes of one stem and the joints between them. `nodes` is scratch space.
pub(super) fn trace(
    scene: &Scene,
    stem: &[usize],
    widths: &Widths,
    nodes: &mut Vec<Node>,
    visit: &mut impl FnMut(Piece<'_>) -> Result<(), GeometryError>,
) -> Result<(), GeometryError> {
    let taper = scene.meshing().taper;
    let segments = scene.segments();
    let is_swept = stem.iter().any(|&index| scene.profile(index).is_some());
    let tube = if is_swept { cylinder } else { tube };
    // A blade that is given widths comes to a point where its width is zero, as does any
    // tube at a low level of detail.
    let can_be_pointed = is_swept && stem.iter().any(|&index| segments[index].width > 0.0);
    nodes.clear();
    let mut tip = None;
    for &index in stem {
        let mut node = widths.node_at_start(scene, index);
        let is_point =
            || scene.meshing().is_coarse || can_be_pointed && scene.profile(index).is_some();
        if segments[index].width == 0.0 && is_point() {
            node.radius = widths.least / 2.0;
        }
        tip = Some(node);
        if !node.length.is_normal() {
            continue;
        }
        if let Some(&last) = nodes.last()
            && (last.direction.dot(&node.direction) < SHARPEST_MITRE
                || !taper && last.radius != node.radius)
        {
            let radius = if taper { node.radius } else { last.radius };
            let end = Node {
                position: node.position,
                radius,
                ..last
            };
            nodes.push(end);
            visit(tube(nodes))?;
            if !is_blade(scene, index) {
                visit(Piece::Joint(if end.radius > node.radius {
                    &end
                } else {
                    &node
                }))?;
            }
            nodes.clear();
        }
        nodes.push(node);
    }
    let (Some(&last), Some(tip)) = (nodes.last(), tip) else {
        return Ok(());
    };
    nodes.push(Node {
        position: segments[tip.segment].end,
        radius: if taper { tip.radius } else { last.radius },
        color: if is_swept { tip.color } else { last.color },
        segment: tip.segment,
        ..last
    });
    visit(tube(nodes))
}

fn tube(nodes: &[Node]) -> Piece<'_> {
    Piece::Tube(nodes)
}

fn cylinder(nodes: &[Node]) -> Piece<'_> {
    Piece::Cylinder(nodes)
}

/// Whether a segment is a sheet, which needs no ball to fill a joint.
pub(super) fn is_blade(scene: &Scene, segment: usize) -> bool {
    scene.profile(segment).is_some_and(Profile::is_open)
}

/// The nodes themselves if there is one piece to a stretch, and otherwise as [`subdivide`] gives them.
pub(super) fn smoothed<'a>(
    nodes: &'a [Node],
    pieces: usize,
    smooth: &'a mut Vec<Node>,
) -> &'a [Node] {
    if pieces == 1 {
        return nodes;
    }
    subdivide(nodes, pieces, smooth);
    smooth
}

/// Fills `smooth` with `pieces` stretches for each of `nodes`'.
///
/// The spline passes through every joint, so that side branches stay attached.
pub(super) fn subdivide(nodes: &[Node], pieces: usize, smooth: &mut Vec<Node>) {
    smooth.clear();
    let tangent =
        |i: usize| (nodes[i.saturating_sub(1)].direction + nodes[i].direction).normalize();
    for (i, pair) in nodes.windows(2).enumerate() {
        let from = pair[0];
        let to = pair[1];
        let start = from.position.coords;
        let end = to.position.coords;
        let handle = from.length / 3.0;
        let hull = [
            start,
            start + tangent(i) * handle,
            end - tangent(i + 1) * handle,
            end,
        ];
        let at = |piece: usize| bezier(hull, piece as f64 / pieces as f64);
        smooth.extend((0..pieces).map(|piece| {
            let position = at(piece);
            let next = at(piece + 1);
            let chord = next - position;
            // Where rounding swamps the chord, it says nothing about the direction.
            let is_sound = chord.norm() > 1e-12 * position.amax() && chord.norm().is_normal();
            Node {
                position: position.into(),
                direction: if is_sound {
                    chord.normalize()
                } else {
                    from.direction
                },
                length: if is_sound { chord.norm() } else { from.length },
                radius: from.radius + (to.radius - from.radius) * piece as f64 / pieces as f64,
                ..from
            }
        }));
    }
    if let (Some(&tip), Some(&last)) = (nodes.last(), smooth.last()) {
        smooth.push(Node {
            position: tip.position,
            radius: tip.radius,
            ..last
        });
    }
}
