//! Reads the settings and the tables of terms. Each term passes the engine's constructors, so
//! only well-formed ones come out.

use std::rc::Rc;

use sexp::Sexp;

use super::fields::{
    Parsed, each, exactly, expected, malformed, number, record, tagged, tuple, word,
};
use super::{BOUNDED, CONNECTIVES, RELATIONS, UNBOUNDED};
use crate::proof::{Code, CodeNode, Engine, Sequent};
use crate::search::{Collection, Settings};
use crate::term::cantor::{Cantor, Summand};
use crate::term::{
    Argument, Base, Element, Formula, FormulaNode, Hereditary, Ordinal, Path, Set, SetNode, Support,
};

/// A sequent with its formulas in the order of the file, to which positions refer.
#[derive(Clone)]
pub(super) struct Listed {
    pub(super) sequent: Sequent,
    pub(super) formulas: Rc<[Formula]>,
}

/// The terms of one sort that the file has defined so far.
pub(super) struct Table<T, const SORT: char>(Vec<T>);

impl<T, const SORT: char> Default for Table<T, SORT> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Clone, const SORT: char> Table<T, SORT> {
    pub(super) fn get(&self, field: &Sexp) -> Parsed<T> {
        let position = word(field).and_then(|name| name.strip_prefix(SORT)?.parse::<usize>().ok());
        match position.and_then(|position| self.0.get(position)) {
            Some(term) => Ok(term.clone()),
            None => expected(&format!("a name `{SORT}…` that an earlier line defines"), field),
        }
    }

    fn define(&mut self, name: &str, term: T) -> Parsed<()> {
        let next = format!("{SORT}{}", self.0.len());
        if name != next {
            return expected(&format!("the definition of `{next}`"), name);
        }
        self.0.push(term);
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Tables {
    pub(super) ordinals: Table<Ordinal, 'o'>,
    pub(super) sets: Table<Set, 's'>,
    pub(super) formulas: Table<Formula, 'f'>,
    pub(super) paths: Table<Path, 'p'>,
    pub(super) supports: Table<Support, 'x'>,
    pub(super) sequents: Table<Listed, 'q'>,
    pub(super) codes: Table<Code, 'c'>,
}

fn element(field: &Sexp) -> Parsed<Element> {
    let extra = word(field).and_then(|name| name.strip_prefix('u')?.parse().ok());
    match (word(field), extra) {
        (Some("omega"), _) => Ok(Element::Omega),
        (_, Some(position)) => Ok(Element::Extra(position)),
        _ => number(field).map(Element::Natural),
    }
}

/// Reads `(base …)`.
pub(super) fn base(line: &Sexp) -> Parsed<Base> {
    let [height, sets @ ..] = tagged("base", line)? else {
        return malformed("the base needs a number or `omega`");
    };
    let naturals = if word(height) == Some("omega") { None } else { Some(number(height)?) };
    let (mut extras, mut symbols) = (Vec::<Hereditary>::new(), 0);
    for set in sets {
        let members = each("set", set, |field| {
            let member = match element(field)? {
                Element::Natural(n) => Hereditary::Natural(n),
                Element::Extra(position) if position < extras.len() => extras[position].clone(),
                _ => return expected("a number or an earlier set", field),
            };
            symbols = Base::count_symbols(symbols, &member)?;
            Ok(member)
        })?;
        extras.push(Hereditary::of(members));
    }
    let base = Base::new(naturals, &extras)?;
    if base.naturals() != naturals || base.extras() != extras {
        return malformed("the base is not transitive, or its sets are not in Ackermann order");
    }
    Ok(base)
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(entry, _)| *entry == name).map(|&(_, value)| value)
}

impl Tables {
    /// Reads the fields of `(settings …)`.
    pub(super) fn settings(&self, fields: &[Sexp]) -> Parsed<Settings> {
        let [parameters, collection, schedule] = exactly(fields)?;
        Ok(Settings {
            parameters: number(parameters)?,
            collection: each("collection", collection, |instance| {
                let [parameters, body] = tuple(instance)?;
                Ok(Collection { parameters: number(parameters)?, body: self.formulas.get(body)? })
            })?,
            schedule: each("schedule", schedule, |triple| {
                let [a, b, c] = tuple(triple)?;
                Ok([number(a)?, number(b)?, number(c)?])
            })?,
        })
    }

    /// Reads the line that defines `name`.
    pub(super) fn define(
        &mut self,
        engine: &mut Engine,
        name: &str,
        fields: &[Sexp],
    ) -> Parsed<()> {
        let mut letters = name.chars();
        let sort = letters.next().filter(|_| letters.as_str().parse::<usize>().is_ok());
        let (Some(sort), [term]) = (sort, fields) else {
            return expected("a record or the definition of a term", name);
        };
        match sort {
            'o' => self.ordinals.define(name, self.ordinal(engine, term)?),
            's' => self.sets.define(name, engine.make_set(self.set(term)?)?),
            'f' => self.formulas.define(name, engine.make_formula(self.formula(term)?)?),
            'p' => self.paths.define(name, self.path(engine, term)?),
            'x' => {
                let stages: Vec<_> = each("stages", term, |stage| self.ordinals.get(stage))?;
                self.supports.define(name, engine.support_of(stages)?)
            }
            'q' => self.sequents.define(name, self.sequent(engine, term)?),
            'c' => self.codes.define(name, engine.make_code(self.code(term)?)?),
            _ => expected("a name that starts with o, s, f, p, x, q or c", name),
        }
    }

    fn ordinal(&self, engine: &mut Engine, term: &Sexp) -> Parsed<Ordinal> {
        let get = |field| self.ordinals.get(field);
        Ok(match record(term)? {
            ("zero", []) => Ordinal::ZERO,
            ("Omega", []) => Ordinal::OMEGA,
            ("eps", [gamma]) => engine.eps(get(gamma)?)?,
            ("thetabar", [s]) => engine.thetabar(get(s)?)?,
            ("Eps", [sigma]) => engine.big_eps(self.paths.get(sigma)?)?,
            ("sum", [exponent, coefficient, rest]) => {
                let first = Summand { exponent: get(exponent)?, coefficient: number(coefficient)? };
                let first = engine.prepend(first, Ordinal::ZERO)?;
                engine.add(first, get(rest)?)?
            }
            _ => return expected("an ordinal", term),
        })
    }

    fn set(&self, term: &Sexp) -> Parsed<SetNode> {
        Ok(match record(term)? {
            ("element", [v]) => SetNode::Base(element(v)?),
            ("level", [stage]) => SetNode::Level(self.ordinals.get(stage)?),
            ("separation", [stage, formula]) => {
                SetNode::Separation(self.ordinals.get(stage)?, self.formulas.get(formula)?)
            }
            _ => return expected("a set", term),
        })
    }

    fn formula(&self, term: &Sexp) -> Parsed<FormulaNode> {
        let part = |field| self.formulas.get(field);
        let argument = |field| match word(field) {
            Some(_) => self.sets.get(field).map(Argument::Set),
            None => number(field).map(Argument::Variable),
        };
        let (tag, fields) = record(term)?;
        Ok(if let (Some(relation), [a, b]) = (named(&RELATIONS, tag), fields) {
            FormulaNode::Prime(relation, argument(a)?, argument(b)?)
        } else if let (Some(connective), [left, right]) = (named(&CONNECTIVES, tag), fields) {
            FormulaNode::Binary(connective, part(left)?, part(right)?)
        } else if let (Some(quantifier), [bound, body]) = (named(&BOUNDED, tag), fields) {
            FormulaNode::Bounded(quantifier, argument(bound)?, part(body)?)
        } else if let (Some(quantifier), [body]) = (named(&UNBOUNDED, tag), fields) {
            FormulaNode::Unbounded(quantifier, part(body)?)
        } else {
            return expected("a formula", term);
        })
    }

    fn path(&self, engine: &mut Engine, term: &Sexp) -> Parsed<Path> {
        match record(term)? {
            ("empty", []) => Ok(Path::EMPTY),
            ("extend", [parent, last]) => {
                Ok(engine.extend(self.paths.get(parent)?, self.sets.get(last)?)?)
            }
            _ => expected("a path", term),
        }
    }

    fn sequent(&self, engine: &mut Engine, term: &Sexp) -> Parsed<Listed> {
        let formulas: Rc<[_]> = each("sequent", term, |formula| self.formulas.get(formula))?;
        let sequent = engine.sequent_of(formulas.iter().copied())?;
        if engine.formulas(sequent).len() < formulas.len() {
            return malformed("a sequent lists a formula twice");
        }
        Ok(Listed { sequent, formulas })
    }

    fn code(&self, term: &Sexp) -> Parsed<CodeNode> {
        let (formula, proof) = (|field| self.formulas.get(field), |field| self.codes.get(field));
        Ok(match record(term)? {
            ("P", [sigma]) => CodeNode::Basic(self.paths.get(sigma)?),
            ("I", [phi, a, q]) => CodeNode::Invert(formula(phi)?, self.sets.get(a)?, proof(q)?),
            ("R", [phi, left, right]) => {
                CodeNode::Reduce(formula(phi)?, proof(left)?, proof(right)?)
            }
            ("E", [q]) => CodeNode::Eliminate(proof(q)?),
            ("B", [phi, gamma, q]) => {
                CodeNode::Bound(formula(phi)?, self.ordinals.get(gamma)?, proof(q)?)
            }
            ("C", [t, q]) => CodeNode::Collapse(self.ordinals.get(t)?, proof(q)?),
            _ => return expected("a code", term),
        })
    }
}
