//! The table of codes, and the recursions of 7.6 over it.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::basic::Place;
use super::{Clause, Engine, Rule, Sequent};
use crate::term::intern::{Interner, id};
use crate::term::{Error, Formula, Ordinal, Path, Result, Set, Support};

id! {
    /// A (u, α)-code.
    Code
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum CodeNode {
    /// P σ (7.1).
    Basic(Path),
    /// I_{φ,a} P (7.11).
    Invert(Formula, Set, Code),
    /// R_φ P₀ P₁ (7.12).
    Reduce(Formula, Code, Code),
    /// E P (7.13).
    Eliminate(Code),
    /// B_{φ,γ} P (9.2).
    Bound(Formula, Ordinal, Code),
    /// C_t P (9.5).
    Collapse(Ordinal, Code),
}

impl CodeNode {
    /// The argument whose last rule decides that of this code.
    pub(crate) fn main_argument(self) -> Option<Code> {
        match self {
            Self::Basic(_) => None,
            Self::Invert(_, _, proof)
            | Self::Reduce(_, proof, _)
            | Self::Eliminate(proof)
            | Self::Bound(_, _, proof)
            | Self::Collapse(_, proof) => Some(proof),
        }
    }

    pub(crate) fn arguments(self) -> impl Iterator<Item = Code> {
        let second = if let Self::Reduce(_, _, proof) = self { Some(proof) } else { None };
        self.main_argument().into_iter().chain(second)
    }
}

/// What the first recursion of 7.6 gives a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Labels {
    /// l.
    pub(crate) sequent: Sequent,
    /// o.
    pub(crate) height: Ordinal,
    /// d.
    pub(crate) cut_rank: u32,
    pub(crate) h0: Ordinal,
    pub(crate) h1: Support,
}

struct Facts {
    labels: Labels,
    nesting: u32,
    last: Option<(Rule, Clause)>,
    /// The premises 0 and 1, which are nearly all that are asked for. With their ids stored plus
    /// one, an entry of the table takes 64 bytes.
    premises: [Option<NonZeroU32>; 2],
}

#[derive(Default)]
pub(super) struct Table {
    nodes: Interner<CodeNode, Facts>,
    other_premises: FxHashMap<(Code, Set), Code>,
    pub(super) places: FxHashMap<Path, Place>,
    pub(super) controlled: FxHashMap<(Ordinal, Support), bool>,
}

impl Engine {
    /// The outermost constructor of a code.
    pub(crate) fn code_node(&self, code: Code) -> CodeNode {
        self.codes.nodes.node(code.index())
    }

    pub(crate) fn labels(&self, code: Code) -> Labels {
        self.codes.nodes.facts(code.index()).labels
    }

    fn code_nesting(&self, code: Code) -> u32 {
        self.codes.nodes.facts(code.index()).nesting
    }

    /// How many distinct codes have been met.
    pub(crate) fn code_count(&self) -> usize {
        self.codes.nodes.len()
    }

    /// The code with this constructor, if its side conditions hold.
    pub(crate) fn make_code(&mut self, node: CodeNode) -> Result<Code> {
        let argument = node.main_argument();
        let known = match argument {
            Some(proof) => self.codes.nodes.find_above(proof.index(), node),
            None => self.codes.nodes.find(node),
        };
        if let Some(id) = known {
            return Ok(Code(id));
        }
        let mut deepest = argument.map_or(0, |proof| self.code_nesting(proof));
        let labels = match node {
            CodeNode::Basic(sigma) => self.basic_labels(sigma)?,
            CodeNode::Invert(formula, a, proof) => self.inversion_labels(formula, a, proof)?,
            CodeNode::Reduce(formula, left, right) => {
                deepest = deepest.max(self.code_nesting(right));
                self.reduction_labels(formula, left, right)?
            }
            CodeNode::Eliminate(proof) => self.elimination_labels(proof)?,
            CodeNode::Bound(formula, gamma, proof) => {
                self.bounding_labels(formula, gamma, proof)?
            }
            CodeNode::Collapse(t, proof) => self.collapsing_labels(t, proof)?,
        };
        let nesting = self.budget.term(deepest)?;
        let facts = Facts { labels, nesting, last: None, premises: [None; 2] };
        Ok(Code(match argument {
            Some(proof) => self.codes.nodes.push_above(proof.index(), node, facts),
            None => self.codes.nodes.push(node, facts),
        }))
    }

    /// r(P).
    pub(crate) fn rule(&mut self, code: Code) -> Result<Rule> {
        Ok(self.last_step(code)?.0)
    }

    /// The clause that applies at each operator of a code, from the outermost to the basic code.
    pub(crate) fn clauses(&mut self, code: Code) -> Result<Vec<Clause>> {
        self.spine(code).into_iter().map(|code| Ok(self.last_step(code)?.1)).collect()
    }

    /// A code, its main argument, the main argument of that, and so on.
    pub(crate) fn spine(&self, code: Code) -> Vec<Code> {
        std::iter::successors(Some(code), |&code| self.code_node(code).main_argument()).collect()
    }

    /// The last rule of a code, and the clause of its outermost operator that gives it.
    pub(crate) fn last_step(&mut self, code: Code) -> Result<(Rule, Clause)> {
        if let Some(known) = self.codes.nodes.facts(code.index()).last {
            return Ok(known);
        }
        let last = match self.code_node(code) {
            CodeNode::Basic(sigma) => self.basic_rule(sigma),
            CodeNode::Invert(formula, a, proof) => self.inversion_rule(formula, a, proof),
            CodeNode::Reduce(formula, left, _) => self.reduction_rule(formula, left),
            CodeNode::Eliminate(proof) => self.elimination_rule(proof),
            CodeNode::Bound(formula, gamma, proof) => self.bounding_rule(formula, gamma, proof),
            CodeNode::Collapse(t, proof) => self.collapsing_rule(t, proof),
        }?;
        self.codes.nodes.facts_mut(code.index()).last = Some(last);
        Ok(last)
    }

    /// n̄(P, σ) of 7.2, along premises only.
    pub(crate) fn at(&mut self, mut code: Code, sigma: Path) -> Result<Code> {
        for (len, entry) in self.entries(sigma).into_iter().enumerate() {
            let rule = self.rule(code)?;
            if !self.contains(self.arity(rule), entry) {
                return Err(Error::NotAPremise { parent: self.restrict(sigma, len), entry });
            }
            code = self.next(code, entry)?;
        }
        Ok(code)
    }

    /// n(P, a), for a ∈ ι(P).
    pub(crate) fn premise(&mut self, code: Code, a: Set) -> Result<Code> {
        let sigma = self.extend(Path::EMPTY, a)?;
        self.at(code, sigma)
    }

    /// n(P, a), where a is known to be in ι(P).
    pub(super) fn next(&mut self, code: Code, a: Set) -> Result<Code> {
        let known = match self.codes.nodes.facts(code.index()).premises.get(a.index()) {
            Some(slot) => slot.map(|successor| Code(successor.get() - 1)),
            None => self.codes.other_premises.get(&(code, a)).copied(),
        };
        if let Some(known) = known {
            return Ok(known);
        }
        let premise = match self.code_node(code) {
            CodeNode::Basic(sigma) => self.basic_premise(sigma, a),
            CodeNode::Invert(formula, b, proof) => self.inversion_premise(formula, b, proof, a),
            CodeNode::Reduce(formula, left, right) => {
                self.reduction_premise(formula, left, right, a)
            }
            CodeNode::Eliminate(proof) => self.elimination_premise(proof, a),
            CodeNode::Bound(formula, gamma, proof) => {
                self.bounding_premise(formula, gamma, proof, a)
            }
            CodeNode::Collapse(t, proof) => self.collapsing_premise(t, proof, a),
        }?;
        match self.codes.nodes.facts_mut(code.index()).premises.get_mut(a.index()) {
            Some(slot) => *slot = NonZeroU32::new(premise.0 + 1),
            None => {
                self.budget.memory(0)?;
                self.codes.other_premises.insert((code, a), premise);
            }
        }
        Ok(premise)
    }
}
