//! How a specimen is started from a seed.

use std::{
    any::TypeId,
    fmt,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use crate::{error::GrowError, specimen::Specimen};

type Sow = dyn Fn(Option<u64>) -> Result<Box<dyn Specimen>, GrowError> + Send + Sync;

/// Recipes with equal identities give equal plants for a seed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    /// A type, and its fields as `Debug` prints them.
    Value { of: TypeId, fields: Arc<str> },
    /// Shared by clones alone, since a turtle or an environment cannot be compared.
    Serial(u64),
}

impl Identity {
    pub fn of<T: fmt::Debug + 'static>(value: &T) -> Self {
        Self::Value {
            of: TypeId::of::<T>(),
            fields: format!("{value:?}").into(),
        }
    }

    pub fn unique() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self::Serial(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// Whether a recipe's specimens change with time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    AtOnce,
    InTime,
}

#[derive(Clone)]
pub struct Recipe {
    pub identity: Identity,
    pub pace: Pace,
    sow: Arc<Sow>,
}

impl Recipe {
    pub fn new<S: Specimen + 'static>(
        identity: Identity,
        pace: Pace,
        sow: impl Fn(Option<u64>) -> Result<S, GrowError> + Send + Sync + 'static,
    ) -> Self {
        Self {
            identity,
            pace,
            sow: Arc::new(move |seed| Ok(Box::new(sow(seed)?))),
        }
    }

    /// With no seed, the grammar's own is used.
    pub fn sow(&self, seed: Option<u64>) -> Result<Box<dyn Specimen>, GrowError> {
        (self.sow)(seed)
    }
}

impl PartialEq for Recipe {
    fn eq(&self, other: &Self) -> bool {
        self.identity == other.identity
    }
}

impl fmt::Debug for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.identity.fmt(f)
    }
}
