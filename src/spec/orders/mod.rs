//! Statements about orders, embeddings, dilators and collapses.

use super::checker::Checker;
use super::{Over, Result, Sort, Typed, Verdict};
use crate::syntax::{Diagnostic, Expr, Span, Statement};
use crate::term::{Ordinal, Support};

/// The orders of a file.
#[derive(Default)]
pub(crate) struct Orders {}

/// The result of a statement about orders.
pub(crate) enum Outcome {}

impl Outcome {
    /// What `bh check` prints: whole lines, or nothing.
    pub(crate) fn text(&self, _: &super::Report, _: crate::render::Charset) -> String {
        match *self {}
    }
}

/// What a declared name stands for. It displays as its kind, such as "an order".
#[derive(Clone)]
pub(super) enum Binding {}

impl std::fmt::Display for Binding {
    fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {}
    }
}

/// The order whose elements are the stages, within `in L(X):` and `in S(X):`.
pub(super) struct Frame {
    pub(super) over: Over,
}

/// Whether a claim or a shown expression without `in ORDER:` is about orders all the same.
pub(super) fn is_about_orders(expr: &Expr) -> bool {
    matches!(expr.as_call(), Some(("praedilator" | "dilator" | "collapse" | "size", _)))
}

fn unsupported<T>(span: Span) -> Result<T> {
    Err(Diagnostic::new(span, "orders are not supported yet"))
}

impl Checker {
    /// Runs a declaration of this module, `check`, `list`, or a `show` or `assert` about orders.
    pub(super) fn order_statement(
        &mut self,
        statement: &Statement,
    ) -> Result<(super::Outcome, Verdict)> {
        unsupported(statement.span)
    }

    /// The numeral for an element of the frame's order.
    pub(super) fn frame_stage(&mut self, element: &Expr) -> Result<Ordinal> {
        unsupported(element.span)
    }

    /// For `map(f, x)` in a frame: f on numerals, and x read in `sort` over the domain of f.
    pub(super) fn frame_map(
        &mut self,
        f: &Expr,
        _x: &Expr,
        _sort: Sort,
    ) -> Result<(Vec<(Ordinal, Ordinal)>, Typed)> {
        unsupported(f.span)
    }

    /// The order of `search over`, and its `stages` or their default, as numerals.
    pub(super) fn search_stages(
        &mut self,
        order: &Expr,
        _stages: Option<&Expr>,
    ) -> Result<(Over, Support)> {
        unsupported(order.span)
    }
}
