//! The code that finds contexts once, for all the steps in which a word keeps its shape.

use lsys_language::{Candidate, MAX_CONTACTS, Move, Tag, Way};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::expander::{Expander, by_tag, literal, number};
use crate::syntax::Rust;

/// The contexts of one kind that have contacts: one for each module with parameters, and one at least.
pub struct Contacts {
    tag: Tag,
    contexts: Vec<Context>,
    count: usize,
}

/// One side of a rule, without its parameters.
struct Context {
    hops: Vec<Hop>,
    /// The number of its first contact.
    first: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Hop {
    way: Way,
    tag: Option<Tag>,
}

fn hops(moves: &[Move<'_, Rust>]) -> Vec<Hop> {
    moves
        .iter()
        .map(|&Move { way, tag, .. }| Hop { way, tag })
        .collect()
}

impl Contacts {
    /// The number of a context's first contact. Without one, it is matched by links in each step.
    pub fn first(&self, moves: &[Move<'_, Rust>]) -> Option<usize> {
        let hops = hops(moves);
        let context = self.contexts.iter().find(|context| context.hops == hops)?;
        Some(context.first)
    }

    /// How many modules of its contexts are of its own kind.
    fn kin(&self) -> usize {
        let hops = self.contexts.iter().flat_map(|context| &context.hops);
        hops.filter(|hop| hop.tag == Some(self.tag)).count()
    }
}

impl Expander<'_> {
    /// Numbers the contexts of a kind's rules, as far as there is room.
    pub fn contacts(&self, tag: Tag, candidates: &[Candidate]) -> Contacts {
        let mut contacts = Contacts {
            tag,
            contexts: Vec::new(),
            count: 0,
        };
        let rules = candidates
            .iter()
            .map(|candidate| &self.grammar.rules[candidate.rule]);
        let routes =
            rules.flat_map(|rule| rule.cases().map(|case| self.grammar.route(rule, &case)));
        for moves in routes.flat_map(|route| [route.left, route.right]) {
            let read = moves.iter().filter(|step| self.has_parameters(step.tag));
            let count = contacts.count + read.count().max(1);
            if !moves.is_empty() && contacts.first(&moves).is_none() && count <= MAX_CONTACTS {
                contacts.contexts.push(Context {
                    hops: hops(&moves),
                    first: contacts.count,
                });
                contacts.count = count;
            }
        }
        contacts
    }

    pub fn has_parameters(&self, tag: Option<Tag>) -> bool {
        tag.is_some_and(|tag| self.grammar.kind(tag).arity > 0)
    }

    /// The constant `Rules::CELL`: the kind with the most contexts of its own kind, or else the
    /// one with the most parameters.
    pub fn cell(&self, kinds: &[Contacts]) -> Option<TokenStream> {
        let arity = |kind: &Contacts| self.grammar.kind(kind.tag).arity;
        let cell = kinds
            .iter()
            .filter(|kind| arity(kind) > 0)
            .max_by_key(|kind| (kind.kin(), arity(kind)))?;
        let is_cell = |hop: &Hop| hop.tag == Some(cell.tag);
        let is_of_cells = |context: &Context| {
            let mut read = context
                .hops
                .iter()
                .filter(|hop| self.has_parameters(hop.tag));
            context.hops.iter().any(is_cell) && read.all(is_cell)
        };
        let matches = (0..cell.count).map(|contact| {
            let context = cell
                .contexts
                .iter()
                .rfind(|context| context.first <= contact);
            context.is_some_and(is_of_cells)
        });
        let tag = number(cell.tag);
        Some(quote! {
            const CELL: ::core::option::Option<__lsys::Cell> = ::core::option::Option::Some(
                __lsys::Cell { tag: #tag, matches: &[#(#matches),*] }
            );
        })
    }

    /// The function `Rules::find_contacts` and its constant, if any kind has contacts.
    pub fn find_contacts(&self, kinds: &[Contacts]) -> Option<TokenStream> {
        let most = kinds
            .iter()
            .map(|kind| kind.count)
            .max()
            .filter(|&most| most > 0)?;
        let code = by_tag(kinds.iter().map(|kind| {
            let searches = kind.contexts.iter().map(|context| self.search(context));
            (kind.tag, searches.collect())
        }));
        let module = self.module_type();
        Some(quote! {
            const CONTACTS: ::core::primitive::usize = #most;

            #[inline(always)]
            fn find_contacts(
                __site: __lsys::Site<'_, #module>,
                __contacts: &mut [__lsys::Contact<__lsys::CursorOf<#module>>],
            ) {
                #code
            }
        })
    }

    /// Follows a context's links, and sets its contacts if it reaches the end.
    fn search(&self, context: &Context) -> TokenStream {
        let node = |place: usize| format_ident!("__node{place}");
        let mut read: Vec<_> = (context.hops.iter().zip(1..))
            .filter(|(hop, _)| self.has_parameters(hop.tag))
            .map(|(_, place)| node(place))
            .collect();
        if read.is_empty() {
            read.push(node(0));
        }
        let numbers = context.first..context.first + read.len();
        let mut code = quote!(#(__contacts[#numbers] = #read.contact();)*);
        for (place, hop) in context.hops.iter().enumerate().rev() {
            let next = node(place + 1);
            let step = go(&node(place), hop.way, hop.tag);
            code = quote!(if let ::core::option::Option::Some(#next) = #step { #code });
        }
        quote!(if let ::core::option::Option::Some(__node0) = __site.node() { #code })
    }
}

/// The code for one move from a node.
pub fn go(node: &Ident, way: Way, tag: Option<Tag>) -> TokenStream {
    let way = literal(way);
    let tag = optional(tag);
    quote!(#node.go(__lsys::Way::#way, #tag))
}

fn optional(tag: Option<Tag>) -> TokenStream {
    match tag.map(number) {
        Some(tag) => quote!(::core::option::Option::Some(#tag)),
        None => quote!(::core::option::Option::None),
    }
}
