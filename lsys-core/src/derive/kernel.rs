//! Rewriting a stretch of a word: what a step means.

use lsys_language::{CUT, Role, Tag};

use crate::{
    DeriveError, Fault, Random, Stage,
    random::Key,
    rules::{Direction, Fired, Nesting, Rules, Scope, Site, Unfold},
    storage::{MarkOf, Packed, Stored, branch_end},
};

/// A rule that fired, for a trace.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Firing {
    pub(crate) index: usize,
    pub(crate) rule: usize,
    /// How many modules it replaced: none if it only decomposed a successor.
    pub(crate) span: usize,
}

/// The module at which a pass stopped, and why.
pub(super) struct Failure<M: Stored> {
    pub(super) at: MarkOf<M>,
    pub(super) fault: Fault,
}

/// While a cut is removing modules: how many branches deep the word is in what it removes.
pub(crate) type Cutting = Option<usize>;

/// The state that a pass carries from one stretch to the next.
#[derive(Clone)]
pub(super) struct Work<M: Stored> {
    pub(super) cutting: Cutting,
    pub(super) trace: Option<Vec<Firing>>,
    pub(super) unfold: Unfold<M>,
}

impl<M: Stored> Default for Work<M> {
    fn default() -> Self {
        Self {
            cutting: None,
            trace: None,
            unfold: Unfold::default(),
        }
    }
}

/// One derivation step, over the word of its scope.
pub(super) struct Pass<'a, G: Rules> {
    pub(super) grammar: &'a G,
    pub(super) alphabet: &'a <G::Module as Stored>::Alphabet,
    pub(super) scope: Scope<'a, G::Module>,
    pub(super) key: Key,
    /// The modules that come before the scope's word, if that is a block of a longer one.
    pub(super) offset: u64,
}

impl<'a, M: Stored, G: Rules<Module = M>> Pass<'a, G> {
    /// The same step, with another bound on its output.
    pub(super) fn within(&self, limit: usize) -> Self {
        Self {
            scope: Scope {
                limit,
                ..self.scope
            },
            ..*self
        }
    }

    /// Appends the successors of the modules from `start` up to the index `end`.
    ///
    /// Gives the place where it stopped, which a predecessor of several modules may put past `end`.
    #[inline(never)]
    pub(super) fn run(
        &self,
        start: MarkOf<M>,
        end: usize,
        out: &mut Packed<M>,
        work: &mut Work<M>,
    ) -> Result<MarkOf<M>, Failure<M>> {
        let plan = G::plan(self.grammar);
        let word = self.scope.word;
        let tags = &word.tags[..end];
        let mut at = match work.cutting {
            Some(_) => self.cut(start, end, &mut work.cutting),
            None => start,
        };
        loop {
            // Modules without rules are copied a run at a time.
            let kept = at;
            while let Some(&tag) = tags.get(at.index)
                && !plan.has(tag, Role::ACTIVE)
            {
                at = at.past(M::width(self.alphabet, tag));
            }
            if at.index > kept.index {
                out.extend_from(word, kept, at);
            }
            if out.len() > self.scope.limit {
                let fault = Fault::TooLong(self.scope.limit);
                return Err(Failure { at, fault });
            }
            let Some(&tag) = tags.get(at.index) else {
                return Ok(at);
            };
            if tag == CUT {
                work.cutting = Some(0);
                at = self.cut(at, end, &mut work.cutting);
                continue;
            }
            let span = self
                .rewrite(tag, at, out, work)
                .map_err(|fault| Failure { at, fault })?;
            at = if plan.growing.spans {
                word.seek(self.alphabet, at, at.index + span)
            } else {
                at.past(M::width(self.alphabet, tag))
            };
        }
    }

    /// Appends the successor of one module. Gives the number of modules that it replaces.
    #[inline(always)]
    pub(super) fn rewrite(
        &self,
        tag: Tag,
        at: MarkOf<M>,
        out: &mut Packed<M>,
        work: &mut Work<M>,
    ) -> Result<usize, Fault> {
        let decomposes = G::plan(self.grammar).decomposes;
        let word = self.scope.word;
        let site = self.scope.site(tag, at);
        let mut rng = self.key.at(word.identity(at, self.offset));
        let successor = if decomposes {
            work.unfold.start()
        } else {
            &mut *out
        };
        let fired = G::rewrite(self.grammar, site, &mut rng, successor)?;
        if fired.is_none() {
            successor.extend_from(word, at, at.past(M::width(self.alphabet, tag)));
        }
        if let (Some(trace), Some(Fired { rule, span })) = (&mut work.trace, fired) {
            let index = match self.scope.order {
                Some(Direction::Backward) => at.index + 1 - span,
                _ => at.index,
            };
            trace.push(Firing { index, rule, span });
        }
        if decomposes {
            self.decompose(site, &mut rng, out, work)?;
        }
        Ok(fired.map_or(1, |fired| fired.span))
    }

    /// Appends the successor that waits in `work`, decomposed.
    pub(super) fn decompose(
        &self,
        origin: Site<'_, M>,
        rng: &mut Random,
        out: &mut Packed<M>,
        work: &mut Work<M>,
    ) -> Result<(), Fault> {
        let apply = |site: Site<'_, M>, successor: &mut Packed<M>| {
            let fired = G::decompose(self.grammar, site, rng, successor)?;
            if let (Some(trace), Some(Fired { rule, .. })) = (&mut work.trace, fired) {
                let index = origin.index;
                trace.push(Firing {
                    index,
                    rule,
                    span: 0,
                });
            }
            Ok(fired)
        };
        let keep = |modules: &Packed<M>, at| {
            out.extend_from(modules, at, modules.next(self.alphabet, at));
            origin.check_length(out)
        };
        let nesting = Nesting::decomposition(G::plan(self.grammar));
        work.unfold
            .run(self.alphabet, nesting, origin, apply, keep)?;
        Ok(())
    }

    /// Passes over what a cut removes, up to `end` at most.
    #[inline(always)]
    fn cut(&self, at: MarkOf<M>, end: usize, cutting: &mut Cutting) -> MarkOf<M> {
        let word = self.scope.word;
        let removed = cut_length(&word.tags[at.index..end], cutting);
        word.seek(self.alphabet, at, at.index + removed)
    }

    /// The error that names the module at which this step failed.
    pub(super) fn describe(&self, failure: &Failure<M>, step: usize) -> DeriveError {
        DeriveError::Module {
            stage: Stage::Step(step),
            index: (self.offset as usize).saturating_add(failure.at.index),
            module: self.scope.word.show(self.alphabet, failure.at).to_string(),
            fault: failure.fault,
        }
    }
}

/// How many of `tags` a cut in progress removes. Clears `cutting` if its branch ends among them.
pub(super) fn cut_length(tags: &[Tag], cutting: &mut Cutting) -> usize {
    let Some(depth) = cutting else { return 0 };
    branch_end(tags, depth)
        .inspect(|_| *cutting = None)
        .unwrap_or(tags.len())
}

/// The index of the first cut.
pub(super) fn first_cut(tags: &[Tag]) -> Option<usize> {
    // `contains` is the fast search for a byte, and most words have no cut.
    const BLOCK: usize = 1024;
    let start = BLOCK * tags.chunks(BLOCK).position(|block| block.contains(&CUT))?;
    Some(start + tags[start..].iter().position(|&tag| tag == CUT)?)
}

/// Follows the cuts through `tags` without rewriting.
pub(super) fn follow_cuts(mut tags: &[Tag], cutting: &mut Cutting) {
    loop {
        tags = &tags[cut_length(tags, cutting)..];
        let Some(cut) = first_cut(tags) else { return };
        tags = &tags[cut..];
        *cutting = Some(0);
    }
}
