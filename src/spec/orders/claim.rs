//! Claims about elements, sizes, dilators and collapses.

use std::cmp::Ordering;

use super::{Binding, Claim, Operand, Outcome, Value, Written, is_size};
use crate::order::{CollapseCheck, Dilator, Element, Order, Shape, Size, Template};
use crate::spec::checker::Checker;
use crate::spec::function::wrong_count;
use crate::spec::{Comparison, Result, Verdict};
use crate::syntax::{Diagnostic, Expr, ExprKind, Operator, Span};

/// The sorts of the sides of a comparison.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Element,
    Stages,
    Normal,
    Size,
}

impl Side {
    /// The sort that an expression has whatever it is compared with.
    fn of(expr: &Expr) -> Option<Self> {
        match expr.as_call()?.0 {
            "supp" => Some(Self::Stages),
            "normal" => Some(Self::Normal),
            "size" => Some(Self::Size),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Element => "an element",
            Self::Stages => "a support",
            Self::Normal => "a normal form",
            Self::Size => "a size",
        }
    }
}

impl Checker {
    pub(super) fn order_assertion(
        &mut self,
        order: Option<Order>,
        mut negated: bool,
        mut expr: &Expr,
    ) -> Result<(Outcome, Verdict)> {
        while let ExprKind::Not(inner) = &expr.kind {
            (negated, expr) = (!negated, inner);
        }
        negated ^= matches!(expr.kind, ExprKind::Binary(Operator::NotEqual, ..));
        let claim = self.order_claim(order, expr)?;
        let (holds, notes) = self.decide(&claim, expr.span)?;
        let why =
            |message, hint| Diagnostic { notes, ..Diagnostic::new(expr.span, message).hint(hint) };
        let verdict = match holds {
            Some(holds) if holds != negated => Verdict::Holds,
            Some(_) if negated => {
                Verdict::Fails(why("the claim is false", "without its `not`, the claim holds"))
            }
            Some(_) => Verdict::Fails(why(
                "the claim is false",
                "if that is what you meant to record, write `assert not`",
            )),
            None => Verdict::Undecided(why(
                "the claim is undecided, so it passes in neither form",
                "`check` records as much as is known",
            )),
        };
        Ok((Outcome::Assert { negated, claim }, verdict))
    }

    fn order_claim(&mut self, order: Option<Order>, expr: &Expr) -> Result<Claim> {
        let hint = match (&expr.kind, expr.as_call()) {
            (ExprKind::Binary(operator, left, right), _) => match operator {
                Operator::Less => {
                    return self.order_comparison(order, Comparison::Less, left, right);
                }
                Operator::LessEqual => {
                    return self.order_comparison(order, Comparison::LessEqual, left, right);
                }
                Operator::Greater => {
                    return self.order_comparison(order, Comparison::Less, right, left);
                }
                Operator::GreaterEqual => {
                    return self.order_comparison(order, Comparison::LessEqual, right, left);
                }
                Operator::Same | Operator::NotEqual => {
                    return self.order_comparison(order, Comparison::Same, left, right);
                }
                _ => "compare with `<`, `<=` or `==`",
            },
            (_, Some((name @ ("praedilator" | "dilator"), [dilator]))) => {
                let dilator = self.dilator(dilator)?;
                let finding = self.finding(dilator, expr.span)?;
                return Ok(Claim::Dilator { dilator, well_founded: name == "dilator", finding });
            }
            (_, Some(("collapse", [name]))) => return self.collapse_claim(name),
            (_, Some((name @ ("praedilator" | "dilator" | "collapse"), arguments))) => {
                return Err(wrong_count(&format!("{name}(NAME)"), 1, arguments.len(), expr.span));
            }
            (ExprKind::Chain(_), _) => "assert each comparison by itself",
            _ => "compare it with `==` or `<`, or print it with `show`",
        };
        Err(Diagnostic::new(expr.span, "this is not a claim about an order").hint(hint))
    }

    fn collapse_claim(&mut self, expr: &Expr) -> Result<Claim> {
        let Some(Binding::Collapse(collapse)) = expr.as_name().and_then(|name| self.binding(name))
        else {
            return Err(Diagnostic::new(expr.span, "expected the name of a collapse")
                .hint("declare one, as in `collapse k : T over omega = { … }`")
                .suggest(expr.as_name().unwrap_or_default(), self.scope.names()));
        };
        let check = self.in_orders(expr.span, |orders| orders.decide_collapse(&collapse))?;
        Ok(Claim::Collapse { collapse, check })
    }

    fn order_comparison(
        &mut self,
        order: Option<Order>,
        comparison: Comparison,
        left: &Expr,
        right: &Expr,
    ) -> Result<Claim> {
        let sized = is_size(right).then_some(Side::Size);
        let side = Side::of(left).or(Side::of(right)).or(sized).unwrap_or(default_side(left));
        if comparison != Comparison::Same && matches!(side, Side::Stages | Side::Normal) {
            return Err(Diagnostic::new(
                left.span,
                format!("there is no order in which to compare {}", side.name()),
            )
            .hint("`<` and `<=` compare elements and sizes; `==` compares anything"));
        }
        let sides =
            [self.operand(order, left, Some(side))?, self.operand(order, right, Some(side))?];
        Ok(Claim::Compare(comparison, Box::new(sides)))
    }

    /// An expression of the given sort, or of its own.
    pub(super) fn operand(
        &mut self,
        order: Option<Order>,
        expr: &Expr,
        side: Option<Side>,
    ) -> Result<Operand> {
        let own = Side::of(expr);
        let side = side.or(own).unwrap_or(default_side(expr));
        if let Some(own) = own.filter(|&own| own != side) {
            return Err(Diagnostic::new(
                expr.span,
                format!("expected {}, found {}", side.name(), own.name()),
            )
            .hint("the two sides of a comparison have one sort"));
        }
        let argument = match expr.as_call().filter(|_| own.is_some()) {
            Some((_, [argument])) => Some(argument),
            Some((name, others)) => {
                return Err(wrong_count(&format!("{name}(…)"), 1, others.len(), expr.span));
            }
            None => None,
        };
        match (side, order, argument) {
            (Side::Size, ..) => self.size(expr, argument),
            (_, None, _) => Err(Diagnostic::new(expr.span, "a claim is not a term")
                .hint("a claim stands alone after `assert`")),
            (Side::Element, Some(order), _) => {
                let (template, element) = self.written_element(order, expr)?;
                Ok(Operand {
                    written: Written::Element(template),
                    value: Value::Element(order, element),
                })
            }
            (_, Some(order), Some(argument)) => self.supported(order, argument, side),
            (Side::Stages, Some(order), None) => {
                let (_, stages) = self.stages_of(order, expr.span)?;
                let (templates, support) = self.stage_set(stages, expr)?;
                Ok(Operand {
                    written: Written::Stages(templates),
                    value: Value::Stages(stages, support),
                })
            }
            (Side::Normal, Some(order), None) => self.normal_pair(order, expr),
        }
    }

    /// `size(ORDER)`, or what it is compared with: a number such as `2^7 + 1`, or `omega`.
    fn size(&mut self, expr: &Expr, argument: Option<&Expr>) -> Result<Operand> {
        let size = match (&expr.kind, argument) {
            (_, Some(order)) => {
                let order = self.order(order)?;
                let size = self.in_orders(expr.span, |orders| orders.size(order))?;
                return Ok(Operand { written: Written::Size(order), value: Value::Size(size) });
            }
            (ExprKind::Number(n), _) => Size::Finite(n.clone()),
            _ if expr.as_name() == Some("omega") => Size::Infinite,
            _ if is_size(expr) => {
                return Err(Diagnostic::new(expr.span, "there is no arithmetic on sizes")
                    .hint("put it inside, as in `size(X + 1)`"));
            }
            _ if is_numeral_arithmetic(expr) => {
                let order = self.order(expr)?;
                let size = self.in_orders(expr.span, |orders| orders.size(order))?;
                return Ok(Operand {
                    written: Written::Arithmetic(order),
                    value: Value::Size(size),
                });
            }
            _ => {
                return Err(Diagnostic::new(expr.span, "expected a size").hint(
                    "a size is `size(ORDER)`, a number such as `2^7`, or `omega` if it is infinite",
                ));
            }
        };
        Ok(Operand { written: Written::Number, value: Value::Size(size) })
    }

    /// The T and X for which the elements of `order` have supports in X. Those of `fix(T)` are the
    /// supports of the arguments of `theta`.
    fn stages_of(&mut self, order: Order, span: Span) -> Result<(Dilator, Order)> {
        let parts = self.in_orders(span, |orders| orders.decompose(order))?;
        match (parts, self.orders.shape(order)) {
            (Some((_, stages)), &Shape::Fix(dilator)) if stages == order => Ok((dilator, order)),
            (Some(parts), _) => Ok(parts),
            (None, _) => Err(Diagnostic::new(
                span,
                format!(
                    "{} is built from several orders, so supports are ambiguous",
                    self.quote_order(order)
                ),
            )
            .hint("declare a dilator T, and write `in T(X):`")),
        }
    }

    /// `supp(x)` or `normal(x)`.
    fn supported(&mut self, order: Order, argument: &Expr, side: Side) -> Result<Operand> {
        let span = argument.span;
        let (dilator, stages) = self.stages_of(order, span)?;
        let (argument, mut sigma) = self.written_element(order, argument)?;
        if stages == order && matches!(self.orders.shape(order), Shape::Fix(_)) {
            sigma = self.orders.parts(sigma)[0];
        }
        let (support, shape) =
            self.in_orders(span, |orders| orders.normal(dilator, stages, sigma))?;
        let value = match side {
            Side::Stages => Value::Stages(stages, support),
            _ => Value::Normal {
                stages,
                support,
                over_numbers: self.over_numbers(dilator, Shape::Omega, span)?,
                shape,
            },
        };
        Ok(Operand { written: Written::Support { order, dilator, argument }, value })
    }

    fn over_numbers(&mut self, dilator: Dilator, numbers: Shape, span: Span) -> Result<Order> {
        let numbers = self.shaped(numbers, span)?;
        self.in_orders(span, |orders| orders.apply(dilator, numbers))
    }

    fn stage_set(&mut self, stages: Order, expr: &Expr) -> Result<(Vec<Template>, Vec<Element>)> {
        let ExprKind::Braces(entries) = &expr.kind else {
            return Err(Diagnostic::new(expr.span, "expected a support")
                .hint("a support is `supp(x)`, or is listed in braces"));
        };
        let entries = entries.iter().map(|entry| self.written_element(stages, entry));
        let (templates, elements): (Vec<_>, Vec<_>) = entries.collect::<Result<_>>()?;
        Ok((templates, self.in_orders(expr.span, |orders| orders.subset(stages, &elements))?))
    }

    /// `({x, …}, σ)`, where the stages of σ are positions in the set or, as in 2.7, its members.
    fn normal_pair(&mut self, order: Order, expr: &Expr) -> Result<Operand> {
        let span = expr.span;
        let parts = if let ExprKind::Tuple(parts) = &expr.kind { parts.as_slice() } else { &[] };
        let [set, term] = parts else {
            return Err(Diagnostic::new(span, "expected a normal form")
                .hint("it is `normal(x)`, or a support and a term over its positions, such as `({b}, high(0))`"));
        };
        let (dilator, stages) = self.stages_of(order, span)?;
        let (templates, support) = self.stage_set(stages, set)?;
        let over_positions =
            self.over_numbers(dilator, Shape::numbers(support.len() as u64), span)?;
        let over_members = self.in_orders(span, |orders| orders.apply(dilator, stages))?;
        let over_numbers = self.over_numbers(dilator, Shape::Omega, span)?;
        let by_positions = |(term, shape)| (term, shape, None);
        let (term, shape, members) = self
            .written_element(over_positions, term)
            .map(by_positions)
            .or_else(|_| {
                let (term, sigma) = self.written_element(over_members, term)?;
                self.in_orders(span, |orders| {
                    Ok((term, orders.over_positions(dilator, &support, sigma)?, Some(dilator)))
                })
            })
            .or_else(|_| self.written_element(over_numbers, term).map(by_positions))?;
        Ok(Operand {
            written: Written::Pair { stages: templates, term, members },
            value: Value::Normal { stages, support, over_numbers, shape },
        })
    }

    /// Whether a claim holds without any `not`, if that is known, and why.
    fn decide(&mut self, claim: &Claim, span: Span) -> Result<(Option<bool>, Vec<String>)> {
        Ok(match claim {
            Claim::Compare(comparison, sides) => {
                let (left, right) = (&sides[0].value, &sides[1].value);
                let ordering = self.value_ordering(left, right, span)?;
                let holds = match comparison {
                    Comparison::Less => ordering.is_some_and(Ordering::is_lt),
                    Comparison::LessEqual => ordering.is_some_and(Ordering::is_le),
                    Comparison::Same => ordering.is_some_and(Ordering::is_eq),
                };
                let relation = match ordering {
                    Some(Ordering::Less) => "the first is below the second",
                    Some(Ordering::Equal) => "they are the same",
                    Some(Ordering::Greater) => "the first is above the second",
                    None => "they differ",
                };
                let [left, right] = [left, right].map(|value| self.order_printer().value(value));
                (
                    Some(holds),
                    vec![
                        format!("one side is `{left}`"),
                        format!("the other is `{right}`"),
                        relation.into(),
                    ],
                )
            }
            Claim::Dilator { dilator, well_founded, finding } => {
                let known = finding.classification;
                let holds = if *well_founded { known.is_dilator() } else { known.is_praedilator() };
                (holds, self.order_printer().finding(*dilator, finding))
            }
            Claim::Collapse { collapse, check } => {
                let holds = match check {
                    CollapseCheck::Complete(_) | CollapseCheck::Theta => Some(true),
                    CollapseCheck::Sampled(_) => None,
                    CollapseCheck::Fails(_) => Some(false),
                };
                (holds, self.order_printer().collapse_reasons(collapse, check))
            }
        })
    }

    /// How two values of one sort compare. Supports and normal forms that differ have no order.
    fn value_ordering(
        &mut self,
        left: &Value,
        right: &Value,
        span: Span,
    ) -> Result<Option<Ordering>> {
        let same = match (left, right) {
            (&Value::Element(order, a), &Value::Element(_, b)) => {
                return self.in_orders(span, |orders| orders.compare(order, a, b)).map(Some);
            }
            (Value::Size(m), Value::Size(n)) => return Ok(Some(m.cmp(n))),
            (Value::Stages(_, a), Value::Stages(_, b)) => a == b,
            (
                Value::Normal { support: a, shape: sigma, .. },
                Value::Normal { support: b, shape: tau, .. },
            ) => (a, sigma) == (b, tau),
            _ => false,
        };
        Ok(same.then_some(Ordering::Equal))
    }
}

fn default_side(expr: &Expr) -> Side {
    match expr.kind {
        ExprKind::Braces(_) => Side::Stages,
        _ if is_size(expr) => Side::Size,
        _ => Side::Element,
    }
}

fn is_numeral_arithmetic(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Number(_) => true,
        ExprKind::Sum(parts) | ExprKind::Product(parts) => parts.iter().all(is_numeral_arithmetic),
        ExprKind::Binary(Operator::Power, base, exponent) => {
            is_numeral_arithmetic(base) && is_numeral_arithmetic(exponent)
        }
        _ => false,
    }
}
