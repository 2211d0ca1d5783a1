//! Cuts a fragment into parts of bounded size that Lean checks independently.
//!
//! A part is a run of nodes in preorder, together with the nodes between it and the root. So each
//! part is a fragment of the same tree, and together they have all its nodes and edges.

use rustc_hash::{FxHashMap, FxHashSet};

use super::stages::Stages;
use crate::proof::{Code, Engine};
use crate::spec::Over;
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

impl Tree<'_> {
    pub(super) fn path(self, node: usize) -> Path {
        match self {
            Tree::Unfolding(unfolding) => unfolding.nodes[node].path,
            Tree::Search(fragment, _) => fragment.nodes[node].path,
        }
    }

    pub(super) fn children(self, engine: &Engine, node: usize) -> Vec<(Set, usize)> {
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
                if met.insert(code) {
                    pending.extend(engine.code_node(code).arguments());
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
}
