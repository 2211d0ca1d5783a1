//! The enumeration of the axioms (4.2).

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::{Collection, SearchTree};
use crate::term::Argument::Variable;
use crate::term::Connective::{And, Or};
use crate::term::FormulaNode::{Binary, Bounded, Prime, Unbounded};
use crate::term::Quantifier::{Exists, Forall};
use crate::term::{Argument, Formula, Relation, Result, Store};

impl SearchTree {
    /// Ax(n).
    pub(crate) fn axiom(&mut self, n: &BigUint) -> Result<Formula> {
        let small = n.to_usize();
        if let Some(&known) = small.and_then(|n| self.axioms.get(&n)) {
            return Ok(known);
        }
        let axiom = if n.is_zero() {
            successor_axiom(self)?
        } else {
            let instance = self.collection_instance(&(n - 1u8))?;
            collection_axiom(self, instance)?
        };
        self.axioms.extend(small.map(|n| (n, axiom)));
        Ok(axiom)
    }

    fn collection_instance(&mut self, m: &BigUint) -> Result<Collection> {
        let listed = &self.settings.collection;
        if let Some(&instance) = m.to_usize().and_then(|m| listed.get(m)) {
            return Ok(instance);
        }
        let remainder = |n: &BigUint, by: u32| (n % by).to_u32().expect("it is below its divisor");
        let (m, choices) = (m - listed.len(), self.settings.parameters + 1);
        let parameters = remainder(&m, choices);
        let body = self.decode_formula(&(m / choices), parameters + 2, &|_, code, scope| {
            Ok(Some(Variable(remainder(code, scope))))
        })?;
        Ok(Collection { parameters, body: body.expect("every argument code is a variable") })
    }
}

/// `z in a or z = a`, where z is the variable 0.
pub(crate) fn in_successor(store: &mut Store, a: Argument) -> Result<Formula> {
    let member = store.make_formula(Prime(Relation::In, Variable(0), a))?;
    let same = store.make_formula(Prime(Relation::Equal, Variable(0), a))?;
    store.make_formula(Binary(Or, member, same))
}

/// ∀x ∃y y = x ∪ {x}.
fn successor_axiom(store: &mut Store) -> Result<Formula> {
    let (y, x) = (Variable(0), Variable(1));
    let z_in_successor = in_successor(store, Variable(2))?;
    let nothing_else = store.make_formula(Bounded(Forall, y, z_in_successor))?;
    let z_in_y = store.make_formula(Prime(Relation::In, Variable(0), Variable(1)))?;
    let includes_x = store.make_formula(Bounded(Forall, x, z_in_y))?;
    let has_x = store.make_formula(Prime(Relation::In, x, y))?;
    let everything = store.make_formula(Binary(And, includes_x, has_x))?;
    let matrix = store.make_formula(Binary(And, nothing_else, everything))?;
    let exists = store.make_formula(Unbounded(Exists, matrix))?;
    store.make_formula(Unbounded(Forall, exists))
}

/// ∀z₁ … ∀z_k ∀v (∀x∈v ∃y θ → ∃w ∀x∈v ∃y∈w θ).
fn collection_axiom(store: &mut Store, instance: Collection) -> Result<Formula> {
    let under_v = store.raise(instance.body, 2, 1)?;
    let some_y = store.make_formula(Unbounded(Exists, under_v))?;
    let premise = store.make_formula(Bounded(Forall, Variable(0), some_y))?;
    let no_premise = store.negate(premise)?;

    let under_w = store.raise(instance.body, 2, 2)?;
    let y_in_w = store.make_formula(Bounded(Exists, Variable(1), under_w))?;
    let all_x = store.make_formula(Bounded(Forall, Variable(1), y_in_w))?;
    let conclusion = store.make_formula(Unbounded(Exists, all_x))?;

    let matrix = store.make_formula(Binary(Or, no_premise, conclusion))?;
    (0..=instance.parameters)
        .try_fold(matrix, |body, _| store.make_formula(Unbounded(Forall, body)))
}
