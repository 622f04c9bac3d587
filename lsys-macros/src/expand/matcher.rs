//! The code that matches a rule's modules.

use lsys_language::{End, Move, Tense};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Pat;

use super::{
    contacts::{Contacts, go},
    expander::{Expander, literal},
    layout::{Access, Slot},
};
use crate::{
    literals::floated,
    mentions::{Mentions, variables},
    syntax::{Case, Pattern, Rule, Rust},
    types::is_float,
};

/// Where the modules of the next word are, for new contexts.
#[derive(Clone, Copy)]
pub enum Next<'a> {
    /// In a word that is being appended to.
    Appended,
    /// In `__next`, which has the shape of this word. The site has these contacts.
    InPlace(&'a Contacts),
}

/// Tests that nest: each runs the next only if it holds.
#[derive(Default)]
struct Chain {
    tests: Vec<TokenStream>,
}

impl Chain {
    /// Goes on if `step` gives a node, and names that node.
    fn node(&mut self, step: TokenStream) -> Ident {
        let node = format_ident!("__node{}", self.tests.len());
        self.tests
            .push(quote!(if let ::core::option::Option::Some(#node) = #step));
        node
    }

    fn around(self, body: TokenStream) -> TokenStream {
        self.tests
            .into_iter()
            .rev()
            .fold(body, |body, test| quote!(#test { #body }))
    }
}

impl Expander<'_> {
    /// Runs `body` if the site is the given end of a rule's predecessor, and a case matches.
    pub fn matched(
        &self,
        rule: &Rule,
        case: &Case<'_>,
        end: End,
        next: Next<'_>,
        body: TokenStream,
    ) -> TokenStream {
        let route = self.grammar.route(rule, case);
        let mut chain = Chain::default();
        let ends = if let [module] = &rule.predecessor[..] {
            self.await_answer(
                &mut chain,
                rule,
                module,
                quote!(::core::option::Option::None),
            );
            let columns = quote!(__site.columns);
            chain.tests.extend(match next {
                Next::Appended => self.bind(module, columns, quote!(__site.cursor), Access::Direct),
                Next::InPlace(_) => self.bind(
                    module,
                    columns,
                    quote!(__contacts.own()),
                    Access::ReadContact,
                ),
            });
            let node = rule
                .has_context()
                .then(|| chain.node(quote!(__site.node())));
            node.map(|node| [node.clone(), node])
        } else {
            let span = rule.predecessor.len();
            let end = literal(end);
            let first = chain.node(quote!(__site.span_start(#span, __lsys::End::#end)));
            let last = self.follow(&mut chain, rule, first.clone(), &route.predecessor, None);
            Some([first, last])
        };

        let sides = [
            (&rule.left, &route.left, quote!(__lsys::Direction::Forward)),
            (
                &rule.right,
                &route.right,
                quote!(__lsys::Direction::Backward),
            ),
        ];
        for (mut start, (context, moves, direction)) in ends.into_iter().flatten().zip(sides) {
            let mut columns = None;
            match (context.tense, next) {
                (Tense::Old, _) => {}
                (Tense::New, Next::Appended) => {
                    start = chain.node(quote!(__site.growing_end(#direction)))
                }
                (Tense::New, Next::InPlace(_)) => {
                    start = chain.node(quote!(__site.facing(#direction)));
                    columns = Some(quote!(&*__next));
                }
            }
            match next {
                Next::InPlace(contacts) if let Some(first) = contacts.first(moves) => {
                    let columns = columns.unwrap_or_else(|| quote!(__site.columns));
                    self.touch(&mut chain, first, moves, &columns);
                }
                _ => _ = self.follow(&mut chain, rule, start, moves, columns),
            }
        }

        // This may be a part of the rule only, so what the other parts use counts as used.
        let mentions = Mentions::within(rule);
        let modules = case.left.iter().chain(&rule.predecessor).chain(case.right);
        let names = modules
            .flat_map(|module| &module.parameters)
            .flat_map(variables);
        let used = names.filter(|name| mentions.has(name));
        chain.around(quote!(#(let _ = &#used;)* #body))
    }

    /// Matches a context by its contacts, which are numbered from `first`.
    fn touch(
        &self,
        chain: &mut Chain,
        first: usize,
        moves: &[Move<'_, Rust>],
        columns: &TokenStream,
    ) {
        chain.tests.push(quote!(if __contacts.has(#first)));
        let read = moves.iter().filter(|step| self.has_parameters(step.tag));
        for (step, number) in read.zip(first..) {
            let cursor = quote!(__contacts.cursor(#number));
            chain.tests.extend(self.bind(
                step.pattern,
                columns.clone(),
                cursor,
                Access::ReadContact,
            ));
        }
    }

    /// Makes some moves, and gives the last node. Parameters are read from the nodes' own word,
    /// unless other `columns` are given.
    fn follow(
        &self,
        chain: &mut Chain,
        rule: &Rule,
        mut node: Ident,
        moves: &[Move<'_, Rust>],
        columns: Option<TokenStream>,
    ) -> Ident {
        for Move { way, tag, pattern } in moves {
            node = chain.node(go(&node, *way, *tag));
            self.await_answer(
                chain,
                rule,
                pattern,
                quote!(::core::option::Option::Some(#node)),
            );
            let columns = columns.clone().unwrap_or_else(|| quote!(#node.columns()));
            chain
                .tests
                .extend(self.bind(pattern, columns, quote!(#node.cursor()), Access::Direct));
        }
        node
    }

    /// In a simulation, a query matches nothing until it has had an answer.
    fn await_answer(&self, chain: &mut Chain, rule: &Rule, module: &Pattern, node: TokenStream) {
        if rule.sort.is_continuous() && self.grammar.kind(module.tag()).is_query {
            chain.tests.push(quote!(if __site.is_answered(#node)));
        }
    }

    /// The `if let` that matches a module's parameters, if any need matching.
    pub fn bind(
        &self,
        module: &Pattern,
        columns: TokenStream,
        cursor: TokenStream,
        access: Access,
    ) -> Option<TokenStream> {
        let kind = self.definition.alphabet.kind(module.tag());
        let mut patterns = Vec::new();
        let mut slots = Vec::new();
        for ((pattern, parameter), slot) in module
            .parameters
            .iter()
            .zip(&kind.parameters)
            .zip(self.slots(module.tag()))
        {
            if !matches!(pattern, Pat::Wild(_)) {
                patterns.push(if is_float(&parameter.ty) {
                    floated(pattern)
                } else {
                    pattern.to_token_stream()
                });
                slots.push(slot);
            }
        }
        // With the last read first, the compiler sees that the others need no bounds check.
        patterns.reverse();
        let values = slots
            .iter()
            .rev()
            .map(|slot: &Slot| slot.place(&quote!(__columns), &quote!(__at), access));
        (!patterns.is_empty()).then(|| {
            quote!(if let (#(#patterns,)*) = { let __columns = #columns; let __at = #cursor; (#(#values,)*) })
        })
    }
}
