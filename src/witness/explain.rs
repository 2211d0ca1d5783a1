//! The witnesses of a node as sentences, whose terms a printer fills in.

use super::{Condition, Inequality, Node, Premise, Source, Truism, Unfolding};
use crate::proof::{Axiomatic, Engine, Rule};
use crate::term::{Formula, Ordinal, OrdinalNode, Reason, Set, Step, Support, Term};

/// Part of a sentence. The text carries its own spaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Text(&'static str),
    Number(u32),
    Term(Term),
    /// A set of stages, to be printed in braces.
    Stages(Support),
}

macro_rules! pieces_from {
    ($($kind:ty => $piece:expr,)*) => {
        $(impl From<$kind> for Piece {
            fn from(value: $kind) -> Self {
                $piece(value)
            }
        })*
    };
}

pieces_from! {
    &'static str => Piece::Text,
    u32 => Piece::Number,
    Support => Piece::Stages,
    Ordinal => |s| Piece::Term(Term::Ordinal(s)),
    Set => |a| Piece::Term(Term::Set(a)),
    Formula => |formula| Piece::Term(Term::Formula(formula)),
}

macro_rules! sentence {
    ($($piece:expr),*) => { vec![$(Piece::from($piece)),*] };
}

type Sentence = Vec<Piece>;

/// One line of the witness for a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fact {
    pub(crate) condition: Condition,
    /// The index of the premise that it is about, if any.
    pub(crate) premise: Option<Set>,
    pub(crate) pieces: Sentence,
}

impl Engine {
    /// The witnesses at one node of a checked unfolding, in the order of the conditions. Each
    /// condition has at least one line. Positions count from 0 in [`Engine::formulas`].
    pub(crate) fn explain(&self, unfolding: &Unfolding, position: usize) -> Vec<Fact> {
        let node = &unfolding.nodes[position];
        let mut facts = Vec::new();
        let mut record = |premise, lines: Vec<(Condition, Vec<Sentence>)>| {
            for (condition, sentences) in lines {
                facts.extend(sentences.into_iter().map(|pieces| Fact {
                    condition,
                    premise,
                    pieces,
                }));
            }
        };
        record(None, self.explain_node(node));
        for premise in &node.premises {
            record(
                Some(premise.index),
                self.explain_premise(node, premise, &unfolding.nodes[premise.node]),
            );
        }
        let void =
            if node.complete { "nothing to show" } else { "nothing to show within the fragment" };
        for condition in [Condition::L, Condition::C2, Condition::H3] {
            if facts.iter().all(|fact| fact.condition != condition) {
                facts.push(Fact { condition, premise: None, pieces: sentence![void] });
            }
        }
        facts.sort_by_key(|fact| fact.condition);
        facts
    }

    fn explain_node(&self, node: &Node) -> Vec<(Condition, Vec<Sentence>)> {
        let Node { labels, rule, ref witness, .. } = *node;
        let compared = |pair: Option<_>, why: Option<_>| Some(inequality(pair?, why?));
        let mut valid = match rule {
            Rule::True(_) => witness.truism.as_deref().map(truism).unwrap_or_default(),
            Rule::And(formula) => vec![sentence![formula, " is conjunctive"]],
            Rule::Or(formula, a) => vec![sentence![formula, " is disjunctive, with the index ", a]],
            Rule::Cut(formula) => vec![sentence![formula, " is closed"]],
            Rule::Ref(formula) => vec![sentence![formula, " reflects a bounded matrix"]],
            Rule::Rep(a) => vec![sentence![a, " is a term"]],
        };
        valid.extend(compared(self.index_comparison(rule), witness.index));

        let principal = self.principal_formulas(rule).into_iter().zip(&witness.principal);
        let mut local: Vec<_> = principal
            .map(|(formula, &position)| {
                sentence![formula, " is formula ", position, " of the sequent"]
            })
            .collect();
        local.extend(compared(self.bound_comparison(rule, labels.height), witness.bound));

        let cut = match witness.rank {
            Some(rank) => sentence!["the cut formula has rank ", rank, " < ", labels.cut_rank],
            None => sentence!["the rule is no cut"],
        };
        let derivation = |steps| self.explain_derivation(steps, labels.h0, labels.h1, None);
        vec![
            (Condition::Rule, valid),
            (Condition::L, local),
            (Condition::C1, vec![cut]),
            (Condition::H1, derivation(&witness.height_control)),
            (Condition::H2, derivation(&witness.rule_control)),
        ]
    }

    fn explain_premise(
        &self,
        node: &Node,
        premise: &Premise,
        above: &Node,
    ) -> Vec<(Condition, Vec<Sentence>)> {
        let (labels, above, witness) = (node.labels, above.labels, &premise.witness);
        let mut local = vec![inequality((above.height, labels.height), witness.descent)];
        let mut kept = Vec::new();
        for (&formula, source) in self.formulas(above.sequent).iter().zip(&witness.sources) {
            match *source {
                Source::Side => local.push(sentence![formula, " is added by the rule"]),
                Source::Conclusion(position) if kept.is_empty() => {
                    kept = sentence!["it keeps these formulas of the conclusion: ", position];
                }
                Source::Conclusion(position) => kept.extend(sentence![", ", position]),
            }
        }
        local.extend((!kept.is_empty()).then_some(kept));

        let mut control = vec![inequality((above.h0, labels.h0), witness.h0)];
        let support =
            Some(self.set_support(premise.index)).filter(|&support| support != Support::EMPTY);
        control.extend(self.explain_derivation(&witness.control, labels.h0, labels.h1, support));
        vec![
            (Condition::L, local),
            (Condition::C2, vec![sentence![above.cut_rank, " ≤ ", labels.cut_rank]]),
            (Condition::H3, control),
        ]
    }

    fn explain_derivation(
        &self,
        steps: &[Step],
        t: Ordinal,
        x: Support,
        more: Option<Support>,
    ) -> Vec<Sentence> {
        if steps.is_empty() {
            return vec![sentence!["there are no stages to control"]];
        }
        let mut heading = sentence!["these lie in H(", t, ", ", x];
        heading.extend(more.into_iter().flat_map(|more| sentence![" ∪ ", more]));
        heading.push("):".into());
        let lines =
            steps.iter().map(|&Step { ordinal, reason }| match (reason, self.ordinal(ordinal)) {
                (Reason::AtMost(bound), _) if bound == ordinal => {
                    sentence![ordinal, ", which is given"]
                }
                (Reason::AtMost(bound), _) => {
                    sentence![ordinal, ", which is below the given ", bound]
                }
                (Reason::Collapse, OrdinalNode::ThetaBar(r)) => {
                    sentence![ordinal, ", the collapse of ", r, " ≤ ", t]
                }
                _ => sentence![ordinal, ", by its support ", self.ordinal_support(ordinal)],
            });
        std::iter::once(heading).chain(lines).collect()
    }
}

fn inequality((s, t): (Ordinal, Ordinal), Inequality(left, right): Inequality) -> Sentence {
    if s == t {
        sentence![s, " = ", t]
    } else if (left, right) == (s, t) {
        sentence![s, " < ", t]
    } else {
        sentence![s, " < ", t, ", as they first differ in ", left, " < ", right]
    }
}

fn truism(truism: &Truism) -> Vec<Sentence> {
    let mut lines = vec![match truism.origin {
        Axiomatic::ExcludedMiddle(theta) => sentence!["excluded middle for ", theta],
        Axiomatic::Successor(a) => sentence!["the successor lemma for ", a],
    }];
    for &(formula, a) in &truism.instances {
        lines.push(sentence!["the instance ", a, " of the conjunction ", formula]);
    }
    lines.extend(truism.holds.map(|formula| sentence![formula, " holds by evaluation"]));
    lines
}
