//! Bark: a height and a colour at each point of a tile.

use lsys_geometry::{Color, Material, Texture, nalgebra::Vector3};

use super::noise::{Grid, ramp};

const WIDTH: usize = 256;
const HEIGHT: usize = 512;

struct Spot {
    /// In widths of the tile.
    height: f64,
    color: Color,
}

pub(super) fn oak() -> Material {
    bark("oak bark", 0.6, |u, v| {
        let grain = Grid(24, 12).rough(u, v);
        let ridge = Grid(7, 3).cell(u + 0.09 * Grid(4, 8).rough(u, v), v + 0.05 * grain);
        let raised = ramp(ridge.depth, 0.0, 0.4);
        let wood = palette(
            &[0x2a211a, 0x594a3a, 0x7d6f5c, 0x9a8f7c],
            raised * (0.25 + 0.55 * grain + 0.2 * ridge.shade),
        );
        let lichen = 0.45 * raised * ramp(Grid(3, 4).rough(u, v), 0.55, 0.75);
        Spot {
            height: 0.022 * raised + 0.012 * grain,
            color: wood.mix(Color::hex(0x76805a), lichen),
        }
    })
}

pub(super) fn birch() -> Material {
    bark("birch bark", 0.7, |u, v| {
        let paper = Grid(3, 26).rough(u, v);
        let lenticel = ramp(Grid(9, 130).hills(u, v), 0.8, 0.92);
        let scar = ramp(
            0.75 * Grid(3, 13).rough(u, v) + 0.25 * Grid(20, 50).hills(u, v),
            0.59,
            0.65,
        );
        let color = palette(&[0xbdb6a8, 0xe6e2d8, 0xf6f4ee], paper)
            .mix(Color::hex(0x5c5048), 0.8 * lenticel);
        Spot {
            height: 0.004 * (paper + lenticel) - 0.008 * scar,
            color: color.mix(Color::hex(0x25221f), scar),
        }
    })
}

pub(super) fn pine() -> Material {
    bark("pine bark", 0.5, |u, v| {
        let flakes = Grid(14, 22).cell(u, v);
        let grain = Grid(12, 16).rough(u, v);
        let plate = Grid(5, 4).cell(u + 0.06 * grain, v + 0.02 * flakes.shade);
        let raised = ramp(plate.depth, 0.0, 0.2);
        let shade = raised * (0.25 + 0.3 * grain + 0.25 * plate.shade + 0.2 * flakes.shade);
        Spot {
            height: 0.018 * raised + 0.004 * (flakes.shade + grain),
            color: palette(&[0x24190f, 0x5a3c2a, 0x8a5c3e, 0xa88468], shade),
        }
    })
}

pub(super) fn palm() -> Material {
    bark("palm bark", 0.6, |u, v| {
        let fibers = Grid(40, 10).rough(u, v);
        let ring = (7.0 * v + 0.35 * Grid(2, 7).rough(u, v)).fract();
        let raised = ramp(ring, 0.0, 0.2) * (1.0 - ramp(ring, 0.9, 1.0));
        Spot {
            height: 0.014 * raised * (1.0 - 0.5 * ring) + 0.005 * fibers,
            color: palette(
                &[0x453829, 0x86765f, 0xb3a68e],
                raised * (0.65 - 0.3 * ring) + 0.35 * fibers,
            ),
        }
    })
}

fn palette<const N: usize>(stops: &[u32; N], share: f64) -> Color {
    Color::gradient(&stops.map(Color::hex), share)
}

/// Paints a tile that is `tile` metres wide and twice as high.
fn bark(name: &str, tile: f64, spot: impl Fn(f64, f64) -> Spot) -> Material {
    let place = |i: usize| {
        spot(
            (i % WIDTH) as f64 / WIDTH as f64,
            1.0 - (i / WIDTH) as f64 / HEIGHT as f64,
        )
    };
    let spots: Vec<_> = (0..WIDTH * HEIGHT).map(place).collect();
    let height = |column: usize, row: usize| {
        spots[row % HEIGHT * WIDTH + column % WIDTH].height * WIDTH as f64
    };
    let normal = |i: usize| {
        let column = i % WIDTH + WIDTH;
        let row = i / WIDTH + HEIGHT;
        let rightward = height(column + 1, row) - height(column - 1, row);
        let upward = height(column, row - 1) - height(column, row + 1);
        let normal = Vector3::new(-rightward, -upward, 2.0).normalize();
        Color::from_srgb(normal.map(|part| 0.5 + part as f32 / 2.0).into())
    };
    let texture = |colors: &mut dyn Iterator<Item = Color>| {
        let pixels = colors.map(|Color { r, g, b }| [r, g, b, 255]).collect();
        Texture::new(WIDTH, HEIGHT, pixels).expect("there is a colour for each pixel")
    };
    Material::new(name)
        .with_color_texture(texture(&mut spots.iter().map(|spot| spot.color)))
        .with_normal_texture(texture(&mut (0..spots.len()).map(normal)))
        .with_roughness(0.92)
        .with_double_sided(false)
        .with_tile(tile)
}
