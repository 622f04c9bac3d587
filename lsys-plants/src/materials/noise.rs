//! Noise that repeats over the unit square. No coordinate is negative.

/// A number from 0 to 1 that looks unrelated to that of any other key.
pub(super) fn hash(key: u32) -> f64 {
    let mixed = (key ^ key >> 16)
        .wrapping_add(0x9e37_79b9)
        .wrapping_mul(0x85eb_ca6b);
    let mixed = (mixed ^ mixed >> 13).wrapping_mul(0xc2b2_ae35);
    f64::from(mixed ^ mixed >> 16) / f64::from(u32::MAX)
}

/// A grid of so many columns and rows over the square. Its size also seeds it.
#[derive(Clone, Copy)]
pub(super) struct Grid(pub i32, pub i32);

/// Where a point is among the cells round scattered seeds.
pub(super) struct Cell {
    /// About the distance to the cell's border, in cells.
    pub depth: f64,
    /// The cell's own number from 0 to 1.
    pub shade: f64,
}

impl Grid {
    fn key(self, column: i32, row: i32) -> u32 {
        let Self(columns, rows) = self;
        (4 * (column.rem_euclid(columns) + columns * (row.rem_euclid(rows) + 977 * rows))) as u32
    }

    /// Smooth hills from 0 to 1.
    pub fn hills(self, u: f64, v: f64) -> f64 {
        let (x, y) = (u * f64::from(self.0), v * f64::from(self.1));
        let ease = |t: f64| t * t * (3.0 - 2.0 * t);
        let column = x as i32;
        let row = y as i32;
        let right = ease(x - f64::from(column));
        let up = ease(y - f64::from(row));
        let mix = |a: f64, b: f64, share: f64| a + (b - a) * share;
        let level = |row: i32| {
            mix(
                hash(self.key(column, row)),
                hash(self.key(column + 1, row)),
                right,
            )
        };
        mix(level(row), level(row + 1), up)
    }

    /// Hills with finer ones on them, from 0 to 1.
    pub fn rough(self, u: f64, v: f64) -> f64 {
        let finer = |times: i32| Self(self.0 * times, self.1 * times).hills(u, v);
        0.5 * finer(1) + 0.3 * finer(2) + 0.2 * finer(4)
    }

    /// Worley's cells.
    pub fn cell(self, u: f64, v: f64) -> Cell {
        let (x, y) = (u * f64::from(self.0), v * f64::from(self.1));
        let mut nearest = f64::MAX;
        let mut second = f64::MAX;
        let mut shade = 0.0;
        for neighbor in 0..9 {
            let column = x as i32 + neighbor % 3 - 1;
            let row = y as i32 + neighbor / 3 - 1;
            let key = self.key(column, row);
            let across = f64::from(column) + hash(key) - x;
            let up = f64::from(row) + hash(key + 1) - y;
            let distance = (across * across + up * up).sqrt();
            second = second.min(distance.max(nearest));
            if distance < nearest {
                nearest = distance;
                shade = hash(key + 2);
            }
        }
        Cell {
            depth: second - nearest,
            shade,
        }
    }
}

/// Rises smoothly from 0 at `low` to 1 at `high`.
pub(super) fn ramp(value: f64, low: f64, high: f64) -> f64 {
    let t = ((value - low) / (high - low)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}
