//! Updating a few thousand seats, which is the unit of work that threads share.

use std::{iter, ops::Range};

use lsys_language::Tag;

use super::{
    seat::{SeatOf, SeatsOf},
    stretch::{Layout, Stretch, Target},
};
use crate::{
    derive::kernel::Pass,
    rules::{Contact, Links, Rules, Scope},
    storage::{Cursor, CursorOf, Packed, Stored},
};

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
    /// Its part of the word's seats.
    pub(super) places: Range<usize>,
    /// The same seats in a better order, or none if the word's order is kept.
    arranged: SeatsOf<M>,
    /// [`Rules::CONTACTS`] for each seat.
    contacts: Vec<Contact<CursorOf<M>>>,
    /// The stretches of it that are [rows](Layout::Row).
    rows: Vec<Range<usize>>,
    /// The seats that the last step could not update.
    pub(super) leftovers: Vec<SeatOf<M>>,
}

impl<M: Stored> Block<M> {
    pub(super) fn update<G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        chore: Chore,
        seats: &SeatsOf<M>,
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

        let mut leftovers = std::mem::take(&mut self.leftovers);
        leftovers.clear();
        let (seats, first) = self.in_order(seats);
        let mut visit = |range: Range<usize>, layout| {
            let stretch = Stretch {
                seats,
                places: first + range.start..first + range.end,
                contacts: &self.contacts[range.start * G::CONTACTS..range.end * G::CONTACTS],
                layout,
            };
            stretch.visit(pass, links, target, &mut leftovers);
        };
        let mut done = 0;
        for row in &self.rows {
            visit(done..row.start, Layout::Scattered);
            visit(row.clone(), Layout::Row);
            done = row.end;
        }
        visit(done..self.places.len(), Layout::Scattered);
        self.leftovers = leftovers;
    }

    /// The list that has its seats in the order of their visits, and the place of the first.
    fn in_order<'a>(&'a self, seats: &'a SeatsOf<M>) -> (&'a SeatsOf<M>, usize) {
        match self.arranged.len() {
            0 => (seats, self.places.start),
            _ => (&self.arranged, 0),
        }
    }

    #[inline(never)]
    fn find_contacts<G: Rules<Module = M>>(
        &mut self,
        pass: &Pass<'_, G>,
        seats: &SeatsOf<M>,
        word: &Packed<M>,
        links: &Links<M>,
    ) {
        self.arranged.clear();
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
            .resize(self.places.len() * G::CONTACTS, Contact::missing());
        let contacts = self.contacts.chunks_exact_mut(G::CONTACTS);
        for (place, contacts) in self.places.clone().zip(contacts) {
            let seat = seats.get(place);
            G::find_contacts(scope.site(seat.tag, seat.at), contacts);
        }
    }

    /// Sorts the seats by their kinds and the contexts that match, so that the processor can
    /// foresee which rule applies. Then finds the rows.
    fn arrange<G: Rules<Module = M>>(&mut self, pass: &Pass<'_, G>, seats: &SeatsOf<M>) {
        let contacts = |place: usize| &self.contacts[place * G::CONTACTS..][..G::CONTACTS];
        let likeness = |(place, &tag): (usize, &Tag)| {
            let matches = contacts(place).iter().map(|c| c.cursor().is_some());
            matches.fold(u32::from(tag), |key, bit| key << 1 | u32::from(bit))
        };
        let tags = &seats.tags[self.places.clone()];
        let keys: Vec<u32> = tags.iter().enumerate().map(likeness).collect();
        if !keys.is_sorted() {
            let order = sorted_places(&keys);
            for &place in &order {
                self.arranged.push(seats.get(self.places.start + place));
            }
            let sorted = order.iter().flat_map(|&place| contacts(place));
            self.contacts = sorted.copied().collect();
        }
        self.rows = self.find_rows(pass, seats);
    }

    fn find_rows<G: Rules<Module = M>>(
        &self,
        pass: &Pass<'_, G>,
        seats: &SeatsOf<M>,
    ) -> Vec<Range<usize>> {
        let Some(cell) = G::CELL else {
            return Vec::new();
        };
        let width = M::width(pass.alphabet, cell.tag);
        let len = self.places.len();
        let (seats, first) = self.in_order(seats);
        let tags = &seats.tags[first..][..len];
        let cursors = &seats.cursors[first..][..len];
        let contacts = |place: usize| &self.contacts[place * G::CONTACTS..][..G::CONTACTS];
        let is_inside = |&place: &usize| tags[place] == cell.tag && cell.fits(contacts(place));
        // Only the columns in which a cell has values count.
        let is_next = |before: CursorOf<M>, after: CursorOf<M>| {
            let pairs = iter::zip(before.as_ref(), after.as_ref());
            iter::zip(pairs, width.as_ref()).all(|((&a, &b), &width)| width == 0 || a + width == b)
        };
        let follows = |place: &usize| {
            let [before, after] = [place - 1, *place].map(|place| Cursor::widen(cursors[place]));
            let mut pairs = iter::zip(contacts(place - 1), contacts(*place));
            is_inside(place)
                && is_next(before, after)
                && pairs.all(|(a, b)| {
                    a.cursor()
                        .zip(b.cursor())
                        .is_none_or(|(a, b)| is_next(a, b))
                })
        };
        let mut rows = Vec::new();
        let mut end = 0;
        while let Some(start) = (end..len).find(is_inside) {
            end = start + 1 + (start + 1..len).take_while(follows).count();
            if end - start >= SHORTEST_ROW {
                rows.push(start..end);
            }
        }
        rows
    }
}

/// The places of some keys, from that of the least. Equal keys keep their order.
fn sorted_places(keys: &[u32]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..keys.len()).collect();
    places.sort_by_key(|&place| keys[place]);
    places
}

impl<M: Stored> Default for Block<M> {
    fn default() -> Self {
        Self {
            places: 0..0,
            arranged: SeatsOf::<M>::default(),
            contacts: Vec::new(),
            rows: Vec::new(),
            leftovers: Vec::new(),
        }
    }
}
