//! The user's expressions, as values of the types that their places need.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, Generics, Type, spanned::Spanned};

use super::generics::uses;
use crate::{
    literals::{as_float, as_number, floated, is_integer},
    types::{is_discrete, is_float, type_name},
};

/// A number of any type as an `f64`, with Rust's own arithmetic.
pub fn to_f64(number: &Expr) -> TokenStream {
    quote_spanned!(number.span()=> __lsys::Number::to_f64(#number))
}

/// A weight, a rate or a term of a total: a number of any type, whose bare literals are floats.
pub fn amount(number: &Expr) -> TokenStream {
    let floated = as_number(number);
    quote_spanned!(number.span()=> __lsys::Number::to_f64(#floated))
}

/// A value for a place of the given type, in a grammar with these generics.
pub fn argument(value: &Expr, ty: &Type, generics: &Generics) -> TokenStream {
    if is_float(ty) {
        return as_float(value).into_token_stream();
    } else if is_discrete(ty) || !is_integer(value) {
        return value.to_token_stream();
    }
    // An alias or a type parameter, which may be a float.
    let float = floated(value);
    let is_concrete = !generics.params.iter().any(|parameter| uses(ty, parameter));
    let check = is_concrete.then(|| check_range(value, ty));
    quote_spanned!(value.span()=> { #check <#ty as __lsys::Number>::from_literals(#value, #float) })
}

/// Warns if an integer does not fit a type. Only the compiler knows what an alias stands for, so it
/// picks one of two functions, of which one is deprecated.
fn check_range(value: &Expr, ty: &Type) -> TokenStream {
    let message = format!(
        "this does not fit in `{}`, and wraps round; use a wider type",
        type_name(ty)
    );
    let check = quote_spanned!(value.span()=> lsystem_check);
    let number = quote!(<#ty as __lsys::Number>);
    quote! {
        struct Fits<const FITS: ::core::primitive::bool>;
        #[allow(dead_code)]
        impl Fits<true> { fn #check() {} }
        #[allow(dead_code)]
        impl Fits<false> { #[deprecated(note = #message)] fn #check() {} }
        Fits::<{ #number::LEAST <= #value && #value <= #number::GREATEST }>::#check();
    }
}
