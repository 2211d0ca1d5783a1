//! Cantor normal forms over any order of ε-numbers (5.2, 5.13).
//!
//! A table of hash-consed terms implements [`Cantor`], and gets the order and the arithmetic.
//! None of it recurses: two forms differ first in one exponent, so comparing them is a loop.

use std::cmp::Ordering;

use super::Limit;

/// The outermost constructor of a normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape<T> {
    Zero,
    /// An ε-number, which is its own exponent.
    Epsilon,
    Sum(Summand<T>, T),
}

/// ω^`exponent` · `coefficient`, with a positive coefficient.
///
/// In `Sum(summand, rest)` the rest is below ω^`exponent`, and the whole is no ε-number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Summand<T> {
    pub(crate) exponent: T,
    pub(crate) coefficient: u64,
}

/// The order of two terms, or the two distinct ε-numbers whose order it is.
pub(crate) enum Comparison<T> {
    Decided(Ordering),
    Epsilons(T, T),
}

/// A table of normal forms in which equal terms are equal values of `Term`.
pub(crate) trait Cantor {
    type Term: Copy + Eq;
    type Error: From<Limit>;

    fn zero(&self) -> Self::Term;

    fn shape(&self, term: Self::Term) -> Shape<Self::Term>;

    /// The term of shape `Sum(first, rest)`. Only [`Cantor::prepend`] calls this.
    fn intern_sum(&mut self, first: Summand<Self::Term>, rest: Self::Term) -> Outcome<Self>;

    /// Compares two distinct ε-numbers.
    fn compare_epsilons(&mut self, s: Self::Term, t: Self::Term) -> Result<Ordering, Self::Error>;

    /// Learns how many levels a comparison has walked down, for a table that limits its work.
    fn walked(&self, _levels: usize) {}

    /// The leading summand and the rest, unless the term is 0.
    #[inline]
    fn split(&self, term: Self::Term) -> Option<(Summand<Self::Term>, Self::Term)> {
        match self.shape(term) {
            Shape::Zero => None,
            Shape::Epsilon => Some((Summand { exponent: term, coefficient: 1 }, self.zero())),
            Shape::Sum(first, rest) => Some((first, rest)),
        }
    }

    /// The summands, with strictly descending exponents.
    fn summands(&self, mut term: Self::Term) -> impl Iterator<Item = Summand<Self::Term>> {
        std::iter::from_fn(move || {
            let (first, rest) = self.split(term)?;
            term = rest;
            Some(first)
        })
    }

    /// The parts of two distinct terms at which they first differ, and whose order is theirs: two
    /// ε-numbers, or 0 and another term, or two sums that lead with the same exponent.
    fn difference(&self, mut s: Self::Term, mut t: Self::Term) -> (Self::Term, Self::Term) {
        let mut levels = 0;
        while s != t
            && let (Some((a, s_rest)), Some((b, t_rest))) = (self.split(s), self.split(t))
        {
            (s, t) = if a == b {
                (s_rest, t_rest)
            } else if a.exponent == b.exponent || (a.exponent, b.exponent) == (s, t) {
                break;
            } else {
                (a.exponent, b.exponent)
            };
            levels += 1;
        }
        self.walked(levels);
        (s, t)
    }

    /// Compares two terms as far as that goes without the order of the ε-numbers.
    fn reduce(&self, s: Self::Term, t: Self::Term) -> Comparison<Self::Term> {
        let (s, t) = self.difference(s, t);
        match (self.split(s), self.split(t)) {
            (Some((a, _)), Some((b, _))) if a.exponent != b.exponent => Comparison::Epsilons(s, t),
            (a, b) => {
                let coefficient = |(first, _): (Summand<_>, _)| first.coefficient;
                Comparison::Decided(a.map(coefficient).cmp(&b.map(coefficient)))
            }
        }
    }

    fn compare_forms(&mut self, s: Self::Term, t: Self::Term) -> Result<Ordering, Self::Error> {
        match self.reduce(s, t) {
            Comparison::Decided(order) => Ok(order),
            Comparison::Epsilons(s, t) => self.compare_epsilons(s, t),
        }
    }

    /// `first` + `rest`, where `rest` is below ω^`first.exponent`.
    fn prepend(&mut self, first: Summand<Self::Term>, rest: Self::Term) -> Outcome<Self> {
        let alone = first.coefficient == 1 && rest == self.zero();
        if first.coefficient == 0 {
            Ok(rest)
        } else if alone && matches!(self.shape(first.exponent), Shape::Epsilon) {
            Ok(first.exponent)
        } else {
            self.intern_sum(first, rest)
        }
    }

    fn natural(&mut self, n: u64) -> Outcome<Self> {
        self.prepend(Summand { exponent: self.zero(), coefficient: n }, self.zero())
    }

    /// The number that a term is, if it is finite.
    fn as_natural(&self, term: Self::Term) -> Option<u64> {
        match self.split(term) {
            None => Some(0),
            Some((first, _)) => (first.exponent == self.zero()).then_some(first.coefficient),
        }
    }

    /// ω^`exponent`.
    fn omega_power(&mut self, exponent: Self::Term) -> Outcome<Self> {
        self.prepend(Summand { exponent, coefficient: 1 }, self.zero())
    }

    /// s + t. The cost is the length of s, so a long sum is best built from the right.
    fn add(&mut self, s: Self::Term, mut t: Self::Term) -> Outcome<Self> {
        let Some((lead, t_rest)) = self.split(t) else {
            return Ok(s);
        };
        let mut kept = Vec::new();
        let mut unread = s;
        while let Some((first, rest)) = self.split(unread) {
            match self.compare_forms(first.exponent, lead.exponent)? {
                Ordering::Greater if rest == self.zero() => {
                    t = self.prepend(first, t)?;
                    break;
                }
                Ordering::Greater => kept.push(first),
                Ordering::Equal => {
                    let coefficient = first.coefficient.checked_add(lead.coefficient);
                    let coefficient = coefficient.ok_or(Limit::Numeral)?;
                    t = self.prepend(Summand { coefficient, ..lead }, t_rest)?;
                    break;
                }
                Ordering::Less => break,
            }
            unread = rest;
        }
        kept.into_iter().try_rfold(t, |rest, first| self.prepend(first, rest))
    }

    /// s + n.
    fn add_natural(&mut self, s: Self::Term, n: u64) -> Outcome<Self> {
        let n = self.natural(n)?;
        self.add(s, n)
    }

    /// s · t.
    fn multiply(&mut self, s: Self::Term, t: Self::Term) -> Outcome<Self> {
        let Some((lead, s_rest)) = self.split(s) else {
            return Ok(s);
        };
        let summands: Vec<_> = self.summands(t).collect();
        summands.into_iter().try_rfold(self.zero(), |rest, summand| {
            if summand.exponent == self.zero() {
                let coefficient = lead.coefficient.checked_mul(summand.coefficient);
                let coefficient = coefficient.ok_or(Limit::Numeral)?;
                self.prepend(Summand { coefficient, ..lead }, s_rest)
            } else {
                let exponent = self.add(lead.exponent, summand.exponent)?;
                self.prepend(Summand { exponent, ..summand }, rest)
            }
        })
    }
}

/// A term of the table `C`, or its error.
pub(crate) type Outcome<C> = Result<<C as Cantor>::Term, <C as Cantor>::Error>;
