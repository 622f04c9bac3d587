//! A grammar's continuous rules as equations.

use std::ops::Range;

use lsys_language::{Role, Tag};

use super::{
    ode::{Equations, Reading},
    tissue::{Sight, Tissue},
};
use crate::{
    derive::Setup,
    rules::{Rules, Standing, Watch},
    storage::{MarkOf, Stored},
};

/// A `rate` may be this far below zero by the solver's own error.
const ROUNDING: f64 = 1e-9;

/// Some modules of a plant, whose parameters are overwritten to try the rules on them.
pub(super) struct Members<'a, G: Rules> {
    pub(super) setup: &'a Setup<'a, G>,
    pub(super) tissue: &'a mut Tissue<G::Module>,
    pub(super) members: &'a [MarkOf<G::Module>],
    pub(super) sight: Sight,
}

/// How many variables a module has.
fn width<G: Rules>(setup: &Setup<'_, G>, tag: Tag) -> usize {
    let parameters = G::Module::kinds(setup.alphabet)[usize::from(tag)]
        .columns
        .len();
    parameters + usize::from(setup.plan().has(tag, Role::AT_RISK))
}

impl<M: Stored, G: Rules<Module = M>> Members<'_, G> {
    fn tags(&self) -> impl Iterator<Item = Tag> {
        self.members
            .iter()
            .map(|at| self.tissue.modules.tags[at.index])
    }

    /// Where the variables of each member end.
    fn ends(&self) -> impl Iterator<Item = usize> {
        self.tags().scan(0, |end, tag| {
            *end += width(self.setup, tag);
            Some(*end)
        })
    }

    pub(super) fn load(&mut self, mut values: impl Iterator<Item = f64>) {
        for &member in self.members {
            self.tissue.set_variables(self.setup, member, &mut values);
        }
    }
}

impl<M: Stored, G: Rules<Module = M>> Equations for Members<'_, G> {
    fn has_conditions(&self) -> bool {
        self.tags().any(G::is_watched)
    }

    fn read(&mut self, time: f64, values: &[f64], reading: &mut Reading) {
        self.load(values.iter().copied());
        let scope = self.tissue.scope(self.setup, time, self.sight);
        reading.clear();
        for &at in self.members {
            let tag = scope.word.tags[at.index];
            let mut watch = Watch {
                standing: Standing::default(),
                margins: &mut reading.margins,
            };
            G::watch(self.setup.grammar, scope.site(tag, at), &mut watch);
            if self.setup.plan().has(tag, Role::AT_RISK) {
                let patience = scope.lives[at.index].patience;
                watch.standing.is_due |= watch.note(patience <= 0.0, Some(patience));
            }
            reading.standings.push(watch.standing);
            reading.ends.push(reading.margins.len());
        }
    }

    fn derivatives(
        &mut self,
        time: f64,
        values: &[f64],
        standings: &[Standing],
        mut out: &mut [f64],
    ) {
        self.load(values.iter().copied());
        let scope = self.tissue.scope(self.setup, time, self.sight);
        for (&at, standing) in self.members.iter().zip(standings) {
            let tag = scope.word.tags[at.index];
            let (own, rest) = out.split_at_mut(width(self.setup, tag));
            G::derivatives(
                self.setup.grammar,
                scope.site(tag, at),
                &standing.regime,
                own,
            );
            out = rest;
        }
    }

    fn variables(&self, member: usize) -> Range<usize> {
        let end = |members| self.ends().take(members).last().unwrap_or(0);
        end(member)..end(member + 1)
    }

    fn owner(&self, variable: usize) -> usize {
        self.ends().position(|end| variable < end).unwrap_or(0)
    }

    fn negative_hazard(
        &mut self,
        time: f64,
        values: &[f64],
        standings: &[Standing],
    ) -> Option<(usize, f64)> {
        let is_at_risk = |tag| self.setup.plan().has(tag, Role::AT_RISK);
        self.tags().find(|&tag| is_at_risk(tag))?;
        let mut rates = smallvec::SmallVec::<[f64; 8]>::from_elem(0.0, values.len());
        self.derivatives(time, values, standings, &mut rates);
        let mut members = self.tags().zip(self.ends()).enumerate();
        members.find_map(|(member, (tag, end))| {
            let at_risk = self.setup.plan().has(tag, Role::AT_RISK);
            (at_risk && rates[end - 1] > ROUNDING).then(|| (member, -rates[end - 1]))
        })
    }
}
