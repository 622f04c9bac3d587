//! Looking within a step for the time at which a condition changes.
//!
//! The conditions are read at a few times. Between two of those, a comparison may change and
//! change back. So wherever its margin is small beside how fast it moves, the search looks closer.

use super::{
    equations::{Equations, Reading},
    method::instant,
    piece::Piece,
    slide::Slides,
};
use crate::rules::Standing;

/// A step is first searched in this many parts.
const PARTS: usize = 4;

/// Between two readings, a margin is taken to move up to this many times as fast as it is seen to.
const CAUTION: f64 = 2.0;

/// The most closer looks in one step, which bounds the cost of a margin that is all noise.
const MAX_LOOKS: u32 = 400;

/// A margin that moves by less than this part of itself is at rest.
const AT_REST: f64 = 1e-9;

/// A margin that is this small beside its movement belongs to a change that is already known.
const AT_CHANGE: f64 = 1e-9;

/// The buffers of a search.
#[derive(Clone, Debug, Default)]
pub(super) struct Readings {
    values: Vec<f64>,
    reading: Reading,
    /// The margins of each sample that is in use, sample by sample.
    margins: Vec<f64>,
}

/// A reading at which nothing had changed.
#[derive(Clone, Copy)]
struct Sample {
    time: f64,
    /// Where its margins start in [`Readings::margins`].
    first: usize,
}

/// Two times, with a change after the first and by the second.
#[derive(Clone, Copy)]
struct Bracket {
    low: f64,
    high: f64,
}

/// What a search found.
#[derive(Default)]
pub(super) struct Findings {
    pub(super) change: Option<f64>,
    /// Some margin is on the move.
    pub(super) is_moving: bool,
    /// Some margin turns round within the step.
    pub(super) turns: bool,
}

pub(super) struct Search<'a> {
    pub(super) piece: &'a Piece,
    pub(super) equations: &'a mut dyn Equations,
    /// How the conditions stood at the start of the step.
    pub(super) standings: &'a [Standing],
    pub(super) slides: &'a Slides,
    pub(super) buffers: &'a mut Readings,
}

impl Search<'_> {
    /// Finds the first change in the step, or the last that is within `window` of that.
    pub(super) fn run(&mut self, window: f64) -> Findings {
        if !self.equations.has_conditions() {
            return Findings::default();
        }
        let start = self.piece.start;
        let end = start + self.piece.step;
        self.buffers.margins.clear();
        self.read(start);
        let mut samples = [self.keep(start); PARTS + 1];
        let count = self.buffers.margins.len();

        let mut bracket = None;
        let mut kept = 1;
        while kept <= PARTS && bracket.is_none() {
            let time = end - self.piece.step * (PARTS - kept) as f64 / PARTS as f64;
            if self.has_changed(time) {
                let low = samples[kept - 1].time;
                bracket = Some(Bracket { low, high: time });
            } else {
                samples[kept] = self.keep_like(time, count);
                kept += 1;
            }
        }
        let mut findings = self.describe(&samples[..kept], count);
        findings.is_moving |= bracket.is_some();

        let mut looks = MAX_LOOKS;
        let mut change = bracket.map(|bracket| self.bisect(bracket, Self::has_changed));
        // An earlier change may hide between the samples, or between the last and the change.
        let mut samples = smallvec::SmallVec::<[Sample; PARTS + 2]>::from(&samples[..kept]);
        if let Some(Bracket { low, .. }) = change
            && count > 0
            && low > samples[kept - 1].time
        {
            self.read(low);
            samples.push(self.keep_like(low, count));
        }
        for part in 1..samples.len() {
            let near = &samples[part.saturating_sub(2)..samples.len().min(part + 2)];
            let [from, to] = [samples[part - 1], samples[part]];
            if let Some(bracket) = self.look_between(from, to, near, count, &mut looks) {
                change = Some(self.bisect(bracket, Self::has_changed));
                break;
            }
        }
        findings.change = change.map(|first| self.gather(first.high, window.min(self.piece.step)));
        findings
    }

    fn read(&mut self, time: f64) -> &Reading {
        let Readings {
            values, reading, ..
        } = self.buffers;
        values.clear();
        values.extend(self.piece.at(time));
        self.equations.read(time, values, reading);
        reading
    }

    fn has_changed(&mut self, time: f64) -> bool {
        self.read(time);
        let reading = &self.buffers.reading;
        let mut members = reading.standings.iter().zip(self.standings).enumerate();
        members
            .any(|(member, (now, before))| now != before && !self.slides.excuses(member, reading))
    }

    /// Keeps the margins of the last reading, but for those of members that slide.
    fn keep(&mut self, time: f64) -> Sample {
        let Readings {
            reading, margins, ..
        } = self.buffers;
        let first = margins.len();
        for member in (0..reading.ends.len()).filter(|&member| !self.slides.has(member)) {
            margins.extend(reading.margins_of(member));
        }
        Sample { time, first }
    }

    /// The same for a reading that should have `count` margins. A pattern may say otherwise.
    fn keep_like(&mut self, time: f64, count: usize) -> Sample {
        let sample = self.keep(time);
        self.buffers.margins.resize(sample.first + count, f64::NAN);
        sample
    }

    fn margin(&self, sample: Sample, comparison: usize) -> f64 {
        self.buffers.margins[sample.first + comparison]
    }

    fn describe(&self, samples: &[Sample], count: usize) -> Findings {
        let mut findings = Findings::default();
        for comparison in 0..count {
            let mut rises = false;
            let mut falls = false;
            for pair in samples.windows(2) {
                let from = self.margin(pair[0], comparison);
                let change = self.margin(pair[1], comparison) - from;
                rises |= change > AT_REST * from.abs();
                falls |= -change > AT_REST * from.abs();
            }
            findings.is_moving |= rises || falls;
            findings.turns |= rises && falls;
        }
        findings
    }

    /// Looks for a change between two samples, if the slopes among those `near` allow for one.
    fn look_between(
        &mut self,
        from: Sample,
        to: Sample,
        near: &[Sample],
        count: usize,
        looks: &mut u32,
    ) -> Option<Bracket> {
        let length = to.time - from.time;
        let may_touch = |comparison| {
            let slope = |pair: &[Sample]| {
                let change = self.margin(pair[1], comparison) - self.margin(pair[0], comparison);
                change / (pair[1].time - pair[0].time)
            };
            let slopes = || near.windows(2).map(slope);
            let least = slopes().fold(f64::INFINITY, f64::min);
            let most = slopes().fold(f64::NEG_INFINITY, f64::max);
            let reach = most.abs().max(least.abs()) * length;
            let [first, last] = [from, to].map(|end| self.margin(end, comparison).abs());
            // A margin that keeps a nearly even slope has room for a turn only beside an end, and
            // only if that end is as near to zero as the slope is uneven.
            let is_even = near.len() > 2 && (least > most / CAUTION || most < least / CAUTION);
            let may_turn = (AT_CHANGE * reach..(most - least) * length).contains(&first.min(last));
            (may_turn || !is_even) && first + last < CAUTION * reach
        };
        if *looks == 0 || length <= instant(to.time) || !(0..count).any(may_touch) {
            return None;
        }
        *looks -= 1;
        let time = from.time.midpoint(to.time);
        if self.has_changed(time) {
            return Some(Bracket {
                low: from.time,
                high: time,
            });
        }
        let middle = self.keep_like(time, count);
        let near = [from, middle, to];
        let found = self.look_between(from, middle, &near, count, looks);
        let found = found.or_else(|| self.look_between(middle, to, &near, count, looks));
        self.buffers.margins.truncate(middle.first);
        found
    }

    /// Narrows a bracket to the last bit, as far as 64 halvings do.
    fn bisect(
        &mut self,
        mut bracket: Bracket,
        is_past: impl Fn(&mut Self, f64) -> bool,
    ) -> Bracket {
        for _ in 0..64 {
            let middle = bracket.low.midpoint(bracket.high);
            if middle == bracket.low || middle == bracket.high {
                break;
            } else if is_past(self, middle) {
                bracket.high = middle;
            } else {
                bracket.low = middle;
            }
        }
        bracket
    }

    /// The time by which the changes of other members within `window` of the first have come too.
    fn gather(&mut self, first: f64, window: f64) -> f64 {
        if self.standings.len() == 1 {
            return first;
        }
        let last = first + window;
        let after = self.read(last).standings.clone();
        let now = &self.read(first).standings;
        let loses_event = now
            .iter()
            .zip(&after)
            .any(|(now, after)| now.is_due && !after.is_due);
        if *now == after || loses_event {
            return first;
        }
        let bracket = Bracket {
            low: first,
            high: last,
        };
        self.bisect(bracket, |search, time| search.read(time).standings == after)
            .high
    }
}
