//! Results as text and in other formats.

mod diagnostic;
pub(crate) mod dot;
pub(crate) mod json;
pub(crate) mod latex;
mod names;
mod node_text;
mod notation;
pub(crate) mod orders;
mod outline;
mod page;
mod phrase;
mod scope;
mod term;
mod term_sharing;
pub(crate) mod text;
mod tree;

pub(crate) use diagnostic::{diagnostic, message};
pub(crate) use page::{MAX_PAGE_NODES, page};
pub(crate) use phrase::{Bracket, Charset, Infix, Phrase};
pub(crate) use term::Printer;
pub(crate) use term_sharing::Definition;
pub(crate) use tree::{Clauses, node_count};

/// What a terminal can show.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) charset: Charset,
    /// In columns.
    pub(crate) width: usize,
    pub(crate) colour: bool,
}
