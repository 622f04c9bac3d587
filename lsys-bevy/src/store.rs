//! Adding assets from any thread, each only once.

use std::{
    any::TypeId,
    hash::{DefaultHasher, Hash, Hasher},
    sync::{Arc, Mutex, PoisonError},
};

use bevy::{asset::StrongHandle, prelude::*};

use crate::weak_map::WeakMap;

/// The assets that plants now use, by a hash of what they were made from.
#[derive(Resource, Clone)]
pub struct Store {
    server: AssetServer,
    handles: Arc<Mutex<WeakMap<u64, StrongHandle>>>,
}

impl Store {
    /// The asset that was made from equal contents, or else a new one.
    pub fn share<A: Asset>(&self, contents: impl Hash, make: impl FnOnce() -> A) -> Handle<A> {
        let mut hasher = DefaultHasher::new();
        TypeId::of::<A>().hash(&mut hasher);
        contents.hash(&mut hasher);
        let key = hasher.finish();

        let lock = || self.handles.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(handle) = lock().get(&key) {
            return Handle::Strong(handle);
        }
        // Making a material shares its images, so the lock is not held meanwhile.
        let asset = make();
        let mut handles = lock();
        if let Some(handle) = handles.get(&key) {
            return Handle::Strong(handle);
        }
        let handle = self.server.add(asset);
        if let Handle::Strong(strong) = &handle {
            handles.insert(key, strong);
        }
        handle
    }
}

impl FromWorld for Store {
    fn from_world(world: &mut World) -> Self {
        Self {
            server: world.resource::<AssetServer>().clone(),
            handles: default(),
        }
    }
}
