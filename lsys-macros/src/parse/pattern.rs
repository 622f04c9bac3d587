//! Predecessors and contexts.

use lsys_language::{CLOSE, Dialect, OPEN, Target};
use proc_macro2::{Delimiter, Group, Span};
use syn::{
    Pat, Token,
    parse::{ParseStream, Parser as _},
    parse_quote,
};

use super::{
    parser::Parser,
    tokens::{Tokens, contents},
};
use crate::{
    kind::{Arity, Name},
    syntax::Pattern,
};

/// Each alternative is compiled by itself, so their number is bounded.
pub const MAX_ALTERNATIVES: usize = 64;

type Alternatives = Vec<Vec<Pattern>>;

impl Parser<'_> {
    /// Every sequence of modules that the tokens stand for: one, unless they use `any`.
    pub(super) fn patterns(&mut self, mut tokens: Tokens<'_>) -> syn::Result<Alternatives> {
        let is_cpfg = self.definition.grammar.dialect == Dialect::Cpfg;
        let mut all = vec![Vec::new()];
        while !tokens.is_empty() {
            let span = tokens.span();
            let next = if tokens.eat("any") {
                self.any(span, &mut tokens)?
            } else if let Some(group) = tokens.group(Delimiter::Bracket) {
                let mut inner = contents(group);
                // cpfg's `]` must meet the end of its branch, and its `=]` need not.
                let is_strict = is_cpfg && inner.pop_if(|last| last.to_string() == "=").is_none();
                let close = if is_strict {
                    Target::Kind(CLOSE)
                } else {
                    Target::RestOfBranch
                };
                let ends = [Target::Kind(OPEN), close].map(|target| Some(bare(target, span)));
                self.enclosed(Tokens::new(&inner, group.span_close()), ends)?
            } else if is_cpfg && tokens.eat("EndBranch") {
                // These two need no `[`, which Rust's brackets do.
                vec![vec![bare(Target::Kind(CLOSE), span)]]
            } else if is_cpfg && tokens.eat("RestOfBranch") {
                vec![vec![bare(Target::RestOfBranch, span)]]
            } else if let Some(group) = tokens.group(Delimiter::Brace) {
                let [open, close] =
                    ["{", "}"].map(|text| self.pattern(&Name::new(text, span), None));
                self.enclosed(
                    Tokens::new(&contents(group), group.span_close()),
                    [open?, close?],
                )?
            } else if self.at_wildcard(tokens) {
                tokens.bump();
                if tokens.group(Delimiter::Parenthesis).is_some() {
                    return Err(syn::Error::new(
                        span,
                        "`_` matches a module with any parameters; remove these",
                    ));
                }
                vec![vec![bare(Target::Any, span)]]
            } else {
                let mut modules = Vec::new();
                for (name, list) in self.written_modules(&mut tokens)? {
                    modules.extend(self.pattern(&name, list)?);
                }
                vec![modules]
            };
            if all.len() * next.len() > MAX_ALTERNATIVES {
                return Err(too_many_alternatives(span));
            }
            all = all
                .iter()
                .flat_map(|head| next.iter().map(move |tail| [&head[..], tail].concat()))
                .collect();
        }
        Ok(all)
    }

    fn at_wildcard(&self, tokens: Tokens<'_>) -> bool {
        tokens.rest[0].to_string() == "_" && !self.definition.alphabet.is_declared("_")
    }

    /// `{ A, B C }`
    fn any(&mut self, keyword: Span, tokens: &mut Tokens<'_>) -> syn::Result<Alternatives> {
        let form = || syn::Error::new(keyword, "expected alternatives, as in `any { A, B C }`");
        let group = tokens.group(Delimiter::Brace).ok_or_else(form)?;
        let inner = contents(group);
        let mut inner = Tokens::new(&inner, group.span_close());
        let mut alternatives = Vec::new();
        while !inner.is_empty() {
            let one = Some(inner.until(&[","]))
                .filter(|one| !one.is_empty())
                .ok_or_else(form)?;
            alternatives.extend(self.patterns(one)?);
            inner.bump();
        }
        Some(alternatives)
            .filter(|alternatives| !alternatives.is_empty())
            .ok_or_else(form)
    }

    fn enclosed(
        &mut self,
        inner: Tokens<'_>,
        [open, close]: [Option<Pattern>; 2],
    ) -> syn::Result<Alternatives> {
        let enclose = |inner: Vec<Pattern>| [open.as_slice(), &inner, close.as_slice()].concat();
        Ok(self.patterns(inner)?.into_iter().map(enclose).collect())
    }

    fn pattern(&mut self, name: &Name, list: Option<&Group>) -> syn::Result<Option<Pattern>> {
        let patterns = |input: ParseStream<'_>| {
            input.parse_terminated(Pat::parse_multi_with_leading_vert, Token![,])
        };
        let mut parameters: Vec<Pat> = match list {
            Some(list) => patterns.parse2(list.stream())?.into_iter().collect(),
            None => Vec::new(),
        };
        let rest = parameters
            .iter()
            .position(|pattern| matches!(pattern, Pat::Rest(_)));
        let arity = match rest {
            Some(rest) => {
                parameters.remove(rest);
                Arity::AtLeast(parameters.len())
            }
            None if list.is_none() && name.text.starts_with('?') => Arity::AtLeast(0),
            None => Arity::Exactly(parameters.len()),
        };
        Ok(self.resolve(name, arity).map(|tag| {
            let missing = self.definition.alphabet.kind(tag).parameters.len() - parameters.len();
            let at = rest.unwrap_or(parameters.len());
            parameters.splice(at..at, vec![parse_quote!(_); missing]);
            Pattern {
                target: Target::Kind(tag),
                span: name.span,
                parameters,
            }
        }))
    }
}

fn bare(target: Target, span: Span) -> Pattern {
    Pattern {
        target,
        span,
        parameters: Vec::new(),
    }
}

pub fn too_many_alternatives(span: Span) -> syn::Error {
    syn::Error::new(
        span,
        format!("a rule has at most {MAX_ALTERNATIVES} combinations of alternatives; split it"),
    )
}
