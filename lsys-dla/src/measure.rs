//! Sizes, dimensions and their errors.

use std::f64::consts::LN_2;
use std::fmt;

use nalgebra::{Point3, Vector3};

use crate::Cluster;

/// A measured value and its standard error. It prints as `1.710 ± 0.012`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The value.
    pub value: f64,
    /// One standard error.
    pub error: f64,
}

impl Estimate {
    /// The mean of independent samples, such as one measure of clusters with different seeds.
    /// `None` if there are fewer than two.
    pub fn mean(samples: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut count = 0.0;
        let mut mean = 0.0;
        let mut squares = 0.0;
        for sample in samples {
            count += 1.0;
            let before = sample - mean;
            mean += before / count;
            squares += before * (sample - mean);
        }
        let variance: f64 = squares / (count * (count - 1.0));
        (count > 1.0).then(|| Self {
            value: mean,
            error: variance.sqrt(),
        })
    }

    /// How many standard errors lie between this and `expected`.
    pub fn deviations_from(&self, expected: f64) -> f64 {
        let difference = (self.value - expected).abs();
        if difference == 0.0 {
            0.0
        } else {
            difference / self.error
        }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or(3);
        write!(f, "{:.digits$} ± {:.digits$}", self.value, self.error)
    }
}

impl Cluster {
    /// The root mean square distance of the centres from their mean, in diameters.
    pub fn radius_of_gyration(&self) -> f64 {
        gyration(self.positions())
    }

    /// The exponent d in count ∝ (radius of gyration)ᵈ, over the last three to six doublings of
    /// the count. The error comes from the scatter between them, and leaves out the drift of d
    /// with size.
    ///
    /// `None` for growth from the ground, or with fewer than 256 particles for each in the seed.
    pub fn dimension(&self) -> Option<Estimate> {
        self.center()?;
        let sizes = (0..=6).map(|halvings| self.len() >> halvings);
        let radii: Vec<_> = sizes
            .take_while(|&count| count >= 32 * self.seed_len())
            .map(|count| gyration(&self.positions()[..count]))
            .collect();
        let slope = Estimate::mean(radii.windows(2).map(|r| libm::log(r[0] / r[1]) / LN_2))?;
        (radii.len() > 3).then_some(Estimate {
            value: 1.0 / slope.value,
            error: slope.error / (slope.value * slope.value),
        })
    }

    /// The mean of cos 4θ over the particles, where θ is the angle in the xy plane about the
    /// middle of the seed: 1 for arms along the axes, −1 along the diagonals, 0 for no bias.
    ///
    /// One cluster says little, so take the [mean](Estimate::mean) over many. Growth from the
    /// ground has no middle, and gives 0.
    pub fn anisotropy(&self) -> f64 {
        let Some(center) = self.center() else {
            return 0.0;
        };
        let cosines = self.positions().iter().filter_map(|position| {
            let offset = (position - center).xy().try_normalize(0.0)?;
            Some(1.0 - 8.0 * (offset.x * offset.y).powi(2))
        });
        let (sum, count) = cosines.fold((0.0, 0), |(sum, count), cosine| (sum + cosine, count + 1));
        sum / f64::from(count.max(1))
    }
}

fn gyration(points: &[Point3<f64>]) -> f64 {
    let count = points.len() as f64;
    let mean = points.iter().map(|p| p.coords).sum::<Vector3<f64>>() / count;
    (points
        .iter()
        .map(|p| (p.coords - mean).norm_squared())
        .sum::<f64>()
        / count)
        .sqrt()
}
