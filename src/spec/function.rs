//! The built-in functions and constructors that are written `f(a, …)`.

use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::claim::PREDICATES;
use super::{Form, Result, Sort, Typed, Value};
use crate::proof::{CodeNode, Engine, Rule};
use crate::syntax::{Diagnostic, Expr, Name, Span};
use crate::term::cantor::Cantor;
use crate::term::{self, Embedding, Ordinal, OrdinalNode, Support, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    /// `eps(γ)`
    Eps,
    ThetaBar,
    /// `Eps(path)`
    BigEps,
    /// `Ax(n)`
    Axiom,
    /// `P(path)`
    Basic,
    /// `I(φ, a, Q)`
    Invert,
    /// `R(φ, Q0, Q1)`
    Reduce,
    /// `E(Q)`
    Eliminate,
    /// `B(φ, γ, Q)`
    Bound,
    /// `C(t, Q)`
    Collapse,
    /// `True(φ, …)`, with one or more arguments.
    True,
    And,
    Or,
    Cut,
    Ref,
    Rep,
    /// `supp(x)`, of an ordinal, a set, a formula or a path.
    Support,
    /// `normal(x)`, of the same sorts.
    Normal,
    En,
    Code,
    Instance,
    Rank,
    /// `ht(x)`, of a formula or a set.
    Ht,
    Relativize,
    Label,
    Sequent,
    Rule,
    Height,
    CutRank,
    H0,
    H1,
}

/// What may stand as an argument.
#[derive(Clone, Copy)]
enum Parameter {
    Of(Sort),
    Stage,
    /// An ordinal, a set, a formula or a path.
    Term,
    FormulaOrSet,
}

/// A function, its usage, its parameters, and its sort unless that depends on the argument.
type Signature = (Function, &'static str, &'static [Parameter], Option<Sort>);

#[rustfmt::skip]
const SIGNATURES: [Signature; 31] = {
    use Parameter::{FormulaOrSet, Of, Stage, Term};
    use Sort::{Formula, Label, Number, Ordinal, Path, Proof, Rule, Sequent, Set, Stages};
    [
        (Function::Eps,        "eps(γ)",           &[Stage],                             Some(Ordinal)),
        (Function::ThetaBar,   "thetabar(s)",      &[Of(Ordinal)],                       Some(Ordinal)),
        (Function::BigEps,     "Eps(path)",        &[Of(Path)],                          Some(Ordinal)),
        (Function::Axiom,      "Ax(n)",            &[Of(Number)],                        Some(Formula)),
        (Function::Basic,      "P(path)",          &[Of(Path)],                          Some(Proof)),
        (Function::Invert,     "I(φ, a, Q)",       &[Of(Formula), Of(Set), Of(Proof)],   Some(Proof)),
        (Function::Reduce,     "R(φ, Q0, Q1)",     &[Of(Formula), Of(Proof), Of(Proof)], Some(Proof)),
        (Function::Eliminate,  "E(Q)",             &[Of(Proof)],                         Some(Proof)),
        (Function::Bound,      "B(φ, γ, Q)",       &[Of(Formula), Stage, Of(Proof)],     Some(Proof)),
        (Function::Collapse,   "C(t, Q)",          &[Of(Ordinal), Of(Proof)],            Some(Proof)),
        (Function::True,       "True(φ, …)",       &[Of(Formula)],                       Some(Rule)),
        (Function::And,        "And(φ)",           &[Of(Formula)],                       Some(Rule)),
        (Function::Or,         "Or(φ, a)",         &[Of(Formula), Of(Set)],              Some(Rule)),
        (Function::Cut,        "Cut(φ)",           &[Of(Formula)],                       Some(Rule)),
        (Function::Ref,        "Ref(φ)",           &[Of(Formula)],                       Some(Rule)),
        (Function::Rep,        "Rep(a)",           &[Of(Set)],                           Some(Rule)),
        (Function::Support,    "supp(x)",          &[Term],                              Some(Stages)),
        (Function::Normal,     "normal(x)",        &[Term],                              None),
        (Function::En,         "en({…}, n)",       &[Of(Stages), Of(Number)],            Some(Set)),
        (Function::Code,       "code({…}, a)",     &[Of(Stages), Of(Set)],               Some(Number)),
        (Function::Instance,   "instance(φ, a)",   &[Of(Formula), Of(Set)],              Some(Formula)),
        (Function::Rank,       "rank(φ)",          &[Of(Formula)],                       Some(Number)),
        (Function::Ht,         "ht(φ)",            &[FormulaOrSet],                      Some(Ordinal)),
        (Function::Relativize, "relativize(φ, γ)", &[Of(Formula), Stage],                Some(Formula)),
        (Function::Label,      "label(path)",      &[Of(Path)],                          Some(Label)),
        (Function::Sequent,    "sequent(Q)",       &[Of(Proof)],                         Some(Sequent)),
        (Function::Rule,       "rule(Q)",          &[Of(Proof)],                         Some(Rule)),
        (Function::Height,     "height(Q)",        &[Of(Proof)],                         Some(Ordinal)),
        (Function::CutRank,    "cutrank(Q)",       &[Of(Proof)],                         Some(Number)),
        (Function::H0,         "h0(Q)",            &[Of(Proof)],                         Some(Ordinal)),
        (Function::H1,         "h1(Q)",            &[Of(Proof)],                         Some(Stages)),
    ]
};

/// The name in a usage such as `rank(φ)`.
pub(super) fn name_in(usage: &str) -> &str {
    usage.split_once('(').map_or(usage, |(name, _)| name)
}

impl Function {
    pub(super) fn named(name: &str) -> Option<Self> {
        SIGNATURES
            .iter()
            .find(|signature| name_in(signature.1) == name)
            .map(|signature| signature.0)
    }

    pub(super) fn usage(self) -> &'static str {
        SIGNATURES[self as usize].1
    }

    pub(super) fn result(self) -> Option<Sort> {
        SIGNATURES[self as usize].3
    }
}

/// The error for a call that does not have the `expected` number of arguments.
pub(super) fn wrong_count(usage: &str, expected: usize, found: usize, span: Span) -> Diagnostic {
    let plural = if expected == 1 { "" } else { "s" };
    let message =
        format!("`{}` takes {expected} argument{plural}, but has {found}", name_in(usage));
    Diagnostic::new(span, message).hint(format!("it is written `{usage}`"))
}

impl Checker {
    pub(super) fn call(
        &mut self,
        head: &Name,
        arguments: &[Expr],
        sort: Sort,
        span: Span,
    ) -> Result<Typed> {
        if head.text == "map" {
            return self.map(arguments, sort, span);
        }
        let function = Function::named(&head.text).ok_or_else(|| self.unknown_function(head))?;
        let parameters = SIGNATURES[function as usize].2;
        let repeats = function == Function::True && !arguments.is_empty();
        if arguments.len() != parameters.len() && !repeats {
            return Err(wrong_count(function.usage(), parameters.len(), arguments.len(), span));
        }
        let read = |(expr, parameter)| self.argument(expr, parameter);
        let pairs = arguments.iter().zip(parameters.iter().copied().cycle());
        let arguments = pairs.map(read).collect::<Result<Vec<_>>>()?;
        let value = match function {
            Function::Support => Value::Stages(self.support(self.as_term(&arguments[0])?)),
            Function::Normal => self.normal(&arguments[0])?,
            _ => self.compute(span, |engine| apply(engine, function, &arguments))?,
        };
        // Unlike the other values, these two are not shared with any table that is accounted for.
        let bytes = match &value {
            Value::Number(n) => (n.bits() / 8) as usize,
            Value::Label(formulas) => size_of_val(&**formulas),
            _ => 0,
        };
        self.compute(span, |engine| Ok(engine.budget.memory(bytes)?))?;
        Ok(Typed { form: Form::Call(function), arguments, value, span })
    }

    fn argument(&mut self, expr: &Expr, parameter: Parameter) -> Result<Typed> {
        match parameter {
            Parameter::Of(sort) => self.expect(expr, sort),
            Parameter::Stage => self.stage(expr),
            Parameter::Term => self.infer(expr),
            Parameter::FormulaOrSet => match self.guess(expr).sort() {
                Sort::Set | Sort::Ordinal => self.expect(expr, Sort::Set),
                _ => self.expect(expr, Sort::Formula),
            },
        }
    }

    fn unknown_function(&self, head: &Name) -> Diagnostic {
        let name = head.text.as_str();
        let unknown = |hint: &str| {
            Diagnostic::new(head.span, format!("unknown function `{name}`")).hint(hint)
        };
        let claims = PREDICATES.map(name_in);
        if claims.contains(&name) || matches!(name, "H" | "praedilator" | "dilator" | "collapse") {
            Diagnostic::new(head.span, format!("`{name}` belongs to a claim, and is not a term"))
                .hint("a claim stands alone after `assert`")
        } else if name == "theta" {
            unknown("the collapse of ordinals is `thetabar`; `theta` needs `in fix(T):`")
        } else if name == "L" {
            unknown("a stage is written with square brackets, `L[γ]`")
        } else if self.scope.get(name).is_some() {
            unknown("this name takes no arguments here; elements of an order need `in ORDER:`")
        } else {
            let known = SIGNATURES.iter().map(|signature| name_in(signature.1));
            unknown("elements of an order need `in ORDER:` after `show` or `assert`")
                .suggest(name, known.chain(claims).chain(["map", "size", "praedilator", "dilator"]))
        }
    }

    fn map(&mut self, arguments: &[Expr], sort: Sort, span: Span) -> Result<Typed> {
        let [embedding, term] = arguments else {
            return Err(wrong_count("map(f, x)", 2, arguments.len(), span));
        };
        if self.frame.is_none() {
            return Err(Diagnostic::new(span, "`map` needs to know the order of its result")
                .hint("for f : X -> N, write `in L(N):` or `in T(N):` after `show` or `assert`"));
        }
        let (pairs, argument) = self.frame_map(embedding, term, sort)?;
        let (term, mut map) = (self.as_term(&argument)?, Embedding::new(pairs.iter().copied()));
        let value = self.compute(span, |engine| image(engine, &mut map, term))?.into();
        let form = Form::Map { name: self.source.slice(embedding.span).to_owned(), pairs };
        Ok(Typed { form, arguments: vec![argument], value, span })
    }

    pub(super) fn as_term(&self, typed: &Typed) -> Result<Term> {
        typed.value.term().ok_or_else(|| {
            Diagnostic::new(typed.span, format!("{} has no support", typed.value.sort()))
                .hint("ordinals, sets, formulas and paths have one; for a proof there is `h1(Q)`")
        })
    }

    pub(super) fn support(&self, term: Term) -> Support {
        match term {
            Term::Ordinal(s) => self.engine.ordinal_support(s),
            Term::Set(a) => self.engine.set_support(a),
            Term::Formula(formula) => self.engine.formula_support(formula),
            Term::Path(path) => self.engine.path_support(path),
        }
    }

    fn normal(&mut self, typed: &Typed) -> Result<Value> {
        let term = self.as_term(typed)?;
        let support = self.support(term);
        self.compute(typed.span, |engine| {
            let mut positions = FxHashMap::default();
            for (stage, position) in engine.stages(support).to_vec().into_iter().zip(0..) {
                positions.insert(stage, engine.natural(position)?);
            }
            let mut map = Embedding::new(positions.clone());
            let collapsed = match term {
                Term::Ordinal(s) => {
                    let mut map = OrdinalMap { positions, map, done: FxHashMap::default() };
                    Term::Ordinal(map.ordinal(engine, s)?)
                }
                _ => image(engine, &mut map, term)?,
            };
            Ok(Value::Normal(support, collapsed))
        })
    }
}

/// The image of a set, a formula or a path. Ordinals have no stages of another order.
fn image(engine: &mut Engine, map: &mut Embedding, term: Term) -> term::Result<Term> {
    Ok(match term {
        Term::Ordinal(_) => term,
        Term::Set(a) => Term::Set(map.set(engine, a)?),
        Term::Formula(formula) => Term::Formula(map.formula(engine, formula)?),
        Term::Path(path) => Term::Path(map.path(engine, path)?),
    })
}

/// ε(S)_f of 5.4, for the f that takes each stage of a support to its position.
struct OrdinalMap {
    positions: FxHashMap<Ordinal, Ordinal>,
    map: Embedding,
    done: FxHashMap<Ordinal, Ordinal>,
}

impl OrdinalMap {
    fn ordinal(&mut self, engine: &mut Engine, s: Ordinal) -> term::Result<Ordinal> {
        if let Some(&known) = self.done.get(&s) {
            return Ok(known);
        }
        engine.budget.work(8)?;
        let image = match engine.ordinal(s) {
            OrdinalNode::Zero | OrdinalNode::Omega => s,
            OrdinalNode::Eps(gamma) => engine.eps(self.positions[&gamma])?,
            OrdinalNode::ThetaBar(_) => engine.eps(self.positions[&s])?,
            OrdinalNode::BigEps(path) => {
                let path = self.map.path(engine, path)?;
                engine.big_eps(path)?
            }
            OrdinalNode::Sum { exponent, coefficient, rest } => {
                let exponent = self.ordinal(engine, exponent)?;
                let rest = self.ordinal(engine, rest)?;
                engine.prepend(term::cantor::Summand { exponent, coefficient }, rest)?
            }
        };
        self.done.insert(s, image);
        Ok(image)
    }
}

/// The value of a function at arguments that fit its signature.
fn apply(engine: &mut Engine, function: Function, arguments: &[Typed]) -> term::Result<Value> {
    let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
    let code = |engine: &mut Engine, node| engine.make_code(node).map(Value::Proof);
    Ok(match function {
        Function::Eps => Value::Ordinal(engine.eps(first.ordinal())?),
        Function::ThetaBar => Value::Ordinal(engine.thetabar(first.ordinal())?),
        Function::BigEps => Value::Ordinal(engine.big_eps(first.path())?),
        Function::Axiom => Value::Formula(engine.axiom(&first.number())?),
        Function::Basic => code(engine, CodeNode::Basic(first.path()))?,
        Function::Invert => {
            code(engine, CodeNode::Invert(first.formula(), arguments[1].set(), last.proof()))?
        }
        Function::Reduce => {
            code(engine, CodeNode::Reduce(first.formula(), arguments[1].proof(), last.proof()))?
        }
        Function::Eliminate => code(engine, CodeNode::Eliminate(first.proof()))?,
        Function::Bound => {
            code(engine, CodeNode::Bound(first.formula(), arguments[1].ordinal(), last.proof()))?
        }
        Function::Collapse => code(engine, CodeNode::Collapse(first.ordinal(), last.proof()))?,
        Function::True => {
            Value::Rule(Rule::True(engine.sequent_of(arguments.iter().map(Typed::formula))?))
        }
        Function::And => Value::Rule(Rule::And(first.formula())),
        Function::Or => Value::Rule(Rule::Or(first.formula(), last.set())),
        Function::Cut => Value::Rule(Rule::Cut(first.formula())),
        Function::Ref => Value::Rule(Rule::Ref(first.formula())),
        Function::Rep => Value::Rule(Rule::Rep(first.set())),
        Function::Support | Function::Normal => unreachable!("these take terms of several sorts"),
        Function::En => Value::Set(engine.en(first.stages(), &last.number())?),
        Function::Code => Value::Number(engine.code(first.stages(), last.set())?),
        Function::Instance => Value::Formula(engine.instance(first.formula(), last.set())?),
        Function::Rank => Value::Number(engine.rank(first.formula()).into()),
        Function::Ht => Value::Ordinal(match first.value {
            Value::Set(a) => engine.set_height(a)?,
            _ => engine.formula_height(first.formula())?,
        }),
        Function::Relativize => Value::Formula(engine.relativize(first.formula(), last.ordinal())?),
        Function::Label => Value::Label(engine.label(first.path())?.into()),
        Function::Sequent => Value::Sequent(engine.labels(first.proof()).sequent),
        Function::Rule => Value::Rule(engine.rule(first.proof())?),
        Function::Height => Value::Ordinal(engine.labels(first.proof()).height),
        Function::CutRank => Value::Number(engine.labels(first.proof()).cut_rank.into()),
        Function::H0 => Value::Ordinal(engine.labels(first.proof()).h0),
        Function::H1 => Value::Stages(engine.labels(first.proof()).h1),
    })
}

#[cfg(test)]
mod tests {
    use super::SIGNATURES;

    #[test]
    fn the_table_is_in_the_order_of_the_functions() {
        assert!(SIGNATURES.iter().enumerate().all(|(row, signature)| signature.0 as usize == row));
    }
}
