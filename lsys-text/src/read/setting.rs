//! The statements that are not rules, and what each does to the grammar.

use lsys_language::{Filter, FilterMode, Sort};

use super::{
    reader::Reader,
    text::{Read, Text, is_letter},
};
use crate::{
    limits::Limit,
    model::{Dial, Model, Notation, Signs},
    problem::Problem,
    script::Moment,
    source::Written,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Axiom,
    Steps,
    Angle,
    Seed,
    Depth,
    Ignore,
    Consider,
    Modules,
    Priority,
    Dial(Dial),
    Colors,
    /// `Start:` and its like.
    Block(Moment),
    Arrays,
    Surface,
    /// Whose signs the text has.
    Notation,
    /// Whether remarks and markup are looked for.
    Reading,
    /// A list that the rules make plain anyway, such as `variables :`.
    Listing,
    /// What follows is rules of this sort.
    Section(Sort),
}

impl Key {
    pub fn is_number(self) -> bool {
        self.is_numeric() && self != Self::Dial(Dial::Tropism)
    }

    /// Whether its value is one number or several.
    pub fn is_numeric(self) -> bool {
        matches!(
            self,
            Self::Steps | Self::Angle | Self::Seed | Self::Depth | Self::Dial(_)
        )
    }
}

impl Reader<'_> {
    /// Reads a setting's value.
    pub(super) fn set(&mut self, key: Key, value: Text<'_>) -> Read<()> {
        let value = value.trim();
        match key {
            Key::Axiom => self.axiom(value),
            Key::Steps => self.number("the number of steps", value, |model| &mut model.steps),
            Key::Angle => self.angle(value),
            Key::Dial(dial) => self.dial(dial, value),
            Key::Colors => self.colors(value),
            Key::Block(moment) => self.block(moment, value),
            Key::Arrays => self.arrays(value),
            Key::Surface => self.surface(value),
            Key::Notation => {
                let is = |name| value.after_words(name).is_some_and(Text::is_empty);
                self.model.signs = match (is("houdini"), is("papers")) {
                    (true, _) => Signs::Houdini,
                    (_, true) => Signs::Papers,
                    _ => return Err(value.expected("`houdini` or `papers`")),
                };
                Ok(())
            }
            Key::Reading if value.is("literal") => Ok(()),
            Key::Reading => Err(value.expected("`literal`")),
            Key::Seed => self.number("the seed", value, |model| &mut model.seed),
            Key::Depth => {
                // We have one depth, and cpfg has one for each section.
                let is_own = self.model.notation == Notation::Own;
                if is_own || self.section == Sort::Decomposition {
                    self.number("the depth", value, |model| &mut model.decompose_depth)?;
                } else if self.section == Sort::Production {
                    let section = "`decomposition` or `homomorphism` before `maximum depth:`";
                    return Err(value.mistake(Problem::Expected(section)));
                }
                if is_own || self.section == Sort::Drawing {
                    self.number("the depth", value, |model| &mut model.draw_depth)?;
                }
                Ok(())
            }
            Key::Ignore => self.filter(FilterMode::Ignore, value),
            Key::Consider => self.filter(FilterMode::Consider, value),
            Key::Modules => self.declare(value),
            Key::Priority if value.is("context") => {
                self.model.context_first = true;
                Ok(())
            }
            Key::Priority => Err(value.expected("`context`")),
            Key::Listing => Ok(()),
            Key::Section(sort) => {
                self.section = sort;
                (["", "warnings", "no warnings"]
                    .contains(&&*value.to_string().to_lowercase())
                    .then_some(()))
                .ok_or_else(|| value.expected("the end of the line"))
            }
        }
    }

    pub(super) fn axiom(&mut self, text: Text<'_>) -> Read<()> {
        if text.is_empty() {
            return Err(text.expected("the axiom's modules"));
        }
        let word = self.word(text.with(&self.expand(text, false)?), &[])?;
        let axiom = self.written(word, text);
        self.note_punctuation(text);
        once("the axiom", &mut self.model.axiom, axiom, text)
    }

    fn number(
        &mut self,
        what: &str,
        text: Text<'_>,
        slot: impl Fn(&mut Model) -> &mut Option<Written<crate::expression::Expression>>,
    ) -> Read<()> {
        let value = self.written(self.formula(text)?, text);
        once(what, slot(self.model), value, text)
    }

    fn filter(&mut self, mode: FilterMode, text: Text<'_>) -> Read<()> {
        let chars = self.expand(text, false)?;
        let mut rest = text.with(&chars);
        let mut names = Vec::new();
        while let Some(token) = self.token(&mut rest)? {
            if !token.parameters.is_empty() {
                let bare = "names without parameters, which cover any number of them";
                return Err(token.text.mistake(Problem::Expected(bare)));
            } else if token.name.contains(['[', ']'])
                && mode == FilterMode::Ignore
                && self.model.notation == Notation::Own
            {
                return Err(token.text.mistake(Problem::IgnoredBracket));
            }
            match self.model.notation {
                Notation::Cpfg => names.extend(token.name.chars().map(|c| c.to_string())),
                _ => names.push(token.name.into()),
            }
        }
        let filter = (self.model.filter).get_or_insert(Filter {
            mode,
            names: [].into(),
        });
        filter.names.extend(names);
        (filter.mode == mode)
            .then_some(())
            .ok_or(text.mistake(Problem::BothFilters))
    }

    fn declare(&mut self, mut text: Text<'_>) -> Read<()> {
        loop {
            text.take_while(|c| c == ' ' || c == ',');
            let (start, Some(first)) = (text, text.first()) else {
                return Ok(());
            };
            text.take(usize::from("@?~".contains(first)));
            if text.take_while(is_letter).is_empty() {
                return Err(text.expected("a name, as in `modules: Apex Leaf`"));
            }
            let name = start.up_to(text);
            (Limit::NAME.check(name.len())).map_err(|problem| name.mistake(problem))?;
            self.model.declared.insert(name.to_string());
            // Parameters may be named here for the reader, as in `Apex(age)`.
            text.parenthesized()?;
        }
    }
}

/// Fills a slot, which may already hold the same.
pub(super) fn once<T>(
    what: &str,
    slot: &mut Option<Written<T>>,
    new: Written<T>,
    text: Text<'_>,
) -> Read<()> {
    match slot {
        Some(old) if old.text != new.text => {
            let lines = (old.place.line(), new.place.line());
            Err(text.mistake(Problem::Twice(what.into(), lines.0, lines.1)))
        }
        _ => {
            *slot = Some(new);
            Ok(())
        }
    }
}
