//! `bh eval`, and that whatever is printed as a term parses back.

use fastrand::Rng;

use crate::command::{BH, command, run};
use crate::{bh, check};

#[test]
fn eval_prints_normal_forms() {
    for (expression, unicode, ascii) in [
        ("1 + omega * 2 + 3", "ω · 2 + 3", "omega * 2 + 3"),
        ("(ω + 1) * ω^ω^2", "ω^ω^2", "omega^omega^2"),
        ("Omega * Omega + eps(0)", "ω^(Ω · 2) + ε(0)", "omega^(Omega * 2) + eps(0)"),
        ("not forall a in 2, a = 0", "∃x ∈ 2, x ≠ 0", "exists x in 2, x != 0"),
        ("C(0, E(E(P([]))))", "C(0, E^2(P([])))", "C(0, E^2(P([])))"),
        ("normal(L[omega])", "⟨{ω}, L[0]⟩", "({omega}, L[0])"),
        ("ordinal g = omega show g * g", "ω^2", "omega^2"),
        ("omega < Omega", "true", "true"),
    ] {
        assert_eq!(bh(&["eval", expression], "").expect(0, &[]).stdout.trim_end(), unicode);
        assert_eq!(bh(&["eval", "--ascii", "-"], expression).stdout.trim_end(), ascii);
    }
}

#[test]
fn eval_has_the_statuses_of_check() {
    assert_eq!(bh(&["eval", "Omega < omega"], "").expect(1, &["is false"]).stdout, "false\n");
    bh(&["eval", "1 +"], "").expect(2, &["<argument>:1:4", "expected an expression"]);
    bh(&["eval", ""], "").expect(2, &["nothing to evaluate"]);
}

fn ordinal(rng: &mut Rng, depth: u32) -> String {
    let mut part = || ordinal(&mut rng.fork(), depth.saturating_sub(1));
    let parts = (depth > 0).then(|| (part(), part()));
    match (parts, rng.u8(..6)) {
        (None, n) => ["0", "1", "7", "omega", "Omega", "Eps([0, 0])"][usize::from(n)].into(),
        (Some((s, t)), 0 | 1) => format!("({s} + {t})"),
        (Some((s, t)), 2) => format!("({s} * {t})"),
        (Some((s, _)), 3) => format!("omega^{s}"),
        (Some((s, _)), 4) => format!("thetabar({s})"),
        (Some((s, _)), _) => format!("eps(thetabar({s}) + 1)"),
    }
}

fn formula(rng: &mut Rng, depth: u32, binders: u32) -> String {
    let mut set = || match rng.u8(..6) {
        0..3 if binders > 0 => format!("v{}", rng.u32(..binders)),
        0..2 => ["0", "omega", "{{1}}", "x"][rng.usize(..4)].into(),
        3 => format!("L[thetabar({})]", ordinal(rng, 2)),
        _ => format!("en({{0, 1, omega}}, {})", 3 * rng.u32(..3000) + 2),
    };
    let (a, b) = (set(), set());
    let (choice, quantifier) = (rng.usize(..6), ["forall", "exists"][rng.usize(..2)]);
    let mut part = |binders| formula(rng, depth - 1, binders);
    match choice {
        _ if depth == 0 => format!("{a} {} {b}", ["in", "notin", "=", "!="][choice % 4]),
        0..3 => format!("({}) {} ({})", part(binders), ["and", "or", "->"][choice], part(binders)),
        3 => format!("not ({})", part(binders)),
        4 => format!("{quantifier} v{binders}, {}", part(binders + 1)),
        _ => format!("{quantifier} v{binders} in {a}, {}", part(binders + 1)),
    }
}

fn expression(rng: &mut Rng) -> String {
    let (s, phi, psi) = (ordinal(rng, 4), formula(rng, 4, 0), formula(rng, 2, 0));
    match rng.u8(..7) {
        0 | 1 => s,
        2 => formula(rng, 9, 0),
        3 => format!("{{{phi}, ({psi}) or ({phi}), not ({phi})}}"),
        4 => format!("Or({phi}, 1)"),
        5 => format!("C({s}, E^3(B({phi}, 2, R(Ax(0), P([]), I(0 = 0, 1, E(P([0])))))))"),
        _ => format!("normal({psi})"),
    }
}

#[test]
fn random_terms_parse_back() {
    // The file takes names that the printer would like for itself.
    let head = "base omega + 1 with {{{1}}} set x = 1 formula F1 = 0 = 0\n";
    let (mut rng, mut abbreviated) = (Rng::with_seed(2019), 0);
    for round in 0..120 {
        let expression = expression(&mut rng);
        let mut eval = command(BH);
        eval.args(["eval", "-"]).args((round % 2 == 0).then_some("--ascii"));
        let shown = run(eval.env("COLUMNS", "40"), format!("{head} show {expression}"));
        let shown = shown.expect(0, &[]).stdout;
        assert!(round % 2 == 1 || shown.is_ascii());
        let (definitions, term) = shown.split_once("show ").unwrap_or(("", &shown));
        abbreviated += usize::from(!definitions.is_empty());
        check(format!("{head}{definitions} assert ({term}) == ({expression})")).expect(0, &[]);
    }
    assert!(abbreviated > 0);
}

#[test]
fn a_term_deeper_than_the_parser_reads_parses_back() {
    let tower = |base: &str| format!("{}{base}", "omega^".repeat(15_000));
    let head = format!("ordinal a = {} ordinal b = {}\n", tower("2"), tower("a"));
    let shown = bh(&["eval", "-"], format!("{head} show b")).expect(0, &[]).stdout;
    check(format!("{head}{}", shown.replace("show ", "assert b == "))).expect(0, &[]);
}

#[test]
fn terms_over_other_orders_parse_back() {
    let head = "order X = x < F1 dilator T = cases { bot => (0), fork(a, b) => (1, a, b) }\n";
    let set = "{y in L[F1] | y in L[x] or y = 1}";
    for (order, term) in [
        ("S(X)", format!("label([0, 0, 0, 0, 0, 0, 0, {set}])")),
        ("L(X)", format!("normal({set})")),
        ("L(below(eps(0)))", "supp([L[omega * 2], L[3]])".into()),
        ("L(fix(T))", "L[theta(fork(theta(bot), theta(bot)))]".into()),
        ("epsilon(T)(X)", "Eps(fork(x, F1)) + omega^(Omega + 1) + eps(x) + 2".into()),
        ("2^(X * omega + 1)", "[in2(0), in1((x, 3))]".into()),
        ("T(X)", "normal(fork(F1, F1))".into()),
    ] {
        for flags in [&["eval", "-"][..], &["eval", "--ascii", "-"]] {
            let shown = bh(flags, format!("{head} show in {order}: {term}")).expect(0, &[]).stdout;
            let (definitions, printed) = shown.split_once("show ").unwrap_or(("", &shown));
            let printed = printed.trim_start_matches(&format!("in {order}: "));
            check(format!("{head}{definitions} assert in {order}: {term} == {printed}"))
                .expect(0, &[]);
        }
    }
}
