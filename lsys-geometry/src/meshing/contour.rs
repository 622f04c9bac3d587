//! The cross-sections of tubes that keep one shape.

use std::f64::consts::TAU;

use nalgebra::Vector2;

use super::plane::triangulate;
use crate::{
    GeometryError,
    outline::{CREASE, simple_loop},
};

/// One vertex of a ring.
#[derive(Clone, Copy)]
pub(super) struct Rim {
    pub point: [f32; 2],
    pub normal: [f32; 2],
    /// Its u: the share of the way round, or in a mirrored contour a length in radii.
    pub around: f32,
}

/// A counter-clockwise outline, ready to sweep.
pub(super) struct Contour {
    /// A point appears twice where its normal or its texture coordinate jumps.
    pub ring: Vec<Rim>,
    /// For each side, the index in `ring` of its first end. Its second end is the next.
    pub sides: Vec<u32>,
    /// The triangles of a cap, as indices into `sides`.
    pub cap: Vec<[u32; 3]>,
}

impl Contour {
    pub fn round(sides: usize) -> Self {
        let sides = sides as u32;
        let rim = |i: u32| {
            let (sin, cos) = (TAU * f64::from(i % sides) / f64::from(sides)).sin_cos();
            let point = [cos as f32, sin as f32];
            Rim {
                point,
                normal: point,
                around: i as f32 / sides as f32,
            }
        };
        Self {
            ring: (0..=sides).map(rim).collect(),
            sides: (0..sides).collect(),
            cap: (2..sides).map(|i| [0, i - 1, i]).collect(),
        }
    }

    /// The same outline, with a u that rises over one half and falls back over the other.
    ///
    /// A texture then meets itself at both turns, so it has no seam at any scale on any girth.
    pub fn mirrored(&self) -> Self {
        let side_length = |&side: &u32| {
            let [from, to] = [0, 1].map(|end| Vector2::from(self.ring[side as usize + end].point));
            (to - from).norm()
        };
        let half = self.sides.iter().map(side_length).sum::<f32>() / 2.0;
        let off_middle = |&side: &usize| (self.ring[self.sides[side] as usize].around - 0.5).abs();
        let turn = (1..self.sides.len())
            .min_by(|a, b| off_middle(a).total_cmp(&off_middle(b)))
            .unwrap_or(1);
        let crest = self.ring[self.sides[turn] as usize].around;
        let rising = &self.ring[..self.sides[turn - 1] as usize + 2];
        let falling = &self.ring[self.sides[turn] as usize..];
        let rim = |rim: &Rim| {
            let height = (rim.around / crest).min((1.0 - rim.around) / (1.0 - crest));
            Rim {
                around: (height - 0.5) * half,
                ..*rim
            }
        };
        // The tangent turns round at the crest, so each half has its own vertex there.
        let shift = rising.len() as u32 - self.sides[turn];
        let side = |(i, &side): (usize, &u32)| if i < turn { side } else { side + shift };
        Self {
            ring: rising.iter().chain(falling).map(rim).collect(),
            sides: self.sides.iter().enumerate().map(side).collect(),
            cap: self.cap.clone(),
        }
    }

    pub fn from_outline(outline: &[[f64; 2]]) -> Result<Self, GeometryError> {
        let refusal = GeometryError::Setting {
            setting: "section",
            expected: "3 to 1,024 points within 4 of the origin, in an outline that does not cross itself",
        };
        let Some(points) = simple_loop(outline.iter().copied()) else {
            return Err(refusal);
        };
        let count = points.len();
        let cap = triangulate(&points);
        if cap.len() + 2 != count {
            return Err(refusal);
        }

        let side = |i: usize| points[(i + 1) % count] - points[i % count];
        let outward = |i: usize| Vector2::new(side(i).y, -side(i).x).normalize();
        let perimeter: f64 = (0..count).map(|i| side(i).norm()).sum();
        let mut ring = Vec::new();
        let mut walked = 0.0;
        for i in 0..count {
            for (corner, neighbor, advance) in
                [(i, i + count - 1, 0.0), (i + 1, i + 1, side(i).norm())]
            {
                let own = outward(i);
                let other = outward(neighbor);
                let normal = if own.dot(&other) > CREASE {
                    (own + other).normalize()
                } else {
                    own
                };
                walked += advance;
                ring.push(Rim {
                    point: points[corner % count].cast().into(),
                    normal: normal.cast().into(),
                    around: (walked / perimeter) as f32,
                });
            }
        }
        Ok(Self {
            ring,
            sides: (0..count as u32).map(|i| 2 * i).collect(),
            cap,
        })
    }
}
