//! What each plant has asked for, and is about to.

use std::{collections::BTreeSet, sync::Arc};

use bevy::prelude::*;

use crate::{
    model::{Model, Start},
    order::Order,
    recipe::Recipe,
};

#[derive(Component, Default)]
pub struct Work {
    /// `None` while the plant's file is missing.
    pub recipe: Option<Recipe>,
    /// Whether a new order is to replace `pending`.
    pub is_outdated: bool,
    pub pending: Option<Arc<Order>>,
    /// The time of the last order.
    pub time: f64,
    /// What shows, unless the plant has since been told to grow from its seed.
    pub stock: Option<Stock>,
}

/// A model from which a plant grows on.
pub struct Stock {
    pub model: Arc<Model>,
    /// The modules of its word that are to be pruned.
    pub cuts: BTreeSet<usize>,
    /// Held so that a plant that asks for the same finds it.
    _order: Arc<Order>,
}

impl Stock {
    pub fn new(model: Arc<Model>, order: Arc<Order>) -> Self {
        Self {
            model,
            cuts: BTreeSet::new(),
            _order: order,
        }
    }
}

impl Work {
    /// Forgets everything, so that the plant grows from its seed.
    pub fn start_over(&mut self, recipe: Option<Recipe>) {
        self.is_outdated = recipe.is_some();
        self.recipe = recipe;
        self.stock = None;
        if !self.is_outdated {
            self.pending = None;
        }
    }

    /// What the next order starts from.
    pub fn start(&self, seed: Option<u64>) -> Option<Start> {
        Some(match &self.stock {
            // A cut moves no module before it, so the last is made first.
            Some(stock) => Start::Model {
                model: Arc::clone(&stock.model),
                cuts: stock.cuts.iter().rev().copied().collect(),
            },
            None => Start::Seed {
                recipe: self.recipe.clone()?,
                seed,
            },
        })
    }
}
