//! Which column holds each parameter.

use lsys_language::{Plan, Sort, Tag};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Type;

use crate::syntax::{Definition, Rule};

/// Every column makes a cursor wider, and each step that builds a new word slower.
const MOST_COLUMNS_APART: usize = 4;

/// The columns of a grammar's parameters.
pub struct Layout {
    /// The type of each column.
    pub types: Vec<Type>,
    /// Whether each column holds only values of kinds that have rules.
    pub are_apart: Vec<bool>,
    /// Where each parameter of each kind is kept.
    slots: Vec<Vec<Slot>>,
}

/// Where a parameter is kept, from the cursor of its module.
#[derive(Clone, Copy)]
pub struct Slot {
    pub column: usize,
    offset: usize,
    /// How many values its module has in that column.
    width: usize,
}

/// How the code gets from a cursor to a parameter.
#[derive(Clone, Copy)]
pub enum Access {
    /// The cursor is the module's own.
    Direct,
    /// The cursor is one of `__contacts`.
    ReadContact,
    /// The same, for a place to assign to.
    WriteContact,
}

/// What the parameters of one column have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Key {
    /// The number of their type in the alphabet.
    ty: usize,
    is_apart: bool,
}

impl Layout {
    /// One column for each type, but kinds that are updated in place have theirs apart. A step
    /// then touches no memory of the others. That does not pay with contexts, whose links would
    /// grow with the cursor.
    pub fn new(definition: &Definition, plan: &Plan) -> Self {
        let is_update = |rule: &&Rule| {
            let mut stakes = rule.stakes().into_iter();
            rule.sort == Sort::Production && stakes.any(|stake| rule.is_update(stake.successor))
        };
        let updates = definition.grammar.rules.iter().filter(is_update);
        let apart = Self::with_apart(definition, &updates.map(Rule::tag).collect::<Vec<_>>());
        if plan.growing.has_neighbors() || apart.types.len() > MOST_COLUMNS_APART {
            return Self::with_apart(definition, &[]);
        }
        apart
    }

    fn with_apart(definition: &Definition, apart: &[Tag]) -> Self {
        let alphabet = &definition.alphabet;
        let mut keys = Vec::new();
        let mut slots = Vec::new();
        for tag in definition.grammar.tags() {
            let mut columns = Vec::new();
            for parameter in &alphabet.kind(tag).parameters {
                let key = Key {
                    ty: alphabet.type_number(&parameter.ty),
                    is_apart: apart.contains(&tag),
                };
                let known = keys.iter().position(|&other| other == key);
                columns.push(known.unwrap_or(keys.len()));
                if known.is_none() {
                    keys.push(key);
                }
            }
            slots.push(Slot::all(&columns));
        }
        let types = keys.iter().map(|key| alphabet.types[key.ty].clone());
        Self {
            types: types.collect(),
            are_apart: keys.iter().map(|key| key.is_apart).collect(),
            slots,
        }
    }

    pub fn slots(&self, tag: Tag) -> Vec<Slot> {
        self.slots[usize::from(tag)].clone()
    }
}

impl Slot {
    /// Those of a kind whose parameters are in these columns.
    fn all(columns: &[usize]) -> Vec<Self> {
        let slot = |(place, &column): (usize, &usize)| {
            let count =
                |columns: &[usize]| columns.iter().filter(|&&other| other == column).count();
            Self {
                column,
                offset: count(&columns[..place]),
                width: count(columns),
            }
        };
        columns.iter().enumerate().map(slot).collect()
    }

    /// Its place in some columns, for the module at a cursor.
    pub fn place(self, columns: &TokenStream, cursor: &TokenStream, access: Access) -> TokenStream {
        let column = Literal::usize_unsuffixed(self.column);
        let offset = Literal::usize_unsuffixed(self.offset);
        let width = Literal::usize_unsuffixed(self.width);
        let values = quote!(#columns.#column);
        let start = quote!(#cursor[#column]);
        match access {
            Access::Direct => quote!(#values[#start + #offset]),
            Access::ReadContact => {
                quote!(__contacts.values::<_, #width>(&#values, #start)[#offset])
            }
            Access::WriteContact => {
                quote!(__contacts.values_mut::<_, #width>(&mut #values, #start)[#offset])
            }
        }
    }
}
