//! A fragment of a proof or of a search tree, in the one shape from which every format draws it.

use rustc_hash::FxHashMap;

use super::{Phrase, Printer};
use crate::proof::{Clause, Code, Labels, Rule};
use crate::search::Step;
use crate::spec::{Checked, Outcome, Report, Value};
use crate::term::{self, Formula, Path, Set};
use crate::witness::{Fact, Piece, SearchFragment, Unfolding};

/// When a subterm gets a name.
#[derive(Clone, Copy)]
pub(super) struct Folding {
    /// If it occurs twice and has this many symbols.
    pub(super) repeated: usize,
    /// If it has more symbols than this.
    pub(super) longest: usize,
}

impl Folding {
    pub(super) fn printer<'a, 'v>(
        self,
        printer: Printer<'a>,
        values: impl IntoIterator<Item = &'v Value>,
    ) -> Printer<'a> {
        printer.sharing_within(values, self.repeated, self.longest)
    }
}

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

/// What a node of a proof has beyond its place in the picture.
pub(super) struct Detail<'a> {
    pub(super) code: Code,
    pub(super) clauses: &'a [Clause],
    pub(super) facts: Vec<Fact>,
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
        let (nodes, unfolding, over) = match &checked.outcome {
            Outcome::Unfold { unfolding, .. } => {
                (proof_nodes(report, unfolding), Some(unfolding), None)
            }
            Outcome::Search { over, fragment } => {
                (search_nodes(report, fragment), None, Some(over))
            }
            _ => return None,
        };
        let printer = Printer::new(&report.engine).over(over).avoiding(report);
        let tree = Tree { nodes, printer, report, unfolding, clauses };
        let values: Vec<_> = (0..tree.nodes.len()).flat_map(|at| tree.values(at)).collect();
        Some(Tree { printer: folding.printer(tree.printer, &values), ..tree })
    }

    /// Everything that may be printed of a node.
    fn values(&self, at: usize) -> Vec<Value> {
        let node = &self.nodes[at];
        let mut values: Vec<_> = node.formulas.iter().copied().map(Value::Formula).collect();
        values.extend(node.index.map(Value::Set));
        values.extend(node.labels.map(|labels| Value::Ordinal(labels.height)));
        if let Inference::Rule(rule) = node.inference {
            values.push(Value::Rule(rule));
        }
        if let (Some(detail), Some(labels)) = (self.detail(at), node.labels) {
            values.push(Value::Proof(detail.code));
            values.extend([Value::Ordinal(labels.h0), Value::Stages(labels.h1)]);
            let pieces = detail.facts.iter().flat_map(|fact| &fact.pieces);
            values.extend(pieces.filter_map(|&piece| value(piece).ok()));
        }
        values
    }

    pub(super) fn is_proof(&self) -> bool {
        self.unfolding.is_some()
    }

    pub(super) fn detail(&self, at: usize) -> Option<Detail<'a>> {
        let (unfolding, clauses) = (self.unfolding?, self.clauses?);
        let code = unfolding.nodes[at].code;
        let facts = self.report.engine.explain(unfolding, at);
        Some(Detail { code, clauses: &clauses.0[&code], facts })
    }

    pub(super) fn index(&self, node: &Node) -> Option<Phrase> {
        node.index.map(|index| self.printer.phrase(&Value::Set(index)))
    }

    pub(super) fn formulas(&self, node: &Node) -> Vec<Phrase> {
        self.printer.formulas(node.formulas)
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

    /// A piece of a fact as a term, or else as words.
    pub(super) fn piece(&self, piece: Piece) -> Result<Phrase, &'static str> {
        value(piece).map(|value| self.printer.phrase(&value))
    }
}

fn value(piece: Piece) -> Result<Value, &'static str> {
    match piece {
        Piece::Text(words) => Err(words),
        Piece::Number(n) => Ok(Value::Number(n.into())),
        Piece::Term(term) => Ok(term.into()),
        Piece::Stages(support) => Ok(Value::Stages(support)),
    }
}

fn last_entry(report: &Report, path: Path) -> Option<Set> {
    report.engine.split_last(path).map(|(_, last)| last)
}

fn proof_nodes<'a>(report: &'a Report, unfolding: &Unfolding) -> Vec<Node<'a>> {
    let nodes = unfolding.nodes.iter().map(|node| Node {
        parent: node.parent,
        children: node.premises.iter().map(|premise| premise.node).collect(),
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

/// A statement's source on one line, without its comments.
pub(super) fn caption(checked: &Checked) -> String {
    let code = checked.text.lines().map(|line| line.split("--").next().unwrap_or(line));
    code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}
