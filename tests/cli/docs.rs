//! The manual says what the command does.

use crate::manual::{pages, run_page};

#[test]
fn every_example_runs_as_shown() {
    let ran: usize =
        pages().iter().filter(|page| page.exists()).map(|page| run_page(page, None)).sum();
    assert!(ran >= 20, "only {ran} examples were found");
}
