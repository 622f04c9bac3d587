//! Reading tokens by hand. A word is not a Rust expression, so syn cannot.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::{
    Expr,
    ext::IdentExt,
    parse::{ParseStream, Parser},
};

use crate::kind::Name;

/// Some tokens, and where to point when they run out.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub rest: &'a [TokenTree],
    pub end: Span,
}

pub fn contents(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// Puts parentheses around each compound `$value:expr` of a user's macro, if there is one. The
/// compiler passes over the invisible ones in a macro's output, which would change precedence.
pub fn parenthesize(stream: TokenStream) -> Option<TokenStream> {
    let mut tokens: Vec<TokenTree> = stream.into_iter().collect();
    let mut changed = false;
    for token in &mut tokens {
        let TokenTree::Group(group) = token else {
            continue;
        };
        let is_compound = group.delimiter() == Delimiter::None
            && matches!(
                syn::parse2(group.stream()),
                Ok(Expr::Binary(_)
                    | Expr::Cast(_)
                    | Expr::Closure(_)
                    | Expr::Range(_)
                    | Expr::Unary(_))
            );
        if let Some(inner) =
            parenthesize(group.stream()).or_else(|| is_compound.then(|| group.stream()))
        {
            let span = group.span();
            *group = Group::new(
                if is_compound {
                    Delimiter::Parenthesis
                } else {
                    group.delimiter()
                },
                inner,
            );
            group.set_span(span);
            changed = true;
        }
    }
    changed.then(|| tokens.into_iter().collect())
}

impl<'a> Tokens<'a> {
    pub fn new(rest: &'a [TokenTree], end: Span) -> Self {
        Self { rest, end }
    }

    pub fn is_empty(self) -> bool {
        self.rest.is_empty()
    }

    /// The span of the next token.
    pub fn span(self) -> Span {
        self.rest.first().map_or(self.end, TokenTree::span)
    }

    pub fn bump(&mut self) -> Option<&'a TokenTree> {
        self.rest.split_off_first()
    }

    /// Whether the next tokens spell this keyword or operator.
    pub fn at(self, text: &str) -> bool {
        if text.starts_with(char::is_alphabetic) {
            return matches!(self.rest.first(), Some(TokenTree::Ident(name)) if name == text);
        }
        text.char_indices().all(|(i, c)| match self.rest.get(i) {
            Some(TokenTree::Punct(p)) => {
                p.as_char() == c && (i + 1 == text.len() || p.spacing() == Spacing::Joint)
            }
            _ => false,
        })
    }

    pub fn at_any(self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.at(text))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            let is_word = text.starts_with(char::is_alphabetic);
            self.take(if is_word { 1 } else { text.len() });
        }
        found
    }

    /// Takes this keyword or operator, or says how the statement should look.
    pub fn expect(&mut self, text: &str, form: &str) -> syn::Result<()> {
        self.eat(text)
            .then_some(())
            .ok_or_else(|| self.error(format!("expected `{text}`, as in `{form}`")))
    }

    pub fn error(self, message: impl std::fmt::Display) -> syn::Error {
        syn::Error::new(self.span(), message)
    }

    /// Takes an identifier that is no keyword of Rust.
    pub fn identifier(&mut self, form: &str) -> syn::Result<Ident> {
        let token = self
            .rest
            .first()
            .and_then(|token| syn::parse2(token.clone().into()).ok());
        let name = token.ok_or_else(|| self.error(format!("expected a name, as in `{form}`")))?;
        self.bump();
        Ok(name)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<&'a Group> {
        match self.rest {
            [TokenTree::Group(group), rest @ ..] if group.delimiter() == delimiter => {
                self.rest = rest;
                Some(group)
            }
            _ => None,
        }
    }

    /// Takes so many tokens.
    pub fn take(&mut self, len: usize) -> Self {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        Self::new(taken, self.span())
    }

    /// The tokens after the first `len`.
    pub fn skip(mut self, len: usize) -> Self {
        self.take(len.min(self.rest.len()));
        self
    }

    /// Whether any of these keywords or operators is among the tokens.
    pub fn has_any(mut self, texts: &[&str]) -> bool {
        self.until(texts);
        !self.is_empty()
    }

    /// Checks that a statement has nothing more.
    pub fn finish(self) -> syn::Result<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.error("expected `;` before this"))
        }
    }

    /// Takes the tokens before the first of `stops`, or all.
    pub fn until(&mut self, stops: &[&str]) -> Self {
        let all = self.rest;
        while !self.at_any(stops) && self.bump().is_some() {}
        Self::new(&all[..all.len() - self.rest.len()], self.span())
    }

    /// Takes a module's name: an identifier, a sign, or `@`, `?` or `~` with an identifier.
    pub fn name(&mut self) -> Option<Name> {
        let (text, span, len) = match self.rest {
            [TokenTree::Ident(name), ..] => (name.unraw().to_string(), name.span(), 1),
            [TokenTree::Punct(sign), TokenTree::Ident(name), ..]
                if "@?~".contains(sign.as_char()) =>
            {
                (format!("{sign}{}", name.unraw()), name.span(), 2)
            }
            [TokenTree::Punct(sign), ..] if "+-&^/|%.!#$'".contains(sign.as_char()) => {
                (sign.to_string(), sign.span(), 1)
            }
            _ => return None,
        };
        self.rest = &self.rest[len..];
        Some(Name { text, span })
    }

    /// Parses all the tokens as Rust. `what` names them if there are none.
    pub fn rust<T>(self, what: &str, parser: impl Parser<Output = T>) -> syn::Result<T> {
        let last = self
            .rest
            .last()
            .ok_or_else(|| self.error(format!("expected {what} before this")))?;
        // syn would report an early end on the whole macro call.
        parser.parse2(self.to_stream()).map_err(|error| {
            match error.to_string().strip_prefix("unexpected end of input, ") {
                Some(expected) => syn::Error::new(last.span(), format!("{expected} after this")),
                None => error,
            }
        })
    }

    /// Takes a Rust expression, which ends at the first token that cannot go on with it.
    pub fn expression(&mut self, what: &str) -> syn::Result<Expr> {
        let parse = |input: ParseStream<'_>| Ok((input.parse()?, input.parse::<TokenStream>()?));
        let (expr, rest) = self.rust(what, parse)?;
        self.take(self.rest.len() - rest.into_iter().count());
        Ok(expr)
    }

    pub fn to_stream(self) -> TokenStream {
        self.rest.iter().cloned().collect()
    }
}
