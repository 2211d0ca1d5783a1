//! Text to tokens. Each Unicode symbol becomes the same token as its ASCII twin.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while};
use nom::character::complete::{anychar, digit1, satisfy};
use nom::combinator::{recognize, value};
use nom::{IResult, Parser};

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    /// One of [`KEYWORDS`] where it starts a statement.
    Keyword,
    /// A bracket, an operator or a reserved word, by its ASCII spelling.
    Symbol(&'static str),
    Comment,
    /// A character that is no part of the language.
    Invalid,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// The number of line breaks before the token, up to 2. The first token has 2.
    pub(super) breaks: u8,
}

/// The words that start statements.
pub(super) const KEYWORDS: [&str; 18] = [
    "base",
    "parameters",
    "collection",
    "schedule",
    "ordinal",
    "set",
    "formula",
    "proof",
    "order",
    "embedding",
    "dilator",
    "collapse",
    "show",
    "assert",
    "check",
    "list",
    "search",
    "unfold",
];

pub(super) const RESERVED: [&str; 7] = ["in", "notin", "not", "and", "or", "forall", "exists"];

/// Symbols that are their own spelling. Each comes before its prefixes.
const ASCII: [&str; 24] = [
    "==", "=>", "<=", ">=", "!=", "->", "(", ")", "[", "]", "{", "}", ",", ";", ":", "|", "+", "*",
    "^", "=", "<", ">", "⟨", "⟩",
];

const TWINS: [(&str, &str); 29] = [
    ("∈\u{338}", "notin"),
    ("=\u{338}", "!="),
    ("∈", "in"),
    ("∊", "in"),
    ("∉", "notin"),
    ("≠", "!="),
    ("≤", "<="),
    ("⩽", "<="),
    ("≥", ">="),
    ("⩾", ">="),
    ("≡", "=="),
    ("∀", "forall"),
    ("∃", "exists"),
    ("∧", "and"),
    ("∨", "or"),
    ("¬", "not"),
    ("→", "->"),
    ("⟶", "->"),
    ("↦", "->"),
    ("⇒", "=>"),
    ("·", "*"),
    ("⋅", "*"),
    ("×", "*"),
    ("∣", "|"),
    ("∅", "∅"),
    ("\u{2329}", "⟨"),
    ("\u{232a}", "⟩"),
    ("\u{3008}", "⟨"),
    ("\u{3009}", "⟩"),
];

/// All tokens of `text`, comments included, and then [`Kind::End`].
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut last_code: Option<usize> = None;
    let mut rest = text;
    loop {
        let start = rest.trim_start_matches(is_blank);
        let gap = &rest[..rest.len() - start.len()];
        let breaks = if tokens.is_empty() { 2 } else { gap.matches('\n').take(2).count() as u8 };
        let (after, kind) = token(start).unwrap_or((start, Kind::End));
        let span = Span::new(text.len() - start.len(), text.len() - after.len());
        if let (Kind::Symbol("("), Some(last)) = (kind, last_code) {
            // `dilator(T)` and `collapse(k)` are claims.
            let last = &mut tokens[last];
            if matches!(&text[last.span.start..last.span.end], "dilator" | "collapse") {
                last.kind = Kind::Name;
            }
        }
        if kind != Kind::Comment {
            last_code = Some(tokens.len());
        }
        tokens.push(Token { kind, span, breaks });
        if kind == Kind::End {
            return tokens;
        }
        rest = after;
    }
}

fn token(text: &str) -> IResult<&str, Kind, ()> {
    alt((
        value(Kind::Comment, (tag("--"), take_till(|c| c == '\n'))),
        value(Kind::Number, digit1),
        recognize((satisfy(starts_name), take_while(continues_name))).map(word),
        symbol,
        value(Kind::Invalid, anychar),
    ))
    .parse(text)
}

fn word(word: &str) -> Kind {
    match RESERVED.iter().find(|reserved| **reserved == word) {
        Some(reserved) => Kind::Symbol(reserved),
        None if KEYWORDS.contains(&word) => Kind::Keyword,
        None => Kind::Name,
    }
}

fn symbol(text: &str) -> IResult<&str, Kind, ()> {
    let mut spellings = TWINS.into_iter().chain(ASCII.into_iter().map(|symbol| (symbol, symbol)));
    spellings
        .find_map(|(written, symbol)| Some((text.strip_prefix(written)?, Kind::Symbol(symbol))))
        .ok_or(nom::Err::Error(()))
}

/// White space, with the invisible marks that editors leave behind and the DOS end-of-file mark.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{1a}')
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'' | '′' | '’' | '\u{300}'..='\u{36f}')
}

/// The one spelling under which a name is known.
pub(super) fn spelling(name: &str) -> String {
    let name: String = name.chars().map(plain_character).collect();
    match name.as_str() {
        "ω" => "omega".into(),
        "Ω" => "Omega".into(),
        "ϑ" => "theta".into(),
        "ϑ\u{304}" => "thetabar".into(),
        "ε" => "eps".into(),
        "𝔈" => "Eps".into(),
        _ => name,
    }
}

fn plain_character(c: char) -> char {
    match c {
        '₀'..='₉' => char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8),
        '′' | '’' => '\'',
        '\u{2126}' | '𝛺' => 'Ω',
        '𝜔' => 'ω',
        'θ' | '𝜗' | '𝜃' => 'ϑ',
        'ϵ' | '𝜀' | '𝜖' => 'ε',
        'ϕ' => 'φ',
        '\u{305}' => '\u{304}',
        _ => c,
    }
}

/// The names that occur in `text`.
pub(crate) fn names(text: &str) -> impl Iterator<Item = String> {
    let names = tokens(text).into_iter().filter(|token| token.kind == Kind::Name);
    names.map(|token| spelling(&text[token.span.start..token.span.end]))
}
