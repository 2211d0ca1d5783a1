//! Elements that are the values of embeddings and collapses.

use std::rc::Rc;

use super::Binding;
use super::element::{Place, Read, Variables};
use crate::order::{Collapse, Embedding, Order, Template};
use crate::spec::Result;
use crate::spec::checker::Checker;
use crate::spec::function::wrong_count;
use crate::syntax::{Diagnostic, Expr, Span};

impl Checker {
    /// `map(f, x)`, or `k(σ)` for a collapse k.
    pub(super) fn function_value(
        &mut self,
        order: Order,
        expr: &Expr,
        variables: &mut Variables,
    ) -> Result<Option<Read>> {
        let Some((name, arguments)) = expr.as_call().filter(|_| variables.place != Place::Pattern)
        else {
            return Ok(None);
        };
        Ok(Some(match (name, self.binding(name), arguments) {
            ("map", _, [f, x]) => {
                let embedding = self.embedding(f)?;
                self.mapped(order, embedding, x, variables, expr.span)?
            }
            ("map", ..) => return Err(wrong_count("map(f, x)", 2, arguments.len(), expr.span)),
            (_, Some(Binding::Collapse(collapse)), [sigma])
                if variables.place == Place::Statement =>
            {
                self.collapsed(order, collapse, sigma, expr.span)?
            }
            (_, Some(Binding::Collapse(_)), [_]) => {
                return Err(Diagnostic::new(expr.span, "a clause cannot use another collapse")
                    .hint("write out the value"));
            }
            (_, Some(Binding::Collapse(_)), _) => {
                return Err(wrong_count(&format!("{name}(σ)"), 1, arguments.len(), expr.span));
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn embedding(&self, expr: &Expr) -> Result<Rc<Embedding>> {
        match expr.as_name().map(|name| (name, self.binding(name))) {
            Some((_, Some(Binding::Embedding(embedding)))) => Ok(embedding),
            Some((name, None)) if self.scope.get(name).is_none() => {
                Err(Diagnostic::new(expr.span, format!("unknown name `{name}`"))
                    .hint("declare it first, as in `embedding f : X -> N = {a -> 0}`")
                    .suggest(name, self.scope.names()))
            }
            _ => Err(Diagnostic::new(expr.span, "expected the name of an embedding")
                .hint("declare one, as in `embedding f : X -> N = {a -> 0}`")),
        }
    }

    pub(super) fn wrong_codomain(&self, f: &Embedding, span: Span) -> Diagnostic {
        let codomain = self.order_printer().order(f.codomain);
        Diagnostic::new(
            span,
            format!("`{}` maps into `{codomain}`, and this order is not over it", f.name),
        )
        .hint(format!("after `in` stands the order of the result, such as `T({codomain})`"))
    }

    fn mapped(
        &mut self,
        order: Order,
        embedding: Rc<Embedding>,
        x: &Expr,
        variables: &mut Variables,
        span: Span,
    ) -> Result<Read> {
        let dilator =
            self.in_orders(span, |orders| orders.functor_over(order, embedding.codomain))?;
        let dilator = dilator.ok_or_else(|| self.wrong_codomain(&embedding, span))?;
        let source = self.in_orders(span, |orders| orders.apply(dilator, embedding.domain))?;
        let Read { template, value } = self.template(source, x, variables)?;
        let value = value.map(|sigma| {
            self.in_orders(span, |orders| orders.map_along(dilator, &embedding, sigma))
        });
        let value = value.transpose()?;
        Ok(Read {
            template: Template::Map { dilator, embedding, source, argument: Box::new(template) },
            value,
        })
    }

    fn collapsed(
        &mut self,
        order: Order,
        collapse: Rc<Collapse>,
        sigma: &Expr,
        span: Span,
    ) -> Result<Read> {
        if self.orders.unfolded(order) != self.orders.unfolded(collapse.order) {
            let own = self.order_printer().order(collapse.order);
            let message = format!(
                "the values of `{}` are in `{own}`, and not in {}",
                collapse.name,
                self.quote_order(order)
            );
            return Err(Diagnostic::new(span, message).hint(format!("write `in {own}:`")));
        }
        let (template, sigma) = self.written_element(collapse.domain, sigma)?;
        let value = self.in_orders(span, |orders| orders.collapse_at(&collapse, sigma))?.map_err(
            |violation| {
                let why = self.order_printer().violation(&collapse, violation).concat();
                Diagnostic::new(span, why).hint("mend the clauses of the collapse")
            },
        )?;
        Ok(Read { template: Template::Collapsed(collapse, Box::new(template)), value: Some(value) })
    }
}
