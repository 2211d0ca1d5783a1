//! Fragments as one graph for Graphviz, with each root at the bottom of its cluster.

use std::io::{self, Write};

use super::names::Folding;
use super::node_text::NodeText;
use super::scope::scope;
use super::text::{definition_text, in_charset, wrapped};
use super::tree::{Tree, caption};
use super::{Charset, Style};
use crate::spec::Report;

const FOLDING: Folding = Folding { repeated: 8, longest: 60 };
const NODE_COLUMNS: usize = 48;
const LEGEND_COLUMNS: usize = 72;
/// Graphviz refuses a string of more than 16,384 bytes, but joins shorter ones.
const PIECE_CHARACTERS: usize = 2000;

/// A label of lines that are set flush left, and in which nothing has a meaning to Graphviz.
fn label<S: AsRef<str>>(lines: impl IntoIterator<Item = S>) -> String {
    let mut label = String::from('"');
    let mut length = 0;
    for line in lines {
        for c in line.as_ref().chars().map(Some).chain([None]) {
            length += 1;
            if length % PIECE_CHARACTERS == 0 {
                label.push_str("\" + \"");
            }
            match c {
                None => label.push_str("\\l"),
                Some('&') => label.push_str("&amp;"),
                Some(c @ ('"' | '\\')) => label.extend(['\\', c]),
                Some(c) => label.push(if c.is_control() { ' ' } else { c }),
            }
        }
    }
    label + "\""
}

pub(crate) fn write(out: &mut dyn Write, reports: &[Report], charset: Charset) -> io::Result<()> {
    writeln!(out, "digraph fragments {{")?;
    writeln!(
        out,
        "  graph [rankdir=BT, ordering=out, labeljust=l, fontname=\"DejaVu Sans\", color=gray70];"
    )?;
    writeln!(out, "  node [shape=box, style=rounded, fontname=\"DejaVu Sans\", fontsize=11];")?;
    writeln!(out, "  edge [dir=back];")?;
    if let Some(scope) = scope(reports.iter().flat_map(|report| &report.statements)) {
        let (mut lines, style) = (Vec::new(), legend_style(charset));
        wrapped(&mut lines, &in_charset(&scope, charset), "", style)?;
        writeln!(out, "  label={};", label(String::from_utf8_lossy(&lines).lines()))?;
    }
    let statements = reports.iter().flat_map(|r| r.statements.iter().map(move |s| (r, s)));
    for (number, (report, checked)) in statements.enumerate() {
        if let Some(tree) = Tree::of(report, checked, FOLDING, None) {
            let title = format!("{}:{}: {}", report.source.name(), checked.line, caption(checked));
            writeln!(out, "  subgraph cluster_{number} {{\n    label={};", label([title]))?;
            cluster(out, &format!("s{number}"), &tree, charset)?;
            writeln!(out, "  }}")?;
        }
    }
    writeln!(out, "}}")
}

fn legend_style(charset: Charset) -> Style {
    Style { charset, width: LEGEND_COLUMNS, colour: false }
}

fn cluster(out: &mut dyn Write, name: &str, tree: &Tree, charset: Charset) -> io::Result<()> {
    for (at, node) in tree.nodes.iter().enumerate() {
        let lines = NodeText::new(tree, at, charset, NODE_COLUMNS).lines;
        writeln!(out, "    {name}_{at} [label={}];", label(lines.iter().map(|(_, line)| line)))?;
        // Graphviz sets the children from left to right in the order of these edges.
        for child in &node.children {
            writeln!(out, "    {name}_{at} -> {name}_{child};")?;
        }
        if let Some(text) = tree.cut_off(at) {
            let look = "shape=plain, fontcolor=gray40";
            writeln!(out, "    {name}_{at}_cut [{look}, label=\"{text}\"];")?;
            writeln!(out, "    {name}_{at} -> {name}_{at}_cut [style=dashed, color=gray40];")?;
        }
    }
    let style = legend_style(charset);
    let definitions = tree.printer.definitions().iter();
    let legend: String = definitions.map(|d| definition_text(&tree.printer, d, style)).collect();
    if !legend.is_empty() {
        writeln!(out, "    {name}_legend [shape=note, label={}];", label(legend.lines()))?;
        writeln!(out, "    {name}_legend -> {name}_0 [style=invis];")?;
    }
    Ok(())
}
