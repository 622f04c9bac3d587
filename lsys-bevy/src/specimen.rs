//! A plant as a word that can grow on, be cut and be drawn, whatever its grammar's type.

use lsys::{Module, Word, geometry::Scene};

use crate::error::GrowError;

/// What a value needs in order to be grown on another thread, and copied there.
pub trait Portable: Clone + Send + Sync + 'static {}

impl<T: Clone + Send + Sync + 'static> Portable for T {}

/// Whether a specimen has more growing to do.
#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Partway,
    Done,
}

/// One way in which a word grows and is drawn.
pub trait Living: Portable {
    type Module: Module;

    /// Does a short piece of the growing, after which an unwanted plant can be dropped.
    /// Only a simulation heeds the time.
    fn advance(&mut self, time: f64) -> Result<Progress, GrowError>;

    fn word(&self) -> &Word<Self::Module>;

    fn word_mut(&mut self) -> &mut Word<Self::Module>;

    fn draw(&self) -> Result<Scene, GrowError>;
}

/// Anything [`Living`], with its type hidden.
pub trait Specimen: Send + Sync {
    fn advance(&mut self, time: f64) -> Result<Progress, GrowError>;

    /// The length of its word.
    fn modules(&self) -> usize;

    fn prune(&mut self, module: usize) -> Result<(), GrowError>;

    fn draw(&self) -> Result<Scene, GrowError>;

    fn copy(&self) -> Box<dyn Specimen>;
}

impl<L: Living> Specimen for L {
    fn advance(&mut self, time: f64) -> Result<Progress, GrowError> {
        Living::advance(self, time)
    }

    fn modules(&self) -> usize {
        self.word().len()
    }

    fn prune(&mut self, module: usize) -> Result<(), GrowError> {
        Ok(self.word_mut().prune(module)?)
    }

    fn draw(&self) -> Result<Scene, GrowError> {
        Living::draw(self)
    }

    fn copy(&self) -> Box<dyn Specimen> {
        Box::new(self.clone())
    }
}
