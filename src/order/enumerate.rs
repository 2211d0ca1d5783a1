//! Listing the elements of an order by their number of symbols.
//!
//! An element of a finite order of numbers is one symbol. Any other element is one symbol more
//! than its parts, where the parts of an ordinal are the exponents of its normal form, so that the
//! number n has n + 1 symbols. A set has the symbols of its support and the bits of its code.

use std::rc::Rc;

use super::{Context, Element, Error, Head, Limit, Order, Result, Shape, Table};
use crate::term::cantor::{Cantor, Summand};

/// How many symbols a listed element of an infinite order may have, unless a number is given.
const DEFAULT_SYMBOLS: usize = 6;

/// Elements in increasing order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Listing {
    pub(crate) elements: Vec<Element>,
    /// The bound on their symbols, unless they are the whole order.
    pub(crate) symbols: Option<usize>,
}

pub(super) type Tuples = Vec<Vec<Element>>;

pub(super) fn within_limit(count: usize) -> Result<()> {
    if count > Limit::LISTED { Err(Limit::Listed.into()) } else { Ok(()) }
}

impl Context<'_> {
    /// All elements if they are few enough, and else those with at most so many symbols.
    pub(crate) fn list(&mut self, order: Order, symbols: Option<usize>) -> Result<Listing> {
        let (elements, symbols) = match self.count_if_known(order)?.at_most(Limit::LISTED) {
            Some(count) => (self.simplest(order, count)?, None),
            None if symbols.is_none() && !self.is_infinite(order)? => {
                return Err(Limit::Listed.into());
            }
            None => {
                let symbols = symbols.unwrap_or(DEFAULT_SYMBOLS);
                let mut elements = Vec::new();
                for size in 1..=symbols {
                    elements.extend_from_slice(&self.layer(order, size)?);
                    within_limit(elements.len())?;
                }
                (elements, Some(symbols))
            }
        };
        Ok(Listing { elements: self.sorted(order, &elements)?, symbols })
    }

    /// The first `wanted` elements by number of symbols, or all of them if there are fewer.
    /// Where too many have the same number, those over the first few points are taken.
    pub(crate) fn simplest(&mut self, order: Order, wanted: usize) -> Result<Vec<Element>> {
        let mut found = self.first_layers(order, wanted);
        for points in [Limit::CHECKED as u64, 64, 8] {
            if found != Err(Limit::Listed.into()) {
                break;
            }
            let part = self.truncated(self.orders.unfolded(order), points)?;
            found = self.first_layers(part, wanted).and_then(|elements| {
                if elements.len() == wanted { Ok(elements) } else { Err(Limit::Listed.into()) }
            });
        }
        found
    }

    /// The suborder of an unfolded order in which each finite order of numbers keeps some points.
    fn truncated(&mut self, order: Order, points: u64) -> Result<Order> {
        let too_many = self.number_of_points(order).is_some_and(|count| count > points);
        let shape = match self.orders.shape(order).clone() {
            Shape::Below(..) if too_many => Shape::below(self.engine.natural(points)?),
            _ if too_many => Shape::numbers(points),
            shape => {
                let operands =
                    shape.operands().into_iter().map(|part| self.truncated(part, points));
                shape.with_operands(&operands.collect::<Result<Vec<_>>>()?)
            }
        };
        self.order(shape)
    }

    fn first_layers(&mut self, order: Order, wanted: usize) -> Result<Vec<Element>> {
        let wanted = self.count_if_known(order)?.at_most(wanted).unwrap_or(wanted);
        if self.number_of_points(order).is_some() {
            return self.points(order, wanted as u64);
        }
        let (mut elements, mut size) = (Vec::new(), 0);
        while elements.len() < wanted {
            size += 1;
            elements.extend_from_slice(&self.layer(order, size)?);
        }
        elements.truncate(wanted);
        Ok(elements)
    }

    fn points(&mut self, order: Order, count: u64) -> Result<Vec<Element>> {
        let point = |n| {
            let n = self.engine.natural(n)?;
            self.ordinal_element(order, n)
        };
        (0..count).map(point).collect()
    }

    /// The elements with exactly `size` symbols.
    pub(super) fn layer(&mut self, order: Order, size: usize) -> Result<Rc<[Element]>> {
        let order = self.orders.unfolded(order);
        self.engine.budget.work(8)?;
        if let Some(known) = self.orders.layers.get(&(order, size)) {
            return Ok(known.clone());
        }
        if size > Limit::LISTED_SYMBOLS {
            return Err(Limit::ListedSymbols.into());
        }
        let layer: Rc<[Element]> = if size == 0 || self.count_if_known(order)?.is_zero() {
            Rc::new([])
        } else {
            self.new_layer(order, size - 1)?.into()
        };
        within_limit(layer.len())?;
        self.engine.budget.memory(size_of_val(&*layer))?;
        self.orders.layers.insert((order, size), layer.clone());
        Ok(layer)
    }

    /// The elements whose parts have `inner` symbols in all.
    fn new_layer(&mut self, order: Order, inner: usize) -> Result<Vec<Element>> {
        if let Some(count) = self.number_of_points(order) {
            within_limit(usize::try_from(count).unwrap_or(usize::MAX))?;
            return self.points(order, if inner == 0 { count } else { 0 });
        }
        match self.orders.shape(order).clone() {
            Shape::Variable | Shape::Finite { .. } => Err(Error::Outside),
            Shape::Omega => Ok(vec![self.number(inner as u64)?]),
            Shape::Below(bound, _) => self.ordinal_layer(order, bound, inner),
            Shape::Sum(summands) => {
                let mut layer = Vec::new();
                for index in 0..summands.len() {
                    layer.extend(self.wrapped(order, Head::In(index), inner)?);
                    within_limit(layer.len())?;
                }
                Ok(layer)
            }
            Shape::Product(minor, major) => {
                let pairs = self.tuples(&[(minor, 1), (major, 1)], inner)?;
                pairs.iter().map(|pair| self.intern(Head::Pair, pair)).collect()
            }
            Shape::Lists { entries, strictly } => {
                let lists = self.descending(entries, inner, strictly, None)?;
                lists.iter().map(|list| self.intern(Head::List, list)).collect()
            }
            Shape::Cases(table, arguments) => self.table_layer(&table, arguments, inner),
            Shape::Sets(stages) => self.set_layer(stages, inner + 1),
            Shape::Paths(stages) => self.path_layer(order, stages, inner),
            Shape::Epsilon { .. } => self.epsilon_layer(order, inner),
            Shape::Fix(_) => self.wrapped(order, Head::Theta, inner),
        }
    }

    /// The elements with this head and one part of `inner` symbols.
    fn wrapped(&mut self, order: Order, head: Head, inner: usize) -> Result<Vec<Element>> {
        let parts = self.part_order(order, head, 0)?;
        self.layer(parts, inner)?.iter().map(|&part| self.element(order, head, &[part])).collect()
    }

    fn table_layer(
        &mut self,
        table: &Table,
        arguments: Order,
        inner: usize,
    ) -> Result<Vec<Element>> {
        let mut layer = Vec::new();
        for (index, constructor) in table.constructors.iter().enumerate() {
            let runs: Vec<_> = constructor.runs().map(|run| (arguments, run)).collect();
            for tuple in self.tuples(&runs, inner)? {
                layer.push(self.intern(Head::Case(index), &tuple)?);
            }
            within_limit(layer.len())?;
        }
        Ok(layer)
    }

    /// The tuples of `symbols` symbols that consist of increasing runs with these orders and lengths.
    fn tuples(&mut self, runs: &[(Order, usize)], symbols: usize) -> Result<Tuples> {
        let Some((&(order, len), later)) = runs.split_first() else {
            return Ok(if symbols == 0 { vec![Vec::new()] } else { Vec::new() });
        };
        let reserved: usize = later.iter().map(|&(_, len)| len).sum();
        let least = if later.is_empty() { symbols.max(len) } else { len };
        let mut tuples = Vec::new();
        for own in least..=symbols.saturating_sub(reserved) {
            let starts = self.descending(order, own, true, Some(len))?;
            if starts.is_empty() {
                continue;
            }
            let ends = self.tuples(later, symbols - own)?;
            within_limit(tuples.len() + starts.len().saturating_mul(ends.len()))?;
            for start in &starts {
                tuples.extend(
                    ends.iter().map(|end| start.iter().rev().chain(end).copied().collect()),
                );
            }
        }
        Ok(tuples)
    }

    /// The descending lists of `symbols` symbols in all, and of `len` entries if that is given.
    pub(super) fn descending(
        &mut self,
        order: Order,
        symbols: usize,
        strictly: bool,
        len: Option<usize>,
    ) -> Result<Tuples> {
        if len == Some(1) {
            return Ok(self.layer(order, symbols)?.iter().map(|&x| vec![x]).collect());
        }
        let largest = symbols.saturating_sub(len.map_or(0, |len| len.saturating_sub(1)));
        let mut pool = Vec::new();
        for size in 1..=largest {
            pool.extend(self.layer(order, size)?.iter().map(|&element| (element, size)));
            within_limit(pool.len())?;
        }
        let choices = self.choices(&pool, symbols, strictly, len)?;
        choices
            .iter()
            .map(|list| Ok(self.sorted(order, list)?.into_iter().rev().collect()))
            .collect()
    }

    /// The choices of `symbols` symbols from a pool of elements with their sizes, which ascend.
    /// Each choice descends in the order of the pool.
    pub(super) fn choices(
        &mut self,
        pool: &[(Element, usize)],
        symbols: usize,
        strictly: bool,
        len: Option<usize>,
    ) -> Result<Tuples> {
        let mut choice = Choice { strictly, len, chosen: Vec::new(), found: Vec::new() };
        self.choose(&mut choice, pool, symbols)?;
        Ok(choice.found)
    }

    /// Completes a choice. The larger elements are chosen first, so that few choices lead nowhere.
    fn choose(
        &mut self,
        choice: &mut Choice,
        pool: &[(Element, usize)],
        symbols: usize,
    ) -> Result<()> {
        let missing = choice.len.map(|len| len - choice.chosen.len());
        if symbols == 0 || missing == Some(0) {
            if symbols == 0 && missing.unwrap_or(0) == 0 {
                choice.found.push(choice.chosen.clone());
            }
            return within_limit(choice.found.len());
        }
        let fitting = pool.partition_point(|&(_, size)| size <= symbols);
        for (index, &(element, size)) in pool[..fitting].iter().enumerate().rev() {
            let most = missing.unwrap_or(if choice.strictly { index + 1 } else { usize::MAX });
            if size.saturating_mul(most) < symbols {
                break;
            }
            self.engine.budget.work(32)?;
            choice.chosen.push(element);
            let rest = &pool[..index + usize::from(!choice.strictly)];
            self.choose(choice, rest, symbols - size)?;
            choice.chosen.pop();
        }
        Ok(())
    }

    fn epsilon_layer(&mut self, order: Order, inner: usize) -> Result<Vec<Element>> {
        let mut layer = Vec::new();
        for exponents in self.descending(order, inner, false, None)? {
            layer.extend(sum_of_powers(&mut self.normal_forms(order), &exponents)?);
        }
        layer.extend(self.wrapped(order, Head::Eps, inner)?);
        if inner == 0 {
            layer.push(self.intern(Head::Omega, &[])?);
        }
        layer.extend(self.wrapped(order, Head::BigEps, inner)?);
        Ok(layer)
    }
}

/// A list that is being chosen from a pool, and those that are finished.
struct Choice {
    strictly: bool,
    len: Option<usize>,
    chosen: Vec<Element>,
    found: Tuples,
}

/// The sum of ω to descending exponents, unless it is an ε-number, which has a shorter form.
pub(super) fn sum_of_powers<C: Cantor>(
    forms: &mut C,
    exponents: &[C::Term],
) -> std::result::Result<Option<C::Term>, C::Error> {
    let mut sum = forms.zero();
    for run in exponents.chunk_by(|s, t| s == t).rev() {
        let summand = Summand { exponent: run[0], coefficient: run.len() as u64 };
        sum = forms.prepend(summand, sum)?;
    }
    Ok((exponents != [sum]).then_some(sum))
}
