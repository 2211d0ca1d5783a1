//! The one grammar of expressions, by precedence. The next token always decides, so no input is
//! read twice.

use nom::combinator::{cut, opt};
use nom::multi::many1;
use nom::sequence::preceded;
use nom::{Err, Parser};

use super::input::{Fault, Parsed, Tokens, commit, items, name, numeral, refuse, symbol};
use super::lexer::Kind;
use super::{Expr, ExprKind, Operator, Quantifier};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Claim,
    Implies,
    Or,
    And,
    Relation,
    Sum,
    Product,
    Power,
    At,
    Call,
}

#[derive(Clone, Copy)]
enum Infix {
    /// The operator and the level of its right operand.
    Binary(Operator, Level),
    Sum,
    Product,
    Apply,
}

pub(super) fn expression(input: Tokens) -> Parsed<Expr> {
    climb(input, Level::Claim)
}

/// An expression that stops before `=`, `->` and any other relation.
pub(super) fn term(input: Tokens) -> Parsed<Expr> {
    climb(input, Level::Sum)
}

fn infix(input: Tokens) -> Option<(Level, Infix)> {
    let claim = |operator| (Level::Claim, Infix::Binary(operator, Level::Implies));
    let relation = |operator| (Level::Relation, Infix::Binary(operator, Level::Sum));
    let rightward = |operator, level| (level, Infix::Binary(operator, level));
    let Kind::Symbol(symbol) = input.peek().kind else {
        return input
            .at_word("at")
            .then_some((Level::At, Infix::Binary(Operator::At, Level::Call)));
    };
    Some(match symbol {
        "<" => claim(Operator::Less),
        "<=" => claim(Operator::LessEqual),
        ">" => claim(Operator::Greater),
        ">=" => claim(Operator::GreaterEqual),
        "==" => claim(Operator::Same),
        "->" => rightward(Operator::Implies, Level::Implies),
        "or" => rightward(Operator::Or, Level::Or),
        "and" => rightward(Operator::And, Level::And),
        "in" => relation(Operator::In),
        "notin" => relation(Operator::NotIn),
        "=" => relation(Operator::Equal),
        "!=" => relation(Operator::NotEqual),
        "+" => (Level::Sum, Infix::Sum),
        "*" => (Level::Product, Infix::Product),
        "^" => rightward(Operator::Power, Level::Power),
        "(" => (Level::Call, Infix::Apply),
        _ => return None,
    })
}

/// An expression whose operators bind at least as tightly as `loosest`.
fn climb(input: Tokens, loosest: Level) -> Parsed<Expr> {
    let (mut rest, mut left) = operand(input.deeper()?)?;
    while let Some((level, infix)) = infix(rest).filter(|(level, _)| *level >= loosest) {
        let (after, kind) = extend(left, level, infix, rest).map_err(commit)?;
        left = Expr { kind, span: input.until(after) };
        // The tree grows on its left without any recursion here, and that is nesting too.
        rest = after.deeper()?;
    }
    Ok((rest.level_with(input), left))
}

/// Reads the operator at `input` and what follows it.
fn extend(left: Expr, level: Level, how: Infix, input: Tokens) -> Parsed<ExprKind> {
    match how {
        Infix::Sum => series(left, "+", Level::Product, input, ExprKind::Sum),
        Infix::Product => series(left, "*", Level::Power, input, ExprKind::Product),
        Infix::Binary(Operator::Less, operands) => {
            let (rest, kind) = series(left, "<", operands, input, chain)?;
            unchained(rest, level, kind)
        }
        Infix::Binary(operator, operands) => {
            let (rest, right) = climb(input.advance(), operands)?;
            unchained(rest, level, ExprKind::Binary(operator, Box::new(left), Box::new(right)))
        }
        Infix::Apply if matches!(left.kind, ExprKind::Number(_)) => Err(refuse(
            input.peek().span,
            "a bracket directly after a number",
            "write `*` for a product, or a comma between entries",
        )),
        Infix::Apply => {
            let (rest, arguments) = items(input.advance(), Vec::new(), expression, ")")?;
            Ok((rest, ExprKind::Apply(Box::new(left), arguments)))
        }
    }
}

fn series<'a>(
    first: Expr,
    separator: &'static str,
    level: Level,
    mut input: Tokens<'a>,
    build: fn(Vec<Expr>) -> ExprKind,
) -> Parsed<'a, ExprKind> {
    let mut entries = vec![first];
    while input.at(separator) {
        let (rest, next) = climb(input.advance(), level)?;
        entries.push(next);
        input = rest;
    }
    Ok((input, build(entries)))
}

fn chain(entries: Vec<Expr>) -> ExprKind {
    match <[Expr; 2]>::try_from(entries) {
        Ok([left, right]) => ExprKind::Binary(Operator::Less, Box::new(left), Box::new(right)),
        Err(entries) => ExprKind::Chain(entries),
    }
}

/// Refuses `a = b = c` and `a <= b < c`.
fn unchained(input: Tokens, level: Level, kind: ExprKind) -> Parsed<ExprKind> {
    let chained = infix(input).is_some_and(|(next, _)| next == level);
    if chained && matches!(level, Level::Claim | Level::Relation) {
        let message = format!("`{}` cannot continue a relation", input.text());
        return Err(refuse(input.peek().span, message, "state the relations one at a time"));
    }
    Ok((input, kind))
}

fn operand(input: Tokens) -> Parsed<Expr> {
    let form: fn(Tokens) -> Parsed<ExprKind> = match input.peek().kind {
        Kind::Number => number,
        Kind::Name => named,
        Kind::Symbol("(" | "⟨") => parenthesised,
        Kind::Symbol("[") => list,
        Kind::Symbol("{") => braces,
        Kind::Symbol("∅") => empty_set,
        Kind::Symbol("not") => negation,
        Kind::Symbol("forall" | "exists") => quantified,
        _ => return Err(Err::Error(Fault::Expected(input, "an expression"))),
    };
    let (rest, kind) = form(input).map_err(commit)?;
    Ok((rest, Expr { kind, span: input.until(rest) }))
}

fn number(input: Tokens) -> Parsed<ExprKind> {
    numeral.map(|numeral| ExprKind::Number(numeral.value)).parse(input)
}

fn empty_set(input: Tokens) -> Parsed<ExprKind> {
    Ok((input.advance(), ExprKind::Braces(Vec::new())))
}

/// `x`, `f(a, …)`, `L[γ]` or `E^5(Q)`.
fn named(input: Tokens) -> Parsed<ExprKind> {
    let (rest, head) = name(input)?;
    if rest.at("(") {
        let (rest, arguments) = items(rest.advance(), Vec::new(), expression, ")")?;
        Ok((rest, ExprKind::Call(Box::new(head), arguments)))
    } else if head.text == "L" && rest.at("[") {
        let (rest, stage) = closed_by(rest.advance(), "]")?;
        Ok((rest, ExprKind::Stage(stage)))
    } else if rest.at("^") && is_iteration(rest.advance()) {
        let (rest, count) = numeral(rest.advance())?;
        let (rest, argument) = closed_by(rest.advance(), ")")?;
        Ok((rest, ExprKind::Iterate(Box::new(head), Box::new(count), argument)))
    } else {
        Ok((rest, ExprKind::Name(head.text)))
    }
}

fn is_iteration(exponent: Tokens) -> bool {
    exponent.peek().kind == Kind::Number && exponent.advance().at("(")
}

fn closed_by<'a>(input: Tokens<'a>, close: &'static str) -> Parsed<'a, Box<Expr>> {
    let (rest, inner) = expression(input)?;
    let (rest, ()) = symbol(close)(rest)?;
    Ok((rest, Box::new(inner)))
}

fn parenthesised(input: Tokens) -> Parsed<ExprKind> {
    let close = if input.at("(") { ")" } else { "⟩" };
    let (rest, entries) = items(input.advance(), Vec::new(), expression, close)?;
    if entries.is_empty() || (entries.len() == 1 && close == "⟩") {
        let hint = "a pair is `(a, b)`, and a path has square brackets: `[]`, `[0]`";
        return Err(refuse(input.until(rest), "too few entries between these brackets", hint));
    }
    Ok(match <[Expr; 1]>::try_from(entries) {
        Ok([only]) => (rest, only.kind),
        Err(entries) => (rest, ExprKind::Tuple(entries)),
    })
}

fn list(input: Tokens) -> Parsed<ExprKind> {
    let (rest, entries) = items(input.advance(), Vec::new(), expression, "]")?;
    Ok((rest, ExprKind::List(entries)))
}

fn braces(input: Tokens) -> Parsed<ExprKind> {
    if input.advance().at("}") {
        return empty_set(input.advance());
    }
    let (rest, first) = expression(input.advance())?;
    if !rest.at("|") {
        let (rest, entries) = items(rest, vec![first], expression, "}")?;
        return Ok((rest, ExprKind::Braces(entries)));
    }
    let (Ok((_, variable)), ExprKind::Binary(Operator::In, element, bound)) =
        (name(input.advance()), first.kind)
    else {
        return Err(bad_separation(first.span));
    };
    if element.as_name().is_none() {
        return Err(bad_separation(first.span));
    }
    let (rest, body) = closed_by(rest.advance(), "}")?;
    Ok((rest, ExprKind::Separation { variable: Box::new(variable), bound, body }))
}

fn bad_separation<'a>(span: super::Span) -> Err<Fault<'a>> {
    refuse(span, "expected a variable and its stage before `|`", "write `{x in L[γ] | φ}`")
}

fn negation(input: Tokens) -> Parsed<ExprKind> {
    let (rest, inner) = climb(input.advance(), Level::Relation)?;
    Ok((rest, ExprKind::Not(Box::new(inner))))
}

/// `forall x, φ` or `exists x in b, φ`; `forall x y, φ` is short for two quantifiers.
fn quantified(input: Tokens) -> Parsed<ExprKind> {
    let quantifier = if input.at("forall") { Quantifier::Forall } else { Quantifier::Exists };
    let (mut rest, variables) = many1(name).parse(input.advance())?;
    for _ in 1..variables.len() {
        rest = rest.deeper()?;
    }
    let (rest, bound) = opt(preceded(symbol("in"), cut(term))).parse(rest)?;
    if let (Some(_), [_, second, ..]) = (&bound, variables.as_slice()) {
        let hint = "give each its own quantifier: `forall x in b, forall y in b, …`";
        return Err(refuse(second.span, "a bounded quantifier binds one variable", hint));
    }
    let (rest, ()) = symbol(",")(rest)?;
    let (rest, mut body) = climb(rest, Level::Implies)?;
    let mut bound = bound.map(Box::new);
    for variable in variables.into_iter().rev() {
        let (variable, bound) = (Box::new(variable), bound.take());
        let kind = ExprKind::Quantified { quantifier, variable, bound, body: Box::new(body) };
        body = Expr { kind, span: input.until(rest) };
    }
    Ok((rest.level_with(input), body.kind))
}
