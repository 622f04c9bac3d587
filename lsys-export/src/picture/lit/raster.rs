//! The depth buffer: which piece of a solid is nearest at each sample.

use std::ops::Range;

use lsys_geometry::{
    Mesh,
    nalgebra::{Point3, Vector2, Vector3},
};

use super::solid::{Form, Solid};
use crate::picture::view::View;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub nearness: f32,
    piece: u32,
}

impl Sample {
    const EMPTY: Self = Self {
        nearness: f32::NEG_INFINITY,
        piece: u32::MAX,
    };

    pub fn piece(self) -> Option<usize> {
        (self.piece != Self::EMPTY.piece).then_some(self.piece as usize)
    }

    fn keep_nearer(&mut self, nearness: f32, piece: u32) {
        // The earlier piece wins a tie, in whatever order the two come.
        if nearness > self.nearness || nearness == self.nearness && piece < self.piece {
            *self = Self { nearness, piece };
        }
    }
}

/// A solid as one view projects it, sorted into bands of rows.
pub(super) struct Raster<'a> {
    pub solid: &'a Solid<'a>,
    pub view: View,
    points: Vec<Vector3<f32>>,
    size: [usize; 2],
    band_rows: usize,
    /// At each level, the pieces that reach into each group of 2^level bands. A tall piece goes
    /// to a high level, so that it is listed only a few times.
    levels: Vec<Vec<Vec<u32>>>,
}

impl<'a> Raster<'a> {
    pub fn new(solid: &'a Solid<'a>, view: View, size: [usize; 2], band_rows: usize) -> Self {
        let project = |&point: &[f32; 3]| view.project(Point3::from(point).cast()).coords.cast();
        let points = solid.points.iter().map(project).collect();
        let mut raster = Self {
            solid,
            view,
            points,
            size,
            band_rows,
            levels: Vec::new(),
        };
        let bands = size[1].div_ceil(band_rows);
        let mut levels: Vec<_> = (0..=bands.ilog2())
            .map(|level| vec![Vec::new(); (bands >> level) + 1])
            .collect();
        for piece in 0..solid.pieces() {
            let rows = raster.rows(piece);
            if !rows.is_empty() {
                let first = rows.start / band_rows;
                let last = (rows.end - 1) / band_rows;
                let level = ((last - first) / 2).max(1).ilog2() as usize;
                for group in &mut levels[level][first >> level..=last >> level] {
                    group.push(piece as u32);
                }
            }
        }
        raster.levels = levels;
        raster
    }

    /// The samples of one band, row by row.
    pub fn band(&self, band: usize) -> Vec<Sample> {
        let width = self.size[0];
        let top = band * self.band_rows;
        let mut samples = vec![Sample::EMPTY; width * self.band_rows];
        let levels = self.levels.iter().enumerate();
        for &piece in levels.flat_map(|(level, groups)| &groups[band >> level]) {
            let rows = self.rows(piece as usize);
            let rows = rows.start.max(top)..rows.end.min(top + self.band_rows);
            if rows.is_empty() {
                continue;
            }
            let lines = samples[(rows.start - top) * width..].chunks_mut(width);
            let lines = rows.map(|row| row as f32 + 0.5).zip(lines);
            match &self.solid.form {
                Form::Mesh(mesh) => self.fill_face(mesh, piece, lines),
                &Form::Balls { radius, .. } => {
                    let center = self.points[piece as usize];
                    fill_ball(
                        center,
                        self.ball_samples(center, radius),
                        radius as f32,
                        piece,
                        lines,
                    );
                }
            }
        }
        samples
    }

    /// The share of each corner of a projected triangle in a sample, and twice its signed area.
    pub fn weights(&self, corners: [Vector3<f32>; 3], sample: Vector2<f32>) -> ([f32; 3], f32) {
        let [a, b, c] = corners.map(|corner| corner.xy() - sample);
        let areas = [b.perp(&c), c.perp(&a), a.perp(&b)];
        let weights = [0, 1, 2]
            .map(|i| areas[i].abs() * self.view.scale_at(corners[i].z.into()) as f32 + 1e-12);
        let total: f32 = weights.iter().sum();
        (weights.map(|weight| weight / total), areas.iter().sum())
    }

    fn fill_face<'s>(
        &self,
        mesh: &Mesh,
        piece: u32,
        lines: impl Iterator<Item = (f32, &'s mut [Sample])>,
    ) {
        let triangle = mesh.triangles()[piece as usize];
        let corners @ [a, b, c] = self.corners(triangle);
        match self.solid.finish(piece as usize) {
            // Rows run downwards, so a triangle that faces away has a positive area.
            Some(finish) if !finish.is_double_sided && (b - a).xy().perp(&(c - a).xy()) > 0.0 => {}
            Some(finish) if finish.is_cut_out() => {
                let uvs = uvs(mesh, triangle);
                fill_triangle(corners, piece, lines, |sample| {
                    let ([p, q, r], _) = self.weights(corners, sample);
                    finish.covers(uvs[0] * p + uvs[1] * q + uvs[2] * r)
                });
            }
            _ => fill_triangle(corners, piece, lines, |_| true),
        }
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [Vector3<f32>; 3] {
        triangle.map(|vertex| self.points[vertex as usize])
    }

    fn ball_samples(&self, center: Vector3<f32>, radius: f64) -> f32 {
        (radius * self.view.scale_at(center.z.into())) as f32
    }

    fn rows(&self, piece: usize) -> Range<usize> {
        match &self.solid.form {
            Form::Mesh(mesh) => {
                let [a, b, c] = self.corners(mesh.triangles()[piece]).map(|corner| corner.y);
                covered(a.min(b).min(c), a.max(b).max(c), self.size[1])
            }
            &Form::Balls { radius, .. } => {
                let center = self.points[piece];
                let radius = self.ball_samples(center, radius);
                covered(center.y - radius, center.y + radius, self.size[1])
            }
        }
    }
}

pub(super) fn uvs(mesh: &Mesh, triangle: [u32; 3]) -> [Vector2<f32>; 3] {
    triangle.map(|vertex| {
        mesh.uvs()
            .map_or_else(Vector2::zeros, |uvs| uvs[vertex as usize].into())
    })
}

/// The samples, of `count` in a line, whose centres lie after `low` and not after `high`.
fn covered(low: f32, high: f32, count: usize) -> Range<usize> {
    let index = |edge: f32| ((edge + 0.5) as u32 as usize).min(count);
    index(low)..index(high)
}

fn fill_triangle<'a>(
    [mut top, mut middle, mut bottom]: [Vector3<f32>; 3],
    piece: u32,
    lines: impl Iterator<Item = (f32, &'a mut [Sample])>,
    covers: impl Fn(Vector2<f32>) -> bool,
) {
    let order = |a: &mut Vector3<f32>, b: &mut Vector3<f32>| {
        if a.y > b.y {
            std::mem::swap(a, b);
        }
    };
    order(&mut top, &mut middle);
    order(&mut middle, &mut bottom);
    order(&mut top, &mut middle);
    // Every edge is followed downwards, so two triangles that share one agree and leave no crack.
    let edge = |from: Vector3<f32>, to: Vector3<f32>| {
        (from, (to - from) * (to.y - from.y).max(1e-20).recip())
    };
    let long = edge(top, bottom);
    let upper = edge(top, middle);
    let lower = edge(middle, bottom);
    for (y, line) in lines {
        let short = if y <= middle.y { upper } else { lower };
        let [a, b] = [long, short].map(|(from, slope)| from + slope * (y - from.y));
        let (left, right) = if a.x < b.x { (a, b) } else { (b, a) };
        let columns = covered(left.x, right.x, line.len());
        if columns.is_empty() {
            continue;
        }
        let slope = (right.z - left.z) / (right.x - left.x);
        let mut nearness = left.z + slope * (columns.start as f32 + 0.5 - left.x);
        for (column, sample) in columns.clone().zip(&mut line[columns]) {
            if nearness >= sample.nearness && covers(Vector2::new(column as f32 + 0.5, y)) {
                sample.keep_nearer(nearness, piece);
            }
            nearness += slope;
        }
    }
}

/// Fills a ball whose radius is `across` in samples and `deep` in nearness.
fn fill_ball<'a>(
    center: Vector3<f32>,
    across: f32,
    deep: f32,
    piece: u32,
    lines: impl Iterator<Item = (f32, &'a mut [Sample])>,
) {
    for (y, line) in lines {
        let chord = (across * across - (y - center.y).powi(2)).max(0.0);
        for column in covered(center.x - chord.sqrt(), center.x + chord.sqrt(), line.len()) {
            let bulge = (chord - (column as f32 + 0.5 - center.x).powi(2))
                .max(0.0)
                .sqrt();
            line[column].keep_nearer(center.z + bulge * (deep / across), piece);
        }
    }
}
