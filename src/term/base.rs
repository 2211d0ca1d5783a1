//! The base set u with its enumeration (4.4).

use std::cmp::Ordering;
use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::{Error, Limit, Result};

/// A hereditarily finite set in canonical form. Its `Ord` is the Ackermann order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Hereditary {
    Natural(u64),
    /// A set that is no ordinal, with its members in increasing order. See [`Hereditary::of`].
    Other(Vec<Hereditary>),
}

impl Hereditary {
    /// The set with these members.
    pub(crate) fn of(mut members: Vec<Self>) -> Self {
        members.sort();
        members.dedup();
        if members.iter().zip(0..).all(|(member, n)| *member == Self::Natural(n)) {
            Self::Natural(members.len() as u64)
        } else {
            Self::Other(members)
        }
    }
}

impl Ord for Hereditary {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Natural(m), Self::Natural(n)) => m.cmp(n),
            (Self::Other(a), Self::Other(b)) => a.iter().rev().cmp(b.iter().rev()),
            (Self::Natural(_), Self::Other(_)) => other.cmp(self).reverse(),
            (Self::Other(members), &Self::Natural(n)) => {
                let pairs = members.iter().rev().zip((0..n).rev());
                let mut orders = pairs.map(|(member, k)| member.cmp(&Self::Natural(k)));
                orders.find(|order| order.is_ne()).unwrap_or((members.len() as u64).cmp(&n))
            }
        }
    }
}

impl PartialOrd for Hereditary {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// An element of u.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Natural(u64),
    Omega,
    /// The set at this position of [`Base::extras`].
    Extra(usize),
}

/// A transitive set: ω + 1 or a number, together with hereditarily finite sets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Base {
    naturals: Option<u64>,
    extras: Vec<Hereditary>,
}

impl Base {
    /// The most symbols that the elements of u that are no ordinals may have together.
    const MOST_SYMBOLS: usize = 100_000;

    /// Adds the symbols of a set, written out, to a count.
    pub(crate) fn count_symbols(mut count: usize, set: &Hereditary) -> Result<usize> {
        let mut pending = vec![set];
        while let Some(set) = pending.pop() {
            count += 1;
            if count > Self::MOST_SYMBOLS {
                return Err(Limit::BaseSymbols(Self::MOST_SYMBOLS).into());
            }
            if let Hereditary::Other(members) = set {
                pending.extend(members);
            }
        }
        Ok(count)
    }

    /// The closure under membership of `added` and of the number `naturals`, or of ω + 1 for `None`.
    pub(crate) fn new(mut naturals: Option<u64>, added: &[Hereditary]) -> Result<Self> {
        if naturals.is_some_and(|n| n < 2) {
            return Err(Error::BaseTooSmall);
        }
        let (mut extras, mut symbols) = (BTreeSet::new(), 0);
        let mut pending: Vec<_> = added.iter().collect();
        while let Some(set) = pending.pop() {
            match set {
                Hereditary::Natural(n) => {
                    let needed = n.checked_add(1).ok_or(Limit::Numeral)?;
                    naturals = naturals.map(|count| count.max(needed));
                }
                Hereditary::Other(members) => {
                    if extras.insert(set) {
                        symbols = Self::count_symbols(symbols, set)?;
                        pending.extend(members);
                    }
                }
            }
        }
        Ok(Self { naturals, extras: extras.into_iter().cloned().collect() })
    }

    /// How many natural numbers u has, or `None` if it contains them all and ω.
    pub(crate) fn naturals(&self) -> Option<u64> {
        self.naturals
    }

    /// The elements that are not ordinals, in Ackermann order.
    pub(crate) fn extras(&self) -> &[Hereditary] {
        &self.extras
    }

    /// The number of elements, if it is finite.
    pub(crate) fn size(&self) -> Option<u128> {
        self.naturals.map(|n| u128::from(n) + self.extras.len() as u128)
    }

    pub(crate) fn contains(&self, element: Element) -> bool {
        match element {
            Element::Natural(n) => self.naturals.is_none_or(|count| n < count),
            Element::Omega => self.naturals.is_none(),
            Element::Extra(position) => position < self.extras.len(),
        }
    }

    /// The element that is this set.
    pub(crate) fn find(&self, set: &Hereditary) -> Option<Element> {
        let element = match set {
            Hereditary::Natural(n) => Element::Natural(*n),
            Hereditary::Other(_) => Element::Extra(self.extras.binary_search(set).ok()?),
        };
        self.contains(element).then_some(element)
    }

    /// Whether `member` ∈ `set`.
    pub(crate) fn is_member(&self, member: Element, set: Element) -> bool {
        match (member, set) {
            (Element::Natural(m), Element::Natural(n)) => m < n,
            (Element::Natural(_), Element::Omega) => true,
            (_, Element::Extra(position)) => self.extra_members(position).any(|m| m == member),
            _ => false,
        }
    }

    /// The members of an element, in the order of the enumeration. Those of ω never end.
    pub(crate) fn members(&self, set: Element) -> Box<dyn Iterator<Item = Element>> {
        match set {
            Element::Natural(n) => Box::new((0..n).map(Element::Natural)),
            Element::Omega => Box::new((0..).map(Element::Natural)),
            Element::Extra(position) => {
                let mut members: Vec<_> = self.extra_members(position).collect();
                members.sort_by_key(|&member| self.position(member));
                Box::new(members.into_iter())
            }
        }
    }

    fn extra_members(&self, position: usize) -> impl Iterator<Item = Element> {
        let members = match &self.extras[position] {
            Hereditary::Other(members) => members.as_slice(),
            Hereditary::Natural(_) => &[],
        };
        members.iter().filter_map(|member| self.find(member))
    }

    /// How many elements stand between 1 and 2 in the enumeration: ω if present, and the extras.
    fn inserted(&self) -> (u128, u128) {
        (u128::from(self.naturals.is_none()), self.extras.len() as u128)
    }

    /// The least i with uᵢ = `element`.
    pub(crate) fn position(&self, element: Element) -> u128 {
        let (omega, extras) = self.inserted();
        match element {
            Element::Natural(n @ 0..2) => n.into(),
            Element::Omega => 2,
            Element::Extra(position) => 2 + omega + position as u128,
            Element::Natural(n) => u128::from(n) + omega + extras,
        }
    }

    /// The element uᵢ. A finite u repeats its enumeration.
    pub(crate) fn element(&self, i: &BigUint) -> Result<Element> {
        let i = self.size().map_or_else(|| i.to_u128(), |size| (i % size).to_u128());
        let i = i.ok_or(Limit::Numeral)?;
        let (omega, extras) = self.inserted();
        Ok(if i < 2 {
            Element::Natural(i as u64)
        } else if i < 2 + omega {
            Element::Omega
        } else if i < 2 + omega + extras {
            Element::Extra((i - 2 - omega) as usize)
        } else {
            Element::Natural(u64::try_from(i - omega - extras).or(Err(Limit::Numeral))?)
        })
    }
}
