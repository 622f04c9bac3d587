//! Reading a view file, and the files that it names.

use lsys_geometry::{Material, nalgebra::Vector3};

use super::preprocess::{Macros, preprocess};
use crate::{
    TextError, Warning,
    limits::Limit,
    model::{Model, Notation},
    problem::Problem,
    read::{
        reader::Reader,
        text::{Text, characters},
    },
    source::{Place, Source},
    vlab::{
        Aim, Contour, Folder, Function, Lines, Outline, Palette, Skin, Surface, Tropism, View,
        numbers, texture,
    },
    warning::Caution,
};

/// The view that belongs to a model, if its folder has one.
pub(super) fn find(folder: &Folder, start: &Place, warnings: &mut Vec<Warning>) -> Option<View> {
    let command = folder.command();
    let named = command
        .iter()
        .skip_while(|word| !word.ends_with(".l"))
        .nth(1);
    let mut names = named.map_or_else(|| folder.companions("v"), |name| vec![name.clone()]);
    // vlab's control panels are often called `panel.v`.
    names.retain(|name| {
        !folder
            .text(name)
            .is_ok_and(|text| text.contains("panel name:"))
    });
    names.dedup_by_key(|name| folder.text(name).ok());
    let read = match &names[..] {
        [] => return None,
        [name] => read(folder, name, warnings).map_err(Caution::BadView),
        _ => Err(Caution::ManyViews),
    };
    let mut view = read
        .map_err(|caution| warnings.push(caution.at(start)))
        .ok()?;
    match Palette::of(folder, &command) {
        Ok(palette) => view.palette = palette,
        Err(problem) => warnings.push(Caution::Unread(problem.to_string()).at(start)),
    }
    Some(view)
}

fn read(folder: &Folder, name: &str, warnings: &mut Vec<Warning>) -> Result<View, TextError> {
    let source = Source::new(Some(folder.label(name)), &folder.text(name)?);
    let preprocessed = preprocess(
        &source,
        Text::new(&characters(&source)),
        Some(folder),
        Macros::Pasted,
    )?;
    let mut model = Model::new(Notation::Cpfg);
    let reader = Reader::new(&preprocessed.source, &mut model);
    let mut builder = Builder {
        folder,
        view: View::of_cpfg(),
        style: None,
        is_perspective: false,
        field_of_view: 45.0,
        pixels: 0,
    };
    let mut passed_over = Vec::new();
    for line in &preprocessed.lines {
        let text = Text::new(line).trim();
        let (key, value) = text
            .split_once(':')
            .unwrap_or((text, text.after(text.len())));
        let key = key.to_string().to_lowercase();
        let formula = reader
            .formula(value)
            .ok()
            .and_then(|formula| formula.literal());
        let value = value.to_string();
        let number = formula
            .filter(|number| number.is_finite())
            .or_else(|| numbers(&value).next());
        match builder.set(&key, &value, number) {
            Ok(Use::Taken) => {}
            Ok(Use::PassedOver)
                if passed_over.iter().any(|(known, _)| *known == key) || passed_over.len() > 50 => {
            }
            Ok(Use::PassedOver) => passed_over.push((key, reader.place(text))),
            Err(problem @ Problem::Limit(_)) => {
                return Err(TextError::at(problem, reader.place(text)));
            }
            Err(problem) => {
                warnings.push(Caution::Unread(problem.to_string()).at(&reader.place(text)))
            }
        }
    }
    if let Some((_, place)) = passed_over.first() {
        let keys: Vec<_> = passed_over.iter().map(|(key, _)| &**key).collect();
        warnings.push(Caution::ViewSettings(keys.join("`, `")).at(place));
    }
    let Builder {
        mut view,
        style,
        is_perspective,
        field_of_view,
        ..
    } = builder;
    view.lines = style.unwrap_or(view.lines);
    view.field_of_view = is_perspective.then_some(field_of_view);
    Ok(view)
}

/// What became of a setting.
enum Use {
    Taken,
    PassedOver,
}

struct Builder<'a> {
    folder: &'a Folder,
    view: View,
    /// What `line style:` says, which counts for more than the unit of a width.
    style: Option<Lines>,
    is_perspective: bool,
    field_of_view: f64,
    /// Those of the textures so far.
    pixels: usize,
}

fn vector(text: &str) -> Result<Vector3<f64>, Problem> {
    let parts: Vec<_> = numbers(text).take(3).collect();
    let parts: [f64; 3] = parts
        .try_into()
        .or(Err(Problem::Expected("three numbers")))?;
    Ok(parts.into())
}

impl Builder<'_> {
    /// `number` is the value, or its first number.
    fn set(&mut self, key: &str, value: &str, number: Option<f64>) -> Result<Use, Problem> {
        let view = &mut self.view;
        let number = number.ok_or(Problem::Expected("a number"));
        let words: Vec<_> = value.split(' ').collect();
        match key {
            "angle increment" => view.angle = Some(number?),
            "angle factor" => view.angle = Some(360.0 / number?).filter(|angle| angle.is_finite()),
            "initial color" => view.color = number?,
            "color increment" => view.color_step = number?,
            "initial line width" => {
                view.width = number?;
                view.lines = match words.get(1).and_then(|unit| unit.chars().next()) {
                    Some('p') => Lines::Pixels,
                    Some('s') => Lines::World,
                    _ => Lines::Unstated,
                };
            }
            "line width increment" => view.width_step = number?,
            "line style" => {
                self.style = Some(if value.starts_with("pixel") {
                    Lines::Pixels
                } else {
                    Lines::World
                });
                view.is_lit = value.starts_with("cyl");
            }
            "initial scale" => view.scale = number?,
            "scale multiplier" => view.scale_step = number?,
            "tropism direction" => {
                view.tropisms[0].vector = vector(value)?.try_normalize(0.0).unwrap_or_default()
            }
            "initial elasticity" => view.tropisms[0].elasticity = number?,
            "elasticity increment" => view.tropisms[0].step = number?,
            "tropism" | "torque" => {
                Limit::TROPISMS.check(view.tropisms.len())?;
                view.tropisms.push(tropism(key, value)?);
            }
            "texture" => self.add_texture(value)?,
            "twist of cylinders" => view.twists = value == "on",
            "viewpoint" => view.viewpoint = Some(vector(value)?),
            "view reference point" => view.target = vector(value)?,
            "projection" => self.is_perspective = value.starts_with("persp"),
            "viewing angle" => self.field_of_view = number?.clamp(1.0, 120.0),
            // These ask for what is done anyway.
            "twist" | "cue range" if matches!(number, Ok(0.0)) => {}
            "z buffer"
            | "tapered lines"
            | "concave polygons"
            | "antialiasing"
            | "interpretation past %"
                if value == "on" => {}
            _ => return self.load(key, &words),
        }
        Ok(Use::Taken)
    }

    /// Reads the file that a setting names.
    fn load(&mut self, key: &str, words: &[&str]) -> Result<Use, Problem> {
        let number = |word: Option<&&str>| numbers(word?).next();
        match (key, words) {
            ("function" | "function set", [file, rest @ ..]) => {
                let read = self
                    .folder
                    .text(file)
                    .and_then(|text| Function::read(&text, number(rest.first())));
                // One that cannot be read keeps its number, so that no other takes it.
                let functions = read.inspect_err(|_| self.view.functions.push(None))?;
                self.view.functions.extend(functions.into_iter().map(Some));
            }
            ("curve" | "curve set", [file, ..]) => self
                .view
                .curves
                .extend(Contour::read(&self.folder.text(file)?)?),
            ("contour", [id, file, ..]) => {
                self.add_contours(number(Some(id)).ok_or(Problem::Expected("a number"))?, file)?
            }
            ("contour set", [file, ..]) => {
                self.add_contours(self.view.outlines.len() as f64 + 1.0, file)?
            }
            ("surface", [id, file, rest @ ..]) => {
                let mut surface = Surface::read(
                    &self.folder.text(file)?,
                    number(rest.first()).unwrap_or(1.0),
                )?;
                surface.texture = number(rest.get(3));
                self.view
                    .surfaces
                    .extend(id.chars().next().map(|id| (id, surface)));
            }
            _ => return Ok(Use::PassedOver),
        }
        Limit::SHAPES.check(self.view.functions.len() + self.view.curves.len())?;
        Ok(Use::Taken)
    }

    /// Reads `F: leaf.png E: m S:`, of which only the first part must be there.
    fn add_texture(&mut self, value: &str) -> Result<(), Problem> {
        Limit::TEXTURES.check(self.view.skins.len() + 1)?;
        let part = |letter: &str| value.split_once(letter)?.1.split_whitespace().next();
        let file = part("F:").unwrap_or("");
        // One that cannot be read keeps its number, so that no other takes it.
        let picture = self
            .folder
            .bytes(file)
            .and_then(|bytes| texture(&bytes, &mut self.pixels));
        let mut material = Material::new(file);
        material.color_texture = picture.as_ref().ok().cloned();
        material.alpha_cutoff = picture
            .as_ref()
            .is_ok_and(|picture| picture.coverage() < 1.0)
            .then_some(0.5);
        self.view.skins.push(Skin {
            material,
            is_decal: picture.is_ok() && part("E:").is_some_and(|mode| mode.starts_with('d')),
            is_upright: value.contains("S:"),
        });
        picture.map(drop)
    }

    fn add_contours(&mut self, first: f64, file: &str) -> Result<(), Problem> {
        for (index, contour) in Contour::read(&self.folder.text(file)?)?
            .into_iter()
            .enumerate()
        {
            let section = contour.to_section();
            self.view.curves.push(contour);
            let (section, size) =
                section.ok_or(Problem::Expected("a contour that does not cross itself"))?;
            self.view.outlines.push(Outline {
                id: first + index as f64,
                section,
                size,
            });
        }
        Ok(())
    }
}

/// Reads `T: 0 1 0 A: 90 I: 1 E: 0.2 S: 0.1`, of which only the first part must be there.
fn tropism(key: &str, value: &str) -> Result<Tropism, Problem> {
    let part = |letter: &str| value.split_once(letter).map(|(_, rest)| rest);
    let number = |letter: &str| numbers(part(letter)?).next();
    let direction = vector(part("T:").unwrap_or(""))?
        .try_normalize(0.0)
        .unwrap_or_default();
    Ok(Tropism {
        vector: direction * number("I:").unwrap_or(1.0),
        aim: if key == "torque" {
            Aim::Up
        } else {
            Aim::Heading(number("A:").unwrap_or(0.0).to_radians())
        },
        elasticity: number("E:").unwrap_or(0.0),
        step: number("S:").unwrap_or(0.0),
    })
}
