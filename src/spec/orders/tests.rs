//! Statements about orders, from text to text.

use crate::render::Charset;
use crate::spec::{Outcome, Report, Status, run};
use crate::stack::with_deep_stack;
use crate::term::Limits;

const PRELUDE: &str = "
    order X = a < b < c
    embedding f : X -> 5 = {a -> 0, b -> 2, c -> 3}
    dilator T = cases { bot => (0), low(x) => (1, x), high(x) => (2, x) }
    dilator Flip = cases { pair(x < y) => (y, rev x) }
    dilator Lossy = cases { pair(x, y) => (x) }
    dilator Down = cases { down(x) => (rev x) }
";

fn report(text: &str) -> Report {
    run("test.bh", format!("{PRELUDE}{text}").as_bytes(), Limits::default())
}

fn messages(report: &Report) -> String {
    let diagnostics = report.diagnostics().into_iter().map(|(_, diagnostic)| diagnostic);
    diagnostics.map(|why| format!("{why} {:?} {:?}\n", why.notes, why.hint)).collect()
}

/// What a text prints, all of whose claims hold.
fn printed(text: &str, charset: Charset) -> String {
    let report = report(text);
    assert_eq!(report.status(), Status::Holds, "{}", messages(&report));
    let outcomes = report.statements.iter().filter_map(|checked| match &checked.outcome {
        Outcome::Order(outcome) => Some(outcome.text(&report, charset)),
        _ => None,
    });
    outcomes.collect()
}

fn assert_refused(status: Status, cases: &[(&str, &str)]) {
    for (text, reason) in cases {
        let report = report(text);
        let messages = messages(&report);
        assert!(report.status() == status && messages.contains(reason), "{text}\n{messages}");
    }
}

#[test]
fn listed_elements_parse_back_and_increase() {
    let orders = [
        ("omega * X + 2^X", 4),
        ("omega^T(X)", 5),
        ("below(Omega * 2)", 4),
        ("epsilon(T)(2)", 3),
        ("fix(epsilon(Flip))", 4),
        ("fix(2^T)", 9),
        ("Flip(L(X))", 8),
        ("L(T(omega))", 7),
        ("S(X)", 12),
        ("1 + S(omega)", 12),
    ];
    for charset in [Charset::Ascii, Charset::Unicode] {
        for (order, size) in orders {
            let text = printed(&format!("list {order} size {size}"), charset);
            let lines: Vec<_> = text.lines().collect();
            let elements = &lines[..lines.len() - 1];
            assert!(elements.len() >= 5, "{order}: {text}");
            let claim = |pair: &[&str]| format!("assert in {order}: {} < {}\n", pair[0], pair[1]);
            assert_eq!(printed(&elements.windows(2).map(claim).collect::<String>(), charset), "");
        }
    }
}

#[test]
fn values_and_findings_are_printed() {
    let cases = [
        ("show in T(5): map(f, high(b))", "high(2)\n"),
        ("show in Flip(X): normal(pair(a, c))", "({a, c}, pair(0, 1))\n"),
        (
            "show in epsilon(T)(X): (Omega + 1) * (omega + eps(a)) + 2",
            "omega^(Omega + eps(a)) + 2\n",
        ),
        ("show size(2^T(X))\nshow size(S(X))", "128\nomega\n"),
        ("list 2^2", "[]\n[0]\n[1]\n[1, 0]\n4 elements\n"),
        ("list omega size 2", "0\n1\n2 elements of at most 2 symbols\n"),
        ("list 2^100 size 1", "[]\n1 element of at most 1 symbol\n"),
        ("check Lossy", "over the order 2, the keys fail to separate pair(0, 0) and pair(0, 1)\n"),
        ("check Down", "(omega) has the descending sequence down(n) for n = 0, 1, 2, ...\n"),
        ("dilator M = cases { m(x < y < z) => (x, z, rev y) }\ncheck M", "m(0, n + 1, omega)"),
        ("check Flip(omega + 1)", "the descending sequence pair(in1(n), in2(0)) for"),
        ("check S", "it is undecided whether it is a dilator\n"),
        ("check Flip(3) + T", "is a prae-dilator and a dilator\n"),
        (
            "collapse k : 1 + Down over omega = { in1(_) => 0, _ => 1 }\ncheck k samples 2",
            "a sample does not show",
        ),
    ];
    for (text, expected) in cases {
        let found = printed(text, Charset::Ascii);
        assert!(found.contains(expected), "{text}\n{found}");
    }
}

#[test]
fn false_and_undecided_claims_give_their_reasons() {
    let over_omega = |clauses| format!("collapse k : T over omega = {{ {clauses} }}\ncheck k");
    let hasty = over_omega("bot => 0, low(x) => x + 1, high(x) => x + 2");
    let sampled = "collapse k : T over below(omega^omega) = { bot => 0, low(x) => x + 1, high(x) => omega * (x + 1) }";
    assert_refused(
        Status::Fails,
        &[
            ("assert in T(X): high(a) < low(c)", "the first is above the second"),
            ("assert in T(X): supp(low(a)) == {b}", "`{a}`"),
            ("assert size(T(X)) == 8", "`7`"),
            ("assert dilator(Flip)", "pair(n, omega)"),
            ("assert not praedilator(Flip)", "without its `not`"),
            ("assert praedilator(1 + Lossy)", "in2(pair(0, 0)) and in2(pair(0, 1))"),
            ("assert dilator(S)", "undecided"),
            ("assert not dilator(S)", "undecided"),
            ("assert not dilator(Down(Down))", "undecided"),
            ("assert dilator(below(Omega))", "undecided"),
            ("collapse k : Flip over 100000 = { _ => 0 }\ncheck k", "condition (ii)"),
            ("check Lossy * 0", "undecided"),
            (&hasty, "condition (i) of 1.2 fails for the pair low(1) and high(0)"),
            (
                &over_omega("bot => 0, low(x) => x, _ => 9"),
                "condition (ii) of 1.2 fails for low(0)",
            ),
            (&over_omega("bot => 0"), "no clause of k matches low(0)"),
            ("collapse k : 2 over 1 = { n => n }\ncheck k", "k(1) is not an element of 1"),
            (&format!("{sampled}\nassert collapse(k)"), "a sample does not show"),
            (&format!("{sampled}\nassert not collapse(k)"), "undecided"),
        ],
    );
}

#[test]
fn unusable_statements_name_their_cause() {
    assert_refused(
        Status::Unusable,
        &[
            ("order Y = a < 3", "must be names"),
            ("order Y = omga", "did you mean `omega`"),
            ("order Y = T", "expected an order, found a dilator"),
            ("order Y = 3^X", "must be `2` or `omega`"),
            ("order Y = Lossy(X)", "no prae-dilator"),
            ("order L = 3", "`L` is built in"),
            ("embedding g : X -> 3 = {a -> 0, b -> 1}", "no value for `c`"),
            ("embedding g : X -> 3 = {a -> 0, a -> 1}", "two values for `a`"),
            ("embedding g : 2 -> 3 = {0 -> 1, 1 -> 1}", "0 < 1 but g(0) = g(1)"),
            ("embedding g : omega -> omega = {0 -> 1}", "must be finite"),
            ("dilator U = cases { a => (0), a => (1) }", "`a` occurs twice"),
            ("dilator U = cases { a(x, x) => (x) }", "`x` occurs twice"),
            ("dilator U = cases { a(x) => (y) }", "`y` is not an argument of `a`"),
            ("dilator U(Y) = epsilon(T(Y))", "`epsilon(T)(Y)`"),
            ("dilator U = X + Y", "unknown name `Y`"),
            ("show in T(X): hihg(a)", "did you mean `high`"),
            ("show in T(X): low(a, b)", "takes 1 argument, but has 2"),
            ("show in X: d", "its elements are a, b, c"),
            ("show in 3: 3", "`3` is not an element of `3`"),
            ("show in below(omega): omega", "is not an element"),
            ("show in 2^X: [a, a]", "`a` is not below `a`"),
            ("show in omega^X: [a, b]", "`b` is not at most `a`"),
            ("show in Flip(X): pair(b, a)", "`a` is not above `b`"),
            ("show in X + X: in3(a)", "`in1(a)` to `in2(a)`"),
            ("show in X * X: (a, b, c)", "more entries than"),
            ("show in T(S(X)): low([1])", "not a node"),
            ("show in T(X): map(f, low(a))", "`f` maps into `5`"),
            ("show in L(omega): ht(L[3])", "needs stages that are ordinals"),
            ("show in 2 + omega: supp(in1(0))", "ambiguous"),
            ("assert in T(X): supp(bot) < {a}", "no order in which"),
            ("assert in T(X): supp(bot) == normal(bot)", "expected a support, found a normal form"),
            ("assert 4 == size(X) + 1", "no arithmetic on sizes"),
            ("check T samples 3", "only the check of a collapse"),
            ("collapse k : Lossy over X = { _ => a }", "needs a prae-dilator"),
            ("collapse k : T over omega = { bott => 0 }", "did you mean `bot`"),
            ("collapse k : T over omega = { low(x + 1) => 0 }", "a pattern has no arithmetic"),
            ("collapse k : T over omega = { low(x) => omega * x }", "calculated from numbers"),
            ("collapse k : T over X = { s => s }", "this variable is an element of `T(X)`"),
            ("collapse k : Flip over X = { pair(x, x) => x }", "occurs twice in this pattern"),
        ],
    );
}

#[test]
fn what_is_too_large_is_refused_by_the_name_of_its_limit() {
    let doubling =
        |line: fn(usize, usize) -> String| (1..60).map(|n| line(n, n - 1)).collect::<String>();
    let dilators = doubling(|n, m| format!("dilator D{n}(Y) = D{m}(D{m}(Y))\n"));
    let ordinals = doubling(|n, m| format!("ordinal g{n} = omega^(g{m} + 1) + g{m}\n"));
    with_deep_stack(|| {
        assert_refused(
            Status::Unusable,
            &[
                ("show size(2^2^2^10)", "limit of 2^32768"),
                ("list 2^2^2^10", "limit of 50000 elements"),
                ("list omega^omega size 1000", "limit of 50000 elements"),
                ("list fix(T) size 1000", "limit of 50000 elements"),
                ("list 1000000000000", "limit of 50000 elements"),
                ("list omega size 1000000000000", "limit of 2000 symbols"),
                (
                    "collapse k : T over omega = { _ => 0 }\ncheck k samples 1000000",
                    "limit of 2000 elements",
                ),
                ("search over 1000000000 depth 3", "limit of 10000 stages"),
                (&format!("dilator D0(Y) = 1 + Y\n{dilators}"), "limit of 10000 parts"),
                (
                    &format!("ordinal g0 = omega\n{ordinals}show in below(eps(0)): g59"),
                    "limit of 1000000 symbols",
                ),
            ],
        );
    })
    .unwrap();
    assert_eq!(printed("show size(2^2^2^10 * 0)", Charset::Ascii), "0\n");
}

#[test]
fn terms_of_ten_thousand_symbols_are_read_compared_and_printed() {
    let term =
        |head: &str| format!("theta({head}(").repeat(5_000) + "theta(bot)" + &"))".repeat(5_000);
    let (low, high) = (term("low"), term("high"));
    let text = format!("assert in fix(T): {low} < {high}\nshow in fix(T): {high}");
    with_deep_stack(|| assert_eq!(printed(&text, Charset::Ascii).trim_end(), high)).unwrap();
}
