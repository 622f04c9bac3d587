//! How modules are kept in memory. This floor knows nothing of rules.

mod columns;
mod packed;
mod stored;

pub use columns::{Column, Columns, Cursor, copy_run};
pub(crate) use columns::{as_float, set_float};
pub(crate) use packed::{Mark, MarkOf, Slot};
pub use packed::{Memory, Packed, branch_end};
pub use stored::{CursorOf, Kind, SlicesOf, Stored, widths};
