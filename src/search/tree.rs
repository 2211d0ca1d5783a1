//! The nodes of the search tree and their labels (4.5).

use num_bigint::BigUint;

use super::SearchTree;
use crate::term::{Error, Formula, IndexSet, Ordinal, Path, Result, Set};

/// What the search does at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// At the length 2n, the child 0 adds ¬Ax(n).
    Axiom(usize),
    /// The scheduled formula φ is conjunctive, and each child a ∈ ι(φ) adds φ_a.
    Conjunction(Formula),
    /// The scheduled formula φ is disjunctive, and the child 0 adds φ_b for the scheduled b.
    Disjunction(Formula, Set),
    /// The scheduled b is not in ι(φ), and the child 0 adds nothing.
    Repeat(Formula, Set),
}

/// How the label of a node extends that of its parent.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    added: Option<Formula>,
}

impl SearchTree {
    /// Fails unless σ ∈ S_X.
    pub(crate) fn require_node(&mut self, sigma: Path) -> Result<()> {
        let mut pending = Vec::new();
        let mut known = sigma;
        while !self.nodes.contains_key(&known)
            && let Some((parent, entry)) = self.split_last(known)
        {
            pending.push((parent, entry, known));
            known = parent;
        }
        for (parent, entry, node) in pending.into_iter().rev() {
            let step = self.step(parent)?;
            if !self.contains(self.children(step), entry) {
                return Err(Error::NotANode { parent, entry });
            }
            let added = match step {
                Step::Axiom(n) => {
                    let axiom = self.axiom(&n.into())?;
                    Some(self.negate(axiom)?)
                }
                Step::Conjunction(formula) => Some(self.instance(formula, entry)?),
                Step::Disjunction(formula, b) => Some(self.instance(formula, b)?),
                Step::Repeat(..) => None,
            };
            self.nodes.insert(node, Entry { added });
        }
        Ok(())
    }

    /// Whether σ ∈ S_X.
    pub(crate) fn is_node(&mut self, sigma: Path) -> Result<bool> {
        match self.require_node(sigma) {
            Err(Error::NotANode { .. }) => Ok(false),
            other => other.map(|()| true),
        }
    }

    /// The formula by which the label of a node extends that of its parent.
    pub(crate) fn added(&mut self, sigma: Path) -> Result<Option<Formula>> {
        self.require_node(sigma)?;
        Ok(self.nodes.get(&sigma).and_then(|entry| entry.added))
    }

    /// l_X(σ), with its repetitions.
    pub(crate) fn label(&mut self, mut sigma: Path) -> Result<Vec<Formula>> {
        self.require_node(sigma)?;
        let len = self.path_len(sigma);
        self.budget.work(4 * len)?;
        let mut label = Vec::with_capacity(len);
        while let Some((parent, _)) = self.split_last(sigma) {
            label.extend(self.nodes[&sigma].added);
            sigma = parent;
        }
        label.reverse();
        Ok(label)
    }

    /// What the search does at the node σ.
    pub(crate) fn step(&mut self, sigma: Path) -> Result<Step> {
        self.require_node(sigma)?;
        let len = self.path_len(sigma);
        if len.is_multiple_of(2) {
            return Ok(Step::Axiom(len / 2));
        }
        if let Some(&known) = self.steps.get(&sigma) {
            return Ok(known);
        }
        // At the length 2n + 1 the label has more than n formulas, and π₀(n) ≤ n.
        let [position, prefix, code] = self.settings.triple(len / 2);
        let formula = self.label(sigma)?[position];
        let step = if self.is_conjunctive(formula) {
            Step::Conjunction(formula)
        } else {
            let stages = self.path_support(self.restrict(sigma, prefix));
            let b = self.en(stages, &BigUint::from(code))?;
            if self.is_index(formula, b) {
                Step::Disjunction(formula, b)
            } else {
                Step::Repeat(formula, b)
            }
        };
        self.steps.insert(sigma, step);
        Ok(step)
    }

    /// The entries by which a node with this step extends.
    pub(crate) fn children(&self, step: Step) -> IndexSet {
        match step {
            Step::Conjunction(formula) => self.index_set(formula),
            _ => IndexSet::Single(Set::ZERO),
        }
    }

    /// `Eps(σ)`, for a node σ.
    pub(crate) fn big_eps(&mut self, sigma: Path) -> Result<Ordinal> {
        self.require_node(sigma)?;
        self.big_eps_of_node(sigma)
    }
}
