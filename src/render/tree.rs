//! A fragment of a proof or of a search tree, in the one shape from which every format draws it.

use rustc_hash::FxHashMap;

use super::names::{Folding, at_most_twice};
use super::node_text::Part;
use super::{Phrase, Printer};
use crate::proof::{Clause, Code, Labels, Rule};
use crate::search::Step;
use crate::spec::{Checked, Outcome, Report, Value};
use crate::term::{self, Formula, Path, Set};
use crate::witness::{self, Fact, Piece, SearchFragment, Unfolding};

/// A child with fewer nodes than this is no trunk if it has siblings.
const SMALLEST_TRUNK: usize = 8;
/// A sequent of at most this many formulas is repeated in full in its premises.
const REPEATED_FORMULAS: usize = 5;

/// The clauses of the paper that give each unfolded code of a file its rule, outermost first.
pub(crate) struct Clauses(FxHashMap<Code, Vec<Clause>>);

impl Clauses {
    pub(crate) fn of(report: &mut Report) -> term::Result<Self> {
        let mut clauses = FxHashMap::default();
        for checked in &report.statements {
            if let Outcome::Unfold { unfolding, .. } = &checked.outcome {
                for node in &unfolding.nodes {
                    clauses.insert(node.code, report.engine.clauses(node.code)?);
                }
            }
        }
        Ok(Clauses(clauses))
    }
}

/// How a node gives rise to its children.
#[derive(Clone, Copy)]
enum Inference {
    Rule(Rule),
    /// The search tree denies this axiom.
    Axiom(usize),
}

pub(super) struct Node<'a> {
    pub(super) parent: Option<usize>,
    /// These are consecutive.
    pub(super) children: Vec<usize>,
    /// The only child, or one that has more than two thirds of the nodes beyond this one.
    pub(super) trunk: Option<usize>,
    /// Whether the fragment shows all of its children.
    pub(super) complete: bool,
    pub(super) path: Path,
    /// The last entry of the path.
    index: Option<Set>,
    /// The sequent of a proof. In a search tree, what the node adds to its parent's label.
    formulas: &'a [Formula],
    inference: Inference,
    /// Absent in a search tree.
    pub(super) labels: Option<Labels>,
}

impl Node<'_> {
    /// The children other than the trunk.
    pub(super) fn branches(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.children.iter().copied().filter(|&child| Some(child) != self.trunk)
    }
}

/// What a node of a proof has beyond its place in the picture.
pub(super) struct Detail<'a> {
    pub(super) node: &'a witness::Node,
    pub(super) clauses: &'a [Clause],
    pub(super) facts: Vec<Fact>,
}

impl Detail<'_> {
    /// The name and the text of each clause, once where it applies several times in a row.
    pub(super) fn clause_runs(&self) -> impl Iterator<Item = (String, String)> {
        self.clauses.chunk_by(|a, b| a == b).map(|run| {
            let times = if run.len() > 1 { format!(" ({} times)", run.len()) } else { "".into() };
            (format!("{}, {}", run[0].operator(), run[0].paper()), format!("{}{times}", run[0]))
        })
    }
}

pub(super) struct Tree<'a> {
    /// Breadth first, from the root.
    pub(super) nodes: Vec<Node<'a>>,
    /// Has names for the long and the repeated terms of the nodes.
    pub(super) printer: Printer<'a>,
    report: &'a Report,
    unfolding: Option<&'a Unfolding>,
    clauses: Option<&'a Clauses>,
}

impl<'a> Tree<'a> {
    /// The fragment of a statement, if it has one. With `clauses`, its nodes have details.
    pub(super) fn of(
        report: &'a Report,
        checked: &'a Checked,
        folding: Folding,
        clauses: Option<&'a Clauses>,
    ) -> Option<Self> {
        let (mut nodes, unfolding, over) = match &checked.outcome {
            Outcome::Unfold { unfolding, .. } => {
                (proof_nodes(report, unfolding), Some(unfolding), None)
            }
            Outcome::Search { over, fragment } => {
                (search_nodes(report, fragment), None, Some(over))
            }
            _ => return None,
        };
        find_trunks(&mut nodes);
        let printer = Printer::new(&report.engine).over(over).avoiding(report);
        let tree = Tree { nodes, printer, report, unfolding, clauses };
        // Names are numbered as an outline meets them, and those that only details need come last.
        let order = tree.outline_order();
        let details = order.iter().filter_map(|&at| tree.detail(at)).flat_map(detail_values);
        let values = at_most_twice(order.iter().flat_map(|&at| tree.values(at)).chain(details));
        let mut printer = folding.printer(tree.printer, &values);
        if tree.unfolding.is_some() {
            printer.adopt_declared_names(report, checked);
        }
        Some(Tree { printer, ..tree })
    }

    /// Depth first, with each trunk after its siblings.
    fn outline_order(&self) -> Vec<usize> {
        let (mut order, mut stack) = (Vec::new(), vec![0]);
        while let Some(at) = stack.pop() {
            order.push(at);
            stack.extend(self.nodes[at].trunk.into_iter().chain(self.nodes[at].branches().rev()));
        }
        order
    }

    /// The terms that a picture shows of a node.
    fn values(&self, at: usize) -> Vec<Value> {
        let node = &self.nodes[at];
        let mut values: Vec<_> = node.index.map(Value::Set).into_iter().collect();
        values.extend(node.formulas.iter().copied().map(Value::Formula));
        if let Inference::Rule(rule) = node.inference {
            values.push(Value::Rule(rule));
        }
        values.extend(node.labels.map(|labels| Value::Ordinal(labels.height)));
        values
    }

    pub(super) fn is_proof(&self) -> bool {
        self.unfolding.is_some()
    }

    pub(super) fn detail(&self, at: usize) -> Option<Detail<'a>> {
        let (unfolding, clauses) = (self.unfolding?, self.clauses?);
        let node = &unfolding.nodes[at];
        let facts = self.report.engine.explain(unfolding, at);
        Some(Detail { node, clauses: &clauses.0[&node.code], facts })
    }

    pub(super) fn index(&self, node: &Node) -> Option<Phrase> {
        node.index.map(|index| self.printer.phrase(&Value::Set(index)))
    }

    pub(super) fn formulas(&self, node: &Node) -> Vec<Phrase> {
        self.printer.formulas(node.formulas)
    }

    /// A long sequent that keeps all of its conclusion, as dots and the formulas that are new.
    pub(super) fn shortened(&self, at: usize) -> Option<Vec<Phrase>> {
        let (kept, all) = (self.nodes[self.nodes[at].parent?].formulas, self.nodes[at].formulas);
        let new: Vec<_> = all.iter().copied().filter(|f| kept.binary_search(f).is_err()).collect();
        (kept.len() > REPEATED_FORMULAS && kept.len() + new.len() == all.len())
            .then(|| [Phrase::Elided].into_iter().chain(self.printer.formulas(&new)).collect())
    }

    pub(super) fn height(&self, node: &Node) -> Option<Phrase> {
        node.labels.map(|labels| self.printer.phrase(&Value::Ordinal(labels.height)))
    }

    pub(super) fn rule(&self, node: &Node) -> Phrase {
        match node.inference {
            Inference::Rule(rule) => self.printer.phrase(&Value::Rule(rule)),
            Inference::Axiom(n) => Phrase::Call("Ax", vec![Phrase::Number(n.to_string())]),
        }
    }

    /// Whether the rule of `node` leaves open which indices its children have.
    pub(super) fn indexes_children(&self, node: &Node) -> bool {
        matches!(node.inference, Inference::Rule(Rule::And(_)))
    }

    /// The formulas of a `True` leaf are a disjunction. This one holds, where evaluation can tell.
    pub(super) fn true_formula(&self, at: usize) -> Option<Phrase> {
        let holds = self.unfolding?.nodes[at].witness.truism.as_ref()?.holds?;
        Some(self.printer.phrase(&Value::Formula(holds)))
    }

    /// What stands for the children of a node that the fragment leaves out, if it leaves out any.
    pub(super) fn cut_off(&self, at: usize) -> Option<&'static str> {
        let node = &self.nodes[at];
        (!node.complete).then_some(match (self.is_proof(), node.children.is_empty()) {
            (true, true) => "premises cut off",
            (true, false) => "further premises cut off",
            (false, true) => "children cut off",
            (false, false) => "further children cut off",
        })
    }

    /// The case of 4.5 that gives a node of a search tree its children.
    pub(super) fn search_case(&self, node: &Node) -> Option<&'static str> {
        (!self.is_proof()).then_some(match node.inference {
            Inference::Axiom(_) => "the child of a node of even length denies the next axiom",
            Inference::Rule(Rule::And(_)) => {
                "the scheduled formula is conjunctive, and each of its indices gives a child"
            }
            Inference::Rule(Rule::Or(..)) => {
                "the scheduled formula is disjunctive, and the child adds the scheduled instance"
            }
            Inference::Rule(_) => {
                "the scheduled formula is disjunctive, and the scheduled term is no index of it"
            }
        })
    }

    pub(super) fn sentence(&self, fact: &Fact) -> Vec<Part> {
        let parts = fact.pieces.iter().map(|&piece| match value(piece) {
            Ok(value) => self.printer.phrase(&value).into(),
            Err(words) => words.into(),
        });
        parts.collect()
    }
}

/// A piece of a fact as a term, or else as words.
fn value(piece: Piece) -> Result<Value, &'static str> {
    match piece {
        Piece::Text(words) => Err(words),
        Piece::Number(n) => Ok(Value::Number(n.into())),
        Piece::Term(term) => Ok(term.into()),
        Piece::Stages(support) => Ok(Value::Stages(support)),
    }
}

fn detail_values(Detail { node, facts, .. }: Detail) -> impl Iterator<Item = Value> {
    let pieces = facts.into_iter().flat_map(|fact| fact.pieces);
    [Value::Proof(node.code), Value::Ordinal(node.labels.h0), Value::Stages(node.labels.h1)]
        .into_iter()
        .chain(pieces.filter_map(|piece| value(piece).ok()))
}

fn find_trunks(nodes: &mut [Node]) {
    let mut sizes = vec![1; nodes.len()];
    for (at, node) in nodes.iter_mut().enumerate().rev() {
        let beyond: usize = node.children.iter().map(|&child| sizes[child]).sum();
        node.trunk = node.children.iter().copied().find(|&child| {
            let size = sizes[child];
            size == beyond || (size >= SMALLEST_TRUNK && 3 * size > 2 * beyond)
        });
        sizes[at] += beyond;
    }
}

fn last_entry(report: &Report, path: Path) -> Option<Set> {
    report.engine.split_last(path).map(|(_, last)| last)
}

fn proof_nodes<'a>(report: &'a Report, unfolding: &Unfolding) -> Vec<Node<'a>> {
    let nodes = unfolding.nodes.iter().map(|node| Node {
        parent: node.parent,
        children: node.premises.iter().map(|premise| premise.node).collect(),
        trunk: None,
        complete: node.complete,
        path: node.path,
        index: last_entry(report, node.path),
        formulas: report.engine.formulas(node.labels.sequent),
        inference: Inference::Rule(node.rule),
        labels: Some(node.labels),
    });
    nodes.collect()
}

fn search_nodes<'a>(report: &Report, fragment: &'a SearchFragment) -> Vec<Node<'a>> {
    let nodes = fragment.nodes.iter().map(|node| Node {
        parent: node.parent,
        children: node.children.clone(),
        trunk: None,
        complete: node.complete,
        path: node.path,
        index: last_entry(report, node.path),
        formulas: node.added.as_slice(),
        inference: match node.step {
            Step::Axiom(n) => Inference::Axiom(n),
            Step::Conjunction(formula) => Inference::Rule(Rule::And(formula)),
            Step::Disjunction(formula, b) => Inference::Rule(Rule::Or(formula, b)),
            Step::Repeat(_, b) => Inference::Rule(Rule::Rep(b)),
        },
        labels: None,
    });
    nodes.collect()
}

/// How many nodes the fragment of a statement has, if it has one.
pub(crate) fn node_count(checked: &Checked) -> Option<usize> {
    match &checked.outcome {
        Outcome::Unfold { unfolding, .. } => Some(unfolding.nodes.len()),
        Outcome::Search { fragment, .. } => Some(fragment.nodes.len()),
        _ => None,
    }
}

/// A statement's source on one line, without its comments.
pub(super) fn caption(checked: &Checked) -> String {
    let code = checked.text.lines().map(|line| line.split("--").next().unwrap_or(line));
    code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}
