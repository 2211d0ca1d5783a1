//! Tokens as input for nom, the smallest parsers over them, and the wording of syntax errors.

use std::iter::Enumerate;
use std::slice::Iter;

use nom::combinator::{cut, opt};
use nom::error::{ErrorKind, ParseError};
use nom::{Err, IResult, Input, Needed, Parser};

use super::lexer::{Kind, RESERVED, Token, spelling};
use super::{Diagnostic, MAX_DIGITS, MAX_NESTING, Name, Numeral, Span};

/// The tokens that are left, without comments.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    file: &'a File<'a>,
    start: u32,
    end: u32,
    depth: u32,
}

/// A text and its tokens, of which the last is [`Kind::End`].
pub(super) struct File<'a> {
    text: &'a str,
    tokens: Vec<Token>,
}

impl<'a> File<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut tokens = super::lexer::tokens(text);
        tokens.retain(|token| token.kind != Kind::Comment);
        File { text, tokens }
    }

    pub(super) fn input(&'a self) -> Tokens<'a> {
        Tokens { file: self, start: 0, end: self.tokens.len() as u32 - 1, depth: 0 }
    }
}

impl<'a> Tokens<'a> {
    pub(super) fn peek(self) -> &'a Token {
        &self.file.tokens[self.start as usize]
    }

    /// The next token as it is written.
    pub(super) fn text(self) -> &'a str {
        let span = self.peek().span;
        &self.file.text[span.start..span.end]
    }

    pub(super) fn advance(self) -> Self {
        Tokens { start: self.end.min(self.start + 1), ..self }
    }

    pub(super) fn at(self, symbol: &'static str) -> bool {
        self.peek().kind == Kind::Symbol(symbol)
    }

    pub(super) fn at_word(self, word: &str) -> bool {
        self.peek().kind == Kind::Name && self.text() == word
    }

    /// The span of the tokens from here up to `rest`.
    pub(super) fn until(self, rest: Self) -> Span {
        self.peek().span.to(rest.previous())
    }

    fn previous(self) -> Span {
        self.file.tokens[self.start.saturating_sub(1) as usize].span
    }

    /// The same tokens, one level of nesting further in.
    pub(super) fn deeper(self) -> Result<Self, Err<Fault<'a>>> {
        if self.depth as usize >= MAX_NESTING {
            let message = format!("the expression nests deeper than the limit of {MAX_NESTING}");
            return Err(refuse(self.peek().span, message, "give names to its inner parts"));
        }
        Ok(Tokens { depth: self.depth + 1, ..self })
    }

    /// The same tokens, back at the nesting of `outer`.
    pub(super) fn level_with(self, outer: Self) -> Self {
        Tokens { depth: outer.depth, ..self }
    }

    fn slice(self) -> &'a [Token] {
        &self.file.tokens[self.start as usize..self.end as usize]
    }
}

impl<'a> Input for Tokens<'a> {
    type Item = &'a Token;
    type Iter = Iter<'a, Token>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        (self.end - self.start) as usize
    }

    fn take(&self, count: usize) -> Self {
        Tokens { end: self.start + count as u32, ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        Tokens { start: self.start + count as u32, ..*self }
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.slice().iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.slice().iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.slice().iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(Needed::Unknown) }
    }
}

pub(super) type Parsed<'a, T> = IResult<Tokens<'a>, T, Fault<'a>>;

/// Why a parser stopped.
pub(super) enum Fault<'a> {
    /// A kind of phrase is missing.
    Expected(Tokens<'a>, &'static str),
    /// A particular symbol or word is missing.
    Missing(Tokens<'a>, &'static str),
    Worded(Box<Diagnostic>),
}

impl<'a> ParseError<Tokens<'a>> for Fault<'a> {
    fn from_error_kind(input: Tokens<'a>, _: ErrorKind) -> Self {
        Fault::Expected(input, "something else")
    }

    fn append(_: Tokens<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

impl Fault<'_> {
    /// `form` shows how the statement should look, and is the hint if there is no better one.
    pub(super) fn diagnostic(self, form: &str) -> Diagnostic {
        let (input, expected) = match self {
            Fault::Worded(diagnostic) => return *diagnostic,
            Fault::Expected(input, phrase) => (input, phrase.to_owned()),
            Fault::Missing(input, symbol) => (input, format!("`{symbol}`")),
        };
        let (token, text) = (input.peek(), input.text());
        if token.kind == Kind::Invalid {
            return invalid_character(token.span, text);
        }
        if token.kind == Kind::End || (token.kind == Kind::Keyword && token.breaks > 0) {
            let end = input.previous().end;
            let message = format!("expected {expected}, but the statement ends here");
            return Diagnostic::new(Span::new(end, end), message).hint(form);
        }
        let shown: String = text.chars().take(40).collect();
        let found = Diagnostic::new(token.span, format!("expected {expected}, found `{shown}`"));
        if token.kind == Kind::Keyword {
            found.hint(format!("`{text}` starts a statement, so it cannot be a name"))
        } else if RESERVED.contains(&text) && expected == "a name" {
            found.hint(format!("`{text}` is a word of the language, so it cannot be a name"))
        } else {
            found.hint(form)
        }
    }
}

fn invalid_character(span: Span, text: &str) -> Diagnostic {
    let c = text.chars().next().unwrap_or_default();
    let hint = match c {
        '\0' => "this looks like a binary file, or text in an unknown encoding; save it as UTF-8",
        '\u{1b}' => "this starts a terminal's colour code; copy the text without its colours",
        '\u{fffd}' => "an earlier change of encoding lost a character here; type it again",
        '?' => "if a symbol stood here, saving in a legacy code page lost it; use UTF-8 or ASCII",
        '#' | '%' | '/' | '–' | '—' => "a comment starts with two hyphens, `--`",
        '-' | '−' => {
            "there is no subtraction; a comment starts with `--`, an implication is `->`"
        }
        '&' => "write `and`",
        '!' | '~' => "write `not`",
        '.' => "numbers are whole, and a comma follows a quantifier: `forall x, …`",
        '\\' | '$' => "LaTeX is not read; write `omega` or `ω`",
        '¹' | '²' | '³' | '⁰' | '⁴'..='⁹' => {
            "write a power with `^`, as in `omega^2` or `E^5(Q)`"
        }
        '"' | '\'' | '`' | '“' | '”' | '‘' | '’' => {
            "terms are written without quotation marks"
        }
        '\u{304}' | '\u{305}' | '¯' => "the bar belongs directly after ϑ; or write `thetabar`",
        _ => "remove it, or put it in a comment, after `--`",
    };
    let message = format!("unexpected character `{}` (U+{:04X})", printable(c), u32::from(c));
    Diagnostic::new(span, message).hint(hint)
}

fn printable(c: char) -> String {
    if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() }
}

/// An error that no other alternative can mend.
pub(super) fn refuse<'a>(span: Span, message: impl Into<String>, hint: &str) -> Err<Fault<'a>> {
    Err::Failure(Fault::Worded(Box::new(Diagnostic::new(span, message).hint(hint))))
}

pub(super) fn symbol<'a>(symbol: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, ()> + Copy {
    move |input| match input.at(symbol) {
        true => Ok((input.advance(), ())),
        false => Err(Err::Error(Fault::Missing(input, symbol))),
    }
}

/// A word such as `depth`, which is special in one place and an ordinary name elsewhere.
pub(super) fn word<'a>(word: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, ()> + Copy {
    move |input| match input.at_word(word) {
        true => Ok((input.advance(), ())),
        false => Err(Err::Error(Fault::Missing(input, word))),
    }
}

/// `[word VALUE]`
pub(super) fn option<'a, T>(
    label: &'static str,
    value: impl Parser<Tokens<'a>, Output = T, Error = Fault<'a>>,
) -> impl Parser<Tokens<'a>, Output = Option<T>, Error = Fault<'a>> {
    opt(nom::sequence::preceded(word(label), cut(value)))
}

pub(super) fn name(input: Tokens) -> Parsed<Name> {
    let Token { kind, span, .. } = *input.peek();
    match kind {
        Kind::Name => Ok((input.advance(), Name { text: spelling(input.text()), span })),
        _ => Err(Err::Error(Fault::Expected(input, "a name"))),
    }
}

pub(super) fn numeral(input: Tokens) -> Parsed<Numeral> {
    let Token { kind, span, .. } = *input.peek();
    if kind == Kind::Number && input.text().len() > MAX_DIGITS {
        let message = format!("the numeral is longer than the limit of {MAX_DIGITS} digits");
        return Err(refuse(span, message, "use a smaller number"));
    }
    match (kind == Kind::Number).then(|| input.text().parse()) {
        Some(Ok(value)) => Ok((input.advance(), Numeral { value, span })),
        _ => Err(Err::Error(Fault::Expected(input, "a number"))),
    }
}

/// Items between brackets, with commas between them and perhaps one after the last.
pub(super) fn bracketed<'a, T>(
    open: &'static str,
    item: fn(Tokens<'a>) -> Parsed<'a, T>,
    close: &'static str,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, Vec<T>> {
    move |input| {
        let (rest, ()) = symbol(open)(input)?;
        items(rest, Vec::new(), item, close)
    }
}

/// The rest of a bracketed list that has `found` so far.
pub(super) fn items<'a, T>(
    mut input: Tokens<'a>,
    mut found: Vec<T>,
    item: fn(Tokens<'a>) -> Parsed<'a, T>,
    close: &'static str,
) -> Parsed<'a, Vec<T>> {
    loop {
        if !found.is_empty() && !input.at(close) {
            if !input.at(",") {
                return Err(Err::Failure(Fault::Expected(input, comma_or(close))));
            }
            input = input.advance();
        }
        if input.at(close) {
            found.shrink_to_fit();
            return Ok((input.advance(), found));
        }
        let (rest, next) = item(input).map_err(commit)?;
        found.push(next);
        input = rest;
    }
}

fn comma_or(close: &str) -> &'static str {
    match close {
        ")" => "`,` or `)`",
        "]" => "`,` or `]`",
        "}" => "`,` or `}`",
        _ => "`,` or `⟩`",
    }
}

/// What `cut` does, without its frames on the stack of a deep expression.
pub(super) fn commit(error: Err<Fault>) -> Err<Fault> {
    match error {
        Err::Error(fault) => Err::Failure(fault),
        other => other,
    }
}
