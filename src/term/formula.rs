//! Formulas in negation normal form, with de Bruijn indices and sets as parameters (§3).

use rustc_hash::FxHashMap;

use super::intern::{Interner, id};
use super::{Error, Ordinal, Result, Set, Store, Support};

id! {
    /// A formula, which may have free variables.
    Formula
}

/// What stands on either side of ∈ or =, or bounds a quantifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    /// The variable that is bound this many binders further out.
    Variable(u32),
    Set(Set),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    In,
    NotIn,
    Equal,
    NotEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Connective {
    Or,
    And,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantifier {
    Exists,
    Forall,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FormulaNode {
    Prime(Relation, Argument, Argument),
    Binary(Connective, Formula, Formula),
    /// The bound lies outside the scope of the quantifier.
    Bounded(Quantifier, Argument, Formula),
    Unbounded(Quantifier, Formula),
}

impl FormulaNode {
    /// Replaces the arguments and the subformulas, of which `part` learns how many binders of
    /// this node enclose them.
    pub(crate) fn try_map<C>(
        self,
        context: &mut C,
        mut argument: impl FnMut(&mut C, Argument) -> Result<Argument>,
        mut part: impl FnMut(&mut C, Formula, u32) -> Result<Formula>,
    ) -> Result<Self> {
        Ok(match self {
            Self::Prime(relation, a, b) => {
                Self::Prime(relation, argument(context, a)?, argument(context, b)?)
            }
            Self::Binary(connective, left, right) => {
                Self::Binary(connective, part(context, left, 0)?, part(context, right, 0)?)
            }
            Self::Bounded(quantifier, bound, body) => {
                Self::Bounded(quantifier, argument(context, bound)?, part(context, body, 1)?)
            }
            Self::Unbounded(quantifier, body) => {
                Self::Unbounded(quantifier, part(context, body, 1)?)
            }
        })
    }

    /// The same parts under the dual symbol.
    fn dual(self) -> Self {
        let other = |quantifier| match quantifier {
            Quantifier::Exists => Quantifier::Forall,
            Quantifier::Forall => Quantifier::Exists,
        };
        match self {
            Self::Prime(Relation::In, a, b) => Self::Prime(Relation::NotIn, a, b),
            Self::Prime(Relation::NotIn, a, b) => Self::Prime(Relation::In, a, b),
            Self::Prime(Relation::Equal, a, b) => Self::Prime(Relation::NotEqual, a, b),
            Self::Prime(Relation::NotEqual, a, b) => Self::Prime(Relation::Equal, a, b),
            Self::Binary(Connective::Or, left, right) => Self::Binary(Connective::And, left, right),
            Self::Binary(Connective::And, left, right) => Self::Binary(Connective::Or, left, right),
            Self::Bounded(quantifier, bound, body) => Self::Bounded(other(quantifier), bound, body),
            Self::Unbounded(quantifier, body) => Self::Unbounded(other(quantifier), body),
        }
    }
}

const UNBOUNDED_EXISTS: u8 = 1;
const UNBOUNDED_FORALL: u8 = 2;
const CONSTANT: u8 = 4;

#[derive(Clone, Copy)]
struct Facts {
    support: Support,
    nesting: u32,
    rank: u32,
    /// One more than the largest free variable.
    scope: u32,
    /// Which of the three kinds of symbol above occur.
    symbols: u8,
    negation: Option<Formula>,
}

impl Facts {
    const NOTHING: Self =
        Self { support: Support::EMPTY, nesting: 0, rank: 0, scope: 0, symbols: 0, negation: None };
}

#[derive(Default)]
pub(super) struct Table {
    nodes: Interner<FormulaNode, Facts>,
    relativized: FxHashMap<(Formula, Set), Formula>,
}

/// What happens to the free variables from some index on.
#[derive(Clone, Copy)]
enum Renaming {
    /// The first becomes this set, and the others move down.
    Substitute(Set),
    Raise(u32),
}

impl Store {
    /// The outermost constructor of a formula.
    pub(crate) fn formula(&self, formula: Formula) -> FormulaNode {
        self.formulas.nodes.node(formula.index())
    }

    fn formula_facts(&self, formula: Formula) -> Facts {
        *self.formulas.nodes.facts(formula.index())
    }

    /// The union of the supports of the parameters (before 8.7).
    pub(crate) fn formula_support(&self, formula: Formula) -> Support {
        self.formula_facts(formula).support
    }

    pub(crate) fn formula_nesting(&self, formula: Formula) -> u32 {
        self.formula_facts(formula).nesting
    }

    /// rk(φ) of 7.7, which is 0 exactly for the bounded formulas.
    pub(crate) fn rank(&self, formula: Formula) -> u32 {
        self.formula_facts(formula).rank
    }

    /// How many binders a formula needs around it to be closed.
    pub(crate) fn scope(&self, formula: Formula) -> u32 {
        self.formula_facts(formula).scope
    }

    /// Whether no unbounded ∀ occurs (§9).
    pub(crate) fn is_sigma(&self, formula: Formula) -> bool {
        self.formula_facts(formula).symbols & UNBOUNDED_FORALL == 0
    }

    /// Whether no unbounded ∃ occurs (§9).
    pub(crate) fn is_pi(&self, formula: Formula) -> bool {
        self.formula_facts(formula).symbols & UNBOUNDED_EXISTS == 0
    }

    pub(crate) fn has_parameters(&self, formula: Formula) -> bool {
        self.formula_facts(formula).symbols & CONSTANT != 0
    }

    pub(crate) fn require_closed(&self, formula: Formula) -> Result<()> {
        if self.scope(formula) == 0 { Ok(()) } else { Err(Error::Open(formula)) }
    }

    /// Fails unless a formula is bounded and closed under `binders` binders.
    pub(crate) fn require_bounded(&self, formula: Formula, binders: u32) -> Result<()> {
        if self.rank(formula) > 0 {
            Err(Error::Unbounded(formula))
        } else if self.scope(formula) > binders {
            Err(Error::Open(formula))
        } else {
            Ok(())
        }
    }

    /// The formula with this constructor.
    pub(crate) fn make_formula(&mut self, node: FormulaNode) -> Result<Formula> {
        if let Some(id) = self.formulas.nodes.find(node) {
            return Ok(Formula(id));
        }
        let of_argument = |argument| match argument {
            Argument::Variable(index) => Facts { scope: index.saturating_add(1), ..Facts::NOTHING },
            Argument::Set(a) => Facts {
                support: self.set_support(a),
                nesting: self.set_nesting(a),
                symbols: CONSTANT,
                ..Facts::NOTHING
            },
        };
        let of_body =
            |body| Facts { scope: self.scope(body).saturating_sub(1), ..self.formula_facts(body) };
        let (left, right, step) = match node {
            FormulaNode::Prime(_, a, b) => (of_argument(a), of_argument(b), 0),
            FormulaNode::Binary(_, left, right) => {
                (self.formula_facts(left), self.formula_facts(right), 1)
            }
            FormulaNode::Bounded(_, bound, body) => (of_argument(bound), of_body(body), 2),
            FormulaNode::Unbounded(quantifier, body) => {
                let symbols = match quantifier {
                    Quantifier::Exists => UNBOUNDED_EXISTS,
                    Quantifier::Forall => UNBOUNDED_FORALL,
                };
                (Facts { symbols, ..Facts::NOTHING }, of_body(body), 1)
            }
        };
        let symbols = left.symbols | right.symbols;
        let bounded = symbols & (UNBOUNDED_EXISTS | UNBOUNDED_FORALL) == 0;
        let facts = Facts {
            nesting: self.budget.term(left.nesting.max(right.nesting))?,
            support: self.union(left.support, right.support)?,
            rank: if bounded { 0 } else { left.rank.max(right.rank) + step },
            scope: left.scope.max(right.scope),
            symbols,
            negation: None,
        };
        Ok(Formula(self.formulas.nodes.push(node, facts)))
    }

    /// ¬φ, by de Morgan's rules.
    pub(crate) fn negate(&mut self, formula: Formula) -> Result<Formula> {
        if let Some(known) = self.formula_facts(formula).negation {
            return Ok(known);
        }
        let node = self.formula(formula).dual();
        let node = node.try_map(self, |_, a| Ok(a), |store, part, _| store.negate(part))?;
        let negation = self.make_formula(node)?;
        self.formulas.nodes.facts_mut(formula.index()).negation = Some(negation);
        self.formulas.nodes.facts_mut(negation.index()).negation = Some(formula);
        Ok(negation)
    }

    /// φ(a), for the body φ of a binder.
    pub(crate) fn substitute(&mut self, body: Formula, a: Set) -> Result<Formula> {
        self.rename(body, 0, Renaming::Substitute(a), &mut FxHashMap::default())
    }

    /// Raises the free variables from the index `from` on, to make room for `by` new binders.
    pub(crate) fn raise(&mut self, formula: Formula, from: u32, by: u32) -> Result<Formula> {
        self.rename(formula, from, Renaming::Raise(by), &mut FxHashMap::default())
    }

    fn rename(
        &mut self,
        formula: Formula,
        from: u32,
        renaming: Renaming,
        done: &mut FxHashMap<(Formula, u32), Formula>,
    ) -> Result<Formula> {
        if self.scope(formula) <= from {
            return Ok(formula);
        }
        if let Some(&known) = done.get(&(formula, from)) {
            return Ok(known);
        }
        self.budget.work(8)?;
        let node = self.formula(formula).try_map(
            self,
            |_, argument| {
                Ok(match (argument, renaming) {
                    (Argument::Variable(i), Renaming::Substitute(a)) if i == from => {
                        Argument::Set(a)
                    }
                    (Argument::Variable(i), Renaming::Substitute(_)) if i > from => {
                        Argument::Variable(i - 1)
                    }
                    (Argument::Variable(i), Renaming::Raise(by)) if i >= from => {
                        Argument::Variable(i + by)
                    }
                    _ => argument,
                })
            },
            |store, part, binders| store.rename(part, from + binders, renaming, done),
        )?;
        let renamed = self.make_formula(node)?;
        done.insert((formula, from), renamed);
        Ok(renamed)
    }

    /// φ^γ of §9, in which L[γ] bounds every quantifier that was unbounded.
    pub(crate) fn relativize(&mut self, formula: Formula, gamma: Ordinal) -> Result<Formula> {
        let level = self.level(gamma)?;
        self.bound_by(formula, level)
    }

    fn bound_by(&mut self, formula: Formula, level: Set) -> Result<Formula> {
        if self.rank(formula) == 0 {
            return Ok(formula);
        }
        if let Some(&known) = self.formulas.relativized.get(&(formula, level)) {
            return Ok(known);
        }
        let node = match self.formula(formula) {
            FormulaNode::Unbounded(quantifier, body) => {
                FormulaNode::Bounded(quantifier, Argument::Set(level), body)
            }
            node => node,
        };
        let node =
            node.try_map(self, |_, a| Ok(a), |store, part, _| store.bound_by(part, level))?;
        let relativized = self.make_formula(node)?;
        self.formulas.relativized.insert((formula, level), relativized);
        Ok(relativized)
    }
}
