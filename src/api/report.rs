//! Running a `.bh` text.

use std::{fmt, io};

use crate::spec::{self, Outcome, Status};
use crate::stack::with_deep_stack;
use crate::term::Limits;

/// Runs the text of a `.bh` file in the engine, as `bh check` does. Lean is not involved.
///
/// # Errors
///
/// The run has a thread of its own with a large stack, and fails only if that cannot be started.
/// A fault of the text is a [`Problem`] in the report.
pub fn check(source: &str) -> io::Result<Report> {
    with_deep_stack(|| {
        let report = spec::run("input", source.as_bytes(), Limits::default());
        let problems = report.diagnostics().into_iter().map(|(status, diagnostic)| Problem {
            line: report.source.line(diagnostic.span.start),
            column: report.source.column(diagnostic.span.start),
            message: diagnostic.message.clone(),
            unusable: status == Status::Unusable,
        });
        let sizes = report.statements.iter().filter_map(|checked| match &checked.outcome {
            Outcome::Unfold { unfolding, .. } => Some(unfolding.nodes.len()),
            Outcome::Search { fragment, .. } => Some(fragment.nodes.len()),
            _ => None,
        });
        Report {
            problems: problems.collect(),
            fragment_sizes: sizes.collect(),
            codes: report.engine.code_count(),
        }
    })
}

/// What came of one text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The claims that do not hold and the statements that cannot be used, in the order of the text.
    pub problems: Vec<Problem>,
    /// The number of nodes of each `unfold` and `search`.
    pub fragment_sizes: Vec<usize>,
    /// How many distinct proof codes the engine met, as a measure of its work.
    pub codes: usize,
}

impl Report {
    /// Whether every statement could be used and every claim holds.
    pub fn holds(&self) -> bool {
        self.problems.is_empty()
    }
}

/// A claim that is false or undecided, or a statement that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// Counted from 1.
    pub line: usize,
    /// Counted from 1, in characters.
    pub column: usize,
    /// The cause, for people to read.
    pub message: String,
    /// Whether the statement has an error or reached a limit, so that nothing was decided.
    pub unusable: bool,
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}: {}", self.line, self.column, self.message)
    }
}
