//! A grammar, with the names and the layout that its expansion uses.

use lsys_language::{Plan, Randomness, Sort, Tag};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Generics;

use super::{
    generics,
    layout::{Access, Layout, Slot},
};
use crate::syntax::{Definition, Grammar, Rule};

pub struct Expander<'a> {
    pub definition: &'a Definition,
    pub grammar: &'a Grammar,
    pub plan: Plan,
    pub layout: Layout,
    /// The path of `lsys_core::engine`.
    pub engine: TokenStream,
    pub module: Ident,
    pub group: Ident,
    pub variants: Vec<Ident>,
    /// The grammar's generics that its modules use, with the bounds that the engine needs.
    pub module_generics: Generics,
    /// The grammar's `cfg` attributes, for each item.
    pub cfgs: TokenStream,
}

/// A tag or an index, to take the type that its place needs.
pub fn number(value: impl Into<usize>) -> Literal {
    Literal::usize_unsuffixed(value.into())
}

/// A value of `lsys-language` as code, which is how `Debug` prints it.
pub fn literal(value: impl std::fmt::Debug) -> TokenStream {
    format!("{value:?}").parse().unwrap_or_default()
}

/// `match __site.tag { … }`
pub fn by_tag(arms: impl IntoIterator<Item = (Tag, TokenStream)>) -> TokenStream {
    let arms = arms.into_iter().map(|(tag, code)| {
        let tag = number(tag);
        quote!(#tag => { #code })
    });
    quote!(match __site.tag { #(#arms)* _ => {} })
}

impl<'a> Expander<'a> {
    pub fn new(core: &TokenStream, definition: &'a Definition) -> Self {
        let cfgs = definition
            .attrs
            .iter()
            .filter(|attr| attr.path().is_ident("cfg"));
        let plan = definition.grammar.plan();
        Self {
            definition,
            grammar: &definition.grammar,
            layout: Layout::new(definition, &plan),
            plan,
            engine: quote!(#core::engine),
            module: format_ident!("{}Module", definition.name),
            group: format_ident!("{}Group", definition.name),
            variants: definition.alphabet.variants(),
            module_generics: generics::of_modules(definition),
            cfgs: quote!(#(#cfgs)*),
        }
    }

    /// Where each parameter of a kind is kept.
    pub fn slots(&self, tag: Tag) -> Vec<Slot> {
        self.layout.slots(tag)
    }

    /// Each parameter of a kind, read from `__columns` at the cursor `__at`.
    pub fn parameters(&self, tag: Tag) -> Vec<TokenStream> {
        let read = |slot: Slot| slot.place(&quote!(__columns), &quote!(__at), Access::Direct);
        self.slots(tag).into_iter().map(read).collect()
    }

    /// The column that holds lineages, after those of the parameters, if the grammar has one.
    pub fn lineage_column(&self) -> Option<usize> {
        (self.grammar.randomness == Randomness::Lineage).then_some(self.layout.types.len())
    }

    pub fn module_type(&self) -> TokenStream {
        let module = &self.module;
        let (_, arguments, _) = self.module_generics.split_for_impl();
        quote!(#module #arguments)
    }
}

/// What a successor is made with.
#[derive(Clone, Copy)]
pub struct Maker<'a> {
    /// The name of the generator.
    pub rng: &'a Ident,
    /// The rule, or none for the axiom.
    pub rule: Option<&'a Rule>,
}

impl Maker<'_> {
    /// The kind whose first module in a successor goes on with the lineage of the predecessor.
    pub fn heir(self) -> Option<Tag> {
        let rule = self.rule?;
        (rule.predecessor.len() == 1 && rule.sort != Sort::Drawing).then(|| rule.tag())
    }
}
