//! Results as text and in other formats.

mod diagnostic;
pub(crate) mod orders;
mod phrase;
mod term;
mod term_sharing;
pub(crate) mod text;

pub(crate) use diagnostic::{diagnostic, message};
pub(crate) use phrase::{Bracket, Charset, Infix, Phrase};
pub(crate) use term::Printer;
pub(crate) use term_sharing::Definition;

/// What a terminal can show.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) charset: Charset,
    /// In columns.
    pub(crate) width: usize,
    pub(crate) colour: bool,
}
