//! Generic parameters and bounds.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{GenericParam, Generics, Type, WherePredicate, parse_quote};

use crate::{mentions::Mentions, syntax::Definition};

pub fn name(parameter: &GenericParam) -> &Ident {
    match parameter {
        GenericParam::Type(parameter) => &parameter.ident,
        GenericParam::Lifetime(parameter) => &parameter.lifetime.ident,
        GenericParam::Const(parameter) => &parameter.ident,
    }
}

pub fn uses(code: &impl ToTokens, parameter: &GenericParam) -> bool {
    Mentions::of(code).has(name(parameter))
}

/// The parameters that the grammar's modules use, so that a word's type names no closure.
pub fn of_modules(definition: &Definition) -> Generics {
    let columns = &definition.alphabet.types;
    let (used, unused): (Vec<_>, Vec<_>) = definition
        .generics
        .params
        .iter()
        .cloned()
        .partition(|parameter| columns.iter().any(|ty| uses(ty, parameter)));
    let stands = |code: &dyn ToTokens| !unused.iter().any(|parameter| uses(&code, parameter));

    let mut generics = Generics {
        params: used.iter().cloned().collect(),
        ..Generics::default()
    };
    let mut predicates: Vec<WherePredicate> = Vec::new();
    for parameter in &mut generics.params {
        match parameter {
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                *bounds = bounds
                    .iter()
                    .filter(|bound| stands(bound))
                    .cloned()
                    .collect();
                predicates.push(parse_quote!(#ident: 'static));
            }
            GenericParam::Lifetime(syn::LifetimeParam {
                lifetime, bounds, ..
            }) => {
                bounds.clear();
                predicates.push(parse_quote!(#lifetime: 'static));
            }
            GenericParam::Const(_) => {}
        }
    }
    let written = definition
        .generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    predicates.extend(written.filter(|predicate| stands(predicate)).cloned());
    // A query's answer is `Copy` already, and its type has a path that only the impls can name.
    for ty in columns
        .iter()
        .filter(|ty| !Mentions::of(ty).has("__lsys"))
        .filter(|ty| used.iter().any(|parameter| uses(ty, parameter)))
    {
        predicates.push(parse_quote!(#ty: ::core::marker::Copy));
    }
    generics.make_where_clause().predicates.extend(predicates);
    generics
}

/// Adds `bound` for each type. The binder makes an implementation vanish where a concrete type
/// lacks the bound, which would otherwise be an error.
pub fn bounded<'a>(
    generics: &Generics,
    types: impl IntoIterator<Item = &'a Type>,
    bound: &TokenStream,
) -> Generics {
    let mut generics = generics.clone();
    let predicates = types
        .into_iter()
        .map(|ty| -> WherePredicate { parse_quote!(for<'__any> (#ty): #bound) });
    generics.make_where_clause().predicates.extend(predicates);
    generics
}

/// `impl<…> Trait for Name<…> where …`
pub fn header(generics: &Generics, implemented: TokenStream, name: &impl ToTokens) -> TokenStream {
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote::quote!(#[automatically_derived] impl #parameters #implemented for #name #arguments #bounds)
}
