//! Requests at work on other threads. Equal requests are one order.

use std::{
    panic::AssertUnwindSafe,
    sync::{Arc, OnceLock},
};

use bevy::{
    prelude::*,
    tasks::{AsyncComputeTaskPool, Task, futures_lite::FutureExt},
};

use crate::{
    error::GrowError,
    model::{Model, Request, Start},
    recipe::Identity,
    store::Store,
    weak_map::WeakMap,
};

pub type Outcome = Result<Arc<Model>, Arc<GrowError>>;

/// Dropping an order stops its work.
pub struct Order {
    outcome: Arc<OnceLock<Outcome>>,
    _task: Task<()>,
}

impl Order {
    fn start(request: Request, store: Store) -> Self {
        let outcome = Arc::new(OnceLock::new());
        let slot = Arc::clone(&outcome);
        let task = AsyncComputeTaskPool::get().spawn(async move {
            let growing = AssertUnwindSafe(Model::grow(request, store)).catch_unwind();
            let grown = growing.await.unwrap_or(Err(GrowError::Panicked));
            slot.get_or_init(|| grown.map(Arc::new).map_err(Arc::new));
        });
        Self {
            outcome,
            _task: task,
        }
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.get()
    }
}

/// What tells one request from another.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    origin: Identity,
    seed: Option<u64>,
    cuts: Vec<usize>,
    time: u64,
    budgets: Vec<usize>,
}

impl Key {
    fn of(request: &Request) -> Self {
        let plain = |origin: &Identity| Self {
            origin: origin.clone(),
            seed: None,
            cuts: Vec::new(),
            time: request.time.to_bits(),
            budgets: request.budgets.clone(),
        };
        match &request.start {
            Start::Seed { recipe, seed } => Self {
                seed: *seed,
                ..plain(&recipe.identity)
            },
            Start::Model { model, cuts } => Self {
                cuts: cuts.clone(),
                ..plain(&model.identity)
            },
        }
    }
}

/// The orders that some plant awaits or shows.
#[derive(Resource, Default)]
pub struct Orders(WeakMap<Key, Order>);

impl Orders {
    pub fn place(&mut self, request: Request, store: &Store) -> Arc<Order> {
        let key = Key::of(&request);
        self.0.get(&key).unwrap_or_else(|| {
            let order = Arc::new(Order::start(request, store.clone()));
            self.0.insert(key, &order);
            order
        })
    }
}
