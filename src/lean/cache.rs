//! The user's cache, which several runs may share.
//!
//! An entry is a folder. It is filled elsewhere and renamed into place under a lock, and it has an
//! inventory of its files. One that does not match its inventory counts as absent, and is replaced.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Duration;

use tempfile::TempDir;

use super::error::{Error, OnFile, Result};
use super::module::digest;

const INVENTORY: &str = "inventory";
/// A scratch folder of this age was left by a run that was killed.
const ABANDONED: Duration = Duration::from_secs(7 * 24 * 60 * 60);

/// What an inventory records of each file.
#[derive(Clone, Copy)]
pub(super) enum Seal {
    Contents,
    /// For entries too large to read at every start.
    Sizes,
}

pub(super) struct Cache {
    root: PathBuf,
}

pub(super) struct CacheEntry<'a> {
    cache: &'a Cache,
    name: String,
    seal: Seal,
}

impl Cache {
    /// `BH_CACHE`, or `bachmann` in the system's folder for caches.
    pub(super) fn open() -> Result<Self> {
        let set = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let system = || {
            set("XDG_CACHE_HOME")
                .or_else(|| set("LOCALAPPDATA"))
                .or_else(|| Some(env::home_dir()?.join(".cache")))
        };
        let root = set("BH_CACHE").or_else(|| Some(system()?.join("bachmann")));
        Cache::at(&root.ok_or(Error::NoCache)?)
    }

    fn at(root: &Path) -> Result<Self> {
        let cache = Cache { root: std::path::absolute(root).on("find", root)? };
        for entry in fs::read_dir(cache.folder("scratch")?).into_iter().flatten().flatten() {
            let modified = entry.metadata().and_then(|metadata| metadata.modified());
            let old = modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > ABANDONED));
            if old && entry.file_name().to_string_lossy().starts_with("bh-") {
                // Failing to tidy up harms nothing.
                let _ = fs::remove_dir_all(entry.path());
            }
        }
        Ok(cache)
    }

    /// A folder of the cache, made if need be.
    pub(super) fn folder(&self, name: &str) -> Result<PathBuf> {
        let folder = self.root.join(name);
        fs::create_dir_all(&folder).on("create", &folder)?;
        Ok(folder)
    }

    pub(super) fn scratch(&self) -> Result<TempDir> {
        let folder = self.folder("scratch")?;
        TempDir::with_prefix_in("bh-", &folder).on("write in", &folder)
    }

    /// Waits for the lock on `name`. It is held until the file is dropped or the process ends.
    pub(super) fn lock(&self, name: &str) -> Result<File> {
        let path = self.folder("locks")?.join(name.replace('/', "-"));
        let file = File::create(&path).on("create", &path)?;
        file.lock().on("lock", &path)?;
        Ok(file)
    }

    /// The entry of the given kind for whatever has the hash `key`.
    pub(super) fn entry(&self, kind: &str, key: &str, seal: Seal) -> CacheEntry<'_> {
        CacheEntry { cache: self, name: format!("{kind}/{}", &key[..40]), seal }
    }
}

impl CacheEntry<'_> {
    pub(super) fn path(&self) -> PathBuf {
        self.cache.root.join(&self.name)
    }

    fn inventory(&self, folder: &Path) -> std::io::Result<String> {
        let mut lines = Vec::new();
        let mut folders = vec![(folder.to_owned(), String::new())];
        while let Some((folder, prefix)) = folders.pop() {
            for entry in fs::read_dir(folder)? {
                let entry = entry?;
                let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
                if entry.file_type()?.is_dir() {
                    folders.push((entry.path(), name + "/"));
                } else if name != INVENTORY {
                    lines.push(match self.seal {
                        Seal::Contents => format!("{name} {}\n", digest([fs::read(entry.path())?])),
                        Seal::Sizes => format!("{name} {}\n", entry.metadata()?.len()),
                    });
                }
            }
        }
        lines.sort();
        Ok(format!("{}\n{}", self.name, lines.concat()))
    }

    pub(super) fn is_intact(&self) -> bool {
        let path = self.path();
        fs::read_to_string(path.join(INVENTORY))
            .is_ok_and(|recorded| self.inventory(&path).is_ok_and(|found| found == recorded))
    }

    /// Makes the entry with `fill`, unless it is intact. `fill` is given an empty folder and says
    /// whether what it put there is to be kept. The result says whether the entry now exists.
    pub(super) fn ensure(&self, fill: impl FnOnce(&Path) -> Result<bool>) -> Result<bool> {
        let _lock = self.cache.lock(&self.name)?;
        if self.is_intact() {
            return Ok(true);
        }
        let path = self.path();
        let partial = path.with_extension("partial");
        for leftover in [&path, &partial].into_iter().filter(|folder| folder.exists()) {
            fs::remove_dir_all(leftover).on("remove", leftover)?;
        }
        fs::create_dir_all(&partial).on("create", &partial)?;
        let filled = fill(&partial);
        if let Ok(true) = filled {
            let inventory = self.inventory(&partial).on("read", &partial)?;
            fs::write(partial.join(INVENTORY), inventory).on("write in", &partial)?;
            fs::rename(&partial, &path).on("create", &path)?;
        } else {
            // Should this fail, the next run removes it.
            let _ = fs::remove_dir_all(&partial);
        }
        filled
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    fn fill(folder: &Path) -> Result<bool> {
        fs::write(folder.join("file"), "good").on("write", folder).map(|()| true)
    }

    #[test]
    fn a_damaged_or_misplaced_entry_is_absent_and_heals() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::at(root.path()).unwrap();
        let [entry, other] = ["a", "b"].map(|key| cache.entry("k", &digest([key]), Seal::Contents));
        assert!(!entry.ensure(|_| Ok(false)).unwrap() && !entry.is_intact());
        fs::create_dir_all(entry.path().with_extension("partial").join("interrupted")).unwrap();
        assert!(entry.ensure(fill).unwrap() && !entry.path().join("interrupted").exists());

        fs::write(entry.path().join("file"), "evil").unwrap();
        assert!(!entry.is_intact());
        assert!(entry.ensure(fill).unwrap() && entry.is_intact());

        fs::rename(entry.path(), other.path()).unwrap();
        assert!(!other.is_intact());
    }

    #[test]
    fn runs_that_share_a_cache_fill_an_entry_once() {
        let root = tempfile::tempdir().unwrap();
        let fills = AtomicUsize::new(0);
        std::thread::scope(|scope| {
            for _ in 0..8 {
                scope.spawn(|| {
                    let cache = Cache::at(root.path()).unwrap();
                    let counted = |folder: &Path| {
                        fills.fetch_add(1, Ordering::SeqCst);
                        fill(folder)
                    };
                    assert!(cache.entry("k", &digest(["a"]), Seal::Sizes).ensure(counted).unwrap());
                });
            }
        });
        assert_eq!(fills.into_inner(), 1);
    }
}
