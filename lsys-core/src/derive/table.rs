//! Large steps by look-up, for grammars without parameters.
//!
//! With at most one module of context on each side, a successor depends on three tags, which make
//! a *case*, and on one draw. The rules are run once on each case and alternative that a word
//! needs. A step then has no branch that the processor could mispredict, which is most of the cost
//! of a `match`.

use std::ops::Range;

use lsys_language::{CUT, Plan, Tag};

use super::{
    choice::{ALTERNATIVES, Choice, look_up},
    job::Job,
    kernel::{Pass, Work},
    neighbors::{NO_TAG, find_left, find_right},
};
use crate::{
    random::{Key, pick},
    rules::{Links, Recorded, Recorder, Rules, Scope},
    storage::{Packed, Stored},
    threads::join,
};

/// Successors shorter than this are copied in one move.
const MOVE: usize = 16;
/// Longer successors gain nothing from a table.
const LONGEST: usize = 1024;
/// Modules are rewritten in batches of this many.
const BATCH: usize = 256;
/// A larger table would not stay in the cache.
const MAX_CASES: usize = 1 << 16;

/// The tags of a short successor, with its length in the last byte. That byte may also be [`LONG`],
/// with an index among the long ones in the first four, or [`UNKNOWN`].
type Entry = [u8; MOVE];

const LONG: u8 = u8::MAX;
const UNKNOWN: u8 = u8::MAX - 1;

/// The neighbours on one side in the word at hand.
#[derive(Clone, Default)]
struct Side {
    /// What a neighbour's tag is multiplied by in the number of a case.
    stride: u16,
    /// Empty if no rule has a context on this side.
    tags: Vec<Tag>,
}

/// The successors of a grammar, as far as they are known.
#[derive(Clone, Default)]
pub(super) struct Table {
    /// The successor of each case, then the alternatives of the choices, then padding.
    entries: Vec<Entry>,
    /// Where that padding starts.
    used: usize,
    long: Vec<Vec<Tag>>,
    /// By case, if there is chance: whether it has a choice, and that choice.
    chooses: Vec<bool>,
    choices: Vec<Choice>,
    /// The most alternatives that a choice has.
    alternatives: usize,
    left: Side,
    right: Side,
}

impl Table {
    /// A table that knows no case yet, unless there would be too many.
    pub(super) fn new<G: Rules>(job: &Job<'_, G>) -> Option<Self> {
        let plan = job.setup.plan();
        let kinds = G::Module::kinds(job.setup.alphabet).len();
        let with_left = kinds.pow(1 + plan.growing.left as u32);
        let cases = with_left * kinds.pow(plan.growing.right as u32);
        let side = |stride: usize| Side {
            stride: stride as u16,
            tags: Vec::new(),
        };
        (cases <= MAX_CASES).then(|| Self {
            entries: vec![[UNKNOWN; MOVE]; cases.next_power_of_two()],
            used: cases,
            chooses: vec![false; cases.next_power_of_two()],
            choices: vec![Choice::default(); if plan.chooses { cases } else { 0 }],
            left: side(kinds),
            right: side(with_left),
            ..Self::default()
        })
    }

    /// Finds the neighbours in the word that is about to be rewritten.
    pub(super) fn link(&mut self, tags: &[Tag], plan: &Plan) {
        let left = &mut self.left.tags;
        let right = &mut self.right.tags;
        left.resize(tags.len() * plan.growing.left, NO_TAG);
        right.resize(tags.len() * plan.growing.right, NO_TAG);
        join(
            left.len().min(right.len()),
            &mut || find_left(tags, &plan.roles, left),
            &mut || find_right(tags, &plan.roles, right),
        );
    }

    /// Runs the rules on all that the linked word needs and the table lacks, and on nothing else.
    /// Gives `None` if one fails or is too involved.
    pub(super) fn learn<G: Rules>(&mut self, job: &Job<'_, G>) -> Option<()> {
        let tags = &job.word().tags;
        let mut buffer = [0; BATCH];
        for start in (0..tags.len()).step_by(BATCH) {
            let batch = start..tags.len().min(start + BATCH);
            loop {
                let entries = self.entries_of(tags, batch.clone(), job.pass.key, &mut buffer);
                let is_unknown = |&entry: &u32| self.entries[entry as usize][MOVE - 1] == UNKNOWN;
                match entries.iter().position(is_unknown) {
                    Some(place) => self.learn_one(job, start + place, entries[place] as usize)?,
                    None => break,
                }
            }
        }
        Some(())
    }

    /// Fills in the entry of the module at `index`, by running its rules on it and its neighbours.
    fn learn_one<G: Rules>(
        &mut self,
        job: &Job<'_, G>,
        index: usize,
        mut entry: usize,
    ) -> Option<()> {
        let plan = job.setup.plan();
        let tag = Some(job.word().tags[index]).filter(|&tag| tag != CUT)?;
        let neighbor = |side: &Side| side.tags.get(index).copied().filter(|&tag| tag != NO_TAG);
        let mut word = Packed::<G::Module>::default();
        word.tags.extend(neighbor(&self.left));
        let place = word.len();
        word.tags.push(tag);
        word.tags.extend(neighbor(&self.right));

        let mut links = Links::default();
        links.link(&word, job.setup.alphabet, plan, &plan.growing);
        let recorder = Recorder::default();
        let pass = Pass {
            scope: Scope {
                links: Some(&links),
                recorder: Some(&recorder),
                ..Scope::new(&word, LONGEST)
            },
            offset: (index - place) as u64,
            ..job.setup.pass(&word)
        };
        let mut out = Packed::default();
        pass.run(links.mark(place), place + 1, &mut out, &mut Work::default())
            .ok()?;

        match &recorder.into_inner().ok()?[..] {
            [] => {}
            [Recorded { weights, .. }] if weights.len() <= ALTERNATIVES => {
                // An entry among the cases is one whose choice is met for the first time.
                if entry < self.choices.len() {
                    let draw = job.pass.key.at(index as u64).unit_bits();
                    entry = self.add_choice(entry, weights) + pick(draw, weights).ok()?;
                }
            }
            _ => return None,
        }
        self.entries[entry] = self.entry(&out.tags);
        Some(())
    }

    /// Gives a case its alternatives, all unknown. Gives the entry of the first.
    fn add_choice(&mut self, case: usize, weights: &[f64]) -> usize {
        let first = self.used;
        self.used += weights.len();
        self.entries
            .resize(self.used.next_power_of_two(), [UNKNOWN; MOVE]);
        self.alternatives = self.alternatives.max(weights.len());
        self.chooses[case] = true;
        self.choices[case] = Choice::new(first, weights);
        first
    }

    fn entry(&mut self, tags: &[Tag]) -> Entry {
        let mut entry = [LONG; MOVE];
        if tags.len() < MOVE {
            entry[..tags.len()].copy_from_slice(tags);
            entry[MOVE - 1] = tags.len() as u8;
        } else {
            entry[..4].copy_from_slice(&(self.long.len() as u32).to_le_bytes());
            self.long.push(tags.to_vec());
        }
        entry
    }

    /// The entry of each module in a batch of the linked word.
    #[inline(always)]
    fn entries_of<'a>(
        &self,
        tags: &[Tag],
        batch: Range<usize>,
        key: Key,
        buffer: &'a mut [u32; BATCH],
    ) -> &'a [u32] {
        let cases = &mut buffer[..batch.len()];
        for (case, &tag) in cases.iter_mut().zip(&tags[batch.clone()]) {
            *case = tag.into();
        }
        for side in [&self.left, &self.right] {
            let neighbors = side.tags.get(batch.clone()).unwrap_or(&[]);
            for (case, &tag) in cases.iter_mut().zip(neighbors) {
                *case += u32::from(u16::from(tag) * side.stride);
            }
        }
        match self.alternatives {
            0 => {}
            1..=3 => self.choose::<3>(cases, batch.start, key),
            4..=5 => self.choose::<5>(cases, batch.start, key),
            _ => self.choose::<ALTERNATIVES>(cases, batch.start, key),
        }
        cases
    }

    /// Replaces each case that has a choice with the entry that it draws.
    fn choose<const MOST: usize>(&self, cases: &mut [u32], start: usize, key: Key) {
        let chooses = look_up(&self.chooses);
        let mut choosing = [0_u8; BATCH];
        let mut count = 0;
        let mut place = 0_u8;
        in_groups(
            cases,
            |case| *chooses(case),
            |chooses| {
                choosing[count % BATCH] = place;
                count += usize::from(chooses);
                place = place.wrapping_add(1);
            },
        );
        for place in choosing[..count].iter().map(|&place| usize::from(place)) {
            let draw = key.at((start + place) as u64).unit_bits();
            cases[place] = self.choices[cases[place] as usize].entry(draw, MOST);
        }
    }

    /// Appends the successors of a range of the linked word. Gives `None` at one that is unknown.
    pub(super) fn rewrite(
        &self,
        tags: &[Tag],
        range: Range<usize>,
        key: Key,
        out: &mut Vec<Tag>,
    ) -> Option<()> {
        let entry = look_up(&self.entries);
        let mut buffer = [0; BATCH];
        let mut made = [0; BATCH * MOVE + MOVE];
        for start in range.clone().step_by(BATCH) {
            let batch = start..range.end.min(start + BATCH);
            let entries = self.entries_of(tags, batch, key, &mut buffer);
            if !self.long.is_empty() {
                self.append_each(entries.iter().map(|&e| entry(e)), out)?;
                continue;
            }
            let mut end = 0;
            let mut lengths = 0;
            let read = |number| (entry(number), entry(number)[MOVE - 1]);
            in_groups(entries, read, |(entry, len)| {
                // The remainder changes nothing for known entries, and spares a bounds check.
                made[end % (BATCH * MOVE)..][..MOVE].copy_from_slice(entry);
                end += usize::from(len);
                lengths |= len;
            });
            if lengths >= UNKNOWN {
                return None;
            }
            out.extend_from_slice(&made[..end]);
        }
        Some(())
    }

    fn append_each<'a>(
        &self,
        entries: impl Iterator<Item = &'a Entry>,
        out: &mut Vec<Tag>,
    ) -> Option<()> {
        for entry in entries {
            match *entry {
                [.., UNKNOWN] => return None,
                [a, b, c, d, .., LONG] => {
                    out.extend_from_slice(&self.long[u32::from_le_bytes([a, b, c, d]) as usize]);
                }
                [.., len] => {
                    let end = out.len() + usize::from(len);
                    out.extend_from_slice(entry);
                    out.truncate(end);
                }
            }
        }
        Some(())
    }
}

/// Calls `write` on what `read` gives for each number, with several reads before their writes.
///
/// A processor may hold each read back until it knows where all earlier writes go. Where that
/// depends on what was read, it then waits once for a group, and not for each number.
#[inline(always)]
fn in_groups<T>(numbers: &[u32], read: impl Fn(u32) -> T, mut write: impl FnMut(T)) {
    let (groups, rest) = numbers.as_chunks();
    for &[a, b, c, d] in groups {
        let [a, b, c, d] = [read(a), read(b), read(c), read(d)];
        write(a);
        write(b);
        write(c);
        write(d);
    }
    rest.iter().copied().map(read).for_each(write);
}
