//! How far a plant has got.

use std::sync::Arc;

use bevy::prelude::*;

use crate::error::GrowError;

/// How far a [`Plant`](crate::Plant) has got. The plug-in keeps it up to date.
#[derive(Component, Clone, Debug, Default)]
#[non_exhaustive]
pub enum Status {
    /// It has not begun, or its file is still loading.
    #[default]
    Waiting,
    /// Another thread is at work on it.
    Growing,
    /// It shows what was last asked for.
    Ready,
    /// The last request failed, and was logged. The plant from before it, if any, still shows.
    Failed(Arc<GrowError>),
}

impl Status {
    /// Whether it shows what was last asked for.
    pub fn is_ready(&self) -> bool {
        matches!(self, Self::Ready)
    }
}
