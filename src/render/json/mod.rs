//! Results as JSON. Each term is a string in the syntax of `.bh` files.

mod witness;

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::names::Folding;
use super::node_text::Part;
use super::text::{in_charset, shown_printer, verdict_name};
use super::tree::{Clauses, Tree, node_count};
use super::{Charset, Phrase, Printer};
use crate::spec::{Checked, Outcome, Report, Role, Status, Value};
use crate::syntax::{Diagnostic, Source};
use crate::witness::{Condition, Fact};
use witness::{Terms, Witness};

/// Goes up when a field is removed or changes its meaning.
const FORMAT: u32 = 1;
const FOLDING: Folding = Folding { repeated: 10, longest: 400 };

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    files: Vec<File<'a>>,
}

#[derive(Serialize)]
struct File<'a> {
    name: &'a str,
    status: &'static str,
    statements: Vec<Statement<'a>>,
    errors: Vec<Message<'a>>,
}

#[derive(Serialize)]
struct Message<'a> {
    line: usize,
    column: usize,
    message: &'a str,
    notes: &'a [String],
    hint: Option<&'a str>,
}

#[derive(Default, Serialize)]
struct Statement<'a> {
    line: usize,
    source: &'a str,
    role: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    verdict: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<Message<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    abbreviations: Vec<Abbreviation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    output: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    node_count: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nodes: Option<Nodes<'a>>,
}

/// The nodes of a fragment, each of which is put into words only while it is written.
struct Nodes<'a>(Tree<'a>, Charset);

impl Serialize for Nodes<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Nodes(tree, charset) = self;
        serializer.collect_seq((0..tree.nodes.len()).map(|at| node(tree, at, *charset)))
    }
}

#[derive(Serialize)]
struct Abbreviation {
    sort: &'static str,
    name: String,
    value: String,
}

#[derive(Serialize)]
struct Node {
    parent: Option<usize>,
    index: Option<String>,
    children: Vec<usize>,
    complete: bool,
    rule: String,
    #[serde(flatten)]
    content: Content,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Content {
    Search {
        adds: Option<String>,
    },
    Proof {
        code: String,
        sequent: Vec<String>,
        height: String,
        cut_rank: u32,
        h0: String,
        h1: String,
        holds: Option<String>,
        clauses: Vec<Clause>,
        witness: Box<Witness>,
        explanation: Vec<Sentence>,
    },
}

#[derive(Serialize)]
struct Clause {
    operator: &'static str,
    paper: &'static str,
    text: String,
}

#[derive(Serialize)]
struct Sentence {
    condition: String,
    premise: Option<String>,
    text: String,
}

/// One document for all the files. Without their clauses, fragments give only their sizes.
pub(crate) fn write(
    out: &mut dyn Write,
    files: &[(&Report, Option<&Clauses>)],
    charset: Charset,
) -> io::Result<()> {
    let files = files.iter().map(|&(report, clauses)| {
        let statements = report.statements.iter();
        File {
            name: report.source.name(),
            status: match report.status() {
                Status::Holds => "holds",
                Status::Fails => "fails",
                Status::Unusable => "unusable",
            },
            statements: statements.map(|s| statement(report, s, clauses, charset)).collect(),
            errors: report.errors.iter().map(|error| message(&report.source, error)).collect(),
        }
    });
    serde_json::to_writer_pretty(&mut *out, &Document { format: FORMAT, files: files.collect() })?;
    writeln!(out)
}

fn message<'a>(source: &Source, diagnostic: &'a Diagnostic) -> Message<'a> {
    Message {
        line: source.line(diagnostic.span.start),
        column: source.column(diagnostic.span.start),
        message: &diagnostic.message,
        notes: &diagnostic.notes,
        hint: diagnostic.hint.as_deref(),
    }
}

fn statement<'a>(
    report: &'a Report,
    checked: &'a Checked,
    clauses: Option<&'a Clauses>,
    charset: Charset,
) -> Statement<'a> {
    let mut statement = Statement {
        line: checked.line,
        source: &checked.text,
        role: match checked.role {
            Role::Definition => "definition",
            Role::Display => "display",
            Role::Assertion => "assertion",
            Role::Analysis => "analysis",
        },
        verdict: verdict_name(checked),
        reason: checked.verdict.diagnostic().map(|why| message(&report.source, why)),
        node_count: node_count(checked),
        ..Statement::default()
    };
    match &checked.outcome {
        Outcome::Show { over, value } => {
            let printer = shown_printer(report, over.as_ref(), &value.value);
            statement.abbreviations = abbreviations(&printer, charset);
            statement.value = Some(printer.phrase(&value.value).text(charset));
        }
        Outcome::Order(outcome) => {
            statement.output = outcome.text(report, charset).lines().map(str::to_owned).collect();
        }
        _ => {}
    }
    if let Some(tree) = clauses.and_then(|_| Tree::of(report, checked, FOLDING, clauses)) {
        statement.abbreviations = abbreviations(&tree.printer, charset);
        statement.nodes = Some(Nodes(tree, charset));
    }
    statement
}

fn abbreviations(printer: &Printer, charset: Charset) -> Vec<Abbreviation> {
    let abbreviations = printer.definitions().iter().map(|definition| Abbreviation {
        sort: definition.keyword,
        name: definition.name.clone(),
        value: printer.expanded(&definition.value).text(charset),
    });
    abbreviations.collect()
}

fn node(tree: &Tree, at: usize, charset: Charset) -> Node {
    let node = &tree.nodes[at];
    let text = |phrase: Phrase| phrase.text(charset);
    let term = |value: Value| text(tree.printer.phrase(&value));
    let mut formulas: Vec<_> = tree.formulas(node).into_iter().map(text).collect();
    let sentence = |fact: &Fact| {
        let parts = tree.sentence(fact).into_iter().map(|part| match part {
            Part::Words(words) => in_charset(&words, charset).into_owned(),
            Part::Term(phrase) => text(phrase),
        });
        Sentence {
            condition: match fact.condition {
                Condition::Rule => "rule".into(),
                other => format!("{other:?}"),
            },
            premise: fact.premise.map(|index| term(Value::Set(index))),
            text: parts.collect(),
        }
    };
    let content = match (tree.detail(at), node.labels) {
        (Some(detail), Some(labels)) => Content::Proof {
            code: term(Value::Proof(detail.node.code)),
            sequent: formulas,
            height: term(Value::Ordinal(labels.height)),
            cut_rank: labels.cut_rank,
            h0: term(Value::Ordinal(labels.h0)),
            h1: term(Value::Stages(labels.h1)),
            holds: tree.true_formula(at).map(text),
            clauses: (detail.clauses.iter())
                .map(|c| Clause {
                    operator: c.operator(),
                    paper: c.paper(),
                    text: in_charset(&c.to_string(), charset).into(),
                })
                .collect(),
            witness: Box::new(Terms(&term).witness(detail.node)),
            explanation: detail.facts.iter().map(sentence).collect(),
        },
        _ => Content::Search { adds: formulas.pop() },
    };
    Node {
        parent: node.parent,
        index: tree.index(node).map(text),
        children: node.children.clone(),
        complete: node.complete,
        rule: text(tree.rule(node)),
        content,
    }
}
