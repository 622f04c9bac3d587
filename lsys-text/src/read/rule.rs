//! `left < predecessor > right : condition -> successor : weight`

use lsys_language::Sort;

use super::{
    arrow::arrows,
    expression::{finite, is_decimal},
    reader::Reader,
    text::{Read, Text, is_letter},
};
use crate::{
    expression::{Binary, Expression},
    limits::Limit,
    model::{Head, Notation, Pattern, Production, RuleText, prefix},
    problem::Problem,
    script::Blocks,
    source::Place,
};

impl Reader<'_> {
    /// Reads one rule, which is of the given sort unless it starts with `draw` or `decompose`.
    pub(super) fn rule(&mut self, text: Text<'_>, sort: Sort) -> Read<()> {
        let (sort, text) = self.sort(text.trim()).unwrap_or((sort, text.trim()));
        let arrow = match &arrows(text)[..] {
            [arrow] => arrow.clone(),
            [] => return Err(text.mistake(Problem::Expected("a rule, as in `F -> FF`"))),
            [_, second, ..] => {
                return Err(text
                    .before(second.end)
                    .after(second.start)
                    .mistake(Problem::Arrows));
            }
        };
        let before = text.before(arrow.start).trim();
        let after = text.after(arrow.end).trim();
        if text.before(arrow.end).after(arrow.start).is("=") {
            self.check_assignment(text, before, after)?;
            self.uses_equals = true;
        }
        (Limit::RULES.check(self.model.productions.len() + 1)).map_err(|p| text.mistake(p))?;

        let mut head = before;
        let mut tail = after;
        let mut weights = Vec::new();
        if self.model.notation == Notation::Own {
            weights.extend(weight_before_arrow(&mut head));
            weights.extend(weight_after_arrow(&mut tail)?);
        }
        let head_chars = self.expand(head, false)?;
        let tail_chars = self.expand(tail, false)?;
        let head = head.with(&head_chars);
        let mut tail = tail.with(&tail_chars);
        let weights: Vec<_> = (weights.into_iter())
            .map(|weight| Ok((weight, self.expand(weight, true)?)))
            .collect::<Read<_>>()?;
        let mut weights: Vec<_> = weights
            .iter()
            .map(|(text, chars)| text.with(chars))
            .collect();
        if let Some((successor, weight)) = tail.split_once(':') {
            tail = successor;
            weights.push(weight);
        }

        let mut variables = Vec::new();
        if ["[", "]"]
            .iter()
            .any(|bracket| head.is(bracket) && tail.is(bracket))
        {
            // Some pages list the brackets' rules, which keep them.
            return Ok(());
        }
        let mut pattern_places = Vec::new();
        let (head, blocks) = self.head(head, sort, &mut variables, &mut pattern_places)?;
        let successor = self.word(tail, &variables)?;
        let weight = match weights[..] {
            [] => None,
            [weight] => Some(self.weight(weight, &variables)?),
            [_, second, ..] => return Err(second.mistake(Problem::TwoWeights)),
        };
        self.note_punctuation(after);

        let (arrow, empty) = match self.model.notation {
            Notation::Cpfg => (" --> ", "*"),
            _ if self.model.definitions.has("ε") => (" -> ", "*"),
            _ => (" -> ", "ε"),
        };
        let after = if after.is_empty() {
            empty.into()
        } else {
            after.to_string()
        };
        let before = before.to_string().replace("->", "- >");
        let place = self.place(text);
        (self.model.productions).push(Production {
            head,
            variables,
            blocks,
            successor,
            weight,
            text: RuleText {
                head: before,
                arrow,
                tail: after,
            },
            place,
            pattern_places,
        });
        Ok(())
    }

    /// The sort that a rule's first word names, and the rest of the rule.
    pub(super) fn sort<'a>(&self, text: Text<'a>) -> Option<(Sort, Text<'a>)> {
        [Sort::Drawing, Sort::Decomposition]
            .into_iter()
            .find_map(|sort| {
                let mut rest = text.after_words(prefix(sort).trim_end())?;
                let is_module = self.model.declared.contains(&text.up_to(rest).to_string());
                rest.eat(":");
                (!is_module).then(|| (sort, rest.trim()))
            })
    }

    /// Refuses `r = 0.5` and `length = 10`, which are hardly rules.
    fn check_assignment(&self, text: Text<'_>, name: Text<'_>, value: Text<'_>) -> Read<()> {
        let value = value.trim_end_matches(|c| ",;° ".contains(c));
        let is_name = name.first().is_some_and(char::is_alphabetic) && name.iter().all(is_letter);
        let is_long = name.len() > 1 && !self.model.declared.contains(&name.to_string());
        if is_name && finite(value).is_ok() && (is_long || value.iter().any(|c| c == '.')) {
            return Err(text.mistake(Problem::SettingOrRule(name.quote())));
        }
        Ok(())
    }

    /// Reads a left side, and adds its variables and the place of each of its patterns.
    fn head(
        &self,
        text: Text<'_>,
        sort: Sort,
        variables: &mut Vec<String>,
        places: &mut Vec<Place>,
    ) -> Read<(Head, Blocks)> {
        let nothing = text.after(text.len());
        let (modules, condition) = text.split_once(':').unwrap_or((text, nothing));
        let (left, rest) = modules.split_once('<').unwrap_or((nothing, modules));
        let (own, right) = rest.split_once('>').unwrap_or((rest, nothing));
        let [left, right, condition] =
            [left, right, condition].map(|text| if text.is("*") { nothing } else { text.trim() });

        let mut head = Head {
            sort,
            ..Head::default()
        };
        for (side, text) in [(&mut head.left, left), (&mut head.predecessor, own)] {
            for (pattern, written) in self.patterns(text, variables)? {
                side.push(pattern);
                places.push(self.place(written));
            }
        }
        if head.predecessor.is_empty() {
            return Err(own.mistake(Problem::Expected("the module to rewrite")));
        }
        head.right = self.right_context(right, variables, places)?;
        let (blocks, condition) = match self.model.notation {
            Notation::Cpfg => self.blocks(condition, variables)?,
            _ => (Blocks::default(), condition),
        };
        if !(condition.is_empty() || condition.is("*")) {
            head.condition = self.condition(condition, variables)?;
        }
        Ok((head, blocks))
    }

    fn right_context(
        &self,
        text: Text<'_>,
        variables: &mut Vec<String>,
        places: &mut Vec<Place>,
    ) -> Read<Vec<Pattern>> {
        let is_cpfg = self.model.notation == Notation::Cpfg;
        let mut patterns = Vec::new();
        let mut open = 0_usize;
        for (mut pattern, written) in self.patterns(text, variables)? {
            if &*pattern.name == "[" {
                open += 1;
            } else if pattern.is_bracket() && is_cpfg {
                open = open.saturating_sub(1);
            } else if pattern.is_bracket() {
                let unopened = || written.mistake(Problem::Expected("a `[` before this"));
                open = open.checked_sub(1).ok_or_else(unopened)?;
                pattern = Pattern::bare(Pattern::REST);
            }
            patterns.push(pattern);
            places.push(self.place(written));
        }
        patterns.extend(std::iter::repeat_n(Pattern::bare(Pattern::REST), open));
        Ok(patterns)
    }

    /// Gives `None` for a condition that plainly holds.
    fn condition(&self, text: Text<'_>, variables: &[String]) -> Read<Option<Expression>> {
        if let Some((index, _)) = text.outer().find(|&(_, c)| c == '{') {
            let block = Problem::Unsupported(
                "statements in `{ }` outside a model of cpfg, which starts with `Lsystem:`",
            );
            return Err(text.after(index).mistake(block));
        }
        let condition = self.expression(text, variables)?;
        let is_fraction = self
            .model
            .value(&condition)
            .is_some_and(|x| x > 0.0 && x < 1.0);
        if is_fraction && self.model.notation == Notation::Own {
            return Err(text.mistake(Problem::ConditionOrWeight));
        }
        Ok(condition
            .literal()
            .is_none_or(|value| value == 0.0)
            .then_some(condition))
    }

    fn weight(&self, text: Text<'_>, variables: &[String]) -> Read<Expression> {
        let number = text.trim().trim_end_matches(|c| c == '%');
        if let Some((_, decimals)) = number.split_once(',')
            && decimals.first().is_some_and(|c| c.is_ascii_digit())
        {
            return Err(text.mistake(Problem::DecimalComma));
        }
        let weight = self.expression(number, variables)?;
        Ok(match text.trim().last() {
            Some('%') => Expression::binary(Binary::Divide, weight, Expression::number(100.0)),
            _ => weight,
        })
    }
}

pub(super) fn is_fraction(text: Text<'_>) -> bool {
    let has_point = text.iter().any(|c| c == '.');
    has_point && text.last() != Some('.') && text.iter().all(is_decimal) && finite(text).is_ok()
}

/// Takes the weight of `F .33 → FF` or `F (0.33) → FF` from the end of a left side.
fn weight_before_arrow<'a>(head: &mut Text<'a>) -> Option<Text<'a>> {
    let enclosed = head.last() == Some(')');
    let body = head.before(head.len() - usize::from(enclosed));
    let mut rest = body.trim_end_matches(is_decimal);
    let weight = body.after(rest.len());
    if enclosed {
        // With no space, `F(0.33)` is a module with that parameter.
        rest = rest.before(rest.len().checked_sub(1)?);
        (head.get(rest.len()) == Some('(') && rest.last() == Some(' ')).then_some(())?;
    }
    let last = rest.trim().last()?;
    // In a condition, a number belongs to the operator before it.
    let stands_apart = rest.last() == Some(' ') && (is_letter(last) || last == ')') && !enclosed
        || rest
            .trim()
            .split_once(':')
            .is_some_and(|(_, condition)| condition.is("*"));
    let is_weight = is_fraction(weight) && (rest.split_once(':').is_none() || stands_apart);
    is_weight.then(|| {
        *head = rest;
        weight
    })
}

/// Takes the weight of `F → (0.33) FF` or `F → .33 FF` from the start of a right side.
fn weight_after_arrow<'a>(tail: &mut Text<'a>) -> Read<Option<Text<'a>>> {
    if let Some(weight) = tail.parenthesized()? {
        return Ok(Some(weight));
    }
    let mut rest = *tail;
    let weight = rest.take_while(is_decimal);
    Ok((is_fraction(weight) && !rest.is_empty()).then(|| {
        *tail = rest;
        weight
    }))
}
