//! Sorting lines into kinds.

use super::{
    line::{Line, spliced},
    markup,
    notes::Notes,
    remark, spelling,
    vocabulary::{Vocabulary, runs},
};
use crate::{
    model::{Model, Notation},
    problem::Problem,
    read::{
        arrow::{arrows, has_arrow, rules},
        expression::{finite, is_decimal},
        keyword::{is_directive, keyword, label, unlabelled},
        rule::is_fraction,
        setting::Key,
        text::{Read, Text, is_letter},
    },
    warning::Caution,
};

/// What a statement is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `#define` and its like.
    Directive,
    Setting(Key),
    Rule,
    /// `name = value` or `name: value`, where the name is no key of ours.
    Pair,
    /// Modules alone: an axiom, or more of the line above.
    Modules,
    /// A title, a sentence or a legend.
    Prose,
}

pub(super) struct Statement {
    pub kind: Kind,
    pub line: Line,
}

impl Statement {
    pub fn text(&self) -> Text<'_> {
        Text::new(&self.line).trim()
    }
}

/// How a legend starts to explain a sign, as in `F = forward`.
#[rustfmt::skip]
const VERBS: &[&str] = &[
    "draw", "move", "turn", "push", "pop", "forward", "save", "restore", "rotate", "go", "step", "left", "right",
];

/// The words between a key and its value in a sentence, as in `Start with F`.
const FILLERS: [&str; 5] = ["is", "of", "with", "from", "string"];

pub(super) struct Sorter<'a> {
    vocabulary: &'a Vocabulary,
    notes: &'a mut Notes,
    /// Knows no names, so a key is a key.
    blank: Model,
    statements: Vec<Statement>,
    /// The parentheses that the last statement has left open.
    open: isize,
}

impl<'a> Sorter<'a> {
    pub fn new(vocabulary: &'a Vocabulary, notes: &'a mut Notes) -> Self {
        Self {
            vocabulary,
            notes,
            blank: Model::new(Notation::Own),
            statements: Vec::new(),
            open: 0,
        }
    }

    pub fn sort(mut self, lines: &[Line]) -> Read<Vec<Statement>> {
        refuse_other_programs(lines)?;
        for line in lines {
            self.line(Text::new(line));
        }
        Ok(self.statements)
    }

    fn push(&mut self, kind: Kind, line: Line) {
        self.statements.push(Statement { kind, line });
    }

    fn line(&mut self, line: Text<'_>) {
        let mut text = line.trim();
        let goes_on = self.open > 0 && !has_arrow(text);
        let count = |sign| text.iter().filter(|&c| c == sign).count() as isize;
        self.open = if goes_on { self.open } else { 0 } + count('(') - count(')');
        if is_directive(text) || text.is("ring") {
            self.open = 0;
            return self.directive(text);
        } else if goes_on {
            return self.push(Kind::Modules, line.chars.to_vec());
        }
        let is_setting =
            text.starts_with("#") && text.get(1) != Some(' ') && self.key(text).is_some();
        if !is_setting && remark::is_remark(text, self.vocabulary) {
            self.open = 0;
            return self.push(Kind::Prose, text.chars.to_vec());
        }
        let remark = remark::start(text, self.vocabulary).map(|index| text.after(index));
        if let Some(remark) = remark {
            if self.is_sentence(text.up_to(remark)) {
                self.open = 0;
                return self.push(Kind::Prose, text.chars.to_vec());
            }
            text = text.up_to(remark).trim();
        }
        let indent = line.up_to(line.trim_start());
        for (index, piece) in self.pieces(text).into_iter().enumerate() {
            self.piece(piece, if index == 0 { indent } else { indent.before(0) });
        }
        if let Some(remark) = remark {
            self.push(Kind::Prose, remark.chars.to_vec());
        }
    }

    /// A number's `#define` may end in a remark.
    fn directive(&mut self, text: Text<'_>) {
        let follows_number =
            |&index: &usize| text.before(index).trim().last().is_some_and(is_decimal);
        let end = remark::start(text, self.vocabulary).filter(follows_number);
        let mut rest = text;
        self.push(
            Kind::Directive,
            rest.take(end.unwrap_or(text.len())).chars.to_vec(),
        );
        if !rest.is_empty() {
            self.push(Kind::Prose, rest.chars.to_vec());
        }
    }

    fn is_sentence(&self, text: Text<'_>) -> bool {
        !has_arrow(text) && self.setting(text).is_none() && self.vocabulary.is_prose(text)
    }

    fn key(&self, text: Text<'_>) -> Option<Key> {
        keyword(text, &self.blank).map(|keyword| keyword.key)
    }

    /// Cuts a line at each `,` or `;` that a setting or a label follows.
    fn pieces<'t>(&self, text: Text<'t>) -> Vec<Text<'t>> {
        /// A key shows within this many characters, which keeps the search linear.
        const GLANCE: usize = 40;
        let mut pieces = Vec::new();
        let mut start = 0;
        let is_gap = |&(index, c): &(usize, char)| {
            let follows_word = text.before(index).last().is_some_and(char::is_uppercase);
            c == ','
                || c == ';'
                || c == ' ' && follows_word && text.after(index + 1).starts_with("rules:")
        };
        for (index, _) in text.outer().filter(is_gap) {
            let mut rest = text.after(index + 1).before(GLANCE).trim_start();
            rest = rest.after_words("and").unwrap_or(rest);
            let is_label = label(rest).is_some_and(|after| rest.up_to(after).last() == Some(':'));
            let is_number = pair(rest).is_some_and(|(name, value)| {
                let number = { value }.take_while(is_decimal);
                name.first().is_some_and(char::is_lowercase) && finite(number).is_ok()
                    || name.is("T") && value.starts_with("(")
            });
            let starts_rule = arrows(rest).first().is_some_and(|arrow| arrow.start <= 2);
            let ends_setting = || {
                self.key(text.before(index).after(start).before(GLANCE).trim())
                    .is_some()
            };
            if is_label
                || is_number
                || starts_rule && ends_setting()
                || self.setting(rest).is_some()
            {
                pieces.push(text.before(index).after(start));
                start = index + 1;
            }
        }
        pieces.push(text.after(start));
        pieces
    }

    fn piece(&mut self, piece: Text<'_>, indent: Text<'_>) {
        let piece = piece.trim();
        if let Some(statement) = self.setting(piece) {
            return self.statements.push(statement);
        }
        let respelled = spelling::rule(piece);
        let piece = respelled.as_deref().map_or(piece, Text::new);
        let is_labelled = label(piece).is_some();
        let text = unquoted(unlabelled(piece).trim(), self.notes);
        let is_heading = ["rules", "productions", "production rules"]
            .iter()
            .any(|words| text.after_words(words).is_some_and(Text::is_empty));
        if text.is_empty() || is_heading {
            return;
        }
        let is_list = text.starts_with("(") && has_arrow(text.after(1));
        let colon_rules = self.colon_rules(text);
        if let Some((head, tail)) = colon_rules.as_ref().and(text.split_once(':'))
            && self.is_legend(head, tail.trim())
        {
            return self.push(Kind::Prose, text.chars.to_vec());
        }
        let text = colon_rules.as_deref().map_or(text, Text::new);
        if is_list || has_arrow(text) {
            return self.rules(text);
        }
        let kind = if self.vocabulary.is_prose(text) || self.vocabulary.is_shouted(text) {
            Kind::Prose
        } else if is_labelled {
            Kind::Rule
        } else {
            Kind::Modules
        };
        let is_pair = pair(text)
            .is_some_and(|(name, value)| name.len() > 1 || value.first().is_some_and(is_decimal));
        let line = spliced(&[("", indent), ("", text)]);
        self.push(if is_pair { Kind::Pair } else { kind }, line);
    }

    /// The setting that a text is, with its key as the parser knows it.
    fn setting(&self, text: Text<'_>) -> Option<Statement> {
        let text = ["and the", "and", "the"]
            .iter()
            .find_map(|words| text.after_words(words))
            .unwrap_or(text)
            .trim();
        let respelled = self.respelled(text);
        let text = respelled.as_deref().map_or(text, Text::new);
        let found = keyword(text, &self.blank)?;
        if self
            .vocabulary
            .is_name(text.up_to(found.rest).trim_end_matches(|c| !is_letter(c)))
        {
            return None;
        }
        let first = runs(found.rest)
            .next()
            .filter(|_| found.rest.first().is_some_and(char::is_alphabetic));
        let starts_with_word = first.is_some_and(|run| self.vocabulary.is_word(run));
        let is_prose = match found.key {
            Key::Section(_) => {
                starts_with_word && !has_arrow(found.rest) && !found.rest.contains("warnings")
            }
            Key::Axiom | Key::Ignore | Key::Consider => found.sign == ' ' && starts_with_word,
            // `n = 2 : ABA` lists a word.
            Key::Steps if found.is_letter => found
                .rest
                .split_once(':')
                .is_some_and(|(n, _)| finite(n.trim()).is_ok()),
            key => key.is_number() && found.sign == ' ' && starts_with_word,
        };
        // Some programs call the axiom a seed.
        let is_axiom = found.key == Key::Seed
            && found.rest.first().is_some_and(|c| !c.is_numeric())
            && !first.is_some_and(|run| self.vocabulary.is_name(run))
            && self.vocabulary.has_modules(found.rest);
        let kind = match found.key {
            _ if is_prose => Kind::Prose,
            _ if is_axiom => Kind::Pair,
            key => Kind::Setting(key),
        };
        Some(Statement {
            kind,
            line: text.chars.to_vec(),
        })
    }

    /// `Angle (δ): 25`, `Angle δ = 25` and `Angle is 25` as `Angle: 25`, and `4 steps` as
    /// `steps: 4`.
    fn respelled(&self, text: Text<'_>) -> Option<Line> {
        let mut rest = text;
        let count = rest.take_while(|c| c.is_ascii_digit());
        if !count.is_empty() {
            let unit = rest.trim_end_matches(|c| c == '.');
            let is_steps = ["iterations", "steps", "generations"]
                .iter()
                .any(|word| unit.is(word));
            return is_steps.then(|| spliced(&[("steps: ", count)]));
        }
        let name = rest.take_while(char::is_alphabetic);
        (name.len() > 2).then_some(())?;
        let mut after_aside = rest;
        let value = if let Ok(Some(_)) = after_aside.parenthesized() {
            (after_aside.eat(":") || after_aside.eat("=")).then_some(after_aside)?
        } else if let Some(symbol) = keyword(rest.trim_start(), &self.blank) {
            (symbol.is_letter && rest.starts_with(" ")).then_some(symbol.rest)?
        } else {
            let mut value = FILLERS.iter().find_map(|word| rest.after_words(word))?;
            (value.eat(":") || value.eat("=") || value.starts_with(" ")).then_some(())?;
            let value = value.trim().trim_end_matches(|c| c == '.');
            let is_value =
                value.first().is_some_and(is_decimal) || !self.vocabulary.is_prose(value);
            is_value.then_some(value)?
        };
        let line = spliced(&[("", name), (": ", value.trim())]);
        self.key(Text::new(&line)).map(|_| line)
    }

    /// `X: F[+X]`, `X := F[+X]` and `X ::= F[+X]` with arrows.
    fn colon_rules(&self, text: Text<'_>) -> Option<Line> {
        let (head, mut rest) = text.split_once(':')?;
        let head = unquoted(head.trim(), &mut Notes::default());
        (head.len() == 1 || self.vocabulary.is_name(head)).then_some(())?;
        if rest.starts_with(":=") || rest.starts_with("=") {
            return Some(markup::replace(text, &[("::=", "→"), (":=", "→")]));
        }
        rest = rest.trim();
        // The arrow may be on the next line, after a condition.
        let is_condition = rest.is("*") || rest.iter().any(|c| "<>".contains(c));
        let is_number = head.iter().all(char::is_lowercase)
            && finite(rest.trim_end_matches(|c| c == '°')).is_ok();
        if has_arrow(text) || is_condition || is_number || rest.is_empty() {
            return None;
        }
        let mut line = text.chars.to_vec();
        for (index, _) in text.outer().filter(|&(_, c)| c == ':') {
            let is_weight = text
                .after(index + 1)
                .trim_start()
                .take_while(is_decimal)
                .contains(".");
            if !is_weight {
                line[index].value = '→';
            }
        }
        Some(line)
    }

    fn rules(&mut self, text: Text<'_>) {
        let arrow = arrows(text).into_iter().next().unwrap_or_default();
        let head = text.before(arrow.start).trim();
        let tail = text.after(arrow.end).trim();
        let is_equation = text.before(arrow.end).after(arrow.start).is("=");
        if is_equation && spelling::is_set(tail) && !head.is("T") {
            return self.push(Kind::Prose, text.chars.to_vec());
        }
        let is_name = !head.is_empty() && head.iter().all(|c| is_letter(c) || c == ' ');
        let is_number = finite(tail.trim_end_matches(|c| ",;° ".contains(c))).is_ok();
        if is_equation && is_name && !self.vocabulary.is_name(head) {
            let is_worded = self.vocabulary.words(head).next().is_some() || head.contains("_");
            if is_worded && head.len() <= 30
                || is_number && head.first().is_some_and(char::is_alphabetic)
            {
                return self.push(Kind::Pair, text.chars.to_vec());
            }
        }
        if self.is_legend(head, tail) {
            return self.push(Kind::Prose, text.chars.to_vec());
        }
        let start = self.preamble(head);
        if start > 0 && head.after(start).trim().is_empty() {
            return self.push(Kind::Prose, text.chars.to_vec());
        } else if start > 0 {
            self.push(Kind::Prose, text.before(start).chars.to_vec());
        }
        let text = text.after(start).trim();
        for rule in rules(text).unwrap_or_else(|_| vec![text]) {
            let rule = unquoted(unlabelled(rule).trim(), self.notes);
            self.push(Kind::Rule, rule.chars.to_vec());
        }
    }

    /// Whether a line explains a sign, as in `+ = turn left`.
    fn is_legend(&self, head: Text<'_>, tail: Text<'_>) -> bool {
        let first = { tail }.take_while(char::is_alphabetic);
        let verb = first.to_string().to_lowercase();
        let is_verb =
            VERBS.contains(&verb.trim_end_matches('s')) && !self.vocabulary.is_name(first);
        let is_sentence =
            self.vocabulary.words(tail).nth(2).is_some() && self.vocabulary.is_prose(tail);
        let is_bracket = head.is("[") || head.is("]");
        (is_verb || is_sentence || is_bracket && self.vocabulary.is_prose(tail))
            && !tail.contains("[")
    }

    /// The length of the words before a rule, as in `and the rule is F → FF`.
    fn preamble(&self, head: Text<'_>) -> usize {
        let modules = head.split_once(':').map_or(head, |(modules, _)| modules);
        let is_sorted = ["draw", "decompose"]
            .iter()
            .any(|word| head.after_words(word).is_some());
        let is_worded = self.vocabulary.words(modules).next().is_some();
        let has_parts = head.iter().any(|c| c == ' ' || c == ':');
        if is_sorted || !is_worded || !has_parts || modules.iter().any(|c| "<>(".contains(c)) {
            return 0;
        }
        let own = head.after(head.trim_end_matches(|c| c != ' ' && c != ':').len());
        let is_module = own.len() == 1 && own.first() != Some('*') || self.vocabulary.is_name(own);
        head.len() - if is_module { own.len() } else { 0 }
    }
}

/// The two sides of `name = value` or `name: value`.
pub(super) fn pair(text: Text<'_>) -> Option<(Text<'_>, Text<'_>)> {
    let mut rest = text.trim();
    let name = rest.take_while(|c| is_letter(c) || c == ' ').trim();
    let has_sign = rest.eat(":") || rest.eat("=");
    (has_sign && !name.is_empty() && !is_fraction(name)).then(|| (name, rest.trim()))
}

/// A text without the quotes that stand round all of it.
pub(super) fn unquoted<'a>(text: Text<'a>, notes: &mut Notes) -> Text<'a> {
    let inside = text.before(text.len().saturating_sub(1)).after(1);
    let is_quoted = match (text.first(), text.last()) {
        (Some('“'), Some('”')) => true,
        (Some(first @ ('"' | '\'')), Some(last)) => {
            first == last && !inside.iter().any(|c| c == first)
        }
        _ => false,
    };
    if !is_quoted || text.len() < 2 {
        return text;
    }
    notes.add(Caution::Quoted, text);
    inside
}

/// Refuses the notations that would read as ours and mean something else.
fn refuse_other_programs(lines: &[Line]) -> Read<()> {
    let texts = || lines.iter().map(|line| Text::new(line).trim());
    let produces = |line: &Text<'_>| {
        let mut rests = ["produce", "nproduce"]
            .iter()
            .filter_map(|word| line.after_words(word));
        line.first().is_some_and(char::is_lowercase) && rests.next().is_some()
    };
    if let Some(line) = texts().find(produces) {
        let what =
            "the rules of L-Py or lpfg, which are programs; write each as `A(x) : x > 0 -> B`";
        return Err(line.mistake(Problem::Unsupported(what)));
    }
    let is_number = |line: Text<'_>| finite({ line }.take_while(|c| c != ' ' && c != '#')).is_ok();
    let mut statements = texts().filter(|line| !line.starts_with("#"));
    let start: Vec<_> = statements.by_ref().take(3).collect();
    if start.len() == 3
        && start.iter().all(|&line| is_number(line))
        && statements.any(|line| line.starts_with("@"))
    {
        let what = "LParser's files, whose signs have other meanings";
        return Err(start[0].mistake(Problem::Unsupported(what)));
    }
    Ok(())
}
