//! Phrases in the notation of mathematics, as marks that LaTeX and HTML each set in their own way.

use super::{Bracket, Infix, Phrase};
use crate::term::Quantifier;

/// ϑ̄, which is no single character.
pub(super) const THETA_BAR: &str = "ϑ\u{304}";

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

/// A letter with its digits as a subscript: `x12'` is x′₁₂.
pub(super) fn indexed(name: &str) -> Vec<Mark<'_>> {
    let stem = name.trim_end_matches('\'');
    let letters = stem.trim_end_matches(|c: char| c.is_ascii_digit());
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
    out.extend(list(entries));
    out.push(Mark::Symbol(close));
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
        ("B", [_, bound, code]) => {
            applied([Mark::Symbol("ℬ"), below(1), Mark::Above(marks(bound))], code, out);
        }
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
        Phrase::Power(exponent) => {
            let exponent = match &**exponent {
                Phrase::Brackets(Bracket::Round, inner) => list(inner),
                simple => marks(simple),
            };
            out.extend([Mark::Symbol("ω"), Mark::Above(exponent)]);
        }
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
