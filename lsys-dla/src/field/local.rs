//! Mending the field around one changed cell, which puts off the next full solve.

use super::Field;
use super::cell::Kind;
use crate::space::{Site, add, block};

impl<const D: usize> Field<D> {
    /// How far around a change the cells are relaxed, how often, and the over-relaxation.
    const PATCH: (i32, usize, f64) = if D == 2 { (10, 24, 1.7) } else { (4, 10, 1.45) };

    /// Fixes the free cell at `site` at 0, and gives the change in the residual.
    pub(crate) fn ground(&mut self, site: Site<D>) -> f64 {
        let (reach, sweeps, boost) = Self::PATCH;
        let free_within = |reach: i32| -> Vec<usize> {
            let sites = block(add(site, [-reach; D]), add(site, [reach; D]));
            sites
                .filter_map(|site| self.index(site))
                .filter(|&i| self.kinds[i] == Kind::Free)
                .collect()
        };
        let mut patch = free_within(reach);
        let mut affected = free_within(reach + 1);
        let residual = |field: &Self, cells: &[usize]| {
            cells.iter().map(|&i| field.inflow(i).0.abs()).sum::<f64>()
        };
        let before = residual(self, &affected);

        let Some(changed) = self.index(site) else {
            return 0.0;
        };
        (self.kinds[changed], self.values[changed]) = (Kind::Fixed, 0.0);
        patch.retain(|&i| i != changed);
        affected.retain(|&i| i != changed);
        // Strides are even, so this parts each cell from the next, and updates can overlap.
        patch.sort_by_key(|i| i % 2);
        for sweep in 0..sweeps {
            let boost = if sweep + 2 < sweeps { boost } else { 1.0 };
            for &index in &patch {
                let (inflow, neighbors) = self.inflow(index);
                self.values[index] += boost * inflow / neighbors.max(1.0);
            }
        }
        residual(self, &affected) - before
    }

    /// The net flow into a cell, and the number of neighbours that it can come from.
    #[inline]
    fn inflow(&self, index: usize) -> (f64, f64) {
        let mut inflow = 0.0;
        let mut neighbors = 0.0;
        for stride in self.layout.strides {
            for other in [index - stride, index + stride] {
                if self.kinds[other] != Kind::Barrier {
                    inflow += self.values[other] - self.values[index];
                    neighbors += 1.0;
                }
            }
        }
        (inflow, neighbors)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::space::Vector;

    #[test]
    fn the_change_in_the_residual_is_accounted_for() {
        let mut field = Field::<2>::ball(Vector::zeros(), 30.0, false).unwrap();
        let residual = |field: &mut Field<2>| field.solve_to(f64::INFINITY, 0).unwrap().0;
        field.ground([0, 0]);
        let mut account = field.solve_to(1e-3, 50).unwrap().0;
        for x in 1..29 {
            account += field.ground([x, 0]);
            assert!((account - residual(&mut field)).abs() < 1e-9);
        }
    }
}
