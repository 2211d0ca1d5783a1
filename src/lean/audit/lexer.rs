//! Splits Lean text into words and symbols, leaving out comments.
//!
//! Only a comment can hide text from the audit, so whatever Lean might read differently from this
//! lexer is reported as [`Kind::Unclear`]. Words are runs of ASCII, which may split one of Lean's
//! identifiers but never join two of its tokens.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Words joined by dots. `field` says that a dot comes just before, so that it is no keyword.
    Name {
        field: bool,
    },
    Number,
    Symbol,
    Unclear(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) line: usize,
    pub(super) starts_line: bool,
}

fn starts_word(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}

fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn name_length(text: &str) -> usize {
    let mut length = run(text, in_word);
    while text[length..].strip_prefix('.').is_some_and(|rest| rest.starts_with(starts_word)) {
        length += 1 + run(&text[length + 1..], in_word);
    }
    length
}

/// The length of the comment at the start of `text`, and what is unclear about it.
fn comment(text: &str) -> (usize, Option<&'static str>) {
    if text.starts_with("--") {
        return (run(text, |c| c != '\n'), None);
    }
    let start = if text[2..].starts_with(['-', '!']) { 3 } else { 2 };
    let Some(inside) = text[start..].find("-/") else {
        return (text.len(), Some("a comment that does not end"));
    };
    let unclear = if !text[start..].starts_with([' ', '\n']) {
        Some("a comment that does not start with a space")
    } else if text[start..=start + inside].contains("/-") {
        Some("a comment within a comment")
    } else {
        None
    };
    (start + inside + 2, unclear)
}

/// The length and the kind of what starts `rest`, which is not empty. Blanks have no kind.
fn next(before: &str, rest: &str) -> (usize, Option<Kind>) {
    let first = rest.chars().next().expect("there is text left");
    if first == ' ' || first == '\n' {
        (1, None)
    } else if rest.starts_with("--") || rest.starts_with("/-") {
        let (length, unclear) = comment(rest);
        let attached = !before.is_empty() && !before.ends_with([' ', '\n']);
        let unclear = unclear.or(attached.then_some("a comment with no space before it"));
        (length, unclear.map(Kind::Unclear))
    } else if starts_word(first) {
        let after_dot = before.strip_suffix('.');
        let field =
            after_dot.is_some_and(|b| !b.ends_with(|c: char| c == '.' || c.is_ascii_digit()));
        (name_length(rest), Some(Kind::Name { field }))
    } else if first.is_ascii_digit() {
        let text = &rest[..run(rest, in_word)];
        let plain = match text.strip_prefix("0x") {
            Some(digits) => digits.chars().all(|c| c.is_ascii_hexdigit()),
            None => text.chars().all(|c| c.is_ascii_digit()),
        };
        (text.len(), Some(if plain { Kind::Number } else { Kind::Unclear("a malformed number") }))
    } else {
        (if rest.starts_with(":=") { 2 } else { first.len_utf8() }, Some(Kind::Symbol))
    }
}

pub(super) fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut at, mut line) = (Vec::new(), 0, 1);
    while at < text.len() {
        let (before, rest) = text.split_at(at);
        let (length, kind) = next(before, rest);
        let text = &rest[..length];
        if let Some(kind) = kind {
            tokens.push(Token { kind, text, line, starts_line: at == 0 || before.ends_with('\n') });
        }
        line += text.bytes().filter(|&byte| byte == b'\n').count();
        at += length;
    }
    tokens
}
