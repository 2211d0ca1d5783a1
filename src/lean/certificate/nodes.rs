//! The text of a part of a fragment.
//!
//! Lean spends longer on a definition than on a node, so premises stand inside their conclusions.

use rustc_hash::FxHashMap;

use super::Result;
use super::data::{Data, Id};
use super::expression::unbracketed;
use super::fragment::Tree;
use super::layout::Block;
use super::stages::Stages;
use super::witnesses::Witnesses;
use crate::lean::module::comment_text;
use crate::proof::Engine;
use crate::render::Printer;
use crate::spec::Value;
use crate::term::Set;

/// The most levels in one definition, and the most premises that stand inside one node. Lean's
/// parser takes quadratic time on larger terms.
const LEVELS: usize = 8;
const WIDTH: usize = 4;
pub(super) const ROOT: &str = "node0";
pub(super) const WITNESSES: &str = "witnesses";
pub(super) const FRAGMENT: &str = "this fragment";

/// What the comment above the node at this place in the preorder of its part begins with.
pub(super) fn mark(place: usize) -> String {
    format!("-- node {place} ")
}

struct Node {
    /// The node without its premises.
    head: Id,
    premises: Premises,
}

/// The places of the premises.
enum Premises {
    /// Those at 0, or at 0 and 1, as further arguments.
    Arguments(Vec<usize>),
    /// A list of pairs, each with its index.
    Listed(Vec<(Id, usize)>),
}

struct Writer<'a> {
    data: Data<'a>,
    nodes: Vec<Node>,
    paths: Vec<String>,
    of_type: String,
    /// The definitions that are complete.
    blocks: Vec<Block>,
}

/// The definition of [`ROOT`] and all that it needs. An unfolding also gets [`WITNESSES`].
pub(super) fn write(
    tree: Tree,
    engine: &Engine,
    stages: &Stages,
    part: &[usize],
) -> Result<Vec<Block>> {
    let places: FxHashMap<usize, usize> = part.iter().copied().zip(0..).collect();
    let (mut data, mut labels) = (Data::new(engine, stages), FxHashMap::default());
    let mut nodes = Vec::new();
    for &node in part {
        let children = tree.children(engine, node).into_iter();
        let (indices, children): (Vec<_>, Vec<_>) =
            children.filter_map(|(index, child)| Some((index, *places.get(&child)?))).unzip();
        let symbol = match (tree, &indices[..]) {
            (Tree::Unfolding(_), [Set::ZERO]) => Some("Fragment.unary"),
            (Tree::Unfolding(_), [Set::ZERO, Set::ONE]) => Some("Fragment.binary"),
            _ => None,
        };
        let head = match tree {
            Tree::Unfolding(unfolding) => {
                let node = &unfolding.nodes[node];
                let parts = [data.labels(&node.labels)?, data.rule(node.rule)?];
                data.piece(symbol.unwrap_or(".node"), parts)
            }
            Tree::Search(fragment, _) => {
                let own = &fragment.nodes[node];
                let label = data.label(own.parent.map(|parent| labels[&parent]), own.added)?;
                labels.insert(node, label);
                data.piece(".node", [label])
            }
        };
        let premises = if symbol.is_some() {
            Premises::Arguments(children)
        } else {
            let indices = indices.into_iter().map(|a| data.set(a).map(|a| data.mention(a)));
            Premises::Listed(
                indices.collect::<Result<Vec<_>>>()?.into_iter().zip(children).collect(),
            )
        };
        nodes.push(Node { head, premises });
    }
    let (witnesses, over) = match tree {
        Tree::Unfolding(unfolding) => {
            let witnesses =
                Witnesses::find(engine, part.iter().map(|&node| &unfolding.nodes[node]));
            (Some(witnesses.term(engine, &mut data)?), None)
        }
        Tree::Search(_, over) => (None, Some(over)),
    };
    data.share_contexts();

    let printer = Printer::new(engine).over(over);
    let paths = part.iter().map(|&node| printer.brief(&Value::Path(tree.path(node)))).collect();
    let mut writer =
        Writer { data, nodes, paths, of_type: tree.lean_type(stages), blocks: Vec::new() };
    writer.define(0);
    if let Some(witnesses) = witnesses {
        let tables = writer.data.write(witnesses);
        let (terms, tables) = (writer.data.take_definitions(), unbracketed(&tables));
        writer.push(format!(
            "\n{terms}noncomputable def {WITNESSES} : Check.Witnesses :=\n  {tables}"
        ));
    }
    Ok(writer.blocks)
}

impl Writer<'_> {
    fn push(&mut self, text: String) {
        self.blocks.push(Block { what: FRAGMENT.into(), text });
    }

    /// Gives the node a definition of its own, and returns the name.
    fn define(&mut self, place: usize) -> String {
        let (name, mut lines) = (format!("node{place}"), Vec::new());
        self.inline(place, 1, &mut lines);
        let terms = self.data.take_definitions();
        self.push(format!("{terms}\nnoncomputable def {name} : {} :=", self.of_type));
        self.blocks.extend(lines);
        name
    }

    /// Adds a block for the node, and one for each node above it in the same definition.
    fn inline(&mut self, place: usize, level: usize, lines: &mut Vec<Block>) {
        let (head, path) = (self.data.write(self.nodes[place].head), &self.paths[place]);
        let text = format!("  {}at {}\n  {}", mark(place), comment_text(path), unbracketed(&head));
        lines.push(Block { what: format!("the node {path}"), text });

        // Each premise with the text before it, and the text after the last.
        let (premises, end): (Vec<_>, _) = match &self.nodes[place].premises {
            Premises::Arguments(places) => {
                let before: &[_] = if places.len() == 1 { &[" <|"] } else { &[" (", ") <|"] };
                (before.iter().map(|&text| text.to_owned()).zip(places.clone()).collect(), "")
            }
            Premises::Listed(pairs) if pairs.is_empty() => (Vec::new(), " []"),
            Premises::Listed(pairs) => {
                let before = std::iter::once(" [").chain(std::iter::repeat("), "));
                let pair =
                    |(before, &(a, place))| (format!("{before}({},", self.data.write(a)), place);
                (before.zip(pairs).map(pair).collect(), ")]")
            }
        };
        let append = |lines: &mut Vec<Block>, text: &str| {
            lines.last_mut().expect("the node itself has a block").text.push_str(text);
        };
        let narrow = premises.len() <= WIDTH;
        for (before, premise) in premises {
            append(lines, &before);
            if level < LEVELS && narrow {
                self.inline(premise, level + 1, lines);
            } else {
                let name = self.define(premise);
                append(lines, &format!(" {name}"));
            }
        }
        append(lines, end);
    }
}
