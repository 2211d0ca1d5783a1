//! Formulas as written, read into negation normal form.

use super::checker::Checker;
use super::{Form, Result, Sort, Typed, Value};
use crate::syntax::{self, Diagnostic, Expr, Name, Operator, Span};
use crate::term::{Argument, Connective, FormulaNode, Quantifier, Relation};

impl Checker {
    pub(super) fn binary_formula(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        span: Span,
    ) -> Result<Typed> {
        let (form, sort) = match operator {
            Operator::In => (Form::Prime(Relation::In), Sort::Set),
            Operator::NotIn => (Form::Prime(Relation::NotIn), Sort::Set),
            Operator::Equal => (Form::Prime(Relation::Equal), Sort::Set),
            Operator::NotEqual => (Form::Prime(Relation::NotEqual), Sort::Set),
            Operator::And => (Form::Binary(Connective::And), Sort::Formula),
            Operator::Or => (Form::Binary(Connective::Or), Sort::Formula),
            Operator::Implies => (Form::Implies, Sort::Formula),
            _ => {
                return Err(Diagnostic::new(span, "a comparison is a claim, and not a term").hint(
                    "a claim stands alone after `assert`; within a formula, equality is `=`",
                ));
            }
        };
        let (left, right) = (self.expect(left, sort)?, self.expect(right, sort)?);
        let value = self.compute(span, |engine| {
            let node = match form {
                Form::Prime(relation) => {
                    FormulaNode::Prime(relation, argument(&left), argument(&right))
                }
                Form::Binary(connective) => {
                    FormulaNode::Binary(connective, left.formula(), right.formula())
                }
                _ => FormulaNode::Binary(
                    Connective::Or,
                    engine.negate(left.formula())?,
                    right.formula(),
                ),
            };
            engine.make_formula(node).map(Value::Formula)
        })?;
        Ok(Typed { form, arguments: vec![left, right], value, span })
    }

    pub(super) fn negation(&mut self, inner: &Expr, span: Span) -> Result<Typed> {
        let inner = self.expect(inner, Sort::Formula)?;
        let value = Value::Formula(self.compute(span, |engine| engine.negate(inner.formula()))?);
        Ok(Typed { form: Form::Not, arguments: vec![inner], value, span })
    }

    pub(super) fn quantified(
        &mut self,
        quantifier: syntax::Quantifier,
        variable: &Name,
        bound: Option<&Expr>,
        body: &Expr,
        span: Span,
    ) -> Result<Typed> {
        let quantifier = match quantifier {
            syntax::Quantifier::Forall => Quantifier::Forall,
            syntax::Quantifier::Exists => Quantifier::Exists,
        };
        let bound = bound.map(|bound| self.expect(bound, Sort::Set)).transpose()?;
        let body = self.under(variable, body)?;
        let node = match &bound {
            Some(bound) => FormulaNode::Bounded(quantifier, argument(bound), body.formula()),
            None => FormulaNode::Unbounded(quantifier, body.formula()),
        };
        let value = Value::Formula(self.compute(span, |engine| engine.make_formula(node))?);
        let form = Form::Quantified(quantifier, variable.text.clone());
        Ok(Typed { form, arguments: bound.into_iter().chain([body]).collect(), value, span })
    }

    /// The body of a binder.
    pub(super) fn under(&mut self, variable: &Name, body: &Expr) -> Result<Typed> {
        self.binders.push(&variable.text);
        let body = self.expect(body, Sort::Formula);
        self.binders.pop(&variable.text);
        body
    }
}

fn argument(typed: &Typed) -> Argument {
    match typed.value {
        Value::Variable(index) => Argument::Variable(index),
        _ => Argument::Set(typed.set()),
    }
}
