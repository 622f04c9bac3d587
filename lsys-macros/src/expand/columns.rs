//! The storage of a word's parameters.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, parse_quote};

use super::{
    expander::{Expander, number},
    generics::{bounded, header},
};

impl Expander<'_> {
    /// The type of each column.
    pub fn column_types(&self) -> Vec<Type> {
        let lineages = self
            .lineage_column()
            .map(|_| parse_quote!(::core::primitive::u64));
        self.layout.types.iter().cloned().chain(lineages).collect()
    }

    pub fn columns(&self) -> TokenStream {
        let generics = &self.module_generics;
        let bounds = &generics.where_clause;
        let types = self.column_types();
        let count = number(types.len());
        let column: Vec<_> = (0..types.len()).map(number).collect();
        let mut slice_generics = generics.clone();
        slice_generics.params.insert(0, parse_quote!('__slices));
        let (_, slice_arguments, _) = slice_generics.split_for_impl();
        let lineages = self.lineage_column().map(number).map(|column| {
            quote! {
                const HAS_LINEAGE: ::core::primitive::bool = true;

                #[inline]
                fn lineages(&self) -> &[::core::primitive::u64] { &self.#column }

                #[inline]
                fn lineages_mut(&mut self) -> ::core::option::Option<&mut ::std::vec::Vec<::core::primitive::u64>> {
                    ::core::option::Option::Some(&mut self.#column)
                }
            }
        });
        let copies = column.iter().enumerate().map(|(place, column)| {
            let copy = quote!(__lsys::copy_run::<_, 8>(&mut self.#column, &__source.#column, __from[#column], __to[#column]););
            // Most copies are of modules without rules, which have no values in such a column.
            match self.layout.are_apart.get(place) {
                Some(true) => quote!(if __from[#column] < __to[#column] { #copy }),
                _ => copy,
            }
        });
        let implement = |implemented, bound: TokenStream| {
            let types = types.iter().filter(|_| !bound.is_empty());
            header(
                &bounded(generics, types, &bound),
                implemented,
                &quote!(__Columns),
            )
        };
        let [clone, default, debug, columns] = [
            quote!(::core::clone::Clone),
            quote!(::core::default::Default),
            quote!(::core::fmt::Debug),
            quote!(__lsys::Columns),
        ]
        .map(|implemented| implement(implemented, TokenStream::new()));
        let parse = implement(quote!(__lsys::ParseColumns), quote!(::core::str::FromStr));
        let save = implement(
            quote!(__lsys::SaveColumns),
            quote!(__lsys::serde::Serialize + __lsys::serde::de::DeserializeOwned),
        );
        let arbitrary = implement(
            quote!(__lsys::ArbitraryColumns),
            quote!(__lsys::proptest::arbitrary::Arbitrary),
        );
        let other =
            quote!(_ => ::core::unreachable!("a kind names only its own grammar's columns"));

        quote! {
            pub struct __Columns #generics (#(::std::vec::Vec<#types>,)*) #bounds;

            pub struct __Slices #slice_generics (#(&'__slices mut [#types],)* &'__slices ()) #bounds;

            #clone {
                fn clone(&self) -> Self { Self(#(::core::clone::Clone::clone(&self.#column),)*) }
            }

            #default {
                fn default() -> Self { Self(#(::std::vec::Vec::<#types>::new(),)*) }
            }

            #debug {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { __f.write_str("Columns") }
            }

            #columns {
                type Cursor = [__Index; #count];
                type Slices<'__slices> = __Slices #slice_arguments;

                #lineages

                #[inline]
                fn slices(&mut self) -> Self::Slices<'_> { __Slices(#(&mut self.#column,)* &()) }

                fn split(__slices: Self::Slices<'_>, __at: Self::Cursor) -> [Self::Slices<'_>; 2] {
                    let __halves = (#(__slices.#column.split_at_mut(__at[#column]),)*);
                    [__Slices(#((__halves.#column).0,)* &()), __Slices(#((__halves.#column).1,)* &())]
                }

                #[inline]
                fn column(&self, __column: __Index) -> &dyn __lsys::Column {
                    match __column { #(#column => &self.#column,)* #other }
                }

                #[inline]
                fn column_mut(&mut self, __column: __Index) -> &mut dyn __lsys::Column {
                    match __column { #(#column => &mut self.#column,)* #other }
                }

                #[inline]
                fn end(&self) -> Self::Cursor { [#(self.#column.len(),)*] }

                #[inline]
                fn truncate(&mut self, __end: Self::Cursor) { #(self.#column.truncate(__end[#column]);)* }

                #[inline(always)]
                fn extend_from(&mut self, __source: &Self, __from: Self::Cursor, __to: Self::Cursor) {
                    #(#copies)*
                }

                fn print(&self, __column: __Index, __index: __Index, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    match __column { #(#column => (&&&__lsys::Probe(&self.#column[__index])).print_parameter(__f),)* #other }
                }
            }

            #parse {
                fn parse(&mut self, __column: __Index, __text: &::core::primitive::str) -> ::core::option::Option<()> {
                    match __column { #(#column => __lsys::parse_into(&mut self.#column, __text),)* #other }
                }
            }

            __lsys::if_serde! {
                #save {
                    fn save<__S: __lsys::serde::ser::SerializeSeq>(
                        &self, __column: __Index, __index: __Index, __seq: &mut __S,
                    ) -> ::core::result::Result<(), __S::Error> {
                        match __column { #(#column => __seq.serialize_element(&__lsys::Exact(&self.#column[__index])),)* #other }
                    }

                    fn load<'__de, __A: __lsys::serde::de::SeqAccess<'__de>>(
                        &mut self, __column: __Index, __seq: &mut __A,
                    ) -> ::core::result::Result<(), __A::Error> {
                        match __column { #(#column => __lsys::load_value(__seq).map(|__value| self.#column.push(__value)),)* #other }
                    }
                }
            }

            __lsys::if_proptest! {
                #arbitrary {
                    fn one_value(__column: __Index) -> __lsys::proptest::strategy::BoxedStrategy<Self> {
                        match __column { #(#column => __lsys::arbitrary_column(|__columns: &mut Self| &mut __columns.#column),)* #other }
                    }
                }
            }
        }
    }
}
