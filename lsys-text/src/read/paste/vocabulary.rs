//! Telling a person's words from a grammar's modules.

use std::collections::BTreeSet;

use super::line::Line;
use crate::model::{Model, Notation};
use crate::read::{
    arrow::arrows,
    keyword::{keyword, unlabelled},
    lines::directive,
    setting::Key,
    text::{Text, is_letter},
    word::spelled_length,
};

/// The least number of letters in a word. Shorter runs, such as `Fl`, are usually modules.
const SHORTEST_WORD: usize = 3;

/// What the rules of one text rewrite, and the names that it gives.
#[derive(Default)]
pub(super) struct Vocabulary {
    /// The letters that have rules.
    rewritten: BTreeSet<char>,
    /// The names of `#define` and `modules:`.
    declared: BTreeSet<String>,
    /// The words that have a rule and are used elsewhere, such as `leaf`.
    pub long_names: BTreeSet<String>,
}

impl Vocabulary {
    pub fn of(lines: &[Line]) -> Self {
        let mut vocabulary = Self::default();
        let blank = Model::new(Notation::Own);
        let mut heads = BTreeSet::new();
        let mut used = BTreeSet::new();
        for line in lines.iter().map(|line| Text::new(line).trim()) {
            let line = unlabelled(line).trim();
            let found = arrows(line);
            if let Some(definition) = directive(line, "define") {
                let name = identifiers(definition).next();
                vocabulary
                    .declared
                    .extend(name.map(|name| name.to_string()));
            } else if let Some(list) = line.after_words("modules") {
                let names = identifiers(list).map(|name| name.to_string());
                vocabulary.declared.extend(names);
            } else if let Some(setting) = keyword(line, &blank) {
                let axiom = (setting.key == Key::Axiom).then_some(setting.rest);
                used.extend(axiom.into_iter().flat_map(runs).map(|run| run.to_string()));
            } else if let Some(first) = found.first() {
                let own = predecessor(line.before(first.start));
                if own.len() >= SHORTEST_WORD {
                    heads.insert(own.to_string());
                }
                let letters = found.iter().map(|arrow| last_run(line.before(arrow.start)));
                let letters = letters.chain([own]).filter(|run| run.len() == 1);
                vocabulary.rewritten.extend(letters.flat_map(Text::iter));
                used.extend(runs(line.after(first.end)).map(|run| run.to_string()));
            } else if line.get(1) == Some(':') {
                vocabulary.rewritten.extend(line.first());
            } else {
                let value = line.split_once(':').map_or(line, |(_, value)| value);
                if runs(value).count() == 1 || !line.iter().all(|c| is_letter(c) || c == ' ') {
                    used.extend(runs(value).map(|run| run.to_string()));
                }
            }
        }
        let is_name = |name: &&String| {
            vocabulary.is_spelled_as_word(name.chars()) && !vocabulary.declared.contains(*name)
        };
        vocabulary.long_names = heads.intersection(&used).filter(is_name).cloned().collect();
        vocabulary
    }

    /// Whether a letter has a rule, or steps by itself.
    pub fn is_active(&self, letter: char) -> bool {
        self.rewritten.contains(&letter) || "FfG".contains(letter)
    }

    pub fn is_name(&self, run: Text<'_>) -> bool {
        let name = run.to_string();
        self.declared.contains(&name) || self.long_names.contains(&name)
    }

    /// Whether a run of letters looks like a word of some language, and is no name.
    pub fn is_word(&self, run: Text<'_>) -> bool {
        self.is_spelled_as_word(run.iter()) && !self.is_name(run)
    }

    fn is_spelled_as_word(&self, letters: impl Iterator<Item = char> + Clone) -> bool {
        let is_vowel = |c: char| !c.is_ascii() || "aeiouyAEIOU".contains(c);
        let mut tail = letters.clone().skip(1);
        let strangers = tail.clone().filter(|&c| !self.is_active(c)).count();
        letters.clone().count() >= SHORTEST_WORD
            && letters.clone().any(is_vowel)
            && tail.all(|c| c.is_alphabetic() && !c.is_uppercase())
            && strangers > 0
    }

    /// The words outside parentheses.
    pub fn words<'a>(&self, text: Text<'a>) -> impl Iterator<Item = Text<'a>> {
        runs(text).filter(|&run| self.is_word(run))
    }

    /// Whether words make up at least half of a text, apart from its spaces and numbers.
    pub fn is_prose(&self, text: Text<'_>) -> bool {
        let letters: usize = self.words(text).map(Text::len).sum();
        let counts = |&(_, c): &(usize, char)| !(c.is_numeric() || " .,".contains(c));
        letters > 0 && 2 * letters >= text.outer().filter(counts).count()
    }

    /// Whether a text is a title in capitals: it has no signs, and several letters that do nothing.
    pub fn is_shouted(&self, text: Text<'_>) -> bool {
        let idle: BTreeSet<_> = text
            .iter()
            .filter(|&c| c.is_uppercase() && !self.is_active(c))
            .collect();
        let has_vowel = idle.iter().any(|&c| "AEIOU".contains(c));
        text.iter().all(|c| c.is_uppercase() || c == ' ')
            && idle.len() >= SHORTEST_WORD
            && has_vowel
    }

    /// Whether a text could be an axiom or part of a successor: it has a module that does something.
    pub fn has_modules(&self, text: Text<'_>) -> bool {
        let is_live = |run: Text<'_>| self.is_name(run) || run.iter().any(|c| self.is_active(c));
        let has_live_sign = text
            .outer()
            .any(|(_, c)| "[]".contains(c) || self.is_active(c));
        has_live_sign || runs(text).any(is_live)
    }
}

/// The runs of letters outside parentheses, but for turtle modules that are spelled out.
pub(super) fn runs(text: Text<'_>) -> impl Iterator<Item = Text<'_>> {
    run_starts(text).map(move |index| text.after(index).take_while(char::is_alphabetic))
}

/// Where each of those runs starts.
pub(super) fn run_starts(text: Text<'_>) -> impl Iterator<Item = usize> {
    let starts_run = move |&(index, c): &(usize, char)| {
        c.is_alphabetic()
            && match text.before(index).last() {
                Some('@') => spelled_length(text.after(index - 1)).is_none(),
                before => !before.is_some_and(char::is_alphabetic),
            }
    };
    text.outer().filter(starts_run).map(|(index, _)| index)
}

/// The runs of letters and digits, inside parentheses too.
pub(super) fn identifiers(text: Text<'_>) -> impl Iterator<Item = Text<'_>> {
    let parts = text.chars.split(|c| !is_letter(c.value));
    parts.filter(|part| !part.is_empty()).map(Text::new)
}

/// The letters at the start of what a left side rewrites.
fn predecessor(head: Text<'_>) -> Text<'_> {
    let modules = head.split_once(':').map_or(head, |(modules, _)| modules);
    let own = modules.split_once('<').map_or(modules, |(_, rest)| rest);
    own.trim_start().take_while(is_letter)
}

fn last_run(text: Text<'_>) -> Text<'_> {
    let text = text.trim_end_matches(|c| c == ' ' || c == '"');
    text.after(text.trim_end_matches(is_letter).len())
}
