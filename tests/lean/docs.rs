//! The examples of the manual that need Lean.

use std::fs;

use crate::manual::{pages, run_page};

#[test]
fn every_example_that_verifies_runs_as_shown() {
    let mut pages = pages();
    pages.retain(|page| fs::read_to_string(page).is_ok_and(|text| text.contains("bh verify")));
    let lean = [("BH_LEAN", "wasm".as_ref())];
    assert!(pages.iter().map(|page| run_page(page, Some(&lean))).sum::<usize>() > 0);
}
