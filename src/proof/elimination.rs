//! Cut elimination E (7.13), which lowers a cut rank above 2 at the cost of one exponential.

use super::{Clause, Code, CodeNode, Engine, Labels, Rule};
use crate::term::cantor::Cantor;
use crate::term::{Result, Set};

impl Engine {
    pub(super) fn elimination_labels(&mut self, proof: Code) -> Result<Labels> {
        let labels = self.labels(proof);
        Ok(Labels {
            height: self.omega_power(labels.height)?,
            cut_rank: labels.cut_rank.saturating_sub(1).max(2),
            ..labels
        })
    }

    pub(super) fn elimination_rule(&mut self, proof: Code) -> Result<(Rule, Clause)> {
        Ok(match self.rule(proof)? {
            Rule::Cut(formula) if self.rank(formula) >= 2 => {
                let clause = if self.is_conjunctive(formula) {
                    Clause::EliminateConjunctive
                } else {
                    Clause::EliminateDisjunctive
                };
                (Rule::Rep(Set::ZERO), clause)
            }
            rule => (rule, Clause::EliminateOther),
        })
    }

    pub(super) fn elimination_premise(&mut self, proof: Code, a: Set) -> Result<Code> {
        match self.rule(proof)? {
            Rule::Cut(formula) if self.rank(formula) >= 2 => {
                let (zero, one) =
                    (self.eliminated(proof, Set::ZERO)?, self.eliminated(proof, Set::ONE)?);
                let node = if self.is_conjunctive(formula) {
                    CodeNode::Reduce(formula, zero, one)
                } else {
                    CodeNode::Reduce(self.negate(formula)?, one, zero)
                };
                self.make_code(node)
            }
            _ => self.eliminated(proof, a),
        }
    }

    /// E n(P, a).
    fn eliminated(&mut self, proof: Code, a: Set) -> Result<Code> {
        let premise = self.next(proof, a)?;
        self.make_code(CodeNode::Eliminate(premise))
    }
}
