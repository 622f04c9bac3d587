//! The strings, names and numbers of a program or a data file, in any of the usual languages.

use super::line::Line;
use crate::read::{
    expression::is_decimal,
    text::{Char, Text, is_letter},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    String,
    Name,
    Number,
}

pub(super) struct Token<'a> {
    pub class: Class,
    /// Without a string's quotes and escapes.
    pub chars: Line,
    /// The signs between the token before and this one, with `\n` for a new line.
    pub link: String,
    /// The number of brackets that are open round it.
    pub depth: usize,
    /// Its line, from the token on.
    pub rest: Text<'a>,
}

impl Token<'_> {
    pub fn text(&self) -> Text<'_> {
        Text::new(&self.chars)
    }

    /// Its letters in lower case, so that `numIterations` and `num_iterations` are one key.
    pub fn key(&self) -> String {
        let letters = self.text().iter().filter(|c| c.is_alphabetic());
        letters.flat_map(char::to_lowercase).collect()
    }

    pub fn follows(&self, signs: &str) -> bool {
        self.link.contains(|c| signs.contains(c))
    }
}

pub(super) fn tokens(lines: &[Line]) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut link = String::new();
    let mut depth = 0_usize;
    for line in lines {
        let mut text = Text::new(line).trim();
        while let Some(first) = text
            .first()
            .filter(|&c| c != '#' && !text.starts_with("//"))
        {
            let rest = text;
            let (class, chars) = if let Some(string) = string(&mut text) {
                (Class::String, string)
            } else if first.is_ascii_digit() || first == '.' && text.get(1).is_some_and(is_decimal)
            {
                (Class::Number, text.take_while(is_decimal).chars.to_vec())
            } else if is_letter(first) {
                (Class::Name, text.take_while(is_letter).chars.to_vec())
            } else {
                depth = (depth + usize::from("([{".contains(first)))
                    .saturating_sub(usize::from(")]}".contains(first)));
                link.extend(text.take(1).iter().filter(|&c| c != ' '));
                continue;
            };
            let link = std::mem::take(&mut link);
            tokens.push(Token {
                class,
                chars,
                link,
                depth,
                rest,
            });
        }
        link.push('\n');
    }
    tokens
}

/// Takes a string that ends on its line, if one comes next.
fn string(text: &mut Text<'_>) -> Option<Line> {
    let end = match text.first()? {
        '“' => '”',
        quote @ ('"' | '\'') => quote,
        _ => return None,
    };
    let mut chars = Line::new();
    let mut rest = text.after(1);
    loop {
        let Some(&next) = rest.take(1).chars.first() else {
            // No later quote of this kind can be closed either.
            text.take(text.len().saturating_sub(1));
            return None;
        };
        match (next.value, rest.first()) {
            (value, _) if value == end => break,
            ('\\', Some(value @ ('\\' | '"' | '\''))) => {
                chars.push(Char { value, ..next });
                rest.take(1);
            }
            _ => chars.push(next),
        }
    }
    *text = rest;
    Some(chars)
}
