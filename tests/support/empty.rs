//! A package whose only module is an empty Lean file, which no cache has seen.

use std::path::Path;
use std::process::Command;
use std::time::{SystemTime, UNIX_EPOCH};
use std::{fs, io};

/// The fingerprint of a module that says nothing.
const NOTHING: &str = "af5570f5a1810b7af78caf4bc70a660f0df51e42baf91d4de5b2328de0e83dfc";

/// Writes the package into `folder`, which must not exist.
pub fn write_package(folder: &Path) -> io::Result<()> {
    let mut export = Command::new(env!("CARGO_BIN_EXE_bh"));
    export.args(["export", "-", "-o"]).arg(folder).output()?;
    let certificates = folder.join("Certificates");
    fs::remove_dir_all(&certificates)?;
    fs::create_dir(&certificates)?;
    let now = SystemTime::now().duration_since(UNIX_EPOCH).map_err(io::Error::other)?;
    let name = format!("Empty{}", now.as_nanos());
    for extension in ["bh", "lean"] {
        fs::write(certificates.join(&name).with_extension(extension), "")?;
    }
    let root = format!("Certificates.{name}");
    let module = serde_json::json!(
        { "name": root, "theorems": [], "combines": false, "statements": NOTHING, "origins": [] }
    );
    let certificate = serde_json::json!({ "file": "empty.bh", "root": root, "modules": [module] });
    let index = serde_json::json!({ "format": 1, "certificates": [certificate] });
    fs::write(folder.join("certificates.json"), index.to_string())
}
