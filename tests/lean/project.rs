//! A user's folder, in which a test writes files and runs `bh`.

use std::ffi::OsString;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::command::{BH, Run, command, run};

/// A small file with two true claims, on its lines 2 and 3. Its settings are a third theorem.
pub const CLAIMS: &str = "ordinal g = omega + 1\nassert 1 + omega < g\nassert not g < omega\n";

pub struct Project {
    folder: TempDir,
    environment: Vec<(&'static str, OsString)>,
}

impl Project {
    pub fn new() -> Self {
        Project { folder: tempfile::tempdir().unwrap(), environment: Vec::new() }
    }

    /// A project with `text` as `a.bh`, and its export with these options in `out`.
    pub fn exported(text: &str, options: &[&str]) -> Self {
        let project = Project::new();
        project.write("a.bh", text);
        project.bh(&[&["export", "a.bh", "-o", "out"], options].concat()).expect(0, &[]);
        project
    }

    pub fn path(&self, file: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn write(&self, file: impl AsRef<Path>, text: &str) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, file: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    /// Writes `text` under a name that no cache has seen, and returns the name.
    pub fn write_fresh(&self, text: &str) -> String {
        let name = format!("{}.bh", self.folder.path().file_name().unwrap().display());
        let name = name.trim_start_matches('.').to_owned();
        self.write(&name, text);
        name
    }

    /// Replaces the first `from` in a file, which must have one.
    #[track_caller]
    pub fn edit(&self, file: impl AsRef<Path>, from: &str, to: &str) {
        let text = self.read(&file);
        assert!(text.contains(from), "no {from:?} in:\n{text:.3000}");
        self.write(file, &text.replacen(from, to, 1));
    }

    /// The first module of the certificates in `out` that has this text.
    #[track_caller]
    pub fn module_with(&self, text: &str) -> PathBuf {
        let mut modules = files_below(&self.path("out/Certificates"));
        modules.retain(|path| path.extension().is_some_and(|extension| extension == "lean"));
        let found = modules.into_iter().find(|path| self.read(path).contains(text));
        found.unwrap_or_else(|| panic!("no module has {text:?}"))
    }

    pub fn set(&mut self, variable: &'static str, value: impl Into<OsString>) {
        self.environment.push((variable, value.into()));
    }

    /// Puts a shell script at the front of the PATH, and returns its path.
    pub fn mock(&mut self, program: &str, script: &str) -> PathBuf {
        let path = self.path("mocks").join(program);
        // A file that this process has had open for writing may be busy when a child runs it.
        self.write("script", &format!("#!/bin/sh\n{script}"));
        fs::create_dir_all(self.path("mocks")).unwrap();
        run(command("cp").arg(self.path("script")).arg(&path), "").expect(0, &[]);
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
        let inherited = env::var_os("PATH").unwrap();
        let folders = [self.path("mocks")].into_iter().chain(env::split_paths(&inherited));
        self.set("PATH", env::join_paths(folders).unwrap());
        path
    }

    /// A command that runs `bh` here. Unless the test says otherwise, Lean is the WebAssembly one.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut bh = command(BH);
        bh.args(arguments).current_dir(&self.folder).env("BH_LEAN", "wasm");
        bh.envs(self.environment.iter().cloned());
        bh
    }

    pub fn bh(&self, arguments: &[&str]) -> Run {
        run(&mut self.command(arguments), "")
    }
}

/// The files below a folder, in order.
pub fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries
        .flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] })
        .collect();
    files.sort();
    files
}

/// How many modules a successful run had Lean check, as opposed to finding them in the cache.
#[track_caller]
pub fn checked_afresh(run: Run) -> usize {
    let stdout = run.expect(0, &[]).stdout;
    let (before, _) = stdout.split_once(" of them from the cache").expect("a count of modules");
    let counts = before.rsplit_once('(').unwrap().1.split(' ').filter_map(|word| word.parse().ok());
    let counts: Vec<usize> = counts.collect();
    counts[0] - counts[1]
}

/// How many theorems Lean accepted in a successful run.
#[track_caller]
pub fn theorems(run: Run) -> usize {
    let stdout = run.expect(0, &[]).stdout;
    let (_, after) = stdout.rsplit_once(" accepts ").expect("a verdict");
    after.split(' ').next().unwrap().parse().unwrap()
}
