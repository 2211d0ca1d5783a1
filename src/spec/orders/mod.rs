//! Statements about orders, embeddings, dilators and collapses.

mod arithmetic;
mod claim;
mod declaration;
mod element;
mod expression;
mod frame;
mod function;
mod outcome;
mod quotes;
#[cfg(test)]
mod tests;

use std::fmt;
use std::rc::Rc;

use num_traits::ToPrimitive;

pub(super) use frame::Frame;
pub(crate) use outcome::{Claim, Finding, Operand, Outcome, Sequence, Value, Written};
pub(crate) use quotes::Quotes;

use super::checker::Checker;
use super::{Result, Verdict, scope};
pub(crate) use crate::order::Orders;
use crate::order::{
    self, Classification, Collapse, CollapseCheck, Context, Descent, Dilator, Element, Embedding,
    Limit, Order, Shape,
};
use crate::render::Charset;
use crate::render::orders::OrderPrinter;
use crate::syntax::{Diagnostic, Expr, ExprKind, Numeral, Span, Statement, StatementKind};

/// How many terms of a descending sequence are shown beside its rule.
const SHOWN_STEPS: u64 = 3;

/// What a declared name stands for. It displays as its kind, such as "an order".
#[derive(Clone)]
pub(super) enum Binding {
    Order(Order),
    Embedding(Rc<Embedding>),
    Dilator(Dilator),
    Collapse(Rc<Collapse>),
}

impl fmt::Display for Binding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Binding::Order(_) => "an order",
            Binding::Embedding(_) => "an embedding",
            Binding::Dilator(_) => "a dilator",
            Binding::Collapse(_) => "a collapse",
        })
    }
}

/// Whether a claim or a shown expression without `in ORDER:` is about orders all the same.
pub(super) fn is_about_orders(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Not(inner) => is_about_orders(inner),
        ExprKind::Binary(_, left, right) => [left, right].into_iter().any(|side| is_size(side)),
        _ => {
            is_size(expr)
                || matches!(expr.as_call(), Some(("praedilator" | "dilator" | "collapse", _)))
        }
    }
}

fn is_size(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Sum(parts) | ExprKind::Product(parts) => parts.iter().any(is_size),
        _ => matches!(expr.as_call(), Some(("size", _))),
    }
}

/// A count, where anything too large is as good as the largest.
fn count(numeral: &Option<Numeral>) -> Option<usize> {
    numeral.as_ref().map(|numeral| numeral.value.to_usize().unwrap_or(usize::MAX))
}

impl Checker {
    /// Runs a declaration of this module, `check`, `list`, or a `show` or `assert` about orders.
    pub(super) fn order_statement(
        &mut self,
        statement: &Statement,
    ) -> Result<(super::Outcome, Verdict)> {
        let holds = |outcome| (outcome, Verdict::Holds);
        let (outcome, verdict) = match &statement.kind {
            StatementKind::Order { name, value } => holds(self.declare_order(name, value)?),
            StatementKind::Embedding(embedding) => holds(self.declare_embedding(embedding)?),
            StatementKind::Dilator(dilator) => holds(self.declare_dilator(dilator)?),
            StatementKind::Collapse(collapse) => holds(self.declare_collapse(collapse)?),
            StatementKind::Check { subject, samples } => {
                self.check(subject, samples, statement.span)?
            }
            StatementKind::List { order, size } => {
                let order = self.order(order)?;
                let listing =
                    self.in_orders(statement.span, |orders| orders.list(order, count(size)))?;
                holds(Outcome::List { order, listing })
            }
            StatementKind::Show { order, value } => {
                let order = self.context_order(order.as_ref(), value)?;
                if let Some(frame) = self.frame_for(order, value)? {
                    return self.within(frame, |this| this.show(value));
                }
                holds(Outcome::Show(self.operand(order, value, None)?.value))
            }
            StatementKind::Assert { order, negated, claim } => {
                let order = self.context_order(order.as_ref(), claim)?;
                if let Some(frame) = self.frame_for(order, claim)? {
                    return self.within(frame, |this| this.assertion(*negated, claim));
                }
                self.order_assertion(order, *negated, claim)?
            }
            _ => return Err(Diagnostic::new(statement.span, "this statement is not about orders")),
        };
        Ok((super::Outcome::Order(outcome), verdict))
    }

    /// The order after `in`, unless the statement has no elements in it.
    fn context_order(&mut self, order: Option<&Expr>, subject: &Expr) -> Result<Option<Order>> {
        let order = order.map(|order| self.order(order)).transpose()?;
        Ok(order.filter(|_| !is_about_orders(subject)))
    }

    fn check(
        &mut self,
        subject: &Expr,
        samples: &Option<Numeral>,
        span: Span,
    ) -> Result<(Outcome, Verdict)> {
        let Some(Binding::Collapse(collapse)) =
            subject.as_name().and_then(|name| self.binding(name))
        else {
            let dilator = self.dilator(subject)?;
            if let Some(samples) = samples {
                return Err(Diagnostic::new(
                    samples.span,
                    "only the check of a collapse takes samples",
                )
                .hint("what `check` says of a dilator holds for every order"));
            }
            let finding = self.finding(dilator, span)?;
            let verdict = match finding.classification.is_praedilator() {
                Some(_) => Verdict::Holds,
                None => Verdict::Undecided(
                    Diagnostic::new(span, "it is undecided whether this is a prae-dilator").hint(
                        "`check` each table in it, and mend the keys of the one that is none",
                    ),
                ),
            };
            return Ok((Outcome::CheckDilator { dilator, finding }, verdict));
        };
        if let Some(none) = samples.as_ref().filter(|_| count(samples) == Some(0)) {
            return Err(Diagnostic::new(none.span, "a sample needs at least one element")
                .hint("leave out `samples` for the default"));
        }
        let check =
            self.in_orders(span, |orders| orders.check_collapse(&collapse, count(samples)))?;
        let verdict = match check {
            CollapseCheck::Fails(_) => {
                let mut why =
                    Diagnostic::new(span, format!("`{}` is not a collapse", collapse.name));
                why.notes = self.order_printer().collapse_reasons(&collapse, &check);
                Verdict::Fails(
                    why.hint(format!("`assert not collapse({})` records that", collapse.name)),
                )
            }
            _ => Verdict::Holds,
        };
        Ok((Outcome::CheckCollapse { collapse, check }, verdict))
    }

    /// What is known of a dilator, with the orders in which its evidence is printed.
    fn finding(&mut self, dilator: Dilator, span: Span) -> Result<Finding> {
        self.in_orders(span, |orders| {
            let classification = orders.classify(dilator)?;
            let omega = orders.order(Shape::Omega)?;
            let sequence = match classification {
                Classification::IllFounded(descent) => Some(sequence(orders, dilator, descent)?),
                _ => None,
            };
            Ok(Finding { classification, over_numbers: orders.apply(dilator, omega)?, sequence })
        })
    }

    fn binding(&self, name: &str) -> Option<Binding> {
        match self.scope.get(name) {
            Some(scope::Binding::Order(binding)) => Some(binding.clone()),
            _ => None,
        }
    }

    fn order_context(&mut self) -> Context<'_> {
        Context { orders: &mut self.orders, engine: &mut self.engine }
    }

    /// Runs a step of the mathematics of orders, and places any failure at `span`.
    fn in_orders<T>(
        &mut self,
        span: Span,
        step: impl FnOnce(&mut Context) -> order::Result<T>,
    ) -> Result<T> {
        step(&mut self.order_context()).map_err(|error| self.order_refusal(span, error))
    }

    fn order_refusal(&self, span: Span, error: order::Error) -> Diagnostic {
        let hint = match error {
            order::Error::Term(error) => return self.refusal(span, error),
            order::Error::Limit(Limit::Listed | Limit::ListedSymbols) => {
                "`list ORDER size n` with a small n lists only the shortest elements"
            }
            order::Error::Limit(Limit::Checked) => {
                "`check k samples n` checks the n shortest elements"
            }
            order::Error::Limit(Limit::SizeBits | Limit::Explored) => {
                "its elements can still be compared, and the shortest of them listed"
            }
            order::Error::Limit(Limit::Stages) => "choose some with `stages {…}`",
            order::Error::Limit(_) => "use a smaller expression",
            _ => "`list ORDER` shows how its elements are written",
        };
        Diagnostic::new(span, error.to_string()).hint(hint)
    }

    fn order_printer(&self) -> OrderPrinter<'_> {
        OrderPrinter::new(&self.orders, &self.engine, Charset::Ascii).briefly()
    }

    /// An element for a message, between backticks.
    fn quote(&self, order: Order, element: Element) -> String {
        format!("`{}`", self.order_printer().element(order, element))
    }

    fn quote_order(&self, order: Order) -> String {
        format!("`{}`", self.order_printer().order(order))
    }
}

/// A descent as a rule in n, with its first terms.
fn sequence(orders: &mut Context, dilator: Dilator, descent: Descent) -> order::Result<Sequence> {
    let name = |stage: u64| match stage.checked_sub(descent.moving) {
        None => stage.to_string(),
        Some(0) if stage == 0 => "n".into(),
        Some(0) => format!("n + {stage}"),
        Some(1) => "omega".into(),
        Some(later) => format!("omega + {}", later - 1),
    };
    let names = (0..descent.points).map(name).collect();
    let stages = orders.order(Shape::Finite { len: descent.points, names })?;
    let (well_order, _) = orders.descend(descent, 0)?;
    let terms = (0..SHOWN_STEPS).map(|step| Ok(orders.descend(descent, step)?.1));
    Ok(Sequence {
        terms: terms.collect::<order::Result<_>>()?,
        order: orders.apply(dilator, well_order)?,
        rule: (orders.apply(descent.dilator, stages)?, descent.element),
    })
}
