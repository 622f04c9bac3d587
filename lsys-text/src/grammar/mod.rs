//! A grammar that was read from text.

mod rules;

use std::{fmt, sync::Arc};

use lsys_core::{
    DEFAULT_MAX_MODULES, Grammar, ParseWordError, Word,
    engine::{Rules, packed, parse_word, seeded},
};

use crate::{
    Look, Production, TextError, TextModule, Warning,
    compound::separate,
    expression::Expression,
    look::complete,
    lower::{Lowered, lower},
    machine::{Machine, Memory},
    model::{Model, Notation},
    module::Alphabet,
    print::{Block, purify, write_text},
    problem::Problem,
    read::{self, Part},
    run::Program,
    settings::Settings,
    share::{self, Share},
    source::{Source, Span, Written},
};

/// An L-system that was read from text. It derives, grows and draws as any [`Grammar`] does.
///
/// Parse one from a string, or take it from a [`Document`](crate::Document). It prints back in its own notation.
/// A clone is cheap. An edit compiles the rules again, and one that fails changes nothing.
///
/// ```
/// use lsys_core::Grammar;
/// use lsys_text::TextGrammar;
///
/// let mut shoot: TextGrammar = "#define SHRINK 0.5\naxiom: A(8)".parse()?;
/// shoot.add_production("A(s) -> F(s) A(s * SHRINK)")?;
/// shoot.set_constant("SHRINK", 0.25)?;
/// assert_eq!(shoot.derive(2)?.to_string(), "F(8)F(2)A(0.5)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct TextGrammar {
    parts: Arc<Parts>,
}

struct Parts {
    model: Model,
    settings: Settings,
    program: Program,
    /// Runs what the engine cannot.
    machine: Option<Arc<Machine>>,
    share: Share,
    warnings: Vec<Warning>,
}

impl Parts {
    /// The machine, if it takes the steps.
    fn stepping_machine(&self) -> Option<&Machine> {
        self.machine
            .as_deref()
            .filter(|_| self.share == Share::Everything)
    }
}

impl TextGrammar {
    /// A grammar in our notation with this axiom, and no rules yet.
    ///
    /// # Errors
    ///
    /// The text is no axiom.
    pub fn new(axiom: &str) -> Result<Self, TextError> {
        let mut model = Model::new(Notation::Own);
        read::part(&mut model, Part::Axiom, axiom)?;
        Self::of(model)
    }

    pub(crate) fn of(model: Model) -> Result<Self, TextError> {
        let alphabet = Alphabet::new(model.notation);
        Self::compile(model, alphabet)
    }

    fn compile(model: Model, alphabet: Alphabet) -> Result<Self, TextError> {
        let settings = Settings::of(&model)?;
        let completed = complete(&model)?;
        let separated = separate(&completed);
        let share = Share::of(&separated);
        let mut machine = None;
        let mut alphabet = alphabet;
        if share != Share::Nothing {
            let compiled = Machine::new(&separated, alphabet)?;
            alphabet = Alphabet::clone(&compiled.alphabet);
            machine = Some(Arc::new(compiled));
        }
        let rest = share.rest(&separated);
        let Lowered {
            grammar,
            alphabet,
            mut warnings,
        } = lower(&rest, &settings, alphabet)?;
        let mut program = Program::new(&grammar, alphabet);
        if share == Share::Everything {
            program.leave_steps_to_machine();
        }
        if share != Share::Nothing {
            // The engine has not seen the homomorphism.
            warnings.retain(|warning| !warning.is_about_drawing());
            warnings.extend(share::warnings(&completed));
        }
        warnings.extend(completed.warnings.iter().cloned());
        drop(grammar);
        drop(rest);
        drop(separated);
        drop(completed);
        warnings.sort_by_key(Warning::line);
        Ok(Self {
            parts: Arc::new(Parts {
                model,
                settings,
                program,
                machine,
                share,
                warnings,
            }),
        })
    }

    /// The alphabet keeps its modules, so that a growth can go on with the word that it has.
    fn edit<T>(
        &mut self,
        change: impl FnOnce(&mut Model) -> Result<T, TextError>,
    ) -> Result<T, TextError> {
        let mut model = self.parts.model.clone();
        let result = change(&mut model)?;
        *self = Self::compile(model, Alphabet::clone(&self.parts.program.alphabet))?;
        Ok(result)
    }

    /// The number of steps that the text asks for.
    pub fn steps(&self) -> Option<usize> {
        self.parts.settings.steps
    }

    /// The turtle's angle in degrees, as the text gives it. By default it is 45 for cpfg, and 28 for
    /// Houdini.
    pub fn angle(&self) -> Option<f64> {
        self.parts.settings.angle
    }

    /// The seed that the text asks for. Pass it to [`Growth::seed`](lsys_core::Growth::seed).
    pub fn seed(&self) -> Option<u64> {
        self.parts.settings.seed
    }

    /// The settings of a turtle, as far as the text gives them.
    pub fn look(&self) -> Look {
        Look::of(&self.parts.model, self.angle())
    }

    /// What is allowed and probably not meant, what was passed over and what was guessed, by line.
    pub fn warnings(&self) -> &[Warning] {
        &self.parts.warnings
    }

    /// Sets [`angle`](Self::angle). A Fractint entry turns by it, whatever the turtle's angle.
    ///
    /// # Errors
    ///
    /// The angle is not finite, or for Fractint not positive.
    pub fn set_angle(&mut self, degrees: f64) -> Result<(), TextError> {
        self.edit(|model| {
            let text = match model.notation {
                _ if !degrees.is_finite() => {
                    return Err(Problem::Range("the angle", "finite").into());
                }
                Notation::Fractint if degrees <= 0.0 => {
                    return Err(Problem::Range("the angle of a Fractint entry", "positive").into());
                }
                Notation::Fractint => (360.0 / degrees).to_string(),
                _ => degrees.to_string(),
            };
            let place = Source::new(None, &text).place(Span::default());
            model.angle = Some(Written {
                value: Expression::number(degrees),
                text,
                place,
            });
            Ok(())
        })
    }

    /// The name and value of each `#define` that is a number, as they are written.
    pub fn constants(&self) -> impl Iterator<Item = (&str, f64)> {
        self.parts.model.definitions.constants()
    }

    /// Changes a constant, and with it every rule, setting and `#define` that uses it.
    ///
    /// # Errors
    ///
    /// There is no such constant, or the value is not finite or puts a setting out of range.
    pub fn set_constant(&mut self, name: &str, value: f64) -> Result<(), TextError> {
        if !value.is_finite() {
            return Err(Problem::Range("a constant", "finite").into());
        }
        self.edit(|model| {
            model.definitions.set(name, value).ok_or_else(|| {
                let known = model
                    .definitions
                    .constants()
                    .map(|(name, _)| name.into())
                    .collect();
                Problem::NotFound {
                    what: "constant",
                    name: name.into(),
                    known,
                }
                .into()
            })
        })
    }

    /// The name and the number of parameters of each kind of module that its words can hold.
    pub fn kinds(&self) -> impl Iterator<Item = (&str, usize)> {
        let alphabet = &self.parts.program.alphabet;
        (alphabet.all()).map(|tag| (alphabet.name(tag), alphabet.arity(tag)))
    }

    /// The axiom, as it is written.
    pub fn axiom_text(&self) -> &str {
        self.parts
            .model
            .axiom
            .as_ref()
            .map_or("", |axiom| &axiom.text)
    }

    /// Replaces the axiom with one in the grammar's notation.
    ///
    /// # Errors
    ///
    /// The text is no axiom.
    pub fn set_axiom(&mut self, axiom: &str) -> Result<(), TextError> {
        self.edit(|model| read::part(model, Part::Axiom, axiom))
    }

    /// The rules, as they are written.
    pub fn productions(&self) -> &[Production] {
        &self.parts.model.productions
    }

    /// Adds one rule in the grammar's notation, after the others. It may start with `draw` or
    /// `decompose`.
    ///
    /// # Errors
    ///
    /// The text is no rule, or clashes with another.
    pub fn add_production(&mut self, rule: &str) -> Result<(), TextError> {
        let end = self.productions().len();
        self.splice_productions(end..end, [rule])
    }

    /// Replaces the rules in `range` with others, which inserts, removes or changes some.
    ///
    /// # Errors
    ///
    /// The range is not within [`productions`](Self::productions), or a text is no rule or
    /// clashes with another.
    pub fn splice_productions<'a>(
        &mut self,
        range: std::ops::Range<usize>,
        rules: impl IntoIterator<Item = &'a str>,
    ) -> Result<(), TextError> {
        let len = self.productions().len();
        if range.start > range.end || range.end > len {
            return Err(Problem::NoProductions(range, len).into());
        }
        self.edit(|model| {
            let later = model.productions.split_off(range.end);
            for gone in model.productions.drain(range.start..) {
                model
                    .warnings
                    .retain(|warning| !gone.place.contains(&warning.place));
            }
            rules
                .into_iter()
                .try_for_each(|rule| read::part(model, Part::Rule, rule))?;
            model.productions.extend(later);
            Ok(())
        })
    }

    /// Reads a word as it prints, to be drawn by this grammar's rules.
    ///
    /// # Errors
    ///
    /// The text is no word of this grammar's modules.
    pub fn parse_word(&self, text: &str) -> Result<Word<TextModule>, ParseWordError> {
        Ok(self.word(&parse_word::<TextModule>(Self::alphabet(self), text)?)?)
    }

    /// What `printf` has written while a model of cpfg grew this word, and then in its `End` block.
    ///
    /// It is cut off after 16 MiB. If the `End` block fails, it is the text from before that.
    pub fn printed(&self, word: &Word<TextModule>) -> String {
        let word = packed(word);
        let finish = |machine: &Machine| {
            machine
                .finish(word, &mut seeded(0), DEFAULT_MAX_MODULES)
                .ok()
        };
        let finished = self.parts.stepping_machine().and_then(finish);
        finished
            .as_ref()
            .or(Memory::of(word))
            .map(Memory::printed)
            .unwrap_or_default()
    }

    /// An `lsystem!` block that derives the same word for every seed.
    ///
    /// `name` is made fit for a type: `honda-a` gives `HondaA`. Constants become fields. A rule
    /// that an earlier one hides is left out. So is what has no pure form in a model of cpfg, and
    /// then the block's comment names it.
    pub fn to_rust(&self, name: &str) -> String {
        let Parts {
            model,
            settings,
            program,
            ..
        } = &*self.parts;
        // The model passed these checks when it was compiled.
        let print = || {
            let completed = complete(model)?;
            let (pure, omissions) = purify(&separate(&completed));
            let lowered = lower(&pure, settings, Alphabet::clone(&program.alphabet))?;
            Ok::<_, TextError>(Block::new(name, &lowered, settings, &omissions).to_string())
        };
        print().unwrap_or_default()
    }
}

/// Writes the grammar in the notation that it was read in, without its comments.
impl fmt::Display for TextGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_text(&self.parts.model, &self.parts.settings, f)
    }
}

impl fmt::Debug for TextGrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TextGrammar")
            .field(&self.to_string())
            .finish()
    }
}
