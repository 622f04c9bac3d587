//! Matching a rule's modules, and setting its variables.

use lsys_core::engine::Neighbors;

use super::{
    compile::{Rule, Step},
    row::{Place, Row},
};
use crate::{TextModule, model::Parameter};

/// What a rule is tried on.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub row: &'a Row,
    pub at: Place,
    /// The word that contexts are found in.
    pub word: &'a Row,
    /// The index there of the module that this is, or has come from.
    pub origin: usize,
}

/// Sets the variables of a step, and tells whether its numbers match.
fn bind(step: &Step, values: &[f64], slots: &mut [f64]) -> bool {
    step.parameters
        .iter()
        .zip(values)
        .all(|(parameter, &value)| match *parameter {
            Parameter::Variable(slot) => {
                slots[slot] = value;
                true
            }
            Parameter::Literal(literal) => literal.0 == value,
            Parameter::Any => true,
        })
}

pub(super) fn matches_predecessor(
    rule: &Rule,
    Target { row, at, .. }: Target<'_>,
    slots: &mut [f64],
) -> bool {
    let mut cursor = at.cursor;
    rule.predecessor
        .iter()
        .zip(at.index..)
        .all(|(step, index)| {
            let start = cursor;
            cursor += step.parameters.len();
            row.tags.get(index).copied() == step.tag && bind(step, &row.columns[start..], slots)
        })
}

pub(super) fn matches_contexts(
    rule: &Rule,
    target: Target<'_>,
    neighbors: &Neighbors<TextModule>,
    slots: &mut [f64],
) -> bool {
    // A module of a successor has the contexts of the one that it came from.
    let span = if std::ptr::eq(target.row, target.word) {
        rule.predecessor.len()
    } else {
        1
    };
    let mut follow = |steps: &[Step], index| {
        let mut node = neighbors.node(target.word, index);
        steps.iter().all(|step| match node.go(step.way, step.tag) {
            Some(next) => {
                node = next;
                bind(step, &node.columns()[node.cursor()[0]..], slots)
            }
            None => false,
        })
    };
    follow(&rule.left, target.origin) && follow(&rule.right, target.origin + span - 1)
}
