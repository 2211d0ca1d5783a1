//! Supports: the finite sets of stages, which are the ordinals below Ω (3.1).
//!
//! Terms over another order X need no stages of their own. By naturality (3.6, 3.7, 4.8) such a
//! term is its support in X together with a term whose stages are the numbers 0, 1, 2, ….

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::intern::{ListInterner, id};
use super::{Ordinal, Result, Store};

id! {
    /// A finite set of stages.
    Support
}

impl Support {
    pub(crate) const EMPTY: Self = Self(0);
}

#[derive(Default)]
pub(super) struct Table {
    lists: ListInterner<Ordinal>,
    unions: FxHashMap<(Support, Support), Support>,
}

impl Store {
    /// The members of a support, in increasing order.
    pub(crate) fn stages(&self, support: Support) -> &[Ordinal] {
        self.supports.lists.get(support.index())
    }

    /// The set of these stages.
    pub(crate) fn support_of(
        &mut self,
        stages: impl IntoIterator<Item = Ordinal>,
    ) -> Result<Support> {
        let mut stages: Vec<_> = stages.into_iter().collect();
        stages.iter().try_for_each(|&stage| self.require_countable(stage))?;
        stages.sort_by(|&s, &t| self.compare(s, t));
        stages.dedup();
        self.intern_support(&stages)
    }

    /// {γ}, for a γ that is known to be below Ω.
    pub(super) fn singleton(&mut self, gamma: Ordinal) -> Support {
        Support(self.supports.lists.intern(&[gamma]).0)
    }

    fn intern_support(&mut self, increasing: &[Ordinal]) -> Result<Support> {
        let (id, new) = self.supports.lists.intern(increasing);
        if new {
            self.budget.memory(size_of_val(increasing))?;
        }
        Ok(Support(id))
    }

    #[inline]
    pub(crate) fn union(&mut self, x: Support, y: Support) -> Result<Support> {
        let (x, y) = (x.min(y), x.max(y));
        if x == y || x == Support::EMPTY { Ok(y) } else { self.merge(x, y) }
    }

    fn merge(&mut self, x: Support, y: Support) -> Result<Support> {
        if let Some(&known) = self.supports.unions.get(&(x, y)) {
            return Ok(known);
        }
        let (mut left, mut right) = (self.stages(x), self.stages(y));
        let mut merged = Vec::with_capacity(left.len() + right.len());
        while let (Some(&s), Some(&t)) = (left.first(), right.first()) {
            let order = self.compare(s, t);
            merged.push(if order.is_le() { s } else { t });
            left = &left[usize::from(order.is_le())..];
            right = &right[usize::from(order.is_ge())..];
        }
        merged.extend_from_slice(left);
        merged.extend_from_slice(right);
        self.budget.work(merged.len())?;
        let union = self.intern_support(&merged)?;
        self.supports.unions.insert((x, y), union);
        Ok(union)
    }

    /// The largest member of a support, unless all of them are below `bound`.
    pub(crate) fn exceeds(&self, support: Support, bound: Ordinal) -> Option<Ordinal> {
        let largest = *self.stages(support).last()?;
        self.compare(largest, bound).is_ge().then_some(largest)
    }

    /// The colexicographic order <* of 3.9.
    pub(super) fn compare_supports(&self, x: Support, y: Support) -> Ordering {
        let (x, y) = (self.stages(x), self.stages(y));
        match x.iter().rev().zip(y.iter().rev()).find(|(s, t)| s != t) {
            Some((&s, &t)) => self.compare(s, t),
            None => x.len().cmp(&y.len()),
        }
    }
}
