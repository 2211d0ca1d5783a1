//! Embeds the Lean library, so that an installed `bh` needs no checkout.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=lean/Bachmann");
    let mut files = Vec::new();
    collect("Bachmann", &mut files)?;
    files.sort();
    let entries: String = files
        .iter()
        .map(|file| {
            let text = format!(
                "include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/lean/\", {file:?}))"
            );
            format!("({file:?}, {text}),\n")
        })
        .collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("library.rs"), format!("&[\n{entries}]\n"))
}

/// Adds the Lean files below `folder`, by their paths within `lean/`.
fn collect(folder: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(Path::new("lean").join(folder))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            collect(&format!("{folder}/{name}"), files)?;
        } else if name.ends_with(".lean") && !name.starts_with('.') {
            files.push(format!("{folder}/{name}"));
        }
    }
    Ok(())
}
