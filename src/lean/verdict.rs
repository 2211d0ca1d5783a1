//! What Lean said about a package.

use serde::Deserialize;

use super::certificate;
use super::module::Origin;
use super::plan::Unit;

/// Something that long work has to tell whoever waits for it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Progress<'a> {
    /// A lasting remark, such as that Lean is being installed.
    Note(&'a str),
    /// What is being done now, where it has no steps to count.
    Doing(&'a str),
    /// `done` of `total` modules are checked, and `module` is the latest to start or finish.
    Checking { done: usize, total: usize, module: &'a str },
}

pub(crate) type Observer<'a> = &'a (dyn Fn(Progress) + Sync);

/// Why a module did not pass, from the mildest to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fault {
    /// Lean finds a certificate wrong.
    Rejected,
    /// Lean stopped at one of its limits, and so has not judged.
    Limit,
    /// Lean crashed, was killed, or failed on the library.
    Crashed,
}

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) fault: Fault,
    /// The module, unless Lean failed without naming one.
    pub(crate) module: Option<String>,
    /// The line within the module.
    pub(crate) line: Option<usize>,
    pub(crate) origin: Option<Origin>,
    pub(crate) message: String,
}

impl Problem {
    pub(super) fn crash(module: Option<&str>, message: impl Into<String>) -> Self {
        let (module, message) = (module.map(str::to_owned), message.into());
        Problem { fault: Fault::Crashed, module, line: None, origin: None, message }
    }

    /// An error that Lean reported on a line of `unit`.
    pub(super) fn error(unit: &Unit, line: usize, message: &str) -> Self {
        const LIMITS: [&str; 4] = [
            "deep recursion",
            "maximum recursion depth",
            "(deterministic) timeout",
            "excessive memory consumption",
        ];
        const BROKEN: [&str; 3] = ["object file", "failed to read file", "unknown module prefix"];
        let headline = message.lines().next().unwrap_or_default();
        let fault = if unit.entry.is_none() || BROKEN.iter().any(|s| headline.starts_with(s)) {
            Fault::Crashed
        } else if LIMITS.iter().any(|limit| message.contains(limit)) {
            Fault::Limit
        } else {
            Fault::Rejected
        };
        let origins = unit.entry.map_or(&[][..], |entry| &entry.origins);
        let here = || origins.iter().find(|origin| (origin.first..=origin.last).contains(&line));
        Problem {
            fault,
            module: Some(unit.name.clone()),
            line: Some(line),
            origin: certificate::locate(message, unit.text, origins).or_else(|| here().cloned()),
            message: message.trim_end().to_owned(),
        }
    }
}

/// How one module fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// The same Lean passed it in an earlier run.
    Cached,
    Passed,
    /// It failed, or something that it imports did.
    NotPassed,
}

/// What a toolchain made of a plan.
pub(super) struct Outcome {
    pub(super) lean: String,
    /// One for each unit of the plan.
    pub(super) standings: Vec<Standing>,
    pub(super) problems: Vec<Problem>,
}

/// One line of the output of `lean --json`.
#[derive(Deserialize)]
pub(super) struct Message {
    pub(super) pos: Position,
    severity: String,
    pub(super) data: String,
}

#[derive(Deserialize)]
pub(super) struct Position {
    pub(super) line: usize,
}

impl Message {
    pub(super) fn all(output: &str) -> Vec<Message> {
        output.lines().filter_map(|line| serde_json::from_str(line).ok()).collect()
    }

    /// Warnings count, since a gap in a proof is no more than a warning to Lean.
    pub(super) fn is_error(&self) -> bool {
        self.severity != "information"
    }
}

/// Lean that fails unless `theorem` exists and is a proof of some proposition.
pub(super) fn existence_check(theorem: &str) -> String {
    format!("example : Prop := type_of% @_root_.{theorem}\n")
}
