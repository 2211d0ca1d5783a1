//! Whether an expression is a prae-dilator, and whether it is a dilator (1.1).
//!
//! A "yes" follows from the theorems about tables and combinators. A "no" is an element or two over
//! a finite order, found among specimens that exercise each part of the expression and confirmed by
//! comparing them. For a table the specimens are bound to contain one, so it is never undecided.

use super::{Context, Dilator, Doubt, Element, Error, Form, Head, Order, Result, Shape, Table};
use crate::term::cantor::Cantor;
use crate::term::{Ordinal, Path, Set};

/// Two distinct elements of T(`points`), of which neither is below the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tie {
    pub(crate) points: u64,
    pub(crate) elements: [Element; 2],
}

/// An element of T(`points`) that gets smaller when its stage `moving` gets larger.
///
/// Let that stage run through ω and put the later ones above ω. By naturality every step compares
/// as the first one does, so this is a descending sequence in T of a well-order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Descent {
    /// T itself, or else a prae-dilator that agrees with T at `omega`, and has its variable where T
    /// has `omega` as a constant. Then no stage lies above the moving one.
    pub(crate) dilator: Dilator,
    pub(crate) points: u64,
    pub(crate) moving: u64,
    pub(crate) element: Element,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Classification {
    Dilator,
    /// A prae-dilator that is no dilator.
    IllFounded(Descent),
    NotLinear(Tie),
    /// Unless the doubt is a tie, it is known to be a prae-dilator.
    Undecided(Doubt),
}

impl Classification {
    pub(crate) fn is_praedilator(self) -> Option<bool> {
        match self {
            Self::NotLinear(_) => Some(false),
            Self::Undecided(Doubt::Tie) => None,
            _ => Some(true),
        }
    }

    pub(crate) fn is_dilator(self) -> Option<bool> {
        match self {
            Self::Dilator => Some(true),
            Self::Undecided(_) => None,
            _ => Some(false),
        }
    }
}

/// An element, and a twin that should tie with it if it differs.
#[derive(Clone, Copy)]
struct Specimen {
    element: Element,
    twin: Element,
    /// Whether a part of it comes from a table with a reversal.
    reversing: bool,
}

impl Specimen {
    fn plain(element: Element) -> Self {
        Self { element, twin: element, reversing: false }
    }

    fn is_tie(self) -> bool {
        self.element != self.twin
    }
}

/// How many specimens of an operand are combined. It is above twice the limit on arguments.
const OPERAND_SPECIMENS: usize = 48;
/// The order that stands for the variable has this many points, and a constant gives as many.
const POINTS: usize = 40;

impl Context<'_> {
    pub(crate) fn classify(&mut self, dilator: Dilator) -> Result<Classification> {
        let found = match self.orders.doubt(dilator.0) {
            None => return Ok(Classification::Dilator),
            Some(Doubt::Tie) => {
                self.find_tie(dilator)?.map(Classification::NotLinear).ok_or(Doubt::Tie)
            }
            Some(Doubt::Reversal) => {
                let mut descent = self.find_descent(dilator, false)?;
                if descent.is_none() {
                    let omega = self.order(Shape::Omega)?;
                    let at_omega = self.apply(dilator, omega)?;
                    let general = Dilator(self.generalised(at_omega)?);
                    descent = self.find_descent(general, true)?;
                }
                descent.map(Classification::IllFounded).ok_or(Doubt::Reversal)
            }
            Some(doubt) => Err(doubt),
        };
        Ok(found.unwrap_or_else(Classification::Undecided))
    }

    fn find_tie(&mut self, dilator: Dilator) -> Result<Option<Tie>> {
        let points = self.order(Shape::numbers(POINTS as u64))?;
        let order = self.apply(dilator, points)?;
        for specimen in self.specimens(order)? {
            let Specimen { element, twin, .. } = specimen;
            if specimen.is_tie() && self.compare(order, element, twin)?.is_eq() {
                let stages =
                    [self.occurrences(dilator, element)?, self.occurrences(dilator, twin)?];
                let frame = self.subset(points, &stages.concat())?;
                let elements = [
                    self.over_positions(dilator, &frame, element)?,
                    self.over_positions(dilator, &frame, twin)?,
                ];
                return Ok(Some(Tie { points: frame.len() as u64, elements }));
            }
        }
        Ok(None)
    }

    /// An order with the variable in place of `omega`.
    fn generalised(&mut self, order: Order) -> Result<Order> {
        let variable = self.order(Shape::Variable)?;
        let general = match self.outermost(order)?.1 {
            Shape::Omega => variable,
            Shape::Epsilon { stages, inner } => {
                let stages = self.generalised(stages)?;
                let inner = match *self.orders.form(inner) {
                    Form::Apply(own, _) if stages != variable => own.0,
                    _ => self.generalised(inner)?,
                };
                let epsilon = self.order(Shape::Epsilon { stages: variable, inner })?;
                self.apply(Dilator(epsilon), stages)?
            }
            shape => {
                let operands = shape.operands().into_iter().map(|part| self.generalised(part));
                let operands = operands.collect::<Result<Vec<_>>>()?;
                self.order(shape.with_operands(&operands))?
            }
        };
        Ok(if self.orders.is_open(general) { general } else { order })
    }

    /// With `within_omega`, the stage that moves has to be the largest.
    fn find_descent(&mut self, dilator: Dilator, within_omega: bool) -> Result<Option<Descent>> {
        let points = self.order(Shape::numbers(POINTS as u64))?;
        let order = self.apply(dilator, points)?;
        let omega = self.order(Shape::Omega)?;
        let over_omega = self.apply(dilator, omega)?;
        for specimen in self.specimens(order)?.into_iter().filter(|specimen| specimen.reversing) {
            let (support, element) = self.normal(dilator, points, specimen.element)?;
            let points = support.len() as u64;
            for moving in (0..points).filter(|moving| !within_omega || moving + 1 == points) {
                let raised = self.skip(dilator, element, moving)?;
                let kept = self.skip(dilator, element, moving + 1)?;
                if self.less(over_omega, raised, kept)? {
                    return Ok(Some(Descent { dilator, points, moving, element }));
                }
            }
        }
        Ok(None)
    }

    /// T_f(σ) for the embedding f of the numbers that leaves out `gap`.
    fn skip(&mut self, dilator: Dilator, sigma: Element, gap: u64) -> Result<Element> {
        self.map(dilator, sigma, &mut |context, x| match context.orders.head(x) {
            Head::Number(n) => context.number(n + u64::from(n >= gap)),
            _ => Err(Error::Outside),
        })
    }

    /// The well-order over which a descent runs, and the term of the sequence at `step`.
    pub(crate) fn descend(&mut self, descent: Descent, step: u64) -> Result<(Order, Element)> {
        let omega = self.engine.omega()?;
        let above = descent.points - descent.moving - 1;
        let bound = self.engine.add_natural(omega, above)?;
        let order = self.order(if above == 0 { Shape::Omega } else { Shape::below(bound) })?;
        let element = self.map(descent.dilator, descent.element, &mut |context, x| {
            let Head::Number(n) = context.orders.head(x) else { return Err(Error::Outside) };
            let stage = match n.checked_sub(descent.moving) {
                None => context.engine.natural(n)?,
                Some(0) => context.engine.natural(n + step)?,
                Some(later) => context.engine.add_natural(omega, later - 1)?,
            };
            context.ordinal_element(order, stage)
        })?;
        Ok((order, element))
    }

    fn specimens(&mut self, order: Order) -> Result<Vec<Specimen>> {
        let wrap = |context: &mut Self, head, operand| -> Result<Vec<Specimen>> {
            let inner = context.operand_specimens(operand)?;
            inner.into_iter().map(|specimen| context.combine(head, &[specimen])).collect()
        };
        Ok(match self.orders.shape(order).clone() {
            Shape::Sum(summands) => {
                let parts = summands.iter().enumerate();
                let parts = parts.map(|(index, &summand)| wrap(self, Head::In(index), summand));
                parts.collect::<Result<Vec<_>>>()?.concat()
            }
            Shape::Product(minor, major) => {
                let (minor, major) =
                    (self.operand_specimens(minor)?, self.operand_specimens(major)?);
                // A partner from either end leaves the other component's stages free to move.
                let ends = |all: &[Specimen]| [all.first().copied(), all.last().copied()];
                let left = ends(&major)
                    .into_iter()
                    .flatten()
                    .flat_map(|b| minor.iter().map(move |&a| [a, b]));
                let right = ends(&minor)
                    .into_iter()
                    .flatten()
                    .flat_map(|a| major.iter().map(move |&b| [a, b]));
                left.chain(right)
                    .map(|pair| self.combine(Head::Pair, &pair))
                    .collect::<Result<_>>()?
            }
            Shape::Lists { entries, .. } => {
                [vec![self.combine(Head::List, &[])?], wrap(self, Head::List, entries)?].concat()
            }
            Shape::Cases(table, arguments) => self.table_specimens(&table, arguments)?,
            Shape::Sets(stages) => {
                let level = Head::Set(self.engine.level(Ordinal::ZERO)?);
                let constants = [Set::ZERO, Set::ONE].map(|a| self.combine(Head::Set(a), &[]));
                [constants.into_iter().collect::<Result<_>>()?, wrap(self, level, stages)?].concat()
            }
            Shape::Epsilon { stages, inner } => {
                let constants = [Head::Zero, Head::Omega].map(|head| self.combine(head, &[]));
                let constants = constants.into_iter().collect::<Result<_>>()?;
                [constants, wrap(self, Head::BigEps, inner)?, wrap(self, Head::Eps, stages)?]
                    .concat()
            }
            Shape::Paths(_) => vec![self.combine(Head::Path(Path::EMPTY), &[])?],
            Shape::Variable
            | Shape::Finite { .. }
            | Shape::Omega
            | Shape::Below(..)
            | Shape::Fix(_) => {
                self.simplest(order, POINTS)?.into_iter().map(Specimen::plain).collect()
            }
        })
    }

    /// A bounded number of specimens, in increasing order, with the suspect ones kept first.
    fn operand_specimens(&mut self, order: Order) -> Result<Vec<Specimen>> {
        let mut all = self.specimens(order)?;
        all.sort_by_key(|specimen| !specimen.is_tie());
        let mut distinct: Vec<Specimen> = Vec::new();
        for specimen in self.sort_by_element(order, &all, |specimen| specimen.element)? {
            let last = distinct.last().map(|last| last.element);
            if last.map_or(Ok(true), |last| self.less(order, last, specimen.element))? {
                distinct.push(specimen);
            }
        }
        let stride = distinct.len().div_ceil(OPERAND_SPECIMENS);
        if stride > 1 {
            let first_tie = distinct.iter().position(|specimen| specimen.is_tie());
            let mut reversing = 0;
            let keep = |(index, specimen): &(usize, Specimen)| {
                reversing += usize::from(specimen.reversing);
                let suspect = Some(*index) == first_tie || (specimen.reversing && reversing <= 4);
                suspect || index % stride == 0
            };
            distinct =
                distinct.into_iter().enumerate().filter(keep).map(|(_, kept)| kept).collect();
        }
        Ok(distinct)
    }

    fn table_specimens(&mut self, table: &Table, arguments: Order) -> Result<Vec<Specimen>> {
        let chain = self.operand_specimens(arguments)?;
        let mut specimens = Vec::new();
        if let Some(tie) = table.tie().filter(|tie| tie.points <= chain.len()) {
            let [element, twin] = tie.terms.map(|term| {
                let parts: Vec<_> = term.arguments.iter().map(|&i| chain[i].element).collect();
                self.intern(Head::Case(term.constructor), &parts)
            });
            specimens.push(Specimen { element: element?, twin: twin?, reversing: false });
        }
        for (index, constructor) in table.constructors.iter().enumerate() {
            let reverses = constructor.reverses();
            let tuples: Vec<Vec<Specimen>> = match constructor.arity() {
                0 => vec![Vec::new()],
                arity if arity <= chain.len() => chain.windows(arity).map(<[_]>::to_vec).collect(),
                // With few elements to choose from, free arguments have to repeat them.
                _ => {
                    let runs = constructor.runs().map(|run| chain.get(..run));
                    runs.collect::<Option<Vec<_>>>().map(|runs| runs.concat()).into_iter().collect()
                }
            };
            for tuple in tuples {
                let specimen = self.combine(Head::Case(index), &tuple)?;
                specimens.push(Specimen { reversing: specimen.reversing || reverses, ..specimen });
            }
        }
        Ok(specimens)
    }

    fn combine(&mut self, head: Head, parts: &[Specimen]) -> Result<Specimen> {
        let (elements, twins): (Vec<_>, Vec<_>) =
            parts.iter().map(|part| (part.element, part.twin)).unzip();
        Ok(Specimen {
            element: self.intern(head, &elements)?,
            twin: self.intern(head, &twins)?,
            reversing: parts.iter().any(|part| part.reversing),
        })
    }
}
