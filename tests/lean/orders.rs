//! The statements about orders, dilators and collapses, judged by Lean.

use crate::project::Project;

const DECLARATIONS: &str = "\
order X = a < b < c
embedding f : X -> 5 = {a -> 0, b -> 2, c -> 3}
dilator T = cases { bot => (0), low(x) => (1, x), high(x) => (2, x) }
dilator Flip = cases { pair(x < y) => (y, rev x) }
dilator Lossy = cases { pair(x, y) => (x) }
dilator Two(Y) = 2
collapse same : Two over 2 = { 0 => 0, 1 => 1 }
collapse swap : Two over 2 = { 0 => 1, 1 => 0 }
collapse next : T over omega = { bot => 0, low(x) => x + 1, high(x) => x + 2 }
collapse paper : T over below(omega^omega) =
  { bot => 0, low(x) => x + 1, high(x) => omega * (x + 1) }
collapse minimal : T over fix(T) = { s => theta(s) }
";

/// A false or undecided version of each form of claim, plain and negated.
const UNTRUE: &str = "\
assert in T(X): high(a) < low(c)
assert in T(X): not low(c) < high(a)
assert in 2^X: [c] <= [b, a]
assert in 2^X: not [c] <= [c]
assert in X * X: (a, b) == (b, a)
assert in below(omega^2): not 1 + omega == omega
assert in epsilon(T)(X): Eps(bot) < Omega
assert in epsilon(T)(X): (Omega + 1) * omega == omega^Omega + omega
assert in L(2) + 1: in1(en({0}, 1)) == in1(0)
assert in fix(T): theta(high(theta(bot))) < theta(low(theta(bot)))
assert in T(L(X)): low(L[c]) < low(L[a])
assert in L(omega): L[7] < L[3]
assert in T(X): supp(high(b)) == {a, b}
assert in T(X): not supp(high(b)) == {b}
assert in T(5): map(f, high(b)) == high(1)
assert in T(5): not map(f, high(b)) == high(2)
assert in Flip(X): normal(pair(a, c)) == ({a, b}, pair(0, 1))
assert in Flip(X): not normal(pair(a, c)) == ({a, c}, pair(0, 1))
assert in omega: next(low(3)) == 5
assert in omega: not next(low(3)) == 4
assert size(T(X)) == 8
assert not size(T(X)) == 7
assert size(2^X) < size(T(X))
assert not size(X) <= 3
assert size(X) == omega
assert size(omega) == 3
assert not size(fix(T)) == omega
assert praedilator(Lossy)
assert praedilator(1 + Lossy)
assert not praedilator(Flip)
assert dilator(Flip)
assert dilator(omega^Flip)
assert dilator(Flip(omega + 1))
assert not dilator(T)
assert dilator(S)
assert not dilator(S)
assert dilator(below(Omega))
assert collapse(swap)
assert not collapse(same)
assert collapse(next)
assert collapse(paper)
assert not collapse(minimal)
check swap
check next samples 10
";

#[test]
fn lean_rejects_the_false_version_of_each_claim() {
    let project = Project::new();
    project.write("a.bh", &format!("{DECLARATIONS}{UNTRUE}assert in T(X): bot < low(a)\n"));
    let first = DECLARATIONS.lines().count() + 1;
    let untrue: Vec<_> = (first..first + UNTRUE.lines().count()).collect();
    for (arguments, reason) in [
        (&["check", "a.bh"][..], "the claim is false"),
        (&["verify", "--unchecked", "a.bh"], "Lean rejects"),
    ] {
        let stderr = project.bh(arguments).expect(1, &[reason]).stderr;
        let places = stderr.split("a.bh:").skip(1);
        let mut lines: Vec<usize> =
            places.filter_map(|rest| rest.split(':').next()?.parse().ok()).collect();
        lines.sort_unstable();
        lines.dedup();
        assert_eq!(lines, untrue, "{stderr}");
    }
}

#[test]
fn lean_accepts_every_form_of_statement() {
    let path = |name| format!("{}/tests/conformance/{name}.bh", env!("CARGO_MANIFEST_DIR"));
    let verified = Project::new().bh(&["verify", &path("orders"), &path("fixed-points")]);
    assert!(verified.expect(0, &[]).stdout.contains(" accepts "));
}

#[test]
fn a_theorem_has_the_terms_as_written_and_not_their_values() {
    let cases = [
        ("in epsilon(T)(2): (Omega + 1) * omega == omega^(Omega + 1)", "EpsTerm.mul"),
        ("in epsilon(T)(X): omega^eps(a) == eps(a)", "EpsTerm.omegaPow"),
        ("in below(Omega): height(C(0, E^5(P([])))) == thetabar(Eps([]))", "Code.Epow 5"),
        ("in below(Omega): g == omega", "ordinal_g"),
        ("in below(g): 1 < 2", "ordinal_g"),
        ("in L(below(eps(0))): L[g] == L[omega]", "ordinal_g"),
        ("in L(5): L[map(f, b)] == L[2]", "embedding_f"),
        ("in L(2) + 1: in1(en({0}, 1)) == in1(L[0])", "Term.en"),
        ("in omega: rank(Ax(0)) == 2", "Ax 0"),
        ("in T(omega): normal(low(5)) == ({5}, low(5))", "idxOf"),
        ("size(2^X) == 2^3", "2 ^ 3"),
    ];
    for (claim, written) in cases {
        let project =
            Project::exported(&format!("{DECLARATIONS}ordinal g = 1 + omega\nassert {claim}"), &[]);
        let module = project.read(project.module_with("/-- assert"));
        let theorem = module.split("\ntheorem assert").nth(1).unwrap();
        let statement = theorem.split(":=\n").next().unwrap();
        assert!(statement.contains(written), "{claim}\n{statement}");
    }
    let text = "ordinal g = 1 + omega\nembedding e : 1 -> below(Omega) = {0 -> g}";
    let project = Project::exported(text, &[]);
    let module = project.read(project.module_with("def embedding_e"));
    assert!(module.split("tabulated").nth(1).unwrap().contains("ordinal_g"), "{module}");
}

#[test]
fn a_sample_is_certified_as_a_sample() {
    let project = Project::exported(&format!("{DECLARATIONS}check paper samples 3"), &[]);
    let module = project.read(project.module_with("check paper"));
    assert!(module.contains("CollapsesSample dilator_T") && !module.contains("DefinesCollapse"));
}

#[test]
fn what_lean_could_not_read_is_refused_at_export() {
    let deep = format!("{}theta(bot){}", "theta(low(".repeat(600), "))".repeat(600));
    let wide = vec!["X"; 200].join(" + ");
    let project = Project::new();
    for (claim, limit) in [
        (format!("in fix(T): theta(bot) < {deep}"), "nests deeper than 1000"),
        (format!("in {wide}: in1(a) < in2(a)"), "more than 100 levels or summands"),
        ("in below(omega): 1 < 1000000".into(), "above 5000"),
        ("in epsilon(T)(X): 1 < 1000000".into(), "above 5000"),
        ("in omega: omega^0 == 1".into(), "calculates only with numbers"),
        ("in L(omega): L[next(bot)] == L[0]".into(), "not in a stage"),
        ("size(fix(1000)) == 1000".into(), "more than 200 elements"),
    ] {
        project.write("a.bh", &format!("{DECLARATIONS}assert {claim}"));
        project.bh(&["export", "a.bh", "-o", "out"]).expect(2, &[limit]);
    }
}
