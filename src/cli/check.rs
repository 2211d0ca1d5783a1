//! `bh check` and `bh eval`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};

use super::console::Console;
use super::{Exit, files};
use crate::render::text::{self, Trees};
use crate::render::{Clauses, dot, json, latex};
use crate::spec::{self, Outcome, Report, Role, Verdict};
use crate::syntax::MAX_FILE_BYTES;
use crate::term::Limits;
use crate::witness::{self, Fragment};

#[derive(Args)]
pub(super) struct Check {
    /// The .bh files to run; `-` is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Leave out the trees
    #[arg(short, long)]
    quiet: bool,
    /// Print each node with its code, the paper's clauses and the witnesses for its conditions
    #[arg(short, long, conflicts_with = "quiet")]
    witnesses: bool,
    /// The form of the output
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Results and trees for reading
    Text,
    /// All results and witnesses, for other programs
    Json,
    /// A witness file, which `bh replay` checks
    Sexp,
    /// A document with bussproofs trees, for pdflatex
    Latex,
    /// The trees as a graph, for Graphviz
    Dot,
}

impl Check {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        if self.format == Format::Sexp && self.files.len() > 1 {
            return console.error("a witness file is for one .bh file", Some("run each by itself"));
        } else if self.quiet && !matches!(self.format, Format::Text | Format::Json) {
            return console.error("--quiet goes only with the formats text and json", None);
        } else if self.witnesses && self.format != Format::Text {
            let hint = "the formats json and sexp always have the witnesses, and so has `bh view`";
            return console.error("--witnesses goes only with the format text", Some(hint));
        }
        let (mut exit, mut reports) = (Exit::Holds, Vec::new());
        for path in &self.files {
            exit = exit.max(match files::run(path, console) {
                Err(exit) => exit,
                Ok(report) if self.format == Format::Text => self.print_text(report, console),
                Ok(report) => {
                    let exit = console.report(&report);
                    reports.push(report);
                    exit
                }
            });
        }
        if reports.is_empty() {
            return exit;
        }
        self.print_document(reports, console).err().map_or(exit, |failed| failed.max(exit))
    }

    fn print_text(&self, mut report: Report, console: &mut Console) -> Exit {
        let clauses = self.witnesses.then(|| clauses(&mut report, console));
        let (trees, exit) = match &clauses {
            Some(Ok(clauses)) => (Trees::Explained(clauses), Exit::Holds),
            Some(Err(exit)) => (Trees::Shown, *exit),
            None => (if self.quiet { Trees::Hidden } else { Trees::Shown }, Exit::Holds),
        };
        let style = console.style;
        console.print(|out| text::results(out, &report, style, trees));
        let exit = exit.max(console.report(&report));
        console.say(text::summary(&report));
        exit
    }

    /// The formats in which all the files make one document.
    fn print_document(&self, mut reports: Vec<Report>, console: &mut Console) -> Result<(), Exit> {
        let charset = console.style.charset;
        match self.format {
            Format::Text => {}
            Format::Json => {
                let wanted = |report| (!self.quiet).then(|| clauses(report, console)).transpose();
                let clauses = reports.iter_mut().map(wanted).collect::<Result<Vec<_>, _>>()?;
                let files: Vec<_> =
                    reports.iter().zip(clauses.iter().map(Option::as_ref)).collect();
                console.print(|out| json::write(out, &files, charset));
            }
            Format::Sexp => {
                let Report { engine, statements, .. } = reports.remove(0);
                let fragments =
                    statements.into_iter().filter_map(|checked| match checked.outcome {
                        Outcome::Unfold { unfolding, .. } => Some(Fragment::Unfolding(unfolding)),
                        Outcome::Search { fragment, .. } => Some(Fragment::Search(fragment)),
                        _ => None,
                    });
                let text = witness::write(&engine, &fragments.collect::<Vec<_>>());
                console.print(|out| out.write_all(text.as_bytes()));
            }
            Format::Latex => console.print(|out| latex::write(out, &reports)),
            Format::Dot => console.print(|out| dot::write(out, &reports, charset)),
        }
        Ok(())
    }
}

/// Finding the clauses is more work for the engine, which may reach a limit. That is reported.
pub(super) fn clauses(report: &mut Report, console: &Console) -> Result<Clauses, Exit> {
    Clauses::of(report)
        .map_err(|error| console.error(format!("{}: {error}", report.source.name()), None))
}

#[derive(Args)]
pub(super) struct Eval {
    /// An expression such as 'omega * 2 + 1', a claim, or statements; `-` is standard input
    #[arg(value_name = "EXPR")]
    text: String,
}

impl Eval {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        let (name, bytes) = match self.text.as_str() {
            "-" => ("<stdin>", files::read(Path::new("-"), MAX_FILE_BYTES, console)),
            _ => ("<argument>", Ok(self.text.into_bytes())),
        };
        let report = match bytes {
            Ok(bytes) => spec::run_query(name, &bytes, Limits::default()),
            Err(exit) => return exit,
        };
        let style = console.style;
        let mut printed = false;
        for checked in &report.statements {
            console.print(|out| text::result(out, &report, checked, style, Trees::Shown));
            if checked.role == Role::Assertion {
                console.say(match checked.verdict {
                    Verdict::Holds => "true",
                    Verdict::Fails(_) => "false",
                    Verdict::Undecided(_) => "undecided",
                });
            }
            printed |= checked.role != Role::Definition;
        }
        console.print(|out| text::fragment_scope(out, &report, style));
        match console.report(&report) {
            Exit::Holds if !printed => console.error(
                "there is nothing to evaluate",
                Some("end with an expression, or with `show NAME`"),
            ),
            exit => exit,
        }
    }
}
