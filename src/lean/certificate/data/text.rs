//! Writes terms, and decides which of their subterms get a definition.

use super::{Data, Entry, Head, Id, Node, Sort};
use crate::lean::certificate::expression::unbracketed;
use crate::lean::certificate::symbols;

/// The most symbols that are written in place. A larger term gets a definition.
const INLINE: usize = 48;
/// A definition costs Lean about as much as this many symbols.
pub(super) const DEFINITION: usize = 10;
/// The variable of a context.
pub(super) const HOLE: &str = "x";

impl Data<'_> {
    /// The term as an argument. The definitions that it needs go to [`Self::take_definitions`].
    pub(in crate::lean::certificate) fn write(&mut self, id: Id) -> String {
        self.written(id, true).0
    }

    /// The whole term, with no definitions.
    pub(in crate::lean::certificate) fn write_out(&mut self, id: Id) -> String {
        self.written(id, false).0
    }

    pub(in crate::lean::certificate) fn take_definitions(&mut self) -> String {
        std::mem::take(&mut self.definitions)
    }

    /// The first letter of the name of a definition of this sort, and what follows the name.
    fn heading(&self, sort: Sort) -> Option<(char, String)> {
        let x = &self.stages.carrier;
        Some(match sort {
            Sort::Ordinal => ('o', ": Ordinal".to_owned()),
            Sort::Term => ('a', format!(": Term {x}")),
            Sort::Formula => ('f', format!(": Formula {x}")),
            Sort::Path => ('p', format!(": List (Term {x})")),
            Sort::Sequent => ('s', format!(": List (Formula {x})")),
            Sort::Rule => ('r', ": Rule".to_owned()),
            Sort::Context => ('c', format!("({HOLE} : Ordinal) : Ordinal")),
            Sort::Piece => return None,
        })
    }

    fn written(&mut self, id: Id, share: bool) -> (String, usize) {
        let Entry { node, uses, written, .. } = &self.entries[id.0];
        if let Some(written) = written {
            return written.clone();
        }
        let (Node { sort, head, parts }, repeats) = (node.clone(), uses.saturating_sub(1));
        let (parts, sizes): (Vec<_>, Vec<_>) =
            parts.into_iter().map(|part| self.written(part, share)).unzip();
        let size =
            1 + sizes.iter().sum::<usize>() + if head == Head::List { parts.len() } else { 0 };
        let text = match head {
            Head::Apply(head) if parts.is_empty() => head,
            Head::Apply(head) => format!("({head} {})", parts.join(" ")),
            Head::Infix(symbol) => format!("({})", parts.join(&format!(" {symbol} "))),
            Head::Call if parts.len() == 1 => parts.concat(),
            Head::Call => format!("({})", parts.join(" ")),
            Head::List => symbols::list(parts),
        };
        let pays = size > INLINE || repeats * (size - 1) >= DEFINITION || sort == Sort::Context;
        let written = match self.heading(sort).filter(|_| share && pays) {
            Some((letter, heading)) => {
                let (name, body) = (format!("{letter}{}", self.count), unbracketed(&text));
                self.count += 1;
                // Without the keyword, Lean spends a fifth of its time here on compiling the data.
                self.definitions += &format!("noncomputable def {name} {heading} := {body}\n");
                (name, 1)
            }
            None => (text, size),
        };
        self.entries[id.0].written = Some(written.clone());
        written
    }
}
