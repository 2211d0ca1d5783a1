//! Has Lean check a package, and accounts for every theorem.

use std::num::NonZeroUsize;

use super::audit::{audit, audit_statements};
use super::cache::Cache;
use super::error::{Error, Result};
use super::lake::Lake;
use super::package::Package;
use super::plan::{Shard, plan};
use super::verdict::{Observer, Outcome, Problem, Progress, Standing};
use super::wasm;

/// Which Lean to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Toolchain {
    /// Lake if it works, and otherwise the WebAssembly build
    #[default]
    Auto,
    /// The official toolchain, through the `lake` on the PATH
    Lake,
    /// The WebAssembly build, which is installed into the cache
    Wasm,
}

pub(crate) struct Request {
    pub(crate) toolchain: Toolchain,
    /// Whether to check the modules of the library that no certificate imports, too.
    pub(crate) library: bool,
    pub(crate) shard: Option<Shard>,
    /// How many modules to check at once.
    pub(crate) jobs: NonZeroUsize,
}

/// The package has passed if, and only if, there are no `problems`.
pub(crate) struct Report {
    /// The name of the Lean that judged.
    pub(crate) lean: String,
    pub(crate) theorems: usize,
    pub(crate) modules: usize,
    /// How many of the modules this Lean had passed before.
    pub(crate) cached: usize,
    pub(crate) problems: Vec<Problem>,
}

pub(crate) fn verify(package: &Package, request: &Request, observer: Observer) -> Result<Report> {
    audit(package)?;
    let units = plan(package, request.library, request.shard)?;
    let cache = Cache::open()?;
    let fall_back = || wasm::check(&package.library, &units, &cache, request.jobs, observer);
    let Outcome { lean, standings, mut problems } = match request.toolchain {
        Toolchain::Wasm => fall_back()?,
        wanted => match Lake::find(package, &cache, observer)? {
            Ok(lake) => lake.check(&units, request.jobs, observer)?,
            Err(absence) if wanted == Toolchain::Lake => {
                return Err(Error::NoLean(absence.to_string()));
            }
            Err(absence) => {
                if absence.is_surprising() {
                    observer(Progress::Note(&format!("{absence}; using the WebAssembly Lean")));
                }
                fall_back()?
            }
        },
    };

    let passed = || units.iter().zip(&standings).filter(|(_, s)| **s != Standing::NotPassed);
    if problems.is_empty() {
        if passed().count() == units.len() {
            audit_statements(package)?;
        } else {
            problems.push(Problem::crash(None, "it left some modules unchecked"));
        }
    }
    problems.sort_by(|a, b| (&a.module, a.line).cmp(&(&b.module, b.line)));
    Ok(Report {
        lean,
        theorems: passed().map(|(unit, _)| unit.theorems().len()).sum(),
        modules: passed().count(),
        cached: standings.iter().filter(|&&standing| standing == Standing::Cached).count(),
        problems,
    })
}
