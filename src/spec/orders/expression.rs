//! Reading the expressions for orders and dilators.

use std::rc::Rc;

use num_traits::ToPrimitive;

use super::Binding;
use crate::order::{Dilator, Doubt, Order, Quote, Shape};
use crate::spec::checker::Checker;
use crate::spec::function::wrong_count;
use crate::spec::{Form, Result, Sort, scope};
use crate::syntax::{Diagnostic, Expr, ExprKind, Name, Operator, Span};
use crate::term;

const ORDER_FORMS: &str = "an order is a number, `omega`, `below(γ)`, `T(X)` or `fix(T)`, \
                           or is built from others with `+`, `*`, `2^` and `omega^`";
const DILATOR_FORMS: &str =
    "declare it first, as in `dilator T(Y) = 1 + Y` or `dilator T = cases { … }`";

/// The names that cannot be declared as an order or a dilator.
pub(super) const BUILT_IN: [&str; 6] = ["L", "S", "fix", "below", "epsilon", "eps"];

/// What may stand for the argument of a dilator in an expression.
#[derive(Clone, Copy)]
pub(super) enum Argument<'a> {
    /// Nothing does: the expression is an order.
    None,
    /// The parameter, as in `dilator T(Y) = 1 + U(Y)`.
    Named(&'a str),
    /// A dilator stands for its value at the argument, as in `dilator T = 1 + U`.
    Implicit,
}

impl Checker {
    /// An expression for a linear order.
    pub(super) fn order(&mut self, expr: &Expr) -> Result<Order> {
        self.order_expression(expr, Argument::None)
    }

    /// A dilator by its name, or built from others.
    pub(super) fn dilator(&mut self, expr: &Expr) -> Result<Dilator> {
        if let Some(Binding::Order(_)) = expr.as_name().and_then(|name| self.binding(name)) {
            return Err(Diagnostic::new(expr.span, "expected a dilator, found an order")
                .hint("for the constant dilator, declare `dilator T(Y) = ORDER`"));
        }
        self.order_expression(expr, Argument::Implicit).map(Dilator)
    }

    pub(super) fn order_expression(&mut self, expr: &Expr, argument: Argument) -> Result<Order> {
        let span = expr.span;
        let order = match &expr.kind {
            ExprKind::Number(n) => {
                let len = self.compute(span, |_| Ok(n.to_u64().ok_or(term::Limit::Numeral)?))?;
                self.shaped(Shape::numbers(len), span)?
            }
            ExprKind::Name(name) => self.named_order(name, argument, span)?,
            ExprKind::Call(head, arguments) => self.order_call(head, arguments, argument, span)?,
            ExprKind::Apply(dilator, arguments) => {
                let dilator = self.dilator(dilator)?;
                self.application(dilator, arguments, argument, span)?
            }
            ExprKind::Sum(summands) => {
                let summands = summands.iter().map(|part| self.order_expression(part, argument));
                let summands = summands.collect::<Result<Rc<[_]>>>()?;
                self.shaped(Shape::Sum(summands), span)?
            }
            ExprKind::Product(factors) => {
                let mut product = self.order_expression(&factors[0], argument)?;
                for factor in &factors[1..] {
                    let factor = self.order_expression(factor, argument)?;
                    product = self.shaped(Shape::Product(product, factor), span)?;
                }
                product
            }
            ExprKind::Binary(Operator::Power, base, exponent) => {
                let strictly = matches!(&base.kind, ExprKind::Number(n) if n.to_u8() == Some(2));
                if !strictly && base.as_name() != Some("omega") {
                    return Err(Diagnostic::new(
                        base.span,
                        "the base of a power must be `2` or `omega`",
                    )
                    .hint("for the pairs from X, write `X * X`"));
                }
                let entries = self.order_expression(exponent, argument)?;
                self.shaped(Shape::Lists { entries, strictly }, span)?
            }
            ExprKind::Chain(_) | ExprKind::Binary(Operator::Less, ..) => {
                return Err(Diagnostic::new(
                    span,
                    "an order with named elements needs a name itself",
                )
                .hint("declare it first, as in `order X = a < b < c`"));
            }
            _ => return Err(Diagnostic::new(span, "expected an order").hint(ORDER_FORMS)),
        };
        if !self.orders.is_open(order) && self.orders.doubt(order) == Some(Doubt::Tie) {
            let message =
                "this is not known to be a linear order, as a table in it is no prae-dilator";
            return Err(Diagnostic::new(span, message)
                .hint("`check` on that dilator shows two terms that its keys fail to separate"));
        }
        Ok(order)
    }

    pub(super) fn shaped(&mut self, shape: Shape, span: Span) -> Result<Order> {
        self.in_orders(span, |orders| orders.order(shape))
    }

    fn named_order(&mut self, name: &str, argument: Argument, span: Span) -> Result<Order> {
        if matches!(argument, Argument::Named(parameter) if parameter == name) {
            return self.shaped(Shape::Variable, span);
        }
        if let Some(dilator) = self.named_dilator(name, span)? {
            return self.unapplied(dilator, argument, span);
        }
        let found = match self.scope.get(name) {
            Some(scope::Binding::Order(Binding::Order(order))) => return Ok(*order),
            None if name == "omega" => return self.shaped(Shape::Omega, span),
            None if name == "Omega" => Sort::Ordinal.to_string(),
            None => return Err(self.unknown_order(name, argument, span)),
            Some(scope::Binding::Order(other)) => other.to_string(),
            Some(scope::Binding::Term { value, .. }) => value.sort().to_string(),
        };
        let expected =
            if matches!(argument, Argument::Implicit) { "a dilator" } else { "an order" };
        Err(Diagnostic::new(span, format!("expected {expected}, found {found}")).hint(ORDER_FORMS))
    }

    fn unknown_order(&self, name: &str, argument: Argument, span: Span) -> Diagnostic {
        let (hint, parameter) = match argument {
            Argument::None => ("declare it first, as in `order X = a < b < c`", None),
            Argument::Named(parameter) => {
                ("declare it first, or use the parameter", Some(parameter))
            }
            Argument::Implicit => (DILATOR_FORMS, None),
        };
        let known = self.scope.names().chain(BUILT_IN).chain(["omega"]).chain(parameter);
        Diagnostic::new(span, format!("unknown name `{name}`")).hint(hint).suggest(name, known)
    }

    fn named_dilator(&mut self, name: &str, span: Span) -> Result<Option<Dilator>> {
        let shape = match (self.binding(name), name) {
            (Some(Binding::Dilator(dilator)), _) => return Ok(Some(dilator)),
            (None, "L") => Shape::Sets,
            (None, "S") => Shape::Paths,
            _ => return Ok(None),
        };
        let variable = self.shaped(Shape::Variable, span)?;
        Ok(Some(Dilator(self.shaped(shape(variable), span)?)))
    }

    /// A dilator that stands without an argument.
    fn unapplied(&self, dilator: Dilator, argument: Argument, span: Span) -> Result<Order> {
        let example = match argument {
            Argument::Implicit => return Ok(dilator.0),
            Argument::Named(parameter) => parameter,
            Argument::None => "omega",
        };
        let written = self.order_printer().order(dilator.0);
        Err(Diagnostic::new(span, "expected an order, found a dilator")
            .hint(format!("apply it to an order, as in `{written}({example})`")))
    }

    fn order_call(
        &mut self,
        head: &Name,
        arguments: &[Expr],
        argument: Argument,
        span: Span,
    ) -> Result<Order> {
        if let Some(dilator) = self.named_dilator(&head.text, head.span)? {
            return self.application(dilator, arguments, argument, span);
        }
        match (head.text.as_str(), arguments) {
            ("below", [bound]) => {
                let (bound, quote) = self.ordinal_over_alpha(bound)?;
                self.shaped(Shape::Below(bound, quote), span)
            }
            ("fix", [dilator]) => {
                let dilator = self.dilator(dilator)?;
                self.shaped(Shape::Fix(dilator), span)
            }
            ("epsilon" | "eps", [dilator]) => {
                let inner = self.dilator(dilator).map_err(|error| match argument {
                    Argument::Named(y) => {
                        error.note(format!("the ε-variant of T is `epsilon(T)({y})`"))
                    }
                    _ => error,
                })?;
                let stages = self.shaped(Shape::Variable, span)?;
                let epsilon = self.shaped(Shape::Epsilon { stages, inner: inner.0 }, span)?;
                self.unapplied(Dilator(epsilon), argument, span)
            }
            ("below", _) => Err(wrong_count("below(γ)", 1, arguments.len(), span)),
            ("fix", _) => Err(wrong_count("fix(T)", 1, arguments.len(), span)),
            ("epsilon" | "eps", _) => Err(wrong_count("epsilon(T)", 1, arguments.len(), span)),
            (name, _) if self.scope.get(name).is_some() => {
                Err(Diagnostic::new(head.span, format!("`{name}` is not a dilator"))
                    .hint(ORDER_FORMS))
            }
            (name, _) => Err(self.unknown_order(name, Argument::Implicit, head.span)),
        }
    }

    fn application(
        &mut self,
        dilator: Dilator,
        arguments: &[Expr],
        argument: Argument,
        span: Span,
    ) -> Result<Order> {
        let [operand] = arguments else {
            let usage = format!("{}(X)", self.order_printer().order(dilator.0));
            return Err(wrong_count(&usage, 1, arguments.len(), span));
        };
        let operand = self.order_expression(operand, argument)?;
        self.in_orders(span, |orders| orders.apply(dilator, operand))
    }

    /// An ordinal term of α, whatever order the statement is over, with its quote unless it is a
    /// literal.
    pub(super) fn ordinal_over_alpha(
        &mut self,
        expr: &Expr,
    ) -> Result<(term::Ordinal, Option<Quote>)> {
        let frame = self.frame.take();
        let typed = self.expect(expr, Sort::Ordinal);
        self.frame = frame;
        let (typed, text) = (typed?, self.source.slice(expr.span));
        let value = typed.ordinal();
        Ok((value, (typed.form != Form::Literal).then(|| self.quotes.add_ordinal(text, typed))))
    }
}
