//! Drawings as SVG.

use std::io::{self, Write};

use super::drawing::{Drawing, Nib};
use crate::Picture;

pub(in crate::picture) fn write_svg(
    drawing: &Drawing,
    picture: &Picture,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Picture {
        width,
        height,
        background,
        ..
    } = picture;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
    )?;
    if !picture.is_transparent {
        writeln!(
            out,
            r#"<rect width="{width}" height="{height}" fill="{background}"/>"#
        )?;
    }
    writeln!(
        out,
        r#"<g fill="none" stroke-linecap="round" stroke-linejoin="round">"#
    )?;
    for marks in drawing.paths() {
        let nib = marks[0].nib;
        let color = marks[0].color;
        match nib {
            Nib::Dot(radius) => {
                writeln!(out, r#"<g fill="{color}">"#)?;
                for center in marks.iter().flat_map(|mark| drawing.points(mark)) {
                    let [x, y, r] = [center.x, center.y, radius].map(rounded);
                    writeln!(out, r#"<circle cx="{x}" cy="{y}" r="{r}"/>"#)?;
                }
                writeln!(out, "</g>")?;
                continue;
            }
            Nib::Stroke(width) => write!(
                out,
                r#"<path stroke="{color}" stroke-width="{}" d=""#,
                rounded(width)
            )?,
            Nib::Fill => write!(out, r#"<path fill="{color}" d=""#)?,
            Nib::Facet => write!(
                out,
                r#"<path fill="{color}" stroke="{color}" stroke-width="0.5" d=""#
            )?,
        }
        for mark in marks {
            for (index, point) in drawing.points(mark).iter().enumerate() {
                let command = if index == 0 { 'M' } else { 'L' };
                write!(out, "{command}{} {}", rounded(point.x), rounded(point.y))?;
            }
        }
        writeln!(
            out,
            "{}\"/>",
            if matches!(nib, Nib::Stroke(_)) {
                ""
            } else {
                "Z"
            }
        )?;
    }
    writeln!(out, "</g>\n</svg>")
}

/// To a hundredth of a pixel, which prints in few digits.
fn rounded(pixels: f64) -> f64 {
    (pixels * 100.0).round() / 100.0
}
