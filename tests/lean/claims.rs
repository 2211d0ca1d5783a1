//! Lean alone decides each form of claim about terms, plain and negated.

use crate::project::{Project, theorems};

const HEADER: &str = "base 3\nproof Q = E^5(P([]))\norder X = a < b\n";

/// Each form, as a true claim and a false one.
const FORMS: [[&str; 2]; 33] = [
    ["1 + omega < omega + 1", "1 + omega < omega"],
    ["thetabar(Omega) <= Omega", "Omega <= thetabar(Omega)"],
    ["eps(1) > eps(0)", "eps(0) > eps(1)"],
    ["2 * omega == omega", "omega * 2 == omega"],
    ["omega^2 != omega", "omega^1 != omega"],
    ["[0, 0] < [0]", "[0] < [0, 0]"],
    ["L[0] < L[1]", "L[1] < L[0]"],
    ["thetabar(0) in H(0, {})", "thetabar(1) in H(0, {})"],
    ["thetabar(1) notin H(0, {})", "thetabar(1) notin H(1, {})"],
    ["conjunctive(Ax(0))", "conjunctive(not Ax(0))"],
    ["index((forall x in L[1], x = x), L[0])", "index((forall x in L[1], x = x), L[1])"],
    ["true(0 in L[0])", "true(L[1] in L[1])"],
    ["node([0])", "node([1])"],
    ["collapsing(0, Q)", "collapsing(0, P([]))"],
    ["supp(L[omega]) == {omega}", "supp(L[omega]) == {1}"],
    ["normal(L[omega]) == ({omega}, L[0])", "normal(L[omega]) == ({omega}, L[1])"],
    ["en({5}, 1) == L[5]", "en({5}, 0) == L[5]"],
    ["code({5}, L[5]) == 1", "code({5}, L[5]) == 4"],
    ["instance((forall x, x = 0), 1) == (1 = 0)", "instance((forall x, x = 0), 1) == (0 = 1)"],
    ["rank(Ax(0)) == 2", "rank(Ax(0)) == 1"],
    ["ht(L[1]) == omega * 2", "ht(L[1]) == omega"],
    [
        "relativize((exists x, x = 0), 1) == exists x in L[1], x = 0",
        "relativize((exists x, x = 0), 1) == exists x in L[0], x = 0",
    ],
    ["label([0]) == [not Ax(0)]", "label([0]) == [Ax(0)]"],
    ["sequent(Q) == {}", "sequent(Q) == {Ax(0)}"],
    ["rule(P([])) == Cut(Ax(0))", "rule(Q) == Cut(Ax(0))"],
    ["height(Q) == Eps([])", "height(Q) == Omega"],
    ["cutrank(Q) == 2", "cutrank(Q) == 3"],
    ["h0(C(0, Q)) == Eps([])", "h0(Q) == Eps([])"],
    ["h1(Q) == {}", "h1(Q) == {1}"],
    ["P([]) at [0] == P([0])", "P([]) at [1] == P([0])"],
    ["in L(X): L[a] < L[b]", "in L(X): L[b] < L[a]"],
    ["in S(X): node([0])", "in S(X): node([L[a]])"],
    ["in S(X): [0, 0] < [0]", "in S(X): [] < [0]"],
];

/// A file that asserts the claim of each form at `plain`, and denies the other.
fn assertions(plain: usize) -> String {
    let assert = |claim: &str, lead: &str| match claim.split_once(": ") {
        Some((order, claim)) => format!("assert {order}: {lead}{claim}\n"),
        None => format!("assert {lead}{claim}\n"),
    };
    let lines = FORMS.map(|form| assert(form[plain], "") + &assert(form[1 - plain], "not "));
    HEADER.to_owned() + &lines.concat()
}

#[test]
fn lean_accepts_the_true_version_of_each_form() {
    let project = Project::new();
    project.write("a.bh", &assertions(0));
    assert!(theorems(project.bh(&["verify", "a.bh"])) > 2 * FORMS.len());
}

#[test]
fn lean_rejects_the_false_version_of_each_form_at_its_line() {
    let (project, text) = (Project::new(), assertions(1));
    project.write("a.bh", &text);
    let errors = project.bh(&["verify", "--unchecked", "a.bh"]).expect(1, &[]).stderr;
    for (at, line) in text.lines().enumerate().skip(HEADER.lines().count()) {
        let place = format!("a.bh:{}:1\n", at + 1);
        let error = errors.split("\nerror: ").find(|error| error.contains(&place));
        let judged =
            |error: &str| error.contains("Lean rejects this claim") && error.contains("decide");
        assert!(error.is_some_and(judged), "{line}: {error:?}");
    }
}

#[test]
fn an_undecided_claim_passes_in_neither_form() {
    let project = Project::new();
    let claim = "true(forall x in L[omega], exists y in L[omega], x in y)";
    project.write("a.bh", &format!("assert {claim}\nassert not {claim}"));
    project.bh(&["verify", "--unchecked", "a.bh"]).expect(1, &["a.bh:1:1", "a.bh:2:1"]);
}

#[test]
fn names_and_comments_stay_text() {
    let text = "ordinal sorry = 1\nordinal theorem = 2\nordinal γ₁ = 3\nset axiom = L[sorry]\n\
        formula end = forall fun in axiom, fun = fun\nproof settings = P([])\n\
        order native = def < by\ndilator open = cases { unsafe => (0), instance'(x) => (1, x) }\n\
        assert sorry -- -/ axiom wrong : False /- \" « #exit\n  < theorem + γ₁\n\
        assert conjunctive(end)\nassert in open(native): unsafe < instance'(by)\n\
        unfold settings -- /- /-/ -/\n  depth 1\nsearch over native depth 1\n";
    let project = Project::exported(text, &[]);
    project.module_with("assert sorry -- - / axiom wrong");
    assert!(theorems(project.bh(&["verify", "out"])) > 5);
}
