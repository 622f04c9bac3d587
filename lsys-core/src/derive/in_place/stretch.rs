//! The inner loops of a step in place.

use std::ops::Range;

use lsys_language::{MAX_CONTACTS, Tag};

use super::seat::{SeatOf, SeatsOf};
use crate::{
    derive::kernel::Pass,
    random::Key,
    rules::{Contact, Contacts, Direction, Links, Rules, Scope, Update},
    storage::{Cursor, CursorOf, Mark, MarkOf, Packed, SlicesOf, Stored},
};

/// The most seats in a stretch.
pub(super) const SEATS: usize = 2048;

/// The stretch of the twin that one thread writes to.
pub(super) struct Target<'a, M: Stored> {
    pub(super) twin: SlicesOf<'a, M>,
    pub(super) start: CursorOf<M>,
}

/// How the parameters of some seats lie in the word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Scattered,
    /// They are cells whose parameters follow one another, as those of their contexts do.
    Row,
}

/// Some consecutive seats, with their contacts.
pub(super) struct Stretch<'a, M: Stored> {
    pub(super) seats: &'a SeatsOf<M>,
    pub(super) places: Range<usize>,
    pub(super) contacts: &'a [Contact<CursorOf<M>>],
    pub(super) layout: Layout,
}

impl<M: Stored> Stretch<'_, M> {
    /// Writes the next parameters of the seats, and lists those that do not keep their kinds.
    pub(super) fn visit<G: Rules<Module = M>>(
        mut self,
        pass: &Pass<'_, G>,
        links: &Links<M>,
        target: &mut Target<'_, M>,
        leftovers: &mut Vec<SeatOf<M>>,
    ) {
        let word = pass.scope.word;
        while !self.places.is_empty() {
            let stop = match (G::CELL, self.layout) {
                #[allow(unsafe_code, unused_unsafe, reason = "rows gain half in speed by AVX2")]
                (Some(_), Layout::Row) if can_take_rows() => {
                    // SAFETY: The function needs only an instruction set, and the processor has it.
                    unsafe { self.along_row(pass, pass.grammar, word, links, target) }
                }
                _ => self.one_by_one(pass, pass.grammar, word, links, target),
            };
            let Some(stop) = stop else { return };
            leftovers.push(self.seats.get(self.places.start + stop));
            // A step in order is given up at its first leftover.
            if pass.scope.order.is_some() {
                return;
            }
            self.places.start += stop + 1;
            self.contacts = &self.contacts[(stop + 1) * G::CONTACTS..];
            self.layout = Layout::Scattered;
        }
    }

    /// Updates seats until one does not keep its kind, and gives its place in the stretch.
    ///
    /// What the loop reads comes as arguments of its own, so the compiler knows that writing to the
    /// twin leaves it as it is, and keeps it in registers.
    #[inline(never)]
    fn one_by_one<G: Rules<Module = M>>(
        &self,
        pass: &Pass<'_, G>,
        grammar: &G,
        word: &Packed<M>,
        links: &Links<M>,
        target: &mut Target<'_, M>,
    ) -> Option<usize> {
        let updater = Updater::new(pass, grammar, word, links);
        let len = self.places.len().min(SEATS);
        let tags = &self.seats.tags[self.places.start..][..len];
        let indices = &self.seats.indices[self.places.start..][..len];
        let cursors = &self.seats.cursors[self.places.start..][..len];
        let contacts = &self.contacts[..len * G::CONTACTS];
        let is_backward =
            G::plan(grammar).new_right && pass.scope.order == Some(Direction::Backward);
        for turn in 0..len {
            let place = if is_backward { len - 1 - turn } else { turn };
            let at = Mark {
                index: indices[place] as usize,
                cursor: Cursor::widen(cursors[place]),
            };
            let contacts =
                Contacts::new(at.cursor, &contacts[place * G::CONTACTS..][..G::CONTACTS]);
            let own = target.place_of(at);
            if updater.update(tags[place], at, contacts, target, own) == Update::Reshapes {
                return Some(place);
            }
        }
        None
    }

    /// The same for a row. Every place follows from the first, and the same contexts match
    /// everywhere, so the compiler can take several cells at once. Rust fuses no arithmetic, so
    /// the instruction set changes no result.
    #[inline(never)]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    fn along_row<G: Rules<Module = M>>(
        &self,
        pass: &Pass<'_, G>,
        grammar: &G,
        word: &Packed<M>,
        links: &Links<M>,
        target: &mut Target<'_, M>,
    ) -> Option<usize> {
        let cell = G::CELL?;
        let updater = Updater::new(pass, grammar, word, links);
        let mut found = [Contact::missing(); MAX_CONTACTS];
        found[..G::CONTACTS].copy_from_slice(&self.contacts[..G::CONTACTS]);
        let first = self.seats.get(self.places.start).at;
        let own = target.place_of(first);
        let seats = self.seats.marks(self.places.clone());
        for (place, at) in seats.enumerate() {
            let contacts = Contacts::in_row(first.cursor, &found, cell, place);
            if updater.update(cell.tag, at, contacts, target, own) == Update::Reshapes {
                return Some(place);
            }
        }
        None
    }
}

/// Whether this processor has the instructions of [`Stretch::along_row`].
fn can_take_rows() -> bool {
    cfg_select! {
        target_arch = "x86_64" => is_x86_feature_detected!("avx2"),
        _ => true,
    }
}

impl<M: Stored> Target<'_, M> {
    /// Narrowing tells the compiler that one bounds check covers a module's parameters.
    #[inline(always)]
    fn place_of(&self, at: MarkOf<M>) -> CursorOf<M> {
        Cursor::widen(at.cursor.minus(self.start).narrow())
    }
}

/// Tries a grammar's rules on single seats.
struct Updater<'a, G: Rules> {
    grammar: &'a G,
    scope: Scope<'a, G::Module>,
    key: Key,
}

impl<'a, M: Stored, G: Rules<Module = M>> Updater<'a, G> {
    #[inline(always)]
    fn new(pass: &Pass<'a, G>, grammar: &'a G, word: &'a Packed<M>, links: &'a Links<M>) -> Self {
        Self {
            grammar,
            scope: Scope {
                word,
                links: Some(links),
                recorder: None,
                ..pass.scope
            },
            key: pass.key,
        }
    }

    #[inline(always)]
    fn update(
        &self,
        tag: Tag,
        at: MarkOf<M>,
        contacts: Contacts<'_, CursorOf<M>>,
        target: &mut Target<'_, M>,
        own: CursorOf<M>,
    ) -> Update {
        let mut rng = self.key.at(self.scope.word.identity(at, 0));
        let site = self.scope.site(tag, at);
        G::update(
            self.grammar,
            site,
            contacts,
            &mut rng,
            &mut target.twin,
            own,
        )
    }
}
