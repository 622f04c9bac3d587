//! The entries of Fractint's `.l` and `.ifs` files.

use std::{collections::HashMap, sync::Arc};

use lsys_ifs::Ifs;

use super::{
    blocks::Block,
    expression::{finite, is_decimal},
    lines::append,
    reader::Reader,
    text::{Char, Read, Text},
    word::Brackets,
};
use crate::{
    expression::Expression,
    limits::Limit,
    model::{Head, Item, Pattern, Production, RuleText},
    problem::Problem,
    script::Blocks,
};

impl Reader<'_> {
    pub(super) fn fractint(&mut self, block: &Block<'_>) -> Read<()> {
        check_closed(block)?;
        let mut axiom = None;
        let mut rules = Vec::new();
        let mut index = HashMap::new();
        for &line in &block.lines {
            let value = |word| {
                let mut rest = line.after_words(word)?;
                rest.take_while(|c| " =:".contains(c));
                Some(rest.trim())
            };
            if let Some(parts) = value("angle") {
                let degrees = 360.0 / finite(parts)?;
                if !(degrees > 0.0 && degrees.is_finite()) {
                    return Err(parts.mistake(Problem::Range("`Angle`", "positive")));
                }
                self.model.angle = Some(self.written(Expression::number(degrees), parts));
            } else if let Some(word) = value("axiom") {
                axiom = Some(word);
            } else {
                let (letter, successor) = split_rule(line)?;
                let slot = *index.entry(letter).or_insert(rules.len());
                if slot == rules.len() {
                    rules.push((line, letter, Vec::new()));
                }
                append(&mut rules[slot].2, successor);
            }
        }
        let name = block.name.to_string();
        let no_axiom = || {
            block
                .name
                .mistake(Problem::NoAxiom(format!("`{name}`"), "Axiom F"))
        };
        self.fractint_axiom(axiom.ok_or_else(no_axiom)?)?;
        for (line, letter, successor) in rules {
            self.fractint_production(line, letter, line.with(&successor))?;
        }
        self.model.name = Some(name);

        let turns = self.model.items().any(|item| "+-|".contains(&*item.name));
        if turns && self.model.angle.is_none() {
            return Err(block.name.mistake(Problem::NoAngle));
        }
        Ok(())
    }

    pub(super) fn fractint_axiom(&mut self, text: Text<'_>) -> Read<()> {
        if text.is_empty() {
            return Err(text.expected("the axiom's letters"));
        }
        self.model.axiom = Some(self.written(word(text)?, text));
        Ok(())
    }

    pub(super) fn fractint_rule(&mut self, line: Text<'_>) -> Read<()> {
        let (letter, successor) = split_rule(line)?;
        self.fractint_production(line, letter, successor)
    }

    fn fractint_production(&mut self, line: Text<'_>, letter: char, tail: Text<'_>) -> Read<()> {
        let pattern = Pattern::bare(&name(line.before(1))?);
        (Limit::RULES.check(self.model.productions.len() + 1)).map_err(|p| line.mistake(p))?;
        self.model.productions.push(Production {
            head: Head {
                predecessor: vec![pattern],
                ..Head::default()
            },
            variables: Vec::new(),
            blocks: Blocks::default(),
            successor: word(tail)?,
            weight: None,
            text: RuleText {
                head: letter.into(),
                arrow: "=",
                tail: tail.to_string(),
            },
            pattern_places: vec![self.place(line.before(1))],
            place: self.source.place(line.span()),
        });
        Ok(())
    }
}

fn check_closed(block: &Block<'_>) -> Read<()> {
    (block.unclosed).map_or(Ok(()), |brace| Err(brace.mistake(Problem::Unclosed("{"))))
}

/// The letter and the successor of `x=s`.
fn split_rule(line: Text<'_>) -> Read<(char, Text<'_>)> {
    let mut rest = line.after(1);
    match line.first() {
        Some(letter) if rest.eat("=") => Ok((letter.to_ascii_uppercase(), rest.trim())),
        _ => Err(line.mistake(Problem::Expected(
            "`Angle`, `Axiom`, or a rule such as `F=FF`",
        ))),
    }
}

/// The name of the module for one character.
fn name(text: Text<'_>) -> Read<Box<str>> {
    let name = match text.first().unwrap_or(' ') {
        // These are plain letters to Fractint, and would be a cut or parameters in our words.
        '%' => '％',
        '(' => '（',
        ')' => '）',
        c if c.is_control() => return Err(text.mistake(Problem::Binary(c))),
        c if c.is_whitespace() || "={};".contains(c) => {
            return Err(text.mistake(Problem::NoModule(c)));
        }
        c => c.to_ascii_uppercase(),
    };
    Ok(name.to_string().into())
}

fn word(mut text: Text<'_>) -> Read<Vec<Item>> {
    let mut items = Vec::new();
    let mut brackets = Brackets::default();
    while !text.trim_start().is_empty() {
        text = text.trim_start();
        let letter = text.take(1);
        brackets.follow(letter)?;
        let name = name(letter)?;
        let number = match &*name {
            "@" => factor(&mut text)?,
            "\\" | "/" | "C" | "<" | ">" => number(&mut text)?,
            _ => None,
        };
        items.push(Item {
            name,
            arguments: number.map(Expression::number).into_iter().collect(),
        });
    }
    brackets.finish().map(|()| items)
}

fn number(text: &mut Text<'_>) -> Read<Option<f64>> {
    let digits = text.take_while(is_decimal);
    (!digits.is_empty()).then(|| finite(digits)).transpose()
}

/// Takes what follows `@`: a number, after `I` for its inverse and `Q` for its root.
fn factor(text: &mut Text<'_>) -> Read<Option<f64>> {
    let mut rest = *text;
    let signs = rest.before(2).take_while(|c| "IQiq".contains(c));
    rest.take(signs.len());
    let Some(mut factor) = number(&mut rest)? else {
        return Ok(None);
    };
    let has = |sign: char| signs.iter().any(|c| c.eq_ignore_ascii_case(&sign));
    if has('Q') {
        factor = factor.sqrt();
    }
    if has('I') {
        factor = factor.recip();
    }
    if !factor.is_finite() {
        return Err(text
            .up_to(rest)
            .mistake(Problem::Range("a number to invert", "more than 0")));
    }
    *text = rest;
    Ok(Some(factor))
}

pub(super) fn ifs(block: &Block<'_>) -> Read<Ifs> {
    check_closed(block)?;
    let is_gap = |c: &Char| c.value == ' ' || c.value == ',';
    let words = block.lines.iter().flat_map(|line| line.chars.split(is_gap));
    let numbers: Vec<f64> = (words.filter(|word| !word.is_empty()))
        .map(|word| finite(Text::new(word)))
        .collect::<Read<_>>()?;
    let found = numbers.len();
    let row = if block.is_3d { 13 } else { 7 };
    (Limit::MAPS.check(found / row)).map_err(|problem| block.name.mistake(problem))?;
    let system = match block.is_3d {
        _ if !found.is_multiple_of(row) => {
            return Err(block.name.mistake(Problem::Rows { found, row }));
        }
        true => Ifs::from_rows_3d(numbers.as_chunks().0.iter().copied()),
        false => Ifs::from_rows(numbers.as_chunks().0.iter().copied()),
    };
    system.map_err(|error| block.name.mistake(Problem::Ifs(Arc::new(error))))
}
