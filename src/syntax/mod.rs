//! The `.bh` language as text: decoding, tokens, the syntax tree, its parser and its formatter.
//!
//! Nothing here knows what a name means. One grammar covers the expressions of every sort, and
//! `spec` sorts them afterwards.

mod decode;
mod diagnostic;
mod expression;
mod format;
mod input;
mod lexer;
mod source;
mod statement;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use decode::decode;
pub(crate) use diagnostic::Diagnostic;
pub(crate) use format::format;
pub(crate) use lexer::names;
pub(crate) use source::{Source, Span};
pub(crate) use statement::{parse, parse_query};
pub(crate) use tree::*;

/// The largest file that is read, in bytes.
pub(crate) const MAX_FILE_BYTES: usize = 4 << 20;
/// How deeply brackets, operators and binders may nest in one expression.
pub(crate) const MAX_NESTING: usize = 20_000;
/// The longest numeral, in digits.
pub(crate) const MAX_DIGITS: usize = 10_000;
