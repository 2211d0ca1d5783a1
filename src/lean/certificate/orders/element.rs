//! Elements as terms.

use super::expression::constructor_name;
use super::{TERMS, Writer, identifier, list};
use crate::lean::certificate::data::Data;
use crate::lean::certificate::expression::Expressions;
use crate::lean::certificate::stages::Stages;
use crate::lean::certificate::{self, Result, Test, unary};
use crate::order::{
    Arithmetic, Context, Element, Error, Head, Operation, Order, Quote, Shape, Template,
};
use crate::spec::{Form, Typed};
use crate::term::cantor::{Cantor, Summand};
use crate::term::{Ordinal, Set};

/// A longer run of one exponent is written with `List.replicate`.
const LONGEST_RUN: u64 = 3;

/// What the terms of a statement bring with them.
#[derive(Default)]
pub(super) struct Conditions {
    /// `∃ v ∈ k σ,` for each value of a collapse.
    pub(super) binders: Vec<String>,
    /// That the terms are elements of their orders.
    pub(super) members: Vec<String>,
    /// The orders of a clause's variables, and whether each has been used.
    pub(super) variables: Vec<(Order, bool)>,
}

/// The exponents of a normal form, each as often as its coefficient says.
fn exponents(summands: Vec<Summand<String>>) -> String {
    if summands.iter().all(|summand| summand.coefficient <= LONGEST_RUN) {
        return list(
            summands
                .into_iter()
                .flat_map(|summand| vec![summand.exponent; summand.coefficient as usize]),
        );
    }
    let runs = summands
        .iter()
        .map(|summand| format!("List.replicate {} {}", summand.coefficient, summand.exponent));
    format!("({})", runs.collect::<Vec<_>>().join(" ++ "))
}

/// The injection of a summand, in a sum that nests to the right.
pub(super) fn injection(index: usize, summands: usize, part: &str) -> String {
    let own = if index + 1 < summands { format!("(Sum.inl {part})") } else { part.into() };
    (0..index).fold(own, |inner, _| format!("(Sum.inr {inner})"))
}

impl Writer<'_> {
    pub(super) fn elements(&mut self, order: Order, elements: &[Element]) -> Result<String> {
        let elements = elements.iter().map(|&element| self.element(order, element));
        Ok(list(elements.collect::<Result<Vec<_>>>()?))
    }

    pub(in crate::lean::certificate) fn element(
        &mut self,
        order: Order,
        element: Element,
    ) -> Result<String> {
        let head = self.context.orders.head(element);
        if let Head::Sum { .. } = head {
            let summands: Vec<_> = self.context.normal_forms(order).summands(element).collect();
            let summands = summands.into_iter().map(|Summand { exponent, coefficient }| {
                unary(coefficient)?;
                Ok(Summand { exponent: self.element(order, exponent)?, coefficient })
            });
            return Ok(format!("(EpsTerm.sum {})", exponents(summands.collect::<Result<_>>()?)));
        }
        let mut parts = Vec::new();
        for (index, &part) in self.context.orders.parts(element).iter().enumerate() {
            let inner = self.context.part_order(order, head, index)?;
            parts.push(self.element(inner, part)?);
        }
        self.node(order, head, parts)
    }

    /// An element from its head and the terms for its parts.
    pub(super) fn node(&mut self, order: Order, head: Head, parts: Vec<String>) -> Result<String> {
        Ok(match (head, self.context.orders.shape(order).clone()) {
            (Head::Number(n), _) => format!("({n} : Nat)"),
            (Head::Ordinal(s), _) => self.ordinal(s)?,
            (Head::In(index), Shape::Sum(summands)) => injection(index, summands.len(), &parts[0]),
            (Head::Pair, _) => format!("({}, {})", parts[0], parts[1]),
            (Head::List, _) => list(parts),
            (Head::Case(index), Shape::Cases(table, _)) if parts.is_empty() => {
                constructor_name(&table, index)
            }
            (Head::Case(index), Shape::Cases(table, _)) => {
                format!("({} {})", constructor_name(&table, index), parts.join(" "))
            }
            (Head::Theta, Shape::Fix(dilator)) => {
                format!("({}.theta {})", self.dilator(dilator)?, parts[0])
            }
            (Head::Set(a), Shape::Sets(stages)) => self.sets(vec![a], stages, parts)?.concat(),
            (Head::Path(sigma), Shape::Paths(stages)) => {
                list(self.sets(self.context.engine.entries(sigma), stages, parts)?)
            }
            (Head::Zero, _) => "EpsTerm.zero".into(),
            (Head::Omega, _) => "EpsTerm.Omega".into(),
            (Head::Eps, _) => format!("(EpsTerm.eps {})", parts[0]),
            (Head::BigEps, _) => format!("(EpsTerm.Eps {})", parts[0]),
            _ => return Err(Error::Outside.into()),
        })
    }

    /// An element as it is written, with the condition that it is one.
    pub(super) fn member(
        &mut self,
        order: Order,
        template: &Template,
        conditions: &mut Conditions,
    ) -> Result<String> {
        let term =
            format!("({} : {})", self.template(order, template, conditions)?, self.carrier(order)?);
        conditions.members.push(format!("{term} ∈ {}", self.order(order)?));
        Ok(term)
    }

    /// An element as it is written, outside a claim. What makes it one becomes a side condition.
    pub(in crate::lean::certificate) fn closed_term(
        &mut self,
        order: Order,
        template: &Template,
    ) -> Result<String> {
        let mut conditions = Conditions::default();
        let term = self.template(order, template, &mut conditions)?;
        if !conditions.binders.is_empty() {
            return Err(certificate::Error::CollapseInTerm);
        }
        let tests =
            conditions.members.into_iter().map(|statement| Test { statement, test: ".decide" });
        self.needs.conditions.extend(tests);
        Ok(format!("({term} : {})", self.carrier(order)?))
    }

    /// The term of a quote, or a part of it.
    fn quoted(&mut self, quote: Quote, typed: &Typed) -> Result<String> {
        let Context { orders, engine } = &mut self.context;
        let stages = match &self.file.quotes.get(quote).over {
            Some((order, members)) => {
                Stages::of(Context { orders, engine }, self.file, *order, members)?
            }
            None => Stages::alpha(),
        };
        let mut expressions = Expressions::new(Context { orders, engine }, self.file, stages);
        let term = format!(
            "({} : {})",
            expressions.term(typed)?,
            expressions.lean_type(typed.value.sort())
        );
        let needs = expressions.needs();
        self.needs.imports.extend(needs.imports.into_iter().chain([TERMS]));
        self.needs.conditions.extend(needs.conditions);
        Ok(term)
    }

    /// An ordinal as it is written, which is a literal unless there is a quote.
    pub(super) fn quoted_ordinal(&mut self, s: Ordinal, quote: Option<Quote>) -> Result<String> {
        match quote {
            Some(quote) => self.quoted(quote, &self.file.quotes.get(quote).typed),
            None => self.ordinal(s),
        }
    }

    /// A constant in an order of numbers: a numeral, or a function whose values are numbers.
    fn number(&mut self, s: Ordinal, quote: Option<Quote>) -> Result<String> {
        let written = quote.map(|quote| (quote, &self.file.quotes.get(quote).typed));
        match (written, self.context.engine.as_natural(s)) {
            (None, Some(n)) => Ok(format!("({n} : Nat)")),
            (Some((quote, typed)), _) if typed.form == Form::Finite => {
                self.quoted(quote, &typed.arguments[0])
            }
            _ => Err(certificate::Error::OrdinalAsNumber),
        }
    }

    pub(super) fn template(
        &mut self,
        order: Order,
        template: &Template,
        conditions: &mut Conditions,
    ) -> Result<String> {
        Ok(match template {
            &Template::Variable(index) => {
                conditions.variables[index].1 = true;
                format!("x{index}")
            }
            &Template::Element(element) => self.element(order, element)?,
            &Template::Quoted(_, quote) => {
                self.quoted(quote, &self.file.quotes.get(quote).typed)?
            }
            Template::Constant(_, written) => self.template(order, written, conditions)?,
            Template::Operation(operation, templates) => {
                let operands = templates.iter().map(|part| self.template(order, part, conditions));
                let operands = operands.collect::<Result<Vec<_>>>()?;
                let function = match operation {
                    Operation::OmegaPower => {
                        return Ok(format!("(EpsTerm.omegaPow {})", operands[0]));
                    }
                    Operation::Sum => format!("EpsTerm.add {}", self.order(order)?),
                    Operation::Product => format!("EpsTerm.mul {}", self.order(order)?),
                };
                operands
                    .into_iter()
                    .reduce(|s, t| format!("({function} {s} {t})"))
                    .unwrap_or_default()
            }
            Template::Node(head, templates) => {
                let mut parts = Vec::new();
                for (index, template) in templates.iter().enumerate() {
                    let inner = self.context.part_order(order, *head, index)?;
                    parts.push(self.template(inner, template, conditions)?);
                }
                self.node(order, *head, parts)?
            }
            Template::Arithmetic(arithmetic) => {
                let of_ordinals = matches!(self.context.orders.shape(order), Shape::Below(..));
                self.arithmetic(arithmetic, of_ordinals, conditions)?
            }
            Template::Map { dilator, embedding, source, argument } => {
                let (dilator, f) =
                    (self.dilator(*dilator)?, identifier("embedding", &embedding.name));
                format!("({dilator}.map {f} {})", self.member(*source, argument, conditions)?)
            }
            Template::Collapsed(collapse, argument) => {
                let sigma = self.member(collapse.domain, argument, conditions)?;
                let value = format!("v{}", conditions.binders.len());
                conditions.binders.push(format!(
                    "∃ {value} ∈ {} {sigma}, ",
                    identifier("collapse", &collapse.name)
                ));
                value
            }
        })
    }

    /// A calculation with ordinals, or else with numbers.
    fn arithmetic(
        &mut self,
        arithmetic: &Arithmetic,
        of_ordinals: bool,
        conditions: &mut Conditions,
    ) -> Result<String> {
        let mut inner = |part: &Arithmetic| self.arithmetic(part, of_ordinals, conditions);
        Ok(match arithmetic {
            Arithmetic::Sum(parts) | Arithmetic::Product(parts) => {
                let symbol = if matches!(arithmetic, Arithmetic::Sum(_)) { " + " } else { " * " };
                format!("({})", parts.iter().map(inner).collect::<Result<Vec<_>>>()?.join(symbol))
            }
            Arithmetic::OmegaPower(_) | Arithmetic::Eps(_) | Arithmetic::ThetaBar(_)
                if !of_ordinals =>
            {
                return Err(certificate::Error::OrdinalAsNumber);
            }
            Arithmetic::OmegaPower(part) => format!("(Ordinal.omegaPow {})", inner(part)?),
            Arithmetic::Eps(part) => format!("(Ordinal.epsilon {})", inner(part)?),
            Arithmetic::ThetaBar(part) => format!("(Ordinal.thetabar {})", inner(part)?),
            &Arithmetic::Constant(s, quote) if of_ordinals => self.quoted_ordinal(s, quote)?,
            &Arithmetic::Constant(s, quote) => self.number(s, quote)?,
            &Arithmetic::Variable(index) => {
                let (order, used) = &mut conditions.variables[index];
                *used = true;
                match self.context.orders.shape(*order) {
                    Shape::Finite { .. } | Shape::Omega if of_ordinals => {
                        format!("(Ordinal.ofNat x{index})")
                    }
                    _ => format!("x{index}"),
                }
            }
        })
    }

    fn ordinal(&mut self, s: Ordinal) -> Result<String> {
        self.needs.imports.insert(TERMS);
        if let Some(n) = self.context.engine.as_natural(s) {
            return Ok(format!("({} : Ordinal)", unary(n)?));
        }
        if s == self.context.engine.omega().map_err(Error::from)? {
            return Ok("Ordinal.omega".into());
        }
        let stages = Stages::alpha();
        let mut data = Data::new(self.context.engine, &stages);
        let s = data.ordinal(s)?;
        Ok(format!("({} : Ordinal)", data.write_out(s)))
    }

    /// Sets whose stages are positions among these terms for elements of `stages`.
    fn sets(&mut self, sets: Vec<Set>, stages: Order, terms: Vec<String>) -> Result<Vec<String>> {
        let carrier = self.carrier(stages)?;
        let stages = Stages::numbered(carrier.clone(), terms);
        let mut data = Data::new(self.context.engine, &stages);
        let write = |a| {
            let a = data.set(a)?;
            Ok(format!("({} : Term {carrier})", data.write_out(a)))
        };
        sets.into_iter().map(write).collect()
    }
}
