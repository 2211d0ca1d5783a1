//! Terms as they are written, with every parenthesis in place, and their layout as text.
//!
//! Each output format sets a [`Phrase`] in its own notation. The text parses back.

use pretty::{Arena, DocAllocator, DocBuilder};

use crate::term::Quantifier;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Phrase {
    Number(String),
    /// ω
    SmallOmega,
    /// Ω
    BigOmega,
    /// Text from the user's file: a declared name, or an element of an order.
    Name(String),
    /// A name that the printer chose for a subterm, with its position among the definitions.
    Abbreviation(String, usize),
    /// A bound variable: a letter, perhaps with digits or primes.
    Variable(String),
    /// A constructor by its ASCII name, such as `thetabar`, `Eps`, `C` or `Cut`.
    Call(&'static str, Vec<Phrase>),
    /// A constructor of an element of an order, whose name is text from the user's file.
    Constructor(String, Vec<Phrase>),
    /// `E^n(Q)`, with n at least 2.
    Eliminations(usize, Box<Phrase>),
    /// ω to an exponent, which is in [`Bracket::Round`] if it is a sum or a product.
    Power(Box<Phrase>),
    /// `L[γ]`
    Level(Box<Phrase>),
    /// `{x in L[γ] | φ}`, as the phrases `x in L[γ]` and φ.
    Separation(Box<Phrase>, Box<Phrase>),
    /// The phrase `x` or `x in b`, and the body.
    Quantified(Quantifier, Box<Phrase>, Box<Phrase>),
    /// Two or more operands.
    Infix(Infix, Vec<Phrase>),
    /// Entries with commas between them.
    Brackets(Bracket, Vec<Phrase>),
    /// What was left out of a message.
    Elided,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Infix {
    Plus,
    Times,
    In,
    NotIn,
    Equal,
    NotEqual,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// The pair of a normal form.
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charset {
    Ascii,
    Unicode,
}

impl Charset {
    pub(crate) fn pick<T>(self, ascii: T, unicode: T) -> T {
        if self == Charset::Ascii { ascii } else { unicode }
    }
}

impl Infix {
    fn text(self, charset: Charset) -> &'static str {
        match self {
            Infix::Plus => "+",
            Infix::Times => charset.pick("*", "·"),
            Infix::In => charset.pick("in", "∈"),
            Infix::NotIn => charset.pick("notin", "∉"),
            Infix::Equal => "=",
            Infix::NotEqual => charset.pick("!=", "≠"),
            Infix::And => charset.pick("and", "∧"),
            Infix::Or => charset.pick("or", "∨"),
        }
    }
}

/// Deeper than this, a layout has no more places to break, so that indentation stays small.
const MAX_LAYOUT_DEPTH: usize = 24;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// A phrase in terms of its layout.
enum Layout<'p> {
    Word(&'p str),
    /// An opening, parts with a separator after each but the last, and a closing.
    Group(String, Vec<&'p Phrase>, String, &'static str),
}

impl Phrase {
    fn layout(&self, charset: Charset) -> Layout<'_> {
        let group = |open: &str, parts, between: &str, close| {
            Layout::Group(open.into(), parts, between.into(), close)
        };
        match self {
            Phrase::Number(text)
            | Phrase::Name(text)
            | Phrase::Abbreviation(text, _)
            | Phrase::Variable(text) => Layout::Word(text),
            Phrase::SmallOmega => Layout::Word(charset.pick("omega", "ω")),
            Phrase::BigOmega => Layout::Word(charset.pick("Omega", "Ω")),
            Phrase::Elided => Layout::Word(charset.pick("...", "…")),
            Phrase::Call(head, arguments) => {
                let head = match *head {
                    "thetabar" => charset.pick(*head, "ϑ̄"),
                    "theta" => charset.pick(*head, "ϑ"),
                    "eps" => charset.pick(*head, "ε"),
                    other => other,
                };
                group(&format!("{head}("), arguments.iter().collect(), ",", ")")
            }
            Phrase::Constructor(head, arguments) => {
                group(&format!("{head}("), arguments.iter().collect(), ",", ")")
            }
            Phrase::Eliminations(count, proof) => {
                group(&format!("E^{count}("), vec![proof], "", ")")
            }
            Phrase::Power(exponent) => group(charset.pick("omega^", "ω^"), vec![exponent], "", ""),
            Phrase::Level(stage) => group("L[", vec![stage], "", "]"),
            Phrase::Separation(range, body) => group("{", vec![range, body], " |", "}"),
            Phrase::Quantified(quantifier, range, body) => {
                let symbol = match quantifier {
                    Quantifier::Forall => charset.pick("forall ", "∀"),
                    Quantifier::Exists => charset.pick("exists ", "∃"),
                };
                group(symbol, vec![range, body], ",", "")
            }
            Phrase::Infix(infix, operands) => {
                group("", operands.iter().collect(), &format!(" {}", infix.text(charset)), "")
            }
            Phrase::Brackets(bracket, entries) => {
                let (open, close) = match bracket {
                    Bracket::Round => ("(", ")"),
                    Bracket::Square => ("[", "]"),
                    Bracket::Curly => ("{", "}"),
                    Bracket::Angle => charset.pick(("(", ")"), ("⟨", "⟩")),
                };
                group(open, entries.iter().collect(), ",", close)
            }
        }
    }

    /// The phrase on one line.
    pub(crate) fn text(&self, charset: Charset) -> String {
        let mut text = String::new();
        self.write(charset, &mut text);
        text
    }

    fn write(&self, charset: Charset, text: &mut String) {
        match self.layout(charset) {
            Layout::Word(word) => text.push_str(word),
            Layout::Group(open, parts, between, close) => {
                text.push_str(&open);
                for (position, part) in parts.into_iter().enumerate() {
                    if position > 0 {
                        text.extend([&between, " "]);
                    }
                    part.write(charset, text);
                }
                text.push_str(close);
            }
        }
    }

    /// The phrase with places to break, of which a line takes the outermost first.
    pub(crate) fn doc<'a>(&self, arena: &'a Arena<'a>, charset: Charset) -> Doc<'a> {
        self.doc_at(arena, charset, 0)
    }

    fn doc_at<'a>(&self, arena: &'a Arena<'a>, charset: Charset, depth: usize) -> Doc<'a> {
        let (Layout::Group(open, parts, between, close), ..MAX_LAYOUT_DEPTH) =
            (self.layout(charset), depth)
        else {
            return arena.text(self.text(charset));
        };
        let indent = if open.is_empty() || parts.len() < 2 { 0 } else { 2 };
        let last = parts.len().saturating_sub(1);
        let parts = parts.into_iter().enumerate().map(|(position, part)| {
            let after = if position < last { between.clone() } else { String::new() };
            let part = part.doc_at(arena, charset, depth + 1).append(after);
            if position == 0 { part } else { arena.line().append(part).group() }
        });
        arena.text(open).append(arena.concat(parts).nest(indent)).append(close)
    }
}
