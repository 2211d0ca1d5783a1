//! Huge input is run or refused, within 2 GB of address space.
#![cfg(target_os = "linux")]

use crate::command::{BH, Run, command, run};

fn capped(arguments: &str, input: &str) -> Run {
    let script = format!("ulimit -v 2097152; exec \"$0\" {arguments}");
    run(command("sh").args(["-c", &script, BH]), input)
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("show {}{inner}{}", open.repeat(depth), close.repeat(depth))
}

/// Each way to nest, with how many levels one repetition takes.
const NESTINGS: [(&str, &str, &str, usize); 7] = [
    ("(", "1", ")", 1),
    ("thetabar(", "0", ")", 1),
    ("omega^", "2", "", 1),
    ("E(", "P([])", ")", 1),
    ("not ", "0 in 1", "", 1),
    ("forall x, ", "x in x", "", 1),
    ("0 in 1 or (", "0 = 0", ")", 3),
];

#[test]
fn deep_nesting_is_refused() {
    let others = [("[", "", "]", 1), ("{", "", "}", 1), ("(", "", "", 1), ("", "Q", " at []", 1)];
    for (open, inner, close, _) in NESTINGS.into_iter().chain(others) {
        let run = capped("check -", &nested(open, inner, close, 100_000));
        assert!(run.expect(2, &["limit of 20000"]).stderr.len() < 1000);
    }
    capped("fmt -", &nested("(", "1", ")", 100_000)).expect(2, &["limit of 20000"]);
}

#[test]
fn nesting_within_the_limit_runs_and_prints() {
    for (open, inner, close, levels) in NESTINGS {
        let text = nested(open, inner, close, 19_990 / levels);
        assert!(capped("check -", &text).expect(0, &[]).stdout.len() < 20 * text.len());
    }
}

#[test]
fn large_numbers_are_run_or_refused() {
    let large = format!("1{}", "0".repeat(30));
    for (text, limit) in [
        ("show E^1000000000(P([]))".into(), "nesting limit"),
        ("unfold C(0, E^5(P([]))) depth 1000000".into(), "limit of 200000"),
        ("search over 3 depth 1000000".into(), "limit of 200000"),
        (format!("unfold P([]) depth 9 width {large}"), "limit of 200000"),
        (format!("show {large}"), "limit of 18446744073709551615"),
        (format!("show Ax({})", "9".repeat(10_001)), "limit of 10000 digits"),
        (format!("parameters {large}"), "limit of 1000 parameters"),
        (format!("base {large}"), "limit of 18446744073709551615"),
        (format!("base 2 with {}{}", "{".repeat(99), "}".repeat(99)), "limit of 64"),
    ] {
        capped("check -", &text).expect(2, &[limit]);
    }
    assert!(capped("eval -", &format!("Ax({large})")).expect(0, &[]).stdout.starts_with('∀'));
}

#[test]
fn an_endless_file_is_refused() {
    capped("check /dev/zero", "").expect(2, &["limit of 4 MiB"]);
}

#[test]
fn definitions_that_double_stay_small() {
    for (keyword, first, step) in [
        ("formula", "0 in 1", "@ and not @"),
        ("ordinal", "1", "thetabar(omega^(Omega + @) + @)"),
        ("set", "0", "{x in L[#] | x in @ or x = @}"),
        ("proof", "P([])", "R(Ax(0), @, @)"),
    ] {
        let mut text = format!("{keyword} d0 = {first}\n");
        for n in 1..=60 {
            let step = step.replace('@', &format!("d{}", n - 1)).replace('#', &n.to_string());
            text += &format!("{keyword} d{n} = {step}\n");
        }
        let run = capped("check -", &format!("{text}show d60 assert d60 == d59"));
        let run = run.expect(1, &["the claim is false", "..."]);
        assert!(run.stdout.len() + run.stderr.len() < 30_000);
    }
}

#[test]
fn a_large_element_of_the_base_is_printed_once() {
    let members: Vec<_> = (1..=1000).map(|n| n.to_string()).collect();
    let (set, path) = (members.join(", "), ["a"; 1000].join(", "));
    let text = format!("base 2 with {{{{{set}}}}} set a = {{{set}}} show [{path}]");
    assert!(capped("check -", &text).expect(0, &[]).stdout.len() < 20_000);
}
