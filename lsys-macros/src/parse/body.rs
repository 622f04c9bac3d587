//! A grammar's body, statement by statement.

use lsys_language::FilterMode;
use proc_macro2::{Delimiter, Group, Span};

use super::{
    declaration::Declares,
    parser::Parser,
    statement::{self, KEYWORDS, Statement},
    tokens::Tokens,
};
use crate::{
    kind::Kind,
    syntax::{self, Definition, Warning},
};

/// These start a statement only if that is no rule, so a grammar may also use them as names.
const CONTEXTUAL: &[&str] = &["total", "ring", "randomness"];

/// The word that starts a statement, unless that is a rule.
fn keyword(tokens: Tokens<'_>) -> Option<&'static str> {
    let contextual = if tokens.has_any(&["->", "solve"]) {
        &[]
    } else {
        CONTEXTUAL
    };
    let mut words = KEYWORDS.iter().chain(contextual).copied();
    words.find(|&word| tokens.at(word) && !["draw", "decompose"].contains(&word))
}

impl Parser<'_> {
    pub(super) fn body(mut self, body: &Group) -> Definition {
        // Modules may be used above their declarations, so those are read first.
        let mut statements = statement::split(body, self.errors);
        statements.sort_by_key(|s| !s.tokens().at_any(&["module", "query", "dialect"]));
        for statement in &statements {
            let result = self.statement(statement);
            self.errors.keep(result);
            self.note_comments(statement);
        }
        self.connect_totals();
        if self.axiom.is_none() {
            let name = &self.definition.name;
            let remedy = "add the word to start from, as in `axiom F;`";
            self.errors
                .at(name.span(), format!("`{name}` has no axiom; {remedy}"));
        }
        let Definition {
            alphabet, grammar, ..
        } = &mut self.definition;
        grammar.kinds = alphabet.kinds.iter().map(Kind::shared).collect();
        self.definition
    }

    fn statement(&mut self, statement: &Statement) -> syn::Result<()> {
        let attrs = &statement.attrs;
        let span = statement.tokens().span();
        let tokens = statement.tokens().skip(1);
        match keyword(statement.tokens()) {
            Some("let") => self.field(attrs, tokens),
            Some("module") => self.modules(attrs, tokens, Declares::Modules),
            Some("query") => self.modules(attrs, tokens, Declares::Queries),
            Some("axiom") => self.axiom(span, tokens),
            Some("ignore") => self.filter(span, tokens, FilterMode::Ignore),
            Some("consider") => self.filter(span, tokens, FilterMode::Consider),
            Some("priority") => self.priority(tokens),
            Some("dialect") => self.dialect(tokens),
            Some("depth") => self.depth(span, tokens),
            Some("ring") => self.ring(tokens),
            Some("randomness") => self.randomness(tokens),
            Some("signal") => self.signal(tokens),
            Some("total") => self.total(tokens),
            Some("group") => self.group(statement, tokens),
            _ => self.rule(statement, None),
        }
    }

    fn axiom(&mut self, keyword: Span, mut tokens: Tokens<'_>) -> syn::Result<()> {
        if let Some(earlier) = self.axiom.replace(keyword) {
            let line = earlier.start().line;
            let message = format!("the axiom is already given on line {line}; remove one");
            return Err(syn::Error::new(keyword, message));
        } else if tokens.at(":") {
            return Err(tokens.error("an axiom has no colon; write `axiom F;`"));
        }
        let before = self.errors.failures();
        let axiom = self.successor(&mut tokens)?;
        if self.errors.failures() == before {
            self.definition.grammar.axiom = axiom;
        }
        Ok(())
    }

    fn group(&mut self, statement: &Statement, mut tokens: Tokens<'_>) -> syn::Result<()> {
        const FORM: &str = "group Summer { A -> B; }";
        let name = tokens.identifier(FORM)?;
        let body = tokens.group(Delimiter::Brace);
        let body = body.ok_or_else(|| tokens.error(format!("expected braces, as in `{FORM}`")))?;
        if self
            .definition
            .groups
            .iter()
            .any(|group| group.name == name)
        {
            let message = format!("the group `{name}` is already declared; join the two");
            return Err(syn::Error::new(name.span(), message));
        }
        let number = self.definition.groups.len();
        let attrs = self.plain_attributes(&statement.attrs);
        // What a group allows, it allows in each of its rules.
        let lints: Vec<_> = attrs
            .iter()
            .filter(|attr| attr.path().is_ident("allow"))
            .cloned()
            .collect();
        self.definition.groups.push(syntax::Group { attrs, name });
        for mut statement in statement::split(body, self.errors) {
            statement.attrs.splice(0..0, lints.iter().cloned());
            let result = match keyword(statement.tokens()) {
                Some(_) => Err(statement
                    .tokens()
                    .error("a group holds only rules; move this out of it")),
                None => self.rule(&statement, Some(number)),
            };
            self.errors.keep(result);
            self.note_comments(&statement);
        }
        Ok(())
    }

    /// Warns of each comment in the middle of a statement that reads as modules.
    fn note_comments(&mut self, statement: &Statement) {
        for comment in &statement.comments {
            if comment.reads_as_modules(&self.definition.alphabet) {
                self.definition.warnings.push(Warning {
                    span: comment.after,
                    message: comment.warning(),
                    attrs: statement.attrs.clone(),
                });
            }
        }
    }
}
