//! A word is saved as its modules, each like `["A/2", "0.5", 3]`: name and number of parameters,
//! then the parameters. So a grammar can gain modules and still read its old words.

use std::{borrow::Cow, fmt};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{DeserializeSeed, Error, SeqAccess, Visitor},
    ser::SerializeSeq,
};

use super::{
    envelope::{Checksum, Content, Envelope, Extras},
    value::{Owned, load_value, number},
};
use crate::{
    Module, Word,
    random::Key,
    rules::Life,
    storage::{Columns, Mark, MarkOf, Packed},
};

/// Columns whose types can all be saved.
#[diagnostic::on_unimplemented(
    message = "a word can be saved only if every parameter type implements `Serialize` and `Deserialize`"
)]
pub trait SaveColumns: Columns {
    /// Writes one value.
    fn save<S: SerializeSeq>(
        &self,
        column: usize,
        index: usize,
        seq: &mut S,
    ) -> Result<(), S::Error>;

    /// Reads one value, and appends it.
    fn load<'de, A: SeqAccess<'de>>(&mut self, column: usize, seq: &mut A) -> Result<(), A::Error>;
}

/// The module types whose words can be saved.
pub(super) trait Savable: Module<Alphabet = (), Columns: SaveColumns> {}

impl<M: Module<Alphabet = (), Columns: SaveColumns>> Savable for M {}

#[derive(Serialize, Deserialize)]
#[serde(bound = "M: Savable", deny_unknown_fields, expecting = "a saved word")]
pub(super) struct SavedWord<'a, M: Module> {
    modules: Modules<'a, M>,
    /// The source of the `draw` rules' chance.
    key: String,
    time: Owned<f64>,
    births: Vec<Owned<f64>>,
}

impl<'a, M: Savable> SavedWord<'a, M> {
    pub(super) fn new(word: &'a Word<M>) -> Self {
        let drawing = &word.drawing;
        Self {
            modules: Modules(Cow::Borrowed(&word.packed)),
            key: drawing.key.0.to_string(),
            time: Owned(drawing.time),
            births: drawing.lives.iter().map(|life| Owned(life.birth)).collect(),
        }
    }

    /// What the word needs of version 2, if anything.
    pub(super) fn extras(&self) -> Option<Extras> {
        let packed = &self.modules.0;
        let lineage = |(tag, at): (u8, _)| match M::kinds(&())[usize::from(tag)].has_lineage {
            true => packed.lineage(at).to_string(),
            false => String::new(),
        };
        M::Columns::HAS_LINEAGE.then(|| Extras {
            is_axiom: false,
            lineages: packed.marks(&()).map(lineage).collect(),
        })
    }

    pub(super) fn into_word<E: Error>(self, extras: Option<&Extras>) -> Result<Word<M>, E> {
        let mut word = Word {
            packed: self.modules.0.into_owned(),
            ..Word::default()
        };
        word.packed.check_brackets().map_err(E::custom)?;
        if ![0, word.len()].contains(&self.births.len()) {
            return Err(E::invalid_length(
                self.births.len(),
                &"one birth for each module",
            ));
        }
        word.drawing.key = Key(number(&self.key)?);
        word.drawing.time = self.time.0;
        word.drawing.lives = self
            .births
            .iter()
            .map(|birth| Life::born_at(birth.0))
            .collect();

        // A module that was saved without a lineage founds one.
        word.packed.found_lineages(Mark::START..word.packed.end());
        let Packed { tags, columns, .. } = &mut word.packed;
        if let Some((lineages, extras)) = columns.lineages_mut().zip(extras) {
            let has_lineage = |(tag, _): &(&u8, _)| M::kinds(&())[usize::from(**tag)].has_lineage;
            let saved = tags.iter().zip(&extras.lineages).filter(has_lineage);
            for (lineage, (_, text)) in lineages.iter_mut().zip(saved) {
                *lineage = if text.is_empty() {
                    *lineage
                } else {
                    number(text)?
                };
            }
        }
        Ok(word)
    }
}

impl<M: Savable> Content for SavedWord<'_, M> {
    const FORMAT: &'static str = "lsys word";

    fn grammar(&self) -> &str {
        M::family(&())
    }

    fn sum(&self, checksum: &mut Checksum) {
        let packed = &self.modules.0;
        let labels = labels::<M>();
        for (tag, at) in packed.marks(&()) {
            checksum.add_text(&labels[usize::from(tag)]);
            packed
                .slots(&(), at)
                .for_each(|slot| checksum.add(packed.value(slot)));
        }
        checksum.add_text(&self.key);
        [&self.time]
            .into_iter()
            .chain(&self.births)
            .for_each(|time| checksum.add(&time.0));
    }
}

/// The saved name of each kind.
fn labels<M: Savable>() -> Vec<String> {
    M::kinds(&())
        .iter()
        .map(|kind| format!("{}/{}", kind.name, kind.columns.len()))
        .collect()
}

struct Modules<'a, M: Module>(Cow<'a, Packed<M>>);

impl<M: Savable> Serialize for Modules<'_, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let labels = labels::<M>();
        let mut seq = serializer.serialize_seq(Some(self.0.len()))?;
        for (tag, at) in self.0.marks(&()) {
            seq.serialize_element(&WriteModule {
                label: &labels[usize::from(tag)],
                word: &self.0,
                at,
            })?;
        }
        seq.end()
    }
}

struct WriteModule<'a, M: Module> {
    label: &'a str,
    word: &'a Packed<M>,
    at: MarkOf<M>,
}

impl<M: Savable> Serialize for WriteModule<'_, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let slots = || self.word.slots(&(), self.at);
        let mut seq = serializer.serialize_seq(Some(1 + slots().count()))?;
        seq.serialize_element(self.label)?;
        slots().try_for_each(|slot| self.word.columns.save(slot.column, slot.index, &mut seq))?;
        seq.end()
    }
}

impl<'de, M: Savable> Deserialize<'de> for Modules<'_, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Cow::Owned(Packed::default())))
    }
}

impl<'de, M: Savable> Visitor<'de> for Modules<'_, M> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of modules")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut seq: A) -> Result<Self, A::Error> {
        let labels = &labels::<M>();
        let word = self.0.to_mut();
        while seq
            .next_element_seed(ReadModule { labels, word })?
            .is_some()
        {}
        Ok(self)
    }
}

struct ReadModule<'a, M: Module> {
    labels: &'a [String],
    word: &'a mut Packed<M>,
}

impl<'de, M: Savable> DeserializeSeed<'de> for ReadModule<'_, M> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de, M: Savable> Visitor<'de> for ReadModule<'_, M> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a module with its parameters")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<(), A::Error> {
        let label: String = load_value(&mut seq)?;
        let unknown = || {
            A::Error::custom(format_args!(
                "the grammar `{}` has no module `{label}`",
                M::family(&())
            ))
        };
        let tag = self
            .labels
            .iter()
            .position(|known| *known == label)
            .ok_or_else(unknown)?;
        self.word.push_tag(&(), tag as u8);
        M::kinds(&())[tag]
            .columns
            .iter()
            .try_for_each(|&column| self.word.columns.load(column.into(), &mut seq))
    }
}

/// Saves the modules, with their ages if the word was simulated.
impl<M: Module<Alphabet = (), Columns: SaveColumns>> Serialize for Word<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let word = SavedWord::new(self);
        let extras = word.extras();
        Envelope::seal(word, extras).serialize(serializer)
    }
}

/// Refuses a damaged save, and one of another grammar. The word is drawn by the `draw` rules of the
/// default grammar; [`Grammar::word`](crate::Grammar::word) gives it others.
impl<'de, M: Module<Alphabet = (), Columns: SaveColumns>> Deserialize<'de> for Word<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (word, extras) = Envelope::<SavedWord<'_, M>>::deserialize(deserializer)?.open()?;
        word.into_word(extras.as_ref())
    }
}
