//! `bh verify` and `bh export` in everyday use.

use std::{fs, thread};

use crate::command::{BH, command, run};
use crate::empty;
use crate::project::{CLAIMS, Project, checked_afresh, files_below};

#[test]
fn lean_accepts_the_examples() {
    let project = Project::new();
    let examples = files_below(concat!(env!("CARGO_MANIFEST_DIR"), "/examples").as_ref());
    let verified = run(project.command(&["verify"]).args(&examples), "").expect(0, &[]);
    assert!(verified.stdout.contains("Lean 4.28.0-pre (unofficial WebAssembly build) accepts"));
    for (example, line) in examples.iter().zip(verified.stdout.lines()) {
        let count = line.strip_prefix(&format!("{}: ", example.display())).expect(line);
        let count: usize = count.trim_end_matches(" theorems").parse().expect(line);
        assert!(count > project.read(example).matches("\nassert ").count(), "{line}");
    }
    run(project.command(&["export", "-o", "out"]).args(&examples), "").expect(0, &[]);
    project.bh(&["verify", "out"]).expect(0, &[]);
}

#[test]
fn success_says_what_the_theorems_do_not_claim() {
    let project = Project::new();
    let says = |input: &str| project.bh(&["verify", input]).expect(0, &[]).stdout;
    let example = |name| format!("{}/examples/{name}.bh", env!("CARGO_MANIFEST_DIR"));
    project.bh(&["export", &example("collapse"), "-o", "out"]).expect(0, &[]);
    let unfolded = says("out");
    assert!(unfolded.contains("premises that it lists") && unfolded.contains("not well-founded"));
    let sampled = says(&example("dilators"));
    assert!(sampled.contains("A check on a sample") && !sampled.contains("premises"), "{sampled}");
}

#[test]
fn progress_shows_on_a_terminal_and_not_in_a_pipe() {
    let project = Project::new();
    ["shown", "piped"].iter().for_each(|name| empty::write_package(&project.path(name)).unwrap());
    let mut script = command("script");
    script.args(["-qec", "stty cols 100; \"$BH\" verify --lean wasm shown", "/dev/null"]);
    script.current_dir(project.path("")).env("BH", BH).env("TERM", "xterm");
    let screen = run(&mut script, "").expect(0, &[]).stdout;
    assert!(screen.contains("[0/1] checking Certificates.Empty"), "{screen}");
    let piped = project.bh(&["verify", "piped"]).expect(0, &[]);
    assert!(!piped.stderr.contains("checking") && !piped.stdout.contains("checking"));
}

#[test]
fn an_unchanged_file_starts_no_lean() {
    let mut project = Project::new();
    let name = project.write_fresh(CLAIMS);
    assert!(checked_afresh(project.bh(&["verify", &name])) > 0);
    project.set("BH_NODE", project.path("absent"));
    project.write(&name, &format!("-- Every line moves down.\n{CLAIMS}"));
    let again = project.bh(&["verify", &name]);
    assert!(again.stdout.contains("accepts 3 theorems"), "{again:?}");
    assert_eq!(checked_afresh(again), 0);
}

#[test]
fn an_edit_rechecks_only_its_module() {
    let project = Project::new();
    let name = project.write_fresh(&format!("{CLAIMS}unfold P([]) depth 2\nunfold P([0]) depth 2"));
    assert!(checked_afresh(project.bh(&["verify", &name])) > 2);
    project.edit(&name, "[0]) depth 2", "[0]) depth 1");
    assert_eq!(checked_afresh(project.bh(&["verify", &name])), 1);
    project.edit(&name, "not g < omega", "not g < 2");
    assert_eq!(checked_afresh(project.bh(&["verify", &name])), 1);

    // Only a package has a root to import.
    project.bh(&["export", &name, "-o", "out"]).expect(0, &[]);
    assert_eq!(checked_afresh(project.bh(&["verify", "out"])), 1);
}

#[test]
fn a_false_claim_is_for_the_engine_unless_unchecked() {
    let project = Project::new();
    project.write("a.bh", &format!("{CLAIMS}\n  assert g < 7\nassert 0 < g"));
    let refused = project.bh(&["verify", "a.bh"]).expect(1, &["the claim is false"]);
    assert_eq!(refused.stdout, "");
    project.bh(&["export", "a.bh", "-o", "out"]).expect(1, &["the claim is false"]);
    assert!(!project.path("out").exists());

    project.bh(&["export", "--unchecked", "a.bh", "-o", "out"]).expect(0, &[]);
    for arguments in [&["verify", "--unchecked", "a.bh"][..], &["verify", "out"]] {
        let rejected = project.bh(arguments).expect(1, &["Lean rejects", "a.bh:5:3"]);
        assert_eq!(rejected.stderr.matches("a.bh:").count(), 1, "{}", rejected.stderr);
        assert!(rejected.stdout.contains("rejects the certificate"));
    }
}

#[test]
fn odd_file_names_change_nothing() {
    let project = Project::new();
    let names = ["sorry.bh", "2 «- \"ω\" $.end", "Bachmann.bh"];
    names.iter().for_each(|name| project.write(name, CLAIMS));
    let verified = run(project.command(&["verify", "-"]).args(names), CLAIMS).expect(0, &[]);
    assert!(verified.stdout.contains("accepts 12 theorems"), "{}", verified.stdout);
}

#[test]
fn two_files_of_one_name_are_refused_but_one_file_twice_is_not() {
    let project = Project::new();
    ["a.bh", "b/A.bh"].iter().for_each(|name| project.write(name, CLAIMS));
    project.bh(&["export", "a.bh", "b/A.bh", "-o", "out"]).expect(2, &["a.bh and b/A.bh"]);
    project.bh(&["export", "a.bh", "./a.bh", "-o", "out"]).expect(0, &[]);
}

#[test]
fn shards_leave_only_the_joining_to_the_last_run() {
    let project = Project::new();
    let name = project.write_fresh(&format!("{CLAIMS}unfold P([]) depth 2\nunfold P([0]) depth 2"));
    for shard in ["1/2", "2/2"] {
        let part = project.bh(&["verify", "--shard", shard, &name]);
        assert!(part.stdout.contains("Only a run without --shard"), "{part:?}");
        assert!(checked_afresh(part) > 0);
    }
    assert_eq!(checked_afresh(project.bh(&["verify", &name])), 0);
    project.bh(&["verify", "--shard", "3/2", &name]).expect(2, &["from 1 to n"]);
}

#[test]
fn two_runs_share_a_cache() {
    let project = Project::new();
    let name = project.write_fresh(CLAIMS);
    thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| project.bh(&["verify", &name]).expect(0, &[]));
        }
    });
    assert_eq!(checked_afresh(project.bh(&["verify", &name])), 0);
}

#[test]
fn an_export_is_a_whole_package_and_spares_other_files() {
    let project = Project::exported(CLAIMS, &[]);
    assert_eq!(project.read("out/lean-toolchain"), "leanprover/lean4:v4.28.0\n");
    assert_eq!(project.read("out/Certificates/A.bh"), CLAIMS);
    project.write("out/notes.txt", "mine");
    project.write("b.bh", CLAIMS);
    project.bh(&["export", "b.bh", "-o", "out"]).expect(0, &[]);
    assert!(!project.path("out/Certificates/A.lean").exists());
    assert_eq!(project.read("out/notes.txt"), "mine");
    fs::remove_file(project.path("b.bh")).unwrap();
    project.bh(&["verify", "out"]).expect(0, &[]);

    project.write("mine/lakefile.toml", "name = \"mine\"");
    project.bh(&["export", "a.bh", "-o", "mine"]).expect(2, &["lakefile.toml is in the way"]);
    assert_eq!(files_below(&project.path("mine")).len(), 1);
}
