//! Powers that are written as in the papers.

use lsys_language::walk;
use proc_macro2::Ident;
use syn::{BinOp, Expr, ExprBinary, Lit, UnOp, visit::Visit};

use crate::{
    errors::Errors,
    literals::{is_arithmetic, value},
    mentions::whole,
    syntax::{Definition, Piece, Rule},
    types::is_float,
};

/// Reports `x^2` on a float, and `x**2`, neither of which Rust would explain.
pub fn check(definition: &Definition, rule: &Rule, errors: &mut Errors) {
    let fields = definition.fields.iter().filter(|field| is_float(&field.ty));
    let mut floats: Vec<&Ident> = fields.map(|field| &field.name).collect();
    for module in rule.patterns() {
        let kind = definition.alphabet.kind(module.tag());
        for (pattern, parameter) in module.parameters.iter().zip(&kind.parameters) {
            floats.retain(|&name| whole(pattern) != Some(name));
            floats.extend(whole(pattern).filter(|_| is_float(&parameter.ty)));
        }
    }

    let mut expressions: Vec<&Expr> = rule.conditions.iter().chain(&rule.hazard).collect();
    expressions.extend(rule.derivatives.iter().map(|derivative| &derivative.value));
    let pieces = walk(&rule.successor);
    // A block may give any name another meaning.
    if !pieces
        .iter()
        .any(|piece| matches!(piece, Piece::Block { .. }))
    {
        for piece in pieces {
            match piece {
                Piece::Module { arguments, .. } => expressions.extend(arguments),
                Piece::Choice(arms) => expressions.extend(arms.iter().map(|arm| &arm.weight)),
                Piece::Block { .. } => {}
            }
        }
    }
    let mut finder = Powers { floats, errors };
    expressions
        .into_iter()
        .for_each(|expr| finder.visit_expr(expr));
}

struct Powers<'a> {
    floats: Vec<&'a Ident>,
    errors: &'a mut Errors,
}

impl Powers<'_> {
    /// Whether an expression is plainly a float.
    fn is_float(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Path(path) => self.floats.iter().any(|&name| path.path.is_ident(name)),
            Expr::Lit(literal) => matches!(literal.lit, Lit::Float(_)),
            Expr::Paren(inner) => self.is_float(&inner.expr),
            Expr::Unary(inner) => self.is_float(&inner.expr),
            Expr::Binary(both) => is_arithmetic(both.op) && self.has_float(both),
            _ => false,
        }
    }

    /// Whether one operand is a float, and the other is one too or a number.
    fn has_float(&self, both: &ExprBinary) -> bool {
        let [left, right] = [&both.left, &both.right].map(|side| self.is_float(side));
        left && (right || value(&both.right).is_some()) || right && value(&both.left).is_some()
    }
}

impl Visit<'_> for Powers<'_> {
    fn visit_expr_binary(&mut self, both: &ExprBinary) {
        let is_power = match (both.op, &*both.right) {
            (BinOp::BitXor(_), _) => self.has_float(both),
            (BinOp::Mul(_), Expr::Unary(right)) => {
                matches!(right.op, UnOp::Deref(_)) && value(&right.expr).is_some()
            }
            _ => false,
        };
        if is_power {
            let message = "this is no power in Rust; write `x.powi(2)`, or `x.powf(0.5)`";
            self.errors.push(syn::Error::new_spanned(both.op, message));
        } else {
            syn::visit::visit_expr_binary(self, both);
        }
    }

    // These may give a name another meaning too.
    fn visit_expr_closure(&mut self, _: &syn::ExprClosure) {}
    fn visit_expr_match(&mut self, _: &syn::ExprMatch) {}
    fn visit_block(&mut self, _: &syn::Block) {}
}
