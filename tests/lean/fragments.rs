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
    assert_eq!(theorems(Project::exported(UNFOLD, &[]).bh(&["verify", "out"])), 2);
}

#[test]
fn a_wrong_height_is_rejected() {
    rejected(UNFOLD, ") .Omega 6", ") (.sum []) 6", "the height at the node [0, 1]");
}

#[test]
fn a_dropped_formula_is_rejected() {
    rejected(UNFOLD, "(f1 :: [])", "[]", "the sequent at the node [0, 1]");
}

#[test]
fn a_locally_correct_tree_of_another_code_is_rejected() {
    let twice = "(Code.E (Code.E (Code.P [])))";
    rejected(UNFOLD, "(Code.E (Code.P []))", twice, "the cut rank at the node []");
}

#[test]
fn a_premise_that_the_rule_lacks_is_rejected() {
    rejected(UNFOLD, "(.nat 1)), node3)", "(.nat 2)), node3)", "the last step on the way to");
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
    assert_eq!(theorems(project.bh(&["verify", "out"])), 3);
    project.bh(&["verify", "--theory", "out"]).expect(2, &["as it stands"]);
}
