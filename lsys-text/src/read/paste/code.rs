//! A grammar that stands in a program or a data file: JSON, Python, JavaScript and their like.

use super::{
    line::{Line, spliced},
    markup,
    notes::Notes,
    tokens::{Class, Token, tokens},
    vocabulary::{Vocabulary, identifiers},
};
use crate::{
    problem::Problem,
    read::{
        arrow::arrows,
        text::{Read, Text, is_letter},
    },
    warning::Caution,
};

/// The most tokens in the list of one module's successors, which keeps the search linear.
const MOST_IN_LIST: usize = 200;

/// What the value after a name is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Field {
    Axiom,
    /// The axiom, if nothing else is called so.
    Start,
    /// One of our settings, with its key.
    Number(&'static str),
    Predecessor,
    Successor,
    Weight,
    /// A list of letters, which is no rule.
    Listing,
    /// A word of the language, or one that only heads the rules.
    Noise,
}

#[rustfmt::skip]
const FIELDS: &[(Field, &str)] = &[
    (Field::Axiom, "axiom setaxiom premise initiator"),
    (Field::Start, "start seed initial init initialstate initialstring startstring sentence root base w omega ω state current string lsystem"),
    (Field::Number("angle: "), "angle delta theta δ θ turnangle rotation angledeg angledegrees turningangle branchangle"),
    (Field::Number("steps: "), "iterations iteration iters iter iterate n depth order generations gens steps level levels numiterations numiters maxiterations"),
    (Field::Predecessor, "a predecessor pred symbol from lhs left find key input match char in"),
    (Field::Successor, "b successor succ replacement replace to rhs right output rule value out result"),
    (Field::Weight, "p prob probability weight odds chance"),
    (Field::Listing, "variables constants alphabet"),
    (Field::Noise, "rules productions let var const final static str int float double new f"),
];

/// How programs spell what our expressions spell otherwise.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("Math.", ""), ("math.", ""), ("np.", ""), ("numpy.", ""), ("M_PI", "pi"), ("HALF_PI", "pi/2"), ("TWO_PI", "2*pi"),
    ("toRadians", ""), ("radians", ""), ("deg2rad", ""), (".to_radians()", ""), ("\"", ""), ("'", ""), ("f", ""),
];

/// The successors of one predecessor, with a weight for each or none.
struct Choice {
    head: Line,
    arms: Vec<Line>,
    weights: Vec<Line>,
}

#[derive(Default)]
struct Harvest {
    axioms: Vec<Line>,
    start: Option<Line>,
    settings: Vec<(&'static str, Line)>,
    choices: Vec<Choice>,
    /// The rules that are written whole in one string.
    whole: Vec<Line>,
    /// A weight that came before its rule.
    weight: Option<Line>,
    awaits_axiom: bool,
    passed_over: Vec<String>,
}

/// The statements of a program's grammar, or `None` if the text is no program.
pub(super) fn statements(lines: &[Line], notes: &mut Notes) -> Read<Option<Vec<Line>>> {
    let tokens = tokens(lines);
    let mut harvest = Harvest::default();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        rest = &rest[harvest.take(rest)..];
    }
    if harvest.axioms.is_empty() {
        harvest.axioms.extend(harvest.start.take());
    }
    let has_rules =
        !harvest.whole.is_empty() || harvest.choices.iter().any(|choice| !choice.arms.is_empty());
    let has_plain_rule = lines.iter().map(|line| Text::new(line).trim()).any(|line| {
        let is_arrow = arrows(line)
            .first()
            .is_some_and(|arrow| arrow.start <= 2 && line.get(arrow.start) != Some('='));
        is_arrow && !line.iter().any(|c| "\"'“".contains(c))
    });
    let Some(first) = lines.first().map(|line| Text::new(line).trim()) else {
        return Ok(None);
    };
    if harvest.axioms.is_empty() || !has_rules || has_plain_rule {
        let starts_program = |token: &Token<'_>| {
            ["def", "function", "import", "void", "const"].contains(&&*token.text().to_string())
                && token.class == Class::Name
        };
        let is_data = tokens
            .first()
            .is_some_and(|token| token.class == Class::String && token.follows("{"));
        let is_program = tokens
            .iter()
            .any(|token| token.link.ends_with('\n') && starts_program(token))
            || tokens.first().is_some_and(starts_program);
        if (is_data || is_program) && !has_plain_rule && (harvest.axioms.is_empty() || is_program) {
            let lacking = if harvest.axioms.is_empty() {
                "string called `axiom`"
            } else {
                "rules such as `\"F\": \"FF\"`"
            };
            return Err(first.mistake(Problem::Program(lacking)));
        } else if !is_data || has_plain_rule {
            return Ok(None);
        }
    }
    notes.add(
        Caution::Program(std::mem::take(&mut harvest.passed_over)),
        first,
    );
    Ok(Some(harvest.statements()))
}

fn field(token: &Token<'_>) -> Option<Field> {
    let key = token.key();
    // `"F"` and `B` are modules, where `f` and `b` may be keys.
    let is_module = token.chars.len() == 1 && token.text().iter().all(char::is_uppercase)
        || !token.text().iter().all(|c| is_letter(c) || c == ' ');
    let found = FIELDS
        .iter()
        .find(|(_, keys)| keys.split(' ').any(|known| known == key));
    found
        .map(|&(field, _)| field)
        .filter(|_| !is_module && token.class != Class::Number)
}

impl Harvest {
    /// Takes what the tokens start with, and tells how many that was.
    fn take(&mut self, tokens: &[Token<'_>]) -> usize {
        let first = &tokens[0];
        let taken = field(first)
            .and_then(|field| self.field(field, tokens))
            .or_else(|| self.rule(tokens));
        taken.unwrap_or_else(|| {
            // `axiom, angle = "F", 60` has its names first, and its values after them.
            self.awaits_axiom |= field(first) == Some(Field::Axiom)
                && tokens.get(1).is_some_and(|next| next.link == ",");
            if self.awaits_axiom && first.class == Class::String {
                self.start.get_or_insert_with(|| first.chars.clone());
            }
            let name = first.text().quote();
            let is_key = tokens.get(1).is_some_and(|next| next.follows(":=("));
            if is_key
                && field(first) != Some(Field::Noise)
                && self.passed_over.len() < 12
                && !self.passed_over.contains(&name)
            {
                self.passed_over.push(name);
            }
            1
        })
    }

    fn field(&mut self, field: Field, tokens: &[Token<'_>]) -> Option<usize> {
        // A type may stand between a name and its value.
        let is_type = |token: &&Token<'_>| {
            token.class == Class::Name
                && [
                    "str", "string", "from", "int", "float", "f", "u", "usize", "r",
                ]
                .contains(&&*token.key())
        };
        let at = 1 + tokens[1..].iter().take(2).take_while(is_type).count();
        let value = tokens
            .get(at)
            .filter(|_| tokens[1].follows(":=(") && !tokens[1].link.contains("=="))?;
        let string = (value.class == Class::String).then(|| value.chars.clone());
        match field {
            Field::Axiom => self.axioms.push(string?),
            Field::Start => drop(
                self.start
                    .get_or_insert(string.filter(|word| !word.is_empty())?),
            ),
            Field::Number(key) => {
                let number = number(value)
                    .filter(|_| self.settings.iter().all(|(known, _)| *known != key))?;
                let len = identifiers(Text::new(&number)).count();
                self.settings.push((key, number));
                return Some(if len > 1 { at } else { at + 1 });
            }
            // `a: "F", b: "FF"` is one rule, and `a: "ab", b: "a"` is two.
            Field::Predecessor => {
                let head = string.filter(|head| is_head(Text::new(head)))?;
                let is_letter_key = tokens[0].chars.len() == 1;
                (!is_letter_key || !Text::new(&head).iter().all(|c| c == 'b')).then_some(())?;
                let weights = self.weight.take().into_iter().collect();
                self.choices.push(Choice {
                    head,
                    arms: Vec::new(),
                    weights,
                });
            }
            Field::Successor => self
                .choices
                .last_mut()
                .filter(|choice| choice.arms.is_empty())?
                .arms
                .push(string?),
            Field::Weight => {
                let weight = number(value)?;
                match self.choices.last_mut().filter(|_| !tokens[0].follows("{")) {
                    Some(choice) => choice.weights.push(weight),
                    None => self.weight = Some(weight),
                }
            }
            Field::Listing => {
                return Some(
                    at + tokens[at..]
                        .iter()
                        .take_while(|token| token.depth > tokens[0].depth)
                        .count()
                        .max(1),
                );
            }
            Field::Noise => return None,
        }
        Some(at + 1)
    }

    fn rule(&mut self, tokens: &[Token<'_>]) -> Option<usize> {
        let first = &tokens[0];
        let text = first.text();
        let is_string = first.class == Class::String;
        let has_head = arrows(text)
            .first()
            .is_some_and(|arrow| is_head(text.before(arrow.start).trim()));
        if is_string && (has_head || text.len() > 2 && text.get(1) == Some(':')) {
            self.whole.push(first.chars.clone());
            return Some(1);
        }
        let head = match first.class {
            Class::String => Some(text).filter(|&text| is_head(text))?,
            Class::Name
                if text.len() == 1 && (first.depth > 0 || text.iter().all(char::is_uppercase)) =>
            {
                text
            }
            // `ruleF` and `rule_F`
            Class::Name
                if first.key().len() == 5 && text.starts_with("rule") && !text.is("rules") =>
            {
                text.after(text.len() - 1)
            }
            _ => return None,
        };
        let next = tokens.get(1)?;
        let is_assigned = next.follows(":=>→") && !next.link.contains("==");
        let is_paired =
            is_string && next.link.starts_with(',') && first.link.trim_end().ends_with(['(', '[']);
        let mut choice = Choice {
            head: head.chars.to_vec(),
            arms: Vec::new(),
            weights: Vec::new(),
        };
        let len = if is_assigned && next.depth > first.depth && !next.link.starts_with(']') {
            // A list of successors, and perhaps of their weights.
            let list = &tokens[1..];
            let list = &list[..list
                .iter()
                .take(MOST_IN_LIST)
                .take_while(|token| token.depth > first.depth)
                .count()];
            for token in list {
                match token.class {
                    Class::String if field(token).is_none() && token.key() != "successors" => {
                        choice.arms.push(token.chars.clone())
                    }
                    Class::Number => choice.weights.push(token.chars.clone()),
                    _ => {}
                }
            }
            1 + list.len()
        } else if next.class == Class::String && (is_assigned || is_paired) {
            choice.arms.push(next.chars.clone());
            let weight = tokens
                .get(2)
                .filter(|token| token.class == Class::Number && token.link == ",");
            choice
                .weights
                .extend(weight.map(|token| token.chars.clone()));
            2 + choice.weights.len()
        } else {
            // `case 'F': return "FF"`, and `if c == 'F': next += "FF"`
            let at = 1 + tokens[1..]
                .iter()
                .take(3)
                .take_while(|token| token.class == Class::Name)
                .count();
            let successor = tokens
                .get(at)
                .filter(|token| is_string && at > 1 && token.class == Class::String)?;
            (successor.chars.len() > 1 && !successor.link.contains("==")).then_some(())?;
            choice.arms.push(successor.chars.clone());
            at + 1
        };
        let is_modules = |arm: &Line| {
            !Vocabulary::default().is_prose(Text::new(arm))
                || arm.iter().all(|c| "abcd".contains(c.value))
        };
        (!choice.arms.is_empty() && choice.arms.iter().all(is_modules)).then_some(())?;
        self.choices.push(choice);
        Some(len)
    }

    fn statements(self) -> Vec<Line> {
        let mut lines: Vec<_> = self
            .axioms
            .iter()
            .map(|axiom| spliced(&[("axiom: ", Text::new(axiom))]))
            .collect();
        lines.extend(
            self.settings
                .iter()
                .map(|(key, value)| spliced(&[(key, Text::new(value))])),
        );
        lines.extend(self.whole);
        for Choice {
            head,
            arms,
            weights,
        } in &self.choices
        {
            for (index, arm) in arms.iter().enumerate() {
                let head = Text::new(head);
                let mut parts = vec![
                    ("rule: ", head),
                    (
                        " → ",
                        if arm.is_empty() {
                            head.before(0)
                        } else {
                            Text::new(arm)
                        },
                    ),
                ];
                if weights.len() == arms.len() {
                    parts.push((" : ", Text::new(&weights[index])));
                } else if arms.len() > 1 {
                    parts.push((" : 1", head.before(0)));
                }
                lines.push(spliced(&parts));
            }
        }
        lines
    }
}

/// Whether a string is one module, with its parameters or contexts if it has any.
fn is_head(text: Text<'_>) -> bool {
    text.len() == 1
        || text.len() > 1
            && (text.get(1) == Some('(')
                || text.iter().any(|c| "<>".contains(c)) && text.len() < 20)
}

/// The expression that starts with a token, if it is made of numbers and π alone.
fn number(token: &Token<'_>) -> Option<Line> {
    /// No number is longer than this, which keeps the search linear.
    const LONGEST: usize = 60;
    let text = token.rest.before(LONGEST);
    let end = text
        .outer()
        .find(|&(index, c)| ",;)}#".contains(c) || text.after(index).starts_with("//"));
    let mut line = markup::replace(
        text.before(end.map_or(text.len(), |(index, _)| index))
            .trim(),
        SPELLINGS,
    );
    let is_known =
        |name: Text<'_>| name.is("pi") || name.is("PI") || name.iter().all(|c| c.is_ascii_digit());
    (!line.is_empty() && identifiers(Text::new(&line)).all(is_known)).then_some(())?;
    if token.link.ends_with('-') {
        line = spliced(&[("-", Text::new(&line))]);
    }
    Some(line)
}
