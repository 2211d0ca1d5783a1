//! The tables of docs/trusted.md against the sources.

use std::fs;
use std::path::Path;

fn read(path: &str) -> String {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    fs::read_to_string(file).unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn rows(page: &str) -> impl Iterator<Item = Vec<&str>> {
    page.lines().map(|line| line.trim_matches('|').split('|').map(str::trim).collect())
}

fn count_files(folder: &Path) -> usize {
    let entries = fs::read_dir(folder).expect("the folder is readable").flatten();
    entries.map(|entry| if entry.path().is_dir() { count_files(&entry.path()) } else { 1 }).sum()
}

#[test]
fn every_spec_file_is_listed_with_its_length() {
    let page = read("docs/trusted.md");
    let (mut files, mut total) = (0, 0);
    for row in rows(&page).filter(|row| row[0].starts_with("Spec/")) {
        let lines = read(&format!("lean/Bachmann/{}.lean", row[0])).lines().count();
        assert_eq!(row[1], lines.to_string(), "the length of {}", row[0]);
        (files, total) = (files + 1, total + lines);
    }
    let spec = Path::new(env!("CARGO_MANIFEST_DIR")).join("lean/Bachmann/Spec");
    assert_eq!(files, count_files(&spec));
    assert!(page.contains(&format!("| In all | {total} |")), "the total is {total}");
}

#[test]
fn each_definition_is_in_its_file() {
    let page = read("docs/trusted.md");
    let mut checked = 0;
    for row in rows(&page).filter(|row| row.len() == 6 && row[4].starts_with("Spec/")) {
        let rust = (format!("src/{}.rs", row[2]), row[3]);
        for (path, names) in [rust, (format!("lean/Bachmann/{}.lean", row[4]), row[5])] {
            let source = read(&path);
            let words: Vec<_> =
                source.split(|c: char| c.is_whitespace() || "(<".contains(c)).collect();
            for name in names.split('`').skip(1).step_by(2) {
                let declares = |pair: &[&str]| {
                    ["fn", "enum", "struct", "def", "abbrev", "structure", "inductive"]
                        .contains(&pair[0])
                        && format!(".{name}").ends_with(&format!(".{}", pair[1]))
                };
                assert!(words.windows(2).any(declares), "{path} does not define {name}");
                checked += 1;
            }
        }
    }
    assert!(checked > 80, "the table was not found");
}
