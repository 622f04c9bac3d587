//! The clock of a continuous plant.

use bevy::prelude::*;

/// The clock of a [`Plant::simulation`](crate::Plant::simulation). Other plants ignore it.
///
/// The plant follows as closely as its thread can: [`Grown::time`](crate::Grown::time) is the time
/// that shows. Setting the time back grows it from its seed, without its cuts.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Playback {
    /// The time to show, in the grammar's units. It is 0 at first.
    pub time: f64,
    /// The units of time that pass in a second. It is 1 at first, and 0 pauses.
    pub speed: f64,
    /// The time at which the clock stops. At first there is none.
    pub end: f64,
}

impl Playback {
    /// A clock that runs from 0 to this time.
    pub fn until(end: f64) -> Self {
        Self {
            time: 0.0,
            speed: 1.0,
            end,
        }
    }

    /// A clock that stands at this time.
    pub fn paused_at(time: f64) -> Self {
        Self {
            time,
            ..Self::default().with_speed(0.0)
        }
    }

    /// Sets the units of time that pass in a second.
    #[must_use]
    pub fn with_speed(mut self, speed: f64) -> Self {
        self.speed = speed;
        self
    }

    /// The clock after so many seconds.
    pub(crate) fn after(self, seconds: f64) -> Self {
        let time = self.time + self.speed * seconds;
        Self {
            time: time.min(self.end).max(0.0),
            ..self
        }
    }
}

impl Default for Playback {
    fn default() -> Self {
        Self::until(f64::INFINITY)
    }
}
