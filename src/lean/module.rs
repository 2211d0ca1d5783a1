//! A certificate is a list of Lean modules. This is what its writer hands to the packager.
//!
//! A module's text never holds a line number of the `.bh` file, so that an edit elsewhere in the
//! file leaves it, and its entry in the cache, as it was. Line numbers travel beside it, as
//! [`Origin`]s.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// The first component of the name of every module of a certificate.
pub(crate) const CERTIFICATES: &str = "Certificates";

/// Where a run of lines in a module comes from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Origin {
    /// The first of the module's lines, counting from 1.
    pub(crate) first: usize,
    /// The last of the module's lines.
    pub(crate) last: usize,
    /// The line of the `.bh` file.
    pub(crate) line: usize,
    /// What completes "Lean rejects …": `this claim`, or `(H2) at the node [0, 1]`.
    pub(crate) what: String,
}

/// One Lean file of a certificate.
#[derive(Clone, Debug)]
pub(crate) struct Module {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) theorems: Vec<String>,
    pub(super) origins: Vec<Origin>,
    pub(super) combines: bool,
    namespace: String,
    lines: usize,
}

impl Module {
    /// Starts a module with its header: imports, the exposed section and the namespace.
    ///
    /// `name` is [`root_name`] of the file, or that followed by more components.
    pub(crate) fn new(name: &str, imports: &[impl AsRef<str>], namespace: &str) -> Self {
        let mut module = Module {
            name: name.to_owned(),
            text: String::new(),
            theorems: Vec::new(),
            origins: Vec::new(),
            combines: false,
            namespace: namespace.to_owned(),
            lines: 0,
        };
        module.push("module\n\n");
        for import in imports {
            module.push(&format!("public import {}", import.as_ref()));
        }
        module.push(&format!("\n@[expose] public noncomputable section\n\nnamespace {namespace}"));
        module
    }

    /// The module's name, by which others import it.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Marks this as a module that only joins the theorems of others. `--shard` leaves it out,
    /// since checking it means checking all that it imports.
    pub(crate) fn combining(mut self) -> Self {
        self.combines = true;
        self
    }

    /// Appends whole lines of Lean.
    pub(crate) fn push(&mut self, text: &str) {
        for line in text.lines() {
            self.text.push_str(line);
            self.text.push('\n');
            self.lines += 1;
        }
    }

    /// Appends lines that stand for `line` of the `.bh` file. An error in them is reported there,
    /// as "Lean rejects `what`".
    pub(crate) fn push_for(&mut self, line: usize, what: &str, text: &str) {
        let first = self.lines + 1;
        self.push(text);
        self.origins.push(Origin { first, last: self.lines, line, what: what.to_owned() });
    }

    /// Records that the module proves the theorem `name`, given within its namespace.
    /// Verification counts these, and fails unless Lean has checked each.
    pub(crate) fn expect(&mut self, name: &str) {
        self.theorems.push(format!("{}.{name}", self.namespace));
    }
}

/// The name of the root module for a file: `Certificates.FixedPoints` for `fixed-points`.
///
/// A stem with more than ASCII letters, digits and separators gets a suffix from its hash.
pub(crate) fn root_name(stem: &str) -> String {
    const LONGEST: usize = 60;
    let mut name: String = stem
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(|word| word[..1].to_ascii_uppercase() + &word[1..])
        .collect();
    if !name.starts_with(|c: char| c.is_ascii_alphabetic()) || is_reserved(&name) {
        name.insert_str(0, "File");
    }
    let plain = |c: char| c.is_ascii_alphanumeric() || "-_. ".contains(c);
    if name.len() > LONGEST || !stem.chars().all(plain) {
        name.truncate(LONGEST);
        name = format!("{name}_{}", &digest([stem])[..8]);
    }
    format!("{CERTIFICATES}.{name}")
}

/// Whether Windows reserves `name` for a device, or the library uses it as a namespace.
fn is_reserved(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
    matches!(letters, "con" | "prn" | "aux" | "nul" | "com" | "lpt" | "bachmann")
}

/// `text` made safe for the inside of a comment: it can neither close it nor open another.
pub(crate) fn comment_text(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if matches!((safe.chars().next_back(), c), (Some('-'), '/') | (Some('/'), '-')) {
            safe.push(' ');
        }
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        safe.push(if (c.is_control() && c != '\n') || reorders { ' ' } else { c });
    }
    safe
}

/// The SHA-256 of a list of parts, in hexadecimal. Parts cannot run into each other.
pub(super) fn digest(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part);
    }
    hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn origins_cover_the_lines_pushed() {
        let mut module = Module::new("Certificates.A", &["Bachmann.B"], "N");
        module.push_for(7, "this claim", "theorem t : True :=\n  trivial");
        let origin = &module.origins[0];
        let lines: Vec<_> = module.text.lines().collect();
        assert_eq!(lines[origin.first - 1..origin.last], ["theorem t : True :=", "  trivial"]);
    }

    #[test]
    fn any_stem_gives_a_plain_name() {
        assert_eq!(root_name("fixed-points"), "Certificates.FixedPoints");
        assert_eq!(root_name("2024"), "Certificates.File2024");
        assert_eq!(root_name("aux"), "Certificates.FileAux");
        assert_ne!(root_name("ω"), root_name("Ω"));
        assert!(root_name("a -/ «b»").starts_with("Certificates.AB_"));
    }

    #[test]
    fn comment_text_cannot_end_a_comment() {
        assert_eq!(comment_text("a -/-/ b\r"), "a - / - / b ");
    }
}
