//! What the engine asks of a grammar that was read from text.

use std::sync::Arc;

use lsys_core::{
    Fault, Random, Rule,
    engine::{
        Applied, Contacts, Definition, DrawRules, Packed, Plan, Rules, Site, Threads, Update,
    },
};
use lsys_language::Sort;

use super::{Parts, TextGrammar};
use crate::{
    TextModule,
    draw::{Cpfg, Houdini, Parameters},
    model::Signs,
    module::Alphabet,
};

impl Rules for TextGrammar {
    type Module = TextModule;

    #[inline]
    fn plan(grammar: &Self) -> &Plan {
        &grammar.parts.program.plan
    }

    fn alphabet(grammar: &Self) -> Arc<Alphabet> {
        grammar.parts.program.alphabet.clone()
    }

    fn traced(grammar: &Self) -> &[Rule] {
        &grammar.parts.program.traced
    }

    fn axiom(
        grammar: &Self,
        site: Site<'_, TextModule>,
        rng: &mut Random,
        out: &mut Packed<TextModule>,
    ) -> Result<(), Fault> {
        if let Some(machine) = grammar.parts.stepping_machine() {
            return machine.axiom(rng, site.limit(), out);
        }
        grammar.parts.program.axiom(rng, out);
        Ok(())
    }

    fn step(
        grammar: &Self,
        word: &Packed<TextModule>,
        rng: &mut Random,
        limit: usize,
        out: &mut Packed<TextModule>,
    ) -> Option<Result<(), (usize, Fault)>> {
        Some(
            grammar
                .parts
                .stepping_machine()?
                .step(word, rng, limit, out),
        )
    }

    #[inline]
    fn rewrite(
        grammar: &Self,
        site: Site<'_, TextModule>,
        rng: &mut Random,
        out: &mut Packed<TextModule>,
    ) -> Applied {
        grammar
            .parts
            .program
            .apply(Sort::Production, site, rng, out)
    }

    #[inline]
    fn update(
        grammar: &Self,
        site: Site<'_, TextModule>,
        _: Contacts<'_, [usize; 1]>,
        rng: &mut Random,
        next: &mut &mut [f64],
        [at]: [usize; 1],
    ) -> Update {
        grammar.parts.program.update(site, rng, &mut next[at..])
    }

    fn decompose(
        grammar: &Self,
        site: Site<'_, TextModule>,
        rng: &mut Random,
        out: &mut Packed<TextModule>,
    ) -> Applied {
        grammar
            .parts
            .program
            .apply(Sort::Decomposition, site, rng, out)
    }

    fn draw_rules(grammar: &Self) -> Option<DrawRules<TextModule>> {
        let Parts {
            model,
            settings,
            program,
            ..
        } = &*grammar.parts;
        if let (Some(machine), Some(angle)) = (grammar.parts.machine.clone(), settings.angle) {
            let rules = DrawRules::new(&program.plan, |_, _, _| Ok(None));
            return Some(
                rules.painted_by(move |rng| Box::new(Cpfg::new(machine.clone(), angle, rng))),
            );
        }
        let is_houdini = model.signs == Signs::Houdini;
        let parts = (program.has_drawing || is_houdini).then(|| grammar.parts.clone())?;
        let mut rules = DrawRules::new(&program.plan, move |site, rng, out| {
            parts.program.apply(Sort::Drawing, site, rng, out)
        });
        if let Some(angle) = settings.angle.filter(|_| is_houdini) {
            let parameters = Parameters::of(model, angle);
            let alphabet = program.alphabet.clone();
            rules = rules
                .painted_by(move |rng| Box::new(Houdini::new(parameters, alphabet.clone(), rng)));
        }
        Some(rules.reusing_buffers())
    }
}

impl Definition for TextGrammar {
    fn threads(_: &Self) -> Option<Threads<Self>> {
        Some(Threads::NEW)
    }
}
