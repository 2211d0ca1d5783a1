//! How many elements an order has.

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::{Context, Error, Exploration, Limit, Order, Result, Shape};

/// The number of elements of an order. Every order here is countable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Size {
    Finite(BigUint),
    Infinite,
}

/// A size, or the knowledge that it is beyond the limit. A product with 0 may yet remove that.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Count {
    Exactly(BigUint),
    Beyond,
    Infinite,
}

impl Count {
    fn of(n: impl Into<BigUint>) -> Self {
        let n = n.into();
        if n.bits() > Limit::SIZE_BITS { Self::Beyond } else { Self::Exactly(n) }
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Exactly(n) if n.is_zero())
    }

    /// The number, if it is at most `most`.
    pub(super) fn at_most(&self, most: usize) -> Option<usize> {
        match self {
            Self::Exactly(n) => n.to_usize().filter(|&n| n <= most),
            _ => None,
        }
    }

    fn plus(self, other: Self) -> Self {
        match (self, other) {
            (Self::Exactly(m), Self::Exactly(n)) => Self::of(m + n),
            (m, n) => m.max(n),
        }
    }

    fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Exactly(m), Self::Exactly(n)) => Self::of(m * n),
            (m, n) if m.is_zero() || n.is_zero() => Self::of(0u8),
            (m, n) => m.max(n),
        }
    }

    /// The number of subsets with `k` elements, for a positive `k`.
    fn choose(&self, k: usize) -> Self {
        match self {
            Self::Exactly(n) if *n < k.into() => Self::of(0u8),
            Self::Exactly(n) => Self::of((0..k).fold(BigUint::one(), |c, i| c * (n - i) / (i + 1))),
            _ => self.clone(),
        }
    }

    fn subsets(&self) -> Self {
        match self.at_most(Limit::SIZE_BITS as usize) {
            Some(n) => Self::of(BigUint::one() << n),
            None => self.clone().max(Self::Beyond),
        }
    }
}

impl Context<'_> {
    pub(crate) fn size(&mut self, order: Order) -> Result<Size> {
        match self.count(order)? {
            Count::Exactly(n) => Ok(Size::Finite(n)),
            Count::Beyond => Err(Limit::SizeBits.into()),
            Count::Infinite => Ok(Size::Infinite),
        }
    }

    pub(crate) fn is_infinite(&mut self, order: Order) -> Result<bool> {
        Ok(self.count_if_known(order)? == Count::Infinite)
    }

    pub(crate) fn has_at_most(&mut self, order: Order, most: usize) -> Result<bool> {
        Ok(self.count_if_known(order)?.at_most(most).is_some())
    }

    /// The size, where a search tree too large to explore counts as infinite.
    pub(super) fn count_if_known(&mut self, order: Order) -> Result<Count> {
        match self.count(order) {
            Err(Error::Limit(Limit::Explored)) => Ok(Count::Infinite),
            count => count,
        }
    }

    fn count(&mut self, order: Order) -> Result<Count> {
        self.count_with(self.orders.unfolded(order), &Count::of(0u8))
    }

    /// The size of an unfolded expression whose variable has the given size.
    fn count_with(&mut self, order: Order, variable: &Count) -> Result<Count> {
        if let Some(known) = self.orders.counts.get(&order) {
            return Ok(known.clone());
        }
        let count = self.count_afresh(order, variable)?;
        if !self.orders.is_open(order) {
            self.orders.counts.insert(order, count.clone());
        }
        Ok(count)
    }

    fn count_afresh(&mut self, order: Order, variable: &Count) -> Result<Count> {
        let shape = self.orders.shape(order).clone();
        let operands = shape.operands().into_iter().map(|part| self.count_with(part, variable));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let (zero, one) = (Count::of(0u8), Count::of(1u8));
        Ok(match shape {
            Shape::Variable => variable.clone(),
            Shape::Finite { .. } | Shape::Omega | Shape::Below(..) => {
                self.number_of_points(order).map_or(Count::Infinite, Count::of)
            }
            Shape::Sum(_) => operands.into_iter().fold(zero, Count::plus),
            Shape::Product(..) => operands.into_iter().fold(one, Count::times),
            Shape::Lists { strictly: true, .. } => operands[0].subsets(),
            Shape::Lists { .. } if operands[0].is_zero() => one,
            Shape::Cases(table, _) => {
                let terms = table.constructors.iter().map(|constructor| {
                    constructor
                        .runs()
                        .map(|k| operands[0].choose(k))
                        .fold(one.clone(), Count::times)
                });
                terms.fold(zero, Count::plus)
            }
            Shape::Sets(_) if operands[0].is_zero() => {
                self.engine.base().size().map_or(Count::Infinite, Count::of)
            }
            Shape::Paths(_) => {
                match self.explore(!operands[0].is_zero())?.ok_or(Limit::Explored)? {
                    Exploration::Finite { nodes, .. } => Count::of(nodes),
                    Exploration::Wide(_) => Count::Infinite,
                }
            }
            Shape::Lists { .. } | Shape::Sets(_) | Shape::Epsilon { .. } => Count::Infinite,
            // Let n be the size of T(0). If T(n) is larger, then some element has a support of 1
            // to n points, and T(m) exceeds m for every m from n on.
            Shape::Fix(dilator) => {
                let body = self.orders.unfolded(dilator.0);
                let constants = self.count_with(body, &zero)?;
                let next = self.count_with(body, &constants)?;
                if next == constants { next } else { Count::Infinite }
            }
        })
    }
}
