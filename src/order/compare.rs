//! The comparison of two elements, and sorting by it.
//!
//! Equal parts have equal ids, so a comparison follows one branch of each element, and at `fix` it
//! ends in a look-up. It finds two distinct elements equal only in a table with a tie.

use std::cmp::Ordering;

use super::{Context, Element, Error, Head, Order, Result, Shape};
use crate::term::cantor::Cantor;

impl Context<'_> {
    pub(crate) fn compare(&mut self, order: Order, a: Element, b: Element) -> Result<Ordering> {
        if a == b {
            return Ok(Ordering::Equal);
        }
        match (self.orders.head(a), self.orders.head(b)) {
            (Head::Number(m), Head::Number(n)) => Ok(m.cmp(&n)),
            (Head::Ordinal(s), Head::Ordinal(t)) => Ok(self.engine.compare(s, t)),
            (Head::Theta, Head::Theta) => self.compare_collapsed(order, a, b),
            _ => self.compare_parts(order, a, b),
        }
    }

    pub(crate) fn less(&mut self, order: Order, a: Element, b: Element) -> Result<bool> {
        Ok(self.compare(order, a, b)?.is_lt())
    }

    fn compare_parts(&mut self, order: Order, a: Element, b: Element) -> Result<Ordering> {
        self.engine.budget.work(4)?;
        let (left, right) = (self.orders.parts(a), self.orders.parts(b));
        match (self.orders.shape(order).clone(), self.orders.head(a), self.orders.head(b)) {
            (Shape::Sum(summands), Head::In(i), Head::In(j)) if i == j => {
                self.compare(summands[i], left[0], right[0])
            }
            (Shape::Sum(_), Head::In(i), Head::In(j)) => Ok(i.cmp(&j)),
            (Shape::Product(minor, major), ..) => match self.compare(major, left[1], right[1])? {
                Ordering::Equal => self.compare(minor, left[0], right[0]),
                unequal => Ok(unequal),
            },
            (Shape::Lists { entries, .. }, ..) => {
                for (&x, &y) in left.iter().zip(right.iter()) {
                    let ordering = self.compare(entries, x, y)?;
                    if ordering.is_ne() {
                        return Ok(ordering);
                    }
                }
                Ok(left.len().cmp(&right.len()))
            }
            (Shape::Cases(table, arguments), Head::Case(c), Head::Case(d)) => {
                table.compare_keys(c, d, |i, j| self.compare(arguments, left[i], right[j]))
            }
            (Shape::Sets(stages) | Shape::Paths(stages), ..) => self.compare_staged(stages, a, b),
            (Shape::Epsilon { .. }, ..) => self.normal_forms(order).compare_forms(a, b),
            _ => Err(Error::Outside),
        }
    }

    /// Sorts items by an element of each, stably. The library's sort has no way to give up when a
    /// comparison reaches a limit.
    pub(super) fn sort_by_element<T: Copy>(
        &mut self,
        order: Order,
        items: &[T],
        element: fn(T) -> Element,
    ) -> Result<Vec<T>> {
        if items.len() < 2 {
            return Ok(items.to_vec());
        }
        let (left, right) = items.split_at(items.len() / 2);
        let left = self.sort_by_element(order, left, element)?;
        let right = self.sort_by_element(order, right, element)?;
        let mut merged = Vec::with_capacity(items.len());
        let mut unread = right.as_slice();
        for item in left {
            while let Some((&next, rest)) = unread.split_first()
                && self.less(order, element(next), element(item))?
            {
                merged.push(next);
                unread = rest;
            }
            merged.push(item);
        }
        merged.extend_from_slice(unread);
        Ok(merged)
    }

    pub(crate) fn sorted(&mut self, order: Order, elements: &[Element]) -> Result<Vec<Element>> {
        self.sort_by_element(order, elements, |element| element)
    }

    /// A finite subset of an order, increasing and without repeats.
    pub(crate) fn subset(&mut self, order: Order, elements: &[Element]) -> Result<Vec<Element>> {
        let mut sorted = self.sorted(order, elements)?;
        sorted.dedup();
        Ok(sorted)
    }

    /// How many members of an increasing list are below `x`.
    pub(super) fn position(
        &mut self,
        order: Order,
        sorted: &[Element],
        x: Element,
    ) -> Result<usize> {
        let (mut low, mut high) = (0, sorted.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.less(order, sorted[middle], x)? {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        Ok(low)
    }
}
