//! Colour.

use std::fmt;

/// An opaque sRGB colour, 8 bits a channel. It prints as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(C)]
pub struct Color {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
}

impl Color {
    /// Black.
    pub const BLACK: Self = Self::hex(0x000000);
    /// White.
    pub const WHITE: Self = Self::hex(0xffffff);
    /// Brown: the default colour.
    pub const BARK: Self = Self::hex(0x6e5238);
    /// A leaf's green.
    pub const LEAF: Self = Self::hex(0x4c8a34);
    /// Warm white: the default background of pictures.
    pub const PAPER: Self = Self::hex(0xfbf9f4);

    /// A colour from its channels.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b }
    }

    /// A colour from `0xRRGGBB`. The top byte is ignored.
    pub const fn hex(code: u32) -> Self {
        let [_, r, g, b] = code.to_be_bytes();
        Self { r, g, b }
    }

    /// The nearest colour to sRGB channels from 0 to 1. Values outside are clamped.
    pub fn from_srgb(channels: [f32; 3]) -> Self {
        channels.map(|c| (c * 255.0 + 0.5) as u8).into()
    }

    /// The sRGB channels, from 0 to 1.
    pub fn to_srgb(self) -> [f32; 3] {
        [self.r, self.g, self.b].map(|c| f32::from(c) / 255.0)
    }

    /// The nearest colour to linear light from 0 to 1. Values outside are clamped.
    pub fn from_linear(light: [f32; 3]) -> Self {
        Self::from_srgb(light.map(|c| {
            if c <= 0.003_130_8 {
                12.92 * c
            } else {
                1.055 * c.powf(1.0 / 2.4) - 0.055
            }
        }))
    }

    /// Linear light from 0 to 1, as shaders and glTF expect.
    pub fn to_linear(self) -> [f32; 3] {
        self.to_srgb().map(|c| {
            if c <= 0.040_45 {
                c / 12.92
            } else {
                ((c + 0.055) / 1.055).powf(2.4)
            }
        })
    }

    /// The colour a share `t` of the way to `other`, from 0 to 1, mixed in sRGB.
    #[inline]
    pub fn mix(self, other: Self, t: f64) -> Self {
        let t = t.clamp(0.0, 1.0) as f32;
        let level = |from: u8, to: u8| {
            (f32::from(from) + (f32::from(to) - f32::from(from)) * t + 0.5) as u8
        };
        Self::rgb(
            level(self.r, other.r),
            level(self.g, other.g),
            level(self.b, other.b),
        )
    }

    /// The colour seen through `other`: the product of their sRGB channels. White changes nothing.
    #[inline]
    #[doc(hidden)]
    pub fn tinted(self, other: Self) -> Self {
        let product = |a: u8, b: u8| ((u16::from(a) * u16::from(b) + 127) / 255) as u8;
        Self::rgb(
            product(self.r, other.r),
            product(self.g, other.g),
            product(self.b, other.b),
        )
    }

    /// The colour at `t`, from 0 to 1, along evenly spaced `stops`; the default if there are none.
    pub fn gradient(stops: &[Self], t: f64) -> Self {
        let Some(last) = stops.len().checked_sub(1) else {
            return Self::default();
        };
        let place = t.clamp(0.0, 1.0) * last as f64;
        let below = place as usize;
        stops[below].mix(stops[last.min(below + 1)], place - below as f64)
    }
}

/// [`Color::to_linear`] for many colours, by table.
pub(crate) fn to_linear(colors: &[Color]) -> Vec<[f32; 3]> {
    let light: [f32; 256] =
        std::array::from_fn(|level| Color::rgb(level as u8, 0, 0).to_linear()[0]);
    colors
        .iter()
        .map(|color| [color.r, color.g, color.b].map(|c| light[usize::from(c)]))
        .collect()
}

impl Default for Color {
    fn default() -> Self {
        Self::BARK
    }
}

impl From<[u8; 3]> for Color {
    fn from([r, g, b]: [u8; 3]) -> Self {
        Self { r, g, b }
    }
}

impl From<Color> for [u8; 3] {
    fn from(Color { r, g, b }: Color) -> Self {
        [r, g, b]
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn linear_light_reads_back() {
        for level in 0..=255 {
            let color = Color::rgb(level, 0, 255);
            assert_eq!(Color::from_linear(color.to_linear()), color);
        }
        assert_eq!(
            Color::from_linear([0.5, -1.0, 7.0]),
            Color::rgb(188, 0, 255)
        );
    }

    #[test]
    fn a_gradient_passes_through_its_stops() {
        let stops = [Color::BLACK, Color::rgb(200, 0, 0), Color::WHITE];
        let at = |t| Color::gradient(&stops, t).to_string();
        assert_eq!(
            [-1.0, 0.25, 0.5, 1.0].map(at),
            ["#000000", "#640000", "#c80000", "#ffffff"]
        );
    }
}
