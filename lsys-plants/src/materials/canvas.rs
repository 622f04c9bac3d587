//! Painting leaves on a clear ground.

use lsys_geometry::{
    Color, Material, Texture,
    nalgebra::{Point2, Vector2},
};

use super::noise::{hash, ramp};

/// Below a half, so that leaves do not thin out as an engine shrinks the texture.
const CUTOFF: f64 = 0.4;

/// A straight line from a foot, in widths of the canvas from the middle of its bottom edge.
#[derive(Clone, Copy)]
pub(super) struct Rib {
    foot: Point2<f64>,
    /// Degrees to the right of straight up.
    angle: f64,
    pub length: f64,
}

impl Rib {
    pub fn upright(length: f64) -> Self {
        Self {
            foot: Point2::origin(),
            angle: 0.0,
            length,
        }
    }

    /// The rib that leaves this one a share of the way along it, turned to the right.
    pub fn branch(self, share: f64, degrees: f64, length: f64) -> Self {
        Self {
            foot: self.foot + self.direction() * self.length * share,
            angle: self.angle + degrees,
            length,
        }
    }

    fn direction(self) -> Vector2<f64> {
        let (sin, cos) = self.angle.to_radians().sin_cos();
        Vector2::new(sin, cos)
    }
}

/// How a kind of leaf looks.
pub(super) struct Blade {
    /// Its half-width, as a share of its length, at each share of the way along it.
    pub outline: fn(f64) -> f64,
    /// Each leaf has a colour between these two.
    pub greens: [u32; 2],
    /// The pairs of side veins.
    pub veins: f64,
}

pub(super) struct Canvas {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 4]>,
    draws: u32,
}

impl Canvas {
    /// The clear ground has a colour, which an engine's filter mixes into the edges of the leaves.
    pub fn new(width: usize, height: usize, ground: u32) -> Self {
        let Color { r, g, b } = Color::hex(ground);
        Self {
            width,
            height,
            pixels: vec![[r, g, b, 0]; width * height],
            draws: ground,
        }
    }

    /// The next of a fixed run of random numbers.
    pub fn vary(&mut self, low: f64, high: f64) -> f64 {
        self.draws += 1;
        low + (high - low) * hash(self.draws)
    }

    pub fn stalk(&mut self, rib: Rib, width: f64, color: u32) {
        self.fill(
            rib,
            |along| width * (0.5 - 0.25 * along) / rib.length,
            |_, _| Color::hex(color),
        );
    }

    pub fn leaf(&mut self, rib: Rib, blade: &Blade) {
        let [dark, light] = blade.greens.map(Color::hex);
        let green = dark.mix(light, self.vary(0.0, 1.0));
        let pale = light.mix(Color::hex(0xdde8a0), 0.4);
        let fold = self.vary(-0.16, 0.16);
        self.fill(rib, blade.outline, |along, across| {
            let midrib = 1.0 - ramp(across.abs(), 0.004, 0.016);
            let vein = ramp(
                (((along - 0.9 * across.abs()) * blade.veins).rem_euclid(1.0) - 0.5).abs(),
                0.42,
                0.5,
            );
            let veined = if blade.veins > 0.0 {
                (0.6 * midrib).max(0.25 * vein)
            } else {
                0.0
            };
            green
                .mix(pale, veined + 0.12 * along)
                .mix(Color::BLACK, fold * across.signum() + 0.15 * (1.0 - along))
        });
    }

    pub fn into_material(self, name: &str, roughness: f64) -> Material {
        let texture = Texture::new(self.width, self.height, self.pixels)
            .expect("a canvas has all its pixels");
        Material::new(name)
            .with_color_texture(texture)
            .with_alpha_cutoff(CUTOFF)
            .with_roughness(roughness)
    }

    /// Paints a shape round a rib. Both functions take lengths as shares of the rib's.
    fn fill(
        &mut self,
        rib: Rib,
        half_width: impl Fn(f64) -> f64,
        color: impl Fn(f64, f64) -> Color,
    ) {
        const SAMPLES: u32 = 16;
        let scale = self.width as f64;
        let length = rib.length * scale;
        let ahead = rib.direction();
        let foot = Vector2::new(rib.foot.x + 0.5, rib.foot.y) * scale;
        let tip = foot + ahead * length;
        let widths = (0..=SAMPLES).map(|i| half_width(f64::from(i) / f64::from(SAMPLES)));
        let reach = 1.3 * length * widths.fold(0.0, f64::max) + 1.0;
        let span = |axis: usize, count: usize| {
            // The top and the sides stay clear, since a texture repeats.
            let first = (foot[axis].min(tip[axis]) - reach).max(1.0 - axis as f64);
            first as usize..((foot[axis].max(tip[axis]) + reach) as usize + 1).min(count - 1)
        };
        for y in span(1, self.height) {
            for x in span(0, self.width) {
                let offset = Vector2::new(x as f64 + 0.5, y as f64 + 0.5) - foot;
                let along = offset.dot(&ahead) / length;
                let across = offset.perp(&ahead) / length;
                if !(0.0..=1.0).contains(&along) || across.abs() * length > reach {
                    continue;
                }
                let cover = ((half_width(along) - across.abs()) * length + 0.5).min(1.0);
                if cover > 0.0 {
                    let pixel = &mut self.pixels[(self.height - 1 - y) * self.width + x];
                    let [r, g, b, alpha] = *pixel;
                    let opacity = cover + f64::from(alpha) / 255.0 * (1.0 - cover);
                    let Color { r, g, b } =
                        Color::rgb(r, g, b).mix(color(along, across), cover / opacity);
                    *pixel = [r, g, b, (255.0 * opacity).round() as u8];
                }
            }
        }
    }
}
