//! The modules of a word or of a successor, and places among them.

use lsys_core::engine::Packed;

use super::compile::Machine;
use crate::TextModule;

pub(super) type Row = Packed<TextModule>;

/// A module's index in a row, and where its parameters start.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub index: usize,
    pub cursor: usize,
}

impl Machine {
    /// The place that is `len` modules on.
    pub fn pass(&self, row: &Row, at: Place, len: usize) -> Place {
        let values = row.tags[at.index..][..len]
            .iter()
            .map(|&tag| self.alphabet.arity(tag));
        Place {
            index: at.index + len,
            cursor: at.cursor + values.sum::<usize>(),
        }
    }
}
