//! Sets, formulas and paths whose stages are the elements of an order X.
//!
//! They are read as terms over the numbers, each of which stands for an element of X. That loses
//! nothing, since L and S are natural in the order (3.6, 4.8).

use rustc_hash::FxHashMap;

use super::element::Read;
use super::quotes::Quoted;
use crate::order::{Element, Head, Limit, Order, Shape, Template};
use crate::render::Charset;
use crate::render::orders::OrderPrinter;
use crate::spec::checker::Checker;
use crate::spec::{Over, Result, Sort, Typed};
use crate::syntax::{Diagnostic, Expr, ExprKind, Span};
use crate::term::cantor::Cantor;
use crate::term::{Ordinal, Support};

/// The functions that treat a stage as an ordinal, and so need to know more than its place.
const OF_ORDINALS: [&str; 7] = ["ht", "eps", "Eps", "P", "B", "C", "H"];

/// The order whose elements are the stages, within `in L(X):` and `in S(X):`.
pub(in crate::spec) struct Frame {
    pub(in crate::spec) over: Over,
    positions: FxHashMap<Element, u64>,
    /// The stages that were read in advance, by the places of their expressions.
    read: FxHashMap<Span, Element>,
}

impl Checker {
    /// The frame for a statement about L(X) or S(X), if that is what `order` is.
    pub(super) fn frame_for(
        &mut self,
        order: Option<Order>,
        subject: &Expr,
    ) -> Result<Option<Frame>> {
        let Some(order) = order else { return Ok(None) };
        let (&Shape::Sets(own) | &Shape::Paths(own)) = self.orders.shape(order) else {
            return Ok(None);
        };
        let tree = matches!(self.orders.shape(order), Shape::Paths(_));
        // In a composite such as L(T(Y)) under one name, the supports lie in Y.
        match self.in_orders(subject.span, |orders| orders.decompose(order))? {
            Some((_, stages))
                if self.orders.unfolded(stages) == own && !self.maps_deeper(stages, subject) =>
            {
                self.frame(stages, tree, Some(subject), true).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Whether `expr` maps along an embedding into another order than `stages`.
    fn maps_deeper(&self, stages: Order, expr: &Expr) -> bool {
        match expr.as_call() {
            Some(("map", [f, _])) => self
                .embedding(f)
                .is_ok_and(|f| self.orders.unfolded(f.codomain) != self.orders.unfolded(stages)),
            _ => {
                !matches!(expr.kind, ExprKind::Stage(_))
                    && children(expr).into_iter().any(|part| self.maps_deeper(stages, part))
            }
        }
    }

    /// The frame of the stages that `subject` mentions, or if `whole` of all, where they are few.
    fn frame(
        &mut self,
        stages: Order,
        tree: bool,
        subject: Option<&Expr>,
        whole: bool,
    ) -> Result<Frame> {
        let span = subject.map_or(Span::default(), |subject| subject.span);
        let (mut read, mut members) = (FxHashMap::default(), Vec::new());
        if let Some(subject) = subject {
            self.mentioned(stages, subject, &mut read, &mut members)?;
        }
        members.extend(read.values());
        let complete =
            whole && self.in_orders(span, |orders| orders.has_at_most(stages, Limit::NAMES))?;
        let members = self.in_orders(span, |orders| {
            if complete {
                Ok(orders.list(stages, None)?.elements)
            } else {
                orders.subset(stages, &members)
            }
        })?;
        Ok(self.frame_of(stages, tree, members, complete, read))
    }

    fn frame_of(
        &self,
        stages: Order,
        tree: bool,
        members: Vec<Element>,
        complete: bool,
        read: FxHashMap<Span, Element>,
    ) -> Frame {
        let printer = OrderPrinter::new(&self.orders, &self.engine, Charset::Ascii);
        let elements = members.iter().map(|&member| printer.element(stages, member)).collect();
        let positions = members.iter().copied().zip(0..).collect();
        let order = self.order_printer().order(stages);
        Frame { over: Over { order, elements, complete, tree, stages, members }, positions, read }
    }

    /// Reads whatever may be a stage in `expr`, and collects the values of its embeddings.
    fn mentioned(
        &mut self,
        stages: Order,
        expr: &Expr,
        read: &mut FxHashMap<Span, Element>,
        images: &mut Vec<Element>,
    ) -> Result<()> {
        let candidates = match (&expr.kind, expr.as_call()) {
            (ExprKind::Stage(stage), _) => {
                read.insert(stage.span, self.stage_element(stages, stage)?);
                return Ok(());
            }
            (_, Some(("map", [f, _]))) => {
                let f = self.embedding(f)?;
                if self.orders.unfolded(f.codomain) != self.orders.unfolded(stages) {
                    return Err(self.wrong_codomain(&f, expr.span));
                }
                images.extend(f.images.values());
                return Ok(());
            }
            // The second part of a normal form is over positions.
            (ExprKind::Tuple(parts), _) => return self.mentioned(stages, &parts[0], read, images),
            (_, Some((name, _)))
                if OF_ORDINALS.contains(&name)
                    && !matches!(self.orders.shape(stages), Shape::Finite { len, .. } if *len <= Limit::NAMES as u64) =>
            {
                return Err(Diagnostic::new(
                    expr.span,
                    format!("`{name}` needs stages that are ordinals"),
                )
                .hint("leave out `in …:`, and write stages such as `L[omega]`"));
            }
            (ExprKind::Braces(entries), _) => entries.as_slice(),
            (_, Some(("relativize", [_, stage]))) => std::slice::from_ref(stage),
            _ => &[],
        };
        // Braces may also hold formulas or members of u, so what is no stage is no error yet.
        for candidate in candidates {
            let element = self.stage_element(stages, candidate);
            read.extend(element.map(|element| (candidate.span, element)));
        }
        for part in children(expr) {
            if !read.contains_key(&part.span) {
                self.mentioned(stages, part, read, images)?;
            }
        }
        Ok(())
    }

    pub(super) fn within<T>(
        &mut self,
        frame: Frame,
        run: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.frame.replace(frame);
        let result = run(self);
        self.frame = outer;
        result
    }

    /// An element of L(X) or S(X), which is the order of this shape.
    pub(super) fn staged_element(&mut self, shape: &Shape, expr: &Expr) -> Result<Read> {
        let (stages, tree) = (shape.operands()[0], matches!(shape, Shape::Paths(_)));
        let frame = self.frame(stages, tree, Some(expr), false)?;
        let members = frame.over.members.clone();
        self.within(frame, |this| {
            let barrier = this.binders.close();
            let typed = this.expect(expr, if tree { Sort::Path } else { Sort::Set });
            this.binders.reopen(barrier);
            let typed = typed?;
            let head = if tree { Head::Path(typed.path()) } else { Head::Set(typed.set()) };
            let element = this.in_orders(expr.span, |orders| orders.staged(head, &members))?;
            let quote = this.quotes.add(Quoted { typed, over: Some((stages, members)) });
            Ok(Read { template: Template::Quoted(element, quote), value: Some(element) })
        })
    }

    /// A stage, of which a certificate will need to know how it is written.
    fn stage_element(&mut self, stages: Order, expr: &Expr) -> Result<Element> {
        let (template, element) = self.written_element(stages, expr)?;
        self.quotes.add_stage(expr.span, stages, template);
        Ok(element)
    }

    fn numeral_of(&mut self, element: Element, span: Span) -> Result<Ordinal> {
        let position = self.frame.as_ref().and_then(|frame| frame.positions.get(&element)).copied();
        let position = position.ok_or_else(|| {
            Diagnostic::new(span, "no stage of another order can stand here")
                .hint("leave out `in …:`")
        })?;
        self.compute(span, |engine| engine.natural(position))
    }

    fn current_frame(&self) -> &Frame {
        self.frame.as_ref().expect("stages are read as elements only within a frame")
    }

    /// The numeral for an element of the frame's order.
    pub(in crate::spec) fn frame_stage(&mut self, expr: &Expr) -> Result<Ordinal> {
        let frame = self.current_frame();
        let element = match frame.read.get(&expr.span) {
            Some(&element) => element,
            None => self.stage_element(frame.over.stages, expr)?,
        };
        self.numeral_of(element, expr.span)
    }

    /// For `map(f, x)` in a frame: f on numerals, and x read in `sort` over the domain of f.
    pub(in crate::spec) fn frame_map(
        &mut self,
        f: &Expr,
        x: &Expr,
        sort: Sort,
    ) -> Result<(Vec<(Ordinal, Ordinal)>, Typed)> {
        let (embedding, tree) = (self.embedding(f)?, self.current_frame().over.tree);
        let mut pairs = Vec::new();
        for (position, &image) in (0..).zip(embedding.images.values()) {
            let position = self.compute(f.span, |engine| engine.natural(position))?;
            pairs.push((position, self.numeral_of(image, f.span)?));
        }
        let mut read = FxHashMap::default();
        self.mentioned(embedding.domain, x, &mut read, &mut Vec::new())?;
        let members = embedding.images.keys().copied().collect();
        let frame = self.frame_of(embedding.domain, tree, members, true, read);
        Ok((pairs, self.within(frame, |this| this.expect(x, sort))?))
    }

    /// The order of `search over`, and its `stages` or their default, as numerals. The default is
    /// the whole of a finite order, and else the two shortest elements.
    pub(in crate::spec) fn search_stages(
        &mut self,
        written: &Expr,
        stages: Option<&Expr>,
    ) -> Result<(Over, Support)> {
        let (order, span) = (self.order(written)?, stages.unwrap_or(written).span);
        let mut frame = self.frame(order, true, stages, true)?;
        let support = match stages {
            Some(stages) => {
                let over = frame.over.clone();
                let typed = self.within(frame, |this| this.expect(stages, Sort::Stages))?;
                return Ok((over, typed.stages()));
            }
            None if frame.over.complete => frame.over.members.len(),
            None => {
                let members = self.in_orders(span, |orders| {
                    if !orders.is_infinite(order)? {
                        return Err(Limit::Stages.into());
                    }
                    let shortest = orders.simplest(order, 2)?;
                    orders.subset(order, &shortest)
                })?;
                frame = self.frame_of(order, true, members, false, FxHashMap::default());
                frame.over.members.len()
            }
        };
        Ok((frame.over, self.in_orders(span, |orders| orders.first_stages(support))?))
    }
}

fn children(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Number(_) | ExprKind::Name(_) => Vec::new(),
        ExprKind::Call(_, parts)
        | ExprKind::Braces(parts)
        | ExprKind::List(parts)
        | ExprKind::Tuple(parts)
        | ExprKind::Sum(parts)
        | ExprKind::Product(parts)
        | ExprKind::Chain(parts) => parts.iter().collect(),
        ExprKind::Apply(head, parts) => std::iter::once(&**head).chain(parts).collect(),
        ExprKind::Iterate(_, _, inner) | ExprKind::Stage(inner) | ExprKind::Not(inner) => {
            vec![inner]
        }
        ExprKind::Separation { bound: left, body: right, .. }
        | ExprKind::Binary(_, left, right) => vec![left, right],
        ExprKind::Quantified { bound, body, .. } => {
            bound.iter().chain([body]).map(|part| &**part).collect()
        }
    }
}
