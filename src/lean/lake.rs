//! Checks a plan with the official toolchain.
//!
//! Lake builds a copy of the audited files in the cache, so that no build product that came with a
//! package is ever trusted. Then `#print axioms` is asked about every expected theorem.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use super::audit::STANDARD_AXIOMS;
use super::cache::{Cache, CacheEntry, Seal};
use super::error::{Error, OnFile, Refusal, Result};
use super::export::write_file;
use super::library::TOOLCHAIN;
use super::module::digest;
use super::package::{Package, module_path};
use super::plan::Unit;
use super::verdict::{Message, Observer, Outcome, Problem, Progress, Standing, existence_check};

const AUDIT_FILE: &str = "Audit.lean";

/// Why Lake cannot be used.
#[derive(Debug, thiserror::Error)]
pub(super) enum Absence {
    #[error("there is no `lake` on the PATH")]
    NotInstalled,
    #[error("`lake` does not work here ({0})")]
    Broken(String),
    #[error("`lake` is {found}, but the package needs Lean {wanted}")]
    OtherVersion { found: String, wanted: String },
}

impl Absence {
    pub(super) fn is_surprising(&self) -> bool {
        !matches!(self, Absence::NotInstalled)
    }
}

pub(super) struct Lake<'a> {
    package: &'a Package,
    cache: &'a Cache,
    workspace: PathBuf,
    /// What `lake --version` said.
    version: String,
    _workspace_lock: File,
}

impl<'a> Lake<'a> {
    /// Asks `lake` for its version beside the package's toolchain pin, which elan obeys.
    pub(super) fn find(
        package: &'a Package,
        cache: &'a Cache,
        observer: Observer,
    ) -> Result<std::result::Result<Self, Absence>> {
        observer(Progress::Doing("looking for Lake"));
        let name = format!("lake/{}", &package.library.hash()[..16]);
        let (workspace, _workspace_lock) = (cache.folder(&name)?, cache.lock(&name)?);
        write_file(&workspace.join(TOOLCHAIN), &package.library.files[TOOLCHAIN])?;
        let mut lake = Lake { package, cache, workspace, version: String::new(), _workspace_lock };
        let wanted = package.library.lean_version().to_owned();
        Ok(match lake.command().arg("--version").output() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Err(Absence::NotInstalled),
            Err(error) => Err(Absence::Broken(error.to_string())),
            Ok(output) if !output.status.success() => {
                let errors = String::from_utf8_lossy(&output.stderr);
                let last = errors.trim().lines().last().map(str::to_owned);
                Err(Absence::Broken(last.unwrap_or_else(|| output.status.to_string())))
            }
            Ok(output) => {
                lake.version = String::from_utf8_lossy(&output.stdout).trim().to_owned();
                if lake.version.contains(&format!("(Lean version {wanted})")) {
                    Ok(lake)
                } else {
                    Err(Absence::OtherVersion { found: lake.version, wanted })
                }
            }
        })
    }

    fn command(&self) -> Command {
        let mut command = Command::new("lake");
        command.current_dir(&self.workspace).env_remove("LEAN_PATH").stdin(Stdio::null());
        command
    }

    /// The record that this toolchain has built `unit` and found its axioms in order.
    fn record(&self, unit: &Unit) -> CacheEntry<'a> {
        let options = self.package.library.lean_options().join(" ");
        self.cache.entry("modules", &digest([&self.version, &options, &unit.key]), Seal::Contents)
    }

    pub(super) fn check(
        &self,
        units: &[Unit],
        jobs: NonZeroUsize,
        observer: Observer,
    ) -> Result<Outcome> {
        let cached: Vec<_> = units.iter().map(|unit| self.record(unit).is_intact()).collect();
        let due: Vec<_> = (0..units.len()).filter(|&at| !cached[at]).collect();
        let mut problems = Vec::new();
        if !due.is_empty() {
            for (path, text) in self.package.lake_files() {
                write_file(&self.workspace.join(path), &text)?;
            }
            let imported: BTreeSet<_> = due.iter().flat_map(|&at| &units[at].imports).collect();
            let targets: Vec<_> =
                due.iter().filter(|at| !imported.contains(at)).map(|&at| &units[at]).collect();
            problems = self.build(&targets, units, jobs, observer)?;
            if problems.is_empty() {
                observer(Progress::Doing("listing the axioms of each theorem"));
                let due: Vec<_> = due.iter().map(|&at| &units[at]).collect();
                problems.extend(self.audit_axioms(&due)?);
            }
        }
        let fresh = if problems.is_empty() { Standing::Passed } else { Standing::NotPassed };
        for &at in due.iter().filter(|_| problems.is_empty()) {
            self.record(&units[at]).ensure(|_| Ok(true))?;
        }
        Ok(Outcome {
            lean: format!("Lean {} (through Lake)", self.package.library.lean_version()),
            standings: cached.iter().map(|&c| if c { Standing::Cached } else { fresh }).collect(),
            problems,
        })
    }

    fn build(
        &self,
        targets: &[&Unit],
        units: &[Unit],
        jobs: NonZeroUsize,
        observer: Observer,
    ) -> Result<Vec<Problem>> {
        observer(Progress::Doing("running `lake build`"));
        let lost = |error: io::Error| Error::NoLean(format!("`lake build` failed: {error}"));
        let (reader, writer) = io::pipe().map_err(lost)?;
        let mut child = self
            .command()
            .args(["build", "--no-ansi"])
            .args(targets.iter().map(|unit| format!("+{}", unit.name)))
            .env("LEAN_NUM_THREADS", jobs.to_string())
            .stdout(writer.try_clone().map_err(lost)?)
            .stderr(writer)
            .spawn()
            .map_err(lost)?;
        let mut log = Vec::new();
        for line in BufReader::new(reader).split(b'\n') {
            let line = String::from_utf8_lossy(&line.map_err(lost)?).trim_end().to_owned();
            if let Some((done, total, module)) = job_header(&line) {
                observer(Progress::Checking { done, total, module });
            }
            log.push(line);
        }
        let status = child.wait().map_err(lost)?;
        let mut problems = log_problems(&log, units);
        if status.code().is_none() || (!status.success() && problems.is_empty()) {
            let last = log[log.len().saturating_sub(5)..].join("\n");
            problems
                .push(Problem::crash(None, format!("`lake build` ended with {status}\n{last}")));
        }
        Ok(problems)
    }

    /// Holds the axioms of each theorem of `units` against the allow-list.
    fn audit_axioms(&self, units: &[&Unit]) -> Result<Option<Problem>> {
        let units: Vec<_> = units.iter().filter(|unit| !unit.theorems().is_empty()).collect();
        if units.is_empty() {
            return Ok(None);
        }
        let theorems = || units.iter().flat_map(|unit| unit.theorems());
        let imports = units.iter().map(|unit| format!("import {}\n", unit.name));
        let questions = theorems().map(|t| format!("{}#print axioms {t}\n", existence_check(t)));
        let path = self.workspace.join(AUDIT_FILE);
        fs::write(&path, imports.chain(questions).collect::<String>()).on("write", &path)?;
        let output = self.command().args(["env", "lean", "--json", AUDIT_FILE]).output();
        let output = output.map_err(|e| Error::NoLean(format!("`lake env lean` failed: {e}")))?;

        let messages = Message::all(&String::from_utf8_lossy(&output.stdout));
        let unanswered =
            |why: &str| Ok(Some(Problem::crash(None, format!("#print axioms: {why}"))));
        if let Some(error) = messages.iter().find(|message| message.is_error()) {
            return unanswered(&error.data);
        } else if !output.status.success() {
            return unanswered(&output.status.to_string());
        }
        let mut answers = messages.iter();
        for theorem in theorems() {
            let Some(axioms) = answers.next().and_then(|answer| axioms(&answer.data, theorem))
            else {
                return unanswered(&format!("no answer for {theorem}"));
            };
            if let Some(&axiom) = axioms.iter().find(|axiom| !STANDARD_AXIOMS.contains(axiom)) {
                let (theorem, axiom) = (theorem.clone(), axiom.to_owned());
                return Err(Refusal::Axiom { theorem, axiom }.into());
            }
        }
        Ok(None)
    }
}

/// The axioms in Lean's answer to `#print axioms theorem`.
fn axioms<'a>(answer: &'a str, theorem: &str) -> Option<Vec<&'a str>> {
    let rest = answer.strip_prefix(&format!("'{theorem}' "))?.trim();
    if rest == "does not depend on any axioms" {
        return Some(Vec::new());
    }
    let list = rest.strip_prefix("depends on axioms:")?.trim_start();
    Some(list.strip_prefix('[')?.strip_suffix(']')?.split(',').map(str::trim).collect())
}

/// Reads a line such as `✔ [3/10] Built Bachmann.Spec.Code (1.2s)`.
fn job_header(line: &str) -> Option<(usize, usize, &str)> {
    let mut words = line.split(' ').skip(1);
    let (done, total) = words.next()?.strip_prefix('[')?.strip_suffix(']')?.split_once('/')?;
    Some((done.parse().ok()?, total.parse().ok()?, words.nth(1)?))
}

/// Reads `Certificates/A.lean:3:8: text`, whatever folders come before the module's own.
fn located<'a, 'u>(
    entry: &'a str,
    units: &'a [Unit<'u>],
) -> Option<(&'a Unit<'u>, usize, &'a str)> {
    let (stem, place) = entry.split_once(".lean:")?;
    let path = format!("/{}.lean", stem.replace('\\', "/"));
    let matching = units.iter().filter(|u| path.ends_with(&format!("/{}", module_path(&u.name))));
    let (line, rest) = place.split_once(':')?;
    Some((matching.max_by_key(|u| u.name.len())?, line.parse().ok()?, rest.split_once(": ")?.1))
}

/// The errors in the output of `lake build`. Lean's exit code is 1 for a file with errors; any
/// other code is a crash, and then what it said of that module before does not count.
fn log_problems(log: &[String], units: &[Unit]) -> Vec<Problem> {
    const STARTS: [&str; 5] = ["error: ", "warning: ", "info: ", "trace: ", "Some required "];
    let starts_entry = |line: &str| {
        STARTS.iter().any(|start| line.starts_with(start)) || job_header(line).is_some()
    };
    let mut problems: Vec<Problem> = Vec::new();
    let mut job = None;
    for lines in log.chunk_by(|_, next| !starts_entry(next)) {
        if let Some((_, _, module)) = job_header(&lines[0]) {
            job = Some(module);
        }
        let entry = lines.join("\n");
        let Some(error) = entry.strip_prefix("error: ") else { continue };
        if let Some((unit, line, message)) = located(error, units) {
            problems.push(Problem::error(unit, line, message));
        } else if error.strip_prefix("Lean exited with code ").is_some_and(|c| c.trim() != "1") {
            problems.retain(|problem| problem.module.as_deref() != job);
            problems.push(Problem::crash(job, error));
        }
    }
    problems
}
