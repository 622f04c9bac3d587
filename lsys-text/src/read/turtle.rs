//! The settings that tell a turtle how to draw.

use std::f64::consts::TAU;

use lsys_geometry::Color;

use super::{
    reader::Reader,
    setting::once,
    text::{Read, Text, is_letter},
};
use crate::{
    expression::Expression,
    limits::{Limit, SURFACES},
    model::Dial,
    problem::Problem,
    warning::Caution,
};

#[rustfmt::skip]
const COLOR_NAMES: &[(&str, u32)] = &[
    ("brown", 0x6b4a2f), ("olive", 0x6f7a2e), ("darkgreen", 0x2d5f2e), ("green", 0x4c9438), ("lightgreen", 0x9cc046),
    ("yellow", 0xf0c434), ("orange", 0xe8832a), ("red", 0xc8372d), ("pink", 0xf09ab5), ("purple", 0x8b55b0),
    ("blue", 0x3f6fc4), ("cream", 0xf3ecd8), ("white", 0xffffff), ("grey", 0x8a8a8a), ("gray", 0x8a8a8a), ("black", 0x000000),
];

/// The parts of a list, between its commas or else between its spaces.
fn items(mut text: Text<'_>) -> Read<Vec<Text<'_>>> {
    let mut rest = text;
    if let Some(inside) = rest.parenthesized()?.filter(|_| rest.is_empty()) {
        text = inside;
    }
    Ok(match text.split_once(',') {
        Some(_) => text.list().collect(),
        None => text
            .chars
            .split(|c| c.value == ' ')
            .filter(|part| !part.is_empty())
            .map(Text::new)
            .collect(),
    })
}

impl Reader<'_> {
    /// Reads an angle, which is in radians if it says so, or is a small multiple of π.
    pub(super) fn angle(&mut self, text: Text<'_>) -> Read<()> {
        let number = text.trim_end_matches(char::is_alphabetic);
        let unit = text.after(number.len());
        let has_unit =
            |names: [&str; 2]| !number.is_empty() && names.iter().any(|name| unit.is(name));
        let says_radians = has_unit(["rad", "radians"]);
        let value = if says_radians || has_unit(["deg", "degrees"]) {
            number
        } else {
            text
        };
        let mut angle = self.written(self.formula(value)?, value);
        let has_pi = ["pi", "PI", "π"].iter().any(|name| value.contains(name));
        let radians = angle
            .value
            .literal()
            .filter(|size| says_radians || has_pi && size.abs() <= TAU);
        if let Some(radians) = radians {
            let degrees = (radians.to_degrees() * 1e9).round() / 1e9;
            angle.value = Expression::number(degrees);
            angle.text = degrees.to_string();
            if !says_radians {
                self.warn(Caution::Radians(degrees), text);
            }
        }
        once("the angle", &mut self.model.angle, angle, text)
    }

    pub(super) fn dial(&mut self, dial: Dial, text: Text<'_>) -> Read<()> {
        let parts = match dial {
            Dial::Tropism => items(text)?,
            _ => vec![text],
        };
        if dial == Dial::Tropism && parts.len() != 3 {
            return Err(text.expected("three numbers, as in `tropism: 0 -1 0`"));
        }
        let values = parts
            .into_iter()
            .map(|part| self.formula(part))
            .collect::<Read<_>>()?;
        let mut slot = self.model.dials.remove(&dial);
        once(
            &format!("`{}`", dial.key()),
            &mut slot,
            self.written(values, text),
            text,
        )?;
        self.model.dials.extend(slot.map(|written| (dial, written)));
        Ok(())
    }

    pub(super) fn colors(&mut self, text: Text<'_>) -> Read<()> {
        let color = |item: Text<'_>| {
            let name = item.to_string().to_lowercase().replace(' ', "");
            let named = COLOR_NAMES
                .iter()
                .find(|(known, _)| *known == name)
                .map(|&(_, rgb)| rgb);
            let digits = name
                .strip_prefix('#')
                .filter(|digits| digits.len() == 6 && !digits.starts_with('+'));
            let rgb = named.or_else(|| u32::from_str_radix(digits?, 16).ok());
            rgb.map(Color::hex)
                .ok_or_else(|| item.mistake(Problem::Color(item.quote())))
        };
        let colors: Vec<_> = items(text)?.into_iter().map(color).collect::<Read<_>>()?;
        if colors.is_empty() {
            return Err(text.expected("colours, as in `colors: brown green #f0c434`"));
        }
        let colors = self.written(colors, text);
        once("the colour map", &mut self.model.colors, colors, text)
    }

    /// Reads the name that follows a `~`, and the built-in surface for it if there is one.
    pub(super) fn surface(&mut self, text: Text<'_>) -> Read<()> {
        let mut rest = text;
        rest.eat("~");
        let name = rest.take_while(is_letter);
        if name.is_empty() {
            return Err(text.expected("a name, as in `surface: P petal`"));
        }
        Limit::NAME
            .check(name.len())
            .map_err(|problem| name.mistake(problem))?;
        let built_in = SURFACES.into_iter().find(|known| rest.is(known));
        if built_in.is_none() && !rest.is_empty() {
            return Err(rest.mistake(Problem::Surface(rest.quote())));
        }
        self.model.declared.insert(format!("~{name}"));
        if built_in.is_none_or(|built_in| !name.is(built_in)) {
            self.model
                .surfaces
                .insert(name.to_string(), self.written(built_in, text));
        }
        Ok(())
    }
}
