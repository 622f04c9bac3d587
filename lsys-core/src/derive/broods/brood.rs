//! A short successor with its lineages, as sums that hold for any parent.

use lsys_language::Tag;

use crate::random::{Key, LINEAGE_STRIDE, identity_of, lineages_between};

/// The most modules of a successor.
pub(super) const TAGS: usize = 32;
/// The most lineages of a successor.
pub(super) const LINEAGES: usize = 8;

/// A module's lineage, and the state of its generator from which its children's are counted.
#[derive(Clone, Copy, Default)]
pub(super) struct Parent {
    pub(super) lineage: u64,
    pub(super) state: u64,
}

impl Parent {
    /// Before any draw.
    #[inline(always)]
    pub(super) fn new(lineage: u64, key: Key) -> Self {
        let state = key.at(identity_of(lineage)).state();
        Self { lineage, state }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Brood {
    tags: [Tag; TAGS],
    /// What each lineage adds to the parent's state.
    offsets: [u64; LINEAGES],
    len: u8,
    lineages: u8,
    /// The place of the lineage that goes on from the parent, or else the one after the last.
    heir: u8,
    pub(super) is_known: bool,
}

impl Brood {
    /// The brood that gave this parent these modules, unless they are too many or come of more draws.
    pub(super) fn of(tags: &[Tag], lineages: &[u64], parent: Parent) -> Option<Self> {
        let mut brood = Self {
            len: tags.len() as u8,
            lineages: lineages.len() as u8,
            heir: lineages.len() as u8,
            is_known: true,
            ..Self::default()
        };
        brood.tags.get_mut(..tags.len())?.copy_from_slice(tags);
        let offsets = brood.offsets.get_mut(..lineages.len())?;
        for (place, &lineage) in lineages.iter().enumerate() {
            if lineage == parent.lineage {
                brood.heir = place as u8;
            } else {
                let count = lineages_between(parent.state, lineage)?;
                offsets[place] = LINEAGE_STRIDE.wrapping_mul(count);
            }
        }
        Some(brood)
    }

    /// Writes its tags and some padding, and gives their number.
    #[inline(always)]
    pub(super) fn write_tags(&self, out: &mut [Tag]) -> usize {
        out[..TAGS].copy_from_slice(&self.tags);
        self.len.into()
    }

    /// Writes its lineages and some padding, and gives their number.
    #[inline(always)]
    pub(super) fn write_lineages(&self, parent: Parent, out: &mut [u64]) -> usize {
        let out = &mut out[..2 * LINEAGES];
        let lineages = self.offsets.map(|offset| parent.state.wrapping_add(offset));
        out[..LINEAGES].copy_from_slice(&lineages);
        out[usize::from(self.heir) % (2 * LINEAGES)] = parent.lineage;
        self.lineages.into()
    }
}
