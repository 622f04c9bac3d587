//! A list of maps and the odds of choosing each.

use lsys_geometry::Color;
use nalgebra::Point3;

use crate::error::require_at_most;
use crate::{IfsError, MAX_MAPS, Map};

/// A map without a weight gets at least this share of the mean, so that a fern's stem shows.
const FLOOR: f64 = 0.04;

/// An iterated function system in the plane or in space.
///
/// ```
/// use lsys_ifs::{Ifs, Map};
///
/// let whole = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
/// let halves = whole.map(|[x, y]| whole.map(|[u, v]| [(x + u) / 2.0, (y + v) / 2.0]));
/// let gasket = Ifs::new(halves.map(|half| Map::triangle(whole, half)))?;
/// assert!((gasket.similarity_dimension()? - 1.585).abs() < 1e-3);
/// # Ok::<(), lsys_ifs::IfsError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ifs {
    maps: Vec<Map>,
    /// The odds of the first map, and of every later one unless there are `rows`.
    odds: Odds,
    /// For a recurrent system, the odds that follow each map.
    rows: Vec<Odds>,
}

impl Ifs {
    /// A system of up to [`MAX_MAPS`] maps.
    ///
    /// Give a [weight](Map::weight) to all of them or to none. With none, the odds follow the
    /// area that each map keeps, and none falls below 4% of the mean. A condensation set then
    /// counts as a fifth of the rest.
    pub fn new(maps: impl IntoIterator<Item = impl Into<Map>>) -> Result<Self, IfsError> {
        let maps: Vec<Map> = maps
            .into_iter()
            .take(MAX_MAPS + 1)
            .map(Into::into)
            .collect();
        require_at_most("maps", maps.len() as u64, MAX_MAPS as u64)?;
        if maps.is_empty() {
            return Err(IfsError::NoMaps);
        }
        maps.iter()
            .enumerate()
            .try_for_each(|(index, map)| map.check(index))?;
        let weights = if maps.iter().all(|map| map.weight.is_none()) {
            weights_by_area(&maps)
        } else {
            let given = maps
                .iter()
                .enumerate()
                .map(|(map, Map { weight, .. })| match *weight {
                    Some(weight) if is_weight(weight) => Ok(weight),
                    Some(weight) => Err(IfsError::Weight { map, weight }),
                    None => Err(IfsError::MissingWeight { map }),
                });
            given.collect::<Result<_, _>>()?
        };
        let odds = Odds::new(&weights).ok_or(IfsError::ZeroWeights)?;
        Ok(Self {
            maps,
            odds,
            rows: Vec::new(),
        })
    }

    /// Makes the system recurrent: after map `i`, the odds of map `j` are `odds[i][j]`. The
    /// maps' own weights then only choose the first.
    ///
    /// The game stays within the maps that it can reach, so let every map lead to every other
    /// in the end.
    pub fn recurrent(
        mut self,
        odds: impl IntoIterator<Item = impl AsRef<[f64]>>,
    ) -> Result<Self, IfsError> {
        let count = self.maps.len();
        let mut odds = odds.into_iter();
        let read = |row: usize| {
            let fail = |problem| IfsError::Odds { row, problem };
            let weights = odds.next().ok_or(fail("is missing"))?;
            match weights.as_ref() {
                weights if weights.len() != count => Err(fail("must have one entry for each map")),
                weights if !weights.iter().copied().all(is_weight) => {
                    Err(fail("has an entry that is negative or not finite"))
                }
                weights => Odds::new(weights).ok_or(fail("is all zero")),
            }
        };
        self.rows = (0..count).map(read).collect::<Result<_, _>>()?;
        match odds.next() {
            Some(_) => Err(IfsError::Odds {
                row: count,
                problem: "is one too many",
            }),
            None => Ok(self),
        }
    }

    /// The maps, in the order given.
    pub fn maps(&self) -> &[Map] {
        &self.maps
    }

    /// The probability of each map, from its weight or area. They sum to 1.
    pub fn probabilities(&self) -> &[f64] {
        &self.odds.probabilities
    }

    /// Whether the maps are known to keep the attractor in the plane z = 0.
    pub(crate) fn is_flat(&self) -> bool {
        self.live_maps()
            .all(|(_, map)| match (map.as_affine(), map.set()) {
                (Some(map), _) => [map.linear.m31, map.linear.m32, map.offset.z] == [0.0; 3],
                (_, Some(set)) if !map.is_warped() => {
                    set.points.iter().all(|&p| map.apply_past_set(p).z == 0.0)
                }
                _ => false,
            })
    }

    pub(crate) fn is_recurrent(&self) -> bool {
        !self.rows.is_empty()
    }

    /// The odds of the map that follows `last`, or of the first.
    #[inline]
    pub(crate) fn odds_after(&self, last: Option<usize>) -> &Odds {
        last.and_then(|last| self.rows.get(last))
            .unwrap_or(&self.odds)
    }

    /// The maps that can be chosen at some time, with their indices.
    pub(crate) fn live_maps(&self) -> impl Iterator<Item = (usize, &Map)> + Clone {
        let live = |index| {
            self.rows
                .iter()
                .chain([&self.odds])
                .any(|odds| odds.allows(index))
        };
        self.maps
            .iter()
            .enumerate()
            .filter(move |&(index, _)| live(index))
    }

    /// The colour that points start with, if the maps carry colour at all.
    pub(crate) fn first_color(&self) -> Option<Color> {
        let of_set = |map: &Map| map.set()?.colors.first().copied();
        self.maps
            .iter()
            .find_map(|map| map.tint.map(|(color, _)| color).or_else(|| of_set(map)))
    }
}

/// A way to choose a map.
#[derive(Clone, Debug)]
pub(crate) struct Odds {
    probabilities: Vec<f64>,
    /// The probability of each map or an earlier one, up to the last that can be chosen.
    cumulative: Vec<f64>,
}

impl Odds {
    /// `None` if every weight is zero.
    fn new(weights: &[f64]) -> Option<Self> {
        let last = weights.iter().rposition(|&weight| weight > 0.0)?;
        // Dividing by the greatest first keeps the sum finite.
        let greatest = weights.iter().copied().fold(0.0, f64::max);
        let total: f64 = weights.iter().map(|weight| weight / greatest).sum();
        let probabilities: Vec<_> = weights
            .iter()
            .map(|weight| weight / greatest / total)
            .collect();
        let add = |sum: &mut f64, probability| {
            *sum += probability;
            Some(*sum)
        };
        let cumulative = probabilities[..last].iter().scan(0.0, add).collect();
        Some(Self {
            probabilities,
            cumulative,
        })
    }

    pub fn allows(&self, map: usize) -> bool {
        self.probabilities[map] > 0.0
    }

    pub fn cumulative(&self) -> &[f64] {
        &self.cumulative
    }

    /// The map for a uniform `draw` in [0, 1).
    #[inline]
    pub fn choose(&self, draw: f64) -> usize {
        self.cumulative.partition_point(|&sum| sum <= draw)
    }
}

fn is_weight(weight: f64) -> bool {
    weight >= 0.0 && weight.is_finite()
}

fn weights_by_area(maps: &[Map]) -> Vec<f64> {
    let area = |map: &Map| {
        // A map that bends is measured at one point, off the axes where folds tend to lie.
        let jacobian = map.jacobian(Point3::new(0.1, 0.2, 0.1));
        let faces =
            [(0, 1), (1, 2), (2, 0)].map(|(i, j)| jacobian.column(i).cross(&jacobian.column(j)));
        let area = faces
            .iter()
            .map(|face| face.norm_squared())
            .sum::<f64>()
            .sqrt();
        if area.is_finite() && map.set().is_none() {
            area
        } else {
            0.0
        }
    };
    let areas: Vec<_> = maps.iter().map(area).collect();
    let total = Some(areas.iter().sum::<f64>())
        .filter(|total| total.is_normal())
        .unwrap_or(1.0);
    let floor = |map: &Map| {
        if map.set().is_some() {
            0.2
        } else {
            FLOOR / maps.len() as f64
        }
    };
    areas
        .iter()
        .zip(maps)
        .map(|(area, map)| (area / total).max(floor(map)))
        .collect()
}
