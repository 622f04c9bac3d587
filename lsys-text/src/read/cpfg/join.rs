//! Joining the lines of each statement.

use super::key::{is_statement, key};
use crate::read::{
    lines::{append, directive},
    setting::Key,
    text::{Char, Text},
};

pub(super) fn has_arrow(line: Text<'_>) -> bool {
    line.contains("->") || line.contains("→")
}

/// What a statement still needs, or may still take.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Nothing,
    /// The rest of a block, in which this many braces are open.
    Block(isize),
    /// A rule's arrow.
    Arrow,
    /// The first module of an axiom or a successor.
    Word,
    /// More modules, on an indented line.
    More,
}

pub(super) fn statements(lines: Vec<Vec<Char>>) -> Vec<Vec<Char>> {
    let mut statements: Vec<Vec<Char>> = Vec::new();
    let mut last = 0;
    let mut need = Need::Nothing;
    for (index, line) in lines.iter().enumerate() {
        let text = Text::new(line).trim();
        if directive(text, "define").is_some() {
            // It may stand among the lines of a statement, which must then come after it.
            let place = if matches!(need, Need::Block(_) | Need::Arrow) {
                last
            } else {
                statements.len()
            };
            statements.insert(place, line.clone());
            last += usize::from(place == last);
            continue;
        }
        let next = lines.get(index + 1).map(|next| Text::new(next).trim());
        let is_modules = || !is_statement(text) && !has_arrow(text) && !starts_rule(text, next);
        let goes_on = match need {
            Need::Nothing => false,
            Need::Block(open) => open > 0 || text.starts_with("{"),
            Need::Arrow => key(text).is_none() && text.after_words("endlsystem").is_none(),
            Need::Word => is_modules(),
            Need::More => text.len() < line.len() && is_modules(),
        };
        if goes_on {
            append(&mut statements[last], text);
        } else {
            last = statements.len();
            statements.push(line.clone());
            need = match key(text) {
                Some((Key::Axiom, _)) => Need::Word,
                Some((Key::Block(_) | Key::Arrays, _)) => Need::Block(0),
                _ if is_statement(text) => Need::Nothing,
                _ => Need::Arrow,
            };
        }
        let count = |sign| text.iter().filter(|&c| c == sign).count() as isize;
        need = match need {
            Need::Block(open) if open + count('{') - count('}') <= 0 && count('}') > 0 => {
                Need::Nothing
            }
            Need::Block(open) => Need::Block(open + count('{') - count('}')),
            Need::Arrow if !has_arrow(text) => Need::Arrow,
            Need::Arrow | Need::Word if matches!(text.last(), Some('>' | '→' | ':')) => {
                Need::Word
            }
            Need::Arrow | Need::Word => Need::More,
            other => other,
        };
    }
    statements
}

/// Whether a line with no arrow is the start of a left side.
fn starts_rule(line: Text<'_>, next: Option<Text<'_>>) -> bool {
    let has_context = line.outer().any(|(_, c)| c == '<' || c == '>');
    let has_block = line
        .split_once(':')
        .is_some_and(|(_, rest)| rest.iter().any(|c| "{=".contains(c)) || rest.trim().is_empty());
    let is_continued = next.is_some_and(|next| {
        let is_condition = next.starts_with(":") && (has_arrow(next) || next.contains("{"));
        next.starts_with("-->") || next.starts_with("->") || is_condition
    });
    has_context || has_block || is_continued
}
