//! Reading the elements of an order, and the patterns and values of a collapse.

use std::rc::Rc;

use indexmap::IndexMap;
use num_traits::ToPrimitive;

use super::Binding;
use crate::order::{
    Arithmetic, Collapse, Element, Embedding, Error, Head, Order, Shape, Table, Template,
};
use crate::spec::Result;
use crate::spec::checker::Checker;
use crate::spec::function::wrong_count;
use crate::syntax::{Diagnostic, Expr, ExprKind, Operator, Span};
use crate::term::cantor::Cantor;
use crate::term::{self, Ordinal};

/// Where an element is read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Statement,
    /// The left of a clause, where an unknown name is a new variable.
    Pattern,
    /// The right of a clause.
    Value,
}

/// The variables of a clause, with the orders that they range over.
#[derive(Default)]
pub(super) struct Variables {
    place: Place,
    orders: IndexMap<String, Order>,
    used: bool,
}

impl Variables {
    pub(super) fn binding() -> Self {
        Self { place: Place::Pattern, ..Self::default() }
    }

    pub(super) fn bound(self) -> Self {
        Self { place: Place::Value, ..self }
    }

    pub(super) fn is_used(&self) -> bool {
        self.used
    }

    pub(super) fn orders(&self) -> Vec<Order> {
        self.orders.values().copied().collect()
    }

    fn bind(&mut self, name: &str, order: Order, span: Span) -> Result<Template> {
        let index = self.orders.len();
        // No name has a digit first, so each `_` is a variable of its own that nothing can use.
        let key = if name == "_" { index.to_string() } else { name.into() };
        if self.orders.insert(key, order).is_some() {
            return Err(Diagnostic::new(span, format!("`{name}` occurs twice in this pattern"))
                .hint("give each variable its own name"));
        }
        Ok(Template::Variable(index))
    }

    fn lookup(&mut self, expr: &Expr) -> Option<(usize, Order)> {
        let name = expr.as_name().filter(|_| self.place == Place::Value)?;
        let (index, _, &order) = self.orders.get_full(name)?;
        self.used = true;
        Some((index, order))
    }
}

/// An element as it is written, with its value unless it has variables.
pub(super) struct Read {
    pub(super) template: Template,
    pub(super) value: Option<Element>,
}

impl Read {
    fn literal(element: Element) -> Self {
        Self { template: Template::Element(element), value: Some(element) }
    }

    fn open(template: Template) -> Self {
        Self { template, value: None }
    }
}

/// A name or a call, as a head with its arguments.
fn applied(expr: &Expr) -> Option<(&str, &[Expr])> {
    expr.as_call().or(expr.as_name().map(|name| (name, &[][..])))
}

impl Checker {
    pub(super) fn order_element(&mut self, order: Order, expr: &Expr) -> Result<Element> {
        Ok(self.written_element(order, expr)?.1)
    }

    /// An element without variables, as written and as a value.
    pub(super) fn written_element(
        &mut self,
        order: Order,
        expr: &Expr,
    ) -> Result<(Template, Element)> {
        let Read { template, value } = self.template(order, expr, &mut Variables::default())?;
        Ok((template, value.expect("only a variable has no value")))
    }

    pub(super) fn template(
        &mut self,
        order: Order,
        expr: &Expr,
        variables: &mut Variables,
    ) -> Result<Read> {
        self.compute(expr.span, |engine| Ok(engine.budget.work(64)?))?;
        let shape = self.orders.shape(order).clone();
        if let Some((index, own)) = variables.lookup(expr) {
            if self.orders.unfolded(own) == self.orders.unfolded(order) {
                return Ok(Read::open(Template::Variable(index)));
            } else if !is_numeric(&shape) {
                let (own, order) = (self.quote_order(own), self.quote_order(order));
                let message = format!("this variable is an element of {own}, and not of {order}");
                return Err(
                    Diagnostic::new(expr.span, message).hint(self.order_printer().forms(&shape))
                );
            }
        }
        if let Some((head, arguments)) = self.constructed(&shape, expr)? {
            return self.node(order, head, arguments, variables, expr.span);
        }
        if let Some(read) = self.function_value(order, expr, variables)? {
            return Ok(read);
        }
        match (&shape, expr.as_name()) {
            (_, Some(name))
                if variables.place == Place::Pattern && !self.is_constant(&shape, name) =>
            {
                Ok(Read::open(variables.bind(name, order, expr.span)?))
            }
            _ if is_numeric(&shape) => self.numeric(order, expr, variables),
            (Shape::Sets(_) | Shape::Paths(_), _) => {
                self.staged_element(&shape, expr).map(Read::literal)
            }
            (Shape::Epsilon { .. }, _) => {
                self.normal_form(order, expr, variables).map(Read::literal)
            }
            _ => Err(self.not_an_element(order, expr)),
        }
    }

    /// Whether a name in a pattern already means something in an order of this shape.
    fn is_constant(&self, shape: &Shape, name: &str) -> bool {
        let is_term =
            matches!(self.scope.get(name), Some(crate::spec::scope::Binding::Term { .. }));
        matches!(name, "omega" | "Omega")
            || (is_term && (is_numeric(shape) || matches!(shape, Shape::Sets(_))))
    }

    /// The head and the parts of an expression that is a constructor of this shape.
    fn constructed<'e>(&self, shape: &Shape, expr: &'e Expr) -> Result<Option<(Head, &'e [Expr])>> {
        let (name, arguments) = match (shape, &expr.kind) {
            (Shape::Product(..), ExprKind::Tuple(entries)) => {
                return Ok(Some((Head::Pair, entries)));
            }
            (Shape::Lists { .. }, ExprKind::List(entries)) => {
                return Ok(Some((Head::List, entries)));
            }
            _ => applied(expr).unwrap_or_default(),
        };
        let found = match (shape, name) {
            (Shape::Finite { names, .. }, _) => {
                names.iter().position(|own| own == name).map(|n| (Head::Number(n as u64), 0))
            }
            (Shape::Sum(summands), _) => {
                let number =
                    name.strip_prefix("in").and_then(|digits| digits.parse::<usize>().ok());
                number.filter(|n| (1..=summands.len()).contains(n)).map(|n| (Head::In(n - 1), 1))
            }
            (Shape::Cases(table, _), _) => constructor_named(table, name),
            (Shape::Fix(_), "theta") => Some((Head::Theta, 1)),
            (Shape::Epsilon { .. }, "Omega") => Some((Head::Omega, 0)),
            (Shape::Epsilon { .. }, "eps") => Some((Head::Eps, 1)),
            (Shape::Epsilon { .. }, "Eps") => Some((Head::BigEps, 1)),
            _ => None,
        };
        match found {
            Some((_, arity)) if arity != arguments.len() => {
                let usage = if arity == 0 {
                    name.into()
                } else {
                    format!("{name}({})", vec!["…"; arity].join(", "))
                };
                Err(wrong_count(&usage, arity, arguments.len(), expr.span))
            }
            found => Ok(found.map(|(head, _)| (head, arguments))),
        }
    }

    fn node(
        &mut self,
        order: Order,
        head: Head,
        arguments: &[Expr],
        variables: &mut Variables,
        span: Span,
    ) -> Result<Read> {
        let mut parts = Vec::with_capacity(arguments.len());
        let mut own = arguments;
        // A product of several factors nests to the left, and `(a, b, c)` is `((a, b), c)`.
        if let (Head::Pair, [earlier @ .., _], 3..) = (head, arguments, arguments.len()) {
            let minor = self.in_orders(span, |orders| orders.part_order(order, head, 0))?;
            if !matches!(self.orders.shape(minor), Shape::Product(..)) {
                return Err(Diagnostic::new(
                    span,
                    "this tuple has more entries than the product has factors",
                )
                .hint("an element of `A * B` is `(a, b)`"));
            }
            parts.push(self.node(minor, head, earlier, variables, span)?);
            own = &arguments[earlier.len()..];
        }
        for argument in own {
            let inner =
                self.in_orders(span, |orders| orders.part_order(order, head, parts.len()))?;
            parts.push(self.template(inner, argument, variables)?);
        }
        let values: Option<Vec<_>> = parts.iter().map(|part| part.value).collect();
        let value = values.map(|values| {
            let made = self.order_context().element(order, head, &values);
            made.map_err(|error| self.misordered(order, head, &values, arguments, error, span))
        });
        let is_literal = parts.iter().all(|part| matches!(part.template, Template::Element(_)));
        Ok(match value.transpose()? {
            Some(element) if is_literal => Read::literal(element),
            value => Read {
                template: Template::Node(
                    head,
                    parts.into_iter().map(|part| part.template).collect(),
                ),
                value,
            },
        })
    }

    fn misordered(
        &self,
        order: Order,
        head: Head,
        values: &[Element],
        arguments: &[Expr],
        error: Error,
        span: Span,
    ) -> Diagnostic {
        let (index, wanted, hint) = match error {
            Error::NotDescending { index, strictly: true } => {
                (index, "below", "a list in `2^A` descends strictly")
            }
            Error::NotDescending { index, .. } => {
                (index, "at most", "a list in `omega^A` descends weakly")
            }
            Error::NotIncreasing { index } => {
                (index, "above", "the table has `<` between these two arguments")
            }
            other => return self.order_refusal(span, other),
        };
        let inner = self.orders.part_order(order, head, index).unwrap_or(order);
        let [before, found] = [index - 1, index].map(|index| self.quote(inner, values[index]));
        Diagnostic::new(
            arguments[index].span,
            format!("{error}, but {found} is not {wanted} {before}"),
        )
        .hint(hint)
    }

    /// `map(f, x)`, or `k(σ)` for a collapse k.
    fn function_value(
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

    /// An element of a finite order of numbers, of `omega` or of `below(γ)`.
    fn numeric(&mut self, order: Order, expr: &Expr, variables: &mut Variables) -> Result<Read> {
        let arithmetic =
            self.ordinal_arithmetic(expr, variables).map_err(|error| match variables.place {
                Place::Pattern => {
                    error.hint("a pattern has no arithmetic: use a variable or a constant")
                }
                _ => error,
            })?;
        let orders = variables.orders();
        let is_number = |order| !matches!(self.orders.shape(order), Shape::Below(_));
        let is_natural = arithmetic.leaves().all(|leaf| match *leaf {
            Arithmetic::Variable(index) => is_number(orders[index]),
            Arithmetic::Constant(s) => self.engine.as_natural(s).is_some(),
            _ => false,
        });
        let fits = is_natural || !is_number(order);
        if arithmetic.has_variables() {
            if !fits {
                let message = format!(
                    "a value in {} is calculated from numbers with `+` and `*`",
                    self.quote_order(order)
                );
                return Err(Diagnostic::new(expr.span, message)
                    .hint("for ordinal arithmetic, collapse into `below(γ)`"));
            }
            return Ok(Read::open(Template::Arithmetic(arithmetic)));
        }
        let value = self.in_orders(expr.span, |orders| orders.calculate(&arithmetic, &[]))?;
        let element =
            self.order_context().ordinal_element(order, value).map_err(|error| match error {
                Error::Outside => {
                    let message = format!(
                        "`{}` is not an element of {}",
                        self.brief_ordinal(value),
                        self.quote_order(order)
                    );
                    Diagnostic::new(expr.span, message)
                        .hint(self.order_printer().forms(self.orders.shape(order)))
                }
                other => self.order_refusal(expr.span, other),
            })?;
        if !fits
            || variables.place == Place::Pattern
            || matches!(arithmetic, Arithmetic::Constant(_))
        {
            return Ok(Read::literal(element));
        }
        Ok(Read { template: Template::Arithmetic(arithmetic), value: Some(element) })
    }

    fn brief_ordinal(&self, s: Ordinal) -> String {
        crate::render::Printer::new(&self.engine).brief(&crate::spec::Value::Ordinal(s))
    }

    fn ordinal_arithmetic(&mut self, expr: &Expr, variables: &mut Variables) -> Result<Arithmetic> {
        if let Some((index, order)) = variables.lookup(expr) {
            if !is_numeric(self.orders.shape(order)) {
                let message = format!(
                    "this variable is an element of {}, and so no number or ordinal",
                    self.quote_order(order)
                );
                return Err(
                    Diagnostic::new(expr.span, message).hint("take it apart in the pattern")
                );
            }
            return Ok(Arithmetic::Variable(index));
        }
        let mut inner = |part| self.ordinal_arithmetic(part, variables);
        Ok(match (&expr.kind, expr.as_call()) {
            (ExprKind::Sum(parts), _) => {
                Arithmetic::Sum(parts.iter().map(inner).collect::<Result<_>>()?)
            }
            (ExprKind::Product(parts), _) => {
                Arithmetic::Product(parts.iter().map(inner).collect::<Result<_>>()?)
            }
            (ExprKind::Binary(Operator::Power, base, exponent), _)
                if base.as_name() == Some("omega") =>
            {
                Arithmetic::OmegaPower(Box::new(inner(exponent)?))
            }
            (_, Some(("eps", [gamma]))) => Arithmetic::Eps(Box::new(inner(gamma)?)),
            (_, Some(("thetabar", [s]))) => Arithmetic::ThetaBar(Box::new(inner(s)?)),
            _ => Arithmetic::Constant(self.ordinal_over_alpha(expr)?),
        })
    }

    /// A number, sum, product or power in an ε-variant, in its normal form.
    fn normal_form(
        &mut self,
        order: Order,
        expr: &Expr,
        variables: &mut Variables,
    ) -> Result<Element> {
        let operands: Vec<&Expr> = match &expr.kind {
            ExprKind::Sum(parts) | ExprKind::Product(parts) => parts.iter().collect(),
            ExprKind::Binary(Operator::Power, base, exponent)
                if base.as_name() == Some("omega") =>
            {
                vec![exponent]
            }
            ExprKind::Number(_) => Vec::new(),
            ExprKind::Name(name) if name == "omega" => Vec::new(),
            _ => return Err(self.not_an_element(order, expr)),
        };
        let operands = operands.into_iter().map(|operand| {
            self.template(order, operand, variables)?.value.ok_or_else(|| {
                Diagnostic::new(
                    operand.span,
                    "a sum, product or power in an ε-variant cannot have a variable",
                )
                .hint("a variable may stand alone, or in `eps(x)` and `Eps(σ)`")
            })
        });
        let operands = operands.collect::<Result<Vec<_>>>()?;
        self.in_orders(expr.span, |orders| {
            let mut forms = orders.normal_forms(order);
            let one = forms.natural(1)?;
            match &expr.kind {
                ExprKind::Number(n) => forms.natural(n.to_u64().ok_or(term::Limit::Numeral)?),
                ExprKind::Sum(_) => {
                    operands.into_iter().try_rfold(forms.zero(), |t, s| forms.add(s, t))
                }
                ExprKind::Product(_) => {
                    operands.into_iter().try_fold(one, |s, t| forms.multiply(s, t))
                }
                _ => forms.omega_power(operands.first().copied().unwrap_or(one)),
            }
        })
    }

    fn not_an_element(&self, order: Order, expr: &Expr) -> Diagnostic {
        match applied(expr) {
            Some((name, _)) => self.unknown_element(order, name, expr.span),
            None => Diagnostic::new(
                expr.span,
                format!("expected an element of {}", self.quote_order(order)),
            )
            .hint(self.order_printer().forms(self.orders.shape(order))),
        }
    }

    pub(super) fn unknown_element(&self, order: Order, name: &str, span: Span) -> Diagnostic {
        let shape = self.orders.shape(order);
        let known: Vec<&str> = match shape {
            Shape::Finite { names, .. } => names.iter().map(String::as_str).collect(),
            Shape::Cases(table, _) => table.constructors.iter().map(|c| c.name.as_str()).collect(),
            _ => Vec::new(),
        };
        Diagnostic::new(
            span,
            format!("no element of {} is written with `{name}`", self.quote_order(order)),
        )
        .hint(self.order_printer().forms(shape))
        .suggest(name, known)
    }
}

/// Whether the elements are written as numbers or ordinals.
fn is_numeric(shape: &Shape) -> bool {
    match shape {
        Shape::Finite { names, .. } => names.is_empty(),
        Shape::Omega | Shape::Below(_) => true,
        _ => false,
    }
}

fn constructor_named(table: &Table, name: &str) -> Option<(Head, usize)> {
    let index = table.constructors.iter().position(|constructor| constructor.name == name)?;
    Some((Head::Case(index), table.constructors[index].arity()))
}
