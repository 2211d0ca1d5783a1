//! What claims mean, and what is said when they fail.

use crate::check;

/// Claims that hold, for the forms that the conformance files leave out.
const TRUE: [&str; 27] = [
    "1 + omega <= omega",
    "omega > 5",
    "Omega >= Omega",
    "omega + 1 != omega",
    "thetabar(1) notin H(0, {})",
    "eps(thetabar(0)) == thetabar(0)",
    "cutrank(P([])) + 1 == 2 * 4",
    "cutrank(P([])) < omega",
    "omega + rank(Ax(0)) == omega + 2",
    "E^0(P([])) == P([])",
    "E^2(P([])) == E(E(P([])))",
    "P([]) at [0] at [0] == P([0, 0])",
    "{0, 1} == 2",
    "omega == en({}, 6)",
    "{omega, 1, 1} == supp([L[1], L[omega]])",
    "(0 in 1 -> 1 in 0) == (0 notin 1 or 1 in 0)",
    "(not forall x y, x in y) == exists y, exists x, y notin x",
    "(forall x, exists x, x = x) == (forall y, exists z, z = z)",
    "True(0 in 1, 1 = 1) == True(1 = 1, 0 in 1, 0 in 1)",
    "label([]) == []",
    "[0, 0] < [0]",
    "ht(L[1]) == omega * 2",
    "ht(0 in 1) == 6",
    "normal({x in L[omega] | x in L[5]}) == ({5, omega}, {x in L[1] | x in L[0]})",
    "normal(Omega + thetabar(0) + eps(3)) == ({3, thetabar(0)}, Omega + eps(1) + eps(0))",
    "not not node([0])",
    "code({}, en({}, 3000000000000000000)) == 3000000000000000000",
];

#[test]
fn true_claims_hold_and_their_negations_fail() {
    let file = |lead: &str| TRUE.map(|claim| format!("assert {lead}{claim}\n")).concat();
    assert!(check(file("")).expect(0, &[]).stdout.contains("27 claims hold"));
    assert!(check(file("not ")).expect(1, &[]).stdout.contains("0 claims hold, 27 false"));
}

#[test]
fn settings_may_come_in_any_order() {
    let text = "collection (x, y; p, q) => p in x and q in y\nparameters 2\nbase 2 with {{{1}}}
        set one = {1}
        assert true(one in {one})
        assert cutrank(P([])) == 8
        assert Ax(1) == forall p q b, (forall x in b, exists y, p in x and q in y) ->
          exists w, forall x in b, exists y in w, p in x and q in y";
    check(text).expect(0, &[]);
}

#[test]
fn names_may_be_those_of_functions_and_binders_shadow_them() {
    let text = "set x = 1 formula B = forall x, x in 1 proof P = P([]) ordinal depth = 2
        assert B == (forall y, y in x) assert h1(B(B, depth, P)) == {2} unfold P depth 1";
    assert!(check(text).expect(0, &[]).stdout.contains("3 nodes"));
}

#[test]
fn a_false_claim_says_why() {
    for (claim, reasons) in [
        ("1 + omega == omega + 1", &["is  `omega`", "is `omega + 1`", "the larger has `1`"][..]),
        ("omega * 3 < omega * 2", &["left is above", "`omega * 2` has a smaller coefficient"]),
        ("1 > 2", &["left side is  `1`", "left is below"]),
        ("1 + omega < omega", &["they are the same"]),
        ("thetabar(thetabar(Omega)) < thetabar(Omega)", &["support `{thetabar(Omega)}`"]),
        ("eps(1) + 1 < eps(0) * 2", &["first differ in `eps(0)` and `eps(1)`"]),
        ("Eps([]) < Eps([0])", &["below its proper initial segments"]),
        ("L[2] < L[1]", &["`{1}` is below `{2}`"]),
        ("(forall x, x in 0 or x = 1) == (forall y, y in 0 or 1 = y)", &["`x = 1` and `1 = x`"]),
        ("sequent(P([0])) == {0 in 1}", &["only the right has `0 in 1`"]),
        ("supp(L[1]) == {2}", &["only the left has `1`", "only the right has `2`"]),
        ("rule(P([])) == Rep(0)", &["different kinds of rule"]),
        ("thetabar(1) + 1 in H(0, {})", &["it needs `thetabar(1)`"]),
        ("conjunctive(0 != 1)", &["is disjunctive"]),
        ("index(0 = 1, 2)", &["its indices are 0 and 1", "`2` is not an index"]),
        ("node([0, 0, 5])", &["`[0, 0]` is a node, but has no child `5`"]),
        ("collapsing(0, P([]))", &["the cut rank is 7, and `E^5` lowers it to 2"]),
        ("true(1 in 0)", &["`1 in 0` is not true"]),
        ("not 1 < 2", &["without its `not`"]),
    ] {
        check(format!("assert {claim}")).expect(1, reasons);
    }
}

#[test]
fn an_undecided_claim_passes_in_neither_form() {
    for not in ["", "not"] {
        let run = check(format!("assert {not} true(forall x, x = x)")).expect(1, &["undecided"]);
        assert!(run.stdout.contains("0 claims hold, 1 undecided"));
    }
}
