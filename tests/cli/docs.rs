//! The manual says what the command does.

use crate::manual::{pages, run_page};

#[test]
fn every_example_runs_as_shown() {
    let ran: usize = pages().iter().map(|page| run_page(page, None)).sum();
    assert!(ran >= 20, "only {ran} examples were found");
}

#[test]
fn every_link_between_pages_has_its_target() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| target.ends_with(".md") && !target.contains(':')) {
            assert!(page.with_file_name(target).exists(), "{} links to {target}", page.display());
        }
    }
}
