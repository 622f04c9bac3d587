//! A bounding volume hierarchy.

use nalgebra::{Point3, Vector3};

use crate::Bounds;

/// The most items in a leaf.
const LEAF: usize = 4;

/// Items in a balanced tree of boxes. Building takes time in proportion to n log n.
///
/// The tree is implicit: a node covers a run of `items`, its children cover the two halves, and
/// the children of box i are boxes 2i + 1 and 2i + 2.
#[derive(Debug)]
pub struct BoxTree<T> {
    boxes: Vec<Bounds>,
    items: Vec<(Bounds, T)>,
}

impl<T> BoxTree<T> {
    /// Takes each item with the box round it.
    pub fn new(mut items: Vec<(Bounds, T)>) -> Self {
        let mut boxes = Vec::new();
        if let Some(&(any, _)) = items.first() {
            boxes.resize(2 * items.len().div_ceil(LEAF).next_power_of_two() - 1, any);
            split(&mut boxes, 0, &mut items);
        }
        Self { boxes, items }
    }

    /// The box round all the items, if there are any.
    pub fn bounds(&self) -> Option<Bounds> {
        self.boxes.first().copied()
    }

    /// The items, with those that are close in space mostly close in order.
    pub fn items(&self) -> impl Iterator<Item = &T> {
        self.items.iter().map(|(_, item)| item)
    }

    /// Whether `found` holds for an item whose box is within `reach` of `point`.
    pub fn any_within(
        &self,
        point: Point3<f64>,
        reach: f64,
        found: impl FnMut(&T) -> bool,
    ) -> bool {
        self.any(|bounds| distance_within(bounds, point, reach), found)
    }

    /// The item at the least finite `distance`, which is never less than from `point` to its box.
    pub fn nearest(&self, point: Point3<f64>, distance: impl Fn(&T) -> f64) -> Option<(f64, &T)> {
        self.nearest_within(point, f64::INFINITY, distance)
    }

    /// As [`nearest`](Self::nearest), among the items whose boxes are within `reach`.
    pub fn nearest_within(
        &self,
        point: Point3<f64>,
        reach: f64,
        distance: impl Fn(&T) -> f64,
    ) -> Option<(f64, &T)> {
        let mut best = None;
        self.search(
            &|bounds| distance_within(bounds, point, reach),
            &mut |item, limit| {
                let distance = distance(item);
                if distance < *limit {
                    (*limit, best) = (distance, Some((distance, item)));
                }
            },
        );
        best
    }

    /// Whether `found` holds for an item whose box has a finite `cost`. Cheap boxes are tried first.
    pub fn any(&self, cost: impl Fn(&Bounds) -> f64, mut found: impl FnMut(&T) -> bool) -> bool {
        let limit = self.search(&cost, &mut |item, limit| {
            if found(item) {
                *limit = f64::NEG_INFINITY;
            }
        });
        limit == f64::NEG_INFINITY
    }

    /// Visits the items whose boxes cost less than a limit, cheap boxes first. The limit starts
    /// infinite, `visit` may lower it, and its last value is returned.
    fn search<'t>(
        &'t self,
        cost: &impl Fn(&Bounds) -> f64,
        visit: &mut impl FnMut(&'t T, &mut f64),
    ) -> f64 {
        let mut limit = f64::INFINITY;
        self.descend(0, &self.items, cost, visit, &mut limit);
        limit
    }

    fn descend<'t>(
        &self,
        node: usize,
        items: &'t [(Bounds, T)],
        cost: &impl Fn(&Bounds) -> f64,
        visit: &mut impl FnMut(&'t T, &mut f64),
        limit: &mut f64,
    ) {
        if items.len() <= LEAF {
            for (bounds, item) in items {
                if cost(bounds) < *limit {
                    visit(item, limit);
                }
            }
            return;
        }
        let (low, high) = items.split_at(items.len() / 2);
        let child = |node: usize, items| (cost(&self.boxes[node]), node, items);
        let low = child(2 * node + 1, low);
        let high = child(2 * node + 2, high);
        for (least, node, items) in if high.0 < low.0 {
            [high, low]
        } else {
            [low, high]
        } {
            if least < *limit {
                self.descend(node, items, cost, visit, limit);
            }
        }
    }
}

/// Halves `items` across the longest side of their box, again and again.
fn split<T>(boxes: &mut [Bounds], node: usize, items: &mut [(Bounds, T)]) {
    let bounds = items.iter().fold(items[0].0, |all, item| all.union(item.0));
    boxes[node] = bounds;
    if items.len() > LEAF {
        let axis = bounds.size().imax();
        let half = items.len() / 2;
        let key = |(bounds, _): &(Bounds, T)| bounds.min[axis] + bounds.max[axis];
        items.select_nth_unstable_by(half, |a, b| key(a).total_cmp(&key(b)));
        let (low, high) = items.split_at_mut(half);
        split(boxes, 2 * node + 1, low);
        split(boxes, 2 * node + 2, high);
    }
}

/// The distance from `point` to a box, or infinity if that is beyond `reach`.
#[inline]
fn distance_within(bounds: &Bounds, point: Point3<f64>, reach: f64) -> f64 {
    let gap = |i: usize| {
        (bounds.min[i] - point[i])
            .max(point[i] - bounds.max[i])
            .max(0.0)
    };
    let distance = Vector3::new(gap(0), gap(1), gap(2)).norm();
    if distance <= reach {
        distance
    } else {
        f64::INFINITY
    }
}
