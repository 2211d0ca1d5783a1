//! What a release exported keeps working. `released/` holds one package from each release.

use std::fs;
use std::path::Path;

use crate::command::{command, run};
use crate::project::{Project, files_below, theorems};

/// Runs `test` on each release's package, unpacked as `out`.
fn each_release(test: impl Fn(&Project)) {
    let archives = files_below(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/lean/released"));
    assert!(!archives.is_empty());
    for archive in archives {
        let project = Project::new();
        let mut tar = command("tar");
        run(tar.arg("-xzf").arg(archive).current_dir(project.path("")), "").expect(0, &[]);
        test(&project);
    }
}

#[test]
fn a_released_package_is_accepted_and_its_faults_are_named() {
    each_release(|project| {
        assert_eq!(theorems(project.bh(&["verify", "out"])), 7);
        project.edit(project.module_with("depth 3 -/"), " .Omega ", " (.sum []) ");
        let run = project.bh(&["verify", "out"]);
        run.expect(1, &["Lean rejects h0 at the node [0, 1]", "a.bh:2:1"]);
    });
}

#[test]
fn released_certificates_hold_with_this_library() {
    each_release(|project| {
        project.bh(&["export", "out/Certificates/A.bh", "-o", "new"]).expect(0, &[]);
        fs::remove_dir_all(project.path("out/Bachmann")).unwrap();
        fs::rename(project.path("new/Bachmann"), project.path("out/Bachmann")).unwrap();
        assert_eq!(theorems(project.bh(&["verify", "out"])), 7);
    });
}

#[test]
fn a_released_package_can_be_exported_over() {
    each_release(|project| {
        project.write("a.bh", &project.read("out/Certificates/A.bh"));
        project.bh(&["export", "a.bh", "-o", "out"]).expect(0, &[]);
        assert_eq!(theorems(project.bh(&["verify", "out"])), 7);
    });
}
