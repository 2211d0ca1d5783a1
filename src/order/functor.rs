//! What every prae-dilator has (1.1): the maps T_f, the supports, and the normal forms of 2.7.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Context, Dilator, Element, Error, Form, Order, Result, Shape};

impl Context<'_> {
    /// An order as T(X). That is how it is written, or else X is the one order that its combinators
    /// are applied to, where a named order counts before any other. An order that is not built from
    /// others is the identity applied to itself.
    pub(crate) fn decompose(&mut self, order: Order) -> Result<Option<(Dilator, Order)>> {
        let form = self.orders.behind_names(order).clone();
        if let Form::Apply(dilator, argument) = form {
            return Ok(Some((dilator, argument)));
        }
        let (mut pending, mut leaves) = (written_operands(&form), Vec::new());
        if pending.is_empty() {
            return Ok(Some((Dilator(self.order(Shape::Variable)?), order)));
        }
        while let Some(part) = pending.pop() {
            let operands = written_operands(self.orders.form(part));
            leaves.extend(operands.is_empty().then_some(part));
            pending.extend(operands);
        }
        let is_named = |leaf: &Order| matches!(self.orders.form(*leaf), Form::NamedOrder(..));
        if leaves.iter().any(is_named) {
            leaves.retain(is_named);
        }
        leaves.dedup();
        let [base] = leaves[..] else { return Ok(None) };
        let whole = self.express(form)?;
        Ok(Some((Dilator(self.abstracted(whole, base)?), base)))
    }

    /// An expression with the variable in place of `base`.
    fn abstracted(&mut self, order: Order, base: Order) -> Result<Order> {
        if order == base {
            return self.order(Shape::Variable);
        }
        let form = self.orders.form(order).clone();
        let operands = written_operands(&form).into_iter().map(|part| self.abstracted(part, base));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        match form {
            Form::Shape(_) if operands.is_empty() => Ok(order),
            Form::Shape(shape) => self.order(shape.with_operands(&operands)),
            Form::Apply(dilator, _) => self.apply(dilator, operands[0]),
            Form::NamedOrder(..) | Form::NamedDilator(..) => Ok(order),
        }
    }

    /// The T for which `order` is T(`base`), through any number of applications.
    pub(crate) fn functor_over(&mut self, order: Order, base: Order) -> Result<Option<Dilator>> {
        let base = self.orders.unfolded(base);
        let (mut whole, mut rest) = (None, order);
        while let Some((outer, inner)) = self.decompose(rest)?.filter(|&(_, inner)| inner != rest) {
            whole = Some(whole.map_or(Ok(outer), |whole| self.apply(whole, outer.0).map(Dilator))?);
            if self.orders.unfolded(inner) == base {
                return Ok(whole);
            }
            rest = inner;
        }
        let identity = Dilator(self.order(Shape::Variable)?);
        Ok((self.orders.unfolded(order) == base).then_some(identity))
    }

    /// T_f(σ), where `f` is increasing on the support of σ.
    pub(crate) fn map(
        &mut self,
        dilator: Dilator,
        sigma: Element,
        f: &mut dyn FnMut(&mut Self, Element) -> Result<Element>,
    ) -> Result<Element> {
        let body = self.orders.unfolded(dilator.0);
        if !self.orders.is_open(body) {
            return Ok(sigma);
        }
        if *self.orders.shape(body) == Shape::Variable {
            return f(self, sigma);
        }
        self.engine.budget.work(4)?;
        let (head, mut parts) = (self.orders.head(sigma), self.orders.parts(sigma).to_vec());
        for (index, part) in parts.iter_mut().enumerate() {
            let inner = Dilator(self.part_order(body, head, index)?);
            *part = self.map(inner, *part, f)?;
        }
        self.intern(head, &parts)
    }

    /// The support of σ, in no particular order.
    pub(super) fn occurrences(&mut self, dilator: Dilator, sigma: Element) -> Result<Vec<Element>> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![(self.orders.unfolded(dilator.0), sigma)];
        while let Some((body, element)) = pending.pop() {
            if !self.orders.is_open(body) || !seen.insert((body, element)) {
                continue;
            }
            if *self.orders.shape(body) == Shape::Variable {
                found.push(element);
                continue;
            }
            let head = self.orders.head(element);
            for (index, &part) in self.orders.parts(element).iter().enumerate() {
                pending.push((self.part_order(body, head, index)?, part));
            }
        }
        self.engine.budget.work(seen.len())?;
        Ok(found)
    }

    /// The support of σ in T(X), in increasing order.
    pub(crate) fn support(
        &mut self,
        dilator: Dilator,
        x: Order,
        sigma: Element,
    ) -> Result<Vec<Element>> {
        let found = self.occurrences(dilator, sigma)?;
        self.sorted(x, &found)
    }

    /// The pair ⟨a, σ₀⟩ of 2.7. In σ₀, each element of the support a is written as its position.
    pub(crate) fn normal(
        &mut self,
        dilator: Dilator,
        x: Order,
        sigma: Element,
    ) -> Result<(Vec<Element>, Element)> {
        let support = self.support(dilator, x, sigma)?;
        let shape = self.over_positions(dilator, &support, sigma)?;
        Ok((support, shape))
    }

    /// σ over the positions of an increasing list that contains its support.
    pub(crate) fn over_positions(
        &mut self,
        dilator: Dilator,
        frame: &[Element],
        sigma: Element,
    ) -> Result<Element> {
        let positions: FxHashMap<_, _> = frame.iter().copied().zip(0..).collect();
        self.map(dilator, sigma, &mut |context, x| {
            context.number(*positions.get(&x).ok_or(Error::NoImage(x))?)
        })
    }
}

fn written_operands(form: &Form) -> Vec<Order> {
    match form {
        Form::Shape(shape) => shape.operands(),
        &Form::Apply(_, argument) => vec![argument],
        Form::NamedOrder(..) | Form::NamedDilator(..) => Vec::new(),
    }
}
