//! Shadow propagation on a grid.
//!
//! The grid is never held whole. It is cut into blocks, and each block that has a bud in it is
//! worked out alone, from tables of running sums in which any square of a layer takes four
//! look-ups.

use std::collections::BTreeMap;

use lsys_core::{EnvironmentError, Query};
use lsys_geometry::nalgebra::Vector3;

use super::{
    Habitat, HabitatError, Sunlight, Survey,
    error::{SIZE, is_size, message, require},
};

/// The side of a block in cells, unless shadows reach farther.
const BLOCK: i64 = 16;
/// Weights are counted in whole parts of this size, so that sums are exact in any order.
const GRAIN: f64 = 1.0 / 65_536.0;
/// A weight counts as no more than this, so that no sum overflows.
const HEAVIEST: f64 = 1e6;
/// The farthest cell from the origin whose number is exact.
const FARTHEST: f64 = 1e15;

/// Casts a shadow on the grid of [`Shadows`], as heavy as this many buds' up to a million, and asks
/// what light is left. With 0 it only asks.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Foliage(pub f64);

impl Query for Foliage {
    type Answer = Sunlight;
}

/// A quick estimate of daylight, for tens of thousands of buds. It answers [`Foliage`].
///
/// This is the shadow propagation of Pałubicki and others, *Self-organizing tree models for image
/// synthesis* (2009). Each bud shades a pyramid of cells: q layers down, the square of 2q + 1 cells
/// each way gains a shadow of `strength` / `falloff`^q. The light at a bud is 1 less the shadow of
/// all the others, and not below 0. Its direction is that in which their shadow falls off fastest,
/// or straight up where it is even.
///
/// A step takes time and memory in proportion to the buds, however far apart they are.
#[derive(Clone, Debug, PartialEq)]
pub struct Shadows {
    cell: f64,
    strength: f64,
    falloff: f64,
    depth: usize,
}

type Cell = Vector3<i64>;

struct Bud {
    number: usize,
    cell: Cell,
    /// In grains.
    weight: i64,
}

impl Shadows {
    /// The most layers that a shadow can reach down.
    const MAX_DEPTH: usize = 32;

    /// A grid of cubes with sides of this length. About one internode suits it.
    pub fn new(cell: f64) -> Self {
        Self {
            cell,
            strength: 0.1,
            falloff: 2.0,
            depth: 6,
        }
    }

    /// Sets the shadow that a bud casts in its own cell. The default is 0.1.
    pub fn strength(self, strength: f64) -> Self {
        Self { strength, ..self }
    }

    /// Sets the factor, 1 or more, by which a shadow weakens in each layer. The default is 2.
    pub fn falloff(self, falloff: f64) -> Self {
        Self { falloff, ..self }
    }

    /// Sets how many layers under its own a bud shades, up to 32. The default is 6.
    pub fn depth(self, layers: usize) -> Self {
        Self {
            depth: layers,
            ..self
        }
    }

    fn check(&self) -> Result<(), HabitatError> {
        let is_length = is_size(self.cell) && self.cell > 0.0;
        require(is_length, "cell of the shadows", "finite and positive")?;
        require(is_size(self.strength), "strength of a shadow", SIZE)?;
        require(self.falloff >= 1.0, "falloff of a shadow", "1 or more")?;
        let is_shallow = self.depth <= Self::MAX_DEPTH;
        require(is_shallow, "depth of a shadow", "at most 32 layers")
    }

    /// The buds, by the block that they are in.
    fn blocks(
        &self,
        survey: &Survey<'_>,
        side: i64,
    ) -> Result<BTreeMap<[i64; 3], Vec<Bud>>, HabitatError> {
        let mut blocks = BTreeMap::<_, Vec<_>>::new();
        for (number, (spot, Foliage(weight))) in survey.asked().enumerate() {
            let weight = message(spot, "Foliage", weight)?.min(HEAVIEST);
            // Cells are centred on the origin, so that an upright trunk is not on a border.
            let cell = (spot.position.coords / self.cell).map(|x| (x + 0.5).floor());
            let is_near = cell.amax() < FARTHEST;
            require(
                is_near,
                "cell of the shadows",
                "over 1e-15 of a bud's distance from the origin",
            )?;
            let cell = cell.map(|x| x as i64);
            let block = cell.map(|x| x.div_euclid(side));
            blocks.entry(block.into()).or_default().push(Bud {
                number,
                cell,
                weight: (weight / GRAIN).round() as i64,
            });
        }
        Ok(blocks)
    }

    fn light(&self, bud: &Bud, sums: &Sums) -> Sunlight {
        let shadow = |step: Cell| {
            let mut shadow = 0.0;
            let mut strength = self.strength * GRAIN;
            for layer in 0..=self.depth as i64 {
                let mut weight = sums.square(bud.cell + step + Cell::y() * layer, layer);
                if step.y + layer == 0 && step.x.abs().max(step.z.abs()) <= layer {
                    weight -= bud.weight;
                }
                shadow += strength * weight as f64;
                strength /= self.falloff;
            }
            shadow
        };
        let descent =
            Vector3::from_fn(|axis, _| shadow(Cell::ith(axis, -1)) - shadow(Cell::ith(axis, 1)));
        Sunlight {
            amount: (1.0 - shadow(Cell::zeros())).max(0.0),
            direction: descent.try_normalize(0.0).unwrap_or_else(Vector3::y),
        }
    }
}

impl Habitat for Shadows {
    fn answer(&mut self, survey: &mut Survey<'_>) -> Result<(), EnvironmentError> {
        self.check()?;
        // The direction looks one cell to each side.
        let reach = self.depth as i64 + 1;
        let side = BLOCK.max(reach);
        let blocks = self.blocks(survey, side)?;
        let mut answers = vec![Sunlight::default(); blocks.values().map(Vec::len).sum()];
        let mut sums = Sums::default();
        for (&block, buds) in &blocks {
            let cells = || buds.iter().map(|bud| bud.cell);
            let low = cells().fold(buds[0].cell, |a, b| a.inf(&b)) - Cell::new(reach, 1, reach);
            let high = cells()
                .fold(buds[0].cell, |a, b| a.sup(&b))
                .add_scalar(reach);
            let around = (0..27)
                .map(|i| Cell::from(block) + Cell::new(i % 3, i / 3 % 3, i / 9).add_scalar(-1))
                .filter_map(|block| blocks.get(&<[i64; 3]>::from(block)));
            sums.fill(low, high, around.flatten());
            for bud in buds {
                answers[bud.number] = self.light(bud, &sums);
            }
        }
        survey.reply_with::<Foliage>(answers);
        Ok(())
    }
}

/// For each cell of a box, the weight in its layer that has no greater x and no greater z.
#[derive(Default)]
struct Sums {
    /// The box starts one cell early in x and z, with zeros.
    origin: Cell,
    size: Cell,
    sums: Vec<i64>,
}

impl Sums {
    /// Counts those of `buds` that are from `low` to `high`.
    fn fill<'a>(&mut self, low: Cell, high: Cell, buds: impl Iterator<Item = &'a Bud>) {
        self.origin = low - Cell::new(1, 0, 1);
        self.size = (high - self.origin).add_scalar(1);
        self.sums.clear();
        self.sums.resize(self.size.product() as usize, 0);
        for bud in buds.filter(|bud| low <= bud.cell && bud.cell <= high) {
            let index = self.index(bud.cell);
            self.sums[index] = self.sums[index].wrapping_add(bud.weight);
        }
        let width = self.size.x as usize;
        for layer in self.sums.chunks_mut(width * self.size.z as usize) {
            for start in (width..layer.len()).step_by(width) {
                let mut in_row = 0_i64;
                for cell in start..start + width {
                    in_row = in_row.wrapping_add(layer[cell]);
                    layer[cell] = in_row.wrapping_add(layer[cell - width]);
                }
            }
        }
    }

    /// The weight in the level square that reaches `half` cells each way from `center`.
    fn square(&self, center: Cell, half: i64) -> i64 {
        let sum = |x: i64, z: i64| self.sums[self.index(center + Cell::new(x, 0, z))];
        let strip = |z: i64| sum(half, z).wrapping_sub(sum(-half - 1, z));
        strip(half).wrapping_sub(strip(-half - 1))
    }

    fn index(&self, cell: Cell) -> usize {
        let at = cell - self.origin;
        ((at.y * self.size.z + at.z) * self.size.x + at.x) as usize
    }
}
