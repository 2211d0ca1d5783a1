//! Elements that are calculated: numbers, ordinals, and the terms of an ε-variant.

use num_traits::ToPrimitive;

use super::element::{Place, Read, Variables, is_numeric};
use crate::order::{Arithmetic, Element, Error, Operation, Order, Shape, Template};
use crate::spec::Result;
use crate::spec::checker::Checker;
use crate::syntax::{Diagnostic, Expr, ExprKind, Operator};
use crate::term::cantor::Cantor;
use crate::term::{self, Ordinal};

const NO_ARITHMETIC: &str = "a pattern has no arithmetic: use a variable or a constant";

/// A calculation without variables. In a pattern, it matches its value.
fn calculated(mut template: Template, value: Element, variables: &Variables) -> Read {
    if variables.place == Place::Pattern {
        template = Template::Constant(value, Box::new(template));
    }
    Read { template, value: Some(value) }
}

impl Checker {
    /// An element of a finite order of numbers, of `omega` or of `below(γ)`.
    pub(super) fn numeric(
        &mut self,
        order: Order,
        expr: &Expr,
        variables: &mut Variables,
    ) -> Result<Read> {
        let arithmetic =
            self.ordinal_arithmetic(expr, variables).map_err(|error| match variables.place {
                Place::Pattern => error.hint(NO_ARITHMETIC),
                _ => error,
            })?;
        let orders = variables.orders();
        let is_number = |order| !matches!(self.orders.shape(order), Shape::Below(..));
        let is_natural = arithmetic.leaves().all(|leaf| match *leaf {
            Arithmetic::Variable(index) => is_number(orders[index]),
            Arithmetic::Constant(s, _) => self.engine.as_natural(s).is_some(),
            _ => false,
        });
        let fits = is_natural || !is_number(order);
        if arithmetic.has_variables() {
            if !fits {
                let message = format!(
                    "a value in {} is calculated from numbers with `+` and `*`",
                    self.quote_order(order)
                );
                return Err(Diagnostic::new(expr.span, message)
                    .hint("for ordinal arithmetic, collapse into `below(γ)`"));
            }
            return Ok(Read::open(Template::Arithmetic(arithmetic)));
        }
        let value = self.in_orders(expr.span, |orders| orders.calculate(&arithmetic, &[]))?;
        let element =
            self.order_context().ordinal_element(order, value).map_err(|error| match error {
                Error::Outside => {
                    let message = format!(
                        "`{}` is not an element of {}",
                        self.brief_ordinal(value),
                        self.quote_order(order)
                    );
                    Diagnostic::new(expr.span, message)
                        .hint(self.order_printer().forms(self.orders.shape(order)))
                }
                other => self.order_refusal(expr.span, other),
            })?;
        if matches!(arithmetic, Arithmetic::Constant(_, None)) {
            return Ok(Read::literal(element));
        }
        Ok(calculated(Template::Arithmetic(arithmetic), element, variables))
    }

    fn brief_ordinal(&self, s: Ordinal) -> String {
        crate::render::Printer::new(&self.engine).brief(&crate::spec::Value::Ordinal(s))
    }

    fn ordinal_arithmetic(&mut self, expr: &Expr, variables: &mut Variables) -> Result<Arithmetic> {
        if let Some((index, order)) = variables.lookup(expr) {
            if !is_numeric(self.orders.shape(order)) {
                let message = format!(
                    "this variable is an element of {}, and so no number or ordinal",
                    self.quote_order(order)
                );
                return Err(
                    Diagnostic::new(expr.span, message).hint("take it apart in the pattern")
                );
            }
            return Ok(Arithmetic::Variable(index));
        }
        let mut inner = |part| self.ordinal_arithmetic(part, variables);
        Ok(match (&expr.kind, expr.as_call()) {
            (ExprKind::Sum(parts), _) => {
                Arithmetic::Sum(parts.iter().map(inner).collect::<Result<_>>()?)
            }
            (ExprKind::Product(parts), _) => {
                Arithmetic::Product(parts.iter().map(inner).collect::<Result<_>>()?)
            }
            (ExprKind::Binary(Operator::Power, base, exponent), _)
                if base.as_name() == Some("omega") =>
            {
                Arithmetic::OmegaPower(Box::new(inner(exponent)?))
            }
            (_, Some(("eps", [gamma]))) => Arithmetic::Eps(Box::new(inner(gamma)?)),
            (_, Some(("thetabar", [s]))) => Arithmetic::ThetaBar(Box::new(inner(s)?)),
            _ => {
                let (value, quote) = self.ordinal_over_alpha(expr)?;
                Arithmetic::Constant(value, quote)
            }
        })
    }

    /// A number, sum, product or power in an ε-variant.
    pub(super) fn normal_form(
        &mut self,
        order: Order,
        expr: &Expr,
        variables: &mut Variables,
    ) -> Result<Read> {
        let (operation, operands) = match &expr.kind {
            ExprKind::Sum(parts) => (Operation::Sum, parts.as_slice()),
            ExprKind::Product(parts) => (Operation::Product, parts.as_slice()),
            ExprKind::Binary(Operator::Power, base, exponent)
                if base.as_name() == Some("omega") =>
            {
                (Operation::OmegaPower, std::slice::from_ref(&**exponent))
            }
            ExprKind::Number(n) => {
                let number = self.in_orders(expr.span, |orders| {
                    orders.normal_forms(order).natural(n.to_u64().ok_or(term::Limit::Numeral)?)
                });
                return number.map(Read::literal);
            }
            ExprKind::Name(name) if name == "omega" => {
                let omega = self.in_orders(expr.span, |orders| {
                    let one = orders.normal_forms(order).natural(1)?;
                    orders.operate(order, Operation::OmegaPower, &[one])
                });
                return omega.map(Read::literal);
            }
            _ => return Err(self.not_an_element(order, expr)),
        };
        let operands = operands.iter().map(|operand| self.template(order, operand, variables));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let values: Option<Vec<_>> = operands.iter().map(|operand| operand.value).collect();
        let templates = operands.into_iter().map(|operand| operand.template).collect();
        let template = Template::Operation(operation, templates);
        match values {
            Some(values) => {
                let value =
                    self.in_orders(expr.span, |orders| orders.operate(order, operation, &values))?;
                Ok(calculated(template, value, variables))
            }
            None if variables.place == Place::Pattern => {
                Err(Diagnostic::new(expr.span, "this calculation has a new variable")
                    .hint(NO_ARITHMETIC))
            }
            None => Ok(Read::open(template)),
        }
    }
}
