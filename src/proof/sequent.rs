//! Sequents as finite sets of closed formulas.

use rustc_hash::FxHashMap;

use super::Engine;
use crate::term::intern::{ListInterner, id};
use crate::term::{Formula, Result};

id! {
    /// A finite set of closed formulas.
    Sequent
}

#[derive(Default)]
pub(super) struct Table {
    lists: ListInterner<Formula>,
    replaced: FxHashMap<(Sequent, Formula, Formula), Sequent>,
    resolved: FxHashMap<(Sequent, Sequent, Formula), Sequent>,
}

impl Engine {
    /// The members of a sequent, in the order in which they were first built.
    pub(crate) fn formulas(&self, sequent: Sequent) -> &[Formula] {
        self.sequents.lists.get(sequent.index())
    }

    /// Where a formula stands in [`Self::formulas`].
    pub(crate) fn position(&self, sequent: Sequent, formula: Formula) -> Option<usize> {
        self.formulas(sequent).binary_search(&formula).ok()
    }

    /// The set of these formulas.
    pub(crate) fn sequent_of(
        &mut self,
        formulas: impl IntoIterator<Item = Formula>,
    ) -> Result<Sequent> {
        let mut formulas: Vec<_> = formulas.into_iter().collect();
        formulas.iter().try_for_each(|&formula| self.require_closed(formula))?;
        formulas.sort_unstable();
        formulas.dedup();
        self.intern_sequent(&formulas)
    }

    fn intern_sequent(&mut self, sorted: &[Formula]) -> Result<Sequent> {
        self.budget.work(sorted.len())?;
        let (id, new) = self.sequents.lists.intern(sorted);
        if new {
            self.budget.memory(size_of_val(sorted))?;
        }
        Ok(Sequent(id))
    }

    /// (Γ ∖ {old}) ∪ {new}.
    pub(crate) fn replace(
        &mut self,
        sequent: Sequent,
        old: Formula,
        new: Formula,
    ) -> Result<Sequent> {
        if let Some(&known) = self.sequents.replaced.get(&(sequent, old, new)) {
            return Ok(known);
        }
        let mut formulas = Vec::with_capacity(self.formulas(sequent).len() + 1);
        formulas.extend_from_slice(self.formulas(sequent));
        if let Ok(position) = formulas.binary_search(&old) {
            formulas.remove(position);
        }
        if let Err(position) = formulas.binary_search(&new) {
            formulas.insert(position, new);
        }
        let replaced = self.intern_sequent(&formulas)?;
        self.sequents.replaced.insert((sequent, old, new), replaced);
        Ok(replaced)
    }

    /// (Γ₀ ∖ {¬φ}) ∪ (Γ₁ ∖ {φ}).
    pub(super) fn resolve(
        &mut self,
        left: Sequent,
        right: Sequent,
        formula: Formula,
    ) -> Result<Sequent> {
        if let Some(&known) = self.sequents.resolved.get(&(left, right, formula)) {
            return Ok(known);
        }
        let negation = self.negate(formula)?;
        let mut merged = Vec::with_capacity(self.formulas(left).len() + self.formulas(right).len());
        let mut others = self.formulas(right).iter().filter(|&&psi| psi != formula).peekable();
        for psi in self.formulas(left).iter().filter(|&&psi| psi != negation) {
            while let Some(other) = others.next_if(|&other| other <= psi) {
                merged.extend((other != psi).then_some(other));
            }
            merged.push(*psi);
        }
        merged.extend(others);
        let resolved = self.intern_sequent(&merged)?;
        self.sequents.resolved.insert((left, right, formula), resolved);
        Ok(resolved)
    }
}
