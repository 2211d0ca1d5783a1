//! The verification calculus (3.12), and the height of formulas that it lowers (3.14).

use rustc_hash::FxHashMap;

use super::cantor::Cantor;
use super::{
    Argument, Connective, Element, Error, Formula, FormulaNode, Ordinal, Quantifier, Relation,
    Result, Set, SetNode, Store,
};

/// The index set ι(φ) of a formula, or the arity ι(r) of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum IndexSet {
    /// The members of an element of u.
    Members(Element),
    /// One term.
    Single(Set),
    /// The terms whose support is below a stage.
    Below(Ordinal),
    All,
}

impl IndexSet {
    pub(crate) const EMPTY: Self = Self::Members(Element::Natural(0));
    /// {0, 1}.
    pub(crate) const TWO: Self = Self::Members(Element::Natural(2));
}

#[derive(Default)]
pub(super) struct Cache {
    instances: FxHashMap<(Formula, Set), Formula>,
    heights: FxHashMap<Formula, Ordinal>,
}

impl Store {
    /// The two elements of u that a prime formula relates, if that is what it does.
    fn base_pair(&self, a: Argument, b: Argument) -> Option<(Element, Element)> {
        let element = |argument| match argument {
            Argument::Set(a) => match self.set(a) {
                SetNode::Base(element) => Some(element),
                _ => None,
            },
            Argument::Variable(_) => None,
        };
        element(a).zip(element(b))
    }

    /// Whether a closed formula is a conjunction. Otherwise it is a disjunction.
    pub(crate) fn is_conjunctive(&self, formula: Formula) -> bool {
        match self.formula(formula) {
            FormulaNode::Prime(relation @ (Relation::In | Relation::NotIn), a, b) => {
                let holds = self.base_pair(a, b).is_some_and(|(a, b)| self.base.is_member(a, b));
                holds == (relation == Relation::In)
            }
            FormulaNode::Prime(relation, ..) => relation == Relation::Equal,
            FormulaNode::Binary(connective, ..) => connective == Connective::And,
            FormulaNode::Bounded(quantifier, ..) | FormulaNode::Unbounded(quantifier, _) => {
                quantifier == Quantifier::Forall
            }
        }
    }

    /// ι(φ), for a closed formula.
    pub(crate) fn index_set(&self, formula: Formula) -> IndexSet {
        let range = |bound| match bound {
            Argument::Set(b) => match self.set(b) {
                SetNode::Base(element) => IndexSet::Members(element),
                SetNode::Level(stage) | SetNode::Separation(stage, _) => IndexSet::Below(stage),
            },
            Argument::Variable(_) => IndexSet::EMPTY,
        };
        match self.formula(formula) {
            FormulaNode::Prime(Relation::In | Relation::NotIn, a, b) => {
                if self.base_pair(a, b).is_some() { IndexSet::EMPTY } else { range(b) }
            }
            FormulaNode::Prime(..) | FormulaNode::Binary(..) => IndexSet::TWO,
            FormulaNode::Bounded(_, bound, _) => range(bound),
            FormulaNode::Unbounded(..) => IndexSet::All,
        }
    }

    pub(crate) fn contains(&self, indices: IndexSet, a: Set) -> bool {
        match indices {
            IndexSet::Members(set) => {
                matches!(self.set(a), SetNode::Base(member) if self.base.is_member(member, set))
            }
            IndexSet::Single(b) => a == b,
            IndexSet::Below(stage) => self.exceeds(self.set_support(a), stage).is_none(),
            IndexSet::All => true,
        }
    }

    /// The number of terms in an index set, if it is finite over α.
    pub(crate) fn size(&self, indices: IndexSet) -> Option<u128> {
        match indices {
            IndexSet::Members(Element::Natural(n)) => Some(n.into()),
            IndexSet::Members(set @ Element::Extra(_)) => {
                Some(self.base.members(set).count() as u128)
            }
            IndexSet::Single(_) => Some(1),
            IndexSet::Below(Ordinal::ZERO) => self.base.size(),
            IndexSet::Members(Element::Omega) | IndexSet::Below(_) | IndexSet::All => None,
        }
    }

    /// Whether a ∈ ι(φ).
    pub(crate) fn is_index(&self, formula: Formula, a: Set) -> bool {
        self.contains(self.index_set(formula), a)
    }

    /// φ_a, for a closed formula and a ∈ ι(φ).
    pub(crate) fn instance(&mut self, formula: Formula, a: Set) -> Result<Formula> {
        if let Some(&known) = self.calculus.instances.get(&(formula, a)) {
            return Ok(known);
        }
        self.require_closed(formula)?;
        if !self.is_index(formula, a) {
            return Err(Error::NotAnIndex { formula, index: a });
        }
        let conjunctive = self.is_conjunctive(formula);
        let instance = match self.formula(formula) {
            FormulaNode::Prime(Relation::In | Relation::NotIn, b, bound) => {
                let relation = if conjunctive { Relation::NotEqual } else { Relation::Equal };
                let same = self.make_formula(FormulaNode::Prime(relation, Argument::Set(a), b))?;
                self.guard(bound, a, same, conjunctive)?
            }
            FormulaNode::Prime(_, left, right) => {
                let (inner, outer) = if a == Set::ZERO { (left, right) } else { (right, left) };
                let (quantifier, relation) = if conjunctive {
                    (Quantifier::Forall, Relation::In)
                } else {
                    (Quantifier::Exists, Relation::NotIn)
                };
                let body =
                    self.make_formula(FormulaNode::Prime(relation, Argument::Variable(0), outer))?;
                self.make_formula(FormulaNode::Bounded(quantifier, inner, body))?
            }
            FormulaNode::Binary(_, left, right) => {
                if a == Set::ZERO {
                    left
                } else {
                    right
                }
            }
            FormulaNode::Bounded(_, bound, body) => {
                let body = self.substitute(body, a)?;
                self.guard(bound, a, body, conjunctive)?
            }
            FormulaNode::Unbounded(_, body) => self.substitute(body, a)?,
        };
        self.calculus.instances.insert((formula, a), instance);
        Ok(instance)
    }

    /// ψ, or for a bound {x ∈ L[s] | φ} the formula φ(a) ∧ ψ, whose dual is ¬φ(a) ∨ ψ.
    fn guard(&mut self, bound: Argument, a: Set, psi: Formula, dual: bool) -> Result<Formula> {
        let Argument::Set(bound) = bound else {
            return Ok(psi);
        };
        let SetNode::Separation(_, condition) = self.set(bound) else {
            return Ok(psi);
        };
        let condition = self.substitute(condition, a)?;
        let node = if dual {
            FormulaNode::Binary(Connective::Or, self.negate(condition)?, psi)
        } else {
            FormulaNode::Binary(Connective::And, condition, psi)
        };
        self.make_formula(node)
    }

    /// ht(a): 0 on u, and ω·(1 + γ) at the stage γ.
    pub(crate) fn set_height(&mut self, a: Set) -> Result<Ordinal> {
        let (SetNode::Level(stage) | SetNode::Separation(stage, _)) = self.set(a) else {
            return Ok(Ordinal::ZERO);
        };
        let (one, omega) = (self.natural(1)?, self.omega()?);
        let successor = self.add(one, stage)?;
        self.multiply(omega, successor)
    }

    /// ht(φ), with Ω for ω·(1 + α). A variable counts as the set 0.
    pub(crate) fn formula_height(&mut self, formula: Formula) -> Result<Ordinal> {
        if let Some(&known) = self.calculus.heights.get(&formula) {
            return Ok(known);
        }
        let of_argument = |store: &mut Self, argument, n| match argument {
            Argument::Set(a) => store.set_height(a).and_then(|height| store.add_natural(height, n)),
            Argument::Variable(_) => store.natural(n),
        };
        let of_part = |store: &mut Self, part, n| {
            store.formula_height(part).and_then(|height| store.add_natural(height, n))
        };
        let (left, right) = match self.formula(formula) {
            FormulaNode::Prime(Relation::In | Relation::NotIn, a, b) => {
                (of_argument(self, a, 6)?, of_argument(self, b, 1)?)
            }
            FormulaNode::Prime(_, a, b) => {
                let (a, b) = (of_argument(self, a, 4)?, of_argument(self, b, 4)?);
                (self.max(a, b), self.natural(5 + 4)?)
            }
            FormulaNode::Binary(_, left, right) => {
                (of_part(self, left, 1)?, of_part(self, right, 1)?)
            }
            FormulaNode::Bounded(_, bound, body) => {
                (of_argument(self, bound, 0)?, of_part(self, body, 2)?)
            }
            FormulaNode::Unbounded(_, body) => (Ordinal::OMEGA, of_part(self, body, 1)?),
        };
        let height = self.max(left, right);
        self.calculus.heights.insert(formula, height);
        Ok(height)
    }
}
