//! Rarer ways to write a rule.

use super::line::{Line, spliced};
use crate::read::{
    arrow::{arrows, has_arrow},
    expression::is_decimal,
    rule::is_fraction,
    text::Text,
};

/// The rules of a text as we write them, if it spells them in one of these ways.
pub(super) fn rule(text: Text<'_>) -> Option<Line> {
    named(text)
        .or_else(|| in_words(text))
        .or_else(|| weighted_arrow(text))
}

/// `Rule1 = F=FF`, `p: F → FF` and `P = {F → FF}`.
fn named(text: Text<'_>) -> Option<Line> {
    let names = ["rules", "rule", "productions", "p"];
    let mut rest = names.iter().find_map(|name| text.after_words(name))?;
    rest.take_while(|c| c.is_ascii_digit() || c == ' ');
    let is_bare_label = text.starts_with("p:") || text.starts_with("P:");
    (rest.eat("=") || is_bare_label && rest.eat(":")).then_some(())?;
    let mut rules = rest.trim();
    if rules.starts_with("{") && rules.last() == Some('}') {
        rules = rules.before(rules.len() - 1).after(1).trim();
    }
    let starts_with_module = rules.first().is_some_and(char::is_alphabetic);
    let head = arrows(rules).first()?.start;
    (starts_with_module && head <= 2).then(|| rules.chars.to_vec())
}

/// `replace F with FF`, `F becomes FF` and `rule F FF`.
fn in_words(text: Text<'_>) -> Option<Line> {
    let opened = ["replace each", "replace", "rule"]
        .iter()
        .find_map(|words| text.after_words(words));
    let mut rest = opened.unwrap_or(text).trim_start();
    let module = rest.take(1);
    (rest.starts_with(" ") && module.iter().all(char::is_alphabetic) && !has_arrow(text))
        .then_some(())?;
    let linked = ["with", "by", "becomes", "is replaced by"]
        .iter()
        .find_map(|words| rest.after_words(words));
    let successor = linked.or(opened.map(|_| rest))?.trim();
    (!successor.contains(" ")).then(|| spliced(&[("", module), (" → ", successor)]))
}

/// `F -(0.3)-> FF` and `F --0.3--> FF`.
fn weighted_arrow(text: Text<'_>) -> Option<Line> {
    let arrow = arrows(text).into_iter().next()?;
    let shaft = text
        .before(arrow.start)
        .trim_end_matches(|c| "-)".contains(c));
    let before = shaft.trim_end_matches(is_decimal);
    let weight = shaft.after(before.len());
    let head = before.trim_end_matches(|c| "-(".contains(c));
    let is_in_arrow = head.last() == Some(' ')
        && before.get(head.len()) == Some('-')
        && !head.contains("<")
        && !head.contains(">");
    let is_tested = head.trim().last().is_some_and(|c| "=:".contains(c));
    (is_in_arrow && !is_tested && is_fraction(weight))
        .then(|| spliced(&[("", head), ("→", text.after(arrow.end)), (" : ", weight)]))
}

/// Whether a text lists the members of a set or a tuple, as in `V = {F, +, -}`.
pub(super) fn is_set(text: Text<'_>) -> bool {
    let is_enclosed = matches!(
        (text.first(), text.last()),
        (Some('{'), Some('}')) | (Some('('), Some(')'))
    );
    is_enclosed && text.contains(", ") && !text.after(1).contains("(")
}
