//! The elements of orders, and the side conditions under which they exist.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Context, Error, Limit, Order, Orders, Result, Shape};
use crate::term::intern::{id, next_id};
use crate::term::{Ordinal, OrdinalNode, Path, Set};

id! {
    /// An element of an order: a [`Head`] with a list of parts.
    Element
}

/// The outermost symbol of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    /// An element of `omega` or of a finite order.
    Number(u64),
    /// An element of `below(γ)`.
    Ordinal(Ordinal),
    /// The one part is in the summand with this index.
    In(usize),
    Pair,
    List,
    /// The constructor with this index in its table.
    Case(usize),
    Theta,
    /// An element of L(X) in the normal form of 2.7. The parts are its support in increasing
    /// order, and the stage i of the set stands for part i.
    Set(Set),
    /// An element of S(X), likewise.
    Path(Path),
    /// The 0 of an ε-variant, whose other elements follow.
    Zero,
    /// ω^(first part) · coefficient + (second part).
    Sum {
        coefficient: u64,
    },
    /// `eps(x)`.
    Eps,
    Omega,
    /// `Eps(σ)`.
    BigEps,
}

/// Each element with the number of its symbols as a tree.
pub(super) struct Elements(IndexMap<(Head, Rc<[Element]>), u32, FxBuildHasher>);

impl Element {
    /// The element whose head is [`Head::Zero`].
    pub(super) const ZERO: Self = Self(0);
}

impl Default for Elements {
    fn default() -> Self {
        Self([((Head::Zero, Rc::from([])), 1)].into_iter().collect())
    }
}

impl Orders {
    fn node(&self, element: Element) -> &(Head, Rc<[Element]>) {
        self.elements.0.get_index(element.index()).expect("an id is in its table").0
    }

    pub(crate) fn head(&self, element: Element) -> Head {
        self.node(element).0
    }

    pub(crate) fn parts(&self, element: Element) -> Rc<[Element]> {
        self.node(element).1.clone()
    }
}

impl Context<'_> {
    /// The order of the part at `index`, in an element of `order` with this head.
    pub(crate) fn part_order(&mut self, order: Order, head: Head, index: usize) -> Result<Order> {
        match (self.orders.shape(order), head) {
            (&Shape::Fix(dilator), Head::Theta) => {
                let arguments = self.apply(dilator, self.orders.unfolded(order))?;
                Ok(self.orders.unfolded(arguments))
            }
            _ => self.orders.part_order(order, head, index).ok_or(Error::Outside),
        }
    }

    /// The element of `order` with this head, if the parts, which are elements of their own
    /// orders, meet its side conditions. Sums of powers, sets and paths have their own makers.
    pub(crate) fn element(
        &mut self,
        order: Order,
        head: Head,
        parts: &[Element],
    ) -> Result<Element> {
        match (self.orders.shape(order).clone(), head) {
            (Shape::Finite { len, .. }, Head::Number(n)) if n >= len => return Err(Error::Outside),
            (Shape::Below(bound, _), Head::Ordinal(s)) if self.engine.compare(s, bound).is_ge() => {
                return Err(Error::Outside);
            }
            (Shape::Lists { entries, strictly }, _) => {
                for index in 1..parts.len() {
                    let ordering = self.compare(entries, parts[index], parts[index - 1])?;
                    if ordering.is_gt() || (strictly && ordering.is_eq()) {
                        return Err(Error::NotDescending { index, strictly });
                    }
                }
            }
            (Shape::Cases(table, arguments), Head::Case(constructor)) => {
                for index in table.constructors[constructor].increasing() {
                    if !self.less(arguments, parts[index - 1], parts[index])? {
                        return Err(Error::NotIncreasing { index });
                    }
                }
            }
            (Shape::Fix(_), _) => return self.theta(order, parts[0]),
            _ => {}
        }
        self.intern(head, parts)
    }

    /// The element with this head and these parts, which the caller knows to be well formed.
    pub(super) fn intern(&mut self, head: Head, parts: &[Element]) -> Result<Element> {
        let key = (head, Rc::from(parts));
        if let Some(index) = self.orders.elements.0.get_index_of(&key) {
            return Ok(Element(next_id(index)));
        }
        let own = if let Head::Ordinal(s) = head { self.ordinal_symbols(s)? } else { 1 };
        let table = &mut self.orders.elements.0;
        let symbols = parts.iter().fold(own, |sum, part| sum.saturating_add(table[part.index()]));
        if symbols > Limit::SYMBOLS {
            return Err(Limit::Symbols.into());
        }
        self.engine.budget.memory(2 * size_of_val(&key) + size_of_val(parts))?;
        Ok(Element(next_id(table.insert_full(key, symbols).0)))
    }

    /// A bound on the symbols of an ordinal as a tree, which may be far larger than its graph.
    fn ordinal_symbols(&mut self, s: Ordinal) -> Result<u32> {
        if let Some(&known) = self.orders.ordinal_symbols.get(&s) {
            return Ok(known);
        }
        let inner = match self.engine.ordinal(s) {
            OrdinalNode::Zero | OrdinalNode::Omega => 0,
            OrdinalNode::Sum { exponent, rest, .. } => {
                self.ordinal_symbols(exponent)?.saturating_add(self.ordinal_symbols(rest)?)
            }
            OrdinalNode::Eps(part) | OrdinalNode::ThetaBar(part) => self.ordinal_symbols(part)?,
            // A set has no more symbols than its code has bits, but for those of its stages.
            OrdinalNode::BigEps(sigma) => {
                let (support, mut bits, mut largest) = (self.engine.path_support(sigma), 0, 1);
                for a in self.engine.entries(sigma) {
                    bits += 1 + self.engine.code(support, a)?.bits();
                }
                for stage in self.engine.stages(support).to_vec() {
                    largest = largest.max(self.ordinal_symbols(stage)?);
                }
                u32::try_from(bits).map_or(u32::MAX, |bits| bits.saturating_mul(largest))
            }
        };
        self.orders.ordinal_symbols.insert(s, inner.saturating_add(1));
        Ok(inner.saturating_add(1))
    }

    /// The element at position `n` of `omega` or of a finite order.
    pub(crate) fn number(&mut self, n: u64) -> Result<Element> {
        self.intern(Head::Number(n), &[])
    }
}

impl Orders {
    /// As [`Context::part_order`], for the head of an element that exists.
    pub(crate) fn part_order(&self, order: Order, head: Head, index: usize) -> Option<Order> {
        match (self.shape(order), head) {
            (Shape::Sum(summands), Head::In(summand)) => summands.get(summand).copied(),
            (&Shape::Product(a, b), Head::Pair) => Some(if index == 0 { a } else { b }),
            (&Shape::Lists { entries: part, .. }, Head::List)
            | (&Shape::Cases(_, part), Head::Case(_))
            | (&Shape::Sets(part), Head::Set(_))
            | (&Shape::Paths(part), Head::Path(_))
            | (&Shape::Epsilon { stages: part, .. }, Head::Eps)
            | (&Shape::Epsilon { inner: part, .. }, Head::BigEps) => Some(part),
            (Shape::Epsilon { .. }, Head::Sum { .. }) => Some(order),
            (Shape::Fix(_), Head::Theta) => {
                self.places.get(&self.unfolded(order)).map(|places| places.arguments)
            }
            _ => None,
        }
    }
}
