//! Proofs that follow an expression: the laws of 1.1, and that an order is linear, well-founded,
//! finite or infinite.

use super::expression::{Combinator, nested};
use super::{DECIDE, Grade, SETTINGS, Writer, identifier};
use crate::lean::certificate::{self, LISTED, Result};
use crate::order::{Dilator, Doubt, Element, Error, Exploration, Form, Head, Limit, Order, Shape};

impl Writer<'_> {
    /// The proof for the body of a declaration.
    pub(super) fn own_proof(&mut self, body: Dilator, grade: Grade) -> Result<String> {
        match self.table_of(body) {
            Some(_) => Ok(cases(grade)),
            None => self.laws(body, grade),
        }
    }

    /// That an expression is a prae-dilator or a dilator.
    pub(super) fn laws(&mut self, dilator: Dilator, grade: Grade) -> Result<String> {
        let combinator = self.combinator(dilator.0);
        self.laws_of(&combinator, grade)
    }

    pub(super) fn typed_laws(&mut self, dilator: Dilator, grade: Grade) -> Result<String> {
        let proof = self.laws(dilator, grade)?;
        Ok(format!("(show {} {} from {proof})", grade.name(), self.dilator(dilator)?))
    }

    fn laws_of(&mut self, combinator: &Combinator, grade: Grade) -> Result<String> {
        self.context.engine.budget.work(1_000).map_err(Error::from)?;
        let prefix = grade.name();
        Ok(match (combinator, grade) {
            (&Combinator::Named(ref name, body), _) => {
                match (self.context.orders.doubt(body.0), grade) {
                    (None, Grade::Dilator) => format!("{name}.dilator"),
                    (doubt, Grade::PraeDilator) if doubt != Some(Doubt::Tie) => {
                        format!("{name}.prae")
                    }
                    // The declaration has no such theorem, so this is an attempt.
                    _ => self.own_proof(body, grade)?,
                }
            }
            (Combinator::Table(_), _) => cases(grade),
            (&Combinator::Constant(order), Grade::PraeDilator) => {
                format!("(PraeDilator.const {})", self.linear(order)?)
            }
            (&Combinator::Constant(order), Grade::Dilator) => {
                format!("(Dilator.const {} {})", self.linear(order)?, self.well_founded(order)?)
            }
            (Combinator::Applied("L", _), Grade::PraeDilator) => {
                format!("(Dilator.L {SETTINGS}).toPraeDilator")
            }
            (Combinator::Applied("S", _), Grade::Dilator) => DECIDE.into(),
            (Combinator::Applied(name @ ("L" | "S"), _), _) => {
                format!("({prefix}.{name} {SETTINGS})")
            }
            (Combinator::Applied(name, parts), _) => {
                let parts = parts.iter().map(|part| Ok(format!(" {}", self.laws_of(part, grade)?)));
                format!("({prefix}.{name}{})", parts.collect::<Result<String>>()?)
            }
        })
    }

    pub(super) fn linear(&mut self, order: Order) -> Result<String> {
        let shape = match self.context.orders.form(order).clone() {
            Form::NamedOrder(name, _) | Form::NamedDilator(name, _) => {
                return Ok(format!("{}.linear", identifier("order", &name)));
            }
            Form::Apply(dilator, argument) => {
                return Ok(format!(
                    "({}.linear {})",
                    self.typed_laws(dilator, Grade::PraeDilator)?,
                    self.linear(argument)?
                ));
            }
            Form::Shape(shape) => shape,
        };
        let parts = shape
            .operands()
            .into_iter()
            .map(|part| self.linear(part))
            .collect::<Result<Vec<_>>>()?;
        Ok(match shape {
            Shape::Finite { len, .. } => format!("(Order.finite_linear {len})"),
            Shape::Below(bound, quote) => {
                format!("(Order.below_linear {SETTINGS} {})", self.quoted_ordinal(bound, quote)?)
            }
            Shape::Sum(_) => nested(parts, |a, b| format!("({a}.sum {b})")),
            Shape::Product(..) => nested(parts, |a, b| format!("({a}.prod {b})")),
            Shape::Lists { strictly, .. } => {
                format!("({}.lists (· {}))", parts[0], if strictly { "== .gt" } else { "!= .lt" })
            }
            Shape::Fix(dilator) => {
                match (self.typed_laws(dilator, Grade::PraeDilator)?, self.restriction(order)) {
                    (laws, Some(elements)) => format!("({laws}.fix_linear.restrict {elements})"),
                    (laws, None) => format!("{laws}.fix_linear"),
                }
            }
            _ => "Order.omega_linear".into(),
        })
    }

    fn well_founded(&mut self, order: Order) -> Result<String> {
        let (dilator, argument) = match self.context.orders.behind_names(order).clone() {
            Form::Shape(Shape::Finite { len, .. }) => {
                return Ok(format!("(Order.finite_wellFounded {len})"));
            }
            Form::Shape(Shape::Omega) => return Ok("Order.omega_wellFounded".into()),
            Form::Shape(Shape::Below(bound, quote)) => {
                return Ok(format!(
                    "(Order.below_wellFounded {SETTINGS} {} {DECIDE})",
                    self.quoted_ordinal(bound, quote)?
                ));
            }
            Form::Shape(Shape::Fix(dilator)) => {
                return Ok(format!(
                    "{}.fix_wellFounded",
                    self.typed_laws(dilator, Grade::Dilator)?
                ));
            }
            Form::Apply(dilator, argument) => (dilator, argument),
            // Sums, products and powers of orders are those of constant dilators.
            combination => (
                Dilator(self.context.express(combination)?),
                self.context.order(Shape::numbers(0))?,
            ),
        };
        let doubtful =
            [dilator.0, argument].into_iter().any(|part| self.context.orders.doubt(part).is_some());
        if doubtful && !self.context.is_infinite(order)? {
            return Ok(format!("({}.wellFounded {})", self.listing(order)?, self.linear(order)?));
        }
        let laws = self.typed_laws(dilator, Grade::Dilator)?;
        Ok(format!(
            "({laws}.wellFounded (X := {}) {} {})",
            self.order(argument)?,
            self.linear(argument)?,
            self.well_founded(argument)?
        ))
    }

    pub(super) fn typed_listing(&mut self, order: Order) -> Result<String> {
        Ok(format!("(show Listing {} from {})", self.order(order)?, self.listing(order)?))
    }

    /// The elements and the size of a finite order.
    pub(super) fn listing(&mut self, order: Order) -> Result<String> {
        let (order, shape) = self.context.outermost(order)?;
        Ok(match shape {
            Shape::Finite { len, .. } => format!("(Listing.finite {len})"),
            Shape::Below(..) => {
                let count = self.context.number_of_points(order).ok_or(Error::Outside)?;
                format!("(Listing.below {SETTINGS} {count})")
            }
            Shape::Sum(parts) => {
                let parts = parts.iter().map(|&part| self.listing(part)).collect::<Result<_>>()?;
                nested(parts, |a, b| format!("({a}.sum {b})"))
            }
            Shape::Product(a, b) if self.context.has_at_most(a, 0)? => {
                format!("({}.prodEmpty {} {DECIDE})", self.listing(a)?, self.order(b)?)
            }
            Shape::Product(a, b) if self.context.has_at_most(b, 0)? => {
                format!("({}.emptyProd {} {DECIDE})", self.listing(b)?, self.order(a)?)
            }
            Shape::Product(a, b) => format!("({}.prod {})", self.listing(a)?, self.listing(b)?),
            Shape::Lists { entries, strictly: true } => {
                format!("({}.twoPow {})", self.listing(entries)?, self.linear(entries)?)
            }
            Shape::Lists { entries, .. } => {
                format!("({}.omegaPowEmpty {DECIDE})", self.listing(entries)?)
            }
            Shape::Cases(table, arguments) => {
                let cases = format!("{}.table", identifier("dilator", &table.name));
                if table.constructors.iter().all(|constructor| constructor.arity() == 0) {
                    format!("(Listing.nullary {} {cases} {DECIDE})", self.order(arguments)?)
                } else {
                    format!(
                        "({}.table {} {cases} {DECIDE})",
                        self.listing(arguments)?,
                        self.linear(arguments)?
                    )
                }
            }
            Shape::Sets(stages) => self.terms_listing(stages)?,
            Shape::Paths(stages) => match self.context.explore(false)? {
                Some(Exploration::Finite { levels, .. }) => format!(
                    "(Listing.nodes {SETTINGS} {} {levels} {DECIDE})",
                    self.terms_listing(stages)?
                ),
                _ => DECIDE.into(),
            },
            Shape::Fix(dilator) => self.fix_listing(order, dilator)?,
            Shape::Variable | Shape::Omega | Shape::Epsilon { .. } => DECIDE.into(),
        })
    }

    /// L of an empty order, which is the base set.
    fn terms_listing(&mut self, stages: Order) -> Result<String> {
        let naturals = self.context.engine.base().naturals().unwrap_or_default();
        Ok(format!("({}.terms {naturals} {DECIDE})", self.listing(stages)?))
    }

    /// A finite fixed point is a list of elements that `theta` does not lead out of.
    fn fix_listing(&mut self, fix: Order, dilator: Dilator) -> Result<String> {
        let text = self.dilator(dilator)?;
        if let Some(elements) = self.restriction(fix) {
            return Ok(format!("(Listing.restrict {text}.fix {elements} {DECIDE})"));
        }
        if !self.context.has_at_most(fix, LISTED)? {
            return Err(certificate::Error::Listed);
        }
        let elements = self.context.list(fix, None)?.elements;
        let (elements, laws) =
            (self.elements(fix, &elements)?, self.typed_laws(dilator, Grade::PraeDilator)?);
        let arguments = self.context.apply(dilator, fix)?;
        self.restricted.push((fix, elements.clone()));
        let arguments = self.typed_listing(arguments)?;
        self.restricted.pop();
        Ok(format!("(Listing.fix {laws} {elements} {arguments} {DECIDE})"))
    }

    /// Some element of an order that has one.
    fn inhabitant(&mut self, order: Order) -> Result<String> {
        let element = *self.context.simplest(order, 1)?.first().ok_or(Error::Outside)?;
        Ok(format!("({} : {})", self.element(order, element)?, self.carrier(order)?))
    }

    pub(super) fn infinite(&mut self, order: Order) -> Result<String> {
        let (order, shape) = self.context.outermost(order)?;
        Ok(match shape {
            Shape::Below(bound, quote) => {
                format!("(Order.Infinite.below {} {DECIDE})", self.quoted_ordinal(bound, quote)?)
            }
            Shape::Sum(parts) => self.infinite_sum(&parts)?,
            Shape::Product(a, b) => {
                let (factor, lemma, other) =
                    if self.context.is_infinite(a)? { (a, "fst", b) } else { (b, "snd", a) };
                format!(
                    "(Order.Infinite.{lemma} {} {} {} {DECIDE})",
                    self.infinite(factor)?,
                    self.order(other)?,
                    self.inhabitant(other)?
                )
            }
            Shape::Lists { entries, strictly: true } => {
                format!("(Order.Infinite.twoPow {})", self.infinite(entries)?)
            }
            Shape::Lists { entries, .. } => format!(
                "(Order.Infinite.omegaPow {} {} {DECIDE})",
                self.order(entries)?,
                self.inhabitant(entries)?
            ),
            Shape::Cases(table, arguments) => {
                let mut constructors = table.constructors.iter().enumerate();
                let (index, found) =
                    constructors.find(|(_, found)| found.arity() > 0).ok_or(Error::Outside)?;
                let (name, arity) = (identifier("dilator", &table.name), found.arity());
                let (infinite, linear) = (self.infinite(arguments)?, self.linear(arguments)?);
                format!(
                    "(Order.Infinite.obj (X := {}) {infinite} {linear} {name}.prae (CaseTerm.mk {index} (List.range {arity})) {DECIDE})",
                    self.order(arguments)?
                )
            }
            Shape::Sets(stages) => self.infinite_terms(stages)?,
            Shape::Paths(stages) => {
                let has_stages = !self.context.has_at_most(stages, 0)?;
                let Some(Exploration::Wide(sigma)) = self.context.explore(has_stages)? else {
                    return Err(Error::from(Limit::Explored).into());
                };
                let sigma = self.node(order, Head::Path(sigma), Vec::new())?;
                format!("(Order.Infinite.nodes {} {sigma} {DECIDE})", self.infinite_terms(stages)?)
            }
            Shape::Epsilon { stages, inner } => {
                let Form::Apply(dilator, _) = *self.context.orders.form(inner) else {
                    return Err(Error::Outside.into());
                };
                format!(
                    "(Order.Infinite.epsilon {} {})",
                    self.dilator(dilator)?,
                    self.order(stages)?
                )
            }
            Shape::Fix(dilator) => {
                let empty = self.context.order(Shape::numbers(0))?;
                let constants = self.context.apply(dilator, empty)?;
                if self.context.is_infinite(constants)? {
                    let (text, infinite) = (self.dilator(dilator)?, self.infinite(constants)?);
                    return Ok(format!("(Order.Infinite.constants {text} {infinite})"));
                }
                let (laws, element) = (
                    self.typed_laws(dilator, Grade::PraeDilator)?,
                    self.supported(order, dilator)?,
                );
                format!("(Order.Infinite.fix {laws} {} {DECIDE})", self.element(order, element)?)
            }
            Shape::Variable | Shape::Finite { .. } | Shape::Omega => "Order.Infinite.omega".into(),
        })
    }

    fn infinite_terms(&mut self, stages: Order) -> Result<String> {
        let text = self.order(stages)?;
        Ok(if self.context.has_at_most(stages, 0)? {
            format!("(Order.Infinite.base {text} {DECIDE})")
        } else {
            format!("(Order.Infinite.terms {text} {} {DECIDE})", self.inhabitant(stages)?)
        })
    }

    fn infinite_sum(&mut self, parts: &[Order]) -> Result<String> {
        match parts {
            [] => Err(Error::Outside.into()),
            &[only] => self.infinite(only),
            [first, rest @ ..] if self.context.is_infinite(*first)? => {
                let rest = rest.iter().map(|&part| self.order(part)).collect::<Result<_>>()?;
                let rest = nested(rest, |a, b| format!("(Order.sum {a} {b})"));
                Ok(format!("(Order.Infinite.inl {} {rest})", self.infinite(*first)?))
            }
            [first, rest @ ..] => Ok(format!(
                "(Order.Infinite.inr {} {})",
                self.infinite_sum(rest)?,
                self.order(*first)?
            )),
        }
    }

    /// An element ϑ(σ) in which σ has a support. An infinite fixed point with finitely many
    /// constants has one.
    fn supported(&mut self, fix: Order, dilator: Dilator) -> Result<Element> {
        for wanted in (1..=Limit::LISTED.ilog2()).map(|bits| 1 << bits) {
            for element in self.context.simplest(fix, wanted)? {
                let sigma = self.context.orders.parts(element)[0];
                if !self.context.support(dilator, fix, sigma)?.is_empty() {
                    return Ok(element);
                }
            }
        }
        Err(Error::from(Limit::Listed).into())
    }
}

/// The finite check of a table.
fn cases(grade: Grade) -> String {
    match grade {
        Grade::PraeDilator => format!("(PraeDilator.cases {DECIDE})"),
        Grade::Dilator => format!("(Dilator.cases {DECIDE} {DECIDE})"),
    }
}
