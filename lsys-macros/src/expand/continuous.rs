//! The code behind `solve`, `when` and `rate` rules.

use std::collections::BTreeMap;

use lsys_language::{End, Notation, Sort, Tag};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::parse_quote;

use super::{
    condition::{Testing, tested},
    expander::{Expander, by_tag},
    matcher::Next,
    value::{amount, argument},
};
use crate::{
    mentions::{Mentions, whole},
    syntax::Rule,
};

impl Expander<'_> {
    /// The functions `Rules::is_watched`, `Rules::watch` and `Rules::derivatives`.
    pub fn continuous(&self) -> TokenStream {
        let mut by_kind = BTreeMap::<Tag, Vec<&Rule>>::new();
        for rule in self
            .grammar
            .rules
            .iter()
            .filter(|rule| rule.sort.is_continuous())
        {
            by_kind.entry(rule.tag()).or_default().push(rule);
        }
        let watches = by_tag(by_kind.iter().map(|(&tag, rules)| {
            let watches = rules
                .iter()
                .enumerate()
                .map(|(number, rule)| self.watch(rule, number));
            (tag, watches.collect())
        }));
        let derivatives = by_tag(by_kind.iter().map(|(&tag, rules)| {
            // Later rules go first, so that the first to give a parameter a rate has the last word.
            let rules = rules
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, rule)| rule.sort != Sort::Event);
            (
                tag,
                rules
                    .map(|(number, rule)| self.derivatives(rule, number))
                    .collect(),
            )
        }));
        let watched = by_kind
            .iter()
            .filter(|(_, rules)| !rules.iter().all(|rule| self.always_holds(rule)))
            .map(|(tag, _)| tag);
        let module = self.module_type();
        quote! {
            #[inline]
            fn is_watched(__tag: ::core::primitive::u8) -> ::core::primitive::bool {
                [#(#watched),*].contains(&__tag)
            }

            fn watch(__grammar: &Self, __site: __lsys::Site<'_, #module>, __watch: &mut __lsys::Watch<'_>) {
                // Only successors draw, so no rule reads this.
                let __rng = &mut ();
                #[allow(unused_variables, unused_mut)]
                #watches
            }

            #[inline]
            fn derivatives(
                __grammar: &Self,
                __site: __lsys::Site<'_, #module>,
                __regime: &__lsys::Regime,
                __rates: &mut [::core::primitive::f64],
            ) {
                let __rng = &mut ();
                #derivatives
            }
        }
    }

    /// Whether it is a `solve` rule that asks nothing of its module.
    fn always_holds(&self, rule: &Rule) -> bool {
        let mut parameters = rule.patterns().flat_map(|module| &module.parameters);
        rule.sort == Sort::Equation
            && rule.conditions.is_empty()
            && parameters.all(|pattern| self.grammar.notation.covers(pattern, &parse_quote!(_)))
    }

    /// Notes whether a rule holds. It has this number among the continuous rules of its kind.
    fn watch(&self, rule: &Rule, number: usize) -> TokenStream {
        let cases = rule.cases().zip(1_u8..).map(|(case, id)| {
            let holds = match rule.sort {
                Sort::Event => quote!(__watch.fall_due();),
                _ => quote!(__watch.hold(#number, #id);),
            };
            self.matched(
                rule,
                &case,
                End::First,
                Next::Appended,
                tested(&rule.conditions, Testing::Watched, holds),
            )
        });
        let totals = self
            .grammar
            .gauges(|other| other.number == rule.number)
            .totals;
        let totals = totals
            .iter()
            .map(|&index| Mentions::of_total(&self.grammar.totals[index]));
        let mut tests = totals.chain([Mentions::of_tests(rule)]);
        let is_timed = tests.any(|mentions| mentions.has("age") || mentions.has("time"));
        let timed = is_timed.then(|| quote!(__watch.read_time();));
        self.block(rule, quote!(#timed #(#cases)*))
    }

    /// Sets a rule's derivatives, in the case in which it held.
    fn derivatives(&self, rule: &Rule, number: usize) -> TokenStream {
        let parameters = &self.definition.alphabet.kind(rule.tag()).parameters;
        let mut sets = TokenStream::new();
        for derivative in &rule.derivatives {
            let index = derivative.parameter;
            let variable = whole(&rule.predecessor[0].parameters[index]);
            let value = argument(
                &derivative.value,
                &parameters[index].ty,
                &self.definition.generics,
            );
            let rate = quote_spanned!(derivative.span=> __lsys::Float::rate(#variable, #value));
            sets.extend(quote!(__rates[#index] = #rate;));
        }
        let patience = parameters.len();
        sets.extend(
            rule.hazard
                .iter()
                .map(amount)
                .map(|hazard| quote!(__rates[#patience] -= #hazard;)),
        );

        let sets = tested(&rule.conditions, Testing::ForBindings, sets);
        let cases = rule.cases().zip(1_u8..).map(|(case, id)| {
            let sets = self.matched(rule, &case, End::First, Next::Appended, sets.clone());
            quote!(if __regime.case(#number) == #id { #sets })
        });
        self.block(rule, cases.collect())
    }
}
