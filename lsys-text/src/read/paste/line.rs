//! Lines that are written anew, and still point into the text.

use crate::read::text::{Char, Text};

/// The characters of one line or statement.
pub(super) type Line = Vec<Char>;

/// A line made of words of ours and parts of the text, which points at those parts.
pub(super) fn spliced(parts: &[(&str, Text<'_>)]) -> Line {
    let mut line = Line::new();
    for &(words, text) in parts {
        let at = text.span().first;
        line.extend(words.chars().map(|value| Char { value, at }));
        line.extend_from_slice(text.chars);
    }
    line
}
