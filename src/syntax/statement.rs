//! The grammar of statements, and recovery at the next one after an error.

use nom::branch::alt;
use nom::combinator::{cut, opt};
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use nom::{Err, Parser};

use super::expression::{expression, term};
use super::input::{Fault, File, Parsed, Tokens, bracketed, name, numeral, option, symbol, word};
use super::lexer::{KEYWORDS, Kind};
use super::{
    Case, Collapse, DeclaredSort, Diagnostic, Dilator, DilatorBody, Embedding, Expr, Extent,
    KeyEntry, Name, Numeral, Setting, Source, Statement, StatementKind,
};

/// The statements of a file, and one diagnostic for each that is [`StatementKind::Broken`].
pub(crate) fn parse(source: &Source) -> (Vec<Statement>, Vec<Diagnostic>) {
    statements(source, false)
}

/// As [`parse`], but text that starts with no keyword is read as if `assert` stood before it
/// where it is a claim, and else as if `show` did.
pub(crate) fn parse_query(source: &Source) -> (Vec<Statement>, Vec<Diagnostic>) {
    statements(source, true)
}

fn statements(source: &Source, query: bool) -> (Vec<Statement>, Vec<Diagnostic>) {
    let file = File::new(source.text());
    let mut input = file.input();
    let (mut statements, mut diagnostics) = (Vec::new(), Vec::new());
    while input.peek().kind != Kind::End {
        let (rest, kind) = statement(input, query).unwrap_or_else(|diagnostic| {
            diagnostics.push(diagnostic);
            (next_statement(input), broken(input))
        });
        statements.push(Statement { kind, span: input.until(rest) });
        input = rest;
    }
    (statements, diagnostics)
}

fn statement(input: Tokens, query: bool) -> Result<(Tokens, StatementKind), Diagnostic> {
    let (keyword, body) = match input.peek().kind {
        Kind::Keyword => (input.text(), input.advance()),
        _ if query && is_claim(input) => ("assert", input),
        _ if query => ("show", input),
        _ => {
            let hint = "a statement starts with a keyword such as `show`, `assert` or `ordinal`";
            let diagnostic = Fault::Expected(input, "a statement").diagnostic(hint);
            return Err(diagnostic.suggest(input.text(), KEYWORDS));
        }
    };
    let (grammar, form) = grammar(keyword);
    let form = || format!("the form is `{form}`");
    match grammar(body) {
        Ok((rest, kind)) => match rest.peek().kind {
            Kind::Keyword | Kind::End => Ok((rest, kind)),
            // A stray word on a new line is more likely a misspelt keyword than a continuation.
            Kind::Name if rest.peek().breaks > 0 => Ok((rest, kind)),
            _ => Err(Fault::Expected(rest, "the end of the statement").diagnostic(&form())),
        },
        Err(Err::Error(fault) | Err::Failure(fault)) => Err(fault.diagnostic(&form())),
        Err(Err::Incomplete(_)) => Err(Fault::Expected(body, "more").diagnostic(&form())),
    }
}

fn is_claim(input: Tokens) -> bool {
    assertion(input).is_ok_and(
        |(_, kind)| matches!(kind, StatementKind::Assert { claim, .. } if claim.is_claim()),
    )
}

/// The next keyword that starts a line. One within a line may be what the error was about.
fn next_statement(mut input: Tokens) -> Tokens {
    loop {
        input = input.advance();
        let token = input.peek();
        if token.kind == Kind::End || (token.kind == Kind::Keyword && token.breaks > 0) {
            return input;
        }
    }
}

fn broken(input: Tokens) -> StatementKind {
    let keyword = input.text();
    let setting = matches!(keyword, "base" | "parameters" | "collection" | "schedule");
    let query = matches!(keyword, "show" | "assert" | "check" | "list" | "search" | "unfold");
    let declared = name(input.advance()).ok().filter(|_| !setting && !query);
    StatementKind::Broken { name: declared.map(|(_, name)| name), setting }
}

type Grammar = fn(Tokens) -> Parsed<StatementKind>;

/// The parser for what follows a keyword, and the form to show where it fails.
fn grammar(keyword: &str) -> (Grammar, &'static str) {
    match keyword {
        "base" => (base, "base omega + 1` or `base 3`, perhaps followed by `with {{1}}"),
        "parameters" => (parameters, "parameters 1"),
        "collection" => (collection, "collection (x, y; z) => FORMULA"),
        "schedule" => (schedule, "schedule (0, 0, 0), (1, 0, 1)"),
        "ordinal" => (|input| declaration(DeclaredSort::Ordinal, input), "ordinal NAME = ORDINAL"),
        "set" => (|input| declaration(DeclaredSort::Set, input), "set NAME = SET"),
        "formula" => (|input| declaration(DeclaredSort::Formula, input), "formula NAME = FORMULA"),
        "proof" => (|input| declaration(DeclaredSort::Proof, input), "proof NAME = PROOF"),
        "order" => (order, "order X = a < b < c` or `order X = ORDER"),
        "embedding" => (embedding, "embedding f : X -> Y = {a -> 0, b -> 2}"),
        "dilator" => (dilator, "dilator T = cases { low(x) => (1, x) }` or `dilator T(X) = 1 + X"),
        "collapse" => (collapse, "collapse k : T over ORDER = { low(x) => x + 1 }"),
        "assert" => (assertion, "assert [in ORDER:] [not] CLAIM"),
        "check" => (check, "check DILATOR` or `check COLLAPSE [samples N]"),
        "list" => (list, "list ORDER [size N]"),
        "search" => (search, "search over ORDER depth N [width N] [stages {…}]"),
        "unfold" => {
            (unfold, "unfold PROOF depth N [width N] [stages {…}]` or `unfold PROOF along PATH")
        }
        _ => (show, "show [in ORDER:] EXPRESSION"),
    }
}

fn base(input: Tokens) -> Parsed<StatementKind> {
    (term, option("with", term))
        .map(|(size, with)| StatementKind::Setting(Setting::Base { size, with }))
        .parse(input)
}

fn parameters(input: Tokens) -> Parsed<StatementKind> {
    numeral.map(|count| StatementKind::Setting(Setting::Parameters(count))).parse(input)
}

fn collection(input: Tokens) -> Parsed<StatementKind> {
    let parameters = opt(preceded(symbol(";"), cut(separated_list1(symbol(","), cut(name)))));
    let head = (separated_pair(name, symbol(","), name), parameters);
    separated_pair(delimited(symbol("("), head, symbol(")")), symbol("=>"), expression)
        .map(|(((x, y), parameters), body)| {
            let parameters = parameters.unwrap_or_default();
            StatementKind::Setting(Setting::Collection { x, y, parameters, body })
        })
        .parse(input)
}

fn schedule(input: Tokens) -> Parsed<StatementKind> {
    separated_list1(symbol(","), cut(triple))
        .map(|triples| StatementKind::Setting(Setting::Schedule(triples)))
        .parse(input)
}

fn triple(input: Tokens) -> Parsed<[Numeral; 3]> {
    let later = || preceded(symbol(","), numeral);
    delimited(symbol("("), (numeral, later(), later()), symbol(")")).map(Into::into).parse(input)
}

fn definition(input: Tokens) -> Parsed<(Name, Expr)> {
    separated_pair(name, symbol("="), expression).parse(input)
}

fn declaration(sort: DeclaredSort, input: Tokens) -> Parsed<StatementKind> {
    definition.map(|(name, value)| StatementKind::Term { sort, name, value }).parse(input)
}

fn order(input: Tokens) -> Parsed<StatementKind> {
    definition.map(|(name, value)| StatementKind::Order { name, value }).parse(input)
}

fn arrow(input: Tokens) -> Parsed<(Expr, Expr)> {
    separated_pair(term, symbol("->"), term).parse(input)
}

fn embedding(input: Tokens) -> Parsed<StatementKind> {
    (name, delimited(symbol(":"), arrow, symbol("=")), bracketed("{", arrow, "}"))
        .map(|(name, (domain, codomain), pairs)| {
            StatementKind::Embedding(Embedding { name, domain, codomain, pairs })
        })
        .parse(input)
}

fn dilator(input: Tokens) -> Parsed<StatementKind> {
    let parameter = opt(preceded(symbol("("), cut(terminated(name, symbol(")")))));
    let body = alt((
        preceded(word("cases"), cut(bracketed("{", case, "}"))).map(DilatorBody::Cases),
        expression.map(DilatorBody::Expr),
    ));
    (name, parameter, preceded(symbol("="), body))
        .map(|(name, parameter, body)| StatementKind::Dilator(Dilator { name, parameter, body }))
        .parse(input)
}

fn case(input: Tokens) -> Parsed<Case> {
    let groups = opt(bracketed("(", increasing_names, ")")).map(Option::unwrap_or_default);
    (name, groups, preceded(symbol("=>"), bracketed("(", key_entry, ")")))
        .map(|(constructor, groups, key)| Case { constructor, groups, key })
        .parse(input)
}

fn increasing_names(input: Tokens) -> Parsed<Vec<Name>> {
    (name, many0(preceded(symbol("<"), cut(name))))
        .map(|(first, later)| std::iter::once(first).chain(later).collect())
        .parse(input)
}

fn key_entry(input: Tokens) -> Parsed<KeyEntry> {
    alt((
        numeral.map(KeyEntry::Number),
        preceded(word("rev"), name).map(KeyEntry::Reversed),
        name.map(KeyEntry::Variable),
        |input| Err(Err::Error(Fault::Expected(input, "a number, a variable or `rev x`"))),
    ))
    .parse(input)
}

fn collapse(input: Tokens) -> Parsed<StatementKind> {
    let signature = delimited(symbol(":"), separated_pair(term, word("over"), term), symbol("="));
    (name, signature, bracketed("{", clause, "}"))
        .map(|(name, (dilator, order), clauses)| {
            StatementKind::Collapse(Collapse { name, dilator, order, clauses })
        })
        .parse(input)
}

fn clause(input: Tokens) -> Parsed<(Expr, Expr)> {
    separated_pair(expression, symbol("=>"), expression).parse(input)
}

/// `[in ORDER:]`
fn context(input: Tokens) -> Parsed<Option<Expr>> {
    opt(preceded(symbol("in"), cut(terminated(term, symbol(":"))))).parse(input)
}

fn show(input: Tokens) -> Parsed<StatementKind> {
    (context, expression).map(|(order, value)| StatementKind::Show { order, value }).parse(input)
}

fn assertion(input: Tokens) -> Parsed<StatementKind> {
    (context, opt(symbol("not")), expression)
        .map(|(order, not, claim)| StatementKind::Assert { order, negated: not.is_some(), claim })
        .parse(input)
}

fn check(input: Tokens) -> Parsed<StatementKind> {
    (term, option("samples", numeral))
        .map(|(subject, samples)| StatementKind::Check { subject, samples })
        .parse(input)
}

fn list(input: Tokens) -> Parsed<StatementKind> {
    (term, option("size", numeral))
        .map(|(order, size)| StatementKind::List { order, size })
        .parse(input)
}

fn extent(input: Tokens) -> Parsed<Extent> {
    let width = || option("width", numeral);
    let (rest, (depth, early, stages)) =
        (preceded(word("depth"), numeral), width(), option("stages", term)).parse(input)?;
    let (rest, width) = if early.is_some() { (rest, early) } else { width().parse(rest)? };
    Ok((rest, Extent { depth, width, stages }))
}

fn search(input: Tokens) -> Parsed<StatementKind> {
    (preceded(word("over"), term), extent)
        .map(|(order, extent)| StatementKind::Search { order, extent })
        .parse(input)
}

fn unfold(input: Tokens) -> Parsed<StatementKind> {
    let (rest, proof) = term(input)?;
    if let (rest, Some(path)) = option("along", term).parse(rest)? {
        return Ok((rest, StatementKind::UnfoldAlong { proof, path }));
    }
    if !rest.at_word("depth") {
        return Err(Err::Error(Fault::Expected(rest, "`depth` or `along`")));
    }
    let (rest, extent) = extent(rest)?;
    Ok((rest, StatementKind::Unfold { proof, extent }))
}
