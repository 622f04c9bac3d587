//! Writing sorted statements as the parser expects them.
//!
//! What one line means can depend on the others, so each pass here looks at them all.

use std::collections::{HashMap, HashSet};

use super::{
    kind::{Kind, Statement, pair, unquoted},
    line::{Line, spliced},
    notes::Notes,
    vocabulary::{Vocabulary, identifiers},
};
use crate::{
    model::{Model, Notation},
    read::{
        arrow::{arrows, has_arrow},
        expression::{finite, is_decimal},
        keyword::keyword,
        lines::append,
        rule::is_fraction,
        setting::Key,
        text::Text,
    },
    warning::Caution,
};

/// The names that stand for the axiom in a text that has no other.
#[rustfmt::skip]
const AXIOM_NAMES: &[&str] = &[
    "w", "seed", "root", "base", "atom", "init", "initial", "initial string", "initial state",
    "initial word", "start string", "starting string", "start symbol", "sentence", "axioms", "axiome", "axioma",
];

/// Fractint's `Angle` divides the circle, and is rarely above this. Few turn by so few degrees.
const MOST_PARTS: f64 = 16.0;

pub(super) fn statements(
    mut sorted: Vec<Statement>,
    vocabulary: &Vocabulary,
    notes: &mut Notes,
) -> Vec<Line> {
    settle_axiom(&mut sorted, vocabulary);
    let mut sorted = join_lines(sorted, vocabulary, notes);
    settle_pairs(&mut sorted);
    settle_angle(&mut sorted, notes);
    strip_terminators(&mut sorted, notes);
    strip_quotes(&mut sorted, notes);
    move_weights(&mut sorted);

    let mut lines = Vec::new();
    for statement in sorted {
        let text = statement.text();
        match statement.kind {
            Kind::Prose => notes.pass_over(text),
            Kind::Pair => notes.add(Caution::NoSetting(text.quote()), text),
            // A label keeps a rule from being taken for a setting.
            Kind::Rule if has_arrow(text) && value(text).is_some() && !text.starts_with("n") => {
                lines.push(spliced(&[("rule: ", text)]));
            }
            _ => lines.push(statement.line),
        }
    }
    lines
}

/// What follows a setting's key.
fn value(setting: Text<'_>) -> Option<Text<'_>> {
    keyword(setting, &Model::new(Notation::Own)).map(|keyword| keyword.rest)
}

/// The two sides of a rule.
pub(super) fn sides(rule: Text<'_>) -> Option<(Text<'_>, Text<'_>)> {
    let arrow = arrows(rule).into_iter().next()?;
    Some((
        rule.before(arrow.start).trim(),
        rule.after(arrow.end).trim(),
    ))
}

impl Statement {
    /// Its modules, if it is an axiom or a rule.
    pub(super) fn word(&self) -> Option<Text<'_>> {
        match self.kind {
            Kind::Setting(Key::Axiom) => value(self.text()),
            Kind::Rule => sides(self.text()).map(|(_, successor)| successor),
            _ => None,
        }
    }
}

/// Finds the axiom of a text that has none with a key of ours.
fn settle_axiom(sorted: &mut [Statement], vocabulary: &Vocabulary) {
    let has_key = |statement: &Statement| match statement.kind {
        Kind::Setting(key) => {
            key == Key::Axiom
                || ["axiom", "ω"]
                    .iter()
                    .any(|key| statement.text().contains(key))
        }
        _ => false,
    };
    if sorted.iter().any(has_key) {
        return;
    }
    let by_name = |statement: &Statement| {
        let (name, word) = pair(statement.text())?;
        let is_named = AXIOM_NAMES.contains(&&*name.to_string().to_lowercase());
        (is_named && vocabulary.has_modules(word)).then(|| spliced(&[("axiom: ", word)]))
    };
    let is_bare = |index: usize, kind: Kind| {
        let text = sorted[index].text();
        let next = sorted.get(index + 1).map(Statement::text);
        let starts_rule = next.is_some_and(|next| {
            is_fraction(next) || arrows(next).first().is_some_and(|arrow| arrow.start == 0)
        });
        let is_one_word = kind == Kind::Modules || !text.contains(" ");
        sorted[index].kind == kind && is_one_word && !starts_rule && !is_fraction(text)
    };
    let bare = |kind: Kind, needs_modules: bool| {
        let fits = |index: usize| !needs_modules || vocabulary.has_modules(sorted[index].text());
        let index = (0..sorted.len()).find(|&index| is_bare(index, kind) && fits(index))?;
        Some((index, spliced(&[("axiom: ", sorted[index].text())])))
    };
    let named = || {
        sorted
            .iter()
            .enumerate()
            .find_map(|(index, statement)| Some((index, by_name(statement)?)))
    };
    let first_rule = sorted
        .iter()
        .position(|statement| statement.kind == Kind::Rule);
    let found = bare(Kind::Modules, true)
        .filter(|&(index, _)| first_rule.is_none_or(|rule| index < rule))
        .or_else(named)
        .or_else(|| bare(Kind::Modules, true))
        .or_else(|| bare(Kind::Modules, false))
        .or_else(|| bare(Kind::Prose, first_rule.is_some()));
    if let Some((index, line)) = found {
        sorted[index] = Statement {
            kind: Kind::Setting(Key::Axiom),
            line,
        };
    }
}

/// Joins each line of modules to the statement that it goes on with, or passes over it.
fn join_lines(
    sorted: Vec<Statement>,
    vocabulary: &Vocabulary,
    notes: &mut Notes,
) -> Vec<Statement> {
    let has_rules = sorted.iter().any(|statement| statement.kind == Kind::Rule);
    let mut joined: Vec<Statement> = Vec::new();
    // The statement that could go on, and the brackets that it has left open.
    let mut last: Option<usize> = None;
    let mut open = 0;
    for mut statement in sorted {
        let text = statement.text();
        let balance: isize = text
            .iter()
            .map(|c| isize::from("([".contains(c)) - isize::from(")]".contains(c)))
            .sum();
        let is_loose = statement.kind == Kind::Modules
            || statement.kind == Kind::Prose && open > 0 && balance < 0;
        let starts_with_arrow = arrows(text).first().is_some_and(|arrow| arrow.start == 0);
        if let Some(earlier) = last.map(|index| &mut joined[index]) {
            let is_rule = earlier.kind == Kind::Rule;
            let lacks_word =
                !is_rule && earlier.line.len() < 40 && earlier.word().is_some_and(Text::is_empty);
            let is_indented = statement.line.first().is_some_and(|c| c.value == ' ');
            let is_signed = [earlier.text().last(), text.first()]
                .iter()
                .flatten()
                .any(|c| "+-/\\&^[→>".contains(*c));
            let extends_rule =
                is_rule && (is_indented || is_signed) && text.iter().any(|c| !c.is_numeric());
            if is_loose && (open > 0 || lacks_word || extends_rule && !is_fraction(text)) {
                if open <= 0 && !lacks_word && !is_indented {
                    notes.add(Caution::Joined, text);
                }
                append(&mut earlier.line, text);
                open += balance;
                continue;
            }
        }
        if let Some(earlier) = joined
            .last_mut()
            .filter(|earlier| earlier.kind == Kind::Modules)
            && (starts_with_arrow || is_fraction(text))
        {
            append(&mut earlier.line, text);
            earlier.kind = if starts_with_arrow {
                Kind::Rule
            } else {
                Kind::Modules
            };
            (last, open) = (starts_with_arrow.then_some(joined.len() - 1), balance);
            continue;
        }
        if statement.kind == Kind::Rule && !has_arrow(text) && balance == 0 {
            statement.kind = Kind::Modules;
        }
        if statement.kind != Kind::Prose {
            let has_word = matches!(statement.kind, Kind::Rule | Kind::Setting(Key::Axiom));
            last = has_word.then_some(joined.len());
            open = balance;
        }
        joined.push(statement);
    }
    for statement in joined
        .iter_mut()
        .filter(|statement| statement.kind == Kind::Modules)
    {
        let text = statement.text();
        if !has_rules && text.get(1) == Some(' ') {
            // A table has a module in one column, and its successor in the other.
            statement.line = spliced(&[("", text.before(1)), (" → ", text.after(2))]);
            statement.kind = Kind::Rule;
        } else if !vocabulary.has_modules(text) {
            statement.kind = Kind::Prose;
        }
    }
    joined
}

/// Makes `r = 0.5` a constant if an expression uses `r`, and a rule if `r` is a module.
fn settle_pairs(sorted: &mut [Statement]) {
    let mut in_expressions = HashSet::new();
    let mut modules = HashSet::new();
    for statement in sorted.iter().filter(|statement| statement.word().is_some()) {
        let text = statement.text();
        modules.extend(
            statement
                .word()
                .into_iter()
                .flat_map(Text::outer)
                .map(|(_, c)| c),
        );
        let lists = text
            .outer()
            .filter(|&(_, c)| c == '(')
            .filter_map(|(index, _)| text.after(index).parenthesized().ok()?);
        let condition = sides(text)
            .and_then(|(head, _)| head.split_once(':'))
            .map(|(_, condition)| condition);
        let weight = statement
            .word()
            .and_then(|word| word.split_once(':'))
            .map(|(_, weight)| weight);
        let expressions = lists.chain(condition).chain(weight);
        in_expressions.extend(
            expressions
                .flat_map(identifiers)
                .map(|name| name.to_string()),
        );
    }
    let has_tropism = sorted
        .iter()
        .any(|statement| pair(statement.text()).is_some_and(is_tropism));
    for statement in sorted.iter_mut() {
        let Some((name, value)) = pair(statement.text()) else {
            continue;
        };
        let is_pair = statement.kind == Kind::Pair;
        let name = name.after_words("variable").map_or(name, Text::trim);
        let value = value.trim_end_matches(|c| ",; ".contains(c));
        let is_module = name.len() == 1 && name.iter().all(|c| modules.contains(&c));
        let (kind, line) = if is_tropism((name, value)) && name.is("T") {
            (Kind::Directive, spliced(&[("tropism: ", value)]))
        } else if is_pair
            && in_expressions.contains(&name.to_string())
            && (!is_module || value.contains("."))
        {
            (
                Kind::Directive,
                spliced(&[("#define ", name), (" ", value)]),
            )
        } else if is_pair && is_module {
            (Kind::Rule, statement.line.clone())
        } else if is_pair && name.is("e") && has_tropism {
            (Kind::Directive, spliced(&[("elasticity: ", value)]))
        } else {
            continue;
        };
        *statement = Statement { kind, line };
    }
}

/// Whether a pair gives the tropism vector, as the book's `T = (0, -1, 0)` does.
fn is_tropism((name, value): (Text<'_>, Text<'_>)) -> bool {
    let is_vector = value.iter().all(|c| is_decimal(c) || "()-, ".contains(c))
        && value.iter().filter(|&c| c == ',').count() == 2;
    name.is("T") && is_vector || name.after_words("tropism").is_some()
}

/// Takes an angle from the prose if no setting gives one, and reads Fractint's as Fractint does.
fn settle_angle(sorted: &mut Vec<Statement>, notes: &mut Notes) {
    let is_spaced = |statement: &Statement, key: &str| {
        let rest = statement.text().after_words(key);
        rest.is_some_and(|rest| rest.starts_with(" ") && !rest.iter().any(|c| ":=".contains(c)))
    };
    let is_equation = |rule: &Statement| rule.text().get(1) == Some('=');
    let is_fractint = sorted.iter().any(|statement| is_spaced(statement, "axiom"))
        && sorted
            .iter()
            .filter(|statement| statement.kind == Kind::Rule)
            .all(is_equation);
    for statement in sorted
        .iter_mut()
        .filter(|statement| is_fractint && is_spaced(statement, "angle"))
    {
        let Some(parts) = value(statement.text()) else {
            continue;
        };
        if let Ok(count @ 3.0..=MOST_PARTS) = finite(parts) {
            notes.add(Caution::PartsOfCircle(count), statement.text());
            statement.line = spliced(&[("angle: 360/", parts)]);
        }
    }

    let sets_angle = |statement: &Statement| {
        let text = statement.text();
        let has_key = ["°", "δ", "ngle"].iter().any(|sign| text.contains(sign));
        matches!(statement.kind, Kind::Setting(key) if key == Key::Angle || has_key)
    };
    if sorted.iter().any(sets_angle) {
        return;
    }
    let prose = sorted
        .iter()
        .filter(|statement| matches!(statement.kind, Kind::Prose | Kind::Pair));
    let angles: Vec<_> = prose
        .flat_map(|statement| degrees(statement.text()).chain(named_angle(statement.text())))
        .collect();
    if let Some(&first) = angles.first()
        && angles.iter().all(|other| other.iter().eq(first.iter()))
    {
        notes.add(Caution::AngleFromProse(first.to_string()), first);
        let line = spliced(&[("angle: ", first)]);
        sorted.push(Statement {
            kind: Kind::Setting(Key::Angle),
            line,
        });
    }
}

/// The number of a pair whose name is often an angle's, as in `turn: 60`.
fn named_angle(text: Text<'_>) -> Option<Text<'_>> {
    let (name, value) = pair(text)?;
    let names = ["a", "ang", "turn", "rotation", "rot", "phi"];
    (names.contains(&&*name.to_string().to_lowercase()) && finite(value).is_ok()).then_some(value)
}

/// The numbers in a text that `°` or `deg` follows.
fn degrees(text: Text<'_>) -> impl Iterator<Item = Text<'_>> {
    let units = (0..text.len()).filter(move |&index| {
        ["°", "deg"]
            .iter()
            .any(|unit| text.after(index).starts_with(unit))
    });
    units.filter_map(move |index| {
        let before = text
            .before(index)
            .trim_end_matches(|c| c == ' ' || c == '-');
        let number = before.after(before.trim_end_matches(is_decimal).len());
        finite(number).is_ok().then_some(number)
    })
}

/// Takes away a `;`, `,` or `.` that ends lines, unless it is a module in some other place.
fn strip_terminators(sorted: &mut [Statement], notes: &mut Notes) {
    let has_polygon = sorted
        .iter()
        .any(|statement| statement.word().is_some_and(|word| word.contains("{")));
    for sign in ['.', ';', ','] {
        let is_inside = |word: Text<'_>| {
            let body = word.split_once(':').map_or(word, |(body, _)| body);
            let is_point =
                |index: usize| sign == '.' && word.get(index + 1).is_some_and(is_decimal);
            body.outer()
                .any(|(index, c)| c == sign && index + 1 < word.len() && !is_point(index))
        };
        if sign == '.' && has_polygon || sorted.iter().filter_map(Statement::word).any(is_inside) {
            continue;
        }
        let mut is_noted = false;
        for statement in sorted.iter_mut() {
            let Some(word) = statement
                .word()
                .filter(|word| word.last() == Some(sign) && word.len() > 1)
            else {
                continue;
            };
            if !std::mem::replace(&mut is_noted, true) {
                notes.add(Caution::Punctuation(sign), word.after(word.len() - 1));
            }
            let text = statement.text();
            statement.line = text.before(text.len() - 1).trim().chars.to_vec();
        }
    }
}

/// Takes away the quotes round an axiom, and round each side of a rule.
fn strip_quotes(sorted: &mut [Statement], notes: &mut Notes) {
    for statement in sorted {
        let Some(word) = statement.word() else {
            continue;
        };
        let start = statement.text().up_to(word);
        let plain = unquoted(word, notes);
        let head = sides(statement.text())
            .filter(|_| statement.kind == Kind::Rule)
            .map(|(head, _)| head);
        statement.line = match head.map(|head| (head.len(), unquoted(head, notes))) {
            Some((len, head)) if head.len() < len => spliced(&[("", head), (" → ", plain)]),
            _ if plain.len() < word.len() => spliced(&[("", start), ("", plain)]),
            _ => continue,
        };
    }
}

/// Writes the weights of `F → FF (0.5)` and `F → FF, p = 0.5` as ours, where one side has several rules.
fn move_weights(sorted: &mut [Statement]) {
    let mut rivals: HashMap<String, Vec<usize>> = HashMap::new();
    for (index, statement) in sorted
        .iter()
        .enumerate()
        .filter(|(_, statement)| statement.kind == Kind::Rule)
    {
        if let Some((head, _)) = sides(statement.text()) {
            rivals.entry(head.to_string()).or_default().push(index);
        }
    }
    for group in rivals.values().filter(|group| group.len() > 1) {
        let moved: Option<Vec<_>> = group
            .iter()
            .map(|&index| with_weight_last(sorted[index].text()))
            .collect();
        for (&index, line) in group.iter().zip(moved.unwrap_or_default()) {
            sorted[index].line = line;
        }
    }
}

fn with_weight_last(rule: Text<'_>) -> Option<Line> {
    let (head, successor) = sides(rule)?;
    let is_weighted = head.last().is_some_and(is_decimal) && head.contains(".")
        || successor.first().is_some_and(|c| "(.".contains(c));
    (!is_weighted && successor.split_once(':').is_none()).then_some(())?;
    let body = rule.trim_end_matches(|c| ")] ".contains(c));
    let before = body.trim_end_matches(|c| is_decimal(c) || "%/".contains(c));
    let weight = body.after(before.len());
    (weight.iter().any(|c| c.is_ascii_digit()) && weight.iter().any(|c| ".%/".contains(c)))
        .then_some(())?;
    let mut rest = before.trim_end_matches(|c| "= ".contains(c));
    for word in ["probability", "prob", "p", "P", "with"] {
        let start = rest.before(rest.len().saturating_sub(word.len()));
        if rest.after(start.len()).is(word) && start.last().is_some_and(|c| " ([".contains(c)) {
            rest = start.trim_end_matches(|c| c == ' ');
        }
    }
    if body.len() < rule.len() {
        rest = rest.before(rest.len().checked_sub(1)?);
    }
    (rule.get(rest.len()) == Some(' ') || rest.last() == Some(' ')).then_some(())?;
    Some(spliced(&[
        ("", rest.trim_end_matches(|c| ", ".contains(c))),
        (" : ", weight),
    ]))
}
