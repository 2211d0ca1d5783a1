//! Results as one HTML page that needs no other file.
//!
//! All text is escaped and all mathematics is set here. The page's script only arranges the pieces.

mod data;
mod html;

use super::names::Folding;
use super::notation::{indexed, marks, order_lines};
use super::scope::{UNTRUSTED, scope};
use super::text::{counted, shown_printer, summary, verdict_name};
use super::tree::{Clauses, Tree};
use super::{Phrase, Printer};
use crate::spec::{Checked, Outcome, Report, Value};
use data::Data;
use html::{Names, escape};

const FOLDING: Folding = Folding { repeated: 10, longest: 30 };

/// A page takes several kilobytes for each node, and a browser must read it as one string.
pub(crate) const MAX_PAGE_NODES: usize = 20_000;

/// The modules of the script, each after those that it imports.
const MODULES: [&str; 6] = [
    include_str!("data.mjs"),
    include_str!("details.mjs"),
    include_str!("outline.mjs"),
    include_str!("derivation.mjs"),
    include_str!("view.mjs"),
    include_str!("main.mjs"),
];

/// The modules as one script. Each import stands on one line, and no two declare the same name.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let lines = lines.filter(|line| !line.starts_with("import ") && !line.contains("@import"));
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

fn math(phrase: &Phrase) -> String {
    Names::Plain.math(&marks(phrase))
}

/// A value and its abbreviations, as paragraphs.
fn shown(printer: &Printer, value: &Value) -> Vec<String> {
    let definitions = printer.definitions().iter().map(|definition| {
        let name = Names::Plain.math(&indexed(&definition.name));
        format!("where {name} := {}", math(&printer.expanded(&definition.value)))
    });
    [math(&printer.phrase(value))].into_iter().chain(definitions).collect()
}

/// A row of the table of statements. `link` leads to its fragment.
fn statement(report: &Report, checked: &Checked, link: Option<String>) -> String {
    let mut paragraphs = match &checked.outcome {
        Outcome::Show { over, value } => {
            shown(&shown_printer(report, over.as_ref(), &value.value), &value.value)
        }
        Outcome::Order(outcome) => (order_lines(report, outcome).iter())
            .map(|(words, term)| term.as_ref().map_or_else(|| escape(words), math))
            .collect(),
        _ => link.into_iter().collect(),
    };
    if let Some(why) = checked.verdict.diagnostic() {
        paragraphs.extend([&why.message].into_iter().chain(&why.notes).map(|line| escape(line)));
    }
    let result: String = paragraphs.iter().flat_map(|html| ["<p>", html, "</p>"]).collect();
    let (line, text) = (checked.line, escape(&checked.text));
    let verdict = verdict_name(checked).unwrap_or_default();
    format!(
        "<tr><th>{line}<td class=\"{verdict}\">{verdict}<td><pre><code>{text}</code></pre>{result}\n"
    )
}

pub(crate) fn page(report: &Report, clauses: &Clauses) -> String {
    let (mut data, mut rows) = (Data::default(), String::new());
    for checked in &report.statements {
        let link = Tree::of(report, checked, FOLDING, Some(clauses)).map(|tree| {
            let number = data.fragments.len();
            data.add(checked, &tree);
            format!("<a href=#{number}.0>{}</a>", counted(tree.nodes.len(), "node"))
        });
        rows += &statement(report, checked, link);
    }
    let data = serde_json::to_string(&data).expect("the data is plain");
    // Within a script element, only `</` and `<!` mean anything to the HTML parser.
    let data = data.replace("</", "<\\/").replace("<!", "\\u003c!");
    let scope = scope(&report.statements).unwrap_or_else(|| UNTRUSTED.into());
    format!(
        include_str!("page.html"),
        name = escape(report.source.name()),
        summary = escape(&summary(report)),
        style = concat!(include_str!("view.css"), include_str!("layouts.css")),
        script = script(),
        rows = rows,
        scope = scope.replace(" `", " <code>").replace('`', "</code>"),
        data = data,
    )
}
