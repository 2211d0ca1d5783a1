//! Lean recomputes the labels of a fragment, and a rejection names the node and the condition.

use crate::project::{Project, theorems};

const UNFOLD: &str = "-- The fragment is on line 2.\nunfold E(P([])) depth 2\n";

/// Exports `text`, replaces every `from` in its fragment, and expects Lean to reject `what`.
#[track_caller]
fn rejected(text: &str, from: &str, to: &str, what: &str) {
    let project = Project::exported(text, &[]);
    let module = project.module_with("def node0 ");
    let exported = project.read(&module);
    assert!(exported.contains(from), "no {from:?} in:\n{exported}");
    project.write(&module, &exported.replace(from, to));
    let run = project.bh(&["verify", "out"]);
    run.expect(1, &[&format!("Lean rejects {what}"), "a.bh:2:1"]);
}

#[test]
fn the_fragment_as_exported_is_accepted() {
    assert_eq!(theorems(Project::exported(UNFOLD, &[]).bh(&["verify", "out"])), 3);
}

#[test]
fn a_wrong_height_is_rejected() {
    rejected(UNFOLD, ") .Omega 6", ") (.sum []) 6", "the height at the node [0, 1]");
}

#[test]
fn a_dropped_formula_is_rejected() {
    rejected(UNFOLD, "(f0 :: [])", "[]", "the sequent at the node [0, 1]");
}

#[test]
fn a_locally_correct_tree_of_another_code_is_rejected() {
    let twice = "(Code.E (Code.E (Code.P [])))";
    rejected(UNFOLD, "(Code.E (Code.P []))", twice, "the cut rank at the node []");
}

#[test]
fn a_premise_that_the_rule_lacks_is_rejected() {
    let to = "(fun l r F => .node l r [(1, F)])";
    rejected(UNFOLD, "Fragment.unary", to, "the last step on the way to the node [0]");
}

#[test]
fn a_wrong_label_in_a_search_tree_is_rejected() {
    let search = "\nsearch over 2 depth 1\n";
    rejected(search, "(.ex (.all ", "(.all (.all ", "the path or the label at the node [0]");
}

#[test]
fn with_the_theory_an_unfolding_speaks_of_the_whole_tree() {
    let project = Project::exported(UNFOLD, &["--theory"]);
    project.module_with("public import Bachmann.Theory.");
    assert_eq!(theorems(project.bh(&["verify", "out"])), 4);
    project.bh(&["verify", "--theory", "out"]).expect(2, &["as it stands"]);
}

#[test]
fn a_fragment_that_stops_short_is_rejected() {
    rejected(UNFOLD, "(depth := 2)", "(depth := 3)", "this fragment");
    let along = "\nunfold P([]) along [0]\n";
    rejected(along, "Fragment.lists [0]", "Fragment.lists [1]", "this fragment");
    let search = "\nsearch over 2 depth 8 width 2\n";
    rejected(search, "(width := 2)", "(width := 3)", "this fragment");
}

#[test]
fn the_parts_of_large_fragments_join_into_one_theorem() {
    let text = "unfold P([0, 0, 0, 0, 0, 0, 0]) depth 1 width 305 stages {}\n\
                search over 0 depth 9 width 150\n";
    let project = Project::exported(text, &[]);
    project.module_with("Check.unfolds_join");
    project.module_with("Check.Search.contains_join");
    // The settings, and each statement with its two parts.
    assert_eq!(theorems(project.bh(&["verify", "out"])), 7);
}

#[test]
fn what_lean_cannot_state_is_refused_at_its_line() {
    let nested = format!("assert 0 < {}1{}", "thetabar(".repeat(1001), ")".repeat(1001));
    let undecided =
        "dilator B = cases { p(x) => (0) } dilator Z(Y) = 0 * B(Y) check Z assert 1 < 2";
    for (text, reason) in [
        ("assert omega * 5001 < Omega", "above 5000"),
        ("unfold E^5001(P([])) depth 0", "above 5000"),
        (&nested, "deeper than 1000"),
        (undecided, "no theorem to state"),
    ] {
        let project = Project::new();
        project.write("a.bh", &format!("\n{text}"));
        project.bh(&["export", "--unchecked", "a.bh", "-o", "out"]).expect(2, &[reason, "a.bh:2:"]);
    }
}
