//! The declarations that a pasted text leaves out: long names, surfaces and its notation.

use std::collections::BTreeSet;

use super::{
    line::{Line, spliced},
    notes::Notes,
    plain::sides,
    vocabulary::{Vocabulary, run_starts, runs},
};
use crate::{
    limits::SURFACES,
    model::{Model, Notation},
    read::{
        keyword::{is_directive, keyword, unlabelled},
        setting::Key,
        text::{Text, is_letter},
    },
    warning::Caution,
};

/// The parts of the statements that hold modules.
#[derive(Default)]
struct Parts<'a> {
    heads: Vec<Text<'a>>,
    words: Vec<Text<'a>>,
    /// Each setting, whole and from its value on.
    settings: Vec<(Key, Text<'a>, Text<'a>)>,
}

pub(super) fn declarations(
    statements: &[Line],
    vocabulary: &Vocabulary,
    notes: &mut Notes,
) -> Vec<Line> {
    let blank = Model::new(Notation::Own);
    let mut parts = Parts::default();
    for text in statements.iter().map(|line| Text::new(line).trim()) {
        if let Some(found) = keyword(text, &blank) {
            parts.settings.push((found.key, text, found.rest));
            parts
                .words
                .extend((found.key == Key::Axiom).then_some(found.rest));
        } else if let Some((head, successor)) =
            sides(unlabelled(text)).filter(|_| !is_directive(text))
        {
            parts.heads.push(head);
            parts.words.push(
                successor
                    .split_once(':')
                    .map_or(successor, |(word, _)| word),
            );
        }
    }
    let mut lines = Vec::new();
    let houdini = houdini(&parts, notes);
    let is_houdini = houdini.is_some()
        || parts
            .settings
            .iter()
            .any(|(key, _, value)| *key == Key::Notation && value.after_words("houdini").is_some());
    lines.extend(houdini);
    lines.extend(long_names(&parts, vocabulary, notes));
    lines.extend(surfaces(&parts, vocabulary, is_houdini));
    lines
}

/// `notation: houdini`, for a text that has its `Premise`, or signs that mean something only there.
fn houdini(parts: &Parts<'_>, notes: &mut Notes) -> Option<Line> {
    if parts.settings.iter().any(|&(key, ..)| key == Key::Notation) {
        return None;
    }
    let mut settings = parts.settings.iter().map(|&(_, text, _)| text);
    let premise = settings.find(|text| text.after_words("premise").is_some());
    let has_sign = |word: &Text<'_>| word.contains("\"") || word.contains("~(");
    let evidence = premise.or_else(|| parts.words.iter().copied().find(has_sign))?;
    notes.add(Caution::Houdini, evidence);
    Some(spliced(&[("notation: houdini", evidence.before(0))]))
}

/// Declares the words that have rules. Any other word is noted, since it may be meant as a name.
fn long_names(parts: &Parts<'_>, vocabulary: &Vocabulary, notes: &mut Notes) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut seen = BTreeSet::new();
    for &word in &parts.words {
        let starts = run_starts(word).filter(|&index| word.before(index).last() != Some('~'));
        for run in starts.map(|index| word.after(index).take_while(char::is_alphabetic)) {
            let name = run.to_string();
            if vocabulary.long_names.contains(&name) && seen.insert(name.clone()) {
                lines.push(spliced(&[("modules: ", run)]));
            } else if vocabulary.is_word(run) && run.len() > 3 && seen.insert(name) {
                notes.add(Caution::ManyModules(run.quote(), run.len()), run);
            }
        }
    }
    lines
}

/// Declares each `~leaf` that is built in, and each `~P` as a surface that the text does not give.
fn surfaces(parts: &Parts<'_>, vocabulary: &Vocabulary, is_houdini: bool) -> Vec<Line> {
    let declares = |key: Key| {
        parts
            .settings
            .iter()
            .filter(move |setting| setting.0 == key)
            .map(|setting| setting.2)
    };
    let given = declares(Key::Surface).filter_map(|value| runs(value).next());
    let mut seen: BTreeSet<_> = given.map(|name| name.to_string()).collect();
    let in_heads: BTreeSet<char> = parts
        .heads
        .iter()
        .filter(|head| !head.contains("~"))
        .flat_map(|head| head.outer())
        .map(|(_, c)| c)
        .collect();
    let is_declared = declares(Key::Modules).any(|list| list.contains("~"));
    let mut lines = Vec::new();
    for &word in parts.words.iter().filter(|_| !is_declared) {
        for (index, _) in word.outer().filter(|&(_, c)| c == '~') {
            let rest = word.after(index + 1);
            let run = { rest }.take_while(is_letter);
            let built_in = SURFACES.iter().find(|name| run.starts_with(name));
            let (key, name) = match (built_in, run.first()) {
                (Some(name), _) => ("modules: ~", run.before(name.len())),
                _ if is_houdini => continue,
                _ if vocabulary.is_word(run) => ("surface: ", run),
                (_, Some(letter)) if letter.is_alphabetic() && !in_heads.contains(&letter) => {
                    ("surface: ", run.before(1))
                }
                _ => continue,
            };
            if seen.insert(name.to_string()) {
                lines.push(spliced(&[(key, name)]));
            }
        }
    }
    lines
}
