//! Boundedness B_{φ,γ} (9.2): from a proof of Γ, φ, a proof of Γ, φ^γ.

use super::{Clause, Code, CodeNode, Engine, Labels, Rule};
use crate::term::{Formula, Ordinal, Result, Set};

impl Engine {
    /// Whether B_{φ,γ} P is in the intended case. Otherwise it behaves like P.
    fn is_boundable(&self, formula: Formula, gamma: Ordinal, proof: Code) -> bool {
        self.is_pi(formula) || self.compare(self.labels(proof).height, gamma).is_le()
    }

    pub(super) fn bounding_labels(
        &mut self,
        formula: Formula,
        gamma: Ordinal,
        proof: Code,
    ) -> Result<Labels> {
        self.require_closed(formula)?;
        let mut labels = self.labels(proof);
        let level = self.level(gamma)?;
        let stage = self.set_support(level);
        labels.h1 = self.union(labels.h1, stage)?;
        if self.is_boundable(formula, gamma, proof) {
            let relativized = self.relativize(formula, gamma)?;
            labels.sequent = self.replace(labels.sequent, formula, relativized)?;
        }
        Ok(labels)
    }

    pub(super) fn bounding_rule(
        &mut self,
        formula: Formula,
        gamma: Ordinal,
        proof: Code,
    ) -> Result<(Rule, Clause)> {
        Ok(match self.rule(proof)? {
            rule if !self.is_boundable(formula, gamma, proof) => (rule, Clause::BoundUnintended),
            Rule::And(principal) if principal == formula => {
                (Rule::And(self.relativize(formula, gamma)?), Clause::BoundAnd)
            }
            Rule::Or(principal, b) if principal == formula => {
                (Rule::Or(self.relativize(formula, gamma)?, b), Clause::BoundOr)
            }
            rule => (rule, Clause::BoundOther),
        })
    }

    pub(super) fn bounding_premise(
        &mut self,
        formula: Formula,
        gamma: Ordinal,
        proof: Code,
        a: Set,
    ) -> Result<Code> {
        let premise = self.next(proof, a)?;
        if !self.is_boundable(formula, gamma, proof) {
            return Ok(premise);
        }
        let bounded = self.make_code(CodeNode::Bound(formula, gamma, premise))?;
        let instance = match self.rule(proof)? {
            Rule::And(principal) if principal == formula => self.instance(formula, a)?,
            Rule::Or(principal, b) if principal == formula => self.instance(formula, b)?,
            _ => return Ok(bounded),
        };
        self.make_code(CodeNode::Bound(instance, gamma, bounded))
    }
}
