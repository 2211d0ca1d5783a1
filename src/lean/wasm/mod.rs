//! Checks a plan with the WebAssembly build of Lean, for machines without the official toolchain.

mod install;
mod process;
mod schedule;

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Mutex;

use super::cache::{Cache, CacheEntry, Seal};
use super::error::{Error, OnFile, Result};
use super::export::write_file;
use super::library::Library;
use super::module::digest;
use super::package::module_path;
use super::plan::Unit;
use super::verdict::{Message, Observer, Outcome, Problem, Progress, Standing, existence_check};
use install::Installation;
use process::{Job, Process, Reply, locked};
use schedule::Task;

/// One thread with a stack of 256 MB, so that every check has ended when Lean does.
const FLAGS: [&str; 4] = ["--json", "-j1", "--tstack=262144", "-DElab.async=false"];
/// The stem of the files in a module's entry in the cache.
const PRODUCT: &str = "module";
/// Starting Lean takes about as long as checking this many bytes.
const START_COST: usize = 4000;

pub(super) fn check(
    library: &Library,
    units: &[Unit],
    cache: &Cache,
    jobs: NonZeroUsize,
    observer: Observer,
) -> Result<Outcome> {
    let flags: Vec<_> =
        FLAGS.map(str::to_owned).into_iter().chain(library.lean_options()).collect();
    let setting = digest([install::identity(), flags.join(" ")]);
    let entry =
        |unit: &Unit| cache.entry("modules", &digest([&setting, &unit.key]), Seal::Contents);
    let entries: Vec<_> = units.iter().map(entry).collect();
    let standing =
        |e: &CacheEntry| if e.is_intact() { Standing::Cached } else { Standing::NotPassed };
    let outcome = Outcome {
        lean: install::LEAN_NAME.to_owned(),
        standings: entries.iter().map(standing).collect(),
        problems: Vec::new(),
    };
    if !outcome.standings.contains(&Standing::NotPassed) {
        return Ok(outcome);
    }

    let installation = install::install(cache, observer)?;
    let scratch = cache.scratch()?;
    let build = Build {
        process: Process::start(&installation)?,
        installation,
        scratch: scratch.path(),
        flags,
        outcome: Mutex::new(outcome),
        observer,
    };
    let failure: Mutex<Option<Error>> = Mutex::new(None);
    let tasks: Vec<_> =
        units.iter().map(|u| Task { needs: &u.imports, cost: START_COST + u.text.len() }).collect();
    schedule::run_all(&tasks, jobs, |at| {
        build.provide(at, &units[at], &entries[at]).unwrap_or_else(|error| {
            *locked(&failure) = Some(error);
            false
        })
    });
    match locked(&failure).take() {
        Some(error) => Err(error),
        None => Ok(build.outcome.into_inner().expect("no thread panics with a lock")),
    }
}

struct Build<'a> {
    installation: Installation,
    process: Process,
    /// Holds the sources, and beside them links to the products of the modules that have passed.
    scratch: &'a Path,
    flags: Vec<String>,
    outcome: Mutex<Outcome>,
    observer: Observer<'a>,
}

impl Build<'_> {
    /// Makes a module available to its importers, checking it first unless it is cached.
    fn provide(&self, at: usize, unit: &Unit, entry: &CacheEntry) -> Result<bool> {
        if locked(&self.outcome).standings[at] != Standing::Cached {
            self.report(unit);
            if !entry.ensure(|products| self.compile(at, unit, products))? {
                return Ok(false);
            }
            locked(&self.outcome).standings[at] = Standing::Passed;
        }
        let (source, products) = (self.scratch.join(module_path(&unit.name)), entry.path());
        let folder = source.parent().expect("a module lies in a folder");
        fs::create_dir_all(folder).on("create", folder)?;
        for product in fs::read_dir(&products).on("read", &products)? {
            let product = product.on("read", &products)?.path();
            let name = product.file_name().unwrap_or_default().to_string_lossy();
            if let Some((PRODUCT, extension)) = name.split_once('.') {
                let link = source.with_extension(extension);
                let copy = |_| fs::copy(&product, &link).map(drop);
                fs::hard_link(&product, &link).or_else(copy).on("write", &link)?;
            }
        }
        Ok(true)
    }

    fn report(&self, unit: &Unit) {
        let standings = &locked(&self.outcome).standings;
        let count = |wanted| standings.iter().filter(|&&standing| standing == wanted).count();
        let (done, total) = (count(Standing::Passed), standings.len() - count(Standing::Cached));
        (self.observer)(Progress::Checking { done, total, module: &unit.name });
    }

    /// Runs Lean on a module, followed by a check that each expected theorem exists and by a last
    /// command, whose answer shows that Lean read all of it.
    fn compile(&self, id: usize, unit: &Unit, products: &Path) -> Result<bool> {
        let checks: String = unit.theorems().iter().map(|name| existence_check(name)).collect();
        let text = format!("{}\n{checks}#check Prop\n", unit.text);
        let path = module_path(&unit.name);
        write_file(&self.scratch.join(&path), &text)?;
        let olean = format!("{PRODUCT}.olean");
        let files = ["-o".to_owned(), format!("/products/{olean}"), path];
        let core = self.installation.core.as_path();
        let reply = self.process.run(&Job {
            id,
            args: self.flags.iter().cloned().chain(files).collect(),
            mounts: [("core", core), ("package", self.scratch), ("products", products)].into(),
            cwd: "/package",
            lean_path: "/core:/package",
        });
        let problems = match reply {
            Ok(reply) => judge(unit, &reply, text.lines().count(), products.join(olean).exists()),
            Err(end) => vec![Problem::crash(None, end)],
        };
        let passed = problems.is_empty();
        locked(&self.outcome).problems.extend(problems);
        Ok(passed)
    }
}

/// The problems with one run of Lean. There are none only if every sign of success is there.
fn judge(unit: &Unit, reply: &Reply, last_line: usize, wrote_olean: bool) -> Vec<Problem> {
    let messages = Message::all(&reply.output);
    let mut errors: Vec<_> = messages.iter().filter(|message| message.is_error()).collect();
    let in_module = |message: &&Message| message.pos.line <= unit.text.lines().count();
    if errors.iter().any(in_module) {
        // The appended checks only repeat what went wrong before them.
        errors.retain(in_module);
    }
    let finished = messages.last().is_some_and(|message| message.pos.line == last_line);
    let complaint = reply.output.lines().find(|l| l.starts_with("PANIC") || l.starts_with("error"));
    match (reply.status, complaint) {
        (Some(0), None) if errors.is_empty() && finished && wrote_olean => Vec::new(),
        (Some(0 | 1), None) if !errors.is_empty() => {
            errors.iter().map(|error| Problem::error(unit, error.pos.line, &error.data)).collect()
        }
        (status, _) => {
            let unfinished =
                || format!("it ended with status {}, unfinished", status.unwrap_or(-1));
            let cause = reply.crash.as_deref().or(complaint).map_or_else(unfinished, str::to_owned);
            vec![Problem::crash(Some(&unit.name), cause)]
        }
    }
}
