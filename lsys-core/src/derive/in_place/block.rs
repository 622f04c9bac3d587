//! Updating a few thousand seats, which is the unit of work that threads share.

use std::{convert, iter, ops::Range};

use lsys_language::{MAX_CONTACTS, Tag};

use super::seat::{Seat, SeatOf};
use crate::{
    derive::kernel::Pass,
    rules::{Contact, Contacts, Direction, Links, Rules, Scope, Update},
    storage::{Cursor, CursorOf, Mark, MarkOf, Packed, SlicesOf, Stored},
};

/// The seats of a block.
pub(super) const SEATS: usize = 2048;

/// A shorter row takes longer to start than its seats take one by one.
const SHORTEST_ROW: usize = 16;

/// What a block must do before its seats are updated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chore {
    /// The shape is new.
    FindContacts,
    /// The shape has held for so long that it pays to put like seats together.
    Arrange,
    Nothing,
}

/// What is known of some consecutive seats while the shape holds.
#[derive(Clone)]
pub(super) struct Block<M: Stored> {
    /// Where the parameters of the seats start.
    pub(super) start: CursorOf<M>,
    /// [`Rules::CONTACTS`] for each seat.
    contacts: Vec<Contact<CursorOf<M>>>,
    /// Stretches of cells whose parameters follow one another, as those of their contexts do.
    rows: Vec<Range<usize>>,
    /// The seats that the last step could not update.
    pub(super) leftovers: Vec<SeatOf<M>>,
}

/// The stretch of the twin that one thread writes to.
pub(super) struct Target<'a, M: Stored> {
    pub(super) twin: SlicesOf<'a, M>,
    pub(super) start: CursorOf<M>,
}

impl<M: Stored> Block<M> {
    pub(super) fn update<G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        chore: Chore,
        seats: &mut [SeatOf<M>],
        target: &mut Target<'_, M>,
    ) {
        let unlinked = Links::default();
        let links = pass.scope.links.unwrap_or(&unlinked);
        let word = pass.scope.word;
        match chore {
            Chore::FindContacts => self.find_contacts(pass, seats, word, links),
            Chore::Arrange => self.arrange(pass, seats),
            Chore::Nothing => {}
        }

        self.leftovers.clear();
        let mut visit = |range: Range<usize>, is_row| {
            let stretch = Stretch {
                contacts: &self.contacts[range.start * G::CONTACTS..range.end * G::CONTACTS],
                seats: &seats[range],
                is_row,
            };
            stretch.visit(pass, pass.grammar, word, links, target, &mut self.leftovers);
        };
        let mut done = 0;
        for row in &self.rows {
            visit(done..row.start, false);
            visit(row.clone(), true);
            done = row.end;
        }
        visit(done..seats.len(), false);
    }

    #[inline(never)]
    fn find_contacts<G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        seats: &[SeatOf<M>],
        word: &Packed<M>,
        links: &Links<M>,
    ) {
        self.rows.clear();
        self.contacts.clear();
        if G::CONTACTS == 0 {
            return;
        }
        let scope = Scope {
            links: Some(links),
            ..Scope::new(word, pass.scope.limit)
        };
        self.contacts
            .resize(seats.len() * G::CONTACTS, Contact::missing());
        for (seat, contacts) in iter::zip(seats, self.contacts.chunks_exact_mut(G::CONTACTS)) {
            G::find_contacts(scope.site(seat.tag, seat.mark()), contacts);
        }
    }

    /// Sorts the seats by their kinds and the contexts that match, so that the processor can
    /// foresee which rule applies. Then finds the rows.
    fn arrange<G: Rules<Module = M>>(&mut self, pass: &Pass<'_, G>, seats: &mut [SeatOf<M>]) {
        let contacts = |place: usize| &self.contacts[place * G::CONTACTS..][..G::CONTACTS];
        let likeness = |(place, seat): (usize, &SeatOf<M>)| {
            let matches = contacts(place).iter().map(|c| c.cursor().is_some());
            matches.fold(u32::from(seat.tag), |key, bit| key << 1 | u32::from(bit))
        };
        let order = sorted_places(seats.iter().enumerate().map(likeness).collect());
        let sorted: Vec<_> = order.iter().map(|&place| seats[place]).collect();
        seats.copy_from_slice(&sorted);
        let sorted = order.iter().flat_map(|&place| contacts(place));
        self.contacts = sorted.copied().collect();
        if let Some(cell) = G::CELL {
            self.find_rows(seats, cell, M::width(pass.alphabet, cell));
        }
    }

    fn find_rows(&mut self, seats: &[SeatOf<M>], cell: Tag, width: CursorOf<M>) {
        let count = self.contacts.len() / seats.len();
        let contacts = |place: usize| self.contacts[place * count..][..count].iter();
        let spacing = |place: usize| seats[place].index.wrapping_sub(seats[place - 1].index);
        let follows = |place: usize| {
            let past = |cursor: CursorOf<M>| cursor.plus(width);
            let expected = contacts(place - 1).map(|contact| contact.cursor().map(past));
            [seats[place - 1].tag, seats[place].tag] == [cell; 2]
                && seats[place].mark().cursor == past(seats[place - 1].mark().cursor)
                && expected.eq(contacts(place).map(|contact| contact.cursor()))
        };
        let mut start = 0;
        while start < seats.len() {
            let goes_on = |&place: &usize| follows(place) && spacing(place) == spacing(start + 1);
            let len = 1 + (start + 1..seats.len()).take_while(goes_on).count();
            if len >= SHORTEST_ROW {
                self.rows.push(start..start + len);
            }
            start += len;
        }
    }
}

/// The places of some keys, from that of the least. Equal keys keep their order.
fn sorted_places(keys: Vec<u32>) -> Vec<usize> {
    let mut places: Vec<usize> = (0..keys.len()).collect();
    places.sort_by_key(|&place| keys[place]);
    places
}

/// Some seats of a block, with their contacts.
struct Stretch<'a, M: Stored> {
    seats: &'a [SeatOf<M>],
    contacts: &'a [Contact<CursorOf<M>>],
    is_row: bool,
}

impl<M: Stored> Stretch<'_, M> {
    /// What the loops read comes as arguments of its own, so the compiler knows that writing to the
    /// twin leaves it as it is, and keeps it in registers.
    #[inline(never)]
    fn visit<G: Rules<Module = M>>(
        self,
        pass: &Pass<'_, G>,
        grammar: &G,
        word: &Packed<M>,
        links: &Links<M>,
        target: &mut Target<'_, M>,
        leftovers: &mut Vec<SeatOf<M>>,
    ) {
        let scope = Scope {
            word,
            links: Some(links),
            recorder: None,
            ..pass.scope
        };
        let start = target.start;
        // Narrowing tells the compiler that one bounds check covers a module's parameters.
        let in_target = |at: MarkOf<M>| CursorOf::<M>::widen(at.cursor.minus(start).narrow());
        let mut update = convert::identity(
            #[inline(always)]
            |tag, at: MarkOf<M>, contacts: Contacts<'_, CursorOf<M>>, own| {
                let mut rng = pass.key.at(word.identity(at, 0));
                let site = scope.site(tag, at);
                let twin = &mut target.twin;
                if G::update(grammar, site, contacts, &mut rng, twin, own) == Update::Reshapes {
                    leftovers.push(Seat::new(tag, at));
                }
            },
        );

        if let (Some(cell), true) = (G::CELL, self.is_row) {
            // Every place follows from the first, so the compiler can take several cells at once.
            let mut found = [Contact::missing(); MAX_CONTACTS];
            found[..G::CONTACTS].copy_from_slice(&self.contacts[..G::CONTACTS]);
            let first = self.seats[0].mark();
            let stride = Mark {
                index: self.seats[1].mark().index - first.index,
                cursor: M::width(pass.alphabet, cell),
            };
            let own = in_target(first);
            let mut shift = Mark::START;
            for _ in 0..self.seats.len().min(SEATS) {
                let contacts = Contacts {
                    found: &found,
                    shift: shift.cursor,
                };
                update(cell, first.plus(shift), contacts, own.plus(shift.cursor));
                shift = shift.plus(stride);
            }
            return;
        }

        let is_backward = G::plan(grammar).new_right && scope.order == Some(Direction::Backward);
        let len = self.seats.len();
        let contacts = &self.contacts[..len * G::CONTACTS];
        for turn in 0..len {
            let place = if is_backward { len - 1 - turn } else { turn };
            let seat = self.seats[place];
            let contacts = Contacts {
                found: &contacts[place * G::CONTACTS..][..G::CONTACTS],
                shift: Cursor::START,
            };
            update(seat.tag, seat.mark(), contacts, in_target(seat.mark()));
        }
    }
}

impl<M: Stored> Default for Block<M> {
    fn default() -> Self {
        Self {
            start: Cursor::START,
            contacts: Vec::new(),
            rows: Vec::new(),
            leftovers: Vec::new(),
        }
    }
}
