//! What the paper fixes without saying how: the constant C, the axioms and the schedule π.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::term::{Error, Formula, Limit, Result, Store, unpair};

/// An instance of Δ₀-collection, by its formula θ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Collection {
    /// The number k of parameters.
    pub(crate) parameters: u32,
    /// In θ the variable 0 is y, 1 is x, and 2 onwards are z_k down to z₁.
    pub(crate) body: Formula,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    /// The constant C of 4.1.
    pub(crate) parameters: u32,
    /// Ax(1), Ax(2), …, which come before the enumeration of all instances.
    pub(crate) collection: Vec<Collection>,
    /// π(0), π(1), …, which come before the enumeration of all triples.
    pub(crate) schedule: Vec<[u64; 3]>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { parameters: 1, collection: Vec::new(), schedule: Vec::new() }
    }
}

impl Settings {
    pub(super) fn validate(&self, store: &Store) -> Result<()> {
        // An axiom with C parameters nests deeper than C.
        if self.parameters >= store.limits().nesting {
            return Err(Limit::Nesting(store.limits().nesting).into());
        }
        for &Collection { parameters, body } in &self.collection {
            if parameters > self.parameters {
                return Err(Error::TooManyParameters {
                    found: parameters,
                    allowed: self.parameters,
                });
            }
            store.require_bounded(body, parameters + 2)?;
            if store.has_parameters(body) {
                return Err(Error::ConstantInAxiom(body));
            }
        }
        let too_far =
            |(n, triple): (usize, &[u64; 3])| triple.iter().any(|&entry| entry > n as u64);
        match self.schedule.iter().enumerate().position(too_far) {
            Some(position) => Err(Error::ScheduleTooFar { position }),
            None => Ok(()),
        }
    }

    /// ⟨π₀(n), π₁(n), π₂(n)⟩. No entry exceeds n.
    pub(super) fn triple(&self, n: usize) -> [usize; 3] {
        let entries = match self.schedule.get(n) {
            Some(triple) => triple.map(BigUint::from),
            None => {
                let (first, rest) = unpair(&BigUint::from(n - self.schedule.len()));
                let (second, third) = unpair(&rest);
                [first, second, third]
            }
        };
        entries.map(|entry| entry.to_usize().expect("no entry of π(n) exceeds n"))
    }
}
