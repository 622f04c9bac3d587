//! What a solver asks of the modules that it solves.

use std::ops::Range;

use crate::rules::Standing;

/// The conditions of all members at one time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub(crate) standings: Vec<Standing>,
    /// The margins of all the comparisons of floats, member by member.
    pub(crate) margins: Vec<f64>,
    /// Where each member's margins end.
    pub(crate) ends: Vec<usize>,
}

impl Reading {
    pub(crate) fn clear(&mut self) {
        self.standings.clear();
        self.margins.clear();
        self.ends.clear();
    }

    pub(super) fn margins_of(&self, member: usize) -> &[f64] {
        let start = member.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.margins[start..self.ends[member]]
    }
}

/// The rules of some modules, the *members*. Each of their parameters is a variable.
pub(crate) trait Equations {
    /// Whether any member has a condition.
    fn has_conditions(&self) -> bool;

    /// Replaces `reading` with the state of each member's conditions.
    fn read(&mut self, time: f64, values: &[f64], reading: &mut Reading);

    /// Sets the derivatives of the rules that held in `standings`. The others are left at 0.
    fn derivatives(&mut self, time: f64, values: &[f64], standings: &[Standing], out: &mut [f64]);

    /// The variables of a member.
    fn variables(&self, member: usize) -> Range<usize>;

    /// The member that a variable belongs to.
    fn owner(&self, variable: usize) -> usize;

    /// A member whose `rate` rules add up to less than zero, with that sum.
    fn negative_hazard(
        &mut self,
        time: f64,
        values: &[f64],
        standings: &[Standing],
    ) -> Option<(usize, f64)>;
}
