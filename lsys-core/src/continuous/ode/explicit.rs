//! One Runge–Kutta step.

use super::{
    method::Solver,
    piece::{Derivatives, NotFinite, Piece, Trial, check_finite},
};

/// A method whose last stage is at the end of the step.
struct Tableau {
    /// The weights that lead to each stage after the first.
    rows: &'static [&'static [f64]],
    /// The weights of the error estimate.
    error: &'static [f64],
    /// The weights of the quartic term of the dense output.
    quartic: &'static [f64],
}

const EULER: Tableau = Tableau {
    rows: &[&[1.0]],
    error: &[],
    quartic: &[],
};

const RK4: Tableau = Tableau {
    rows: &[
        &[0.5],
        &[0.0, 0.5],
        &[0.0, 0.0, 1.0],
        &[1.0 / 6.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 6.0],
    ],
    ..EULER
};

#[rustfmt::skip]
const DORMAND_PRINCE: Tableau = Tableau {
    rows: &[
        &[1.0 / 5.0],
        &[3.0 / 40.0, 9.0 / 40.0],
        &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
        &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
        &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
        &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
    ],
    error: &[
        71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0,
    ],
    quartic: &[
        -12715105075.0 / 11282082432.0, 0.0, 87487479700.0 / 32700410799.0, -10690763975.0 / 1880347072.0,
        701980252875.0 / 199316789632.0, -1453857185.0 / 822651844.0, 69997945.0 / 29380423.0,
    ],
};

/// The buffers of a step.
#[derive(Clone, Debug, Default)]
pub(super) struct Explicit {
    /// The derivatives at each stage, stage by stage.
    rates: Vec<f64>,
    values: Vec<f64>,
    /// The values of the stage before.
    earlier: Vec<f64>,
}

impl Explicit {
    /// Tries a step from `initial` at the time `start`.
    pub(super) fn step(
        &mut self,
        solver: Solver,
        start: f64,
        step: f64,
        initial: &[f64],
        derivatives: Derivatives<'_>,
        trial: &mut Trial,
    ) -> Result<(), NotFinite> {
        let tableau = match solver {
            Solver::DormandPrince => &DORMAND_PRINCE,
            Solver::Rk4(_) => &RK4,
            Solver::Euler(_) => &EULER,
        };
        let len = initial.len();
        let last = tableau.rows.len();
        let change = |rates: &[f64], weights: &[f64], variable: usize| {
            let term = |(stage, weight): (usize, &f64)| weight * rates[stage * len + variable];
            step * weights.iter().enumerate().map(term).sum::<f64>()
        };

        self.rates.clear();
        self.rates.resize((last + 1) * len, 0.0);
        self.values.resize(len, 0.0);
        self.earlier.resize(len, 0.0);
        for (stage, row) in [&[][..]].iter().chain(tableau.rows).enumerate() {
            std::mem::swap(&mut self.values, &mut self.earlier);
            for (variable, value) in self.values.iter_mut().enumerate() {
                *value = initial[variable] + change(&self.rates, row, variable);
            }
            let rates = &mut self.rates[stage * len..][..len];
            derivatives(start + step * row.iter().sum::<f64>(), &self.values, rates);
            check_finite(rates)?;
        }

        trial.restart(start, step);
        for (variable, (&from, &to)) in initial.iter().zip(&self.values).enumerate() {
            if from.is_finite() && !to.is_finite() {
                return Err(NotFinite {
                    variable,
                    value: to,
                });
            }
            let total = change(&self.rates, tableau.rows[last - 1], variable);
            let first = step * self.rates[variable];
            let end = step * self.rates[last * len + variable];
            let cubic = if last == 1 {
                0.0
            } else {
                2.0 * total - end - first
            };
            let quartic = change(&self.rates, tableau.quartic, variable);
            let error = change(&self.rates, tableau.error, variable);
            trial.push([from, total, first - total, cubic, quartic], error);
        }
        Ok(())
    }

    /// The last step, times how fast the derivatives change with the values. Above 1, it is
    /// stability and not accuracy that bounds the step (Hairer and Wanner, *Solving ordinary
    /// differential equations II*, section IV.2).
    pub(super) fn strain(&self, piece: &Piece) -> f64 {
        let distance = |a: &[f64], b: &[f64]| {
            let gaps = a.iter().zip(b).map(|(a, b)| (a - b).abs());
            gaps.fold(0.0, f64::max)
        };
        // The last two stages are both at the end of the step.
        let len = self.values.len();
        let (earlier, rates) = self.rates[self.rates.len() - 2 * len..].split_at(len);
        piece.step * distance(earlier, rates) / distance(&self.earlier, &self.values)
    }
}
