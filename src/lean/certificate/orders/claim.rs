//! Comparisons of elements, supports, normal forms and sizes.

use super::element::Conditions;
use super::{DECIDE, Writer, list};
use crate::lean::certificate::Result;
use crate::order::{Error, Order, Shape, Size, Template};
use crate::spec::Comparison;
use crate::spec::orders::{Operand, Value, Written};

/// The order in which sizes compare: the numbers, and then ω.
const SIZES: &str = "(Order.omega.sum (Order.finite 1))";

fn relation(
    comparison: Comparison,
    order: &str,
    carrier: &str,
    [left, right]: [String; 2],
    negated: bool,
) -> String {
    let not = if negated { "¬ " } else { "" };
    match comparison {
        Comparison::Less => format!("{not}{order}.Lt {left} {right}"),
        // Unless it is told the type, Lean finds no way to decide the equation within `Le`.
        Comparison::LessEqual => format!("{not}{order}.Le (α := {carrier}) {left} {right}"),
        Comparison::Same => format!("{not}{left} = {right}"),
    }
}

impl Writer<'_> {
    pub(super) fn comparison(
        &mut self,
        comparison: Comparison,
        sides: &[Operand; 2],
        negated: bool,
    ) -> Result<(String, String)> {
        let order = match sides[0].value {
            Value::Size(_) => return self.sizes(comparison, sides, negated),
            Value::Element(order, _) | Value::Stages(order, _) => order,
            Value::Normal { stages, .. } => stages,
        };
        let carrier = self.carrier(order)?;
        let mut conditions = Conditions::default();
        let terms = [
            self.operand(order, &sides[0], &mut conditions)?,
            self.operand(order, &sides[1], &mut conditions)?,
        ];
        let Conditions { binders, mut members, .. } = conditions;
        members.push(relation(comparison, &self.order(order)?, &carrier, terms, negated));
        Ok((binders.concat() + &members.join(" ∧\n    "), DECIDE.into()))
    }

    /// A side that is an element of `order`, or has its stages there.
    fn operand(
        &mut self,
        order: Order,
        operand: &Operand,
        conditions: &mut Conditions,
    ) -> Result<String> {
        let stages = self.order(order)?;
        Ok(match (&operand.written, &operand.value) {
            (Written::Element(template), _) => self.member(order, template, conditions)?,
            (&Written::Support { order: whole, dilator, ref argument }, value) => {
                let (dilator, mut sigma) =
                    (self.dilator(dilator)?, self.member(whole, argument, conditions)?);
                if whole == order && matches!(self.context.orders.shape(order), Shape::Fix(_)) {
                    sigma = format!("(Fix.arg {sigma})");
                }
                let carrier = self.carrier(order)?;
                match value {
                    Value::Stages(..) => {
                        format!("({stages}.sort ({dilator}.supp (α := {carrier}) {sigma}))")
                    }
                    _ => format!("({dilator}.normal {stages} {sigma})"),
                }
            }
            (Written::Stages(templates), _) => self.stage_set(order, templates, conditions)?,
            (
                Written::Pair { stages: templates, term, members },
                &Value::Normal { over_numbers, .. },
            ) => {
                let set = self.stage_set(order, templates, conditions)?;
                let term = match *members {
                    None => self.member(over_numbers, term, conditions)?,
                    Some(dilator) => {
                        let over_members = self.context.apply(dilator, order)?;
                        let term = self.member(over_members, term, conditions)?;
                        format!("{}.map {set}.idxOf {term}", self.dilator(dilator)?)
                    }
                };
                format!("({set}, {term})")
            }
            _ => return Err(Error::Outside.into()),
        })
    }

    /// A finite subset of `order`, in increasing order.
    fn stage_set(
        &mut self,
        order: Order,
        templates: &[Template],
        conditions: &mut Conditions,
    ) -> Result<String> {
        let members = templates.iter().map(|template| self.template(order, template, conditions));
        let members = list(members.collect::<Result<Vec<_>>>()?);
        let (members, stages) =
            (format!("({members} : List {})", self.carrier(order)?), self.order(order)?);
        conditions.members.push(format!("(∀ x ∈ {members}, x ∈ {stages})"));
        Ok(format!("({stages}.sort {members})"))
    }

    /// The size of an order that is built from numerals, as the same expression in numbers.
    fn numerals(&self, order: Order) -> String {
        let shape = self.context.orders.shape(order);
        let parts: Vec<_> = shape.operands().into_iter().map(|part| self.numerals(part)).collect();
        match shape {
            Shape::Finite { len, .. } => len.to_string(),
            Shape::Sum(_) => format!("({})", parts.join(" + ")),
            Shape::Product(..) => format!("({})", parts.join(" * ")),
            _ => format!("(2 ^ {})", parts.concat()),
        }
    }

    /// `size(A) == n` says just that. Any other claim gives each size, and then compares them.
    fn sizes(
        &mut self,
        comparison: Comparison,
        sides: &[Operand; 2],
        negated: bool,
    ) -> Result<(String, String)> {
        // Each side as the order that it is the size of, if any, and as a number unless it is ω.
        let [left, right] = sides.each_ref().map(|side| {
            let number = match (&side.written, &side.value) {
                (&Written::Arithmetic(numerals), _) => Some(self.numerals(numerals)),
                (_, Value::Size(Size::Finite(n))) => Some(n.to_string()),
                _ => None,
            };
            (if let Written::Size(order) = side.written { Some(order) } else { None }, number)
        });
        let sides = [&left, &right].map(|(order, number)| (*order, number.as_deref()));
        if let (
            Comparison::Same,
            [(Some(order), _), (None, size)] | [(None, size), (Some(order), _)],
        ) = (comparison, sides)
        {
            return self.has_size(order, size, negated);
        }
        let mut parts = Vec::new();
        for (order, size) in sides {
            parts.extend(order.map(|order| self.has_size(order, size, false)).transpose()?);
        }
        let terms = sides.map(|(_, size)| match size {
            Some(n) => format!("(.inl {n} : Nat ⊕ Nat)"),
            None => "(.inr 0 : Nat ⊕ Nat)".into(),
        });
        parts.push((relation(comparison, SIZES, "Nat ⊕ Nat", terms, negated), DECIDE.into()));
        let (statements, proofs): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        Ok((statements.join(" ∧\n    "), format!("⟨{}⟩", proofs.join(", "))))
    }

    fn has_size(
        &mut self,
        order: Order,
        size: Option<&str>,
        negated: bool,
    ) -> Result<(String, String)> {
        let (text, not) = (self.order(order)?, if negated { "¬ " } else { "" });
        let statement = match size {
            Some(n) => format!("{not}{text}.HasSize {n}"),
            None => format!("{not}{text}.Infinite"),
        };
        let proof = match (self.context.is_infinite(order)?, size, negated) {
            (false, Some(_), false) => format!("{}.hasSize {DECIDE}", self.listing(order)?),
            (false, Some(_), true) => {
                format!("{}.not_hasSize {DECIDE}", self.listing(order)?)
            }
            (false, None, true) => format!("{}.not_infinite", self.listing(order)?),
            (true, Some(_), true) => format!("{}.not_hasSize", self.infinite(order)?),
            (true, None, false) => self.infinite(order)?,
            _ => DECIDE.into(),
        };
        Ok((statement, proof))
    }
}
