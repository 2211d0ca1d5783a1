//! Phrases in the notation of mathematics, as marks that LaTeX and HTML each set in their own way.

use super::orders::OrderPrinter;
use super::{Bracket, Charset, Infix, Phrase};
use crate::spec::Report;
use crate::spec::orders::Outcome;
use crate::term::Quantifier;

/// ϑ̄, which is no single character.
pub(super) const THETA_BAR: &str = "ϑ\u{304}";

/// From this height on, a tower of powers of ω is written ωₙ(s).
const SHORTEST_TOWER: usize = 3;
/// From this length on, a run of one number in a list is written once, with its length.
const SHORTEST_RUN: usize = 4;
/// An element of an order has no abbreviations, so one with more characters than this stays text.
const LONGEST_ELEMENT: usize = 120;

#[derive(Debug, PartialEq)]
pub(super) enum Mark<'a> {
    Symbol(&'static str),
    /// A symbol with space around it, after which a line may break.
    Operator(&'static str),
    /// A comma, after which a line may break.
    Comma,
    /// A thin space.
    Gap,
    Number(String),
    /// An upright name, such as that of a rule.
    Word(&'a str),
    /// An italic letter, perhaps with primes.
    Letter(&'a str),
    /// Text from the user's file, which may hold any character.
    User(&'a str),
    /// The name of the definition at this position.
    Abbreviation(Vec<Mark<'a>>, usize),
    Below(Vec<Mark<'a>>),
    Above(Vec<Mark<'a>>),
}

pub(super) fn marks(phrase: &Phrase) -> Vec<Mark<'_>> {
    list(std::slice::from_ref(phrase))
}

/// Phrases with commas between them.
pub(super) fn list(phrases: &[Phrase]) -> Vec<Mark<'_>> {
    let mut marks = Vec::new();
    for (i, phrase) in phrases.iter().enumerate() {
        marks.extend((i > 0).then_some(Mark::Comma));
        set(phrase, &mut marks);
    }
    marks
}

/// The lines that a statement about orders prints, each with its term if it is one.
pub(super) fn order_lines(report: &Report, outcome: &Outcome) -> Vec<(String, Option<Phrase>)> {
    let printer = OrderPrinter::new(&report.orders, &report.engine, Charset::Unicode);
    let term = |position: usize| match outcome {
        Outcome::Show(value) => Some(printer.value_phrase(value)),
        Outcome::List { order, listing } => {
            Some(printer.phrase(*order, *listing.elements.get(position)?))
        }
        _ => None,
    };
    let text = outcome.text(report, Charset::Unicode);
    let lines = text.lines().enumerate().map(|(position, line)| {
        let short = line.chars().count() <= LONGEST_ELEMENT;
        (line.to_owned(), short.then(|| term(position)).flatten())
    });
    lines.collect()
}

/// A letter with its digits as a subscript: `x12'` is x′₁₂. Any other name is text.
pub(super) fn indexed(name: &str) -> Vec<Mark<'_>> {
    let stem = name.trim_end_matches('\'');
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
    if !matches!(letters.as_bytes(), [letter] if letter.is_ascii_alphabetic()) || name.len() > 10 {
        return vec![Mark::User(name)];
    }
    let mut marks = vec![Mark::Letter(letters)];
    marks.extend((stem.len()..name.len()).map(|_| Mark::Symbol("′")));
    if letters.len() < stem.len() {
        marks.push(Mark::Below(vec![Mark::Number(stem[letters.len()..].to_owned())]));
    }
    marks
}

fn enclosed<'a>(bracket: Bracket, entries: &'a [Phrase], out: &mut Vec<Mark<'a>>) {
    let (open, close) = match bracket {
        Bracket::Round => ("(", ")"),
        Bracket::Curly if entries.is_empty() => return out.push(Mark::Symbol("∅")),
        Bracket::Curly => ("{", "}"),
        Bracket::Square | Bracket::Angle => ("⟨", "⟩"),
    };
    out.push(Mark::Symbol(open));
    let runs = entries
        .chunk_by(|a, b| bracket == Bracket::Square && matches!(a, Phrase::Number(_)) && a == b);
    for (i, run) in runs.enumerate() {
        out.extend((i > 0).then_some(Mark::Comma));
        if run.len() < SHORTEST_RUN {
            out.extend(list(run));
        } else {
            set(&run[0], out);
            out.push(Mark::Above(vec![Mark::Symbol("×"), Mark::Number(run.len().to_string())]));
        }
    }
    out.push(Mark::Symbol(close));
}

/// An exponent without the brackets that text needs around it.
fn bare(exponent: &Phrase) -> &[Phrase] {
    match exponent {
        Phrase::Brackets(Bracket::Round, inner) => inner,
        simple => std::slice::from_ref(simple),
    }
}

fn power<'a>(exponent: &'a Phrase, out: &mut Vec<Mark<'a>>) {
    let (mut height, mut top) = (1, exponent);
    while let Phrase::Power(inner) = top {
        (height, top) = (height + 1, inner);
    }
    out.push(Mark::Symbol("ω"));
    if height < SHORTEST_TOWER {
        out.push(Mark::Above(list(bare(exponent))));
    } else {
        out.push(Mark::Below(vec![Mark::Number(height.to_string())]));
        enclosed(Bracket::Round, bare(top), out);
    }
}

/// An operator on codes applies without brackets, as in C₀E⁵P⟨⟩.
fn applied<'a>(
    head: impl IntoIterator<Item = Mark<'a>>,
    code: &'a Phrase,
    out: &mut Vec<Mark<'a>>,
) {
    out.extend(head);
    out.push(Mark::Gap);
    set(code, out);
}

fn call<'a>(head: &'static str, arguments: &'a [Phrase], out: &mut Vec<Mark<'a>>) {
    let below = |count: usize| Mark::Below(list(&arguments[..count]));
    match (head, arguments) {
        ("eps", [_]) => out.extend([Mark::Symbol("ε"), below(1)]),
        ("Eps", [path]) => applied([Mark::Symbol("𝔈")], path, out),
        ("P", [path]) => applied([Mark::Letter("P")], path, out),
        ("E", [code]) => applied([Mark::Symbol("ℰ")], code, out),
        ("C", [_, code]) => applied([Mark::Symbol("𝒞"), below(1)], code, out),
        ("I", [_, _, code]) => applied([Mark::Symbol("ℐ"), below(2)], code, out),
        ("B", [_, _, code]) => applied([Mark::Symbol("ℬ"), below(2)], code, out),
        ("R", [_, codes @ ..]) => {
            out.extend([Mark::Symbol("ℛ"), below(1)]);
            enclosed(Bracket::Round, codes, out);
        }
        ("Ax", [_]) => out.extend([Mark::Word("Ax"), below(1)]),
        _ => {
            out.push(match head {
                "thetabar" => Mark::Symbol(THETA_BAR),
                "theta" => Mark::Symbol("ϑ"),
                "And" => Mark::Symbol("⋀"),
                "Or" => Mark::Symbol("⋁"),
                word => Mark::Word(word),
            });
            enclosed(Bracket::Round, arguments, out);
        }
    }
}

fn operator(infix: Infix) -> Mark<'static> {
    Mark::Operator(match infix {
        Infix::Plus => "+",
        Infix::Times => "·",
        Infix::In => "∈",
        Infix::NotIn => "∉",
        Infix::Equal => "=",
        Infix::NotEqual => "≠",
        Infix::And => "∧",
        Infix::Or => "∨",
    })
}

fn set<'a>(phrase: &'a Phrase, out: &mut Vec<Mark<'a>>) {
    match phrase {
        Phrase::Number(digits) => out.push(Mark::Number(digits.clone())),
        Phrase::SmallOmega => out.push(Mark::Symbol("ω")),
        Phrase::BigOmega => out.push(Mark::Symbol("Ω")),
        Phrase::Elided => out.push(Mark::Symbol("…")),
        Phrase::Name(name) => out.push(Mark::User(name)),
        Phrase::Abbreviation(name, at) => out.push(Mark::Abbreviation(indexed(name), *at)),
        Phrase::Variable(name) => out.extend(indexed(name)),
        Phrase::Call(head, arguments) => call(head, arguments, out),
        Phrase::Constructor(name, arguments) => {
            out.push(Mark::User(name));
            enclosed(Bracket::Round, arguments, out);
        }
        Phrase::Eliminations(count, code) => {
            let count = Mark::Above(vec![Mark::Number(count.to_string())]);
            applied([Mark::Symbol("ℰ"), count], code, out);
        }
        Phrase::Power(exponent) => power(exponent, out),
        Phrase::Level(stage) => out.extend([Mark::Word("L"), Mark::Below(marks(stage))]),
        Phrase::Separation(range, body) => {
            out.push(Mark::Symbol("{"));
            set(range, out);
            out.push(Mark::Operator("∣"));
            set(body, out);
            out.push(Mark::Symbol("}"));
        }
        Phrase::Quantified(quantifier, range, body) => {
            out.push(Mark::Symbol(if *quantifier == Quantifier::Forall { "∀" } else { "∃" }));
            set(range, out);
            out.extend([Mark::Symbol("."), Mark::Gap]);
            set(body, out);
        }
        Phrase::Infix(infix, operands) => {
            for (i, operand) in operands.iter().enumerate() {
                out.extend((i > 0).then(|| operator(*infix)));
                set(operand, out);
            }
        }
        Phrase::Brackets(bracket, entries) => enclosed(*bracket, entries, out),
    }
}
