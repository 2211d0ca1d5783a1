//! The ε-variant ε(T)(X) (5.1, 5.2): Cantor normal forms over the ε-numbers X + {Ω} + T(X).

use std::cmp::Ordering;

use super::{Context, Element, Error, Head, Order, Result};
use crate::term::cantor::{Cantor, Shape, Summand};

/// The elements of one ε-variant, with their order and arithmetic.
pub(crate) struct NormalForms<'c, 'a> {
    context: &'c mut Context<'a>,
    order: Order,
}

impl<'a> Context<'a> {
    pub(crate) fn normal_forms(&mut self, order: Order) -> NormalForms<'_, 'a> {
        NormalForms { context: self, order }
    }
}

impl Cantor for NormalForms<'_, '_> {
    type Term = Element;
    type Error = Error;

    fn zero(&self) -> Element {
        Element::ZERO
    }

    fn shape(&self, term: Element) -> Shape<Element> {
        match self.context.orders.head(term) {
            Head::Zero => Shape::Zero,
            Head::Sum { coefficient } => {
                let parts = self.context.orders.parts(term);
                Shape::Sum(Summand { exponent: parts[0], coefficient }, parts[1])
            }
            _ => Shape::Epsilon,
        }
    }

    fn intern_sum(&mut self, first: Summand<Element>, rest: Element) -> Result<Element> {
        self.context.intern(Head::Sum { coefficient: first.coefficient }, &[first.exponent, rest])
    }

    fn compare_epsilons(&mut self, s: Element, t: Element) -> Result<Ordering> {
        let orders = &self.context.orders;
        let (head, other) = (orders.head(s), orders.head(t));
        if head != other {
            let kind =
                |head| [Head::Eps, Head::Omega].iter().take_while(|&&low| low != head).count();
            return Ok(kind(head).cmp(&kind(other)));
        }
        let (x, y) = (orders.parts(s)[0], orders.parts(t)[0]);
        let indices = self.context.part_order(self.order, head, 0)?;
        self.context.compare(indices, x, y)
    }
}
