//! Mistakes in `solve`, `when` and `rate` rules.

use lsys_language::Sort;
use proc_macro2::Ident;
use syn::{BinOp, Expr, visit::Visit};

use crate::{
    errors::Errors,
    literals::is_arithmetic,
    mentions::{Mentions, whole},
    syntax::{Definition, Rule},
    types::{is_discrete, type_name},
};

pub fn check(definition: &Definition, rule: &Rule, errors: &mut Errors) {
    if !rule.sort.is_continuous() {
        return;
    }
    let mentions = Mentions::of_rule(rule);
    let signals = definition.grammar.signals.iter();
    for signal in signals.filter_map(|signal| mentions.find(&signal.name)) {
        let keyword = rule.sort.keyword();
        let remedy = "use a context or a total";
        errors.at(
            signal.span(),
            format!("signals move in steps, so a `{keyword}` rule cannot read them; {remedy}"),
        );
    }
    if let Some(rng) = Mentions::of_tests(rule).find("rng") {
        let remedy = "draw in a successor, and keep the draw in a parameter";
        errors.at(
            rng.span(),
            format!("a rate or a `when` condition is read at every instant; {remedy}"),
        );
    }
    match rule.sort {
        Sort::Equation => derivatives(definition, rule, errors),
        Sort::Event => equalities(definition, rule, &mentions, errors),
        _ => {}
    }
}

fn derivatives(definition: &Definition, rule: &Rule, errors: &mut Errors) {
    let kind = definition.alphabet.kind(rule.tag());
    for (index, derivative) in rule.derivatives.iter().enumerate() {
        let Some(name) = whole(&rule.predecessor[0].parameters[derivative.parameter]) else {
            continue;
        };
        let ty = &kind.parameters[derivative.parameter].ty;
        let mut earlier = rule.derivatives[..index].iter();
        if is_discrete(ty) {
            let ty = type_name(ty);
            let remedy = "declare it as `f64`, or change it in a `when` rule";
            errors.at(
                derivative.span,
                format!("only a float can have a rate, and `{name}` is `{ty}`; {remedy}"),
            );
        } else if earlier.any(|other| other.parameter == derivative.parameter) {
            errors.at(
                derivative.span,
                format!("`{name}` has a rate already; remove one"),
            );
        }
    }
}

/// Reports `==` on a value that changes continuously, which the solver would step over.
fn equalities(definition: &Definition, rule: &Rule, mentions: &Mentions, errors: &mut Errors) {
    let clocks = ["age", "time"]
        .into_iter()
        .filter(|name| definition.declaration(name).is_none());
    let mut changing: Vec<&Ident> = clocks.filter_map(|name| mentions.find(name)).collect();
    for module in rule.patterns() {
        let equations = definition
            .grammar
            .rules
            .iter()
            .filter(|other| other.tag() == module.tag());
        for derivative in equations.flat_map(|equation| &equation.derivatives) {
            changing.extend(module.parameters.get(derivative.parameter).and_then(whole));
        }
    }
    let mut finder = Equalities { changing, errors };
    rule.conditions
        .iter()
        .for_each(|condition| finder.visit_expr(condition));
}

struct Equalities<'a> {
    changing: Vec<&'a Ident>,
    errors: &'a mut Errors,
}

impl<'a> Equalities<'a> {
    /// A changing variable that the expression's value follows smoothly.
    fn follows(&self, expr: &Expr) -> Option<&'a Ident> {
        match expr {
            Expr::Path(path) => self
                .changing
                .iter()
                .copied()
                .find(|&name| path.path.is_ident(name)),
            Expr::Paren(inner) => self.follows(&inner.expr),
            Expr::Group(inner) => self.follows(&inner.expr),
            Expr::Unary(inner) => self.follows(&inner.expr),
            Expr::Binary(both) if is_arithmetic(both.op) && !matches!(both.op, BinOp::Rem(_)) => {
                self.follows(&both.left)
                    .or_else(|| self.follows(&both.right))
            }
            _ => None,
        }
    }
}

impl Visit<'_> for Equalities<'_> {
    fn visit_expr_binary(&mut self, both: &syn::ExprBinary) {
        if let BinOp::Eq(sign) = &both.op
            && let Some(name) = self
                .follows(&both.left)
                .or_else(|| self.follows(&both.right))
        {
            let message = format!(
                "`{name}` changes continuously and may never be exactly equal; use `>=`, or `<=` if it falls"
            );
            self.errors.push(syn::Error::new_spanned(sign, message));
        }
        syn::visit::visit_expr_binary(self, both);
    }
}
