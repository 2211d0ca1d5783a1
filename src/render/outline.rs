//! A fragment as an outline for the terminal, with the root at the top.
//!
//! Only a branching indents, so that a long chain of single premises keeps its room.

use std::collections::VecDeque;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style as Paint};
use pretty::{Arena, DocAllocator, DocBuilder};
use unicode_width::UnicodeWidthStr;

use super::tree::Tree;
use super::{Charset, Phrase, Style};

const GUIDE: Paint = Paint::new().dimmed();
const RULE: Paint = AnsiColor::Cyan.on_default();
const CUT_OFF: Paint = AnsiColor::Yellow.on_default();

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// What is said of one node, as lines of a given width.
pub(super) struct Lines {
    pub(super) sequent: Vec<String>,
    pub(super) rule: Vec<String>,
}

fn words<'a>(arena: &'a Arena<'a>, parts: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
    let parts = parts.into_iter().enumerate();
    arena.concat(parts.map(|(i, part)| if i == 0 { part } else { (arena.line() + part).group() }))
}

impl Tree<'_> {
    pub(super) fn lines(&self, at: usize, charset: Charset, width: usize) -> Lines {
        let (arena, node) = (&Arena::new(), &self.nodes[at]);
        let doc = |phrase: &Phrase| phrase.doc(arena, charset).nest(2);
        let lines = |parts: Vec<_>| {
            let text = words(arena, parts).nest(2).pretty(width).to_string();
            text.lines().map(str::to_owned).collect()
        };

        let place = self.index(node).map_or(arena.text("root"), |a| arena.text("at ") + doc(&a));
        let formulas = self.formulas(node);
        let lead = match (self.is_proof(), formulas.is_empty()) {
            (true, _) => charset.pick("|-", "⊢"),
            (false, true) => "adds nothing",
            (false, false) => "adds",
        };
        let comma = |i: usize| if i + 1 < formulas.len() { "," } else { "" };
        let formulas = formulas.iter().enumerate().map(|(i, formula)| doc(formula) + comma(i));
        let sequent = [place + ":", arena.text(lead)].into_iter().chain(formulas).collect();

        let mut rule = vec![doc(&self.rule(node))];
        rule.extend(self.height(node).map(|height| arena.text("height ") + doc(&height)));
        let rank = node.labels.map(|labels| labels.cut_rank).filter(|&rank| rank > 0);
        rule.extend(rank.map(|rank| arena.text(format!("cut rank {rank}"))));
        rule.extend(self.true_formula(at).map(|formula| arena.text("holds: ") + doc(&formula)));
        let last = rule.len() - 1;
        let rule = rule.into_iter().enumerate().map(|(i, d)| if i < last { d + ";" } else { d });
        Lines { sequent: lines(sequent), rule: lines(rule.collect()) }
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
}

/// Where an entry stands: what comes before its first line, and before all its other lines.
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
    /// The nodes that stood too far to the right, and that start outlines of their own.
    continued: VecDeque<usize>,
}

pub(super) fn write(out: &mut dyn Write, tree: &Tree, style: Style) -> io::Result<()> {
    let mut outline = Outline { out, tree, style, continued: VecDeque::from([0]) };
    while let Some(root) = outline.continued.pop_front() {
        if root > 0 {
            writeln!(outline.out, "\nnode {root}:")?;
        }
        let mut stack = vec![(Entry::Node(root), Place { first: "".into(), rest: "".into() })];
        while let Some((entry, place)) = stack.pop() {
            stack.extend(outline.entry(entry, &place)?.into_iter().rev());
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

    /// Writes an entry, and returns those that come under it.
    fn entry(&mut self, entry: Entry, place: &Place) -> io::Result<Vec<(Entry, Place)>> {
        let Style { charset, width, .. } = self.style;
        let at = match entry {
            Entry::CutOff(text) => return self.remark(place, text).map(|()| Vec::new()),
            Entry::Node(at) if place.rest.width() > width * 2 / 5 => {
                self.continued.push_back(at);
                return self.remark(place, &format!("continued as node {at}")).map(|()| Vec::new());
            }
            Entry::Node(at) => at,
        };
        let children = self.tree.nodes[at].children.iter().copied().map(Entry::Node);
        let under: Vec<_> = children.chain(self.tree.cut_off(at).map(Entry::CutOff)).collect();
        let [dot, stem, fork, end] =
            charset.pick(["* ", "| ", "+-", "`-"], ["● ", "│ ", "├─", "└─"]);

        let lines = self.tree.lines(at, charset, width - place.rest.width() - 2);
        let guide = format!("{}{}", place.rest, if under.is_empty() { "  " } else { stem });
        for (i, line) in lines.sequent.iter().enumerate() {
            let first = format!("{}{dot}", place.first);
            self.line(if i == 0 { &first } else { &guide }, Paint::new(), line)?;
        }
        lines.rule.iter().try_for_each(|line| self.line(&guide, RULE, line))?;

        let count = under.len();
        let places = (0..count).map(|i| {
            let (first, rest) = match count {
                1 => ("", ""),
                _ if i + 1 == count => (end, "  "),
                _ => (fork, stem),
            };
            Place { first: place.rest.clone() + first, rest: place.rest.clone() + rest }
        });
        Ok(under.into_iter().zip(places).collect())
    }
}
