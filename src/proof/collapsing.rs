//! Collapsing C_t (9.5), which brings the height of a t-collapsing proof below Ω.

use super::{Clause, Code, CodeNode, Engine, Labels, Rule};
use crate::term::cantor::Cantor;
use crate::term::{Formula, Ordinal, Result, Set, Support};

impl Engine {
    /// Whether t ∈ H_t(∅) and P is t-collapsing (9.3). Otherwise C_t P behaves like P.
    pub(crate) fn is_collapsing(&mut self, t: Ordinal, proof: Code) -> Result<bool> {
        let Labels { sequent, cut_rank, h0, h1, .. } = self.labels(proof);
        if cut_rank > 2
            || self.compare(h0, t).is_gt()
            || !self.formulas(sequent).iter().all(|&formula| self.is_sigma(formula))
        {
            return Ok(false);
        }
        if let Some(&known) = self.codes.controlled.get(&(t, h1)) {
            return Ok(known);
        }
        let goals = [self.stages(h1), &[t]].concat();
        let controlled = self.derive(goals, t, Support::EMPTY)?.is_ok();
        self.codes.controlled.insert((t, h1), controlled);
        Ok(controlled)
    }

    /// s = t + ω^o(P), and ϑ̄(s).
    fn collapsed_height(&mut self, t: Ordinal, proof: Code) -> Result<(Ordinal, Ordinal)> {
        let height = self.labels(proof).height;
        let power = self.omega_power(height)?;
        let s = self.add(t, power)?;
        Ok((s, self.thetabar(s)?))
    }

    pub(super) fn collapsing_labels(&mut self, t: Ordinal, proof: Code) -> Result<Labels> {
        let labels = self.labels(proof);
        if !self.is_collapsing(t, proof)? {
            return Ok(labels);
        }
        let (h0, height) = self.collapsed_height(t, proof)?;
        Ok(Labels { height, cut_rank: 1, h0, h1: Support::EMPTY, ..labels })
    }

    /// The premise of Cut(φ) that has the Σ-formula among ¬φ and φ.
    fn sigma_side(&self, formula: Formula) -> Set {
        if self.is_conjunctive(formula) { Set::ZERO } else { Set::ONE }
    }

    /// s = t + ω^o(n(P, a)), and the height ϑ̄(s) of C_t n(P, a).
    fn premise_bound(&mut self, t: Ordinal, proof: Code, a: Set) -> Result<(Ordinal, Ordinal)> {
        let premise = self.next(proof, a)?;
        self.collapsed_height(t, premise)
    }

    pub(super) fn collapsing_rule(&mut self, t: Ordinal, proof: Code) -> Result<(Rule, Clause)> {
        let rule = self.rule(proof)?;
        if !self.is_collapsing(t, proof)? {
            return Ok((rule, Clause::CollapseUnintended));
        }
        Ok(match rule {
            Rule::True(_) => (rule, Clause::CollapseTrue),
            Rule::And(_) => (rule, Clause::CollapseAnd),
            Rule::Or(..) => (rule, Clause::CollapseOr),
            Rule::Cut(formula) => {
                let (_, gamma) = self.premise_bound(t, proof, self.sigma_side(formula))?;
                let clause = if self.is_conjunctive(formula) {
                    Clause::CollapseCutConjunctive
                } else {
                    Clause::CollapseCutDisjunctive
                };
                (Rule::Cut(self.relativize(formula, gamma)?), clause)
            }
            Rule::Ref(formula) => {
                let (_, gamma) = self.premise_bound(t, proof, Set::ZERO)?;
                (Rule::Or(formula, self.level(gamma)?), Clause::CollapseRef)
            }
            Rule::Rep(_) => (rule, Clause::CollapseRep),
        })
    }

    pub(super) fn collapsing_premise(&mut self, t: Ordinal, proof: Code, a: Set) -> Result<Code> {
        let premise = self.next(proof, a)?;
        if !self.is_collapsing(t, proof)? {
            return Ok(premise);
        }
        let rule = self.rule(proof)?;
        let (side, added) = match rule {
            Rule::Cut(formula) if a == Set::ZERO => {
                (self.sigma_side(formula), self.negate(formula)?)
            }
            Rule::Cut(formula) => (self.sigma_side(formula), formula),
            Rule::Ref(formula) => (Set::ZERO, self.reflected(formula)?),
            _ => return self.make_code(CodeNode::Collapse(t, premise)),
        };
        // A Σ-formula can be bounded only after collapsing, and a Π-formula must be before it.
        let (s, gamma) = self.premise_bound(t, proof, side)?;
        if a == side {
            let collapsed = self.make_code(CodeNode::Collapse(t, premise))?;
            self.make_code(CodeNode::Bound(added, gamma, collapsed))
        } else {
            let bounded = self.make_code(CodeNode::Bound(added, gamma, premise))?;
            self.make_code(CodeNode::Collapse(s, bounded))
        }
    }
}
