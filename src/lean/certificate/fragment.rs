//! Fragments as data, in parts of bounded size that Lean checks independently.
//!
//! A part is a run of nodes in preorder, together with the nodes between it and the root. So each
//! part is a fragment of the same tree, and together they have all its nodes and edges.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Result;
use super::data::{Data, Id};
use super::stages::Stages;
use crate::lean::module::comment_text;
use crate::proof::{Code, CodeNode, Engine};
use crate::render::Printer;
use crate::spec::{Over, Value};
use crate::term::{Path, Set};
use crate::witness::{SearchFragment, Unfolding};

/// The nodes and the [`Tree::weight`] that a part has at most on average, apart from the way to
/// it. The kernel forgets nothing within a theorem, and its heap may end at 2 GB.
const PART_NODES: usize = 300;
const PART_WEIGHT: usize = 20_000;

/// A fragment of either kind.
#[derive(Clone, Copy)]
pub(super) enum Tree<'a> {
    Unfolding(&'a Unfolding),
    Search(&'a SearchFragment, &'a Over),
}

/// The text of one node, which comes after those of its children.
pub(super) struct Definition {
    /// The terms that it is the first to use.
    pub(super) terms: String,
    pub(super) text: String,
    pub(super) path: String,
}

/// The name of the node at this place in the preorder of its part.
pub(super) fn node_name(place: usize) -> String {
    format!("node{place}")
}

impl Tree<'_> {
    fn path(self, node: usize) -> Path {
        match self {
            Tree::Unfolding(unfolding) => unfolding.nodes[node].path,
            Tree::Search(fragment, _) => fragment.nodes[node].path,
        }
    }

    fn children(self, engine: &Engine, node: usize) -> Vec<(Set, usize)> {
        match self {
            Tree::Unfolding(unfolding) => {
                unfolding.nodes[node].premises.iter().map(|p| (p.index, p.node)).collect()
            }
            Tree::Search(fragment, _) => {
                let edge = |&child| Some((engine.split_last(self.path(child))?.1, child));
                fragment.nodes[node].children.iter().filter_map(edge).collect()
            }
        }
    }

    pub(super) fn lean_type(self, stages: &Stages) -> String {
        match self {
            Tree::Unfolding(_) => "Fragment".into(),
            Tree::Search(..) => format!("Search.Fragment {}", stages.carrier),
        }
    }

    /// What a node costs the kernel, counted in codes: those that it is the first to mention, its
    /// conditions, and the walks along its path.
    fn weight(self, engine: &Engine, node: usize, met: &mut FxHashSet<Code>) -> usize {
        let known = met.len();
        if let Tree::Unfolding(unfolding) = self {
            let mut pending = vec![unfolding.nodes[node].code];
            while let Some(code) = pending.pop() {
                match met.insert(code).then(|| engine.code_node(code)) {
                    None | Some(CodeNode::Basic(_)) => {}
                    Some(CodeNode::Reduce(_, left, right)) => pending.extend([left, right]),
                    Some(
                        CodeNode::Invert(.., inner)
                        | CodeNode::Eliminate(inner)
                        | CodeNode::Bound(.., inner)
                        | CodeNode::Collapse(_, inner),
                    ) => pending.push(inner),
                }
            }
        }
        met.len() - known + 25 + engine.path_len(self.path(node)) / 4
    }

    /// The nodes of each part, in preorder.
    pub(super) fn parts(self, engine: &Engine) -> Vec<Vec<usize>> {
        let (mut preorder, mut pending) = (Vec::new(), vec![(0, None)]);
        let mut parents = FxHashMap::default();
        while let Some((node, parent)) = pending.pop() {
            preorder.push(node);
            parents.extend(parent.map(|parent| (node, parent)));
            let children = self.children(engine, node).into_iter().rev();
            pending.extend(children.map(|(_, child)| (child, Some(node))));
        }
        // A part pays for the way to it, so it is no shorter than that way.
        let deepest = preorder.iter().map(|&node| engine.path_len(self.path(node))).max();
        let most = preorder.len().div_ceil(deepest.unwrap_or(0) + 1);
        let (mut met, mut total) = (FxHashSet::default(), 0);
        let mut before = FxHashMap::default();
        for &node in &preorder {
            before.insert(node, total);
            total += self.weight(engine, node, &mut met);
        }
        let count = preorder.len().div_ceil(PART_NODES).max(total.div_ceil(PART_WEIGHT)).min(most);
        let part_of = |node: &usize| before[node] / total.div_ceil(count);
        let with_ancestors = |run: &[usize]| {
            let up = |node: &usize| parents.get(node).copied();
            let mut part: Vec<_> = std::iter::successors(up(&run[0]), up).collect();
            part.reverse();
            part.extend(run);
            part
        };
        preorder.chunk_by(|a, b| part_of(a) == part_of(b)).map(with_ancestors).collect()
    }

    /// The definitions of a part. The last is its root.
    pub(super) fn definitions(
        self,
        engine: &Engine,
        stages: &Stages,
        part: &[usize],
    ) -> Result<Vec<Definition>> {
        let places: FxHashMap<usize, usize> = part.iter().copied().zip(0..).collect();
        let mut data = Data::new(engine, stages);
        let mut labels: FxHashMap<usize, Id> = FxHashMap::default();
        let mut terms = Vec::new();
        for &node in part {
            let mut children = Vec::new();
            for (index, child) in self.children(engine, node) {
                if let Some(&place) = places.get(&child) {
                    let (index, child) = (data.set(index)?, data.piece(&node_name(place), []));
                    children.push(data.pair(index, child));
                }
            }
            let children = data.list(children);
            terms.push(match self {
                Tree::Unfolding(unfolding) => {
                    let node = &unfolding.nodes[node];
                    let parts = [data.labels(&node.labels)?, data.rule(node.rule)?, children];
                    data.piece(".node", parts)
                }
                Tree::Search(fragment, _) => {
                    let own = &fragment.nodes[node];
                    let label = data.label(own.parent.map(|parent| labels[&parent]), own.added)?;
                    labels.insert(node, label);
                    data.piece(".node", [label, children])
                }
            });
        }
        let over = if let Tree::Search(_, over) = self { Some(over) } else { None };
        let (printer, of_type) = (Printer::new(engine).over(over), self.lean_type(stages));
        let define = |(place, term): (usize, Id)| {
            let path = printer.brief(&Value::Path(self.path(part[place])));
            let (name, term) = (node_name(place), data.write(term));
            let body = super::expression::unbracketed(&term);
            let text = format!(
                "-- {}\nnoncomputable def {name} : {of_type} := {body}",
                comment_text(&path)
            );
            Definition { terms: data.take_definitions(), text, path }
        };
        Ok(terms.into_iter().enumerate().rev().map(define).collect())
    }
}
