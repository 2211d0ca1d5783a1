//! `bh verify`.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread::available_parallelism;
use std::time::Duration;

use clap::{Args, ValueHint};
use indicatif::{ProgressBar, ProgressStyle};

use super::Exit;
use super::console::Console;
use super::export::{Writing, failure};
use crate::lean::{self, Certificate, Fault, Package, Problem, Progress, Shard, Toolchain};
use crate::render::text::counted;
use crate::syntax::{Diagnostic, Source, Span};

/// How much of a message of Lean's is shown.
const MESSAGE_LINES: usize = 12;
const MESSAGE_COLUMNS: usize = 200;
/// How many problems are shown that have no place in a .bh file.
const MAX_UNPLACED: usize = 20;

#[derive(Args)]
pub(super) struct Verify {
    /// .bh files (`-` is standard input), or one folder that `bh export` wrote
    #[arg(required_unless_present = "library", value_name = "FILE|DIR")]
    #[arg(value_hint = ValueHint::AnyPath)]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    writing: Writing,
    /// Which Lean checks
    #[arg(long, value_enum, default_value_t, env = "BH_LEAN", value_name = "KIND")]
    lean: Toolchain,
    /// Check only the i-th of n parts, to spread the work over machines
    #[arg(long, value_name = "i/n")]
    shard: Option<Shard>,
    /// How many modules to check at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Check the whole Lean library, and not only what the certificates import
    #[arg(long)]
    library: bool,
}

impl Verify {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        let package = match self.package(console) {
            Ok(package) => package,
            Err(exit) => return exit,
        };
        let request = lean::Request {
            toolchain: self.lean,
            library: self.library,
            shard: self.shard,
            jobs: self.jobs.or(available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN),
        };
        let bar = progress_bar();
        let report = lean::verify(&package, &request, &|progress| show(progress, &bar, console));
        bar.finish_and_clear();
        match report {
            Err(error) => failure(&error, console),
            Ok(report) => match report.problems.iter().map(|problem| problem.fault).max() {
                None => self.accepted(&package, &report, console),
                Some(worst) => not_accepted(&package, &report, worst, console),
            },
        }
    }

    fn package(&self, console: &Console) -> Result<Package, Exit> {
        match &self.inputs[..] {
            [folder] if folder.is_dir() && (self.writing.unchecked || self.writing.theory) => {
                let message = "an exported package is checked as it stands";
                Err(console.error(message, Some("give --unchecked and --theory to `bh export`")))
            }
            [folder] if folder.is_dir() => Package::read(folder).map_err(|e| failure(&e, console)),
            files => self.writing.package(files, console).map(Package::without_roots),
        }
    }

    fn accepted(&self, package: &Package, report: &lean::Report, console: &mut Console) -> Exit {
        let lean::Report { lean, theorems, modules, cached, .. } = report;
        let work = format!("{}, {cached} of them from the cache", counted(*modules, "module"));
        if let Some(Shard { index, count }) = self.shard {
            let all: usize = package.certificates.iter().map(Certificate::theorems).sum();
            let share = format!("{theorems} of {}", counted(all, "theorem"));
            console.say(format_args!("{lean} accepts shard {index}/{count}: {share} ({work})."));
            console.say("Only a run without --shard verifies the whole.");
        } else if package.certificates.is_empty() {
            console.say(format_args!("{lean} accepts the library ({work})."));
        } else {
            for certificate in &package.certificates {
                let theorems = counted(certificate.theorems(), "theorem");
                console.say(format_args!("{}: {theorems}", certificate.file));
            }
            console.say(format_args!("{lean} accepts {} ({work}).", counted(*theorems, "theorem")));
            let caveats = package.certificates.iter().flat_map(|certificate| &certificate.caveats);
            BTreeSet::from_iter(caveats).into_iter().for_each(|caveat| console.say(caveat));
        }
        Exit::Holds
    }
}

fn not_accepted(package: &Package, report: &lean::Report, worst: Fault, out: &mut Console) -> Exit {
    let mut unplaced: Vec<_> = report.problems.iter().collect();
    for certificate in &package.certificates {
        let source = Source::new(&certificate.file, &certificate.source);
        let mut diagnostics = Vec::new();
        unplaced.retain(|problem| {
            let own = problem.module.as_ref().is_some_and(|module| certificate.has(module));
            let placed = own.then(|| placed(problem, &source)).flatten();
            placed.map(|diagnostic| diagnostics.push(diagnostic)).is_none()
        });
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.dedup_by(|a, b| (a.span, &a.message) == (b.span, &b.message));
        out.diagnose(&source, &diagnostics);
    }
    unplaced.dedup_by_key(|problem| (&problem.module, problem.line, &problem.message));
    for problem in unplaced.iter().take(MAX_UNPLACED) {
        let subject = problem.module.as_deref().unwrap_or("the package");
        out.error(format!("{}\n{}", headline(problem.fault, subject), detail(problem)), None);
    }
    let lean = &report.lean;
    let (verdict, exit) = match worst {
        Fault::Rejected => ("rejects the certificate", Exit::Fails),
        Fault::Limit => ("reached a limit, so the certificate is not verified", Exit::Unusable),
        Fault::Crashed => ("did not finish, so the certificate is not verified", Exit::NoLean),
    };
    out.say(format_args!("{lean} {verdict}."));
    exit
}

fn headline(fault: Fault, subject: &str) -> String {
    match fault {
        Fault::Rejected => format!("Lean rejects {subject}"),
        Fault::Limit => format!("Lean reached a limit while checking {subject}"),
        Fault::Crashed => format!("Lean crashed while checking {subject}"),
    }
}

/// Lean's own words, cut short, after their place in the package.
fn detail(problem: &Problem) -> String {
    let place = problem.module.as_deref().zip(problem.line);
    let place = place.map(|(module, line)| format!("{}:{line}: ", lean::module_path(module)));
    let cut = |(i, line): (usize, &str)| match line.char_indices().nth(MESSAGE_COLUMNS) {
        _ if i == MESSAGE_LINES => "...".to_owned(),
        Some((end, _)) => format!("{}...", &line[..end]),
        None => line.to_owned(),
    };
    let lines = problem.message.lines().take(MESSAGE_LINES + 1).enumerate().map(cut);
    place.unwrap_or_default() + &lines.collect::<Vec<_>>().join("\n")
}

/// The problem at its line of the .bh file, if it has one.
fn placed(problem: &Problem, source: &Source) -> Option<Diagnostic> {
    let origin = problem.origin.as_ref()?;
    let starts = source.text().match_indices('\n').map(|(at, _)| at + 1);
    let line = source.line_span(std::iter::once(0).chain(starts).nth(origin.line.checked_sub(1)?)?);
    let span = Span::new(line.end - source.slice(line).trim_start().len(), line.end);
    Some(Diagnostic::new(span, headline(problem.fault, &origin.what)).note(detail(problem)))
}

/// A line on standard error, which stays hidden unless that is a terminal.
fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed:>4} {wide_msg}");
    let style = style.expect("the template is well formed").tick_chars("-\\|/ ");
    let bar = ProgressBar::new_spinner().with_style(style);
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}

fn show(progress: Progress, bar: &ProgressBar, console: &Console) {
    match progress {
        Progress::Note(note) => bar.suspend(|| console.remark(format_args!("note: {note}"))),
        Progress::Doing(what) => bar.set_message(what.to_owned()),
        Progress::Checking { done, total, module } => {
            bar.set_message(format!("[{done}/{total}] checking {module}"));
        }
    }
}
