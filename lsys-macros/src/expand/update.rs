//! The code that rewrites a module in its place, where its successor is of its own kind.

use lsys_language::{Candidate, Role, Sort, Tag};
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    expander::{Expander, by_tag, number},
    layout::{Access, Slot},
    matcher::Next,
    successor::choice,
};
use crate::{
    mentions::Mentions,
    syntax::{Piece, Rule},
};

impl Expander<'_> {
    /// The function `Rules::update` and what it needs, if a step in place can gain anything.
    pub fn update(&self) -> Option<TokenStream> {
        let is_wanted = self.plan.updates && self.plan.has_values && !self.plan.growing.spans;
        let kinds = self.grammar.candidates(Sort::Production).into_iter();
        let simple =
            kinds.filter(|(tag, candidates)| is_wanted && self.is_simple(*tag, candidates));
        let mut all_contacts = Vec::new();
        let code = by_tag(simple.map(|(tag, candidates)| {
            let contacts = self.contacts(tag, &candidates);
            let next = Next::InPlace(&contacts);
            let rules = self.in_turn(&candidates, next, |rule| self.fire_in_place(rule));
            all_contacts.push(contacts);
            (tag, self.written(tag, rules))
        }));
        let find_contacts = self.find_contacts(&all_contacts);
        let cell = self.cell(&all_contacts);
        let module = self.module_type();
        is_wanted.then(|| {
            quote! {
                #cell
                #find_contacts

                // `rewrite` has the same code, and gives its warnings.
                #[allow(unused, nonstandard_style, deprecated)]
                #[inline(always)]
                fn update(
                    __grammar: &Self,
                    __site: __lsys::Site<'_, #module>,
                    __contacts: __lsys::Contacts<'_, __lsys::CursorOf<#module>>,
                    __rng: &mut __lsys::Random,
                    __next: &mut __lsys::SlicesOf<'_, #module>,
                    __own: __lsys::CursorOf<#module>,
                ) -> __lsys::Update {
                    #code
                    __lsys::Update::Reshapes
                }
            }
        })
    }

    /// Whether a kind's rules can be tried without the kernel's help.
    fn is_simple(&self, tag: Tag, candidates: &[Candidate]) -> bool {
        let may_return = |candidate: &Candidate| {
            Mentions::of_rule(&self.grammar.rules[candidate.rule]).may_return()
        };
        !(self.plan.has(tag, Role::DECOMPOSED)
            || self.grammar.pools(candidates)
            || candidates.iter().any(may_return))
    }

    fn fire_in_place(&self, rule: &Rule) -> TokenStream {
        let make = |successor: &[Piece]| match successor {
            [
                Piece::Module {
                    tag,
                    span,
                    arguments,
                },
            ] if rule.is_update(successor) => {
                let (names, bindings): (Vec<_>, Vec<_>) = self
                    .arguments(*tag, *span, arguments, 0)
                    .into_iter()
                    .unzip();
                quote!(#(#bindings)* break '__rules (#(#names,)*);)
            }
            _ => quote!(return __lsys::Update::Reshapes;),
        };
        let Some(arms) = rule.arms() else {
            return make(&rule.successor);
        };
        // The kernel finds the fault again.
        let on_fault = quote!(return __lsys::Update::Reshapes);
        choice(arms, &self.rng(&Mentions::of_rule(rule)), on_fault, make)
    }

    /// Writes the parameters that the rules break with, or else the old ones.
    ///
    /// A loop can be vectorised if its bounds checks come before its conditions, and its writes after.
    fn written(&self, tag: Tag, rules: TokenStream) -> TokenStream {
        let places = |columns, cursor, access| -> Vec<TokenStream> {
            let place = |slot: Slot| slot.place(&columns, &cursor, access);
            self.slots(tag).into_iter().map(place).collect()
        };
        let old = places(
            quote!(__site.columns),
            quote!(__contacts.own()),
            Access::ReadContact,
        );
        let new = places(quote!(__next), quote!(__own), Access::WriteContact);
        let numbers = (0..new.len()).map(number);
        quote! {
            #(let _ = &#new;)*
            let __values = '__rules: { #rules (#(#old,)*) };
            #(#new = __values.#numbers;)*
            return __lsys::Update::Written;
        }
    }
}
