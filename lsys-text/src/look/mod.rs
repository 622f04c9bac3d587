//! How a text wants its words drawn: what it sets, and what has to be guessed.

mod fit;
mod implied;

use lsys_core::{Command, Commands, Halt};
use lsys_geometry::{Color, Material, Section};

pub(crate) use self::implied::complete;
use crate::{
    Warning,
    model::{Dial, Model},
    source::Place,
};

/// The settings of a turtle that draws a grammar's words as its author meant.
///
/// [`TextGrammar::look`](crate::TextGrammar::look) gives what the text sets, and
/// [`fitted`](Self::fitted) guesses the rest from a word. `lsys::text::draw` does both, and draws.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Look {
    /// The length of a step with no parameter.
    pub step: f64,
    /// The degrees of a turn with no parameter.
    pub angle: f64,
    /// The width to start with, or 0 to let the picture choose.
    pub width: f64,
    /// What `#` adds to the width and `!` takes from it.
    pub width_step: f64,
    /// A factor on every width, which [`apply`](Self::apply) puts into effect.
    pub width_scale: f64,
    /// The direction that steps bend towards.
    pub tropism: [f64; 3],
    /// How far they bend.
    pub elasticity: f64,
    /// The colour map, unless it is the turtle's own.
    pub colors: Option<Vec<Color>>,
    /// The cross-sections that the word picks from, or none if they are the turtle's own.
    #[doc(hidden)]
    pub sections: Vec<Section>,
    /// The materials that the word picks from, if it has textures.
    #[doc(hidden)]
    pub materials: Vec<Material>,
    /// The colour behind the drawing, if the text gives one.
    pub background: Option<Color>,
    /// The way from the drawing to the eye, if the text gives one.
    pub viewpoint: Option<[f64; 3]>,
    /// The degrees of a view in perspective.
    pub field_of_view: Option<f64>,
    /// Whether the text asks for a lit solid, even if the drawing is flat.
    pub is_lit: bool,
    /// What is left for a word to decide.
    open: Open,
    notes: Vec<Warning>,
    /// What a note points at.
    place: Option<Place>,
}

/// The settings that a text does not give.
#[derive(Clone, Copy, Debug, Default)]
struct Open {
    angle: bool,
    width: bool,
    width_step: bool,
    width_scale: bool,
    /// The text has the book's `'`, and no colours for it.
    ramp: bool,
}

impl Look {
    pub(crate) fn of(model: &Model, angle: Option<f64>) -> Self {
        // The other notations' words carry their own widths and colours.
        let is_ours = model.has_our_turtle();
        let number = |dial| model.dial(dial).filter(|_| is_ours).map(|values| values[0]);
        let tropism = model
            .dial(Dial::Tropism)
            .and_then(|values| values.try_into().ok());
        let has = |name: &str| model.items().any(|item| &*item.name == name);
        let view = model.view.as_deref();
        let open = Open {
            angle: angle.is_none(),
            width: number(Dial::Width).is_none(),
            width_step: number(Dial::WidthStep).is_none(),
            width_scale: number(Dial::WidthScale).is_none(),
            ramp: model.colors.is_none() && has("'") && !has(";") && !has(","),
        };
        Self {
            step: number(Dial::Step).unwrap_or(1.0),
            angle: angle.unwrap_or(90.0),
            width: number(Dial::Width).unwrap_or(0.0),
            width_step: number(Dial::WidthStep).unwrap_or(0.1),
            width_scale: number(Dial::WidthScale).unwrap_or(1.0),
            tropism: tropism.unwrap_or([0.0, -1.0, 0.0]),
            elasticity: number(Dial::Elasticity).unwrap_or(0.0),
            colors: model.colors.as_ref().map(|colors| colors.value.clone()),
            sections: view.map_or_else(Vec::new, |view| {
                let outlines = view.outlines.iter().map(|outline| outline.section.clone());
                std::iter::once(Section::circle()).chain(outlines).collect()
            }),
            materials: view.map_or_else(Vec::new, |view| view.materials()),
            background: view.and_then(|view| view.palette.background),
            viewpoint: view.map(|view| {
                (view.viewpoint.unwrap_or([0.0, 0.0, 1.0].into()) - view.target).into()
            }),
            field_of_view: view.and_then(|view| view.field_of_view),
            is_lit: view.is_some_and(|view| view.is_lit),
            open,
            notes: Vec::new(),
            place: model
                .axiom
                .as_ref()
                .filter(|_| is_ours)
                .map(|axiom| axiom.place.clone()),
        }
    }

    /// What [`fitted`](Self::fitted) has guessed, and how a text says otherwise.
    pub fn notes(&self) -> &[Warning] {
        &self.notes
    }

    /// The commands of a word, with its widths multiplied by [`width_scale`](Self::width_scale).
    pub fn apply<W: Commands>(&self, word: W) -> impl Commands + use<W> {
        Scaled {
            word,
            factor: self.width_scale,
        }
    }
}

struct Scaled<W> {
    word: W,
    factor: f64,
}

impl<W: Commands> Commands for Scaled<W> {
    fn interpret<E>(
        self,
        mut visit: impl FnMut(usize, Command<'_>) -> Result<(), E>,
    ) -> Result<(), Halt<E>> {
        self.word.interpret(|index, command| match command {
            Command::Width(width) => visit(index, Command::Width(width * self.factor)),
            _ => visit(index, command),
        })
    }
}
