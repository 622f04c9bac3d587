//! A rough solution of Laplace's equation in time proportional to the number of cells.
//!
//! The cells form a network of conductances, and each coarser level joins them in twos along
//! every axis. That keeps a thin branch or wall visible however coarse the level.

use std::array;
use std::ops::{Add, Mul, Sub};

use super::cell::Kind;
use super::layout::Layout;

#[derive(Clone, Debug)]
pub(super) struct Multigrid<const D: usize>(Vec<Level<D>>);

#[derive(Clone, Debug)]
struct Level<const D: usize> {
    network: Network<D>,
    /// One over each cell's total conductance, or 0 if it has none.
    resistance: Vec<f32>,
    inflow: Vec<f32>,
    solution: Vec<f32>,
    spare: Vec<f32>,
}

#[derive(Clone, Debug)]
pub(super) struct Network<const D: usize> {
    layout: Layout<D>,
    /// The conductance from each free cell to the next along each axis.
    links: [Vec<f32>; D],
    /// The conductance from each free cell to fixed ones.
    leaks: Vec<f32>,
}

impl<const D: usize> Multigrid<D> {
    pub fn new(layout: Layout<D>) -> Self {
        let level = |layout: Layout<D>| {
            let zeros = || layout.filled(0.0);
            let network = Network {
                layout,
                links: array::from_fn(|_| zeros()),
                leaks: zeros(),
            };
            Level {
                network,
                resistance: zeros(),
                inflow: zeros(),
                solution: zeros(),
                spare: zeros(),
            }
        };
        Self(
            std::iter::successors(Some(layout), Layout::halved)
                .map(level)
                .collect(),
        )
    }

    /// Makes every level describe these cells.
    pub fn connect(&mut self, kinds: &[Kind]) {
        self.0[0].network.connect(kinds);
        for level in 1..self.0.len() {
            let (finer, coarser) = self.0.split_at_mut(level);
            coarser[0].network.coarsen(&finer[level - 1].network);
        }
        self.0.iter_mut().for_each(Level::find_resistance);
    }

    pub fn network(&self) -> &Network<D> {
        &self.0[0].network
    }

    /// About the change of values that would carry off `inflow` × `scale`. It is linear and
    /// symmetric, as conjugate gradients need. Entries of cells that are not free mean nothing.
    pub fn estimate(&mut self, inflow: &[f64], scale: f64) -> &[f32] {
        for (narrow, wide) in self.0[0].inflow.iter_mut().zip(inflow) {
            // Deep in a fjord the numbers would be subnormal, and slow.
            let scaled = (wide * scale) as f32;
            *narrow = if scaled.abs() < 1e-20 { 0.0 } else { scaled };
        }
        cycle(&mut self.0);
        &self.0[0].solution
    }
}

fn cycle<const D: usize>(levels: &mut [Level<D>]) {
    // Jacobi steps of these lengths damp the errors that a coarser level cannot see: they are the
    // inverse roots of a Chebyshev polynomial over that part of the spectrum.
    let [short, long] = if D == 2 { [0.56, 1.39] } else { [0.57, 1.7] };
    let [level, coarser @ ..] = levels else {
        return;
    };
    if coarser.is_empty() {
        return level.start(1.0);
    }
    level.start(short);
    level.relax(long);

    let layout = level.network.layout;
    let coarse = &mut coarser[0];
    let inflow = layout.body(&level.inflow);
    level
        .network
        .outflow(&level.solution, &mut level.spare, |i, outflow| {
            inflow[i] - outflow
        });
    gather(
        &layout,
        &level.spare,
        &coarse.network.layout,
        &mut coarse.inflow,
        |_| true,
        |[a, b]| a + b,
    );
    cycle(coarser);
    let coarse = &coarser[0];
    scatter(
        &coarse.network.layout,
        &coarse.solution,
        &layout,
        &mut level.solution,
    );

    level.relax(long);
    level.relax(short);
}

/// Sums the rows that are `wanted` into the coarser level, each pair of cells through `join`.
#[inline]
pub(super) fn gather<const D: usize>(
    layout: &Layout<D>,
    fine: &[f32],
    halved: &Layout<D>,
    coarse: &mut [f32],
    wanted: impl Fn([i32; D]) -> bool,
    join: impl Fn([f32; 2]) -> f32,
) {
    coarse.fill(0.0);
    for row in layout.rows().filter(|&row| wanted(row)) {
        let sums = &mut coarse[halved.index(row.map(|x| x / 2))..][..halved.size[0] as usize];
        for (sum, &pair) in sums.iter_mut().zip(fine[layout.index(row)..].as_chunks().0) {
            *sum += join(pair);
        }
    }
}

/// Adds each value of the coarser level to the cells that it stands for.
#[inline]
pub(super) fn scatter<const D: usize>(
    halved: &Layout<D>,
    coarse: &[f32],
    layout: &Layout<D>,
    fine: &mut [f32],
) {
    for row in layout.rows() {
        let (pairs, _) = fine[layout.index(row)..].as_chunks_mut::<2>();
        let changes = &coarse[halved.index(row.map(|x| x / 2))..][..halved.size[0] as usize];
        for (pair, change) in pairs.iter_mut().zip(changes) {
            *pair = [pair[0] + change, pair[1] + change];
        }
    }
}

impl<const D: usize> Level<D> {
    fn find_resistance(&mut self) {
        let Network {
            layout,
            links,
            leaks,
        } = &self.network;
        self.resistance.copy_from_slice(leaks);
        let totals = layout.body_mut(&mut self.resistance);
        for (axis, links) in links.iter().enumerate() {
            let [down, _] = layout.beside(links, axis);
            for ((total, down), up) in totals.iter_mut().zip(down).zip(layout.body(links)) {
                *total += down + up;
            }
        }
        for total in totals {
            *total = if *total > 0.0 { 1.0 / *total } else { 0.0 };
        }
    }

    /// A Jacobi step from zero.
    fn start(&mut self, step: f32) {
        for ((x, inflow), resistance) in self
            .solution
            .iter_mut()
            .zip(&self.inflow)
            .zip(&self.resistance)
        {
            *x = step * inflow * resistance;
        }
    }

    fn relax(&mut self, step: f32) {
        let layout = &self.network.layout;
        let x = layout.body(&self.solution);
        let inflow = layout.body(&self.inflow);
        let resistance = layout.body(&self.resistance);
        self.network
            .outflow(&self.solution, &mut self.spare, |i, outflow| {
                x[i] + step * resistance[i] * (inflow[i] - outflow)
            });
        std::mem::swap(&mut self.solution, &mut self.spare);
    }
}

impl<const D: usize> Network<D> {
    fn connect(&mut self, kinds: &[Kind]) {
        let layout = &self.layout;
        self.leaks.fill(0.0);
        let own = layout.body(kinds);
        let leaks = layout.body_mut(&mut self.leaks);
        for (axis, links) in self.links.iter_mut().enumerate() {
            let ([down, up], links) = (layout.beside(kinds, axis), layout.body_mut(links));
            for i in 0..own.len() {
                let towards =
                    |other: Kind, kind| u8::from((own[i] == Kind::Free) & (other == kind));
                links[i] = towards(up[i], Kind::Free).into();
                leaks[i] += f32::from(towards(down[i], Kind::Fixed) + towards(up[i], Kind::Fixed));
            }
        }
    }

    /// Conductances side by side add up, and halve because the way is twice as long.
    fn coarsen(&mut self, fine: &Self) {
        let from = &fine.layout;
        let to = &self.layout;
        gather(from, &fine.leaks, to, &mut self.leaks, |_| true, mean);
        gather(
            from,
            &fine.links[0],
            to,
            &mut self.links[0],
            |_| true,
            |[_, outer]| outer / 2.0,
        );
        for axis in 1..D {
            gather(
                from,
                &fine.links[axis],
                to,
                &mut self.links[axis],
                |row| row[axis] % 2 == 1,
                mean,
            );
        }
    }

    /// Writes what `finish` makes of each cell's net outflow under `values`, if fixed cells are 0.
    /// It is given the cell's place in the [body](Layout::body).
    #[inline(always)]
    pub fn outflow<T>(&self, values: &[T], out: &mut [T], finish: impl Fn(usize, T) -> T)
    where
        T: Copy + From<f32> + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
    {
        let layout = &self.layout;
        let own = layout.body(values);
        let leaks = layout.body(&self.leaks);
        let mut arms = [[(leaks, own); 2]; D];
        for (axis, links) in self.links.iter().enumerate() {
            let [down, up] = layout.beside(values, axis);
            arms[axis] = [
                (layout.beside(links, axis)[0], down),
                (layout.body(links), up),
            ];
        }
        for (i, out) in layout.body_mut(out).iter_mut().enumerate() {
            let mut flow = T::from(leaks[i]) * own[i];
            for (links, others) in arms.as_flattened() {
                flow = flow + T::from(links[i]) * (own[i] - others[i]);
            }
            *out = finish(i, flow);
        }
    }
}

#[inline]
fn mean([a, b]: [f32; 2]) -> f32 {
    (a + b) / 2.0
}
