//! Unfolds a code, and finds the witnesses at each node.
//!
//! Where a condition fails, its witness is left empty or wrong, and the checker says so.

use super::fragment::grow;
use super::{
    Extent, Failure, Inequality, Node, NodeWitness, Premise, PremiseWitness, Source, Truism,
    Unfolding,
};
use crate::proof::{Clause, Code, CodeNode, Engine, Labels, Rule};
use crate::term::cantor::Cantor;
use crate::term::{Derivation, Ordinal, Path, Result, Set, Support};

/// The fragment of [P] with this extent, checked at every node.
pub(crate) fn unfold(
    engine: &mut Engine,
    code: Code,
    extent: Extent,
) -> std::result::Result<Unfolding, Failure> {
    if let Extent::Along(path) = extent {
        engine.at(code, path)?;
    }
    let mut nodes = vec![engine.node(code, Path::EMPTY, None)?];
    let mut position = 0;
    while let Some(&Node { path, code, labels, rule, .. }) = nodes.get(position) {
        let arity = engine.arity(rule);
        let shown = extent.shown(engine, path, arity, matches!(rule, Rule::And(_)))?;
        let mut premises = Vec::with_capacity(shown.len());
        for &index in shown.iter() {
            grow(engine, nodes.len() + 1, size_of::<Node>() + size_of::<Premise>())?;
            let (premise, above) = (engine.premise(code, index)?, engine.extend(path, index)?);
            let child = engine.node(premise, above, Some(position))?;
            let witness = engine.premise_witness(labels, index, child.labels)?;
            premises.push(Premise { index, node: nodes.len(), witness });
            nodes.push(child);
        }
        nodes[position].complete = engine.size(arity) == Some(premises.len() as u128);
        nodes[position].premises = premises;
        position += 1;
    }
    let unfolding = Unfolding { code, extent, nodes };
    engine.check_conditions(&unfolding)?;
    Ok(unfolding)
}

impl Engine {
    /// A node without its premises.
    fn node(&mut self, code: Code, path: Path, parent: Option<usize>) -> Result<Node> {
        let (labels, rule) = (self.labels(code), self.rule(code)?);
        let Labels { sequent, height, h0, h1, .. } = labels;
        let position = |formula| self.position(sequent, formula).map(|position| position as u32);
        let witness = NodeWitness {
            principal: self.principal_formulas(rule).into_iter().filter_map(position).collect(),
            truism: self.truism(code, rule)?.map(Box::new),
            index: self.index_comparison(rule).map(|(s, t)| self.inequality(s, t)),
            bound: self.bound_comparison(rule, height).map(|(s, t)| self.inequality(s, t)),
            rank: match rule {
                Rule::Cut(formula) => Some(self.rank(formula)),
                _ => None,
            },
            height_control: self.control(vec![height], h0, h1)?,
            rule_control: self.control(
                self.stages(self.controlled_support(rule)).to_vec(),
                h0,
                h1,
            )?,
        };
        Ok(Node {
            path,
            parent,
            code,
            labels,
            rule,
            premises: Vec::new(),
            complete: false,
            witness,
        })
    }

    fn premise_witness(&mut self, node: Labels, a: Set, premise: Labels) -> Result<PremiseWitness> {
        let source = |&formula| match self.position(node.sequent, formula) {
            Some(position) => Source::Conclusion(position as u32),
            None => Source::Side,
        };
        let sources: Box<[_]> = self.formulas(premise.sequent).iter().map(source).collect();
        self.budget.memory(size_of_val(&*sources))?;
        let support = self.set_support(a);
        let x = self.union(node.h1, support)?;
        Ok(PremiseWitness {
            sources,
            descent: self.inequality(premise.height, node.height),
            h0: self.inequality(premise.h0, node.h0),
            control: self.control(self.stages(premise.h1).to_vec(), node.h0, x)?,
        })
    }

    pub(super) fn inequality(&self, s: Ordinal, t: Ordinal) -> Inequality {
        let (s, t) = self.difference(s, t);
        Inequality(s, t)
    }

    fn control(&mut self, goals: Vec<Ordinal>, t: Ordinal, x: Support) -> Result<Derivation> {
        let derivation = self.derive(goals, t, x)?.unwrap_or_default();
        self.budget.memory(size_of_val(&*derivation))?;
        Ok(derivation)
    }

    /// Follows a leaf down to the proof of an axiom, and collects the inversions on the way.
    fn truism(&mut self, code: Code, rule: Rule) -> Result<Option<Truism>> {
        let Rule::True(formulas) = rule else {
            return Ok(None);
        };
        let (mut origin, mut instances) = (None, Vec::new());
        for inner in self.spine(code).into_iter().rev() {
            match self.code_node(inner) {
                CodeNode::Basic(sigma) => origin = self.axiomatic(sigma)?,
                CodeNode::Invert(formula, a, _)
                    if self.last_step(inner)?.1 == Clause::InvertTrue =>
                {
                    instances.push((formula, a));
                }
                _ => {}
            }
        }
        let candidates = self.formulas(formulas).to_vec();
        let holds = candidates.into_iter().find(|&formula| self.is_evidently_true(formula));
        Ok(origin.map(|origin| Truism { origin, instances, holds }))
    }
}
