//! Formulas that only a witness mentions, as the numbers that `Check.unpack` reads.

use indexmap::IndexSet;
use num_bigint::BigUint;

use super::{Data, Id};
use crate::lean::certificate::{Result, symbols};
use crate::term::{Argument, Connective, Formula, FormulaNode, Quantifier, Relation, Set, Term};

/// The most connectives and atoms in a packed formula. A number shares no subformulas.
const LARGEST: usize = 200;
/// The bits of the field after the tags.
const FIELD: usize = 16;

fn number(constructor: u8, tag: u8, first: u64, rest: BigUint) -> BigUint {
    (((rest << FIELD) + first) << 4) + (4 * tag + constructor)
}

impl Data<'_> {
    /// A list of these formulas. It refers to those that have been added, and packs the others.
    pub(in crate::lean::certificate) fn table(&mut self, formulas: &[Formula]) -> Result<Id> {
        let (mut written, mut packed, mut terms) = (Vec::new(), Vec::new(), IndexSet::new());
        for &formula in formulas {
            match self.parameters(formula) {
                Some(parameters) if !self.terms.contains_key(&Term::Formula(formula)) => {
                    packed.push(formula);
                    terms.extend(parameters);
                }
                _ => written.push(formula),
            }
        }
        let mut ids = terms.iter().map(|&a| Ok((self.set(a)?, a))).collect::<Result<Vec<_>>>()?;
        ids.sort_by_key(|(id, _)| self.entries[id.0].shape);
        let (ids, terms): (_, IndexSet<_>) = ids.into_iter().unzip();
        let mut numbers: Vec<_> =
            packed.iter().map(|&formula| self.pack(formula, &terms)).collect();
        numbers.sort();
        let numbers = symbols::list(numbers.iter().map(BigUint::to_string));
        let parts = [self.list(ids), self.piece(&numbers, []), self.sequent(&written)?];
        Ok(self.piece("Check.unpack", parts))
    }

    /// The parameters of a formula that is small enough to be packed.
    fn parameters(&self, formula: Formula) -> Option<Vec<Set>> {
        let (mut pending, mut arguments) = (vec![formula], Vec::new());
        for _ in 0..LARGEST {
            match pending.pop().map(|formula| self.engine.formula(formula)) {
                None => break,
                Some(FormulaNode::Prime(_, a, b)) => arguments.extend([a, b]),
                Some(FormulaNode::Binary(_, left, right)) => pending.extend([left, right]),
                Some(FormulaNode::Bounded(_, bound, body)) => {
                    arguments.push(bound);
                    pending.push(body);
                }
                Some(FormulaNode::Unbounded(_, body)) => pending.push(body),
            }
        }
        let set = |argument| if let Argument::Set(a) = argument { Some(a) } else { None };
        pending.is_empty().then(|| arguments.into_iter().filter_map(set).collect())
    }

    fn pack(&self, formula: Formula, terms: &IndexSet<Set>) -> BigUint {
        let argument = |argument| match argument {
            Argument::Variable(i) => 2 * u64::from(i),
            Argument::Set(a) => 2 * terms.get_index_of(&a).expect("it is a parameter") as u64 + 1,
        };
        let kind = |quantifier| u8::from(quantifier == Quantifier::Forall);
        match self.engine.formula(formula) {
            FormulaNode::Prime(relation, a, b) => {
                let tag = match relation {
                    Relation::In => 0,
                    Relation::NotIn => 1,
                    Relation::Equal => 2,
                    Relation::NotEqual => 3,
                };
                number(0, tag, argument(a), argument(b).into())
            }
            FormulaNode::Binary(connective, left, right) => {
                let (left, right) = (self.pack(left, terms), self.pack(right, terms));
                let (tag, bits) = (u8::from(connective == Connective::And), left.bits());
                number(1, tag, bits, (right << bits) + left)
            }
            FormulaNode::Bounded(q, bound, body) => {
                number(2, kind(q), argument(bound), self.pack(body, terms))
            }
            FormulaNode::Unbounded(q, body) => number(3, kind(q), 0, self.pack(body, terms)),
        }
    }
}
