//! The draws that Brownian motion needs, the same on every platform.

use std::f64::consts::FRAC_PI_4;

use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::space::Vector;

#[derive(Clone, Debug)]
pub(crate) struct Random(pub Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// Uniform in [0, 1).
    #[inline]
    pub fn unit(&mut self) -> f64 {
        self.0.random()
    }

    /// True with the given probability. Certainty costs no draw.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        probability >= 1.0 || self.unit() < probability
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.0.random_range(0..items.len())]
    }

    /// Uniform on the unit circle or sphere.
    #[inline]
    pub fn direction<const D: usize>(&mut self) -> Vector<D> {
        let bits = self.0.next_u64();
        let signed_unit = |bits: u64| (f64::from(bits as i32) + 0.5) / f64::from(1u32 << 31);
        let (x, y) = turn(signed_unit(bits));
        if D == 2 {
            return Vector::from_fn(|axis, _| [x, y][axis]);
        }
        let z = signed_unit(bits >> 32);
        let ring = (1.0 - z * z).sqrt();
        Vector::from_fn(|axis, _| [ring * x, ring * y, z][axis])
    }

    /// Where Brownian motion from `from` first meets the circle or sphere of `radius` about the
    /// origin, which it starts outside. In space it may never do so.
    pub fn return_to_sphere<const D: usize>(
        &mut self,
        from: Vector<D>,
        radius: f64,
    ) -> Option<Vector<D>> {
        let distance = from.norm();
        if D == 3 && !self.chance(radius / distance) {
            return None;
        }
        // The law is that of leaving the unit ball from the mirror image of `from`. For that, take
        // a random chord through the image, and one of its ends with the odds of a gambler's ruin.
        let image = from * (radius / (distance * distance));
        let chord = self.direction::<D>();
        let along = image.dot(&chord);
        let half = (along * along + 1.0 - image.norm_squared()).sqrt();
        let ahead = half - along;
        let behind = half + along;
        let travel = if self.unit() * 2.0 * half < behind {
            ahead
        } else {
            -behind
        };
        Some((image + chord * travel) * radius)
    }

    /// How far Brownian motion has moved when it first falls by `height` along the y axis. That
    /// is where a ray in a random direction would land.
    pub fn fall<const D: usize>(&mut self, height: f64) -> Vector<D> {
        let ray = self.direction::<D>();
        ray * (-height / ray[1])
    }
}

/// The cosine and sine of `half_turns` × π, for an argument in [−1, 1], to 10⁻¹².
///
/// Taylor series of a quarter of the angle, doubled twice: no branch, table or system library.
#[inline]
fn turn(half_turns: f64) -> (f64, f64) {
    let angle = half_turns * FRAC_PI_4;
    let square = angle * angle;
    let series = |factorials: [f64; 7]| {
        factorials
            .iter()
            .rev()
            .fold(0.0, |sum, factorial| 1.0 / factorial - square * sum)
    };
    let cos = series([1.0, 2.0, 24.0, 720.0, 40_320.0, 3_628_800.0, 479_001_600.0]);
    let sin = angle
        * series([
            1.0,
            6.0,
            120.0,
            5_040.0,
            362_880.0,
            39_916_800.0,
            6_227_020_800.0,
        ]);
    let double = |(cos, sin): (f64, f64)| (cos * cos - sin * sin, 2.0 * cos * sin);
    double(double((cos, sin)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Estimate;

    #[test]
    fn turn_is_the_cosine_and_sine() {
        for half_turns in (-100..=100).map(|i| f64::from(i) / 100.0) {
            let (sin, cos) = (half_turns * std::f64::consts::PI).sin_cos();
            let (x, y) = turn(half_turns);
            assert!((x - cos).hypot(y - sin) < 3e-12);
        }
    }

    /// A harmonic function's mean over the landing points is its value at the start.
    fn check_mean<const D: usize>(
        harmonic: impl Fn(Vector<D>) -> f64,
        from: Vector<D>,
        land: impl Fn(&mut Random) -> Option<Vector<D>>,
    ) {
        let mut random = Random::new(0);
        let values = (0..400_000).map(|_| land(&mut random).map_or(0.0, &harmonic));
        let mean = Estimate::mean(values).unwrap();
        assert!(
            mean.deviations_from(harmonic(from)) < 4.0,
            "{mean} for {}",
            harmonic(from)
        );
    }

    #[test]
    fn strays_return_by_the_poisson_kernel() {
        let (from, pole) = (Vector::from([2.0, 2.5]), Vector::from([1.0, 0.5]));
        let dipole = |p: Vector<2>| (p - pole).x / (p - pole).norm_squared();
        check_mean(dipole, from, |random| random.return_to_sphere(from, 2.0));

        let (from, pole) = (Vector::from([2.0, 1.5, 1.0]), Vector::from([1.0, 0.5, 1.0]));
        let charge = |p: Vector<3>| 1.0 / (p - pole).norm();
        check_mean(charge, from, |random| random.return_to_sphere(from, 2.0));
        check_mean(charge, from, |random| Some(from + random.fall(0.7)));
    }
}
