//! The route through Lake, against the stand-in `lake.sh`.

use crate::command::Run;
use crate::project::{CLAIMS, Project, checked_afresh};

fn project(settings: &[(&'static str, &str)]) -> Project {
    let mut project = Project::exported(CLAIMS, &[]);
    project.write("out/.lake/build/stale", "");
    project.mock("lake", include_str!("lake.sh"));
    project.set("BH_LEAN", "auto");
    project.set("BH_CACHE", project.path("cache"));
    project.set("CALLS", project.path("calls"));
    settings.iter().for_each(|&(variable, value)| project.set(variable, value));
    project
}

/// Verifies twice, since a failure must leave nothing in the cache that passes later.
fn verify(project: &Project) -> Run {
    let first = project.bh(&["verify", "out"]);
    assert_eq!(project.bh(&["verify", "out"]), first);
    first
}

#[test]
fn lake_builds_a_clean_copy_and_is_not_asked_again() {
    let project = project(&[]);
    let verified = project.bh(&["verify", "out"]).expect(0, &[]);
    assert!(verified.stdout.contains("Lean 4.28.0 (through Lake) accepts 3 theorems"));
    assert_eq!(checked_afresh(project.bh(&["verify", "out"])), 0);
    let calls =
        "--version\nbuild --no-ansi +Certificates.A\nenv lean --json Audit.lean\n--version\n";
    assert_eq!(project.read("calls"), calls);
}

#[test]
fn axioms_are_held_against_the_allow_list() {
    let answering = |answer| project(&[("AXIOMS", answer)]);
    answering("does not depend on any axioms").bh(&["verify", "out"]).expect(0, &[]);
    let sorry = answering("depends on axioms: [propext, sorryAx]");
    verify(&sorry).expect(1, &["depends on the axiom sorryAx"]);
    verify(&answering("is something else")).expect(3, &["no answer for"]);
}

#[test]
fn an_error_is_mapped_to_its_line_unless_lean_crashed() {
    let exported = Project::exported(CLAIMS, &[]);
    let path = exported.module_with("assert not g < omega");
    let text = exported.read(&path);
    let mut lines = text.lines().enumerate().skip_while(|(_, l)| !l.contains("assert not g <"));
    let line = lines.find(|(_, line)| line.starts_with("theorem")).unwrap().0 + 1;
    let file = path.strip_prefix(exported.path("out")).unwrap().to_str().unwrap();
    let module = file.trim_end_matches(".lean").replace('/', ".");
    let log = |code: u8| {
        format!(
            "echo '✖ [7/8] Building {module} (2s)\ntrace: .> lean {file}\n\
             error: ././{file}:{line}:0: the proposition\n  is false\n\
             error: Lean exited with code {code}\nSome required targets logged failures:\n\
             - {module}'; echo 'error: build failed' >&2; exit 1"
        )
    };
    verify(&project(&[("BUILD", &log(1))])).expect(1, &["Lean rejects", "a.bh:3:1", "is false"]);
    let crashed = verify(&project(&[("BUILD", &log(137))])).expect(3, &["code 137"]);
    assert!(!crashed.stderr.contains("rejects"), "{}", crashed.stderr);
}

#[test]
fn a_lake_that_dies_has_crashed() {
    verify(&project(&[("BUILD", "kill -KILL $$")])).expect(3, &["SIGKILL"]);
    verify(&project(&[("BUILD", "echo 'disk full'; exit 1")])).expect(3, &["disk full"]);
}

#[test]
fn another_version_of_lean_is_not_used() {
    let mut project = project(&[("VERSION", "4.9.0")]);
    project.bh(&["verify", "--lean", "lake", "out"]).expect(3, &["needs Lean 4.28.0"]);
    project.mock("npm", "exit 1");
    project.bh(&["verify", "out"]).expect(3, &["using the WebAssembly Lean", "`npm` ended"]);
    assert!(!project.read("calls").contains("build"));
}
