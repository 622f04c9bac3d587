//! The code that appends a successor.

use lsys_language::{CLOSE, OPEN, Sort, Symbol, Tag};
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Expr;

use super::{
    expander::{Expander, Maker, number},
    value::{amount, argument, to_f64},
};
use crate::{
    kind::Parameter,
    syntax::{Arm, Code, Piece},
};

/// Picks an arm with one draw, and runs the code that `make` gives for it, or else `on_fault`, which
/// may read `__fault`.
pub fn choice(
    arms: &[Arm],
    rng: &Ident,
    on_fault: TokenStream,
    make: impl Fn(&[Piece]) -> TokenStream,
) -> TokenStream {
    let weights = arms.iter().map(|arm| amount(&arm.weight));
    let first = make(&arms[0].successor);
    let numbers = 1..arms.len();
    let others = arms[1..].iter().map(|arm| make(&arm.successor));
    quote! {
        let __weights = [#(#weights),*];
        match __site.choose(#rng, &__weights) {
            ::core::result::Result::Err(__fault) => #on_fault,
            #(::core::result::Result::Ok(#numbers) => { #others })*
            ::core::result::Result::Ok(_) => { #first }
        }
    }
}

impl Expander<'_> {
    /// Appends a whole successor to `__out`.
    pub fn successor(&self, pieces: &[Piece], maker: Maker<'_>) -> TokenStream {
        let heir = maker.heir().and(self.lineage_column()).map(number).map(|column| {
            quote!(let mut __heir = ::core::option::Option::Some(__site.columns.#column[__site.cursor[#column]]);)
        });
        let pieces = self.pieces(pieces, maker);
        quote!(#heir #pieces)
    }

    /// The lineage of a new module, if its kind has one.
    fn lineage(&self, tag: Tag, maker: Maker<'_>) -> Option<TokenStream> {
        let rng = maker.rng;
        self.grammar.has_lineage(tag).then(|| match maker.rule {
            Some(rule) if rule.sort == Sort::Drawing => quote!(0),
            _ if maker.heir() == Some(tag) => {
                quote!(__heir.take().unwrap_or_else(|| __lsys::draw_lineage(#rng)))
            }
            _ => quote!(__lsys::draw_lineage(#rng)),
        })
    }

    fn pieces(&self, mut pieces: &[Piece], maker: Maker<'_>) -> TokenStream {
        let mut code = TokenStream::new();
        while let Some(first) = pieces.first() {
            let (taken, next) = match first {
                Piece::Choice(arms) => {
                    let on_fault = quote!(return ::core::result::Result::Err(__fault));
                    let branching =
                        || choice(arms, maker.rng, on_fault, |arm| self.pieces(arm, maker));
                    (1, self.looked_up(arms, maker).unwrap_or_else(branching))
                }
                Piece::Block { code, produced } => {
                    let block = self.code(code, produced, maker);
                    (1, quote!(let () = #block;))
                }
                Piece::Module { .. } => self.run(pieces, maker),
            };
            code.extend(next);
            pieces = &pieces[taken..];
        }
        code
    }

    /// The modules at the start of `pieces`, and how many pieces that takes.
    ///
    /// A bracket that is still open at a choice or a block takes all up to its partner, which a
    /// guard appends however that code is left.
    fn run(&self, pieces: &[Piece], maker: Maker<'_>) -> (usize, TokenStream) {
        let len = pieces
            .iter()
            .take_while(|piece| matches!(piece, Piece::Module { .. }))
            .count();
        let left_open = (0..len).find_map(|open| {
            Some((
                open,
                self.partner(pieces, open).filter(|&(at, _)| at >= len)?,
            ))
        });
        let Some((open, (close, tag))) = left_open else {
            return (len, self.modules(&pieces[..len], maker));
        };
        let start = self.modules(&pieces[..=open], maker);
        let inside = self.pieces(&pieces[open + 1..close], maker);
        let lineage = self
            .lineage(tag, maker)
            .map_or(quote!(None), |lineage| quote!(Some(#lineage)));
        let tag = number(tag);
        let code = quote! {
            #start
            {
                let __enclosure = __lsys::Enclosure { lineage: ::core::option::Option::#lineage, out: &mut *__out, close: #tag };
                let __out = &mut *__enclosure.out;
                #inside
            }
        };
        (close + 1, code)
    }

    /// The index and the tag of the piece that closes a `[` or a `{`.
    fn partner(&self, pieces: &[Piece], open: usize) -> Option<(usize, Tag)> {
        let bracket = |piece: &Piece| match piece {
            Piece::Module { tag, arguments, .. } if arguments.is_empty() => {
                Some((*tag, self.definition.alphabet.kind(*tag).symbol()?))
            }
            _ => None,
        };
        let (_, opener) = bracket(&pieces[open])?;
        let closer = match opener {
            Symbol::StartBranch => Symbol::EndBranch,
            Symbol::StartPolygon => Symbol::EndPolygon,
            _ => return None,
        };
        let mut depth = 0;
        let mut branches = 0;
        for (index, piece) in pieces.iter().enumerate().skip(open) {
            let Some((tag, symbol)) = bracket(piece) else {
                continue;
            };
            depth += i32::from(symbol == opener) - i32::from(symbol == closer);
            branches += i32::from(tag == OPEN) - i32::from(tag == CLOSE);
            if depth == 0 {
                // A polygon that is written by its names may cross the edge of a branch.
                return (branches == 0).then_some((index, tag));
            }
        }
        None
    }

    /// `let name: Type = value;` for each parameter of a module.
    pub fn arguments(
        &self,
        tag: Tag,
        span: Span,
        arguments: &[Expr],
        first: usize,
    ) -> Vec<(Ident, TokenStream)> {
        let kind = self.definition.alphabet.kind(tag);
        let is_color = matches!(
            kind.symbol(),
            Some(Symbol::NextColor | Symbol::PreviousColor)
        );
        let bind = |(index, parameter): (usize, &Parameter)| {
            let value = match arguments.get(index) {
                // A colour's index is as often an integer as a float.
                Some(value) if is_color && !kind.declared => to_f64(value),
                Some(value) => argument(value, &parameter.ty, &self.definition.generics),
                None => quote!(::core::default::Default::default()),
            };
            // A type error also points at the type, which for a turtle module is written nowhere.
            let ty = match kind.declared {
                true => parameter.ty.to_token_stream(),
                false => quote_spanned!(span=> ::core::primitive::f64),
            };
            let name = format_ident!("__argument{}", first + index);
            let binding = quote!(let #name: #ty = #value;);
            (name, binding)
        };
        kind.parameters.iter().enumerate().map(bind).collect()
    }

    /// Evaluates all the arguments in order, and then appends once to each column.
    fn modules(&self, run: &[Piece], maker: Maker<'_>) -> TokenStream {
        let mut tags = Vec::new();
        let mut bindings = Vec::new();
        let mut columns = vec![Vec::new(); self.layout.types.len() + 1];
        for piece in run {
            let Piece::Module {
                tag,
                span,
                arguments,
            } = piece
            else {
                continue;
            };
            tags.push(number(*tag));
            let arguments = self.arguments(*tag, *span, arguments, bindings.len());
            for ((name, binding), slot) in arguments.into_iter().zip(self.slots(*tag)) {
                bindings.push(binding);
                columns[slot.column].push(name.into_token_stream());
            }
            if let Some(column) = self.lineage_column() {
                columns[column].extend(self.lineage(*tag, maker));
            }
        }
        let used = columns
            .iter()
            .enumerate()
            .filter(|(_, values)| !values.is_empty());
        let appends = used.map(|(column, values)| {
            let column = number(column);
            quote!(__out.columns.#column.extend_from_slice(&[#(#values),*]);)
        });
        quote!(#(#bindings)* __out.tags.extend_from_slice(&[#(#tags),*]); #(#appends)*)
    }

    fn code(&self, code: &Code, produced: &[Vec<Piece>], maker: Maker<'_>) -> TokenStream {
        match code {
            Code::Token(token) => token.to_token_stream(),
            Code::Group(delimiter, span, inner) => {
                let inner = inner.iter().map(|code| self.code(code, produced, maker));
                let mut group = Group::new(*delimiter, inner.collect());
                group.set_span(*span);
                group.into_token_stream()
            }
            Code::Produce(index) => {
                let successor = self.pieces(&produced[*index], maker);
                quote!({ #successor __site.check_length(__out)?; })
            }
        }
    }
}
