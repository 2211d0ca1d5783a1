//! What a fragment records.

use std::rc::Rc;

use super::SearchFragment;
use crate::proof::{Axiomatic, Code, Engine, Labels, Rule};
use crate::term::{
    Derivation, Formula, IndexSet, Limit, Ordinal, Path, Result, Set, Store, Support,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fragment {
    Unfolding(Unfolding),
    Search(SearchFragment),
}

/// Which nodes a fragment shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// The levels 0 to `depth`. `And` shows the first `width` indices that en(`stages`, ·) gives.
    Depth { depth: usize, width: usize, stages: Support },
    /// The initial segments of one path.
    Along(Path),
}

/// Part of the interpretation [P] of a code (7.2).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unfolding {
    pub(crate) code: Code,
    pub(crate) extent: Extent,
    /// Breadth first, from the root.
    pub(crate) nodes: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) path: Path,
    pub(crate) parent: Option<usize>,
    /// n̄(P, path).
    pub(crate) code: Code,
    pub(crate) labels: Labels,
    pub(crate) rule: Rule,
    /// The premises that the fragment shows.
    pub(crate) premises: Vec<Premise>,
    /// Whether those are all the premises of the rule.
    pub(crate) complete: bool,
    pub(crate) witness: NodeWitness,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Premise {
    pub(crate) index: Set,
    /// Its position among the nodes.
    pub(crate) node: usize,
    pub(crate) witness: PremiseWitness,
}

/// The witnesses for the conditions that speak of one node alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NodeWitness {
    /// 6.1 for `True`.
    pub(crate) truism: Option<Box<Truism>>,
    /// 6.1 for `Or(φ, a)`, where ι(φ) is bounded by a stage: the largest stage of a is below it.
    pub(crate) index: Option<Inequality>,
    /// (L): where each principal formula stands in the sequent.
    pub(crate) principal: Box<[u32]>,
    /// (L): for `Or(φ, a)` the largest stage of a is below o, and for `Ref` Ω ≤ o.
    pub(crate) bound: Option<Inequality>,
    /// (C1): the rank of the cut formula, which is below d.
    pub(crate) rank: Option<u32>,
    /// (H1): a derivation of o in H_P(∅).
    pub(crate) height_control: Derivation,
    /// (H2): a derivation in H_P(∅) of the support that the rule mentions.
    pub(crate) rule_control: Derivation,
}

/// The witnesses for the conditions that relate a node to its premise a. (C2) compares two
/// numbers among the labels, which are their own witness.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PremiseWitness {
    /// (L): where each formula of the premise comes from.
    pub(crate) sources: Box<[Source]>,
    /// (L): the height goes down.
    pub(crate) descent: Inequality,
    /// (H3): h₀ does not go up.
    pub(crate) h0: Inequality,
    /// (H3): a derivation of the premise's h₁ in H_P(supp a).
    pub(crate) control: Derivation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// This position in the conclusion.
    Conclusion(u32),
    /// The formula that the rule adds.
    Side,
}

/// The parts at which two ordinals first differ, and which decide their order. For equal ordinals
/// these are the ordinals themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Inequality(pub(crate) Ordinal, pub(crate) Ordinal);

/// Why one of the formulas of a `True` leaf is true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Truism {
    pub(crate) origin: Axiomatic,
    /// The conjunctions φ that were then replaced by an instance φ_a, in this order.
    pub(crate) instances: Vec<(Formula, Set)>,
    /// A formula that evaluation shows to be true, where it finds one.
    pub(crate) holds: Option<Formula>,
}

impl Extent {
    /// The children that are shown of the node at `path`, whose children are `indices`. Only
    /// those of a conjunction are cut down to the width.
    pub(super) fn shown(
        self,
        store: &mut Store,
        path: Path,
        indices: IndexSet,
        conjunction: bool,
    ) -> Result<Rc<[Set]>> {
        let level = store.path_len(path);
        match self {
            Self::Depth { depth, .. } if level >= depth => Ok(Rc::new([])),
            Self::Depth { width, stages, .. } => {
                let width = if conjunction { width.min(store.limits().nodes) } else { 2 };
                store.sample(indices, stages, width)
            }
            Self::Along(whole) => {
                store.budget.work(store.path_len(whole))?;
                let next = store.restrict(whole, level + 1);
                Ok(store
                    .split_last(next)
                    .filter(|_| next != path)
                    .map(|(_, a)| a)
                    .into_iter()
                    .collect())
            }
        }
    }
}

/// Accounts for a fragment that has grown to `count` nodes, by one of this many bytes.
pub(super) fn grow(store: &mut Store, count: usize, bytes: usize) -> Result<()> {
    let limit = store.limits().nodes;
    if count > limit {
        return Err(Limit::Nodes(limit).into());
    }
    Ok(store.budget.memory(bytes)?)
}

impl Engine {
    /// The two ordinals that 6.1 compares for a rule, the smaller first.
    pub(super) fn index_comparison(&self, rule: Rule) -> Option<(Ordinal, Ordinal)> {
        match rule {
            Rule::Or(formula, a) => match self.index_set(formula) {
                IndexSet::Below(stage) => Some((*self.stages(self.set_support(a)).last()?, stage)),
                _ => None,
            },
            _ => None,
        }
    }

    /// The two ordinals that the side condition of (L) compares, the smaller first.
    pub(super) fn bound_comparison(
        &self,
        rule: Rule,
        height: Ordinal,
    ) -> Option<(Ordinal, Ordinal)> {
        match rule {
            Rule::Or(_, a) => Some((*self.stages(self.set_support(a)).last()?, height)),
            Rule::Ref(_) => Some((Ordinal::OMEGA, height)),
            _ => None,
        }
    }

    /// The stages that (H2) wants in H_P(∅).
    pub(super) fn controlled_support(&self, rule: Rule) -> Support {
        match rule {
            Rule::And(formula) => self.formula_support(formula),
            Rule::Or(_, a) | Rule::Rep(a) => self.set_support(a),
            Rule::True(_) | Rule::Cut(_) | Rule::Ref(_) => Support::EMPTY,
        }
    }
}
