//! Takes one line of a witness file apart.

use sexp::{Atom, Sexp};

use crate::term;

/// No record has brackets nested deeper than this. The sexp crate has no limit of its own.
const DEEPEST: usize = 8;
/// The longest line, in bytes. A parsed line takes up to twenty times its length.
const LONGEST: usize = 16 << 20;

/// What is wrong with one line.
pub(super) enum Fault {
    Malformed(String),
    Engine(term::Error),
}

impl From<term::Error> for Fault {
    fn from(error: term::Error) -> Self {
        Self::Engine(error)
    }
}

impl From<term::Limit> for Fault {
    fn from(limit: term::Limit) -> Self {
        Self::Engine(limit.into())
    }
}

pub(super) type Parsed<T> = Result<T, Fault>;

pub(super) fn malformed<T>(cause: impl Into<String>) -> Parsed<T> {
    Err(Fault::Malformed(cause.into()))
}

/// A fault that names what should stand in place of `found`, and the start of what does.
pub(super) fn expected<T>(what: &str, found: impl ToString) -> Parsed<T> {
    let found: String = found.to_string().escape_debug().take(40).collect();
    malformed(format!("expected {what}, found `{found}`"))
}

/// Parses one line. Only the characters of the format reach the sexp crate.
pub(super) fn parse(line: &str) -> Parsed<Sexp> {
    if line.len() > LONGEST {
        return malformed(format!("the line exceeds the limit of {LONGEST} bytes"));
    }
    let (mut depth, mut quoted) = (0usize, false);
    for character in line.chars() {
        match character {
            '"' => quoted = !quoted,
            '(' if !quoted && depth < DEEPEST => depth += 1,
            '(' if !quoted => {
                return malformed(format!("brackets nest deeper than {DEEPEST} levels"));
            }
            ')' if !quoted => depth = depth.saturating_sub(1),
            _ if quoted && !character.is_ascii_digit() => return expected("a digit", character),
            ' ' | '\t' | '-' | ':' => {}
            _ if character.is_ascii_alphanumeric() => {}
            _ => return expected("a name, a number or a bracket", character),
        }
    }
    sexp::parse(line)
        .or_else(|error| malformed(format!("{} at column {}", error.message, error.column + 1)))
}

pub(super) fn word(field: &Sexp) -> Option<&str> {
    match field {
        Sexp::Atom(Atom::S(word)) => Some(word),
        _ => None,
    }
}

pub(super) fn number<T: TryFrom<u64>>(field: &Sexp) -> Parsed<T> {
    let value = match field {
        Sexp::Atom(Atom::I(n)) => u64::try_from(*n).ok(),
        _ => word(field).and_then(|digits| digits.parse().ok()),
    };
    match value.and_then(|n| T::try_from(n).ok()) {
        Some(n) => Ok(n),
        None => expected(&format!("a number below 2^{}", 8 * size_of::<T>()), field),
    }
}

/// The fields of a list of exactly N.
pub(super) fn tuple<const N: usize>(field: &Sexp) -> Parsed<&[Sexp; N]> {
    match field {
        Sexp::List(fields) => exactly(fields),
        Sexp::Atom(_) => expected("a list", field),
    }
}

pub(super) fn exactly<const N: usize>(fields: &[Sexp]) -> Parsed<&[Sexp; N]> {
    fields.try_into().or_else(|_| malformed(format!("expected {N} fields, found {}", fields.len())))
}

/// The word that starts a list, and the other fields.
pub(super) fn record(field: &Sexp) -> Parsed<(&str, &[Sexp])> {
    if let Sexp::List(fields) = field
        && let [tag, rest @ ..] = fields.as_slice()
        && let Some(tag) = word(tag)
    {
        Ok((tag, rest))
    } else {
        expected("a list that starts with a word", field)
    }
}

/// The other fields of a list that starts with `tag`.
pub(super) fn tagged<'a>(tag: &str, field: &'a Sexp) -> Parsed<&'a [Sexp]> {
    match record(field)? {
        (found, fields) if found == tag => Ok(fields),
        (found, _) => expected(&format!("`{tag}`"), found),
    }
}

/// Reads each of the other fields of a list that starts with `tag`.
pub(super) fn each<T, C: FromIterator<T>>(
    tag: &str,
    field: &Sexp,
    read: impl FnMut(&Sexp) -> Parsed<T>,
) -> Parsed<C> {
    tagged(tag, field)?.iter().map(read).collect()
}

/// Reads a field, unless it is `-`.
pub(super) fn optional<T>(
    field: &Sexp,
    read: impl FnOnce(&Sexp) -> Parsed<T>,
) -> Parsed<Option<T>> {
    if word(field) == Some("-") { Ok(None) } else { read(field).map(Some) }
}
