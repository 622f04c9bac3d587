//! Choosing the next bond to break down.

use nalgebra::Point3;

use super::chamber::Chamber;
use super::model::Breakdown;
use crate::error::require_not_negative;
use crate::growth::Process;
use crate::random::Random;
use crate::space::{Site, Tiles, add, neighbors, to_point, to_vector};
use crate::{Cell, DlaError};

#[derive(Clone, Debug)]
pub(super) struct Discharge<const D: usize> {
    model: Breakdown<D>,
    random: Random,
    chamber: Chamber<D>,
    /// The cluster, in order of arrival. The first `bonded` have their bonds listed.
    sites: Vec<Site<D>>,
    bonded: usize,
    bonds: Vec<Bond<D>>,
    /// How often each site has been chosen.
    visits: Tiles<u32, D>,
    /// The field's residual, which bounds the total error of the bonds' potentials.
    residual: f64,
}

/// From a particle to a free site that may join.
#[derive(Clone, Copy, Debug)]
struct Bond<const D: usize> {
    parent: u32,
    site: Site<D>,
    weight: f64,
}

impl<const D: usize> Discharge<D> {
    pub fn new(model: &Breakdown<D>) -> Result<Self, DlaError> {
        let mut sites = model.seed_sites.clone();
        let mut seen = Tiles::new(false);
        sites.retain(|&site| !std::mem::replace(seen.get_mut(site), true));
        Ok(Self {
            model: model.clone(),
            random: Random::new(model.seed),
            chamber: Chamber::new(model, &sites)?,
            sites,
            bonded: 0,
            bonds: Vec::new(),
            visits: Tiles::new(0),
            residual: f64::INFINITY,
        })
    }

    pub fn sites(&self) -> &[Site<D>] {
        &self.sites
    }

    /// Lists the bonds of the newest sites. After an error it can be tried again.
    fn add_bonds(&mut self) -> Result<(), DlaError> {
        while let Some(&from) = self.sites.get(self.bonded) {
            if !self.chamber.has_room_for(from) {
                let mut wider = Chamber::new(&self.model, &self.sites)?;
                wider.field.start_from(&self.chamber.field);
                self.bonds
                    .retain(|bond| wider.field.cell(bond.site) == Some(Cell::Free));
                (self.chamber, self.residual) = (wider, f64::INFINITY);
            }
            let mut bonds = Vec::new();
            for site in neighbors(false).into_iter().map(|step| add(from, step)) {
                match self.chamber.field.cell(site) {
                    Some(Cell::Fixed(1.0)) => {
                        return Err(DlaError::Bridged {
                            particles: self.sites.len(),
                        });
                    }
                    Some(Cell::Free) => {
                        let weight = self.model.weight.0(site);
                        require_not_negative("weight", weight)?;
                        bonds.extend((weight > 0.0).then_some(Bond {
                            parent: self.bonded as u32,
                            site,
                            weight,
                        }));
                    }
                    _ => {}
                }
            }
            self.bonds.append(&mut bonds);
            self.bonded += 1;
        }
        Ok(())
    }

    /// The potential across each bond, after solving the field again if it has become too stale.
    fn potentials(&mut self) -> Result<Vec<f64>, DlaError> {
        let field = &mut self.chamber.field;
        loop {
            let across =
                |bond: &Bond<D>| field.value(bond.site).map_or(0.0, |value| value.max(0.0));
            let potentials: Vec<_> = self.bonds.iter().map(across).collect();
            let allowed = self.model.tolerance * potentials.iter().sum::<f64>();
            if self.residual <= allowed.max(field.least_residual()) {
                return Ok(potentials);
            }
            // Going well below what is allowed buys several sites before the next solve.
            let target = (allowed / 8.0).max(field.least_residual());
            self.residual = field.solve_to(target, self.model.max_iterations)?.0;
        }
    }

    /// The odds of each bond, up to a common factor that keeps them in range.
    fn odds(&mut self) -> Result<Vec<f64>, DlaError> {
        self.add_bonds()?;
        let eta = self.model.eta;
        let mut odds = if eta == 0.0 {
            vec![1.0; self.bonds.len()]
        } else {
            self.potentials()?
        };
        let highest = odds.iter().copied().fold(0.0, f64::max);
        if highest <= self.chamber.field.least_residual() {
            return Err(DlaError::Unreachable {
                particles: self.sites.len(),
            });
        }
        let heaviest = self
            .bonds
            .iter()
            .fold(0.0, |most, bond| bond.weight.max(most));
        for (odds, bond) in odds.iter_mut().zip(&self.bonds) {
            let share = *odds / highest;
            *odds = bond.weight / heaviest
                * if eta == 1.0 || eta == 0.0 {
                    share
                } else {
                    libm::pow(share, eta)
                };
        }
        Ok(odds)
    }
}

impl<const D: usize> Process for Discharge<D> {
    fn next(&mut self) -> Result<(Point3<f64>, u32), DlaError> {
        let mut sums = self.odds()?;
        let mut total = 0.0;
        for sum in &mut sums {
            total += *sum;
            *sum = total;
        }
        let Bond { parent, site, .. } = loop {
            let draw = total * (1.0 - self.random.unit());
            let bond = self.bonds[sums.partition_point(|&sum| sum < draw)];
            let visits = self.visits.get_mut(bond.site);
            *visits += 1;
            if *visits == self.model.visits {
                break bond;
            }
        };
        if self.model.eta == 0.0 {
            self.chamber.field.set(site, Cell::Fixed(0.0))?;
        } else {
            self.residual += self.chamber.field.ground(site);
        }
        self.bonds.retain(|bond| bond.site != site);
        self.sites.push(site);
        Ok((to_point(to_vector(site)), parent))
    }

    fn boxed_clone(&self) -> Box<dyn Process> {
        Box::new(self.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The exact values are for an electrode at infinity, from the lattice's Green function.
    #[test]
    fn a_pair_grows_at_its_ends_with_the_exact_odds() {
        for (eta, exact) in [
            (0.0, 1.0 / 3.0),
            (1.0, 1.0 - std::f64::consts::FRAC_2_PI),
            (2.0, 0.394_532_72),
        ] {
            let pair = Breakdown::square().seed_sites([[0, 0], [1, 0]]).eta(eta);
            let mut discharge = Discharge::new(&pair).unwrap();
            let odds = discharge.odds().unwrap();
            let ends = odds
                .iter()
                .zip(&discharge.bonds)
                .filter(|(_, bond)| bond.site[1] == 0);
            let in_line = ends.map(|(odds, _)| odds).sum::<f64>() / odds.iter().sum::<f64>();
            assert!((in_line - exact).abs() < 1e-4, "{in_line} for {exact}");
        }
    }

    #[test]
    fn the_potentials_stay_within_the_tolerance() {
        let mut discharge = Discharge::new(&Breakdown::square()).unwrap();
        for _ in 0..20 {
            for _ in 0..29 {
                discharge.next().unwrap();
            }
            discharge.add_bonds().unwrap();
            let rough = discharge.potentials().unwrap();
            let mut exact = discharge.clone();
            exact.model.tolerance = 1e-8;
            let exact = exact.potentials().unwrap();
            let error: f64 = rough.iter().zip(&exact).map(|(a, b)| (a - b).abs()).sum();
            assert!(error < 0.01 * rough.iter().sum::<f64>());
        }
    }
}
