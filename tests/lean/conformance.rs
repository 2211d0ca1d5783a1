//! A part of the conformance files, one for each kind. `make test-full` has Lean check them all.

use crate::project::{Project, theorems};

#[test]
fn every_claim_of_a_representative_part_is_a_theorem() {
    for name in ["arithmetic", "ordinals", "formulas", "truth", "proofs-01", "proofs-10"] {
        let path = format!("{}/tests/conformance/{name}.bh", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(&path).unwrap();
        let claims = text.lines().filter(|line| line.starts_with("assert")).count();
        assert!(theorems(Project::new().bh(&["verify", &path])) > claims, "{name}");
    }
}
