//! Fragments of the search tree (4.5).

use super::check::Site;
use super::fragment::grow;
use super::{Condition, Extent, Failure};
use crate::proof::Engine;
use crate::search::Step;
use crate::term::{Formula, Path, Support};

/// The levels 0 to `depth` of the search tree, with at most `width` children at a conjunction:
/// the first that en(`stages`, ·) gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SearchFragment {
    pub(crate) depth: usize,
    pub(crate) width: usize,
    pub(crate) stages: Support,
    /// Breadth first, from the root.
    pub(crate) nodes: Vec<SearchNode>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SearchNode {
    pub(crate) path: Path,
    pub(crate) parent: Option<usize>,
    /// The label is that of the parent, followed by this formula.
    pub(crate) added: Option<Formula>,
    /// The witness for the children and their labels.
    pub(crate) step: Step,
    /// The positions of the children that the fragment shows.
    pub(crate) children: Vec<usize>,
    /// Whether those are all its children.
    pub(crate) complete: bool,
}

pub(crate) fn search(
    engine: &mut Engine,
    depth: usize,
    width: usize,
    stages: Support,
) -> Result<SearchFragment, Failure> {
    let extent = Extent::Depth { depth, width, stages };
    let mut queue = vec![(Path::EMPTY, None)];
    let mut nodes = Vec::new();
    while let Some(&(path, parent)) = queue.get(nodes.len()) {
        let step = engine.step(path)?;
        let indices = engine.children(step);
        let first = queue.len();
        for &entry in
            extent.shown(engine, path, indices, matches!(step, Step::Conjunction(_)))?.iter()
        {
            grow(engine, queue.len() + 1, size_of::<SearchNode>())?;
            queue.push((engine.extend(path, entry)?, Some(nodes.len())));
        }
        let children: Vec<_> = (first..queue.len()).collect();
        let complete = engine.size(indices) == Some(children.len() as u128);
        nodes.push(SearchNode {
            path,
            parent,
            added: engine.added(path)?,
            step,
            children,
            complete,
        });
    }
    Ok(SearchFragment { depth, width, stages, nodes })
}

impl Engine {
    /// Checks that a fragment is the one that the settings give. Each step of the search is
    /// determined, so the check is to take it again.
    pub(super) fn check_search(&mut self, fragment: &SearchFragment) -> Result<(), Failure> {
        let expected = search(self, fragment.depth, fragment.width, fragment.stages)?.nodes;
        for (position, (node, right)) in fragment.nodes.iter().zip(&expected).enumerate() {
            let site = Site(position, node.path);
            site.require(
                (node.path, node.parent) == (right.path, right.parent),
                Condition::Shape,
                "the path is not the next one in the fragment",
            )?;
            site.require(
                node.added == right.added,
                Condition::Labels,
                "the search adds another formula",
            )?;
            site.require(
                node.step == right.step,
                Condition::Labels,
                "the search takes another step",
            )?;
            site.require(
                node == right,
                Condition::Shape,
                "the children are not those that the extent shows",
            )?;
        }
        let common = expected.len().min(fragment.nodes.len());
        match expected.get(common).or(fragment.nodes.get(common)) {
            Some(node) => Site(common, node.path).require(
                false,
                Condition::Shape,
                "the node is missing or extra",
            ),
            None => Ok(()),
        }
    }
}
