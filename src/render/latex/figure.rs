//! A fragment as bussproofs figures, each of which fits on a page.
//!
//! The figures are measured from the leaves down. Where an inference would make one too large, its
//! largest premise becomes a figure of its own, which is named after the number of its node.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::math::Math;
use crate::render::notation::{Mark, list, marks};
use crate::render::tree::Tree;
use crate::spec::Value;

/// Lengths in points. The text of a page is 483 by 728.
const MAX_WIDTH: f32 = 470.0;
const MAX_HEIGHT: f32 = 620.0;
const SEQUENT_WIDTH: f32 = 260.0;
const LABEL_WIDTH: f32 = 110.0;
const LINE_HEIGHT: f32 = 13.0;
const SCRIPT_HEIGHT: f32 = 3.5;
const BAR_HEIGHT: f32 = 6.0;
/// bussproofs' padding of a sequent, and its space between premises.
const PADDING: f32 = 8.0;
const PREMISE_GAP: f32 = 14.5;
/// A sequent or a label that is wider than this many of its lines is given below the figure.
const MAX_LINES: f32 = 6.0;
/// How many unfinished derivations bussproofs can hold.
const MAX_PENDING: usize = 10;
const INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

/// Text in a figure, on one line or in a box.
struct Cell {
    code: String,
    width: f32,
    height: f32,
    /// What the cell only names, for lack of room.
    note: Option<String>,
}

impl Cell {
    fn new(math: Math, room: f32, name: &str) -> Self {
        let Math { code, width, levels, .. } = math;
        let height = LINE_HEIGHT + SCRIPT_HEIGHT * levels as f32;
        if width <= room {
            Cell { code: format!("${code}$"), width, height, note: None }
        } else if width <= room * MAX_LINES {
            let height = height * (1.25 * width / room).ceil();
            let code = format!("\\parbox[c]{{{room}pt}}{{\\centering ${code}$}}");
            Cell { code, width: room, height, note: None }
        } else {
            let note = Some(format!("${name}$ stands for ${code}$."));
            Cell { code: format!("${name}$"), width: 40.0, height: LINE_HEIGHT, note }
        }
    }
}

/// The extent of a derivation, and where within it the conclusion starts and ends.
#[derive(Clone, Copy)]
struct Size {
    width: f32,
    height: f32,
    start: f32,
    end: f32,
    pending: usize,
}

impl Size {
    fn axiom(width: f32) -> Self {
        let width = width + PADDING;
        Size { width, height: LINE_HEIGHT, start: 0.0, end: width, pending: 1 }
    }

    fn inference(premises: &[Size], conclusion: &Cell, label: &Cell) -> Self {
        let (mut right, mut end, mut height, mut pending) = (-PREMISE_GAP, 0.0, 0.0f32, 0);
        for (i, premise) in premises.iter().enumerate() {
            end = right + PREMISE_GAP + premise.end;
            right += PREMISE_GAP + premise.width;
            height = height.max(premise.height);
            pending = pending.max(i + premise.pending);
        }
        let (middle, half) = ((premises[0].start + end) / 2.0, (conclusion.width + PADDING) / 2.0);
        let left = (middle - half).min(0.0);
        let right = right.max(end.max(middle + half) + label.width + PADDING);
        Size {
            width: right - left,
            height: height + BAR_HEIGHT + conclusion.height + label.height - LINE_HEIGHT,
            start: middle - half - left,
            end: middle + half - left,
            pending,
        }
    }

    fn fits(self) -> bool {
        self.width <= MAX_WIDTH && self.height <= MAX_HEIGHT && self.pending <= MAX_PENDING
    }
}

/// What stands above a bar.
#[derive(Clone, Copy)]
enum Premise {
    Derivation(usize),
    /// The names of the figures of the nodes from the one to the other.
    Figures(usize, usize),
    CutOff,
    /// The formula of a leaf that is known to hold, or nothing.
    Leaf,
}

struct Inference {
    premises: Vec<Premise>,
    conclusion: Cell,
    label: Cell,
    holds: Option<Cell>,
    size: Size,
}

fn figure_name(at: usize) -> String {
    format!("\\mathcal{{D}}_{{{at}}}")
}

fn conclusion(tree: &Tree, at: usize) -> Cell {
    let node = &tree.nodes[at];
    let mut math = Math::default();
    if node.parent.is_some_and(|parent| tree.indexes_children(&tree.nodes[parent])) {
        math.raw("[", 3.0);
        math.marks(&list(tree.index(node).as_slice()));
        math.raw("]\\;\\allowbreak ", 6.0);
    }
    let formulas = tree.formulas(node);
    if let (Some(height), Some(labels)) = (tree.height(node), node.labels) {
        math.raw("\\vdash", 12.0);
        math.marks(&[Mark::Below(vec![Mark::Number(labels.cut_rank.to_string())])]);
        if Math::of(&marks(&height)).width <= SEQUENT_WIDTH {
            math.marks(&[Mark::Above(marks(&height))]);
        } else {
            // A superscript cannot be broken.
            math.marks(&marks(&height));
            math.marks(&[Mark::Operator(":")]);
        }
    } else if node.parent.is_none() {
        math.marks(&[Mark::Symbol("⟨"), Mark::Symbol("⟩")]);
    } else {
        math.marks(&[Mark::Symbol("…")]);
        math.marks((!formulas.is_empty()).then_some(Mark::Comma).as_slice());
    }
    math.marks(&list(&formulas));
    Cell::new(math, SEQUENT_WIDTH, &format!("\\Sigma_{{{at}}}"))
}

/// The inferences of all nodes. Children come after their parents, so this goes backwards.
fn measure(tree: &Tree) -> Vec<Inference> {
    let count = tree.nodes.len();
    let mut done: Vec<Inference> = Vec::with_capacity(count);
    for (at, node) in tree.nodes.iter().enumerate().rev() {
        let rule = Math::of(&marks(&tree.rule(node)));
        let label = Cell::new(rule, LABEL_WIDTH, &format!("\\rho_{{{at}}}"));
        let conclusion = conclusion(tree, at);
        let holds = tree.true_formula(at).map(|formula| {
            let mut math = Math::default();
            math.raw("\\models ", 12.0);
            math.marks(&marks(&formula));
            Cell::new(math, SEQUENT_WIDTH, &format!("\\tau_{{{at}}}"))
        });
        let mut premises: Vec<_> = match node.children[..] {
            [first, .., last] if node.children.len() >= INFERENCES.len() => {
                vec![Premise::Figures(first, last)]
            }
            [] if node.complete => vec![Premise::Leaf],
            _ => node.children.iter().copied().map(Premise::Derivation).collect(),
        };
        premises.extend((!node.complete).then_some(Premise::CutOff));
        let size_of = |premise: &Premise| match *premise {
            Premise::Derivation(child) => done[count - 1 - child].size,
            Premise::Figures(first, last) => Size::axiom(if first == last { 32.0 } else { 90.0 }),
            Premise::CutOff => Size::axiom(12.0),
            Premise::Leaf => holds.as_ref().map_or(Size::axiom(12.0), |cell| Size {
                height: cell.height,
                ..Size::axiom(cell.width)
            }),
        };
        let size = loop {
            let sizes: Vec<_> = premises.iter().map(size_of).collect();
            let size = Size::inference(&sizes, &conclusion, &label);
            let area =
                |premise: &Premise| (size_of(premise).width * size_of(premise).height) as u32;
            let inline = premises.iter_mut().filter(|p| matches!(p, Premise::Derivation(_)));
            match inline.max_by_key(|premise| area(premise)) {
                Some(largest @ &mut Premise::Derivation(child)) if !size.fits() => {
                    *largest = Premise::Figures(child, child);
                }
                _ => break size,
            }
        };
        done.push(Inference { premises, conclusion, label, holds, size });
    }
    done.reverse();
    done
}

struct Figures<'a> {
    out: &'a mut dyn Write,
    inferences: &'a [Inference],
    /// The roots of the figures still to be written.
    roots: BTreeSet<usize>,
    notes: Vec<&'a str>,
}

impl Figures<'_> {
    fn derivation(&mut self, at: usize) -> io::Result<()> {
        let Inference { premises, conclusion, label, holds, .. } = &self.inferences[at];
        for &premise in premises {
            let axiom = match premise {
                Premise::Derivation(child) => {
                    self.derivation(child)?;
                    continue;
                }
                Premise::Figures(first, last) => {
                    self.roots.extend(first..=last);
                    let rest = (first < last).then(|| format!(",\\ldots,{}", figure_name(last)));
                    format!("${}{}$", figure_name(first), rest.unwrap_or_default())
                }
                Premise::CutOff => "$\\cdots$".into(),
                Premise::Leaf => holds.as_ref().map(|cell| cell.code.clone()).unwrap_or_default(),
            };
            writeln!(self.out, "\\AxiomC{{{axiom}}}")?;
        }
        let cells = [conclusion, label].into_iter().chain(holds);
        self.notes.extend(cells.filter_map(|cell| cell.note.as_deref()));
        writeln!(self.out, "\\RightLabel{{\\footnotesize {}}}", label.code)?;
        writeln!(self.out, "\\{}InfC{{{}}}", INFERENCES[premises.len() - 1], conclusion.code)
    }
}

pub(super) fn write(out: &mut dyn Write, tree: &Tree) -> io::Result<()> {
    let inferences = measure(tree);
    let mut figures =
        Figures { out, inferences: &inferences, roots: [0].into(), notes: Vec::new() };
    while let Some(root) = figures.roots.pop_first() {
        writeln!(figures.out, "\\begin{{minipage}}{{\\linewidth}}\\raggedright")?;
        if root > 0 {
            let path = tree.printer.phrase(&Value::Path(tree.nodes[root].path));
            let (name, path) = (figure_name(root), Math::of(&marks(&path)).code);
            writeln!(figures.out, "${name}$, at ${path}$:")?;
        }
        writeln!(figures.out, "\\begin{{prooftree}}")?;
        figures.derivation(root)?;
        writeln!(figures.out, "\\end{{prooftree}}\n\\end{{minipage}}\\bigskip\n")?;
        figures.notes.drain(..).try_for_each(|note| writeln!(figures.out, "{note}\n"))?;
    }
    Ok(())
}
