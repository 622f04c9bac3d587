//! Text grammars as assets.

use bevy::{
    asset::{AssetLoader, LoadContext, io::Reader},
    prelude::*,
    tasks::futures_lite::AsyncReadExt,
};
use lsys::text::{Document, TextError, TextGrammar};

use crate::{
    living::Text,
    recipe::{Identity, Pace, Recipe},
};

/// More than a [`Document`] takes, so that it is the one to refuse a larger file.
const MOST_BYTES: u64 = 8 << 20;

/// A grammar that was read from text, for [`Plant::file`](crate::Plant::file).
///
/// Files that end in `.lsys` or `.l` load as this. One with several entries gives its first, and
/// each other under its name, as in `"fractint.l#Bush"`.
#[derive(Asset, TypePath, Clone, Debug)]
pub struct GrammarFile {
    grammar: TextGrammar,
    pub(crate) recipe: Recipe,
}

impl GrammarFile {
    /// The grammar.
    pub fn grammar(&self) -> &TextGrammar {
        &self.grammar
    }
}

impl From<TextGrammar> for GrammarFile {
    fn from(grammar: TextGrammar) -> Self {
        let copy = grammar.clone();
        let sow = move |seed| Ok(Text::new(&copy, seed));
        Self {
            grammar,
            recipe: Recipe::new(Identity::unique(), Pace::AtOnce, sow),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("{}", .0.report())]
    Text(#[from] TextError),
}

#[derive(Default, TypePath)]
pub struct Loader;

impl AssetLoader for Loader {
    type Asset = GrammarFile;
    type Settings = ();
    type Error = LoadError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        (): &(),
        context: &mut LoadContext<'_>,
    ) -> Result<GrammarFile, LoadError> {
        let mut bytes = Vec::new();
        reader.take(MOST_BYTES).read_to_end(&mut bytes).await?;
        let path = context.path().to_string();
        let document = Document::read(bytes.as_slice(), &path)?;
        let entries = document.entries();
        for entry in entries {
            for warning in entry.warnings() {
                warn!("{}", warning.report());
            }
            let Some(name) = entry.name() else { continue };
            match entry.grammar() {
                Ok(grammar) => {
                    context.add_labeled_asset(name.to_owned(), GrammarFile::from(grammar));
                }
                Err(mistake) => warn!("{}", mistake.report()),
            }
        }
        Ok(entries[0].grammar()?.into())
    }

    fn extensions(&self) -> &[&str] {
        &["lsys", "l"]
    }
}
