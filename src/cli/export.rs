//! `bh export`, and the step from .bh files to a package that it shares with `bh verify`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use super::console::Console;
use super::{Exit, files};
use crate::lean::{self, Package, certificate};
use crate::render::text::counted;
use crate::spec::Status;

#[derive(Args)]
pub(super) struct Export {
    /// The .bh files to export; `-` is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// The folder for the Lake package
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    output: PathBuf,
    #[command(flatten)]
    writing: Writing,
}

/// How certificates are written.
#[derive(Args, Clone, Copy)]
pub(super) struct Writing {
    /// Pass false and undecided assertions on to Lean, instead of stopping at the engine's verdict
    #[arg(long)]
    pub(super) unchecked: bool,
    /// Also conclude, from the general theorem, that the whole tree of each unfolded code is a proof
    #[arg(long)]
    pub(super) theory: bool,
}

impl Export {
    pub(super) fn run(self, console: &mut Console) -> Exit {
        let package = match self.writing.package(&self.files, console) {
            Ok(package) => package,
            Err(exit) => return exit,
        };
        if let Err(error) = package.export(&self.output) {
            return failure(&error, console);
        }
        let theorems = package.certificates.iter().map(|certificate| certificate.theorems()).sum();
        let (theorems, folder) = (counted(theorems, "theorem"), self.output.display());
        console.say(format_args!("Wrote {theorems} to {folder}. Lean has not checked them yet."));
        console.say(format_args!("Run `lake build` there, or `bh verify {folder}`."));
        Exit::Holds
    }
}

impl Writing {
    /// The package for `paths`. Every file's faults are reported before it gives up.
    pub(super) fn package(self, paths: &[PathBuf], console: &Console) -> Result<Package, Exit> {
        let mut package = Package::new();
        let mut seen = HashSet::new();
        let distinct =
            paths.iter().filter(|path| seen.insert(path.canonicalize().ok().ok_or(*path)));
        let faults = distinct.filter_map(|path| self.add(&mut package, path, console).err());
        faults.max().map_or(Ok(package), Err)
    }

    fn add(self, package: &mut Package, path: &Path, console: &Console) -> Result<(), Exit> {
        let mut report = files::run(path, console)?;
        match report.status() {
            Status::Holds => {}
            Status::Fails if self.unchecked => {}
            Status::Fails | Status::Unusable => return Err(console.report(&report)),
        }
        let stem = match path.file_stem() {
            Some(stem) if !files::is_standard_input(path) => stem.to_string_lossy(),
            _ => "stdin".into(),
        };
        let options = certificate::Options { theory: self.theory };
        let modules = certificate::write(&stem, &mut report, options).map_err(|errors| {
            console.diagnose(&report.source, &errors);
            Exit::Unusable
        })?;
        let certificate = package
            .add(report.source.name(), &stem, report.source.text(), modules)
            .map_err(|error| failure(&error, console))?;
        certificate.caveats = lean::Caveat::all(&report, self.theory);
        Ok(())
    }
}

pub(super) fn failure(error: &lean::Error, console: &Console) -> Exit {
    console.error(error, error.hint());
    match error {
        lean::Error::Refused(_) => Exit::Fails,
        lean::Error::NoLean(_) => Exit::NoLean,
        _ => Exit::Unusable,
    }
}
