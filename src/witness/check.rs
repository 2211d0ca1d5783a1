//! Checks an unfolding: its witnesses (6.1, 7.3, 7.10, 8.7), and that it is the one of its code.

use std::fmt;

use thiserror::Error;

use super::{Inequality, Node, Premise, Source, Truism, Unfolding};
use crate::proof::{Axiomatic, Engine, Labels, Rule, Sequent};
use crate::term::{self, Ordinal, Path, Truth};

/// What a node of a fragment has to meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Condition {
    /// Its rule is a rule (6.1).
    Rule,
    L,
    C1,
    C2,
    H1,
    H2,
    H3,
    /// Its labels are those that the code and the settings give.
    Labels,
    /// It stands where it says, and shows the premises that the extent asks for.
    Shape,
}

impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Rule => formatter.write_str("rule"),
            Self::Labels => formatter.write_str("labels"),
            Self::Shape => formatter.write_str("shape"),
            _ => write!(formatter, "({self:?})"),
        }
    }
}

/// A condition that fails at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("{condition} fails at node {node}: {cause}")]
pub(crate) struct Violation {
    /// The position among the nodes of the fragment.
    pub(crate) node: usize,
    pub(crate) path: Path,
    pub(crate) condition: Condition,
    pub(crate) cause: &'static str,
}

/// Why there is no checked fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
pub(crate) enum Failure {
    #[error(transparent)]
    Engine(#[from] term::Error),
    #[error(transparent)]
    Violation(#[from] Violation),
}

type Verdict = Result<(), Failure>;

/// The node at which conditions are being checked.
#[derive(Clone, Copy)]
pub(super) struct Site(pub(super) usize, pub(super) Path);

impl Site {
    pub(super) fn require(self, holds: bool, condition: Condition, cause: &'static str) -> Verdict {
        let Self(node, path) = self;
        if holds { Ok(()) } else { Err(Violation { node, path, condition, cause }.into()) }
    }
}

impl Engine {
    /// Checks the local correctness of each node from the labels and witnesses that the fragment
    /// records. No code is evaluated.
    pub(super) fn check_conditions(&mut self, unfolding: &Unfolding) -> Verdict {
        for (position, node) in unfolding.nodes.iter().enumerate() {
            let site = Site(position, node.path);
            self.check_rule(site, node)?;
            self.check_node(site, node)?;
            for premise in &node.premises {
                let above = unfolding.nodes.get(premise.node);
                let shown = above.filter(|_| self.contains(self.arity(node.rule), premise.index));
                site.require(
                    shown.is_some(),
                    Condition::Shape,
                    "a premise is not in the arity of the rule",
                )?;
                shown.map_or(Ok(()), |above| {
                    self.check_premise(site, node, premise, above.labels)
                })?;
            }
        }
        Ok(())
    }

    fn check_rule(&mut self, site: Site, node: &Node) -> Verdict {
        let require = |holds, cause| site.require(holds, Condition::Rule, cause);
        let witness = &node.witness;
        let closed =
            self.principal_formulas(node.rule).iter().all(|&formula| self.scope(formula) == 0);
        require(closed, "a principal formula is not closed")?;
        let is_leaf = matches!(node.rule, Rule::True(_));
        require(is_leaf == witness.truism.is_some(), "exactly the leaves have a reason for truth")?;
        require(
            self.compares(witness.index, self.index_comparison(node.rule), true),
            "the stages of the index are not shown to be below the bound",
        )?;
        match node.rule {
            Rule::True(formulas) => witness
                .truism
                .iter()
                .try_for_each(|truism| self.check_truism(site, formulas, truism)),
            Rule::And(formula) => {
                require(self.is_conjunctive(formula), "And needs a conjunctive formula")
            }
            Rule::Or(formula, a) => {
                require(!self.is_conjunctive(formula), "Or needs a disjunctive formula")?;
                require(self.is_index(formula, a), "Or needs an index of its formula")
            }
            Rule::Cut(formula) => {
                require(self.scope(formula) == 0, "the cut formula is not closed")
            }
            Rule::Ref(formula) => match self.reflected(formula) {
                Err(term::Error::NotReflection(_)) => {
                    require(false, "Ref needs a reflection formula")
                }
                other => Ok(other.map(drop)?),
            },
            Rule::Rep(_) => Ok(()),
        }
    }

    fn check_truism(&mut self, site: Site, claimed: Sequent, truism: &Truism) -> Verdict {
        let require = |holds, cause| site.require(holds, Condition::Rule, cause);
        if let Axiomatic::ExcludedMiddle(theta) = truism.origin {
            require(self.require_bounded(theta, 0).is_ok(), "True needs closed bounded formulas")?;
        }
        let origin = self.axiomatic_formulas(truism.origin)?;
        let mut formulas = self.sequent_of(origin)?;
        for &(formula, a) in &truism.instances {
            require(
                self.position(formulas, formula).is_some()
                    && self.is_conjunctive(formula)
                    && self.is_index(formula, a),
                "a step of the reason for truth takes no instance of a conjunction in the leaf",
            )?;
            let instance = self.instance(formula, a)?;
            formulas = self.replace(formulas, formula, instance)?;
        }
        require(
            formulas == claimed,
            "the reason for truth gives other formulas than the rule has",
        )?;
        let Some(formula) = truism.holds else {
            return Ok(());
        };
        require(
            self.position(claimed, formula).is_some() && self.truth(formula)? == Truth::True,
            "the formula that is said to hold is not a true formula of the leaf",
        )
    }

    fn check_node(&mut self, site: Site, node: &Node) -> Verdict {
        let Node { labels, rule, ref witness, .. } = *node;
        let sequent = self.formulas(labels.sequent);
        let found =
            witness.principal.iter().map(|&position| sequent.get(position as usize).copied());
        site.require(
            found.eq(self.principal_formulas(rule).into_iter().map(Some)),
            Condition::L,
            "a principal formula is not at its position in the sequent",
        )?;
        let strict = !matches!(rule, Rule::Ref(_));
        site.require(
            self.compares(witness.bound, self.bound_comparison(rule, labels.height), strict),
            Condition::L,
            if strict {
                "the stages of the index are not shown to be below the height"
            } else {
                "the height of Ref is not shown to be at least Omega"
            },
        )?;
        let rank = match rule {
            Rule::Cut(formula) => Some(self.rank(formula)),
            _ => None,
        };
        site.require(
            witness.rank == rank && rank.is_none_or(|rank| rank < labels.cut_rank),
            Condition::C1,
            "the rank of the cut formula is not shown to be below the cut rank",
        )?;
        site.require(
            self.derives(&witness.height_control, &[labels.height], labels.h0, labels.h1)?,
            Condition::H1,
            "the height is not derived in H",
        )?;
        let support = self.stages(self.controlled_support(rule));
        site.require(
            self.derives(&witness.rule_control, support, labels.h0, labels.h1)?,
            Condition::H2,
            "the stages of the rule are not derived in H",
        )
    }

    fn check_premise(
        &mut self,
        site: Site,
        node: &Node,
        premise: &Premise,
        above: Labels,
    ) -> Verdict {
        let (labels, witness) = (node.labels, &premise.witness);
        let side = self.side_formula(node.rule, premise.index)?;
        let conclusion = self.formulas(labels.sequent);
        let found = witness.sources.iter().map(|&source| match source {
            Source::Conclusion(position) => conclusion.get(position as usize).copied(),
            Source::Side => side,
        });
        site.require(
            found.eq(self.formulas(above.sequent).iter().copied().map(Some)),
            Condition::L,
            "a formula of a premise is not at its position in the conclusion, nor added by the rule",
        )?;
        site.require(
            self.compares(Some(witness.descent), Some((above.height, labels.height)), true),
            Condition::L,
            "the height of a premise is not shown to be smaller",
        )?;
        site.require(
            above.cut_rank <= labels.cut_rank,
            Condition::C2,
            "a premise has a larger cut rank",
        )?;
        site.require(
            self.compares(Some(witness.h0), Some((above.h0, labels.h0)), false),
            Condition::H3,
            "h0 of a premise is not shown to be at most h0 of the conclusion",
        )?;
        let support = self.set_support(premise.index);
        let x = self.union(labels.h1, support)?;
        site.require(
            self.derives(&witness.control, self.stages(above.h1), labels.h0, x)?,
            Condition::H3,
            "h1 of a premise is not derived in H",
        )
    }

    /// Whether there is a witness exactly where two ordinals are to be compared, and it shows
    /// the first to be smaller, or at most equal.
    fn compares(
        &self,
        witness: Option<Inequality>,
        pair: Option<(Ordinal, Ordinal)>,
        strict: bool,
    ) -> bool {
        witness == pair.map(|(s, t)| self.inequality(s, t))
            && witness
                .is_none_or(|Inequality(s, t)| self.compare(s, t).is_lt() || (!strict && s == t))
    }

    /// Checks that the nodes are those of the code within the extent, with the labels that the
    /// clauses of the operators give them, and records the code of each.
    pub(super) fn check_labels(&mut self, unfolding: &mut Unfolding) -> Verdict {
        let mut expected = vec![(Path::EMPTY, None, unfolding.code)];
        for (position, node) in unfolding.nodes.iter_mut().enumerate() {
            let site = Site(position, node.path);
            let place = expected.get(position).copied();
            site.require(
                place.is_some_and(|(path, parent, _)| (path, parent) == (node.path, node.parent)),
                Condition::Shape,
                "the path is not the next one in the fragment",
            )?;
            let code = expected[position].2;
            node.code = code;
            let (labels, rule) = (self.labels(code), self.rule(code)?);
            for (same, cause) in [
                (labels.sequent == node.labels.sequent, "the code has another sequent"),
                (rule == node.rule, "the code has another rule"),
                (labels.height == node.labels.height, "the code has another height"),
                (labels.cut_rank == node.labels.cut_rank, "the code has another cut rank"),
                (labels.h0 == node.labels.h0, "the code has another h0"),
                (labels.h1 == node.labels.h1, "the code has another h1"),
            ] {
                site.require(same, Condition::Labels, cause)?;
            }
            let arity = self.arity(rule);
            let shown =
                unfolding.extent.shown(self, node.path, arity, matches!(rule, Rule::And(_)))?;
            let listed = node.premises.iter().map(|premise| (premise.index, premise.node));
            site.require(
                listed.eq(shown.iter().copied().zip(expected.len()..))
                    && node.complete == (self.size(arity) == Some(shown.len() as u128)),
                Condition::Shape,
                "the premises are not those that the extent shows",
            )?;
            for &index in shown.iter() {
                expected.push((
                    self.extend(node.path, index)?,
                    Some(position),
                    self.premise(code, index)?,
                ));
            }
        }
        match expected.get(unfolding.nodes.len()) {
            Some(&(path, ..)) => Site(unfolding.nodes.len(), path).require(
                false,
                Condition::Shape,
                "the node is missing",
            ),
            None => Ok(()),
        }
    }
}
