//! `bh view`, with its page opened in headless Chromium. `CHROMIUM` may name the browser.

use std::path::Path;
use std::{env, fs};

use serde::Deserialize;

use crate::command::{BH, bh, command, run};
use crate::formats::{ODD_NAME, ODD_TEXT, assert_has};

/// What `view_driver.js` records of the page.
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Seen {
    rows: usize,
    selected: Option<String>,
    focus: String,
    details: String,
    page: String,
    foreign_elements: usize,
    /// How many pairs of sequents, rules and marks of the derivation cover each other.
    overlaps: usize,
    /// Whether the selected node can be seen without scrolling.
    in_sight: bool,
    tip: String,
    errors: Vec<String>,
}

const OFFLINE: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --window-size=1400,900 --dump-dom";

/// The page for a file as it opens at `anchor`, and after each of the steps.
fn browse(name: &str, text: &str, anchor: &str, steps: &[&str]) -> Vec<Seen> {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    fs::write(folder.path().join(name), text).unwrap();
    run(command(BH).current_dir(&folder).args(["view", name, "-o", "page.html"]), "")
        .expect(0, &[]);
    let (steps, driver) = (serde_json::to_string(steps).unwrap(), include_str!("view_driver.js"));
    let html = fs::read_to_string(&page).unwrap();
    fs::write(&page, format!("{html}<script data-steps='{steps}'>{driver}</script>")).unwrap();

    let mut chromium = command(&env::var("CHROMIUM").unwrap_or("chromium".into()));
    chromium.args(OFFLINE.split(' '));
    chromium.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    if run(command("id").arg("-u"), "").stdout.trim() == "0" {
        chromium.arg("--no-sandbox");
    }
    let dumped = run(chromium.arg(format!("file://{}{anchor}", page.display())), "").expect(0, &[]);
    let record = dumped.stdout.split("RECORD").nth(1).expect("the driver ran");
    let seen: Vec<Seen> = serde_json::from_str(record).unwrap();
    assert_eq!(seen.last().unwrap().errors, [] as [&str; 0]);
    seen
}

const COLLAPSE: &str = include_str!("../../examples/collapse.bh");

/// Presses each key, with the whole tree open, and compares the numbers of the nodes that are shown
/// and of the one that is selected.
fn assert_keys(layout: &str, moves: &[(&str, usize, usize)]) {
    let start = [layout, "click #expand", "focus #tree"];
    let steps: Vec<_> = start.into_iter().chain(moves.iter().map(|step| step.0)).collect();
    let seen = browse("a.bh", COLLAPSE, "", &steps);
    assert_eq!(seen[0].focus, "tree");
    assert_has(&seen[0].page, &["no inconsistency"]);
    for (i, (seen, (key, rows, node))) in seen[start.len() + 1..].iter().zip(moves).enumerate() {
        let state = (seen.rows, seen.selected.clone(), seen.in_sight);
        assert_eq!(state, (*rows, Some(format!("node-{node}")), true), "key {i}, {key}");
    }
}

#[test]
fn the_keyboard_moves_through_the_derivation_and_folds_it() {
    let moves = [
        ("ArrowUp", 83, 1),
        ("ArrowUp", 83, 2),
        ("ArrowRight", 83, 3),
        ("ArrowRight", 83, 3),
        ("Enter", 81, 3),
        ("ArrowLeft", 81, 2),
        ("ArrowDown", 81, 1),
        (" ", 2, 1),
        ("ArrowUp", 81, 1),
        ("*", 83, 1),
        ("End", 83, 79),
        ("-", 83, 79),
        ("Home", 83, 0),
    ];
    assert_keys("click #derivation", &moves);
}

#[test]
fn the_keyboard_moves_through_the_outline_and_folds_it() {
    let moves = [
        ("ArrowDown", 83, 1),
        ("ArrowLeft", 2, 1),
        ("ArrowLeft", 2, 0),
        ("ArrowRight", 2, 1),
        ("Enter", 83, 1),
        ("ArrowRight", 83, 3),
        ("Home", 83, 0),
    ];
    assert_keys("click #outline", &moves);
}

#[test]
fn nothing_in_a_derivation_covers_anything_else() {
    let steps = ["click #expand", "click #node-1 .rule [data-name]", "click #node-2 .stroke"];
    let files =
        [include_str!("../../examples/reflection.bh"), include_str!("../../examples/search.bh")];
    for text in files.into_iter().chain([COLLAPSE]) {
        let seen = browse("a.bh", text, "", &steps);
        assert_has(&seen[1].page, &["⋯ cut off"]);
        assert!(seen[0].in_sight && seen[0].rows > 4 && seen[3].rows < seen[2].rows);
        assert_eq!(seen.iter().map(|seen| seen.overlaps).collect::<Vec<_>>(), [0; 4]);
    }
}

#[test]
fn a_node_of_a_search_tree_shows_its_whole_label() {
    let seen = browse("a.bh", "search over 2 depth 3", "#0.3", &[]).remove(0);
    assert_has(
        &seen.details,
        &["4.5", "the scheduled formula is disjunctive", "LABEL\n0\n", "\n2\n"],
    );
}

#[test]
fn a_node_shows_its_code_its_clause_and_each_witness() {
    let name = "focus #details .line [data-name]";
    let seen = browse("a.bh", COLLAPSE, "", &["click #node-1", name, "Enter", "Enter", "Escape"]);
    assert!(seen[0].details.contains("𝒞0"), "{}", seen[0].details);
    let details = &seen[1].details;
    assert_has(details, &["Node 1", "C, 9.5\na cut on", "the cut formula has rank 0 < 1"]);
    assert_has(details, &["(L)", "(C1)", "(C2)", "(H1)", "(H2)", "(H3)"]);
    assert_has(&seen[2].tip, &["F1 := ∃x"]);
    let written_out = |seen: &Seen| seen.details.contains("Cut(∃x");
    assert_eq!(seen[2..5].iter().map(written_out).collect::<Vec<_>>(), [false, true, false]);
    assert_eq!(seen[5].focus, "tree");
}

#[test]
fn a_large_fragment_opens_in_part_and_expands_in_full() {
    let text = "unfold C(0, E^5(P([]))) depth 54";
    let seen = browse("a.bh", text, "#0.1100", &["click #expand", "End", "click #collapse"]);
    assert!(seen[0].rows < 300 && seen[0].details.contains("Node 1100"), "{}", seen[0].rows);
    assert_eq!([seen[1].rows, seen[1].overlaps, seen[3].rows], [1107, 0, 1]);
    assert!(seen.iter().all(|seen| seen.in_sight));
}

#[test]
fn names_stay_text() {
    for (anchor, name) in
        [("", "a_b"), ("#1.0", "Cut(ax_0')"), ("#statements", "</pre><script> @0;")]
    {
        let seen = browse(ODD_NAME, ODD_TEXT, anchor, &[]).remove(0);
        assert_eq!(seen.foreign_elements, 0);
        assert!(seen.page.contains(ODD_NAME) && seen.page.contains(name), "{}", seen.page);
    }
}

#[test]
fn the_page_needs_no_other_file() {
    let page = bh(&["view", "-", "-o", "-"], COLLAPSE).expect(0, &[]).stdout;
    for reference in ["://", "src=", "<link", "url(", "@import"] {
        assert!(!page.contains(reference), "{reference}");
    }
}

#[test]
fn a_false_claim_is_shown_and_an_error_leaves_the_page_alone() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    let view = |text: &str, page: &Path| bh(&["view", "-", "-o", page.to_str().unwrap()], text);
    view("assert 2 < 1", &page).expect(1, &[]);
    view("assert 2 <", &page).expect(2, &[]);
    assert!(fs::read_to_string(&page).unwrap().contains("<td class=\"false\">"));
    view(&"unfold P([]) at [1] depth 1 width 999\n".repeat(21), &page)
        .expect(2, &["limit of 20000"]);
    view("show 1", &folder.path().join("source.bh")).expect(2, &["place of the source file"]);
    view("show 1", &folder.path().join("absent/page.html")).expect(2, &["cannot write"]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
