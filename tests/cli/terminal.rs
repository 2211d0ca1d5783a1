//! Colour, width, closed pipes and completions.

use std::process::Stdio;

use crate::bh;
use crate::command::{BH, command, run};

#[test]
fn colour_is_only_used_where_it_is_wanted() {
    let coloured = |variables: &[&str]| {
        let mut check = command(BH);
        check.args(["check", "-"]).envs(variables.iter().map(|variable| (variable, "1")));
        let run = run(&mut check, "unfold P([]) depth 2 assert 2 < 1").expect(1, &[]);
        (run.stdout + &run.stderr).contains('\u{1b}')
    };
    assert!(coloured(&["CLICOLOR_FORCE"]));
    assert!(!coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!coloured(&[]));
}

#[test]
fn terms_fit_the_width() {
    let shown = run(command(BH).args(["eval", "label([0, 0, 0])"]).env("COLUMNS", "40"), "").stdout;
    assert!(shown.lines().count() > 3);
    assert!(shown.lines().all(|line| line.chars().count() <= 40), "{shown}");
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    for (arguments, status) in [
        (&["check", "examples/collapse.bh"][..], 0),
        (&["check", "examples/collapse.bh", "tests/rejects/false-claim.bh"], 1),
        (&["eval", "omega"], 0),
        (&["completions", "bash"], 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            command(BH).args(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr.is_empty()), (Some(status), status == 0));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn lost_output_is_an_error() {
    let script = "exec \"$0\" eval omega > /dev/full";
    run(command("sh").args(["-c", script, BH]), "").expect(2, &["cannot write the output"]);
}

#[test]
fn completions_name_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = bh(&["completions", shell], "").expect(0, &[]).stdout;
        assert!(script.contains("fmt") && script.contains("quiet"), "{shell}");
    }
}

#[test]
fn a_wrong_command_line_is_unusable_input() {
    bh(&["chek", "a.bh"], "").expect(2, &["check"]);
    bh(&["check"], "").expect(2, &["<FILE>"]);
}
