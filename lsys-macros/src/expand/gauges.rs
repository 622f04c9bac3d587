//! The code that works out signals and totals.

use std::collections::BTreeMap;

use lsys_language::Extent;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, Pat};

use super::{
    condition::{Testing, tested},
    expander::{Expander, literal, number},
    layout::Access,
    scope::Phase,
    value::amount,
};
use crate::{
    literals::as_float,
    mentions::{Mentions, variables},
    syntax::{Signal, Total},
};

impl Expander<'_> {
    /// Has `__gauges` work out all that the rules of a phase read, if they read any.
    pub fn measure(&self, phase: Phase) -> Option<TokenStream> {
        let gauges = self.grammar.gauges(|rule| Phase::of(rule) == phase);
        let signals = gauges.signals.iter().enumerate();
        let mut code: TokenStream = signals
            .map(|(number, &index)| self.signal(&self.grammar.signals[index], number, phase))
            .collect();

        // Totals share a pass if they have one extent, and neither waits for the other.
        let mut rounds = vec![0; self.grammar.totals.len()];
        let mut passes = BTreeMap::<(usize, Extent), Vec<(usize, &Total)>>::new();
        for (number, &index) in (gauges.signals.len()..).zip(&gauges.totals) {
            let total = &self.grammar.totals[index];
            rounds[index] = total
                .reads
                .iter()
                .map(|&read| rounds[read] + 1)
                .max()
                .unwrap_or(0);
            passes
                .entry((rounds[index], total.extent))
                .or_default()
                .push((number, total));
        }
        for ((_, extent), totals) in passes {
            let extent = literal(extent);
            let numbers = totals.iter().map(|(number, _)| number);
            let terms = totals.iter().map(|(_, total)| self.term(total, phase));
            code.extend(quote!(__gauges.totals([#(#numbers),*], __lsys::Extent::#extent, |__site| [#(#terms),*]);));
        }
        (!gauges.is_empty()).then_some(code)
    }

    /// What the site's module adds to a total.
    fn term(&self, total: &Total, phase: Phase) -> TokenStream {
        if total.patterns.is_empty() {
            return quote!(0.0);
        }
        let scope = self.scope(&Mentions::of_total(total), phase);
        let value = amount(&total.value);
        let add = tested(
            total.condition.as_slice(),
            Testing::Plainly,
            quote!(break '__term #value;),
        );
        let attempts = total.patterns.iter().map(|module| {
            let tag = number(module.tag());
            let bind = self.bind(
                module,
                quote!(__site.columns),
                quote!(__site.cursor),
                Access::Direct,
            );
            quote!(if __site.tag == #tag { #bind { #add } })
        });
        quote!('__term: { #scope #(#attempts)* 0.0 })
    }

    fn signal(&self, signal: &Signal, index: usize, phase: Phase) -> TokenStream {
        let sources = self
            .grammar
            .tags()
            .filter(|&tag| self.grammar.kind(tag).is_named(&signal.source));
        let sources = sources.map(number);
        let flow = literal(signal.flow);
        let scope = self.bind_fields(&Mentions::of(&signal.function), phase);
        let mut function = signal.function.clone();
        let mut is_constant = false;
        if let Expr::Closure(closure) = &mut function {
            let body = Mentions::of(&closure.body);
            let is_read = |input: &Pat| variables(input).iter().any(|name| body.has(name));
            is_constant = !closure.inputs.iter().any(is_read);
            *closure.body = as_float(&closure.body);
        }
        quote!({ #scope __gauges.signal(#index, &[#(#sources),*], __lsys::Flow::#flow, #is_constant, &#function); })
    }
}
