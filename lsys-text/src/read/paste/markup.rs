//! What Markdown, HTML and LaTeX put round a grammar.

use super::{
    line::{Line, spliced},
    notes::Notes,
};
use crate::{
    read::{
        arrow::arrows,
        keyword::label,
        text::{Char, Text, is_letter},
    },
    warning::Caution,
};

#[rustfmt::skip]
const HTML: &[(&str, &str)] = &[
    ("&gt;", ">"), ("&lt;", "<"), ("&amp;", "&"), ("&quot;", "\""), ("&#39;", "'"), ("&nbsp;", " "),
    ("&rarr;", "→"), ("&minus;", "-"), ("&deg;", "°"), ("&omega;", "ω"), ("&delta;", "δ"),
    ("<br>", "\n"), ("<br/>", "\n"), ("<br />", "\n"), ("<li>", "\n"), ("</li>", ""),
    ("<code>", ""), ("</code>", ""), ("<pre>", ""), ("</pre>", ""), ("<p>", ""), ("</p>", ""),
    ("<b>", ""), ("</b>", ""), ("<strong>", ""), ("</strong>", ""),
];

/// A text that has any of these is LaTeX.
#[rustfmt::skip]
const LATEX_WORDS: &[(&str, &str)] = &[
    ("\\longrightarrow", "→"), ("\\rightarrow", "→"), ("\\Rightarrow", "→"), ("\\mapsto", "→"),
    ("\\to ", "→ "), ("\\omega", "ω"), ("\\delta", "δ"), ("\\theta", "θ"), ("\\alpha", "α"),
    ("^{\\circ}", "°"), ("^\\circ", "°"), ("\\wedge", "^"), ("\\backslash", "\\"),
];

/// Then these are LaTeX's too.
#[rustfmt::skip]
const LATEX_SIGNS: &[(&str, &str)] = &[
    ("\\$", "$"), ("\\&", "&"), ("\\{", "{"), ("\\}", "}"), ("\\\\", "\n"), ("\\quad", " "),
    ("\\,", ""), ("\\;", ""), ("\\ ", " "), ("\\(", ""), ("\\)", ""), ("\\[", ""), ("\\]", ""),
    ("\\begin{aligned}", ""), ("\\end{aligned}", ""), ("\\text", ""), ("\\mathrm", ""),
    ("$", ""), ("&", ""), ("{", ""), ("}", ""),
];

/// The lines without their markup. One note points at the first that had any.
pub(super) fn strip(lines: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    let mut table = HTML.to_vec();
    let has_latex = |line: &Line| {
        LATEX_WORDS
            .iter()
            .any(|(word, _)| Text::new(line).contains(word))
    };
    if lines
        .iter()
        .filter(|line| Text::new(line).contains("\\"))
        .any(has_latex)
    {
        table.extend(LATEX_WORDS.iter().chain(LATEX_SIGNS));
    }
    let mut stripped = Vec::new();
    let mut first_marked = None;
    for line in &lines {
        let start = stripped.len();
        for part in Text::new(&replace(Text::new(line), &table)).lines() {
            if !is_fence(part.trim()) {
                let part = unwrap(&unwrap(part.chars, "`"), "**");
                stripped.push(content(Text::new(&part)));
            }
        }
        let is_same = |plain: &Line| Text::new(plain).iter().eq(Text::new(line).iter());
        if !matches!(&stripped[start..], [plain] if is_same(plain)) {
            first_marked.get_or_insert(Text::new(line));
        }
    }
    if let Some(line) = first_marked {
        notes.add(Caution::Markup, line);
    }
    stripped.retain(|line| !Text::new(line).trim().is_empty());
    stripped
}

/// Replaces the first text of each pair with the second.
pub(super) fn replace(mut text: Text<'_>, table: &[(&str, &str)]) -> Line {
    let mut line = Line::new();
    let starts: String = table
        .iter()
        .flat_map(|(old, _)| old.chars().next())
        .collect();
    while let Some(&first) = text.chars.first() {
        let candidates = if starts.contains(first.value) {
            table
        } else {
            &[]
        };
        match candidates.iter().find(|(old, _)| text.starts_with(old)) {
            Some((old, new)) => {
                line.extend(new.chars().map(|value| Char { value, ..first }));
                text.take(old.chars().count());
            }
            None => line.extend_from_slice(text.take(1).chars),
        }
    }
    line
}

/// Takes away each pair of marks that stands round whole words.
fn unwrap(line: &[Char], mark: &str) -> Line {
    let text = Text::new(line);
    if !text.contains(mark) {
        return line.to_vec();
    }
    let mut plain = Line::new();
    let mut opening = None;
    let mut index = 0;
    while index < line.len() {
        let before = text.before(index).last();
        let after = text.get(index + mark.len());
        let is_mark = text.after(index).starts_with(mark);
        match opening {
            Some(start) if is_mark && after.is_none_or(|c| " :,.;)*".contains(c)) => {
                plain.drain(start..start + mark.len());
                opening = None;
                index += mark.len();
            }
            None if is_mark && before.is_none_or(|c| " (*".contains(c)) && after != Some(' ') => {
                opening = Some(plain.len());
                plain.extend_from_slice(&line[index..index + mark.len()]);
                index += mark.len();
            }
            _ => {
                plain.push(line[index]);
                index += 1;
            }
        }
    }
    plain
}

fn is_fence(line: Text<'_>) -> bool {
    line.starts_with("```") || line.starts_with("~~~")
}

/// What a line holds inside its list marker, table cells or tags.
fn content(line: Text<'_>) -> Line {
    let text = line.trim();
    let is_ruler = text.len() >= 3 && text.iter().all(|c| "-=_*|: ".contains(c)) && {
        let strokes = ["---", "===", "___", "***"];
        strokes.iter().any(|stroke| text.contains(stroke))
    };
    if is_ruler {
        Line::new()
    } else if let Some(pair) = row(text).or_else(|| element(text)) {
        pair
    } else {
        let unmarked = std::iter::successors(after_marker(text), |&text| after_marker(text));
        unmarked.take(4).last().unwrap_or(line).chars.to_vec()
    }
}

/// `| Axiom | F |` as `Axiom: F`.
fn row(text: Text<'_>) -> Option<Line> {
    (text.starts_with("| ") && text.last() == Some('|')).then_some(())?;
    let (key, value) = text.before(text.len() - 1).after(1).split_once('|')?;
    Some(spliced(&[("", key.trim()), (": ", value.trim())]))
}

/// `<axiom>F</axiom>` as `axiom: F`, and a lone tag as nothing.
fn element(text: Text<'_>) -> Option<Line> {
    let mut rest = text;
    (rest.eat("<") && text.last() == Some('>')).then_some(())?;
    rest.eat("/");
    let name = rest.take_while(is_letter);
    (name.len() > 1 && rest.eat(">")).then_some(())?;
    let value = rest.trim_end_matches(|c| c != '<');
    Some(match value.len() {
        0 => Line::new(),
        len => spliced(&[("", name), (": ", value.before(len - 1))]),
    })
}

/// What follows a list's bullet or number, or the mark of a quotation.
fn after_marker(text: Text<'_>) -> Option<Text<'_>> {
    let mut rest = text;
    let marker = rest.take_while(|c| c != ' ');
    let rest = rest.trim_start();
    let arrow = arrows(rest).first().map(|arrow| arrow.start);
    // A sign that is itself rewritten, or is a context, is no bullet.
    let is_operand = arrow == Some(0) || rest.first().is_none_or(|c| "<>:".contains(c));
    let starts_word = { rest }.take_while(char::is_lowercase).len() > 2
        || rest.first().is_some_and(char::is_uppercase)
            && rest.get(1).is_some_and(char::is_lowercase);
    let is_statement = arrow.is_some() || rest.split_once(':').is_some() || starts_word;
    let is_marker = match marker.first()? {
        '•' | '°' | '▪' | '‣' | '>' => marker.len() == 1,
        '-' | '*' | '+' => marker.len() == 1 && is_statement,
        '(' => marker.len() == 3 && marker.last() == Some(')') && is_statement,
        '0'..='9' => label(text).is_some() && (arrow.is_none() || starts_word),
        _ => false,
    };
    (is_marker && !is_operand).then_some(rest)
}
