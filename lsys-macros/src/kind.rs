//! One kind of module, and its names.

use lsys_language::Symbol;
use proc_macro2::{Ident, Span};
use syn::{Attribute, Type, parse_quote};

/// A module's name as it is written: `Apex`, `+`, `@O`, `~leaf`, `RollLeft`.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl Name {
    pub fn new(text: &str, span: Span) -> Self {
        Self {
            text: text.into(),
            span,
        }
    }
}

pub struct Parameter {
    pub name: String,
    pub ty: Type,
}

/// A name with a list of parameters. `F` and `F(s)` are two kinds.
pub struct Kind {
    pub attrs: Vec<Attribute>,
    pub written: Name,
    pub printed: String,
    pub parameters: Vec<Parameter>,
    pub declared: bool,
    /// Declared by `query`: the last parameter is the answer.
    pub asks: bool,
}

impl Kind {
    pub fn symbol(&self) -> Option<Symbol> {
        Symbol::printed(&self.printed).filter(|symbol| !(self.declared && symbol.yields()))
    }

    pub fn is_query(&self) -> bool {
        self.asks || self.symbol().is_some_and(Symbol::is_query)
    }

    /// What any notation knows of it.
    pub fn shared(&self) -> lsys_language::Kind {
        lsys_language::Kind {
            written: self.written.text.clone(),
            printed: self.printed.clone(),
            arity: self.parameters.len(),
            is_query: self.is_query(),
        }
    }

    pub fn takes(&self, arity: Arity) -> bool {
        let len = self.parameters.len();
        match arity {
            // The environment fills in what a query leaves out.
            Arity::Exactly(n) => n == len || self.is_query() && n == usize::from(self.asks),
            Arity::AtLeast(n) => n <= len,
        }
    }

    pub fn signature(&self) -> String {
        let names: Vec<&str> = self
            .parameters
            .iter()
            .map(|parameter| &*parameter.name)
            .collect();
        signature(&self.written.text, &names)
    }
}

pub fn signature(name: &str, parameters: &[&str]) -> String {
    match parameters {
        [] => format!("`{name}`"),
        _ => format!("`{name}({})`", parameters.join(", ")),
    }
}

/// How many parameters a use of a module has.
#[derive(Clone, Copy)]
pub enum Arity {
    Exactly(usize),
    /// A pattern with `..`.
    AtLeast(usize),
}

pub fn variant_name(kind: &Kind) -> String {
    let written = &*kind.written.text;
    let capitalized = |name: &str| {
        let mut letters = name.chars();
        letters
            .next()
            .map(|first| first.to_ascii_uppercase())
            .into_iter()
            .chain(letters)
            .collect::<String>()
    };
    let symbol = Symbol::printed(written).filter(|symbol| !(kind.declared && symbol.yields()));
    let name = match (written.split_at_checked(1), symbol) {
        (Some(("~", name)), _) => format!("Surface{}", capitalized(name)),
        (_, Some(symbol)) if kind.parameters.is_empty() => symbol.name().into(),
        (_, Some(symbol)) => symbol.setter().into(),
        (Some(("@", name)), _) => format!("At{}", capitalized(name)),
        (Some(("?", name)), _) => name.into(),
        _ => written.into(),
    };
    if syn::parse_str::<Ident>(&name).is_ok() {
        name
    } else {
        format!("{name}_")
    }
}

pub fn turtle_kind(text: &str, span: Span, parameters: &[&str]) -> Kind {
    Kind {
        attrs: Vec::new(),
        written: Name::new(text, span),
        printed: text.into(),
        parameters: parameters
            .iter()
            .map(|&name| Parameter {
                name: name.into(),
                ty: parse_quote!(::core::primitive::f64),
            })
            .collect(),
        declared: false,
        asks: false,
    }
}
