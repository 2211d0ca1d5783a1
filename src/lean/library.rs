//! The Lean library that `bh` carries, and the table of the libraries that releases have shipped.

use std::collections::BTreeMap;

use super::error::Refusal;
use super::module::{CERTIFICATES, digest};

pub(super) const LAKEFILE: &str = "lakefile.toml";
pub(super) const TOOLCHAIN: &str = "lean-toolchain";
pub(super) const LAKE_MANIFEST: &str = "lake-manifest.json";
pub(super) const LAKE_MANIFEST_TEXT: &str = include_str!("../../lean/lake-manifest.json");

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));
const RELEASES: &str = include_str!("releases.txt");

/// Texts by their paths within a package, which are written with `/`.
pub(super) type Files = BTreeMap<String, String>;

/// The part of a package that is the same for every certificate: the modules of `Bachmann`, the
/// options they are built with, and the toolchain pin.
#[derive(Clone, Debug)]
pub(super) struct Library {
    pub(super) files: Files,
}

impl Library {
    pub(super) fn embedded() -> Self {
        let lakefile = include_str!("../../lean/lakefile.toml").replace(
            "defaultTargets = [\"Bachmann\"]",
            &format!("defaultTargets = [\"{CERTIFICATES}\"]"),
        ) + &format!(
            "\n[[lean_lib]]\nname = \"{CERTIFICATES}\"\nglobs = [\"{CERTIFICATES}.+\"]\n"
        );
        let settings =
            [(LAKEFILE, lakefile.as_str()), (TOOLCHAIN, include_str!("../../lean/lean-toolchain"))];
        let files = SOURCES.iter().chain(&settings);
        Library {
            files: files.map(|&(path, text)| (path.into(), text.replace("\r\n", "\n"))).collect(),
        }
    }

    /// Whether `path` belongs to a package's library.
    pub(super) fn owns(path: &str) -> bool {
        path.starts_with("Bachmann/") || path == LAKEFILE || path == TOOLCHAIN
    }

    pub(super) fn hash(&self) -> String {
        digest(self.files.iter().flat_map(|(path, text)| [path, text]))
    }

    /// Accepts only the embedded library and those in the table of releases.
    pub(super) fn audit(&self) -> Result<(), Refusal> {
        self.audit_against(RELEASES)
    }

    fn audit_against(&self, releases: &str) -> Result<(), Refusal> {
        let own = Library::embedded().files;
        let differs = |path: &&String| own.get(*path) != self.files.get(*path);
        match own.keys().chain(self.files.keys()).find(differs) {
            Some(path) if !lists(releases, &self.hash()) => {
                Err(Refusal::UnknownLibrary(format!("{path} differs from this release's")))
            }
            _ => Ok(()),
        }
    }

    /// The pinned version of Lean, such as `4.28.0`.
    pub(super) fn lean_version(&self) -> &str {
        let pin = self.files[TOOLCHAIN].trim();
        pin.rsplit_once(":v").map_or(pin, |(_, version)| version)
    }

    /// The lakefile's `leanOptions`, as arguments of `lean`.
    pub(super) fn lean_options(&self) -> Vec<String> {
        fn flatten(prefix: &str, value: &toml::Value) -> Vec<String> {
            match value {
                toml::Value::Table(table) => table
                    .iter()
                    .flat_map(|(key, value)| flatten(&format!("{prefix}.{key}"), value))
                    .collect(),
                toml::Value::String(text) => vec![format!("-D{}={text}", &prefix[1..])],
                other => vec![format!("-D{}={other}", &prefix[1..])],
            }
        }
        let lakefile: toml::Table =
            self.files[LAKEFILE].parse().expect("the audit admits only released lakefiles");
        flatten("", &lakefile["leanOptions"])
    }
}

fn lists(releases: &str, hash: &str) -> bool {
    releases.lines().any(|line| line.split(' ').next() == Some(hash))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_releases_lists_this_library() {
        let hash = Library::embedded().hash();
        assert!(
            lists(RELEASES, &hash),
            "lean/ has changed. Later releases must accept the packages that this one exports, \
             so run `make record-library`, which adds this line to src/lean/releases.txt:\n\
             {hash} {}\n",
            env!("CARGO_PKG_VERSION")
        );
    }

    #[test]
    fn another_library_passes_only_if_a_release_shipped_it() {
        let mut library = Library::embedded();
        assert_eq!(library.audit_against(""), Ok(()));
        library.files.insert("Bachmann/Old.lean".into(), "module\n".into());
        let refusal = library.audit().unwrap_err().to_string();
        assert!(refusal.contains("Bachmann/Old.lean differs"), "{refusal}");
        assert_eq!(library.audit_against(&format!("{} 0.0.1\n", library.hash())), Ok(()));
    }

    #[test]
    fn options_and_version_come_from_the_package() {
        let library = Library::embedded();
        assert_eq!(library.lean_options(), ["-DautoImplicit=false", "-DwarningAsError=true"]);
        assert_eq!(library.lean_version(), "4.28.0");
        assert!(library.files[LAKEFILE].contains("defaultTargets = [\"Certificates\"]"));
    }
}
