//! The witnesses of a node as data.

use serde::Serialize;

use crate::proof::Axiomatic;
use crate::spec::Value;
use crate::term::{self, Reason};
use crate::witness::{self, Inequality, Source};

/// The parts at which two ordinals first differ, the smaller first.
type Comparison = [String; 2];

#[derive(Serialize)]
pub(super) struct Witness {
    truism: Option<Truism>,
    index: Option<Comparison>,
    principal: Vec<u32>,
    bound: Option<Comparison>,
    rank: Option<u32>,
    height_control: Vec<Step>,
    rule_control: Vec<Step>,
    premises: Vec<Premise>,
}

#[derive(Serialize)]
struct Truism {
    reason: &'static str,
    term: String,
    instances: Vec<Instance>,
}

#[derive(Serialize)]
struct Instance {
    formula: String,
    index: String,
}

#[derive(Serialize)]
struct Step {
    ordinal: String,
    reason: &'static str,
    given: Option<String>,
}

#[derive(Serialize)]
struct Premise {
    node: usize,
    sources: Vec<Option<u32>>,
    descent: Comparison,
    h0: Comparison,
    control: Vec<Step>,
}

/// Writes a term.
pub(super) struct Terms<'a>(pub(super) &'a dyn Fn(Value) -> String);

impl Terms<'_> {
    pub(super) fn witness(&self, node: &witness::Node) -> Witness {
        let witness = &node.witness;
        Witness {
            truism: witness.truism.as_deref().map(|truism| self.truism(truism)),
            index: witness.index.map(|parts| self.comparison(parts)),
            principal: witness.principal.to_vec(),
            bound: witness.bound.map(|parts| self.comparison(parts)),
            rank: witness.rank,
            height_control: self.derivation(&witness.height_control),
            rule_control: self.derivation(&witness.rule_control),
            premises: node.premises.iter().map(|premise| self.premise(premise)).collect(),
        }
    }

    fn comparison(&self, Inequality(left, right): Inequality) -> Comparison {
        [left, right].map(Value::Ordinal).map(self.0)
    }

    fn truism(&self, truism: &witness::Truism) -> Truism {
        let (reason, term) = match truism.origin {
            Axiomatic::ExcludedMiddle(theta) => ("excluded_middle", Value::Formula(theta)),
            Axiomatic::Successor(a) => ("successor", Value::Set(a)),
        };
        let instances = truism.instances.iter().map(|&(formula, a)| Instance {
            formula: self.0(Value::Formula(formula)),
            index: self.0(Value::Set(a)),
        });
        Truism { reason, term: self.0(term), instances: instances.collect() }
    }

    fn derivation(&self, steps: &[term::Step]) -> Vec<Step> {
        let steps = steps.iter().map(|step| {
            let (reason, given) = match step.reason {
                Reason::AtMost(given) => ("at_most", Some(self.0(Value::Ordinal(given)))),
                Reason::Collapse => ("collapse", None),
                Reason::Support => ("support", None),
            };
            Step { ordinal: self.0(Value::Ordinal(step.ordinal)), reason, given }
        });
        steps.collect()
    }

    fn premise(&self, witness::Premise { node, witness, .. }: &witness::Premise) -> Premise {
        let sources = witness.sources.iter().map(|source| match *source {
            Source::Conclusion(position) => Some(position),
            Source::Side => None,
        });
        Premise {
            node: *node,
            sources: sources.collect(),
            descent: self.comparison(witness.descent),
            h0: self.comparison(witness.h0),
            control: self.derivation(&witness.control),
        }
    }
}
