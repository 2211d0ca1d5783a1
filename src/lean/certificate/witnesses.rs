//! The witnesses for a part of an unfolding: the two tables of `Check.Witnesses`.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::Result;
use super::data::{Data, Id};
use crate::proof::{Code, CodeNode, Engine, Rule};
use crate::term::{Formula, Ordinal, OrdinalNode, Support};
use crate::witness::Node;

pub(super) struct Witnesses {
    /// Each formula in the sequent of a code, or of an argument of one.
    formulas: FxHashSet<Formula>,
    /// Each ordinal that some C_t needs to be at most t.
    ladder: IndexSet<Ordinal>,
}

impl Witnesses {
    pub(super) fn find<'a>(engine: &Engine, nodes: impl Iterator<Item = &'a Node>) -> Self {
        let (formulas, ladder) = Default::default();
        let (mut witnesses, mut met) = (Witnesses { formulas, ladder }, FxHashSet::default());
        for node in nodes {
            let mut pending: Vec<(Code, bool)> = vec![(node.code, false)];
            let mut collapses = false;
            while let Some((code, collapsed)) = pending.pop() {
                let (symbol, labels) = (engine.code_node(code), engine.labels(code));
                let is_collapse = matches!(symbol, CodeNode::Collapse(..));
                collapses |= is_collapse;
                if !met.insert((code, collapsed)) {
                    continue;
                }
                witnesses.formulas.extend(engine.formulas(labels.sequent));
                if let CodeNode::Collapse(t, proof) = symbol {
                    witnesses.add_rungs(engine, engine.ordinal_support(t));
                    witnesses.add_rungs(engine, engine.labels(proof).h1);
                    if collapsed {
                        witnesses.ladder.insert(labels.h0);
                    }
                }
                pending.extend(symbol.arguments().map(|inner| (inner, collapsed || is_collapse)));
            }
            // The stage that collapsing puts into a rule is looked up too, and not written anew.
            match node.rule {
                Rule::Cut(cut) if collapses => {
                    witnesses.add_rungs(engine, engine.formula_support(cut))
                }
                Rule::Or(_, a) if collapses => witnesses.add_rungs(engine, engine.set_support(a)),
                _ => {}
            }
        }
        witnesses
    }

    /// Adds the arguments of ϑ̄ on the way down from these stages through their supports.
    fn add_rungs(&mut self, engine: &Engine, stages: Support) {
        for &stage in engine.stages(stages) {
            match engine.ordinal(stage) {
                OrdinalNode::ThetaBar(s) if !self.ladder.insert(s) => {}
                OrdinalNode::ThetaBar(s) => self.add_rungs(engine, engine.ordinal_support(s)),
                _ => self.add_rungs(engine, engine.ordinal_support(stage)),
            }
        }
    }

    pub(super) fn term(mut self, engine: &Engine, data: &mut Data) -> Result<Id> {
        self.ladder.sort_by(|&s, &t| engine.compare(s, t));
        let formulas = data.table(&Vec::from_iter(self.formulas))?;
        let ladder = self.ladder.into_iter().map(|s| data.ordinal(s)).collect::<Result<_>>()?;
        let tables = [formulas, data.list(ladder)];
        Ok(data.piece(".mk", tables))
    }
}
