//! Drawing a word as cpfg does: through its homomorphism, and by its view.

mod cylinder;
mod pen;
mod pose;
mod turtle;

use std::sync::Arc;

use lsys_core::{
    Command, Fault, Random,
    engine::{Packed, Painter, Site, Stored},
};

use self::turtle::Turtle;
use super::out::Out;
use crate::{
    TextModule,
    compound::COMMANDS,
    machine::{Machine, Place, Run},
    module::is_query,
    vlab::Lines,
};

/// The pixels across cpfg's window, which a model about fills.
const WINDOW: f64 = 500.0;
/// A line that is wider than this share of its model can only be meant in pixels.
const BLOB: f64 = 0.3;

pub(crate) struct Cpfg {
    machine: Arc<Machine>,
    angle: f64,
    rng: Random,
    /// `None` until the first module, which brings the word with it.
    drawing: Option<Drawing>,
}

/// One pass of the turtle.
struct Drawing {
    run: Run,
    speller: Speller,
    /// The first module that no rule has taken yet.
    next: usize,
}

/// Puts together the commands that the word holds as several modules.
struct Speller {
    turtle: Turtle,
    /// The modules so far of a command that may go on.
    start: String,
}

impl Speller {
    fn follow(&mut self, name: &str, values: &[f64], out: &mut Out<'_>) {
        let is_known = |start: &str| {
            start.starts_with('~') || COMMANDS.iter().any(|command| command.starts_with(start))
        };
        if self.start.is_empty() && name != "@" && name != "~" {
            return self.turtle.follow(name, values, out);
        }
        self.start += name;
        let goes_on = self.start == "~"
            || COMMANDS.iter().any(|command| {
                command.len() > self.start.len() && command.starts_with(&self.start)
            });
        if goes_on && values.is_empty() {
            return;
        }
        let command = std::mem::take(&mut self.start);
        // After an `@` that starts no command, the module stands for itself.
        self.turtle.follow(
            if is_known(&command) && !"[]".contains(name) {
                &command
            } else {
                name
            },
            values,
            out,
        );
    }
}

impl Cpfg {
    pub fn new(machine: Arc<Machine>, angle: f64, rng: Random) -> Self {
        Self {
            machine,
            angle,
            rng,
            drawing: None,
        }
    }

    fn start(&self, word: &Packed<TextModule>, limit: usize, unit: f64) -> Result<Drawing, Fault> {
        Ok(Drawing {
            run: self.machine.drawing(word, self.rng.clone(), limit)?,
            speller: Speller {
                turtle: Turtle::new(self.machine.view.clone(), self.angle, unit),
                start: String::new(),
            },
            next: 0,
        })
    }

    /// The length of one unit of a line's width. For pixels it takes a pass that draws nothing.
    fn unit(&self, word: &Packed<TextModule>, limit: usize) -> Result<f64, Fault> {
        let lines = self.machine.view.lines;
        if lines == Lines::World || self.machine.view.width == 0.0 {
            return Ok(1.0);
        }
        let mut trial = self.start(word, limit, 1.0)?;
        let mut at = Place::default();
        // A fault is met again when the word is drawn, and is then told with its module.
        while at.index < word.tags.len()
            && trial
                .module(&self.machine, word, at, &mut Out(&mut |_| {}))
                .is_ok()
        {
            at = self.machine.pass(word, at, 1);
        }
        let pen = &trial.speller.turtle.pen;
        let is_pixels = lines == Lines::Pixels || pen.widest > BLOB * pen.extent();
        Ok(if is_pixels && pen.extent().is_normal() {
            pen.extent() / WINDOW
        } else {
            1.0
        })
    }
}

impl Drawing {
    fn module(
        &mut self,
        machine: &Machine,
        word: &Packed<TextModule>,
        at: Place,
        out: &mut Out<'_>,
    ) -> Result<(), Fault> {
        let alphabet = &machine.alphabet;
        let tag = word.tags[at.index];
        if at.index == 0 {
            self.run.forget_word();
            self.next = 0;
        }
        // A query is asked where it stands in the word, however it is drawn.
        if is_query(alphabet.name(tag)) {
            self.speller.turtle.pen.start_branch(out);
            self.speller.turtle.stand(out);
            out.extend(TextModule::command(
                alphabet,
                tag,
                &word.columns,
                [at.cursor],
            ));
            self.speller.turtle.pen.end_branch(out);
        }
        if at.index >= self.next {
            let mut emit = |tag, values: &[f64]| {
                self.speller.follow(alphabet.name(tag), values, out);
                Ok(())
            };
            self.next = at.index + self.run.draw(machine, word, at, &mut emit)?;
        }
        if at.index + 1 == word.tags.len() {
            self.speller.turtle.end_line(out);
        }
        Ok(())
    }
}

impl Painter<TextModule> for Cpfg {
    fn follow(
        &mut self,
        site: Site<'_, TextModule>,
        visit: &mut dyn FnMut(Command<'_>),
    ) -> Result<(), Fault> {
        let word = site.word();
        let mut drawing = match self.drawing.take() {
            Some(drawing) => drawing,
            None => self.start(word, site.limit(), self.unit(word, site.limit())?)?,
        };
        let at = Place {
            index: site.index(),
            cursor: site.cursor[0],
        };
        let drawn = drawing.module(&self.machine, word, at, &mut Out(visit));
        self.drawing = Some(drawing);
        drawn
    }
}
