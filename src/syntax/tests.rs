use super::*;

/// The expression with every group in parentheses.
fn grouped(expr: &Expr) -> String {
    let all = |entries: &[Expr], between: &str| {
        entries.iter().map(grouped).collect::<Vec<_>>().join(between)
    };
    match &expr.kind {
        ExprKind::Number(value) => value.to_string(),
        ExprKind::Name(name) => name.clone(),
        ExprKind::Call(head, arguments) => format!("{}({})", head.text, all(arguments, ", ")),
        ExprKind::Apply(head, arguments) => format!("{}({})", grouped(head), all(arguments, ", ")),
        ExprKind::Iterate(head, count, inner) => {
            format!("{}^{}({})", head.text, count.value, grouped(inner))
        }
        ExprKind::Stage(stage) => format!("L[{}]", grouped(stage)),
        ExprKind::Separation { variable, bound, body } => {
            format!("{{{} in {} | {}}}", variable.text, grouped(bound), grouped(body))
        }
        ExprKind::Braces(entries) => format!("{{{}}}", all(entries, ", ")),
        ExprKind::List(entries) => format!("[{}]", all(entries, ", ")),
        ExprKind::Tuple(entries) => format!("({})", all(entries, ", ")),
        ExprKind::Sum(entries) => format!("({})", all(entries, " + ")),
        ExprKind::Product(entries) => format!("({})", all(entries, " * ")),
        ExprKind::Chain(entries) => format!("({})", all(entries, " < ")),
        ExprKind::Binary(operator, left, right) => {
            format!("({} {operator:?} {})", grouped(left), grouped(right))
        }
        ExprKind::Not(inner) => format!("(not {})", grouped(inner)),
        ExprKind::Quantified { quantifier, variable, bound, body } => {
            let bound = bound.as_ref().map_or(String::new(), |b| format!(" in {}", grouped(b)));
            format!("({quantifier:?} {}{bound}, {})", variable.text, grouped(body))
        }
    }
}

fn read(text: &str) -> String {
    let (statements, diagnostics) = parse(&Source::new("test", &format!("show {text}")));
    assert_eq!(diagnostics, []);
    match &statements[..] {
        [Statement { kind: StatementKind::Show { value, .. }, .. }] => grouped(value),
        other => panic!("not one expression: {other:?}"),
    }
}

/// Each error as `line:column: message`.
fn errors(bytes: &[u8]) -> Vec<String> {
    let (source, undecodable) = decode("test", bytes, MAX_FILE_BYTES);
    let diagnostics = undecodable.map_or_else(|| parse(&source).1, |error| vec![error]);
    let place = |at| format!("{}:{}", source.line(at), source.column(at));
    diagnostics.iter().map(|error| format!("{}: {error}", place(error.span.start))).collect()
}

#[test]
fn operators_bind_by_precedence() {
    for (text, expected) in [
        ("1 + a * b^c^d + 2", "(1 + (a * (b Power (c Power d))) + 2)"),
        ("(a + b) + c", "((a + b) + c)"),
        (
            "not a in b and A or B -> C -> D",
            "((((not (a In b)) And A) Or B) Implies (C Implies D))",
        ),
        ("A and B and C", "(A And (B And C))"),
        ("A or forall x in b, B or C == D", "((A Or (Forall x in b, (B Or C))) Same D)"),
        ("exists x y, A", "(Exists x, (Exists y, A))"),
        ("E^5(Q) at [0] at [1]", "((E^5(Q) At [0]) At [1])"),
        ("omega^T(Y)", "(omega Power T(Y))"),
        ("epsilon(T)(X)", "epsilon(T)(X)"),
        ("pair(x < y < z)", "pair((x < y < z))"),
        ("{x in L[1] | x = {}}", "{x in L[1] | (x Equal {})}"),
    ] {
        assert_eq!(read(text), expected);
    }
}

#[test]
fn unicode_reads_as_ascii() {
    assert_eq!(
        read("∀x∈ω,¬x∉x∧x≠x∨∃y,y=x→A"),
        read("forall x in omega, not x notin x and x != x or exists y, y = x -> A")
    );
    assert_eq!(
        read("ϑ̄(Ω)·θ̄(\u{2126})\u{a0}≤\tε(θ(h₀))"),
        read("thetabar(Omega) * thetabar(Omega) <= eps(theta(h0))")
    );
}

#[test]
fn each_broken_statement_gets_its_own_error() {
    let text = "ordinal a = (1 +\nset list = 0\nshow 1\nasert 1 < 2\nshow 1 # two\nunfold Q\n";
    assert_eq!(
        errors(text.as_bytes()),
        [
            "1:17: expected an expression, but the statement ends here",
            "2:5: expected a name, found `list`",
            "4:1: expected a statement, found `asert`",
            "5:8: unexpected character `#` (U+0023)",
            "6:9: expected `depth` or `along`, but the statement ends here",
        ]
    );
}

#[test]
fn keywords_end_statements_but_claims_do_not() {
    let text = "dilator T = cases { p(x < y, z) => (2, rev x), } assert\nnot dilator (T) check T";
    let (statements, diagnostics) = parse(&Source::new("test", text));
    assert_eq!((statements.len(), diagnostics), (3, vec![]));
}

#[test]
fn encodings_give_the_same_text() {
    let text = "show ω -- Gödel\nshow 1\n";
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        b"show \xcf\x89 -- G\xf6del\nshow 1\n".to_vec(),
    ] {
        let (source, error) = decode("test", &bytes, MAX_FILE_BYTES);
        assert_eq!((source.text(), error), (text, None));
    }
}

#[test]
fn undecodable_bytes_are_named() {
    assert!(errors(b"show 1\nshow \xac A")[0].starts_with("2:6: the byte 0xAC is not UTF-8"));
    assert!(errors(b"\xff\xfes\0h")[0].contains("UTF-16LE, but is cut off"));
    assert!(errors(b"\xff\xfe\0\0s\0\0\0")[0].contains("UTF-32"));
    assert!(errors(&vec![b' '; MAX_FILE_BYTES + 1])[0].contains("limit of 4 MiB"));
}
