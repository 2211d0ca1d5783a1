//! Elements as they are written, perhaps with variables, as on the two sides of a clause.

use std::rc::Rc;

use super::{Collapse, Context, Dilator, Element, Embedding, Error, Head, Order, Result, Shape};
use crate::term::Ordinal;
use crate::term::cantor::Cantor;

/// Stands for the way in which an ordinal, a set or a path was written. A certificate has Lean
/// evaluate that, and never states the engine's value in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Quote(pub(crate) usize);

/// The arithmetic of an ε-variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Sum,
    Product,
    OmegaPower,
}

/// An element of a known order, in which variables stand for parts.
#[derive(Clone, Debug)]
pub(crate) enum Template {
    /// In a pattern, the variables are numbered from the left, and each occurs once.
    Variable(usize),
    /// An element that is written with constructors and numerals alone.
    Element(Element),
    /// A set or a path.
    Quoted(Element, Quote),
    /// A part of a pattern that is calculated, with its value.
    Constant(Element, Box<Template>),
    Node(Head, Vec<Template>),
    /// A number or an ordinal that is calculated. This and what follows match nothing.
    Arithmetic(Arithmetic),
    Operation(Operation, Vec<Template>),
    /// T_f of an element of `source`, which is T of the domain of f.
    Map {
        dilator: Dilator,
        embedding: Rc<Embedding>,
        source: Order,
        argument: Box<Template>,
    },
    /// The value of a collapse.
    Collapsed(Rc<Collapse>, Box<Template>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    /// A variable whose values are numbers or ordinals.
    Variable(usize),
    /// An ordinal, and how it is written unless it is a numeral, `omega` or `Omega`.
    Constant(Ordinal, Option<Quote>),
    Sum(Vec<Arithmetic>),
    Product(Vec<Arithmetic>),
    OmegaPower(Box<Arithmetic>),
    Eps(Box<Arithmetic>),
    ThetaBar(Box<Arithmetic>),
}

impl Arithmetic {
    /// What the sums and products are made of.
    pub(crate) fn leaves(&self) -> Box<dyn Iterator<Item = &Self> + '_> {
        match self {
            Self::Sum(parts) | Self::Product(parts) => {
                Box::new(parts.iter().flat_map(Self::leaves))
            }
            leaf => Box::new(std::iter::once(leaf)),
        }
    }

    pub(crate) fn has_variables(&self) -> bool {
        match self {
            Self::Variable(_) => true,
            Self::Constant(..) => false,
            Self::Sum(parts) | Self::Product(parts) => parts.iter().any(Self::has_variables),
            Self::OmegaPower(part) | Self::Eps(part) | Self::ThetaBar(part) => part.has_variables(),
        }
    }
}

impl Context<'_> {
    /// Whether an element has the form of a pattern. The values of its variables are appended.
    pub(super) fn matches(
        &self,
        pattern: &Template,
        element: Element,
        values: &mut Vec<Element>,
    ) -> bool {
        match pattern {
            Template::Variable(_) => {
                values.push(element);
                true
            }
            Template::Element(known)
            | Template::Quoted(known, _)
            | Template::Constant(known, _) => *known == element,
            Template::Node(head, patterns) => {
                let parts = self.orders.parts(element);
                (*head, patterns.len()) == (self.orders.head(element), parts.len())
                    && patterns
                        .iter()
                        .zip(parts.iter())
                        .all(|(pattern, &part)| self.matches(pattern, part, values))
            }
            _ => false,
        }
    }

    /// The element of `order` that a template is at these values of its variables.
    pub(crate) fn instantiate(
        &mut self,
        order: Order,
        template: &Template,
        values: &[Element],
    ) -> Result<Element> {
        match template {
            &Template::Variable(index) => Ok(values[index]),
            &(Template::Element(known)
            | Template::Quoted(known, _)
            | Template::Constant(known, _)) => Ok(known),
            Template::Operation(operation, templates) => {
                let operands = templates.iter().map(|part| self.instantiate(order, part, values));
                let operands = operands.collect::<Result<Vec<_>>>()?;
                self.operate(order, *operation, &operands)
            }
            Template::Node(head, templates) => {
                let mut parts = Vec::with_capacity(templates.len());
                for (index, template) in templates.iter().enumerate() {
                    let order = self.part_order(order, *head, index)?;
                    parts.push(self.instantiate(order, template, values)?);
                }
                self.element(order, *head, &parts)
            }
            Template::Arithmetic(arithmetic) => {
                let value = self.calculate(arithmetic, values)?;
                self.ordinal_element(order, value)
            }
            Template::Map { dilator, embedding, source, argument } => {
                let sigma = self.instantiate(*source, argument, values)?;
                self.map_along(*dilator, embedding, sigma)
            }
            Template::Collapsed(collapse, argument) => {
                let sigma = self.instantiate(collapse.domain, argument, values)?;
                self.collapse_at(collapse, sigma)?.or(Err(Error::Outside))
            }
        }
    }

    /// A sum, a product or a power of ω in an ε-variant.
    pub(crate) fn operate(
        &mut self,
        order: Order,
        operation: Operation,
        operands: &[Element],
    ) -> Result<Element> {
        let mut forms = self.normal_forms(order);
        let (zero, one) = (forms.zero(), forms.natural(1)?);
        match operation {
            Operation::Sum => operands.iter().try_rfold(zero, |t, &s| forms.add(s, t)),
            Operation::Product => operands.iter().try_fold(one, |s, &t| forms.multiply(s, t)),
            Operation::OmegaPower => forms.omega_power(operands[0]),
        }
    }

    /// An ordinal as an element of a finite order, of `omega` or of `below(γ)`.
    pub(crate) fn ordinal_element(&mut self, order: Order, value: Ordinal) -> Result<Element> {
        let head = match self.orders.shape(order) {
            Shape::Below(..) => Head::Ordinal(value),
            _ => Head::Number(self.engine.as_natural(value).ok_or(Error::Outside)?),
        };
        self.element(order, head, &[])
    }

    pub(crate) fn calculate(
        &mut self,
        arithmetic: &Arithmetic,
        values: &[Element],
    ) -> Result<Ordinal> {
        let inner = |context: &mut Self, part: &Arithmetic| context.calculate(part, values);
        Ok(match arithmetic {
            &Arithmetic::Variable(index) => match self.orders.head(values[index]) {
                Head::Number(n) => self.engine.natural(n)?,
                Head::Ordinal(s) => s,
                _ => return Err(Error::Outside),
            },
            &Arithmetic::Constant(s, _) => s,
            Arithmetic::Sum(summands) => {
                let mut sum = Ordinal::ZERO;
                for summand in summands.iter().rev() {
                    let s = inner(self, summand)?;
                    sum = self.engine.add(s, sum)?;
                }
                sum
            }
            Arithmetic::Product(factors) => {
                let mut product = self.engine.natural(1)?;
                for factor in factors {
                    let s = inner(self, factor)?;
                    product = self.engine.multiply(product, s)?;
                }
                product
            }
            Arithmetic::OmegaPower(part) => {
                let s = inner(self, part)?;
                self.engine.omega_power(s)?
            }
            Arithmetic::Eps(part) => {
                let s = inner(self, part)?;
                self.engine.eps(s)?
            }
            Arithmetic::ThetaBar(part) => {
                let s = inner(self, part)?;
                self.engine.thetabar(s)?
            }
        })
    }
}
