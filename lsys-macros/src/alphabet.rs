//! The kinds of module in one grammar, and what a written name refers to.

use std::collections::HashSet;

use lsys_language::{Symbol, Tag};
use proc_macro2::{Ident, Span};
use syn::Type;

use crate::{
    errors::Errors,
    kind::{Arity, Kind, Name, Parameter, signature, turtle_kind, variant_name},
    types::type_name,
};

/// Tags and column numbers are bytes.
const MAX_KINDS: usize = 256;

pub struct Alphabet {
    pub kinds: Vec<Kind>,
    /// The distinct parameter types.
    pub types: Vec<Type>,
    /// Names that have had their error.
    reported: HashSet<String>,
}

/// The symbol that a turtle module is, given any of its signs or names.
fn symbol(written: &str) -> Option<Symbol> {
    Symbol::printed(written)
        .or_else(|| Symbol::in_the_book(written))
        .or_else(|| Symbol::named(written))
}

impl Alphabet {
    pub fn new() -> Self {
        Self {
            kinds: Symbol::FIRST
                .map(|symbol| turtle_kind(symbol.text(), Span::call_site(), &[]))
                .into(),
            types: Vec::new(),
            reported: HashSet::new(),
        }
    }

    pub fn kind(&self, tag: Tag) -> &Kind {
        &self.kinds[usize::from(tag)]
    }

    fn tagged(&self) -> impl Iterator<Item = (Tag, &Kind)> {
        (0..=Tag::MAX).zip(&self.kinds)
    }

    /// The place of a type among the distinct ones.
    pub fn type_number(&self, ty: &Type) -> usize {
        let name = type_name(ty);
        self.types
            .iter()
            .position(|other| type_name(other) == name)
            .unwrap_or(self.types.len())
    }

    /// Silences the uses of a name whose declaration failed.
    pub fn excuse(&mut self, name: &str) {
        self.reported.insert(name.into());
    }

    pub fn declare(&mut self, kind: Kind, errors: &mut Errors) {
        let Name { text, span } = &kind.written;
        let same_form =
            |k: &Kind| k.printed == kind.printed && k.parameters.len() == kind.parameters.len();
        // Turtle modules may be declared once for each number of parameters.
        let overloads = Symbol::printed(text).is_some();
        let clash = self
            .kinds
            .iter()
            .find(|k| same_form(k) || !overloads && k.written.text == *text);
        if Symbol::FIRST
            .iter()
            .any(|symbol| symbol.text() == kind.printed)
        {
            errors.at(
                *span,
                format!(
                    "`{}` is built in and takes no parameters; remove this declaration",
                    kind.printed
                ),
            );
            self.excuse(text);
        } else if let Some(earlier) = clash {
            let signature = earlier.signature();
            let line = earlier.written.span.start().line;
            errors.at(*span, format!("`{text}` is already declared, as {signature} on line {line}; remove or rename one"));
            self.excuse(text);
        } else {
            self.add(kind, errors);
        }
    }

    fn add(&mut self, kind: Kind, errors: &mut Errors) -> Option<Tag> {
        if self.kinds.len() == MAX_KINDS || self.types.len() + kind.parameters.len() > MAX_KINDS {
            let message = "a grammar has at most 256 kinds of module, turtle modules included, \
                and 256 parameter types; tell some modules apart by a parameter instead";
            self.report_once("", kind.written.span, message, errors);
            self.excuse(&kind.written.text);
            return None;
        }
        for Parameter { ty, .. } in &kind.parameters {
            if self.type_number(ty) == self.types.len() {
                self.types.push(ty.clone());
            }
        }
        self.kinds.push(kind);
        Tag::try_from(self.kinds.len() - 1).ok()
    }

    fn report_once(&mut self, name: &str, span: Span, message: &str, errors: &mut Errors) {
        if self.reported.insert(name.into()) {
            errors.at(span, message);
        } else {
            errors.again();
        }
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.kinds
            .iter()
            .any(|kind| kind.declared && kind.written.text == name)
    }

    pub fn knows(&self, name: &str) -> bool {
        let is_run_of_modules = || {
            let letters = letters(name);
            letters.len() > 1 && letters.iter().all(|letter| self.knows(letter))
        };
        self.is_declared(name)
            || symbol(name).is_some_and(|symbol| !(symbol.yields() && is_run_of_modules()))
    }

    /// How a name stands in the list of kinds: as it is if it is declared, and else as it prints.
    pub fn canonical<'a>(&self, name: &'a str) -> &'a str {
        match symbol(name) {
            Some(symbol) if symbol != Symbol::Surface && !self.is_declared(name) => symbol.text(),
            _ => name,
        }
    }

    /// Whether a name stands for modules: for itself, or for its letters.
    pub fn can_split(&self, name: &str) -> bool {
        self.knows(name) || letters(name).iter().all(|letter| self.knows(letter))
    }

    /// The modules that a name stands for: itself, or its letters, as in `FFX` and `@OF`.
    pub fn split(&mut self, name: Name, errors: &mut Errors) -> Vec<Name> {
        let Name { text, span } = &name;
        if self.knows(text) {
            return vec![name];
        } else if self.can_split(text) && !self.reported.contains(text) {
            return letters(text)
                .into_iter()
                .map(|text| Name { text, span: *span })
                .collect();
        }
        let (culprit, message) = self.explain_unknown(text);
        self.report_once(&culprit, *span, &message, errors);
        Vec::new()
    }

    /// The part of a name that is unknown, and what to do about it.
    fn explain_unknown(&self, text: &str) -> (String, String) {
        let mut unknown = letters(text);
        let is_one_letter = unknown.len() == 1;
        unknown.retain(|letter| !self.knows(letter));
        unknown.dedup();
        let advice = if let Some(close) = self.closest(text) {
            format!("did you mean `{close}`?")
        } else if let Some(names) = self.run_together(text) {
            format!("put spaces between names of several letters, as in `{names}`")
        } else if let Some(name) = text.strip_prefix('?') {
            let message =
                format!("unknown query `{text}`; declare it with `query {name}(Message);`");
            return (text.into(), message);
        } else if let [letter] = &unknown[..]
            && !is_one_letter
            && !text.contains(char::is_lowercase)
        {
            let message = format!(
                "unknown module `{letter}` in `{text}`; declare it with `module {letter};`"
            );
            return (letter.clone(), message);
        } else {
            format!("declare it with `module {text};`")
        };
        (text.into(), format!("unknown module `{text}`; {advice}"))
    }

    /// The text as known names with spaces between them, if it is made of those.
    fn run_together(&self, mut text: &str) -> Option<String> {
        let mut names = Vec::new();
        while !text.is_empty() {
            let mut starts = (1..=text.len()).rev().filter_map(|len| text.get(..len));
            let name = starts.find(|name| self.knows(name))?;
            text = &text[name.len()..];
            names.push(name);
        }
        Some(names.join(" "))
    }

    fn closest(&self, name: &str) -> Option<&str> {
        let declared = self.kinds.iter().filter(|kind| kind.declared);
        let symbols = Symbol::ALL
            .iter()
            .filter(|&&symbol| symbol != Symbol::Surface);
        let known = declared
            .map(|kind| &*kind.written.text)
            .chain(symbols.flat_map(|s| [s.name(), s.setter()]));
        let distance =
            |known: &str| strsim::damerau_levenshtein(&known.to_lowercase(), &name.to_lowercase());
        known
            .filter(|known| distance(known) * 3 <= known.len().max(name.len()))
            .min_by_key(|known| distance(known))
    }

    /// The kind of a known name with this many parameters. A turtle module is added on first use.
    pub fn resolve(&mut self, name: &Name, arity: Arity, errors: &mut Errors) -> Option<Tag> {
        let canonical = self.canonical(&name.text);
        let symbol = Symbol::printed(canonical);
        let is_named = |kind: &Kind| {
            kind.written.text == canonical || symbol.is_some() && kind.printed == canonical
        };
        let is_exact = matches!(arity, Arity::Exactly(_));
        let fits = |kind: &Kind| is_named(kind) && kind.takes(arity) && (kind.declared || is_exact);
        let fitting = self.tagged().filter(|(_, kind)| fits(kind));
        if let Some((tag, _)) = fitting.min_by_key(|(_, kind)| !kind.declared) {
            return Some(tag);
        }

        let declared = self
            .kinds
            .iter()
            .filter(|kind| kind.declared && is_named(kind));
        let mut forms: Vec<String> = declared.map(Kind::signature).collect();
        let full = symbol.map(Symbol::parameters);
        let bare = symbol.filter(|symbol| symbol.takes(0)).map(|_| &[][..]);
        for parameters in full.into_iter().chain(bare) {
            let kind = turtle_kind(canonical, name.span, parameters);
            if kind.takes(arity) {
                let is_same =
                    |known: &Kind| is_named(known) && known.parameters.len() == parameters.len();
                let known = self
                    .tagged()
                    .find(|(_, known)| is_same(known))
                    .map(|(tag, _)| tag);
                return known.or_else(|| self.add(kind, errors));
            }
            forms.push(signature(&name.text, parameters));
        }
        if self.reported.contains(&name.text) {
            errors.again();
            return None;
        }
        forms.dedup();
        let (Arity::Exactly(given) | Arity::AtLeast(given)) = arity;
        let text = &name.text;
        let plural = if given == 1 { "" } else { "s" };
        let forms = forms.join(" or ");
        errors.at(
            name.span,
            format!("`{text}` has {given} parameter{plural} here; write {forms}"),
        );
        None
    }

    /// The name of each kind's variant, by tag.
    ///
    /// Of kinds that would share a name, a declared one keeps it, or else the one with fewest
    /// parameters. The others add their number of parameters.
    pub fn variants(&self) -> Vec<Ident> {
        let mut order: Vec<usize> = (0..self.kinds.len()).collect();
        order.sort_by_key(|&tag| (!self.kinds[tag].declared, self.kinds[tag].parameters.len()));
        let mut taken = HashSet::new();
        let mut variants = vec![Ident::new("_", Span::call_site()); order.len()];
        for tag in order {
            let kind = &self.kinds[tag];
            let mut name = variant_name(kind);
            if taken.contains(&name) {
                name += &kind.parameters.len().to_string();
            }
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            let span = if kind.declared {
                kind.written.span
            } else {
                Span::call_site()
            };
            variants[tag] = Ident::new(&name, span);
        }
        variants
    }
}

/// The letters of a name. The first has its `@` or `?` with it.
fn letters(name: &str) -> Vec<String> {
    let first: String = name
        .chars()
        .take(1 + usize::from(name.starts_with(['@', '?'])))
        .collect();
    let others = name[first.len()..].chars().map(String::from);
    [first].into_iter().chain(others).collect()
}
