//! The fragments as the page's script reads them. `data.mjs` declares the same types.

use indexmap::IndexSet;
use serde::Serialize;

use super::html::{Names, escape};
use crate::render::Phrase;
use crate::render::node_text::Part;
use crate::render::notation::{indexed, list, marks};
use crate::render::tree::{Detail, Tree, caption};
use crate::spec::{Checked, Value};
use crate::witness::{Condition, Fact};

/// A position among the page's pieces of HTML, many of which recur.
type Html = usize;

#[derive(Default, Serialize)]
pub(super) struct Data {
    #[serde(serialize_with = "in_order")]
    html: IndexSet<String>,
    pub(super) fragments: Vec<Fragment>,
}

fn in_order<S: serde::Serializer>(html: &IndexSet<String>, to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(html)
}

#[derive(Serialize)]
pub(super) struct Fragment {
    line: usize,
    title: String,
    proof: bool,
    /// The name and the value of each abbreviation.
    definitions: Vec<[Html; 2]>,
    nodes: Vec<Node>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Node {
    parent: Option<usize>,
    children: Vec<usize>,
    trunk: Option<usize>,
    cut_off: Option<&'static str>,
    index: Option<Html>,
    /// Whether the rule leaves open which indices the children have.
    indexes: bool,
    formulas: Vec<Html>,
    /// The formulas as a picture lists them.
    listed: Html,
    rule: Html,
    height: Option<Html>,
    cut_rank: Option<u32>,
    holds: Option<Html>,
    /// Pairs of a heading and a value.
    labels: Vec<[Html; 2]>,
    /// Pairs of a name and a text.
    clauses: Vec<[Html; 2]>,
    /// Each condition's name and meaning, followed by the lines of its witness.
    conditions: Vec<Vec<Html>>,
}

fn heading(condition: Condition) -> [&'static str; 2] {
    match condition {
        Condition::L => ["(L)", "The premises fit the rule, and heights descend"],
        Condition::C1 => ["(C1)", "A cut formula is below the cut rank"],
        Condition::C2 => ["(C2)", "The cut rank does not go up"],
        Condition::H1 => ["(H1)", "The operator controls the height"],
        Condition::H2 => ["(H2)", "The operator controls the rule"],
        Condition::H3 => ["(H3)", "The operator controls those of the premises"],
        Condition::Rule | Condition::Labels | Condition::Shape => ["6.1", "The rule is a rule"],
    }
}

fn math(phrase: &Phrase) -> String {
    Names::Linked.math(&marks(phrase))
}

fn sentence(tree: &Tree, fact: &Fact) -> String {
    let index = fact.premise.map(|index| tree.printer.phrase(&Value::Set(index)));
    let lead = index.map(|index| format!("<em>premise {}:</em> ", math(&index)));
    let parts = tree.sentence(fact).into_iter().map(|part| match part {
        Part::Words(words) => escape(&words),
        Part::Term(Phrase::Number(digits)) => digits,
        Part::Term(phrase) => math(&phrase),
    });
    lead.into_iter().chain(parts).collect()
}

impl Data {
    fn html(&mut self, html: impl Into<String>) -> Html {
        self.html.insert_full(html.into()).0
    }

    fn phrase(&mut self, phrase: &Phrase) -> Html {
        self.html(math(phrase))
    }

    pub(super) fn add(&mut self, checked: &Checked, tree: &Tree) {
        let definitions = tree.printer.definitions().iter().map(|definition| {
            let name = self.html(Names::Plain.math(&indexed(&definition.name)));
            [name, self.phrase(&tree.printer.expanded(&definition.value))]
        });
        let fragment = Fragment {
            line: checked.line,
            title: caption(checked),
            proof: tree.is_proof(),
            definitions: definitions.collect(),
            nodes: (0..tree.nodes.len()).map(|at| self.node(tree, at)).collect(),
        };
        self.fragments.push(fragment);
    }

    fn node(&mut self, tree: &Tree, at: usize) -> Node {
        let (node, detail) = (&tree.nodes[at], tree.detail(at));
        let formulas = tree.formulas(node);
        let shortened = tree.shortened(at);
        let search_case = tree.search_case(node).map(|text| ("4.5".into(), text.into()));
        let clauses = detail.iter().flat_map(Detail::clause_runs).chain(search_case);
        Node {
            parent: node.parent,
            children: node.children.clone(),
            trunk: node.trunk,
            cut_off: tree.cut_off(at),
            index: tree.index(node).map(|index| self.phrase(&index)),
            indexes: tree.indexes_children(node),
            formulas: formulas.iter().map(|formula| self.phrase(formula)).collect(),
            listed: self.html(Names::Linked.math(&list(shortened.as_ref().unwrap_or(&formulas)))),
            rule: self.phrase(&tree.rule(node)),
            height: tree.height(node).map(|height| self.phrase(&height)),
            cut_rank: node.labels.map(|labels| labels.cut_rank),
            holds: tree.true_formula(at).map(|formula| self.phrase(&formula)),
            labels: self.labels(tree, at, detail.as_ref()),
            clauses: clauses
                .map(|(name, text)| [self.html(name), self.html(escape(&text))])
                .collect(),
            conditions: detail.as_ref().map(|d| self.conditions(tree, d)).unwrap_or_default(),
        }
    }

    fn labels(&mut self, tree: &Tree, at: usize, detail: Option<&Detail>) -> Vec<[Html; 2]> {
        let mut labels = vec![("path", Value::Path(tree.nodes[at].path))];
        if let Some(Detail { node, .. }) = detail {
            labels.extend([
                ("code", Value::Proof(node.code)),
                ("height", Value::Ordinal(node.labels.height)),
                ("cut rank", Value::Number(node.labels.cut_rank.into())),
                ("<span class=math><i>h</i><sub>0</sub></span>", Value::Ordinal(node.labels.h0)),
                ("<span class=math><i>h</i><sub>1</sub></span>", Value::Stages(node.labels.h1)),
            ]);
        }
        let labels = labels.into_iter();
        labels
            .map(|(name, term)| [self.html(name), self.phrase(&tree.printer.expanded(&term))])
            .collect()
    }

    fn conditions(&mut self, tree: &Tree, detail: &Detail) -> Vec<Vec<Html>> {
        let groups = detail.facts.chunk_by(|a, b| a.condition == b.condition).map(|facts| {
            let mut lines = Vec::from(heading(facts[0].condition).map(|text| self.html(text)));
            lines.extend(facts.iter().map(|fact| self.html(sentence(tree, fact))));
            lines
        });
        groups.collect()
    }
}
