//! The witnesses of an unfolding save the kernel work, and have no bearing on its verdict.

use crate::project::{Project, theorems};

/// A collapse within a collapse, and a branch on which three stages have been bounded.
const CODE: &str =
    "(Code.C (.sum [.Eps [], .Eps []]) (Code.E (Code.C 0 (Code.Epow 5 (Code.P [])))))";
const UNFOLD: &str = "\nunfold C(Eps([]) * 2, E(C(0, E^5(P([]))))) depth 9\n";
const TABLES: &str = "noncomputable def witnesses : Check.Witnesses :=\n";

/// Lean's own words for "at each node the tables show the sequent, and that each C may collapse".
const SUFFICE: &str = "
def shown (W : Check.Witnesses) : Code → Bool
  | .P _ => true
  | .I _ _ Q | .E Q | .B _ _ Q => shown W Q
  | .R _ Q₀ Q₁ => shown W Q₀ && shown W Q₁
  | .C t Q => Check.isShownCollapsing t (Check.summary Q) && shown W Q

def suffice (W : Check.Witnesses) : Nat → Fragment → Code → Bool
  | 0, _, _ => false
  | n + 1, .node l _ premises, Q =>
    Check.isPart (Check.summary Q).sequent (Check.mask l.sequent) && shown W Q &&
      premises.all fun p => (Check.premise Q p.1).casesOn (suffice W n p.2)
";

/// Exports the unfolding with more Lean before its theorem. The audit refuses further definitions,
/// but only after Lean has accepted them.
fn with_lean(text: &str) -> Project {
    let project = Project::exported(UNFOLD, &[]);
    project.edit(project.module_with(TABLES), "theorem holds", &format!("{text}\ntheorem holds"));
    project
}

/// Exports the unfolding, and has its proof use these tables instead.
fn with_tables(tables: &str) -> Project {
    let project = Project::exported(UNFOLD, &[]);
    let module = project.module_with(TABLES);
    let text = project.read(&module).replace("(W := witnesses)", &format!("(W := {tables})"));
    project.write(module, &text);
    project
}

#[test]
fn the_tables_are_complete_and_each_is_needed() {
    let verdict = |tables: &str, verdict| {
        format!("example : suffice {tables} 10 node0 {CODE} = {verdict} := by decide +kernel\n")
    };
    let examples = [
        verdict("witnesses", true),
        verdict("⟨[], witnesses.ladder⟩", false),
        verdict("⟨witnesses.formulas, []⟩", false),
        verdict("⟨witnesses.formulas, witnesses.ladder.reverse⟩", false),
    ];
    let run = with_lean(&format!("{SUFFICE}{}", examples.concat())).bh(&["verify", "out"]);
    run.expect(1, &["Lean accepts Certificates/A.lean, but its definitions"]);
}

#[test]
fn a_true_fragment_is_accepted_with_any_tables() {
    let shuffled =
        "⟨witnesses.formulas.drop 3 ++ witnesses.formulas.drop 5, witnesses.ladder.reverse⟩";
    for tables in ["⟨[], []⟩", shuffled] {
        assert_eq!(theorems(with_tables(tables).bh(&["verify", "out"])), 3);
    }
}

#[test]
fn a_formula_that_no_table_lists_is_still_missed() {
    let project = with_tables("⟨[], []⟩");
    let wrong = "Labels.collapsed [.ex (.eq (.var 0) (.var 0))] ";
    project.edit(project.module_with(TABLES), "Labels.collapsed [] ", wrong);
    project.bh(&["verify", "out"]).expect(1, &["Lean rejects the sequent at the node ["]);
}
