//! The ordinals, sets and nodes of the search tree that have a given number of symbols.

use std::collections::VecDeque;

use num_bigint::BigUint;

use super::enumerate::{Tuples, sum_of_powers, within_limit};
use super::{Context, Element, Error, Head, Limit, Order, Result, Shape};
use crate::search::Step;
use crate::term::cantor::Cantor;
use crate::term::{self, IndexSet, Ordinal, Path, Set, Store, Support};

/// What a search of the whole tree S(X) found.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Exploration {
    Finite {
        nodes: usize,
        levels: usize,
    },
    /// This node, which has no stages, has infinitely many children.
    Wide(Path),
}

impl Context<'_> {
    /// The ordinals of `order`, which is `below(bound)`, whose parts have `inner` symbols.
    pub(super) fn ordinal_layer(
        &mut self,
        order: Order,
        bound: Ordinal,
        inner: usize,
    ) -> Result<Vec<Element>> {
        let Some((lead, rest)) = self.engine.split(bound) else { return Ok(Vec::new()) };
        let is_power = lead.coefficient == 1 && rest == Ordinal::ZERO;
        let exponent_bound = self.engine.add_natural(lead.exponent, u64::from(!is_power))?;
        let mut candidates = Vec::new();
        for exponents in self.exponents(exponent_bound, inner)? {
            let exponents = self.ordinals(&exponents);
            candidates.extend(sum_of_powers::<Store>(self.engine, &exponents)?);
        }
        candidates.extend(self.epsilon_numbers(bound, inner)?);
        candidates.retain(|&s| self.engine.compare(s, bound).is_lt());
        candidates.into_iter().map(|s| self.ordinal_element(order, s)).collect()
    }

    /// The weakly descending lists of ordinals below `bound` that have `symbols` symbols.
    fn exponents(&mut self, bound: Ordinal, symbols: usize) -> Result<Tuples> {
        let Some(count) = self.engine.as_natural(bound) else {
            let order = self.order(Shape::below(bound))?;
            return self.descending(order, symbols, false, None);
        };
        // As an exponent, n has n + 1 symbols even where there are finitely many to choose from.
        let mut pool = Vec::new();
        for (n, size) in (0..count).zip(1..=symbols) {
            let n = self.engine.natural(n)?;
            pool.push((self.intern(Head::Ordinal(n), &[])?, size));
        }
        self.choices(&pool, symbols, false, None)
    }

    fn ordinals(&self, elements: &[Element]) -> Vec<Ordinal> {
        let ordinal = |&element| match self.orders.head(element) {
            Head::Ordinal(s) => Some(s),
            _ => None,
        };
        elements.iter().filter_map(ordinal).collect()
    }

    fn ordinals_below(&mut self, bound: Ordinal, size: usize) -> Result<Vec<Ordinal>> {
        let order = self.order(Shape::below(bound))?;
        let layer = self.layer(order, size)?;
        Ok(self.ordinals(&layer))
    }

    /// ε-numbers whose parts have `inner` symbols. Among them are all that are below `bound`.
    fn epsilon_numbers(&mut self, bound: Ordinal, inner: usize) -> Result<Vec<Ordinal>> {
        let least = self.engine.eps(Ordinal::ZERO)?;
        let mut found = Vec::new();
        if self.engine.compare(bound, least).is_le() {
            return Ok(found);
        }
        let countable = self.engine.is_countable(bound);
        for gamma in self.ordinals_below(if countable { bound } else { Ordinal::OMEGA }, inner)? {
            found.extend(Some(self.engine.eps(gamma)?).filter(|&eps| eps != gamma));
        }
        let least_collapse = self.engine.thetabar(Ordinal::ZERO)?;
        if self.engine.compare(bound, least_collapse).is_gt() {
            // A term of n symbols is below a tower of n powers over the largest ε-number.
            let largest = self.engine.big_eps(Path::EMPTY)?;
            let above = self.engine.add_natural(largest, 1)?;
            let tower = (0..inner).try_fold(above, |s, _| self.engine.omega_power(s))?;
            for s in self.ordinals_below(tower, inner)? {
                found.push(self.engine.thetabar(s)?);
            }
        }
        if !countable {
            found.extend((inner == 0).then_some(Ordinal::OMEGA));
            let stages = self.order(Shape::below(Ordinal::OMEGA))?;
            let nodes = self.order(Shape::Paths(stages))?;
            for &node in self.layer(nodes, inner)?.iter() {
                let Head::Path(sigma) = self.orders.head(node) else { return Err(Error::Outside) };
                let stages = self.ordinals(&self.orders.parts(node));
                let numbers = self.engine.stages(self.engine.path_support(sigma)).to_vec();
                let sigma = term::Embedding::new(numbers.into_iter().zip(stages))
                    .path(self.engine, sigma)?;
                found.push(self.engine.big_eps(sigma)?);
            }
        }
        Ok(found)
    }

    /// The sets over `stages` with `size` symbols: those of the support, and the bits of code + 1.
    pub(super) fn set_layer(&mut self, stages: Order, size: usize) -> Result<Vec<Element>> {
        let mut layer = Vec::new();
        for bits in (1..=size).rev() {
            let supports = self.descending(stages, size - bits, true, None)?;
            let mut shapes: Vec<Option<Vec<Set>>> = Vec::new();
            for mut support in supports {
                support.reverse();
                shapes.resize(shapes.len().max(support.len() + 1), None);
                let sets = match shapes[support.len()].take() {
                    Some(sets) => sets,
                    None => self.sets_with_full_support(support.len(), bits)?,
                };
                within_limit(layer.len() + sets.len())?;
                for &a in &sets {
                    layer.push(self.intern(Head::Set(a), &support)?);
                }
                shapes[support.len()] = Some(sets);
            }
        }
        Ok(layer)
    }

    fn sets_with_full_support(&mut self, stages: usize, bits: usize) -> Result<Vec<Set>> {
        let first = 1usize.checked_shl(bits as u32 - 1).unwrap_or(usize::MAX);
        if stages == 0 && self.engine.base().size().is_some_and(|size| first as u128 > 3 * size) {
            return Ok(Vec::new());
        }
        within_limit(first)?;
        let support = self.first_stages(stages)?;
        let mut sets = Vec::new();
        for code in (first - 1..2 * first - 1).map(BigUint::from) {
            let a = self.engine.en(support, &code)?;
            if self.engine.set_support(a) == support && self.engine.code(support, a)? == code {
                sets.push(a);
            }
        }
        Ok(sets)
    }

    /// The nodes of `order`, which is S over `stages`, whose entries have `inner` symbols.
    pub(super) fn path_layer(
        &mut self,
        order: Order,
        stages: Order,
        inner: usize,
    ) -> Result<Vec<Element>> {
        if inner == 0 {
            return Ok(vec![self.intern(Head::Path(Path::EMPTY), &[])?]);
        }
        let sets = self.order(Shape::Sets(stages))?;
        let mut layer = Vec::new();
        for last in 1..=inner {
            for &parent in self.layer(order, inner + 1 - last)?.iter() {
                let Head::Path(sigma) = self.orders.head(parent) else {
                    return Err(Error::Outside);
                };
                // The set 0 is the only one with one symbol.
                if last == 1 || matches!(self.engine.step(sigma)?, Step::Conjunction(_)) {
                    for &entry in self.layer(sets, last)?.iter() {
                        layer.extend(self.child(stages, parent, entry)?);
                    }
                }
                within_limit(layer.len())?;
            }
        }
        Ok(layer)
    }

    fn child(&mut self, stages: Order, parent: Element, entry: Element) -> Result<Option<Element>> {
        self.engine.budget.work(256)?;
        let frame =
            self.subset(stages, &[self.orders.parts(parent), self.orders.parts(entry)].concat())?;
        let (Head::Path(sigma), Head::Set(a)) =
            (self.over_frame(stages, &frame, parent)?, self.over_frame(stages, &frame, entry)?)
        else {
            return Err(Error::Outside);
        };
        let child = self.engine.extend(sigma, a)?;
        self.engine.is_node(child)?.then(|| self.intern(Head::Path(child), &frame)).transpose()
    }

    /// Whether S(X) is finite, unless the search gives up. Up to the first node with infinitely
    /// many children no stage occurs, so it matters only whether X has any.
    pub(crate) fn explore(&mut self, has_stages: bool) -> Result<Option<Exploration>> {
        if let Some(&known) = self.orders.explorations.get(&has_stages) {
            return Ok(known);
        }
        let endless_base = self.engine.base().size().is_none();
        let (mut pending, mut nodes, mut levels) = (VecDeque::from([Path::EMPTY]), 0, 0);
        let found = loop {
            let Some(sigma) = pending.pop_front() else {
                break Some(Exploration::Finite { nodes, levels });
            };
            (nodes, levels) = (nodes + 1, self.engine.path_len(sigma) + 1);
            let step = self.engine.step(sigma)?;
            let indices = self.engine.children(step);
            if indices == IndexSet::Members(term::Element::Omega)
                || (indices == IndexSet::All && (has_stages || endless_base))
            {
                break Some(Exploration::Wide(sigma));
            }
            for &a in self.engine.sample(indices, Support::EMPTY, Limit::EXPLORED)?.iter() {
                pending.push_back(self.engine.extend(sigma, a)?);
            }
            if nodes + pending.len() > Limit::EXPLORED {
                break None;
            }
        };
        self.orders.explorations.insert(has_stages, found);
        Ok(found)
    }
}
