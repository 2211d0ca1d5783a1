//! The rules, their arities and the formulas that their premises may add (6.1, 6.2).

use super::{Engine, Sequent};
use crate::term::{Argument, Error, Formula, FormulaNode, IndexSet, Quantifier, Result, Set};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rule {
    /// Bounded formulas of which at least one is true. The paper names a true one, which
    /// cannot be computed.
    True(Sequent),
    And(Formula),
    Or(Formula, Set),
    Cut(Formula),
    Ref(Formula),
    Rep(Set),
}

impl Engine {
    /// ι(r).
    pub(crate) fn arity(&self, rule: Rule) -> IndexSet {
        match rule {
            Rule::True(_) => IndexSet::EMPTY,
            Rule::And(formula) => self.index_set(formula),
            Rule::Or(..) | Rule::Ref(_) => IndexSet::Single(Set::ZERO),
            Rule::Cut(_) => IndexSet::TWO,
            Rule::Rep(a) => IndexSet::Single(a),
        }
    }

    /// The formulas that a rule needs in its conclusion.
    pub(crate) fn principal_formulas(&self, rule: Rule) -> Vec<Formula> {
        match rule {
            Rule::True(formulas) => self.formulas(formulas).to_vec(),
            Rule::And(formula) | Rule::Or(formula, _) | Rule::Ref(formula) => vec![formula],
            Rule::Cut(_) | Rule::Rep(_) => Vec::new(),
        }
    }

    /// The formula that the premise a ∈ ι(r) may have beyond the conclusion.
    pub(crate) fn side_formula(&mut self, rule: Rule, a: Set) -> Result<Option<Formula>> {
        match rule {
            Rule::True(_) | Rule::Rep(_) => Ok(None),
            Rule::And(formula) => self.instance(formula, a).map(Some),
            Rule::Or(formula, b) => self.instance(formula, b).map(Some),
            Rule::Cut(formula) if a == Set::ZERO => self.negate(formula).map(Some),
            Rule::Cut(formula) => Ok(Some(formula)),
            Rule::Ref(formula) => self.reflected(formula).map(Some),
        }
    }

    /// ∀x∈a ∃y θ, for the conclusion ∃w ∀x∈a ∃y∈w θ of a reflection rule.
    pub(crate) fn reflected(&mut self, formula: Formula) -> Result<Formula> {
        use Quantifier::{Exists, Forall};
        if let FormulaNode::Unbounded(Exists, all_x) = self.formula(formula)
            && let FormulaNode::Bounded(Forall, a @ Argument::Set(_), y_in_w) = self.formula(all_x)
            && let FormulaNode::Bounded(Exists, Argument::Variable(1), theta) = self.formula(y_in_w)
            && self.require_bounded(theta, 2).is_ok()
        {
            let some_y = self.make_formula(FormulaNode::Unbounded(Exists, theta))?;
            self.make_formula(FormulaNode::Bounded(Forall, a, some_y))
        } else {
            Err(Error::NotReflection(formula))
        }
    }
}
