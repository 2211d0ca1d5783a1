//! The results of a file as text.

use std::borrow::Cow;
use std::io::{self, Write};

use pretty::{Arena, DocAllocator};
use unicode_width::UnicodeWidthStr;

use super::names::Folding;
use super::scope::scope;
use super::tree::{Clauses, Tree, caption};
use super::{Charset, Definition, Phrase, Printer, Style, outline};
use crate::spec::{Checked, Outcome, Over, Report, Role, Value, Verdict};

/// `show` writes out a repeated subterm with fewer symbols than this.
const SHOWN_SYMBOLS: usize = 60;
const TREE_FOLDING: Folding = Folding { repeated: 8, longest: 24 };

/// How much of a fragment is printed, beside the number of its nodes.
#[derive(Clone, Copy)]
pub(crate) enum Trees<'a> {
    Hidden,
    Shown,
    /// Each node comes with its code, its clauses and its witnesses.
    Explained(&'a Clauses),
}

/// What the statements print, each under its source.
pub(crate) fn results(
    out: &mut dyn Write,
    report: &Report,
    style: Style,
    trees: Trees,
) -> io::Result<()> {
    for checked in &report.statements {
        let mut body = Vec::new();
        result(&mut body, report, checked, style, trees)?;
        if !body.is_empty() {
            let heading = format!("-- line {}: {}", checked.line, caption(checked));
            wrapped(out, &heading, "--   ", style)?;
            out.write_all(&body)?;
            writeln!(out)?;
        }
    }
    if matches!(trees, Trees::Hidden) { Ok(()) } else { fragment_scope(out, report, style) }
}

/// Says what the fragments of a file establish, if it has any.
pub(crate) fn fragment_scope(out: &mut dyn Write, report: &Report, style: Style) -> io::Result<()> {
    scope(&report.statements).map_or(Ok(()), |scope| {
        wrapped(out, &format!("-- {}", in_charset(&scope, style.charset)), "-- ", style)?;
        writeln!(out)
    })
}

/// Words of our own, with their few symbols spelled out if they must be ASCII.
pub(super) fn in_charset(words: &str, charset: Charset) -> Cow<'_, str> {
    if charset == Charset::Unicode || words.is_ascii() {
        return words.into();
    }
    let spellings = [('α', "alpha"), ('Π', "Pi"), ('≤', "<="), ('∪', "union")];
    spellings
        .iter()
        .fold(words.to_owned(), |text, (symbol, word)| text.replace(*symbol, word))
        .into()
}

/// What one statement prints.
pub(crate) fn result(
    out: &mut dyn Write,
    report: &Report,
    checked: &Checked,
    style: Style,
    trees: Trees,
) -> io::Result<()> {
    let nodes = match &checked.outcome {
        Outcome::Setting | Outcome::Declaration { .. } | Outcome::Assert { .. } => return Ok(()),
        Outcome::Show { over, value } => {
            return shown(out, report, over.as_ref(), &value.value, style);
        }
        Outcome::Order(outcome) => {
            let text = outcome.text(report, style.charset);
            return text.lines().try_for_each(|line| wrapped(out, line, "    ", style));
        }
        Outcome::Unfold { unfolding, .. } => unfolding.nodes.len(),
        Outcome::Search { fragment, .. } => fragment.nodes.len(),
    };
    let tree = match trees {
        Trees::Hidden => None,
        Trees::Shown => Tree::of(report, checked, TREE_FOLDING, None),
        Trees::Explained(clauses) => Tree::of(report, checked, TREE_FOLDING, Some(clauses)),
    };
    if let Some(tree) = tree {
        outline::write(out, &tree, style)?;
    }
    writeln!(out, "{}", counted(nodes, "node"))
}

/// A line of words, broken at spaces where it is too wide. `lead` starts each continuation.
pub(super) fn wrapped(out: &mut dyn Write, line: &str, lead: &str, style: Style) -> io::Result<()> {
    let mut column = 0;
    for (position, word) in line.split(' ').enumerate() {
        if column > lead.len() && column + 1 + word.width() > style.width {
            write!(out, "\n{lead}")?;
            column = lead.len();
        } else if position > 0 {
            write!(out, " ")?;
            column += 1;
        }
        write!(out, "{word}")?;
        column += word.width();
    }
    writeln!(out)
}

/// The engine's answer to a statement, unless that only defines or displays.
pub(super) fn verdict_name(checked: &Checked) -> Option<&'static str> {
    let is_check = checked.role == Role::Analysis && matches!(checked.outcome, Outcome::Order(_));
    checked.is_claim().then_some(match checked.verdict {
        // `check` asks a question, and the answer may be no.
        Verdict::Holds if is_check => "answered",
        Verdict::Holds => "holds",
        Verdict::Fails(_) => "false",
        Verdict::Undecided(_) => "undecided",
    })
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

pub(super) fn shown_printer<'a>(
    report: &'a Report,
    over: Option<&'a Over>,
    value: &Value,
) -> Printer<'a> {
    Printer::new(&report.engine).over(over).pasteable(report).sharing([value], SHOWN_SYMBOLS)
}

/// A value. If it needs abbreviations, their declarations come first and `show` stands before it.
fn shown(
    out: &mut dyn Write,
    report: &Report,
    over: Option<&Over>,
    value: &Value,
    style: Style,
) -> io::Result<()> {
    let printer = shown_printer(report, over, value);
    definitions(out, &printer, style)?;
    let lead = match over {
        _ if printer.definitions().is_empty() => String::new(),
        Some(over) => format!("show in {}({}): ", if over.tree { "S" } else { "L" }, over.order),
        None => "show ".into(),
    };
    out.write_all(line(&lead, &printer.phrase(value), style).as_bytes())
}

fn definitions(out: &mut dyn Write, printer: &Printer, style: Style) -> io::Result<()> {
    let mut texts = printer.definitions().iter().map(|d| definition_text(printer, d, style));
    texts.try_for_each(|text| out.write_all(text.as_bytes()))
}

/// The declaration of an abbreviation, as whole lines.
pub(super) fn definition_text(printer: &Printer, definition: &Definition, style: Style) -> String {
    let lead = format!("{} {} = ", definition.keyword, definition.name);
    line(&lead, &printer.expanded(&definition.value), style)
}

fn line(lead: &str, phrase: &Phrase, style: Style) -> String {
    let arena = Arena::new();
    let doc = arena.text(lead).append(phrase.doc(&arena, style.charset).nest(2));
    format!("{}\n", doc.pretty(style.width))
}
