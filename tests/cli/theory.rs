//! The tables of docs/theory.md against the Lean sources.

use std::fs;
use std::path::Path;

/// Whether `source` declares a theorem that is `name`, up to the namespaces around it.
fn declares(source: &str, name: &str) -> bool {
    let words: Vec<_> = source.split_whitespace().collect();
    words
        .windows(2)
        .any(|pair| pair[0] == "theorem" && format!(".{name}").ends_with(&format!(".{}", pair[1])))
}

#[test]
fn each_listed_theorem_is_in_its_file() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/theory.md")).expect("the page is readable");
    let mut listed = Vec::new();
    for line in page.lines() {
        let cells: Vec<_> = line.split('|').map(str::trim).collect();
        let ["", _, _, names, file, ""] = cells[..] else { continue };
        for name in names.split('`').skip(1).step_by(2) {
            let path = root.join(format!("lean/Bachmann/{file}.lean"));
            let source = fs::read_to_string(path).unwrap_or_else(|error| panic!("{file}: {error}"));
            assert!(declares(&source, name), "{file} has no theorem {name}");
            listed.push(name);
        }
    }
    assert!(listed.contains(&"locally_correct"), "the tables were not found");
}

#[test]
fn part_of_a_name_is_not_the_name() {
    let source = "theorem WF.add (h : s.WF) : (s + s).WF := h.add h";
    assert!(declares(source, "Ordinal.WF.add"));
    assert!(!declares(source, "Ordinal.add"));
    assert!(!declares(source, "Ordinal.WF.add_zero"));
}
