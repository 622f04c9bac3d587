//! A few dozen modules of a word, and what they become.

use lsys_language::Tag;

use super::brood::{Brood, LINEAGES, Parent, TAGS};

/// The modules of a batch are the bits of one number.
pub(super) const BATCH: usize = u64::BITS as usize;

/// A run of modules without lineages is seldom longer.
const SHORT_RUN: usize = 16;

const MOST_TAGS: usize = BATCH * TAGS;
const MOST_LINEAGES: usize = BATCH * LINEAGES;

/// A module that has a lineage, and the brood that it has drawn.
#[derive(Clone, Copy, Default)]
pub(super) struct Visit {
    /// Its place in the batch.
    pub(super) place: usize,
    pub(super) entry: u32,
    pub(super) parent: Parent,
}

/// A bit for each module that passes a test.
#[inline(always)]
pub(super) fn bits_where(tags: &[Tag; BATCH], test: impl Fn(Tag) -> bool) -> u64 {
    /// Multiplying by this gathers the lowest bits of eight bytes in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let flags: [u8; BATCH] = std::array::from_fn(|place| test(tags[place]).into());
    let (groups, _) = flags.as_chunks();
    let gather =
        |group: usize| (u64::from_le_bytes(groups[group]).wrapping_mul(GATHER) >> 56) as u8;
    u64::from_le_bytes(std::array::from_fn(gather))
}

/// The successors of one batch. Each is written with padding, which the next writes over.
#[derive(Clone)]
pub(super) struct Offspring {
    tags: [Tag; MOST_TAGS + BATCH],
    lineages: [u64; MOST_LINEAGES + 2 * LINEAGES],
}

impl Offspring {
    /// The tags and the lineages that a batch becomes, or `None` if a brood is unknown.
    #[inline(always)]
    pub(super) fn of<'a>(
        &mut self,
        batch: &[Tag; BATCH],
        visits: &[Visit],
        brood: impl Fn(u32) -> &'a Brood,
    ) -> Option<(&[Tag], &[u64])> {
        let mut padded = [0; 2 * BATCH];
        padded[..BATCH].copy_from_slice(batch);
        let mut done = 0;
        let mut tags = 0;
        let mut lineages = 0;
        let mut is_known = true;
        // The remainders change nothing, and spare the bounds checks.
        for visit in visits {
            let run = visit.place - done;
            let target = &mut self.tags[tags % MOST_TAGS..];
            let source = &padded[done % BATCH..];
            if run <= SHORT_RUN {
                target[..SHORT_RUN].copy_from_slice(&source[..SHORT_RUN]);
            } else {
                target[..BATCH].copy_from_slice(&source[..BATCH]);
            }
            tags += run;
            done = visit.place + 1;

            let brood = brood(visit.entry);
            tags += brood.write_tags(&mut self.tags[tags % MOST_TAGS..]);
            let target = &mut self.lineages[lineages % MOST_LINEAGES..];
            lineages += brood.write_lineages(visit.parent, target);
            is_known &= brood.is_known;
        }
        self.tags[tags..][..BATCH].copy_from_slice(&padded[done..][..BATCH]);
        tags += BATCH - done;
        is_known.then(|| (&self.tags[..tags], &self.lineages[..lineages]))
    }
}

impl Default for Offspring {
    fn default() -> Self {
        Self {
            tags: [0; _],
            lineages: [0; _],
        }
    }
}
