//! Exported packages that were tampered with.

use std::fs;

use crate::project::{CLAIMS, Project, files_below};

/// Where the first theorem of an exported package is: its module, and its text up to the next blank
/// line or comment.
fn first_theorem(project: &Project) -> (std::path::PathBuf, String) {
    let module = project.module_with("\ntheorem ");
    let text = project.read(&module);
    let rest = &text[text.find("\ntheorem ").unwrap() + 1..];
    let mut lines = rest.split_inclusive('\n');
    let first = lines.next().unwrap().to_owned();
    (module, first + &lines.take_while(|line| line.starts_with(' ')).collect::<String>())
}

#[track_caller]
fn refused(tamper: impl Fn(&Project), reason: &str) {
    let project = Project::exported(CLAIMS, &[]);
    tamper(&project);
    let run = project.bh(&["verify", "out"]).expect(1, &["the audit refuses", reason]);
    assert_eq!(run.stdout, "");
}

/// Replaces the first theorem by what `write` makes of its name and its text.
fn rewrite(project: &Project, write: impl Fn(&str, &str) -> String) {
    let (module, theorem) = first_theorem(project);
    project.edit(module, &theorem, &write(theorem.split_whitespace().nth(1).unwrap(), &theorem));
}

#[test]
fn a_way_round_the_kernel_is_refused() {
    for (addition, reason) in [
        ("theorem gap : False := sorry", "`sorry`"),
        ("axiom wrong : False", "`axiom`"),
        ("theorem quick : 1 = 1 := by native_decide", "`native_decide`"),
        ("set_option debug.skipKernelTC true", "debug.skipKernelTC"),
        ("#exit", "`#exit`"),
    ] {
        refused(|project| rewrite(project, |_, theorem| format!("{theorem}{addition}\n")), reason);
    }
}

#[test]
fn a_theorem_that_is_gone_or_says_something_else_is_refused() {
    refused(|project| rewrite(project, |_, _| "def x := 1\n".into()), "the expected theorem");
    let weaken = |name: &str, _: &str| format!("theorem {name} : True := trivial\n");
    refused(|project| rewrite(project, weaken), "not the exported ones");
    refused(|project| fs::remove_file(first_theorem(project).0).unwrap(), "is missing");
}

#[test]
fn a_theorem_in_another_namespace_is_not_the_expected_one() {
    let project = Project::exported(CLAIMS, &[]);
    rewrite(&project, |_, theorem| theorem.replacen("theorem ", "theorem Elsewhere.", 1));
    project.bh(&["verify", "out"]).expect(1, &["Lean rejects", "Unknown"]);
}

#[test]
fn a_library_that_no_release_shipped_is_refused() {
    const REASON: &str = "matches none that a release";
    let module = |project: &Project| files_below(&project.path("out/Bachmann")).remove(0);
    refused(|p| p.edit(module(p), "namespace", "axiom wrong : False\nnamespace"), REASON);
    refused(|p| fs::remove_file(module(p)).unwrap(), REASON);
    refused(|p| p.write("out/Bachmann/More.lean", "module"), REASON);
    refused(|p| p.edit("out/lakefile.toml", "Error = true", "Error = false"), REASON);
    refused(|p| p.edit("out/lean-toolchain", "4.28", "4.27"), REASON);
}

#[test]
fn anything_else_that_lake_would_read_is_refused() {
    refused(|p| p.write("out/lakefile.lean", "import Lake"), "lakefile.lean is neither");
    refused(|p| p.write("out/Certificates/More.lean", "module"), "More.lean is neither");
    refused(|p| p.edit("out/lake-manifest.json", "[]", "[{}]"), "without dependencies");
}

#[test]
fn a_damaged_or_newer_index_is_unusable() {
    let project = Project::exported(CLAIMS, &[]);
    project.edit("out/certificates.json", "\"format\": 1", "\"format\": 2");
    project.bh(&["verify", "out"]).expect(2, &["has format 2"]);
    project.write("out/certificates.json", "{\"format\": 1");
    project.bh(&["verify", "out"]).expect(2, &["is damaged"]);
    project.bh(&["verify", "out/Bachmann"]).expect(2, &["has no certificates.json"]);
}

#[test]
fn comments_line_endings_and_build_products_are_harmless() {
    let project = Project::exported(CLAIMS, &[]);
    rewrite(&project, |_, theorem| format!("{theorem}-- sorry, a note\n"));
    for file in files_below(&project.path("out")) {
        project.write(&file, &project.read(&file).replace('\n', "\r\n"));
    }
    project.write("out/.lake/build/lib/lean/Certificates/A.olean", "stale");
    project.bh(&["verify", "out"]).expect(0, &[]);
}
