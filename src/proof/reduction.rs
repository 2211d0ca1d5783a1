//! Reduction R_φ (7.12): from proofs of Γ, ¬φ and of Γ, φ, a proof of Γ with no cut on φ.

use super::{Clause, Code, CodeNode, Engine, Labels, Rule};
use crate::term::cantor::Cantor;
use crate::term::{Error, Formula, Result, Set};

impl Engine {
    pub(super) fn reduction_labels(
        &mut self,
        formula: Formula,
        left: Code,
        right: Code,
    ) -> Result<Labels> {
        self.require_conjunctive(formula)?;
        let rank = self.rank(formula);
        if rank < 2 {
            return Err(Error::RankTooLow { formula, rank });
        }
        let (left, right) = (self.labels(left), self.labels(right));
        Ok(Labels {
            sequent: self.resolve(left.sequent, right.sequent, formula)?,
            height: self.add(right.height, left.height)?,
            cut_rank: rank.max(left.cut_rank).max(right.cut_rank),
            h0: self.max(left.h0, right.h0),
            h1: self.union(left.h1, right.h1)?,
        })
    }

    /// The b with r(P₀) = Or(¬φ, b), if there is one.
    fn refuting_index(&mut self, formula: Formula, left: Code) -> Result<Option<Set>> {
        Ok(match self.rule(left)? {
            Rule::Or(principal, b) if principal == self.negate(formula)? => Some(b),
            _ => None,
        })
    }

    pub(super) fn reduction_rule(
        &mut self,
        formula: Formula,
        left: Code,
    ) -> Result<(Rule, Clause)> {
        Ok(match self.refuting_index(formula, left)? {
            Some(b) => (Rule::Cut(self.instance(formula, b)?), Clause::ReduceOr),
            None => (self.rule(left)?, Clause::ReduceOther),
        })
    }

    pub(super) fn reduction_premise(
        &mut self,
        formula: Formula,
        left: Code,
        right: Code,
        a: Set,
    ) -> Result<Code> {
        let node = match self.refuting_index(formula, left)? {
            Some(b) if a == Set::ONE => CodeNode::Invert(formula, b, right),
            _ => CodeNode::Reduce(formula, self.next(left, a)?, right),
        };
        self.make_code(node)
    }
}
