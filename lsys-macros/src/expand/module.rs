//! The enum of a grammar's modules, and its packing.

use lsys_language::Tag;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::{
    expander::{Expander, literal, number},
    generics::{bounded, header},
};
use crate::{kind::Parameter, syntax::Definition};

impl Expander<'_> {
    pub fn module_enum(&self) -> TokenStream {
        let Self {
            cfgs,
            module,
            engine,
            ..
        } = self;
        let Definition {
            vis,
            name,
            alphabet,
            ..
        } = self.definition;
        let variants = alphabet
            .kinds
            .iter()
            .zip(&self.variants)
            .map(|(kind, variant)| {
                let attrs = &kind.attrs;
                let doc = self.default_doc(attrs, &kind.signature());
                let types = kind.parameters.iter().map(|parameter| &parameter.ty);
                let fields = match &kind.parameters[..] {
                    [] => None,
                    [Parameter { ty, .. }, _] if kind.asks => {
                        Some(quote!((#ty, <#ty as #engine::Query>::Answer)))
                    }
                    _ => Some(quote!((#(#types),*))),
                };
                quote!(#doc #(#attrs)* #variant #fields,)
            });
        let doc = format!("A module of `{name}`. It prints as in a word.");
        let generics = &self.module_generics;
        let bounds = &generics.where_clause;
        quote! {
            #cfgs
            #[doc = #doc]
            #[allow(dead_code, non_camel_case_types, clippy::all, clippy::pedantic)]
            #vis enum #module #generics #bounds { #(#variants)* }
        }
    }

    /// A variant with a variable for each parameter, and those variables.
    fn variant(&self, tag: Tag, prefix: &str) -> (TokenStream, Vec<Ident>) {
        let variant = &self.variants[usize::from(tag)];
        let count = self.grammar.kind(tag).arity;
        let names: Vec<Ident> = (0..count)
            .map(|index| format_ident!("__{prefix}{index}"))
            .collect();
        let fields = (count > 0).then(|| quote!((#(#names),*)));
        (quote!(Self::#variant #fields), names)
    }

    pub fn module_impls(&self) -> TokenStream {
        [self.standard_traits(), self.stored(), self.module_trait()]
            .into_iter()
            .collect()
    }

    fn standard_traits(&self) -> TokenStream {
        let generics = &self.module_generics;
        let alphabet = &self.definition.alphabet;
        let [clone, copy, debug, display] = [
            quote!(::core::clone::Clone),
            quote!(::core::marker::Copy),
            quote!(::core::fmt::Debug),
            quote!(::core::fmt::Display),
        ]
        .map(|implemented| header(generics, implemented, &self.module));
        let [partial_eq, eq, hash] = [
            quote!(::core::cmp::PartialEq),
            quote!(::core::cmp::Eq),
            quote!(::core::hash::Hash),
        ]
        .map(|implemented| {
            header(
                &bounded(generics, &alphabet.types, &implemented),
                implemented,
                &self.module,
            )
        });

        let with_parameters = || {
            self.grammar
                .tags()
                .filter(|&tag| self.grammar.kind(tag).arity > 0)
        };
        let comparisons = with_parameters().map(|tag| {
            let (ours, a) = self.variant(tag, "a");
            let (theirs, b) = self.variant(tag, "b");
            quote!((#ours, #theirs) => #(*#a == *#b)&&*,)
        });
        let hashes = with_parameters().map(|tag| {
            let (variant, names) = self.variant(tag, "a");
            quote!(#variant => { #(::core::hash::Hash::hash(#names, __state);)* })
        });
        let print = quote! {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { __lsys::print_module(self, __f) }
        };
        quote! {
            #clone { #[inline] fn clone(&self) -> Self { *self } }
            #copy {}
            #debug { #print }
            #display { #print }
            #eq {}

            #partial_eq {
                #[inline]
                fn eq(&self, __other: &Self) -> ::core::primitive::bool {
                    match (self, __other) {
                        #(#comparisons)*
                        _ => ::core::mem::discriminant(self) == ::core::mem::discriminant(__other),
                    }
                }
            }

            #hash {
                fn hash<__H: ::core::hash::Hasher>(&self, __state: &mut __H) {
                    ::core::hash::Hash::hash(&::core::mem::discriminant(self), __state);
                    match self { #(#hashes)* _ => {} }
                }
            }
        }
    }

    fn module_trait(&self) -> TokenStream {
        let Definition {
            name,
            generics,
            fields,
            ..
        } = self.definition;
        let header = header(&self.module_generics, quote!(__lsys::Module), &self.module);
        let has_default =
            generics.params.is_empty() && fields.iter().all(|field| field.default.is_some());
        let default_draw_rules = (has_default && self.grammar.has_drawing()).then(|| {
            quote! {
                fn default_draw_rules() -> ::core::option::Option<__lsys::DrawRules<Self>> {
                    __lsys::Rules::draw_rules(&<#name as ::core::default::Default>::default())
                }
            }
        });
        quote!(#header { #default_draw_rules })
    }

    fn stored(&self) -> TokenStream {
        let header = header(&self.module_generics, quote!(__lsys::Stored), &self.module);
        let (_, arguments, _) = self.module_generics.split_for_impl();
        let family = self.definition.name.to_string();
        let columns = number(self.column_types().len());
        let columns_of = |tag| self.slots(tag).into_iter().map(|slot| number(slot.column));

        let kinds = self.grammar.tags().map(|tag| {
            let name = &self.grammar.kind(tag).printed;
            let columns = columns_of(tag);
            let has_lineage = self.grammar.has_lineage(tag);
            quote!(__lsys::Kind {
                name: ::std::borrow::Cow::Borrowed(#name),
                columns: ::std::borrow::Cow::Borrowed(&[#(#columns),*]),
                has_lineage: #has_lineage,
            })
        });
        let packs = self.grammar.tags().map(|tag| {
            let (variant, names) = self.variant(tag, "a");
            let columns = columns_of(tag);
            let tag = number(tag);
            quote!(#variant => { #(__columns.#columns.push(#names);)* #tag })
        });
        let unpacks = self
            .grammar
            .tags()
            .zip(&self.variants)
            .map(|(tag, variant)| {
                let values = self.parameters(tag);
                let fields = (!values.is_empty()).then(|| quote!((#(#values),*)));
                let tag = number(tag);
                quote!(#tag => Self::#variant #fields,)
            });
        let commands = self.grammar.tags().filter_map(|tag| {
            let command = self.command(tag)?;
            let tag = number(tag);
            Some(quote!(#tag => #command,))
        });

        quote! {
            const __KINDS: &[__lsys::Kind] = &[#(#kinds),*];
            const __WIDTHS: &[[__Index; #columns]; 256] = &__lsys::widths(__KINDS);

            #[doc(hidden)]
            #header {
                type Alphabet = ();
                type Columns = __Columns #arguments;

                fn family(_: &()) -> &::core::primitive::str { #family }

                #[inline]
                fn kinds(_: &()) -> &[__lsys::Kind] { __KINDS }

                #[inline(always)]
                fn width(_: &(), __tag: __Tag) -> [__Index; #columns] { __WIDTHS[__tag as __Index] }

                #[inline]
                fn pack(__module: &Self, _: &(), __columns: &mut Self::Columns) -> ::core::option::Option<__Tag> {
                    ::core::option::Option::Some(match *__module { #(#packs)* })
                }

                #[inline]
                fn unpack(_: &(), __tag: __Tag, __columns: &Self::Columns, __at: [__Index; #columns]) -> Self {
                    match __tag { #(#unpacks)* _ => ::core::unreachable!("a word holds only its own grammar's tags") }
                }

                #[inline(always)]
                fn command<'__a>(
                    _: &'__a (), __tag: __Tag, __columns: &Self::Columns, __at: [__Index; #columns],
                ) -> ::core::option::Option<__lsys::Command<'__a>> {
                    match __tag { #(#commands)* _ => ::core::option::Option::None }
                }
            }
        }
    }

    fn command(&self, tag: Tag) -> Option<TokenStream> {
        let kind = self.definition.alphabet.kind(tag);
        if kind.asks {
            return Some(quote!(::core::option::Option::Some(
                __lsys::Command::Query(__lsys::Sense::Environment)
            )));
        }
        let symbol = kind.symbol()?;
        let values = self
            .parameters(tag)
            .into_iter()
            .zip(&kind.parameters)
            .take(symbol.parameters().len());
        let values = values.map(|(value, Parameter { ty, .. })| {
            let convert = quote_spanned!(ty.span()=> <#ty as __lsys::Number>::to_f64);
            quote!(#convert(#value))
        });
        let symbol = literal(symbol);
        let name = &kind.printed;
        Some(quote!(__lsys::Symbol::#symbol.command(#name, &[#(#values),*])))
    }
}
