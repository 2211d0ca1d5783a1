//! A Lake package of certificates, held in memory.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::audit;
use super::caveat::Caveat;
use super::error::{Error, OnFile, Refusal, Result};
use super::library::{Files, LAKE_MANIFEST, LAKE_MANIFEST_TEXT, LAKEFILE, Library, TOOLCHAIN};
use super::module::{Module, Origin, root_name};

/// The file that lists a package's certificates and their theorems.
const INDEX: &str = "certificates.json";
const INDEX_FORMAT: u32 = 1;
const LARGEST_FILE: u64 = 256 << 20;

#[derive(Debug, Serialize, Deserialize)]
struct Index<Certificates> {
    format: u32,
    certificates: Certificates,
}

/// The modules that one `.bh` file gave.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Certificate {
    /// The name of the `.bh` file.
    pub(crate) file: String,
    /// The name of the root module. A copy of the `.bh` file lies beside that module.
    pub(crate) root: String,
    #[serde(skip)]
    pub(crate) source: String,
    #[serde(default)]
    pub(crate) caveats: BTreeSet<Caveat>,
    pub(super) modules: Vec<Entry>,
}

/// What is expected of one module of a certificate.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) theorems: Vec<String>,
    pub(super) combines: bool,
    /// [`audit::fingerprint`] of the module as it was exported.
    pub(super) statements: String,
    pub(super) origins: Vec<Origin>,
    #[serde(skip)]
    pub(super) text: String,
}

impl Certificate {
    /// How many theorems the certificate has.
    pub(crate) fn theorems(&self) -> usize {
        self.modules.iter().map(|module| module.theorems.len()).sum()
    }

    /// Whether `module` belongs to the certificate.
    pub(crate) fn has(&self, module: &str) -> bool {
        self.modules.iter().any(|entry| entry.name == module)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Package {
    pub(super) library: Library,
    pub(crate) certificates: Vec<Certificate>,
}

/// The file of a module, within its package.
pub(crate) fn module_path(module: &str) -> String {
    format!("{}.lean", module.replace('.', "/"))
}

fn source_path(root: &str) -> String {
    format!("{}.bh", root.replace('.', "/"))
}

impl Package {
    /// The embedded library, with no certificate yet.
    pub(crate) fn new() -> Self {
        Package { library: Library::embedded(), certificates: Vec::new() }
    }

    /// Adds the `modules` written for the `.bh` file with this name, stem and text.
    pub(crate) fn add(
        &mut self,
        file: &str,
        stem: &str,
        source: &str,
        modules: Vec<Module>,
    ) -> Result<&mut Certificate> {
        let root = root_name(stem);
        // Some file systems ignore case.
        if let Some(other) = self.certificates.iter().find(|c| c.root.eq_ignore_ascii_case(&root)) {
            let (first, second) = (other.file.clone(), file.to_owned());
            return Err(Error::SameName { first, second, module: root });
        }
        let modules = modules.into_iter().map(|module| Entry {
            statements: audit::fingerprint(&module.text, &module.theorems),
            name: module.name,
            theorems: module.theorems,
            combines: module.combines,
            origins: module.origins,
            text: module.text,
        });
        let (file, source) = (file.to_owned(), source.to_owned());
        let (caveats, modules) = (BTreeSet::new(), modules.collect());
        self.certificates.push(Certificate { file, root, source, caveats, modules });
        Ok(self.certificates.last_mut().expect("it was just added"))
    }

    /// Leaves out each root that only imports the other modules. It serves those who import the
    /// package, and would have to be checked again after every edit.
    pub(crate) fn without_roots(mut self) -> Self {
        for Certificate { root, modules, .. } in &mut self.certificates {
            modules.retain(|module| module.name != *root || !module.theorems.is_empty());
        }
        self
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.certificates.iter().flat_map(|certificate| &certificate.modules)
    }

    /// The files that Lake reads.
    pub(super) fn lake_files(&self) -> Files {
        let mut files = self.library.files.clone();
        files.insert(LAKE_MANIFEST.into(), LAKE_MANIFEST_TEXT.into());
        files.extend(self.entries().map(|entry| (module_path(&entry.name), entry.text.clone())));
        files
    }

    /// Every file of the exported package. It names `.bh` files without their folders.
    pub(super) fn files(&self) -> Files {
        let mut files = self.lake_files();
        let mut certificates = self.certificates.clone();
        for certificate in &mut certificates {
            if let Some(name) = Path::new(&certificate.file).file_name() {
                certificate.file = name.to_string_lossy().into_owned();
            }
            files.insert(source_path(&certificate.root), std::mem::take(&mut certificate.source));
        }
        let index = serde_json::to_string_pretty(&Index { format: INDEX_FORMAT, certificates });
        files.insert(INDEX.into(), index.expect("the index is plain data") + "\n");
        files
    }

    /// Reads an exported package. Build products and other hidden files are never looked at.
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        let mut files = Files::new();
        read_files(folder, "", &mut files)?;
        let unusable = |reason: String| Error::NotAPackage { folder: folder.to_owned(), reason };
        let index = files.remove(INDEX).ok_or_else(|| unusable(format!("it has no {INDEX}")))?;
        let mut certificates = parse_index(&index).map_err(unusable)?;
        if certificates.is_empty() {
            return Err(Refusal::Empty.into());
        }

        let mut take = |path: String| files.remove(&path).ok_or(Refusal::Missing(path));
        let manifest = serde_json::from_str::<serde_json::Value>(&take(LAKE_MANIFEST.into())?);
        if !manifest.is_ok_and(|json| json["packages"].as_array().is_some_and(Vec::is_empty)) {
            return Err(Refusal::Dependencies.into());
        }
        for certificate in &mut certificates {
            certificate.source = take(source_path(&certificate.root))?;
            for entry in &mut certificate.modules {
                entry.text = take(module_path(&entry.name))?;
            }
        }
        files.retain(|path, _| !path.ends_with(".bh"));
        if let Some(path) = files.keys().find(|path| !Library::owns(path)) {
            return Err(Refusal::Unlisted(path.clone()).into());
        }
        Ok(Package { library: Library { files }, certificates })
    }
}

fn parse_index(text: &str) -> std::result::Result<Vec<Certificate>, String> {
    let damaged = |error| format!("{INDEX} is damaged: {error}");
    let Index { format, .. } =
        serde_json::from_str::<Index<serde::de::IgnoredAny>>(text).map_err(damaged)?;
    if format != INDEX_FORMAT {
        return Err(format!("{INDEX} has format {format}, and this bh reads {INDEX_FORMAT}"));
    }
    Ok(serde_json::from_str::<Index<_>>(text).map_err(damaged)?.certificates)
}

/// Adds the files below `folder` that bear on a build, under `prefix` and their names.
fn read_files(folder: &Path, prefix: &str, files: &mut Files) -> Result<()> {
    for entry in fs::read_dir(folder).on("read", folder)? {
        let entry = entry.on("read", folder)?;
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        let key = format!("{prefix}{name}");
        let kind = entry.file_type().on("read", &path)?;
        if name.starts_with('.') {
            continue;
        } else if kind.is_dir() {
            read_files(&path, &format!("{key}/"), files)?;
        } else if kind.is_symlink() && path.is_dir() {
            return Err(Refusal::Unlisted(key).into());
        } else if name.ends_with(".lean")
            || (name.ends_with(".bh") && !prefix.is_empty())
            || [INDEX, LAKEFILE, TOOLCHAIN, LAKE_MANIFEST].contains(&key.as_str())
        {
            files.insert(key, read_text(&path).on("read", &path)?);
        }
    }
    Ok(())
}

/// Reads a file as Lean does, which is without regard to the kind of line ending.
fn read_text(path: &Path) -> std::io::Result<String> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() || metadata.len() > LARGEST_FILE {
        return Err(std::io::Error::other("it is not a plain file of at most 256 MiB"));
    }
    Ok(fs::read_to_string(path)?.replace("\r\n", "\n"))
}
