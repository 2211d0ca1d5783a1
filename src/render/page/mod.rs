//! Results as one HTML page that needs no other file.
//!
//! All text is escaped and all mathematics is set here. The page's script only arranges the pieces.

use indexmap::IndexSet;
use serde::Serialize;

use super::notation::{Mark, THETA_BAR, indexed, list, marks};
use super::text::{counted, shown_printer, summary, verdict_name};
use super::tree::{Clauses, Detail, Folding, Tree, caption};
use super::{Charset, Phrase, Printer};
use crate::spec::{Checked, Outcome, Report, Value};
use crate::witness::Condition;

const FOLDING: Folding = Folding { repeated: 10, longest: 30 };

/// A position among the page's pieces of HTML, many of which recur.
type Html = usize;

/// The page's data. `view.js` declares the same types.
#[derive(Serialize)]
struct Data {
    html: Vec<String>,
    fragments: Vec<Fragment>,
}

#[derive(Serialize)]
struct Fragment {
    line: usize,
    title: String,
    proof: bool,
    /// The name and the value of each abbreviation.
    definitions: Vec<[Html; 2]>,
    nodes: Vec<Node>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Node {
    parent: Option<usize>,
    children: Vec<usize>,
    cut_off: Option<&'static str>,
    index: Option<Html>,
    formulas: Vec<Html>,
    rule: Html,
    height: Option<Html>,
    holds: Option<Html>,
    /// Pairs of a heading and a value.
    labels: Vec<[Html; 2]>,
    clauses: Vec<Html>,
    /// Each condition's heading, followed by the lines of its witness.
    conditions: Vec<Vec<Html>>,
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn set(marks: &[Mark]) -> String {
    let set_one = |mark: &Mark| match mark {
        Mark::Symbol(THETA_BAR) => "<span class=bar>ϑ</span>".into(),
        Mark::Symbol(symbol) => (*symbol).into(),
        Mark::Operator(symbol) => format!("\u{202f}{symbol}\u{2009}"),
        Mark::Comma => ", ".into(),
        Mark::Gap => "\u{2009}".into(),
        Mark::Number(digits) => digits.clone(),
        Mark::Word(word) => (*word).into(),
        Mark::Letter(letter) => format!("<i>{letter}</i>"),
        Mark::User(text) => format!("<code>{}</code>", escape(text)),
        Mark::Abbreviation(name, at) => format!("<span data-name={at}>{}</span>", set(name)),
        Mark::Below(inner) => format!("<sub>{}</sub>", set(inner)),
        Mark::Above(inner) => format!("<sup>{}</sup>", set(inner)),
    };
    marks.iter().map(set_one).collect()
}

fn math(marks: &[Mark]) -> String {
    format!("<span class=math>{}</span>", set(marks))
}

fn heading(condition: Condition) -> &'static str {
    match condition {
        Condition::L => "<b>(L)</b> The premises fit the rule, and heights descend",
        Condition::C1 => "<b>(C1)</b> A cut formula is below the cut rank",
        Condition::C2 => "<b>(C2)</b> The cut rank does not go up",
        Condition::H1 => "<b>(H1)</b> The operator controls the height",
        Condition::H2 => "<b>(H2)</b> The operator controls the rule",
        Condition::H3 => "<b>(H3)</b> The operator controls those of the premises",
        Condition::Rule | Condition::Labels | Condition::Shape => "<b>6.1</b> The rule is a rule",
    }
}

#[derive(Default)]
struct Pieces(IndexSet<String>);

impl Pieces {
    fn add(&mut self, html: impl Into<String>) -> Html {
        self.0.insert_full(html.into()).0
    }

    fn phrase(&mut self, phrase: &Phrase) -> Html {
        self.add(math(&marks(phrase)))
    }

    fn fragment(&mut self, checked: &Checked, tree: &Tree) -> Fragment {
        let definitions = tree.printer.definitions().iter().map(|definition| {
            let name = self.add(math(&indexed(&definition.name)));
            [name, self.phrase(&tree.printer.expanded(&definition.value))]
        });
        Fragment {
            line: checked.line,
            title: caption(checked),
            proof: tree.is_proof(),
            definitions: definitions.collect(),
            nodes: (0..tree.nodes.len()).map(|at| self.node(tree, at)).collect(),
        }
    }

    fn node(&mut self, tree: &Tree, at: usize) -> Node {
        let source = &tree.nodes[at];
        let mut node = Node {
            parent: source.parent,
            children: source.children.clone(),
            cut_off: tree.cut_off(at),
            index: tree.index(source).map(|index| self.phrase(&index)),
            formulas: tree.formulas(source).iter().map(|formula| self.phrase(formula)).collect(),
            rule: self.phrase(&tree.rule(source)),
            height: tree.height(source).map(|height| self.phrase(&height)),
            holds: tree.true_formula(at).map(|formula| self.phrase(&formula)),
            ..Node::default()
        };
        if let (Some(detail), Some(labels)) = (tree.detail(at), source.labels) {
            node.labels = [
                ("code", Value::Proof(detail.code)),
                ("height <i>o</i>", Value::Ordinal(labels.height)),
                ("cut rank <i>d</i>", Value::Number(labels.cut_rank.into())),
                ("<i>h</i><sub>0</sub>", Value::Ordinal(labels.h0)),
                ("<i>h</i><sub>1</sub>", Value::Stages(labels.h1)),
            ]
            .map(|(name, value)| [self.add(name), self.phrase(&tree.printer.phrase(&value))])
            .into();
            node.clauses = self.clauses(&detail);
            node.conditions = self.conditions(tree, &detail);
        }
        node
    }

    fn clauses(&mut self, detail: &Detail) -> Vec<Html> {
        let runs = detail.clauses.chunk_by(|a, b| a == b).map(|run| {
            let (operator, paper, text) = (run[0].operator(), run[0].paper(), run[0].to_string());
            let times = if run.len() > 1 { format!(" ({} times)", run.len()) } else { "".into() };
            self.add(format!("<b>{operator}, {paper}</b> {}{times}", escape(&text)))
        });
        runs.collect()
    }

    fn conditions(&mut self, tree: &Tree, detail: &Detail) -> Vec<Vec<Html>> {
        let groups = detail.facts.chunk_by(|a, b| a.condition == b.condition).map(|facts| {
            let mut lines = vec![self.add(heading(facts[0].condition))];
            for fact in facts {
                let index = fact.premise.map(|index| tree.printer.phrase(&Value::Set(index)));
                let lead = index.map(|a| format!("<em>premise {}:</em> ", math(&marks(&a))));
                let pieces = fact.pieces.iter().map(|&piece| tree.piece(piece));
                let pieces = pieces.map(|piece| piece.map_or_else(escape, |p| math(&marks(&p))));
                lines.push(self.add(lead.into_iter().chain(pieces).collect::<String>()));
            }
            lines
        });
        groups.collect()
    }
}

fn shown(printer: &Printer, value: &Value) -> String {
    let definitions = printer.definitions().iter().map(|definition| {
        let (name, value) = (indexed(&definition.name), printer.expanded(&definition.value));
        format!("<p>where {} := {}</p>", math(&name), math(&marks(&value)))
    });
    format!("<p>{}</p>{}", math(&list(&[printer.phrase(value)])), definitions.collect::<String>())
}

/// A row of the table of statements. `fragment` is the number of its fragment and that of its nodes.
fn statement(report: &Report, checked: &Checked, fragment: Option<(usize, usize)>) -> String {
    let mut result = match (&checked.outcome, fragment) {
        (_, Some((number, nodes))) => {
            format!("<p><a href=#{number}.0>{}</a></p>", counted(nodes, "node"))
        }
        (Outcome::Show { over, value }, _) => {
            shown(&shown_printer(report, over.as_ref(), &value.value), &value.value)
        }
        (Outcome::Order(outcome), _) => {
            format!("<pre>{}</pre>", escape(&outcome.text(report, Charset::Unicode)))
        }
        _ => String::new(),
    };
    if let Some(why) = checked.verdict.diagnostic() {
        let lines = [&why.message].into_iter().chain(&why.notes);
        result.extend(lines.map(|line| format!("<p>{}</p>", escape(line))));
    }
    let (line, text) = (checked.line, escape(&checked.text));
    let verdict = verdict_name(checked).unwrap_or_default();
    format!(
        "<tr><th>{line}<td class=\"{verdict}\">{verdict}<td><pre><code>{text}</code></pre>{result}\n"
    )
}

pub(crate) fn page(report: &Report, clauses: &Clauses) -> String {
    let (mut pieces, mut fragments, mut rows) = (Pieces::default(), Vec::new(), String::new());
    for checked in &report.statements {
        let tree = Tree::of(report, checked, FOLDING, Some(clauses));
        rows +=
            &statement(report, checked, tree.as_ref().map(|t| (fragments.len(), t.nodes.len())));
        fragments.extend(tree.map(|tree| pieces.fragment(checked, &tree)));
    }
    let data = serde_json::to_string(&Data { html: pieces.0.into_iter().collect(), fragments });
    // Within a script element, only `</` and `<!` mean anything to the HTML parser.
    let data = data.expect("the data is plain").replace("</", "<\\/").replace("<!", "\\u003c!");
    format!(
        include_str!("page.html"),
        name = escape(report.source.name()),
        summary = escape(&summary(report)),
        style = include_str!("view.css"),
        script = include_str!("view.js"),
        rows = rows,
        data = data,
    )
}
