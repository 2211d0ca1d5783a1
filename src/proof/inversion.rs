//! Inversion I_{φ,a} (7.11): from a proof of a conjunction φ, a proof of φ_a.

use super::{Clause, Code, CodeNode, Engine, Labels, Rule};
use crate::term::{Error, Formula, Result, Set};

impl Engine {
    pub(super) fn require_conjunctive(&self, formula: Formula) -> Result<()> {
        self.require_closed(formula)?;
        if self.is_conjunctive(formula) { Ok(()) } else { Err(Error::NotConjunctive(formula)) }
    }

    pub(super) fn inversion_labels(
        &mut self,
        formula: Formula,
        a: Set,
        proof: Code,
    ) -> Result<Labels> {
        self.require_conjunctive(formula)?;
        let (labels, support) = (self.labels(proof), self.set_support(a));
        let instance = self.instance(formula, a)?;
        Ok(Labels {
            sequent: self.replace(labels.sequent, formula, instance)?,
            h1: self.union(labels.h1, support)?,
            ..labels
        })
    }

    pub(super) fn inversion_rule(
        &mut self,
        formula: Formula,
        a: Set,
        proof: Code,
    ) -> Result<(Rule, Clause)> {
        Ok(match self.rule(proof)? {
            Rule::And(principal) if principal == formula => (Rule::Rep(a), Clause::InvertAnd),
            Rule::True(formulas) if self.position(formulas, formula).is_some() => {
                let instance = self.instance(formula, a)?;
                (Rule::True(self.replace(formulas, formula, instance)?), Clause::InvertTrue)
            }
            rule => (rule, Clause::InvertOther),
        })
    }

    pub(super) fn inversion_premise(
        &mut self,
        formula: Formula,
        a: Set,
        proof: Code,
        b: Set,
    ) -> Result<Code> {
        let premise = self.next(proof, b)?;
        self.make_code(CodeNode::Invert(formula, a, premise))
    }
}
