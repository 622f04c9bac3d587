//! Cutting a text into lines, without its comments.

use super::text::{Char, Read, Text};
use crate::{model::Notation, problem::Problem, strings::mask};

/// The lines that are not blank. One that starts with `#define` goes on after a closing `\`.
pub(super) fn lines(all: Text<'_>, notation: Notation) -> Read<Vec<Vec<Char>>> {
    let mut lines: Vec<Vec<Char>> = Vec::new();
    let mut goes_on = false;
    for line in all.with(&without_comments(all, notation)?).lines() {
        let line = line.trim_end_matches(char::is_whitespace);
        if let Some(index) = line.iter().position(char::is_control) {
            let sign = line.after(index).before(1);
            return Err(sign.mistake(Problem::Binary(line.chars[index].value)));
        }
        match lines.last_mut() {
            Some(last) if goes_on => last.extend_from_slice(line.chars),
            _ if line.is_empty() => continue,
            _ => lines.push(line.chars.to_vec()),
        }
        goes_on = line.last() == Some('\\') && (goes_on || directive(line, "define").is_some());
        if let Some(line) = lines.last_mut().filter(|_| goes_on) {
            // cpfg's models often write the backslash twice.
            let most = if notation == Notation::Cpfg { 2 } else { 1 };
            let backslashes = line
                .iter_mut()
                .rev()
                .take(most)
                .take_while(|c| c.value == '\\');
            backslashes.for_each(|backslash| backslash.value = ' ');
        }
    }
    Ok(lines)
}

/// What follows `#name`, if the line starts so.
pub(super) fn directive<'a>(mut line: Text<'a>, name: &str) -> Option<Text<'a>> {
    line.eat("#").then(|| line.after_words(name))?
}

/// Turns each character of a comment into a space, and keeps the line breaks. Masks cpfg's strings.
pub(super) fn without_comments(all: Text<'_>, notation: Notation) -> Read<Vec<Char>> {
    let is_cpfg = notation == Notation::Cpfg;
    let mut chars = all.chars.to_vec();
    let mut index = 0;
    // The end of a line in which a quote has been found to stand alone.
    let mut unquoted = 0;
    while index < all.len() {
        let rest = all.after(index);
        let rest_of_line = || { rest }.take_while(|c| c != '\n');
        let mut comment = 0;
        if rest.starts_with("/*") {
            let end = (2..rest.len()).find(|&at| rest.after(at).starts_with("*/"));
            comment = 2 + end.ok_or_else(|| rest.before(2).mistake(Problem::Unclosed("/*")))?;
        } else if is_cpfg && rest.starts_with("//") && is_remark(all.before(index), rest) {
            comment = rest_of_line().len();
        } else if is_cpfg && rest.starts_with("\"") && index >= unquoted {
            let inside = rest.after(1).take_while(|c| c != '"' && c != '\n');
            if rest.get(1 + inside.len()) == Some('"') {
                chars[index + 1..][..inside.len()]
                    .iter_mut()
                    .for_each(|c| c.value = mask(c.value));
                index += inside.len() + 1;
            } else {
                unquoted = index + inside.len();
            }
        }
        let blanked = chars[index..index + comment].iter_mut();
        blanked
            .filter(|c| c.value != '\n')
            .for_each(|c| c.value = ' ');
        index += comment.max(1);
    }
    Ok(chars)
}

/// Whether a `//` in a cpfg file is a comment, as its preprocessor has it.
///
/// Models from before that rule write rolls so, tight between other modules.
fn is_remark(before: Text<'_>, comment: Text<'_>) -> bool {
    let start = comment.after(2).before(4);
    let is_worded = start.first().is_none_or(char::is_whitespace)
        || start.after(1).len() == 3 && start.after(1).iter().all(|c| c.is_ascii_lowercase());
    before
        .last()
        .is_none_or(|c| c.is_whitespace() || c == ';' || c == '}')
        || is_worded && before.last() != Some('/')
}

/// Joins a line to the one before it.
pub(super) fn append(statement: &mut Vec<Char>, line: Text<'_>) {
    let gap = statement.last().map(|&last| Char { value: ' ', ..last });
    statement.extend(gap.iter().chain(line.chars));
}
