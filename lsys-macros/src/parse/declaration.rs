//! Fields, modules and queries.

use lsys_language::Symbol;
use proc_macro2::{Delimiter, Ident};
use syn::{
    Attribute, Expr, LitStr, Token, Type,
    ext::IdentExt,
    parse::{Parse, ParseStream, Parser as _},
    parse_quote,
};

use super::{
    parser::Parser,
    statement::{KEYWORDS, attributes},
    tokens::{Tokens, contents},
};
use crate::{
    kind::{Kind, Name, Parameter},
    syntax::Field,
};

/// What a declaration of modules starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declares {
    Modules,
    Queries,
}

impl Parser<'_> {
    /// `let name: Type = default`
    pub(super) fn field(&mut self, attrs: &[Attribute], mut tokens: Tokens<'_>) -> syn::Result<()> {
        const FORM: &str = "let shrink: f64 = 0.75;";
        let name = tokens.identifier(FORM)?;
        self.claim(&name)?;
        let typed = |input: ParseStream<'_>| {
            let ty: Type = input.parse()?;
            let default = input
                .parse::<Option<Token![=]>>()?
                .map(|_| input.parse::<Expr>())
                .transpose()?;
            if input.is_empty() {
                Ok((ty, default))
            } else {
                Err(input.error("expected `;` before this"))
            }
        };
        let parsed = tokens
            .expect(":", FORM)
            .and_then(|()| tokens.rust("a type", typed));
        // A broken field stays, so that its uses give no errors of their own.
        let stand_in = || {
            (
                parse_quote!(::core::primitive::f64),
                Some(parse_quote!(0.0)),
            )
        };
        let (ty, default) = self.errors.keep(parsed).unwrap_or_else(stand_in);
        let attrs = self.plain_attributes(attrs);
        self.definition.fields.push(Field {
            attrs,
            name,
            ty,
            default,
        });
        Ok(())
    }

    /// `module A, B(x: f64) as "A"` or `query Sun(Exposure)`
    pub(super) fn modules(
        &mut self,
        attrs: &[Attribute],
        mut tokens: Tokens<'_>,
        declares: Declares,
    ) -> syn::Result<()> {
        let asks = declares == Declares::Queries;
        loop {
            let mut own = tokens.until(&[","]);
            let attrs = [attrs, &attributes(&mut own, self.errors)].concat();
            let attrs = self.plain_attributes(&attrs);
            let form = if asks {
                "query Sun(Exposure);"
            } else {
                "module A, B(x: f64);"
            };
            let mut written = own
                .name()
                .ok_or_else(|| own.error(format!("expected a name, as in `{form}`")))?;
            if asks && !written.text.starts_with('?') {
                written.text.insert(0, '?');
            }
            match self.kind(attrs, written.clone(), &mut own, declares) {
                Ok(kind) => self.definition.alphabet.declare(kind, self.errors),
                Err(error) => {
                    self.errors.push(error);
                    self.definition.alphabet.excuse(&written.text);
                }
            }
            if !own.is_empty() {
                self.errors
                    .push(own.error("expected `,` or `;` before this"));
                while let Some(name) = own.name() {
                    self.definition.alphabet.excuse(&name.text);
                    own.group(Delimiter::Parenthesis);
                }
            }
            if !tokens.eat(",") || tokens.is_empty() {
                return Ok(());
            }
        }
    }

    fn kind(
        &self,
        attrs: Vec<Attribute>,
        written: Name,
        tokens: &mut Tokens<'_>,
        declares: Declares,
    ) -> syn::Result<Kind> {
        let asks = declares == Declares::Queries;
        let Name { text, span } = &written;
        let list = tokens.group(Delimiter::Parenthesis);
        let mut printed = text.clone();
        if tokens.eat("as") {
            printed = printed_name(tokens)?;
        }
        let error = |message: String| Err(syn::Error::new(*span, message));
        if KEYWORDS
            .iter()
            .chain(&["when", "solve", "choose", "do", "any", "$", "'"])
            .any(|word| word == text)
        {
            return error(format!(
                "`{text}` has a meaning of its own in a grammar; choose another name"
            ));
        } else if asks && !text[1..].starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return error("a query's name is a word, as in `query Sun(Exposure);`".into());
        } else if asks && Symbol::printed(&printed).is_some() {
            return error(format!(
                "`{printed}` is a turtle module; choose another name"
            ));
        }

        let parameters = match list {
            Some(list) if asks => {
                let ty =
                    Tokens::new(&contents(list), list.span_close()).rust("a type", Type::parse)?;
                let answer = parse_quote!(<#ty as __lsys::Query>::Answer);
                vec![
                    Parameter {
                        name: "message".into(),
                        ty,
                    },
                    Parameter {
                        name: "answer".into(),
                        ty: answer,
                    },
                ]
            }
            None if asks => {
                return error(format!(
                    "a query needs a type, as in `query {}(Exposure);`",
                    &text[1..]
                ));
            }
            Some(list) => parameters.parse2(list.stream())?,
            None => Vec::new(),
        };
        Ok(Kind {
            attrs,
            written,
            printed,
            parameters,
            declared: true,
            asks,
        })
    }
}

/// `x: f64, n: u32`
fn parameters(input: ParseStream<'_>) -> syn::Result<Vec<Parameter>> {
    let mut parameters: Vec<Parameter> = Vec::new();
    while !input.is_empty() {
        input.call(Attribute::parse_outer)?;
        if !(input.peek(Ident::peek_any) && input.peek2(Token![:])) {
            return Err(input.error("a parameter needs a name and a type, as in `length: f64`"));
        }
        let name = input.call(Ident::parse_any)?;
        if name != "_" && parameters.iter().any(|taken| name == taken.name) {
            return Err(syn::Error::new(
                name.span(),
                format!("`{name}` is already a parameter; rename one"),
            ));
        }
        input.parse::<Token![:]>()?;
        parameters.push(Parameter {
            name: name.to_string(),
            ty: input.parse()?,
        });
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(parameters)
}

/// The `"name"` after `as`, which must read back from a printed word.
fn printed_name(tokens: &mut Tokens<'_>) -> syn::Result<String> {
    let literal = tokens
        .until(&[])
        .rust("a name in quotes", <LitStr as Parse>::parse)?;
    let name = literal.value();
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let mut letters = name.chars();
    let fits = match letters.next() {
        Some(first) if is_letter(first) || "@?~".contains(first) => letters.all(is_letter),
        Some(first) => !first.is_whitespace() && !"()".contains(first) && letters.next().is_none(),
        None => false,
    };
    fits.then_some(name).ok_or_else(|| {
        syn::Error::new(
            literal.span(),
            "a module prints as one sign, or as letters and digits",
        )
    })
}
