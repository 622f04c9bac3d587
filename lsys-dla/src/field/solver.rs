//! Conjugate gradients, steered by multigrid.

use super::cell::Kind;
use super::layout::Layout;
use super::multigrid::Multigrid;

/// The working memory of a solve, kept for the next.
#[derive(Clone, Debug)]
pub(super) struct Solver<const D: usize> {
    layout: Layout<D>,
    multigrid: Multigrid<D>,
    /// The net flow into each free cell, which is 0 in a solution.
    inflow: Vec<f64>,
    direction: Vec<f64>,
    /// The net flow out of each cell that a step along `direction` adds.
    response: Vec<f64>,
}

impl<const D: usize> Solver<D> {
    pub fn new(layout: Layout<D>) -> Self {
        let zeros = || layout.filled(0.0);
        Self {
            layout,
            multigrid: Multigrid::new(layout),
            inflow: zeros(),
            direction: zeros(),
            response: zeros(),
        }
    }

    /// Improves `values` until the residual is at most `target` or `limit` iterations are spent.
    /// Gives the residual and the iterations.
    pub fn run(
        &mut self,
        kinds: &[Kind],
        values: &mut [f64],
        target: f64,
        limit: usize,
    ) -> (f64, usize) {
        let mut residual = self.measure(kinds, values);
        if residual > target {
            self.multigrid.connect(kinds);
        }
        let mut iterations = 0;
        let mut last_product = f64::INFINITY;
        while residual > target && iterations < limit {
            iterations += 1;
            let estimate = self.multigrid.estimate(&self.inflow, 1.0 / residual);
            let product = sum(&self.inflow, estimate, |a, b| a * f64::from(b));
            let keep = product / last_product;
            last_product = product;
            for ((direction, &estimate), &kind) in
                self.direction.iter_mut().zip(estimate).zip(kinds)
            {
                let next = f64::from(estimate) + keep * *direction;
                *direction = if kind == Kind::Free { next } else { 0.0 };
            }

            self.multigrid
                .network()
                .outflow(&self.direction, &mut self.response, |_, flow| flow);
            let step = product / sum(&self.direction, &self.response, |a, b| a * b);
            if !step.is_finite() {
                self.direction.fill(0.0);
                break;
            }
            add_scaled(values, &self.direction, step);
            add_scaled(&mut self.inflow, &self.response, -step);
            residual = self.total_inflow();
            if residual <= target || iterations == limit {
                // The running account can drift from the truth by rounding.
                (residual, last_product) = (self.measure(kinds, values), f64::INFINITY);
            }
        }
        (residual, iterations)
    }

    fn measure(&mut self, kinds: &[Kind], values: &[f64]) -> f64 {
        let layout = &self.layout;
        self.inflow.fill(0.0);
        let inflow = layout.body_mut(&mut self.inflow);
        let own = layout.body(values);
        let kind = layout.body(kinds);
        for axis in 0..D {
            for (kinds, others) in layout
                .beside(kinds, axis)
                .into_iter()
                .zip(layout.beside(values, axis))
            {
                for i in 0..inflow.len() {
                    let open = (kind[i] == Kind::Free) & (kinds[i] != Kind::Barrier);
                    inflow[i] += f64::from(u8::from(open)) * (others[i] - own[i]);
                }
            }
        }
        self.total_inflow()
    }

    fn total_inflow(&self) -> f64 {
        sum(&self.inflow, &self.inflow, |flow, _| flow.abs())
    }
}

fn add_scaled(values: &mut [f64], changes: &[f64], factor: f64) {
    for (value, change) in values.iter_mut().zip(changes) {
        *value += factor * change;
    }
}

/// Sums in four lanes, which vectorises and rounds alike everywhere.
#[inline]
pub(super) fn sum<A: Copy, B: Copy>(a: &[A], b: &[B], term: impl Fn(A, B) -> f64) -> f64 {
    let mut sums = [0.0; 4];
    for (a, b) in a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0) {
        for lane in 0..4 {
            sums[lane] += term(a[lane], b[lane]);
        }
    }
    sums.iter().sum()
}
