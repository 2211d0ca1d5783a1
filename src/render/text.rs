//! The results of a file as text.

use std::io::{self, Write};

use pretty::{Arena, DocAllocator};

use super::{Phrase, Printer, Style};
use crate::spec::{Checked, Outcome, Over, Report, Value, Verdict};
use crate::witness::{SearchFragment, Unfolding};

/// `show` writes out a repeated subterm with fewer symbols than this.
const SHOWN_SYMBOLS: usize = 60;
/// A tree writes out a repeated subterm with fewer symbols than this.
const TREE_SYMBOLS: usize = 10;

/// What the statements print, each under its source. `quiet` leaves out the trees.
pub(crate) fn results(
    out: &mut dyn Write,
    report: &Report,
    style: Style,
    quiet: bool,
) -> io::Result<()> {
    for checked in &report.statements {
        let mut body = Vec::new();
        result(&mut body, report, checked, style, quiet)?;
        if !body.is_empty() {
            let source = checked.text.split_whitespace().collect::<Vec<_>>().join(" ");
            writeln!(out, "-- line {}: {source}", checked.line)?;
            out.write_all(&body)?;
            writeln!(out)?;
        }
    }
    Ok(())
}

/// What one statement prints.
pub(crate) fn result(
    out: &mut dyn Write,
    report: &Report,
    checked: &Checked,
    style: Style,
    quiet: bool,
) -> io::Result<()> {
    match &checked.outcome {
        Outcome::Setting | Outcome::Declaration { .. } | Outcome::Assert { .. } => Ok(()),
        Outcome::Show { over, value } => shown(out, report, over.as_ref(), &value.value, style),
        Outcome::Unfold { unfolding, .. } => {
            if !quiet {
                proof_tree(out, report, unfolding, style)?;
            }
            writeln!(out, "{}", counted(unfolding.nodes.len(), "node"))
        }
        Outcome::Search { over, fragment } => {
            if !quiet {
                search_tree(out, report, over, fragment, style)?;
            }
            writeln!(out, "{}", counted(fragment.nodes.len(), "node"))
        }
        Outcome::Order(outcome) => write!(out, "{}", outcome.text(report, style.charset)),
    }
}

/// One line on how a file fared.
pub(crate) fn summary(report: &Report) -> String {
    let claims = report.statements.iter().filter(|checked| checked.is_claim());
    let count = |test: fn(&Verdict) -> bool| {
        claims.clone().filter(|checked| test(&checked.verdict)).count()
    };
    let held = count(|verdict| matches!(verdict, Verdict::Holds));
    let mut parts =
        vec![format!("{} hold{}", counted(held, "claim"), if held == 1 { "s" } else { "" })];
    let others = [
        (count(|verdict| matches!(verdict, Verdict::Fails(_))), "false"),
        (count(|verdict| matches!(verdict, Verdict::Undecided(_))), "undecided"),
    ];
    parts.extend(
        others
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, word)| format!("{count} {word}")),
    );
    parts.extend((!report.errors.is_empty()).then(|| counted(report.errors.len(), "error")));
    format!("{}: {}", report.source.name(), parts.join(", "))
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A value. If it needs abbreviations, their declarations come first and `show` stands before it.
fn shown(
    out: &mut dyn Write,
    report: &Report,
    over: Option<&Over>,
    value: &Value,
    style: Style,
) -> io::Result<()> {
    let printer =
        Printer::new(&report.engine).over(over).pasteable(report).sharing([value], SHOWN_SYMBOLS);
    definitions(out, &printer, style)?;
    let lead = if printer.definitions().is_empty() { "" } else { "show " };
    line(out, lead, &printer.phrase(value), style)
}

fn definitions(out: &mut dyn Write, printer: &Printer, style: Style) -> io::Result<()> {
    printer.definitions().iter().try_for_each(|definition| {
        let lead = format!("{} {} = ", definition.keyword, definition.name);
        line(out, &lead, &printer.expanded(&definition.value), style)
    })
}

fn line(out: &mut dyn Write, lead: &str, phrase: &Phrase, style: Style) -> io::Result<()> {
    let arena = Arena::new();
    let doc = arena.text(lead).append(phrase.doc(&arena, style.charset).nest(2));
    writeln!(out, "{}", doc.pretty(style.width))
}

fn proof_tree(
    out: &mut dyn Write,
    report: &Report,
    unfolding: &Unfolding,
    style: Style,
) -> io::Result<()> {
    let rows: Vec<_> = unfolding
        .nodes
        .iter()
        .map(|node| {
            [
                Value::Path(node.path),
                Value::Sequent(node.labels.sequent),
                Value::Rule(node.rule),
                Value::Ordinal(node.labels.height),
            ]
        })
        .collect();
    let printer =
        Printer::new(&report.engine).avoiding(report).sharing(rows.iter().flatten(), TREE_SYMBOLS);
    definitions(out, &printer, style)?;
    for row in &rows {
        for (lead, value) in ["at ", "  sequent ", "  rule ", "  height "].into_iter().zip(row) {
            line(out, lead, &printer.phrase(value), style)?;
        }
    }
    Ok(())
}

fn search_tree(
    out: &mut dyn Write,
    report: &Report,
    over: &Over,
    fragment: &SearchFragment,
    style: Style,
) -> io::Result<()> {
    let rows: Vec<Vec<_>> = fragment
        .nodes
        .iter()
        .map(|node| {
            [Value::Path(node.path)].into_iter().chain(node.added.map(Value::Formula)).collect()
        })
        .collect();
    let printer = Printer::new(&report.engine)
        .over(Some(over))
        .avoiding(report)
        .sharing(rows.iter().flatten(), TREE_SYMBOLS);
    definitions(out, &printer, style)?;
    for row in &rows {
        for (lead, value) in ["at ", "  adds "].into_iter().zip(row) {
            line(out, lead, &printer.phrase(value), style)?;
        }
    }
    Ok(())
}
