//! Unusable input gets its place, its cause and a hint.

use crate::{bh, check};

#[test]
fn each_fault_has_its_place_and_cause() {
    for (text, place, cause) in [
        ("ordinal a = 1\nordinal a = 2", "2:9", "already declared, on line 1"),
        ("ordinal ω = 1", "1:9", "`omega` is built in"),
        ("ordinal a = a", "1:13", "unknown name `a`"),
        ("show hieght(P([]))", "1:6", "did you mean `height`?"),
        ("asert 1 < 2", "1:1", "did you mean `assert`?"),
        ("show ϑ(Ω)", "1:6", "the collapse of ordinals is `thetabar`"),
        ("show ω + L[0]", "1:10", "expected an ordinal, found a set"),
        ("show C(P([]))", "1:6", "`C` takes 2 arguments, but has 1"),
        ("show True()", "1:6", "`True` takes 1 argument, but has 0"),
        ("show P(0)", "1:8", "expected a path, found a number"),
        ("show 2^omega", "1:6", "the base of a power must be `omega`"),
        ("show supp(P([]))", "1:11", "a proof has no support"),
        ("show 1 < 2", "1:6", "a comparison is a claim"),
        ("show forall y, y in {x in L[1] | x in y}", "1:39", "bound outside this term"),
        ("show forall y, instance(y = y, 0)", "1:25", "bound outside this term"),
        ("show {x in 3 | x = x}", "1:12", "separates from a stage"),
        ("show 0 in {omega}", "1:12", "hereditarily finite"),
        ("show 0 in {1}", "1:11", "not an element of the base set"),
        ("show instance(0 = 0, 2)", "1:6", "not in the index set"),
        ("show 0 = 0 = 0", "1:12", "`=` cannot continue a relation"),
        ("show ω²", "1:7", "write a power with `^`"),
        ("show 1 — one", "1:8", "a comment starts with two hyphens"),
        ("show (1 +\n\nshow 2", "1:10", "the statement ends here"),
        ("assert omega = omega", "1:8", "`x == y` says"),
        ("assert L[0] != 2", "1:8", "`true(a = b)`"),
        ("assert 0 in 1", "1:8", "`true(φ)` claims"),
        ("assert Ax(0) < Ax(1)", "1:8", "no order in which to compare a formula"),
        ("assert index(0 = 0)", "1:8", "`index` takes 2 arguments"),
        ("unfold P([]) along [0, 1]", "1:20", "no premise"),
        ("unfold P([]) depth 1 stages {Omega}", "1:30", "below Omega"),
        ("show 1\nbase 2", "2:1", "move it to the top"),
        ("base 2\nbase 3", "2:1", "given twice"),
        ("base 1", "1:6", "must contain 0 and 1"),
        ("base omega", "1:6", "neither `omega + 1` nor a numeral"),
        ("collection (x, x) => x in x", "1:16", "`x` occurs twice"),
        ("collection (x, y) => x in 1", "1:22", "no constants"),
        ("collection (x, y) => exists z, z in y", "1:22", "must be bounded"),
        ("parameters 0\ncollection (x, y; z) => z in y", "2:1", "`parameters` is 0"),
    ] {
        let run = check(text).expect(2, &[&format!("<stdin>:{place}\n"), cause, "hint: "]);
        assert_eq!(run.stderr.matches("error: ").count(), 1, "{}", run.stderr);
    }
}

#[test]
fn one_run_reports_each_fault_once() {
    let text = "ordinal a = (1\nordinal b = a + 1\nset c = L[Omega]\nshow c\nassert 2 < 1
assert b < 1\nshow nothing\nassert 1 < 2";
    let run = check(text).expect(2, &[]);
    let places: Vec<_> =
        run.stderr.lines().filter_map(|line| line.split_once("<stdin>:")).collect();
    assert_eq!(
        places.iter().map(|place| place.1).collect::<Vec<_>>(),
        ["1:15", "3:11", "5:8", "7:6"]
    );
    assert_eq!(run.stdout, "<stdin>: 1 claim holds, 1 false, 3 errors\n");
}

#[test]
fn a_diagnostic_shows_its_line() {
    let expected = "\
error: unknown name `Omgea`
 --> <stdin>:2:10
  |
2 | show ω + Omgea
  |          ^^^^^
  |
  = hint: did you mean `Omega`?

";
    assert_eq!(check("\nshow ω + Omgea").stderr, expected);
}

#[test]
fn every_file_is_run_and_the_worst_status_is_given() {
    let files =
        ["no-such-file.bh", "examples", "tests/rejects/false-claim.bh", "examples/collapse.bh"];
    let run = bh(&[&["check", "--quiet"], &files[..]].concat(), "");
    let run = run.expect(2, &["cannot read no-such-file.bh", "cannot read examples", "is false"]);
    assert!(run.stdout.contains("83 nodes"));
    bh(&["check", files[2], files[3]], "").expect(1, &["is false"]);
}
