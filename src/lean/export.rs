//! Writes a package into a folder without harming what else is there.
//!
//! A ledger in the folder has the hash of each file that an export wrote. Only a file that still
//! has such a hash may be replaced or removed. The ledger is extended before any file changes, so
//! an interrupted export leaves nothing that the next would take for the user's.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Component, Path};

use super::error::{Error, OnFile, Result};
use super::library::Files;
use super::module::digest;
use super::package::Package;
use crate::atomic;

const LEDGER: &str = ".bh-export";
const LEDGER_HEADER: &str = "# The files that `bh export` wrote here, and may replace.\n";

/// Pairs of a path and the hash of what was written there.
type Ledger = BTreeSet<(String, String)>;

/// What lies at a path of the folder.
enum Found {
    Nothing,
    File {
        hash: String,
    },
    /// A folder or a link, or a file where one of the path's folders should be.
    Other,
}

fn inspect(folder: &Path, path: &str) -> Result<Found> {
    let target = folder.join(path);
    let mut here = folder.to_owned();
    for component in Path::new(path).components() {
        here.push(component);
        match here.symlink_metadata() {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                return Ok(Found::Nothing);
            }
            metadata => {
                let kind = metadata.on("inspect", &here)?.file_type();
                let fits = if here == target { kind.is_file() } else { kind.is_dir() };
                if !fits {
                    return Ok(Found::Other);
                }
            }
        }
    }
    Ok(Found::File { hash: digest([fs::read(&target).on("read", &target)?]) })
}

fn read_ledger(folder: &Path) -> Result<Ledger> {
    let path = folder.join(LEDGER);
    let text = match inspect(folder, LEDGER)? {
        Found::Nothing => return Ok(Ledger::new()),
        Found::File { .. } => fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n"),
        Found::Other => String::new(),
    };
    let lines = text.strip_prefix(LEDGER_HEADER).ok_or(Error::InTheWay(path))?.lines();
    let inside =
        |path: &str| Path::new(path).components().all(|c| matches!(c, Component::Normal(_)));
    Ok(lines
        .filter_map(|line| line.split_once(' '))
        .filter(|(_, path)| inside(path))
        .map(|(hash, path)| (path.to_owned(), hash.to_owned()))
        .collect())
}

fn write_ledger<'a>(
    folder: &Path,
    entries: impl Iterator<Item = &'a (String, String)>,
) -> Result<()> {
    let lines: String = entries.map(|(path, hash)| format!("{hash} {path}\n")).collect();
    write_file(&folder.join(LEDGER), &format!("{LEDGER_HEADER}{lines}"))
}

/// Writes a file atomically, and the folders above it, unless it already holds `text`.
pub(super) fn write_file(path: &Path, text: &str) -> Result<()> {
    if fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes()) {
        return Ok(());
    }
    let parent = path.parent().expect("a file has a folder");
    fs::create_dir_all(parent).on("create", parent)?;
    atomic::write(path, text.as_bytes()).on("write", path)
}

fn export_files(files: &Files, folder: &Path) -> Result<()> {
    let old = read_ledger(folder)?;
    let mut new = Ledger::new();
    for (path, text) in files {
        let wanted = digest([text]);
        match inspect(folder, path)? {
            Found::Nothing => {}
            Found::File { hash } if old.contains(&(path.clone(), hash.clone())) => {}
            // The user's file is as it should be. It stays the user's.
            Found::File { hash } if hash == wanted => continue,
            _ => return Err(Error::InTheWay(folder.join(path))),
        }
        new.insert((path.clone(), wanted));
    }
    write_ledger(folder, old.union(&new))?;
    for (path, written) in old.iter().filter(|(path, _)| !files.contains_key(path)) {
        if matches!(inspect(folder, path)?, Found::File { hash } if hash == *written) {
            let stale = folder.join(path);
            fs::remove_file(&stale).on("remove", &stale)?;
        }
    }
    for (path, _) in &new {
        write_file(&folder.join(path), &files[path])?;
    }
    write_ledger(folder, new.iter())
}

impl Package {
    /// Writes the package into `folder`, in place of any that was exported there before.
    pub(crate) fn export(&self, folder: &Path) -> Result<()> {
        export_files(&self.files(), folder)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn export(folder: &Path, files: &[(&str, &str)]) -> Result<()> {
        export_files(
            &files.iter().map(|&(path, text)| (path.into(), text.into())).collect(),
            folder,
        )
    }

    #[test]
    fn replaces_and_removes_only_what_it_wrote() {
        let folder = tempfile::tempdir().unwrap();
        let at = |path| folder.path().join(path);
        export(folder.path(), &[("a/kept", "1"), ("stale", "1"), ("edited", "1")]).unwrap();
        fs::write(at("edited"), "mine").unwrap();
        export(folder.path(), &[("a/kept", "2")]).unwrap();
        assert_eq!(fs::read_to_string(at("a/kept")).unwrap(), "2");
        assert_eq!(fs::read_to_string(at("edited")).unwrap(), "mine");
        assert!(!at("stale").exists());
    }

    #[test]
    fn a_file_in_the_way_stops_it_before_any_change() {
        for obstacle in ["z/file", "z", LEDGER] {
            let folder = tempfile::tempdir().unwrap();
            write_file(&folder.path().join(obstacle), "mine").unwrap();
            let result = export(folder.path(), &[("a", "1"), ("z/file", "1")]);
            assert!(matches!(result, Err(Error::InTheWay(_))), "{obstacle}: {result:?}");
            assert_eq!(fs::read_to_string(folder.path().join(obstacle)).unwrap(), "mine");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }

    #[test]
    fn an_identical_file_stays_the_users() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("pin"), "1").unwrap();
        export(folder.path(), &[("pin", "1")]).unwrap();
        assert!(matches!(export(folder.path(), &[("pin", "2")]), Err(Error::InTheWay(_))));
    }

    #[test]
    fn a_ledger_cannot_point_outside_the_folder() {
        let outer = tempfile::tempdir().unwrap();
        let (folder, outside) = (outer.path().join("out"), outer.path().join("precious"));
        fs::write(&outside, "1").unwrap();
        write_ledger(&folder, [("../precious".to_owned(), digest(["1"]))].iter()).unwrap();
        export(&folder, &[("a", "1")]).unwrap();
        assert!(outside.exists());
    }

    #[test]
    fn an_interrupted_export_is_not_in_the_way() {
        let folder = tempfile::tempdir().unwrap();
        let both = ["old", "new"].map(|text| ("a".to_owned(), digest([text])));
        write_ledger(folder.path(), both.iter()).unwrap();
        fs::write(folder.path().join("a"), "new").unwrap();
        export(folder.path(), &[("a", "newer")]).unwrap();
        assert_eq!(fs::read_to_string(folder.path().join("a")).unwrap(), "newer");
    }
}
