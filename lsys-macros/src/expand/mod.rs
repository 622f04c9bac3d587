//! From a checked grammar to Rust. Nothing here can fail.
//!
//! The output names everything by full paths or through `__lsys`, so no item of the user's can
//! change its meaning.

mod apply;
mod columns;
mod condition;
mod contacts;
mod continuous;
mod drawing;
mod expander;
mod fields;
mod gauges;
mod generics;
mod layout;
mod look_up;
mod matcher;
mod module;
mod rules;
mod scope;
mod successor;
mod update;
mod value;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::expander::Expander;
use crate::syntax::{Definition, Warning};

pub fn definition(core: &TokenStream, definition: &Definition) -> TokenStream {
    let expander = Expander::new(core, definition);
    let Expander { engine, cfgs, .. } = &expander;
    let types = [
        expander.grammar_struct(),
        expander.module_enum(),
        expander.group_enum(),
    ];
    let machinery = [
        expander.grammar_impls(),
        expander.columns(),
        expander.module_impls(),
    ];
    // These hold the user's own Rust, so rustc's lints stay on.
    let user_code = [expander.constructor(), expander.rules()];
    let warnings = definition.warnings.iter().map(warning);
    let lints = definition.attrs.iter().filter(|attr| is_lint(attr));
    let prelude = quote! {
        #[allow(unused_imports)]
        use #engine::{
            self as __lsys, DebugField as _, FindThreads as _, Margin as _, PrintParameter as _,
            ReadField as _, ReuseBuffers as _, rand::RngExt as _,
        };
    };
    quote! {
        #(#types)*

        #cfgs
        #[allow(
            unused_qualifications, irrefutable_let_patterns, private_bounds, private_interfaces,
            unused_parens, unused_braces, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
        )]
        #(#lints)*
        const _: () = {
            #prelude
            #[allow(unused, nonstandard_style, deprecated, unpredictable_function_pointer_comparisons)]
            const _: () = {
                type __Index = ::core::primitive::usize;
                type __Tag = ::core::primitive::u8;
                #(#machinery)*
            };
            #(#user_code)*
            #(#warnings)*
        };
    }
}

fn is_lint(attr: &syn::Attribute) -> bool {
    ["allow", "warn", "deny"]
        .iter()
        .any(|level| attr.path().is_ident(level))
}

/// A macro cannot warn on stable Rust, so this uses something deprecated, on the user's token.
fn warning(
    Warning {
        span,
        message,
        attrs,
    }: &Warning,
) -> TokenStream {
    let name = Ident::new("lsystem_check", *span);
    let attrs = attrs
        .iter()
        .filter(|attr| is_lint(attr) || attr.path().is_ident("cfg"));
    quote! {
        #(#attrs)*
        const _: () = {
            #[deprecated(note = #message)]
            #[allow(non_upper_case_globals)]
            const #name: () = ();
            #name
        };
    }
}
