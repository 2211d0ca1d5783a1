//! The expressions that describe orders and dilators, as written and with all names unfolded.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Context, Limit, Orders, Quote, Result, Table};
use crate::term::Ordinal;
use crate::term::cantor::Cantor;
use crate::term::intern::{id, next_id};

id! {
    /// An expression for an order. Inside a [`Dilator`], it may mention the variable.
    Order
}

/// The transformation that puts its argument in place of the variable of this expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dilator(pub(crate) Order);

/// The outermost construction of an order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Variable,
    /// The numbers below `len`. If there are names, one stands for each.
    Finite {
        len: u64,
        names: Rc<[String]>,
    },
    Omega,
    /// The bound, and how it is written unless it is a literal. An unfolded order forgets that.
    Below(Ordinal, Option<Quote>),
    Sum(Rc<[Order]>),
    /// The second factor is the more significant.
    Product(Order, Order),
    /// `2^A` if the lists descend strictly, and `omega^A` otherwise.
    Lists {
        entries: Order,
        strictly: bool,
    },
    Cases(Rc<Table>, Order),
    /// L over these stages.
    Sets(Order),
    /// S over these stages.
    Paths(Order),
    /// ε(T)(X), where `stages` is X and `inner` is T(X).
    Epsilon {
        stages: Order,
        inner: Order,
    },
    /// The dilator stays as it is written, even in an unfolded order.
    Fix(Dilator),
}

impl Shape {
    pub(crate) fn numbers(len: u64) -> Self {
        Self::Finite { len, names: Rc::new([]) }
    }

    pub(crate) fn below(bound: Ordinal) -> Self {
        Self::Below(bound, None)
    }

    /// The orders that this one is built from. The variable of `fix` is bound, so it has none.
    pub(crate) fn operands(&self) -> Vec<Order> {
        match self {
            Self::Variable | Self::Finite { .. } | Self::Omega | Self::Below(..) | Self::Fix(_) => {
                Vec::new()
            }
            Self::Sum(summands) => summands.to_vec(),
            &(Self::Product(a, b) | Self::Epsilon { stages: a, inner: b }) => vec![a, b],
            &(Self::Lists { entries: a, .. }
            | Self::Cases(_, a)
            | Self::Sets(a)
            | Self::Paths(a)) => {
                vec![a]
            }
        }
    }

    pub(super) fn with_operands(&self, new: &[Order]) -> Self {
        match self {
            Self::Variable | Self::Finite { .. } | Self::Omega | Self::Fix(_) => self.clone(),
            &Self::Below(bound, _) => Self::below(bound),
            Self::Sum(_) => Self::Sum(new.into()),
            Self::Product(..) => Self::Product(new[0], new[1]),
            &Self::Lists { strictly, .. } => Self::Lists { entries: new[0], strictly },
            Self::Cases(table, _) => Self::Cases(table.clone(), new[0]),
            Self::Sets(_) => Self::Sets(new[0]),
            Self::Paths(_) => Self::Paths(new[0]),
            Self::Epsilon { .. } => Self::Epsilon { stages: new[0], inner: new[1] },
        }
    }
}

/// An expression as it was written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Shape(Shape),
    Apply(Dilator, Order),
    NamedOrder(Rc<str>, Order),
    NamedDilator(Rc<str>, Dilator),
}

/// A part of an expression to which the theorems about the combinators do not apply. The later
/// variants are the graver ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// `below(γ)` for a γ that reaches the values of ϑ̄. The whole of α is not well-founded (9.6).
    LargeOrdinal,
    /// S, which is a dilator only if no admissible set contains u (4.11).
    SearchTree,
    /// A table in which a variable first occurs reversed.
    Reversal,
    /// A table whose keys fail to separate two terms.
    Tie,
}

#[derive(Clone)]
struct Facts {
    /// The same order with no name or application in it.
    unfolded: Order,
    shape: Shape,
    /// Whether it mentions the variable, or is the name of a dilator.
    open: bool,
    /// How many parts it has as a tree, once unfolded.
    parts: usize,
    doubt: Option<Doubt>,
}

#[derive(Default)]
pub(super) struct Expressions(IndexMap<Form, Facts, FxBuildHasher>);

impl Orders {
    fn facts(&self, order: Order) -> &Facts {
        &self.expressions.0[order.index()]
    }

    pub(crate) fn form(&self, order: Order) -> &Form {
        self.expressions.0.get_index(order.index()).expect("an id is in its table").0
    }

    /// The outermost construction, with unfolded operands.
    pub(crate) fn shape(&self, order: Order) -> &Shape {
        &self.facts(order).shape
    }

    /// Two expressions describe the same order if they unfold to the same one.
    pub(crate) fn unfolded(&self, order: Order) -> Order {
        self.facts(order).unfolded
    }

    pub(crate) fn is_open(&self, order: Order) -> bool {
        self.facts(order).open
    }

    /// The gravest obstacle to showing, part by part, that this is a well-order or a dilator.
    pub(crate) fn doubt(&self, order: Order) -> Option<Doubt> {
        self.facts(order).doubt
    }

    /// How an order is written, or the order that its name stands for.
    pub(crate) fn behind_names(&self, mut order: Order) -> &Form {
        while let Form::NamedOrder(_, body) = *self.form(order) {
            order = body;
        }
        self.form(order)
    }
}

impl Context<'_> {
    pub(crate) fn order(&mut self, shape: Shape) -> Result<Order> {
        self.express(Form::Shape(shape))
    }

    /// T(X).
    pub(crate) fn apply(&mut self, dilator: Dilator, argument: Order) -> Result<Order> {
        self.express(Form::Apply(dilator, argument))
    }

    pub(crate) fn express(&mut self, form: Form) -> Result<Order> {
        if let Some(index) = self.orders.expressions.0.get_index_of(&form) {
            return Ok(Order(next_id(index)));
        }
        let facts = match form {
            Form::Shape(ref shape) => self.facts_of(shape)?,
            Form::NamedOrder(_, body) => self.orders.facts(body).clone(),
            Form::NamedDilator(_, body) => {
                Facts { open: true, ..self.orders.facts(body.0).clone() }
            }
            Form::Apply(dilator, argument) => {
                let [body, value] = [dilator.0, argument].map(|part| self.orders.unfolded(part));
                let unfolded = self.substitute(body, value, &mut FxHashMap::default())?;
                let open = self.orders.is_open(argument);
                let mut doubt = self.orders.doubt(dilator.0).max(self.orders.doubt(argument));
                // A finite linear order is well-founded, whatever it is built from.
                if doubt == Some(Doubt::Reversal) && !open && !self.is_infinite(unfolded)? {
                    doubt = None;
                }
                Facts { open, doubt, ..self.orders.facts(unfolded).clone() }
            }
        };
        self.engine.budget.memory(size_of::<(Form, Facts)>())?;
        Ok(Order(next_id(self.orders.expressions.0.insert_full(form, facts).0)))
    }

    /// The outermost construction of an order, with operands that are written as far as possible as
    /// they were, and the order with no name or idle application around it. The inner order of an
    /// ε-variant is an application.
    pub(crate) fn outermost(&mut self, mut order: Order) -> Result<(Order, Shape)> {
        loop {
            self.engine.budget.work(64)?;
            let (dilator, argument) = match self.orders.form(order).clone() {
                Form::Shape(shape) => return Ok((order, shape)),
                Form::NamedOrder(_, body) | Form::NamedDilator(_, Dilator(body)) => {
                    order = body;
                    continue;
                }
                Form::Apply(dilator, argument) => (dilator, argument),
            };
            order = match self.orders.form(dilator.0).clone() {
                _ if !self.orders.is_open(dilator.0) => dilator.0,
                Form::NamedDilator(_, body) => self.apply(body, argument)?,
                Form::Apply(outer, inner) => {
                    let inner = self.at(inner, argument)?;
                    self.apply(outer, inner)?
                }
                Form::Shape(Shape::Epsilon { inner, .. }) => {
                    let inner = self.apply(Dilator(inner), argument)?;
                    return Ok((order, Shape::Epsilon { stages: argument, inner }));
                }
                Form::Shape(shape) if shape != Shape::Variable => {
                    let operands = shape.operands().into_iter().map(|part| self.at(part, argument));
                    return Ok((
                        order,
                        shape.with_operands(&operands.collect::<Result<Vec<_>>>()?),
                    ));
                }
                _ => argument,
            };
        }
    }

    /// An expression at a value of its variable, as an application unless that would be idle.
    fn at(&mut self, body: Order, argument: Order) -> Result<Order> {
        match self.orders.form(body) {
            Form::Shape(Shape::Variable) => Ok(argument),
            _ if !self.orders.is_open(body) => Ok(body),
            _ => self.apply(Dilator(body), argument),
        }
    }

    fn facts_of(&mut self, written: &Shape) -> Result<Facts> {
        let operands = written.operands();
        let unfolded: Vec<_> = operands.iter().map(|&part| self.orders.unfolded(part)).collect();
        let mut parts =
            1 + operands.iter().map(|&part| self.orders.facts(part).parts).sum::<usize>();
        let shape = written.with_operands(&unfolded);
        if let Shape::Fix(dilator) = shape {
            parts += self.orders.facts(dilator.0).parts;
        }
        if parts > Limit::PARTS {
            return Err(Limit::Parts.into());
        }
        let open =
            shape == Shape::Variable || operands.iter().any(|&part| self.orders.is_open(part));
        let inherited = operands.iter().filter_map(|&part| self.orders.doubt(part)).max();
        let doubt = self.own_doubt(written)?.max(inherited);
        let unfolded = if shape == *written {
            Order(next_id(self.orders.expressions.0.len()))
        } else {
            self.order(shape.clone())?
        };
        Ok(Facts { unfolded, shape, open, parts, doubt })
    }

    fn own_doubt(&mut self, shape: &Shape) -> Result<Option<Doubt>> {
        Ok(match shape {
            Shape::Cases(table, _) if table.tie().is_some() => Some(Doubt::Tie),
            Shape::Cases(table, _) => table.reverses().then_some(Doubt::Reversal),
            Shape::Paths(_) => Some(Doubt::SearchTree),
            &Shape::Below(bound, _) => {
                let least = self.engine.thetabar(Ordinal::ZERO)?;
                self.engine.compare(bound, least).is_ge().then_some(Doubt::LargeOrdinal)
            }
            &Shape::Fix(dilator) => self.orders.doubt(dilator.0),
            _ => None,
        })
    }

    /// The number of elements of a finite order of numbers or ordinals.
    pub(crate) fn number_of_points(&self, order: Order) -> Option<u64> {
        match *self.orders.shape(order) {
            Shape::Finite { len, .. } => Some(len),
            Shape::Below(bound, _) => self.engine.as_natural(bound),
            _ => None,
        }
    }

    /// Puts `value` for the variable. Both expressions are unfolded, and so is the result.
    fn substitute(
        &mut self,
        body: Order,
        value: Order,
        done: &mut FxHashMap<Order, Order>,
    ) -> Result<Order> {
        let shape = self.orders.shape(body).clone();
        if shape == Shape::Variable {
            return Ok(value);
        }
        if let Some(known) =
            done.get(&body).copied().or((!self.orders.is_open(body)).then_some(body))
        {
            return Ok(known);
        }
        let operands = shape.operands().into_iter();
        let operands = operands.map(|part| self.substitute(part, value, done));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let result = self.order(shape.with_operands(&operands))?;
        done.insert(body, result);
        Ok(result)
    }
}
