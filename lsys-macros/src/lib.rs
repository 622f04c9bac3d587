//! The `lsystem!` macro of lsys.
//!
//! Use it through the `lsys-rs` package, or with `lsys-core` as your only other dependency.

mod alphabet;
mod check;
mod errors;
mod expand;
mod kind;
mod literals;
#[cfg(test)]
mod mangle;
mod mentions;
mod notation;
mod parse;
mod syntax;
mod types;

use proc_macro2::TokenStream;

use crate::errors::Errors;

/// Defines L-system grammars, checked at compile time.
///
/// `grammar Name { … }` makes a struct `Name` that implements `Grammar`, and an enum `NameModule`.
/// The manual of `lsys-rs` describes the language.
///
/// ```
/// use lsys_core::Grammar;
///
/// lsys_macros::lsystem! {
///     grammar Algae {
///         module A, B;
///         axiom A;
///         A -> A B;
///         B -> A;
///     }
/// }
///
/// assert_eq!(Algae::default().derive(4).unwrap().to_string(), "ABAABABA");
/// ```
#[proc_macro]
pub fn lsystem(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    compile(input.into()).into()
}

/// Parses, checks and expands. What is wrong is reported and left out, and the rest still expands,
/// so that one mistake gives one message.
fn compile(input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let (core, definitions) = parse::input(input, &mut errors);
    let mut output = TokenStream::new();
    for mut definition in definitions {
        check::definition(&mut definition, &mut errors);
        output.extend(expand::definition(&core, &definition));
    }
    errors.into_tokens().into_iter().chain(output).collect()
}
