//! Giving an expression its sort and its value. Formulas and calls have their own files.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::checker::Checker;
use super::function::Function;
use super::scope::{Binding, Lookup};
use super::{Form, Result, Sort, Typed, Value};
use crate::proof::CodeNode;
use crate::syntax::{Diagnostic, Expr, ExprKind, Name, Numeral, Operator, Span};
use crate::term::cantor::Cantor;
use crate::term::{Element, Hereditary, Limit, Ordinal, SetNode, Support};

/// How deeply braces may nest in an element of u.
const MAX_ELEMENT_NESTING: usize = 64;

impl Checker {
    /// An expression in the sort that it suggests.
    pub(super) fn infer(&mut self, expr: &Expr) -> Result<Typed> {
        self.expect(expr, self.guess(expr).sort())
    }

    /// An expression in the given sort.
    pub(super) fn expect(&mut self, expr: &Expr, sort: Sort) -> Result<Typed> {
        if let (Some(over), Sort::Ordinal | Sort::Proof | Sort::Rule | Sort::Sequent) =
            (self.over(), sort)
        {
            let message = format!("{sort} has no meaning over the order `{}`", over.order);
            return Err(Diagnostic::new(expr.span, message)
                .hint("ordinals and proofs are over α, so leave out `in …:`"));
        }
        let typed = self.elaborate(expr, sort)?;
        match (typed.value.sort(), sort) {
            (found, _) if found == sort => Ok(typed),
            (Sort::Number, Sort::Ordinal) => {
                let value = self.numeral(&typed.number(), sort, expr.span)?;
                Ok(Typed { form: Form::Finite, arguments: vec![typed], value, span: expr.span })
            }
            (found, _) => Err(mismatch(expr.span, sort, found)),
        }
    }

    /// A stage, which is an element of the order that the statement is over.
    pub(super) fn stage(&mut self, expr: &Expr) -> Result<Typed> {
        if self.frame.is_some() {
            return Ok(Typed::literal(Value::Ordinal(self.frame_stage(expr)?), expr.span));
        }
        let stage = self.expect(expr, Sort::Ordinal)?;
        self.compute(expr.span, |engine| engine.require_countable(stage.ordinal()))?;
        Ok(stage)
    }

    /// Reads an expression in the given sort if it can have several, and else in its own.
    fn elaborate(&mut self, expr: &Expr, sort: Sort) -> Result<Typed> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Number(n) => Ok(Typed::literal(self.numeral(n, sort, span)?, span)),
            ExprKind::Name(name) => self.name(name, sort, span),
            ExprKind::Call(head, arguments) => {
                self.closed(|this| this.call(head, arguments, sort, span))
            }
            ExprKind::Iterate(head, count, proof) => self.eliminations(head, count, proof, span),
            ExprKind::Stage(stage) => self.level(stage, span),
            ExprKind::Separation { variable, bound, body } => {
                self.closed(|this| this.separation(variable, bound, body, span))
            }
            ExprKind::Braces(_) if sort == Sort::Set => self.element(expr),
            ExprKind::Braces(entries) if matches!(sort, Sort::Stages | Sort::Sequent) => {
                self.closed(|this| this.entries(entries, sort, span))
            }
            ExprKind::List(entries) if matches!(sort, Sort::Path | Sort::Label) => {
                self.closed(|this| this.entries(entries, sort, span))
            }
            ExprKind::Braces(_) | ExprKind::List(_) => {
                Err(mismatch(span, sort, self.guess(expr).sort()))
            }
            ExprKind::Tuple(entries) => self.closed(|this| this.pair(entries, sort, span)),
            ExprKind::Sum(terms) => self.arithmetic(Form::Sum, terms, sort, span),
            ExprKind::Product(terms) => self.arithmetic(Form::Product, terms, sort, span),
            ExprKind::Binary(Operator::Power, base, exponent) => self.power(base, exponent, span),
            ExprKind::Binary(Operator::At, proof, path) => self.at(proof, path, span),
            ExprKind::Binary(operator, left, right) => {
                self.binary_formula(*operator, left, right, span)
            }
            ExprKind::Not(inner) => self.negation(inner, span),
            ExprKind::Quantified { quantifier, variable, bound, body } => {
                self.quantified(*quantifier, variable, bound.as_deref(), body, span)
            }
            ExprKind::Chain(_) => Err(mismatch(span, sort, "a chain of comparisons")),
            ExprKind::Apply(..) => Err(mismatch(span, sort, "two lists of arguments")),
        }
    }

    /// Reads a term in which the variables bound around it may not occur.
    fn closed(&mut self, read: impl FnOnce(&mut Self) -> Result<Typed>) -> Result<Typed> {
        let barrier = self.binders.close();
        let typed = read(self);
        self.binders.reopen(barrier);
        typed
    }

    fn numeral(&mut self, n: &BigUint, sort: Sort, span: Span) -> Result<Value> {
        self.compute(span, |engine| {
            let small = n.to_u64().ok_or(Limit::Numeral);
            Ok(match sort {
                Sort::Ordinal => Value::Ordinal(engine.natural(small?)?),
                Sort::Set => Value::Set(engine.hereditary(&Hereditary::Natural(small?))?),
                _ => Value::Number(n.clone()),
            })
        })
    }

    fn name(&mut self, name: &str, sort: Sort, span: Span) -> Result<Typed> {
        let leaf = |form, value| Ok(Typed { form, arguments: Vec::new(), value, span });
        match self.binders.lookup(name) {
            Lookup::Index(index) => {
                return leaf(Form::Variable(name.into()), Value::Variable(index));
            }
            Lookup::BeyondBarrier => {
                let message = format!("`{name}` is bound outside this term, which must be closed");
                return Err(Diagnostic::new(span, message).hint(
                    "a set term and the arguments of a function may use only their own variables",
                ));
            }
            Lookup::Unbound => {}
        }
        match (self.scope.get(name), name) {
            (Some(Binding::Term { value, .. }), _)
                if self.frame.is_some() && self.has_stages(value) =>
            {
                Err(Diagnostic::new(span, format!("the stages of `{name}` are ordinals")).hint(
                    "declarations are over α; write the term out with the stages of this order",
                ))
            }
            (Some(Binding::Term { value, statement }), _) => {
                leaf(Form::Named { name: name.into(), statement: *statement }, value.clone())
            }
            (Some(Binding::Order(binding)), _) => Err(mismatch(span, sort, binding)
                .note("`list` prints an order, and `check` examines a dilator or a collapse")),
            (None, "Omega") => leaf(Form::Literal, Value::Ordinal(Ordinal::OMEGA)),
            (None, "omega") if sort == Sort::Set => {
                let omega =
                    self.compute(span, |engine| engine.make_set(SetNode::Base(Element::Omega)))?;
                leaf(Form::Literal, Value::Set(omega))
            }
            (None, "omega") => {
                leaf(Form::Literal, Value::Ordinal(self.compute(span, |engine| engine.omega())?))
            }
            (None, _) => Err(self.unknown(name, span)),
        }
    }

    fn has_stages(&self, value: &Value) -> bool {
        value.term().is_some_and(|term| self.support(term) != Support::EMPTY)
    }

    pub(super) fn unknown(&self, name: &str, span: Span) -> Diagnostic {
        let hint = match Function::named(name) {
            Some(function) => format!("the function is written `{}`", function.usage()),
            None => "declare it before this line, or bind it with a quantifier".into(),
        };
        let known = self.scope.names().chain(["omega", "Omega"]);
        Diagnostic::new(span, format!("unknown name `{name}`")).hint(hint).suggest(name, known)
    }

    /// `{0, {1}}` as an element of u.
    fn element(&mut self, expr: &Expr) -> Result<Typed> {
        let set = self.hereditary(expr, 0)?;
        let set = self.compute(expr.span, |engine| engine.hereditary(&set))?;
        Ok(Typed::literal(Value::Set(set), expr.span))
    }

    pub(super) fn hereditary(&mut self, expr: &Expr, depth: usize) -> Result<Hereditary> {
        let refuse = |message: String| {
            Err(Diagnostic::new(expr.span, message)
                .hint("braces build elements of u from numerals; other sets are `{x in L[γ] | φ}`"))
        };
        match &expr.kind {
            ExprKind::Number(n) => self
                .compute(expr.span, |_| Ok(Hereditary::Natural(n.to_u64().ok_or(Limit::Numeral)?))),
            ExprKind::Braces(_) if depth >= MAX_ELEMENT_NESTING => refuse(format!(
                "an element of u nests deeper than the limit of {MAX_ELEMENT_NESTING}"
            )),
            ExprKind::Braces(members) => {
                let members = members.iter().map(|member| self.hereditary(member, depth + 1));
                Ok(Hereditary::of(members.collect::<Result<_>>()?))
            }
            _ => {
                let node = match self.expect(expr, Sort::Set)?.value {
                    Value::Set(a) => Some(self.engine.set(a)),
                    _ => None,
                };
                match node {
                    Some(SetNode::Base(Element::Natural(n))) => Ok(Hereditary::Natural(n)),
                    Some(SetNode::Base(Element::Extra(position))) => {
                        self.compute(expr.span, |engine| Ok(engine.budget.memory(1 << 18)?))?;
                        Ok(self.engine.base().extras()[position].clone())
                    }
                    _ => refuse("a set between braces must be hereditarily finite".into()),
                }
            }
        }
    }

    fn level(&mut self, stage: &Expr, span: Span) -> Result<Typed> {
        let stage = self.stage(stage)?;
        let value = Value::Set(self.compute(span, |engine| engine.level(stage.ordinal()))?);
        Ok(Typed { form: Form::Level, arguments: vec![stage], value, span })
    }

    fn separation(
        &mut self,
        variable: &Name,
        bound: &Expr,
        body: &Expr,
        span: Span,
    ) -> Result<Typed> {
        let ExprKind::Stage(stage) = &bound.kind else {
            return Err(Diagnostic::new(bound.span, "a set term separates from a stage `L[γ]`")
                .hint("for a subset of b, write `{x in L[γ] | x in b and φ}`"));
        };
        let stage = self.stage(stage)?;
        let body = self.under(variable, body)?;
        let node = SetNode::Separation(stage.ordinal(), body.formula());
        let value = Value::Set(self.compute(body.span, |engine| engine.make_set(node))?);
        let form = Form::Separation(variable.text.clone());
        Ok(Typed { form, arguments: vec![stage, body], value, span })
    }

    /// A path, a label, a sequent or a set of stages.
    fn entries(&mut self, entries: &[Expr], sort: Sort, span: Span) -> Result<Typed> {
        let read = |entry| match sort {
            Sort::Stages => self.stage(entry),
            Sort::Path => self.expect(entry, Sort::Set),
            _ => self.expect(entry, Sort::Formula),
        };
        let arguments = entries.iter().map(read).collect::<Result<Vec<_>>>()?;
        let value = self.compute(span, |engine| {
            let entries = arguments.iter();
            Ok(match sort {
                Sort::Stages => Value::Stages(engine.support_of(entries.map(Typed::ordinal))?),
                Sort::Path => {
                    Value::Path(engine.path(&entries.map(Typed::set).collect::<Vec<_>>())?)
                }
                Sort::Sequent => Value::Sequent(engine.sequent_of(entries.map(Typed::formula))?),
                _ => Value::Label(entries.map(Typed::formula).collect()),
            })
        })?;
        Ok(Typed { form: Form::Entries, arguments, value, span })
    }

    fn pair(&mut self, entries: &[Expr], sort: Sort, span: Span) -> Result<Typed> {
        let (Sort::Normal(&inner), [support, term]) = (sort, entries) else {
            return Err(mismatch(span, sort, format!("a tuple of {} entries", entries.len())));
        };
        let support = self.expect(support, Sort::Stages)?;
        // The stages of the second part are positions, whatever order the statement is over.
        let frame = self.frame.take();
        let term = self.expect(term, inner);
        self.frame = frame;
        let term = term?;
        let value = Value::Normal(support.stages(), self.as_term(&term)?);
        Ok(Typed { form: Form::Pair, arguments: vec![support, term], value, span })
    }

    fn arithmetic(&mut self, form: Form, terms: &[Expr], sort: Sort, span: Span) -> Result<Typed> {
        if !matches!(sort, Sort::Number | Sort::Ordinal) {
            return Err(mismatch(
                span,
                sort,
                if form == Form::Sum { "a sum" } else { "a product" },
            ));
        }
        let arguments =
            terms.iter().map(|term| self.expect(term, sort)).collect::<Result<Vec<_>>>()?;
        let value = self.compute(span, |engine| {
            if sort == Sort::Number {
                let mut numbers = arguments.iter().map(Typed::number);
                let limit = engine.limits().code_bits;
                let total =
                    numbers.try_fold(BigUint::from(u8::from(form == Form::Product)), |m, n| {
                        engine.budget.memory(((m.bits() + n.bits()) / 8) as usize)?;
                        let total = if form == Form::Sum { m + n } else { m * n };
                        if total.bits() > limit { Err(Limit::CodeBits(limit)) } else { Ok(total) }
                    });
                return Ok(Value::Number(total?));
            }
            for term in &arguments {
                let length = engine.summands(term.ordinal()).count();
                engine.budget.work(8 * length)?;
            }
            let mut ordinals = arguments.iter().map(Typed::ordinal);
            Ok(Value::Ordinal(if form == Form::Sum {
                ordinals.try_rfold(Ordinal::ZERO, |t, s| engine.add(s, t))?
            } else {
                let one = engine.natural(1)?;
                ordinals.try_fold(one, |s, t| engine.multiply(s, t))?
            }))
        })?;
        Ok(Typed { form, arguments, value, span })
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, span: Span) -> Result<Typed> {
        if base.as_name() != Some("omega") {
            let hint = match base.as_name() {
                Some("E") => "repeated elimination takes a numeral, as in `E^5(Q)`",
                _ => "write a product, or a power of omega: `Omega * Omega` is `omega^(Omega * 2)`",
            };
            return Err(
                Diagnostic::new(base.span, "the base of a power must be `omega`").hint(hint)
            );
        }
        let exponent = self.expect(exponent, Sort::Ordinal)?;
        let value =
            Value::Ordinal(self.compute(span, |engine| engine.omega_power(exponent.ordinal()))?);
        Ok(Typed { form: Form::OmegaPower, arguments: vec![exponent], value, span })
    }

    fn eliminations(
        &mut self,
        head: &Name,
        count: &Numeral,
        proof: &Expr,
        span: Span,
    ) -> Result<Typed> {
        if head.text != "E" {
            return Err(Diagnostic::new(head.span, "only `E` can be repeated with `^`")
                .hint("write `*` before the bracket for a product"));
        }
        let proof = self.closed(|this| this.expect(proof, Sort::Proof))?;
        let count = count.value.to_usize().unwrap_or(usize::MAX);
        let code = self.compute(span, |engine| {
            let limit = engine.limits().nesting;
            if count > limit as usize {
                return Err(Limit::Nesting(limit).into());
            }
            engine.budget.work(8 * count)?;
            (0..count)
                .try_fold(proof.proof(), |code, _| engine.make_code(CodeNode::Eliminate(code)))
        })?;
        Ok(Typed {
            form: Form::Eliminations(count),
            arguments: vec![proof],
            value: Value::Proof(code),
            span,
        })
    }

    fn at(&mut self, proof: &Expr, path: &Expr, span: Span) -> Result<Typed> {
        let proof = self.closed(|this| this.expect(proof, Sort::Proof))?;
        let path = self.closed(|this| this.expect(path, Sort::Path))?;
        let code = self.compute(path.span, |engine| engine.at(proof.proof(), path.path()))?;
        Ok(Typed { form: Form::At, arguments: vec![proof, path], value: Value::Proof(code), span })
    }
}

pub(super) fn mismatch(span: Span, expected: Sort, found: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(span, format!("expected {expected}, found {found}")).hint(expected.forms())
}
