//! What is said of one node, as lines of text of a given width.

use pretty::{Arena, DocAllocator, DocBuilder};
use unicode_width::UnicodeWidthChar;

use super::names::Glossary;
use super::text::in_charset;
use super::tree::{Detail, Tree};
use super::{Charset, Phrase};
use crate::spec::Value;
use crate::witness::Condition;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Part of a sentence. Words carry their own spaces, and a line may break at each.
pub(super) enum Part {
    Words(String),
    Term(Phrase),
}

impl From<&str> for Part {
    fn from(words: &str) -> Self {
        Part::Words(words.into())
    }
}

impl From<Phrase> for Part {
    fn from(phrase: Phrase) -> Self {
        Part::Term(phrase)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Sequent,
    Rule,
    Witness,
    Definition,
}

pub(super) struct NodeText {
    pub(super) lines: Vec<(Kind, String)>,
    /// The terms in the lines.
    terms: Vec<Phrase>,
    charset: Charset,
    width: usize,
}

/// Joins the words of a label to each other and to its term.
const TIE: char = '\u{a0}';

fn label(words: &str) -> Part {
    Part::Words(words.replace(' ', &TIE.to_string()))
}

fn joined(items: impl IntoIterator<Item = Vec<Part>>, separator: &str) -> Vec<Part> {
    let items = items.into_iter().enumerate();
    items.flat_map(|(i, item)| (i > 0).then(|| separator.into()).into_iter().chain(item)).collect()
}

impl NodeText {
    /// The sequent and the rule, and the witnesses if the tree has details.
    pub(super) fn new(tree: &Tree, at: usize, charset: Charset, width: usize) -> Self {
        let mut text = NodeText { lines: Vec::new(), terms: Vec::new(), charset, width };
        let detail = tree.detail(at);
        // The witnesses speak of positions in the sequent, and so need all of it.
        let formulas = detail.is_none().then(|| tree.shortened(at)).flatten();
        text.sequent(tree, at, formulas.unwrap_or_else(|| tree.formulas(&tree.nodes[at])));
        text.rule(tree, at);
        detail.iter().for_each(|detail| text.witnesses(tree, detail));
        text
    }

    /// Adds the definitions of the names that the reader meets here first.
    pub(super) fn define(&mut self, glossary: &mut Glossary) {
        for (name, value) in glossary.introduce(&self.terms) {
            self.add(Kind::Definition, vec![label(&format!("  {name} = ")), value.into()]);
        }
    }

    fn sequent(&mut self, tree: &Tree, at: usize, formulas: Vec<Phrase>) {
        let mut parts = match tree.index(&tree.nodes[at]) {
            Some(index) => vec![label("at "), index.into()],
            None => vec!["root".into()],
        };
        parts.push(Part::from(match (tree.is_proof(), formulas.is_empty()) {
            (true, _) => self.charset.pick(": |-", ": ⊢"),
            (false, true) => ": adds nothing",
            (false, false) => ": adds",
        }));
        parts.extend((!formulas.is_empty()).then(|| " ".into()));
        parts.extend(joined(formulas.into_iter().map(|formula| vec![formula.into()]), ", "));
        self.add(Kind::Sequent, parts);
    }

    fn rule(&mut self, tree: &Tree, at: usize) {
        let node = &tree.nodes[at];
        let rank = |at: usize| tree.nodes[at].labels.map(|labels| labels.cut_rank);
        let new_rank = rank(at).filter(|_| rank(at) != node.parent.and_then(rank));
        let items = [
            Some(vec![tree.rule(node).into()]),
            tree.height(node).map(|height| vec![label("height "), height.into()]),
            new_rank.map(|rank| vec![label(&format!("cut rank {rank}"))]),
            tree.true_formula(at).map(|formula| vec![label("holds: "), formula.into()]),
        ];
        self.add(Kind::Rule, joined(items.into_iter().flatten(), "; "));
    }

    fn witnesses(&mut self, tree: &Tree, detail: &Detail) {
        let labels = [
            ("code ", Value::Proof(detail.node.code)),
            ("h0 ", Value::Ordinal(detail.node.labels.h0)),
            ("h1 ", Value::Stages(detail.node.labels.h1)),
        ];
        let labels =
            labels.map(|(name, term)| vec![label(name), tree.printer.phrase(&term).into()]);
        self.add(Kind::Rule, joined(labels, "; "));
        for (clause, text) in detail.clause_runs() {
            self.add(Kind::Witness, vec![Part::Words(format!("{clause}: {text}"))]);
        }
        for fact in &detail.facts {
            let name = match fact.condition {
                Condition::Rule => "6.1".into(),
                other => other.to_string(),
            };
            let mut parts = vec![label(&format!("{name:5}"))];
            if let Some(index) = fact.premise {
                let index = tree.printer.phrase(&Value::Set(index));
                parts.extend([label("premise "), index.into(), ": ".into()]);
            }
            parts.extend(tree.sentence(fact));
            self.add(Kind::Witness, parts);
        }
    }

    fn add(&mut self, kind: Kind, parts: Vec<Part>) {
        let arena = Arena::new();
        let indent = if matches!(kind, Kind::Witness) { 5 } else { 2 };
        let text = self.doc(&arena, &parts).nest(indent).pretty(self.width).to_string();
        for line in text.replace(TIE, " ").lines() {
            self.lines.extend(chopped(line, self.width).into_iter().map(|line| (kind, line)));
        }
        self.terms.extend(parts.into_iter().filter_map(|part| match part {
            Part::Term(phrase) => Some(phrase),
            Part::Words(_) => None,
        }));
    }

    /// What stands between two spaces moves to the next line as a whole, before it is broken itself.
    fn doc<'a>(&self, arena: &'a Arena<'a>, parts: &[Part]) -> Doc<'a> {
        let (mut doc, mut word) = (arena.nil(), arena.nil());
        for part in parts {
            match part {
                Part::Term(phrase) => word += phrase.doc(arena, self.charset).nest(2),
                Part::Words(words) => {
                    for (i, text) in in_charset(words, self.charset).split(' ').enumerate() {
                        if i > 0 {
                            doc += std::mem::replace(&mut word, arena.line()).group();
                        }
                        word += text.to_owned();
                    }
                }
            }
        }
        doc + word.group()
    }
}

/// A line in pieces of at most `width` columns, for a term that has no place to break. A piece
/// that continues the line has no indentation.
fn chopped(line: &str, width: usize) -> Vec<String> {
    let text = line.trim_start();
    let mut column = (line.len() - text.len()).min(width / 2);
    let (mut pieces, mut piece) = (Vec::new(), " ".repeat(column));
    for c in text.chars() {
        let columns = c.width().unwrap_or(0);
        if column + columns > width {
            pieces.push(std::mem::take(&mut piece));
            column = 0;
        }
        piece.push(c);
        column += columns;
    }
    pieces.push(piece);
    pieces
}
