//! Laying down one layer after another.

use std::fmt;

use lsys_geometry::{Color, Mesh};
use nalgebra::Vector3;

use super::collision::Bins;
use super::remesh::LONGEST;
use super::settings::{Nutrient, Settings};
use super::surface::{Surface, rounded};
use super::water::Water;
use crate::DlaError;
use crate::error::{require, require_at_most};
use crate::random::Random;
use crate::space::max_coordinate;

/// The thickest layer, and the gap at which branches stop, in spacings.
const THICKNESS: f64 = 0.4;
const GAP: f64 = 3.0;
/// A vertex slower than this share of the fastest possible is left as it is.
const DORMANT: f64 = 0.01;
/// How much the uptake of diffusing nutrient varies at random, either way.
const NOISE: f64 = 0.1;
/// The area of an equilateral triangle of side 1.
const UNIT_TRIANGLE: f64 = 0.433;
/// From the oldest surface to the newest.
const AGES: [Color; 3] = [
    Color::hex(0x8c3b4a),
    Color::hex(0xe0735c),
    Color::hex(0xf9d9b0),
];

/// A sponge or coral that can grow further, from [`Accretion::start`](crate::Accretion::start).
#[derive(Clone)]
pub struct Colony {
    settings: Settings,
    spacing: f64,
    surface: Surface,
    water: Option<Water>,
    random: Random,
    /// The height of the ground, or −∞.
    ground: f64,
    layers: usize,
}

impl Colony {
    pub(super) fn new(seed: &Mesh, settings: Settings) -> Result<Self, DlaError> {
        let fail = |problem| Err(DlaError::SeedMesh { problem });
        let Some(bounds) = seed.bounds().filter(|_| !seed.is_empty()) else {
            return Err(DlaError::EmptySeed);
        };
        if !seed.is_closed() {
            return fail("is not closed: it has a hole or a flipped triangle");
        } else if !seed.is_closed_manifold() {
            return fail("is not manifold: parts of it meet at an edge or a vertex");
        } else if seed.volume() == 0.0 {
            return fail("has no volume");
        }
        let spacing_for =
            |triangles: usize| (seed.area() / (UNIT_TRIANGLE * triangles as f64)).sqrt();
        let spacing = settings
            .spacing
            .unwrap_or(spacing_for(seed.triangles().len().max(500)));
        let valid = spacing > 0.0 && spacing <= spacing_for(20);
        require(
            valid,
            "spacing",
            spacing,
            "positive, and small enough to give the seed 20 triangles",
        )?;
        require_at_most(
            "triangles",
            (spacing_for(1) / spacing).powi(2) as usize,
            settings.max_triangles,
        )?;

        let mut random = Random::new(settings.seed);
        let base = Vector3::new(bounds.center().x, bounds.min.y, bounds.center().z);
        let grounded = settings.nutrient == Nutrient::Above;
        let water = Water::new(
            base,
            spacing,
            Vector3::from_fn(|_, _| random.unit() / 2.0),
            grounded,
            settings.current / bounds.size().max(),
        );
        let mut colony = Self {
            settings,
            spacing,
            surface: Surface::new(seed),
            water: (settings.nutrient != Nutrient::Even).then_some(water),
            random,
            ground: if grounded { base.y } else { f64::NEG_INFINITY },
            layers: 0,
        };
        // Each round about halves the longest edges and doubles the shortest.
        for _ in 0..64 {
            colony.check_size(&colony.surface)?;
            let before = colony.triangle_count();
            colony.surface.remesh(spacing, false);
            if colony.triangle_count() == before
                && colony
                    .surface
                    .edges(|length| length > LONGEST * spacing)
                    .is_empty()
            {
                break;
            }
        }
        if !colony.surface.crossings().is_empty() {
            return fail("crosses itself, or has a part that is too thin for the spacing");
        }
        Ok(colony)
    }

    /// The number of layers so far.
    pub fn layers(&self) -> usize {
        self.layers
    }

    /// The number of triangles in the surface.
    pub fn triangle_count(&self) -> usize {
        self.surface.triangles.len()
    }

    /// The length that edges stay near.
    pub fn spacing(&self) -> f64 {
        self.spacing
    }

    /// Adds one layer. If that fails, the surface stays as it was.
    pub fn step(&mut self) -> Result<(), DlaError> {
        let mut speeds = self.speeds()?;
        // The gap makes crossings rare. Where there is one, try again with that place held still.
        for attempt in 0..12 {
            if speeds.iter().all(|&speed| speed == 0.0) {
                break;
            }
            let next = self.grown(&speeds);
            self.check_size(&next)?;
            let crossings = next.crossings();
            if crossings.is_empty() {
                (self.surface, self.layers) = (next, self.layers + 1);
                return Ok(());
            }
            let reach = self.spacing * f64::from(2 + attempt);
            let crossings = Bins::new(crossings.into_iter(), 2.0 * reach);
            for (vertex, speed) in self.surface.vertices.iter().zip(&mut speeds) {
                if crossings.near(vertex.position, reach).next().is_some() {
                    *speed = 0.0;
                }
            }
        }
        Err(DlaError::Halted {
            layers: self.layers,
        })
    }

    /// The surface, from dark red where it is oldest to cream where it is growing.
    pub fn to_mesh(&self) -> Mesh {
        self.to_mesh_with(&AGES)
    }

    /// The same, coloured along `palette` from the oldest to the newest.
    pub fn to_mesh_with(&self, palette: &[Color]) -> Mesh {
        let Surface {
            vertices,
            triangles,
        } = &self.surface;
        let positions = vertices.iter().map(|vertex| vertex.position.cast().into());
        let colors = vertices
            .iter()
            .map(|vertex| Color::gradient(palette, vertex.age / self.layers.max(1) as f64));
        Mesh::new(positions.collect(), triangles.clone())
            .and_then(|mesh| mesh.with_colors(colors.collect()))
            .expect("the surface is within range and has a colour for each vertex")
    }

    /// How much of a full layer each vertex lays down.
    fn speeds(&mut self) -> Result<Vec<f64>, DlaError> {
        let Settings {
            eta,
            light,
            min_radius,
            spread,
            ..
        } = self.settings;
        let surface = &self.surface;
        let mut food = vec![1.0; surface.vertices.len()];
        if let Some(water) = &mut self.water {
            food = water.uptake(surface)?;
            food.iter_mut()
                .for_each(|food| *food *= 1.0 + NOISE * (2.0 * self.random.unit() - 1.0));
        }
        surface.keep_apart(&mut food, GAP * self.spacing);
        let food = (0..spread).fold(food, |food, _| blur(surface, &food));
        let richest = food.iter().copied().fold(f64::MIN_POSITIVE, f64::max);

        let curvatures: Vec<_> = (0..food.len() as u32)
            .map(|index| surface.curvature(index))
            .collect();
        let mut speeds = blur(surface, &curvatures);
        for ((speed, vertex), food) in speeds.iter_mut().zip(&surface.vertices).zip(food) {
            let bluntness = (2.0 * (1.0 - *speed * min_radius)).clamp(0.0, 1.0);
            let vigor =
                (1.0 - light) * libm::pow(food / richest, eta) + light * vertex.normal.y.max(0.0);
            *speed = Some(vigor * bluntness)
                .filter(|&speed| speed >= DORMANT)
                .unwrap_or(0.0);
        }
        surface.keep_apart(&mut speeds, GAP * self.spacing);
        Ok(speeds)
    }

    fn grown(&self, speeds: &[f64]) -> Surface {
        let old = &self.surface;
        let mut next = self.surface.clone();
        for ((vertex, &speed), index) in next.vertices.iter_mut().zip(speeds).zip(0..) {
            vertex.moved = speed > 0.0;
            if vertex.moved {
                // Sliding towards the neighbours evens the triangles, and half filling hollows rounds
                // the creases that growth along normals would fold.
                let pull =
                    old.mean_around(index, |other| old.vertex(other).position) - vertex.position;
                let outward = pull.dot(&vertex.normal);
                let pull = pull - vertex.normal * outward.min(outward / 2.0);
                let mut position = vertex.position
                    + vertex.normal * (speed * THICKNESS * self.spacing)
                    + pull * (0.5 * speed.sqrt());
                position.y = position.y.max(self.ground);
                vertex.position = rounded(position);
                vertex.age += (self.layers as f64 + 1.0 - vertex.age) * speed.min(1.0);
            }
        }
        next.remesh(self.spacing, true);
        next
    }

    fn check_size(&self, surface: &Surface) -> Result<(), DlaError> {
        require_at_most(
            "triangles",
            surface.triangles.len(),
            self.settings.max_triangles,
        )?;
        let limit = (max_coordinate(3) * self.spacing).min(1e30);
        match surface
            .vertices
            .iter()
            .flat_map(|vertex| &vertex.position)
            .find(|x| x.abs() > limit)
        {
            Some(&coordinate) => Err(DlaError::OutOfRange { coordinate, limit }),
            None => Ok(()),
        }
    }
}

/// Gives each vertex a third of its own value and two thirds of its neighbours' mean.
fn blur(surface: &Surface, values: &[f64]) -> Vec<f64> {
    let mix = |(own, index)| {
        (own + 2.0 * surface.mean_around(index, |other| values[other as usize])) / 3.0
    };
    values.iter().zip(0..).map(mix).collect()
}

impl fmt::Debug for Colony {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Colony")
            .field("layers", &self.layers)
            .field("triangles", &self.triangle_count())
            .finish_non_exhaustive()
    }
}
