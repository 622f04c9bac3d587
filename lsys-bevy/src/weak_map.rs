//! A map that finds shared values without keeping them alive.

use std::{
    collections::HashMap,
    hash::Hash,
    sync::{Arc, Weak},
};

pub struct WeakMap<K, V> {
    entries: HashMap<K, Weak<V>>,
    /// Dead entries are swept out at this length, so they never outnumber the living by much.
    sweep_at: usize,
}

impl<K: Eq + Hash, V> WeakMap<K, V> {
    pub fn get(&self, key: &K) -> Option<Arc<V>> {
        self.entries.get(key)?.upgrade()
    }

    pub fn insert(&mut self, key: K, value: &Arc<V>) {
        if self.entries.len() >= self.sweep_at {
            self.entries.retain(|_, value| value.strong_count() > 0);
            self.sweep_at = 2 * self.entries.len() + 1;
        }
        self.entries.insert(key, Arc::downgrade(value));
    }
}

impl<K, V> Default for WeakMap<K, V> {
    fn default() -> Self {
        Self {
            entries: HashMap::new(),
            sweep_at: 0,
        }
    }
}
