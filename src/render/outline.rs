//! A fragment as an outline for the terminal, with the root at the top.
//!
//! The trunk of a node stands straight below it, and only its other children are indented. So the
//! indentation grows like the logarithm of the number of nodes, however deep the tree is.

use std::collections::VecDeque;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style as Paint};
use unicode_width::UnicodeWidthStr;

use super::Style;
use super::names::Glossary;
use super::node_text::{Kind, NodeText};
use super::tree::Tree;

const GUIDE: Paint = Paint::new().dimmed();
const CUT_OFF: Paint = AnsiColor::Yellow.on_default();

fn paint(kind: Kind) -> Paint {
    match kind {
        Kind::Sequent => Paint::new().bold(),
        Kind::Rule => AnsiColor::Cyan.on_default(),
        Kind::Witness => AnsiColor::Green.on_default(),
        Kind::Definition => Paint::new(),
    }
}

/// Where an entry stands: what comes before its first line, and before all its other lines.
#[derive(Default)]
struct Place {
    first: String,
    rest: String,
}

enum Entry {
    Node(usize),
    CutOff(&'static str),
}

struct Outline<'a> {
    out: &'a mut dyn Write,
    tree: &'a Tree<'a>,
    style: Style,
    glossary: Glossary<'a>,
    /// The nodes that stood too far to the right, and that start outlines of their own.
    continued: VecDeque<usize>,
}

pub(super) fn write(out: &mut dyn Write, tree: &Tree, style: Style) -> io::Result<()> {
    let glossary = Glossary::new(&tree.printer);
    let mut outline = Outline { out, tree, style, glossary, continued: VecDeque::from([0]) };
    while let Some(root) = outline.continued.pop_front() {
        if root > 0 {
            writeln!(outline.out, "\nnode {root}:")?;
        }
        let mut stack = vec![(Entry::Node(root), Place::default())];
        while let Some((entry, place)) = stack.pop() {
            match entry {
                Entry::CutOff(text) => outline.remark(&place, text)?,
                Entry::Node(at) if place.rest.width() > style.width * 2 / 5 => {
                    outline.continued.push_back(at);
                    outline.remark(&place, &format!("continued as node {at}"))?;
                }
                Entry::Node(at) => stack.extend(outline.node(at, &place)?.into_iter().rev()),
            }
        }
    }
    Ok(())
}

impl Outline<'_> {
    fn line(&mut self, guide: &str, paint: Paint, text: &str) -> io::Result<()> {
        if self.style.colour {
            writeln!(self.out, "{GUIDE}{guide}{GUIDE:#}{paint}{text}{paint:#}")
        } else {
            writeln!(self.out, "{guide}{text}")
        }
    }

    /// A remark in place of a node, shortened to its last words if the line is too narrow.
    fn remark(&mut self, place: &Place, text: &str) -> io::Result<()> {
        let guide = format!("{}{} ", place.first, self.style.charset.pick(":", "⋮"));
        let mut tails = std::iter::successors(Some(text), |text| Some(text.split_once(' ')?.1));
        let fitting = tails.find(|text| guide.width() + text.len() <= self.style.width);
        self.line(&guide, CUT_OFF, fitting.unwrap_or(text))
    }

    /// Writes a node, and returns the entries that come under it.
    fn node(&mut self, at: usize, place: &Place) -> io::Result<Vec<(Entry, Place)>> {
        let (Style { charset, width, .. }, node) = (self.style, &self.tree.nodes[at]);
        let [dot, stem, fork, end] =
            charset.pick(["* ", "| ", "+-", "`-"], ["● ", "│ ", "├─", "└─"]);
        let under = node.branches().map(Entry::Node);
        let under = under.chain(self.tree.cut_off(at).map(Entry::CutOff));
        let under: Vec<_> = under.chain(node.trunk.map(Entry::Node)).collect();

        let mut text = NodeText::new(self.tree, at, charset, width - place.rest.width() - 2);
        text.define(&mut self.glossary);
        let first = format!("{}{dot}", place.first);
        let guide = format!("{}{}", place.rest, if under.is_empty() { "  " } else { stem });
        for (i, (kind, line)) in text.lines.iter().enumerate() {
            self.line(if i == 0 { &first } else { &guide }, paint(*kind), line)?;
        }

        let count = under.len();
        let places = (1..=count).map(|number| {
            let (first, rest) = match number == count {
                true if count == 1 || node.trunk.is_some() => ("", ""),
                true => (end, "  "),
                false => (fork, stem),
            };
            Place { first: place.rest.clone() + first, rest: place.rest.clone() + rest }
        });
        Ok(under.into_iter().zip(places).collect())
    }
}
