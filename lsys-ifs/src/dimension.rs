//! The dimension that a system's scale factors imply.

use crate::{Ifs, IfsError};

impl Ifs {
    /// The d for which the maps' scale factors satisfy Σ rᵈ = 1. It is the attractor's dimension
    /// if the copies do not overlap, and more than that if they do.
    ///
    /// Every map must shrink all directions alike. For any other system, measure a cloud with
    /// [`PointCloud::box_dimension`](lsys_geometry::PointCloud::box_dimension).
    pub fn similarity_dimension(&self) -> Result<f64, IfsError> {
        let axes = if self.is_flat() { 2 } else { 3 };
        let mut ratios = Vec::new();
        let live: Vec<_> = self.live_maps().collect();
        for &(index, map) in &live {
            let fail = |problem| IfsError::Unsupported {
                map: index,
                problem,
            };
            let follows = |&(next, _): &_| self.odds_after(Some(index)).allows(next);
            if self.is_recurrent() && !live.iter().all(follows) {
                return Err(fail(
                    "cannot be followed by every map, as the similarity dimension needs",
                ));
            }
            let unlike = fail("is not a similarity, so there is no similarity dimension");
            let linear = map.as_affine().ok_or(unlike.clone())?.linear;
            let gram = linear.transpose() * linear;
            let square = (0..axes).map(|i| gram[(i, i)]).sum::<f64>() / axes as f64;
            // Published coefficients are often rounded to three places.
            let fits =
                |i, j| (gram[(i, j)] - if i == j { square } else { 0.0 }).abs() <= 5e-3 * square;
            if !(0..axes).all(|i| (0..axes).all(|j| fits(i, j))) {
                return Err(unlike);
            }
            ratios.push(square.sqrt());
        }

        let greatest = ratios.iter().copied().fold(0.0, f64::max);
        if greatest >= 1.0 {
            return Err(IfsError::NotContractive);
        }
        let mut low = 0.0;
        let mut high = libm::log(ratios.len() as f64) / -libm::log(greatest);
        for _ in 0..100 {
            let middle = f64::midpoint(low, high);
            let sum: f64 = ratios.iter().map(|&ratio| libm::pow(ratio, middle)).sum();
            *(if sum > 1.0 { &mut low } else { &mut high }) = middle;
        }
        Ok(high)
    }
}
