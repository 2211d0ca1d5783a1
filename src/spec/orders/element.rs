//! Reading the elements of an order, and the patterns and values of a collapse.

use indexmap::IndexMap;

use crate::order::{Element, Error, Head, Order, Shape, Table, Template};
use crate::spec::Result;
use crate::spec::checker::Checker;
use crate::spec::function::wrong_count;
use crate::syntax::{Diagnostic, Expr, ExprKind, Span};

/// Where an element is read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Place {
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
    pub(super) place: Place,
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

    pub(super) fn lookup(&mut self, expr: &Expr) -> Option<(usize, Order)> {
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
    pub(super) fn literal(element: Element) -> Self {
        Self { template: Template::Element(element), value: Some(element) }
    }

    pub(super) fn open(template: Template) -> Self {
        Self { template, value: None }
    }
}

/// A name or a call, as a head with its arguments.
fn applied(expr: &Expr) -> Option<(&str, &[Expr])> {
    expr.as_call().or(expr.as_name().map(|name| (name, &[][..])))
}

impl Checker {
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
            (Shape::Sets(_) | Shape::Paths(_), _) => self.staged_element(&shape, expr),
            (Shape::Epsilon { .. }, _) => self.normal_form(order, expr, variables),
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

    pub(super) fn not_an_element(&self, order: Order, expr: &Expr) -> Diagnostic {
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
pub(super) fn is_numeric(shape: &Shape) -> bool {
    match shape {
        Shape::Finite { names, .. } => names.is_empty(),
        Shape::Omega | Shape::Below(..) => true,
        _ => false,
    }
}

fn constructor_named(table: &Table, name: &str) -> Option<(Head, usize)> {
    let index = table.constructors.iter().position(|constructor| constructor.name == name)?;
    Some((Head::Case(index), table.constructors[index].arity()))
}
