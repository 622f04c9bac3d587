//! Our notation: what the papers print.

use lsys_language::Topology;

use super::{
    arrow::{arrows, has_arrow, rules},
    keyword::{
        Keyword, OTHER_DIRECTIVES, has_decimal_comma, keyword, label, unlabelled, value_length,
    },
    lines::{append, directive, lines},
    paste::{self, Notes},
    reader::Reader,
    rule::is_fraction,
    setting::Key,
    text::{Char, Mistake, Read, Text},
};
use crate::{TextError, model::Notation, problem::Problem};

/// Reading stops after this many errors.
const MOST_ERRORS: usize = 20;

/// What can be judged only when every line has been read.
#[derive(Default)]
struct Pending<'a> {
    /// The lines with no arrow and no key.
    bare: Vec<Text<'a>>,
    /// An `n=5`, which is a rule if `n` is a module.
    steps: Option<Text<'a>>,
}

/// The statements of some lines, which are the lines themselves after `reading: literal`.
pub(super) fn plain(lines: Vec<Vec<Char>>, notes: &mut Notes) -> Read<Vec<Vec<Char>>> {
    let is_literal = |line: &Vec<Char>| {
        Text::new(line)
            .after_words("reading")
            .is_some_and(|mut rest| rest.eat(":") && rest.is("literal"))
    };
    if lines.iter().any(is_literal) {
        return Ok(lines);
    }
    paste::statements(lines, notes)
}

/// Where one rule leaves a branch open and another closes one, that is a single mistake.
fn explain_split_branches(mistakes: &mut Vec<Mistake>) {
    let closes = |mistake: &Mistake| matches!(mistake.0, Problem::Unopened);
    let opens = mistakes
        .iter()
        .position(|mistake| matches!(mistake.0, Problem::Unclosed("[")));
    if let Some(index) = opens.filter(|_| mistakes.iter().any(closes)) {
        mistakes[index].0 = Problem::SplitBranch;
        mistakes.retain(|mistake| !closes(mistake));
    }
}

impl Reader<'_> {
    /// Reads a line if it is for the preprocessor, and tells whether it was.
    pub(super) fn directive(&mut self, line: Text<'_>) -> Read<bool> {
        if let Some(definition) = directive(line, "define") {
            return self.define(definition).map(|()| true);
        }
        match OTHER_DIRECTIVES
            .iter()
            .find_map(|name| directive(line, name))
        {
            Some(rest) => Err(line
                .up_to(rest)
                .mistake(Problem::UnsupportedWord(line.up_to(rest).quote()))),
            None => Ok(false),
        }
    }

    pub(super) fn own(&mut self, all: Text<'_>) -> Result<(), TextError> {
        let lines = lines(all, Notation::Own).map_err(|mistake| self.error(mistake))?;
        let mut notes = Notes::default();
        let lines = plain(lines, &mut notes).map_err(|mistake| self.error(mistake))?;
        let notes = notes
            .0
            .into_iter()
            .map(|(caution, span)| caution.at(&self.source.place(span)));
        self.model.warnings.extend(notes);
        let lines = self.joined(lines);
        // Constants and modules may be used above the lines that declare them.
        let (first, second): (Vec<_>, _) =
            lines.iter().map(|line| Text::new(line)).partition(|&line| {
                let key = keyword(line, self.model).map(|keyword| keyword.key);
                matches!(key, Some(Key::Modules | Key::Surface | Key::Notation))
                    || directive(line, "define").is_some()
            });

        let mut mistakes = Vec::new();
        let mut pending = Pending::default();
        for line in first.into_iter().chain(second) {
            if let Err(mistake) = self.line(line, &mut pending) {
                let is_limit = matches!(mistake.0, Problem::Limit(_));
                mistakes.push(mistake);
                if is_limit || mistakes.len() == MOST_ERRORS {
                    break;
                }
            }
        }
        explain_split_branches(&mut mistakes);
        TextError::first_of(
            mistakes
                .into_iter()
                .map(|mistake| self.error(mistake))
                .collect(),
        )?;
        self.settle(pending)
    }

    /// Joins to a line what it plainly lacks: its arrow, its axiom, or its closing brackets.
    fn joined(&self, lines: Vec<Vec<Char>>) -> Vec<Vec<Char>> {
        let mut joined: Vec<Vec<Char>> = Vec::new();
        // Of the last statement: its open brackets, and whether it lacks an arrow or an axiom.
        let mut open = 0;
        let mut lacks_arrow = false;
        let mut lacks_axiom = false;
        for line in lines {
            let text = Text::new(&line).trim();
            let key = keyword(text, self.model);
            let found = arrows(text);
            let is_plain = key.is_none() && directive(text, "define").is_none();
            let goes_on = match found.first() {
                Some(arrow) => lacks_arrow && arrow.start == 0,
                // A weight above an arrow is pasted as a line of its own.
                None if lacks_arrow && is_fraction(text) => true,
                None => (open > 0 || lacks_axiom) && is_plain && label(text).is_none(),
            };
            let count = |signs: &str| text.iter().filter(|&c| signs.contains(c)).count() as isize;
            let is_word = is_plain || key.as_ref().is_some_and(|key| key.key == Key::Axiom);
            open = if goes_on { open } else { 0 }
                + if is_word {
                    count("([") - count(")]")
                } else {
                    0
                };
            lacks_arrow = is_plain && found.is_empty();
            lacks_axiom = key.is_some_and(|key| key.key == Key::Axiom && key.rest.is_empty());
            match joined.last_mut() {
                Some(last) if goes_on => append(last, text),
                _ => joined.push(line),
            }
        }
        joined
    }

    fn line<'a>(&mut self, line: Text<'a>, pending: &mut Pending<'a>) -> Read<()> {
        if self.directive(line)? {
            return Ok(());
        }
        let mut rest = line.trim();
        while let Some(found) = keyword(rest, self.model) {
            if let Keyword {
                key: Key::Steps,
                sign: '=',
                is_letter: true,
                ..
            } = found
            {
                pending.steps = Some(rest);
            }
            rest = self.setting(found)?;
        }
        let labelled = label(rest);
        let rest = labelled.unwrap_or(rest).trim();
        if rest.is_empty() {
            Ok(())
        } else if let Some((name, _)) = rest.split_once(':').filter(|_| !has_arrow(rest)) {
            Err(name.mistake(Problem::UnknownSetting(name.quote())))
        } else if labelled.is_some() || has_arrow(rest) || rest.starts_with("(") {
            rules(rest)?
                .into_iter()
                .try_for_each(|rule| self.rule(unlabelled(rule), self.section))
        } else {
            // An unclosed `(` hides the arrow of a rule.
            let mut modules = rest;
            while self.token(&mut modules)?.is_some() {}
            pending.bare.push(rest);
            Ok(())
        }
    }

    /// Reads one setting, and gives the rest of its line.
    fn setting<'a>(&mut self, Keyword { key, mut rest, .. }: Keyword<'a>) -> Read<Text<'a>> {
        let is_separator = |c| " ,;".contains(c);
        if let Key::Section(sort) = key
            && has_arrow(rest.before(value_length(rest, key)))
        {
            self.section = sort;
            return Ok(rest);
        }
        let all = rest;
        let mut value = rest.take(value_length(rest, key));
        if key.is_number() && has_decimal_comma(value, rest) {
            return Err(all.before(value.len() + 2).mistake(Problem::DecimalComma));
        } else if !rest.is_empty() {
            value = value.trim_end_matches(is_separator);
        }
        self.set(key, value)?;
        rest.take_while(is_separator);
        Ok(rest)
    }

    fn settle(&mut self, Pending { bare, steps }: Pending<'_>) -> Result<(), TextError> {
        // With no other line to be the axiom, `ring` is a word of four modules.
        let has_axiom = self.model.axiom.is_some() || bare.len() > 1;
        for line in bare {
            if has_axiom && line.is("ring") {
                self.model.topology = Topology::Ring;
                continue;
            }
            if let Some(axiom) = &self.model.axiom {
                let problem = Problem::SecondAxiom(self.place(line).line(), axiom.place.line());
                return Err(self.error(line.mistake(problem)).against(&axiom.place));
            }
            self.axiom(line).map_err(|mistake| self.error(mistake))?;
        }
        let rules = &self.model.productions;
        match steps {
            Some(text)
                if self
                    .model
                    .items()
                    .any(|item| &*item.name == "n" && item.arguments.is_empty())
                    && text.starts_with("n")
                    && !rules.iter().any(|rule| rule.predecessor() == "n")
                    && self.uses_equals =>
            {
                Err(self.error(Mistake(Problem::StepsOrRule, text.span())))
            }
            _ => Ok(()),
        }
    }
}
