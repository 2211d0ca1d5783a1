//! Results as one LaTeX document. It defines no command, so that a figure can be pasted elsewhere.

mod figure;
mod math;

use std::io::{self, Write};

use super::Printer;
use super::names::Folding;
use super::notation::{indexed, marks, order_lines};
use super::scope::scope;
use super::text::{counted, verdict_name};
use super::tree::{Tree, caption};
use crate::spec::{Checked, Outcome, Report};
use math::{Math, text};

const FOLDING: Folding = Folding { repeated: 8, longest: 20 };

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb,bussproofs}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\raggedright
\raggedbottom
\begin{document}
\small
";

const PROOF_LEGEND: &str = r"$\vdash^{o}_{d}\Gamma$ has height $o$ and cut rank $d$.
$\models\varphi$ above a leaf says that evaluation finds $\varphi$ true.";
const SEARCH_LEGEND: &str = r"Each label is that of the node below ($\ldots$) with what it adds.";
const LEGEND: &str =
    r"$[a]$ is an index, and $\cdots$ above a bar marks where the fragment was cut off.";

const NOTATION: &str = r"$\omega_n(s)$ is a tower of $n$ powers of $\omega$ with $s$ on top,
and $0^{\times n}$ in a list stands for $n$ zeros.";

pub(crate) fn write(out: &mut dyn Write, reports: &[Report]) -> io::Result<()> {
    out.write_all(PREAMBLE.as_bytes())?;
    for report in reports {
        writeln!(out, "\n\\section*{{\\texttt{{\\mdseries {}}}}}\n", text(report.source.name()))?;
        report.statements.iter().try_for_each(|checked| statement(out, report, checked))?;
    }
    writeln!(out, "\\bigskip\\footnotesize\n{NOTATION}\n")?;
    if let Some(scope) = scope(reports.iter().flat_map(|report| &report.statements)) {
        let scope = scope.replace('α', "$\\alpha$").replace(" `", " \\texttt{").replace('`', "}");
        writeln!(out, "{scope}\n")?;
    }
    writeln!(out, "\\end{{document}}")
}

fn statement(out: &mut dyn Write, report: &Report, checked: &Checked) -> io::Result<()> {
    let verdict = verdict_name(checked).map(|name| format!(" \\emph{{({name})}}"));
    writeln!(out, "\\texttt{{{}}}{}\n", text(&caption(checked)), verdict.unwrap_or_default())?;
    if let Some(tree) = Tree::of(report, checked, FOLDING, None) {
        let kind = if tree.is_proof() { PROOF_LEGEND } else { SEARCH_LEGEND };
        let count = counted(tree.nodes.len(), "node");
        writeln!(out, "\\nopagebreak\n{count}. {kind}\n{LEGEND}\n\n\\nopagebreak\\medskip")?;
        figure::write(out, &tree)?;
        return definitions(out, &tree.printer);
    }
    match &checked.outcome {
        Outcome::Show { over, value } => {
            let printer = Printer::new(&report.engine).over(over.as_ref()).avoiding(report);
            let printer = Folding { repeated: 40, longest: 40 }.printer(printer, [&value.value]);
            writeln!(out, "\\quad ${}$\n", Math::of(&marks(&printer.phrase(&value.value))).code)?;
            definitions(out, &printer)
        }
        Outcome::Order(outcome) => {
            order_lines(report, outcome).iter().try_for_each(|line| match line {
                (_, Some(term)) => writeln!(out, "\\quad ${}$\n", Math::of(&marks(term)).code),
                (words, None) => writeln!(out, "\\quad\\texttt{{{}}}\n", text(words)),
            })
        }
        _ => Ok(()),
    }
}

fn definitions(out: &mut dyn Write, printer: &Printer) -> io::Result<()> {
    printer.definitions().iter().try_for_each(|definition| {
        let name = Math::of(&indexed(&definition.name)).code;
        let value = Math::of(&marks(&printer.expanded(&definition.value))).code;
        writeln!(out, "\\hangindent=3em ${name} := {value}$\n")
    })
}
