//! Axioms and successors.

use lsys_language::{CLOSE, OPEN, Tag};
use proc_macro2::{Delimiter, Group, Span, TokenTree};
use syn::{
    Expr, Token,
    parse::{Parse, ParseStream, Parser as _},
};

use super::{
    comments::COMMENT_HINT,
    parser::Parser,
    tokens::{Tokens, contents},
};
use crate::{
    kind::{Arity, Name},
    syntax::{Arm, Code, Piece},
};

impl Parser<'_> {
    /// Takes all the tokens.
    pub(super) fn successor(&mut self, tokens: &mut Tokens<'_>) -> syn::Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        while !tokens.is_empty() {
            let span = tokens.span();
            if tokens.eat("choose") {
                pieces.push(self.choice(span, tokens)?);
            } else if tokens.eat("do") {
                let form = "expected a block, as in `do { for _ in 0..n { produce!(F); } }`";
                let block = tokens
                    .group(Delimiter::Brace)
                    .ok_or_else(|| syn::Error::new(span, form))?;
                let mut produced = Vec::new();
                let code = self.code(block, &mut produced)?;
                pieces.push(Piece::Block { code, produced });
            } else if let Some(group) = tokens.group(Delimiter::Bracket) {
                let [open, close] = [OPEN, CLOSE].map(|tag| Piece::Module {
                    tag,
                    span,
                    arguments: Vec::new(),
                });
                pieces.push(open);
                pieces.extend(self.inside(group)?);
                pieces.push(close);
            } else if let Some(group) = tokens.group(Delimiter::Brace) {
                pieces.extend(self.module(&Name::new("{", span), None)?);
                pieces.extend(self.inside(group)?);
                pieces.extend(self.module(&Name::new("}", span), None)?);
            } else {
                for (name, list) in self.written_modules(tokens)? {
                    pieces.extend(self.module(&name, list)?);
                }
            }
        }
        Ok(pieces)
    }

    fn inside(&mut self, group: &Group) -> syn::Result<Vec<Piece>> {
        let inner = contents(group);
        let mut tokens = Tokens::new(&inner, group.span_close());
        if tokens.has_any(&[";"]) && tokens.has_any(&["->"]) {
            let message = match group.delimiter() {
                Delimiter::Brace => {
                    "this `{` is not closed in its rule; write a polygon that spans several successors with `StartPolygon` and `EndPolygon`"
                }
                _ => {
                    "this bracket is not closed in its rule; each successor closes the branches that it opens"
                }
            };
            return Err(syn::Error::new(group.span_open(), message));
        }
        self.successor(&mut tokens)
    }

    fn module(&mut self, name: &Name, list: Option<&Group>) -> syn::Result<Option<Piece>> {
        let expressions = |input: ParseStream<'_>| input.parse_terminated(Expr::parse, Token![,]);
        let arguments: Vec<Expr> = match list {
            Some(list) if !list.stream().is_empty() => {
                Tokens::new(&contents(list), list.span_close())
                    .rust("arguments", expressions)?
                    .into_iter()
                    .collect()
            }
            _ => Vec::new(),
        };
        let tag = self.resolve(name, Arity::Exactly(arguments.len()));
        Ok(tag.map(|tag| Piece::Module {
            tag,
            span: name.span,
            arguments,
        }))
    }

    /// The kind of a module other than a bracket.
    pub(super) fn resolve(&mut self, name: &Name, arity: Arity) -> Option<Tag> {
        let tag = self.definition.alphabet.resolve(name, arity, self.errors)?;
        if tag <= CLOSE {
            self.errors.at(
                name.span,
                "write a branch with `[` and `]`, so that it is always closed",
            );
        }
        (tag > CLOSE).then_some(tag)
    }

    /// Takes one name with its parameters. That is several modules if the name is like `FFX`.
    pub(super) fn written_modules<'t>(
        &mut self,
        tokens: &mut Tokens<'t>,
    ) -> syn::Result<Vec<(Name, Option<&'t Group>)>> {
        if let Some(message) = stray(*tokens) {
            return Err(tokens.error(message));
        }
        let name = tokens
            .name()
            .ok_or_else(|| tokens.error("expected a module"))?;
        let list = tokens.group(Delimiter::Parenthesis);
        if let (None, [TokenTree::Literal(number), ..]) = (list, tokens.rest)
            && let Some(message) = bare_parameter(&name, &number.to_string())
        {
            return Err(tokens.error(message));
        } else if name.text == "_" && !self.definition.alphabet.is_declared("_") {
            return Err(syn::Error::new(
                name.span,
                "`_` can stand in a context only; name the module to make",
            ));
        }
        let mut modules: Vec<_> = self
            .definition
            .alphabet
            .split(name, self.errors)
            .into_iter()
            .map(|name| (name, None))
            .collect();
        if let Some((_, last)) = modules.last_mut() {
            *last = list;
        }
        Ok(modules)
    }

    /// `{ weight => successor, … }`
    fn choice(&mut self, keyword: Span, tokens: &mut Tokens<'_>) -> syn::Result<Piece> {
        const FORM: &str = "choose { 0.3 => A, 0.7 => B }";
        let form = || {
            syn::Error::new(
                keyword,
                format!("expected weighted successors, as in `{FORM}`"),
            )
        };
        let group = tokens.group(Delimiter::Brace).ok_or_else(form)?;
        let inner = contents(group);
        let mut inner = Tokens::new(&inner, group.span_close());
        let mut arms = Vec::new();
        while !inner.is_empty() {
            let weight = inner.until(&["=>", "->"]);
            inner.expect("=>", FORM)?;
            let span = weight.span();
            let weight = weight.rust("a weight", Expr::parse)?;
            let mut successor = inner.until(&[",", "=>", ";"]);
            if !inner.is_empty() && !inner.eat(",") {
                return Err(inner.error(format!(
                    "missing `,` between two choices; if a line goes on, {COMMENT_HINT}"
                )));
            }
            let successor = self.successor(&mut successor)?;
            arms.push(Arm {
                weight,
                span,
                successor,
            });
        }
        if arms.is_empty() {
            Err(form())
        } else {
            Ok(Piece::Choice(arms))
        }
    }

    /// Finds each `produce!(…)` in Rust code, and adds its successor to `produced`.
    fn code(&mut self, group: &Group, produced: &mut Vec<Vec<Piece>>) -> syn::Result<Code> {
        let all = contents(group);
        let mut tokens = Tokens::new(&all, group.span_close());
        let mut code = Vec::new();
        while let Some(token) = tokens.rest.first() {
            if tokens.at("produce")
                && tokens.skip(1).at("!")
                && let Some(TokenTree::Group(successor)) = tokens.rest.get(2)
            {
                code.push(Code::Produce(produced.len()));
                produced.push(self.inside(successor)?);
                tokens.take(3);
                continue;
            }
            code.push(match token {
                TokenTree::Group(inner) => self.code(inner, produced)?,
                _ => Code::Token(token.clone()),
            });
            tokens.bump();
        }
        Ok(Code::Group(group.delimiter(), group.span(), code))
    }
}

/// What is wrong with a number directly after a sign, as in `+30`.
fn bare_parameter(name: &Name, number: &str) -> Option<String> {
    let sign = &name.text;
    let message = format!("a parameter goes in parentheses, as in `{sign}({number})`");
    match &**sign {
        _ if !number.starts_with(|c: char| c.is_ascii_digit()) => None,
        "^" => Some(format!("{message}; a power is written `x.powi({number})`")),
        "+" | "-" | "&" | "/" | "!" | "#" => Some(message),
        _ => None,
    }
}

/// What is wrong, if the next token cannot start a module.
fn stray(tokens: Tokens<'_>) -> Option<&'static str> {
    let is_doc = |group: &Group| {
        syn::Meta::parse
            .parse2(group.stream())
            .is_ok_and(|meta| meta.path().is_ident("doc"))
    };
    Some(match tokens.rest {
        _ if tokens.at("->") => "a rule has one arrow; is a `;` missing before this one?",
        _ if tokens.at("=>") => "write a rule's arrow as `->`",
        [_, TokenTree::Group(group), ..] if tokens.at("#") && is_doc(group) => {
            "`///` starts a comment, so write three rolls as `/ / /`"
        }
        _ if tokens.at(";") => {
            "`;` ends a rule; write the turtle's `;` as `NextColor` or `Color(n)`"
        }
        _ if tokens.at(",") => {
            "modules have no commas between them; write the turtle's `,` as `PreviousColor`"
        }
        _ if tokens.at(":") && !tokens.has_any(&["->"]) => {
            "a weight goes in a choice, as in `F -> choose { 0.5 => F [+F], 0.5 => F };`, and a condition before the arrow"
        }
        _ if tokens.at_any(&["<", ">", ":"]) => {
            "this belongs before an arrow; is a `;` missing on the line above?"
        }
        [TokenTree::Literal(_), ..] => {
            "a literal is no module; declare one with a name, as in `module Zero as \"0\";`"
        }
        [TokenTree::Group(_), ..] => {
            "these parameters follow no module; a weight goes in a choice, as in `choose { 0.3 => A, 0.7 => B }`"
        }
        _ => return None,
    })
}
