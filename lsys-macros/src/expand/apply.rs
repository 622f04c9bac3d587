//! The code that picks a rule for a module, and appends its successor.

use lsys_language::{Candidate, Sort};
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    condition::{Testing, binds, mark_used, tested},
    expander::{Expander, Maker, by_tag},
    matcher::Next,
    value::amount,
};
use crate::{
    mentions::Mentions,
    syntax::{Piece, Rule},
};

impl Expander<'_> {
    /// Tries the rules of one sort, and appends the successor of the one that applies.
    pub fn apply(&self, sort: Sort) -> TokenStream {
        let fire = |rule: &Rule| self.fire(rule, &rule.successor);
        let code = by_tag(
            self.grammar
                .candidates(sort)
                .into_iter()
                .map(|(tag, candidates)| {
                    if self.grammar.pools(&candidates) {
                        (tag, self.by_chance(&candidates, sort))
                    } else {
                        (tag, self.in_turn(&candidates, Next::Appended, fire))
                    }
                }),
        );
        quote!(#code ::core::result::Result::Ok(::core::option::Option::None))
    }

    /// Runs what `fire` gives, which must return, for the first candidate that matches.
    pub fn in_turn(
        &self,
        candidates: &[Candidate],
        next: Next<'_>,
        fire: impl Fn(&Rule) -> TokenStream,
    ) -> TokenStream {
        let attempt = |candidate: &Candidate| {
            let rule = &self.grammar.rules[candidate.rule];
            let body = tested(&rule.conditions, Testing::Plainly, fire(rule));
            let cases = rule
                .cases()
                .map(|case| self.matched(rule, &case, candidate.end, next, body.clone()));
            self.block(rule, cases.collect())
        };
        candidates.iter().map(attempt).collect()
    }

    /// Weighs the alternatives of every candidate that matches, and applies one of them.
    fn by_chance(&self, candidates: &[Candidate], sort: Sort) -> TokenStream {
        let mut weigh = TokenStream::new();
        let mut apply = TokenStream::new();
        let mut count = 0;
        for (number, candidate) in candidates.iter().enumerate() {
            let rule = &self.grammar.rules[candidate.rule];
            let rng = self.rng(&Mentions::of_rule(rule));
            let stakes = rule.stakes();
            let slots: Vec<usize> = (count..count + stakes.len()).collect();
            count += slots.len();
            let weights: Vec<_> = stakes
                .iter()
                .map(|stake| stake.weight.map_or(quote!(1.0), amount))
                .collect();
            let fires = stakes.iter().map(|stake| self.fire(rule, stake.successor));
            let mut fire = quote!(#(if __chosen == #slots { #fires })*);
            let uses = mark_used(&rule.conditions);

            // A `let` is run again for its variables, with the draws that it had the first time.
            let mut remember = TokenStream::new();
            if rule.conditions.iter().any(binds) {
                let swap = quote!(::core::mem::swap(#rng, &mut __draws[#number]););
                let replay = tested(
                    &rule.conditions,
                    Testing::Plainly,
                    quote!(#swap #uses #fire),
                );
                fire = quote!(#swap #replay);
                remember = quote!(__draws[#number] = ::core::clone::Clone::clone(&*#rng););
            }

            let mut weigh_cases = TokenStream::new();
            let mut apply_cases = TokenStream::new();
            for (case, id) in rule.cases().zip(1_usize..) {
                let matched = |body| self.matched(rule, &case, candidate.end, Next::Appended, body);
                let note = quote!(#uses __cases[#number] = #id; #(__pool[#slots] = #weights;)*);
                let test = matched(tested(&rule.conditions, Testing::Plainly, note));
                weigh_cases.extend(quote!(if __cases[#number] == 0 { #remember #test }));
                let fire = matched(fire.clone());
                apply_cases.extend(quote!(if __cases[#number] == #id { #fire }));
            }
            weigh.extend(self.block(rule, weigh_cases));
            apply.extend(self.block(rule, apply_cases));
        }
        let rules = candidates.len();
        let has_choice = match sort {
            Sort::Hazard => quote!(__pool != [0.0; #count]),
            _ => quote!(__cases != [0; #rules]),
        };
        quote! {
            // The case in which each rule matched, counted from 1.
            let mut __cases = [0_usize; #rules];
            let mut __pool = [0.0_f64; #count];
            let mut __draws: [__lsys::Random; #rules] = ::core::array::from_fn(|_| ::core::clone::Clone::clone(&*__rng));
            #weigh
            if #has_choice {
                let __chosen = __site.choose(__rng, &__pool)?;
                #apply
            }
        }
    }

    /// Appends a successor, and returns that its rule fired.
    fn fire(&self, rule: &Rule, successor: &[Piece]) -> TokenStream {
        let traced = self.grammar.traced_rules();
        let index = traced
            .iter()
            .position(|other| other.number == rule.number)
            .unwrap_or(0);
        let span = rule.predecessor.len();
        let maker = Maker {
            rng: &self.rng(&Mentions::of_rule(rule)),
            rule: Some(rule),
        };
        let successor = self.successor(successor, maker);
        quote! {
            #successor
            return ::core::result::Result::Ok(::core::option::Option::Some(__lsys::Fired { rule: #index, span: #span }));
        }
    }
}
